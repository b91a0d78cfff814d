//! Time windows as clock faces: the whole day is one turn, clockwise from the top.

use super::canvas::{Canvas, ORIGIN};
use super::{Layer, Spot};
use crate::model::Node;
use crate::scene::schedule::day;
use crate::scene::shape::arc;
use crate::scene::{Pos, Shape};

/// Below this spacing the faces would overlap beyond reading.
const CLOCK_SPACING: f32 = 20.0;

/// The radius of a face, when they are drawn.
pub(super) fn radius(canvas: &Canvas) -> Option<f32> {
    (canvas.shows(Layer::Windows) && canvas.spacing > CLOCK_SPACING).then_some(11.5 * canvas.unit)
}

/// The customers that get a face. One that would overlap another goes without, until it is
/// pointed at or the map is zoomed in.
pub(super) fn faces(canvas: &Canvas) -> Vec<(Node, Pos)> {
    let Some(radius) = radius(canvas) else { return Vec::new() };
    let route_of = |node| canvas.map.petals.and_then(|petals| petals.route_of(node));
    let mut customers = canvas.customers();
    if let Some(route) = canvas.focused_route() {
        customers.retain(|&(node, _)| route_of(node) == Some(route));
    }
    customers.sort_by_key(|&(node, _)| canvas.map.focus != Some(Spot::Node(node)));

    let mut faces: Vec<(Node, Pos)> = Vec::new();
    for (node, place) in customers {
        if faces.iter().all(|&(_, other)| (other - place).length() > 2.3 * radius) {
            faces.push((node, place));
        }
    }
    faces
}

pub(super) fn draw(canvas: &mut Canvas) {
    let Some(radius) = radius(canvas) else { return };
    let map = canvas.map;
    let palette = canvas.palette;
    let unit = canvas.unit;
    let (dawn, dusk) = day(map.instance, map.petals);
    let angle = |time: f64| 90.0 - 360.0 * ((time - dawn) / (dusk - dawn)).clamp(0.0, 1.0) as f32;
    let face = |at, radius| Shape::Circle {
        centre: at,
        radius,
        fill: palette.background.faded(0.85),
        stroke: palette.muted.faded(0.45).stroke(1.0),
    };
    let tick = |at: Pos, radius: f32, angle| {
        Shape::Segment(
            [at + Pos::polar(0.45 * radius, angle), at + Pos::polar(1.36 * radius, angle)],
            palette.ink.stroke(1.4 * unit),
        )
    };
    let open = palette.good.stroke(3.6 * unit);
    let waiting = palette.warm.stroke(3.6 * unit);

    let notation = map.instance.data().notation;
    let name = format!("window (one turn: {} to {})", notation.time(dawn), notation.time(dusk));
    canvas.explain(&name, [face(ORIGIN, 6.0), Shape::Line(arc(ORIGIN, 6.0, 60.0, -60.0), palette.good.stroke(3.0))]);
    for (node, place) in faces(canvas) {
        let window = map.instance.site(node).window;
        canvas.shapes.push(face(place, radius));
        // Even the narrowest window stays visible.
        let from = angle(window.open);
        let to = angle(window.close).min(angle(window.open) - 8.0);
        canvas.shapes.push(Shape::Line(arc(place, radius, from, to), open));
        let Some(visit) = map.petals.and_then(|petals| petals.visit(node)) else { continue };
        if angle(visit.arrival) - angle(visit.start) > 1.0 {
            canvas.shapes.push(Shape::Line(arc(place, radius, angle(visit.arrival), angle(visit.start)), waiting));
            canvas.explain(
                "waiting",
                [face(ORIGIN, 6.0), Shape::Line(arc(ORIGIN, 6.0, 90.0, -10.0), palette.warm.stroke(3.0))],
            );
        }
        canvas.shapes.push(tick(place, radius, angle(visit.start)));
        canvas.explain("service starts", [face(ORIGIN, 6.0), tick(ORIGIN, 6.0, 30.0)]);
    }
}
