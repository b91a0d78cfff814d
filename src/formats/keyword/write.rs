//! Writing VRPLIB that loses nothing, in the words that most programs share.

use strum::VariantArray;

use super::text::escaped;
use super::writer::{Writer, ample_capacity, horizon, is_asymmetric, spaced};
use crate::formats::catalogue;
use crate::model::{Feature, InstanceData, InstanceError, Metric, Objective, Rounding};

/// Few programs know the geographical formulas, so up to this size their matrix is written instead.
const TABULATED_NODES: usize = 1000;

pub(super) const RENUMBERED: &str =
    "VRPLIB has no gaps in its numbers, so those after a removed customer have moved down.";

/// Without its removed customers, if it has any.
pub(super) fn renumbered(data: &InstanceData) -> Option<InstanceData> {
    data.sites.iter().any(|site| site.removed).then(|| data.restricted_to(&data.present_nodes()))
}

/// A `.vrp` file that reads back as `data`, but for the numbers of removed customers.
pub fn write_vrplib(data: &InstanceData) -> Result<String, InstanceError> {
    if data.has(Feature::ClosedRoads) {
        return Err(InstanceError::Malformed("VRPLIB has no way to say closed roads; use .json".to_owned()));
    }
    if let Some(remaining) = renumbered(data) {
        return write_vrplib(&remaining);
    }
    let nodes = data.sites.len();
    let is_complete = match (&data.metric, &data.positions) {
        (Metric::Explicit(matrix), _) => matrix.len() == nodes * nodes,
        (_, positions) => positions.as_ref().is_some_and(|positions| positions.len() == nodes),
    };
    if nodes == 0 || !is_complete {
        return Err(InstanceError::Malformed("the instance lacks coordinates or distances".to_owned()));
    }
    let rules = &data.rules;
    let is_tour = kind(data).ends_with("TSP");
    let stand_in_capacity = (rules.capacity.is_none() && !is_tour).then(|| ample_capacity(data));
    let lacks_deadline =
        data.has(Feature::TimeWindows) && data.sites.iter().any(|site| site.window.close.is_infinite());
    let stand_in_deadline = lacks_deadline.then(|| horizon(data));

    let mut file = Writer::default();
    file.heading(data, &data.comment, &kind(data));
    file.optional_key("VEHICLES", rules.vehicles);
    file.optional_key("CAPACITY", rules.capacity.or(stand_in_capacity));
    file.optional_key("DISTANCE", rules.max_length);
    file.optional_key("MAX_STOPS", rules.max_stops);
    file.optional_key("SPEED_PER_HOUR", rules.speed);
    file.optional_key("TARGETS", data.coverage.as_ref().map(|coverage| coverage.targets.len()));
    file.optional_key("COVER_RADIUS", data.coverage.as_ref().and_then(|coverage| coverage.radius));
    let tabulated_formula = write_weights(&mut file, data);
    if !is_tour {
        write_sites(&mut file, data, stand_in_deadline);
    }
    write_coverage(&mut file, data);
    file.end();

    // LKH stops at any word that it doesn't know. What adds no constraint goes where it never looks.
    let mut annex = Writer::default();
    annex.optional_key("EDGE_WEIGHT_FORMULA", tabulated_formula);
    annex.optional_key("ROUNDING", needs_rounding_stated(data).then_some(rules.rounding.name()));
    let is_usual = data.has(Feature::TimeWindows) == (rules.objective == Objective::Fleet);
    annex.optional_key("OBJECTIVE", (!is_usual).then_some(rules.objective.name()));
    annex.optional_key("TIMES_OF_DAY", data.notation.times_of_day.then_some("YES"));
    annex.optional_key("NO_CAPACITY", stand_in_capacity);
    annex.optional_key("NO_DEADLINE", stand_in_deadline);
    annex.numbered("NODE_NAME_SECTION", data.sites.iter().map(|site| name(&site.name)));
    if !annex.text.is_empty() {
        file.line("# Other programs stop reading above. The rest is for Petals.");
        file.text += &annex.text;
        file.line("EOF");
    }
    Ok(file.text)
}

/// What other programs will make of the file that [`write_vrplib`] gives, a sentence each.
pub fn caveats(data: &InstanceData) -> Vec<String> {
    let mut caveats = Vec::new();
    caveats.extend(renumbered(data).map(|_| RENUMBERED.to_owned()));
    if data.rules.speed.is_some() {
        caveats.push("Other programs know no speed; --for pyvrp or --for lkh converts the times for them.".to_owned());
    }
    if !data.details.headers.is_empty() {
        caveats.push("VRPLIB has no place for the table's other columns; .json keeps them.".to_owned());
    }
    let has_fractions = match &data.metric {
        Metric::Explicit(matrix) => matrix.iter().any(|distance| distance.fract() != 0.0),
        Metric::Att | Metric::Geo => false,
        Metric::GreatCircle => true,
        Metric::Euclidean => matches!(data.rules.rounding, Rounding::Exact | Rounding::Trunc1),
    };
    if has_fractions {
        caveats.push(format!(
            "The rounding is {}, but other programs round in their own way; --for pyvrp or --for lkh scales the \
             numbers for them.",
            data.rules.rounding.name()
        ));
    }
    if data.has(Feature::Pickups) {
        caveats.push("Pickups are written as PyVRP reads them; LKH needs --for lkh.".to_owned());
    }
    let unread =
        [Feature::LengthLimit, Feature::StopLimit, Feature::OpenRoutes, Feature::Coverage, Feature::FleetObjective];
    let unread: Vec<&str> = unread.into_iter().filter(|&feature| data.has(feature)).map(Feature::name).collect();
    if !unread.is_empty() {
        let unread = unread.join(", ");
        caveats.push(format!("PyVRP would pass over this file's {unread}; --for pyvrp writes what it can express."));
    }
    caveats
}

/// The `TYPE`, as LKH spells it. Under a symmetric type it would read half of a matrix.
fn kind(data: &InstanceData) -> String {
    let is_loaded = data.sites.iter().any(|site| site.delivery > 0.0);
    let is_tour = !is_loaded
        && data.rules.vehicles == Some(1)
        && Feature::VARIANTS.iter().copied().all(|feature| feature == Feature::FleetLimit || !data.has(feature));
    let family = match (data.has(Feature::Pickups), data.has(Feature::TimeWindows), data.rules.open) {
        (true, true, _) => "VRPSPDTW",
        (true, false, _) => "VRPSPD",
        (false, true, true) => "VRPTW",
        (false, true, false) => "CVRPTW",
        (false, false, true) => "VRP",
        _ if is_tour && is_asymmetric(data) => "ATSP",
        _ if is_tour => "TSP",
        _ if is_asymmetric(data) => "ACVRP",
        _ => "CVRP",
    };
    format!("{}{family}", if data.rules.open { "O" } else { "" })
}

/// Returns the formula, if its matrix was written in its place.
fn write_weights(file: &mut Writer, data: &InstanceData) -> Option<&'static str> {
    let nodes = data.sites.len();
    let formula = match &data.metric {
        Metric::Explicit(matrix) => {
            file.matrix(data, |from, to| matrix[from * nodes + to]);
            return None;
        }
        Metric::Euclidean if data.rules.rounding == Rounding::Ceil => "CEIL_2D",
        // Not EXACT_2D, under which PyVRP makes distances a thousand times longer than times.
        Metric::Euclidean => "EUC_2D",
        Metric::Att => "ATT",
        Metric::Geo => "GEO",
        Metric::GreatCircle => "GREAT_CIRCLE",
    };
    let Some(positions) =
        data.positions.as_ref().filter(|_| data.metric != Metric::Euclidean && nodes <= TABULATED_NODES)
    else {
        file.coordinates(formula, data);
        return None;
    };
    file.matrix(
        data,
        |from, to| if from == to { 0.0 } else { data.metric.between_points(positions[from], positions[to]) },
    );
    Some(formula)
}

fn needs_rounding_stated(data: &InstanceData) -> bool {
    let is_implied = match data.metric {
        Metric::Euclidean => matches!(data.rules.rounding, Rounding::Round | Rounding::Ceil),
        _ => data.rules.rounding == Rounding::Exact,
    };
    // Otherwise a benchmark would read back with the rounding of its published cost.
    !is_implied || catalogue::convention(data).is_some()
}

fn write_sites(file: &mut Writer, data: &InstanceData, deadline: Option<f64>) {
    file.each_site("DEMAND_SECTION", data, |site| [site.delivery]);
    if data.has(Feature::Pickups) {
        file.each_site("BACKHAUL_SECTION", data, |site| [site.pickup]);
    }
    if data.has(Feature::TimeWindows) {
        let deadline = deadline.unwrap_or(f64::INFINITY);
        file.each_site("TIME_WINDOW_SECTION", data, |site| [site.window.open, site.window.close.min(deadline)]);
    }
    if data.has(Feature::ServiceTimes) {
        file.each_site("SERVICE_TIME_SECTION", data, |site| [site.service]);
    }
}

fn write_coverage(file: &mut Writer, data: &InstanceData) {
    if data.sites.iter().any(|site| site.optional) {
        file.each_site("OPTIONAL_SECTION", data, |site| [f64::from(u8::from(site.optional))]);
    }
    let targets = || data.targets().iter();
    file.numbered("COVER_SECTION", targets().map(|target| Some(spaced(target.covered_by.iter().map(|node| node + 1)))));
    file.points("TARGET_COORD_SECTION", targets().map(|target| target.position));
    file.numbered("TARGET_NAME_SECTION", targets().map(|target| name(&target.name)));
}

fn name(name: &str) -> Option<String> {
    (!name.is_empty()).then(|| escaped(name, true))
}
