//! What both colonies read.

use std::sync::Arc;

use get_size2::GetSize;

use super::record::Reinforced;
use crate::model::{Instance, Time};
use crate::search::{Neighbours, Unserved};
use crate::solvers::Parameters;
use crate::solvers::choice::{ChoiceRule, inverse};
use crate::solvers::colonies::ants::Arcs;
use crate::solvers::constructions::nearest_neighbour;

/// Local search tries each customer beside this many of its nearest.
const NEIGHBOURS: usize = 20;

#[derive(Clone, Debug, GetSize)]
pub(super) struct Shared {
    pub instance: Arc<Instance>,
    pub arcs: Arc<Arcs>,
    /// For local search and insertion. The ants' own candidates come from `arcs`.
    pub neighbours: Arc<Neighbours>,
    pub everyone: Arc<Unserved>,
    pub rule: ChoiceRule,
    pub rho: f64,
    pub ants: usize,
    pub insertion: bool,
    pub local_search: bool,
    pub urgency: bool,
    pub damped: bool,
    pub tau_0: f64,
    /// Stands in for the time left where a window never closes.
    pub horizon: Time,
    /// The best solution so far.
    pub record: Reinforced,
}

impl Shared {
    /// The first best solution is nearest neighbour's, and with its length L, τ₀ = 1 / (n · L).
    pub(super) fn new(instance: &Arc<Instance>, parameters: &Parameters) -> Self {
        let first = nearest_neighbour::solve(instance);
        let length = first.score.cost;
        let n = instance.node_count() as f64;
        let arcs = Arcs::affordable(instance);
        let neighbours = match arcs.candidates() {
            Some(longer) => longer.cut_to(NEIGHBOURS),
            None => Neighbours::nearest(instance, NEIGHBOURS),
        };
        Self {
            instance: Arc::clone(instance),
            arcs: Arc::new(arcs),
            neighbours: Arc::new(neighbours),
            everyone: Arc::new(Unserved::everyone(instance)),
            rule: ChoiceRule::new(parameters),
            rho: parameters.real("rho"),
            ants: parameters.count("ants"),
            insertion: parameters.switch("insertion"),
            local_search: parameters.switch("local_search"),
            urgency: parameters.switch("urgency"),
            damped: parameters.switch("damped"),
            tau_0: inverse(n * length),
            horizon: nearest_neighbour::horizon(instance).unwrap_or(Time::to_travel(length)),
            record: Reinforced::new(first),
        }
    }

    /// The vehicles of the best solution so far.
    pub(super) fn vehicles(&self) -> usize {
        self.record.best.score.vehicles
    }
}
