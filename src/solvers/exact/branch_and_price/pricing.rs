//! The search for routes of negative reduced cost: decremental state-space relaxation (Righini and
//! Salani 2008) with the three accelerations of section 5.3.3.

use super::completion::Completion;
use super::labelling::{Labelling, Prices};
use super::network::{ArcTable, Network};
use super::node_set::NodeSet;
use super::{Effort, Options};
use crate::model::{DEPOT, Node, Route};

impl Prices {
    /// The graph of these reduced costs, in which the `unpaid` customers have no prize.
    pub fn new(network: &Network, options: &Options, arcs: ArcTable, threshold: f64, unpaid: NodeSet) -> Self {
        let mut customers = network.customers;
        for j in unpaid.iter().filter(|_| options.eliminate) {
            let others = customers - NodeSet::of(j);
            if arcs[(DEPOT, j)] + arcs[(j, DEPOT)] >= threshold && can_always_be_skipped(network, &arcs, others, j) {
                customers = others;
            }
        }
        let completion = Completion::new(network, &arcs, customers, options.prune, options.walks);
        Self { arcs, customers, threshold, completion }
    }

    pub fn bytes(&self) -> usize {
        8 * self.arcs.node_count().pow(2) + 2 * self.completion.bytes()
    }
}

/// Section 5.3.3.1 drops each customer whose dual is zero, by the triangle inequality. Rounding,
/// cuts and branching can all break that, so it is tested here on the reduced costs.
fn can_always_be_skipped(network: &Network, c: &ArcTable, others: NodeSet, j: Node) -> bool {
    let skippable = |i: Node, k: Node| {
        let through = c[(i, j)] + c[(j, k)];
        i == k || through.is_infinite() || (c[(i, k)] <= through && network.can_skip(i, j, k))
    };
    let nodes = others | NodeSet::of(DEPOT);
    nodes.iter().all(|i| nodes.iter().all(|k| skippable(i, k)))
}

/// What pricing found.
pub(super) struct Priced {
    /// Empty only when no route is below the threshold.
    pub routes: Vec<Route>,
    /// No route has a lower reduced cost; minus infinity when no pass was exhaustive.
    pub floor: f64,
    /// U, as it has grown.
    pub critical: NodeSet,
}

#[derive(Clone, Debug)]
pub(super) struct Pricing {
    prices: Prices,
    columns: usize,
    critical: NodeSet,
    /// How many halves of U are in Û: none, one or both.
    halves: usize,
    floor: f64,
    pass: Labelling,
}

impl Pricing {
    pub fn new(network: &Network, options: &Options, prices: Prices, critical: NodeSet) -> Self {
        let (halves, columns) = (if options.relax { 0 } else { 2 }, options.columns);
        let pass = pass(network, critical, halves, columns);
        Self { prices, columns, critical, halves, floor: f64::NEG_INFINITY, pass }
    }

    pub fn advance(&mut self, network: &Network, effort: &mut Effort) -> Option<Priced> {
        while self.pass.advance(network, &self.prices, effort) {
            let (routes, cheapest) = (self.pass.routes(self.columns), self.pass.cheapest());
            let exact = self.halves == 2 || self.critical == NodeSet::EMPTY;
            if exact && self.pass.is_complete(network) {
                self.floor = self.floor.max(cheapest.as_ref().map_or(self.prices.threshold, |(_, cost)| *cost));
            }
            if let Some((route, _)) = &cheapest {
                self.critical = self.critical | repeated(route);
            }
            if !routes.is_empty() || (exact && cheapest.is_none()) {
                return Some(Priced { routes, floor: self.floor, critical: self.critical });
            }
            // Algorithm 6: where the incomplete rule finds nothing, compare more.
            self.halves += usize::from(cheapest.is_none());
            self.pass = pass(network, self.critical, self.halves, self.columns);
        }
        None
    }

    pub fn bytes(&self) -> usize {
        self.pass.bytes() + self.prices.bytes()
    }
}

fn pass(network: &Network, critical: NodeSet, halves: usize, columns: usize) -> Labelling {
    let compared = critical.iter().take(critical.len() * halves / 2).collect();
    // With one column a round this is the thesis's first route found; with more, there is a choice.
    Labelling::new(network, critical, compared, columns * columns)
}

fn repeated(route: &[Node]) -> NodeSet {
    (0..route.len()).filter(|&stop| route[..stop].contains(&route[stop])).map(|stop| route[stop]).collect()
}
