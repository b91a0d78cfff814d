//! VRPLIB as PyVRP's `read` takes it: whole numbers throughout, so that it needs no rounding function.

use super::translation::{Scale, Translation, fits_matrix};
use super::writer::{Writer, horizon, longest_arc};
use crate::model::{DEPOT, Feature, Instance, Metric, Objective, Point, Rounding};

/// PyVRP's penalties are made for loads that are not vastly larger than distances.
const LOAD_DIGITS: f64 = 1e8;

pub(super) fn translate(instance: &Instance) -> Result<Translation, String> {
    let data = instance.data();
    let rules = instance.rules();
    let scale = Scale::of_distances(data);
    let mut loads = Scale::of_loads(data, LOAD_DIGITS);
    // A unit of overload has to weigh enough against distances that have grown.
    loads.factor = loads.factor.max(scale.factor);
    let mut notes = Vec::new();
    notes.extend(scale.note("Distances and times"));
    notes.extend(loads.note("Loads").filter(|_| instance.has(Feature::Capacity)));

    let mut file = Writer::default();
    let kind = match (instance.has(Feature::Pickups), instance.has(Feature::TimeWindows)) {
        (true, true) => "VRPSPDTW",
        (true, false) => "VRPSPD",
        (false, true) => "VRPTW",
        (false, false) => "CVRP",
    };
    file.heading(data, &format!("For PyVRP. Distances and times x {}, loads x {}.", scale.factor, loads.factor), kind);
    file.optional_key("VEHICLES", rules.vehicles.map(|vehicles| vehicles.min(instance.customer_count())));
    file.optional_key("CAPACITY", rules.capacity.map(|capacity| loads.apply(capacity)));
    if let Some(limit) = rules.max_length {
        file.key(length_key(instance)?, scale.apply(limit));
    }
    if rules.objective == Objective::Fleet {
        // More than all the arcs of any solution, of which there are at most two for each customer.
        let fixed_cost = scale.apply(longest_arc(data)) * 2.0 * instance.customer_count() as f64 + 1.0;
        file.key("VEHICLES_FIXED_COST", fixed_cost);
        notes.push(format!(
            "Each vehicle costs {fixed_cost}, so that the fewest come first; `distance()` leaves that out."
        ));
    }
    write_weights(&mut file, instance, scale, &mut notes)?;

    file.each_site("DEMAND_SECTION", data, |site| [loads.apply(site.delivery)]);
    if instance.has(Feature::Pickups) {
        file.each_site("BACKHAUL_SECTION", data, |site| [loads.apply(site.pickup)]);
    }
    if instance.has(Feature::TimeWindows) {
        let mut timed = data.clone();
        if rules.open {
            timed.sites[DEPOT].window.close = f64::INFINITY;
        }
        let horizon = horizon(data);
        let window = |open: f64, close: f64| [scale.apply(open), scale.apply(close.min(horizon))];
        file.each_site("TIME_WINDOW_SECTION", &timed, |site| window(site.window.open, site.window.close));
    }
    if instance.has(Feature::ServiceTimes) {
        file.each_site("SERVICE_TIME_SECTION", data, |site| [scale.apply(site.service)]);
    }
    file.end();
    Ok(Translation { text: file.text, scale: scale.factor, load_scale: loads.factor, notes })
}

/// Our limit counts travel and service. PyVRP's count travel alone, or waiting too.
fn length_key(instance: &Instance) -> Result<&'static str, String> {
    if !instance.has(Feature::ServiceTimes) {
        Ok("VEHICLES_MAX_DISTANCE")
    } else if !instance.has(Feature::TimeWindows) {
        Ok("VEHICLES_MAX_DURATION")
    } else {
        Err("a length limit that counts service but not waiting".to_owned())
    }
}

fn write_weights(file: &mut Writer, instance: &Instance, scale: Scale, notes: &mut Vec<String>) -> Result<(), String> {
    let data = instance.data();
    let Err(too_large) = fits_matrix(instance) else {
        file.matrix(data, |from, to| scale.apply(instance.distance(from, to)));
        return Ok(());
    };
    let rounds_alike =
        data.rules.rounding == Rounding::Exact || data.rules.rounding == Rounding::Round && scale.factor == 1.0;
    if data.metric != Metric::Euclidean || data.rules.open || !rounds_alike {
        return Err(too_large);
    }
    let mut scaled = data.clone();
    for point in scaled.positions.iter_mut().flatten() {
        *point = Point::new(point.x * scale.factor, point.y * scale.factor);
    }
    file.coordinates("EUC_2D", &scaled);
    notes.push("The file is too large for a matrix, so read it with round_func=\"round\".".to_owned());
    Ok(())
}
