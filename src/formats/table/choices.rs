//! How to interpret a table, and what is still open.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::{self, Display};

use super::{Cell, DecimalMark, Role, Table, roles};
use crate::formats::error::quoted;
use crate::model::Limit;

/// Everything about a table that the user may change. Rows and columns count from 0.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Choices {
    pub columns: BTreeMap<Role, usize>,
    /// Columns that the user has agreed to leave out.
    pub ignored: BTreeSet<usize>,
    /// The depot's row.
    pub depot: Option<usize>,
    pub capacity: Option<Limit<f64>>,
    /// Needed only where the numbers themselves don't show it.
    pub decimal: Option<DecimalMark>,
}

impl Choices {
    /// The roles that give x and y: longitude and latitude where both have a column.
    pub(super) fn axes(&self) -> Option<[Role; 2]> {
        let pairs = [[Role::Longitude, Role::Latitude], [Role::X, Role::Y]];
        pairs.into_iter().find(|pair| pair.iter().all(|role| self.columns.contains_key(role)))
    }

    pub(super) fn uses(&self, column: usize) -> bool {
        self.columns.values().any(|&used| used == column)
    }

    pub(super) fn has_loads(&self) -> bool {
        self.columns.contains_key(&Role::Demand) || self.columns.contains_key(&Role::Pickup)
    }
}

/// Something to settle before a table can be imported. It displays as a sentence or two.
#[derive(Clone, Debug, PartialEq)]
pub enum Question {
    /// Neither x and y nor latitude and longitude have columns.
    Coordinates,
    /// A column that looks as if it mattered has no role: give it one, or ignore it.
    Column {
        column: usize,
        header: String,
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
                "--column x=HEADER --column y=HEADER, or the same for latitude and longitude".to_owned()
            }
            Self::Column { column, .. } => format!("--column ROLE={0} or --ignore {0}", column + 1),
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
            Self::Column { header, doubt, .. } => write!(out, "What is the column {}? {doubt}.", quoted(header)),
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
        if choices.axes().is_none() {
            questions.push(Question::Coordinates);
        } else {
            let unused =
                (0..self.headers.len()).filter(|column| !choices.uses(*column) && !choices.ignored.contains(column));
            questions.extend(unused.filter_map(|column| {
                let doubt = self.doubt(column, choices)?;
                Some(Question::Column { column, header: self.headers[column].clone(), doubt })
            }));
        }
        if choices.depot.is_none_or(|row| row >= self.rows.len()) {
            questions.push(Question::Depot);
        }
        if choices.has_loads() && choices.capacity.is_none() && !choices.columns.contains_key(&Role::Capacity) {
            questions.push(Question::Capacity);
        }
        if self.decimal_mark(choices).is_none() {
            let doubtful = self.quantities(choices).find(|(_, cell)| cell.doubtful_mark().is_some());
            questions.extend(doubtful.map(|(line, cell)| Question::DecimalMark { line, example: cell.to_string() }));
        }
        questions
    }

    /// Why leaving a column out could give a wrong answer.
    fn doubt(&self, column: usize, choices: &Choices) -> Option<String> {
        let header = &self.headers[column];
        if !self.numeric[column] || self.marks_depot(column) {
            return None;
        }
        if let Some(feature) = roles::unmodelled(header) {
            return Some(format!("It seems to mean {feature}, which Petals does not model"));
        }
        match Role::of(header) {
            Some(Role::Name) => None,
            Some(role) if role.is_coordinate() && !choices.columns.contains_key(&role) => None,
            Some(role) => Some(format!("It could be the {}, for which only one column counts", role.name())),
            None if choices.has_loads() || self.is_counter(column) => None,
            None => Some("It holds numbers, and no column is known to be the demand".to_owned()),
        }
    }

    /// The cells in use whose marks could separate thousands, with their lines.
    fn quantities<'a>(&'a self, choices: &'a Choices) -> impl Iterator<Item = (usize, &'a Cell)> {
        let columns = choices.columns.iter().filter(|(role, _)| **role != Role::Name && !role.is_angle());
        columns.flat_map(|(_, &column)| self.rows.iter().map(move |row| (row.line, row.cell(column))))
    }

    /// The user's choice, or else the one mark that the table's numbers point to.
    pub(super) fn decimal_mark(&self, choices: &Choices) -> Option<DecimalMark> {
        let mut shown = Vec::new();
        for (&role, &column) in choices.columns.iter().filter(|(role, _)| **role != Role::Name) {
            // Coordinates that all have three decimals are not all in the thousands.
            let marked = |cell: &Cell| cell.apparent_mark().is_some() || cell.number(None) == Some(0.0);
            let decimals = role.is_angle() || role.is_coordinate() && self.column(column).all(marked);
            let telling = self.column(column).filter(|cell| decimals || cell.doubtful_mark().is_none());
            shown.extend(telling.filter_map(Cell::apparent_mark));
        }
        let unanimous = shown.first().copied().filter(|first| shown.iter().all(|mark| mark == first));
        // A quoted "1,234" in a file of commas stays open: either kind of spreadsheet writes that.
        let has_commas = || self.quantities(choices).any(|(_, cell)| cell.text().contains(','));
        choices.decimal.or(unanimous).or_else(|| (self.comma_separated && !has_commas()).then_some(DecimalMark::Point))
    }
}
