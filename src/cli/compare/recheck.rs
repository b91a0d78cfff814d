//! From a line to a record, by the line's routes wherever they can be checked.

use super::lines::Line;
use crate::formats::Loaded;
use crate::model::{Objective, Report, Solution, check, counted, exceeds, figure};
use crate::study::{Attained, RunFigures, affordable_shape};

/// A cost may be stated to two decimals.
const STATED_PRECISION: f64 = 0.005;

/// The line as it stands, which has no shape.
pub fn on_trust(line: &Line) -> RunFigures {
    // Where vehicles rank first, a gap would need the best known's number of them, which no line has.
    let best_known = line.best_known.filter(|&cost| cost > 0.0 && line.objective == Objective::Distance);
    RunFigures {
        seed: line.seed,
        observation: line.stated(),
        shape: None,
        gap: line.stated().zip(best_known).map(|(run, known)| 100.0 * (run.cost - known) / known),
        iterations: line.iterations,
        seconds: line.seconds,
    }
}

/// All that the routes can tell is taken from them.
pub fn record(line: &Line, loaded: &Loaded) -> Result<RunFigures, String> {
    let (Some(report), Some(solution)) = (routes(line, loaded)?, &line.routes) else { return Ok(on_trust(line)) };
    let instance = &loaded.instance;
    Ok(RunFigures {
        observation: Some(Attained { vehicles: report.vehicles, cost: report.cost }),
        // Another program may list its idle vehicles, which have no width.
        shape: affordable_shape(instance, &Solution::new(solution.routes.clone())),
        gap: loaded.best_known.and_then(|known| known.gap(instance, &report)),
        ..on_trust(line)
    })
}

/// The checker's report, if it bears the line out. `None` for a line that has no result or no routes.
pub fn routes(line: &Line, loaded: &Loaded) -> Result<Option<Report>, String> {
    let (Some(stated), Some(solution)) = (line.stated(), &line.routes) else { return Ok(None) };
    let number = line.number;
    let report = check(&loaded.instance, solution);
    if let Some(violation) = report.violations.first() {
        return Err(format!("line {number} is said to be feasible, but {violation}"));
    }
    if exceeds(stated.cost, report.cost + STATED_PRECISION) || exceeds(report.cost, stated.cost + STATED_PRECISION) {
        let [stated, actual] = [stated.cost, report.cost].map(figure);
        return Err(format!("line {number} states a cost of {stated}, but its routes cost {actual}"));
    }
    if stated.vehicles != report.vehicles {
        let stated = counted(stated.vehicles, "vehicle");
        return Err(format!("line {number} states {stated}, but has {}", counted(report.vehicles, "route")));
    }
    Ok(Some(report))
}
