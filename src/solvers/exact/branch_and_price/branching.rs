//! Branching on an arc, chosen by estimates of its two children's bounds (section 5.4.3).

use super::labelling::{Labelling, Prices};
use super::master::{Master, Row, Sense, ZERO};
use super::network::{ArcTable, Network};
use super::node_set::NodeSet;
use super::simplex::Breakdown;
use super::{Effort, Options};
use crate::model::{DEPOT, Node, Solution};

/// What branching has decided.
#[derive(Clone, Debug)]
pub(super) struct Graph {
    /// The heads of the arcs that are left out of each node.
    heads: Vec<NodeSet>,
    /// The imposed edges, each as a row that lets routes enter its two ends only once.
    pub edges: Vec<Row>,
}

impl Graph {
    pub fn complete(nodes: usize) -> Self {
        Self { heads: (0..nodes).map(|i| (0..nodes).filter(|&j| j != i).collect()).collect(), edges: Vec::new() }
    }

    pub fn bytes(&self) -> usize {
        size_of::<Self>() + size_of_val(&*self.heads) + 2 * size_of_val(&*self.edges)
    }

    pub fn node_count(&self) -> usize {
        self.heads.len()
    }

    pub fn has(&self, i: Node, j: Node) -> bool {
        self.heads[i].contains(j)
    }

    pub fn allows(&self, route: &[Node]) -> bool {
        Solution::arcs_of(route).all(|(i, j)| self.has(i, j))
    }

    /// The graph with the arc imposed, and the graph without it. The depot keeps its other arcs.
    fn split_on_arc(&self, (i, j): (Node, Node)) -> [Self; 2] {
        let mut imposed = self.clone();
        if j != DEPOT {
            imposed.heads.iter_mut().for_each(|heads| *heads = *heads - NodeSet::of(j));
        }
        imposed.heads[i] = if i == DEPOT { self.heads[i] } else { NodeSet::of(j) };
        [imposed, self.without(i, j)]
    }

    /// The same for the edge between two customers, in either direction.
    fn split_on_edge(&self, (i, j): (Node, Node)) -> [Self; 2] {
        let mut imposed = self.clone();
        imposed.edges.push(Row { set: NodeSet::of(i) | NodeSet::of(j), sense: Sense::AtMost, times: 1.0 });
        [imposed, self.without(i, j).without(j, i)]
    }

    fn without(&self, i: Node, j: Node) -> Self {
        let mut graph = self.clone();
        graph.heads[i] = self.heads[i] - NodeSet::of(j);
        graph
    }
}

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
    arcs.sort_by(|a, b| remoteness(a.1).total_cmp(&remoteness(b.1)).then(length(b.0).total_cmp(&length(a.0))));
    arcs.into_iter().map(|(arc, _)| arc).collect()
}

/// The estimate of one child's bound, under way.
#[derive(Clone, Debug)]
enum Probe {
    Solving(Master),
    /// The master's value, and the search for the cheapest route, cycles allowed.
    Pricing(f64, Box<Prices>, Labelling),
}

#[derive(Clone, Debug)]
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
    pub fn new(network: &Network, options: &Options, master: &Master, vehicles: usize) -> Option<Self> {
        let (flows, graph) = (master.flows(), master.graph());
        let mut children = Vec::new();
        // A forbidden arc costs little where its route can be driven backwards.
        if options.edges && network.instance.is_symmetric() {
            let both_ways = |i, j| if DEPOT < i && i < j { flows[(i, j)] + flows[(j, i)] } else { 0.0 };
            let edges = candidates(network, &ArcTable::new(flows.node_count(), both_ways));
            children.extend(edges.into_iter().take(options.candidates).map(|edge| graph.split_on_edge(edge)));
        }
        if children.is_empty() {
            let arcs = candidates(network, &flows);
            children.extend(arcs.into_iter().take(options.candidates).map(|arc| graph.split_on_arc(arc)));
        }
        (!children.is_empty()).then_some(Self {
            children,
            vehicles: vehicles as f64,
            estimates: Vec::new(),
            probe: None,
        })
    }

    /// Works on, and at last returns the children of the arc whose lesser estimate is greatest.
    pub fn advance(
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
                    effort.spend(master.bytes() / 4);
                }
                Some(Probe::Solving(child)) => {
                    if child.optimise(effort)? {
                        let pass = Labelling::new(network, NodeSet::EMPTY, NodeSet::EMPTY, usize::MAX);
                        effort.spend(network.pricing_effort());
                        self.probe =
                            Some(Probe::Pricing(child.value(), Box::new(child.prices(network, options)), pass));
                    }
                }
                Some(Probe::Pricing(m, prices, pass)) => {
                    if pass.advance(network, prices, effort) {
                        let s = pass.cheapest().map_or(0.0, |(_, reduced)| reduced);
                        let f = *m + self.vehicles * s;
                        // An arc whose first estimate can't win needs no second.
                        let beaten =
                            self.estimates.len().is_multiple_of(2) && self.leader().is_some_and(|(_, best)| f <= best);
                        self.estimates.extend(std::iter::repeat_n(f, 1 + usize::from(beaten)));
                        self.probe = None;
                    }
                }
            }
        }
        Ok(Some(self.children[self.leader().map_or(0, |(index, _)| index)].clone()))
    }

    /// The candidate whose lesser estimate is greatest so far, and that estimate.
    fn leader(&self) -> Option<(usize, f64)> {
        self.estimates.chunks_exact(2).map(|f| f[0].min(f[1])).enumerate().min_by(|a, b| b.1.total_cmp(&a.1))
    }

    pub fn bytes(&self) -> usize {
        let probe = self.probe.as_ref().map_or(0, |probe| match probe {
            Probe::Solving(child) => child.bytes(),
            Probe::Pricing(_, prices, pass) => pass.bytes() + prices.bytes(),
        });
        probe + self.children.as_flattened().iter().map(Graph::bytes).sum::<usize>()
    }
}
