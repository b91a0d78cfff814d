//! The set cover as an integer programme, solved a few nodes at a time.

use std::sync::Arc;

use microlp::{ComparisonOp, OptimizationDirection, Problem, SolveOptions, SolveOutcome, Variable};

use super::set_cover::{Form, SetCover};
use crate::model::{Instance, Node};

/// Above this many targets times stops, even the first relaxation is too long a step.
const LARGEST: usize = 100_000;
/// The effort is counted in nodes and not in seconds, so that a run can be repeated.
const NODES_PER_STEP: u64 = 5;
const MOST_STEPS: u32 = 400;

/// The search for the lightest cover. It holds the greedy one until it has a better.
#[derive(Clone)]
pub(super) struct ExactCover {
    problem: Arc<SetCover>,
    chosen: Vec<usize>,
    /// X_v of each set.
    variables: Vec<Variable>,
    search: Option<SolveOutcome>,
    steps: u32,
    optimal: bool,
}

impl ExactCover {
    pub(super) fn new(instance: &Instance, form: Form) -> Self {
        let problem = Arc::new(SetCover::new(instance, form));
        let chosen = problem.greedy();
        let optimal = problem.rows.is_empty();
        Self { problem, chosen, variables: Vec::new(), search: None, steps: 0, optimal }
    }

    /// Searches a little, and says whether the search is over.
    pub(super) fn advance(&mut self, instance: &Instance) -> bool {
        if self.optimal || self.problem.rows.len().saturating_mul(self.problem.sets.len()) > LARGEST {
            return true;
        }
        let outcome = match self.search.take() {
            Some(paused) => paused.resume(),
            None => self.begin(instance),
        };
        // An error means that no cover fits the fleet, or that the arithmetic failed.
        let Ok(outcome) = outcome else { return true };
        if let Some(solution) = outcome.solution() {
            let taken = (0..self.variables.len()).filter(|&set| solution.var_value(self.variables[set]) > 0.5);
            self.chosen = self.problem.without_spare_sets(taken.collect());
        }
        self.optimal = outcome.is_optimal();
        self.search = Some(outcome);
        self.steps += 1;
        self.optimal || self.steps == MOST_STEPS
    }

    /// The required stops and those of the best cover so far, rising.
    pub(super) fn stops(&self) -> Vec<Node> {
        self.problem.stops(&self.chosen)
    }

    pub(crate) fn is_optimal(&self) -> bool {
        self.optimal
    }

    /// Equations 1–3, and in our form the room that a limited fleet has for optional stops.
    fn begin(&mut self, instance: &Instance) -> Result<SolveOutcome, microlp::Error> {
        let SetCover { form, required, sets, rows } = &*self.problem;
        let mut programme = Problem::new(OptimizationDirection::Minimize);
        let heaviest = sets.iter().fold(f64::MIN_POSITIVE, |heaviest, set| set.weight.max(heaviest));
        self.variables = sets.iter().map(|set| programme.add_binary_var(set.weight / heaviest)).collect();
        for row in rows {
            programme.add_constraint(row.iter().map(|&set| (self.variables[set], 1.0)), ComparisonOp::Ge, 1.0);
        }
        if *form == Form::Ours
            && let Some(fleet) = instance.rules().vehicles
        {
            // The share of one vehicle that a stop takes up, by each of the three limits.
            let shares = |stop: Node| {
                let site = instance.site(stop);
                let capacity = instance.load_limit();
                let stops = instance.rules().max_stops.map_or(0.0, |limit| 1.0 / limit as f64);
                [site.delivery / capacity, site.pickup / capacity, stops]
            };
            // One row each for deliveries, pickups and stops, counted in vehicles.
            for limit in 0..3 {
                let taken: f64 = required.iter().map(|&stop| shares(stop)[limit]).sum();
                let room = fleet as f64 - taken;
                let terms = sets.iter().zip(&self.variables).map(|(set, &x)| (x, shares(set.stop)[limit]));
                let all_stops: f64 = terms.clone().map(|(_, share)| share).sum();
                if all_stops > room {
                    programme.add_constraint(terms, ComparisonOp::Le, room);
                }
            }
        }
        let mut options = SolveOptions::default();
        options.node_limit = Some(NODES_PER_STEP);
        let greedy = self.variables.iter().enumerate().map(|(set, &x)| (x, f64::from(self.chosen.contains(&set))));
        options.warm_start = Some(greedy.collect());
        programme.solve_with(options)
    }
}
