//! One pass of the labelling algorithm for the shortest path with resources (section 5.3.2).
//! Labels are made in order of their number of stops, so an old label is never dominated by a
//! new one, and the stops need no place in the dominance rule.

use std::cmp::Ordering;
use std::collections::BinaryHeap;
use std::ops::Range;

use get_size2::GetSize;

use super::effort::Effort;
use super::network::{Network, Resources};
use super::node_set::NodeSet;
use super::prices::Prices;
use crate::model::{DEPOT, Node, Route};

/// A pass that has a route to offer ends early once it holds this many labels.
const PATIENCE: usize = 20_000;

/// A path from the depot. Its nodes are single bytes, since there are very many labels.
#[derive(Clone, Copy, Debug, GetSize)]
struct Label {
    cost: f64,
    used: Resources,
    /// The critical customers that it has visited or can no longer reach.
    closed: NodeSet,
    /// The label that it extends, as an index into the pass's labels.
    parent: u32,
    /// The last node, and the one before it.
    node: u8,
    previous: u8,
}

/// The cost of extending a label. The cheapest is the greatest, for the heap.
#[derive(Clone, Copy, Debug, PartialEq, GetSize)]
struct Extension {
    cost: f64,
    parent: u32,
}

impl Eq for Extension {}

impl Ord for Extension {
    fn cmp(&self, other: &Self) -> Ordering {
        other.cost.total_cmp(&self.cost).then(other.parent.cmp(&self.parent))
    }
}

impl PartialOrd for Extension {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

#[derive(Clone, Debug, GetSize)]
pub(super) struct Labelling {
    /// U: the customers that a path may visit only once.
    critical: NodeSet,
    /// Û: those of them that the dominance rule looks at.
    compared: NodeSet,
    /// The pass ends early when it has this many routes.
    enough: usize,
    labels: Vec<Label>,
    /// A copy of each node's labels, the cheapest first.
    at_node: Vec<Vec<Label>>,
    /// The labels being extended, which all have `stops` stops, and the node that they are going to.
    layer: Range<usize>,
    stops: usize,
    head: Node,
    waiting: BinaryHeap<Extension>,
    /// The wanted routes that visit no customer twice.
    found: Vec<Extension>,
    cheapest: Option<Extension>,
}

impl Labelling {
    pub(super) fn new(network: &Network, critical: NodeSet, compared: NodeSet, enough: usize) -> Self {
        let start =
            Label { cost: 0.0, used: network.at_depot(), closed: NodeSet::EMPTY, parent: 0, node: 0, previous: 0 };
        Self {
            critical,
            compared,
            enough,
            labels: vec![start],
            at_node: vec![Vec::new(); network.instance.node_count()],
            layer: 0..1,
            stops: 0,
            head: DEPOT,
            waiting: BinaryHeap::new(),
            found: Vec::new(),
            cheapest: None,
        }
    }

    /// Works on, and says whether the pass is over.
    pub(super) fn advance(&mut self, network: &Network, prices: &Prices, effort: &mut Effort) -> bool {
        while effort.remains() {
            let patient = self.labels.len() < PATIENCE || self.found.is_empty();
            if self.is_complete(network) || self.found.len() >= self.enough || !patient {
                return true;
            }
            if let Some(extension) = self.waiting.pop() {
                self.extend(extension, network, prices, effort);
            } else if let Some(head) = prices.customers.iter().find(|&customer| customer > self.head) {
                self.head = head;
                self.queue_extensions(network, prices);
                effort.spend(10 * self.layer.len());
            } else {
                // Every customer has been a head, so the labels made meanwhile are the next layer.
                self.layer = self.layer.end..self.labels.len();
                self.stops += 1;
                self.head = DEPOT;
            }
        }
        false
    }

    /// Whether every label has been extended.
    pub(crate) fn is_complete(&self, network: &Network) -> bool {
        self.layer.is_empty() || self.stops == network.most_stops
    }

    /// The `count` cheapest of the wanted routes that visit no customer twice.
    pub(super) fn routes(&mut self, count: usize) -> Vec<Route> {
        self.found.sort_unstable_by(|a, b| b.cmp(a));
        self.found.iter().take(count).map(|end| self.route(end.parent)).collect()
    }

    /// The cheapest wanted route, which may have cycles, and its reduced cost.
    pub(crate) fn cheapest(&self) -> Option<(Route, f64)> {
        self.cheapest.map(|end| (self.route(end.parent), end.cost))
    }

    /// Queues each label of the layer that can go on to the head and still end below the threshold.
    fn queue_extensions(&mut self, network: &Network, prices: &Prices) {
        let j = self.head;
        // A heap is quicker to build from a full list than by one push at a time.
        let mut waiting = std::mem::take(&mut self.waiting).into_vec();
        for (parent, label) in (self.layer.start as u32..).zip(&self.labels[self.layer.clone()]) {
            let i = Node::from(label.node);
            let cost = label.cost + prices.arcs[(i, j)];
            // Going straight back would make a cycle of two.
            if !cost.is_finite() || Node::from(label.previous) == j || label.closed.contains(j) {
                continue;
            }
            let Some(used) = network.extend(&label.used, i, j) else { continue };
            let stops_left = network.stops_left(&used, self.stops + 1);
            if cost + prices.completion.least(j, &used, stops_left) < prices.threshold {
                waiting.push(Extension { cost, parent });
            }
        }
        self.waiting = waiting.into();
    }

    /// Makes the label at the head, unless it is dominated, and notes its route if going home from there pays.
    fn extend(&mut self, extension: Extension, network: &Network, prices: &Prices, effort: &mut Effort) {
        let Extension { cost, parent } = extension;
        let j = self.head;
        let from = self.labels[parent as usize];
        let Some(used) = network.extend(&from.used, from.node.into(), j) else { return };
        let mut closed = from.closed | (self.critical & NodeSet::of(j));
        for k in (self.compared - closed).iter() {
            if !network.can_reach(&used, j, k) {
                closed.insert(k);
            }
        }
        let label = Label { cost, used, closed, parent, node: j as u8, previous: from.node };

        let cheaper = self.at_node[j].partition_point(|other| other.cost <= cost);
        effort.spend(100 + 2 * cheaper);
        if self.is_dominated(&label, &self.at_node[j][..cheaper]) {
            return;
        }
        effort.spend(2 * (self.at_node[j].len() - cheaper));
        self.at_node[j].insert(cheaper, label);
        self.labels.push(label);

        let end = Extension { cost: cost + prices.arcs[(j, DEPOT)], parent: self.labels.len() as u32 - 1 };
        if end.cost < prices.threshold && network.extend(&used, j, DEPOT).is_some() {
            // The greater extension is the cheaper.
            self.cheapest = self.cheapest.max(Some(end));
            let visited: NodeSet = self.backwards(end.parent).collect();
            if visited.len() == self.stops + 1 {
                self.found.push(end);
            }
        }
    }

    /// Inequalities 5.40–5.42, over Û. A rival can't go back to the node that it came from, so
    /// where `label` can, it takes two rivals from different nodes (Houck et al. 1980).
    fn is_dominated(&self, label: &Label, cheaper: &[Label]) -> bool {
        let excused = label.closed | (self.critical - self.compared);
        let mut first_came_from = None;
        for rival in cheaper.iter().rev() {
            // `&` makes both tests without a branch between them, unlike `&&`.
            let is_no_worse = rival.used.within(&label.used) & rival.closed.is_subset(excused);
            if !is_no_worse {
                continue;
            }
            let back = Node::from(rival.previous);
            let no_loss = back == DEPOT || rival.previous == label.previous || self.critical.contains(back);
            if no_loss || first_came_from.is_some_and(|first| first != back) {
                return true;
            }
            first_came_from = Some(back);
        }
        false
    }

    /// The customers of a label's path, from the last to the first.
    fn backwards(&self, label: u32) -> impl Iterator<Item = Node> {
        let last = &self.labels[label as usize];
        let path = std::iter::successors(Some(last), |label| Some(&self.labels[label.parent as usize]));
        path.map(|label| label.node.into()).take_while(|&node| node != DEPOT)
    }

    fn route(&self, label: u32) -> Route {
        let mut route: Route = self.backwards(label).collect();
        route.reverse();
        route
    }
}
