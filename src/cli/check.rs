//! `petals check`.

mod replay;

use std::path::PathBuf;

use serde_json::json;
use strum::VariantArray;

use super::options::InstanceOptions;
use super::runs::Given;
use super::{Exit, Result, output};
use crate::formats::{self, InstanceFile, StatedCost};
use crate::model::{Instance, Report, Rounding, Solution, check, counted, figure};

#[derive(Debug, clap::Args)]
pub struct Args {
    /// A path, or the name of a sample or a downloaded benchmark; or a saved run or a link alone
    file: PathBuf,
    /// A CVRPLIB or SINTEF solution, a TSPLIB tour, or the output of `solve --json`
    solution: Option<PathBuf>,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    instance: InstanceOptions,
}

pub fn run(args: &Args) -> Result {
    let solution_path = match (Given::find(&args.file, &args.instance)?, &args.solution) {
        (Some(run), None) => return replay::check(run, args.json),
        (Some(_), Some(_)) => return Err("a saved run or a link has its own routes, so it takes no SOLUTION".into()),
        (None, Some(path)) => path,
        (None, None) => {
            return Err("give a SOLUTION after the instance; only a saved run or a link is checked alone".into());
        }
    };
    let InstanceFile { loaded, depot_index, .. } = args.instance.open(&args.file)?;
    let instance = &loaded.instance;
    let rules = loaded.instance.rules();
    let file = formats::load_solution(solution_path)?;
    let solution = file.solution(instance, depot_index)?;
    let report = check(instance, &solution);
    let discrepancy = file.stated_cost.and_then(|stated| stated.discrepancy(report.cost));
    let differing = file.stated_cost.filter(|_| discrepancy.is_some());
    let explanation = differing.and_then(|stated| matching_rounding(instance, &solution, stated));
    let hint = explanation.as_ref().map(|(rounding, report)| {
        let verdict = if report.is_feasible() { "feasible" } else { "infeasible" };
        format!("The stated cost matches under --rounding {}, where the routes are {verdict}.", rounding.name())
    });

    if args.json {
        output::print_json(&json!({
            "instance": instance.name(),
            "feasible": report.is_feasible(),
            "cost": report.cost,
            "vehicles": report.vehicles,
            "violations": report.violations.iter().map(ToString::to_string).collect::<Vec<_>>(),
            "stated_cost": file.stated_cost.map(|stated| stated.value),
            "stated_cost_differs": discrepancy.is_some(),
            "stated_cost_rounding": explanation.map(|(rounding, _)| rounding),
            "best_known": loaded.best_known.map(|known| known.cost),
            "objective": rules.objective,
            "rounding": rules.rounding,
            "notes": loaded.notes.iter().chain(&discrepancy).chain(&hint).collect::<Vec<_>>(),
        }))?;
    } else {
        let verdict = if report.is_feasible() { "feasible" } else { "infeasible" };
        let name = instance.name();
        let cost = figure(report.cost);
        let vehicles = counted(report.vehicles, "vehicle");
        let mut lines =
            vec![format!("{name}: {verdict}, cost {cost} with {vehicles}, rounding {}", rules.rounding.name())];
        lines.extend(report.violations.iter().map(|violation| format!("  {violation}")));
        lines.extend(discrepancy);
        lines.extend(hint);
        lines.extend(loaded.best_known.and_then(|known| {
            // Published costs are rounded, which must not show as a gap of −0.00%.
            let gap = (known.gap(instance, &report)? * 100.0).round() / 100.0 + 0.0;
            Some(format!("Best known {}, gap {gap:.2}%", figure(known.cost)))
        }));
        lines.extend(loaded.notes.iter().map(|note| format!("Note: {note}")));
        output::print(lines.join("\n"))?;
    }
    Ok(if report.is_feasible() { Exit::Done } else { Exit::Infeasible })
}

/// The rounding under which the routes cost what their file states, and the verdict on them there.
fn matching_rounding(instance: &Instance, solution: &Solution, stated: StatedCost) -> Option<(Rounding, Report)> {
    let mut matches = Vec::new();
    for &rounding in Rounding::VARIANTS {
        let mut data = instance.data().clone();
        data.rules.rounding = rounding;
        let report = check(&Instance::draft(data).ok()?, solution);
        if stated.discrepancy(report.cost).is_none() {
            matches.push((rounding, report));
        }
    }
    // A cost printed without decimals can match several, and the nearest is the likeliest.
    let error = |report: &Report| (report.cost - stated.value).abs();
    matches.into_iter().min_by(|(_, a), (_, b)| error(a).total_cmp(&error(b)))
}
