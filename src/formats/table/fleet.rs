//! The fleet that a file states: under keys, or in a line of bare counts such as `16 3 90`.

use super::{Choices, Role, Table};

#[derive(Debug, Default)]
pub(super) struct Fleet {
    pub capacity: Option<f64>,
    pub vehicles: Option<usize>,
    /// What was taken from bare numbers.
    pub note: Option<String>,
    /// The bare numbers that are neither, with their lines.
    pub unexplained: Vec<(f64, usize)>,
}

impl Table {
    /// A bare number is the capacity if it alone could carry each load. A second is the number of vehicles if those
    /// could carry them all.
    pub(super) fn fleet(&self, choices: &Choices) -> Fleet {
        let mut spare = self.stated.spare.clone();
        spare.retain(|(_, line)| !choices.skipped.contains(line));
        let stated = Fleet { capacity: self.stated.capacity, vehicles: self.stated.vehicles, ..Fleet::default() };
        if spare.is_empty() || stated.capacity.is_some() || choices.has(Role::Capacity) {
            return Fleet { unexplained: spare, ..stated };
        }
        let heaviest = self.heaviest_load(choices);
        let total: f64 = self.loads(choices, Role::Demand).sum();
        spare.sort_by(|a, b| b.0.total_cmp(&a.0));
        let carries = |capacity: f64| heaviest > 0.0 && capacity >= heaviest;
        match spare[..] {
            [(capacity, line)] if carries(capacity) => {
                let note = format!("The {capacity} on line {line} was read as the capacity; --capacity sets another.");
                Fleet { capacity: Some(capacity), note: Some(note), ..stated }
            }
            [(capacity, line), (vehicles, _)]
                if carries(capacity)
                    && !carries(vehicles)
                    && vehicles.fract() == 0.0
                    && vehicles * capacity >= total =>
            {
                let note = format!(
                    "The counts from line {line} were read as a fleet of at most {vehicles} with a capacity of {capacity}; \
                     --vehicles and --capacity set others."
                );
                Fleet {
                    capacity: Some(capacity),
                    vehicles: Some(vehicles as usize),
                    note: Some(note),
                    unexplained: Vec::new(),
                }
            }
            _ => Fleet { unexplained: spare, ..stated },
        }
    }

    pub(super) fn heaviest_load(&self, choices: &Choices) -> f64 {
        self.loads(choices, Role::Demand).chain(self.loads(choices, Role::Pickup)).fold(0.0, f64::max)
    }

    fn loads<'a>(&'a self, choices: &'a Choices, role: Role) -> impl Iterator<Item = f64> {
        let rows = self.kept_rows(choices).filter(move |_| choices.has(role));
        rows.filter_map(move |row| choices.cell(row, role).number(choices.decimal))
    }
}
