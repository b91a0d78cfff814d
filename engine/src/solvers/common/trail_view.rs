//! A colony's pheromone, copied out for the eye.

use get_size2::GetSize;

use crate::model::Node;

/// Up to this many nodes a view holds every arc; above, each node's strongest few. This limits
/// what is copied and drawn, and not which arcs have pheromone.
pub const FULL_VIEW_NODES: usize = 256;
const STRONGEST: usize = 4;
/// The λ of the branching factor (Gambardella and Dorigo 1995).
const LAMBDA: f64 = 0.05;

/// The pheromone on one arc.
#[derive(Clone, Copy, Debug, PartialEq, GetSize)]
pub struct Trail {
    pub from: Node,
    pub to: Node,
    pub tau: f64,
}

/// How much choice the pheromone leaves, averaged over the customers.
#[derive(Clone, Copy, Debug, Default, PartialEq, GetSize)]
pub struct Health {
    /// Arcs out of a customer with τ ≥ τ_min + λ (τ_max − τ_min). It falls to 1 or 2 as the
    /// colony settles on one solution.
    pub branching: f64,
    /// Entropy of the τ out of a customer: 1 when all are equal, 0 when one has it all.
    pub entropy: f64,
}

/// One colony's pheromone at one moment.
#[derive(Clone, Debug, Default, PartialEq, GetSize)]
pub struct TrailView {
    /// The colony's name; empty where a method has only one.
    pub colony: &'static str,
    /// By rising `from`, then `to`.
    pub trails: Vec<Trail>,
    /// The weakest trail, including those that the view leaves out.
    pub floor: f64,
    pub health: Health,
}

impl TrailView {
    /// `row(from)` gives the head and τ of each arc out of a node.
    pub fn new<R: Iterator<Item = (Node, f64)>>(colony: &'static str, nodes: usize, row: impl Fn(Node) -> R) -> Self {
        let mut view = Self { colony, floor: f64::INFINITY, ..Self::default() };
        let mut arcs: Vec<Trail> = Vec::new();
        // A sample of the customers gives the same health for far fewer logarithms.
        let stride = nodes.div_ceil(FULL_VIEW_NODES);
        let mut sampled = 0.0_f64;
        for from in 0..nodes {
            let out_of_here = || {
                let to_others = row(from).filter(move |&(to, _)| to != from);
                to_others.map(move |(to, tau)| Trail { from, to, tau })
            };
            let weaker = |weakest: f64, arc: Trail| if arc.tau < weakest { arc.tau } else { weakest };
            let weakest = out_of_here().fold(f64::INFINITY, weaker);
            view.floor = view.floor.min(weakest);
            if from > 0 && from % stride == 0 && weakest.is_finite() {
                let health = Health::of(out_of_here, weakest);
                view.health.branching += health.branching;
                view.health.entropy += health.entropy;
                sampled += 1.0;
            }

            // Most arcs of a large instance are unused, and copying them would be most of the work.
            let is_large = nodes > FULL_VIEW_NODES;
            arcs.clear();
            // `for_each` walks a chain of iterators several times as fast as a loop does.
            out_of_here().filter(|arc| !is_large || arc.tau > weakest).for_each(|arc| arcs.push(arc));
            let kept = if from == 0 { nodes / STRONGEST } else { STRONGEST };
            if is_large && arcs.len() > kept {
                arcs.select_nth_unstable_by(kept, |a, b| b.tau.total_cmp(&a.tau));
                arcs.truncate(kept);
            }
            arcs.sort_unstable_by_key(|arc| arc.to);
            view.trails.extend(&arcs);
        }
        view.health.branching /= sampled.max(1.0);
        view.health.entropy /= sampled.max(1.0);
        if !view.floor.is_finite() {
            view.floor = 0.0;
        }
        view
    }

    fn position(&self, from: Node, to: Node) -> Result<usize, usize> {
        self.trails.binary_search_by_key(&(from, to), |trail| (trail.from, trail.to))
    }

    /// The τ of an arc; the floor for one that the view leaves out.
    pub fn tau(&self, from: Node, to: Node) -> f64 {
        self.position(from, to).map_or(self.floor, |index| self.trails[index].tau)
    }

    /// Whether all of its arcs are among the first `nodes` nodes. One from a damaged file may have others.
    pub fn fits(&self, nodes: usize) -> bool {
        self.trails.iter().all(|trail| trail.from < nodes && trail.to < nodes)
    }

    /// Changes an arc's τ, if the view holds it.
    pub fn set(&mut self, from: Node, to: Node, tau: f64) {
        if let Ok(index) = self.position(from, to) {
            self.trails[index].tau = tau;
        }
    }

    /// The same view with at most `count` trails, the strongest.
    pub fn strongest(mut self, count: usize) -> Self {
        if self.trails.len() > count {
            self.trails.select_nth_unstable_by(count, |a, b| b.tau.total_cmp(&a.tau));
            self.trails = self.trails[..count].to_vec();
            self.trails.sort_unstable_by_key(|trail| (trail.from, trail.to));
        }
        self
    }

    /// Gives node `i` the number `numbers[i]`, which must rise with `i`.
    pub(crate) fn renumber(&mut self, numbers: &[Node]) {
        for trail in &mut self.trails {
            trail.from = numbers[trail.from];
            trail.to = numbers[trail.to];
        }
    }
}

impl Health {
    /// Of the arcs out of one customer, whose least τ is `weakest`.
    fn of<A: Iterator<Item = Trail>>(arcs: impl Fn() -> A, weakest: f64) -> Self {
        let count = arcs().count() as f64;
        let total: f64 = arcs().map(|arc| arc.tau).sum();
        let strongest = arcs().map(|arc| arc.tau).fold(0.0, f64::max);
        let threshold = weakest + LAMBDA * (strongest - weakest);
        let branching = arcs().filter(|arc| arc.tau >= threshold).count() as f64;
        if count < 2.0 || total <= 0.0 {
            return Self { branching, entropy: 1.0 };
        }

        let information = |tau: f64| {
            let p = tau / total;
            if p > 0.0 { -p * p.ln() } else { 0.0 }
        };
        // The unused arcs all have the weakest τ, so one logarithm serves for them.
        let of_the_weakest = information(weakest);
        let entropy: f64 =
            arcs().map(|arc| if arc.tau == weakest { of_the_weakest } else { information(arc.tau) }).sum();
        Self { branching, entropy: entropy / count.ln() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn health_falls_from_even_trails_to_one_trail() {
        let even = TrailView::new("", 5, |_| (0..5).map(|to| (to, 2.0)));
        assert_eq!(even.health.branching, 4.0);
        assert!((even.health.entropy - 1.0).abs() < 1e-12);
        let ring = TrailView::new("", 5, |from| (0..5).map(move |to| (to, f64::from(to == (from + 1) % 5))));
        assert_eq!(ring.health, Health { branching: 1.0, entropy: 0.0 });
    }

    #[test]
    fn a_large_view_keeps_the_strongest_arcs() {
        let view = TrailView::new("", 300, |_| (0..300).map(|to| (to, 1.0 + to as f64)));
        assert_eq!(view.trails.iter().filter(|trail| trail.from == 7).count(), STRONGEST);
        assert_eq!((view.tau(7, 299), view.tau(7, 100)), (300.0, 1.0));
    }
}
