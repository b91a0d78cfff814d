//! `petals compare`.

mod collect;
mod commands;

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use super::options::{InstanceOptions, RunOptions};
use super::presets::{self, Named};
use super::{Exit, Result, output};
use crate::formats::{self, Loaded};
use crate::model::{Objective, counted};
use crate::platform::background::block_on;
use crate::runner::Plan;
use crate::solvers::{Method, Parameters, aco};
use crate::study::{Batch, Findings, Format, Results, Section, Series, StudyError, Workers, box_plots};

const DEFAULT_RUNS: usize = 40;
/// More runs than this are a slip of the keyboard.
const MAX_RUNS: usize = 1_000_000;

#[derive(Debug, clap::Args)]
pub struct Args {
    /// Paths, or the names of samples or downloaded benchmarks
    #[arg(value_name = "FILE", required_unless_present = "from")]
    files: Vec<PathBuf>,
    /// The solvers [default: aco,aco-fa]
    #[arg(long, alias = "solver", value_name = "A,B", value_delimiter = ',')]
    solvers: Vec<String>,
    /// Run the solvers under paper or classroom, or add the solver and values of a saved preset; repeatable
    #[arg(long = "preset", value_name = "NAME|FILE")]
    presets: Vec<PathBuf>,
    /// Runs of each solver on each instance, from --seed onward [default: 40]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    runs: Option<NonZeroUsize>,
    /// How to print the table; all but text print nothing else
    #[arg(long, value_enum, default_value_t, conflicts_with = "json")]
    format: Format,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    /// Write every run to a CSV file
    #[arg(long, value_name = "F")]
    csv: Option<PathBuf>,
    /// Draw box plots
    #[arg(long, value_name = "F.svg")]
    plot: Option<PathBuf>,
    /// Run nothing, but print a `petals solve` command for each run
    #[arg(long, conflicts_with_all = ["from", "format", "json", "csv", "plot"])]
    plan: bool,
    /// Run nothing, but report on what those commands printed; - is standard input
    #[arg(long, value_name = "FILE")]
    from: Option<PathBuf>,
    #[command(flatten)]
    run: RunOptions,
    #[command(flatten)]
    instance: InstanceOptions,
}

/// Every solver on every instance.
struct Study {
    instances: Vec<Loaded>,
    /// Its plans go instance by instance.
    batch: Batch,
}

pub fn run(args: &Args) -> Result {
    if args.plot.as_ref().is_some_and(|path| !path.extension().is_some_and(|end| end.eq_ignore_ascii_case("svg"))) {
        return Err("--plot writes SVG, so the name must end in .svg".into());
    }
    for path in args.csv.iter().chain(&args.plot) {
        check_destination(path)?;
    }
    let study = Study::new(args)?;
    if args.plan {
        output::print(commands::all(args, &study)?)?;
        return Ok(Exit::Done);
    }

    let (findings, ending) = match &args.from {
        Some(path) => (collect::findings(path, args, &study)?, Ok(())),
        None => study.watch(args.run.threads()),
    };
    report(args, &findings)?;
    // After the report, so that a solver's failure doesn't lose the other runs.
    ending?;
    let feasible = findings.series().flat_map(|(_, series)| &series.records).any(|run| run.observation.is_some());
    Ok(if feasible { Exit::Done } else { Exit::Infeasible })
}

/// Refuses, ahead of a long study, a file that plainly can't be written after it.
pub(super) fn check_destination(path: &Path) -> Result<()> {
    let cause = match path.parent() {
        _ if path.is_dir() => "it is a folder",
        Some(folder) if !folder.as_os_str().is_empty() && !folder.is_dir() => "its folder does not exist",
        _ => return Ok(()),
    };
    Err(format!("cannot write {}: {cause}", path.display()).into())
}

impl Args {
    /// Each solver with its parameters.
    fn entrants(&self) -> Result<Vec<(&'static Method, Parameters)>> {
        let mut methods = self.solvers.iter().map(|name| Ok(Method::named(name)?)).collect::<Result<Vec<_>>>()?;
        let mut built_in = Vec::new();
        let mut saved = Vec::new();
        for word in &self.presets {
            match Named::find(word)? {
                Named::BuiltIn(preset) => built_in.push(preset),
                Named::Saved(preset) => saved.push((preset.method, preset.parameters)),
            }
        }
        if methods.is_empty() && (saved.is_empty() || !built_in.is_empty()) {
            methods = vec![&aco::ACO, &aco::ACO_FA];
        }

        let mut entrants = Vec::new();
        for method in methods {
            if built_in.is_empty() {
                entrants.push((method, method.defaults()));
            }
            for &preset in &built_in {
                entrants.push((method, presets::built_in(preset, method)));
            }
        }
        entrants.extend(saved);
        self.run.assign(&mut entrants)?;
        Ok(entrants)
    }
}

impl Study {
    fn new(args: &Args) -> Result<Self> {
        let entrants = args.entrants()?;
        let seed = args.run.seed;
        let limits = args.run.limits();
        let runs = args.runs.map_or(DEFAULT_RUNS, NonZeroUsize::get);
        if runs > MAX_RUNS {
            return Err(format!("--runs takes at most {MAX_RUNS}").into());
        }
        seed.checked_add(runs as u64 - 1).ok_or("--seed is too large to count on from")?;
        let mut study = Self { instances: Vec::new(), batch: Batch { plans: Vec::new(), runs } };
        for file in &args.files {
            let loaded = args.instance.open(file)?.loaded;
            for (method, parameters) in entrants.iter().cloned() {
                method.accepts(&loaded.instance).map_err(|error| format!("{}: {error}", file.display()))?;
                study.batch.plans.push(Plan { parameters, seed, limits, ..Plan::new(loaded.instance.clone(), method) });
            }
            for note in &loaded.notes {
                output::remark(format_args!("Note on {}: {note}", file.display()));
            }
            study.instances.push(loaded);
        }
        Ok(study)
    }

    /// Which instance a plan is for.
    fn instance_of(&self, plan: usize) -> usize {
        plan * self.instances.len() / self.batch.plans.len()
    }

    /// Runs under a progress bar, until done or Ctrl+C.
    fn watch(&self, threads: usize) -> (Findings, std::result::Result<(), StudyError>) {
        let total = self.batch.run_count();
        let bar = output::progress_bar(Some(total as u64));
        let results = Mutex::new(Results::default());
        let work = self.batch.run(Workers { threads, cancel: output::interruption() }, |plan, trial| {
            results.lock().unwrap_or_else(PoisonError::into_inner).record(plan, trial);
            bar.inc(1);
            bar.set_message(format!("{} of {total} runs", bar.position()));
        });
        let ending = block_on(work);
        drop(bar);
        let results = results.into_inner().unwrap_or_else(PoisonError::into_inner);
        if results.run_count() < total {
            output::remark(format_args!("Stopped after {} of {}.", results.run_count(), counted(total, "run")));
        }
        for (index, Plan { method, instance, .. }) in self.batch.plans.iter().enumerate() {
            if let Some(caveat) = results.trials(index).iter().find_map(|trial| trial.outcome.caveat.as_ref()) {
                output::remark(format_args!("Note on {} for {}: {caveat}", method.name, instance.name()));
            }
        }
        (self.findings(&results), ending)
    }

    fn findings(&self, results: &Results) -> Findings {
        let section = |loaded: &Loaded| Section {
            instance: loaded.instance.name().to_owned(),
            objective: loaded.instance.rules().objective,
            best_known: loaded.best_known.as_ref().map(|known| known.cost),
            series: Vec::new(),
        };
        let mut sections: Vec<_> = self.instances.iter().map(section).collect();
        for (index, plan) in self.batch.plans.iter().enumerate() {
            sections[self.instance_of(index)].series.push(Series::new(plan, results.trials(index)));
        }
        Findings { sections }
    }
}

/// Prints and writes all that was asked for, even if a part of it fails.
fn report(args: &Args, findings: &Findings) -> Result<()> {
    let printed = match args.format {
        _ if args.json => output::print_json(&findings.to_json()),
        Format::Text => output::print(summary(findings)),
        format => output::print(findings.summary_table().write(format)),
    };
    let write = |path: &PathBuf, text: String| formats::write_atomically(path, text.as_bytes());
    let runs = args.csv.as_ref().map(|path| write(path, findings.runs_table().write(Format::Csv) + "\n"));
    let plot = args.plot.as_ref().map(|path| write(path, box_plots(findings)));
    runs.transpose()?;
    plot.transpose()?;
    printed
}

fn summary(findings: &Findings) -> String {
    let mut remarks = Vec::new();
    if findings.sections.iter().any(|section| section.objective == Objective::Fleet) {
        remarks.push("Where vehicles are listed, they rank before distance.".to_owned());
    }
    for section in &findings.sections {
        for (a, b, comparison, shapes) in section.comparisons() {
            remarks.push(format!("{}: {}", section.instance, comparison.verdict(&a, &b)));
            remarks.extend(shapes.map(|shapes| format!("{}: {}", section.instance, shapes.verdict(&a, &b))));
        }
    }
    format!("{}\n\n{}", findings.summary_table().write(Format::Text), remarks.join("\n")).trim_end().to_owned()
}
