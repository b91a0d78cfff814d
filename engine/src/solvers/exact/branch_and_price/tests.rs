//! Branch-and-price against brute force.

use std::sync::Arc;

use rand::{RngExt, SeedableRng};

use super::BRANCH_AND_PRICE;
use super::options::Options;
use super::search::Search;
use crate::model::fixtures::assorted;
use crate::model::{
    Instance, InstanceData, Metric, Node, Random, Route, Rules, Score, Site, Solution, Violation, check,
};
use crate::runner::{Limits, Plan, Run};
use crate::solvers::trace::Trace;
use crate::solvers::{Parameters, Setup, Solver, Status, methods};

/// Tries every order of every set of customers, then every way to share them among vehicles.
fn brute_force(instance: &Instance) -> Option<Score> {
    fn lengthen(instance: &Instance, route: &mut Route, cheapest: &mut [f64]) {
        let report = check(instance, &Solution::new(vec![route.clone()]));
        let set: usize = route.iter().map(|customer| 1 << (customer - 1)).sum();
        if report.violations.iter().all(|violation| matches!(violation, Violation::Missing { .. })) {
            cheapest[set] = cheapest[set].min(report.cost);
        }
        if report.violations.iter().any(|violation| matches!(violation, Violation::Overload { .. })) {
            return;
        }
        for next in instance.customers().filter(|customer| set >> (customer - 1) & 1 == 0) {
            route.push(next);
            lengthen(instance, route, cheapest);
            route.pop();
        }
    }
    let sets = 1 << instance.customer_count();
    let mut by_one = vec![f64::INFINITY; sets];
    lengthen(instance, &mut Vec::new(), &mut by_one);
    let mut by_fleet = by_one.clone();
    let mut scores = Vec::new();
    for vehicles in 1..=instance.customer_count().min(instance.fleet_limit()) {
        scores.push(Score::new(instance, 0, vehicles, by_fleet[sets - 1]));
        let with_one_more = |set: usize| {
            let parts = std::iter::successors(Some(set), |&part| (part > 0).then(|| (part - 1) & set));
            parts.map(|part| by_one[part] + by_fleet[set - part]).fold(f64::INFINITY, f64::min)
        };
        by_fleet = (0..sets).map(with_one_more).collect();
    }
    scores.into_iter().filter(|score| score.cost.is_finite()).min_by(Score::rank)
}

/// Heavy loads and wild distances, so that relaxations are fractional. A fleet, a length limit or a
/// window may leave no solution, or a customer who can be reached only by a detour.
fn awkward(seed: u64, customers: usize) -> Option<Instance> {
    let mut random = Random::seed_from_u64(seed);
    let nodes = customers + 1;
    let unit = [1.0, 0.1, 0.123_456_789][random.random_range(0..3)];
    let mut matrix: Vec<f64> = (0..nodes * nodes).map(|_| unit * f64::from(random.random_range(0..100))).collect();
    if random.random_bool(0.5) {
        let mirrored = |i: Node, j: Node| matrix[i.min(j) * nodes + i.max(j)];
        matrix = (0..nodes * nodes).map(|arc| mirrored(arc / nodes, arc % nodes)).collect();
    }
    let mut sites = vec![Site::default(); nodes];
    for site in &mut sites[1..] {
        site.delivery = f64::from(random.random_range(2..9));
        site.pickup = f64::from(random.random_range(0..10));
        if seed.is_multiple_of(5) {
            site.window.close = unit * f64::from(random.random_range(40..150));
        }
    }
    let rules = Rules {
        capacity: Some(f64::from(random.random_range(11..19))),
        vehicles: random.random_bool(0.5).then(|| random.random_range(3..6)),
        max_length: random.random_bool(0.3).then_some(150.0 * unit),
        ..Rules::default()
    };
    let metric = Metric::Explicit(matrix.into());
    Instance::new(InstanceData { sites, metric, rules, ..InstanceData::default() }).ok()
}

/// Each mix of the switches in turn, with the weakest start so that the tree has work to do.
fn parameters(seed: u64) -> Parameters {
    let mut parameters = BRANCH_AND_PRICE.defaults().with("rounds", 0.0);
    let switches = ["eliminate", "prune", "relax", "cuts", "walks", "edges", "fitting", "remember"];
    for (bit, key) in switches.into_iter().enumerate() {
        parameters = parameters.with(key, (seed >> bit & 1) as f64);
    }
    parameters.with("columns", [1.0, 5.0, 50.0][seed as usize % 3])
}

/// Runs to the end, checking the bound at every step.
fn solve(instance: &Arc<Instance>, parameters: Parameters, optimum: f64) -> Box<dyn Solver> {
    let mut solver = BRANCH_AND_PRICE.start(Setup::new(Arc::clone(instance), parameters, 1));
    let mut previous = 0.0;
    while solver.status() == Status::Searching {
        let lower = solver.bound().unwrap().lower;
        assert!(previous <= lower * (1.0 + 1e-9) && lower <= optimum * (1.0 + 1e-9), "{previous} {lower} {optimum}");
        previous = lower;
        solver.step(&mut Trace::default());
    }
    solver
}

/// Returns whether the instance has a solution, and the nodes that the proof took.
fn assert_agrees(seed: u64, instance: Instance) -> (bool, u64) {
    let expected = brute_force(&instance);
    let instance = Arc::new(instance);
    let solver = solve(&instance, parameters(seed), expected.map_or(f64::INFINITY, |score| score.cost));
    assert_eq!(solver.status(), Status::Proved, "seed {seed}: {:?}", solver.caveat());
    let report = check(&instance, &solver.best().unwrap().solution);
    let bound = solver.bound().unwrap();
    assert_eq!(report.is_feasible(), expected.is_some(), "seed {seed}");
    if let Some(expected) = expected {
        let found = report.score(&instance);
        assert!(!expected.beats(&found) && !found.beats(&expected), "seed {seed}: {found:?} against {expected:?}");
        assert!((bound.lower - found.cost).abs() <= 1e-9 * found.cost, "seed {seed}: {bound:?}");
        assert!(bound.root.is_some(), "seed {seed}");
    }
    (expected.is_some(), bound.nodes)
}

#[test]
fn agrees_with_brute_force_on_every_mix_of_features() {
    for seed in 0..400 {
        assert_agrees(seed, assorted(seed, 1 + seed as usize % 7));
    }
}

#[test]
fn agrees_with_brute_force_on_asymmetric_and_non_metric_distances() {
    let results: Vec<_> = (0..500).filter_map(|seed| Some(assert_agrees(seed, awkward(seed, 9)?))).collect();
    let unsolvable = results.iter().filter(|(solvable, _)| !solvable).count();
    let branched = results.iter().filter(|(_, nodes)| *nodes > 1).count();
    assert!(results.len() > 300 && unsolvable > 5 && branched > 50, "{} {unsolvable} {branched}", results.len());
}

#[test]
fn no_heuristic_beats_it() {
    for seed in 0..200 {
        let instance = Arc::new(assorted(1000 + seed, 8));
        let optimum = solve(&instance, parameters(255), f64::INFINITY).best().unwrap().score;
        for method in methods().into_iter().filter(|method| method.accepts(&instance).is_ok()) {
            let plan = Plan { seed, limits: Limits::iterations(3), ..Plan::new(Arc::clone(&instance), method) };
            let plan = Plan {
                parameters: plan.parameters.with_if_present("ants", 5.0).with_if_present("rounds", 5.0),
                ..plan
            };
            let outcome = Run::new(plan).unwrap().finish(|_, _| true);
            assert!(outcome.feasible().is_none_or(|found| !found.score.beats(&optimum)), "{} {seed}", method.name);
        }
    }
}

#[test]
fn it_stops_at_the_memory_limit_with_a_bound_and_no_proof() {
    let instance = Arc::new(awkward(1, 9).unwrap());
    let setup = Setup::new(instance, BRANCH_AND_PRICE.defaults(), 1);
    let options = Options { memory: 8_000, ..Options::new(&setup.parameters) };
    let mut search = Search::new(&setup, options);
    while search.status() == Status::Searching {
        search.step(&mut Trace::default());
    }
    assert_eq!(search.status(), Status::Exhausted);
    assert!(search.caveat().unwrap().contains("memory limit"));
    assert!(search.bound().unwrap().lower <= brute_force(&setup.instance).unwrap().cost);
}
