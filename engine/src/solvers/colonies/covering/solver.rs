//! Algorithm 1 of the paper: the cover, ants until they idle, and then, in CF-VNS, the search.

use std::sync::Arc;

use get_size2::GetSize;
use web_time::Instant;

use super::cf;
use super::on_cover::{self, joined, part_way};
use super::vns::Vns;
use crate::model::{Instance, Node, Solution, check};
use crate::solvers::colonies::ants::Colony;
use crate::solvers::trace::Trace;
use crate::solvers::{Costs, Fork, Imagined, Parameters, Scored, Setup, Solver, Status, TrailView, WhatIf};

/// The share of a time limit after which the ants give way to the search.
const ANTS_SHARE: f64 = 0.8;

/// The solver behind both `cf` and `cf-vns`.
pub(super) struct CfSolver {
    instance: Arc<Instance>,
    colony: Box<dyn Solver>,
    with_vns: bool,
    /// Whether the search may drop a stop without putting another in.
    may_drop: bool,
    ants_deadline: Option<Instant>,
    /// Whether the colony has just ended an iteration, which is when it may stop.
    colony_at_rest: bool,
    /// The search, once it has begun, and its solution.
    vns: Option<(Vns, Scored)>,
}

impl CfSolver {
    pub(crate) fn without_vns(setup: &Setup) -> Self {
        Self::new(setup, false)
    }

    pub(crate) fn with_vns(setup: &Setup) -> Self {
        Self::new(setup, true)
    }

    fn new(setup: &Setup, with_vns: bool) -> Self {
        Self {
            instance: Arc::clone(&setup.instance),
            colony: on_cover::start(|setup| Colony::start(setup, cf::recipe), setup.clone()),
            with_vns,
            may_drop: with_vns && setup.parameters.switch("drop"),
            ants_deadline: setup.deadline.filter(|_| with_vns).map(|deadline| part_way(deadline, ANTS_SHARE)),
            colony_at_rest: false,
            vns: None,
        }
    }

    fn ants_are_done(&self) -> bool {
        self.colony_at_rest && self.colony.status() == Status::Satisfied
    }
}

impl Solver for CfSolver {
    fn step(&mut self, trace: &mut Trace) -> Option<Costs> {
        let late = || self.ants_deadline.is_some_and(|deadline| Instant::now() >= deadline);
        let is_time_to_search = self.with_vns && self.vns.is_none() && (self.ants_are_done() || late());
        if is_time_to_search && let Some(best) = self.colony.best() {
            let vns = Vns::new(&self.instance, &best.solution, self.may_drop);
            self.vns = Some((vns, best.clone()));
        }
        let Some((vns, best)) = &mut self.vns else {
            let costs = self.colony.step(trace);
            self.colony_at_rest = costs.is_some();
            return costs;
        };
        if vns.advance() {
            let solution = vns.solution();
            let score = check(&self.instance, &solution).score(&self.instance);
            *best = Scored { solution, score };
        } else if !vns.is_over() {
            return None;
        }
        Some(Costs::single(best.score.cost))
    }

    fn status(&self) -> Status {
        match &self.vns {
            Some((vns, _)) if vns.is_over() => Status::Exhausted,
            None if self.ants_are_done() && !self.with_vns => Status::Exhausted,
            None if self.colony.status() == Status::Proved => Status::Proved,
            _ => Status::Searching,
        }
    }

    fn best(&self) -> Option<&Scored> {
        match &self.vns {
            Some((_, best)) => Some(best),
            None => self.colony.best(),
        }
    }

    fn fork(&self) -> Option<Fork> {
        let Fork { solver: colony, bytes } = self.colony.fork()?;
        let search = self.vns.get_size();
        let copy = Self { instance: Arc::clone(&self.instance), colony, vns: self.vns.clone(), ..*self };
        Some(Fork { solver: Box::new(copy), bytes: bytes + search })
    }

    fn retune(&mut self, parameters: &Parameters) {
        self.colony.retune(parameters);
    }

    fn what_if(&self, question: &WhatIf) -> Option<Imagined> {
        self.colony.what_if(question).filter(|_| self.vns.is_none())
    }

    fn phase(&self) -> &'static str {
        match self.colony.phase() {
            _ if self.vns.is_some() => "VNS",
            "" if self.with_vns => "ants",
            phase => phase,
        }
    }

    fn trails(&self) -> Vec<TrailView> {
        self.colony.trails()
    }

    fn ants(&self) -> Vec<Solution> {
        match &self.vns {
            Some((_, best)) => vec![best.solution.clone()],
            None => self.colony.ants(),
        }
    }

    fn stops(&self) -> Vec<Node> {
        let mut stops = self.colony.stops();
        // Without coverage there are no chosen stops to show. With it, the search may have replaced some.
        if !stops.is_empty()
            && let Some((_, best)) = &self.vns
        {
            stops = best.solution.routes.concat();
            stops.sort_unstable();
        }
        stops
    }

    fn caveat(&self) -> Option<String> {
        let mended = match (self.best(), self.colony.best()) {
            (Some(best), Some(ants)) => best.score.is_feasible() && !ants.score.is_feasible(),
            _ => false,
        };
        let of_ants = self.colony.caveat().filter(|_| !mended);
        let of_search = self.vns.as_ref().and_then(|(vns, _)| vns.caveat());
        joined(of_ants, of_search)
    }
}
