//! What we add to a published method.

use crate::model::{Feature, Instance};

/// A part of a solver that its paper lacks. The parameter's `published` value turns it off.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Addition {
    /// A few words that name it in a list.
    pub name: &'static str,
    /// It acts only on an instance with one of these. If there are none, it acts on any.
    pub needs: &'static [Feature],
}

/// With one of these, a solution can gain by having a vehicle fewer.
pub const VEHICLES_COUNT: &[Feature] = &[Feature::FleetLimit, Feature::FleetObjective];

impl Addition {
    pub(super) fn acts_on(&self, instance: &Instance) -> bool {
        self.needs.is_empty() || self.needs.iter().any(|&feature| instance.has(feature))
    }
}
