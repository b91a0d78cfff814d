//! ACO-FA.

use super::*;
use crate::solvers::aco::ACO_FA;

#[test]
fn two_iterations_follow_equations_5_to_16() {
    // The customers lie at 0°, 53°, 90° and 180°, and 30, 50, 40 and 50 from the depot. A vehicle
    // takes three. The paper leaves open q₀, θ and τ_total, which is 2.2 × 2 ants × 5 nodes = 22.
    let rows = [(30.0, 0.0, 5.0), (30.0, 40.0, 5.0), (0.0, 40.0, 5.0), (-50.0, 0.0, 5.0)];
    let data = customers(&rows, Rules { capacity: Some(15.0), ..Rules::default() });
    let mut solver = as_published(&ACO_FA, data, &[("q0", 1.0), ("theta", 60.0), ("ants", 2.0), ("deposit", 2.2)]);

    let first = next_iteration(&mut *solver);
    let ant = first_ant(&first);
    assert_eq!(nodes(ant), [1, 2, 3, 0, 4, 0]);
    // Equation 8 with τ = 1, α = 1 and β = 2. The depot has no cone.
    assert_close(&weights(&ant[0]), &[1.0 / 900.0, 1.0 / 2500.0, 1.0 / 1600.0, 1.0 / 2500.0]);
    // At 1, c = 1/3. Customer 2 is in VE(1), and equation 12 gives 4 − 6/3 = 2.
    assert_close(&weights(&ant[1]), &[2.0 / 1600.0, 1.0 / 2500.0, 1.0 / 6400.0]);
    // At 2, c = 2/3. Customer 3 is in VI(2), and equation 11 gives −2 + 12/3 = 2.
    assert_close(&weights(&ant[2]), &[2.0 / 900.0, 1.0 / 8000.0]);
    // Equation 7: those weights are as 160 to 9.
    assert_close(&probabilities(&ant[2]), &[160.0 / 169.0, 9.0 / 169.0]);

    // Equation 14: the two ants are alike, and lay 11 each. Equation 15: the routes have η · γ of
    // 15/140 and 5/100, or 15 to 7. Equation 16: so 15 goes on four arcs, and 7 on two.
    let laid = trails_after(&first, UpdateKind::Deposit, &[(0, 1), (2, 3), (0, 4), (1, 3)]);
    assert_close(&laid, &[1.0 + 15.0 / 4.0, 1.0 + 15.0 / 4.0, 1.0 + 7.0 / 2.0, 1.0]);

    let second = next_iteration(&mut *solver);
    let ant = first_ant(&second);
    assert_close(&weights(&ant[0]), &[4.75 / 900.0, 1.0 / 2500.0, 1.0 / 1600.0, 4.5 / 2500.0]);
    // Equation 13: 0.95 × 4.75 + 0.05 × 1.
    assert_close(&wear(&ant[0]), &[4.75, 4.5625]);
}
