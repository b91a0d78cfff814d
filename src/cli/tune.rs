//! `petals tune`.

use std::path::PathBuf;
use std::time::Duration;

use serde_json::{Value, json};

use super::options::{InstanceOptions, RunOptions, seconds};
use super::presets::Named;
use super::{Exit, Result, destinations, output};
use crate::model::counted;
use crate::platform::background::block_on;
use crate::session::shell;
use crate::solvers::{DEFAULT_METHOD, Parameter};
use crate::study::{Budget, Format, Leader, Phase, Preset, Standing, Table, Tuning, Workers};

#[derive(Debug, clap::Args)]
pub struct Args {
    /// Paths, or the names of samples or downloaded benchmarks
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// The solver; a parameter given to --set stays fixed [default: hybrid, or the preset's]
    #[arg(long, value_name = "NAME")]
    solver: Option<String>,
    /// Start from a preset: a built-in one, a file, or one saved in the window. --set overrides it
    #[arg(long, value_name = "NAME|FILE")]
    preset: Option<PathBuf>,
    /// How long to take, the confirmation included
    #[arg(long, value_name = "SECONDS", default_value = "30", value_parser = seconds, allow_negative_numbers = true)]
    budget: Duration,
    /// How many runs to make at most, in place of --budget. A seed then always gives the same result
    #[arg(long, value_name = "N", conflicts_with = "budget", allow_negative_numbers = true)]
    runs: Option<usize>,
    /// Save the result as a preset, named after the file
    #[arg(long, value_name = "F.json")]
    out: Option<PathBuf>,
    /// How to print the table of leaders; all but text print nothing else
    #[arg(long, value_enum, default_value_t, conflicts_with = "json")]
    format: Format,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    run: RunOptions,
    #[command(flatten)]
    instance: InstanceOptions,
}

pub fn run(args: &Args) -> Result {
    let preset = args.preset.as_deref().map(Named::find).transpose()?;
    let (method, parameters) = args.run.solver(args.solver.as_deref(), preset, DEFAULT_METHOD)?;
    let inputs = args.instance.inputs(args.files.iter().chain(&args.preset));
    destinations::check(&args.out, &inputs)?;
    if args.runs.is_some() && args.run.time.is_some() {
        output::remark("Note: with --time, each run depends on the machine, so two tunings can differ.");
    }
    let plan = |file: &PathBuf| args.run.plan(args.instance.open(file)?.loaded.instance, method, parameters.clone());
    let tuning = Tuning {
        plans: args.files.iter().map(plan).collect::<Result<_>>()?,
        fixed: args.run.assignments.iter().map(|(key, _)| key.clone()).collect(),
        budget: args.runs.map_or(Budget::Time(args.budget), Budget::Runs),
    };
    let standing = watch(&tuning, args.run.threads())?;

    // A failure to print must not lose the preset.
    let printed = match args.format {
        _ if args.json => output::print_json(&to_json(&tuning, &standing)),
        Format::Text => output::print(summary(&tuning, &standing)),
        format => output::print(leaders(&standing).write(format)),
    };
    if standing.leaders.iter().all(|leader| leader.mean_cost.is_none()) {
        output::remark("No race had a feasible run, so nothing tells the values apart.");
        return printed.map(|()| Exit::Infeasible);
    }
    if let Some(path) = &args.out {
        let name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        Preset { name, method, parameters: standing.recommended().clone() }.save(path)?;
    }
    printed.map(|()| Exit::Done)
}

/// Tunes under a progress bar, until the budget is spent or Ctrl+C.
fn watch(tuning: &Tuning<Budget>, threads: usize) -> Result<Standing> {
    let length = match tuning.budget {
        Budget::Time(time) => time.as_millis() as u64,
        Budget::Runs(runs) => runs as u64,
    };
    let bar = output::progress_bar(Some(length));
    let work = tuning.run(Workers { threads, cancel: output::interruption() }, |standing| {
        let doing = match standing.phase {
            Phase::Timing => "timing a run".to_owned(),
            Phase::Racing { race, field } => format!("race {race}, {field} in it"),
            Phase::Confirming | Phase::Done => "confirming".to_owned(),
        };
        let time_left = standing.budget_left;
        let (position, left) = match tuning.budget {
            Budget::Time(time) => ((time - time_left).as_millis() as u64, format!("{} s", time_left.as_secs())),
            Budget::Runs(runs) => (standing.runs as u64, counted(runs.saturating_sub(standing.runs), "run")),
        };
        let best = standing.winner.assignments().join(" ");
        bar.set_position(position);
        bar.set_message(format!("{left} left, {doing}  {best}"));
    });
    Ok(block_on(work)?)
}

fn leaders(standing: &Standing) -> Table {
    let declared = standing.baseline.iter().map(|(parameter, _)| parameter);
    let tuned: Vec<&Parameter> = declared.filter(|parameter| parameter.tuned.is_some()).collect();
    let keys = tuned.iter().map(|parameter| parameter.key);
    let mut table = Table::new(&keys.chain(["Runs", "Infeasible", "Mean rank", "Mean cost"]).collect::<Vec<_>>(), 0);
    for Leader { parameters, runs, infeasible, mean_rank, mean_cost } in &standing.leaders {
        let values = tuned.iter().map(|parameter| parameter.text(parameters.real(parameter.key)));
        let cost = mean_cost.map(|cost| format!("{cost:.2}")).unwrap_or_default();
        table.push(values.chain([runs.to_string(), infeasible.to_string(), format!("{mean_rank:.2}"), cost]).collect());
    }
    table
}

fn summary(tuning: &Tuning<Budget>, standing: &Standing) -> String {
    let options = shell::set_options(standing.recommended());
    format!(
        "Tried {} in {}. The leaders of the last race:\n\n{}\n\n{}\nUse: --solver {}{options}",
        counted(standing.candidates, "candidate"),
        counted(standing.runs, "run"),
        leaders(standing).write(Format::Text),
        standing.verdict(),
        tuning.plans[0].method.name,
    )
}

fn to_json(tuning: &Tuning<Budget>, standing: &Standing) -> Value {
    let leader = |Leader { parameters, runs, infeasible, mean_rank, mean_cost }: &Leader| {
        json!({
            "parameters": parameters,
            "runs": runs,
            "infeasible": infeasible,
            "mean_rank": mean_rank,
            "mean_cost": mean_cost,
        })
    };
    let confirmation = standing.confirmation.map(|comparison| {
        json!({
            "runs": comparison.runs[0],
            "gain_percent": comparison.gain(),
            "p_value": comparison.test.p_value,
            "effect_size": comparison.test.superiority,
        })
    });
    json!({
        "instances": tuning.plans.iter().map(|plan| plan.instance.name()).collect::<Value>(),
        "solver": tuning.plans[0].method.name,
        "parameters": standing.recommended(),
        "confirmed": standing.is_confirmed(),
        "confirmation": confirmation,
        "verdict": standing.verdict(),
        "candidates": standing.candidates,
        "runs": standing.runs,
        "leaders": standing.leaders.iter().map(leader).collect::<Value>(),
    })
}
