//! Chained Lin–Kernighan (Martin, Otto and Felten 1991) for a solution that is one plain tour.
//! Its last faults span the whole map, which no ant's small ruin can mend.

use rand::RngExt;

use super::tuning::KICK_STRETCH;
use crate::model::{Random, Route};
use crate::search::linked::cycle::{Cycle, NOISE};
use crate::search::linked::problem::Problem;

/// Kicks and descends for about `work` swaps, and returns the route if it has got shorter.
pub(super) fn advance(cycle: &mut Cycle, problem: &Problem, work: usize, random: &mut Random) -> Option<Route> {
    let start = cycle.kept_length;
    cycle.work = 0;
    while cycle.descend(problem, work) {
        if cycle.length > cycle.kept_length {
            cycle.undo();
        }
        cycle.keep();
        kick(cycle, problem, random);
    }
    (cycle.kept_length < start * (1.0 - NOISE)).then(|| {
        let mut unkicked = cycle.clone();
        unkicked.undo();
        unkicked.route()
    })
}

/// The double bridge: three stretches in a row come in the opposite order, each facing as it did.
fn kick(cycle: &mut Cycle, problem: &Problem, random: &mut Random) {
    let order = cycle.order();
    let nodes = order.len();
    let mut index = random.random_range(0..nodes);
    let [(a, b1), (b2, c1), (c2, d1), (d2, _)] = [(); 4].map(|()| {
        index += random.random_range(1..=KICK_STRETCH.min((nodes - 2) / 3));
        (order[index % nodes], order[(index + 1) % nodes])
    });
    for flip in [[a, b1, d2], [a, d2, d1], [d2, c2, c1], [c2, b2, b1]] {
        cycle.reconnect(problem, flip);
    }
}
