//! What an ant remembers of its walk: where it has been, who is left, and so whether it may go home.

use get_size2::GetSize;

use super::terrain::Terrain;
use crate::model::{DEPOT, Instance, Node, Objective, Solution};
use crate::search::{Unserved, Vehicle};

/// When the depot is a candidate although a customer still fits.
#[derive(Clone, Copy, Debug, Default, GetSize)]
pub(super) enum Homing {
    #[default]
    Never,
    /// Once the vehicle is so full, if the fleet could still carry the rest.
    WhenFull { fullness: f64, fleet: Option<usize> },
    /// The depot is a city like any other, to be visited once.
    Once,
}

#[derive(Clone, Debug, Default, GetSize)]
pub(super) struct Memory {
    pub unserved: Unserved,
    /// What the unserved customers need carried.
    undelivered: f64,
    uncollected: f64,
    /// The nodes reached so far, with the depot after each route.
    pub path: Vec<Node>,
    pub finished_routes: usize,
    pub homing: Homing,
}

impl Memory {
    pub(super) fn clear(&mut self, terrain: &Terrain) {
        let instance = terrain.instance;
        self.unserved.refill(terrain.everyone);
        self.undelivered = instance.customers().map(|node| instance.site(node).delivery).sum();
        self.uncollected = instance.customers().map(|node| instance.site(node).pickup).sum();
        self.path.clear();
        self.path.reserve(2 * instance.node_count());
        self.finished_routes = 0;
        let fleet = match instance.rules().objective {
            Objective::Fleet => Some(instance.fewest_vehicles()),
            Objective::Distance => instance.rules().vehicles,
        };
        self.homing = match terrain.guide.parts.home {
            Some(fullness) => Homing::WhenFull { fullness, fleet },
            None => Homing::Never,
        };
    }

    #[inline]
    pub(super) fn reach(&mut self, instance: &Instance, node: Node) {
        self.path.push(node);
        if node == DEPOT {
            self.finished_routes += 1;
            return;
        }
        self.unserved.remove(node);
        self.undelivered -= instance.site(node).delivery;
        self.uncollected -= instance.site(node).pickup;
    }

    /// The customers served since the ant last left the depot.
    pub(crate) fn current_route(&self) -> &[Node] {
        self.path.rsplit(|&node| node == DEPOT).next().unwrap_or_default()
    }

    pub(super) fn solution(&self) -> Solution {
        let routes = self.path.split(|&node| node == DEPOT);
        Solution::new(routes.map(<[Node]>::to_vec).collect())
    }

    #[inline]
    pub(crate) fn may_go_home(&self, vehicle: &Vehicle) -> bool {
        match self.homing {
            Homing::Never => false,
            Homing::Once => self.finished_routes == 0,
            Homing::WhenFull { fullness, fleet } => {
                let reached = vehicle.fullness();
                let is_full = reached > 0.0 && reached >= fullness;
                is_full && fleet.is_none_or(|fleet| self.rest_fits(fleet, vehicle.instance()))
            }
        }
    }

    /// Whether the vehicles after this one could still carry all that is left.
    fn rest_fits(&self, fleet: usize, instance: &Instance) -> bool {
        let spare = fleet.saturating_sub(self.finished_routes + 1);
        let has_room = self.undelivered.max(self.uncollected) <= spare as f64 * instance.load_limit();
        let has_stops = self.unserved.count() <= spare.saturating_mul(instance.stop_limit());
        has_room && has_stops
    }
}
