//! The whole solver against the checker, for longer and on more features than the contract tries.

use std::sync::Arc;

use rand::{RngExt, SeedableRng};

use super::HYBRID;
use super::lin_kernighan;
use crate::model::fixtures::{assorted, scattered, two_petals};
use crate::model::{Coverage, Instance, InstanceData, Metric, Point, Random, Site, Solution, Target, check};
use crate::search::linked::cycle::Cycle;
use crate::search::linked::problem::Problem;
use crate::solvers::trace::Trace;
use crate::solvers::{Parameters, Setup, Solver, Status};

fn setup(instance: &Arc<Instance>, iterations: u64) -> Setup {
    let parameters = HYBRID.defaults().with("ants", 100.0);
    Setup { iterations: Some(iterations), ..Setup::new(Arc::clone(instance), parameters, 1) }
}

fn iterate(solver: &mut dyn Solver, iterations: u64, trace: &mut Trace) {
    for _ in 0..iterations {
        while solver.step(trace).is_none() {}
    }
}

/// Runs to the iteration limit, and has the checker confirm the score.
fn solved(setup: Setup) -> Box<dyn Solver> {
    let mut solver = HYBRID.start(setup.clone());
    iterate(&mut *solver, setup.iterations.unwrap(), &mut Trace::default());
    let best = solver.best().unwrap();
    let instance = &setup.instance;
    let score = check(instance, &best.solution).score(instance);
    assert_eq!((score.faults, score.vehicles), (0, best.score.vehicles), "{}", instance.name());
    assert!((score.cost - best.score.cost).abs() <= 1e-9 * score.cost, "{}", instance.name());
    solver
}

fn cost(setup: Setup) -> f64 {
    solved(setup).best().unwrap().score.cost
}

#[test]
fn every_mix_of_features_stays_feasible_with_and_without_coverage() {
    for seed in 0..80 {
        let mut data = assorted(seed, 40).data().clone();
        if seed % 2 == 1 {
            for site in &mut data.sites[6..] {
                site.optional = true;
            }
            let stops =
                |target: usize| (1..=40).filter(|stop| (stop * 7 + target).is_multiple_of(3 + target)).collect();
            let targets = (0..20).map(|target| Target { covered_by: stops(target), ..Target::default() });
            let targets = targets.filter(|target| !target.covered_by.is_empty()).collect();
            data.coverage = Some(Coverage { targets, radius: None });
        }
        solved(setup(&Arc::new(Instance::new(data).unwrap()), 10));
    }
}

#[test]
fn it_takes_the_cheaper_of_two_covering_stops() {
    // Customer 1 is 30 away and customer 2 is 50; nothing else is needed.
    let mut data = two_petals();
    for site in &mut data.sites {
        site.optional = true;
    }
    data.coverage =
        Some(Coverage { targets: vec![Target { covered_by: vec![1, 2], ..Target::default() }], radius: None });
    assert_eq!(cost(setup(&Arc::new(Instance::new(data).unwrap()), 3)), 60.0);
}

#[test]
fn it_serves_a_customer_that_only_a_detour_reaches_in_time() {
    // Customer 2 closes at 5. The direct arc takes 9, and the way through customer 1 takes 2.
    let mut sites = vec![Site::default(); 3];
    sites[2].window.close = 5.0;
    let metric = Metric::Explicit([0.0, 1.0, 9.0, 1.0, 0.0, 1.0, 1.0, 1.0, 0.0].into());
    let instance = Instance::new(InstanceData { sites, metric, ..InstanceData::default() }).unwrap();
    assert_eq!(cost(setup(&Arc::new(instance), 3)), 3.0);
}

#[test]
fn it_keeps_a_needless_stop_that_is_a_short_cut() {
    // Stop 3 covers the target alone. The one vehicle is in time for it, and then for customer 1, only through stop 2.
    let mut sites = vec![Site::default(); 4];
    sites[1].window.close = 10.0;
    sites[2].optional = true;
    sites[3].optional = true;
    sites[3].window.close = 9.0;
    let distances = [[0.0, 9.0, 1.0, 9.0], [1.0, 0.0, 50.0, 50.0], [1.0, 50.0, 0.0, 1.0], [1.0, 5.0, 50.0, 0.0]];
    let coverage = Some(Coverage { targets: vec![Target { covered_by: vec![3], ..Target::default() }], radius: None });
    let mut data = InstanceData {
        sites,
        coverage,
        metric: Metric::Explicit(distances.concat().into()),
        ..InstanceData::default()
    };
    data.rules.vehicles = Some(1);
    assert_eq!(cost(setup(&Arc::new(Instance::new(data).unwrap()), 20)), 8.0);
}

#[test]
fn lin_kernighan_finds_the_best_tour_of_a_grid() {
    // A grid with an even side has a tour of unit arcs only. The numbering hides it.
    let place = |node: usize| Point::new((node * 37 % 100 % 10) as f64, (node * 37 % 100 / 10) as f64);
    let sites = vec![Site::default(); 100];
    let positions = Some((0..100).map(place).collect());
    let instance = Arc::new(Instance::new(InstanceData { sites, positions, ..InstanceData::default() }).unwrap());
    let problem = Problem::of(&instance);

    let mut solution = Solution::new(vec![instance.customers().collect()]);
    let mut random = Random::seed_from_u64(1);
    let mut tour = Cycle::new(&problem, &solution).unwrap();
    tour.wake_all();
    for route in (0..300).filter_map(|_| lin_kernighan::advance(&mut tour, &problem, 10_000, &mut random)) {
        let before = check(&instance, &std::mem::replace(&mut solution, Solution::new(vec![route]))).cost;
        let report = check(&instance, &solution);
        assert!(report.violations.is_empty() && report.cost < before);
    }
    assert_eq!(check(&instance, &solution).cost, 100.0);
}

#[test]
fn threads_give_the_same_routes_every_time() {
    // The first is raced, and the second divided into regions.
    for instance in [scattered(30, 5.0), scattered(300, 8.0)] {
        let routes = || solved(Setup { threads: 3, ..setup(&instance, 20) }).best().cloned();
        assert_eq!(routes(), routes());
    }
}

#[test]
fn each_slider_steers_a_running_search() {
    let instance = scattered(60, 8.0);
    let mut solver = HYBRID.start(setup(&instance, 100));
    iterate(&mut *solver, 5, &mut Trace::default());
    let ants_with = |parameters: Parameters| {
        let mut solver = solver.fork().unwrap().solver;
        solver.retune(&parameters);
        iterate(&mut *solver, 5, &mut Trace::default());
        solver.ants()
    };
    let parameters = setup(&instance, 100).parameters;
    let unchanged = ants_with(parameters.clone());
    assert_eq!(ants_with(parameters.clone()), unchanged);
    for (key, value) in [("alpha", 3.0), ("beta", 2.0), ("rho", 0.6), ("q0", 0.5), ("pheromone", 0.0)] {
        assert_ne!(ants_with(parameters.clone().with(key, value)), unchanged, "{key}");
    }
}

#[test]
fn a_walk_replays_to_the_ants_solution_in_the_instances_own_numbers() {
    // Large enough to be renumbered, and divided between the threads.
    let instance = scattered(450, 10.0);
    let mut solver = solved(Setup { threads: 2, ..setup(&instance, 2) });
    let mut trace = Trace::recording();
    iterate(&mut *solver, 1, &mut trace);
    let sorted = |mut routes: Vec<_>| {
        routes.sort();
        routes
    };
    let replayed: Vec<_> = trace.walks().map(|walk| sorted(walk.routes_after(usize::MAX).routes)).collect();
    let shown: Vec<_> = solver.ants().into_iter().skip(1).map(|ant| sorted(ant.routes)).collect();
    assert_eq!((shown.len(), replayed), (4, shown));

    let trails = &solver.trails()[0];
    let working = &solver.ants()[0];
    assert!(working.arcs().filter(|&(from, to)| trails.tau(from, to) > trails.floor).count() > 400);
}

#[test]
fn without_limits_it_is_satisfied_and_then_anneals_again() {
    let mut solver = HYBRID.start(Setup::new(Arc::new(Instance::new(two_petals()).unwrap()), HYBRID.defaults(), 1));
    iterate(&mut *solver, 5, &mut Trace::default());
    assert_eq!((solver.status(), solver.phase()), (Status::Searching, "annealing"));
    iterate(&mut *solver, 1, &mut Trace::default());
    assert_eq!((solver.status(), solver.phase()), (Status::Satisfied, "annealing again"));
    assert_eq!(solver.best().unwrap().score.cost, 240.0);
}

#[test]
fn short_rounds_improve_on_the_opening_and_show_the_whole_solution() {
    let instance = scattered(130, 8.0);
    let mut solver = HYBRID.start(setup(&instance, 1000));
    while solver.status() == Status::Searching {
        solver.step(&mut Trace::default());
    }
    let after_opening = solver.best().unwrap().score.cost;
    for _ in 0..500 {
        iterate(&mut *solver, 1, &mut Trace::default());
        assert!(solver.ants().iter().all(|shown| shown.stop_count() == 130));
    }
    let best = solver.best().unwrap();
    let report = check(&instance, &best.solution);
    assert!(report.violations.is_empty() && report.cost < after_opening);
    assert!((report.cost - best.score.cost).abs() < 1e-9);
}

#[test]
fn short_rounds_on_several_threads_are_feasible_and_repeatable() {
    let instance = scattered(70, 5.0);
    let run = || solved(Setup { threads: 2, ..setup(&instance, 200) });
    let solver = run();
    assert_eq!(solver.phase(), "annealing again");
    assert_eq!(solver.best(), run().best());
}

#[test]
fn it_packs_a_fleet_that_has_no_room_to_spare() {
    // Each run of four customers loads exactly one vehicle, and lies anywhere on the map.
    let mut data = scattered(60, 200.0).data().clone();
    let mut random = Random::seed_from_u64(2);
    for four in data.sites[1..].chunks_mut(4) {
        let mut room = 200.0;
        for site in &mut four[..3] {
            site.delivery = f64::from(random.random_range(30..65));
            room -= site.delivery;
        }
        four[3].delivery = room;
    }
    data.rules.vehicles = Some(15);
    let solver = solved(setup(&Arc::new(Instance::new(data).unwrap()), 3000));
    assert_eq!(solver.best().unwrap().score.vehicles, 15);
}
