//! A comparison of solvers as it is reported, wherever its runs were made.

use serde_json::{Map, Value, json};

use super::distribution::mean;
use super::{Attained, Comparison, Measure, Observation, Shape, ShapeComparison, Summary, Table, Trial};
use crate::model::Objective;
use crate::runner::Plan;

/// Every run, by instance and solver.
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

/// The runs of one solver with one set of parameters.
#[derive(Clone, Debug, PartialEq)]
pub struct Series {
    pub solver: String,
    pub parameters: Map<String, Value>,
    /// In seed order.
    pub records: Vec<Record>,
}

/// A run without its routes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Record {
    pub seed: u64,
    pub observation: Observation,
    pub shape: Option<Shape>,
    pub iterations: u64,
    pub seconds: f64,
}

impl Record {
    pub fn value(&self, measure: Measure) -> Option<f64> {
        match measure {
            Measure::Distance => self.observation.map(|run| run.cost),
            _ => measure.of_shape(self.shape?),
        }
    }
}

impl Series {
    pub fn new(plan: &Plan, trials: &[Trial]) -> Self {
        let record = |trial: &Trial| Record {
            seed: trial.seed,
            observation: trial.observation(),
            shape: trial.shape,
            iterations: trial.outcome.iterations,
            seconds: trial.outcome.seconds,
        };
        let solver = plan.method.name.to_owned();
        let parameters = plan.parameters.to_map();
        Self { solver, parameters, records: trials.iter().map(record).collect() }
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
}

impl Section {
    /// The solver's name, and the values that set it apart from other series of that solver.
    pub fn label(&self, series: &Series) -> String {
        let mut label = series.solver.clone();
        for (key, value) in &series.parameters {
            let mut namesakes = self.series.iter().filter(|other| other.solver == series.solver);
            if namesakes.any(|other| other.parameters.get(key) != Some(value)) {
                let text = value.to_string();
                label += &format!(" {key}={}", text.trim_matches('"').trim_end_matches(".0"));
            }
        }
        label
    }

    pub fn summary(&self, series: &Series) -> Summary {
        Summary::of(&series.observations(), self.objective)
    }

    /// Each pair of series that both have runs, with their labels.
    pub fn comparisons(&self) -> impl Iterator<Item = (String, String, Comparison, Option<ShapeComparison>)> {
        let mut pairs = Vec::new();
        for (index, a) in self.series.iter().enumerate() {
            for b in &self.series[index + 1..] {
                if let Some(comparison) = Comparison::of(&a.observations(), &b.observations(), self.objective) {
                    let shapes = ShapeComparison::of_shapes(&a.shapes(), &b.shapes());
                    pairs.push((self.label(a), self.label(b), comparison, shapes));
                }
            }
        }
        pairs.into_iter()
    }
}

impl Findings {
    pub fn series(&self) -> impl Iterator<Item = (&Section, &Series)> {
        self.sections.iter().flat_map(|section| section.series.iter().map(move |series| (section, series)))
    }

    /// Best, mean and worst, a row for each instance and solver.
    pub fn summary_table(&self) -> Table {
        let header = [
            "Instance",
            "Solver",
            "Runs",
            "Infeasible",
            "Best known",
            "Best",
            "Mean",
            "Worst",
            "Deviation",
            "Fewest vehicles",
            "Mean vehicles",
            "Most vehicles",
            "Turns",
            "Crossings",
            "Width",
        ];
        let mut table = Table::new(&header, 2);
        let decimals = |value: f64| format!("{value:.2}");
        for (section, series) in self.series() {
            let Summary { runs, infeasible, spread } = section.summary(series);
            let mut row =
                vec![section.instance.clone(), section.label(series), runs.to_string(), infeasible.to_string()];
            row.push(section.best_known.map(decimals).unwrap_or_default());
            if let Some(spread) = spread {
                row.extend([spread.best.cost, spread.mean, spread.worst.cost, spread.deviation].map(decimals));
                if section.objective == Objective::Fleet {
                    let fewest = spread.best.vehicles;
                    let most = spread.worst.vehicles;
                    row.extend([fewest.to_string(), decimals(spread.mean_vehicles), most.to_string()]);
                }
            }
            row.resize(header.len() - Measure::SHAPES.len(), String::new());
            row.extend(Measure::SHAPES.map(|measure| mean(&series.values(measure)).map(decimals).unwrap_or_default()));
            table.push(row);
        }
        table.without_empty_columns()
    }

    /// A row for each run, in full precision. An infeasible run has no cost.
    pub fn runs_table(&self) -> Table {
        let header = [
            "instance",
            "solver",
            "seed",
            "feasible",
            "cost",
            "vehicles",
            "iterations",
            "seconds",
            "turns",
            "crossings",
            "width",
        ];
        let mut table = Table::new(&header, 2);
        for (section, series) in self.series() {
            let label = section.label(series);
            for record in &series.records {
                let Record { seed, observation, iterations, seconds, .. } = *record;
                let value = |measure| record.value(measure).map(|value| value.to_string()).unwrap_or_default();
                table.push(vec![
                    section.instance.clone(),
                    label.clone(),
                    seed.to_string(),
                    observation.is_some().to_string(),
                    observation.map(|run| run.cost.to_string()).unwrap_or_default(),
                    observation.map(|run| run.vehicles.to_string()).unwrap_or_default(),
                    iterations.to_string(),
                    seconds.to_string(),
                    value(Measure::Turns),
                    value(Measure::Crossings),
                    value(Measure::Width),
                ]);
            }
        }
        table
    }

    /// It holds no timings, so the same runs always give the same object.
    pub fn to_json(&self) -> Value {
        let tests = self.sections.iter().flat_map(|section| {
            section.comparisons().map(|(a, b, comparison, shapes)| {
                json!({
                    "instance": section.instance,
                    "a": a,
                    "b": b,
                    "p_value": comparison.test.p_value,
                    "u": comparison.test.u,
                    "effect_size": comparison.test.superiority,
                    "verdict": comparison.verdict(&a, &b),
                    "shapes": shapes.as_ref().map(shapes_json),
                    "shape_verdict": shapes.map(|shapes| shapes.verdict(&a, &b)),
                })
            })
        });
        let results = self.series().map(|(section, series)| series_json(section, series));
        json!({ "results": results.collect::<Value>(), "tests": tests.collect::<Value>() })
    }
}

fn shapes_json(shapes: &ShapeComparison) -> Map<String, Value> {
    let mut tests = Map::new();
    for shape in &shapes.tests {
        let test = json!({
            "means": shape.means,
            "p_value": shape.test.p_value,
            "u": shape.test.u,
            "effect_size": shape.test.superiority,
        });
        tests.insert(shape.measure.name().to_owned(), test);
    }
    tests
}

fn series_json(section: &Section, series: &Series) -> Value {
    let Summary { runs, infeasible, spread } = section.summary(series);
    let each = |figure: fn(Attained) -> Value| -> Value {
        series.records.iter().map(|record| record.observation.map(figure)).collect()
    };
    json!({
        "instance": section.instance,
        "solver": series.solver,
        "label": section.label(series),
        "parameters": series.parameters,
        "objective": section.objective,
        "runs": runs,
        "infeasible": infeasible,
        "seeds": series.records.iter().map(|record| record.seed).collect::<Value>(),
        "costs": each(|run| run.cost.into()),
        "vehicles": each(|run| run.vehicles.into()),
        "turns": series.records.iter().map(|record| record.shape.map(|shape| shape.turns)).collect::<Value>(),
        "crossings": series.records.iter().map(|record| record.shape.map(|shape| shape.crossings)).collect::<Value>(),
        "widths": series.records.iter().map(|record| record.value(Measure::Width)).collect::<Value>(),
        "best": spread.map(|spread| spread.best.cost),
        "mean": spread.map(|spread| spread.mean),
        "worst": spread.map(|spread| spread.worst.cost),
        "deviation": spread.map(|spread| spread.deviation),
        "quartiles": spread.map(|spread| spread.quartiles),
        "mean_vehicles": spread.map(|spread| spread.mean_vehicles),
        "best_known": section.best_known,
    })
}
