//! How to interpret a table.

use std::collections::{BTreeMap, BTreeSet};

use super::{Cell, DecimalMark, Role, Row, Table, TimeUnit};
use crate::formats::Limit;
use crate::model::Point;

/// Everything about a table that the user may change. Rows and columns count from 0, and lines from 1.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Choices {
    pub columns: BTreeMap<Role, usize>,
    /// Columns that the user has agreed to leave out.
    pub ignored: BTreeSet<usize>,
    /// The lines of rows that the user has agreed to leave out.
    pub skipped: BTreeSet<usize>,
    /// The lines of doubtful rows that the user vouches for.
    pub kept: BTreeSet<usize>,
    /// The keys, in lower case, of the unread parts of the file that the user has agreed to leave out.
    pub ignored_parts: BTreeSet<String>,
    /// Whether the user has said that x and y are no degrees.
    pub is_on_a_plane: bool,
    /// The depot's row, if the user has chosen it.
    pub depot: Option<usize>,
    /// A depot that has no row. It takes the place of `depot`.
    pub depot_at: Option<Point>,
    pub distances: Option<Distances>,
    pub capacity: Option<Limit<f64>>,
    pub speed: Option<f64>,
    /// Of the times that are bare numbers.
    pub time_unit: Option<TimeUnit>,
    /// Needed only where the numbers themselves don't show it.
    pub decimal: Option<DecimalMark>,
}

/// Where the distances come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Distances {
    Coordinates,
    /// One of [`Table::matrices`].
    Matrix(usize),
}

impl Choices {
    /// The roles that give x and y: longitude and latitude where both have a column.
    pub(super) fn axes(&self) -> Option<[Role; 2]> {
        let pairs = [[Role::Longitude, Role::Latitude], [Role::X, Role::Y]];
        pairs.into_iter().find(|pair| pair.iter().all(|&role| self.has(role)))
    }

    pub fn in_degrees(&self) -> bool {
        self.has(Role::Longitude) && self.has(Role::Latitude)
    }

    pub(super) fn has(&self, role: Role) -> bool {
        self.columns.contains_key(&role)
    }

    pub(super) fn uses(&self, column: usize) -> bool {
        self.columns.values().any(|&used| used == column)
    }

    /// Whether a column has neither a role nor the user's leave to go without.
    pub(super) fn is_free(&self, column: usize) -> bool {
        !self.uses(column) && !self.ignored.contains(&column)
    }

    pub fn has_times(&self) -> bool {
        self.columns.keys().any(|role| role.is_time())
    }

    pub fn has_loads(&self) -> bool {
        self.has(Role::Demand) || self.has(Role::Pickup)
    }

    /// A row's cell for `role`; blank if no column has that.
    pub(super) fn cell<'a>(&self, row: &'a Row, role: Role) -> &'a Cell {
        self.columns.get(&role).map_or(&Cell::Blank, |&column| row.cell(column))
    }
}

impl Table {
    /// The depot's row: the user's choice, or else the one that the evidence points to. A depot may have none.
    pub fn depot_row(&self, choices: &Choices) -> Option<usize> {
        let row = choices.depot.or_else(|| self.evident_depot(choices)).filter(|_| choices.depot_at.is_none())?;
        self.rows.get(row).filter(|row| !choices.skipped.contains(&row.line)).map(|_| row)
    }

    /// The cells in use whose marks could separate thousands, with their lines.
    pub(super) fn quantities<'a>(&'a self, choices: &'a Choices) -> impl Iterator<Item = (usize, &'a Cell)> {
        let columns = choices.columns.iter().filter(|(role, _)| **role != Role::Name && !role.is_angle());
        let facts =
            columns.flat_map(|(_, &column)| self.kept_rows(choices).map(move |row| (row.line, row.cell(column))));
        facts.chain(self.matrix(choices).into_iter().flat_map(|matrix| matrix.cells()))
    }

    /// The user's choice, or else the one mark that the table's numbers point to.
    pub(super) fn decimal_mark(&self, choices: &Choices) -> Option<DecimalMark> {
        if choices.decimal.is_some() {
            return choices.decimal;
        }
        let is_telling = |cell: &&Cell| cell.doubtful_mark().is_none() && cell.is_number();
        let mut shown = Vec::new();
        for (&role, &column) in choices.columns.iter().filter(|(role, _)| **role != Role::Name) {
            // Coordinates that all have three decimals are not all in the thousands.
            let marked = |cell: &Cell| cell.apparent_mark().is_some() || cell.is_zero();
            let decimals = role.is_angle() || role.is_coordinate() && self.column(column).all(marked);
            shown.extend(
                self.column(column).filter(|cell| decimals || is_telling(cell)).filter_map(Cell::apparent_mark),
            );
        }
        let distances = self.matrix(choices).into_iter().flat_map(|matrix| matrix.cells()).map(|(_, cell)| cell);
        shown.extend(distances.filter(is_telling).filter_map(Cell::apparent_mark));
        let unanimous = shown.first().copied().filter(|first| shown.iter().all(|mark| mark == first));
        // A quoted "1,234" in a file of commas stays open: either kind of spreadsheet writes that.
        let has_commas = || self.quantities(choices).any(|(_, cell)| cell.text().contains(','));
        unanimous.or_else(|| (self.delimiter == Some(b',') && !has_commas()).then_some(DecimalMark::Point))
    }
}
