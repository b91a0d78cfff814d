//! Nearest neighbour and MACS-VRPTW.

use super::*;
use crate::model::fixtures::two_petals;
use crate::search::Exclusion;
use crate::solvers::colonies::macs::MACS;
use crate::solvers::constructions::nearest_neighbour::NEAREST_NEIGHBOUR;
use crate::solvers::trace::Action;

/// The customers are 30, 50, 30 and 50 from the depot. Customer 2 closes at 60, and the rest at 500.
fn one_urgent_customer() -> InstanceData {
    let mut data = two_petals();
    for (site, close) in data.sites.iter_mut().zip([500.0, 500.0, 60.0, 500.0, 500.0]) {
        site.window.close = close;
    }
    data
}

#[test]
fn nearest_neighbour_follows_equations_1_and_2() {
    // From the depot, 1 and 3 weigh 0.6 × 30 + 0.2 × 470 = 112, 2 weighs 0.6 × 50 + 0.2 × 10 = 32,
    // and 4 weighs 120. From 2, at time 50, 1 weighs 0.6 × 40 + 0.2 × 410 = 106 and 3 weighs 119.
    let mut solver = as_published(&NEAREST_NEIGHBOUR, one_urgent_customer(), &[]);
    assert_eq!(nodes(first_ant(&next_iteration(&mut *solver))), [2, 1, 0, 3, 4, 0]);

    // If 3 opens at 80, the wait of 50 adds 10 to its 112, and so 4 comes before it.
    let mut data = one_urgent_customer();
    data.sites[3].window.open = 80.0;
    let mut solver = as_published(&NEAREST_NEIGHBOUR, data, &[]);
    assert_eq!(nodes(first_ant(&next_iteration(&mut *solver))), [2, 1, 0, 4, 3, 0]);
}

#[test]
fn two_iterations_follow_equations_3_to_9() {
    // Nearest neighbour's routes are 240 long, and there are five nodes.
    let tau_0 = 1.0 / (5.0 * 240.0);
    let mut solver = as_published(&MACS, one_urgent_customer(), &[("q0", 1.0), ("ants", 1.0)]);

    let first = next_iteration(&mut *solver);
    let ant = first_ant(&first);
    // Equations 3 and 4, with η = 1 / distance and β = 1.
    assert_close(&weights(&ant[0]), &[tau_0 / 30.0, tau_0 / 50.0, tau_0 / 30.0, tau_0 / 50.0]);
    assert_close(&probabilities(&ant[0]), &[5.0 / 16.0, 3.0 / 16.0, 5.0 / 16.0, 3.0 / 16.0]);
    // From 1 it is too late for 2. The options are 3, 4 and the other copy of the depot.
    assert!(ant[1].decision.as_ref().unwrap().excluded.contains(&(2, Exclusion::TooLate)));
    assert_close(&weights(&ant[1]), &[tau_0 / 60.0, tau_0 / 5200_f64.sqrt(), tau_0 / 30.0]);
    // Equation 8 takes the heaviest each time. That leaves 2 out, and nothing inserts it afterwards.
    assert_eq!(nodes(ant), [1, 0, 3, 4, 0]);

    // Equation 5, on the best solution's arcs only: 0.9 τ₀ + 1/240 = 5.9 τ₀.
    let laid = trails_after(&first, UpdateKind::Deposit, &[(2, 1), (3, 4), (1, 2)]);
    assert_close(&laid, &[5.9 * tau_0, 5.9 * tau_0, tau_0]);

    // Equation 9: 0.9 × 5.9 τ₀ + 0.1 τ₀.
    let second = next_iteration(&mut *solver);
    let passing = first_ant(&second).iter().find(|step| step.action == Action::Travel { from: 3, to: 4 });
    assert_close(&wear(passing.unwrap()), &[5.9 * tau_0, 5.41 * tau_0]);
}
