//! One focused ant, from the customer where it starts to the verdict on its routes.

use get_size2::GetSize;
use rand::RngExt;

use super::draft::{Change, Draft, Walkable};
use crate::model::{DEPOT, Node, Random, Solution};
use crate::solvers::annealing;
use crate::solvers::colonies::ants::Trails;
use crate::solvers::colonies::ants::candidates::Candidates;
use crate::solvers::colonies::ants::lanes::own_random;
use crate::solvers::colonies::ants::terrain::{Footing, Ground, Terrain};
use crate::solvers::colonies::ants::typed_rule::TypedRule;
use crate::solvers::trace::{Action, Trace};

/// An ant that only follows the working solution stops after this many moves for each arc that it was to make.
const MOVES_PER_OWN_ARC: usize = 8;
/// In mean arcs, the most that local search is expected to win back. An ant that is further behind gives up.
const HOPE: f64 = 3.0;
/// A change in distance below this share is none at all.
const NO_CHANGE: f64 = 1e-10;

/// What all the ants of a wave share.
pub(super) struct Wave<'a> {
    pub ground: &'a Ground,
    pub trails: &'a Trails,
    pub working: &'a Draft,
    pub seed: u64,
    pub temperature: f64,
    pub mean_arc: f64,
    /// So many of its first ants are on show.
    pub on_show: usize,
}

#[derive(Clone, Debug, GetSize)]
pub(in crate::solvers::colonies::ants) struct Shown {
    pub routes: Solution,
    pub own_arcs: Vec<(Node, Node)>,
}

pub(super) struct Outcome {
    pub ant: usize,
    /// The distance of its routes, or of the working solution if it came to none.
    pub cost: f64,
    /// Present if its routes are good enough to keep.
    pub change: Option<Change>,
    pub shown: Option<Shown>,
    pub choices: usize,
    pub tipped: usize,
}

/// One thread's ants.
#[derive(Clone, Debug, GetSize)]
pub(super) struct Scout {
    pub typed_rule: TypedRule,
    draft: Draft,
    ant: Ant,
}

#[derive(Clone, Debug, Default, GetSize)]
struct Ant {
    candidates: Candidates,
    path: Vec<Node>,
    is_visited: Vec<bool>,
    own_arcs: Vec<(Node, Node)>,
}

impl Scout {
    pub(super) fn new(draft: Draft, typed_rule: TypedRule) -> Self {
        Self { typed_rule, draft, ant: Ant::default() }
    }

    pub(super) fn catch_up(&mut self, ground: &Ground, adopted: &[Change]) {
        for change in adopted {
            self.draft.adopt(ground.aids.problem(), change, &[]);
        }
    }

    /// Sends out the wave's ant with this number.
    pub(super) fn send(&mut self, wave: &Wave, number: usize, trace: &mut Trace) -> Outcome {
        let Wave { ground, working, .. } = *wave;
        let problem = ground.aids.problem();
        let is_on_show = number < wave.on_show;
        if is_on_show {
            trace.begin_walk(0, || working.solution());
        }

        let mut random = own_random(wave.seed, number);
        let allowance = annealing::allowance(wave.temperature, &mut random);
        let hope = if is_on_show { f64::INFINITY } else { allowance + HOPE * wave.mean_arc };
        let mut terrain = ground.terrain(Footing::Shared(wave.trails), &mut self.typed_rule);
        let is_finished = match &mut self.draft {
            Draft::Routes(routes) => self.ant.work(ground, &mut terrain, &mut **routes, hope, &mut random, trace),
            Draft::Tour(tour) => self.ant.work(ground, &mut terrain, tour, hope, &mut random, trace),
        };

        let cost = working.score(&ground.instance).cost;
        let (more_vehicles, longer) = if is_finished { self.draft.excess_over(problem, working) } else { (0, 0.0) };
        let is_kept =
            more_vehicles < 0 || (more_vehicles == 0 && longer < allowance && longer.abs() > NO_CHANGE * cost);
        let change = is_kept.then(|| self.draft.change_from(working));
        let shown = is_on_show.then(|| {
            let routes = if is_finished { self.draft.solution() } else { working.solution() };
            trace.focused(&routes);
            Shown { routes, own_arcs: self.ant.own_arcs.clone() }
        });
        self.draft.go_back_to(problem, working);
        let Candidates { choices, tipped, .. } = &self.ant.candidates;
        Outcome { ant: number, cost: cost + longer, change, shown, choices: *choices, tipped: tipped.len() }
    }
}

impl Ant {
    /// Returns whether `draft` has become a solution.
    fn work(
        &mut self,
        ground: &Ground,
        terrain: &mut Terrain,
        draft: &mut impl Walkable,
        hope: f64,
        random: &mut Random,
        trace: &mut Trace,
    ) -> bool {
        self.walk(ground, terrain, draft, random, trace);
        draft.finish(ground.aids.problem(), ground.guide.parts.polish, hope, random)
    }

    fn walk(
        &mut self,
        ground: &Ground,
        terrain: &mut Terrain,
        draft: &mut impl Walkable,
        random: &mut Random,
        trace: &mut Trace,
    ) {
        let problem = ground.aids.problem();
        // Drawn as `u32`, which is the same on every machine.
        let most_own_arcs = ground.guide.parts.focus.map_or(1, |focus| focus.own_arcs as u32);
        let wanted = random.random_range(1..=most_own_arcs) as usize;
        let mut at = random.random_range(1..=ground.instance.customer_count() as u32) as Node;
        self.set_out(terrain, trace);
        draft.start_at(at, random);

        while self.own_arcs.len() < wanted && self.path.len() < MOVES_PER_OWN_ARC * wanted {
            self.path.push(at);
            self.is_visited[at] = true;
            let copied = draft.next(at);
            self.candidates.list_nearest(terrain, at, |to| !self.is_visited[to] && draft.may_follow(problem, at, to));
            if copied == DEPOT {
                self.candidates.add_depot(terrain, at);
            }
            if self.candidates.is_empty() {
                return;
            }
            let standpoint = draft.standpoint(problem, at);
            self.candidates.weigh(terrain, standpoint);
            let (to, choice) = self.candidates.choose(terrain.guide.parts.rule, at, random);
            trace.chose(Action::Travel { from: at, to }, || {
                self.candidates.explain(terrain, standpoint, choice, Vec::new())
            });
            if to == DEPOT || !draft.go(problem, at, to) {
                return;
            }
            if to != copied {
                self.own_arcs.push((at, to));
            }
            at = to;
        }
        self.path.push(at);
    }

    fn set_out(&mut self, terrain: &Terrain, trace: &Trace) {
        self.is_visited.resize(terrain.instance.node_count(), false);
        for customer in self.path.drain(..) {
            self.is_visited[customer] = false;
        }
        self.own_arcs.clear();
        self.candidates.clear(terrain, trace);
    }
}
