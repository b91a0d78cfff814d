//! Reasons to refuse an instance.

#![warn(missing_docs)]

use super::{DEPOT, InstanceData, MAX_CLOSED_NODES, Metric, Node, Point, Site, counted, exceeds, figure, padded};

/// Most nodes in an instance with coordinates.
pub const MAX_NODES: usize = 200_000;
/// Most nodes in an instance with an explicit matrix.
pub const MAX_MATRIX_NODES: usize = 4_000;
/// Largest coordinate, distance, load or time. Sums stay exact integers well beyond it.
pub const MAX_MAGNITUDE: f64 = 1e12;

/// Beyond these, times would overflow or vanish.
const SPEEDS: std::ops::RangeInclusive<f64> = 1e-6..=1e9;

/// Above this many nodes, the search for a detour that beats a direct arc is too slow.
const DETOUR_NODES: usize = MAX_MATRIX_NODES;

/// Why an instance was refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum InstanceError {
    /// The data contradicts itself or is out of range.
    #[error("{0}")]
    Malformed(String),
    /// The data is sound, but no solution can exist.
    #[error("no solution exists: {0}")]
    Unsolvable(String),
}

macro_rules! require {
    ($holds:expr, $kind:ident, $($message:tt)+) => {
        let holds: bool = $holds;
        if !holds {
            return Err(InstanceError::$kind(format!($($message)+)));
        }
    };
}

fn is_quantity(value: f64) -> bool {
    (0.0..=MAX_MAGNITUDE).contains(&value)
}

fn is_place(point: Point) -> bool {
    is_quantity(point.x.abs()) && is_quantity(point.y.abs())
}

pub(super) fn well_formed(data: &InstanceData) -> Result<(), InstanceError> {
    let nodes = data.sites.len();
    let has_customer = data.sites.iter().skip(1).any(|site| !site.removed);
    require!(
        has_customer && !data.sites[DEPOT].removed,
        Malformed,
        "an instance needs a depot and at least one customer"
    );
    require!(nodes <= MAX_NODES, Malformed, "{nodes} nodes are more than the limit of {MAX_NODES}");
    geometry(data)?;
    for (node, site) in data.sites.iter().enumerate() {
        quantities(data, node, site)?;
    }
    let rules = &data.rules;
    for (name, limit) in [("capacity", rules.capacity), ("length limit", rules.max_length), ("speed", rules.speed)] {
        let limit = limit.unwrap_or(1.0);
        require!(limit > 0.0 && limit.is_finite(), Malformed, "the {name} must be a positive number, not {limit}");
    }
    let speed = rules.speed.unwrap_or(1.0);
    require!(SPEEDS.contains(&speed), Malformed, "the speed must be from {:e} to {:e}", SPEEDS.start(), SPEEDS.end());
    require!(rules.vehicles != Some(0), Malformed, "the number of vehicles must be at least 1");
    require!(rules.max_stops != Some(0), Malformed, "the stop limit must be at least 1");
    for (number, target) in (1..).zip(data.targets()) {
        let known = target.covered_by.iter().all(|&node| node < nodes && !data.sites[node].removed);
        require!(known, Malformed, "target {number} is covered by a stop that doesn't exist");
        require!(target.position.is_none_or(is_place), Malformed, "target {number} has coordinates out of range");
    }
    let may_close = data.closures.is_empty() || nodes <= MAX_CLOSED_NODES;
    require!(may_close, Malformed, "roads can be closed only in an instance of at most {MAX_CLOSED_NODES} nodes");
    for &(a, b) in &data.closures.roads {
        require!(a < b && b < nodes, Malformed, "there is no road between {a} and {b} to close");
    }
    for (number, barrier) in (1..).zip(&data.closures.barriers) {
        require!(data.positions.is_some(), Malformed, "a barrier needs an instance with coordinates");
        require!(barrier.iter().all(|&end| is_place(end)), Malformed, "barrier {number} has coordinates out of range");
    }
    let radius = data.coverage.as_ref().and_then(|coverage| coverage.radius).unwrap_or(0.0);
    require!(is_quantity(radius), Malformed, "the coverage radius {radius} is out of range");
    Ok(())
}

fn geometry(data: &InstanceData) -> Result<(), InstanceError> {
    let nodes = data.sites.len();
    if let Metric::Explicit(matrix) = &data.metric {
        require!(
            nodes <= MAX_MATRIX_NODES,
            Malformed,
            "{nodes} nodes are more than the limit of {MAX_MATRIX_NODES} for a distance matrix"
        );
        require!(matrix.len() == nodes * nodes, Malformed, "{nodes} nodes need {} distances", nodes * nodes);
        for (from, row) in matrix.chunks(nodes).enumerate() {
            for (to, &distance) in row.iter().enumerate() {
                require!(
                    from == to || is_quantity(distance),
                    Malformed,
                    "the distance from {} to {} is {distance}; it must be between 0 and {MAX_MAGNITUDE:e}",
                    data.describe(from),
                    data.describe(to)
                );
            }
        }
    } else {
        require!(data.positions.is_some(), Malformed, "the instance has neither coordinates nor distances");
    }
    let Some(positions) = &data.positions else { return Ok(()) };
    require!(positions.len() == nodes, Malformed, "{nodes} nodes have {} positions", positions.len());
    for (node, &point) in positions.iter().enumerate() {
        let on_earth = data.metric != Metric::GreatCircle || (point.y.abs() <= 90.0 && point.x.abs() <= 360.0);
        require!(
            is_place(point) && on_earth,
            Malformed,
            "{} has coordinates out of range: {}, {}",
            data.describe(node),
            point.x,
            point.y
        );
    }
    Ok(())
}

fn quantities(data: &InstanceData, node: Node, site: &Site) -> Result<(), InstanceError> {
    let open = site.window.open;
    let close = site.window.close;
    for (name, value) in
        [("demand", site.delivery), ("pickup", site.pickup), ("service time", site.service), ("opening time", open)]
    {
        require!(
            is_quantity(value),
            Malformed,
            "the {name} of {} is {value}; it must be between 0 and {MAX_MAGNITUDE:e}",
            data.describe(node)
        );
    }
    require!(
        open <= close,
        Malformed,
        "the time window of {} closes at {}, before it opens at {}",
        data.describe(node),
        data.notation.exact_time(close),
        data.notation.exact_time(open)
    );
    Ok(())
}

pub(super) fn solvable(data: &InstanceData) -> Result<(), InstanceError> {
    let nodes = data.sites.len();
    let mut reach = Reach::direct(data);
    // Rounded or explicit distances can make a detour shorter than the direct arc.
    if nodes <= DETOUR_NODES && (1..nodes).any(|node| !data.sites[node].removed && reach.obstacle(data, node).is_some())
    {
        reach = Reach::by_any_path(data);
    }
    for node in (1..nodes).filter(|&node| !data.sites[node].optional) {
        if let Some(obstacle) = reach.obstacle(data, node) {
            return Err(InstanceError::Unsolvable(format!("{} {obstacle}", data.describe(node))));
        }
    }
    for (number, target) in (1..).zip(data.targets()) {
        let name = if target.name.is_empty() { String::new() } else { format!(" ({})", target.name) };
        require!(!target.covered_by.is_empty(), Unsolvable, "no stop covers target {number}{name}");
        require!(
            target.covered_by.iter().any(|&node| node == DEPOT || reach.obstacle(data, node).is_none()),
            Unsolvable,
            "no vehicle can serve any of the stops that cover target {number}{name}"
        );
    }
    let needed = fewest_vehicles(data);
    let fleet = data.rules.vehicles.unwrap_or(usize::MAX);
    require!(
        needed <= fleet,
        Unsolvable,
        "the customers need at least {}, but the fleet has {fleet}",
        counted(needed, "vehicle")
    );
    Ok(())
}

pub(super) fn fewest_vehicles(data: &InstanceData) -> usize {
    let required = || data.sites.iter().skip(1).filter(|site| !site.optional);
    let load = required().map(|site| site.delivery).sum::<f64>().max(required().map(|site| site.pickup).sum());
    let by_load = data.rules.capacity.map_or(0, |capacity| (load / padded(capacity)).ceil() as usize);
    by_load.max(required().count().div_ceil(data.rules.max_stops.unwrap_or(usize::MAX)))
}

/// The least travel and service before each customer, and after it.
struct Reach {
    out: Vec<f64>,
    home: Vec<f64>,
}

impl Reach {
    fn direct(data: &InstanceData) -> Self {
        let nodes = 0..data.sites.len();
        Self {
            out: nodes.clone().map(|node| way(data, DEPOT, node)).collect(),
            home: nodes.map(|node| way(data, node, DEPOT)).collect(),
        }
    }

    fn by_any_path(data: &InstanceData) -> Self {
        let nodes = data.sites.len();
        let service = |node: Node| data.sites[node].service;
        Self {
            out: shortest_paths(nodes, |via, to| service(via) + way(data, via, to)),
            home: shortest_paths(nodes, |via, from| service(via) + way(data, from, via)),
        }
    }

    /// What keeps every vehicle from serving `node`, as the rest of a sentence about it.
    fn obstacle(&self, data: &InstanceData, node: Node) -> Option<String> {
        let site = &data.sites[node];
        let depot = &data.sites[DEPOT];
        let rules = &data.rules;
        let capacity = rules.capacity.unwrap_or(f64::INFINITY);
        for (name, load) in [("demand", site.delivery), ("pickup", site.pickup)] {
            if exceeds(load, capacity) {
                return Some(format!("has a {name} of {load}, above the vehicle capacity of {capacity}"));
            }
        }
        if self.out[node].is_infinite() || (!rules.open && self.home[node].is_infinite()) {
            return Some("is cut off from the depot by closed roads".to_owned());
        }
        let time = |time: f64| data.notation.exact_time(time);
        let window = || format!("time window {} to {}", time(site.window.open), time(site.window.close));
        let cause = || data.doubt_about_speed().map(|doubt| format!(". {doubt}")).unwrap_or_default();
        let arrival = depot.window.open + self.out[node];
        if exceeds(arrival, site.window.close) {
            return Some(format!(
                "has the {}, but no vehicle can arrive before {}{}",
                window(),
                time(arrival),
                cause()
            ));
        }
        let home = if rules.open { 0.0 } else { self.home[node] };
        let back = arrival.max(site.window.open) + site.service + home;
        if !rules.open && exceeds(back, depot.window.close) {
            return Some(format!(
                "has the {}, so its vehicle is back at {}, after the depot closes at {}{}",
                window(),
                time(back),
                time(depot.window.close),
                cause()
            ));
        }
        let length = self.out[node] + site.service + home;
        let limit = rules.max_length.filter(|&limit| exceeds(length, limit))?;
        Some(format!("needs a route of length {}, above the length limit of {}", figure(length), figure(limit)))
    }
}

/// An arc's travel time, which is infinite if it can't be taken.
fn way(data: &InstanceData, from: Node, to: Node) -> f64 {
    let is_gone = data.sites[from].removed || data.sites[to].removed;
    if is_gone || data.is_closed(from, to) { f64::INFINITY } else { data.rules.travel_time(data.distance(from, to)) }
}

/// Dijkstra's algorithm from the depot on a complete graph.
fn shortest_paths(nodes: usize, arc: impl Fn(Node, Node) -> f64) -> Vec<f64> {
    let mut length: Vec<f64> = (0..nodes).map(|node| arc(DEPOT, node)).collect();
    let mut unsettled: Vec<Node> = (1..nodes).collect();
    while let Some(index) = (0..unsettled.len()).min_by(|&a, &b| length[unsettled[a]].total_cmp(&length[unsettled[b]]))
    {
        let via = unsettled.swap_remove(index);
        for &node in &unsettled {
            length[node] = length[node].min(length[via] + arc(via, node));
        }
    }
    length
}

#[cfg(test)]
mod tests {
    use crate::model::fixtures::two_petals;
    use crate::model::{Coverage, Instance, InstanceData, Metric, Site, Target};

    fn refusal(change: impl FnOnce(&mut InstanceData)) -> String {
        let mut data = two_petals();
        change(&mut data);
        Instance::new(data).unwrap_err().to_string()
    }

    #[test]
    fn each_plain_impossibility_names_its_cause() {
        assert!(refusal(|data| data.sites[2].delivery = 11.0).contains("customer 2 has a demand of 11"));
        assert!(refusal(|data| data.sites[3].pickup = 12.0).contains("customer 3 has a pickup of 12"));
        assert!(refusal(|data| data.sites[2].window.close = 45.0).contains("customer 2 has the time window 0 to 45"));
        assert!(refusal(|data| data.sites[0].window.close = 99.0).contains("depot closes at 99"));
        assert!(refusal(|data| data.rules.max_length = Some(99.0)).contains("length 100"));
        assert!(refusal(|data| data.rules.vehicles = Some(1)).contains("at least 2 vehicles"));
        assert!(refusal(|data| data.closures.roads.extend([(0, 4), (1, 4), (2, 4), (3, 4)])).contains("4 is cut off"));
        let uncovered = Coverage { targets: vec![Target::default()], radius: None };
        assert!(refusal(|data| data.coverage = Some(uncovered)).contains("no stop covers target 1"));
    }

    #[test]
    fn numbers_out_of_range_are_refused() {
        assert!(refusal(|data| data.sites[1].delivery = -1.0).contains("demand of customer 1 is -1"));
        assert!(refusal(|data| data.rules.capacity = Some(f64::NAN)).contains("capacity"));
        assert!(refusal(|data| data.positions.as_mut().unwrap()[4].x = f64::INFINITY).contains("customer 4"));
    }

    #[test]
    fn a_customer_reachable_only_by_a_detour_is_accepted() {
        // The direct arc to 2 takes 100, but going through 1 takes 2.
        let matrix = [0.0, 1.0, 100.0, 1.0, 0.0, 1.0, 1.0, 1.0, 0.0];
        let mut data = InstanceData {
            sites: vec![Site::default(); 3],
            metric: Metric::Explicit(matrix.into()),
            ..InstanceData::default()
        };
        data.sites[2].window.close = 5.0;
        assert!(Instance::new(data).is_ok());
    }
}
