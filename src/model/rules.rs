//! The rules of an instance: what is minimised, and within which limits.

use serde::{Deserialize, Serialize};

use super::Rounding;

/// What makes one feasible solution better than another.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Objective {
    /// Shortest total distance
    #[default]
    Distance,
    /// Fewest vehicles, then distance
    Fleet,
}

impl Objective {
    pub const ALL: [Self; 2] = [Self::Distance, Self::Fleet];

    pub fn name(self) -> &'static str {
        match self {
            Self::Distance => "distance",
            Self::Fleet => "fleet",
        }
    }
}

/// Conventions and limits. `None` is no limit.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rules {
    pub rounding: Rounding,
    pub objective: Objective,
    pub vehicles: Option<usize>,
    pub capacity: Option<f64>,
    /// On a route's travel plus service; waiting doesn't count.
    pub max_length: Option<f64>,
    pub max_stops: Option<usize>,
    /// Routes end at their last customer.
    pub open: bool,
}
