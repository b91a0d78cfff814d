//! Which of two sets of runs is the better, in figures and in a sentence.

use std::cmp::Ordering;

use super::distribution::mean;
use super::observation::ranks;
use super::wording::p_in_words;
use super::{Observation, RankTest, Summary};
use crate::model::{Objective, figure};

/// Runs `a` against runs `b`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Comparison {
    /// On the runs' ranks, so that infeasible runs come last and `fleet` counts vehicles first.
    pub test: RankTest,
    /// The mean distance of a's feasible runs over b's; `None` when either has none.
    pub cost_ratio: Option<f64>,
    /// How many more vehicles a's feasible runs use on average; 0 unless the objective is `fleet`.
    pub extra_vehicles: f64,
    pub runs: [usize; 2],
    pub infeasible: [usize; 2],
}

impl Comparison {
    /// `None` until both have a run.
    pub fn of(a: &[Observation], b: &[Observation], objective: Objective) -> Option<Self> {
        Self::across([(a, b, objective)])
    }

    /// Over several instances. Runs are compared only within their own, and each weighs alike in the means.
    pub fn across<S: AsRef<[Observation]>>(instances: impl IntoIterator<Item = (S, S, Objective)>) -> Option<Self> {
        let mut strata = Vec::new();
        let mut runs = [0, 0];
        let mut infeasible = [0, 0];
        let mut ratios = Vec::new();
        let mut extras = Vec::new();
        for (a, b, objective) in instances {
            let a = a.as_ref();
            let b = b.as_ref();
            let ranks = ranks(&[a, b].concat(), objective);
            strata.push((ranks[..a.len()].to_vec(), ranks[a.len()..].to_vec()));
            runs[0] += a.len();
            runs[1] += b.len();
            let [a, b] = [a, b].map(|runs| Summary::of(runs, objective));
            infeasible[0] += a.infeasible;
            infeasible[1] += b.infeasible;
            if let Some((a, b)) = a.spread.zip(b.spread) {
                if a.mean > 0.0 && b.mean > 0.0 {
                    ratios.push(a.mean / b.mean);
                }
                if objective == Objective::Fleet {
                    extras.push(a.mean_vehicles - b.mean_vehicles);
                }
            }
        }
        Some(Self {
            test: RankTest::stratified(&strata)?,
            cost_ratio: mean(&ratios),
            extra_vehicles: mean(&extras).unwrap_or(0.0),
            runs,
            infeasible,
        })
    }

    /// `Less` when a is clearly the better, `Greater` when b is, and otherwise `Equal`.
    pub fn order(&self) -> Ordering {
        self.test.order()
    }

    /// How much shorter a's mean distance is than b's, in percent.
    pub fn gain(&self) -> Option<f64> {
        self.cost_ratio.map(|ratio| 100.0 * (1.0 - ratio))
    }

    pub fn p_in_words(&self) -> String {
        p_in_words(self.test.p_value)
    }

    /// One plain sentence.
    pub fn verdict(&self, a: &str, b: &str) -> String {
        let p = self.p_in_words();
        match self.order() {
            Ordering::Equal => format!("There is no clear difference between {a} and {b} ({p})."),
            Ordering::Less => format!("{a} did better than {b}: {} ({p}).", self.evidence()),
            Ordering::Greater => format!("{b} did better than {a}: {} ({p}).", self.mirrored().evidence()),
        }
    }

    /// Runs `b` against runs `a`.
    pub(super) fn mirrored(&self) -> Self {
        let pairs = (self.runs[0] * self.runs[1]) as f64;
        Self {
            test: RankTest { u: pairs - self.test.u, superiority: 1.0 - self.test.superiority, ..self.test },
            cost_ratio: self.cost_ratio.map(f64::recip),
            extra_vehicles: -self.extra_vehicles,
            runs: [self.runs[1], self.runs[0]],
            infeasible: [self.infeasible[1], self.infeasible[0]],
        }
    }

    fn evidence(&self) -> String {
        let mut facts = Vec::new();
        if let [own, other] = self.infeasible
            && own != other
        {
            facts.push(format!("{own} of its runs infeasible against {other}"));
        }
        if self.extra_vehicles != 0.0 {
            let direction = if self.extra_vehicles < 0.0 { "fewer" } else { "more" };
            facts.push(format!("{:.2} {direction} vehicles on average", self.extra_vehicles.abs()));
        }
        if let Some(gain) = self.gain() {
            let direction = if gain < 0.0 { "longer" } else { "shorter" };
            facts.push(format!("a mean distance {}% {direction}", figure(gain.abs())));
        }
        let wins = format!("it wins {:.0}% of pairs of runs", 100.0 * self.test.superiority);
        if facts.is_empty() { wins } else { format!("{wins}, with {}", facts.join(" and ")) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::study::fixtures::feasible;

    fn runs(vehicles: usize, around: f64) -> [Observation; 5] {
        [-2.0, -1.0, 0.0, 1.0, 2.0].map(|offset| feasible(vehicles, around + offset))
    }

    fn verdict(a: &[Observation], b: &[Observation], objective: Objective) -> String {
        Comparison::of(a, b, objective).unwrap().verdict("A", "B")
    }

    #[test]
    fn the_objective_decides_between_fewer_vehicles_and_less_distance() {
        // Five runs all ahead of five others: p = 2 / C(10, 5).
        let a = runs(3, 100.0);
        let b = runs(4, 80.0);
        assert_eq!(
            verdict(&a, &b, Objective::Distance),
            "B did better than A: it wins 100% of pairs of runs, with a mean distance 20% shorter (p = 0.008)."
        );
        assert_eq!(
            verdict(&a, &b, Objective::Fleet),
            "A did better than B: it wins 100% of pairs of runs, with 1.00 fewer vehicles on average and a mean \
             distance 25% longer (p = 0.008)."
        );
    }

    #[test]
    fn runs_compared_with_themselves_show_no_difference() {
        for runs in [runs(3, 100.0), [None; 5]] {
            let expected = "There is no clear difference between A and B (p = 1.000).";
            assert_eq!(verdict(&runs, &runs, Objective::Distance), expected);
        }
    }

    #[test]
    fn infeasible_runs_lose_and_are_counted() {
        let text = verdict(&[None; 5], &runs(3, 100.0), Objective::Distance);
        assert!(text.starts_with("B did better") && text.contains("0 of its runs infeasible against 5"), "{text}");
    }

    #[test]
    fn a_large_instance_does_not_drown_a_small_one() {
        let pairs = [(90.0, 100.0), (9_900.0, 10_000.0)].map(|(a, b)| (runs(3, a), runs(3, b), Objective::Distance));
        let comparison = Comparison::across(pairs).unwrap();
        assert_eq!((comparison.order(), comparison.test.superiority), (Ordering::Less, 1.0));
        assert!((comparison.gain().unwrap() - 5.5).abs() < 1e-9);
    }
}
