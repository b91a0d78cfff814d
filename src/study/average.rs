//! How an entry did on one instance on average, and how such averages rank.

use std::cmp::Ordering;

use super::distribution::mean;
use super::observation::{SAME_COST, mid_ranks};
use super::{Measure, Section, Series};
use crate::model::Objective;

/// A relative difference is never larger than this.
const LARGEST_DIFFERENCE: f64 = 2.0;

/// Its figures in the order in which they count, as for single runs. Lower is better, in each.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Average {
    infeasible_share: f64,
    /// 0 unless vehicles rank first.
    vehicles: f64,
    value: f64,
}

impl Average {
    /// `None` if there is nothing to average: no run, or no shape.
    pub fn of(section: &Section, series: &Series, measure: Measure) -> Option<Self> {
        let value = mean(&series.values(measure));
        if measure != Measure::Distance {
            return Some(Self { infeasible_share: 0.0, vehicles: 0.0, value: value? });
        }
        let summary = Some(section.summary(series)).filter(|summary| summary.runs > 0)?;
        let fleet = summary.spread.filter(|_| section.objective == Objective::Fleet);
        Some(Self {
            infeasible_share: summary.infeasible as f64 / summary.runs as f64,
            vehicles: fleet.map_or(0.0, |spread| spread.mean_vehicles),
            value: value.unwrap_or(0.0),
        })
    }

    /// How much worse this is than `other`; negative if it is better.
    ///
    /// It is relative, so that a large instance doesn't drown a small one. Any difference in vehicles is larger than
    /// any in the value, and any in infeasible runs is larger still.
    pub fn difference(&self, other: &Self) -> f64 {
        let figures = [
            (self.infeasible_share, other.infeasible_share, 2.0 * LARGEST_DIFFERENCE),
            (self.vehicles, other.vehicles, LARGEST_DIFFERENCE),
            (self.value, other.value, 0.0),
        ];
        for (own, others, head_start) in figures {
            let middle = (own + others) / 2.0;
            if (own - others).abs() > SAME_COST * middle {
                let relative = (own - others) / middle;
                return relative + head_start.copysign(relative);
            }
        }
        0.0
    }

    /// Each one's rank, from 1 for the best. Ties share their mean rank.
    pub fn ranks(averages: &[Self]) -> Vec<f64> {
        mid_ranks(averages, Self::order, |a, b| a.difference(b) == 0.0)
    }

    /// From best to worst.
    pub fn order(&self, other: &Self) -> Ordering {
        let by_feasibility = self.infeasible_share.total_cmp(&other.infeasible_share);
        let by_vehicles = self.vehicles.total_cmp(&other.vehicles);
        by_feasibility.then(by_vehicles).then(self.value.total_cmp(&other.value))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn average(infeasible_share: f64, vehicles: f64, value: f64) -> Average {
        Average { infeasible_share, vehicles, value }
    }

    #[test]
    fn infeasible_runs_count_before_vehicles_and_vehicles_before_distance() {
        let best = average(0.0, 3.0, 90.0);
        let worse = [average(0.0, 3.0, 1e9), average(0.0, 3.1, 1.0), average(0.1, 1.0, 1.0)];
        let differences = worse.map(|worse| worse.difference(&best));
        assert!(differences[0] > 0.0 && differences.is_sorted(), "{differences:?}");
        assert_eq!(worse.map(|worse| -best.difference(&worse)), differences);
        assert_eq!(Average::ranks(&[worse[2], best, worse[0], worse[1], best]), [5.0, 1.5, 3.0, 4.0, 1.5]);
    }

    #[test]
    fn a_difference_is_relative_to_the_middle_and_forgives_rounding_error() {
        assert_eq!(average(0.0, 0.0, 110.0).difference(&average(0.0, 0.0, 90.0)), 0.2);
        assert_eq!(average(0.0, 0.0, 0.1 + 0.2).difference(&average(0.0, 0.0, 0.3)), 0.0);
    }
}
