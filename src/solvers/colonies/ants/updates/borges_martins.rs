//! The update of ACO and ACO-FA (Borges and Martins, equations 13–16): ants wear the arcs that
//! they pass, and all of them share out a fixed amount of pheromone.

use super::{Round, Scale, Update};
use crate::model::{Instance, Node, Solution};
use crate::solvers::choice::inverse;
use crate::solvers::colonies::ants::Trails;
use crate::solvers::trace::{Trace, UpdateKind};

#[derive(Debug)]
pub struct BorgesMartins {
    pub rho: f64,
    /// τ_total, per ant and node.
    pub deposit: f64,
}

impl BorgesMartins {
    /// The paper gives none. This one is chosen to match its table 1.
    pub const DEPOSIT: f64 = 1.5;
}

impl Update for BorgesMartins {
    /// Only the ratio of τ_total to τ₀ affects a choice, so τ₀ is the unit.
    fn initial_trail(&self, _: Scale) -> f64 {
        1.0
    }

    fn apply(&self, trails: &mut Trails, Round { instance, ants, .. }: Round, trace: &mut Trace) {
        let tau_total = self.deposit * (ants.len() * instance.node_count()) as f64;
        // Equation 14: the shorter an ant's solution, the more it lays.
        let by_ant = shares(tau_total, ants.iter().map(|ant| inverse(ant.score.cost)));
        for (ant, tau_f) in ants.iter().zip(by_ant) {
            // Equation 15: short routes that carry much get most of it.
            let routes = &ant.solution.routes;
            let merit = routes.iter().map(|route| inverse(instance.route_distance(route)) * demand(instance, route));
            for (route, tau_k) in routes.iter().zip(shares(tau_f, merit)) {
                // Equation 16: evenly over the route's own arcs.
                let n_k = route.len() + usize::from(!instance.rules().open);
                for (r, s) in Solution::arcs_of(route).take(n_k) {
                    trails.update(r, s, |tau| tau + tau_k / n_k as f64);
                }
            }
        }
        let rule = "Every ant lays τ(k) / n_k on the arcs of each of its routes k: more for a short solution, and \
                    more on a short route that carries much (equations 14–16).";
        trace.updated(UpdateKind::Deposit, 0, rule, || trails.view(""));
    }

    /// Equation 13.
    fn on_passing(&self, tau: f64, tau_0: f64) -> Option<f64> {
        Some((1.0 - self.rho) * tau + self.rho * tau_0)
    }

    /// Where an ant's passing takes as much as its deposit adds.
    fn strong_trail(&self, _: Scale) -> f64 {
        1.0 + self.deposit / self.rho.max(1e-3)
    }
}

/// γ(k): all that a route delivers and picks up.
fn demand(instance: &Instance, route: &[Node]) -> f64 {
    route.iter().map(|&node| instance.site(node).delivery + instance.site(node).pickup).sum()
}

/// `total` in proportion to `merits`, or evenly when all are zero.
fn shares(total: f64, merits: impl ExactSizeIterator<Item = f64> + Clone) -> impl Iterator<Item = f64> {
    let sum: f64 = merits.clone().sum();
    let count = merits.len() as f64;
    merits.map(move |merit| if sum > 0.0 { merit / sum * total } else { total / count })
}

#[cfg(test)]
mod tests {
    use super::super::{assert_trails, updated};
    use super::*;

    #[test]
    fn equation_13_pulls_a_trail_towards_tau_0() {
        // 0.95 × 21 + 0.05 × 1.
        let after = BorgesMartins { rho: 0.05, deposit: 1.0 }.on_passing(21.0, 1.0).unwrap();
        assert!((after - 20.0).abs() < 1e-12);
    }

    #[test]
    fn equations_14_to_16_share_out_the_deposit() {
        // τ_total = 5.2 × 2 ants × 5 nodes = 52. The solutions cost 240 and 280, so they lay 28 and 24.
        // The shorter has two equal routes of three arcs: 14/3 an arc. The longer has η·γ of 10/120,
        // 5/60 and 5/100, or 5 : 5 : 3, so its routes lay 120/13, 120/13 and 72/13 on 3, 2 and 2 arcs.
        let view = updated(BorgesMartins { rho: 0.05, deposit: 5.2 });
        let expected = [
            (1, 2, 1.0 + 14.0 / 3.0 + 40.0 / 13.0),
            (3, 4, 1.0 + 14.0 / 3.0),
            (3, 0, 1.0 + 60.0 / 13.0),
            (4, 0, 1.0 + 14.0 / 3.0 + 36.0 / 13.0),
            (2, 1, 1.0),
            (1, 3, 1.0),
        ];
        assert_trails(&view, &expected);
        assert!((view.trails.iter().map(|trail| trail.tau - 1.0).sum::<f64>() - 52.0).abs() < 1e-12);
    }
}
