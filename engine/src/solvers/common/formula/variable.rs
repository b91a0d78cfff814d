//! The names that a formula may use, and their values for one candidate.

use std::ops::{Index, IndexMut};

use get_size2::GetSize;
use strum::VariantArray;

#[derive(Clone, Copy, Debug, PartialEq, Eq, VariantArray, GetSize)]
pub enum Variable {
    Tau,
    Eta,
    Distance,
    Saving,
    Demand,
    Angle,
    Slack,
    Cone,
    Load,
    Alpha,
    Beta,
}

impl Variable {
    pub fn names() -> Vec<&'static str> {
        Self::VARIANTS.iter().map(|variant| variant.name()).collect()
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Tau => "tau",
            Self::Eta => "eta",
            Self::Distance => "distance",
            Self::Saving => "saving",
            Self::Demand => "demand",
            Self::Angle => "angle",
            Self::Slack => "slack",
            Self::Cone => "cone",
            Self::Load => "load",
            Self::Alpha => "alpha",
            Self::Beta => "beta",
        }
    }

    /// Its Greek letter, which a formula may use too, or else its name.
    pub fn symbol(self) -> &'static str {
        match self {
            Self::Tau => "τ",
            Self::Eta => "η",
            Self::Alpha => "α",
            Self::Beta => "β",
            _ => self.name(),
        }
    }

    pub fn meaning(self) -> &'static str {
        match self {
            Self::Tau => "the pheromone on the arc to the candidate",
            Self::Eta => "the heuristic, by default 1 / distance",
            Self::Distance => "the length of the arc",
            Self::Saving => "the distance saved by not passing the depot on the way",
            Self::Demand => "the candidate's demand, as a share of the capacity",
            Self::Angle => "the degrees between the ant and the candidate, seen from the depot",
            Self::Slack => "the time from arriving until the candidate's window closes; 1 without windows",
            Self::Cone => "the cone's factor; 1 outside the cone",
            Self::Load => "how full the vehicle is, from 0 to 1",
            Self::Alpha => "the slider α",
            Self::Beta => "the slider β",
        }
    }

    /// Whether its value for an arc changes as the vehicle goes along.
    pub(crate) fn depends_on_the_vehicle(self) -> bool {
        matches!(self, Self::Slack | Self::Cone | Self::Load)
    }

    /// Whether all candidates of a decision have the same value.
    pub fn is_shared(self) -> bool {
        matches!(self, Self::Load | Self::Alpha | Self::Beta)
    }
}

/// A value for each variable.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Terms([f64; Variable::VARIANTS.len()]);

impl Index<Variable> for Terms {
    type Output = f64;

    #[inline]
    fn index(&self, variable: Variable) -> &f64 {
        &self.0[variable as usize]
    }
}

impl IndexMut<Variable> for Terms {
    #[inline]
    fn index_mut(&mut self, variable: Variable) -> &mut f64 {
        &mut self.0[variable as usize]
    }
}
