//! An edited instance that the solver has yet to take up, and what becomes of the best routes on it.

use std::sync::Arc;

use super::{Incumbent, Plan};
use crate::model::{Instance, check};
use crate::search::repair;

/// Until the next iteration begins it can be replaced, or undone, and the solver is none the wiser.
#[derive(Clone, Debug)]
pub(super) struct Revision {
    pub instance: Arc<Instance>,
    /// The best so far, repaired and priced again. `None` if it is beyond repair.
    pub incumbent: Option<Arc<Incumbent>>,
    /// Why no solver can go on, until another edit.
    pub obstacle: Option<String>,
    /// Whether more than names have changed.
    pub is_new_problem: bool,
}

impl Revision {
    /// Of a run that stands on `before`, with `best` as its incumbent, once `done` iterations are done.
    pub(super) fn new(plan: &Plan, done: u64, before: &Arc<Instance>, best: Option<&Arc<Incumbent>>) -> Self {
        match plan.instance_after(done) {
            Ok(instance) => Self::to(instance, plan, done, before, best),
            Err(error) => {
                let obstacle = Some(error.to_string());
                Self { instance: Arc::clone(before), incumbent: best.cloned(), obstacle, is_new_problem: false }
            }
        }
    }

    /// [`new`](Self::new), for whoever has made the edited `instance` already.
    pub(super) fn to(
        instance: Arc<Instance>,
        plan: &Plan,
        done: u64,
        before: &Instance,
        best: Option<&Arc<Incumbent>>,
    ) -> Self {
        let unsolvable = instance.solvable().err().map(|error| error.to_string());
        let obstacle = unsolvable.or_else(|| Some(plan.method.accepts(&instance).err()?.to_string()));
        let is_new_problem = !std::ptr::eq(&*instance, before) && !instance.data().is_same_problem(before.data());
        let incumbent = match best {
            Some(best) if is_new_problem => obstacle.is_none().then(|| repaired(&instance, best, done)).flatten(),
            _ => best.cloned(),
        };
        Self { instance, incumbent, obstacle, is_new_problem }
    }
}

fn repaired(instance: &Arc<Instance>, best: &Incumbent, iteration: u64) -> Option<Arc<Incumbent>> {
    let solution = repair(instance, &best.solution);
    let report = check(instance, &solution);
    let score = report.score(instance);
    report.is_feasible().then(|| Arc::new(Incumbent { solution, report, score, iteration, seconds: best.seconds }))
}

/// How a solver went on after an edit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Resumption {
    WithItsTrails,
    FromTheRoutes,
    /// The repaired routes stayed the best so far.
    Afresh,
    /// Nothing was kept.
    FromNothing,
}

impl Resumption {
    /// How a solver that couldn't simply carry on started.
    pub(super) fn in_words(self) -> Option<&'static str> {
        match self {
            Self::WithItsTrails => None,
            Self::FromTheRoutes => Some("again from the repaired routes"),
            Self::Afresh => Some("afresh, with the repaired routes to beat"),
            Self::FromNothing => Some("afresh"),
        }
    }
}
