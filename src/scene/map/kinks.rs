//! What spoils a petal: a ring round each stop where a route turns back outward, and a cross where arcs cross.

use super::Layer;
use super::canvas::{Canvas, ORIGIN};
use crate::scene::petals::Kinks;
use crate::scene::{Palette, Pos, Shape};

/// Below this spacing the marks would hide the routes, and wait for a zoom.
const LEAST_SPACING: f32 = 11.0;
/// A tangle has no room for more crosses than this.
const MOST_CROSSES: usize = 2_000;

fn shown<'a>(canvas: &Canvas<'a>) -> Option<&'a Kinks> {
    let map = canvas.map;
    // A route that is still being built has no shape yet.
    let is_shown = canvas.shows(Layer::Turns) && canvas.shows(Layer::Routes) && !map.unfinished;
    map.petals.filter(|_| is_shown && canvas.spacing >= LEAST_SPACING)?.kinks(map.instance)
}

pub(super) fn draw(canvas: &mut Canvas) {
    let Some(kinks) = shown(canvas) else { return };
    let palette = canvas.palette;
    let screen_from_world = canvas.map.camera.screen_from_world(canvas.size);
    let crossings = kinks.crossings.iter().map(|&place| screen_from_world(place));
    let in_view: Vec<Pos> = crossings.filter(|&place| canvas.sees(place)).take(MOST_CROSSES).collect();
    for place in in_view {
        canvas.shapes.extend(cross(palette, place, canvas.unit));
    }
    for &node in &kinks.turns {
        let place = canvas.places[node];
        if canvas.sees(place) {
            // The gap keeps the ring apart from a customer of a like colour.
            let gap = canvas.radius(node) + 1.2 * canvas.unit;
            canvas.shapes.push(Shape::dot(place, gap + 3.8 * canvas.unit, palette.alarm));
            canvas.shapes.push(Shape::dot(place, gap, palette.background));
        }
    }
    canvas.explain("turn", [Shape::dot(ORIGIN, 6.0, palette.alarm), Shape::dot(ORIGIN, 2.5, palette.background)]);
    canvas.explain("crossing", cross(palette, ORIGIN, 1.0));
}

fn cross(palette: &Palette, at: Pos, unit: f32) -> [Shape; 3] {
    let stroke = palette.ink.stroke(1.7 * unit);
    let bar = |degrees: f32| [at + Pos::polar(4.6 * unit, degrees), at - Pos::polar(4.6 * unit, degrees)];
    let backing = Shape::dot(at, 4.2 * unit, palette.background.faded(0.85));
    [backing, Shape::Segment(bar(45.0), stroke), Shape::Segment(bar(135.0), stroke)]
}
