//! The loop that every colony shares: the ants walk, and then the trails are updated.

use std::sync::Arc;

use get_size2::GetSize;
use rand::SeedableRng;

use super::guide::Guide;
use super::polish::{self, Polish, Polishing};
use super::terrain::Terrain;
use super::typed_rule::TypedRule;
use super::updates::{Round, Scale};
use super::walker::Walker;
use super::{Arcs, Parts, Recipe, Stop, Trails};
use crate::model::{Feature, Instance, Random, Solution};
use crate::search::{Neighbours, Unserved, repair};
use crate::solvers::trace::{Trace, UpdateKind};
use crate::solvers::{
    Costs, Fork, Imagined, Legacy, Parameters, Role, Scored, Setup, Solver, Status, Tips, TrailView, WhatIf,
};

const MISWEIGHED: &str = "The typed rule gave weights that were zero, negative, infinite or not a number. An infinite \
                          weight counted as the heaviest possible, and the others as the lightest.";

const STRANDED: &str =
    "Customers that an ant leaves stranded behind closed roads are put in afterwards, by a detour if need be.";

/// A colony of ants that go from customer to customer. One step is one ant's walk, or a piece of
/// a very long walk or of a polish.
#[derive(Clone, Debug, GetSize)]
pub struct Colony {
    instance: Arc<Instance>,
    #[get_size(ignore)]
    recipe: Recipe,
    guide: Guide,
    typed_rule: TypedRule,
    candidate_lists: Option<Arc<Neighbours>>,
    polish_lists: Option<Arc<Neighbours>>,
    trails: Trails,
    tau_0: f64,
    #[get_size(ignore)]
    random: Random,
    everyone: Arc<Unserved>,
    walker: Walker,
    /// Whether the ant is in the middle of its walk.
    walking: bool,
    polishing: Option<Polishing>,
    /// This iteration's ants so far, and all of the last one's.
    returned: Vec<Scored>,
    previous: Vec<Scored>,
    /// What the cone did to each of those.
    tips: Tips,
    previous_tips: Tips,
    iteration: u64,
    overall: Record,
    since_restart: Record,
}

impl Colony {
    pub fn start(setup: Setup, recipe: Recipe) -> Box<dyn Solver> {
        let instance = &setup.instance;
        let parts = recipe(instance, &setup.parameters);
        let arcs = Arc::new(Arcs::affordable(instance));
        let tau_0 = parts.update.initial_trail(Scale { instance, ants: parts.ants, best: None });
        let mut typed_rule = TypedRule::default();
        typed_rule.refit(&arcs, &parts);
        let mut colony = Self {
            instance: Arc::clone(instance),
            recipe,
            trails: Trails::new(Arc::clone(&arcs), tau_0, parts.rule.alpha, parts.two_way_trails),
            tau_0,
            guide: Guide::new(instance, &arcs, parts),
            typed_rule,
            candidate_lists: None,
            polish_lists: None,
            random: setup.random(),
            everyone: Arc::new(Unserved::everyone(instance)),
            walker: Walker::default(),
            walking: false,
            polishing: None,
            returned: Vec::new(),
            previous: Vec::new(),
            tips: Tips::default(),
            previous_tips: Tips::default(),
            iteration: 0,
            overall: Record::since(0),
            since_restart: Record::since(0),
        };
        colony.list_candidates();
        colony.inherit(&setup);
        Box::new(colony)
    }

    /// Goes on from where the colony before an edit left off.
    fn inherit(&mut self, setup: &Setup) {
        let Some(legacy) = &setup.legacy else { return };
        self.trails.inherit(legacy, setup.parameters.of(Role::Keep).unwrap_or(1.0));
        if let Some(routes) = &setup.routes {
            let repaired = Scored::new(&self.instance, routes.clone());
            self.overall.offer(&repaired, 0);
            self.since_restart.offer(&repaired, 0);
        }
    }

    fn parts(&self) -> &Parts {
        &self.guide.parts
    }

    fn scale(&self) -> Scale<'_> {
        Scale { instance: &self.instance, ants: self.parts().ants, best: self.overall.best.as_ref() }
    }

    /// How many customers an ant looks at in one decision.
    fn candidates(&self) -> usize {
        let with_trails = self.trails.arcs().candidates().map_or(self.instance.customer_count(), Neighbours::width);
        self.parts().candidates.map_or(with_trails, |wanted| wanted.min(with_trails))
    }

    fn list_candidates(&mut self) {
        // Where only candidate arcs have trails, those arcs are the lists.
        let needs_lists = self.trails.arcs().is_complete();
        self.candidate_lists = match self.parts().candidates {
            Some(width) if needs_lists => Some(Arc::new(Neighbours::nearest(&self.instance, width))),
            _ => None,
        };
    }

    /// Takes the ant a step further, or to the end if it mustn't pause. Returns its routes once it is back.
    fn walk(&mut self, may_pause: bool, trace: &mut Trace) -> Option<Solution> {
        let mut terrain = Terrain {
            instance: &self.instance,
            guide: &self.guide,
            typed_rule: &mut self.typed_rule,
            trails: &mut self.trails,
            nearest: self.candidate_lists.as_deref(),
            everyone: &self.everyone,
            tau_0: self.tau_0,
            has_closed_roads: self.instance.has(Feature::ClosedRoads),
        };
        if !self.walking {
            self.walker.set_out(&mut terrain, &mut self.random, trace);
        }
        loop {
            let solution = self.walker.walk(&mut terrain, &mut self.random, trace);
            self.walking = solution.is_none();
            if solution.is_some() || may_pause {
                return solution;
            }
        }
    }

    /// Goes on with an ant's walk, or with the polish of its routes. Returns them once they are done.
    fn advance_ant(&mut self, may_pause: bool, trace: &mut Trace) -> Option<Solution> {
        if self.polishing.is_none() {
            let mut solution = self.walk(may_pause, trace)?;
            if self.instance.has(Feature::ClosedRoads) && solution.stop_count() < self.instance.customer_count() {
                solution = repair(&self.instance, &solution);
            }
            match self.parts().polish {
                Polish::None => return Some(solution),
                polish => self.polishing = Some(Polishing::new(polish, self.instance.without_closures(), &solution)),
            }
        }
        let make_lists = || Arc::new(Neighbours::nearest(&self.instance, polish::NEIGHBOURS));
        let lists = self.polish_lists.get_or_insert_with(make_lists);
        let polished = self.polishing.take_if(|polishing| polishing.advance(lists))?;
        Some(polished.solution())
    }

    /// Adds the ant that has just come back to this iteration's.
    fn welcome(&mut self, ant: Scored) {
        let is_best_ant = self.returned.iter().all(|earlier| ant.score.rank(&earlier.score).is_lt());
        let candidates = &self.walker.ant.candidates;
        self.tips.add(candidates.choices, &candidates.tipped, is_best_ant);
        self.returned.push(ant);
    }

    fn update_trails(&mut self, trace: &mut Trace) {
        let idle = self.since_restart.idle(self.iteration);
        if self.parts().restart_after.is_some_and(|limit| idle >= limit) {
            self.restart(trace);
            return;
        }
        let Some(best) = &self.since_restart.best else { return };
        let iteration = self.iteration - self.since_restart.begun_in;
        let candidates = self.candidates();
        let round = Round { instance: &self.instance, ants: &self.returned, best, iteration, candidates };
        self.guide.parts.update.apply(&mut self.trails, round, trace);

        if self.parts().floor > 0.0 {
            let floor = self.parts().floor * self.trails.average();
            self.trails.update_all(|tau| tau.max(floor));
            let rule = "No trail stays below the floor, a small share of the average τ, so every arc keeps a chance.";
            trace.updated(UpdateKind::Deposit, 0, rule, || self.trails.view(""));
        }
    }

    /// The colony forgets its trails and the solution that made them, so that it can't fall back into it.
    fn restart(&mut self, trace: &mut Trace) {
        let tau_0 = self.parts().update.initial_trail(self.scale());
        self.tau_0 = tau_0;
        self.trails.update_all(|_| tau_0);
        self.since_restart = Record::since(self.iteration);
        let rule = "The colony has stagnated, so every trail starts afresh.";
        trace.updated(UpdateKind::Deposit, 0, rule, || self.trails.view(""));
    }

    /// Each update rule measures pheromone in its own unit. This converts the trails, so that a
    /// new rule goes on from what the old one has learnt.
    fn convert_trails(&mut self) {
        let update = &self.parts().update;
        let tau_0 = update.initial_trail(self.scale());
        let strongest = if self.overall.best.is_none() { tau_0 } else { update.strong_trail(self.scale()) };
        let factor = strongest / self.trails.strongest();
        self.tau_0 = tau_0;
        self.trails.update_all(|tau| factor * tau);
    }
}

impl Solver for Colony {
    fn step(&mut self, trace: &mut Trace) -> Option<Costs> {
        // The first ant doesn't pause, so that a short time limit still gets its routes.
        let may_pause = self.overall.best.is_some();
        let solution = self.advance_ant(may_pause, trace)?;
        let ant = Scored::new(&self.instance, solution);
        self.overall.offer(&ant, self.iteration + 1);
        self.since_restart.offer(&ant, self.iteration + 1);
        self.welcome(ant);
        if self.returned.len() < self.parts().ants {
            return None;
        }

        self.iteration += 1;
        self.update_trails(trace);
        std::mem::swap(&mut self.previous, &mut self.returned);
        self.returned.clear();
        self.previous_tips = std::mem::take(&mut self.tips);
        Some(Costs::of(self.previous.iter().map(|ant| ant.score.cost)))
    }

    fn status(&self) -> Status {
        let satisfied = match self.parts().stop {
            Stop::AfterIterations(limit) => self.iteration >= limit,
            Stop::WhenIdleFor(limit) => self.overall.idle(self.iteration) >= limit,
        };
        if satisfied { Status::Satisfied } else { Status::Searching }
    }

    fn best(&self) -> Option<&Scored> {
        self.overall.best.as_ref()
    }

    fn fork(&self) -> Option<Fork> {
        Some(Fork::of(self))
    }

    fn retune(&mut self, parameters: &Parameters) {
        let old = self.parts().clone();
        let parts = (self.recipe)(&self.instance, parameters);
        self.trails.set_alpha(parts.rule.alpha);
        self.typed_rule.refit(self.trails.arcs(), &parts);
        self.guide.refit(self.trails.arcs(), parts);
        if self.parts().formula != old.formula {
            self.typed_rule.misweighed = false;
        }
        if self.parts().candidates != old.candidates {
            self.list_candidates();
        }
        if self.parts().update.name() != old.update.name() {
            self.convert_trails();
        }
    }

    fn legacy(&self) -> Option<Legacy> {
        let numbers = (0..self.instance.node_count()).map(Some).collect();
        Some(Legacy { trails: Arc::new(self.trails.clone()), numbers })
    }

    fn what_if(&self, question: &WhatIf) -> Option<Imagined> {
        let mut copy = self.clone();
        copy.walking = false;
        copy.polishing = None;
        copy.random = Random::seed_from_u64(WhatIf::SEED);
        copy.retune(&question.parameters);
        let mut faded = None;
        if question.evaporates {
            let weakest = copy.trails.weakest();
            copy.trails.update_all(question.evaporation(weakest));
            faded = Some(copy.trails.view(""));
        }

        copy.returned.clear();
        copy.tips = Tips::default();
        for _ in 0..WhatIf::ants(&self.instance).min(copy.parts().ants) {
            let finished = copy.advance_ant(false, &mut Trace::watched());
            // An ant whose polish takes more than one step is shown as far as it has come.
            if let Some(solution) = finished.or_else(|| Some(copy.polishing.take()?.solution())) {
                copy.welcome(Scored::new(&self.instance, solution));
            }
        }
        let tips = self.parts().cone.map(|_| copy.tips);
        Some(Imagined { ants: copy.returned.into_iter().map(|ant| ant.solution).collect(), faded, tips })
    }

    fn trails(&self) -> Vec<TrailView> {
        vec![self.trails.view("")]
    }

    fn ants(&self) -> Vec<Solution> {
        self.previous.iter().map(|ant| ant.solution.clone()).collect()
    }

    fn tips(&self) -> Option<Tips> {
        let has_walked_with_a_cone = self.parts().cone.is_some() && self.iteration > 0;
        has_walked_with_a_cone.then(|| self.previous_tips.clone())
    }

    fn caveat(&self) -> Option<String> {
        let mut sentences = Vec::new();
        sentences.extend(self.trails.arcs().caveat());
        if self.instance.has(Feature::ClosedRoads) {
            sentences.push(STRANDED.to_owned());
        }
        if self.typed_rule.misweighed {
            sentences.push(MISWEIGHED.to_owned());
        }
        if sentences.is_empty() { None } else { Some(sentences.join(" ")) }
    }
}

/// The best solution since some iteration, and how long it has stood.
#[derive(Clone, Debug, GetSize)]
struct Record {
    pub best: Option<Scored>,
    pub begun_in: u64,
    improved_in: u64,
}

impl Record {
    pub(crate) fn since(iteration: u64) -> Self {
        Self { best: None, begun_in: iteration, improved_in: iteration }
    }

    /// Keeps the ant's solution if it is the best yet.
    pub(crate) fn offer(&mut self, ant: &Scored, iteration: u64) {
        if ant.challenge(&mut self.best) {
            self.improved_in = iteration;
        }
    }

    /// Iterations without a better solution, once `done` are done.
    pub(crate) fn idle(&self, done: u64) -> u64 {
        done.saturating_sub(self.improved_in)
    }
}
