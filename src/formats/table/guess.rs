//! The first guess at a table's columns and depot.

use strum::VariantArray;

use super::cell::count_up;
use super::places::Degrees;
use super::read::NO_MATRIX;
use super::roles::{self, mentions, words};
use super::{Cell, Choices, Contents, Distances, Role, Row, Table};
use crate::formats::error::{Fault, Result, quoted};

/// A row called just this is the depot.
const DEPOT_NAMES: &str = "depot deposito";
/// A row with one of these in its name is the depot if it has no demand; "Home Depot" may be a customer.
const DEPOT_HINTS: &str = "depot deposito warehouse armazem almacen bodega cd cedis centrodedistribuicao \
                           centrodedistribucion distributioncentre distributioncenter 配送中心 物流中心 仓库 车场";
/// A column that counts this far is no coordinate.
const UNMISTAKABLE_COUNT: usize = 6;
/// The columns of Solomon's files, after the customer's number.
const SOLOMON: [Role; 6] = [Role::X, Role::Y, Role::Demand, Role::Earliest, Role::Latest, Role::Service];

impl Table {
    pub(super) fn first_guess(&self) -> Result<Choices> {
        let mut choices = self.told_choices()?;
        let told_axes = choices.columns.keys().any(|role| role.is_coordinate());
        if self.has_headers {
            self.guess_by_headers(&mut choices);
        } else if !told_axes {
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
        choices.depot = match (&self.options().depot.row, &self.named_depots(&choices)[..]) {
            (Some(name), _) => Some(self.row_called(name, &choices)?),
            (None, []) => self.rows.iter().position(|row| !choices.skipped.contains(&row.line)),
            (None, &[row]) => Some(row),
            (None, _) => None,
        };
        Ok(choices)
    }

    /// What the user's options settle.
    fn told_choices(&self) -> Result<Choices> {
        let options = self.options();
        let mut choices = Choices {
            capacity: self.origin.overrides.capacity,
            decimal: options.decimal,
            depot_at: options.depot.place,
            skipped: options.ignored.skipped_lines.iter().copied().collect(),
            kept: options.ignored.kept_lines.iter().copied().collect(),
            ..Choices::default()
        };
        if let Some(line) = choices.skipped.iter().chain(&choices.kept).find(|&&line| self.row_on(line).is_none()) {
            return Err(Fault::new(format!("{} {line} is not one of the table's places", self.line_word())));
        }
        for header in &options.ignored.columns {
            choices.ignored.insert(self.column_called(header)?);
        }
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

    /// A bare list has x and y, perhaps after a name or a number, and perhaps before a demand.
    fn guess_by_order(&self, choices: &mut Choices) {
        let is_filled = |&column: &usize| choices.is_free(column) && self.kinds[column] != Contents::Empty;
        let mut columns: Vec<usize> = (0..self.headers.len()).filter(is_filled).collect();
        let names = columns.iter().copied().find(|&column| self.kinds[column] == Contents::Words);
        columns.retain(|&column| self.kinds[column] == Contents::Numbers);
        let numbers = |column: usize| self.kept_rows(choices).map(move |row| row.cell(column));
        // A few points may lie at x = 0, 1, 2 by chance. Many such rows are a numbered list of something else.
        let may_be_numbered = columns.len() > 2 || columns.len() == 2 && self.rows.len() >= UNMISTAKABLE_COUNT;
        if may_be_numbered && count_up(numbers(columns[0])) {
            columns.remove(0);
        }
        let roles = match columns[..] {
            [_, _] => &SOLOMON[..2],
            // The third is asked about: it is a demand only if the first place is a depot.
            [_, _, third] if self.rows[0].cell(third).is_zero() => &SOLOMON[..2],
            [_, _, demand, ready, due, _] if self.is_solomon(demand, ready, due) => &SOLOMON[..],
            _ => &[],
        };
        for (role, column) in roles.iter().copied().zip(columns).chain(names.map(|column| (Role::Name, column))) {
            choices.columns.entry(role).or_insert(column);
        }
    }

    fn is_solomon(&self, demand: usize, ready: usize, due: usize) -> bool {
        let is_window = |row: &Row| row.cell(ready).number(None) < row.cell(due).number(None);
        self.rows[0].cell(demand).is_zero() && self.rows.iter().all(is_window)
    }

    /// `None` where several matrices could be meant.
    fn guess_distances(&self) -> Option<Distances> {
        match self.options().sheet.matrix.as_deref() {
            Some(NO_MATRIX) => Some(Distances::Coordinates),
            Some(name) => self.matrix_called(name).map(Distances::Matrix),
            None => match &self.matrices[..] {
                [] => Some(Distances::Coordinates),
                [first, others @ ..] => (first.source.is_none() || others.is_empty()).then_some(Distances::Matrix(0)),
            },
        }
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

    /// Whether a column is headed "depot" or "is depot", and so ticks the depot's row.
    pub(super) fn marks_depot(&self, column: usize) -> bool {
        matches!(&*words(&self.headers[column]).concat(), "depot" | "isdepot" | "deposito")
    }

    /// The rows that say they are depots.
    pub(super) fn named_depots(&self, choices: &Choices) -> Vec<usize> {
        let columns =
            || (0..self.headers.len()).filter(|column| !choices.ignored.contains(column) || choices.uses(*column));
        let ticks: Vec<usize> = columns().filter(|&column| self.marks_depot(column)).collect();
        let labels: Vec<usize> = columns().filter(|column| !ticks.contains(column)).collect();
        let is_ticked = |cell: &Cell| mentions(&[cell.to_string().to_lowercase()], "1 x true yes sim si sí");
        let is_kept = |row: &Row| !choices.skipped.contains(&row.line);
        let is_depot = |row: &Row| {
            let demand = choices.cell(row, Role::Demand).number(None);
            let says_so = |cell: &Cell| {
                if !cell.text().contains(char::is_alphabetic) {
                    return false;
                }
                let words = words(cell.text());
                mentions(&[words.concat()], DEPOT_NAMES)
                    || demand.unwrap_or(0.0) == 0.0 && mentions(&words, DEPOT_HINTS)
            };
            ticks.iter().any(|&column| is_ticked(row.cell(column)))
                || labels.iter().any(|&column| says_so(row.cell(column)))
        };
        (0..self.rows.len()).filter(|&row| is_kept(&self.rows[row]) && is_depot(&self.rows[row])).collect()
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
