//! Local search in one neighbourhood, down to a local optimum.

use get_size2::GetSize;

use super::offers::Judge;
use super::{Move, Neighbourhood, Neighbours, Place, Routes};
use crate::model::Node;

/// Which improving move is applied.
#[derive(Clone, Copy, Debug, PartialEq, Eq, GetSize)]
pub enum Strategy {
    /// The best move of the first customer that has one.
    First,
    /// The best move of all.
    Best,
}

/// What a descent remembers of one customer.
#[derive(Clone, Copy, Debug, GetSize)]
struct Examination {
    /// When its moves were last priced, by the routes' clock.
    time: u64,
    best: Option<Improvement>,
}

/// One descent on one [`Routes`], which can pause between customers. It only prices moves on
/// routes that changed since it, or an earlier descent in the same neighbourhood, last looked.
/// It improves the [`Score`](crate::model::Score), so it counts vehicles where the rules do.
#[derive(Clone, Debug, GetSize)]
pub struct Descent {
    neighbourhood: Neighbourhood,
    strategy: Strategy,
    /// By customer.
    examined: Vec<Examination>,
    next: Node,
    /// Customers examined since the last move.
    quiet: usize,
    improved: bool,
}

impl Descent {
    pub fn new(routes: &Routes, neighbourhood: Neighbourhood, strategy: Strategy) -> Self {
        let settled = Examination { time: routes.settled(neighbourhood), best: None };
        let examined = vec![settled; routes.instance().node_count()];
        Self { neighbourhood, strategy, examined, next: 1, quiet: 0, improved: false }
    }

    /// Descends all the way, and says whether anything improved. With `neighbours`, a customer
    /// is only tried next to those on its list; without, everywhere.
    pub fn run(mut self, routes: &mut Routes, neighbours: Option<&Neighbours>) -> bool {
        let mut unlimited = usize::MAX;
        self.advance(routes, neighbours, &mut unlimited);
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
            let priced = self.examine(routes, neighbours, node);
            *budget = budget.saturating_sub(1 + priced);
            let chosen = match self.strategy {
                Strategy::First => self.examined[node].best,
                Strategy::Best if self.quiet < customers => None,
                Strategy::Best => Improvement::best_of(self.examined.iter().filter_map(|customer| customer.best)),
            };
            if let Some(Improvement { step, .. }) = chosen {
                routes.apply(&step);
                let (moved, _) = step.chains();
                *budget = budget.saturating_sub(routes.tour(moved.route).len());
                self.quiet = 0;
                self.improved = true;
            } else if self.quiet >= customers {
                routes.settle(self.neighbourhood);
                return true;
            }
        }
        false
    }

    /// Whether it has applied any move.
    pub(crate) fn improved(&self) -> bool {
        self.improved
    }

    /// Brings a customer's best move up to date, and returns how many moves that priced.
    fn examine(&mut self, routes: &Routes, neighbours: Option<&Neighbours>, node: Node) -> usize {
        let Some(from) = routes.place(node) else { return 0 };
        let within = self.neighbourhood.is_within_route();
        let Examination { time: mut since, mut best } = self.examined[node];
        let is_outdated = |found: Improvement| {
            let (_, target) = found.step.chains();
            routes.changed_since(target.route, since)
        };
        if routes.changed_since(from.route, since) || best.is_some_and(is_outdated) {
            // Every route has changed since time 0, so all moves are priced afresh.
            since = 0;
            best = None;
        } else if within || since == routes.clock() {
            return 0;
        }

        let mut judge = BestMove { routes, best, priced: 0 };
        let wanted = |route| (route == from.route) == within && routes.changed_since(route, since);
        let mut offer = |route, gaps| self.neighbourhood.offer(routes, from, route, gaps, &mut judge);
        match neighbours {
            Some(neighbours) => {
                for neighbour in neighbours.of(node) {
                    if let Some(Place { route, index }) = routes.place(neighbour)
                        && wanted(route)
                    {
                        // The gaps just before and just after the neighbour.
                        offer(route, index..index + 2);
                    }
                }
            }
            None if within => offer(from.route, 0..routes.tour(from.route).len() + 1),
            None => {
                for route in routes.used() {
                    if wanted(route) {
                        offer(route, 0..routes.tour(route).len() + 1);
                    }
                }
            }
        }
        let may_open_a_route = !within && since == 0 && routes.counted_vehicles(1) == 0;
        if may_open_a_route {
            offer(routes.spare().route, 0..1);
        }
        self.examined[node] = Examination { time: routes.clock(), best: judge.best };
        judge.priced
    }
}

/// Keeps the best feasible improving move. Cost comes first, since it is the cheaper test.
struct BestMove<'a> {
    routes: &'a Routes,
    best: Option<Improvement>,
    priced: usize,
}

impl Judge for BestMove<'_> {
    #[inline(always)]
    fn consider(&mut self, step: Move) {
        self.priced += 1;
        let delta = self.routes.delta(&step);
        let rank = (self.routes.counted_vehicles(delta.vehicles), delta.cost);
        if rank < self.best.map_or((0, 0.0), |best| best.rank) {
            self.verify(Improvement { step, rank });
        }
    }
}

impl BestMove<'_> {
    /// Keeps the move if it is feasible and gains more than rounding error could.
    fn verify(&mut self, found: Improvement) {
        let routes = self.routes;
        let (a, b) = found.step.chains();
        let size = |route| {
            let tour = routes.tour(route);
            let skew = if tour.is_empty() { 0.0 } else { tour.skew(0..tour.len()).abs() };
            tour.prefix(tour.len()).distance + tour.suffix(0).distance + skew
        };
        let noise = NOISE * (size(a.route) + size(b.route)).max(1e-3);
        if routes.allows(&found.step) && found.rank < (0, -noise) {
            self.best = Some(found);
        }
    }
}

/// A gain below this share of the routes' length may be rounding error, and could cycle.
pub(crate) const NOISE: f64 = 1e-10;

/// The change in the vehicles that count, then in cost. Lower is better, and `(0, 0.0)` is no change.
pub(crate) type Rank = (isize, f64);

#[derive(Clone, Copy, Debug, GetSize)]
pub(crate) struct Improvement {
    pub step: Move,
    pub rank: Rank,
}

impl Improvement {
    /// The one of lowest rank, and the first among equals.
    #[inline]
    pub(crate) fn best_of(found: impl Iterator<Item = Self>) -> Option<Self> {
        found.reduce(|best, other| if other.rank < best.rank { other } else { best })
    }
}

/// Descends in each neighbourhood in turn, and goes back to the first whenever a later one
/// improves. It ends in a local optimum of them all.
#[derive(Clone, Debug, GetSize)]
pub(crate) struct Vnd {
    order: &'static [Neighbourhood],
    strategy: Strategy,
    current: usize,
    descent: Option<Descent>,
}

impl Vnd {
    pub(crate) fn new(order: &'static [Neighbourhood], strategy: Strategy) -> Self {
        Self { order, strategy, current: 0, descent: None }
    }

    /// As [`Descent::advance`].
    pub(crate) fn advance(&mut self, routes: &mut Routes, neighbours: Option<&Neighbours>, budget: &mut usize) -> bool {
        while let Some(&neighbourhood) = self.order.get(self.current) {
            let descent = self.descent.get_or_insert_with(|| Descent::new(routes, neighbourhood, self.strategy));
            if !descent.advance(routes, neighbours, budget) {
                return false;
            }
            self.current = next_neighbourhood(self.current, descent.improved());
            self.descent = None;
        }
        true
    }
}

/// Where a variable neighbourhood descent goes once neighbourhood `k` has no move left: back to
/// the first if `k` improved the routes, and otherwise on to the next.
pub(crate) fn next_neighbourhood(k: usize, improved: bool) -> usize {
    if improved && k > 0 { 0 } else { k + 1 }
}
