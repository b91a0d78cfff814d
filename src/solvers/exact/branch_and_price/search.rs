//! The search as a whole: a heuristic start, then the tree, with the best solution and the bound.

use std::sync::Arc;

use super::branching::Graph;
use super::master::{Column, ZERO};
use super::network::Network;
use super::relaxation::{Event, Relaxation};
use super::simplex::Breakdown;
use super::tree::{Heritage, Subproblem, Tree};
use super::{Options, is_hopeless};
use crate::model::{Feature, Route, Solution, Violation, check};
use crate::platform::Instant;
use crate::solvers::colonies::covering::part_way;
use crate::solvers::local_search::ils_vnd::IlsVnd;
use crate::solvers::trace::Trace;
use crate::solvers::{Best, Bound, Costs, Fork, Setup, Solver, Status};

/// The share of a time limit that the heuristic may take.
const START_SHARE: f64 = 0.25;
/// A larger search is not copied for rewinding.
const FORK_BYTES: usize = 32 << 20;

#[derive(Clone)]
enum Stage {
    Starting(Box<IlsVnd>),
    BetweenNodes,
    AtNode(Box<Relaxation>),
    Proved,
    /// The first relaxation is solved, and no more is wanted.
    RootSolved,
    OutOfMemory,
    BrokenDown,
}

#[derive(Clone)]
pub(super) struct Search {
    network: Arc<Network>,
    options: Options,
    start_deadline: Option<Instant>,
    stage: Stage,
    tree: Tree,
    best: Option<Best>,
    bound: Bound,
    fractional: Vec<(Route, f64)>,
}

impl Search {
    pub fn new(setup: &Setup, options: Options) -> Self {
        let network = Arc::new(Network::new(Arc::clone(&setup.instance), options.fitting));
        // A handful of customers has too few solutions to need hundreds of rounds.
        let rounds = setup.parameters.count("rounds").min(setup.instance.customer_count().pow(2));
        Self {
            options,
            start_deadline: setup.deadline.map(|deadline| part_way(deadline, START_SHARE)),
            stage: Stage::Starting(Box::new(IlsVnd::guided(setup, rounds, setup.parameters.switch("ejection")))),
            tree: Tree::default(),
            best: None,
            bound: Bound { lower: network.degree_bound(), root: None, nodes: 0 },
            fractional: Vec::new(),
            network,
        }
    }

    fn feasible(&self) -> Option<&Best> {
        self.best.as_ref().filter(|best| best.score.is_feasible())
    }

    /// Under the fleet objective, the vehicles of the best solution: the number to beat.
    fn fleet_to_beat(&self) -> Option<usize> {
        let best = self.feasible().filter(|_| self.network.instance.has(Feature::FleetObjective));
        best.map(|best| best.score.vehicles)
    }

    /// What a solution of `subproblem` must cost less than to be an improvement.
    fn cutoff(&self, subproblem: &Subproblem) -> f64 {
        let saves_a_vehicle = self.fleet_to_beat().is_some_and(|fleet| subproblem.vehicles < fleet);
        self.feasible().filter(|_| !saves_a_vehicle).map_or_else(|| self.network.ceiling(), |best| best.score.cost)
    }

    /// Starts the tree. Under the fleet objective a second root looks for any solution with a vehicle fewer.
    fn plant(&mut self) {
        let instance = &*self.network.instance;
        let alone = instance.customers().map(|customer| vec![customer]);
        let known = self.best.iter().flat_map(|best| best.solution.routes.clone()).filter(|route| route.len() > 1);
        let drivable = |route: &Route| {
            let violations = check(instance, &Solution::new(vec![route.clone()])).violations;
            violations.iter().all(|violation| matches!(violation, Violation::Missing { .. }))
        };
        let columns = known.chain(alone).filter(drivable).map(|route| Column::new(instance, route)).collect();
        let heritage = Arc::new(Heritage { columns, cuts: Vec::new() });
        let fleets = match self.fleet_to_beat() {
            Some(fleet) => (fleet - 1).max(instance.fewest_vehicles()).clamp(1, fleet)..=fleet,
            None => {
                let fleet = instance.fleet_limit().min(instance.customer_count());
                fleet..=fleet
            }
        };
        (self.tree, self.stage) = (Tree::default(), Stage::BetweenNodes);
        for vehicles in fleets.rev() {
            let graph = Graph::complete(instance.node_count());
            self.tree.push(Subproblem { bound: self.bound.lower, graph, vehicles, heritage: Arc::clone(&heritage) });
        }
    }

    fn next_node(&mut self) -> Stage {
        while let Some(subproblem) = self.tree.pop() {
            let (cutoff, is_root) = (self.cutoff(&subproblem), self.bound.nodes == 0);
            if is_root || !is_hopeless(subproblem.bound, cutoff) {
                self.bound.nodes += 1;
                return Stage::AtNode(Box::new(Relaxation::new(&self.network, subproblem, cutoff, is_root)));
            }
        }
        let routes = self.feasible().into_iter().flat_map(|best| &best.solution.routes);
        self.fractional = routes.map(|route| (route.clone(), 1.0)).collect();
        Stage::Proved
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
            Event::Branched(children) => children.into_iter().for_each(|child| self.tree.push(child)),
            Event::Working | Event::Priced => self.stage = Stage::AtNode(node),
            Event::Solved(routes) => {
                self.fractional = routes;
                let fleet = self.fleet_to_beat();
                if self.take_whole_routes() {
                    node.rescale(self.cutoff(&node.subproblem));
                }
                if self.fleet_to_beat() == fleet {
                    self.stage = Stage::AtNode(node);
                } else {
                    self.bound.nodes -= u64::from(self.bound.nodes == 1 && self.bound.root.is_none());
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
        report.is_feasible() && Best { solution, score: report.score(instance) }.challenge(&mut self.best)
    }

    /// The bound is that of the lowest open node, and never above the best solution's cost.
    fn update_bound(&mut self) {
        let current = if let Stage::AtNode(node) = &self.stage { node.subproblem.bound } else { f64::INFINITY };
        let cost = self.feasible().map_or(f64::INFINITY, |best| best.score.cost);
        let lower = self.tree.lowest_bound().min(current).min(cost);
        if lower.is_finite() {
            self.bound.lower = lower;
        }
    }

    fn bytes(&self) -> usize {
        let stage = match &self.stage {
            Stage::Starting(heuristic) => heuristic.bytes(),
            Stage::AtNode(node) => node.bytes(),
            _ => 0,
        };
        stage + self.tree.bytes() + 1024 * self.network.instance.node_count()
    }
}

impl Solver for Search {
    fn step(&mut self, trace: &mut Trace) -> Option<Costs> {
        let round_ended = match std::mem::replace(&mut self.stage, Stage::BetweenNodes) {
            Stage::Starting(mut heuristic) => {
                heuristic.step(trace);
                self.best = heuristic.best().cloned();
                let late = self.start_deadline.is_some_and(|deadline| Instant::now() >= deadline);
                if heuristic.status() == Status::Searching && !(late && self.best.is_some()) {
                    self.stage = Stage::Starting(heuristic);
                    return None;
                }
                self.plant();
                true
            }
            Stage::BetweenNodes => {
                self.stage = self.next_node();
                matches!(self.stage, Stage::Proved)
            }
            Stage::AtNode(node) => match self.work_at(node) {
                Ok(round_ended) => round_ended,
                Err(Breakdown) => {
                    self.stage = Stage::BrokenDown;
                    return None;
                }
            },
            over => {
                self.stage = over;
                return None;
            }
        };
        self.update_bound();
        let is_closed = matches!(self.stage, Stage::BetweenNodes | Stage::Proved) && self.tree.is_empty();
        if self.options.root_only && self.bound.root.is_some() && !is_closed {
            self.stage = Stage::RootSolved;
        } else if !matches!(self.stage, Stage::Proved) && self.bytes() > self.options.memory {
            (self.stage, self.tree) = (Stage::OutOfMemory, Tree::default());
        }
        self.best.as_ref().filter(|_| round_ended).map(|best| Costs::single(best.score.cost))
    }

    fn status(&self) -> Status {
        match self.stage {
            Stage::Proved => Status::Proved,
            Stage::RootSolved | Stage::OutOfMemory | Stage::BrokenDown => Status::Exhausted,
            _ => Status::Searching,
        }
    }

    fn best(&self) -> Option<&Best> {
        self.best.as_ref()
    }

    fn fork(&self) -> Option<Fork> {
        let bytes = self.bytes();
        (bytes <= FORK_BYTES).then(|| Fork { solver: Box::new(self.clone()), bytes })
    }

    fn phase(&self) -> &'static str {
        match &self.stage {
            Stage::Starting(_) => "heuristic start",
            Stage::AtNode(node) => node.phase(),
            Stage::BetweenNodes => "pricing",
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
            Stage::OutOfMemory => Some(format!(
                "The search stopped without a proof at its memory limit of {} MB; the parameter `memory` raises it.",
                self.options.memory >> 20
            )),
            Stage::RootSolved => Some("The search stopped at the root bound, as `root_only` asks.".to_owned()),
            Stage::BrokenDown => Some("The search stopped without a proof: rounding errors grew too large.".to_owned()),
            _ => self.fleet_to_beat().map(|_| {
                "Fewer vehicles come first, so the bound is for solutions with no more vehicles than this one."
                    .to_owned()
            }),
        }
    }
}
