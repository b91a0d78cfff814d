//! One way from the first routes to good ones: an opening, and then short rounds until they stall. A long run makes
//! several attempts, since short rounds can't leave the plan that their opening found.

use super::pool::Pool;
use super::problem::Problem;
use crate::solvers::Best;

/// An attempt has stalled once the mean customer has been in this many short rounds that gained nothing.
const PATIENCE: f64 = 8.0;

#[derive(Clone, Debug)]
pub struct Attempt {
    /// The best solution of this attempt.
    pub incumbent: Best,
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
    pub fn new(problem: &Problem, first: Best) -> Self {
        let pool = Pool::new(problem, &first.solution);
        Self { incumbent: first, pool, rounds: 0, turns: vec![0; problem.needs.len()], turns_at_gain: 0.0 }
    }

    pub fn mean_turns(&self) -> f64 {
        let total: f64 = self.turns.iter().map(|&turns| f64::from(turns)).sum();
        total / (self.turns.len() - 1) as f64
    }

    /// Takes a solution that beats the incumbent.
    pub fn challenge(&mut self, solution: Best) {
        if solution.score.beats(&self.incumbent.score) {
            self.incumbent = solution;
            self.turns_at_gain = self.mean_turns();
        }
    }

    pub fn has_stalled(&self) -> bool {
        self.mean_turns() > self.turns_at_gain + PATIENCE
    }

    /// Goes on from the better of two attempts, with the routes that both have seen.
    pub fn join(&mut self, earlier: Self) {
        self.challenge(earlier.incumbent);
        self.turns_at_gain = self.mean_turns();
        if let (Some(pool), Some(earlier_pool)) = (&mut self.pool, earlier.pool) {
            pool.absorb(earlier_pool);
        }
    }

    /// At least the memory that a clone takes.
    pub fn bytes(&self) -> usize {
        self.incumbent.bytes() + self.pool.as_ref().map_or(0, Pool::bytes) + 4 * self.turns.len()
    }
}
