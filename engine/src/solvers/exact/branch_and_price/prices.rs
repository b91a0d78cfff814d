//! The pricing problem: a reduced cost for each arc, and the customers worth visiting.

use get_size2::GetSize;

use super::arc_table::ArcTable;
use super::completion::Completion;
use super::network::Network;
use super::node_set::NodeSet;
use super::options::Options;
use crate::model::{DEPOT, Node};

/// The graph that a pass of labelling searches.
#[derive(Clone, Debug, GetSize)]
pub(super) struct Prices {
    /// ĉ of each arc; infinite where branching has removed it.
    pub arcs: ArcTable,
    pub customers: NodeSet,
    /// Routes with a reduced cost below this are wanted. It is just under zero.
    pub threshold: f64,
    pub completion: Completion,
}

impl Prices {
    /// The graph of these reduced costs, in which the `unpaid` customers have no prize.
    pub(super) fn new(network: &Network, options: &Options, arcs: ArcTable, threshold: f64, unpaid: NodeSet) -> Self {
        let mut customers = network.customers;
        if options.eliminate {
            for j in unpaid.iter() {
                let others = customers - NodeSet::of(j);
                let is_no_use_alone = arcs[(DEPOT, j)] + arcs[(j, DEPOT)] >= threshold;
                if is_no_use_alone && can_always_be_skipped(network, &arcs, others, j) {
                    customers = others;
                }
            }
        }
        let completion = Completion::new(network, &arcs, customers, options.prune, options.walks);
        Self { arcs, customers, threshold, completion }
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
