//! The loop that every colony shares: the ants walk, and then the trails are updated.

use std::sync::Arc;

use get_size2::GetSize;
use rand::{RngExt, SeedableRng};

use super::focus::FocusedAnts;
use super::forager::{Forager, Returned};
use super::guide::Guide;
use super::lanes::Lanes;
use super::polish::Aids;
use super::record::Record;
use super::terrain::{Footing, Ground};
use super::updates::{Round, Scale};
use super::{Arcs, Parts, Recipe, Stop, Trails};
use crate::model::{Feature, Instance, Node, Random, Solution};
use crate::search::{Neighbours, Unserved};
use crate::solvers::trace::{Trace, UpdateKind};
use crate::solvers::{
    Costs, Fork, Imagined, Legacy, Parameters, Role, Scored, Setup, Solver, Status, Tips, TrailView, WhatIf,
};

const MISWEIGHED: &str = "The typed rule gave weights that were zero, negative, infinite or not a number. An infinite \
                          weight counted as the heaviest possible, and the others as the lightest.";

const STRANDED: &str =
    "Customers that an ant leaves stranded behind closed roads are put in afterwards, by a detour if need be.";

const FOCUSED: &str = "Focused ants choose among their nearest customers only, and wear no trails as they pass.";

/// A colony of ants that go from customer to customer. One step is one ant's walk, or a piece of
/// a very long walk or of a polish. Focused ants, and those that walk at once, go several to a step.
#[derive(Clone, Debug, GetSize)]
pub struct Colony {
    #[get_size(ignore)]
    recipe: Recipe,
    ground: Ground,
    trails: Trails,
    #[get_size(ignore)]
    random: Random,
    threads: usize,
    /// The ants go out in one of three ways: one after another, at once, or focused.
    forager: Forager,
    lanes: Option<Lanes>,
    focused: Option<Box<FocusedAnts>>,
    /// This iteration's ants so far, and all of the last one's. Of focused ants, only a few are kept to show.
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
        let arcs = arcs_for(instance, &parts);
        let tau_0 = parts.update.initial_trail(Scale { instance, ants: parts.ants, best: None });
        let mut forager = Forager::default();
        forager.typed_rule.refit(&arcs, &parts);
        let mut colony = Self {
            recipe,
            trails: Trails::new(Arc::clone(&arcs), tau_0, parts.rule.alpha, parts.two_way_trails),
            ground: Ground {
                instance: Arc::clone(instance),
                guide: Guide::new(instance, &arcs, parts),
                nearest: None,
                everyone: Arc::new(Unserved::everyone(instance)),
                tau_0,
                aids: Arc::new(Aids::new(instance)),
            },
            random: setup.random(),
            threads: setup.threads,
            forager,
            lanes: None,
            focused: None,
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
            let repaired = Scored::new(&self.ground.instance, routes.clone());
            self.overall.offer(&repaired, 0);
            self.since_restart.offer(&repaired, 0);
        }
    }

    fn parts(&self) -> &Parts {
        &self.ground.guide.parts
    }

    fn scale(&self) -> Scale<'_> {
        Scale { instance: &self.ground.instance, ants: self.parts().ants, best: self.overall.best.as_ref() }
    }

    /// How many customers an ant looks at in one decision.
    fn candidates(&self) -> usize {
        let with_trails =
            self.trails.arcs().candidates().map_or(self.ground.instance.customer_count(), Neighbours::width);
        self.parts().candidates.map_or(with_trails, |wanted| wanted.min(with_trails))
    }

    fn list_candidates(&mut self) {
        // Where only candidate arcs have trails, those arcs are the lists.
        let needs_lists = self.trails.arcs().is_complete();
        self.ground.nearest = match self.parts().candidates {
            Some(width) if needs_lists => Some(Arc::new(Neighbours::nearest(&self.ground.instance, width))),
            _ => None,
        };
    }

    /// Sends out ants for a step, and returns the iteration's costs once all are back.
    fn send_ants(&mut self, trace: &mut Trace) -> Option<Costs> {
        if self.parts().focus.is_some() && self.has_routes_to_focus_on() {
            return self.send_focused_ants(trace);
        }
        if self.may_walk_at_once() {
            self.send_at_once(trace);
        } else {
            // The first ant doesn't pause, so that a short time limit still gets its routes.
            let may_pause = self.overall.best.is_some();
            let trails = Footing::Alone(&mut self.trails);
            let ant = self.forager.advance(&self.ground, trails, &mut self.random, may_pause, trace)?;
            self.welcome(ant);
        }
        let is_complete = self.returned.len() >= self.parts().ants;
        is_complete.then(|| Costs::of(self.returned.iter().map(|ant| ant.score.cost)))
    }

    /// A rule by which each ant wears the trails for the next needs them one after another.
    fn may_walk_at_once(&self) -> bool {
        let parts = self.parts();
        parts.parallel && !self.ground.wears_trails() && parts.focus.is_none() && self.overall.best.is_some()
    }

    fn send_at_once(&mut self, trace: &mut Trace) {
        let lanes = self.lanes.get_or_insert_with(|| Lanes::new(&self.forager, self.threads));
        if lanes.is_idle() {
            lanes.begin(self.random.random(), self.ground.guide.parts.ants.saturating_sub(self.returned.len()));
        }
        let back = lanes.advance(&self.ground, &self.trails, trace);
        self.forager.typed_rule.misweighed |= lanes.have_misweighed();
        for ant in back {
            self.welcome(ant);
        }
    }

    /// Until some ant has served everyone, ants build whole solutions.
    fn has_routes_to_focus_on(&self) -> bool {
        let customers = self.ground.instance.customer_count();
        self.overall.best.as_ref().is_some_and(|best| best.score.faults == 0 && best.solution.stop_count() == customers)
    }

    fn send_focused_ants(&mut self, trace: &mut Trace) -> Option<Costs> {
        let best = self.overall.best.as_ref()?;
        let focused = self.focused.get_or_insert_with(|| Box::new(FocusedAnts::new(&self.ground, best)));
        let threads = if self.ground.guide.parts.parallel { self.threads } else { 1 };
        let typed_rule = &mut self.forager.typed_rule;
        let news = focused.advance(&self.ground, &self.trails, typed_rule, threads, &mut self.random, trace);
        if let Some(better) = &news.better {
            self.offer(better);
        }
        let iteration = news.iteration?;
        self.offer(&iteration.working);
        self.returned = vec![iteration.working];
        self.tips = iteration.tips;
        // An ant's gain is lost when it clashes with another's change, and then doesn't count as found.
        let shortest = self.overall.best.as_ref()?.score.cost;
        let Costs { best, mean, worst } = iteration.costs;
        Some(Costs { best: best.max(shortest), mean: mean.max(shortest), worst: worst.max(shortest) })
    }

    fn offer(&mut self, ant: &Scored) {
        self.overall.offer(ant, self.iteration + 1);
        self.since_restart.offer(ant, self.iteration + 1);
    }

    /// Adds an ant that has come back to this iteration's.
    fn welcome(&mut self, Returned { ant, choices, tipped }: Returned) {
        self.offer(&ant);
        let is_best_ant = self.returned.iter().all(|earlier| ant.score.rank(&earlier.score).is_lt());
        self.tips.add(choices, &tipped, is_best_ant);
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
        let round = Round { instance: &self.ground.instance, ants: &self.returned, best, iteration, candidates };
        self.ground.guide.parts.update.apply(&mut self.trails, round, trace);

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
        self.ground.tau_0 = tau_0;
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
        self.ground.tau_0 = tau_0;
        self.trails.update_all(|tau| factor * tau);
    }
}

impl Solver for Colony {
    fn step(&mut self, trace: &mut Trace) -> Option<Costs> {
        let costs = self.send_ants(trace)?;
        self.iteration += 1;
        self.update_trails(trace);
        std::mem::swap(&mut self.previous, &mut self.returned);
        self.returned.clear();
        self.previous_tips = std::mem::take(&mut self.tips);
        Some(costs)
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
        let parts = (self.recipe)(&self.ground.instance, parameters);
        self.trails.set_alpha(parts.rule.alpha);
        if parts.focus.is_some() == old.focus.is_some() {
            self.ground.guide.refit(self.trails.arcs(), parts);
        } else {
            let arcs = arcs_for(&self.ground.instance, &parts);
            self.ground.guide = Guide::new(&self.ground.instance, &arcs, parts);
            self.trails = self.trails.moved_to(arcs);
            self.focused = None;
        }
        self.forager.typed_rule.refit(self.trails.arcs(), &self.ground.guide.parts);
        self.lanes = None;
        if let Some(focused) = &mut self.focused {
            focused.retune(&self.forager.typed_rule);
        }
        if self.parts().formula != old.formula {
            self.forager.typed_rule.misweighed = false;
        }
        if (self.parts().candidates, self.parts().focus.is_some()) != (old.candidates, old.focus.is_some()) {
            self.list_candidates();
        }
        if self.parts().update.name() != old.update.name() {
            self.convert_trails();
        }
    }

    fn legacy(&self) -> Option<Legacy> {
        let numbers = (0..self.ground.instance.node_count()).map(Some).collect();
        Some(Legacy { trails: Arc::new(self.trails.clone()), numbers })
    }

    fn what_if(&self, question: &WhatIf) -> Option<Imagined> {
        let mut copy = self.clone();
        copy.forager.break_off(&self.ground);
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
        if copy.parts().focus.is_some() && copy.has_routes_to_focus_on() {
            copy.focused = None;
            copy.ground.guide.parts.ants = WhatIf::ants(&self.ground.instance).min(copy.parts().ants);
            while copy.send_focused_ants(&mut Trace::watched()).is_none() {}
            let ants = copy.focused?.shown().iter().map(|ant| ant.routes.clone()).collect();
            return Some(Imagined { ants, faded, tips: Some(copy.tips) });
        }
        for _ in 0..WhatIf::ants(&self.ground.instance).min(copy.parts().ants) {
            let trails = Footing::Alone(&mut copy.trails);
            let back = copy.forager.advance(&copy.ground, trails, &mut copy.random, false, &mut Trace::watched());
            if let Some(ant) = back.or_else(|| copy.forager.break_off(&copy.ground)) {
                copy.welcome(ant);
            }
        }
        let tips = self.parts().cone.map(|_| copy.tips);
        Some(Imagined { ants: copy.returned.into_iter().map(|ant| ant.solution).collect(), faded, tips })
    }

    fn trails(&self) -> Vec<TrailView> {
        vec![self.trails.view("")]
    }

    fn ants(&self) -> Vec<Solution> {
        let focused = self.focused.iter().flat_map(|focused| focused.shown()).map(|ant| &ant.routes);
        self.previous.iter().map(|ant| &ant.solution).chain(focused).cloned().collect()
    }

    fn own_arcs(&self) -> Vec<(Node, Node)> {
        let first_on_show = self.focused.as_ref().and_then(|focused| focused.shown().first());
        first_on_show.map(|ant| ant.own_arcs.clone()).unwrap_or_default()
    }

    fn tips(&self) -> Option<Tips> {
        let has_walked_with_a_cone = self.parts().cone.is_some() && self.iteration > 0;
        has_walked_with_a_cone.then(|| self.previous_tips.clone())
    }

    fn caveat(&self) -> Option<String> {
        let mut sentences = Vec::new();
        sentences.extend(match self.parts().focus {
            Some(_) => Some(FOCUSED.to_owned()),
            None => self.trails.arcs().caveat(),
        });
        if self.ground.instance.has(Feature::ClosedRoads) {
            sentences.push(STRANDED.to_owned());
        }
        if self.forager.typed_rule.misweighed {
            sentences.push(MISWEIGHED.to_owned());
        }
        if sentences.is_empty() { None } else { Some(sentences.join(" ")) }
    }
}

fn arcs_for(instance: &Instance, parts: &Parts) -> Arc<Arcs> {
    Arc::new(if parts.focus.is_some() { Arcs::for_focus(instance) } else { Arcs::affordable(instance) })
}
