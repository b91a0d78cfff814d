//! How a run takes an edit: it shows it at once, and hands it to a new solver when the next iteration begins.

use std::sync::Arc;

use get_size2::GetSize;

use super::{Run, State};
use crate::model::{Edit, Feature, Metric};
use crate::runner::revision::{Resumption, Revision};
use crate::runner::{TimedEdit, edits};
use crate::solvers::trace::Trace;
use crate::solvers::{Costs, Fork, Imagined, Role, Scored, Setup, Solver, Status, WhatIf};

/// Stands in for the solver of an instance that must be edited before it can be solved.
#[derive(Clone, GetSize)]
pub(super) struct Unstarted;

impl Solver for Unstarted {
    fn step(&mut self, _: &mut Trace) -> Option<Costs> {
        None
    }

    fn status(&self) -> Status {
        Status::Searching
    }

    fn best(&self) -> Option<&Scored> {
        None
    }

    fn fork(&self) -> Option<Fork> {
        Some(Fork::of(self))
    }
}

impl Run {
    /// Makes an edit from the next iteration on. It shows after [`catch_up`](Self::catch_up).
    pub(crate) fn edit(&mut self, edit: Edit, continues: bool) {
        let iteration = self.next_boundary();
        self.plan.changes.retain(|change| change.iteration <= iteration);
        edits::insert(&mut self.plan.edits, TimedEdit { iteration, edit, continues });
        self.revision = None;
    }

    /// Drops the edits of a future that no longer happens. Those planned beyond `horizon` never have, and stay.
    pub(crate) fn forget_edits_until(&mut self, horizon: u64) {
        let now = self.next_boundary();
        self.plan.edits.retain(|edit| edit.iteration <= now || edit.iteration > horizon);
    }

    /// Shows the edits that are due. A run that can't go on skips ahead to its next edit.
    pub(crate) fn catch_up(&mut self) {
        while self.between_iterations || self.dead_end().is_some() {
            let State { instance, incumbent, iteration, edits_taken, .. } = &self.state;
            let due = self.plan.edits_until(*iteration).len();
            if self.revision.is_none() && (due > *edits_taken || instance.solvable().is_err()) {
                self.revision = Some(Revision::new(&self.plan, *iteration, instance, incumbent.as_ref()));
            }
            let Some(next) = self.plan.edits.get(due).filter(|_| self.dead_end().is_some()) else { return };
            self.state.iteration = next.iteration;
            self.between_iterations = true;
            self.revision = None;
        }
    }

    pub(super) fn take_up_revision(&mut self) {
        let Some(revision) = self.revision.take_if(|revision| revision.obstacle.is_none()) else { return };
        let iteration = self.state.iteration;
        self.state.edits_taken = self.plan.edits_until(iteration).len();
        if revision.is_new_problem {
            let (solver, resumption) = self.successor(&revision);
            self.solver = solver;
            self.claimed = None;
            self.state.mended = false;
            self.state.incumbent = revision.incumbent.filter(|_| resumption != Resumption::FromNothing);
            self.state.resumption = (iteration > 0).then_some((resumption, iteration));
        }
        self.state.instance = revision.instance;
    }

    /// The solver for an edited instance, with all that it can use of the present one's work.
    fn successor(&self, revision: &Revision) -> (Box<dyn Solver>, Resumption) {
        let method = self.plan.method;
        let mut setup = Setup { instance: Arc::clone(&revision.instance), ..self.setup(self.state.iteration) };
        let forgets = self.state.iteration == 0 || setup.parameters.of(Role::Keep) == Some(0.0);
        if !forgets {
            setup.routes = revision.incumbent.as_ref().map(|best| best.solution.clone());
            setup.legacy = self.solver.legacy();
        }
        let resumption = match (&setup.legacy, &setup.routes) {
            (Some(_), _) => Resumption::WithItsTrails,
            (None, Some(_)) if method.takes_routes => Resumption::FromTheRoutes,
            (None, Some(_)) => Resumption::Afresh,
            (None, None) => Resumption::FromNothing,
        };
        (method.start(setup), resumption)
    }

    /// Ants under other values, on the instance as it is now.
    #[doc(hidden)]
    pub fn what_if(&self, question: &WhatIf) -> Option<Imagined> {
        match &self.revision {
            Some(revision) if revision.obstacle.is_some() => None,
            Some(revision) if revision.is_new_problem => self.successor(revision).0.what_if(question),
            _ => self.solver.what_if(question),
        }
    }

    /// How the solver started after the latest edit, and when that was, unless it simply carried on.
    pub(crate) fn resumption(&self) -> Option<(&'static str, u64)> {
        let (how, when) = self.state.resumption?;
        Some((how.in_words()?, when))
    }

    /// A solver that takes closed roads for very long ones may report such lengths. The mended routes stand for those.
    pub(super) fn without_closed_roads(&self, costs: Costs) -> Costs {
        let State { instance, incumbent, .. } = &self.state;
        let Some(best) = incumbent.as_ref().filter(|_| self.state.mended && instance.has(Feature::ClosedRoads)) else {
            return costs;
        };
        let limit = instance.without_closures().length_limit().units();
        if costs.worst > best.score.cost + limit { Costs::single(best.score.cost) } else { costs }
    }

    /// A copy keeps an edited instance alive, and with it the smaller one that its solver sees.
    pub(super) fn bytes_of_edited_instance(&self) -> usize {
        let instance = &self.state.instance;
        if Arc::ptr_eq(instance, &self.plan.instance) {
            return 0;
        }
        let own = instance.bytes_beyond(&self.plan.instance);
        let given_matrix =
            if let Metric::Explicit(matrix) = &instance.data().metric { size_of_val(&**matrix) } else { 0 };
        if instance.has_removed_customers() { 2 * own + given_matrix } else { own }
    }
}
