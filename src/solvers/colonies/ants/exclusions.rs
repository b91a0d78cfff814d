//! Why customers were no candidates, for whoever follows an ant.

use super::Arcs;
use crate::model::{DEPOT, Node};
use crate::search::{Exclusion, Unserved, Vehicle};

/// The customers that an arc leads to but `vehicle` can't take next, each with the reason.
pub fn exclusions(arcs: &Arcs, unserved: &Unserved, vehicle: &Vehicle) -> Vec<(Node, Exclusion)> {
    let mut excluded = Vec::new();
    for (to, _) in arcs.out_of(vehicle.at()) {
        if to == DEPOT {
            continue;
        }
        if !unserved.contains(to) {
            excluded.push((to, Exclusion::Served));
        } else if let Err(reason) = vehicle.admits(to) {
            excluded.push((to, reason));
        }
    }
    excluded
}
