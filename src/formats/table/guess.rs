//! The first guess at a table's columns and depot.

use super::roles::{self, mentions, words};
use super::{Cell, Choices, Role, Row, Table};
use crate::formats::ReadOptions;
use crate::formats::error::{Fault, Result, quoted};
use crate::model::Overrides;

/// A row called just this is the depot.
const DEPOT_NAMES: &str = "depot deposito";
/// A row with one of these in its name is the depot if it has no demand; "Home Depot" may be a customer.
const DEPOT_HINTS: &str = "depot deposito warehouse armazem almacen bodega cd cedis centrodedistribuicao \
                           centrodedistribucion distributioncentre distributioncenter";

impl Table {
    pub(super) fn with_guess(mut self, overrides: &Overrides, options: &ReadOptions) -> Result<Self> {
        let mut choices = Choices { capacity: overrides.capacity, decimal: options.decimal, ..Choices::default() };
        for header in &options.ignored {
            choices.ignored.insert(self.column_called(header)?);
        }
        for (role, header) in &options.columns {
            choices.columns.insert(*role, self.column_called(header)?);
            // Having been told which column it is, we needn't ask about its rivals.
            choices.ignored.extend(self.candidates(*role));
        }
        let told_plane = choices.axes() == Some([Role::X, Role::Y]);
        for role in Role::ALL.into_iter().filter(|role| !(told_plane && role.is_angle())) {
            let free =
                self.candidates(role).filter(|&column| !choices.uses(column) && !choices.ignored.contains(&column));
            // Words name a place better than numbers do; for all else it is the other way round.
            if let Some(column) = free.min_by_key(|&column| self.numeric[column] == (role == Role::Name)) {
                choices.columns.entry(role).or_insert(column);
            }
        }
        if let Some(axes) = choices.axes() {
            choices.columns.retain(|role, _| !role.is_coordinate() || axes.contains(role));
        }
        choices.depot = match (&options.depot, &self.named_depots(&choices)[..]) {
            (Some(name), _) => Some(self.row_called(name, &choices)?),
            (None, []) => Some(0),
            (None, &[row]) => Some(row),
            (None, _) => None,
        };
        self.guess = choices;
        Ok(self)
    }

    /// The columns whose headers suggest `role`. One with no digit in it, such as "delivery address", is prose.
    fn candidates(&self, role: Role) -> impl Iterator<Item = usize> {
        let has_figure =
            |cell: &Cell| matches!(cell, Cell::Number(_)) || cell.text().contains(|c: char| c.is_ascii_digit());
        (0..self.headers.len()).filter(move |&column| {
            let header = &self.headers[column];
            // Demands that were never filled in must be reported, not taken for none.
            let forgotten = || role == Role::Demand && self.column(column).all(Cell::is_missing);
            Role::of(header) == Some(role)
                && roles::unmodelled(header).is_none()
                && (role == Role::Name || self.column(column).any(has_figure) || forgotten())
        })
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
        let labels: Vec<usize> =
            columns().filter(|&column| !self.numeric[column] && !ticks.contains(&column)).collect();
        let is_ticked = |cell: &Cell| mentions(&[cell.to_string().to_lowercase()], "1 x true yes sim si sí");
        let is_depot = |row: &Row| {
            let demand = choices.columns.get(&Role::Demand).and_then(|&column| row.cell(column).number(None));
            let says_so = |cell: &Cell| {
                let words = words(cell.text());
                mentions(&[words.concat()], DEPOT_NAMES)
                    || demand.unwrap_or(0.0) == 0.0 && mentions(&words, DEPOT_HINTS)
            };
            ticks.iter().any(|&column| is_ticked(row.cell(column)))
                || labels.iter().any(|&column| says_so(row.cell(column)))
        };
        (0..self.rows.len()).filter(|&row| is_depot(&self.rows[row])).collect()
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
