//! Ants that walk the present trails under other values, without touching the run.

use super::{Parameters, Tips, TrailView};
use crate::model::{Instance, Solution};

/// The question.
#[derive(Clone, Debug, PartialEq)]
pub struct WhatIf {
    pub parameters: Parameters,
    /// Whether the trails evaporate first. ρ is in no ant's choice, so this is how it shows.
    pub evaporates: bool,
}

/// The answer.
#[derive(Clone, Debug, PartialEq)]
pub struct Imagined {
    pub ants: Vec<Solution>,
    /// What evaporation left of the trails.
    pub faded: Option<TrailView>,
    /// In a colony with a cone.
    pub tips: Option<Tips>,
}

impl WhatIf {
    /// Every answer has the same random draws, so that what differs between two is due to the values.
    pub(crate) const SEED: u64 = 0x5EED;
    /// How many times the trails evaporate, with nothing laid in between.
    pub const EVAPORATIONS: i32 = 5;

    /// Fewer ants on a large instance, so that the answer still comes at once.
    pub fn ants(instance: &Instance) -> usize {
        (4_000 / instance.node_count()).clamp(1, 40)
    }

    /// What is left of a τ after the evaporations. A trail fades no further than `bare`, the τ of an unused arc.
    pub fn evaporation(&self, bare: f64) -> impl Fn(f64) -> f64 + use<> {
        let kept = libm::pow(1.0 - self.parameters.real("rho"), Self::EVAPORATIONS.into());
        move |tau| (kept * tau).max(bare)
    }
}
