//! The cover, and every method on covering instances.

use std::sync::Arc;

use rand::{RngExt, SeedableRng};

use super::exact::ExactCover;
use super::set_cover::{Form, SetCover};
use super::vns::Vns;
use super::{CF, CF_VNS};
use crate::model::fixtures::{assorted, two_petals};
use crate::model::{Coverage, Instance, InstanceData, Node, Point, Random, Solution, Target, check};
use crate::runner::{Limits, Outcome, Plan, Run};
use crate::solvers::trace::Trace;
use crate::solvers::{Method, Setup, Status, methods};

/// Makes the stops after the first `required` optional, with a target for each list.
fn covering(mut data: InstanceData, required: usize, lists: &[&[Node]]) -> Arc<Instance> {
    for site in &mut data.sites[1 + required..] {
        site.optional = true;
    }
    let targets = lists.iter().map(|list| Target { covered_by: list.to_vec(), ..Target::default() }).collect();
    Arc::new(Instance::new(InstanceData { coverage: Some(Coverage { targets, radius: None }), ..data }).unwrap())
}

/// Twelve stops under any mix of rules but a fleet limit, and fifteen targets.
fn scattered(seed: u64) -> Arc<Instance> {
    let mut data = assorted(seed, 12).data().clone();
    let mut random = Random::seed_from_u64(seed);
    data.rules.vehicles = None;
    let mut list = || (1..=12).filter(|_| random.random_bool(0.25)).collect::<Vec<Node>>();
    let lists: Vec<_> = std::iter::repeat_with(&mut list).filter(|list| !list.is_empty()).take(15).collect();
    covering(data, seed as usize % 3, &lists.iter().map(Vec::as_slice).collect::<Vec<_>>())
}

fn exact_cover(instance: &Instance) -> Vec<Node> {
    let mut cover = ExactCover::new(instance, Form::Ours);
    while !cover.advance(instance) {}
    assert!(cover.is_optimal());
    cover.stops()
}

fn run(method: &'static Method, instance: &Arc<Instance>, iterations: Option<u64>) -> Outcome {
    let parameters = method.defaults().with_if_present("ants", 5.0).with_if_present("idle", 5.0);
    let limits = Limits { iterations, time: None };
    Run::new(Plan { parameters, limits, ..Plan::new(Arc::clone(instance), method) }).unwrap().finish(|_, _| true)
}

#[test]
fn the_exact_cover_is_the_lightest_of_all() {
    let mut greedy_lost = 0;
    for instance in (0..100).map(scattered) {
        let problem = SetCover::new(&instance, Form::Ours);
        let SetCover { sets, rows, .. } = &problem;
        let weight =
            |stops: &[Node]| -> f64 { sets.iter().filter(|s| stops.contains(&s.stop)).map(|s| s.weight).sum() };
        let covers = |stops: &Vec<Node>| rows.iter().all(|row| row.iter().any(|&set| stops.contains(&sets[set].stop)));
        let subsets = (0..1 << 12).map(|bits| (1..=12).filter(|stop| bits >> (stop - 1) & 1 == 1).collect());
        let lightest = subsets.filter(covers).map(|stops| weight(&stops)).fold(f64::INFINITY, f64::min);
        let exact = exact_cover(&instance);
        let greedy = problem.stops(&problem.greedy());
        assert!(covers(&exact) && covers(&greedy) && weight(&exact) <= lightest * (1.0 + 1e-6), "{}", instance.name());
        greedy_lost += usize::from(weight(&greedy) > weight(&exact));
    }
    assert!(greedy_lost > 0);
}

#[test]
fn the_cover_skips_stops_that_no_vehicle_can_serve_and_targets_already_covered() {
    let mut data = two_petals();
    data.sites[3].delivery = 11.0;
    assert_eq!(exact_cover(&covering(data, 1, &[&[1, 2], &[0, 2], &[3, 4]])), [1, 4]);
}

#[test]
fn the_cover_fits_the_fleet_where_one_can() {
    // Stops 1 and 3 are the lighter cover, but one vehicle can make only one stop.
    let mut data = two_petals();
    data.positions.as_mut().unwrap()[2].y = 900.0;
    let lists: &[&[Node]] = &[&[1, 2], &[2, 3]];
    assert_eq!(exact_cover(&covering(data.clone(), 0, lists)), [1, 3]);
    data.rules.vehicles = Some(1);
    data.rules.max_stops = Some(1);
    assert_eq!(exact_cover(&covering(data.clone(), 0, lists)), [2]);

    let hopeless = covering(data, 0, &[&[1], &[3]]);
    for method in methods().into_iter().filter(|method| method.accepts(&hopeless).is_ok()) {
        let outcome = run(method, &hopeless, Some(3));
        assert!(outcome.incumbent.is_some() && outcome.feasible().is_none(), "{}", method.name);
    }
}

#[test]
fn every_method_solves_covering_instances() {
    let nothing_to_visit = covering(two_petals(), 0, &[&[0, 1]]);
    for instance in (0..40).map(scattered).chain([Arc::clone(&nothing_to_visit)]) {
        for method in methods().into_iter().filter(|method| method.accepts(&instance).is_ok()) {
            assert!(run(method, &instance, Some(4)).feasible().is_some(), "{} on {}", method.name, instance.name());
        }
    }
    assert_eq!(run(&CF_VNS, &nothing_to_visit, None).feasible().unwrap().report.cost, 0.0);
}

#[test]
fn the_search_never_loses_to_the_ants_alone() {
    let mut gains = 0;
    for instance in (0..100).map(scattered) {
        let [ants, searched] = [&CF, &CF_VNS].map(|method| run(method, &instance, None).feasible().unwrap().score);
        assert!(!ants.beats(&searched), "{}", instance.name());
        gains += usize::from(searched.beats(&ants));
    }
    assert!(gains > 10, "{gains}");
}

#[test]
fn the_search_replaces_a_far_stop_and_drops_a_needless_one() {
    // Stop 3 covers what 4 does, at 30 from the depot in place of 50, and 1 covers what 2 does.
    let instance = covering(two_petals(), 1, &[&[1, 2], &[3, 4]]);
    let mut vns = Vns::new(&instance, &Solution::new(vec![vec![1, 2], vec![4]]), true);
    while vns.advance() {}
    let report = check(&instance, &vns.solution());
    assert!(vns.is_over() && report.is_feasible());
    assert_eq!(report.cost, 120.0);
}

#[test]
fn the_papers_search_swaps_a_needless_stop_for_a_cheaper_but_keeps_one() {
    // Stop 1 covers the target. Stop 4 adds 92 to its route, and stop 2 only 60.
    let instance = covering(two_petals(), 1, &[&[1]]);
    let costs = [false, true].map(|may_drop| {
        let mut vns = Vns::new(&instance, &Solution::new(vec![vec![1, 4]]), may_drop);
        while vns.advance() {}
        check(&instance, &vns.solution()).cost
    });
    assert_eq!(costs, [120.0, 60.0]);
}

#[test]
fn only_the_papers_weights_count_the_edges_to_the_targets() {
    // The edges of stop 1 are 30, 40, 60 and √5200 long, and the target is 10 from it.
    let mut data = covering(two_petals(), 0, &[&[1]]).data().clone();
    data.coverage.as_mut().unwrap().targets[0].position = Some(Point::new(40.0, 0.0));
    let instance = Instance::new(data).unwrap();
    let to_stops = 130.0 + 5200_f64.sqrt();
    for (form, mean) in [(Form::Ours, to_stops / 4.0), (Form::Published, (to_stops + 10.0) / 5.0)] {
        assert!((SetCover::new(&instance, form).sets[0].weight - mean).abs() < 1e-9, "{form:?}");
    }
}

#[test]
fn the_stages_show_in_order_with_the_instances_own_numbers() {
    let instance = covering(two_petals(), 0, &[&[2], &[4]]);
    let mut solver = CF_VNS.start(Setup::new(instance, CF_VNS.defaults().with("idle", 2.0), 1));
    let mut phases = Vec::new();
    let mut trace = Trace::recording();
    while solver.status() == Status::Searching {
        solver.step(&mut trace);
        assert_eq!(solver.stops(), [2, 4]);
        phases.push(solver.phase());
        solver = solver.fork().map_or(solver, |fork| fork.solver);
    }
    phases.dedup();
    assert_eq!(phases, ["cover", "ants", "VNS"]);
    let walked = trace.walks().flat_map(|walk| &walk.moves).map(|step| step.action.node());
    let marked = solver.trails().remove(0).trails.into_iter().map(|trail| trail.to);
    for nodes in [walked.collect::<Vec<_>>(), marked.collect()] {
        assert!(nodes.contains(&4) && nodes.iter().all(|node| [0, 2, 4].contains(node)));
    }
}
