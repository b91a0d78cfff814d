//! The search as a whole: a heuristic start, then the tree, with the best solution and the bound.

use std::sync::Arc;

use get_size2::GetSize;
use web_time::Instant;

use super::graph::Graph;
use super::master::Column;
use super::network::Network;
use super::options::Options;
use super::relaxation::{Event, Relaxation};
use super::simplex::Breakdown;
use super::tolerance::{ZERO, is_hopeless};
use super::tree::{Heritage, Subproblem, Tree};
use crate::model::{Feature, Route, Solution, Violation, check};
use crate::solvers::colonies::covering::part_way;
use crate::solvers::local_search::ils_vnd::IlsVnd;
use crate::solvers::trace::Trace;
use crate::solvers::{Bound, Costs, Fork, Scored, Setup, Solver, Status};

/// The share of a time limit that the heuristic may take.
const START_SHARE: f64 = 0.25;
/// A larger search is not copied for rewinding.
const FORK_BYTES: usize = 32 << 20;

#[derive(Clone, GetSize)]
enum SearchStage {
    Starting(Box<IlsVnd>),
    BetweenNodes,
    AtNode(Box<Relaxation>),
    Proved,
    /// The first relaxation is solved, and no more is wanted.
    RootSolved,
    OutOfMemory,
    BrokenDown,
}

#[derive(Clone, GetSize)]
pub(super) struct Search {
    network: Arc<Network>,
    options: Options,
    #[get_size(ignore)]
    start_deadline: Option<Instant>,
    stage: SearchStage,
    tree: Tree,
    best: Option<Scored>,
    bound: Bound,
    /// The master's latest routes, each with its weight λ.
    fractional: Vec<(Route, f64)>,
}

impl Search {
    pub(super) fn new(setup: &Setup, options: Options) -> Self {
        let network = Arc::new(Network::new(Arc::clone(&setup.instance), options.fitting));
        // A handful of customers has too few solutions to need hundreds of rounds.
        let rounds = setup.parameters.count("rounds").min(setup.instance.customer_count().saturating_pow(2));
        Self {
            options,
            start_deadline: setup.deadline.map(|deadline| part_way(deadline, START_SHARE)),
            stage: SearchStage::Starting(Box::new(IlsVnd::guided(setup, rounds, setup.parameters.switch("ejection")))),
            tree: Tree::default(),
            best: None,
            bound: Bound { lower: network.degree_bound(), root: None, nodes: 0 },
            fractional: Vec::new(),
            network,
        }
    }

    /// The best solution, if it keeps every rule.
    fn feasible(&self) -> Option<&Scored> {
        self.best.as_ref().filter(|best| best.score.is_feasible())
    }

    /// Under the fleet objective, the vehicles of the best solution: the number to beat.
    fn fleet_to_beat(&self) -> Option<usize> {
        if !self.network.instance.has(Feature::FleetObjective) {
            return None;
        }
        self.feasible().map(|best| best.score.vehicles)
    }

    /// What a solution of `subproblem` must cost less than to be an improvement.
    fn cutoff(&self, subproblem: &Subproblem) -> f64 {
        let saves_a_vehicle = self.fleet_to_beat().is_some_and(|fleet| subproblem.vehicles < fleet);
        match self.feasible() {
            Some(best) if !saves_a_vehicle => best.score.cost,
            _ => self.network.ceiling(),
        }
    }

    /// The routes of the best solution, and a route for each customer alone, as far as they are feasible.
    fn first_columns(&self) -> Vec<Arc<Column>> {
        let instance = &*self.network.instance;
        let alone = instance.customers().map(|customer| vec![customer]);
        let known = self.best.iter().flat_map(|best| best.solution.routes.clone()).filter(|route| route.len() > 1);
        let drivable = |route: &Route| {
            let violations = check(instance, &Solution::new(vec![route.clone()])).violations;
            violations.iter().all(|violation| matches!(violation, Violation::Missing { .. }))
        };
        known.chain(alone).filter(drivable).map(|route| Column::new(instance, route)).collect()
    }

    /// Starts the tree. Under the fleet objective a second root looks for any solution with a vehicle fewer.
    fn plant(&mut self) {
        let instance = &*self.network.instance;
        let heritage = Arc::new(Heritage { columns: self.first_columns(), cuts: Vec::new() });
        let fleets = match self.fleet_to_beat() {
            Some(fleet) => {
                let fewer = (fleet - 1).max(instance.fewest_vehicles()).clamp(1, fleet);
                fewer..=fleet
            }
            None => {
                let fleet = instance.fleet_limit().min(instance.customer_count());
                fleet..=fleet
            }
        };
        self.tree = Tree::default();
        self.stage = SearchStage::BetweenNodes;
        for vehicles in fleets.rev() {
            let graph = Graph::complete(instance.node_count());
            self.tree.push(Subproblem { bound: self.bound.lower, graph, vehicles, heritage: Arc::clone(&heritage) });
        }
    }

    fn next_node(&mut self) -> SearchStage {
        while let Some(subproblem) = self.tree.pop() {
            let cutoff = self.cutoff(&subproblem);
            let is_root = self.bound.nodes == 0;
            if is_root || !is_hopeless(subproblem.bound, cutoff) {
                self.bound.nodes += 1;
                return SearchStage::AtNode(Box::new(Relaxation::new(&self.network, subproblem, cutoff, is_root)));
            }
        }
        let routes = self.feasible().into_iter().flat_map(|best| &best.solution.routes);
        self.fractional = routes.map(|route| (route.clone(), 1.0)).collect();
        SearchStage::Proved
    }

    /// Works at a node, and says whether that ended a round of pricing.
    fn work_at(&mut self, mut node: Box<Relaxation>) -> Result<bool, Breakdown> {
        let vehicles = self.best.as_ref().map_or(1, |best| best.score.vehicles);
        let event = node.advance(&self.network, &self.options, self.cutoff(&node.subproblem), vehicles)?;
        if self.bound.nodes == 1 {
            self.bound.root = node.first_value;
        }
        let round_ended = matches!(event, Event::Priced | Event::Closed);
        match event {
            Event::Closed => {}
            Event::Branched(children) => {
                for child in children {
                    self.tree.push(child);
                }
            }
            Event::Working | Event::Priced => self.stage = SearchStage::AtNode(node),
            Event::Solved(routes) => {
                self.fractional = routes;
                let fleet = self.fleet_to_beat();
                if self.take_whole_routes() {
                    node.rescale(self.cutoff(&node.subproblem));
                }
                if self.fleet_to_beat() == fleet {
                    self.stage = SearchStage::AtNode(node);
                } else {
                    // The fleet to beat has changed, so the tree starts over. A root that was cut short doesn't count.
                    if self.bound.nodes == 1 && self.bound.root.is_none() {
                        self.bound.nodes = 0;
                    }
                    self.plant();
                }
            }
        }
        Ok(round_ended)
    }

    /// Keeps the master's routes if they are a better solution, and says whether they were.
    fn take_whole_routes(&mut self) -> bool {
        if self.fractional.iter().any(|(_, lambda)| *lambda < 1.0 - ZERO) {
            return false;
        }
        let instance = &self.network.instance;
        let solution = Solution::new(self.fractional.iter().map(|(route, _)| route.clone()).collect());
        let report = check(instance, &solution);
        if !report.is_feasible() {
            return false;
        }
        let found = Scored { solution, score: report.score(instance) };
        found.challenge(&mut self.best)
    }

    /// Through `&mut self`, `get_size` would give the size of the reference.
    fn is_over_its_memory(&self) -> bool {
        self.get_size() > self.options.memory
    }

    /// The bound is that of the lowest open node, and never above the best solution's cost.
    fn update_bound(&mut self) {
        let current = if let SearchStage::AtNode(node) = &self.stage { node.subproblem.bound } else { f64::INFINITY };
        let cost = self.feasible().map_or(f64::INFINITY, |best| best.score.cost);
        let lower = self.tree.lowest_bound().min(current).min(cost);
        if lower.is_finite() {
            self.bound.lower = lower;
        }
    }
}

impl Solver for Search {
    fn step(&mut self, trace: &mut Trace) -> Option<Costs> {
        let round_ended = match std::mem::replace(&mut self.stage, SearchStage::BetweenNodes) {
            SearchStage::Starting(mut heuristic) => {
                heuristic.step(trace);
                self.best = heuristic.best().cloned();
                let late = self.start_deadline.is_some_and(|deadline| Instant::now() >= deadline);
                if heuristic.status() == Status::Searching && !(late && self.best.is_some()) {
                    self.stage = SearchStage::Starting(heuristic);
                    return None;
                }
                self.plant();
                true
            }
            SearchStage::BetweenNodes => {
                self.stage = self.next_node();
                matches!(self.stage, SearchStage::Proved)
            }
            SearchStage::AtNode(node) => match self.work_at(node) {
                Ok(round_ended) => round_ended,
                Err(Breakdown) => {
                    self.stage = SearchStage::BrokenDown;
                    return None;
                }
            },
            over => {
                self.stage = over;
                return None;
            }
        };
        self.update_bound();
        let is_closed = matches!(self.stage, SearchStage::BetweenNodes | SearchStage::Proved) && self.tree.is_empty();
        if self.options.root_only && self.bound.root.is_some() && !is_closed {
            self.stage = SearchStage::RootSolved;
        } else if !matches!(self.stage, SearchStage::Proved) && self.is_over_its_memory() {
            self.stage = SearchStage::OutOfMemory;
            self.tree = Tree::default();
        }
        let best = self.best.as_ref()?;
        round_ended.then(|| Costs::single(best.score.cost))
    }

    fn status(&self) -> Status {
        match self.stage {
            SearchStage::Proved => Status::Proved,
            SearchStage::RootSolved | SearchStage::OutOfMemory | SearchStage::BrokenDown => Status::Exhausted,
            _ => Status::Searching,
        }
    }

    fn best(&self) -> Option<&Scored> {
        self.best.as_ref()
    }

    fn fork(&self) -> Option<Fork> {
        (self.get_size() <= FORK_BYTES).then(|| Fork::of(self))
    }

    fn phase(&self) -> &'static str {
        match &self.stage {
            SearchStage::Starting(_) => "heuristic start",
            SearchStage::AtNode(node) => node.phase(),
            SearchStage::BetweenNodes => "pricing",
            _ => "",
        }
    }

    fn fractional_routes(&self) -> Vec<(Route, f64)> {
        self.fractional.clone()
    }

    fn bound(&self) -> Option<Bound> {
        // Rounding errors can put the root a hair above the optimum that it equals.
        let cost = self.feasible().map_or(f64::INFINITY, |best| best.score.cost);
        Some(Bound { root: self.bound.root.map(|root| root.min(cost).max(0.0)), ..self.bound })
    }

    fn caveat(&self) -> Option<String> {
        match self.stage {
            SearchStage::OutOfMemory => Some(format!(
                "The search stopped without a proof at its memory limit of {} MB; the parameter `memory` raises it.",
                self.options.memory >> 20
            )),
            SearchStage::RootSolved => Some("The search stopped at the root bound, as `root_only` asks.".to_owned()),
            SearchStage::BrokenDown => {
                Some("The search stopped without a proof: rounding errors grew too large.".to_owned())
            }
            _ => self.fleet_to_beat().map(|_| {
                "Fewer vehicles come first, so the bound is for solutions with no more vehicles than this one."
                    .to_owned()
            }),
        }
    }
}
