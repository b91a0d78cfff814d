//! Moves and descents against the checker, on instances with every mix of features.

use std::sync::Arc;

use proptest::prelude::*;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};

use super::Neighbourhood::*;
use super::offers::Judge;
use super::{Chain, Descent, Move, Neighbourhood, Neighbours, Place, Routes, Strategy};
use crate::model::fixtures::assorted;
use crate::model::{Random, Solution, Violation, check};

const NEIGHBOURHOODS: [Neighbourhood; 12] = [
    OrOpt(1),
    OrOpt(3),
    SwapWithin(1, 1),
    SwapWithin(2, 1),
    TwoOpt,
    Shift(1),
    Shift(2),
    Swap(1, 1),
    Swap(2, 1),
    Trade(2, 1),
    Tails,
    Cross(3),
];

/// Feasible routes, from putting each customer in a random gap.
fn scrambled(seed: u64) -> (Routes, Random) {
    let instance = Arc::new(assorted(seed, 18));
    let mut random = Random::seed_from_u64(seed);
    let mut routes = Routes::new(&instance, &Solution::default());
    for node in instance.customers() {
        let mut gaps: Vec<Place> = routes.insertions(node).map(|(gap, _)| gap).collect();
        gaps.shuffle(&mut random);
        routes.insert(node, gaps.first().copied().unwrap_or(routes.spare()));
    }
    (routes, random)
}

/// The checker's cost, if it finds no fault with any route.
fn checked_cost(routes: &Routes) -> Option<f64> {
    let report = check(routes.instance(), &routes.solution());
    let excused = |fault: &Violation| matches!(fault, Violation::Missing { .. } | Violation::TooManyVehicles { .. });
    report.violations.iter().all(excused).then_some(report.cost)
}

fn assert_predicted(before: &Routes, after: &Routes, predicted: Option<f64>) {
    let old = checked_cost(before).unwrap();
    let new = checked_cost(after);
    assert_eq!(predicted.is_some(), new.is_some(), "{:?} to {:?}", before.solution(), after.solution());
    if let (Some(predicted), Some(new)) = (predicted, new) {
        assert!((new - old - predicted).abs() <= 1e-9 * (old + new).max(1.0));
    }
}

fn random_move(routes: &Routes, random: &mut Random) -> Move {
    let [first, second] = [(); 2].map(|()| random.random_range(0..routes.tours().len()));
    let mut cuts = [first, first, second, second].map(|route| random.random_range(0..=routes.tour(route).len()));
    for of_one_route in cuts.chunks_mut(if first == second { 4 } else { 2 }) {
        of_one_route.sort_unstable();
    }
    let a = Chain { route: first, start: cuts[0], end: cuts[1], reversed: random.random() };
    let b = Chain { route: second, start: cuts[2], end: cuts[3], reversed: random.random() };
    let mut gap_outside = |chain: Chain| {
        let gap = random.random_range(0..=routes.tour(chain.route).len() - chain.len());
        if gap > chain.start { gap + chain.len() } else { gap }
    };
    let a_to = gap_outside(b);
    let b_to = gap_outside(a);
    match random.random_range(0..3) {
        0 if first == second => Move::ReverseBoth(a, b),
        0 if !a.is_empty() && !b.is_empty() => Move::Trade { a, b, a_to, b_to },
        1 => Move::Exchange(b, a),
        _ => Move::Exchange(a, b),
    }
}

impl Judge for Vec<Move> {
    fn consider(&mut self, step: Move) {
        self.push(step);
    }
}

/// Every move on offer, whether or not its routes have changed.
fn offered(routes: &Routes, neighbourhood: Neighbourhood) -> Vec<Move> {
    let mut all = Vec::new();
    for from in routes.instance().customers().filter_map(|node| routes.place(node)) {
        for (route, tour) in routes.tours().iter().enumerate() {
            if (route == from.route) == neighbourhood.is_within_route() {
                neighbourhood.offer(routes, from, route, 0..tour.len() + 1, &mut all);
            }
        }
    }
    all
}

/// Every chain of `len` stops; with none, every gap.
fn chains(routes: &Routes, len: usize) -> impl Iterator<Item = Chain> + use<'_> {
    let tours = routes.tours().iter().enumerate();
    tours.flat_map(move |(route, tour)| (len..=tour.len()).map(move |end| Chain::new(route, end - len..end)))
}

fn improving_move(routes: &Routes, neighbourhood: Neighbourhood) -> Option<Move> {
    offered(routes, neighbourhood).into_iter().find(|step| {
        let delta = routes.delta(step);
        (routes.counted_vehicles(delta.vehicles), delta.cost) < (0, -1e-7 * routes.cost().max(1e-3))
            && routes.allows(step)
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 200, failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn every_move_is_priced_as_the_checker_finds_it(seed: u64) {
        let (mut routes, mut random) = scrambled(seed);
        for _ in 0..100 {
            let step = random_move(&routes, &mut random);
            let delta = routes.delta(&step);
            let allowed = routes.allows(&step);
            let mut after = routes.clone();
            after.apply(&step);
            assert_predicted(&routes, &after, allowed.then_some(delta.cost));
            prop_assert_eq!(after.solution().routes.len() as isize, routes.vehicles() as isize + delta.vehicles);
            prop_assert_eq!(after.score().faults, 0);
            if allowed {
                routes = after;
            }
        }
    }

    #[test]
    fn removals_and_insertions_are_priced_as_the_checker_finds_them(seed: u64, node in 1..=18usize) {
        let (routes, _) = scrambled(seed);
        let mut without = routes.clone();
        without.remove(node);
        assert_predicted(&routes, &without, routes.removal_cost(node));
        for (route, tour) in without.tours().iter().enumerate().filter(|_| routes.removal_cost(node).is_some()) {
            for gap in (0..=tour.len()).map(|index| Place { route, index }) {
                let mut with = without.clone();
                with.insert(node, gap);
                let listed = without.insertions_into(node, route).find(|entry| entry.0 == gap);
                assert_predicted(&without, &with, listed.map(|entry| entry.1));
            }
        }
    }

    #[test]
    fn pruning_by_time_windows_loses_no_feasible_move(seed: u64, len in 1..=3usize, other in 0..=2usize) {
        let (routes, _) = scrambled(seed);
        let between = if other == 0 { Shift(len) } else { Swap(len, other) };
        let [between, cross, within, tails] = [between, Cross(3), OrOpt(len), Tails].map(|kind| offered(&routes, kind));
        let kept = |moves: &[Move], step: Move| !routes.allows(&step) || moves.contains(&step);
        for (a, b) in chains(&routes, len).flat_map(|a| chains(&routes, other).map(move |b| (a, b))) {
            let step = Move::Exchange(a, b);
            if a.route != b.route {
                let [from, to] = [a, b].map(|chain| Place { route: chain.route, index: chain.start });
                prop_assert!(kept(&between, step) && kept(&cross, step));
                prop_assert!(kept(&tails, Move::tails(&routes, from, to)));
            } else if other == 0 && (b.start < a.start || b.start > a.end) {
                prop_assert!(kept(&within, step));
            }
        }
    }

    #[test]
    fn descents_end_in_a_feasible_local_optimum(seed: u64, best: bool) {
        let (mut routes, mut random) = scrambled(seed);
        let strategy = if best { Strategy::Best } else { Strategy::First };
        // Neighbourhoods come up again, when they skip the routes that haven't changed.
        for _ in 0..25 {
            let neighbourhood = NEIGHBOURHOODS[random.random_range(0..NEIGHBOURHOODS.len())];
            let before = routes.score();
            let improved = Descent::new(&routes, neighbourhood, strategy).run(&mut routes, None);
            prop_assert!(checked_cost(&routes).is_some());
            prop_assert_eq!(improved, routes.score().beats(&before));
            prop_assert_eq!(improving_move(&routes, neighbourhood), None);
        }
    }

    #[test]
    fn routes_kept_near_offer_the_newest_and_those_of_neighbours(seed: u64) {
        let instance = Arc::new(assorted(seed, 60));
        let lists = Arc::new(Neighbours::nearest(&instance, 3));
        // Route r serves customer r + 1. Route 59 is the spare, and the last of the 32 newest.
        let singles = Solution::new((1..60).map(|customer| vec![customer]).collect());
        let routes = Routes::new(&instance, &singles);
        prop_assert!(routes.hosts(60).eq(0..59));
        let is_near = |route: &usize| *route >= 28 || lists.of(60).any(|neighbour| neighbour == route + 1);
        let routes = routes.kept_near(Some(Arc::clone(&lists)));
        prop_assert!(routes.hosts(60).eq((0..59).filter(is_near)));
    }

    #[test]
    fn pausing_a_descent_changes_nothing(seed: u64, neighbourhood in prop::sample::select(&NEIGHBOURHOODS[..])) {
        let (mut whole, _) = scrambled(seed);
        let mut paused = whole.clone();
        let neighbours = Neighbours::nearest(whole.instance(), 5);
        Descent::new(&whole, neighbourhood, Strategy::Best).run(&mut whole, Some(&neighbours));
        let mut descent = Descent::new(&paused, neighbourhood, Strategy::Best);
        while !descent.advance(&mut paused, Some(&neighbours), &mut 7) {}
        prop_assert!(checked_cost(&paused).is_some());
        prop_assert_eq!(whole.solution(), paused.solution());
    }
}
