//! VRPLIB as LKH-3 takes it. Its `TYPE` decides which rules it keeps, and it scales distances and times itself.

use super::translation::{Scale, Translation, fits_matrix};
use super::writer::{Writer, ample_capacity, horizon, is_asymmetric, longest_arc};
use crate::model::{DEPOT, Feature, Instance, Metric, Objective, Rounding};

/// LKH multiplies weights by a `PRECISION` of 100, and keeps them in half of a 32-bit integer.
const LONGEST_WEIGHT: f64 = 1e7;
/// Loads are summed in 32-bit integers.
const LARGEST_LOAD: f64 = i32::MAX as f64;

pub(super) fn translate(instance: &Instance) -> Result<Translation, String> {
    let data = instance.data();
    let rules = instance.rules();
    let scale = Scale::of_distances(data);
    let loads = Scale::of_loads(data, LARGEST_LOAD / 20.0);
    let capacity = loads.apply(rules.capacity.unwrap_or(f64::INFINITY).min(ample_capacity(data)));
    if instance.node_count() < 3 {
        return Err("a problem with one customer".to_owned());
    }
    if scale.apply(longest_arc(data)) > LONGEST_WEIGHT || loads.apply(ample_capacity(data)) > LARGEST_LOAD {
        return Err(format!("distances above {LONGEST_WEIGHT}, or loads that add up to more than {LARGEST_LOAD}"));
    }
    let kind = kind(instance);
    let is_tour = kind.ends_with("TSP");
    let mut notes = Vec::new();
    notes.extend(scale.note("In LKH, distances and times"));
    notes.extend(loads.note("Loads"));

    let mut file = Writer::default();
    file.heading(data, &format!("For LKH. Loads x {}.", loads.factor), kind);
    if !is_tour {
        let vehicles = fleet(instance);
        file.key("VEHICLES", vehicles);
        file.key("CAPACITY", capacity);
        if vehicles > 1 {
            notes.push(format!("LKH uses all {vehicles} VEHICLES unless its parameter file says MTSP_MIN_SIZE = 0."));
        }
    }
    if rules.objective == Objective::Fleet {
        notes.push(
            "LKH minimises distance alone; for the fewest vehicles, lower VEHICLES while its penalty stays 0."
                .to_owned(),
        );
    }
    file.optional_key("DISTANCE", rules.max_length);
    file.key("SCALE", scale.factor);
    match formula(instance, scale) {
        Some(formula) => file.coordinates(formula, data),
        None => {
            fits_matrix(instance)?;
            file.matrix(data, |from, to| instance.distance(from, to));
        }
    }
    if !is_tour {
        write_sites(&mut file, instance, kind, loads);
    }
    file.end();
    Ok(Translation { text: file.text, scale: scale.factor, load_scale: loads.factor, notes })
}

/// The simplest type whose penalty function has all of the instance's rules.
fn kind(instance: &Instance) -> &'static str {
    let has = |feature| instance.has(feature);
    // Open routes are written as a matrix whose way home is free.
    let is_directed = instance.rules().open || is_asymmetric(instance.data());
    // CVRPTW starts every route at time 0, and ACVRP has no length limit.
    let starts_late = instance.site(DEPOT).window.open > 0.0;
    if has(Feature::TimeWindows) {
        if has(Feature::Pickups) || starts_late { "VRPSPDTW" } else { "CVRPTW" }
    } else if has(Feature::Pickups) || has(Feature::LengthLimit) && (is_directed || fleet(instance) == 1) {
        "VRPSPD"
    } else if fleet(instance) == 1 {
        // One vehicle that can carry everything has no other rule left to break.
        if is_directed { "ATSP" } else { "TSP" }
    } else if is_directed {
        "ACVRP"
    } else {
        "CVRP"
    }
}

/// LKH needs a number of vehicles, and slows down with each. This many are enough for an optimum.
fn fleet(instance: &Instance) -> usize {
    let is_plain = instance.features().iter().all(|feature| matches!(feature, Feature::Capacity | Feature::FleetLimit));
    // Where only loads keep routes apart, any two that are at most half full can be joined at no cost.
    let can_join = is_plain && instance.data().metric == Metric::Euclidean;
    let enough = if can_join { 2 * instance.fewest_vehicles().max(1) } else { usize::MAX };
    enough.min(instance.fleet_limit()).min(instance.customer_count())
}

/// The weight type that gives our distances at this scale, if one does.
fn formula(instance: &Instance, scale: Scale) -> Option<&'static str> {
    let rules = instance.rules();
    match (&instance.data().metric, rules.rounding, scale.factor) {
        _ if rules.open => None,
        (Metric::Euclidean, Rounding::Exact, _) => Some("EXACT_2D"),
        (Metric::Euclidean, Rounding::Round, 1.0) => Some("EUC_2D"),
        (Metric::Euclidean, Rounding::Ceil, 1.0) => Some("CEIL_2D"),
        (Metric::Euclidean, Rounding::Trunc1, 10.0) => Some("FLOOR_2D"),
        (Metric::Att, _, 1.0) => Some("ATT"),
        (Metric::Geo, _, 1.0) => Some("GEO"),
        _ => None,
    }
}

fn write_sites(file: &mut Writer, instance: &Instance, kind: &str, loads: Scale) {
    let mut data = instance.data().clone();
    let horizon = horizon(&data);
    if data.rules.open {
        data.sites[DEPOT].window.close = horizon;
    }
    if kind.starts_with("VRPSPD") {
        file.each_site("PICKUP_AND_DELIVERY_SECTION", &data, |site| {
            let close = site.window.close.min(horizon);
            [0.0, site.window.open, close, site.service, loads.apply(site.pickup), loads.apply(site.delivery)]
        });
        return;
    }
    file.each_site("DEMAND_SECTION", &data, |site| [loads.apply(site.delivery)]);
    if instance.has(Feature::TimeWindows) {
        file.each_site("TIME_WINDOW_SECTION", &data, |site| [site.window.open, site.window.close.min(horizon)]);
    }
    if instance.has(Feature::ServiceTimes) {
        file.each_site("SERVICE_TIME_SECTION", &data, |site| [site.service]);
    }
}
