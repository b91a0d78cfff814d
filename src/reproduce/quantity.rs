//! What can be measured of an entrant's runs on one instance.

use std::fmt;

use serde::Deserialize;

use super::entrant::Solver;
use crate::model::figure;
use crate::runner::{Ending, Outcome};
use crate::study::{self, Distribution, Summary, Trial};

/// Of a distance, unless its table says otherwise.
pub const DECIMALS: u8 = 2;

/// One number that sums up runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(try_from = "String")]
pub enum Measure {
    Best,
    Mean,
    Worst,
    /// Those of the best run.
    Vehicles,
    MeanVehicles,
    Seconds,
    /// The cost that an exact method has proved optimal.
    Optimum,
    RootBound,
    Nodes,
    /// The mean of a figure of shape.
    Shape(study::Measure),
}

impl Measure {
    /// Written out, since some hold a value.
    const ALL: [Self; 12] = [
        Self::Best,
        Self::Mean,
        Self::Worst,
        Self::Vehicles,
        Self::MeanVehicles,
        Self::Seconds,
        Self::Optimum,
        Self::RootBound,
        Self::Nodes,
        Self::Shape(study::Measure::Turns),
        Self::Shape(study::Measure::Crossings),
        Self::Shape(study::Measure::Width),
    ];

    /// As an experiment's file spells it.
    fn key(self) -> &'static str {
        match self {
            Self::Best => "best",
            Self::Mean => "mean",
            Self::Worst => "worst",
            Self::Vehicles => "vehicles",
            Self::MeanVehicles => "mean-vehicles",
            Self::Seconds => "seconds",
            Self::Optimum => "optimum",
            Self::RootBound => "root-bound",
            Self::Nodes => "nodes",
            Self::Shape(measure) => measure.name(),
        }
    }

    pub fn in_words(self) -> &'static str {
        match self {
            Self::Best => "best distance",
            Self::Mean => "mean distance",
            Self::Worst => "worst distance",
            Self::Vehicles => "number of vehicles",
            Self::MeanVehicles => "mean number of vehicles",
            Self::Seconds => "time",
            Self::Optimum => "proved optimum",
            Self::RootBound => "root bound",
            Self::Nodes => "number of nodes",
            Self::Shape(study::Measure::Turns) => "mean number of turns",
            Self::Shape(study::Measure::Crossings) => "mean number of crossings",
            Self::Shape(_) => "mean width in degrees",
        }
    }

    pub fn is_distance(self) -> bool {
        matches!(self, Self::Best | Self::Mean | Self::Worst | Self::Optimum | Self::RootBound)
    }

    /// Whether more runs can only improve it.
    pub fn is_of_the_best_run(self) -> bool {
        matches!(self, Self::Best | Self::Vehicles)
    }

    /// `None` where no run gives it. `summary` is that of `trials`, and `solver` made them.
    pub fn of(self, trials: &[Trial], summary: Summary, solver: &Solver) -> Option<Value> {
        let outcomes = || trials.iter().map(|trial| &trial.outcome);
        let number = match self {
            Self::Best => summary.spread?.best.cost,
            Self::Mean => summary.spread?.mean,
            Self::Worst => summary.spread?.worst.cost,
            Self::Vehicles => summary.spread?.best.vehicles as f64,
            Self::MeanVehicles => summary.spread?.mean_vehicles,
            Self::Optimum => outcomes().find(|outcome| outcome.ending == Ending::Proved)?.feasible()?.report.cost,
            Self::RootBound => outcomes().find_map(|outcome| outcome.bound?.root)?,
            Self::Shape(measure) => Distribution::of(&measure.values(trials))?.mean,
            Self::Seconds => return mean_effort(trials, solver, |outcome| Some(outcome.seconds)),
            Self::Nodes => return mean_effort(trials, solver, |outcome| Some(outcome.bound?.nodes as f64)),
        };
        Some(Value::exact(number))
    }
}

/// The mean of what the runs spent. An exact method that stopped short of its goal would have spent more.
fn mean_effort(trials: &[Trial], solver: &Solver, spent: impl Fn(&Outcome) -> Option<f64>) -> Option<Value> {
    let mut values = Vec::new();
    for Trial { outcome, .. } in trials {
        values.push(Value { number: spent(outcome)?, cut_short: solver.stopped_short(outcome) });
    }
    Value::mean(&values)
}

impl TryFrom<String> for Measure {
    type Error = String;

    fn try_from(word: String) -> Result<Self, String> {
        let known = Self::ALL.iter().copied().find(|measure| measure.key() == word);
        known.ok_or_else(|| {
            let keys: Vec<&str> = Self::ALL.iter().map(|measure| measure.key()).collect();
            format!("there is no figure `{word}`; the figures are {}", keys.join(", "))
        })
    }
}

/// What a measure is set against.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Baseline {
    /// The paper's own figure for the same entrant.
    Paper,
    Entrant(String),
}

/// A measure, as in `mean`, or how far it is above a baseline in percent, as in `mean vs ACO`.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(try_from = "String")]
pub struct Quantity {
    pub measure: Measure,
    pub baseline: Option<Baseline>,
}

impl Quantity {
    pub fn plain(measure: Measure) -> Self {
        Self { measure, baseline: None }
    }

    /// The name of the entrant that it is set against.
    pub fn rival(&self) -> Option<&str> {
        match &self.baseline {
            Some(Baseline::Entrant(name)) => Some(name),
            Some(Baseline::Paper) | None => None,
        }
    }

    pub fn in_words(&self) -> String {
        let measure = self.measure.in_words();
        match &self.baseline {
            None if self.measure == Measure::Seconds => format!("{measure} in seconds"),
            None => measure.to_owned(),
            Some(Baseline::Paper) => format!("{measure} against the paper's"),
            Some(Baseline::Entrant(name)) => format!("{measure} against {name}"),
        }
    }

    /// As the subject of a sentence about one entrant.
    pub fn of_entrant(&self, entrant: &str) -> String {
        format!("For {entrant}, the {}", self.in_words())
    }

    pub fn show(&self, value: Value) -> String {
        self.show_with(value, DECIMALS)
    }

    /// A value of this quantity, with so many decimals if it is a distance.
    pub fn show_with(&self, value: Value, decimals: u8) -> String {
        let Value { number, cut_short } = value;
        let text = match self.measure {
            _ if self.baseline.is_some() && number.abs() < 0.005 => "0.00%".to_owned(),
            _ if self.baseline.is_some() => format!("{number:+.2}%"),
            Measure::Vehicles | Measure::MeanVehicles | Measure::Nodes => figure(number),
            Measure::Seconds => format!("{number:.2}"),
            Measure::Shape(_) => format!("{number:.1}"),
            _ => format!("{number:.*}", usize::from(decimals)),
        };
        if cut_short { text + "*" } else { text }
    }
}

impl TryFrom<String> for Quantity {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let (measure, baseline) = match text.split_once(" vs ") {
            None => (text.as_str(), None),
            Some((measure, "paper")) => (measure, Some(Baseline::Paper)),
            Some((measure, name)) => (measure, Some(Baseline::Entrant(name.to_owned()))),
        };
        Ok(Self { measure: measure.to_owned().try_into()?, baseline })
    }
}

impl fmt::Display for Quantity {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let measure = self.measure.key();
        match &self.baseline {
            None => write!(out, "{measure}"),
            Some(Baseline::Paper) => write!(out, "{measure} vs paper"),
            Some(Baseline::Entrant(name)) => write!(out, "{measure} vs {name}"),
        }
    }
}

/// A figure of ours or of the paper's.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(try_from = "toml::Value")]
pub struct Value {
    pub number: f64,
    /// Whether it counts a run that was stopped before it had its answer. It is then shown with a star.
    pub cut_short: bool,
}

impl Value {
    pub fn exact(number: f64) -> Self {
        Self { number, cut_short: false }
    }

    /// `None` if there are no values.
    pub fn total(values: &[Self]) -> Option<Self> {
        let number = values.iter().map(|value| value.number).sum();
        let cut_short = values.iter().any(|value| value.cut_short);
        (!values.is_empty()).then_some(Self { number, cut_short })
    }

    pub fn mean(values: &[Self]) -> Option<Self> {
        let total = Self::total(values)?;
        Some(Self { number: total.number / values.len() as f64, ..total })
    }

    /// How far this is above `base`, in percent. `None` if that is zero.
    pub fn percent_above(self, base: Self) -> Option<Self> {
        let number = 100.0 * (self.number - base.number) / base.number;
        number.is_finite().then_some(Self { number, cut_short: self.cut_short || base.cut_short })
    }
}

impl TryFrom<toml::Value> for Value {
    type Error = &'static str;

    fn try_from(written: toml::Value) -> Result<Self, Self::Error> {
        let number = match &written {
            toml::Value::Integer(number) => Some(*number as f64),
            toml::Value::Float(number) => Some(*number),
            toml::Value::String(text) => text.strip_suffix('*').and_then(|digits| digits.parse().ok()),
            _ => None,
        };
        match number {
            Some(number) if number.is_finite() => Ok(Self { number, cut_short: written.is_str() }),
            _ => Err("expected a number, or one such as \"3600*\" for a run that was cut short"),
        }
    }
}

/// How the figures of several instances become one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Aggregate {
    #[default]
    Mean,
    /// Against a baseline, how far one total is above the other.
    Total,
}
