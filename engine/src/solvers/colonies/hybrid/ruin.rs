//! Adjacent string removal (Christiaens and Vanden Berghe 2020): a few runs of consecutive stops,
//! from routes that pass near one customer.

use get_size2::GetSize;
use rand::RngExt;

use super::tuning::{CUT_AGAIN, LONG_ROUTE, LONGEST_STRING, MEAN_REMOVED, SPARE_ANOTHER, SPLIT};
use crate::model::{DEPOT, Node, Random};
use crate::search::linked::problem::Problem;
use crate::search::linked::routing::{Gap, Routing};

/// What a ruin leaves behind.
#[derive(Clone, Debug, Default, GetSize)]
pub(super) struct Ruin {
    /// The customers to put back.
    pub loose: Vec<Node>,
    /// Where strings were cut. A later cut may have taken a gap's stop too.
    pub gaps: Vec<Gap>,
}

impl Ruin {
    pub(crate) fn cut_around(&mut self, problem: &Problem, routing: &mut Routing, centre: Node, random: &mut Random) {
        self.loose.clear();
        self.gaps.clear();
        let longest = (routing.stops as f64 / routing.vehicles.max(1) as f64).clamp(1.0, LONGEST_STRING);
        let most_strings = 4.0 * MEAN_REMOVED / (1.0 + longest) - 1.0;
        let mut strings = 1 + (random.random::<f64>() * most_strings) as usize;

        for node in [centre].into_iter().chain(problem.nearby.row(centre).iter().map(|&node| node as Node)) {
            let Some(tour) = routing.links[node].tour() else { continue };
            let stops = routing.tours[tour].stops;
            let again = routing.vehicles == 1 || stops > LONG_ROUTE;
            if routing.changed.contains(&tour) && !(again && random.random_bool(CUT_AGAIN)) {
                continue;
            }
            let length = 1 + (random.random::<f64>() * longest.min(stops as f64)) as usize;
            self.cut_string(problem, routing, tour, node, length.min(stops), random);
            strings -= 1;
            if strings == 0 {
                break;
            }
        }
    }

    /// Cuts `length` stops at or around `node`, sometimes sparing a few in the middle.
    fn cut_string(
        &mut self,
        problem: &Problem,
        routing: &mut Routing,
        tour: usize,
        node: Node,
        length: usize,
        random: &mut Random,
    ) {
        let room = routing.tours[tour].stops - length;
        let mut spared = 0;
        if length > 1 && room > 0 && random.random_bool(SPLIT) {
            spared = 1;
            while spared < room && random.random_bool(SPARE_ANOTHER) {
                spared += 1;
            }
        }
        let span = length + spared;
        let ahead = routing.onward(node).take(random.random_range(1..=span)).count();
        let mut after = routing.links[node].previous();
        for _ in ahead..span {
            after = routing.links[after].previous();
        }

        let front = if spared == 0 { length } else { random.random_range(1..length) };
        let mut gap = Gap { tour, after };
        routing.cut(problem, gap, front, &mut self.loose);
        self.gaps.push(gap);
        if spared > 0 {
            gap.after = routing.onward(routing.beyond(gap)).nth(spared - 1).unwrap_or(DEPOT);
            routing.cut(problem, gap, length - front, &mut self.loose);
            self.gaps.push(gap);
        }
    }
}
