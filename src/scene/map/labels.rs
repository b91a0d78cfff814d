//! Names and numbers on the map. One that would overlap a more important one is left out.

use super::canvas::Canvas;
use super::{Layer, clocks};
use crate::model::DEPOT;
use crate::scene::shape::text_width;
use crate::scene::{Anchor, Colour, Pos, Shape, Style};

/// Below this spacing there is no room for labels.
const LABEL_SPACING: f32 = 22.0;
const LONGEST: usize = 28;

pub(super) fn draw(canvas: &mut Canvas) {
    if !canvas.shows(Layer::Labels) || canvas.spacing < LABEL_SPACING {
        return;
    }
    let instance = canvas.map.instance;
    let palette = canvas.palette;
    let size = Style::TEXT * canvas.unit.clamp(0.85, 1.25);
    let mut nodes = canvas.customers();
    nodes.sort_by_key(|&(node, _)| instance.site(node).optional && canvas.colour_of(node).is_none());
    if !instance.site(DEPOT).name.is_empty() {
        nodes.insert(0, (DEPOT, canvas.places[DEPOT]));
    }

    // A label may cover a line, but no mark and no clock.
    let square = |at: Pos, radius: f32| [at - Pos::new(radius, radius), at + Pos::new(radius, radius)];
    let mut taken: Vec<[Pos; 2]> = nodes.iter().map(|&(node, at)| square(at, 0.7 * canvas.radius(node))).collect();
    if let Some(radius) = clocks::radius(canvas) {
        taken.extend(clocks::faces(canvas).into_iter().map(|(_, at)| square(at, 0.75 * radius)));
    }
    for (node, place) in nodes {
        let site = instance.site(node);
        let text = if site.name.is_empty() { node.to_string() } else { site.name.clone() };
        let colour = if site.optional && canvas.colour_of(node).is_none() { palette.muted } else { palette.ink };
        let clearance = clocks::radius(canvas).unwrap_or(canvas.radius(node));
        label(canvas, &mut taken, place, clearance, (&text, size, colour));
    }
    let screen_from_world = canvas.map.camera.screen_from_world(canvas.size);
    for (target, &point) in instance.data().targets().iter().zip(&instance.layout().targets) {
        if !target.name.is_empty() && canvas.sees(screen_from_world(point)) {
            label(canvas, &mut taken, screen_from_world(point), 3.0, (&target.name, 0.85 * size, palette.muted));
        }
    }
}

/// Writes the text at the first free corner of the mark.
fn label(
    canvas: &mut Canvas,
    taken: &mut Vec<[Pos; 2]>,
    mark: Pos,
    clearance: f32,
    (text, size, colour): (&str, f32, Colour),
) {
    let text: String = text.chars().take(LONGEST).collect();
    let half = Pos::new(text_width(&text, size) / 2.0, 0.55 * size);
    let offset = half + Pos::new(0.8 * clearance + 2.0, 0.6 * clearance);
    let is_free = |&centre: &Pos| {
        let min = centre - half;
        let max = centre + half;
        let overlaps =
            |other: &[Pos; 2]| min.x < other[1].x && other[0].x < max.x && min.y < other[1].y && other[0].y < max.y;
        min.x > 0.0 && min.y > 0.0 && max.x < canvas.size.x && !taken.iter().any(overlaps)
    };
    let corners =
        [(1.0, -1.0), (1.0, 1.0), (-1.0, -1.0), (-1.0, 1.0)].map(|(x, y)| mark + Pos::new(x * offset.x, y * offset.y));
    if let Some(centre) = corners.into_iter().find(is_free) {
        taken.push([centre - half, centre + half]);
        canvas.shapes.push(Shape::text(centre, Anchor::Middle, text, size, colour));
    }
}
