//! What closed roads mean to an ant: it takes none, and it goes nowhere that it couldn't get home from.

use crate::model::{DEPOT, Node};
use crate::search::{Exclusion, Unserved, Vehicle};

/// [`Vehicle::admits`], where roads are closed.
pub(super) fn admits(vehicle: &Vehicle, unserved: &Unserved, next: Node) -> Result<(), Exclusion> {
    let instance = vehicle.instance();
    if instance.is_closed(vehicle.at(), next) {
        return Err(Exclusion::RoadClosed);
    }
    vehicle.admits(next)?;
    if !instance.is_closed(next, DEPOT) {
        return Ok(());
    }

    // The ant looks one stop ahead, for a customer from whom the road home is open.
    let mut there = *vehicle;
    there.visit(next);
    let leads_home = |exit: Node| {
        let is_open = !instance.is_closed(next, exit) && !instance.is_closed(exit, DEPOT);
        unserved.contains(exit) && is_open && there.admits(exit).is_ok()
    };
    if instance.customers().any(leads_home) { Ok(()) } else { Err(Exclusion::NoWayHome) }
}
