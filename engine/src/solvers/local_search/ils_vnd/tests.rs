//! The descent against the plain search, and the thesis's rules one by one.

use std::sync::Arc;

use rand::SeedableRng;
use strum::VariantArray;

use super::ILS_VND;
use super::acceptance::Acceptance;
use super::ejection::with_a_route_fewer;
use super::kruskal::Edges;
use super::perturbation::{Perturbation, omega};
use super::vnd::RouteVnd;
use crate::model::fixtures::{assorted, two_petals};
use crate::model::{Feature, Instance, Random, Solution, Violation, check};
use crate::runner::{Plan, Run};
use crate::search::Neighbourhood::{OrOpt, Shift, Tails, Trade, TwoOpt};
use crate::search::{Chain, Descent, Move, Routes, Strategy};
use crate::solvers::Scored;

fn start(seed: u64) -> (Arc<Instance>, Routes, Random) {
    let instance = Arc::new(assorted(seed, 25));
    let mut random = Random::seed_from_u64(seed);
    let routes = Edges::new(&instance).start(&instance, &mut random);
    (instance, routes, random)
}

fn descended(routes: Routes) -> Routes {
    let mut vnd = RouteVnd::new(routes);
    while !vnd.advance() {}
    vnd.routes().clone()
}

fn keeps_route_rules(routes: &Routes) -> bool {
    let violations = check(routes.instance(), &routes.solution()).violations;
    violations.iter().all(|violation| matches!(violation, Violation::TooManyVehicles { .. }))
}

#[test]
fn the_descent_leaves_no_move_that_the_plain_search_would_make() {
    for seed in 0..300 {
        let mut routes = descended(start(seed).1);
        assert!(keeps_route_rules(&routes), "seed {seed}");
        let score = routes.score();
        let chains = (1..=3).flat_map(|n| [OrOpt(n), Shift(n)]);
        for neighbourhood in chains.chain([TwoOpt, Tails, Trade(2, 2), Trade(2, 1), Trade(1, 1)]) {
            Descent::new(&routes, neighbourhood, Strategy::Best).run(&mut routes, None);
            assert!(!routes.score().beats(&score), "seed {seed}: {neighbourhood:?}");
        }
        for route in routes.used() {
            let spans = |from: usize| (from + 2..=routes.tour(route).len()).map(move |to| Chain::new(route, from..to));
            for (a, b) in (0..25).flat_map(spans).flat_map(|a| spans(a.end).map(move |b| (a, b))) {
                let exchanges = [(a, b), (a.flipped(), b), (a, b.flipped())].map(|(a, b)| Move::Exchange(a, b));
                for step in exchanges.into_iter().chain([Move::ReverseBoth(a, b)]) {
                    assert!(routes.delta(&step).cost >= -1e-9 * score.cost || !routes.allows(&step), "seed {seed}");
                }
            }
        }
    }
}

#[test]
fn route_inversion_puts_the_delivery_before_the_pickup() {
    let mut data = two_petals().restricted_to(&[0, 1, 2]);
    data.sites[1].delivery = 0.0;
    data.sites[1].pickup = 5.0;
    let routes = Routes::new(&Arc::new(Instance::new(data).unwrap()), &Solution::new(vec![vec![1, 2]]));
    assert_eq!(descended(routes).solution().routes, [[2, 1]]);
}

#[test]
fn perturbations_change_the_routes_and_keep_them_feasible() {
    for &perturbation in Perturbation::VARIANTS {
        let mut changed = 0;
        for seed in 0..100 {
            let (_, mut routes, mut random) = start(seed);
            let before = routes.solution();
            perturbation.apply(&mut routes, 4, &mut random);
            assert!(keeps_route_rules(&routes), "seed {seed}: {perturbation:?}");
            changed += usize::from(routes.solution() != before);
        }
        assert!(changed > 60, "{perturbation:?}: {changed}");
    }
}

#[test]
fn ejection_saves_a_vehicle_and_loses_no_customer() {
    let mut saved = 0;
    for seed in 0..100 {
        let (_, routes, mut random) = start(seed);
        if let Some(fewer) = with_a_route_fewer(&routes, &mut random) {
            assert!(keeps_route_rules(&fewer) && fewer.vehicles() < routes.vehicles(), "seed {seed}");
            saved += 1;
        }
    }
    assert!(saved > 10, "{saved}");
}

#[test]
fn omega_falls_with_the_square() {
    let mut random = Random::seed_from_u64(1);
    let mut counts = [0_u32; 3];
    for _ in 0..14_000 {
        counts[omega(3, &mut random) - 1] += 1;
    }
    assert!(counts.into_iter().zip([9000, 4000, 1000]).all(|(count, expected)| count.abs_diff(expected) < 200));
}

#[test]
fn each_rule_treats_a_longer_solution_in_its_own_way() {
    let instance = Instance::new(two_petals()).unwrap();
    let mut random = Random::seed_from_u64(1);
    let short = Scored::new(&instance, Solution::new(vec![vec![1, 2], vec![3, 4]]));
    let long = Scored::new(&instance, Solution::new(vec![vec![1, 3], vec![2, 4]]));
    let mut accepts = |rule: &mut Acceptance, new| rule.accepts(&instance, &short, new, 1.0, 100.0, &mut random);
    assert!(!accepts(&mut Acceptance::Better, &long));

    // They cost 240 and 320, so at t = 80 the chance is 1/e.
    let mut annealing = Acceptance::Annealing { temperature: 80.0 };
    assert!((0..10_000).filter(|_| accepts(&mut annealing, &long)).count().abs_diff(3679) < 150);

    // Coming back to the short one penalises its two edges of 50, which the long one shares, and
    // then an edge of 40, which it doesn't. That penalty of 100 outweighs the 80.
    let mut guided = Acceptance::Guided { penalties: Default::default() };
    for _ in 0..3 {
        assert!(!accepts(&mut guided, &long) && accepts(&mut guided, &short));
    }
    assert!(accepts(&mut guided, &long));
}

#[test]
fn property_5_swapping_pickups_and_deliveries_reverses_the_routes() {
    let suits = |instance: &Instance| instance.is_reversible() && instance.has(Feature::Pickups);
    let with_pickups = (0..200).map(|seed| assorted(seed, 9)).filter(suits);
    for instance in with_pickups.take(10) {
        let mut data = instance.data().clone();
        data.rules.vehicles = None;
        let mut swapped = data.clone();
        for site in &mut swapped.sites {
            std::mem::swap(&mut site.delivery, &mut site.pickup);
        }
        let instances = [data, swapped].map(|data| Arc::new(Instance::new(data).unwrap()));
        let solve = |instance| Run::new(Plan::new(instance, &ILS_VND)).unwrap().finish(|_, _| true).incumbent.unwrap();
        let [x, y] = instances.clone().map(solve);
        assert!(!x.score.beats(&y.score) && !y.score.beats(&x.score), "{}", instance.name());
        let mut reversed = x.solution.clone();
        for route in &mut reversed.routes {
            route.reverse();
        }
        assert!(check(&instances[1], &reversed).is_feasible(), "{}", instance.name());
    }
}
