//! Chained Lin–Kernighan (Martin, Otto and Felten 1991) for a solution that is one plain tour.
//! Its last faults span the whole map, which no ant's small ruin can mend.

use get_size2::GetSize;
use rand::RngExt;

use super::problem::Problem;
use crate::model::{DEPOT, Feature, Node, Random, Route, Solution};

/// Fewer stops leave no room for a kick.
const FEWEST_STOPS: usize = 8;
/// The continuations tried at each depth of a chain.
const BREADTH: [usize; 12] = [MOST_BREADTH, 3, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1];
const MOST_BREADTH: usize = 5;
/// The longest of the three stretches that a kick reorders.
const KICK_STRETCH: usize = 50;
/// Weighing a chain's continuations takes about as long as this many swaps in a flip.
const WEIGHING: usize = 30;
/// Gains below this share of the tour are rounding error.
const NOISE: f64 = 1e-12;

/// A 2-opt move. With d beyond c, as b is beyond a, arcs a–b and c–d become a–c and b–d.
type Flip = [Node; 3];

/// A cycle through all nodes, in either direction.
#[derive(Clone, Debug, GetSize)]
pub(super) struct LinKernighan {
    order: Vec<Node>,
    position: Vec<usize>,
    length: f64,
    /// The length before the latest kick, and the flips since.
    record: f64,
    flips: Vec<Flip>,
    /// Nodes at which an improving chain may start.
    active: Vec<Node>,
    work: usize,
}

impl LinKernighan {
    /// `None` unless `solution` is one tour whose every order is as feasible as any longer one.
    pub(super) fn new(problem: &Problem, solution: &Solution) -> Option<Self> {
        let [route] = &solution.routes[..] else { return None };
        let plain = problem.reversible && !problem.pickups && !problem.instance.has(Feature::Coverage);
        if !plain || route.len() < FEWEST_STOPS || route.len() != problem.instance.customer_count() {
            return None;
        }
        let order: Vec<Node> = [DEPOT].into_iter().chain(route.iter().copied()).collect();
        let mut position = vec![0; order.len()];
        for (index, &node) in order.iter().enumerate() {
            position[node] = index;
        }
        let length = solution.score(&problem.instance).cost;
        Some(Self { active: order.clone(), order, position, length, record: length, flips: Vec::new(), work: 0 })
    }

    /// Searches for about `work` swaps, and returns the route if it has got shorter.
    pub(super) fn advance(&mut self, problem: &Problem, work: usize, random: &mut Random) -> Option<Route> {
        let start = self.record;
        self.work = 0;
        while self.work < work {
            if let Some(node) = self.active.pop() {
                self.improve_at(problem, node);
                continue;
            }
            if self.length > self.record {
                self.undo_to(0);
            } else {
                self.record = self.length;
                self.flips.clear();
            }
            self.length = self.record;
            self.kick(problem, random);
        }
        (self.record < start * (1.0 - NOISE)).then(|| {
            let mut unkicked = self.clone();
            unkicked.undo_to(0);
            let (before, from_depot) = unkicked.order.split_at(unkicked.position[DEPOT]);
            [&from_depot[1..], before].concat()
        })
    }

    /// The double bridge: three stretches in a row come in the opposite order, each facing as it did.
    fn kick(&mut self, problem: &Problem, random: &mut Random) {
        let nodes = self.order.len();
        let mut index = random.random_range(0..nodes);
        let [(a, b1), (b2, c1), (c2, d1), (d2, e)] = [(); 4].map(|()| {
            index += random.random_range(1..=KICK_STRETCH.min((nodes - 2) / 3));
            (self.order[index % nodes], self.order[(index + 1) % nodes])
        });
        for flip in [[a, b1, d2], [a, d2, d1], [d2, c2, c1], [c2, b2, b1]] {
            self.flip(flip);
            self.flips.push(flip);
        }
        let total = |arcs: [(Node, Node); 4]| arcs.map(|(from, to)| problem.distance(from, to)).iter().sum::<f64>();
        let added = total([(a, d1), (d2, c1), (c2, b1), (b2, e)]);
        let removed = total([(a, b1), (b2, c1), (c2, d1), (d2, e)]);
        self.length += added - removed;
        self.active.extend([a, b1, b2, c1, c2, d1, d2, e]);
    }

    fn improve_at(&mut self, problem: &Problem, base: Node) {
        let first = self.flips.len();
        for forward in [true, false] {
            let end = self.beside(base, forward);
            if let Some(gain) = self.extend(problem, base, end, problem.distance(base, end), first) {
                self.length -= gain;
                self.active.extend(self.flips[first..].iter().flat_map(|&[_, b, c]| [b, c]).chain([base]));
                return;
            }
        }
    }

    /// Goes on with the chain that began at flip `first` and has gained `gain` if the arc from
    /// `base` to `end` is left out. Returns its gain once closing it shortens the tour.
    fn extend(&mut self, problem: &Problem, base: Node, end: Node, gain: f64, first: usize) -> Option<f64> {
        let flips = self.flips.len();
        let forward = self.beside(base, true) == end;
        let breadth = *BREADTH.get(flips - first)?;
        self.work += WEIGHING;

        let mut best = [(0.0, DEPOT); MOST_BREADTH];
        let near = problem.nearby.row(end).iter().map(|&node| node as Node);
        for joined in near.take_while(|&node| problem.distance(end, node) < gain).chain([DEPOT]) {
            let freed = self.beside(joined, !forward);
            let rest = gain - problem.distance(end, joined);
            // An arc that this chain has made is not broken again.
            let made = |&[_, b, _]: &Flip| b == joined || b == freed;
            if rest > 0.0 && ![base, end].contains(&joined) && freed != end && !self.flips[first..].iter().any(made) {
                let option = (rest + problem.distance(joined, freed), freed);
                if let Some(rank) = best[..breadth].iter().position(|other| option.0 > other.0) {
                    best[rank..].rotate_right(1);
                    best[rank] = option;
                }
            }
        }

        for (gain, freed) in best.into_iter().take(breadth).take_while(|option| option.0 > 0.0) {
            self.flip([base, end, freed]);
            self.flips.push([base, end, freed]);
            let closed = Some(gain - problem.distance(base, freed)).filter(|&closed| closed > NOISE * self.record);
            if let Some(gain) = closed.or_else(|| self.extend(problem, base, freed, gain, first)) {
                return Some(gain);
            }
            self.undo_to(flips);
        }
        None
    }

    fn beside(&self, node: Node, forward: bool) -> Node {
        let index = self.position[node];
        let last = self.order.len() - 1;
        self.order[match forward {
            true if index == last => 0,
            true => index + 1,
            false => index.checked_sub(1).unwrap_or(last),
        }]
    }

    /// Reverses from b to c, or the rest of the cycle if that is shorter.
    fn flip(&mut self, [a, b, c]: Flip) {
        let nodes = self.order.len();
        let ends = if self.beside(a, true) == b { [b, c] } else { [c, b] };
        let [mut low, mut high] = ends.map(|node| self.position[node]);
        let mut stops = (high + nodes - low) % nodes + 1;
        if 2 * stops > nodes {
            let before_low = (low + nodes - 1) % nodes;
            low = (high + 1) % nodes;
            high = before_low;
            stops = nodes - stops;
        }
        for _ in 0..stops / 2 {
            self.order.swap(low, high);
            self.position[self.order[low]] = low;
            self.position[self.order[high]] = high;
            low = if low + 1 == nodes { 0 } else { low + 1 };
            high = high.checked_sub(1).unwrap_or(nodes - 1);
        }
        self.work += stops / 2;
    }

    fn undo_to(&mut self, flips: usize) {
        while self.flips.len() > flips
            && let Some([a, b, c]) = self.flips.pop()
        {
            self.flip([a, c, b]);
        }
    }
}
