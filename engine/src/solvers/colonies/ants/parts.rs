//! Everything that can differ between two colonies.

use std::sync::Arc;

use get_size2::GetSize;

use super::Heuristic;
use super::cone::Cone;
use super::polish::Polish;
use super::updates::Update;
use crate::model::{Feature, Instance};
use crate::solvers::Parameters;
use crate::solvers::choice::ChoiceRule;
use crate::solvers::formula::Formula;

/// Picks a colony's parts. It is called again whenever a parameter changes, so any part that
/// comes from a live parameter can change in the middle of a run.
pub type Recipe = fn(&Instance, &Parameters) -> Parts;

#[derive(Clone, Debug, GetSize)]
pub struct Parts {
    /// How many ants walk in an iteration.
    pub ants: usize,
    /// α, β and q₀.
    pub rule: ChoiceRule,
    /// A candidate's weight, in a colony that lets its user type one.
    pub formula: Option<Formula>,
    pub heuristic: Heuristic,
    /// Whether every customer has the same η as the first stop of a route.
    pub free_start: bool,
    pub cone: Option<Cone>,
    /// An ant looks at this many nearest customers, and beyond them only if none fits.
    pub candidates: Option<usize>,
    /// How full a vehicle must be for the depot to be a candidate. Without this, an ant goes
    /// home only when nobody fits.
    pub home: Option<f64>,
    /// Whether each ant starts at a random city. Only for an instance that [`is_tour`].
    pub random_start: bool,
    pub polish: Polish,
    /// With this, ants change a few arcs of a good solution instead of building their own.
    pub focus: Option<Focus>,
    /// Whether each ant has its own random numbers, so that several can walk at once.
    pub parallel: bool,
    #[get_size(ignore)]
    pub update: Arc<dyn Update>,
    /// After an update, no trail is weaker than this share of the average trail.
    pub floor: f64,
    /// Whether both directions of an arc share one trail. It is read once, at the start.
    pub two_way_trails: bool,
    /// The trails start afresh after this many iterations without a better solution.
    pub restart_after: Option<u64>,
    pub stop: Stop,
}

#[derive(Clone, Copy, Debug, PartialEq, GetSize)]
pub struct Focus {
    /// The most arcs that an ant makes of its own.
    pub own_arcs: usize,
    /// How readily longer routes are kept, as a multiple of the usual temperature.
    pub heat: f64,
}

/// When a run with no limit of its own ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, GetSize)]
pub enum Stop {
    AfterIterations(u64),
    /// After this many iterations without a better solution.
    WhenIdleFor(u64),
}

impl Parts {
    /// The colony of the textbooks (Dorigo and Stützle 2004), with `update` and nothing optional.
    pub(crate) fn textbook(instance: &Instance, parameters: &Parameters, update: impl Update + 'static) -> Self {
        Self {
            ants: parameters.count("ants"),
            rule: ChoiceRule::new(parameters),
            formula: None,
            heuristic: Heuristic::Nearness,
            free_start: false,
            cone: None,
            candidates: None,
            home: None,
            random_start: is_tour(instance),
            polish: Polish::None,
            focus: None,
            parallel: false,
            update: Arc::new(update),
            floor: 0.0,
            two_way_trails: instance.is_undirected(),
            restart_after: None,
            stop: Stop::AfterIterations(1_000),
        }
    }
}

/// Whether one closed route serves everyone, so that the depot is a city like any other.
fn is_tour(instance: &Instance) -> bool {
    use Feature::{Capacity, ClosedRoads, LengthLimit, OpenRoutes, StopLimit, TimeWindows};
    let ends_a_route = [Capacity, ClosedRoads, LengthLimit, OpenRoutes, StopLimit, TimeWindows];
    !ends_a_route.into_iter().any(|feature| instance.has(feature))
}
