//! Places in XML: the placemarks of KML, the waypoints of GPX, or any elements that repeat.

use roxmltree::Node;
use serde_json::{Map, Value, json};

use super::{Document, records};
use crate::formats::Format;
use crate::formats::error::{Fault, Result};
use crate::formats::xml::{self, is_called};
use crate::model::counted;

pub(super) fn recognises(text: &str) -> bool {
    text.trim_start()
        .strip_prefix('<')
        .is_some_and(|tag| tag.starts_with(|c: char| c.is_alphabetic() || "?!".contains(c)))
}

pub(super) fn document(text: &str) -> Result<Document> {
    let xml = xml::parse(text.trim_start())?;
    let root = xml.root_element();
    let mut notes = Vec::new();
    let (format, tree) = match root.tag_name().name() {
        "kml" => (Format::Kml, placemarks(root, &mut notes)?),
        "gpx" => (Format::Gpx, waypoints(root, &mut notes)?),
        _ => (Format::OtherXml, tree(root)),
    };
    Ok(Document { notes, ..records::of_tree(&tree, format)? })
}

fn all<'a, 'i>(parent: Node<'a, 'i>, name: &'static str) -> impl Iterator<Item = Node<'a, 'i>> {
    parent.descendants().filter(move |node| is_called(node, name))
}

fn text_of(parent: Node, name: &str) -> Value {
    json!(parent.children().find(|node| is_called(node, name)).and_then(|node| node.text()))
}

fn placemarks(root: Node, notes: &mut Vec<String>) -> Result<Value> {
    let mut places = Vec::new();
    let mut shapes = 0;
    for placemark in all(root, "Placemark") {
        if all(placemark, "Placemark").nth(1).is_some() || all(placemark, "Point").nth(1).is_some() {
            return Err(Fault::new("a placemark has several points; make each a placemark of its own"));
        }
        let point = all(placemark, "Point").next();
        // One with no shape at all is an address that was never found. It stays, and is refused by its number.
        if point.is_none() && all(placemark, "coordinates").chain(all(placemark, "Track")).next().is_some() {
            shapes += 1;
            continue;
        }
        let coordinates = point.map(|point| text_of(point, "coordinates")).unwrap_or_default();
        let mut degrees = coordinates.as_str().unwrap_or_default().split(',');
        let mut place =
            json!({ "name": text_of(placemark, "name"), "longitude": degrees.next(), "latitude": degrees.next() });
        place["address"] = text_of(placemark, "address");
        place["description"] = text_of(placemark, "description");
        for data in all(placemark, "Data").chain(all(placemark, "SimpleData")) {
            let value = if is_called(&data, "Data") { text_of(data, "value") } else { json!(data.text()) };
            let key = data.attribute("name").unwrap_or_default();
            let is_taken = !place[key].is_null();
            place[if is_taken { format!("data {key}") } else { key.to_owned() }] = value;
        }
        places.push(place);
    }
    if places.is_empty() {
        return Err(Fault::new("this KML has no points, and lines or areas are no places to visit"));
    }
    if shapes > 0 {
        notes.push(format!("Only points are places, which leaves out {}.", counted(shapes, "placemark")));
    }
    Ok(Value::Array(places))
}

/// A track records where someone went, so its points are no places to visit.
fn waypoints(root: Node, notes: &mut Vec<String>) -> Result<Value> {
    let kind = ["wpt", "rtept"].into_iter().find(|kind| all(root, kind).next().is_some());
    let kind =
        kind.ok_or_else(|| Fault::new("this GPX has no waypoints and no route, and a track is no list of places"))?;
    let others =
        ["rtept", "trkpt"].into_iter().filter(|&other| other != kind).flat_map(|other| all(root, other)).count();
    if others > 0 {
        notes.push(format!("The file's routes and tracks were left out, with {}.", counted(others, "point")));
    }
    let place = |point: Node| {
        json!({
            "name": text_of(point, "name"),
            "latitude": point.attribute("lat"),
            "longitude": point.attribute("lon"),
            "type": text_of(point, "type"),
            "description": text_of(point, "desc"),
        })
    };
    Ok(all(root, kind).map(place).collect())
}

/// An element as JSON would have it: its attributes and children are members, and children of one name a list.
fn tree(element: Node) -> Value {
    let text = element.text().map(str::trim).filter(|text| !text.is_empty());
    let mut members: Map<String, Value> =
        element.attributes().map(|attribute| (attribute.name().to_owned(), json!(attribute.value()))).collect();
    let mut lists = Map::new();
    for child in element.children().filter(Node::is_element) {
        if let Value::Array(items) = lists.entry(child.tag_name().name()).or_insert(json!([])) {
            items.push(tree(child));
        }
    }
    if members.is_empty() && lists.is_empty() {
        return json!(text);
    }
    for (name, mut list) in lists {
        let is_alone = list.get(1).is_none();
        members.insert(name, if is_alone { list[0].take() } else { list });
    }
    members.extend(text.map(|text| (element.tag_name().name().to_owned(), json!(text))));
    Value::Object(members)
}
