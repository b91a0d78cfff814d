//! The update of ACO and ACO-FA (Borges and Martins, equations 13–16): ants wear the arcs that
//! they pass, and all of them share out a fixed amount of pheromone.

use super::{Round, Scale, Update, local_update};
use crate::model::{Instance, Node, Route, Solution};
use crate::solvers::Scored;
use crate::solvers::choice::inverse;
use crate::solvers::colonies::ants::Trails;
use crate::solvers::trace::{Trace, UpdateKind};

#[derive(Debug)]
pub(crate) struct BorgesMartins {
    pub rho: f64,
    /// τ_total, per ant and node.
    pub deposit: f64,
}

impl BorgesMartins {
    /// The paper gives none. This one is chosen to match its table 1.
    pub(crate) const DEPOSIT: f64 = 1.5;
}

impl Update for BorgesMartins {
    /// Only the ratio of τ_total to τ₀ affects a choice, so τ₀ is the unit.
    fn initial_trail(&self, _: Scale) -> f64 {
        1.0
    }

    /// Equation 14: τ(f) = η(f) / Σ η(i) · τ_total. The shorter an ant's solution, the more it lays.
    fn apply(&self, trails: &mut Trails, round: Round, trace: &mut Trace) {
        let Round { instance, ants, .. } = round;
        let tau_total = self.deposit * (ants.len() * instance.node_count()) as f64;
        let eta = |ant: &Scored| inverse(ant.score.cost);
        let sum_of_eta: f64 = ants.iter().map(eta).sum();
        for ant in ants {
            let tau_f = share(eta(ant), sum_of_eta, tau_total, ants.len());
            share_among_routes(trails, instance, &ant.solution.routes, tau_f);
        }
        let rule = "Every ant lays τ(k) / n_k on the arcs of each of its routes k: more for a short solution, and \
                    more on a short route that carries much (equations 14–16).";
        trace.updated(UpdateKind::Deposit, 0, rule, || trails.view(""));
    }

    /// Equation 13: τ ← (1 − ρ) · τ + ρ · τ₀.
    fn on_passing(&self, tau: f64, tau_0: f64) -> Option<f64> {
        Some(local_update(tau, self.rho, tau_0))
    }

    /// Where an ant's passing takes as much as its deposit adds.
    fn strong_trail(&self, _: Scale) -> f64 {
        1.0 + self.deposit / self.rho.max(1e-3)
    }
}

/// Equation 15: τ(k) = η(k) · γ(k) / Σ η(j) · γ(j) · τ(f). Short routes that carry much get most.
fn share_among_routes(trails: &mut Trails, instance: &Instance, routes: &[Route], tau_f: f64) {
    let eta_gamma = |route: &Route| inverse(instance.route_distance(route)) * gamma(instance, route);
    let sum_of_eta_gamma: f64 = routes.iter().map(eta_gamma).sum();
    for route in routes {
        let tau_k = share(eta_gamma(route), sum_of_eta_gamma, tau_f, routes.len());
        lay_on_route(trails, instance, route, tau_k);
    }
}

/// Equation 16: τ(r, s) ← τ(r, s) + τ(k) / n_k, on each of the route's n_k arcs.
fn lay_on_route(trails: &mut Trails, instance: &Instance, route: &[Node], tau_k: f64) {
    // An open route has no arc back to the depot.
    let n_k = if instance.rules().open { route.len() } else { route.len() + 1 };
    for (r, s) in Solution::arcs_of(route).take(n_k) {
        trails.update(r, s, |tau| tau + tau_k / n_k as f64);
    }
}

/// γ(k): all that a route delivers and picks up.
fn gamma(instance: &Instance, route: &[Node]) -> f64 {
    let demand = |&node: &Node| instance.site(node).delivery + instance.site(node).pickup;
    route.iter().map(demand).sum()
}

/// merit / Σ merits · total. Where no one has any merit, all the `sharers` get the same.
fn share(merit: f64, sum_of_merits: f64, total: f64, sharers: usize) -> f64 {
    if sum_of_merits > 0.0 { merit / sum_of_merits * total } else { total / sharers as f64 }
}

#[cfg(test)]
mod tests {
    use super::super::fixture::{assert_trails, updated};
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
        let laid: f64 = view.trails.iter().map(|trail| trail.tau - 1.0).sum();
        assert!((laid - 52.0).abs() < 1e-12);
    }
}
