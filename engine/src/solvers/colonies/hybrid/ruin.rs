//! Adjacent string removal (Christiaens and Vanden Berghe 2020): a few runs of consecutive stops,
//! from routes that pass near one customer.

use get_size2::GetSize;
use rand::RngExt;
use rand::seq::SliceRandom;

use super::problem::Problem;
use super::routing::{Gap, Routing};
use crate::model::{DEPOT, Node, Random};

/// The paper's c̄, L_max and α.
const MEAN_REMOVED: f64 = 10.0;
const LONGEST_STRING: f64 = 10.0;
const SPLIT: f64 = 0.5;
/// The chance that a split string spares one stop more.
const SPARE_ANOTHER: f64 = 0.7;
/// A route of more stops passes by more than once, so it may be cut again, with this chance.
const LONG_ROUTE: usize = 40;
const CUT_AGAIN: f64 = 0.05;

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

    /// Puts the loose customers in an order drawn at random: shuffled, heaviest, farthest or nearest
    /// first, or by their windows.
    pub(super) fn sort(&mut self, problem: &Problem, random: &mut Random) {
        let needs = &problem.needs;
        // The bits of numbers that are never negative sort as the numbers do.
        match random.random_range(0..if problem.timed { 14_u32 } else { 11 }) {
            0..4 => self.loose.shuffle(random),
            4..8 => self.loose.sort_by_key(|&node| !(needs[node].delivery + needs[node].pickup).to_bits()),
            8..10 => self.loose.sort_by_key(|&node| !problem.distance(DEPOT, node).to_bits()),
            10 => self.loose.sort_by_key(|&node| problem.distance(DEPOT, node).to_bits()),
            11 => self.loose.sort_by_key(|&node| needs[node].open.units().to_bits()),
            12 => self.loose.sort_by_key(|&node| !needs[node].close.units().to_bits()),
            _ => self.loose.sort_by_key(|&node| (needs[node].close - needs[node].open).units().to_bits()),
        }
    }
}
