//! The random Shift(k) and Shift(k, 0) moves that perturb a solution.

use rand::RngExt;

use crate::model::Random;
use crate::search::{Chain, Move, Place, Routes};

/// Draws allowed for finding a feasible shift.
const DRAWS: usize = 30;

/// Moves a random chain of one to three customers to a random feasible gap, if it finds one.
pub(super) fn shift_at_random(routes: &mut Routes, random: &mut Random) {
    if let Some(shift) = (0..DRAWS).find_map(|_| draw(routes, random)) {
        routes.apply(&shift);
    }
}

fn draw(routes: &Routes, random: &mut Random) -> Option<Move> {
    let customers = routes.instance().customers();
    let from = routes.place(random.random_range(customers.clone()))?;
    let chain = Chain::at(from, random.random_range(1..=3).min(routes.tour(from.route).len() - from.index));
    let route = routes.place(random.random_range(customers))?.route;
    let gaps = routes.tour(route).len() + 1;
    let first = random.random_range(0..gaps);
    (first..gaps)
        .chain(0..first)
        .filter(|&index| route != from.route || index < chain.start || index > chain.end)
        .map(|index| Move::relocate(chain, Place { route, index }))
        .find(|shift| routes.allows(shift))
}
