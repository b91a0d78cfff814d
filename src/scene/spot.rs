//! What the pointer is on.

use crate::model::Node;

/// Something on the map or the schedule that can be pointed at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spot {
    Node(Node),
    Target(usize),
    /// An index into the shown routes.
    Route(usize),
}
