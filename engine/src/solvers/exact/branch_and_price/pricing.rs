//! The search for routes of negative reduced cost: decremental state-space relaxation (Righini and
//! Salani 2008) with the three accelerations of section 5.3.3.

use get_size2::GetSize;

use super::effort::Effort;
use super::labelling::Labelling;
use super::network::Network;
use super::node_set::NodeSet;
use super::options::Options;
use super::prices::Prices;
use crate::model::{Node, Route};

/// What pricing found.
pub(super) struct Priced {
    /// Empty only when no route is below the threshold.
    pub routes: Vec<Route>,
    /// No route has a lower reduced cost; minus infinity when no pass was exhaustive.
    pub floor: f64,
    /// U, as it has grown.
    pub critical: NodeSet,
}

#[derive(Clone, Debug, GetSize)]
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
    pub(super) fn new(network: &Network, options: &Options, prices: Prices, critical: NodeSet) -> Self {
        let halves = if options.relax { 0 } else { 2 };
        let columns = options.columns;
        let pass = pass(network, critical, halves, columns);
        Self { prices, columns, critical, halves, floor: f64::NEG_INFINITY, pass }
    }

    /// Works on, and at last returns what it found.
    pub(super) fn advance(&mut self, network: &Network, effort: &mut Effort) -> Option<Priced> {
        while self.pass.advance(network, &self.prices, effort) {
            let routes = self.pass.routes(self.columns);
            let cheapest = self.pass.cheapest();
            let exact = self.halves == 2 || self.critical == NodeSet::EMPTY;
            if exact && self.pass.is_complete(network) {
                let least = cheapest.as_ref().map_or(self.prices.threshold, |(_, cost)| *cost);
                self.floor = self.floor.max(least);
            }
            if let Some((route, _)) = &cheapest {
                self.critical = self.critical | repeated(route);
            }
            if !routes.is_empty() || (exact && cheapest.is_none()) {
                return Some(Priced { routes, floor: self.floor, critical: self.critical });
            }
            // Algorithm 6: where the incomplete rule finds nothing, compare more.
            if cheapest.is_none() {
                self.halves += 1;
            }
            self.pass = pass(network, self.critical, self.halves, self.columns);
        }
        None
    }
}

fn pass(network: &Network, critical: NodeSet, halves: usize, columns: usize) -> Labelling {
    let compared = critical.iter().take(critical.len() * halves / 2).collect();
    // With one column a round this is the thesis's first route found; with more, there is a choice.
    Labelling::new(network, critical, compared, columns * columns)
}

/// The customers that a route visits more than once.
fn repeated(route: &[Node]) -> NodeSet {
    let mut seen = NodeSet::EMPTY;
    let mut repeated = NodeSet::EMPTY;
    for &customer in route {
        if seen.contains(customer) {
            repeated.insert(customer);
        }
        seen.insert(customer);
    }
    repeated
}
