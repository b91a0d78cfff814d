//! One pass of the labelling algorithm for the shortest path with resources (section 5.3.2).
//! Labels are made in order of their number of stops, so an old label is never dominated by a
//! new one, and the stops need no place in the dominance rule.

use std::cmp::Ordering;
use std::collections::BinaryHeap;
use std::ops::Range;

use super::Effort;
use super::completion::Completion;
use super::network::{ArcTable, Network, Resources};
use super::node_set::NodeSet;
use crate::model::{DEPOT, Node, Route};

/// A pass that has a route to offer ends early once it holds this many labels.
const PATIENCE: usize = 20_000;

/// The graph that a pass searches.
#[derive(Clone, Debug)]
pub(super) struct Prices {
    /// ĉ of each arc; infinite where branching has removed it.
    pub arcs: ArcTable,
    pub customers: NodeSet,
    /// Routes with a reduced cost below this are wanted. It is just under zero.
    pub threshold: f64,
    pub completion: Completion,
}

#[derive(Clone, Copy, Debug)]
struct Label {
    cost: f64,
    used: Resources,
    /// The critical customers that it has visited or can no longer reach.
    closed: NodeSet,
    parent: u32,
    node: u8,
    previous: u8,
}

/// The cost of extending a label. The cheapest is the greatest, for the heap.
#[derive(Clone, Copy, Debug, PartialEq)]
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

#[derive(Clone, Debug)]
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
    pub fn new(network: &Network, critical: NodeSet, compared: NodeSet, enough: usize) -> Self {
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
    pub fn advance(&mut self, network: &Network, prices: &Prices, effort: &mut Effort) -> bool {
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
                (self.layer, self.stops, self.head) = (self.layer.end..self.labels.len(), self.stops + 1, DEPOT);
            }
        }
        false
    }

    /// Whether every label has been extended.
    pub fn is_complete(&self, network: &Network) -> bool {
        self.layer.is_empty() || self.stops == network.most_stops
    }

    /// The `count` cheapest of the wanted routes that visit no customer twice.
    pub fn routes(&mut self, count: usize) -> Vec<Route> {
        self.found.sort_unstable_by(|a, b| b.cmp(a));
        self.found.iter().take(count).map(|end| self.route(end.parent)).collect()
    }

    /// The cheapest wanted route, which may have cycles, and its reduced cost.
    pub fn cheapest(&self) -> Option<(Route, f64)> {
        self.cheapest.map(|end| (self.route(end.parent), end.cost))
    }

    /// Two copies of each label and its extensions, in lists that may be half empty.
    pub fn bytes(&self) -> usize {
        4 * self.labels.len() * (size_of::<Label>() + size_of::<Extension>())
    }

    fn queue_extensions(&mut self, network: &Network, prices: &Prices) {
        let (j, mut waiting) = (self.head, std::mem::take(&mut self.waiting).into_vec());
        for (parent, label) in (self.layer.start as u32..).zip(&self.labels[self.layer.clone()]) {
            let (i, cost) = (Node::from(label.node), label.cost + prices.arcs[(label.node.into(), j)]);
            // Going straight back would make a cycle of two.
            if cost.is_finite()
                && Node::from(label.previous) != j
                && !label.closed.contains(j)
                && let Some(used) = network.extend(&label.used, i, j)
                && cost + prices.completion.least(j, &used, network.stops_left(&used, self.stops + 1))
                    < prices.threshold
            {
                waiting.push(Extension { cost, parent });
            }
        }
        self.waiting = waiting.into();
    }

    fn extend(
        &mut self,
        Extension { cost, parent }: Extension,
        network: &Network,
        prices: &Prices,
        effort: &mut Effort,
    ) {
        let (j, from) = (self.head, self.labels[parent as usize]);
        let Some(used) = network.extend(&from.used, from.node.into(), j) else { return };
        let mut closed = from.closed | (self.critical & NodeSet::of(j));
        closed = closed | (self.compared - closed).iter().filter(|&k| !network.can_reach(&used, j, k)).collect();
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
            self.cheapest = self.cheapest.max(Some(end));
            if self.backwards(end.parent).collect::<NodeSet>().len() == self.stops + 1 {
                self.found.push(end);
            }
        }
    }

    /// Inequalities 5.40–5.42, over Û. A rival can't go back to the node that it came from, so
    /// where `label` can, it takes two rivals from different nodes (Houck et al. 1980).
    fn is_dominated(&self, label: &Label, cheaper: &[Label]) -> bool {
        let (excused, mut first) = (label.closed | (self.critical - self.compared), None);
        cheaper.iter().rev().filter(|rival| rival.used.within(&label.used) & rival.closed.is_subset(excused)).any(
            |rival| {
                let back = Node::from(rival.previous);
                let no_loss = back == DEPOT || rival.previous == label.previous || self.critical.contains(back);
                no_loss || *first.get_or_insert(back) != back
            },
        )
    }

    fn backwards(&self, label: u32) -> impl Iterator<Item = Node> {
        let path = std::iter::successors(Some(&self.labels[label as usize]), |l| Some(&self.labels[l.parent as usize]));
        path.map(|label| label.node.into()).take_while(|&node| node != DEPOT)
    }

    fn route(&self, label: u32) -> Route {
        let mut route: Route = self.backwards(label).collect();
        route.reverse();
        route
    }
}
