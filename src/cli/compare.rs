//! `petals compare`.
//!
//! Read `entries`, with `named_entry` and `labels`, and then `study`, which runs them. For runs on other machines,
//! `commands` prints a plan. `collect` reads the `lines` that come back, and has to `locate` each instance in order to
//! `recheck` them.

mod collect;
mod commands;
mod entries;
mod labels;
mod lines;
mod locate;
mod named_entry;
mod recheck;
mod study;

use std::num::NonZeroUsize;
use std::path::PathBuf;

use self::named_entry::NamedEntry;
use self::study::Study;
use super::options::{InstanceOptions, RunOptions};
use super::{Exit, Result, destinations, output};
use crate::formats;
use crate::scene::plots::{MedianCurves, box_plots};
use crate::scene::{Style, export};
use crate::study::{Findings, Format};

#[derive(Debug, clap::Args)]
pub struct Args {
    /// Paths, or the names of samples or downloaded benchmarks
    #[arg(value_name = "FILE", required_unless_present = "from")]
    files: Vec<PathBuf>,
    /// The solvers [default: aco,aco-fa]
    #[arg(long, alias = "solver", value_name = "A,B", value_delimiter = ',')]
    solvers: Vec<String>,
    /// Run the solvers under a built-in preset, or add the solver and values of a saved preset; repeatable
    #[arg(long = "preset", value_name = "NAME|FILE")]
    presets: Vec<PathBuf>,
    /// Add a solver under a name, with values of its own; preset=NAME is one such key; repeatable
    #[arg(long = "entry", value_name = "NAME=SOLVER[,KEY=VALUE…]")]
    entries: Vec<NamedEntry>,
    /// Runs of each solver on each instance, from --seed onward [default: 40]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    runs: Option<NonZeroUsize>,
    /// How to print the report; csv prints one table, without the tests
    #[arg(long, value_enum, default_value_t, conflicts_with = "json")]
    format: Format,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    /// Write every run to a CSV file
    #[arg(long, value_name = "F")]
    csv: Option<PathBuf>,
    /// Draw box plots of distance and shape, as .svg or .png
    #[arg(long, value_name = "F")]
    plot: Option<PathBuf>,
    /// Draw how the median run improves, as .svg or .png
    #[arg(long, value_name = "F", conflicts_with_all = ["plan", "from"])]
    convergence: Option<PathBuf>,
    /// Run nothing, but print a `petals solve` command for each run
    #[arg(long, conflicts_with_all = ["from", "format", "json", "csv", "plot"])]
    plan: bool,
    /// Run nothing, but recheck and report what those commands printed; - is standard input
    #[arg(long, value_name = "FILE")]
    from: Option<PathBuf>,
    #[command(flatten)]
    run: RunOptions,
    #[command(flatten)]
    instance: InstanceOptions,
}

pub fn run(args: &Args) -> Result {
    destinations::check_extension("--plot", args.plot.as_deref(), &["svg", "png"])?;
    destinations::check_extension("--convergence", args.convergence.as_deref(), &["svg", "png"])?;
    destinations::check(args.outputs(), &args.inputs())?;
    let study = Study::new(args)?;
    if args.plan {
        output::print(commands::all(args, &study)?)?;
        return Ok(Exit::Done);
    }
    if let Some(path) = &args.from {
        return report(args, &collect::findings(path, args, &study)?, &[]);
    }

    let (results, ending) = study.watch(args.run.threads());
    let findings = study.findings(&results);
    let curves = if args.convergence.is_some() { study.curves(&results, &findings) } else { Vec::new() };
    let exit = report(args, &findings, &curves)?;
    // After the report, so that a solver's failure doesn't lose the other runs.
    ending?;
    Ok(exit)
}

impl Args {
    fn names_entries(&self) -> bool {
        !(self.solvers.is_empty() && self.presets.is_empty() && self.entries.is_empty())
    }

    fn inputs(&self) -> Vec<PathBuf> {
        let entries_presets = self.entries.iter().flat_map(|entry| &entry.preset);
        self.instance.inputs(self.files.iter().chain(&self.from).chain(&self.presets).chain(entries_presets))
    }

    fn outputs(&self) -> impl Iterator<Item = &PathBuf> {
        [&self.csv, &self.plot, &self.convergence].into_iter().flatten()
    }
}

/// Prints and writes all that was asked for, even if a part of it fails.
fn report(args: &Args, findings: &Findings, curves: &[MedianCurves]) -> Result {
    let printed =
        if args.json { output::print_json(&findings.to_json()) } else { output::print(findings.write(args.format)) };
    let write = |path: &PathBuf, text: String| formats::write_atomically(path, text.as_bytes());
    let draw = |path: &PathBuf| export::write_picture(path, &MedianCurves::draw_all(curves, Style::LIGHT));
    let runs = args.csv.as_ref().map(|path| write(path, findings.runs_table().write(Format::Csv) + "\n"));
    let boxes = args.plot.as_ref().map(|path| export::write_picture(path, &box_plots(findings, Style::LIGHT)));
    let convergence = args.convergence.as_ref().map(draw);
    runs.transpose()?;
    boxes.transpose()?;
    convergence.transpose()?;
    printed?;
    let feasible = findings.series().flat_map(|(_, series)| &series.records).any(|run| run.observation.is_some());
    Ok(if feasible { Exit::Done } else { Exit::Infeasible })
}
