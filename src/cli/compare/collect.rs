//! `compare --from`: findings from the output of `solve --json`, in any order.

use std::collections::btree_map::{BTreeMap, Entry};
use std::fs::File;
use std::io::{self, BufRead, BufReader};
use std::path::Path;

use serde::Deserialize;
use serde_json::{Map, Value};

use super::{Args, Result, Study, output};
use crate::model::{Objective, Rounding, counted};
use crate::solvers::METHODS;
use crate::study::{Attained, Findings, Record, Results, Section, Series};

/// What is needed of one line.
#[derive(Deserialize)]
struct Line {
    instance: String,
    solver: String,
    seed: u64,
    parameters: Map<String, Value>,
    feasible: bool,
    cost: Option<f64>,
    vehicles: Option<usize>,
    iterations: u64,
    seconds: f64,
    best_known: Option<f64>,
    #[serde(default)]
    objective: Objective,
    #[serde(default)]
    rounding: Rounding,
}

/// The lines of one solver, with one set of parameters, on one instance; by seed.
type Group = BTreeMap<u64, Line>;

/// With FILEs, the study that the other arguments describe; without, all that the file holds.
pub fn findings(path: &Path, args: &Args, study: &Study) -> Result<Findings> {
    let groups = read(path).map_err(|error| format!("{}: {error}", path.display()))?;
    let mut findings = gather(groups)?;
    if !args.files.is_empty() {
        findings = select(&findings, study.findings(&Results::default()));
    } else if !args.solvers.is_empty() || !args.presets.is_empty() {
        let wanted = args.entrants()?;
        for section in &mut findings.sections {
            let runs_of = |name| section.series.iter().filter(move |series| series.solver == name).cloned();
            section.series = wanted.iter().flat_map(|(method, _)| runs_of(method.name)).collect();
        }
    }

    let most = findings.series().map(|(_, series)| series.records.len()).max().filter(|&most| most > 0);
    let most = most.ok_or_else(|| format!("{} holds no runs of this study", path.display()))?;
    let expected = args.runs.map_or(most, usize::from);
    for (section, series) in findings.series().filter(|(_, series)| series.records.len() != expected) {
        let label = section.label(series);
        let runs = counted(series.records.len(), "run");
        output::remark(format_args!("Warning: {label} has {runs} on {}, not {expected}.", section.instance));
    }
    Ok(findings)
}

/// The groups, with instances in natural order and solvers in the order of `petals solvers`.
fn read(path: &Path) -> Result<impl Iterator<Item = Group> + use<>> {
    let input: Box<dyn BufRead> =
        if path == Path::new("-") { Box::new(io::stdin().lock()) } else { Box::new(BufReader::new(File::open(path)?)) };
    let mut groups = BTreeMap::<_, Group>::new();
    for (number, text) in (1..).zip(input.lines()) {
        let text = text?;
        if text.trim().is_empty() {
            continue;
        }
        let line: Line = serde_json::from_str(text.trim_start_matches('\u{feff}')).map_err(|error| {
            let cause = error.to_string().replace(" at line 1 column ", " at column ");
            format!("line {number} is not the output of `petals solve --json`: {cause}")
        })?;
        if line.feasible && line.record().observation.is_none() {
            return Err(format!("line {number} is feasible, but lacks a cost or vehicles").into());
        }
        let place = METHODS.iter().position(|method| method.name == line.solver);
        let solver = (place, line.solver.clone(), serde_json::to_string(&line.parameters)?);
        match groups.entry((natural(&line.instance), line.instance.clone(), solver)).or_default().entry(line.seed) {
            Entry::Vacant(entry) => _ = entry.insert(line),
            // A job that was tried twice counts once.
            Entry::Occupied(entry) if entry.get().record().observation == line.record().observation => {}
            Entry::Occupied(_) => {
                let run = format!("seed {} of {} on {}", line.seed, line.solver, line.instance);
                return Err(format!("line {number} gives {run} again, with another result").into());
            }
        }
    }
    Ok(groups.into_values())
}

/// A key that puts vrpnc9 before vrpnc10.
fn natural(name: &str) -> Vec<(usize, Vec<u8>)> {
    let parts = name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit());
    parts.map(|part| (part.len(), part.to_vec())).collect()
}

fn gather(groups: impl Iterator<Item = Group>) -> Result<Findings> {
    let groups: Vec<Vec<Line>> = groups.map(|group| group.into_values().collect()).collect();
    let series = |lines: &Vec<Line>| Series {
        solver: lines[0].solver.clone(),
        parameters: lines[0].parameters.clone(),
        records: lines.iter().map(Line::record).collect(),
    };
    let section = |groups: &[Vec<Line>]| {
        let Line { ref instance, objective, rounding, best_known, .. } = groups[0][0];
        if groups.iter().flatten().any(|line| (line.objective, line.rounding) != (objective, rounding)) {
            return Err(format!("the runs on {instance} differ in their objective or rounding").into());
        }
        Ok(Section { instance: instance.clone(), objective, best_known, series: groups.iter().map(series).collect() })
    };
    let sections = groups.chunk_by(|a, b| a[0].instance == b[0].instance).map(section);
    Ok(Findings { sections: sections.collect::<Result<_>>()? })
}

/// Fills each series of `planned` with its runs.
fn select(found: &Findings, mut planned: Findings) -> Findings {
    for section in &mut planned.sections {
        for series in &mut section.series {
            let same = |(place, other): &(&Section, &Series)| {
                (&place.instance, place.objective) == (&section.instance, section.objective)
                    && (&other.solver, &other.parameters) == (&series.solver, &series.parameters)
            };
            series.records = found.series().find(same).map(|(_, other)| other.records.clone()).unwrap_or_default();
        }
    }
    planned
}

impl Line {
    fn record(&self) -> Record {
        let attained = self.vehicles.zip(self.cost).map(|(vehicles, cost)| Attained { vehicles, cost });
        let observation = attained.filter(|_| self.feasible);
        Record { seed: self.seed, observation, shape: None, iterations: self.iterations, seconds: self.seconds }
    }
}
