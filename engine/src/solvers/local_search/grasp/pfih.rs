//! PFIH on its own: every customer goes to its cheapest position.

use get_size2::GetSize;

use super::construction::{Construction, action, cheapest, order};
use super::{STEP, best_of, caveat, neighbours};
use crate::model::Solution;
use crate::search::is_huge;
use crate::solvers::trace::Trace;
use crate::solvers::{Costs, Fork, Scored, Setup, Solver, Status};

#[derive(Clone, Debug, GetSize)]
pub(super) struct Pfih {
    construction: Construction,
    result: Option<Scored>,
}

impl Pfih {
    pub(super) fn new(setup: &Setup) -> Self {
        let instance = &setup.instance;
        let near = is_huge(instance).then(|| neighbours(instance));
        Self { construction: Construction::new(instance, &order(instance), near), result: None }
    }
}

impl Solver for Pfih {
    fn step(&mut self, trace: &mut Trace) -> Option<Costs> {
        if self.construction.is_fresh() {
            trace.begin_walk(0, Solution::default);
        }
        let mut budget = STEP;
        let done = self.construction.advance(&mut budget, trace, |routes, customer, options, trace| {
            let index = cheapest(options);
            let (gap, _) = options[index];
            trace.forced(action(routes, customer, gap), Vec::new);
            index
        });
        self.result = done.then(|| best_of(&self.construction.routes));
        self.result.as_ref().map(|result| Costs::single(result.score.cost))
    }

    fn best(&self) -> Option<&Scored> {
        self.result.as_ref()
    }

    fn status(&self) -> Status {
        if self.result.is_some() { Status::Exhausted } else { Status::Searching }
    }

    fn fork(&self) -> Option<Fork> {
        Some(Fork::of(self))
    }

    fn caveat(&self) -> Option<String> {
        caveat(self.construction.routes.instance())
    }
}
