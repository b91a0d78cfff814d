//! Pricing a move takes the same time on short routes as on long ones.

use std::hint::black_box;
use std::sync::Arc;

use criterion::{BenchmarkId, Criterion, criterion_group, criterion_main};
use petals_engine::model::{Instance, InstanceData, Point, Random, Site, Solution, TimeWindow};
use petals_engine::search::{Chain, Move, Place, Routes};
use rand::{RngExt, SeedableRng};

const CUSTOMERS: usize = 200;
const MOVES: usize = 1_000;

/// The same customers in routes of `stops` each. They have pickups and windows, so every rule is
/// tested, but every move is feasible, so no test ends early.
fn routes(stops: usize, random: &mut Random) -> Routes {
    let window = TimeWindow { open: 0.0, close: 1e6 };
    let site = Site { delivery: 1.0, pickup: 1.0, service: 1.0, window, ..Site::default() };
    let positions = Some((0..=CUSTOMERS).map(|_| Point::new(random.random(), random.random())).collect());
    let data = InstanceData { sites: vec![site; CUSTOMERS + 1], positions, ..InstanceData::default() };
    let instance = Arc::new(Instance::new(data).expect("the instance is valid"));
    let customers: Vec<_> = instance.customers().collect();
    Routes::new(&instance, &Solution::new(customers.chunks(stops).map(<[_]>::to_vec).collect()))
}

/// A move from a place in each of two routes, both in the first halves.
type MakeMove = fn(&Routes, Place, Place) -> Move;

const KINDS: [(&str, MakeMove); 4] = [
    ("relocate", |_, a, b| Move::relocate(Chain::at(a, 1), b)),
    ("swap", |_, a, b| Move::Exchange(Chain::at(a, 2), Chain::at(b, 2))),
    ("tails", Move::tails),
    ("half a route", |routes, a, b| Move::relocate(Chain::at(a, routes.tour(a.route).len() / 2), b)),
];

fn pricing(criterion: &mut Criterion) {
    for (name, kind) in KINDS {
        for stops in [10, 100] {
            let mut random = Random::seed_from_u64(1);
            let routes = routes(stops, &mut random);
            let mut place = |route| Place { route, index: random.random_range(0..stops / 2) };
            let moves: Vec<Move> = (0..MOVES).map(|_| kind(&routes, place(0), place(1))).collect();
            criterion.bench_with_input(BenchmarkId::new(name, stops), &moves, |bencher, moves| {
                bencher.iter(|| {
                    for step in moves {
                        black_box((routes.delta(step), routes.allows(step)));
                    }
                });
            });
        }
    }
}

criterion_group!(benches, pricing);
criterion_main!(benches);
