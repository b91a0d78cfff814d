//! The arcs that a node of the tree may use, and how branching splits them.

use get_size2::GetSize;

use super::master::{Constraint, Sense};
use super::node_set::NodeSet;
use crate::model::{DEPOT, Node, Solution};

/// What branching has decided.
#[derive(Clone, Debug, GetSize)]
pub(super) struct Graph {
    /// For each node, the nodes that a route may go to next.
    heads: Vec<NodeSet>,
    /// The imposed edges, each as a row that lets routes enter its two ends only once.
    pub edges: Vec<Constraint>,
}

impl Graph {
    pub(crate) fn complete(nodes: usize) -> Self {
        let all_but = |i: Node| (0..nodes).filter(|&j| j != i).collect();
        Self { heads: (0..nodes).map(all_but).collect(), edges: Vec::new() }
    }

    pub(super) fn node_count(&self) -> usize {
        self.heads.len()
    }

    pub(super) fn has(&self, i: Node, j: Node) -> bool {
        self.heads[i].contains(j)
    }

    pub(super) fn allows(&self, route: &[Node]) -> bool {
        Solution::arcs_of(route).all(|(i, j)| self.has(i, j))
    }

    /// The graph with the arc imposed, and the graph without it. The depot keeps its other arcs.
    pub(crate) fn split_on_arc(&self, (i, j): (Node, Node)) -> [Self; 2] {
        let mut imposed = self.clone();
        if j != DEPOT {
            for heads in &mut imposed.heads {
                *heads = *heads - NodeSet::of(j);
            }
        }
        imposed.heads[i] = if i == DEPOT { self.heads[i] } else { NodeSet::of(j) };
        [imposed, self.without(i, j)]
    }

    /// The same for the edge between two customers, in either direction.
    pub(crate) fn split_on_edge(&self, (i, j): (Node, Node)) -> [Self; 2] {
        let mut imposed = self.clone();
        imposed.edges.push(Constraint { set: NodeSet::of(i) | NodeSet::of(j), sense: Sense::AtMost, times: 1.0 });
        [imposed, self.without(i, j).without(j, i)]
    }

    fn without(&self, i: Node, j: Node) -> Self {
        let mut graph = self.clone();
        graph.heads[i] = self.heads[i] - NodeSet::of(j);
        graph
    }
}
