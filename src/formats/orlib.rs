//! OR-Library's files of Christofides, Mingozzi and Toth (1979).

use super::error::{Fault, Result};
use super::scan::{lines, point};
use crate::model::{InstanceData, Rules, Site};

/// The route limit that stands for none.
const NO_LIMIT: f64 = 999_999.0;

/// Four numbers, then the depot's two.
pub(super) fn recognises(text: &str) -> bool {
    let widths = lines(text).take(20).skip_while(|line| !line.is_numeric()).map(|line| line.fields().take(5).count());
    widths.take(2).eq([4, 2])
}

pub(super) fn read(text: &str) -> Result<InstanceData> {
    let mut lines = lines(text);
    let header = "the customers, capacity, route limit and drop time";
    let first = lines.find(|line| line.is_numeric()).map_or_else(|| lines.require(header), Ok)?;
    let [customers, capacity, limit, drop_time] = first.split(header)?;
    // Cordeau's files start the same way, but go on with two numbers for each depot, then wide rows.
    let mut widths = lines.clone().take(20).map(|line| line.fields().take(5).count());
    if widths.clone().take(2).eq([2, 2]) && widths.find(|&width| width != 2) == Some(5) {
        return Err(Fault::unmodelled(first.number, "Cordeau's format", "several depots or days"));
    }
    let customers = customers.size("the number of customers")?;
    let service = drop_time.quantity("the drop time")?;
    let rules = Rules {
        capacity: Some(capacity.quantity("the capacity")?),
        max_length: Some(limit.quantity("the route limit")?).filter(|&limit| limit != NO_LIMIT && limit != 0.0),
        ..Rules::default()
    };

    let [x, y] = lines.require("the depot")?.split("the depot's x and y")?;
    let (mut sites, mut positions) = (vec![Site::default()], vec![point(x, y)?]);
    for customer in 1..=customers {
        let what = format_args!("x, y and demand of customer {customer} of {customers}");
        let [x, y, demand] = lines.require(what)?.split(what)?;
        positions.push(point(x, y)?);
        sites.push(Site { delivery: demand.quantity("the demand")?, service, ..Site::default() });
    }
    if let Some(line) = lines.find(|line| line.starts_with_number()) {
        return Err(line.unexpected(format_args!("the end of the file after {customers} customers")));
    }
    Ok(InstanceData { sites, positions: Some(positions), rules, ..InstanceData::default() })
}
