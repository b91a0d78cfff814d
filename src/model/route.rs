//! One vehicle's route, and its arcs.

use super::{DEPOT, Node};

/// One vehicle's customers in the order of their visits, without the depot.
pub type Route = Vec<Node>;

/// From the depot and back to it. An empty route has none.
pub(super) fn arcs(route: &[Node]) -> impl Iterator<Item = (Node, Node)> {
    let stops = || route.iter().copied();
    let count = if route.is_empty() { 0 } else { route.len() + 1 };
    [DEPOT].into_iter().chain(stops()).zip(stops().chain([DEPOT])).take(count)
}
