//! The random Shift′(k) and Shift(k, 0) moves that perturb a solution.

use rand::RngExt;

use crate::model::Random;
use crate::search::{Chain, Move, Place, Routes};

/// Draws allowed for finding a feasible shift.
const DRAWS: usize = 30;

/// Moves a random chain of one to three customers to a random feasible gap, if it finds one.
pub(super) fn shift_at_random(routes: &mut Routes, random: &mut Random) {
    for _ in 0..DRAWS {
        if let Some(shift) = draw(routes, random) {
            routes.apply(&shift);
            return;
        }
    }
}

/// A random chain and a random route, whose gaps are tried in a circle from a random one.
fn draw(routes: &Routes, random: &mut Random) -> Option<Move> {
    let customers = routes.instance().customers();
    let from = routes.place(random.random_range(customers.clone()))?;
    let drawn_len = random.random_range(1..=3);
    let stops_left = routes.tour(from.route).len() - from.index;
    let chain = Chain::at(from, stops_left.min(drawn_len));
    let route = routes.place(random.random_range(customers))?.route;
    let gaps = routes.tour(route).len() + 1;
    let first = random.random_range(0..gaps);
    for index in (first..gaps).chain(0..first) {
        let is_elsewhere = route != from.route || index < chain.start || index > chain.end;
        let shift = Move::relocate(chain, Place { route, index });
        if is_elsewhere && routes.allows(&shift) {
            return Some(shift);
        }
    }
    None
}
