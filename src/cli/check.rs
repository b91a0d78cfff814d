//! `petals check`.

use std::path::PathBuf;

use serde_json::json;

use super::options::InstanceOptions;
use super::{Exit, Result, output};
use crate::formats::{self, InstanceFile};
use crate::model::{check, counted, figure};

#[derive(Debug, clap::Args)]
pub struct Args {
    /// A path, or the name of a sample or a downloaded benchmark
    file: PathBuf,
    /// A CVRPLIB or SINTEF solution, a TSPLIB tour, or the output of `solve --json`
    solution: PathBuf,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    instance: InstanceOptions,
}

pub fn run(args: &Args) -> Result {
    let InstanceFile { loaded, depot_index, .. } = args.instance.open(&args.file)?;
    let (instance, rules) = (&loaded.instance, loaded.instance.rules());
    let file = formats::load_solution(&args.solution)?;
    let report = check(instance, &file.solution(instance, depot_index)?);
    let discrepancy = file.stated_cost.and_then(|stated| stated.discrepancy(report.cost));

    if args.json {
        output::print_json(&json!({
            "instance": instance.name(),
            "feasible": report.is_feasible(),
            "cost": report.cost,
            "vehicles": report.vehicles,
            "violations": report.violations.iter().map(ToString::to_string).collect::<Vec<_>>(),
            "stated_cost": file.stated_cost.map(|stated| stated.value),
            "stated_cost_differs": discrepancy.is_some(),
            "best_known": loaded.best_known.map(|known| known.cost),
            "objective": rules.objective,
            "rounding": rules.rounding,
            "notes": loaded.notes.iter().chain(&discrepancy).collect::<Vec<_>>(),
        }))?;
    } else {
        let verdict = if report.is_feasible() { "feasible" } else { "infeasible" };
        let (name, cost, vehicles) = (instance.name(), figure(report.cost), counted(report.vehicles, "vehicle"));
        let mut lines =
            vec![format!("{name}: {verdict}, cost {cost} with {vehicles}, rounding {}", rules.rounding.name())];
        lines.extend(report.violations.iter().map(|violation| format!("  {violation}")));
        lines.extend(discrepancy);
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
