//! How to interpret a table, and what is still open.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::{self, Display};

use super::{Cell, DecimalMark, Role, Row, Table};
use crate::formats::Limit;
use crate::formats::error::quoted;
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
    /// The depot's row.
    pub depot: Option<usize>,
    /// A depot that has no row. It takes the place of `depot`.
    pub depot_at: Option<Point>,
    pub distances: Option<Distances>,
    pub capacity: Option<Limit<f64>>,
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

    pub fn has_loads(&self) -> bool {
        self.has(Role::Demand) || self.has(Role::Pickup)
    }

    /// A row's cell for `role`; blank if no column has that.
    pub(super) fn cell<'a>(&self, row: &'a Row, role: Role) -> &'a Cell {
        self.columns.get(&role).map_or(&Cell::Blank, |&column| row.cell(column))
    }

    /// The depot's row, unless the depot has none.
    pub(super) fn depot_row(&self) -> Option<usize> {
        self.depot.filter(|_| self.depot_at.is_none())
    }
}

/// Something to settle before a table can be imported. It displays as a sentence or two.
#[derive(Clone, Debug, PartialEq)]
pub enum Question {
    /// Neither x and y nor latitude and longitude have columns, and there is no matrix.
    Coordinates,
    /// Several matrices could give the distances.
    Distances {
        sources: Vec<String>,
    },
    /// A column that looks as if it mattered has no role: give it one, or ignore it.
    Column {
        column: usize,
        header: String,
        doubt: String,
    },
    /// A row that may be no place: keep it, or skip it. `label` reads "line 7".
    Row {
        line: usize,
        label: String,
        doubt: String,
    },
    /// Several rows are named as depots.
    Depot,
    Capacity,
    DecimalMark {
        line: usize,
        example: String,
    },
}

impl Question {
    /// How the command line settles it.
    pub fn flag(&self) -> String {
        match self {
            Self::Coordinates => {
                "--column x=HEADER --column y=HEADER, the same for latitude and longitude, or --matrix FILE".to_owned()
            }
            Self::Distances { .. } => "--matrix SHEET, or --matrix none".to_owned(),
            Self::Column { column, .. } => format!("--column ROLE={0} or --ignore {0}", column + 1),
            Self::Row { line, .. } => format!("--keep-line {line} or --skip-line {line}"),
            Self::Depot => "--depot NAME|ROW, which makes the others customers".to_owned(),
            Self::Capacity => "--capacity Q, or --capacity unlimited".to_owned(),
            Self::DecimalMark { .. } => "--decimal point or --decimal comma".to_owned(),
        }
    }
}

impl Display for Question {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Coordinates => write!(out, "Which columns hold the coordinates?"),
            Self::Distances { sources } => write!(out, "Which of {} holds the distances?", sources.join(" and ")),
            Self::Column { header, doubt, .. } => write!(out, "What is the column {}? {doubt}.", quoted(header)),
            Self::Row { label, doubt, .. } => write!(out, "Is {label} a place to visit? {doubt}."),
            Self::Depot => write!(out, "Which row is the depot? Petals does not model several depots."),
            Self::Capacity => write!(out, "What is the capacity of a vehicle?"),
            Self::DecimalMark { line, example } => {
                write!(out, "Does {} on line {line} have a decimal mark or a thousands separator?", quoted(example))
            }
        }
    }
}

impl Table {
    /// What `choices` leave open. It reads every row, so ask when they change and not on every frame.
    pub fn questions(&self, choices: &Choices) -> Vec<Question> {
        let mut questions = Vec::new();
        if choices.distances.is_none() && !self.matrices.is_empty() {
            questions.push(Question::Distances { sources: self.matrices().flatten().map(quoted).collect() });
        } else if choices.axes().is_none() && self.matrix(choices).is_none() {
            questions.push(Question::Coordinates);
        } else {
            questions.extend(self.doubtful_columns(choices));
            questions.extend(self.doubtful_rows(choices));
        }
        let depot = choices.depot.and_then(|row| self.rows.get(row));
        if choices.depot_at.is_none() && depot.is_none_or(|row| choices.skipped.contains(&row.line)) {
            questions.push(Question::Depot);
        }
        if choices.has_loads() && choices.capacity.is_none() && !choices.has(Role::Capacity) {
            questions.push(Question::Capacity);
        }
        if self.decimal_mark(choices).is_none() {
            let doubtful = self.quantities(choices).find(|(_, cell)| cell.doubtful_mark().is_some());
            questions.extend(doubtful.map(|(line, cell)| Question::DecimalMark { line, example: cell.to_string() }));
        }
        questions
    }

    /// The cells in use whose marks could separate thousands, with their lines.
    fn quantities<'a>(&'a self, choices: &'a Choices) -> impl Iterator<Item = (usize, &'a Cell)> {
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
        unanimous.or_else(|| (self.comma_separated && !has_commas()).then_some(DecimalMark::Point))
    }
}
