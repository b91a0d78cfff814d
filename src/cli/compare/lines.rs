//! Reading what many `solve --json` commands printed, in any order.

use std::collections::btree_map::{BTreeMap, Entry};
use std::fs::File;
use std::io::{self, BufRead, BufReader};
use std::path::Path;

use serde::Deserialize;
use serde_json::{Map, Value};

use super::Result;
use crate::cli::source::Source;
use crate::model::{Objective, Rounding, Solution};
use crate::solvers::{Method, methods};
use crate::study::{Attained, Observation};

/// What is needed of one line.
#[derive(Deserialize)]
pub struct Line {
    /// Its place in the file, from 1.
    #[serde(skip)]
    pub number: usize,
    pub instance: String,
    /// `None` from an earlier release, or from another program.
    pub source: Option<Source>,
    pub solver: String,
    pub seed: u64,
    pub parameters: Map<String, Value>,
    feasible: bool,
    cost: Option<f64>,
    vehicles: Option<usize>,
    pub routes: Option<Solution>,
    pub iterations: u64,
    pub seconds: f64,
    pub best_known: Option<f64>,
    #[serde(default)]
    pub objective: Objective,
    #[serde(default)]
    pub rounding: Rounding,
}

/// The lines on one instance. There is at least one.
pub struct InstanceLines {
    /// Those of each solver and set of parameters, in seed order.
    pub by_entry: Vec<Vec<Line>>,
}

impl Line {
    /// What the line says that its run reached.
    pub fn stated(&self) -> Observation {
        let attained = self.vehicles.zip(self.cost).map(|(vehicles, cost)| Attained { vehicles, cost });
        attained.filter(|_| self.feasible)
    }

    pub fn digest(&self) -> Option<&str> {
        self.source.as_ref().map(|source| source.digest.as_str())
    }

    fn parse(number: usize, text: &str) -> Result<Self> {
        let line: Self = serde_json::from_str(text.trim_start_matches('\u{feff}')).map_err(|error| {
            let cause = error.to_string().replace(" at line 1 column ", " at column ");
            format!("line {number} is not the output of `petals solve --json`: {cause}")
        })?;
        if line.feasible && line.stated().is_none() {
            return Err(format!("line {number} is feasible, but lacks a cost or vehicles").into());
        }
        if line.stated().is_some_and(|run| run.cost < 0.0) {
            return Err(format!("line {number} has a negative cost").into());
        }
        // A parameter that is newer than the line was at its default.
        let defaults = Method::named(&line.solver).map(|method| method.defaults().to_map());
        let mut parameters = defaults.unwrap_or_default();
        parameters.extend(line.parameters);
        Ok(Self { number, parameters, ..line })
    }
}

impl InstanceLines {
    /// It can stand for the rest in all that concerns the instance.
    pub fn first(&self) -> &Line {
        &self.by_entry[0][0]
    }

    pub fn all(&self) -> impl Iterator<Item = &Line> {
        self.by_entry.iter().flatten()
    }
}

/// With instances in natural order, and solvers in the order of `petals solvers`.
pub fn read(path: &Path) -> Result<Vec<InstanceLines>> {
    let input: Box<dyn BufRead> =
        if path == Path::new("-") { Box::new(io::stdin().lock()) } else { Box::new(BufReader::new(File::open(path)?)) };
    let mut sorted = BTreeMap::<_, BTreeMap<_, BTreeMap<u64, Line>>>::new();
    for (number, text) in (1..).zip(input.lines()) {
        let text = text?;
        if text.trim().is_empty() {
            continue;
        }
        let line = Line::parse(number, &text)?;
        let instance = (natural(&line.instance), line.digest().map(str::to_owned));
        let place = methods().into_iter().position(|method| method.name == line.solver);
        let entry = (place, line.solver.clone(), serde_json::to_string(&line.parameters)?);
        match sorted.entry(instance).or_default().entry(entry).or_default().entry(line.seed) {
            Entry::Vacant(seed) => _ = seed.insert(line),
            // A job that was tried twice counts once.
            Entry::Occupied(earlier) if earlier.get().stated() == line.stated() => {}
            Entry::Occupied(_) => {
                let run = format!("seed {} of {} on {}", line.seed, line.solver, line.instance);
                return Err(format!("line {number} gives {run} again, with another result").into());
            }
        }
    }

    let mut instances = Vec::new();
    for entries in sorted.into_values() {
        let lines =
            InstanceLines { by_entry: entries.into_values().map(|seeds| seeds.into_values().collect()).collect() };
        let first = lines.first();
        if lines.all().any(|line| (line.objective, line.rounding) != (first.objective, first.rounding)) {
            return Err(format!("the runs on {} differ in their objective or rounding", first.instance).into());
        }
        instances.push(lines);
    }
    Ok(instances)
}

/// A key that puts vrpnc9 before vrpnc10.
fn natural(name: &str) -> Vec<(usize, Vec<u8>)> {
    let parts = name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit());
    parts.map(|part| (part.len(), part.to_vec())).collect()
}
