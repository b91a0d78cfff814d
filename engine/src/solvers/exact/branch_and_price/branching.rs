//! Branching on an arc, chosen by estimates of its two children's bounds (section 5.4.3).

use get_size2::GetSize;

use super::arc_table::ArcTable;
use super::effort::Effort;
use super::graph::Graph;
use super::labelling::Labelling;
use super::master::Master;
use super::network::Network;
use super::node_set::NodeSet;
use super::options::Options;
use super::prices::Prices;
use super::simplex::Breakdown;
use super::tolerance::ZERO;
use crate::model::{DEPOT, Node};

/// F: the fractional arcs whose flows are nearest to a half from either side, and those up to
/// 15% of the way from there to 0 or 1. The nearest come first, and the longest among equals.
fn candidates(network: &Network, flows: &ArcTable) -> Vec<(Node, Node)> {
    let mut arcs: Vec<_> = flows.iter().filter(|&(_, omega)| ZERO < omega && omega < 1.0 - ZERO).collect();
    let omegas = || arcs.iter().map(|&(_, omega)| omega);
    let below = omegas().filter(|&omega| omega <= 0.5 + ZERO).reduce(f64::max).unwrap_or(0.5);
    let above = omegas().filter(|&omega| omega >= 0.5 - ZERO).reduce(f64::min).unwrap_or(0.5);
    arcs.retain(|&(_, omega)| 0.85 * below <= omega && omega <= above + 0.15 * (1.0 - above));
    let remoteness = |omega: f64| ((omega - 0.5).abs() / ZERO).round();
    let length = |(i, j): (Node, Node)| network.instance.distance(i, j);
    arcs.sort_by(|&(a, omega_a), &(b, omega_b)| {
        let nearer_first = remoteness(omega_a).total_cmp(&remoteness(omega_b));
        let longer_first = length(b).total_cmp(&length(a));
        nearer_first.then(longer_first)
    });
    arcs.into_iter().map(|(arc, _)| arc).collect()
}

/// The estimate of one child's bound, under way.
#[derive(Clone, Debug, GetSize)]
enum Probe {
    Solving(Master),
    /// The master's value `m`, and the search for the cheapest route, cycles allowed.
    Pricing {
        m: f64,
        prices: Box<Prices>,
        pass: Labelling,
    },
}

#[derive(Clone, Debug, GetSize)]
pub(super) struct Branching {
    /// The two children of each candidate arc.
    children: Vec<[Graph; 2]>,
    /// K: the vehicles of the best solution known.
    vehicles: f64,
    /// f¹ and f² of the candidates so far.
    estimates: Vec<f64>,
    probe: Option<Probe>,
}

impl Branching {
    /// `None` when no arc is fractional.
    pub(super) fn new(network: &Network, options: &Options, master: &Master, vehicles: usize) -> Option<Self> {
        let flows = master.flows();
        let graph = master.graph();
        let mut children = Vec::new();
        // A forbidden arc costs little where its route can be driven backwards.
        if options.edges && network.instance.is_symmetric() {
            let both_ways = |i, j| if DEPOT < i && i < j { flows[(i, j)] + flows[(j, i)] } else { 0.0 };
            let edges = candidates(network, &ArcTable::new(flows.node_count(), both_ways));
            for edge in edges.into_iter().take(options.candidates) {
                children.push(graph.split_on_edge(edge));
            }
        }
        if children.is_empty() {
            let arcs = candidates(network, &flows);
            for arc in arcs.into_iter().take(options.candidates) {
                children.push(graph.split_on_arc(arc));
            }
        }
        if children.is_empty() {
            return None;
        }
        Some(Self { children, vehicles: vehicles as f64, estimates: Vec::new(), probe: None })
    }

    /// Works on, and at last returns the children of the arc whose lesser estimate is greatest.
    pub(super) fn advance(
        &mut self,
        network: &Network,
        options: &Options,
        master: &Master,
        effort: &mut Effort,
    ) -> Result<Option<[Graph; 2]>, Breakdown> {
        while self.children.len() > 1 && self.estimates.len() < 2 * self.children.len() {
            if !effort.remains() {
                return Ok(None);
            }
            match &mut self.probe {
                None => {
                    let graph = self.children.as_flattened()[self.estimates.len()].clone();
                    self.probe = Some(Probe::Solving(master.restricted_to(graph)));
                    effort.spend(master.get_size() / 4);
                }
                Some(Probe::Solving(child)) => {
                    if child.optimise(effort)? {
                        let pass = Labelling::new(network, NodeSet::EMPTY, NodeSet::EMPTY, usize::MAX);
                        effort.spend(network.pricing_effort());
                        let prices = Box::new(child.prices(network, options));
                        self.probe = Some(Probe::Pricing { m: child.value(), prices, pass });
                    }
                }
                Some(Probe::Pricing { m, prices, pass }) => {
                    if pass.advance(network, prices, effort) {
                        let s = pass.cheapest().map_or(0.0, |(_, reduced)| reduced);
                        let f = *m + self.vehicles * s;
                        let is_first = self.estimates.len().is_multiple_of(2);
                        let is_beaten = is_first && self.leader().is_some_and(|(_, best)| f <= best);
                        self.estimates.push(f);
                        // An arc whose first estimate can't win needs no second.
                        if is_beaten {
                            self.estimates.push(f);
                        }
                        self.probe = None;
                    }
                }
            }
        }
        let winner = self.leader().map_or(0, |(index, _)| index);
        Ok(Some(self.children[winner].clone()))
    }

    /// The candidate whose lesser estimate is greatest so far, and that estimate.
    fn leader(&self) -> Option<(usize, f64)> {
        let lesser = self.estimates.chunks_exact(2).map(|f| f[0].min(f[1]));
        // Unlike `max_by`, this gives the first among equals.
        lesser.enumerate().min_by(|(_, a), (_, b)| b.total_cmp(a))
    }
}
