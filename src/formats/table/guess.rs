//! The first guess at a table's columns.

use strum::VariantArray;

use super::places::Degrees;
use super::read::NO_MATRIX;
use super::roles::{self, words};
use super::{Cell, Choices, Contents, Distances, Role, Table};
use crate::formats::error::{Fault, Result, quoted};

impl Table {
    pub(super) fn first_guess(&self) -> Result<Choices> {
        let mut choices = self.told_choices()?;
        let told_axes = choices.columns.keys().any(|role| role.is_coordinate());
        choices.is_on_a_plane = choices.axes() == Some([Role::X, Role::Y]);
        self.guess_by_headers(&mut choices);
        if !told_axes && choices.axes().is_none() && self.matrices().all(|source| source.is_some()) {
            self.guess_by_order(&mut choices);
        }
        if let Some(axes) = choices.axes() {
            choices.columns.retain(|role, _| !role.is_coordinate() || axes.contains(role));
        }
        if !told_axes && let Degrees::Surely(role_of_x) = self.degrees_under_x_and_y(&choices) {
            let role_of_y = if role_of_x == Role::Latitude { Role::Longitude } else { Role::Latitude };
            for (plane, angle) in [(Role::X, role_of_x), (Role::Y, role_of_y)] {
                let column = choices.columns.remove(&plane);
                choices.columns.extend(column.map(|column| (angle, column)));
            }
        }
        choices.distances = self.guess_distances();
        if let Some(name) = &self.options().depot.row {
            choices.depot = Some(self.row_called(name, &choices)?);
        }
        if let Some(depot) =
            self.depot_row(&choices).filter(|&depot| self.is_return(self.rows.len() - 1, depot, &choices))
        {
            let last = self.rows[self.rows.len() - 1].line;
            choices.depot = Some(depot);
            choices.skipped.extend((!choices.kept.contains(&last)).then_some(last));
        }
        Ok(choices)
    }

    /// What the user's options settle.
    fn told_choices(&self) -> Result<Choices> {
        let options = self.options();
        let mut choices = Choices {
            capacity: self.origin.overrides.capacity,
            speed: self.origin.overrides.speed.or(self.stated.speed),
            time_unit: options.time_unit,
            decimal: options.decimal,
            depot_at: options.depot.place,
            skipped: options.ignored.skipped_lines.iter().copied().collect(),
            kept: options.ignored.kept_lines.iter().copied().collect(),
            ..Choices::default()
        };
        let is_unknown = |line: usize| self.row_on(line).is_none() && self.around.iter().all(|row| row.line != line);
        if let Some(line) = choices.skipped.iter().chain(&choices.kept).find(|&&line| is_unknown(line)) {
            return Err(Fault::new(format!("{} {line} is not one of the table's places", self.line_word())));
        }
        for header in &options.ignored.columns {
            match self.column_called(header) {
                Ok(column) => _ = choices.ignored.insert(column),
                Err(fault) if !self.has_part_called(header) => return Err(fault),
                Err(_) => {}
            }
            choices.ignored_parts.insert(header.to_lowercase());
        }
        choices.ignored_parts.extend(choices.skipped.iter().map(|line| format!("line {line}")));
        for (role, header) in &options.columns {
            choices.columns.insert(*role, self.column_called(header)?);
            // Having been told which column it is, we needn't ask about its rivals.
            choices.ignored.extend(self.candidates(*role));
        }
        Ok(choices)
    }

    fn guess_by_headers(&self, choices: &mut Choices) {
        let told_plane = choices.axes() == Some([Role::X, Role::Y]);
        for role in Role::VARIANTS.iter().copied().filter(|role| !(told_plane && role.is_angle())) {
            let free = self.candidates(role).filter(|&column| choices.is_free(column));
            // Words name a place better than numbers do; for all else it is the other way round.
            let is_unlikely = |&column: &usize| (self.kinds[column] == Contents::Words) != (role == Role::Name);
            if let Some(column) = free.min_by_key(is_unlikely) {
                choices.columns.entry(role).or_insert(column);
            }
        }
    }

    /// `None` where several matrices could be meant.
    fn guess_distances(&self) -> Option<Distances> {
        match self.options().sheet.matrix.as_deref() {
            Some(NO_MATRIX) => Some(Distances::Coordinates),
            Some(name) => self.matrix_called(name).map(Distances::Matrix),
            None if self.matrices.is_empty() => Some(Distances::Coordinates),
            None if self.matrices.len() == 1 => Some(Distances::Matrix(0)),
            None => {
                let mut of_distances = (0..self.matrices.len()).filter(|&index| !self.matrices[index].holds_times);
                let first = of_distances.next()?;
                let is_a_sheet_of_its_own = self.matrices[first].source.is_none() && self.sheets.len() > 1;
                (of_distances.next().is_none() || is_a_sheet_of_its_own).then_some(Distances::Matrix(first))
            }
        }
    }

    fn has_part_called(&self, name: &str) -> bool {
        let name = name.to_lowercase();
        let is_unread = self.stated.unread.iter().any(|unread| unread.key.to_lowercase() == name);
        is_unread || self.matrix_called(&name).is_some() || name == "format" || name.starts_with("line ")
    }

    /// The columns whose headers suggest `role`. One with no digit in it, such as "delivery address", is prose.
    fn candidates(&self, role: Role) -> impl Iterator<Item = usize> {
        let has_figure = |cell: &Cell| {
            matches!(cell, Cell::Number(_)) || cell.is_broken() || cell.text().contains(|c: char| c.is_ascii_digit())
        };
        (0..self.headers.len()).filter(move |&column| {
            // Demands that were never filled in must be reported, not taken for none.
            let forgotten = role == Role::Demand && self.kinds[column] == Contents::Empty;
            self.suggested_role(column) == Some(role)
                && (role == Role::Name || forgotten || self.column(column).any(has_figure))
        })
    }

    /// The header's role, as far as the values bear it out.
    fn suggested_role(&self, column: usize) -> Option<Role> {
        let header = &self.headers[column];
        let role = Role::of(header).filter(|_| roles::unmodelled(header).is_none())?;
        match self.kinds[column] {
            Contents::Windows if role.is_time() && role != Role::Service => Some(Role::Window),
            Contents::Numbers | Contents::Times if role == Role::Window => None,
            Contents::Times | Contents::Windows if role.is_load() => None,
            Contents::Dates if role != Role::Name => None,
            Contents::Words if role == Role::Window && self.holds_ranges(column) => Some(role),
            _ => Some(role),
        }
    }

    fn column_called(&self, name: &str) -> Result<usize> {
        let by_header = self.headers.iter().position(|header| header == name || is_called(header, name));
        by_header.or_else(|| ordinal(name, self.headers.len())).ok_or_else(|| {
            Fault::new(format!(
                "there is no column {}; the headers are {}",
                quoted(name),
                self.listed(0..self.headers.len())
            ))
        })
    }

    fn row_called(&self, name: &str, choices: &Choices) -> Result<usize> {
        let by_name =
            || self.column(*choices.columns.get(&Role::Name)?).position(|cell| is_called(&cell.to_string(), name));
        ordinal(name, self.rows.len()).or_else(by_name).ok_or_else(|| {
            Fault::new(format!(
                "--depot {} is neither a name in the table nor a row from 1 to {}",
                quoted(name),
                self.rows.len()
            ))
        })
    }

    pub(super) fn listed(&self, columns: impl Iterator<Item = usize>) -> String {
        columns.map(|column| quoted(&self.headers[column])).collect::<Vec<_>>().join(", ")
    }
}

fn is_called(label: &str, name: &str) -> bool {
    let wanted = words(name);
    !wanted.is_empty() && words(label) == wanted
}

/// A number from 1 to `count`, as an index.
fn ordinal(text: &str, count: usize) -> Option<usize> {
    text.trim().parse::<usize>().ok().filter(|number| (1..=count).contains(number)).map(|number| number - 1)
}
