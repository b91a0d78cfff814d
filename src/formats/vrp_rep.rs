//! The XML instances of VRP-REP (Mendoza and others, 2014).

use std::collections::BTreeMap;

use roxmltree::Node as Element;

use super::error::{Fault, Result, quoted};
use super::format::{Format, Reading, usual_objective};
use super::scan::{Field, room_for_another};
use super::xml::{self, is_called};
use crate::model::{DEPOT, InstanceData, MAX_MATRIX_NODES, Metric, Point, Rounding, Rules, Site, TimeWindow};

/// The elements that each element may hold. The schema has many more, and any of those changes the problem.
const KNOWN: [(&str, &str); 10] = [
    ("instance", "info network fleet requests"),
    ("network", "nodes links euclidean ceil floor decimals"),
    ("nodes", "node"),
    ("node", "cx cy latitude longitude"),
    ("link", "length travel_cost travel_time"),
    ("fleet", "vehicle_profile"),
    (
        "vehicle_profile",
        "departure_node arrival_node arrival_at_any_node capacity max_travel_time max_travel_distance fix_cost \
         cost_x_distance cost_x_time speed_factor",
    ),
    ("requests", "request"),
    ("request", "quantity service_time tw"),
    ("tw", "start end"),
];
/// Elements that change nothing when they have this value.
const NEUTRAL: [(&str, f64); 4] =
    [("fix_cost", 0.0), ("cost_x_distance", 1.0), ("cost_x_time", 0.0), ("speed_factor", 1.0)];

pub(super) fn recognises(text: &str) -> bool {
    let has_root = text.contains("<instance") || text.contains(":instance");
    text.trim_start().starts_with('<') && has_root && text.contains("network")
}

pub(super) fn read(text: &str, notes: &mut Vec<String>) -> Result<Reading> {
    let document = xml::parse(text.trim_start())?;
    let root = document.root_element();
    if !is_called(&root, "instance") {
        return Err(unexpected(root, "the `instance` of a VRP-REP file", root.tag_name().name()));
    }
    refuse_the_unknown(root)?;
    let network = required(root, "network")?;
    let vehicle = required(required(root, "fleet")?, "vehicle_profile")?;
    let nodes = Nodes::of(required(network, "nodes")?, vehicle)?;

    let mut data = InstanceData {
        name: child(root, "info").and_then(|info| child(info, "name")).map_or("", content).to_owned(),
        sites: sites(required(root, "requests")?, &nodes)?,
        positions: nodes.positions()?,
        metric: metric(network, &nodes)?,
        ..InstanceData::default()
    };
    data.rules = Rules {
        rounding: rounding(network, notes)?,
        vehicles: vehicle
            .attribute("number")
            .map(|number| parsed(vehicle, number, |field| field.whole("number")))
            .transpose()?,
        capacity: quantity(vehicle, "capacity")?,
        open: child(vehicle, "arrival_at_any_node").is_some(),
        objective: usual_objective(&data.sites),
        ..Rules::default()
    };
    apply_travel_limits(vehicle, &mut data, notes)?;
    Ok(Reading { depot_index: nodes.depot_index, ..Reading::new(data, Format::VrpRep) })
}

/// Finding a line takes a pass over the text, so it is done only for a refusal.
fn line(element: Element) -> usize {
    element.document().text_pos_at(element.range().start).row as usize
}

fn unexpected(element: Element, expected: &str, found: &str) -> Fault {
    Fault::expected(line(element), expected, found)
}

fn children<'a, 'i>(parent: Element<'a, 'i>, name: &str) -> impl Iterator<Item = Element<'a, 'i>> {
    parent.children().filter(move |element| is_called(element, name))
}

fn child<'a, 'i>(parent: Element<'a, 'i>, name: &str) -> Option<Element<'a, 'i>> {
    children(parent, name).next()
}

fn required<'a, 'i>(parent: Element<'a, 'i>, name: &str) -> Result<Element<'a, 'i>> {
    child(parent, name).ok_or_else(|| unexpected(parent, &format!("`{name}` in `{}`", parent.tag_name().name()), ""))
}

fn content<'a>(element: Element<'a, '_>) -> &'a str {
    element.text().unwrap_or_default().trim()
}

/// XML Schema writes a boolean as a word or as a digit.
fn is_true(element: Element, attribute: &str) -> bool {
    matches!(element.attribute(attribute).map(str::trim), Some("true" | "1"))
}

/// Reads `text`, which belongs to `element`.
fn parsed<T>(element: Element, text: &str, read: impl Fn(Field) -> Result<T>) -> Result<T> {
    read(Field { line: 0, text }).or_else(|_| read(Field { line: line(element), text }))
}

fn quantity(parent: Element, name: &str) -> Result<Option<f64>> {
    child(parent, name).map(|element| parsed(element, content(element), |field| field.quantity(name))).transpose()
}

fn refuse_the_unknown(root: Element) -> Result<()> {
    for parent in root.descendants() {
        let Some((_, known)) = KNOWN.iter().find(|(name, _)| is_called(&parent, name)) else { continue };
        let mut seen = Vec::new();
        for element in parent.children().filter(Element::is_element) {
            let name = element.tag_name().name();
            let is_neutral = |&(other, value): &(&str, f64)| other != name || content(element).parse() == Ok(value);
            if !known.split(' ').any(|known| known == name) || !NEUTRAL.iter().all(is_neutral) {
                return Err(Fault::unmodelled(line(element), quoted(name), feature_behind(name)));
            }
            if is_true(element, "soft") {
                return Err(Fault::unmodelled(line(element), "`soft`", "windows that may be missed"));
            }
            let repeats = matches!(name, "node" | "request");
            if !repeats && seen.contains(&name) {
                return Err(Fault::unmodelled(line(element), format_args!("a second `{name}`"), feature_behind(name)));
            }
            seen.extend((!repeats).then_some(name));
        }
    }
    Ok(())
}

fn feature_behind(element: &str) -> &'static str {
    match element {
        "vehicle_profile" | "trailer_profile" | "compatible_vehicle" => "a mixed fleet",
        "departure_node" | "arrival_node" | "departure_from_any_node" => "several depots",
        "compartment" | "dimensions" => "compartments",
        "request_incompatibility" => "requests that may not share a vehicle",
        "skill" | "resource" => "skills",
        "prize" => "prizes",
        "predecessors" | "successors" => "paired requests",
        "tw" => "several windows for one customer",
        "release" => "release times",
        "fix_cost" | "cost_x_distance" | "cost_x_time" => "costs other than distance",
        "speed_factor" => "speeds that differ between vehicles",
        "cz" | "manhattan" | "distance_calculator" => "another measure of distance",
        _ => "a further rule",
    }
}

/// The file's nodes, with the depot first.
struct Nodes<'a, 'i> {
    elements: Vec<Element<'a, 'i>>,
    by_id: BTreeMap<&'a str, usize>,
    depot_index: usize,
}

impl<'a, 'i> Nodes<'a, 'i> {
    fn of(list: Element<'a, 'i>, vehicle: Element<'a, 'i>) -> Result<Self> {
        let mut elements: Vec<Element> = children(list, "node").collect();
        room_for_another(elements.len().saturating_sub(1), line(list))?;
        let departure = required(vehicle, "departure_node")?;
        if let Some(arrival) = child(vehicle, "arrival_node").filter(|&arrival| content(arrival) != content(departure))
        {
            return Err(Fault::unmodelled(line(arrival), "arriving at another node", "several depots"));
        }
        let depot_index = elements.iter().position(|node| node.attribute("id") == Some(content(departure)));
        let depot_index = depot_index.ok_or_else(|| unexpected(departure, "the id of a node", content(departure)))?;
        elements[..=depot_index].rotate_right(1);
        let mut by_id = BTreeMap::new();
        for (node, element) in elements.iter().enumerate() {
            let id = element.attribute("id").unwrap_or_default();
            if by_id.insert(id, node).is_some() {
                return Err(unexpected(*element, "an id that no other node has", id));
            }
        }
        Ok(Self { elements, by_id, depot_index })
    }

    /// The node that an attribute of `element` names.
    fn named_by(&self, element: Element, attribute: &str) -> Result<usize> {
        let id = element.attribute(attribute).unwrap_or_default();
        self.by_id.get(id).copied().ok_or_else(|| unexpected(element, &format!("a node's id for `{attribute}`"), id))
    }

    fn in_degrees(&self) -> bool {
        child(self.elements[DEPOT], "latitude").is_some()
    }

    fn positions(&self) -> Result<Option<Vec<Point>>> {
        let [x, y] = if self.in_degrees() { ["longitude", "latitude"] } else { ["cx", "cy"] };
        if child(self.elements[DEPOT], x).is_none() {
            return Ok(None);
        }
        let coordinate = |node: Element, axis: &str| {
            let element = required(node, axis)?;
            parsed(element, content(element), |field| field.number(axis))
        };
        let position = |&node: &Element| Ok(Point::new(coordinate(node, x)?, coordinate(node, y)?));
        self.elements.iter().map(position).collect::<Result<_>>().map(Some)
    }
}

fn sites(requests: Element, nodes: &Nodes) -> Result<Vec<Site>> {
    let mut sites: Vec<Option<Site>> = vec![None; nodes.elements.len()];
    for request in children(requests, "request") {
        let mut window = TimeWindow::ALWAYS;
        if let Some(times) = child(request, "tw") {
            window.open = quantity(times, "start")?.unwrap_or(window.open);
            window.close = quantity(times, "end")?.unwrap_or(window.close);
        }
        let delivery = quantity(request, "quantity")?.unwrap_or(0.0);
        let service = quantity(request, "service_time")?.unwrap_or(0.0);
        let site = Site { delivery, service, window, ..Site::default() };
        if sites[nodes.named_by(request, "node")?].replace(site).is_some() {
            return Err(Fault::unmodelled(line(request), "a second request at one node", "several visits"));
        }
    }
    sites[DEPOT].get_or_insert_default();
    let unwanted = |node| Fault::unmodelled(line(node), "a node with no request", "a second depot or a station");
    sites.into_iter().zip(&nodes.elements).map(|(site, &node)| site.ok_or_else(|| unwanted(node))).collect()
}

fn metric(network: Element, nodes: &Nodes) -> Result<Metric> {
    let Some(links) = child(network, "links") else {
        return Ok(if nodes.in_degrees() { Metric::GreatCircle } else { Metric::Euclidean });
    };
    let count = nodes.elements.len();
    if count > MAX_MATRIX_NODES {
        return Err(Fault::at(line(links), format_args!("links are limited to {MAX_MATRIX_NODES} nodes")));
    }
    let mut matrix = vec![f64::NAN; count * count];
    for link in children(links, "link") {
        let from = nodes.named_by(link, "tail")?;
        let to = nodes.named_by(link, "head")?;
        let measures = [quantity(link, "length")?, quantity(link, "travel_cost")?, quantity(link, "travel_time")?];
        let length = measures.iter().find_map(|&measure| measure).ok_or_else(|| unexpected(link, "a `length`", ""))?;
        if measures.into_iter().flatten().any(|measure| measure != length) {
            return Err(Fault::unmodelled(line(link), "this link", "costs or times that differ from distances"));
        }
        matrix[from * count + to] = length;
        let is_two_way = is_true(links, "symmetric") && !is_true(link, "directed");
        if is_two_way {
            matrix[to * count + from] = length;
        }
    }
    for node in 0..count {
        matrix[node * count + node] = 0.0;
    }
    if let Some(cell) = matrix.iter().position(|length| length.is_nan()) {
        let [from, to] =
            [cell / count, cell % count].map(|node| quoted(nodes.elements[node].attribute("id").unwrap_or_default()));
        return Err(Fault::at(line(links), format_args!("there is no link from node {from} to node {to}")));
    }
    Ok(Metric::Explicit(matrix.into()))
}

fn rounding(network: Element, notes: &mut Vec<String>) -> Result<Rounding> {
    if let Some(floor) = child(network, "floor") {
        return Err(Fault::unmodelled(line(floor), "`floor`", "distances cut to whole numbers"));
    }
    if child(network, "ceil").is_some() {
        return Ok(Rounding::Ceil);
    }
    Ok(match quantity(network, "decimals")? {
        None => Rounding::Exact,
        Some(0.0) => Rounding::Round,
        Some(decimals) => {
            notes.push(format!(
                "Distances are exact, not kept to the file's {decimals} decimals; --rounding changes that."
            ));
            Rounding::Exact
        }
    })
}

/// Beside windows, VRP-REP's copies of Solomon's instances give the depot's closing time as the longest travel time.
fn apply_travel_limits(vehicle: Element, data: &mut InstanceData, notes: &mut Vec<String>) -> Result<()> {
    let has_windows = data.sites.iter().any(|site| site.window != TimeWindow::ALWAYS);
    match quantity(vehicle, "max_travel_time")? {
        Some(time) if has_windows => {
            let depot = &mut data.sites[DEPOT].window;
            depot.close = depot.close.min(depot.open + time);
            notes.push(format!("`max_travel_time` was read as the depot's closing time, {}.", depot.close));
        }
        time => data.rules.max_length = time,
    }
    if let Some(distance) = quantity(vehicle, "max_travel_distance")? {
        if data.sites.iter().any(|site| site.service > 0.0) {
            let feature = "a length limit that leaves service out";
            return Err(Fault::unmodelled(line(vehicle), "`max_travel_distance` beside service times", feature));
        }
        data.rules.max_length = Some(data.rules.max_length.map_or(distance, |time| time.min(distance)));
    }
    Ok(())
}
