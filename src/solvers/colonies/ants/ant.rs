//! One ant's walk: route after route, until every customer is served.

use rand::RngExt;

use super::guide::{Next, Standpoint};
use super::terrain::Terrain;
use super::weights::Weights;
use super::{Roulette, exclusions};
use crate::model::{DEPOT, Instance, Node, Objective, Random, Solution};
use crate::search::{HUGE, Nearest, Unserved, Vehicle};
use crate::solvers::choice::Choice;
use crate::solvers::formula::{Terms, Variable};
use crate::solvers::trace::{Action, Candidate, Decision, Trace, Typed};

/// A walk pauses after this many moves, which happens only on a huge instance.
pub const MOVES_PER_STEP: usize = 2 * (HUGE + 1);

/// An ant's memory. It is reused from walk to walk, so a move allocates nothing.
#[derive(Clone, Debug, Default)]
pub struct Ant {
    /// The depot, unless this is a tour from a random city.
    start: Node,
    unserved: Unserved,
    /// The unserved customers' weights at the depot, on a huge instance.
    first_stops: Option<Roulette>,
    /// What the unserved customers need carried.
    undelivered: f64,
    uncollected: f64,
    /// The nodes reached so far, with the depot after each route.
    path: Vec<Node>,
    finished_routes: usize,
    /// The most routes that an ant may plan for when it goes home early.
    fleet: Option<usize>,
    /// The current candidates, and their weights.
    candidates: Vec<Next>,
    weights: Weights,
    /// How often this walk has had more than one candidate, and the arcs that it took because of the cone.
    pub choices: usize,
    pub tipped: Vec<(Node, Node)>,
}

impl Ant {
    /// Starts a walk afresh.
    pub fn set_out(&mut self, terrain: &mut Terrain, random: &mut Random, trace: &mut Trace) {
        let instance = terrain.instance;
        self.forget(terrain);
        self.weights.keeps_coneless = trace.is_watched() && terrain.guide.has_cone();
        trace.begin_walk(0, Solution::default);
        let mut vehicle = Vehicle::new(instance);
        if terrain.keeps_first_stops() {
            self.first_stops = Some(self.weigh_first_stops(terrain, &vehicle));
        }
        if terrain.guide.parts.random_start {
            // Drawn as a `u32`, which is the same on every machine.
            self.start = random.random_range(0..instance.node_count() as u32) as Node;
        }
        if self.start != DEPOT {
            self.serve(instance, &mut vehicle, self.start);
        }
    }

    /// Makes up to [`MOVES_PER_STEP`] moves, and returns the solution if that ends the walk. It may
    /// need more vehicles than the fleet has, and leaves out a customer that even an empty vehicle
    /// can't take next.
    pub fn walk(&mut self, terrain: &mut Terrain, random: &mut Random, trace: &mut Trace) -> Option<Solution> {
        let instance = terrain.instance;
        let mut vehicle = Vehicle::after(instance, self.current_route());
        for _ in 0..MOVES_PER_STEP {
            let Some(to) = self.decide(terrain, &vehicle, random, trace) else {
                return Some(self.finish(terrain, vehicle.at(), trace));
            };
            terrain.pass(vehicle.at(), to, trace);
            if to == DEPOT {
                self.path.push(DEPOT);
                self.finished_routes += 1;
                vehicle = Vehicle::new(instance);
            } else {
                self.serve(instance, &mut vehicle, to);
            }
        }
        None
    }

    /// The customers served since the ant last left the depot.
    fn current_route(&self) -> &[Node] {
        self.path.rsplit(|&node| node == DEPOT).next().unwrap_or_default()
    }

    fn finish(&mut self, terrain: &mut Terrain, at: Node, trace: &mut Trace) -> Solution {
        if self.start != DEPOT {
            self.close_the_tour(terrain, at, trace);
        }
        let routes = self.path.split(|&node| node == DEPOT);
        Solution::new(routes.map(<[Node]>::to_vec).collect())
    }

    /// Clears the memory of the last walk.
    fn forget(&mut self, terrain: &Terrain) {
        let instance = terrain.instance;
        let nodes = instance.node_count();
        self.start = DEPOT;
        self.unserved.refill(terrain.everyone);
        self.first_stops = None;
        self.undelivered = instance.customers().map(|node| instance.site(node).delivery).sum();
        self.uncollected = instance.customers().map(|node| instance.site(node).pickup).sum();
        self.path.clear();
        self.path.reserve(2 * nodes);
        self.finished_routes = 0;
        self.fleet = match instance.rules().objective {
            Objective::Fleet if terrain.guide.parts.home.is_some() => Some(instance.fewest_vehicles()),
            _ => instance.rules().vehicles,
        };
        self.candidates.resize(nodes, Next::default());
        self.weights.resize(nodes);
        self.choices = 0;
        self.tipped.clear();
        self.tipped.reserve(2 * nodes);
    }

    fn serve(&mut self, instance: &Instance, vehicle: &mut Vehicle, customer: Node) {
        vehicle.visit(customer);
        self.path.push(customer);
        self.unserved.remove(customer);
        if let Some(first_stops) = &mut self.first_stops {
            first_stops.remove(customer);
        }
        self.undelivered -= instance.site(customer).delivery;
        self.uncollected -= instance.site(customer).pickup;
    }

    /// Where to go next: the ant lists its candidates, weighs them and chooses one. `None` when the walk is over.
    fn decide(
        &mut self,
        terrain: &mut Terrain,
        vehicle: &Vehicle,
        random: &mut Random,
        trace: &mut Trace,
    ) -> Option<Node> {
        let from = vehicle.at();
        if from == DEPOT && self.first_stops.is_some() {
            return self.draw_first_stop(terrain, vehicle, random, trace);
        }
        let mut count = self.list_customers(terrain, vehicle);
        if count == 0 {
            let to = self.only_way_on(terrain, vehicle)?;
            trace.forced(Action::Travel { from, to }, || exclusions(terrain.trails.arcs(), &self.unserved, vehicle));
            return Some(to);
        }
        if self.may_go_home(terrain, vehicle) {
            self.candidates[count] = Next { to: DEPOT, arc: terrain.trails.arcs().homeward(from) };
            count += 1;
        }

        let standpoint = self.standpoint(terrain.instance, vehicle);
        let rule = terrain.guide.parts.rule;
        let totals = terrain.weigh(standpoint, &self.candidates[..count], &mut self.weights);
        let choice = rule.choose_with_total(&self.weights.with_cone[..count], totals.with_cone, random);
        let to = self.candidates[choice.index].to;
        self.choices += usize::from(count > 1);
        if self.weights.keeps_coneless && self.weights.cone_tipped(choice, totals, rule.q0) {
            self.tipped.push((from, to));
        }
        trace.chose(Action::Travel { from, to }, || self.explain(terrain, vehicle, count, choice));
        Some(to)
    }

    /// Lists and weighs the customers for a vehicle at the depot, and returns how many there are.
    fn weigh_customers(&mut self, terrain: &mut Terrain, vehicle: &Vehicle) -> usize {
        let count = self.list_customers(terrain, vehicle);
        let standpoint = self.standpoint(terrain.instance, vehicle);
        terrain.weigh(standpoint, &self.candidates[..count], &mut self.weights);
        count
    }

    fn weigh_first_stops(&mut self, terrain: &mut Terrain, vehicle: &Vehicle) -> Roulette {
        let count = self.weigh_customers(terrain, vehicle);
        let customers = self.candidates[..count].iter().map(|next| next.to);
        Roulette::new(terrain.instance.node_count(), customers.zip(self.weights.with_cone.iter().copied()))
    }

    /// [`decide`](Self::decide) at the depot. The candidates are listed only for whoever follows this ant.
    fn draw_first_stop(
        &mut self,
        terrain: &mut Terrain,
        vehicle: &Vehicle,
        random: &mut Random,
        trace: &mut Trace,
    ) -> Option<Node> {
        let choice = self.first_stops.as_ref()?.choose(terrain.guide.parts.rule, random)?;
        let to = choice.index;
        self.choices += 1;
        trace.chose(Action::Travel { from: DEPOT, to }, || {
            let count = self.weigh_customers(terrain, vehicle);
            let index = self.candidates[..count].partition_point(|next| next.to < to);
            self.explain(terrain, vehicle, count, Choice { index, ..choice })
        });
        Some(to)
    }

    fn standpoint(&self, instance: &Instance, vehicle: &Vehicle) -> Standpoint {
        let load_share = match instance.rules().capacity {
            Some(capacity) => (vehicle.load() / capacity).min(1.0),
            // With no capacity, the share of customers served.
            None => 1.0 - self.unserved.count() as f64 / instance.customer_count() as f64,
        };
        Standpoint { from: vehicle.at(), load_share, time: vehicle.time() }
    }

    /// Lists the customers that may come next, and returns how many there are. They are the A_k of
    /// Borges and Martins: those that are unserved and fit the vehicle.
    fn list_customers(&mut self, terrain: &Terrain, vehicle: &Vehicle) -> usize {
        let arcs = terrain.trails.arcs();
        let from = vehicle.at();
        let is_unserved = |next: &Next| self.unserved.contains(next.to);
        let Some(first) = arcs.complete_row(from) else {
            // On a large instance, only the arcs to the nearest customers have trails.
            let looked_at = terrain.guide.parts.candidates.unwrap_or(usize::MAX);
            let nearest = arcs.to_nearest(from).take(looked_at).map(|(to, arc)| Next { to, arc });
            return keep_fitting(nearest.filter(is_unserved), vehicle, &mut self.candidates);
        };

        let next = |to: Node| Next { to, arc: first + to };
        if from != DEPOT
            && let Some(lists) = terrain.nearest
        {
            let nearest = lists.of(from).map(next);
            let count = keep_fitting(nearest.filter(is_unserved), vehicle, &mut self.candidates);
            if count > 0 {
                return count;
            }
        }
        let all_unserved = self.unserved.list().iter().copied().map(next);
        keep_fitting(all_unserved, vehicle, &mut self.candidates)
    }

    /// The move of an ant with no candidate; `None` when it has nowhere left to go.
    fn only_way_on(&mut self, terrain: &Terrain, vehicle: &Vehicle) -> Option<Node> {
        let from = vehicle.at();
        // Where not every arc has a trail, a customer may fit that was no candidate.
        if terrain.trails.arcs().complete_row(from).is_none()
            && let Some(nearest) = self.unserved.best(vehicle, &Nearest)
        {
            return Some(nearest);
        }
        let tour_has_passed_the_depot = self.start != DEPOT && self.finished_routes > 0;
        if from == DEPOT || tour_has_passed_the_depot { None } else { Some(DEPOT) }
    }

    /// Whether the depot is a candidate although a customer still fits.
    fn may_go_home(&self, terrain: &Terrain, vehicle: &Vehicle) -> bool {
        if self.start != DEPOT {
            // On a tour, the depot is a city to visit once.
            return self.finished_routes == 0;
        }
        let Some(home) = terrain.guide.parts.home else { return false };
        let fullness = vehicle.fullness();
        fullness > 0.0 && fullness >= home && self.rest_fits_the_fleet(terrain.instance)
    }

    /// Whether the vehicles after this one could still carry all that is left.
    fn rest_fits_the_fleet(&self, instance: &Instance) -> bool {
        let Some(fleet) = self.fleet else { return true };
        let spare = fleet.saturating_sub(self.finished_routes + 1);
        let has_room = self.undelivered.max(self.uncollected) <= spare as f64 * instance.load_limit();
        let has_stops = self.unserved.count() <= spare.saturating_mul(instance.stop_limit());
        has_room && has_stops
    }

    /// Returns to the random city, and turns the path so that it starts at the depot.
    fn close_the_tour(&mut self, terrain: &mut Terrain, from: Node, trace: &mut Trace) {
        trace.forced(Action::Travel { from, to: self.start }, Vec::new);
        terrain.pass(from, self.start, trace);
        let depot = self.path.iter().position(|&node| node == DEPOT).unwrap_or_default();
        self.path.rotate_left(depot);
    }

    /// The decision just made, for whoever follows this ant.
    fn explain(&self, terrain: &Terrain, vehicle: &Vehicle, count: usize, choice: Choice) -> Decision {
        let standpoint = self.standpoint(terrain.instance, vehicle);
        let mut candidates = Vec::with_capacity(count);
        let mut all_terms: Vec<Terms> = Vec::with_capacity(count);
        for (&next, &weight) in self.candidates[..count].iter().zip(&self.weights.with_cone) {
            let terms = terrain.guide.terms(terrain.trails, standpoint, next);
            candidates.push(Candidate {
                action: Action::Travel { from: standpoint.from, to: next.to },
                tau: terms[Variable::Tau],
                eta: terms[Variable::Eta],
                cone: terms[Variable::Cone],
                weight,
            });
            all_terms.push(terms);
        }
        let parts = &terrain.guide.parts;
        let starts_freely = parts.free_start && standpoint.from == DEPOT;
        Decision {
            rule: parts.rule,
            heuristic: if starts_freely { "1 for every first stop" } else { parts.heuristic.in_words() },
            candidates,
            excluded: exclusions(terrain.trails.arcs(), &self.unserved, vehicle),
            load_share: parts.cone.map(|_| standpoint.load_share),
            typed: parts.formula.clone().map(|formula| Typed { formula, terms: all_terms }),
            choice,
        }
    }

    /// At least the memory that a clone takes.
    pub fn bytes(&self) -> usize {
        self.unserved.bytes() + self.first_stops.as_ref().map_or(0, Roulette::bytes) + 104 * self.candidates.len()
    }
}

/// Writes the offers that `vehicle` can take to the start of `kept`, and returns how many there are.
#[inline]
fn keep_fitting(offers: impl Iterator<Item = Next>, vehicle: &Vehicle, kept: &mut [Next]) -> usize {
    let mut count = 0;
    for next in offers {
        kept[count] = next;
        // One that doesn't fit is overwritten by the next, which spares a branch.
        count += usize::from(vehicle.admits(next.to).is_ok());
    }
    count
}
