//! ACO-FA's cone for one customer.

use super::canvas::Canvas;
use super::{Layer, rings};
use crate::model::{DEPOT, Node};
use crate::scene::Shape;
use crate::scene::shape::arc;
use crate::solvers::colonies::ants::cone::{Polar, Side};

fn shown(canvas: &Canvas) -> Option<(Node, f64)> {
    let has_direction = |node: Node| canvas.places.get(node).is_some_and(|&place| place != canvas.places[DEPOT]);
    canvas.map.cone.filter(|&(node, _)| canvas.shows(Layer::Cone) && has_direction(node))
}

/// The ±θ wedge from the depot, split at the customer's distance.
pub(super) fn wedge(canvas: &mut Canvas) {
    let Some((node, theta)) = shown(canvas) else { return };
    let depot = canvas.places[DEPOT];
    let sites = &canvas.map.instance.layout().sites;
    let bearing = sites[DEPOT].bearing_to(sites[node]);
    let from = (bearing - theta) as f32;
    let to = (bearing + theta) as f32;
    let split = (canvas.places[node] - depot).length();
    let reach = 14.0 + canvas.places.iter().map(|&place| (place - depot).length()).fold(0.0, f32::max);

    let inner = canvas.palette.accent;
    let outer = canvas.palette.warm;
    canvas.shapes.extend([
        Shape::Area([vec![depot], arc(depot, split, from, to)].concat(), inner.faded(0.17)),
        Shape::Area([arc(depot, split, to, from), arc(depot, reach, from, to)].concat(), outer.faded(0.17)),
        Shape::Line(arc(depot, split, from, to), canvas.palette.muted.stroke(1.0)),
    ]);
}

pub(super) fn neighbours(canvas: &mut Canvas) {
    let Some((node, theta)) = shown(canvas) else { return };
    let polar = Polar::new(canvas.map.instance);
    for (other, _) in canvas.customers().into_iter().take(3_000) {
        match polar.side(node, other, theta) {
            Side::Inner => rings::draw(canvas, other, canvas.palette.accent, Some("inner neighbour")),
            Side::Outer => rings::draw(canvas, other, canvas.palette.warm, Some("outer neighbour")),
            Side::Outside => {}
        }
    }
}
