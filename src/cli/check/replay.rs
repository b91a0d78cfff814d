//! `petals check` on a saved run or a link.

use std::sync::atomic::Ordering;

use serde_json::json;

use crate::cli::runs::Given;
use crate::cli::{Exit, Result, output};
use crate::link::Link;
use crate::model::{self, counted, figure};
use crate::runner::{Ending, History, Run};
use crate::session::{SavedRun, Verdict};
use crate::solvers::trace::Trace;

pub fn check(given: Given, as_json: bool) -> Result {
    let is_a_link = matches!(given, Given::Link(_));
    let (saved, verdict) = replay(given)?;
    let finding = match &verdict {
        Verdict::Interrupted => return Err("the replay was interrupted, so there is no verdict".into()),
        Verdict::Genuine if is_a_link => "A link holds no routes. These are what its run arrives at.".to_owned(),
        Verdict::Genuine => "It is what it claims: a replay arrives at the same routes.".to_owned(),
        Verdict::Differs(sign) => format!("It is not what it claims: {sign}."),
        Verdict::NotReplayable => {
            "Another program made it, so its routes are checked, but not how they were found.".to_owned()
        }
    };
    let report = model::check(&saved.instance, &saved.routes);
    let violations: Vec<String> = report.violations.iter().map(ToString::to_string).collect();
    let plan = &saved.plan;
    if as_json {
        output::print_json(&json!({
            "instance": saved.instance.name(),
            "solver": plan.method.name,
            "seed": plan.seed,
            "iterations": saved.iterations,
            "verified": verdict == Verdict::Genuine,
            "feasible": report.is_feasible(),
            "cost": report.cost,
            "vehicles": report.vehicles,
            "routes": saved.routes,
            "violations": violations,
            "notes": [finding],
        }))?;
    } else {
        let state = if report.is_feasible() { "feasible" } else { "infeasible" };
        let iterations = counted(saved.iterations as usize, "iteration");
        let mut lines = vec![
            format!("{}: {}, seed {}, {iterations}", saved.instance.name(), plan.method.name, plan.seed),
            format!(
                "The routes are {state}, and cost {} with {}.",
                figure(report.cost),
                counted(report.vehicles, "vehicle")
            ),
        ];
        lines.extend(violations.iter().map(|violation| format!("  {violation}")));
        lines.push(finding);
        output::print(lines.join("\n"))?;
    }
    let is_sound = report.is_feasible() && !matches!(verdict, Verdict::Differs(_));
    Ok(if is_sound { Exit::Done } else { Exit::Infeasible })
}

fn replay(given: Given) -> Result<(SavedRun, Verdict)> {
    let (Given::Saved(SavedRun { iterations, .. }) | Given::Link(Link { iterations, .. })) = given;
    let bar = output::progress_bar(Some(iterations));
    let go_on = |run: &Run| {
        bar.set_position(run.iteration());
        !output::interruption().load(Ordering::Relaxed)
    };
    match given {
        Given::Saved(saved) => Ok(saved.verify(go_on).map(|verdict| (saved, verdict))?),
        Given::Link(Link { plan, .. }) => {
            let mut run = Run::new(plan.clone())?;
            while run.iteration() < iterations && run.dead_end().is_none() && go_on(&run) {
                run.step(&mut Trace::default());
            }
            let verdict = if go_on(&run) { Verdict::Genuine } else { Verdict::Interrupted };
            Ok((SavedRun::of_outcome(plan, &run.outcome(Ending::Limit), History::default()), verdict))
        }
    }
}
