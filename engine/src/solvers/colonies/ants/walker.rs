//! Takes an ant through a whole walk, and deals with what the textbook's ant need not know.
//!
//! On a single tour, the ant starts at a random city and returns there. On a huge instance, its first stops are
//! drawn from a [`Roulette`], and a walk pauses now and then.

use get_size2::GetSize;
use rand::RngExt;

use super::Roulette;
use super::ant::Ant;
use super::memory::Homing;
use super::terrain::Terrain;
use crate::model::{DEPOT, Node, Random, Solution};
use crate::search::{HUGE, Vehicle};
use crate::solvers::choice::Choice;
use crate::solvers::trace::{Action, Trace};

/// A walk pauses after this many moves, which happens only on a huge instance.
pub(crate) const MOVES_PER_STEP: usize = 2 * (HUGE + 1);

#[derive(Clone, Debug, Default, GetSize)]
pub(super) struct Walker {
    pub ant: Ant,
    /// The depot, unless this is a tour from a random city.
    start: Node,
    /// The unserved customers' weights at the depot, on a huge instance.
    first_stops: Option<Roulette>,
}

impl Walker {
    pub(crate) fn set_out(&mut self, terrain: &mut Terrain, random: &mut Random, trace: &mut Trace) {
        let instance = terrain.instance;
        self.ant.set_out(terrain, trace);
        self.first_stops = None;
        if terrain.keeps_first_stops() {
            self.weigh_customers(terrain, &Vehicle::new(instance));
            self.first_stops = Some(Roulette::new(instance.node_count(), self.ant.candidates.weighed()));
        }
        self.start = DEPOT;
        if terrain.guide.parts.random_start {
            // Drawn as a `u32`, which is the same on every machine.
            self.start = random.random_range(0..instance.node_count() as u32) as Node;
        }
        if self.start != DEPOT {
            self.ant.memory.homing = Homing::Once;
            self.ant.memory.reach(instance, self.start);
            self.strike_off(self.start);
        }
    }

    /// Makes up to [`MOVES_PER_STEP`] moves, and returns the solution if that ends the walk. It may
    /// need more vehicles than the fleet has, and leaves out a customer that even an empty vehicle
    /// can't take next.
    pub(super) fn walk(&mut self, terrain: &mut Terrain, random: &mut Random, trace: &mut Trace) -> Option<Solution> {
        let mut vehicle = Vehicle::after(terrain.instance, self.ant.memory.current_route());
        for _ in 0..MOVES_PER_STEP {
            let next = if self.has_seen_every_city() {
                None
            } else if vehicle.at() == DEPOT && self.first_stops.is_some() {
                self.draw_first_stop(terrain, &vehicle, random, trace)
            } else {
                self.ant.decide(terrain, &vehicle, random, trace)
            };
            let Some(to) = next else {
                self.close_the_tour(terrain, vehicle.at(), trace);
                return Some(self.ant.memory.solution());
            };
            self.ant.go_to(to, terrain, &mut vehicle, trace);
            self.strike_off(to);
        }
        None
    }

    #[inline]
    fn has_seen_every_city(&self) -> bool {
        let memory = &self.ant.memory;
        self.start != DEPOT && memory.finished_routes > 0 && memory.unserved.count() == 0
    }

    /// Returns to the random city, if there is one, and turns the path so that it starts at the depot.
    fn close_the_tour(&mut self, terrain: &mut Terrain, from: Node, trace: &mut Trace) {
        if self.start == DEPOT {
            return;
        }
        trace.forced(Action::Travel { from, to: self.start }, Vec::new);
        terrain.pass(from, self.start, trace);
        let path = &mut self.ant.memory.path;
        let depot = path.iter().position(|&node| node == DEPOT).unwrap_or_default();
        path.rotate_left(depot);
    }

    #[inline]
    fn strike_off(&mut self, served: Node) {
        if let Some(first_stops) = &mut self.first_stops {
            first_stops.remove(served);
        }
    }

    fn weigh_customers(&mut self, terrain: &mut Terrain, vehicle: &Vehicle) {
        self.ant.candidates.list_customers(terrain, &mut self.ant.memory.unserved, vehicle);
        self.ant.candidates.weigh(terrain, self.ant.standpoint(vehicle));
    }

    /// The candidates are listed only for whoever follows this ant.
    fn draw_first_stop(
        &mut self,
        terrain: &mut Terrain,
        vehicle: &Vehicle,
        random: &mut Random,
        trace: &mut Trace,
    ) -> Option<Node> {
        let choice = self.first_stops.as_ref()?.choose(terrain.guide.parts.rule, random)?;
        let to = choice.index;
        self.ant.candidates.choices += 1;
        trace.chose(Action::Travel { from: DEPOT, to }, || {
            self.weigh_customers(terrain, vehicle);
            let ant = &self.ant;
            let index = ant.candidates.weighed().take_while(|&(customer, _)| customer < to).count();
            let excluded = terrain.exclusions(&ant.memory.unserved, vehicle);
            ant.candidates.explain(terrain, ant.standpoint(vehicle), Choice { index, ..choice }, excluded)
        });
        Some(to)
    }
}
