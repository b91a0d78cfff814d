//! Writing VRPLIB, with keys of our own only for what it cannot say.

use std::fmt::Display;

use super::text::escaped;
use super::vocabulary::NO_DEADLINE;
use super::weights::tabulate;
use crate::formats::catalogue;
use crate::model::{Feature, InstanceData, InstanceError, Metric, Objective, Point, Rounding, Site};

/// Few programs know the geographical formulas, so up to this size their matrix is written too.
const TABULATED_NODES: usize = 1000;

/// A `.vrp` file that reads back as `data`.
pub fn write_vrplib(data: &InstanceData) -> Result<String, InstanceError> {
    let nodes = data.sites.len();
    let formula = match (&data.metric, data.rules.rounding) {
        (Metric::Explicit(_), _) => "EXPLICIT",
        (Metric::Euclidean, Rounding::Round) => "EUC_2D",
        (Metric::Euclidean, Rounding::Ceil) => "CEIL_2D",
        (Metric::Euclidean, _) => "EXACT_2D",
        (Metric::Att, _) => "ATT",
        (Metric::Geo, _) => "GEO",
        (Metric::GreatCircle, _) => "GREAT_CIRCLE",
    };
    let matrix = match (&data.metric, &data.positions) {
        (Metric::Explicit(matrix), _) if matrix.len() == nodes * nodes && nodes > 0 => Some(matrix.clone()),
        (Metric::Explicit(_), _) | (_, None) => {
            return Err(InstanceError::Malformed("the instance lacks coordinates or distances".to_owned()));
        }
        (Metric::Euclidean, _) => None,
        (metric, Some(positions)) => (1..=TABULATED_NODES).contains(&nodes).then(|| tabulate(metric, positions).into()),
    };

    let mut file = Writer::default();
    file.header(data);
    file.key("EDGE_WEIGHT_TYPE", Some(if matrix.is_some() { "EXPLICIT" } else { formula }));
    if let Some(matrix) = matrix {
        file.key("EDGE_WEIGHT_FORMAT", Some("FULL_MATRIX"));
        file.key("EDGE_WEIGHT_FORMULA", Some(formula).filter(|&formula| formula != "EXPLICIT"));
        file.section("EDGE_WEIGHT_SECTION", matrix.chunks(nodes).map(|row| spaced(row.iter())));
    }
    let drawn_only = matches!(data.metric, Metric::Explicit(_));
    let coordinates = data.positions.iter().flatten().map(|&point| Some(place(point)));
    file.numbered(if drawn_only { "DISPLAY_DATA_SECTION" } else { "NODE_COORD_SECTION" }, coordinates);
    file.sites(data);
    let targets = || data.targets().iter();
    file.numbered("COVER_SECTION", targets().map(|target| Some(spaced(target.covered_by.iter().map(|node| node + 1)))));
    file.numbered("TARGET_COORD_SECTION", targets().map(|target| target.position.map(place)));
    file.numbered("TARGET_NAME_SECTION", targets().map(|target| name(&target.name)));
    Ok(file.0 + "DEPOT_SECTION\n1\n-1\nEOF\n")
}

fn spaced(values: impl IntoIterator<Item = impl Display>) -> String {
    values.into_iter().map(|value| value.to_string()).collect::<Vec<_>>().join(" ")
}

fn place(point: Point) -> String {
    spaced([point.x, point.y])
}

fn name(name: &str) -> Option<String> {
    (!name.is_empty()).then(|| escaped(name, true))
}

#[derive(Default)]
struct Writer(String);

impl Writer {
    fn key(&mut self, key: &str, value: Option<impl Display>) {
        self.0.extend(value.map(|value| format!("{key} : {value}\n")));
    }

    /// A section with no rows is left out.
    fn section(&mut self, name: &str, rows: impl Iterator<Item = String>) {
        let mut rows = rows.peekable();
        if rows.peek().is_some() {
            self.0.extend([name.to_owned()].into_iter().chain(rows).map(|row| row + "\n"));
        }
    }

    fn numbered(&mut self, name: &str, rows: impl Iterator<Item = Option<String>>) {
        self.section(name, (1..).zip(rows).filter_map(|(id, row)| Some(format!("{id} {}", row?))));
    }

    fn header(&mut self, data: &InstanceData) {
        let (rules, windows) = (&data.rules, data.has(Feature::TimeWindows));
        let family = match (data.has(Feature::Pickups), windows) {
            (true, true) => "VRPSPDTW",
            (true, false) => "VRPSPD",
            (false, true) => "VRPTW",
            (false, false) if rules.open => "VRP",
            (false, false) => "CVRP",
        };
        self.key("NAME", Some(escaped(&data.name, false)));
        self.key("COMMENT", (!data.comment.is_empty()).then(|| escaped(&data.comment, false)));
        self.key("TYPE", Some(format_args!("{}{family}", if rules.open { "O" } else { "" })));
        self.key("DIMENSION", Some(data.sites.len()));
        self.key("VEHICLES", rules.vehicles);
        let loaded = data.sites.iter().any(|site| site.delivery + site.pickup > 0.0);
        self.key("CAPACITY", rules.capacity.or(loaded.then_some(f64::INFINITY)));
        self.key("DISTANCE", rules.max_length);
        self.key("MAX_STOPS", rules.max_stops);
        self.key("OBJECTIVE", (windows != (rules.objective == Objective::Fleet)).then_some(rules.objective.name()));
        let implied = match rules.rounding {
            Rounding::Exact => true,
            Rounding::Round | Rounding::Ceil => data.metric == Metric::Euclidean,
            Rounding::Trunc1 => false,
        };
        // Otherwise a benchmark would read back with the rounding of its published cost.
        let stated = !implied || catalogue::convention(data).is_some();
        self.key("ROUNDING", stated.then_some(rules.rounding.name()));
        self.key("TARGETS", data.coverage.as_ref().map(|coverage| coverage.targets.len()));
        self.key("COVER_RADIUS", data.coverage.as_ref().and_then(|coverage| coverage.radius));
    }

    fn sites(&mut self, data: &InstanceData) {
        let windows = data.has(Feature::TimeWindows);
        let mut column = |name, wanted: bool, row: &dyn Fn(&Site) -> String| {
            self.numbered(name, data.sites.iter().map(|site| wanted.then(|| row(site))));
        };
        let pickups = data.has(Feature::Pickups);
        column("DEMAND_SECTION", true, &|site| site.delivery.to_string());
        column("PICKUP_AND_DELIVERY_SECTION", pickups, &|site| {
            let close = if windows { site.window.close } else { NO_DEADLINE };
            spaced([0.0, site.window.open, close, site.service, site.pickup, site.delivery])
        });
        column("TIME_WINDOW_SECTION", windows, &|site| spaced([site.window.open, site.window.close]));
        column("SERVICE_TIME_SECTION", !pickups && data.has(Feature::ServiceTimes), &|site| site.service.to_string());
        let optional = data.sites.iter().any(|site| site.optional);
        column("OPTIONAL_SECTION", optional, &|site| u8::from(site.optional).to_string());
        self.numbered("NODE_NAME_SECTION", data.sites.iter().map(|site| name(&site.name)));
    }
}
