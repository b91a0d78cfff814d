//! The value of a quantity on one instance or over several, by our runs or by the paper.

use super::Reproduction;
use super::case::Case;
use super::entrant::Entrant;
use super::quantity::{Aggregate, Baseline, Measure, Quantity, Value};
use crate::study::{Observation, Summary, Trial};

/// Whose figure it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    Petals,
    Paper,
}

/// One quantity of one entrant, from one source.
#[derive(Clone, Copy)]
pub struct Reading<'a> {
    pub reproduction: &'a Reproduction,
    pub entrant: &'a Entrant,
    pub quantity: &'a Quantity,
    pub source: Source,
}

impl Reading<'_> {
    pub fn on(&self, case: &Case) -> Option<Value> {
        let own = self.own(case)?;
        if self.quantity.baseline.is_none() {
            return Some(own);
        }
        // Where every entrant was cut short, none is known to be the faster.
        if own.cut_short && self.all_were_cut_short(case) {
            return None;
        }
        own.percent_above(self.base(case)?)
    }

    /// Over those of `cases` that have a value. Once we have figures, the paper's are taken
    /// over the same instances as ours.
    pub fn over(&self, cases: &[&Case], aggregate: Aggregate) -> Option<Value> {
        let ours = Self { source: Source::Petals, ..*self };
        let counts = |case: &&Case| match self.entrant.solver {
            Some(_) => ours.own(case).is_some(),
            None => self.reproduction.why_missing(case).is_none(),
        };
        let measured: Vec<&Case> = cases.iter().copied().filter(counts).collect();
        let mut cases = if measured.is_empty() { cases.to_vec() } else { measured };
        cases.retain(|case| self.on(case).is_some());
        let values = |value: &dyn Fn(&Case) -> Option<Value>| -> Vec<Value> {
            cases.iter().filter_map(|case| value(case)).collect()
        };
        match aggregate {
            Aggregate::Mean => Value::mean(&values(&|case| self.on(case))),
            Aggregate::Total if self.quantity.baseline.is_none() => Value::total(&values(&|case| self.on(case))),
            Aggregate::Total => {
                let own = Value::total(&values(&|case| self.own(case)))?;
                let base = Value::total(&values(&|case| self.base(case)))?;
                own.percent_above(base)
            }
        }
    }

    /// The entrant's measure, before it is set against anything.
    pub fn own(&self, case: &Case) -> Option<Value> {
        self.reproduction.measure(case, self.entrant, self.quantity.measure, self.source)
    }

    /// What the measure is set against.
    pub fn base(&self, case: &Case) -> Option<Value> {
        let measure = self.quantity.measure;
        if self.quantity.baseline == Some(Baseline::Paper) {
            return self.entrant.published(case, measure).filter(|_| self.source == Source::Petals);
        }
        let rival = self.reproduction.experiment.rival(self.quantity).ok()??;
        if rival.number == self.entrant.number {
            return None;
        }
        if rival.solver.is_some() {
            return self.reproduction.measure(case, rival, measure, self.source);
        }
        // A quoted result, such as an optimum, is one solution: any distance is set against its length.
        let only_length = || rival.published(case, Measure::Best).filter(|_| measure.is_distance());
        rival.published(case, measure).or_else(only_length)
    }

    fn all_were_cut_short(&self, case: &Case) -> bool {
        let measure = |entrant| self.reproduction.measure(case, entrant, self.quantity.measure, self.source);
        self.reproduction.entrants().filter_map(measure).all(|value| value.cut_short)
    }
}

impl Reproduction {
    pub(super) fn observations(&self, case: &Case, entrant: &Entrant) -> Vec<Observation> {
        self.trials(case, entrant).iter().map(Trial::observation).collect()
    }

    /// Distances are in the paper's units.
    pub(super) fn measure(&self, case: &Case, entrant: &Entrant, measure: Measure, source: Source) -> Option<Value> {
        if source == Source::Paper {
            return entrant.published(case, measure);
        }
        let summary = Summary::of(&self.observations(case, entrant), self.objective(case));
        let value = measure.of(self.trials(case, entrant), summary, entrant.solver.as_ref()?)?;
        let scale = if measure.is_distance() { case.scale } else { 1.0 };
        Some(Value { number: value.number / scale, ..value })
    }
}
