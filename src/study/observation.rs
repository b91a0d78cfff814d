//! What the statistics know of a run, and how runs rank.

use std::cmp::Ordering;

use crate::model::Objective;

/// Costs this close, relatively, are one solution added up in two orders.
pub(super) const SAME_COST: f64 = 1e-12;

/// What a feasible run reached.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Attained {
    pub vehicles: usize,
    pub cost: f64,
}

/// `None` for a run that found nothing feasible.
pub type Observation = Option<Attained>;

impl Attained {
    /// Orders results from best to worst.
    pub(super) fn rank(&self, other: &Self, objective: Objective) -> Ordering {
        self.fleet(objective).cmp(&other.fleet(objective)).then(self.cost.total_cmp(&other.cost))
    }

    fn ties(&self, other: &Self, objective: Objective) -> bool {
        self.fleet(objective) == other.fleet(objective) && (self.cost - other.cost).abs() <= SAME_COST * self.cost
    }

    fn fleet(&self, objective: Objective) -> usize {
        if objective == Objective::Fleet { self.vehicles } else { 0 }
    }
}

/// Each run's rank, from 1 for the best. Ties share their mean rank, and infeasible runs tie last.
pub(super) fn ranks(runs: &[Observation], objective: Objective) -> Vec<f64> {
    let order = |a: &Observation, b: &Observation| match (a, b) {
        (Some(a), Some(b)) => a.rank(b, objective),
        _ => a.is_none().cmp(&b.is_none()),
    };
    let tie = |a: &Observation, b: &Observation| match (a, b) {
        (Some(a), Some(b)) => a.ties(b, objective),
        _ => a.is_none() && b.is_none(),
    };
    mid_ranks(runs, order, tie)
}

pub(super) fn mid_ranks<T>(values: &[T], order: impl Fn(&T, &T) -> Ordering, tie: impl Fn(&T, &T) -> bool) -> Vec<f64> {
    let mut sorted: Vec<_> = (0..values.len()).collect();
    sorted.sort_by(|&a, &b| order(&values[a], &values[b]));
    let mut ranks = vec![0.0; values.len()];
    let mut ahead = 0;
    for tied in sorted.chunk_by(|&a, &b| tie(&values[a], &values[b])) {
        let mean_rank = ahead as f64 + (tied.len() + 1) as f64 / 2.0;
        for &index in tied {
            ranks[index] = mean_rank;
        }
        ahead += tied.len();
    }
    ranks
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::study::fixtures::feasible;

    #[test]
    fn infeasible_runs_rank_last_and_vehicles_first_under_fleet() {
        let runs = [None, feasible(3, 0.1 + 0.2), feasible(2, 9.0), None, feasible(3, 0.3)];
        assert_eq!(ranks(&runs, Objective::Distance), [4.5, 1.5, 3.0, 4.5, 1.5]);
        assert_eq!(ranks(&runs, Objective::Fleet), [4.5, 2.5, 1.0, 4.5, 2.5]);
    }
}
