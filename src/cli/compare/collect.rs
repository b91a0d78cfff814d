//! `compare --from`: findings from the output of `solve --json`.

use std::path::Path;

use super::entries::Entry;
use super::lines::{self, InstanceLines, Line};
use super::{Args, Result, Study, labels, locate, output, recheck};
use crate::model::counted;
use crate::study::{Findings, Results, Section, Series};

/// With FILEs, the study that the other arguments describe; without, all that the file holds.
pub fn findings(path: &Path, args: &Args, study: &Study) -> Result<Findings> {
    let found = lines::read(path).map_err(|error| format!("{}: {error}", path.display()))?;
    let collector = Collector { path, args, study };
    let findings = if args.files.is_empty() { collector.everything(found)? } else { collector.planned(&found)? };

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

struct Collector<'a> {
    path: &'a Path,
    args: &'a Args,
    study: &'a Study,
}

impl Collector<'_> {
    /// Every instance. If the arguments name any entries, only those.
    fn everything(&self, mut found: Vec<InstanceLines>) -> Result<Findings> {
        for namesakes in found.chunk_by_mut(|a, b| a.first().instance == b.first().instance) {
            namesakes.sort_by_key(origin);
        }
        let names: Vec<_> = found.iter().map(|lines| (lines.first().instance.clone(), origin(lines))).collect();
        let mut sections = Vec::new();
        for (lines, label) in found.iter().zip(labels::distinct(&names)) {
            let mut section = self.section(lines, label)?;
            if self.args.names_entries() {
                section.series = chosen(&section.series, &self.study.entries);
            }
            sections.push(section);
        }
        Ok(Findings { sections })
    }

    /// Fills each series of the study with its runs.
    fn planned(&self, found: &[InstanceLines]) -> Result<Findings> {
        let mut findings = self.study.findings(&Results::default());
        for (place, section) in findings.sections.iter_mut().enumerate() {
            let Some(lines) = self.lines_on(place, found) else { continue };
            let collected = self.section(lines, section.instance.clone())?;
            section.best_known = collected.best_known;
            for series in &mut section.series {
                let is_same = |other: &&Series| other.solver == series.solver && other.parameters == series.parameters;
                series.records = collected.series.iter().find(is_same).map_or(Vec::new(), |same| same.records.clone());
            }
        }
        Ok(findings)
    }

    /// The lines on one of the study's instances, or else on its only namesake.
    fn lines_on<'a>(&self, place: usize, found: &'a [InstanceLines]) -> Option<&'a InstanceLines> {
        let instances = &self.study.instances;
        if let Some(lines) = found.iter().find(|lines| locate::belong_to(lines, &instances[place])) {
            return Some(lines);
        }
        let name = instances[place].instance.name();
        let is_free = |lines: &&InstanceLines| instances.iter().all(|other| !locate::belong_to(lines, other));
        let namesakes: Vec<_> = found.iter().filter(|lines| lines.first().instance == name).filter(is_free).collect();
        let [lines] = namesakes[..] else { return None };
        if lines.first().objective != instances[place].instance.rules().objective {
            return None;
        }
        let solved = origin(lines);
        output::remark(format_args!("Warning: the runs on {name} were made on {solved}, which is not the one given."));
        Some(lines)
    }

    /// The runs on one instance, rechecked if it can be found.
    fn section(&self, lines: &InstanceLines, label: String) -> Result<Section> {
        let located = locate::instance(lines, self.path, self.args, self.study)?;
        warn_of_trust(lines, &label, located.as_ref().err());
        let record = |line: &Line| match &located {
            Ok(loaded) => recheck::record(line, loaded).map_err(|cause| format!("{}: {cause}", self.path.display())),
            Err(_) => Ok(recheck::on_trust(line)),
        };
        let mut series = Vec::new();
        for runs in &lines.by_entry {
            series.push(Series {
                name: None,
                solver: runs[0].solver.clone(),
                parameters: runs[0].parameters.clone(),
                records: runs.iter().map(record).collect::<std::result::Result<_, _>>()?,
            });
        }
        let best_known = match &located {
            Ok(loaded) => loaded.best_known.map(|known| known.cost),
            Err(_) => lines.first().best_known,
        };
        Ok(Section { instance: label, objective: lines.first().objective, best_known, series })
    }
}

/// The file and the options that the lines were run with, as far as they tell.
fn origin(lines: &InstanceLines) -> String {
    match &lines.first().source {
        Some(source) => [std::slice::from_ref(&source.file), &source.options].concat().join(" "),
        None => lines.first().instance.clone(),
    }
}

/// Says which costs can't be rechecked. `missing` is why the instance was not found.
fn warn_of_trust(lines: &InstanceLines, label: &str, missing: Option<&String>) {
    let without_routes = lines.all().filter(|line| line.stated().is_some() && line.routes.is_none()).count();
    if let Some(cause) = missing {
        output::remark(format_args!(
            "Warning: the costs on {label} are not rechecked, and have no shapes, as the instance was not found \
             ({cause}). Give its file and the plan's other arguments along with --from."
        ));
    } else if without_routes > 0 {
        let runs = counted(without_routes, "run");
        output::remark(format_args!("Warning: {runs} on {label} came without routes, and can't be rechecked."));
    }
}

/// For a named entry, the series with exactly its values. For any other, the rest of its solver's.
fn chosen(found: &[Series], entries: &[Entry]) -> Vec<Series> {
    let is_of = |series: &Series, entry: &Entry| {
        series.solver == entry.method.name && series.parameters == entry.parameters.to_map()
    };
    let has_name = |series: &Series| entries.iter().any(|entry| entry.name.is_some() && is_of(series, entry));
    let mut chosen = Vec::new();
    for entry in entries {
        if entry.name.is_some() {
            let same = found.iter().find(|series| is_of(series, entry));
            chosen.push(Series {
                name: entry.name.clone(),
                solver: entry.method.name.to_owned(),
                parameters: entry.parameters.to_map(),
                records: same.map_or(Vec::new(), |same| same.records.clone()),
            });
        } else {
            let of_solver = found.iter().filter(|series| series.solver == entry.method.name);
            chosen.extend(of_solver.filter(|series| is_of(series, entry) || !has_name(series)).cloned());
        }
    }
    chosen
}
