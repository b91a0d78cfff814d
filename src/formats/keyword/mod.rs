//! The keyword family: VRPLIB, TSPLIB and LKH. The sections decide what a file means, not its `TYPE`.
//!
//! To follow reading, start with `document`, which splits the file by the words in `vocabulary`. The code below
//! then takes the `nodes` and the `weights`, which may be `listed`.
//!
//! To follow writing, start with `write`, which uses `writer` and `text`. A `dialect` is a `translation` for one
//! program: `pyvrp` or `lkh`.

mod dialect;
mod document;
mod listed;
mod lkh;
mod nodes;
mod pyvrp;
mod text;
pub(super) mod translation;
mod vocabulary;
mod weights;
mod write;
mod writer;

use strum::VariantArray;

pub use self::dialect::Dialect;
pub(super) use self::document::key_and_value;
use self::document::{Document, Section};
use self::nodes::Numbering;
pub use self::write::{caveats, write_vrplib};
use super::error::{Fault, Result, quoted};
use super::format::{Format, Reading, usual_objective};
use super::scan::lines;
use crate::formats::Overrides;
use crate::model::{DEPOT, InstanceData, Node, Notation, Rounding, Rules};

/// The sections that show how many nodes there are, and how they are numbered.
const PER_NODE: [&str; 4] =
    ["NODE_COORD_SECTION", "DEMAND_SECTION", "PICKUP_AND_DELIVERY_SECTION", "DISPLAY_DATA_SECTION"];

/// A keyword must come before the data: covering files have a NODE_COORD_SECTION too, but at their end.
pub(super) fn recognises(text: &str) -> bool {
    let mut numeric_rows = 0;
    let heading = lines(text).take(100).take_while(|line| {
        numeric_rows += usize::from(line.is_numeric());
        numeric_rows < 2
    });
    heading.map(key_and_value).any(|(key, value)| {
        key == "EDGE_WEIGHT_TYPE"
            || vocabulary::SECTIONS.contains(&&*key)
            || key == "DIMENSION" && value.whole("").is_ok()
    })
}

pub(super) fn read(text: &str, overrides: &Overrides, notes: &mut Vec<String>) -> Result<Reading> {
    let document = Document::parse(text, notes)?;
    let kind = kind(&document, notes)?;
    let mut rules = limits(&document)?;
    let numbering = numbering(&document)?;
    let depot = depot(&document, numbering)?;
    let positions = nodes::positions(&document, numbering)?;
    let (metric, rounding) = weights::read(&document, numbering, positions.as_deref(), notes)?;
    let has = |section| document.section(section).is_some();
    let has_loads = has("DEMAND_SECTION") || has("PICKUP_AND_DELIVERY_SECTION");
    if rules.capacity.is_some() && !has_loads && !kind.contains("TSP") {
        return Err(Fault::new("there is a CAPACITY but no DEMAND_SECTION; is the file cut short?"));
    }
    if kind.contains("TW") && !has("TIME_WINDOW_SECTION") && !has("PICKUP_AND_DELIVERY_SECTION") {
        return Err(Fault::new(format!("TYPE is {kind}, but there is no TIME_WINDOW_SECTION; is the file cut short?")));
    }
    let is_tour = !has_loads && (kind.is_empty() || kind.contains("TSP"));
    if is_tour && document.key("VEHICLES").is_none() {
        rules.vehicles = Some(1);
    }
    rules.open = kind.contains("OVRP") || kind.starts_with("OCVRP");
    rules.rounding = choice::<Rounding>(&document, "ROUNDING")?.unwrap_or(rounding);

    let mut data = InstanceData {
        name: document.key("NAME").map(|name| text::unescaped(name.text)).unwrap_or_default(),
        comment: document.values("COMMENT").map(|line| text::unescaped(line.text)).collect::<Vec<_>>().join("\n"),
        sites: nodes::sites(&document, numbering)?,
        positions,
        metric,
        rules,
        coverage: nodes::coverage(&document, numbering)?,
        notation: Notation { times_of_day: document.key("TIMES_OF_DAY").is_some(), ..Notation::default() },
        ..InstanceData::default()
    };

    data.rules.objective = choice(&document, "OBJECTIVE")?.unwrap_or(usual_objective(&data.sites));
    let loaded = data.sites.iter().any(|site| site.delivery + site.pickup > 0.0);
    if loaded && document.key("CAPACITY").is_none() && overrides.capacity.is_none() {
        return Err(Fault::new("there are demands but no CAPACITY; add it, or give --capacity Q|unlimited"));
    }
    lift_stand_ins(&document, &mut data)?;
    if depot != DEPOT {
        let id = depot + numbering.first;
        notes.push(format!("Node {id} is the depot; the other nodes are customers 1, 2, … in order."));
        let others = (0..numbering.count).filter(|&node| node != depot);
        data = data.restricted_to(&[depot].into_iter().chain(others).collect::<Vec<_>>());
    } else if !is_tour && !has("DEPOT_SECTION") {
        notes.push("There is no DEPOT_SECTION, so the first node was taken as the depot.".to_owned());
    }
    let format = match () {
        () if has("PICKUP_AND_DELIVERY_SECTION") => Format::Lkh,
        () if is_tour => Format::Tsplib,
        () => Format::Vrplib,
    };
    let states_convention = document.key("ROUNDING").or(document.key("OBJECTIVE")).is_some();
    Ok(Reading { depot_index: depot, states_convention, ..Reading::new(data, format) })
}

/// Other programs have no word for "unlimited", so Petals writes a number too large to matter, and names it.
fn lift_stand_ins(document: &Document, data: &mut InstanceData) -> Result<()> {
    let stand_in = |key| document.key(key).map(|value| value.number(key)).transpose();
    if data.rules.capacity == stand_in("NO_CAPACITY")? {
        data.rules.capacity = None;
    }
    let horizon = stand_in("NO_DEADLINE")?;
    for site in data.sites.iter_mut().filter(|site| Some(site.window.close) == horizon) {
        site.window.close = f64::INFINITY;
    }
    Ok(())
}

/// The `TYPE`, once it is known not to change what the sections mean.
fn kind(document: &Document, notes: &mut Vec<String>) -> Result<String> {
    let Some((kind, field)) = document.word("TYPE") else { return Ok(String::new()) };
    if let Some(feature) = vocabulary::unmodelled_type(&kind) {
        return Err(Fault::unmodelled(field.line, format_args!("TYPE {kind}"), feature));
    }
    if !vocabulary::is_plain_type(&kind) {
        notes.push(format!("TYPE {} is unknown; the file was read by its sections.", quoted(field.text)));
    }
    Ok(kind)
}

fn limits(document: &Document) -> Result<Rules> {
    let given = |key| document.key(key).filter(|value| !value.is("unlimited") && !value.is("inf"));
    if let Some(value) = given("CAPACITY") {
        let parts = || value.text.split_whitespace();
        // 10 000 is one number with a thousands separator, and is refused as such below.
        if parts().count() > 1 && parts().all(|part| part.parse::<f64>().is_ok_and(|part| part > 0.0)) {
            let evidence = format_args!("more than one CAPACITY, {},", quoted(value.text));
            return Err(Fault::unmodelled(value.line, evidence, "compartments or a mixed fleet"));
        }
    }
    let quantity = |key| given(key).map(|value| value.number(key)).transpose();
    let count = |key| given(key).map(|value| value.whole(key)).transpose();
    Ok(Rules {
        capacity: quantity("CAPACITY")?,
        vehicles: count("VEHICLES")?,
        max_length: quantity("DISTANCE")?.filter(|&limit| limit != 0.0),
        max_stops: count("MAX_STOPS")?,
        speed: quantity("SPEED_PER_HOUR")?,
        ..Rules::default()
    })
}

fn choice<T: VariantArray + Copy + Into<&'static str>>(document: &Document, key: &str) -> Result<Option<T>> {
    let Some(value) = document.key(key) else { return Ok(None) };
    let names: Vec<&str> = T::VARIANTS.iter().map(|&variant| variant.into()).collect();
    match names.iter().position(|name| name.eq_ignore_ascii_case(value.text)) {
        Some(index) => Ok(Some(T::VARIANTS[index])),
        None => Err(value.unexpected(format_args!("{} for {key}", names.join(" or ")))),
    }
}

fn numbering(document: &Document) -> Result<Numbering> {
    let section = PER_NODE.into_iter().find_map(|name| document.section(name));
    let count = match (document.key("DIMENSION"), section) {
        (Some(dimension), _) => dimension.size("DIMENSION")?,
        (None, Some(section)) => section.row_count(),
        (None, None) => return Err(Fault::new("expected DIMENSION, the number of nodes, found none")),
    };
    let ids = section.into_iter().flat_map(Section::rows).take(count).filter_map(|row| row.fields().next());
    let from_zero = ids.into_iter().any(|id| id.whole("") == Ok(0));
    Ok(Numbering { first: usize::from(!from_zero), count })
}

fn depot(document: &Document, numbering: Numbering) -> Result<Node> {
    if let Some(count) = document.key("DEPOTS").filter(|count| count.whole("") != Ok(1)) {
        return Err(Fault::unmodelled(count.line, format_args!("DEPOTS {}", quoted(count.text)), "several depots"));
    }
    let fields = document.section("DEPOT_SECTION").into_iter().flat_map(Section::fields);
    let mut depots = fields.filter(|id| id.number("") != Ok(-1.0));
    let depot = depots.next().map_or(Ok(DEPOT), |id| numbering.index(id, "DEPOT_SECTION"))?;
    match depots.next() {
        Some(second) => Err(Fault::unmodelled(second.line, "a second node in DEPOT_SECTION", "several depots")),
        None => Ok(depot),
    }
}
