//! The rules of an instance: what is minimised, and within which limits.

#![warn(missing_docs)]

use get_size2::GetSize;
use serde::{Deserialize, Serialize};
use strum::{EnumMessage, EnumString, IntoStaticStr, VariantArray};

use super::Rounding;

/// What makes one feasible solution better than another.
#[derive(
    Clone,
    Copy,
    Debug,
    Default,
    PartialEq,
    Eq,
    Serialize,
    Deserialize,
    VariantArray,
    IntoStaticStr,
    EnumString,
    EnumMessage,
)]
#[strum(serialize_all = "lowercase")]
#[serde(rename_all = "lowercase")]
#[derive(GetSize)]
pub enum Objective {
    /// Shortest total distance
    #[default]
    Distance,
    /// Fewest vehicles, then distance
    Fleet,
}

impl Objective {
    #[doc(hidden)]
    pub fn name(self) -> &'static str {
        self.into()
    }
}

/// Conventions and limits. `None` is no limit.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rules {
    /// What happens to each distance.
    pub rounding: Rounding,
    /// What makes one solution better than another.
    pub objective: Objective,
    /// The most routes.
    pub vehicles: Option<usize>,
    /// The most that a vehicle carries at any moment.
    pub capacity: Option<f64>,
    /// On a route's travel time plus service; waiting doesn't count.
    pub max_length: Option<f64>,
    /// The most customers on a route.
    pub max_stops: Option<usize>,
    /// Routes end at their last customer.
    pub open: bool,
    /// Units of distance an hour, with all times in minutes. Without one, travel time equals distance.
    pub speed: Option<f64>,
}

/// The speed at which travel time equals distance.
#[doc(hidden)]
pub const USUAL_SPEED: f64 = 60.0;

#[doc(hidden)]
impl Rules {
    /// How far a vehicle gets in one unit of time.
    pub fn distance_per_minute(&self) -> f64 {
        self.speed.map_or(1.0, |speed| speed / USUAL_SPEED)
    }

    pub fn travel_time(&self, distance: f64) -> f64 {
        distance / self.distance_per_minute()
    }
}
