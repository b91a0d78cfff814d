//! Any method, run on the stops of the set cover as if they were the whole instance.

use get_size2::GetSize;
use web_time::Instant;

use super::exact::ExactCover;
use super::set_cover::Form;
use crate::model::{DEPOT, Feature, Instance, Node, Solution, check};
use crate::solvers::trace::Trace;
use crate::solvers::{
    Costs, Fork, Imagined, Legacy, Parameters, Role, Scored, Setup, Solver, Status, Subset, Tips, TrailView, WhatIf,
};

/// The share of a time limit that the cover may take.
const TIME_SHARE: f64 = 0.25;

enum CoverStage {
    Choosing(Box<ExactCover>),
    /// The stops are known, and routing starts with the next step.
    Chosen,
    Routing(Box<Subset>),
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
    /// No routes at all, where no stop needs a visit.
    staying_home: Option<Scored>,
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
            staying_home: None,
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
                    let whole = &self.setup.instance;
                    let score = check(whole, &Solution::default()).score(whole);
                    self.staying_home = Some(Scored { solution: Solution::default(), score });
                    return Some(Costs::single(0.0));
                };
                let setup = Setup { legacy: self.setup.legacy.take(), ..self.setup.clone() };
                self.stage = CoverStage::Routing(Box::new(Subset::new(setup, instance, &self.kept, self.build)));
                self.step(trace)
            }
            CoverStage::Routing(solver) => solver.step(trace),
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
        self.router().map_or(self.staying_home.as_ref(), Solver::best)
    }

    fn fork(&self) -> Option<Fork> {
        let (stage, bytes) = match &self.stage {
            // The size of the integer programme's search tree is not known.
            CoverStage::Choosing(_) if self.kept.len() > 1 => return None,
            CoverStage::Choosing(cover) => (CoverStage::Choosing(cover.clone()), 8 * self.setup.instance.node_count()),
            CoverStage::Chosen => (CoverStage::Chosen, 0),
            CoverStage::Routing(solver) => {
                let (copy, bytes) = solver.copy()?;
                (CoverStage::Routing(Box::new(copy)), bytes)
            }
            CoverStage::Idle => (CoverStage::Idle, 0),
        };
        let bytes = bytes + self.kept.get_size();
        let copy = Self {
            stage,
            setup: self.setup.clone(),
            kept: self.kept.clone(),
            staying_home: self.staying_home.clone(),
            ..*self
        };
        Some(Fork { solver: Box::new(copy), bytes })
    }

    fn retune(&mut self, parameters: &Parameters) {
        match &mut self.stage {
            CoverStage::Routing(solver) => solver.retune(parameters),
            _ => self.setup.parameters = parameters.clone(),
        }
    }

    fn legacy(&self) -> Option<Legacy> {
        self.router()?.legacy()
    }

    fn what_if(&self, question: &WhatIf) -> Option<Imagined> {
        self.router()?.what_if(question)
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
        self.router().map(Solver::trails).unwrap_or_default()
    }

    fn ants(&self) -> Vec<Solution> {
        self.router().map(Solver::ants).unwrap_or_default()
    }

    fn own_arcs(&self) -> Vec<(Node, Node)> {
        self.router().map(Solver::own_arcs).unwrap_or_default()
    }

    fn tips(&self) -> Option<Tips> {
        self.router()?.tips()
    }

    fn stops(&self) -> Vec<Node> {
        self.kept[1..].to_vec()
    }

    fn caveat(&self) -> Option<String> {
        let own = if self.best().is_some_and(|best| !best.score.is_feasible()) {
            Some("The set cover fixes the stops before routing; other stops may allow a feasible solution.")
        } else {
            (!self.lightest).then_some("The stops are the best set cover found, which may not be the lightest.")
        };
        let inner = self.router().and_then(Solver::caveat);
        joined(own.map(str::to_owned), inner)
    }
}
