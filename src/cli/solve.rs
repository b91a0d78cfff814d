//! `petals solve`.

mod curve;
mod stream;

use std::fmt::Write;
use std::path::PathBuf;
use std::sync::atomic::Ordering;
use std::time::{Duration, Instant};

use serde_json::{Value, json};

use self::curve::Curve;
use self::stream::Detail;
use super::options::{InstanceOptions, RunOptions};
use super::presets::Named;
use super::source::Source;
use super::{Exit, Result, destinations, output};
use crate::formats::{self, Loaded};
use crate::model::{Feature, Itinerary, counted, figure};
use crate::runner::{Ending, History, Limits, Outcome, Plan, Run};
use crate::session::SavedRun;
use crate::solvers::{Costs, DEFAULT_METHOD};

/// The summary lists no more routes than this.
const LISTED_ROUTES: usize = 40;

#[derive(Debug, clap::Args)]
pub struct Args {
    /// A path, the name of a sample or a downloaded benchmark, or - for standard input
    file: PathBuf,
    /// The solver; `petals solvers` lists them [default: hybrid, or the preset's]
    #[arg(long, value_name = "NAME")]
    solver: Option<String>,
    /// Start from a preset: a built-in one, a file, or one saved in the window. --set overrides it
    #[arg(long, value_name = "NAME|FILE")]
    preset: Option<PathBuf>,
    /// Write the routes as a CVRPLIB solution
    #[arg(long, value_name = "F.sol")]
    out: Option<PathBuf>,
    /// Write each iteration's costs: the best so far, the iteration's best and its mean
    #[arg(long, value_name = "F.csv")]
    curve: Option<PathBuf>,
    /// Write a saved run, which the window opens and replays
    #[arg(long, value_name = "F.petals")]
    save: Option<PathBuf>,
    /// Make a change once N iterations are done; repeatable. CHANGE is KEY=VALUE for a parameter, or add=X,Y,DEMAND,
    /// remove=I, move=I,X,Y, demand=I,Q, close=I,J, open=I,J or barrier=X1,Y1,X2,Y2
    #[arg(long, value_name = "N:CHANGE", allow_hyphen_values = true)]
    at: Vec<String>,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    /// Print a line of JSON for each iteration, as `petals watch` reads them, and no summary
    #[arg(long, value_name = "UP-TO", value_enum, conflicts_with = "json")]
    #[arg(num_args = 0..=1, require_equals = true, default_missing_value = "pheromone")]
    stream: Option<Detail>,
    #[command(flatten)]
    run: RunOptions,
    #[command(flatten)]
    instance: InstanceOptions,
}

pub fn run(args: &Args) -> Result {
    let preset = args.preset.as_deref().map(Named::find).transpose()?;
    let (method, parameters) = args.run.solver(args.solver.as_deref(), preset, DEFAULT_METHOD)?;
    let inputs = args.instance.inputs(args.preset.iter().chain([&args.file]));
    destinations::check(args.out.iter().chain(&args.curve).chain(&args.save), &inputs)?;
    let mut loaded = args.instance.open(&args.file)?.loaded;
    let mut plan = args.run.plan(loaded.instance.clone(), method, parameters)?;
    schedule(&mut plan, &args.at)?;
    let mut curve = args.curve.as_deref().map(Curve::begin);
    let mut history = History::default();
    let outcome = watch(plan.clone(), |run, costs| {
        if let Some(curve) = &mut curve {
            curve.record(run, costs);
        }
        if args.save.is_some() {
            history.record(run, costs);
        }
        args.stream.is_none_or(|detail| stream::print(run, detail))
    })?;
    if !plan.edits.is_empty() {
        loaded.best_known = formats::best_known(&outcome.instance);
    }
    if let Some(missed) = times_of_changes(&plan).filter(|&time| time > outcome.iterations).min() {
        loaded
            .notes
            .push(format!("The run ended before iteration {missed}, so the changes from there on were not made."));
    }

    if outcome.feasible().is_none() && outcome.instance.has(Feature::TimeWindows) {
        loaded.notes.extend(outcome.instance.data().doubt_about_speed().map(|doubt| format!("{doubt}.")));
    }

    // The result is printed and written even if a part of that fails, as printing does once the terminal has closed.
    let printed = if args.json {
        let source = Source::new(&args.file, &args.instance, &loaded.instance);
        output::print_json(&to_json(&source, &loaded, &plan, &outcome))
    } else if args.stream.is_some() {
        Ok(())
    } else {
        output::print(summary(&loaded, &plan, &outcome)?)
    };
    let curve_written = curve.map(Curve::finish).transpose();
    let save = |path: &PathBuf| {
        formats::write_atomically(path, SavedRun::of_outcome(plan, &outcome, history).to_json().as_bytes())
    };
    let run_written = args.save.as_ref().map(save).transpose();
    match (&args.out, outcome.feasible()) {
        (Some(path), Some(best)) => {
            formats::write_atomically(path, formats::write_solution(&best.solution, best.report.cost).as_bytes())?;
        }
        (Some(path), None) => {
            output::remark(format_args!("{} was not written: nothing feasible was found", path.display()))
        }
        (None, _) => {}
    }
    curve_written?;
    run_written?;
    printed?;
    Ok(if outcome.feasible().is_some() { Exit::Done } else { Exit::Infeasible })
}

/// Refuses changes that lie beyond the limit, or that leave nothing to solve in the end.
fn schedule(plan: &mut Plan, changes: &[String]) -> Result<()> {
    plan.schedule(changes).map_err(|cause| format!("--at {cause}"))?;
    if let Some((last, limit)) = times_of_changes(plan).max().zip(plan.iteration_limit())
        && last > limit
    {
        return Err(format!("--at {last} lies beyond the run's {limit} iterations").into());
    }
    if !plan.edits.is_empty() {
        let in_the_end = plan.instance_after(u64::MAX)?;
        in_the_end.solvable().map_err(|cause| format!("after the changes of --at, {cause}"))?;
        plan.method.accepts(&in_the_end).map_err(|cause| format!("after the changes of --at, {cause}"))?;
    }
    Ok(())
}

fn times_of_changes(plan: &Plan) -> impl Iterator<Item = u64> {
    plan.changes.iter().map(|change| change.iteration).chain(plan.edits.iter().map(|edit| edit.iteration))
}

/// Runs the plan under a progress bar, until it ends, Ctrl+C, or `after_iteration` returns false.
fn watch(plan: Plan, mut after_iteration: impl FnMut(&Run, Costs) -> bool) -> Result<Outcome> {
    let interrupted = output::interruption();
    let limits = Limits { iterations: plan.iteration_limit(), ..plan.limits };
    let bar = output::progress_bar(limits.iterations.or(limits.time.map(|time| time.as_millis() as u64)));
    let mut drawn = Instant::now();
    Ok(Run::new(plan)?.finish(|run, progress| {
        let is_wanted = progress.costs.is_none_or(|costs| after_iteration(run, costs));
        if !bar.is_hidden() && drawn.elapsed() > Duration::from_millis(100) {
            drawn = Instant::now();
            bar.set_position(limits.iterations.map_or(run.elapsed().as_millis() as u64, |_| run.iteration()));
            let best = run.incumbent().filter(|best| best.report.is_feasible());
            bar.set_message(
                best.map_or("nothing feasible yet".to_owned(), |best| format!("best {}", figure(best.report.cost))),
            );
        }
        is_wanted && !interrupted.load(Ordering::Relaxed)
    }))
}

fn to_json(source: &Source, loaded: &Loaded, plan: &Plan, outcome: &Outcome) -> Value {
    let best = outcome.incumbent.as_deref();
    let violations = best.iter().flat_map(|best| &best.report.violations).map(ToString::to_string);
    let mut object = json!({
        "instance": outcome.instance.name(),
        "solver": plan.method.name,
        "seed": plan.seed,
        "parameters": plan.parameters,
        "feasible": outcome.feasible().is_some(),
        "cost": best.map(|best| best.report.cost),
        "vehicles": best.map(|best| best.report.vehicles),
        "routes": best.map(|best| best.solution.clone()).unwrap_or_default(),
        "iterations": outcome.iterations,
        "seconds": outcome.seconds,
        "best_known": loaded.best_known.as_ref().map(|known| known.cost),
        "objective": outcome.instance.rules().objective,
        "rounding": outcome.instance.rules().rounding,
        "violations": violations.collect::<Vec<_>>(),
        "notes": loaded.notes.iter().chain(&outcome.caveat).collect::<Vec<_>>(),
        "source": source,
    });
    let changes = plan.schedule_until(outcome.iterations);
    if !changes.is_empty() {
        object["changes"] = json!(changes);
    }
    if let Some(bound) = outcome.bound {
        object["lower_bound"] = json!(bound.lower);
        object["root_bound"] = json!(bound.root);
        object["nodes"] = json!(bound.nodes);
        object["optimal"] = json!(outcome.ending == Ending::Proved && outcome.feasible().is_some());
    }
    object
}

fn summary(loaded: &Loaded, plan: &Plan, outcome: &Outcome) -> Result<String> {
    let instance = &outcome.instance;
    let rules = outcome.instance.rules();
    let mut text = format!(
        "{}: {}, rounding {}, objective {}\n{}, seed {}: {} in {:.2} s{}",
        instance.name(),
        counted(instance.present_customers().count(), "customer"),
        rules.rounding.name(),
        rules.objective.name(),
        plan.method.name,
        plan.seed,
        counted(outcome.iterations as usize, "iteration"),
        outcome.seconds,
        if outcome.ending == Ending::Interrupted { ", interrupted" } else { "" },
    );
    for note in loaded.notes.iter().chain(&outcome.caveat) {
        write!(text, "\nNote: {note}")?;
    }
    let proved = outcome.ending == Ending::Proved;
    let Some(best) = outcome.feasible() else {
        text.push_str(if proved { "\n\nNo feasible solution exists." } else { "\n\nNo feasible solution was found." });
        for violation in outcome.incumbent.iter().flat_map(|best| &best.report.violations).take(LISTED_ROUTES) {
            write!(text, "\n  In the best attempt, {violation}.")?;
        }
        return Ok(text);
    };

    write!(text, "\n\nCost {} with {}", figure(best.report.cost), counted(best.report.vehicles, "vehicle"))?;
    if proved {
        text.push_str(", proved optimal");
    } else if let Some(bound) = outcome.bound {
        write!(text, ", lower bound {}", figure(bound.lower))?;
    }
    if let Some(known) = &loaded.best_known {
        write!(text, "\nBest known {}", figure(known.cost))?;
        match known.gap(instance, &best.report) {
            Some(gap) => write!(text, ", gap {gap:.2}%")?,
            None => write!(text, " with {}", counted(known.vehicles.unwrap_or_default(), "vehicle"))?,
        }
    }
    text.push_str("\n\nRoute  Distance      Load  Stops");
    for (number, route) in (1..=LISTED_ROUTES).zip(&best.solution.routes) {
        let itinerary = Itinerary::of(instance.data(), route);
        let stops: Vec<_> = route.iter().map(ToString::to_string).collect();
        write!(
            text,
            "\n{number:>5} {:>9.2} {:>9}  {}",
            itinerary.distance,
            figure(itinerary.peak().1),
            stops.join(" ")
        )?;
    }
    if best.report.vehicles > LISTED_ROUTES {
        write!(text, "\n… and {} more; --out and --json give them all.", best.report.vehicles - LISTED_ROUTES)?;
    }
    Ok(text)
}
