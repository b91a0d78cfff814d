//! A constraint of the master problem.

use super::node_set::NodeSet;
use crate::model::{DEPOT, Node};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Sense {
    AtLeast,
    AtMost,
    Exactly,
}

/// A limit on how often routes enter a set of nodes. With one customer that is a covering row
/// (5.26), with the depot the fleet row (5.27), and with more a capacity cut.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Row {
    pub set: NodeSet,
    pub sense: Sense,
    pub times: f64,
}

impl Row {
    /// How often `route` enters the set.
    pub fn coefficient(&self, route: &[Node]) -> f32 {
        let mut entries: u8 = 0;
        let mut was_inside = self.set.contains(DEPOT);
        for &node in route.iter().chain(&[DEPOT]) {
            let is_inside = self.set.contains(node);
            entries += u8::from(is_inside && !was_inside);
            was_inside = is_inside;
        }
        entries.into()
    }
}
