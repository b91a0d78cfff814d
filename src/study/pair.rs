//! Every two entries on every instance, tested against each other.

use std::cmp::Ordering;

use strum::VariantArray;

use super::bootstrap::Resampled;
use super::holm::holm;
use super::{Comparison, Findings, Measure, RankTest, Section, ShapeComparison};

/// An earlier entry `a` and a later one `b`, on one instance.
#[derive(Clone, Debug)]
pub(super) struct Pair<'a> {
    pub section: &'a Section,
    /// Where a and b are among the section's series.
    pub places: [usize; 2],
    pub labels: [String; 2],
    pub comparison: Comparison,
    pub shapes: Option<ShapeComparison>,
    /// The 95% interval of the [`gain`](Self::gain).
    pub interval: Option<[f64; 2]>,
    /// In the order of [`Measure::VARIANTS`].
    p_holm: [Option<f64>; 4],
}

impl<'a> Pair<'a> {
    /// Each measure's p-values are corrected together, over the whole study.
    pub fn all(findings: &'a Findings) -> Vec<Self> {
        let mut pairs: Vec<Self> = findings.sections.iter().flat_map(Self::within).collect();
        for &measure in Measure::VARIANTS {
            let p_values: Vec<f64> = pairs.iter().filter_map(|pair| Some(pair.test(measure)?.p_value)).collect();
            let tested = pairs.iter_mut().filter(|pair| pair.test(measure).is_some());
            for (pair, corrected) in tested.zip(holm(&p_values)) {
                pair.p_holm[measure as usize] = Some(corrected);
            }
        }
        pairs
    }

    /// The pairs whose entries both have runs.
    fn within(section: &'a Section) -> Vec<Self> {
        let series = &section.series;
        let labels = section.labels();
        let resampled: Vec<_> = series.iter().map(|series| Resampled::of(&series.values(Measure::Distance))).collect();
        let mut pairs = Vec::new();
        for a in 0..series.len() {
            for b in a + 1..series.len() {
                let comparison =
                    Comparison::of(&series[a].observations(), &series[b].observations(), section.objective);
                let Some(comparison) = comparison else { continue };
                pairs.push(Self {
                    section,
                    places: [a, b],
                    labels: [labels[a].clone(), labels[b].clone()],
                    comparison,
                    shapes: ShapeComparison::of_shapes(&series[a].shapes(), &series[b].shapes()),
                    interval: resampled[a].as_ref().zip(resampled[b].as_ref()).map(|(a, b)| b.gain_over(a)),
                    p_holm: [None; 4],
                });
            }
        }
        pairs
    }

    /// How much shorter b's mean distance is than a's, in percent.
    pub fn gain(&self) -> Option<f64> {
        self.comparison.mirrored().gain()
    }

    pub fn p_holm(&self, measure: Measure) -> Option<f64> {
        self.p_holm[measure as usize]
    }

    /// `Less` when a is clearly the better even after the correction, `Greater` when b is, and otherwise `Equal`.
    pub fn order(&self) -> Ordering {
        let corrected = self.p_holm(Measure::Distance).map(|p_value| RankTest { p_value, ..self.comparison.test });
        corrected.map_or(Ordering::Equal, |test| test.order())
    }

    pub fn verdict(&self) -> String {
        self.comparison.verdict(&self.labels[0], &self.labels[1])
    }

    pub fn shape_verdict(&self) -> Option<String> {
        Some(self.shapes.as_ref()?.verdict(&self.labels[0], &self.labels[1]))
    }

    fn test(&self, measure: Measure) -> Option<RankTest> {
        if measure == Measure::Distance {
            return Some(self.comparison.test);
        }
        let shape = self.shapes.as_ref()?.tests.iter().find(|shape| shape.measure == measure)?;
        Some(shape.test)
    }
}
