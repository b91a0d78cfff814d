//! Pheromone on the arcs from each customer to its nearest neighbours and to the depot. It
//! remembers which arcs the working solution has used of late, in either direction.

use std::ops::Range;

use super::problem::Problem;
use super::routing::Link;
use crate::model::{DEPOT, Node};
use crate::solvers::TrailView;

/// The trail on an arc that is never used, or carries no pheromone, and on one that always is.
pub const TAU_MIN: f64 = 1.0;
pub const TAU_MAX: f64 = 4.0;
/// Trails from each customer: the depot's, then its neighbours'.
const ROW: usize = 16;
/// An iteration updates no more customers than this, in turn, so that its time doesn't grow with the instance.
const UPDATED: usize = 2000;

#[derive(Clone, Debug)]
pub struct Pheromone {
    rows: Vec<[f32; ROW]>,
    /// The customers whose trails the latest iteration updated.
    turn: Range<Node>,
}

impl Pheromone {
    pub fn new(problem: &Problem) -> Self {
        Self { rows: vec![[TAU_MIN as f32; ROW]; problem.needs.len()], turn: 1..1 }
    }

    /// The mean trail on the two arcs that a customer would have between `after` and `before`.
    #[inline]
    pub fn between(&self, problem: &Problem, customer: Node, after: Node, before: Node) -> f64 {
        let tau = |other| slot(problem, customer, other).map_or(TAU_MIN, |slot| self.rows[customer][slot].into());
        0.5 * (tau(after) + tau(before))
    }

    /// Moves on to the next customers, and evaporates their trails.
    pub fn evaporate(&mut self, rho: f64) {
        let start = if self.turn.end == self.rows.len() { 1 } else { self.turn.end };
        self.turn = start..self.rows.len().min(start + UPDATED);
        for tau in self.rows[self.turn.clone()].as_flattened_mut() {
            *tau += rho as f32 * (TAU_MIN as f32 - *tau);
        }
    }

    /// Lays pheromone on those customers' arcs, as `link` gives them.
    pub fn deposit(&mut self, problem: &Problem, rho: f64, link: impl Fn(Node) -> Option<Link>) {
        for customer in self.turn.clone() {
            let Some(link) = link(customer) else { continue };
            let ends = [Some(link.previous()), (link.next() != link.previous()).then_some(link.next())];
            for slot in ends.into_iter().flatten().filter_map(|other| slot(problem, customer, other)) {
                self.rows[customer][slot] += (rho * (TAU_MAX - TAU_MIN)) as f32;
            }
        }
    }

    pub fn view(&self, problem: &Problem) -> TrailView {
        TrailView::new("", self.rows.len(), |from| -> Box<dyn Iterator<Item = (Node, f64)>> {
            if from == DEPOT {
                return Box::new(problem.instance.customers().map(|to| (to, self.rows[to][0].into())));
            }
            let heads = [DEPOT].into_iter().chain(problem.nearby.of(from).iter().map(|&to| to as Node));
            Box::new(heads.zip(self.rows[from].map(f64::from)))
        })
    }
}

#[inline]
fn slot(problem: &Problem, customer: Node, other: Node) -> Option<usize> {
    if other == DEPOT {
        return Some(0);
    }
    problem.nearby.nearest(customer, ROW - 1).iter().position(|&node| node as Node == other).map(|index| index + 1)
}
