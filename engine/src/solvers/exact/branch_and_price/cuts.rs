//! Rounded capacity cuts: routes must enter a set of customers at least as often as it needs vehicles.

use super::arc_table::ArcTable;
use super::master::{Constraint, Sense};
use super::node_set::NodeSet;
use crate::model::{Instance, Node};

/// A cut broken by less than this is not worth a row.
const LEAST_VIOLATION: f64 = 0.02;
const CUTS_PER_ROUND: usize = 20;
/// How much a customer's load counts beside its flow, in each attempt to grow a set.
const LOAD_WEIGHTS: [f64; 2] = [1e-3, 1.0];

/// A row that the flows break, and by how much.
#[derive(Clone, Copy)]
struct Cut {
    row: Constraint,
    violation: f64,
}

/// The most violated cuts among sets grown greedily from each customer (Augerat et al. 1998).
pub(super) fn violated_cuts(instance: &Instance, flows: &ArcTable) -> Vec<Constraint> {
    let mut cuts = Vec::new();
    for seed in instance.customers() {
        for load_weight in LOAD_WEIGHTS {
            cuts.extend(grow(instance, flows, seed, load_weight));
        }
    }
    cuts.sort_by_key(|cut| cut.row.set);
    cuts.dedup_by_key(|cut| cut.row.set);
    cuts.sort_by(|a, b| b.violation.total_cmp(&a.violation));
    cuts.into_iter().take(CUTS_PER_ROUND).map(|cut| cut.row).collect()
}

/// Adds the customer most tied to the set, again and again, and returns the most violated cut met.
fn grow(instance: &Instance, flows: &ArcTable, seed: Node, load_weight: f64) -> Option<Cut> {
    let capacity = instance.load_limit();
    let mut outside: Vec<Node> = instance.customers().filter(|&customer| customer != seed).collect();
    // The flow between each customer and the set, both ways.
    let mut tie = vec![0.0; instance.node_count()];
    let mut set = NodeSet::EMPTY;
    let mut inflow = 0.0;
    let mut delivery = 0.0;
    let mut pickup = 0.0;
    let mut best: Option<Cut> = None;
    let mut next = Some(seed);
    while let Some(added) = next {
        set.insert(added);
        // Each customer is entered once, and the flow between it and the set is now inside.
        inflow += 1.0 - tie[added];
        delivery += instance.site(added).delivery;
        pickup += instance.site(added).pickup;
        let by_stops = set.len().div_ceil(instance.stop_limit());
        let by_load = (f64::max(delivery, pickup) / capacity).ceil();
        let times = by_load.max(by_stops as f64);
        let violation = times - inflow;
        if violation > best.map_or(LEAST_VIOLATION, |cut| cut.violation + 1e-6) {
            best = Some(Cut { row: Constraint { set, sense: Sense::AtLeast, times }, violation });
        }

        for &other in &outside {
            tie[other] += flows[(added, other)] + flows[(other, added)];
        }
        let pull = |customer: Node| {
            let site = instance.site(customer);
            let load = if delivery >= pickup { site.delivery } else { site.pickup };
            tie[customer] + load_weight * load / capacity
        };
        let strongest = (0..outside.len()).max_by(|&a, &b| pull(outside[a]).total_cmp(&pull(outside[b])));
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
            for arc in Solution::arcs_of(route) {
                flows[arc] += 0.5;
            }
        }
        let cuts = violated_cuts(&Instance::new(two_petals()).unwrap(), &flows);
        assert_eq!(cuts, [Constraint { set: (1..=3).collect(), sense: Sense::AtLeast, times: 2.0 }]);
    }
}
