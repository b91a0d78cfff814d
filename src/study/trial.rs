//! One run of a study.

use super::{Attained, Observation, Shape, StudyError};
use crate::model::{Instance, Solution};
use crate::platform::{background, catch_panic};
use crate::runner::{Outcome, Plan, Run};
use crate::search::is_huge;
use crate::solvers::trace::Trace;

/// A finished run.
#[derive(Clone, Debug)]
pub struct Trial {
    pub seed: u64,
    pub outcome: Outcome,
    /// Of its feasible best; `None` if it has none, or the instance is huge.
    pub shape: Option<Shape>,
    /// Each feasible best-so-far, in order.
    pub curve: Vec<Improvement>,
}

/// A step of a convergence curve.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Improvement {
    pub iteration: u64,
    pub seconds: f64,
    pub cost: f64,
}

impl Trial {
    /// `None` if `stop` cut the run short: half a run would bias the statistics.
    pub(super) async fn run(plan: Plan, stop: impl Fn() -> bool) -> Result<Option<Self>, StudyError> {
        let solver = plan.method.name;
        let seed = plan.seed;
        let outcome = catch_panic(Self::solve(plan, stop)).await;
        outcome.map_err(|message| StudyError::Panic { solver, seed, message })?
    }

    async fn solve(plan: Plan, stop: impl Fn() -> bool) -> Result<Option<Self>, StudyError> {
        let seed = plan.seed;
        let instance = plan.instance.clone();
        let mut run = Run::new(plan)?;
        let mut curve = Vec::new();
        let mut trace = Trace::default();
        loop {
            if let Some(ending) = run.ending() {
                let outcome = run.outcome(ending);
                let shape = outcome.feasible().and_then(|best| affordable_shape(&instance, &best.solution));
                return Ok(Some(Self { seed, outcome, shape, curve }));
            }
            if stop() {
                return Ok(None);
            }
            let incumbent = run.step(&mut trace).incumbent;
            if let Some(best) = incumbent.filter(|best| best.report.is_feasible()) {
                curve.push(Improvement { iteration: best.iteration, seconds: best.seconds, cost: best.report.cost });
            }
            background::give_way().await;
        }
    }

    pub fn observation(&self) -> Observation {
        self.outcome.feasible().map(|best| Attained { vehicles: best.report.vehicles, cost: best.report.cost })
    }
}

/// `None` on a huge instance, where counting the pairs of arcs that cross can take longer than the run did.
pub fn affordable_shape(instance: &Instance, solution: &Solution) -> Option<Shape> {
    (!is_huge(instance)).then(|| Shape::of(instance, solution))
}
