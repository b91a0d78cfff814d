//! `petals reproduce`.

use std::num::{NonZeroU64, NonZeroUsize};
use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use serde_json::json;

use super::options::MAX_THREADS;
use super::{Exit, Result, destinations, options, output};
use crate::formats;
use crate::platform::background::block_on;
use crate::reproduce::{Reproduction, Shelf, Size};
use crate::runner::{Limits, available_cores};
use crate::scene::chart::View;
use crate::scene::{Pos, Style, export};
use crate::study::{Format, StudyError, Table, Workers};

const PLOT_SIZE: Pos = Pos::new(900.0, 520.0);

#[derive(Debug, clap::Args)]
pub struct Args {
    /// An experiment's name, or its TOML file; without one, the experiments are listed
    #[arg(value_name = "NAME|FILE")]
    name: Option<PathBuf>,
    /// How to print the report; csv prints the figures alone
    #[arg(long, value_enum, default_value_t, conflicts_with = "json")]
    format: Format,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    run: RunArgs,
}

#[derive(Debug, clap::Args)]
#[group(requires = "name")]
struct RunArgs {
    /// Run a short version, which fits in a minute
    #[arg(long)]
    quick: bool,
    /// Write our figures and the paper's to a CSV file
    #[arg(long, value_name = "F")]
    csv: Option<PathBuf>,
    /// Draw the plot or the maps, as .svg or .png
    #[arg(long, value_name = "F")]
    plot: Option<PathBuf>,
    /// Fetch the instances from here [default: PETALS_MIRROR, if set]
    #[arg(long, value_name = "ADDRESS|FOLDER")]
    mirror: Option<String>,
    /// Runs of each method on each instance [default: the experiment's]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    runs: Option<NonZeroUsize>,
    /// Run only these instances or groups
    #[arg(long, value_name = "A,B", value_delimiter = ',')]
    instances: Vec<String>,
    /// Run only these methods, by their names in the tables
    #[arg(long, value_name = "A,B", value_delimiter = ',')]
    entrants: Vec<String>,
    /// Stop each run after this many iterations
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    iterations: Option<NonZeroU64>,
    /// Give each run this long
    #[arg(long, value_name = "SECONDS", value_parser = options::seconds, allow_negative_numbers = true)]
    time: Option<Duration>,
    /// Seed of the first run [default: 1]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    seed: Option<u64>,
    /// Runs at once [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=MAX_THREADS))]
    #[arg(allow_negative_numbers = true)]
    threads: Option<u16>,
}

pub fn run(args: &Args) -> Result {
    let shelf = Shelf::load(&formats::data_folder());
    let Some(name) = &args.name else { return list(&shelf, args) };
    let unstarted = Reproduction::new(shelf.find(name)?, &args.run.size())?;
    destinations::check_extension("--plot", args.run.plot.as_deref(), &["svg", "png"])?;
    destinations::check(args.run.csv.iter().chain(&args.run.plot), &unstarted.experiment.inputs())?;

    let (reproduction, ending) = watch(&unstarted, &args.run);
    report(args, &reproduction)?;
    // After the report, so that a failure loses neither the other runs nor the paper's figures.
    ending?;
    if reproduction.runs_planned() == 0 {
        return Err(format!("nothing was run. {}", reproduction.missing().first().map_or("", String::as_str)).into());
    }
    Ok(if reproduction.has_feasible_run() { Exit::Done } else { Exit::Infeasible })
}

impl RunArgs {
    fn size(&self) -> Size {
        Size {
            quick: self.quick,
            runs: self.runs,
            limits: Limits { iterations: self.iterations.map(NonZeroU64::get), time: self.time },
            seed: self.seed.unwrap_or(1),
            instances: self.instances.clone(),
            entrants: self.entrants.clone(),
        }
    }
}

fn list(shelf: &Shelf, args: &Args) -> Result {
    for error in &shelf.unreadable {
        output::remark(format_args!("Note: {error}"));
    }
    if args.json {
        let experiments: Vec<_> = shelf.experiments.iter().map(|experiment| experiment.to_json()).collect();
        output::print_json(&json!({ "experiments": experiments }))?;
        return Ok(Exit::Done);
    }
    let mut table = Table::new(&["Name", "Experiment", "Source"], 3);
    for experiment in &shelf.experiments {
        table.push(vec![experiment.name.clone(), experiment.title.clone(), experiment.source()]);
    }
    output::print(table.write(args.format))?;
    if args.format == Format::Text {
        output::print("\n`petals reproduce NAME` runs one, and --quick shortens it to fit in a minute.")?;
        output::print(format_args!("Experiments of your own go in {}.", shelf.folder.display()))?;
    }
    Ok(Exit::Done)
}

/// Runs under a progress bar, until done or Ctrl+C.
fn watch(unstarted: &Reproduction, args: &RunArgs) -> (Reproduction, std::result::Result<(), StudyError>) {
    let threads = args.threads.map_or_else(available_cores, usize::from);
    let workers = Workers { threads, cancel: output::interruption() };
    let bar = output::progress_bar(Some(unstarted.runs_planned() as u64));
    bar.set_message(unstarted.progress_in_words());
    bar.enable_steady_tick(Duration::from_millis(500));
    let shared = Mutex::new(unstarted.clone());
    let work = unstarted.run(args.mirror.as_deref(), workers, |news| {
        let mut reproduction = shared.lock().unwrap_or_else(PoisonError::into_inner);
        reproduction.record(news);
        bar.set_length(reproduction.runs_planned() as u64);
        bar.set_position(reproduction.runs_done() as u64);
        bar.set_message(reproduction.progress_in_words());
    });
    let ending = block_on(work);
    (shared.into_inner().unwrap_or_else(PoisonError::into_inner), ending)
}

/// Prints and writes all that was asked for, even if a part of it fails.
fn report(args: &Args, reproduction: &Reproduction) -> Result<()> {
    let printed = match args.format {
        _ if args.json => output::print_json(&reproduction.to_json()),
        format => output::print(reproduction.write(format)),
    };
    if args.format == Format::Csv {
        let verdicts = reproduction.judgements().into_iter().map(|judgement| judgement.in_words());
        for remark in verdicts.chain(reproduction.notes()) {
            output::remark(remark);
        }
    }
    let write_csv = |path: &PathBuf| formats::write_atomically(path, (reproduction.to_csv() + "\n").as_bytes());
    let draw = |path: &PathBuf| {
        let bars = || reproduction.figure(Style::LIGHT.palette).draw(&View::default(), PLOT_SIZE, Style::LIGHT);
        let maps = reproduction.has_maps().then(|| reproduction.maps(PLOT_SIZE, Style::LIGHT));
        export::write_picture(path, &maps.flatten().unwrap_or_else(bars))
    };
    if reproduction.has_maps() && args.run.plot.is_none() {
        output::remark("Note: --plot F.png or --plot F.svg draws this experiment's routes.");
    }
    let table = args.run.csv.as_ref().map(write_csv);
    let plot = args.run.plot.as_ref().map(draw);
    table.transpose()?;
    plot.transpose()?;
    printed
}
