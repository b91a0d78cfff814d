//! Pheromone on the arcs from each customer to its nearest neighbours and to the depot. It
//! remembers which arcs the working solution has used of late, in either direction.
//!
//! The other colonies' `Trails` search a list for each arc. Here a customer's trails lie together, and a look-up is
//! 1.7 times as fast at 1,000 customers and 2.3 times at 30,000.

use std::ops::Range;

use get_size2::GetSize;

use crate::model::{DEPOT, Node};
use crate::search::linked::problem::Problem;
use crate::search::linked::routing::Link;
use crate::solvers::TrailView;

/// The trail on an arc that is never used, or carries no pheromone, and on one that always is.
pub(crate) const TAU_MIN: f64 = 1.0;
pub(crate) const TAU_MAX: f64 = 4.0;
/// Trails from each customer: the depot's, then its neighbours'.
const ROW: usize = 16;
/// An iteration updates no more customers than this, in turn, so that its time doesn't grow with the instance.
const UPDATED: usize = 2000;

/// Fills a row that has too few neighbours.
const NOBODY: u32 = u32::MAX;

/// The trails from one customer.
#[derive(Clone, Copy, Debug, GetSize)]
struct CustomerTrails {
    heads: [u32; ROW],
    taus: [f32; ROW],
}

impl CustomerTrails {
    /// Where the trail to `head` is; past the end if there is none. Comparing all at once beats searching.
    #[inline]
    fn slot(&self, head: Node) -> usize {
        let matches = (0..ROW).fold(0_u32, |bits, slot| bits | u32::from(self.heads[slot] == head as u32) << slot);
        matches.trailing_zeros() as usize
    }
}

#[derive(Clone, Debug, GetSize)]
pub(super) struct Pheromone {
    rows: Vec<CustomerTrails>,
    /// The customers whose trails the latest iteration updated.
    turn: Range<Node>,
}

impl Pheromone {
    pub(super) fn new(problem: &Problem) -> Self {
        let row = |customer| {
            let mut heads = [DEPOT as u32].into_iter().chain(problem.nearby.row(customer).iter().copied());
            CustomerTrails {
                heads: std::array::from_fn(|_| heads.next().unwrap_or(NOBODY)),
                taus: [TAU_MIN as f32; ROW],
            }
        };
        Self { rows: (0..problem.needs.len()).map(row).collect(), turn: 1..1 }
    }

    /// The mean trail on the two arcs that a customer would have between `after` and `before`.
    #[inline]
    pub(super) fn between(&self, customer: Node, after: Node, before: Node) -> f64 {
        let row = &self.rows[customer];
        let tau = |other| row.taus.get(row.slot(other)).map_or(TAU_MIN, |&tau| tau.into());
        0.5 * (tau(after) + tau(before))
    }

    /// Moves on to the next customers, and evaporates the trails of those that ants `work_on`.
    pub(crate) fn evaporate(&mut self, rho: f64, work_on: impl Fn(Node) -> bool) {
        let start = if self.turn.end == self.rows.len() { 1 } else { self.turn.end };
        self.turn = start..self.rows.len().min(start + UPDATED);
        for customer in self.turn.clone().filter(|&customer| work_on(customer)) {
            for tau in &mut self.rows[customer].taus {
                *tau += rho as f32 * (TAU_MIN as f32 - *tau);
            }
        }
    }

    /// Lays pheromone on those customers' arcs, as `link` gives them.
    pub(super) fn deposit(&mut self, rho: f64, link: impl Fn(Node) -> Option<Link>) {
        for customer in self.turn.clone() {
            let Some(link) = link(customer) else { continue };
            let ends = [Some(link.previous()), (link.next() != link.previous()).then_some(link.next())];
            let row = &mut self.rows[customer];
            for head in ends.into_iter().flatten() {
                let slot = row.slot(head);
                if let Some(tau) = row.taus.get_mut(slot) {
                    *tau += (rho * (TAU_MAX - TAU_MIN)) as f32;
                }
            }
        }
    }

    pub(super) fn view(&self) -> TrailView {
        TrailView::new("", self.rows.len(), |from| -> Box<dyn Iterator<Item = (Node, f64)>> {
            if from == DEPOT {
                return Box::new((1..self.rows.len()).map(|to| (to, self.rows[to].taus[0].into())));
            }
            let trails = self.rows[from].heads.into_iter().zip(self.rows[from].taus);
            Box::new(trails.filter(|&(head, _)| head != NOBODY).map(|(head, tau)| (head as Node, tau.into())))
        })
    }
}
