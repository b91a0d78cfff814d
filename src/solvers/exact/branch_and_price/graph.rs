//! The arcs that a node of the tree may use, and how branching splits them.

use super::node_set::NodeSet;
use super::row::{Row, Sense};
use crate::model::{DEPOT, Node, Solution};

/// What branching has decided.
#[derive(Clone, Debug)]
pub(super) struct Graph {
    /// For each node, the nodes that a route may go to next.
    heads: Vec<NodeSet>,
    /// The imposed edges, each as a row that lets routes enter its two ends only once.
    pub edges: Vec<Row>,
}

impl Graph {
    pub fn complete(nodes: usize) -> Self {
        let all_but = |i: Node| (0..nodes).filter(|&j| j != i).collect();
        Self { heads: (0..nodes).map(all_but).collect(), edges: Vec::new() }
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
    pub fn split_on_arc(&self, (i, j): (Node, Node)) -> [Self; 2] {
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
    pub fn split_on_edge(&self, (i, j): (Node, Node)) -> [Self; 2] {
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
