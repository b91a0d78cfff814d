//! PFIH on its own: every customer goes to its cheapest position.

use super::STEP;
use super::construction::{Construction, action, cheapest, order};
use crate::model::Solution;
use crate::search::is_huge;
use crate::solvers::trace::Trace;
use crate::solvers::{Best, Costs, Fork, Setup, Solver, Status};

#[derive(Clone, Debug)]
pub(super) struct Pfih {
    construction: Construction,
    result: Option<Best>,
}

impl Pfih {
    pub fn new(setup: &Setup) -> Self {
        let instance = &setup.instance;
        let near = is_huge(instance).then(|| super::neighbours(instance));
        Self { construction: Construction::new(instance, &order(instance), near), result: None }
    }
}

impl Solver for Pfih {
    fn step(&mut self, trace: &mut Trace) -> Option<Costs> {
        if self.construction.is_fresh() {
            trace.begin_walk(0, Solution::default);
        }
        let done = self.construction.advance(&mut { STEP }, trace, |routes, customer, options, trace| {
            let index = cheapest(options);
            trace.forced(action(routes, customer, options[index].0), Vec::new);
            index
        });
        self.result = done.then(|| super::best_of(&self.construction.routes));
        self.result.as_ref().map(|result| Costs::single(result.score.cost))
    }

    fn best(&self) -> Option<&Best> {
        self.result.as_ref()
    }

    fn status(&self) -> Status {
        self.result.as_ref().map_or(Status::Searching, |_| Status::Exhausted)
    }

    fn fork(&self) -> Option<Fork> {
        Some(Fork { solver: Box::new(self.clone()), bytes: 2 * self.construction.routes.bytes() })
    }

    fn caveat(&self) -> Option<String> {
        super::caveat(self.construction.routes.instance())
    }
}
