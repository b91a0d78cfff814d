//! `petals watch`.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::Ordering;
use std::thread;
use std::time::Duration;

use crossbeam_channel::unbounded;
use serde_json::json;

use super::options::{InstanceOptions, assignment};
use super::{Exit, Result, destinations, output};
use crate::formats::{self, InstanceFile};
use crate::model::{counted, figure};
use crate::runner::{Plan, Snapshot};
use crate::session::SavedRun;
use crate::session::watch::{Feed, WATCHED};
use crate::solvers::Method;

/// So many entries of the log also go to the terminal. More could fill a pipe that nobody reads.
const ECHOED: usize = 100;

#[derive(Debug, clap::Args)]
pub struct Args {
    /// The instance that the other program solves: a path, or the name of a sample or a downloaded benchmark
    file: PathBuf,
    /// Where a slider starts: alpha, beta, rho, q0 or theta; repeatable
    #[arg(long = "set", value_name = "KEY=VALUE", value_parser = assignment)]
    assignments: Vec<(String, String)>,
    /// Open on Compare, beside this solver
    #[arg(long, value_name = "NAME", conflicts_with = "no_window")]
    compare: Option<String>,
    /// Write the search as a saved run, at the end
    #[arg(long, value_name = "F.petals")]
    save: Option<PathBuf>,
    /// Read to the end with no display, and print the result
    #[arg(long)]
    no_window: bool,
    /// Print that result as one JSON object
    #[arg(long, requires = "no_window")]
    json: bool,
    #[command(flatten)]
    instance: InstanceOptions,
}

pub fn run(args: &Args) -> Result {
    if args.file == Path::new("-") {
        return Err("standard input brings the search, so the instance must be in a file".into());
    }
    destinations::check(&args.save, &args.instance.inputs([&args.file]))?;
    let file = args.instance.open(&args.file)?;
    let rival = args.compare.as_deref().map(Method::named).transpose()?;
    rival.map(|rival| rival.accepts(&file.loaded.instance)).transpose()?;
    let mut plan = Plan::new(file.loaded.instance.clone(), &WATCHED);
    for (key, value) in &args.assignments {
        plan.parameters.set(key, value).map_err(|error| format!("--set: {error}"))?;
    }

    let feed = listen(plan)?;
    if let Some(path) = args.save.clone().filter(|_| !args.no_window) {
        save_if_interrupted(feed.clone(), path)?;
    }
    let shown = if args.no_window { wait_for_the_end(&feed) } else { show(file, feed.clone(), rival) };
    let run = feed.snapshot(u64::MAX);
    if let Some(path) = args.save.as_ref().filter(|_| shown.is_ok() || run.iteration > 0) {
        save(&run, path)?;
    }
    shown?;
    if args.no_window {
        report(&run, &feed.log(), args.json)?;
    }
    Ok(if run.incumbent.is_some_and(|best| best.report.is_feasible()) { Exit::Done } else { Exit::Infeasible })
}

/// Reading and answering each have a thread, so that neither the window nor the program ever waits for the other.
fn listen(plan: Plan) -> Result<Arc<Feed>> {
    if io::stdin().is_terminal() {
        output::remark("Waiting for lines of JSON. Pipe your program in, as in `python ants.py | petals watch FILE`.");
    }
    let (replies, unsent) = unbounded::<String>();
    let feed = Arc::new(Feed::new(plan, Some(replies)));
    thread::Builder::new().spawn(move || unsent.iter().try_for_each(output::print))?;
    let reader = feed.clone();
    let mut entries = 0;
    let echo = move |entry: &str| {
        entries += 1;
        if entries <= ECHOED {
            output::remark(entry);
        } else if entries == ECHOED + 1 {
            output::remark("There is more, of which the window and --json have the latest.");
        }
    };
    thread::Builder::new().spawn(move || reader.read(io::stdin().lock(), echo))?;
    Ok(feed)
}

fn save(run: &Snapshot, path: &Path) -> Result<()> {
    Ok(formats::write_atomically(path, SavedRun::of(run).to_json().as_bytes())?)
}

/// The window has the main thread, and knows nothing of Ctrl+C.
fn save_if_interrupted(feed: Arc<Feed>, path: PathBuf) -> Result<()> {
    let interrupted = output::interruption();
    thread::Builder::new().spawn(move || {
        while !interrupted.load(Ordering::Relaxed) {
            thread::sleep(Duration::from_millis(100));
        }
        let saved =
            save(&feed.snapshot(u64::MAX), &path).inspect_err(|error| output::remark(format_args!("error: {error}")));
        std::process::exit(if saved.is_ok() { 0 } else { 2 });
    })?;
    Ok(())
}

fn wait_for_the_end(feed: &Feed) -> Result<()> {
    while !feed.has_ended() && !output::interruption().load(Ordering::Relaxed) {
        thread::sleep(Duration::from_millis(5));
    }
    Ok(())
}

#[cfg(not(feature = "gui"))]
fn show(_: InstanceFile, _: Arc<Feed>, _: Option<&'static Method>) -> Result<()> {
    Err("this build has no window; use --no-window".into())
}

#[cfg(feature = "gui")]
fn show(file: InstanceFile, feed: Arc<Feed>, rival: Option<&'static Method>) -> Result<()> {
    use crate::app::{self, Launch};
    use crate::solvers::BuiltInPreset;

    let plan = feed.plan();
    let beside = |rival| vec![(plan.method, plan.parameters.clone()), (rival, BuiltInPreset::Classroom.values(rival))];
    let compared = rival.map(beside).unwrap_or_default();
    let depot_index = file.depot_index;
    Ok(app::open_window(Launch {
        plan,
        feed: Some(feed),
        compared,
        running: true,
        depot_index,
        ..Launch::on(file.loaded)
    })?)
}

fn report(run: &Snapshot, log: &[String], as_json: bool) -> Result<()> {
    let best = run.incumbent.as_deref();
    let violations: Vec<String> =
        best.iter().flat_map(|best| &best.report.violations).map(ToString::to_string).collect();
    if as_json {
        return output::print_json(&json!({
            "instance": run.instance.name(),
            "solver": WATCHED.name,
            "feasible": best.is_some_and(|best| best.report.is_feasible()),
            "cost": best.map(|best| best.report.cost),
            "vehicles": best.map(|best| best.report.vehicles),
            "routes": best.map(|best| best.solution.clone()).unwrap_or_default(),
            "violations": violations,
            "iterations": run.iteration,
            "seconds": run.elapsed.as_secs_f64(),
            "notes": log,
        }));
    }
    let mut lines = vec![format!("{}: {}", run.instance.name(), counted(run.iteration as usize, "iteration"))];
    lines.push(match best {
        None => "No line had routes.".to_owned(),
        Some(_) if !violations.is_empty() => "No solution was feasible. In the best attempt:".to_owned(),
        Some(best) => format!("Cost {} with {}", figure(best.report.cost), counted(best.report.vehicles, "vehicle")),
    });
    lines.extend(violations.iter().map(|violation| format!("  {violation}")));
    output::print(lines.join("\n"))
}
