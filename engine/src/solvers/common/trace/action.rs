//! What an ant does in one move.

use crate::model::{DEPOT, Node, Solution};

/// Something that an ant can do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// Extends the latest route. Leaving the depot opens a route, and reaching it ends one.
    Travel { from: Node, to: Node },
    /// Puts a customer between two neighbours; between the depot and itself is a new route.
    Insert { customer: Node, after: Node, before: Node },
}

impl Action {
    /// The node that the action reaches or places.
    pub fn node(self) -> Node {
        match self {
            Self::Travel { to, .. } => to,
            Self::Insert { customer, .. } => customer,
        }
    }

    pub fn apply(self, solution: &mut Solution) {
        let routes = &mut solution.routes;
        match self {
            Self::Travel { to: DEPOT, .. } => {}
            Self::Travel { from: DEPOT, .. } | Self::Insert { after: DEPOT, before: DEPOT, .. } => {
                routes.push(vec![self.node()]);
            }
            Self::Travel { to, .. } => {
                if let Some(route) = routes.last_mut() {
                    route.push(to);
                }
            }
            Self::Insert { customer, after, before } => {
                let (anchor, offset) = if after == DEPOT { (before, 0) } else { (after, 1) };
                for route in routes {
                    if let Some(index) = route.iter().position(|&node| node == anchor) {
                        route.insert(index + offset, customer);
                        return;
                    }
                }
            }
        }
    }

    pub(super) fn renumber(&mut self, numbers: &[Node]) {
        match self {
            Self::Travel { from, to } => {
                *from = numbers[*from];
                *to = numbers[*to];
            }
            Self::Insert { customer, after, before } => {
                *customer = numbers[*customer];
                *after = numbers[*after];
                *before = numbers[*before];
            }
        }
    }
}
