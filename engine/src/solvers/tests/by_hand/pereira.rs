//! Branch-and-price. It has no ants, so its record is the master's solution and the bounds.

use super::*;
use crate::model::{Metric, Route};
use crate::solvers::Status;
use crate::solvers::exact::branch_and_price::BRANCH_AND_PRICE;

/// Each customer is 10 from the depot and wants 4 of the vehicle's 10, so a route serves at most two.
fn three_customers() -> InstanceData {
    let matrix = [[0.0, 10.0, 10.0, 10.0], [10.0, 0.0, 4.0, 6.0], [10.0, 4.0, 0.0, 8.0], [10.0, 6.0, 8.0, 0.0]];
    let mut sites = vec![Site::default()];
    sites.extend([7.0, 1.0, 2.0].map(|pickup| Site { delivery: 4.0, pickup, ..Site::default() }));
    let rules = Rules { capacity: Some(10.0), ..Rules::default() };
    InstanceData { sites, metric: Metric::Explicit(matrix.concat().into()), rules, ..InstanceData::default() }
}

/// The routes of the master's solution with their λ. Either direction will do between 2 and 3.
fn master(solver: &dyn Solver) -> (Vec<Route>, Vec<f64>) {
    let mut routes = solver.fractional_routes();
    for (route, _) in routes.iter_mut().filter(|(route, _)| !route.contains(&1)) {
        route.sort_unstable();
    }
    routes.sort_by(|a, b| a.0.cmp(&b.0));
    routes.into_iter().unzip()
}

#[test]
fn the_root_and_the_proof_follow_equations_5_25_to_5_29() {
    // Section 5.3.1: after customer 1, r_p = r_max = 7, and another delivery would make r_max 11.
    // So 1 comes last. The routes of two cost 24 for (2, 1), 26 for (3, 1) and 28 for 2 and 3.
    let mut solver = as_published(&BRANCH_AND_PRICE, three_customers(), &[]);
    next_iteration(&mut *solver);
    assert_eq!(solver.best().unwrap().score.cost, 24.0 + 20.0);

    // The first master has the heuristic's routes and those of one customer.
    next_iteration(&mut *solver);
    let (routes, lambdas) = master(&*solver);
    assert_eq!(routes, [vec![2, 1], vec![3]]);
    assert_close(&lambdas, &[1.0, 1.0]);

    // Half of each route of two covers everyone (5.26) for 39. The duals θ = (11, 13, 15) add up to
    // 39 too, and leave the reduced costs (5.29) at 0 for those routes and 9, 7 and 5 for the rest.
    while solver.bound().unwrap().root.is_none() {
        next_iteration(&mut *solver);
    }
    let (routes, lambdas) = master(&*solver);
    assert_eq!(routes, [[2, 1], [2, 3], [3, 1]]);
    assert_close(&lambdas, &[0.5; 3]);
    assert_close(&[solver.bound().unwrap().root.unwrap()], &[39.0]);

    // With no cuts, it takes branching to lift the bound to 44.
    while solver.status() == Status::Searching {
        solver.step(&mut Trace::default());
    }
    let bound = solver.bound().unwrap();
    assert_eq!((solver.status(), bound.lower), (Status::Proved, 44.0));
    assert!(bound.nodes >= 3, "{bound:?}");
}

#[test]
fn root_only_stops_at_that_bound_without_a_proof() {
    let mut solver = as_published(&BRANCH_AND_PRICE, three_customers(), &[("root_only", 1.0)]);
    while solver.status() == Status::Searching {
        solver.step(&mut Trace::default());
    }
    let bound = solver.bound().unwrap();
    assert_eq!((solver.status(), bound.nodes), (Status::Exhausted, 1));
    assert_close(&[bound.root.unwrap(), bound.lower], &[39.0, 39.0]);
}
