//! One plain tour, and local search in the manner of Lin and Kernighan: chains of 2-opt moves, which include or-opt.

use get_size2::GetSize;

use super::problem::Problem;
use crate::model::{DEPOT, Feature, Node, Route, Solution};

/// Fewer stops leave no room for a change that the search wouldn't simply take back.
const FEWEST_STOPS: usize = 8;
/// The continuations tried at each depth of a chain.
const BREADTH: [usize; 10] = [MOST_BREADTH, 2, 1, 1, 1, 1, 1, 1, 1, 1];
const MOST_BREADTH: usize = 3;
/// Weighing a chain's continuations takes about as long as this many swaps in a flip.
const WEIGHING: usize = 30;
/// Gains below this share of the tour are rounding error.
pub(crate) const NOISE: f64 = 1e-12;

/// A 2-opt move. With d beyond c, as b is beyond a, arcs a–b and c–d become a–c and b–d.
pub(crate) type Flip = [Node; 4];

/// A cycle through all nodes, in either direction.
#[derive(Clone, Debug, GetSize)]
pub(crate) struct Cycle {
    order: Vec<Node>,
    position: Vec<usize>,
    pub length: f64,
    /// The length when it was last kept, and the flips since.
    pub kept_length: f64,
    pub flips: Vec<Flip>,
    /// Nodes at which an improving chain may start, as a list and as flags.
    awake: Vec<Node>,
    is_awake: Vec<bool>,
    /// Counts swaps, and what takes as long.
    pub work: usize,
}

impl Cycle {
    /// `None` unless `solution` is one tour whose every order is as feasible as any longer one.
    pub(crate) fn new(problem: &Problem, solution: &Solution) -> Option<Self> {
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
        Some(Self {
            awake: Vec::new(),
            is_awake: vec![false; order.len()],
            order,
            position,
            length,
            kept_length: length,
            flips: Vec::new(),
            work: 0,
        })
    }

    pub(crate) fn order(&self) -> &[Node] {
        &self.order
    }

    pub(crate) fn route(&self) -> Route {
        let (before, from_depot) = self.order.split_at(self.position[DEPOT]);
        [&from_depot[1..], before].concat()
    }

    pub(crate) fn wake_all(&mut self) {
        self.awake.clone_from(&self.order);
        self.is_awake.fill(true);
    }

    fn wake(&mut self, node: Node) {
        if !std::mem::replace(&mut self.is_awake[node], true) {
            self.awake.push(node);
        }
    }

    pub(crate) fn rest(&mut self) {
        for node in self.awake.drain(..) {
            self.is_awake[node] = false;
        }
    }

    /// Shortens the tour until its `work` has reached `limit`, and says whether no node is awake any more.
    pub(crate) fn descend(&mut self, problem: &Problem, limit: usize) -> bool {
        while self.work < limit
            && let Some(node) = self.awake.pop()
        {
            self.is_awake[node] = false;
            self.improve_at(problem, node);
        }
        self.awake.is_empty()
    }

    /// Replaces the arc a–b, and the arc beyond c, with a–c and what closes the cycle. It wakes their ends.
    pub(crate) fn reconnect(&mut self, problem: &Problem, [a, b, c]: [Node; 3]) {
        let d = self.beside(c, self.beside(a, true) == b);
        self.length +=
            problem.distance(a, c) + problem.distance(b, d) - problem.distance(a, b) - problem.distance(c, d);
        self.make([a, b, c, d]);
        for node in [a, b, c, d] {
            self.wake(node);
        }
    }

    /// Makes and keeps the `flips` that changed another copy's length by `change`, if all their arcs are still here.
    pub(crate) fn repeat(&mut self, flips: &[Flip], change: f64) -> bool {
        for &[a, b, c, d] in flips {
            let forward = self.beside(a, true) == b;
            if self.beside(a, forward) != b || self.beside(c, forward) != d {
                self.undo();
                return false;
            }
            self.make([a, b, c, d]);
        }
        self.length += change;
        self.keep();
        true
    }

    pub(crate) fn keep(&mut self) {
        self.kept_length = self.length;
        self.flips.clear();
    }

    pub(crate) fn undo(&mut self) {
        self.undo_to(0);
        self.length = self.kept_length;
    }

    fn improve_at(&mut self, problem: &Problem, base: Node) {
        let first = self.flips.len();
        for forward in [true, false] {
            let end = self.beside(base, forward);
            if let Some(gain) = self.extend(problem, base, end, problem.distance(base, end), first) {
                self.length -= gain;
                for index in first..self.flips.len() {
                    for node in self.flips[index] {
                        self.wake(node);
                    }
                }
                return;
            }
        }
    }

    /// Goes on with the chain that began at flip `first` and has gained `gain` if the arc from
    /// `base` to `end` is left out. Returns its gain once closing it shortens the tour.
    fn extend(&mut self, problem: &Problem, base: Node, end: Node, gain: f64, first: usize) -> Option<f64> {
        let flips = self.flips.len();
        let depth = flips - first;
        let forward = self.beside(base, true) == end;
        let breadth = BREADTH[depth];
        self.work += WEIGHING;

        let mut best = [(0.0, DEPOT); MOST_BREADTH];
        let mut weigh = |joined: Node, arc: f64| {
            let freed = self.beside(joined, !forward);
            // An arc that this chain has made is not broken again.
            let is_made = |&[_, b, _, d]: &Flip| (b, d) == (joined, freed) || (d, b) == (joined, freed);
            if joined == base || joined == end || freed == end || self.flips[first..].iter().any(is_made) {
                return;
            }
            let mut option = (gain - arc + problem.distance(joined, freed), freed);
            for ranked in &mut best[..breadth] {
                if option.0 > ranked.0 {
                    std::mem::swap(ranked, &mut option);
                }
            }
        };
        for &joined in problem.nearby.row(end) {
            let arc = problem.distance(end, joined as Node);
            if arc >= gain {
                break;
            }
            weigh(joined as Node, arc);
        }
        let to_the_depot = problem.distance(end, DEPOT);
        if to_the_depot < gain {
            weigh(DEPOT, to_the_depot);
        }

        for (gain, freed) in best.into_iter().take_while(|option| option.0 > 0.0) {
            let flip = [base, end, freed, self.beside(freed, forward)];
            let closed = gain - problem.distance(base, freed);
            if closed > NOISE * self.kept_length {
                self.make(flip);
                return Some(closed);
            }
            if depth + 1 < BREADTH.len() {
                self.make(flip);
                if let Some(gain) = self.extend(problem, base, freed, gain, first) {
                    return Some(gain);
                }
                self.undo_to(flips);
            }
        }
        None
    }

    pub(crate) fn beside(&self, node: Node, forward: bool) -> Node {
        let index = self.position[node];
        let last = self.order.len() - 1;
        self.order[match forward {
            true if index == last => 0,
            true => index + 1,
            false => index.checked_sub(1).unwrap_or(last),
        }]
    }

    fn make(&mut self, flip: Flip) {
        let [a, b, c, _] = flip;
        self.flip([a, b, c]);
        self.flips.push(flip);
    }

    /// Reverses from b to c, or the rest of the cycle if that is shorter.
    fn flip(&mut self, [a, b, c]: [Node; 3]) {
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
            && let Some([a, b, c, _]) = self.flips.pop()
        {
            self.flip([a, c, b]);
        }
    }
}
