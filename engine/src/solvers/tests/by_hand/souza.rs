//! CF, on a covering instance. The letters in the comments are the paper's.

use super::*;
use crate::model::{Coverage, Target};
use crate::solvers::colonies::covering::CF;

/// Stop 1 is required. It and stop 2 cover one target, and stops 2 and 3 the other.
fn two_targets() -> InstanceData {
    let mut data = customers(&[(300.0, 0.0, 0.0), (300.0, 400.0, 0.0), (0.0, 175.0, 0.0)], Rules::default());
    data.sites[2].optional = true;
    data.sites[3].optional = true;
    let targets = [vec![1, 2], vec![2, 3]].map(|covered_by| Target { covered_by, ..Target::default() });
    InstanceData { coverage: Some(Coverage { targets: targets.to_vec(), radius: None }), ..data }
}

#[test]
fn the_cover_follows_equations_1_to_3() {
    // The mean edges are μ₁ = 1047/3, μ₂ = 1275/3 and μ₃ = 897/3. Stop 1 has its weight although it
    // is required, so stop 2 alone is lighter than 1 and 3.
    let mut published = as_published(&CF, two_targets(), &[]);
    next_iteration(&mut *published);
    assert_eq!(published.stops(), [1, 2]);

    // Our form has the first target for free, and takes the lighter stop for the second.
    let mut ours = as_published(&CF, two_targets(), &[("own_cover", 1.0)]);
    next_iteration(&mut *ours);
    assert_eq!(ours.stops(), [1, 3]);
}

#[test]
fn an_iteration_follows_equations_4_to_8() {
    let mut solver = as_published(&CF, two_targets(), &[]);
    let trace = next_iteration(&mut *solver);
    // Equation 4, with τ₀ = 10, α = 2.03 and β = 5.10. From the depot, Δ is 600 for stop 1 and 1000 for stop 2.
    let weight = |delta: f64| delta.powf(-2.03) * 10_f64.powf(5.10);
    let ant = first_ant(&trace);
    assert_close(&weights(&ant[0]), &[weight(600.0), weight(1000.0)]);
    // Then Δ is 400 + 500 − 300 from stop 1, or 400 + 300 − 500 from stop 2.
    assert_close(&weights(&ant[1]), &[weight(if nodes(ant)[0] == 1 { 600.0 } else { 200.0 })]);

    // Equation 5: every ant drives the triangle of 1200, so L̄ = 1200.
    let kept = (0.58 + 71.0 / 1200.0) * 10.0;
    let edges = [(0, 1), (1, 2), (2, 0)];
    assert_close(&trails_after(&trace, UpdateKind::Evaporation, &edges), &[kept; 3]);
    // Equations 6–8: the σ = 3 elite ants lay 3/L, 2/L and 1/L, and the best so far 3/L.
    assert_close(&trails_after(&trace, UpdateKind::Deposit, &edges), &[kept + 9.0 / 1200.0; 3]);
}
