//! The ant of the textbooks. It lists where it may go, weighs each candidate, and chooses one.

use get_size2::GetSize;

use super::candidates::Candidates;
use super::guide::Standpoint;
use super::memory::Memory;
use super::terrain::Terrain;
use crate::model::{DEPOT, Node, Random};
use crate::search::Vehicle;
use crate::solvers::trace::{Action, Trace};

/// It is reused from walk to walk, so a move allocates nothing.
#[derive(Clone, Debug, Default, GetSize)]
pub(super) struct Ant {
    pub memory: Memory,
    pub candidates: Candidates,
}

impl Ant {
    /// Starts a walk afresh, at the depot.
    pub(crate) fn set_out(&mut self, terrain: &Terrain, trace: &mut Trace) {
        self.memory.clear(terrain);
        self.candidates.clear(terrain, trace);
        trace.begin_walk(0, Default::default);
    }

    /// Where to go next. `None` when the ant is home, and has nobody left to serve.
    #[inline]
    pub(crate) fn decide(
        &mut self,
        terrain: &mut Terrain,
        vehicle: &Vehicle,
        random: &mut Random,
        trace: &mut Trace,
    ) -> Option<Node> {
        let from = vehicle.at();
        self.candidates.list_customers(terrain, &mut self.memory.unserved, vehicle);
        if self.candidates.is_empty() {
            let to = self.only_way_on(terrain, vehicle)?;
            trace.forced(Action::Travel { from, to }, || terrain.exclusions(&self.memory.unserved, vehicle));
            return Some(to);
        }
        if self.memory.may_go_home(vehicle) && terrain.is_open(from, DEPOT) {
            self.candidates.add_depot(terrain, from);
        }

        let standpoint = self.standpoint(vehicle);
        self.candidates.weigh(terrain, standpoint);
        let (to, choice) = self.candidates.choose(terrain.guide.parts.rule, from, random);
        trace.chose(Action::Travel { from, to }, || {
            self.candidates.explain(terrain, standpoint, choice, terrain.exclusions(&self.memory.unserved, vehicle))
        });
        Some(to)
    }

    /// The move of an ant with no candidate.
    fn only_way_on(&mut self, terrain: &Terrain, vehicle: &Vehicle) -> Option<Node> {
        let way_home = (vehicle.at() != DEPOT).then_some(DEPOT);
        terrain.customer_off_the_trails(&mut self.memory.unserved, vehicle).or(way_home)
    }

    /// Travels an arc. At the depot, the ant takes a new vehicle.
    #[inline]
    pub(super) fn go_to(&mut self, to: Node, terrain: &mut Terrain, vehicle: &mut Vehicle, trace: &mut Trace) {
        terrain.pass(vehicle.at(), to, trace);
        self.memory.reach(vehicle.instance(), to);
        if to == DEPOT {
            *vehicle = Vehicle::new(vehicle.instance());
        } else {
            vehicle.visit(to);
        }
    }

    pub(crate) fn standpoint(&self, vehicle: &Vehicle) -> Standpoint {
        let instance = vehicle.instance();
        let load_share = match instance.rules().capacity {
            Some(capacity) => (vehicle.load() / capacity).min(1.0),
            // With no capacity, the share of customers served.
            None => 1.0 - self.memory.unserved.count() as f64 / instance.customer_count() as f64,
        };
        Standpoint { from: vehicle.at(), load_share, time: vehicle.time() }
    }
}
