//! The other ants, as grey lines wherever they stray from the one in colour. The lines vanish as
//! the colony comes to agree.

use super::Layer;
use super::canvas::{Canvas, SAMPLE};
use crate::model::Node;
use crate::scene::Shape;

/// No more ants are drawn once there are this many lines.
const ARCS: usize = 1_500;

pub(super) fn draw(canvas: &mut Canvas) {
    if !canvas.shows(Layer::Routes) || canvas.map.others.is_empty() {
        return;
    }
    let strays = stray_arcs(canvas);
    // A few strays are bold, so that they can be seen from afar. A crowd is faint, so that it hides nothing.
    let crowding = strays.len() as f32 / canvas.places.len() as f32;
    let boldness = 1.0 / (1.0 + 0.6 * crowding);
    let stroke = canvas.palette.ink.faded(0.14 + 0.6 * boldness).stroke((0.7 + 1.2 * boldness) * canvas.unit);
    for (from, to) in strays {
        let ends = [canvas.places[from], canvas.places[to]];
        if canvas.may_see(ends[0], ends[1]) {
            canvas.shapes.push(Shape::Segment(ends, stroke));
        }
    }
    canvas.explain("other ants", [Shape::Segment(SAMPLE, canvas.palette.ink.faded(0.5).stroke(1.4))]);
}

/// Each arc that another ant has and the one in colour doesn't, in either direction.
fn stray_arcs(canvas: &Canvas) -> Vec<(Node, Node)> {
    let in_colour = neighbours_in_colour(canvas);
    let mut strays = Vec::new();
    for ant in canvas.map.others {
        if strays.len() >= ARCS {
            break;
        }
        for (from, to) in ant.arcs() {
            // The depot is the lowest node, so the higher end is a customer.
            let low = from.min(to);
            let high = from.max(to);
            if canvas.map.is_travelled(from, to) && !in_colour[high].contains(&Some(low)) {
                strays.push((low, high));
            }
        }
        strays.sort();
        strays.dedup();
    }
    strays
}

/// For each customer, the nodes before and after it on the routes in colour.
fn neighbours_in_colour(canvas: &Canvas) -> Vec<[Option<Node>; 2]> {
    let mut neighbours = vec![[None; 2]; canvas.places.len()];
    let Some(petals) = canvas.map.petals else { return neighbours };
    for (from, to) in petals.solution.arcs() {
        if canvas.map.is_travelled(from, to) {
            neighbours[to][0] = Some(from);
            neighbours[from][1] = Some(to);
        }
    }
    neighbours
}
