//! One run of a study.

use super::{Attained, Observation, StudyError};
use crate::platform::{background, catch_panic};
use crate::runner::{Outcome, Plan, Run};
use crate::solvers::trace::Trace;

/// A finished run.
#[derive(Clone, Debug)]
pub struct Trial {
    pub seed: u64,
    pub outcome: Outcome,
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
        let mut run = Run::new(plan)?;
        let mut curve = Vec::new();
        let mut trace = Trace::default();
        loop {
            if let Some(ending) = run.ending() {
                return Ok(Some(Self { seed, outcome: run.outcome(ending), curve }));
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
