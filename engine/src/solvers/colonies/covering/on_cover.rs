//! Any method, run on the stops of the set cover as if they were the whole instance.

use std::sync::Arc;

use get_size2::GetSize;
use web_time::Instant;

use super::exact::ExactCover;
use super::set_cover::Form;
use crate::model::{DEPOT, Feature, Instance, Node, Score, Solution, check};
use crate::solvers::trace::Trace;
use crate::solvers::{Costs, Fork, Imagined, Parameters, Role, Scored, Setup, Solver, Status, Tips, TrailView, WhatIf};

/// The share of a time limit that the cover may take.
const TIME_SHARE: f64 = 0.25;

enum CoverStage {
    Choosing(Box<ExactCover>),
    /// The stops are known, and routing starts with the next step.
    Chosen,
    Routing(Box<dyn Solver>),
    /// No stop needs a visit.
    Idle,
}

type Build = fn(Setup) -> Box<dyn Solver>;

/// The solver that `build` makes, behind a set cover if the instance has optional stops.
pub(super) fn start(build: Build, setup: Setup) -> Box<dyn Solver> {
    if setup.instance.has(Feature::Coverage) { Box::new(OnCover::new(build, setup)) } else { build(setup) }
}

struct OnCover {
    build: Build,
    setup: Setup,
    cover_deadline: Option<Instant>,
    stage: CoverStage,
    /// The depot and the stops: the number in the whole instance of each node that the method sees.
    kept: Vec<Node>,
    /// Whether the cover is proved the lightest, or is still being chosen.
    lightest: bool,
    /// The method's own score for the solution that `best` was made from.
    claimed: Option<Score>,
    best: Option<Scored>,
}

impl OnCover {
    fn new(build: Build, setup: Setup) -> Self {
        // Only the paper's own solvers have the switch.
        let form = if setup.parameters.get("own_cover") == Some(0.0) { Form::Published } else { Form::Ours };
        Self {
            build,
            cover_deadline: setup.deadline.map(|deadline| part_way(deadline, TIME_SHARE)),
            stage: CoverStage::Choosing(Box::new(ExactCover::new(&setup.instance, form))),
            setup,
            kept: vec![DEPOT],
            lightest: true,
            claimed: None,
            best: None,
        }
    }

    /// The instance that the method sees, unless it would have no customer.
    fn sub_instance(&self) -> Option<Instance> {
        let mut data = self.setup.instance.data().restricted_to(&self.kept);
        data.coverage = None;
        for site in &mut data.sites {
            site.optional = false;
        }
        let instance = Instance::draft(data).ok()?;
        if instance.fewest_vehicles() <= instance.fleet_limit() {
            return Some(instance);
        }
        // Solvers expect a fleet that can hold the load. The result is judged by the real one.
        let mut data = instance.data().clone();
        data.rules.vehicles = Some(instance.fewest_vehicles());
        Instance::draft(data).ok()
    }

    /// The method's solver, once it has started.
    fn router(&self) -> Option<&dyn Solver> {
        match &self.stage {
            CoverStage::Routing(solver) => Some(&**solver),
            _ => None,
        }
    }

    /// The method's solution in the numbers of the whole instance.
    fn renumbered(&self, mut solution: Solution) -> Solution {
        for node in solution.routes.iter_mut().flatten() {
            *node = self.kept[*node];
        }
        solution
    }

    fn adopt(&mut self, solution: Solution) {
        let instance = &self.setup.instance;
        let solution = self.renumbered(solution);
        let score = check(instance, &solution).score(instance);
        self.best = Some(Scored { solution, score });
    }
}

/// The moment at which `share` of the time from now to `deadline` has passed.
pub(in crate::solvers) fn part_way(deadline: Instant, share: f64) -> Instant {
    let now = Instant::now();
    now + deadline.saturating_duration_since(now).mul_f64(share)
}

/// The notes that there are, as one text.
pub(super) fn joined(first: Option<String>, second: Option<String>) -> Option<String> {
    match (first, second) {
        (Some(first), Some(second)) => Some(format!("{first} {second}")),
        (first, second) => first.or(second),
    }
}

impl Solver for OnCover {
    fn step(&mut self, trace: &mut Trace) -> Option<Costs> {
        match &mut self.stage {
            CoverStage::Choosing(cover) => {
                let late = self.cover_deadline.is_some_and(|deadline| Instant::now() >= deadline);
                let over = late || cover.advance(&self.setup.instance);
                self.kept.truncate(1);
                self.kept.extend(cover.stops());
                if over {
                    self.lightest = cover.is_optimal();
                    self.stage = CoverStage::Chosen;
                }
                None
            }
            CoverStage::Chosen | CoverStage::Idle => {
                let Some(instance) = self.sub_instance() else {
                    self.stage = CoverStage::Idle;
                    self.adopt(Solution::default());
                    return Some(Costs::single(0.0));
                };
                let setup = Setup { instance: Arc::new(instance), ..self.setup.clone() };
                self.stage = CoverStage::Routing((self.build)(setup));
                self.step(trace)
            }
            CoverStage::Routing(solver) => {
                let first = trace.episodes.len();
                let costs = solver.step(trace);
                trace.renumber(first, &self.kept);
                if let Some(best) = solver.best()
                    && self.claimed != Some(best.score)
                {
                    let best = best.clone();
                    self.claimed = Some(best.score);
                    self.adopt(best.solution);
                }
                costs
            }
        }
    }

    fn status(&self) -> Status {
        match &self.stage {
            CoverStage::Choosing(_) | CoverStage::Chosen => Status::Searching,
            // A proof for these stops says nothing about other stops.
            CoverStage::Routing(solver) if solver.status() == Status::Proved => Status::Exhausted,
            CoverStage::Routing(solver) => solver.status(),
            CoverStage::Idle => Status::Proved,
        }
    }

    fn best(&self) -> Option<&Scored> {
        self.best.as_ref()
    }

    fn fork(&self) -> Option<Fork> {
        let (stage, bytes) = match &self.stage {
            // The size of the integer programme's search tree is not known.
            CoverStage::Choosing(_) if self.kept.len() > 1 => return None,
            CoverStage::Choosing(cover) => (CoverStage::Choosing(cover.clone()), 8 * self.setup.instance.node_count()),
            CoverStage::Chosen => (CoverStage::Chosen, 0),
            CoverStage::Routing(solver) => {
                let fork = solver.fork()?;
                (CoverStage::Routing(fork.solver), fork.bytes)
            }
            CoverStage::Idle => (CoverStage::Idle, 0),
        };
        let bytes = bytes + self.kept.get_size() + self.best.get_size();
        let copy = Self { stage, setup: self.setup.clone(), kept: self.kept.clone(), best: self.best.clone(), ..*self };
        Some(Fork { solver: Box::new(copy), bytes })
    }

    fn retune(&mut self, parameters: &Parameters) {
        match &mut self.stage {
            CoverStage::Routing(solver) => solver.retune(parameters),
            _ => self.setup.parameters = parameters.clone(),
        }
    }

    fn what_if(&self, question: &WhatIf) -> Option<Imagined> {
        let Imagined { ants, mut faded, tips } = self.router()?.what_if(question)?;
        if let Some(view) = &mut faded {
            view.renumber(&self.kept);
        }
        let ants = ants.into_iter().map(|ant| self.renumbered(ant)).collect();
        Some(Imagined { ants, faded, tips: tips.map(|tips| tips.renumbered(&self.kept)) })
    }

    fn phase(&self) -> &'static str {
        match self.router().map(Solver::phase) {
            None => "cover",
            Some("") if self.setup.parameters.of(Role::Alpha).is_some() => "ants",
            Some("") => "routes",
            Some(phase) => phase,
        }
    }

    fn trails(&self) -> Vec<TrailView> {
        let mut views = self.router().map(Solver::trails).unwrap_or_default();
        for view in &mut views {
            view.renumber(&self.kept);
        }
        views
    }

    fn ants(&self) -> Vec<Solution> {
        let ants = self.router().map(Solver::ants).unwrap_or_default();
        ants.into_iter().map(|ant| self.renumbered(ant)).collect()
    }

    fn tips(&self) -> Option<Tips> {
        Some(self.router()?.tips()?.renumbered(&self.kept))
    }

    fn stops(&self) -> Vec<Node> {
        self.kept[1..].to_vec()
    }

    fn caveat(&self) -> Option<String> {
        let own = if self.best.as_ref().is_some_and(|best| !best.score.is_feasible()) {
            Some("The set cover fixes the stops before routing; other stops may allow a feasible solution.")
        } else {
            (!self.lightest).then_some("The stops are the best set cover found, which may not be the lightest.")
        };
        let inner = self.router().and_then(Solver::caveat);
        joined(own.map(str::to_owned), inner)
    }
}
