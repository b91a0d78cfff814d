//! The roads of a small network such as the double bridge, in which a limit on a route's length
//! bars some of the arcs.

use super::canvas::{Canvas, SAMPLE};
use crate::model::{DEPOT, Instance, Metric, Node, Solution, counted};
use crate::runner::FEW_NODES;
use crate::scene::{Anchor, Pos, Shape, Style};

/// Whether the map draws its roads. With more than a few nodes, they would hide everything else.
pub fn is_a_network(instance: &Instance) -> bool {
    !open_arcs(instance).is_empty()
}

/// The arcs that can be travelled, if at least a third of all arcs are barred.
pub(super) fn open_arcs(instance: &Instance) -> Vec<(Node, Node)> {
    let nodes = instance.node_count();
    if nodes > FEW_NODES || !matches!(instance.data().metric, Metric::Explicit(_)) {
        return Vec::new();
    }
    let pairs = (0..nodes).flat_map(|from| (0..nodes).map(move |to| (from, to)));
    let arcs: Vec<_> =
        pairs.filter(|&(from, to)| from != to && instance.is_present(from) && instance.is_present(to)).collect();
    let is_open = |&(from, to): &(Node, Node)| {
        instance.data().distance(from, to) <= instance.rules().max_length.unwrap_or(f64::INFINITY)
    };
    let open: Vec<_> = arcs.iter().copied().filter(is_open).collect();
    if 3 * open.len() <= 2 * arcs.len() { open } else { Vec::new() }
}

pub(super) fn draw(canvas: &mut Canvas) {
    let colour = canvas.palette.grid;
    let width = 19.0 * canvas.unit;
    for (from, to) in open_arcs(canvas.map.instance) {
        if canvas.map.is_travelled(from, to) {
            let ends = [canvas.places[from], canvas.places[to]];
            canvas.shapes.push(Shape::Segment(ends, colour.stroke(width)));
            canvas.shapes.extend(ends.map(|end| Shape::dot(end, width / 2.0, colour)));
            canvas.explain("path", [Shape::Segment(SAMPLE, colour.stroke(9.0))]);
        }
    }
}

/// Beside each road out of the depot, how many of the latest ants took it.
pub(super) fn traffic(canvas: &mut Canvas) {
    let ants = canvas.map.latest_ants;
    let roads = open_arcs(canvas.map.instance);
    let middle = canvas.size * 0.5;
    for (_, to) in roads.into_iter().filter(|&(from, _)| from == DEPOT && !ants.is_empty()) {
        let took_it = |ant: &&Solution| ant.arcs().any(|arc| arc == (DEPOT, to));
        let text = counted(ants.iter().filter(took_it).count(), "ant");
        let start = canvas.places[DEPOT];
        let end = canvas.places[to];
        let halfway = start.lerp(end, 0.5);
        let along = end - start;
        let across = Pos::new(-along.y, along.x) * (24.0 * canvas.unit / along.length().max(1.0));
        let sides = [halfway + across, halfway - across];
        let outer = if (sides[0] - middle).length() > (sides[1] - middle).length() { sides[0] } else { sides[1] };
        let anchor = if outer.x < halfway.x { Anchor::End } else { Anchor::Start };
        canvas.shapes.push(Shape::text(outer, anchor, text, 1.1 * Style::TEXT * canvas.unit, canvas.palette.ink));
    }
}
