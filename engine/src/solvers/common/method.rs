//! What a solver declares about itself.

#![warn(missing_docs)]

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
    /// What can be set.
    pub parameters: &'static [Parameter],
    /// The heading that the window lists it under; `None` for the few to start with.
    pub group: Option<&'static str>,
    /// An instance with any other feature is refused.
    pub supports: &'static [Feature],
    /// Whether it has ants, and of which kind.
    pub ants: Ants,
    /// Larger instances are refused.
    pub max_customers: Option<usize>,
    /// Whether another seed can give another result.
    pub randomised: bool,
    /// Whether it picks a covering instance's stops. If not, the set cover does.
    pub chooses_stops: bool,
    /// Whether it plans its search to fit the run's limits, so that a longer run is not a shorter one continued.
    pub paces_itself: bool,
    /// What the window says above its sliders, if anything.
    #[doc(hidden)]
    pub about_sliders: Option<&'static str>,
    /// Whether it starts from the repaired routes after an edit of the instance.
    #[doc(hidden)]
    pub takes_routes: bool,
    /// Whether it implements a paper, and so has the preset `paper`.
    pub follows_a_paper: bool,
    /// Makes its solver.
    pub build: fn(Setup) -> Box<dyn Solver>,
}

/// The part that ants play in a method.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ants {
    /// It has none.
    None,
    /// They walk from customer to customer and are the whole method, so an iteration's ants show how far it has
    /// come. They see closed roads for themselves.
    Plain,
    /// They are one stage of a larger search.
    Embedded,
}

impl Method {
    /// A randomised method with no parameters and no ants, which supports no optional feature.
    pub const fn new(name: &'static str, build: fn(Setup) -> Box<dyn Solver>) -> Self {
        Self {
            name,
            title: name,
            summary: "",
            source: "your own",
            parameters: &[],
            group: Some("Your own"),
            supports: &[],
            ants: Ants::None,
            max_customers: None,
            randomised: true,
            chooses_stops: false,
            paces_itself: false,
            about_sliders: None,
            takes_routes: false,
            follows_a_paper: false,
            build,
        }
    }

    /// The default value of each parameter.
    pub fn defaults(&self) -> Parameters {
        Parameters::defaults(self.parameters)
    }

    /// Whether it has a colony, and so pheromone to show and decisions to follow.
    #[doc(hidden)]
    pub fn has_ants(&self) -> bool {
        self.ants != Ants::None
    }
}

impl PartialEq for Method {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}
