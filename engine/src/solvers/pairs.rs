//! The three pairs that ask whether the cone is worth it.

use serde::Deserialize;
use strum::VariantArray;

use super::aco::{ACO, ACO_FA};
use super::{BuiltInPreset, COLONY, Method, Parameters};

/// The iterations of each run when the colonies are compared many times. They have settled by then.
const COLONY_ITERATIONS: u64 = 100;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, VariantArray)]
#[serde(rename_all = "lowercase")]
pub enum Pair {
    Published,
    Stronger,
    Colony,
}

impl Pair {
    pub fn title(self) -> &'static str {
        match self {
            Self::Published => "As published",
            Self::Stronger => "With a stronger cone",
            Self::Colony => "In a colony that learns",
        }
    }

    /// What differs from the paper.
    pub fn caption(self) -> &'static str {
        match self {
            Self::Published => "The paper's pair, with our values where it gives none.",
            Self::Stronger => "The paper's pair, but with a far stronger cone than the paper's.",
            Self::Colony => "Not the paper's ants: our own colony, without a cone and with a strong one.",
        }
    }

    /// The side without a cone, and the side with one.
    pub fn sides(self) -> [(&'static Method, Parameters); 2] {
        let under = |preset: BuiltInPreset, method: &'static Method| (method, preset.values(method));
        match self {
            Self::Published => [under(BuiltInPreset::Paper, &ACO), under(BuiltInPreset::Paper, &ACO_FA)],
            Self::Stronger => [under(BuiltInPreset::Paper, &ACO), under(BuiltInPreset::StrongCone, &ACO_FA)],
            Self::Colony => {
                [(&COLONY, COLONY.defaults().with("theta", 0.0)), under(BuiltInPreset::StrongCone, &COLONY)]
            }
        }
    }

    /// Where each of many runs ends, unless its solver's own rule says.
    pub fn iterations(self) -> Option<u64> {
        (self == Self::Colony).then_some(COLONY_ITERATIONS)
    }

    /// The pair that these sides are, exactly.
    pub fn of(sides: &[(&'static Method, Parameters)]) -> Option<Self> {
        Self::VARIANTS.iter().copied().find(|pair| pair.sides() == sides)
    }
}
