//! Any method, run on the stops of the set cover as if they were the whole instance.

use std::sync::Arc;

use super::exact::ExactCover;
use super::set_cover::Form;
use crate::model::{DEPOT, Feature, Instance, Node, Score, Solution, check};
use crate::platform::Instant;
use crate::solvers::trace::Trace;
use crate::solvers::{Best, Costs, Fork, Imagined, Parameters, Setup, Solver, Status, TrailView, WhatIf};

/// The share of a time limit that the cover may take.
const TIME_SHARE: f64 = 0.25;

enum Stage {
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
    stage: Stage,
    /// The depot and the stops: the number in the whole instance of each node that the method sees.
    kept: Vec<Node>,
    lightest: bool,
    /// The method's own score for the solution that `best` was made from.
    claimed: Option<Score>,
    best: Option<Best>,
}

impl OnCover {
    fn new(build: Build, setup: Setup) -> Self {
        // Only the paper's own solvers have the switch.
        let form = if setup.parameters.get("own_cover") == Some(0.0) { Form::Published } else { Form::Ours };
        Self {
            build,
            cover_deadline: setup.deadline.map(|deadline| part_way(deadline, TIME_SHARE)),
            stage: Stage::Choosing(Box::new(ExactCover::new(&setup.instance, form))),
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
        data.sites.iter_mut().for_each(|site| site.optional = false);
        let instance = Instance::draft(data).ok()?;
        if instance.fewest_vehicles() <= instance.fleet_limit() {
            return Some(instance);
        }
        // Solvers expect a fleet that can hold the load. The result is judged by the real one.
        let mut data = instance.data().clone();
        data.rules.vehicles = Some(instance.fewest_vehicles());
        Instance::draft(data).ok()
    }

    fn router(&self) -> Option<&dyn Solver> {
        match &self.stage {
            Stage::Routing(solver) => Some(&**solver),
            _ => None,
        }
    }

    fn renumbered(&self, mut solution: Solution) -> Solution {
        solution.routes.iter_mut().flatten().for_each(|node| *node = self.kept[*node]);
        solution
    }

    fn adopt(&mut self, solution: Solution) {
        let (instance, solution) = (&self.setup.instance, self.renumbered(solution));
        self.best = Some(Best { score: check(instance, &solution).score(instance), solution });
    }
}

/// The moment at which `share` of the time from now to `deadline` has passed.
pub(in crate::solvers) fn part_way(deadline: Instant, share: f64) -> Instant {
    let now = Instant::now();
    now + deadline.saturating_duration_since(now).mul_f64(share)
}

impl Solver for OnCover {
    fn step(&mut self, trace: &mut Trace) -> Option<Costs> {
        match &mut self.stage {
            Stage::Choosing(cover) => {
                let late = self.cover_deadline.is_some_and(|deadline| Instant::now() >= deadline);
                let over = late || cover.advance(&self.setup.instance);
                self.kept.splice(1.., cover.stops());
                if over {
                    self.lightest = cover.is_optimal();
                    self.stage = Stage::Chosen;
                }
                None
            }
            Stage::Chosen | Stage::Idle => {
                let Some(instance) = self.sub_instance() else {
                    self.stage = Stage::Idle;
                    self.adopt(Solution::default());
                    return Some(Costs::single(0.0));
                };
                let setup = Setup { instance: Arc::new(instance), ..self.setup.clone() };
                self.stage = Stage::Routing((self.build)(setup));
                self.step(trace)
            }
            Stage::Routing(solver) => {
                let first = trace.episodes.len();
                let costs = solver.step(trace);
                trace.renumber(first, &self.kept);
                if let Some(best) = solver.best().filter(|best| self.claimed != Some(best.score)).cloned() {
                    self.claimed = Some(best.score);
                    self.adopt(best.solution);
                }
                costs
            }
        }
    }

    fn status(&self) -> Status {
        match &self.stage {
            Stage::Choosing(_) | Stage::Chosen => Status::Searching,
            // A proof for these stops says nothing about other stops.
            Stage::Routing(solver) if solver.status() == Status::Proved => Status::Exhausted,
            Stage::Routing(solver) => solver.status(),
            Stage::Idle => Status::Proved,
        }
    }

    fn best(&self) -> Option<&Best> {
        self.best.as_ref()
    }

    fn fork(&self) -> Option<Fork> {
        let (stage, bytes) = match &self.stage {
            // The size of the integer programme's search tree is not known.
            Stage::Choosing(_) if self.kept.len() > 1 => return None,
            Stage::Choosing(cover) => (Stage::Choosing(cover.clone()), 8 * self.setup.instance.node_count()),
            Stage::Chosen => (Stage::Chosen, 0),
            Stage::Routing(solver) => solver.fork().map(|fork| (Stage::Routing(fork.solver), fork.bytes))?,
            Stage::Idle => (Stage::Idle, 0),
        };
        let bytes = bytes + size_of_val(self.kept.as_slice()) + self.best.as_ref().map_or(0, Best::bytes);
        let copy = Self { stage, setup: self.setup.clone(), kept: self.kept.clone(), best: self.best.clone(), ..*self };
        Some(Fork { solver: Box::new(copy), bytes })
    }

    fn retune(&mut self, parameters: &Parameters) {
        match &mut self.stage {
            Stage::Routing(solver) => solver.retune(parameters),
            _ => self.setup.parameters = parameters.clone(),
        }
    }

    fn what_if(&self, question: &WhatIf) -> Option<Imagined> {
        let Imagined { ants, mut faded } = self.router()?.what_if(question)?;
        if let Some(view) = &mut faded {
            view.renumber(&self.kept);
        }
        Some(Imagined { ants: ants.into_iter().map(|ant| self.renumbered(ant)).collect(), faded })
    }

    fn phase(&self) -> &'static str {
        match self.router().map(Solver::phase) {
            None => "cover",
            Some("") if self.setup.parameters.get("alpha").is_some() => "ants",
            Some("") => "routes",
            Some(phase) => phase,
        }
    }

    fn trails(&self) -> Vec<TrailView> {
        let mut views = self.router().map(Solver::trails).unwrap_or_default();
        views.iter_mut().for_each(|view| view.renumber(&self.kept));
        views
    }

    fn ants(&self) -> Vec<Solution> {
        self.router().into_iter().flat_map(Solver::ants).map(|ant| self.renumbered(ant)).collect()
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
        own.map(str::to_owned).into_iter().chain(inner).reduce(|first, second| format!("{first} {second}"))
    }
}
