//! ACO-FA's cone for one customer, and the arcs that it made an ant take.

use std::collections::HashSet;

use super::canvas::{Canvas, SAMPLE};
use super::{Layer, sites};
use crate::model::{DEPOT, Node};
use crate::scene::Shape;
use crate::scene::shape::arc;
use crate::solvers::colonies::ants::cone::{Cone, Polar, Side};

/// A fading cone is drawn as this many wedges, each wider by θ.
const FADING_WEDGES: u8 = 4;

fn shown(canvas: &Canvas) -> Option<(Node, Cone)> {
    let has_direction = |node: Node| canvas.places.get(node).is_some_and(|&place| place != canvas.places[DEPOT]);
    canvas.map.cone.filter(|&(node, _)| canvas.shows(Layer::Cone) && has_direction(node))
}

pub(super) fn draw(canvas: &mut Canvas) {
    let Some((node, cone)) = shown(canvas) else { return };
    if !cone.fades {
        return wedge(canvas, node, cone.theta, 0.17);
    }
    for count in 1..=FADING_WEDGES {
        wedge(canvas, node, (cone.theta * f64::from(count)).min(180.0), 0.06);
    }
}

/// The ±θ wedge from the depot, split at the customer's distance.
fn wedge(canvas: &mut Canvas, node: Node, theta: f64, opacity: f32) {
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
        Shape::Area([vec![depot], arc(depot, split, from, to)].concat(), inner.faded(opacity)),
        Shape::Area([arc(depot, split, to, from), arc(depot, reach, from, to)].concat(), outer.faded(opacity)),
        Shape::Line(arc(depot, split, from, to), canvas.palette.muted.stroke(1.0)),
    ]);
}

/// A broad band under each arc that the cone tipped. A polish may have removed some, and those go without.
pub(super) fn tipped(canvas: &mut Canvas) {
    let map = canvas.map;
    let Some((petals, tipped)) = map.petals.zip(map.tipped).filter(|_| canvas.shows(Layer::Tipped)) else { return };
    let tipped: HashSet<(Node, Node)> = tipped.iter().copied().collect();
    let colour = canvas.palette.ink.faded(0.8);
    for (from, to) in petals.solution.arcs() {
        let ends = [canvas.places[from], canvas.places[to]];
        if tipped.contains(&(from, to)) && canvas.map.is_travelled(from, to) && canvas.may_see(ends[0], ends[1]) {
            canvas.shapes.push(Shape::Segment(ends, colour.stroke(10.0 * canvas.unit)));
        }
    }
    canvas.explain("tipped by the cone", [Shape::Segment(SAMPLE, colour.stroke(8.0))]);
}

pub(super) fn neighbours(canvas: &mut Canvas) {
    let Some((node, cone)) = shown(canvas) else { return };
    let polar = Polar::new(canvas.map.instance);
    for (other, _) in canvas.customers().into_iter().take(3_000) {
        match polar.side(node, other, cone.theta) {
            Side::Inner => sites::ring(canvas, other, canvas.palette.accent, Some("inner neighbour")),
            Side::Outer => sites::ring(canvas, other, canvas.palette.warm, Some("outer neighbour")),
            Side::Outside => {}
        }
    }
}
