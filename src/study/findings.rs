//! The runs of a comparison of solvers, wherever they were made.

use serde_json::{Map, Value};

use super::distribution::mean;
use super::{Measure, Observation, Shape, Summary, Trial};
use crate::formats;
use crate::model::Objective;
use crate::runner::Plan;

/// Every run, by instance and entry.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Findings {
    pub sections: Vec<Section>,
}

/// The runs on one instance.
#[derive(Clone, Debug, PartialEq)]
pub struct Section {
    pub instance: String,
    pub objective: Objective,
    pub best_known: Option<f64>,
    pub series: Vec<Series>,
}

/// The runs of one entry: a solver with one set of parameters.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Series {
    /// The user's name for it, or its preset's.
    pub name: Option<String>,
    pub solver: String,
    pub parameters: Map<String, Value>,
    /// In seed order.
    pub records: Vec<RunFigures>,
}

/// A run without its routes.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct RunFigures {
    pub seed: u64,
    pub observation: Observation,
    pub shape: Option<Shape>,
    /// How far it is above the best known, in percent, if the two can be compared.
    pub gap: Option<f64>,
    pub iterations: u64,
    pub seconds: f64,
}

impl RunFigures {
    /// With no gap.
    pub fn of(trial: &Trial) -> Self {
        Self {
            seed: trial.seed,
            observation: trial.observation(),
            shape: trial.shape,
            gap: None,
            iterations: trial.outcome.iterations,
            seconds: trial.outcome.seconds,
        }
    }

    pub fn value(&self, measure: Measure) -> Option<f64> {
        match measure {
            Measure::Distance => self.observation.map(|run| run.cost),
            _ => measure.of_shape(self.shape?),
        }
    }
}

impl Series {
    /// With no name.
    pub fn new(plan: &Plan, trials: &[Trial]) -> Self {
        let best_known = formats::best_known(&plan.instance);
        let gap = |trial: &Trial| best_known?.gap(&plan.instance, &trial.outcome.feasible()?.report);
        let record = |trial: &Trial| RunFigures { gap: gap(trial), ..RunFigures::of(trial) };
        let solver = plan.method.name.to_owned();
        let parameters = plan.parameters.to_map();
        Self { name: None, solver, parameters, records: trials.iter().map(record).collect() }
    }

    pub fn observations(&self) -> Vec<Observation> {
        self.records.iter().map(|record| record.observation).collect()
    }

    pub fn shapes(&self) -> Vec<Shape> {
        self.records.iter().filter_map(|record| record.shape).collect()
    }

    /// Of the runs that have one.
    pub fn values(&self, measure: Measure) -> Vec<f64> {
        self.records.iter().filter_map(|record| record.value(measure)).collect()
    }

    /// `None` unless every feasible run has a gap, since the mean of only some would flatter.
    pub fn mean_gap(&self) -> Option<f64> {
        let feasible = self.records.iter().filter(|record| record.observation.is_some());
        let gaps: Option<Vec<f64>> = feasible.map(|record| record.gap).collect();
        mean(&gaps?)
    }
}

impl Section {
    /// Its name. Without one, its solver's, and the values that set it apart from other such series of that solver.
    pub fn label(&self, series: &Series) -> String {
        if let Some(name) = &series.name {
            return name.clone();
        }
        let mut label = series.solver.clone();
        for (key, value) in &series.parameters {
            let mut namesakes =
                self.series.iter().filter(|other| other.name.is_none() && other.solver == series.solver);
            if namesakes.any(|other| other.parameters.get(key) != Some(value)) {
                let text = value.to_string();
                label += &format!(" {key}={}", text.trim_matches('"').trim_end_matches(".0"));
            }
        }
        label
    }

    pub fn labels(&self) -> Vec<String> {
        self.series.iter().map(|series| self.label(series)).collect()
    }

    pub fn summary(&self, series: &Series) -> Summary {
        Summary::of(&series.observations(), self.objective)
    }

    /// The gap of the series' best run.
    pub fn best_gap(&self, series: &Series) -> Option<f64> {
        let best = self.summary(series).spread?.best;
        series.records.iter().find(|record| record.observation == Some(best))?.gap
    }
}

impl Findings {
    pub fn series(&self) -> impl Iterator<Item = (&Section, &Series)> {
        self.sections.iter().flat_map(|section| section.series.iter().map(move |series| (section, series)))
    }

    pub fn has_shapes(&self) -> bool {
        self.series().any(|(_, series)| series.records.iter().any(|record| record.shape.is_some()))
    }
}
