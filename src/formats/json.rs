//! Petals JSON: our own format, which holds every feature.

use std::io::Read;
use std::marker::PhantomData;
use std::path::Path;

use serde::de::{self, Deserializer, SeqAccess, Visitor};
use serde::{Deserialize, Serialize};

use super::decode::{escape, is_look_alike};
use super::error::Fault;
use crate::model::{
    Closures, Coverage, Details, InstanceData, InstanceError, MAX_MATRIX_NODES, MAX_NODES, Metric, Node, Notation,
    Objective, Point, Rounding, Rules, Site, Target, TimeWindow,
};
use crate::platform::files;

/// Version 2 adds closed roads, removed customers, a speed and what a table said besides. An instance with none is written in version 1.
const PLAIN_VERSION: u32 = 1;
const VERSION: u32 = 2;

/// An instance as serde sees it, for files of its own and for embedding in others.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct InstanceJson {
    #[serde(deserialize_with = "known_version")]
    version: u32,
    #[serde(default)]
    name: String,
    #[serde(default, skip_serializing_if = "is_default")]
    comment: String,
    #[serde(default)]
    metric: MetricName,
    #[serde(default)]
    rules: RulesJson,
    sites: List<SiteJson, MAX_NODES>,
    #[serde(skip_serializing_if = "is_default")]
    distances: Option<List<List<f64, MAX_MATRIX_NODES>, MAX_MATRIX_NODES>>,
    #[serde(skip_serializing_if = "is_default")]
    cover_radius: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    targets: Option<List<TargetJson, MAX_NODES>>,
    #[serde(skip_serializing_if = "is_default")]
    closed_roads: Option<List<(Node, Node), MAX_NODES>>,
    #[serde(skip_serializing_if = "is_default")]
    barriers: Option<List<[[f64; 2]; 2], MAX_NODES>>,
    #[serde(default, skip_serializing_if = "is_default")]
    times_of_day: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    decimal_comma: bool,
    /// The headers of each site's `details`.
    #[serde(default, skip_serializing_if = "is_default")]
    columns: Vec<String>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum MetricName {
    #[default]
    Euclidean,
    Att,
    Geo,
    GreatCircle,
    Explicit,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct RulesJson {
    rounding: Rounding,
    objective: Option<Objective>,
    vehicles: Option<usize>,
    capacity: Option<f64>,
    max_length: Option<f64>,
    max_stops: Option<usize>,
    open: bool,
    #[serde(skip_serializing_if = "is_default")]
    speed: Option<f64>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct SiteJson {
    #[serde(skip_serializing_if = "is_default")]
    name: String,
    #[serde(skip_serializing_if = "is_default")]
    position: Option<[f64; 2]>,
    #[serde(skip_serializing_if = "is_default")]
    delivery: f64,
    #[serde(skip_serializing_if = "is_default")]
    pickup: f64,
    #[serde(skip_serializing_if = "is_default")]
    service: f64,
    #[serde(skip_serializing_if = "is_default")]
    earliest: f64,
    #[serde(skip_serializing_if = "is_default")]
    latest: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    optional: bool,
    #[serde(skip_serializing_if = "is_default")]
    removed: bool,
    #[serde(skip_serializing_if = "is_default")]
    details: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct TargetJson {
    #[serde(default, skip_serializing_if = "is_default")]
    name: String,
    #[serde(skip_serializing_if = "is_default")]
    position: Option<[f64; 2]>,
    covered_by: List<Node, MAX_NODES>,
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

fn known_version<'de, D: Deserializer<'de>>(deserializer: D) -> Result<u32, D::Error> {
    match u32::deserialize(deserializer)? {
        known @ PLAIN_VERSION..=VERSION => Ok(known),
        0 => Err(de::Error::custom("format versions start at 1")),
        newer => Err(de::Error::custom(newer_version(newer))),
    }
}

fn newer_version(version: u32) -> String {
    format!("this instance is in format version {version}, from a newer Petals; this one reads up to version {VERSION}")
}

/// A list that is refused as soon as it grows past `MAX`.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub(super) struct List<T, const MAX: usize>(pub Vec<T>);

impl<'de, T: Deserialize<'de>, const MAX: usize> Deserialize<'de> for List<T, MAX> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(ListVisitor(PhantomData))
    }
}

struct ListVisitor<T, const MAX: usize>(PhantomData<T>);

impl<'de, T: Deserialize<'de>, const MAX: usize> Visitor<'de> for ListVisitor<T, MAX> {
    type Value = List<T, MAX>;

    fn expecting(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.write_str("a list")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut sequence: A) -> Result<Self::Value, A::Error> {
        let mut items = Vec::new();
        while let Some(item) = sequence.next_element()? {
            if items.len() == MAX {
                return Err(de::Error::custom(format_args!("this list is longer than the limit of {MAX}")));
            }
            items.push(item);
        }
        Ok(List(items))
    }
}

impl From<&InstanceData> for InstanceJson {
    fn from(data: &InstanceData) -> Self {
        let pair = |point: &Point| [point.x, point.y];
        let site = |(node, site): (Node, &Site)| SiteJson {
            name: site.name.clone(),
            position: data.positions.as_ref().and_then(|positions| positions.get(node)).map(pair),
            delivery: site.delivery,
            pickup: site.pickup,
            service: site.service,
            earliest: site.window.open,
            latest: Some(site.window.close).filter(|close| close.is_finite()),
            optional: site.optional && !site.removed,
            removed: site.removed,
            details: if site.removed { Vec::new() } else { data.details.rows.get(node).cloned().unwrap_or_default() },
        };
        let target = |target: &Target| TargetJson {
            name: target.name.clone(),
            position: target.position.as_ref().map(pair),
            covered_by: List(target.covered_by.clone()),
        };
        let (metric, distances) = match &data.metric {
            Metric::Euclidean => (MetricName::Euclidean, None),
            Metric::Att => (MetricName::Att, None),
            Metric::Geo => (MetricName::Geo, None),
            Metric::GreatCircle => (MetricName::GreatCircle, None),
            Metric::Explicit(matrix) => {
                let rows = matrix.chunks(data.sites.len().max(1)).map(|row| List(row.to_vec()));
                (MetricName::Explicit, Some(List(rows.collect())))
            }
        };
        let Rules { rounding, objective, vehicles, capacity, max_length, max_stops, open, speed } = data.rules;
        let Closures { roads, barriers } = &data.closures;
        let is_bare = speed.is_none() && data.notation == Notation::default() && data.details.headers.is_empty();
        let is_plain = is_bare && data.closures.is_empty() && data.sites.iter().all(|site| !site.removed);
        Self {
            version: if is_plain { PLAIN_VERSION } else { VERSION },
            name: data.name.clone(),
            comment: data.comment.clone(),
            metric,
            rules: RulesJson {
                rounding,
                objective: Some(objective),
                vehicles,
                capacity,
                max_length,
                max_stops,
                open,
                speed,
            },
            sites: List(data.sites.iter().enumerate().map(site).collect()),
            times_of_day: data.notation.times_of_day,
            decimal_comma: data.notation.decimal_comma,
            columns: data.details.headers.clone(),
            distances,
            cover_radius: data.coverage.as_ref().and_then(|coverage| coverage.radius),
            targets: data.coverage.as_ref().map(|coverage| List(coverage.targets.iter().map(target).collect())),
            closed_roads: (!roads.is_empty()).then(|| List(roads.iter().copied().collect())),
            barriers: (!barriers.is_empty())
                .then(|| List(barriers.iter().map(|ends| ends.each_ref().map(pair)).collect())),
        }
    }
}

impl TryFrom<InstanceJson> for InstanceData {
    type Error = InstanceError;

    fn try_from(json: InstanceJson) -> Result<Self, InstanceError> {
        let malformed = |message: String| Err(InstanceError::Malformed(message));
        let point = |[x, y]: [f64; 2]| Point::new(x, y);
        let sites = &json.sites.0;
        let nodes = json.sites.0.len();
        let positions: Option<Vec<Point>> = sites.iter().map(|site| site.position.map(point)).collect();
        if let Some(node) = sites.iter().position(|site| site.position.is_some() != sites[0].position.is_some()) {
            return malformed(format!("only one of sites 0 and {node} has a `position`; give all or none"));
        }
        let metric = match (json.metric, json.distances) {
            (MetricName::Euclidean, None) => Metric::Euclidean,
            (MetricName::Att, None) => Metric::Att,
            (MetricName::Geo, None) => Metric::Geo,
            (MetricName::GreatCircle, None) => Metric::GreatCircle,
            (MetricName::Explicit, Some(List(rows))) if rows.iter().all(|row| row.0.len() == nodes) => {
                Metric::Explicit(rows.into_iter().flat_map(|row| row.0).collect())
            }
            (MetricName::Explicit, _) => return malformed(format!("`distances` needs {nodes} rows of {nodes}")),
            (_, Some(_)) => return malformed("`distances` needs the `metric` \"explicit\"".to_owned()),
        };
        if json.cover_radius.is_some() && json.targets.is_none() {
            return malformed("`cover_radius` needs `targets`".to_owned());
        }
        if let Some(node) = sites.iter().position(|site| site.details.len() > json.columns.len()) {
            return malformed(format!("site {node} has more `details` than there are `columns`"));
        }
        let described = if json.columns.is_empty() { &[] } else { &sites[..] };
        let details =
            Details { headers: json.columns, rows: described.iter().map(|site| site.details.clone()).collect() };
        let site = |SiteJson { name, delivery, pickup, service, earliest, latest, optional, removed, .. }| {
            let window = TimeWindow { open: earliest, close: latest.unwrap_or(f64::INFINITY) };
            if removed { Site::removed() } else { Site { name, delivery, pickup, service, window, optional, removed } }
        };
        let target = |TargetJson { name, position, covered_by: List(mut covered_by) }| {
            covered_by.sort_unstable();
            Target { name, position: position.map(point), covered_by }
        };
        let sites: Vec<Site> = json.sites.0.into_iter().map(site).collect();
        let RulesJson { rounding, objective, vehicles, capacity, max_length, max_stops, open, speed } = json.rules;
        let objective = objective.unwrap_or_else(|| super::format::usual_objective(&sites));
        let coverage =
            |List(all)| Coverage { targets: all.into_iter().map(target).collect(), radius: json.cover_radius };
        let roads = json.closed_roads.iter().flat_map(|roads| &roads.0).map(|&(a, b)| Closures::road(a, b));
        let barriers = json.barriers.iter().flat_map(|barriers| &barriers.0).map(|ends| ends.map(point));
        Ok(Self {
            closures: Closures { roads: roads.collect(), barriers: barriers.collect() },
            notation: Notation { times_of_day: json.times_of_day, decimal_comma: json.decimal_comma },
            details: details.into(),
            name: json.name,
            comment: json.comment,
            sites,
            positions,
            metric,
            rules: Rules { rounding, objective, vehicles, capacity, max_length, max_stops, open, speed },
            coverage: json.targets.map(coverage),
        })
    }
}

/// Petals JSON, with a line for each site, target and row of distances.
pub fn write_json(data: &InstanceData) -> String {
    let value = serde_json::json!(InstanceJson::from(data));
    let member = |(key, value): (&String, &serde_json::Value)| match value.as_array() {
        Some(items) => {
            let items: Vec<_> = items.iter().map(|item| format!("\n    {item}")).collect();
            format!("  \"{key}\": [{}\n  ]", items.join(","))
        }
        None => format!("  \"{key}\": {value}"),
    };
    let members: Vec<_> = value.as_object().into_iter().flatten().map(member).collect();
    let mut text = format!("{{\n{}\n}}\n", members.join(",\n"));
    while let Some(c) = text.chars().find(|&c| !c.is_ascii() && is_look_alike(c)) {
        text = text.replace(c, &escape(c));
    }
    text
}

pub(super) fn recognises(text: &str) -> bool {
    text.trim_start().starts_with('{')
}

/// Whether the JSON that starts with `text` has `"type": "FeatureCollection"` or `"type": "Feature"`.
pub(super) fn is_geojson(text: &str) -> bool {
    let names_a_feature = |rest: &str| rest.trim_start_matches([':', ' ', '\t', '\n']).starts_with("\"Feature");
    recognises(text) && text.split("\"type\"").skip(1).any(names_a_feature)
}

/// Whether the JSON that starts with `text` is an instance or a solution of ours.
pub(super) fn is_ours(text: &str) -> bool {
    let has = |member: &str| text.contains(&format!("\"{member}\""));
    let is_instance = has("version") && (has("sites") || has("rules") || has("distances") && has("metric"));
    let has_numbered_routes = text.split("\"routes\"").skip(1).any(|rest| {
        let list = rest.trim_start_matches([':', ' ', '\t', '\n']);
        list.starts_with('[')
            && list
                .trim_start_matches(['[', ']', ' ', '\t', '\n'])
                .starts_with(|c: char| c.is_ascii_digit() || ",}-".contains(c))
    });
    recognises(text) && !is_geojson(text) && (is_instance || has_numbered_routes)
}

/// The members that tell our kinds of JSON apart, in whatever order they come.
#[derive(Deserialize)]
pub(super) struct Outline {
    version: Option<serde_json::Value>,
    pub sites: Option<List<de::IgnoredAny, MAX_NODES>>,
    pub routes: Option<de::IgnoredAny>,
}

pub(super) fn parse<'a, T: Deserialize<'a>>(text: &'a str) -> Result<T, Fault> {
    serde_json::from_str(text).map_err(fault)
}

pub(super) fn fault(error: serde_json::Error) -> Fault {
    let message = error.to_string();
    let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
    let cause: String = cause.chars().take(300).collect();
    Fault::at(error.line(), format_args!("{cause} (JSON, column {})", error.column()))
}

pub(super) fn read(text: &str) -> Result<InstanceData, Fault> {
    let outline: Outline = parse(text)?;
    let version = outline.version.as_ref().and_then(|version| u32::deserialize(version).ok());
    match version {
        Some(newer) if newer > VERSION => Err(Fault::new(newer_version(newer))),
        _ if outline.sites.is_none() => Err(Fault::new("this JSON has no `sites`, so it is not a Petals instance")),
        _ => Ok(parse::<InstanceJson>(text)?.try_into()?),
    }
}

/// Whether the file at `path` names `format` in its first bytes.
pub fn declares_format(path: &Path, format: &str) -> bool {
    // Reading from a pipe would take bytes away from the reader that comes next.
    if !files::is_file(path) {
        return false;
    }
    let mut start = Vec::new();
    let read = files::open(path).and_then(|file| file.take(256).read_to_end(&mut start));
    read.is_ok() && String::from_utf8_lossy(&start).contains(&format!("\"{format}\""))
}
