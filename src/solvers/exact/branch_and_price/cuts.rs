//! Rounded capacity cuts: routes must enter a set of customers at least as often as it needs vehicles.

use super::master::{Row, Sense};
use super::network::ArcTable;
use super::node_set::NodeSet;
use crate::model::{Instance, Node};

/// A cut broken by less than this is not worth a row.
const LEAST_VIOLATION: f64 = 0.02;
const CUTS_PER_ROUND: usize = 20;
/// How much a customer's load counts beside its flow, in each attempt to grow a set.
const LOAD_WEIGHTS: [f64; 2] = [1e-3, 1.0];

/// The most violated cuts among sets grown greedily from each customer (Augerat et al. 1998).
pub(super) fn violated_cuts(instance: &Instance, flows: &ArcTable) -> Vec<Row> {
    let seeds = instance.customers().flat_map(|seed| LOAD_WEIGHTS.map(|weight| (seed, weight)));
    let mut cuts: Vec<(f64, Row)> = seeds.filter_map(|(seed, weight)| grow(instance, flows, seed, weight)).collect();
    cuts.sort_by_key(|(_, row)| row.set);
    cuts.dedup_by_key(|(_, row)| row.set);
    cuts.sort_by(|a, b| b.0.total_cmp(&a.0));
    cuts.into_iter().take(CUTS_PER_ROUND).map(|(_, row)| row).collect()
}

/// Adds the customer most tied to the set, again and again, and returns the most violated cut met.
fn grow(instance: &Instance, flows: &ArcTable, seed: Node, load_weight: f64) -> Option<(f64, Row)> {
    let capacity = instance.load_limit();
    let mut outside: Vec<Node> = instance.customers().filter(|&customer| customer != seed).collect();
    let mut tie = vec![0.0; instance.node_count()];
    let (mut set, mut inflow, mut delivery, mut pickup) = (NodeSet::EMPTY, 0.0, 0.0, 0.0);
    let (mut next, mut best) = (Some(seed), None::<(f64, Row)>);
    while let Some(added) = next {
        set.insert(added);
        // Each customer is entered once, and the flow between it and the set is now inside.
        inflow += 1.0 - tie[added];
        delivery += instance.site(added).delivery;
        pickup += instance.site(added).pickup;
        let by_stops = set.len().div_ceil(instance.stop_limit());
        let times = (f64::max(delivery, pickup) / capacity).ceil().max(by_stops as f64);
        if times - inflow > best.map_or(LEAST_VIOLATION, |(violation, _)| violation + 1e-6) {
            best = Some((times - inflow, Row { set, sense: Sense::AtLeast, times }));
        }

        outside.iter().for_each(|&other| tie[other] += flows[(added, other)] + flows[(other, added)]);
        let pull = |index: &usize| {
            let site = instance.site(outside[*index]);
            tie[outside[*index]] + load_weight * if delivery >= pickup { site.delivery } else { site.pickup } / capacity
        };
        let strongest = (0..outside.len()).max_by(|a, b| pull(a).total_cmp(&pull(b)));
        next = strongest.map(|index| outside.swap_remove(index));
    }
    best
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Solution;
    use crate::model::fixtures::two_petals;

    #[test]
    fn half_of_each_pair_of_three_customers_breaks_a_cut() {
        // The three want 15 and need two vehicles, but are entered one and a half times.
        let mut flows = ArcTable::new(5, |_, _| 0.0);
        for route in [&[1, 2][..], &[2, 3], &[3, 1], &[4], &[4]] {
            Solution::arcs_of(route).for_each(|arc| flows[arc] += 0.5);
        }
        let cuts = violated_cuts(&Instance::new(two_petals()).unwrap(), &flows);
        assert_eq!(cuts, [Row { set: (1..=3).collect(), sense: Sense::AtLeast, times: 2.0 }]);
    }
}
