//! What a solver declares about itself.

use super::{Parameter, Parameters, Setup, Solver};
use crate::model::Feature;

/// A solver's declaration.
#[derive(Debug)]
pub struct Method {
    /// As `--solver` takes it.
    pub name: &'static str,
    /// As the window shows it.
    pub title: &'static str,
    /// One sentence.
    pub summary: &'static str,
    /// Authors and year.
    pub source: &'static str,
    pub parameters: &'static [Parameter],
    /// Instances with one of these are refused.
    pub unsupported: &'static [Feature],
    /// Larger instances are refused.
    pub max_customers: Option<usize>,
    /// Whether another seed can give another result.
    pub randomised: bool,
    /// Whether it picks a covering instance's stops. If not, the set cover does.
    pub chooses_stops: bool,
    pub build: fn(Setup) -> Box<dyn Solver>,
}

impl Method {
    pub fn defaults(&self) -> Parameters {
        Parameters::defaults(self.parameters)
    }

    /// Whether it has a colony, and so pheromone to show and decisions to follow.
    pub fn has_ants(&self) -> bool {
        self.parameters.iter().any(|parameter| parameter.key == "alpha")
    }
}

impl PartialEq for Method {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}
