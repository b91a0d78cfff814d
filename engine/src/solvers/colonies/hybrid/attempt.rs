//! One way from the first routes to good ones: an opening, and then short rounds until they stall. A long run makes
//! several attempts, since short rounds can't leave the plan that their opening found.

use get_size2::GetSize;

use super::pool::Pool;
use super::problem::Problem;
use crate::solvers::Scored;

/// An attempt has stalled once the mean customer has been in this many short rounds that gained nothing.
const PATIENCE: f64 = 8.0;

#[derive(Clone, Debug, GetSize)]
pub(super) struct Attempt {
    /// The best solution of this attempt.
    pub incumbent: Scored,
    /// Absent where routes can't be recombined. There are then no short rounds.
    pub pool: Option<Pool>,
    /// Rounds completed, each of reducing the fleet, if that is wanted, and then annealing.
    pub rounds: u32,
    /// By customer, the short rounds that it has been in.
    pub turns: Vec<u32>,
    /// The mean of those when the incumbent was found.
    turns_at_gain: f64,
}

impl Attempt {
    pub(super) fn new(problem: &Problem, first: Scored) -> Self {
        let pool = Pool::new(problem, &first.solution);
        Self { incumbent: first, pool, rounds: 0, turns: vec![0; problem.needs.len()], turns_at_gain: 0.0 }
    }

    pub(crate) fn mean_turns(&self) -> f64 {
        let total: f64 = self.turns.iter().map(|&turns| f64::from(turns)).sum();
        total / (self.turns.len() - 1) as f64
    }

    /// Takes a solution that beats the incumbent.
    pub(crate) fn challenge(&mut self, solution: Scored) {
        if solution.score.beats(&self.incumbent.score) {
            self.incumbent = solution;
            self.turns_at_gain = self.mean_turns();
        }
    }

    pub(crate) fn has_stalled(&self) -> bool {
        self.mean_turns() > self.turns_at_gain + PATIENCE
    }

    /// Goes on from the better of two attempts, with the routes that both have seen.
    pub(super) fn join(&mut self, earlier: Self) {
        self.challenge(earlier.incumbent);
        self.turns_at_gain = self.mean_turns();
        if let (Some(pool), Some(earlier_pool)) = (&mut self.pool, earlier.pool) {
            pool.absorb(earlier_pool);
        }
    }
}
