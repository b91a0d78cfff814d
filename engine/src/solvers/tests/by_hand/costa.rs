//! PFIH and GRASP+MMAS+ILS, on open routes.

use super::*;
use crate::solvers::local_search::grasp::{GRASP_MMAS_ILS, PFIH};
use crate::solvers::trace::Action;

/// Customers 1 and 2 can share a vehicle, and each of the others fills one.
fn one_choice() -> InstanceData {
    let rows = [
        (30.0, 0.0, 5.0),
        (30.0, 40.0, 5.0),
        (0.0, 30.0, 10.0),
        (-30.0, 0.0, 10.0),
        (0.0, -30.0, 10.0),
        (-40.0, 0.0, 10.0),
    ];
    customers(&rows, Rules { capacity: Some(10.0), open: true, ..Rules::default() })
}

#[test]
fn pfih_follows_equations_1_and_2() {
    // With no windows, −0.7 · d + 0.2 · (angle / 360) · d is −21, −33.5, −19.5, −18, −16.5 and −24.
    let mut solver = as_published(&PFIH, one_choice(), &[]);
    let trace = next_iteration(&mut *solver);
    assert_eq!(nodes(first_ant(&trace)), [2, 6, 1, 3, 4, 5]);
    // Customer 1 adds 30 + 40 − 50 = 20 before customer 2, and 40 after it.
    assert_eq!(first_ant(&trace)[2].action, Action::Insert { customer: 1, after: 0, before: 2 });
    // Equation 1 has no way home: 70 + 30 + 30 + 30 + 40.
    assert_eq!(solver.best().unwrap().score.cost, 200.0);
}

#[test]
fn two_generations_of_ants_follow_equations_3_to_5() {
    // GRASP's list ends at 20 + 0.3 × (40 − 20), so it builds PFIH's solution of 200. Every trail
    // then starts at τ_max = 1 / (0.5 × 200).
    let mut solver = as_published(&GRASP_MMAS_ILS, one_choice(), &[("constructions", 1.0)]);
    next_iteration(&mut *solver);

    let first = next_iteration(&mut *solver);
    let choice = &first_ant(&first)[2];
    // Equation 3, with α = 1 and β = 5.
    assert_close(&weights(choice), &[0.01 / 20_f64.powi(5), 0.01 / 40_f64.powi(5)]);
    assert_close(&probabilities(choice), &[32.0 / 33.0, 1.0 / 33.0]);
    // Equation 4: half of each trail stays, and the best ant lays 1/200.
    let arcs = [(0, 1), (2, 1)];
    assert_close(&trails_after(&first, UpdateKind::Evaporation, &arcs), &[0.005, 0.005]);
    assert_close(&trails_after(&first, UpdateKind::Deposit, &arcs), &[0.01, 0.005]);

    let second = next_iteration(&mut *solver);
    assert_close(&probabilities(&first_ant(&second)[2]), &[64.0 / 65.0, 1.0 / 65.0]);
    // Equation 5 holds the unused trail at τ_min, 0.0032, in place of 0.0025. The paper leaves τ_min
    // open; Stützle and Hoos give this for six choices among three options.
    let p = 0.05_f64.powf(1.0 / 6.0);
    let tau_min = 0.01 * (1.0 - p) / (2.0 * p);
    assert_close(&trails_after(&second, UpdateKind::Deposit, &arcs), &[0.01, tau_min]);
}
