//! A copy of the working solution that an ant can change, and have back as it was.

use get_size2::GetSize;

use super::routes::RoutesDraft;
use super::tour::TourDraft;
use crate::model::{Instance, Node, Random, Score, Solution};
use crate::search::linked::cycle::Flip;
use crate::search::linked::patch::Patch;
use crate::search::linked::problem::Problem;
use crate::solvers::colonies::ants::guide::Standpoint;
use crate::solvers::colonies::ants::polish::Polish;

/// What an ant can do on either kind of draft.
pub(super) trait Walkable {
    /// Puts the ant at a customer.
    fn start_at(&mut self, customer: Node, random: &mut Random);

    /// Where the ant would go from `at` if it only copied.
    fn next(&self, at: Node) -> Node;

    fn standpoint(&self, problem: &Problem, at: Node) -> Standpoint;

    /// Whether `to` could come straight after `at`, if the stops beyond made room.
    fn may_follow(&self, problem: &Problem, at: Node, to: Node) -> bool;

    /// Puts `to` after `at`, unless it is there already. Says whether the ant can go on from there.
    fn go(&mut self, problem: &Problem, at: Node, to: Node) -> bool;

    /// Mends and polishes what the ant has left. Returns whether that has become a solution. It may
    /// give up on one that will be more than `allowance` longer.
    fn finish(&mut self, problem: &Problem, polish: Polish, allowance: f64, random: &mut Random) -> bool;
}

#[derive(Clone, Debug, GetSize)]
pub(super) enum Draft {
    Routes(Box<RoutesDraft>),
    Tour(TourDraft),
}

/// What an ant has changed.
#[derive(Clone, Debug, GetSize)]
pub(super) enum Change {
    Routes { patch: Patch, more_vehicles: isize },
    Tour { flips: Vec<Flip>, longer: f64 },
}

impl Draft {
    pub(super) fn new(problem: &Problem, solution: &Solution) -> Self {
        match TourDraft::new(problem, solution) {
            Some(tour) => Self::Tour(tour),
            None => Self::Routes(Box::new(RoutesDraft::new(problem, solution))),
        }
    }

    pub(super) fn solution(&self) -> Solution {
        match self {
            Self::Routes(routes) => routes.routing.solution(),
            Self::Tour(tour) => Solution::new(vec![tour.cycle.route()]),
        }
    }

    pub(super) fn score(&self, instance: &Instance) -> Score {
        match self {
            Self::Routes(routes) => Score::new(instance, 0, routes.routing.vehicles, routes.routing.distance),
            Self::Tour(tour) => Score::new(instance, 0, 1, tour.cycle.length),
        }
    }

    /// How an ant's finished work compares with the `working` solution: the vehicles that count, and the distance.
    pub(super) fn excess_over(&self, problem: &Problem, working: &Self) -> (isize, f64) {
        match (self, working) {
            (Self::Routes(routes), Self::Routes(working)) => routes.excess_over(problem, working),
            (Self::Tour(tour), _) => (0, tour.cycle.length - tour.cycle.kept_length),
            (Self::Routes(_), Self::Tour(_)) => unreachable!("a draft is a copy of the working solution"),
        }
    }

    pub(super) fn change_from(&self, working: &Self) -> Change {
        match (self, working) {
            (Self::Routes(routes), Self::Routes(working)) => routes.change_from(working),
            (Self::Tour(TourDraft { cycle, .. }), _) => {
                Change::Tour { flips: cycle.flips.clone(), longer: cycle.length - cycle.kept_length }
            }
            (Self::Routes(_), Self::Tour(_)) => unreachable!("a draft is a copy of the working solution"),
        }
    }

    pub(super) fn go_back_to(&mut self, problem: &Problem, working: &Self) {
        match (self, working) {
            (Self::Routes(routes), Self::Routes(working)) => routes.go_back_to(problem, working),
            (Self::Tour(tour), _) => tour.cycle.undo(),
            (Self::Routes(_), Self::Tour(_)) => unreachable!("a draft is a copy of the working solution"),
        }
    }

    /// Makes a change for good, unless one of the `earlier` ones has touched the same part.
    pub(super) fn adopt(&mut self, problem: &Problem, change: &Change, earlier: &[Change]) -> bool {
        match (self, change) {
            (Self::Routes(routes), Change::Routes { patch, more_vehicles }) => {
                let clashes = |other: &Change| matches!(other, Change::Routes { patch: other, .. } if patch.shares_a_tour_with(other));
                let is_free = !earlier.iter().any(clashes) && routes.may_grow_by(problem, *more_vehicles);
                if is_free {
                    patch.apply(problem, &mut routes.routing);
                }
                is_free
            }
            (Self::Tour(tour), Change::Tour { flips, longer }) => tour.cycle.repeat(flips, *longer),
            _ => false,
        }
    }
}
