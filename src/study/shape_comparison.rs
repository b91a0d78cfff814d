//! Which of two sets of runs has the smoother routes, in figures and in a sentence.

use std::cmp::Ordering;

use super::distribution::mean;
use super::wording::{listed, p_in_words};
use super::{Measure, RankTest, Shape, Trial};

/// Two means are given with more decimals until they differ, but with no more than this.
const MOST_DECIMALS: usize = 3;

/// Runs `a` against runs `b`, on one measure. Infeasible runs have no shape, and take no part.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ShapeTest {
    pub measure: Measure,
    pub test: RankTest,
    /// Of a's runs and of b's.
    pub means: [f64; 2],
}

/// Runs `a` against runs `b`, on each of [`Measure::SHAPES`].
#[derive(Clone, Debug, PartialEq)]
pub struct ShapeComparison {
    pub tests: Vec<ShapeTest>,
}

impl ShapeTest {
    /// `None` until both have a value.
    pub fn of(measure: Measure, a: &[f64], b: &[f64]) -> Option<Self> {
        Some(Self { measure, test: RankTest::of(a, b)?, means: [mean(a)?, mean(b)?] })
    }

    /// `Less` when a's values are clearly the lower, `Greater` when b's are, and otherwise `Equal`.
    pub fn order(&self) -> Ordering {
        self.test.order()
    }

    /// What the side with the lower values has: "fewer turns (3.4 against 9.8, p < 0.001)".
    fn advantage(&self) -> String {
        let quality = match self.measure {
            Measure::Distance => "shorter routes",
            Measure::Turns => "fewer turns",
            Measure::Crossings => "fewer crossings",
            Measure::Width => "narrower petals",
        };
        format!("{quality} ({}, {})", self.evidence(), p_in_words(self.test.p_value))
    }

    fn evidence(&self) -> String {
        let [a, b] = self.means;
        let (own, other) = if self.order().is_lt() { (a, b) } else { (b, a) };
        // The test is on ranks, so a few wild runs can turn the means against it.
        if own >= other {
            let wins = self.test.superiority.max(1.0 - self.test.superiority);
            return format!("in {:.0}% of pairs of runs", 100.0 * wins);
        }
        let mut decimals = if self.measure == Measure::Width { 0 } else { 1 };
        while decimals < MOST_DECIMALS && format!("{own:.decimals$}") == format!("{other:.decimals$}") {
            decimals += 1;
        }
        let unit = self.measure.unit();
        format!("{own:.decimals$}{unit} against {other:.decimals$}{unit}")
    }
}

impl ShapeComparison {
    /// `None` until both have a run with a shape.
    pub fn of(a: &[Trial], b: &[Trial]) -> Option<Self> {
        let shapes = |trials: &[Trial]| trials.iter().filter_map(|trial| trial.shape).collect::<Vec<_>>();
        Self::of_shapes(&shapes(a), &shapes(b))
    }

    pub(super) fn of_shapes(a: &[Shape], b: &[Shape]) -> Option<Self> {
        let mut tests = Vec::new();
        for measure in Measure::SHAPES {
            let values = |shapes: &[Shape]| shapes.iter().filter_map(|&shape| measure.of_shape(shape)).collect();
            let [a, b]: [Vec<f64>; 2] = [a, b].map(values);
            tests.push(ShapeTest::of(measure, &a, &b)?);
        }
        Some(Self { tests })
    }

    /// One plain sentence.
    pub fn verdict(&self, a: &str, b: &str) -> String {
        let with_order = |order| self.tests.iter().filter(move |test| test.order() == order);
        let mut clauses = Vec::new();
        for (name, order) in [(a, Ordering::Less), (b, Ordering::Greater)] {
            let advantages: Vec<String> = with_order(order).map(ShapeTest::advantage).collect();
            if !advantages.is_empty() {
                clauses.push(format!("{name} has {}", listed(&advantages)));
            }
        }
        if clauses.is_empty() {
            return "Turns, crossings and width show no clear difference.".to_owned();
        }
        let unclear: Vec<&str> = with_order(Ordering::Equal).map(|test| test.measure.name()).collect();
        if !unclear.is_empty() {
            let verb = if unclear == [Measure::Width.name()] { "shows" } else { "show" };
            clauses.push(format!("{} {verb} no clear difference", listed(&unclear)));
        }
        clauses.join("; ") + "."
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Five runs, from these figures upward in steps of one.
    fn runs(turns: usize, crossings: usize, width: f64) -> Vec<Shape> {
        let run = |step| Shape { turns: turns + step, crossings: crossings + step, width: width + step as f64 };
        (0..5).map(run).collect()
    }

    fn verdict(a: &[Shape], b: &[Shape]) -> String {
        ShapeComparison::of_shapes(a, b).unwrap().verdict("A", "B")
    }

    #[test]
    fn the_sentence_gives_each_side_its_due() {
        // Five runs all ahead of five others: p = 2 / C(10, 5).
        assert_eq!(
            verdict(&runs(8, 3, 66.0), &runs(1, 3, 45.0)),
            "B has fewer turns (3.0 against 10.0, p = 0.008) and narrower petals (47° against 68°, p = 0.008); \
             crossings show no clear difference."
        );
        assert_eq!(
            verdict(&runs(8, 0, 45.0), &runs(1, 9, 45.0)),
            "A has fewer crossings (2.0 against 11.0, p = 0.008); B has fewer turns (3.0 against 10.0, p = 0.008); \
             width shows no clear difference."
        );
        let same = runs(1, 1, 1.0);
        assert_eq!(verdict(&same, &same), "Turns, crossings and width show no clear difference.");
        assert_eq!(ShapeComparison::of_shapes(&same, &[]), None);
    }

    #[test]
    fn counts_with_many_ties_match_scipy() {
        // scipy.stats.mannwhitneyu(a, b) gives U = 60.5 and p = 0.0029867, in SciPy 1.17.1.
        let a = [9.0, 13.0, 9.0, 8.0, 11.0, 9.0, 4.0, 12.0];
        let b = [3.0, 4.0, 2.0, 4.0, 8.0, 3.0, 3.0, 5.0];
        let turns = ShapeTest::of(Measure::Turns, &a, &b).unwrap();
        assert_eq!((turns.test.u, turns.means, turns.order()), (60.5, [9.375, 4.0], Ordering::Greater));
        assert!((turns.test.p_value - 0.0029867).abs() < 1e-7, "{turns:?}");
    }

    #[test]
    fn the_evidence_never_contradicts_the_claim() {
        let close = ShapeTest::of(Measure::Width, &[47.1; 9], &[47.3; 9]).unwrap();
        assert_eq!(close.evidence(), "47.1° against 47.3°");
        let one_wild_run = [&[1.0; 9][..], &[900.0]].concat();
        assert_eq!(
            ShapeTest::of(Measure::Turns, &one_wild_run, &[2.0; 9]).unwrap().evidence(),
            "in 90% of pairs of runs"
        );
    }
}
