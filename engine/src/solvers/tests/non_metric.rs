//! Every method, on instances whose customers can't all be served by a route of their own.

use std::sync::Arc;

use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};

use crate::model::{Instance, InstanceData, Metric, Node, Random, Rules, Site, Solution};
use crate::runner::{Limits, Outcome, Plan, Run};
use crate::solvers::local_search::grasp;
use crate::solvers::{BuiltInPreset, Method, Parameters, aco, methods};

/// Nine customers on three hidden routes of short arcs. Half of all other arcs are short too, and the
/// rest are too long for the length limit or, on odd seeds, for the windows.
fn hidden_routes(seed: u64) -> Arc<Instance> {
    const NODES: usize = 10;
    let mut random = Random::seed_from_u64(seed);
    let mut length = || if random.random_bool(0.5) { f64::from(random.random_range(5..15)) } else { 500.0 };
    let mut matrix: Vec<f64> = (0..NODES * NODES).map(|_| length()).collect();
    let mut customers: Vec<Node> = (1..NODES).collect();
    customers.shuffle(&mut random);
    for (from, to) in customers.chunks(3).flat_map(Solution::arcs_of) {
        matrix[from * NODES + to] = 10.0;
    }
    let mut sites = vec![Site::default(); NODES];
    let mut rules = Rules::default();
    if seed.is_multiple_of(2) {
        rules.max_length = Some(100.0);
    } else {
        for site in &mut sites {
            site.window.close = 100.0;
        }
    }
    let data = InstanceData { sites, metric: Metric::Explicit(matrix.into()), rules, ..InstanceData::default() };
    Arc::new(Instance::new(data).unwrap())
}

/// Customer 2 closes at 25. It is 90 from the depot, but 20 by way of customer 1.
fn behind_another(home_from_1: f64) -> Arc<Instance> {
    let matrix = [0.0, 10.0, 90.0, home_from_1, 0.0, 10.0, 10.0, 10.0, 0.0];
    let mut sites = vec![Site::default(); 3];
    sites[0].window.close = 400.0;
    sites[2].window.close = 25.0;
    let data = InstanceData { sites, metric: Metric::Explicit(matrix.into()), ..InstanceData::default() };
    Arc::new(Instance::new(data).unwrap())
}

fn run(method: &'static Method, parameters: Parameters, instance: &Arc<Instance>) -> Outcome {
    let parameters = parameters.with_if_present("ants", 5.0).with_if_present("rounds", 5.0);
    let plan = Plan { parameters, limits: Limits::iterations(10), ..Plan::new(Arc::clone(instance), method) };
    Run::new(plan).unwrap().finish(|_, _| true)
}

fn was_mended(outcome: &Outcome) -> bool {
    outcome.caveat.as_ref().is_some_and(|caveat| caveat.contains("by way of others"))
}

#[test]
fn every_method_finds_the_detours() {
    let mut failures = Vec::new();
    let mut mended = 0;
    for seed in 0..60 {
        let instance = hidden_routes(seed);
        for method in methods() {
            for parameters in [method.defaults(), BuiltInPreset::Paper.values(method)] {
                let outcome = run(method, parameters, &instance);
                mended += usize::from(was_mended(&outcome));
                if outcome.feasible().is_none() {
                    failures.push((seed, method.name));
                }
            }
        }
    }
    assert_eq!(failures, []);
    assert!(mended > 100, "{mended}");
}

#[test]
fn insertion_puts_off_a_customer_until_the_way_to_it_is_there() {
    for method in [&grasp::PFIH, &grasp::GRASP_ILS, &grasp::GRASP_MMAS_ILS] {
        let outcome = run(method, method.defaults(), &behind_another(10.0));
        assert_eq!(outcome.feasible().unwrap().solution.routes, [[1, 2]], "{}", method.name);
        assert!(!was_mended(&outcome), "{}", method.name);
    }
}

#[test]
fn a_note_says_when_the_method_did_not_find_the_way_itself() {
    // No ant goes to customer 1, from where the direct way home is too long.
    let outcome = run(&aco::ACO, aco::ACO.defaults(), &behind_another(900.0));
    assert_eq!(outcome.feasible().unwrap().solution.routes, [[1, 2]]);
    assert!(was_mended(&outcome));
}
