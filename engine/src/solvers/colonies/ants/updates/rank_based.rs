//! The rank-based Ant System (Bullnheimer, Hartl and Strauss 1999): the better an ant, the more it lays.

use super::{Round, Scale, Update, deposit, evaporate};
use crate::model::Instance;
use crate::solvers::choice::inverse;
use crate::solvers::colonies::ants::Trails;
use crate::solvers::trace::{Trace, UpdateKind};

/// The paper's W, which suits up to `SMALL_INSTANCE` customers.
const USUAL_RANKS: usize = 6;
const SMALL_INSTANCE: usize = 100;
/// Fewer ranks settle sooner, and a larger instance has more to settle.
const FEW_RANKS: usize = 3;

#[derive(Debug)]
pub(crate) struct RankBased {
    pub rho: f64,
    /// How many solutions lay pheromone; 0 leaves that to the instance's size.
    pub ranks: usize,
}

impl RankBased {
    /// W, the weight of the best solution so far. The iteration's best ants have W − 1, W − 2, … 1.
    fn w(&self, instance: &Instance) -> usize {
        match self.ranks {
            0 if instance.customer_count() <= SMALL_INSTANCE => USUAL_RANKS,
            0 => FEW_RANKS,
            ranks => ranks,
        }
    }
}

impl Update for RankBased {
    /// What one iteration lays on an arc that all of them use.
    fn initial_trail(&self, scale: Scale) -> f64 {
        let all_weights: usize = (1..=self.w(scale.instance)).sum();
        all_weights as f64 * inverse(scale.length())
    }

    fn apply(&self, trails: &mut Trails, round: Round, trace: &mut Trace) {
        let w = self.w(round.instance);
        evaporate(trails, self.rho, trace);
        for (rank, ant) in (1..w).zip(round.ranked()) {
            deposit(trails, ant, (w - rank) as f64);
        }
        deposit(trails, round.best, w as f64);
        let rule = "The best solution so far lays W / L on its arcs, where L is its distance and W is the number of \
                    ranks. This iteration's best ants lay (W − 1) / L, (W − 2) / L, and so on down to 1 / L.";
        trace.updated(UpdateKind::Deposit, 0, rule, || trails.view(""));
    }
}

#[cfg(test)]
mod tests {
    use super::super::fixture::{assert_trails, updated};
    use super::*;

    #[test]
    fn ants_deposit_by_rank() {
        // The shorter ant lays 5 as the first in rank and 6 as the best; the longer lays 4.
        let expected = [(3, 4, 0.75 + 11.0 / 240.0), (3, 0, 0.75 + 4.0 / 280.0), (1, 3, 0.75)];
        assert_trails(&updated(RankBased { rho: 0.25, ranks: 6 }), &expected);
    }
}
