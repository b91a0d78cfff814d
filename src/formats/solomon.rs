//! The time-window files of Solomon (1987) and of Gehring and Homberger (1999).

use super::error::{Fault, Result};
use super::scan::{Line, lines, point, room_for_another};
use crate::model::{InstanceData, Objective, Rules, Site, TimeWindow};

const FLEET: &str = "the number of vehicles and their capacity";
const ROW: &str = "7 numbers: customer, x, y, demand, ready time, due date and service time";

fn starts_with(line: Line, word: &str) -> bool {
    line.fields().next().is_some_and(|field| field.is(word))
}

/// The line that announces the fleet, with or without its numbers.
fn is_fleet_heading(line: Line) -> bool {
    let mut words = line.fields();
    starts_with(line, "number") && words.nth(1).is_some_and(|word| word.is("capacity"))
        || starts_with(line, "vehicle") && words.nth(1).is_none_or(|word| word.is("number"))
}

pub(super) fn recognises(text: &str) -> bool {
    lines(text).take(20).any(is_fleet_heading)
}

pub(super) fn read(text: &str) -> Result<InstanceData> {
    let mut lines = lines(text);
    let name = lines.by_ref().take_while(|&line| !is_fleet_heading(line)).last().map_or("", |line| line.text);
    let mut lines = lines.skip_while(|line| !line.starts_with_number());
    let fleet = lines.next().ok_or_else(|| Fault::new(format!("expected {FLEET}, found the end of the file")))?;
    let [vehicles, capacity] = fleet.split(FLEET)?;
    let rules = Rules {
        objective: Objective::Fleet,
        vehicles: Some(vehicles.whole("the number of vehicles")?),
        capacity: Some(capacity.quantity("the capacity")?),
        ..Rules::default()
    };

    let (mut sites, mut positions, mut first) = (Vec::new(), Vec::new(), None);
    for line in lines.skip_while(|line| !line.starts_with_number()).take_while(|&line| !starts_with(line, "eof")) {
        room_for_another(sites.len(), line.number)?;
        if line.is_numeric() && line.fields().take(10).count() == 9 {
            return Err(Fault::unmodelled(line.number, "a row of 9 numbers", "paired requests"));
        }
        let [id, x, y, demand, ready, due, service] = line.split(ROW)?;
        let number = id.whole("the customer")?;
        let next = *first.get_or_insert(number.min(1)) + sites.len();
        if number != next {
            return Err(id.unexpected(format_args!("customer {next}")));
        }
        positions.push(point(x, y)?);
        sites.push(Site {
            delivery: demand.quantity("the demand")?,
            window: TimeWindow { open: ready.quantity("the ready time")?, close: due.quantity("the due date")? },
            service: service.quantity("the service time")?,
            ..Site::default()
        });
    }
    Ok(InstanceData { name: name.to_owned(), sites, positions: Some(positions), rules, ..InstanceData::default() })
}
