//! Covering instances: the three kinds of node, and the circles of the visited stops.

use super::canvas::{Canvas, ORIGIN, SAMPLE};
use super::{Layer, Spot, sites};
use crate::model::{DEPOT, Node};
use crate::scene::{Colour, Pos, Shape, Stroke};

fn is_visited(canvas: &Canvas, node: Node) -> bool {
    if node == DEPOT {
        return true;
    }
    let map = canvas.map;
    match map.petals {
        Some(petals) if map.followed.is_none() || map.stops.is_empty() => petals.route_of(node).is_some(),
        _ => map.stops.contains(&node) || !map.instance.site(node).optional,
    }
}

pub(super) fn circles(canvas: &mut Canvas) {
    if !canvas.shows(Layer::Coverage) {
        return;
    }
    let instance = canvas.map.instance;
    let radius = (instance.cover_radius() * canvas.map.camera.scale(canvas.size)) as f32;
    // A file may list no targets under a required stop; a circle there would claim too much.
    let has_radius = instance.data().coverage.as_ref().is_some_and(|coverage| coverage.radius.is_some());
    let mut covers = vec![has_radius; canvas.places.len()];
    for target in instance.data().targets() {
        for &node in &target.covered_by {
            covers[node] = true;
        }
    }
    let circle = |centre, radius, colour: Colour, strength: f32| Shape::Circle {
        centre,
        radius,
        fill: colour.faded(0.045 * strength),
        stroke: colour.faded(0.4 * strength.min(2.0)).stroke(1.0),
    };
    for node in (0..canvas.places.len()).filter(|&node| covers[node] && instance.is_present(node)) {
        let focused = canvas.map.focus == Some(Spot::Node(node));
        if focused || is_visited(canvas, node) {
            let colour = canvas.colour_of(node).unwrap_or(canvas.palette.muted);
            canvas.shapes.push(circle(canvas.places[node], radius, colour, if focused { 3.0 } else { 1.0 }));
            canvas.explain("covered area", [circle(ORIGIN, 7.0, canvas.palette.muted, 2.0)]);
        }
    }
}

pub(super) fn stop(canvas: &mut Canvas, node: Node, place: Pos, colour: Colour) {
    let palette = canvas.palette;
    let visited = is_visited(canvas, node);
    let optional = canvas.map.instance.site(node).optional;
    let mark = |centre, unit: f32, colour| match (optional, visited) {
        (false, _) => Shape::regular(4, centre, 8.0 * unit, 90.0, colour, palette.background.stroke(unit)),
        (true, true) => {
            Shape::Circle { centre, radius: 5.8 * unit, fill: colour, stroke: palette.background.stroke(unit) }
        }
        (true, false) => {
            Shape::Circle { centre, radius: 3.8 * unit, fill: palette.background, stroke: colour.stroke(1.3 * unit) }
        }
    };
    canvas.shapes.push(mark(place, canvas.unit, colour));
    let name = if !optional {
        "required stop"
    } else if visited {
        "chosen stop"
    } else {
        "optional stop"
    };
    canvas.explain(name, [mark(ORIGIN, 0.85, palette.muted)]);
}

pub(super) fn targets(canvas: &mut Canvas) {
    let instance = canvas.map.instance;
    let palette = canvas.palette;
    let screen_from_world = canvas.map.camera.screen_from_world(canvas.size);
    let mark = |at, unit: f32, covered| match covered {
        true => Shape::regular(3, at, 4.2 * unit, 90.0, palette.ink.faded(0.6), Stroke::NONE),
        false => Shape::regular(3, at, 7.0 * unit, 90.0, palette.alarm, palette.background.stroke(unit)),
    };
    for (target, &point) in instance.data().targets().iter().zip(&instance.layout().targets) {
        let place = screen_from_world(point);
        let covered = target.covered_by.iter().any(|&node| is_visited(canvas, node));
        if !canvas.sees(place) {
            continue;
        }
        canvas.shapes.push(mark(place, canvas.unit, covered));
        canvas.explain(if covered { "target" } else { "uncovered target" }, [mark(ORIGIN, 1.0, covered)]);
    }
}

/// A line from a target to each stop that covers it; solid to the visited ones.
pub(super) fn who_covers(canvas: &mut Canvas, target: usize) {
    let instance = canvas.map.instance;
    let accent = canvas.palette.accent;
    let Some(&point) = instance.layout().targets.get(target) else { return };
    let place = canvas.map.camera.screen_from_world(canvas.size)(point);
    canvas.shapes.push(Shape::ring(place, 9.0 * canvas.unit, canvas.palette.ink.stroke(2.0)));
    for &node in &instance.data().targets()[target].covered_by {
        let ends = [place, canvas.places[node]];
        if is_visited(canvas, node) {
            canvas.shapes.push(Shape::Segment(ends, accent.stroke(2.4)));
            sites::ring(canvas, node, accent, Some("covers it"));
        } else {
            canvas.shapes.push(Shape::Dashed(ends.to_vec(), accent.stroke(1.0)));
            canvas.explain("could cover it", [Shape::Dashed(SAMPLE.to_vec(), accent.stroke(1.0))]);
        }
    }
}
