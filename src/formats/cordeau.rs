//! The files of Cordeau, Gendreau and Laporte (1997), where they have one depot and one day.

use super::error::{Fault, Result};
use super::format::{Format, Reading, usual_objective};
use super::scan::{Field, Line, lines, point};
use crate::model::{DEPOT, InstanceData, Point, Rules, Site, TimeWindow};

const HEADER: &str = "the type, vehicles, customers and days or depots";
/// A row has a number, x, y, a service time and a demand, at least.
const FEWEST_FIELDS: usize = 5;
/// Types 0 to 3 are the plain, periodic, multi-depot and site-dependent problems. Types 4 to 7 add windows to them.
const FAMILIES: usize = 4;
const MULTI_DEPOT: usize = 2;

/// Four numbers, then two for each depot or day, then wide rows.
pub(super) fn recognises(text: &str) -> bool {
    let rows = lines(text).take(40).skip_while(|line| !line.is_numeric());
    let mut widths = rows.map(|line| line.fields().take(FEWEST_FIELDS).count());
    widths.next() == Some(4) && widths.next() == Some(2) && widths.find(|&width| width != 2) == Some(FEWEST_FIELDS)
}

pub(super) fn read(text: &str) -> Result<Reading> {
    let mut lines = lines(text);
    let header = lines.find(|line| line.is_numeric()).map_or_else(|| lines.require(HEADER), Ok)?;
    let [kind, vehicles, customers, groups] = header.split(HEADER)?;
    let kind = match kind.whole("the type") {
        Ok(number) if number < 2 * FAMILIES => number,
        _ => return Err(kind.unexpected("a type from 0 to 7")),
    };
    let has_windows = kind >= FAMILIES;
    if groups.whole("the number of days or depots")? != 1 {
        let feature = ["several depots", "several days", "several depots", "a mixed fleet"][kind % FAMILIES];
        return Err(Fault::unmodelled(
            header.number,
            format_args!("in Cordeau's format, a fourth number of {}", groups.text),
            feature,
        ));
    }
    let limits = "the longest duration and the capacity";
    let [duration, capacity] = lines.require(limits)?.split(limits)?;

    let nodes = customers.size("the number of customers")? + 1;
    let mut sites = Vec::new();
    let mut positions = Vec::new();
    for node in 1..=nodes {
        let (site, position) = row(lines.require(format_args!("row {node} of {nodes}"))?, has_windows)?;
        sites.push(site);
        positions.push(position);
    }
    if let Some(line) = lines.find(|line| line.starts_with_number()) {
        return Err(line.unexpected(format_args!("the end of the file after {nodes} rows")));
    }
    // Depots follow the customers in the multi-depot types, and come first in the others.
    let depot_index = if kind % FAMILIES == MULTI_DEPOT { nodes - 1 } else { 0 };
    sites[..=depot_index].rotate_right(1);
    positions[..=depot_index].rotate_right(1);

    let rules = Rules {
        objective: usual_objective(&sites),
        vehicles: Some(vehicles.whole("the number of vehicles")?),
        capacity: Some(capacity.quantity("the capacity")?),
        max_length: length_limit(duration, sites[DEPOT].window, has_windows)?,
        ..Rules::default()
    };
    let data = InstanceData { sites, positions: Some(positions), rules, ..InstanceData::default() };
    Ok(Reading { depot_index, ..Reading::new(data, Format::Cordeau) })
}

/// A duration is a length where no vehicle waits, and says nothing where the depot's hours are no longer.
fn length_limit(duration: Field, depot: TimeWindow, has_windows: bool) -> Result<Option<f64>> {
    let limit = duration.quantity("the longest duration")?;
    if limit == 0.0 || limit >= depot.close - depot.open {
        Ok(None)
    } else if has_windows {
        Err(Fault::unmodelled(duration.line, "a longest duration", "a limit on duration, waiting included"))
    } else {
        Ok(Some(limit))
    }
}

/// Between the demand and the window stand the days on which a visit may fall, of which there is one.
fn row(line: Line, has_windows: bool) -> Result<(Site, Point)> {
    let fields: Vec<Field> = line.fields().take(20).collect();
    let [_, x, y, service, demand, ref rest @ ..] = fields[..] else {
        return Err(line.unexpected("a number, x, y, a service time and a demand"));
    };
    let mut site = Site {
        service: service.quantity("the service time")?,
        delivery: demand.quantity("the demand")?,
        ..Site::default()
    };
    if has_windows {
        let patterns = rest.get(1).map_or(Ok(0), |count| count.whole("the number of visit patterns"))?;
        let Some([open, close]) = rest.get(patterns.saturating_add(2)..) else {
            return Err(line.unexpected("a row that ends in its visit patterns and its window"));
        };
        site.window =
            TimeWindow { open: open.quantity("the earliest time")?, close: close.quantity("the latest time")? };
    }
    Ok((site, point(x, y)?))
}
