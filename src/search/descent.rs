//! Local search in one neighbourhood, down to a local optimum.

use super::neighbourhood::Judge;
use super::{Move, Neighbourhood, Neighbours, Place, Routes};
use crate::model::Node;

/// A gain below this share of the routes' length may be rounding error, and could cycle.
const NOISE: f64 = 1e-10;

/// Which improving move is applied.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strategy {
    /// The best move of the first customer that has one.
    First,
    /// The best move of all.
    Best,
}

/// An improving move. Its rank is the change in counted vehicles, then in cost.
#[derive(Clone, Copy, Debug)]
struct Found {
    step: Move,
    rank: (isize, f64),
}

/// One descent on one [`Routes`], which can pause between customers. It only prices moves on
/// routes that changed since it, or an earlier descent in the same neighbourhood, last looked.
/// It improves the [`Score`](crate::model::Score), so it counts vehicles where the rules do.
#[derive(Clone, Debug)]
pub struct Descent {
    neighbourhood: Neighbourhood,
    strategy: Strategy,
    /// For each customer, when its moves were last priced and the best of them.
    examined: Vec<(u64, Option<Found>)>,
    next: Node,
    /// Customers examined since the last move.
    quiet: usize,
    improved: bool,
}

impl Descent {
    pub fn new(routes: &Routes, neighbourhood: Neighbourhood, strategy: Strategy) -> Self {
        let examined = vec![(routes.settled(neighbourhood), None); routes.instance().node_count()];
        Self { neighbourhood, strategy, examined, next: 1, quiet: 0, improved: false }
    }

    /// Descends all the way, and says whether anything improved. With `neighbours`, a customer
    /// is only tried next to those on its list; without, everywhere.
    pub fn run(mut self, routes: &mut Routes, neighbours: Option<&Neighbours>) -> bool {
        self.advance(routes, neighbours, &mut { usize::MAX });
        self.improved
    }

    /// Descends until it has priced about `budget` moves, which it takes off the budget. Returns
    /// whether it has reached a local optimum.
    pub fn advance(&mut self, routes: &mut Routes, neighbours: Option<&Neighbours>, budget: &mut usize) -> bool {
        let customers = routes.instance().customer_count();
        while *budget > 0 {
            let node = self.next;
            self.next = node % customers + 1;
            self.quiet += 1;
            *budget = budget.saturating_sub(1 + self.examine(routes, neighbours, node));
            let chosen = match self.strategy {
                Strategy::First => self.examined[node].1,
                Strategy::Best if self.quiet < customers => None,
                Strategy::Best => {
                    let found = self.examined.iter().filter_map(|entry| entry.1);
                    found.reduce(|best, other| if other.rank < best.rank { other } else { best })
                }
            };
            if let Some(Found { step, .. }) = chosen {
                routes.apply(&step);
                *budget = budget.saturating_sub(routes.tour(step.chains().0.route).len());
                (self.quiet, self.improved) = (0, true);
            } else if self.quiet >= customers {
                routes.settle(self.neighbourhood);
                return true;
            }
        }
        false
    }

    /// Whether it has applied any move.
    pub fn improved(&self) -> bool {
        self.improved
    }

    /// Brings a customer's best move up to date, and returns how many moves that priced.
    fn examine(&mut self, routes: &Routes, neighbours: Option<&Neighbours>, node: Node) -> usize {
        let Some(from) = routes.place(node) else { return 0 };
        let (mut since, mut best) = self.examined[node];
        let outdated = |found: Found| routes.changed_since(found.step.chains().1.route, since);
        if routes.changed_since(from.route, since) || best.is_some_and(outdated) {
            (since, best) = (0, None);
        } else if self.neighbourhood.is_within_route() || since == routes.clock() {
            return 0;
        }

        let mut judge = BestMove { routes, best, priced: 0 };
        let within = self.neighbourhood.is_within_route();
        let wanted = |route| (route == from.route) == within && routes.changed_since(route, since);
        let mut offer = |route, gaps| self.neighbourhood.offer(routes, from, route, gaps, &mut judge);
        match neighbours {
            Some(neighbours) => {
                let places = neighbours.of(node).filter_map(|other| routes.place(other));
                places
                    .filter(|place| wanted(place.route))
                    .for_each(|Place { route, index }| offer(route, index..index + 2));
            }
            None if within => offer(from.route, 0..routes.tour(from.route).len() + 1),
            None => {
                let others = routes.used().filter(|&route| wanted(route));
                others.for_each(|route| offer(route, 0..routes.tour(route).len() + 1));
            }
        }
        if !within && since == 0 && routes.counted_vehicles(1) == 0 {
            offer(routes.spare().route, 0..1);
        }
        self.examined[node] = (routes.clock(), judge.best);
        judge.priced
    }
}

/// Keeps the best feasible improving move. Cost comes first, since it is the cheaper test.
struct BestMove<'a> {
    routes: &'a Routes,
    best: Option<Found>,
    priced: usize,
}

impl Judge for BestMove<'_> {
    #[inline(always)]
    fn consider(&mut self, step: Move) {
        self.priced += 1;
        let delta = self.routes.delta(&step);
        let rank = (self.routes.counted_vehicles(delta.vehicles), delta.cost);
        if rank < self.best.map_or((0, 0.0), |best| best.rank) {
            self.verify(Found { step, rank });
        }
    }
}

impl BestMove<'_> {
    fn verify(&mut self, found: Found) {
        let (routes, (a, b)) = (self.routes, found.step.chains());
        let size = |route| {
            let tour = routes.tour(route);
            let skew = if tour.is_empty() { 0.0 } else { tour.skew(0..tour.len()).abs() };
            tour.prefix(tour.len()).distance + tour.suffix(0).distance + skew
        };
        if routes.allows(&found.step) && found.rank < (0, -NOISE * (size(a.route) + size(b.route)).max(1e-3)) {
            self.best = Some(found);
        }
    }
}
