//! The sections that have a row for each node or target.

use super::document::{Document, Section};
use super::text::unescaped;
use super::vocabulary::NO_DEADLINE;
use crate::formats::error::{Fault, Result};
use crate::formats::scan::{Field, Line, point};
use crate::model::{Coverage, Node, Point, Site, Target, TimeWindow};

/// How a file numbers its nodes: from 1 as a rule, from 0 at times.
#[derive(Clone, Copy, Debug)]
pub(super) struct Numbering {
    pub first: usize,
    pub count: usize,
}

impl Numbering {
    pub fn index(self, id: Field, section: &str) -> Result<usize> {
        let first = self.first;
        let last = (self.first + self.count).saturating_sub(1);
        let index = id.whole("").ok().and_then(|id| id.checked_sub(first)).filter(|&index| index < self.count);
        index.ok_or_else(|| id.unexpected(format_args!("a number from {first} to {last} in {section} (see DIMENSION)")))
    }

    /// Hands each row to `store` with its index, and insists on one row each.
    fn each_row<'a, const N: usize>(
        self,
        section: Option<&Section<'a>>,
        columns: &str,
        mut store: impl FnMut(usize, [Field<'a>; N]) -> Result<()>,
    ) -> Result<()> {
        let Some(section) = section else { return Ok(()) };
        let mut seen = vec![false; self.count];
        for line in section.rows() {
            let fields = line.split::<N>(format_args!("{N} numbers in {} ({columns})", section.name))?;
            let index = self.index(fields[0], section.name)?;
            if std::mem::replace(&mut seen[index], true) {
                return Err(Fault::at(line.number, format_args!("{} has node {} twice", section.name, fields[0].text)));
            }
            store(index, fields)?;
        }
        let Some(missing) = seen.iter().position(|seen| !seen) else { return Ok(()) };
        let name = section.name;
        let count = self.count;
        let found = section.row_count();
        let node = missing + self.first;
        let message =
            format!("expected {count} rows in {name}, as DIMENSION says, found {found}: node {node} has none");
        Err(Fault::at(section.line, message))
    }

    /// Hands over the rows of a section whose rows are optional and differ in length.
    fn some_rows<'a>(
        self,
        section: Option<&Section<'a>>,
        mut store: impl FnMut(usize, Line<'a>) -> Result<()>,
    ) -> Result<()> {
        let Some(section) = section else { return Ok(()) };
        for line in section.rows() {
            let (id, rest) = line.text.split_once([' ', '\t', ';']).unwrap_or((line.text, ""));
            let index = self.index(Field { line: line.number, text: id }, section.name)?;
            store(index, Line { text: rest.trim(), ..line })?;
        }
        Ok(())
    }
}

/// Each node's x, y and z, which is 0 unless the weights are of a 3D type.
pub(super) fn coordinates(document: &Document, nodes: Numbering) -> Result<Option<Vec<[f64; 3]>>> {
    let section = document.section("NODE_COORD_SECTION").or_else(|| document.section("DISPLAY_DATA_SECTION"));
    let mut places = vec![[0.0; 3]; nodes.count];
    let mut store = |node: Node, x, y, z| point(x, y).map(|Point { x, y }| places[node] = [x, y, z]);
    if document.word("EDGE_WEIGHT_TYPE").is_some_and(|(name, _)| name.ends_with("_3D")) {
        nodes.each_row(section, "node, x, y, z", |node, [_, x, y, z]| {
            store(node, x, y, z.number("the z coordinate")?)
        })?;
    } else {
        nodes.each_row(section, "node, x, y", |node, [_, x, y]| store(node, x, y, 0.0))?;
    }
    Ok(section.map(|_| places))
}

pub(super) fn positions(document: &Document, nodes: Numbering) -> Result<Option<Vec<Point>>> {
    Ok(coordinates(document, nodes)?.map(|places| places.into_iter().map(|[x, y, _]| Point::new(x, y)).collect()))
}

pub(super) fn sites(document: &Document, nodes: Numbering) -> Result<Vec<Site>> {
    let service = document.key("SERVICE_TIME").map_or(Ok(0.0), |value| value.quantity("SERVICE_TIME"))?;
    let mut sites = vec![Site { service, ..Site::default() }; nodes.count];
    let demands = document.section("DEMAND_SECTION");
    let several = |section: &&Section| section.row_count() > 1 && section.rows().all(|row| row.fields().count() > 2);
    if let Some(section) = demands.filter(several) {
        return Err(Fault::unmodelled(section.line, "more than one demand per node", "compartments"));
    }
    nodes.each_row(demands, "node, demand", |node, [_, demand]| {
        demand.quantity("the demand").map(|demand| sites[node].delivery = demand)
    })?;
    pickups(document, nodes, &mut sites)?;
    nodes.each_row(document.section("SERVICE_TIME_SECTION"), "node, time", |node, [_, time]| {
        time.quantity("the service time").map(|time| sites[node].service = time)
    })?;
    nodes.each_row(document.section("TIME_WINDOW_SECTION"), "node, earliest, latest", |node, [_, open, close]| {
        window(open, close).map(|window| sites[node].window = window)
    })?;
    nodes.each_row(document.section("OPTIONAL_SECTION"), "node, 0 or 1", |node, [_, flag]| {
        flag.flag().map(|optional| sites[node].optional = optional)
    })?;
    nodes.some_rows(document.section("NODE_NAME_SECTION"), |node, name| {
        sites[node].name = unescaped(name.text);
        Ok(())
    })?;
    Ok(sites)
}

fn window(open: Field, close: Field) -> Result<TimeWindow> {
    let close = if close.is("inf") { f64::INFINITY } else { close.number("the latest time")? };
    Ok(TimeWindow { open: open.quantity("the earliest time")?, close })
}

fn pickups(document: &Document, nodes: Numbering, sites: &mut [Site]) -> Result<()> {
    // PyVRP gives simultaneous pickups this name. Under any other type they must wait for all deliveries.
    let backhauls = document.section("BACKHAUL_SECTION");
    if let Some(section) = backhauls.filter(|_| !document.word("TYPE").is_some_and(|(kind, _)| kind.contains("SPD"))) {
        return Err(Fault::unmodelled(section.line, section.name, "backhauls"));
    }
    nodes.each_row(backhauls, "node, pickup", |node, [_, pickup]| {
        pickup.quantity("the pickup").map(|pickup| sites[node].pickup = pickup)
    })?;

    let section = document.section("PICKUP_AND_DELIVERY_SECTION");
    let columns = "node, unused, earliest, latest, service, pickup, delivery";
    nodes.each_row(section, columns, |node, [_, unused, open, close, service, pickup, delivery]| {
        if unused.number("the second column")? < 0.0 {
            return Err(Fault::unmodelled(unused.line, "a negative demand", "paired requests"));
        }
        let site = &mut sites[node];
        let service = service.quantity("the service time")?;
        site.window = window(open, close)?;
        site.service = if service > 0.0 { service } else { site.service };
        site.pickup = pickup.quantity("the pickup")?;
        site.delivery = delivery.quantity("the delivery")?;
        Ok(())
    })?;
    if sites.iter().all(|site| site.window.close == NO_DEADLINE) {
        for site in sites.iter_mut() {
            site.window.close = f64::INFINITY;
        }
    }
    Ok(())
}

pub(super) fn coverage(document: &Document, nodes: Numbering) -> Result<Option<Coverage>> {
    let covers = document.section("COVER_SECTION");
    let count = match document.key("TARGETS") {
        Some(count) => count.size("TARGETS")?,
        None => return covers.map_or(Ok(None), |section| Err(Fault::at(section.line, "COVER_SECTION needs TARGETS"))),
    };
    let numbering = Numbering { first: 1, count };
    let mut targets = vec![Target::default(); count];
    numbering.some_rows(covers, |target, stops| {
        let stops = stops.fields().map(|id| nodes.index(id, "COVER_SECTION"));
        targets[target].covered_by = stops.collect::<Result<Vec<Node>>>()?;
        targets[target].covered_by.sort_unstable();
        Ok(())
    })?;
    numbering.some_rows(document.section("TARGET_COORD_SECTION"), |target, rest| {
        let [x, y] = rest.split("a target's x and y")?;
        point(x, y).map(|point| targets[target].position = Some(point))
    })?;
    numbering.some_rows(document.section("TARGET_NAME_SECTION"), |target, name| {
        targets[target].name = unescaped(name.text);
        Ok(())
    })?;
    let radius = document.key("COVER_RADIUS").map(|radius| radius.quantity("COVER_RADIUS")).transpose()?;
    Ok(Some(Coverage { targets, radius }))
}
