//! Tables of places and of distances: delimited text, workbooks and GeoJSON. They say less than an instance needs,
//! so reading one has three steps: guess, let the user settle what is open, and import.
//!
//! Follow a file through them. `read` makes a `grid` of `cell`s from `delimited` text, a `workbook` (see `sheets`)
//! or `geojson`, and finds the table's `body` and any `matrix`. `guess` gives the columns their `roles` and looks
//! at the `places`. `choices` holds what is settled, while `doubtful_columns` and `doubtful_rows` find what to ask.
//! `import` builds the instance, reading `units`, `time` and `windows`, and `notes` says what it assumed.

mod body;
mod cell;
mod choices;
mod delimited;
mod doubtful_columns;
mod doubtful_rows;
mod geojson;
mod grid;
mod guess;
mod import;
mod matrix;
mod notes;
mod places;
mod read;
mod roles;
mod sheets;
mod time;
mod units;
mod windows;
mod workbook;

use std::sync::Arc;

use self::cell::Cell;
pub use self::cell::DecimalMark;
pub use self::choices::{Choices, Distances, Question};
pub(super) use self::delimited::{check_length, delimiter};
use self::grid::Row;
use self::matrix::Matrix;
pub(super) use self::read::Origin;
pub use self::roles::Role;
pub(super) use self::workbook::is_workbook;
use super::{Format, ReadOptions};

/// A column is judged by this many of its values.
const SAMPLED_VALUES: usize = 1000;

/// A table that has been read but not yet interpreted.
#[derive(Clone, Debug)]
pub struct Table {
    origin: Arc<Origin>,
    format: Format,
    /// With commas between its cells, a table's points are decimal points.
    comma_separated: bool,
    has_headers: bool,
    headers: Vec<String>,
    units: Vec<String>,
    rows: Vec<Row>,
    kinds: Vec<Contents>,
    /// Those that could give the distances.
    matrices: Vec<Matrix>,
    /// Of a workbook: the one that was read, then the others.
    sheets: Vec<String>,
    notes: Vec<String>,
    guess: Box<Choices>,
}

/// What most of a column's values are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Contents {
    Empty,
    Numbers,
    /// Of day, with or without a date.
    Times,
    /// Two times of day in one cell.
    Windows,
    Dates,
    Words,
}

impl Contents {
    fn of<'a>(cells: impl Iterator<Item = &'a Cell>) -> Self {
        let values: Vec<&Cell> = cells.filter(|cell| !cell.is_missing()).take(SAMPLED_VALUES).collect();
        let most = |holds: fn(&Cell) -> bool| 2 * values.iter().filter(|cell| holds(cell)).count() > values.len();
        let has_times = values.iter().any(|cell| cell.is_time_of_day());
        if values.is_empty() {
            Self::Empty
        } else if has_times && most(|cell| cell.is_time_of_day() || cell.is_number() || cell.moment().is_some()) {
            Self::Times
        } else if most(|cell| cell.is_number() || cell.is_broken()) {
            Self::Numbers
        } else if most(|cell| cell.ends().is_some_and(|ends| ends.iter().any(Cell::is_time_of_day))) {
            Self::Windows
        } else if most(|cell| cell.moment().is_some()) {
            Self::Dates
        } else {
            Self::Words
        }
    }
}

impl Table {
    pub fn format(&self) -> Format {
        self.format
    }

    pub fn headers(&self) -> &[String] {
        &self.headers
    }

    /// The rows below the headers, with a cell for each header. Take as many as a preview needs.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = Vec<String>> {
        (0..self.rows.len()).map(|row| self.row(row))
    }

    /// One of the [`rows`](Self::rows).
    pub fn row(&self, row: usize) -> Vec<String> {
        (0..self.headers.len()).map(|column| self.rows[row].cell(column).to_string()).collect()
    }

    /// Where a row is in the file.
    pub fn line_of(&self, row: usize) -> usize {
        self.rows[row].line
    }

    /// The row that is on a line of the file, if one is.
    pub fn row_on(&self, line: usize) -> Option<usize> {
        self.rows.binary_search_by_key(&line, |row| row.line).ok()
    }

    /// What the file's rows are counted in: "line", or "feature" in GeoJSON.
    pub fn line_word(&self) -> &'static str {
        if self.format == Format::GeoJson { "feature" } else { "line" }
    }

    /// A workbook's sheets, starting with the one that was read.
    pub fn sheets(&self) -> &[String] {
        &self.sheets
    }

    /// Where each matrix that could give the distances is: a sheet, a file, or `None` for the table itself.
    pub fn matrices(&self) -> impl Iterator<Item = Option<&str>> {
        self.matrices.iter().map(|matrix| matrix.source.as_deref())
    }

    /// The first `count` distances from a row's place, each under the name of the other, if the table is a matrix.
    pub fn distances_from(&self, row: usize, count: usize) -> Vec<(String, String)> {
        let Some(matrix) = self.matrices.iter().find(|matrix| matrix.source.is_none()) else { return Vec::new() };
        (0..matrix.size().min(count)).map(|to| (matrix.name(to), matrix.cell(row, to).1.to_string())).collect()
    }

    /// The path or the name that it was opened by.
    pub fn file(&self) -> &str {
        &self.origin.file
    }

    /// Whether the file's encoding is beyond doubt.
    pub fn is_utf8(&self) -> bool {
        self.origin.is_utf8
    }

    /// What it was read with.
    pub fn options(&self) -> &ReadOptions {
        &self.origin.options
    }

    /// What the headers, the values and the user's options suggest.
    pub fn guess(&self) -> &Choices {
        &self.guess
    }

    fn column(&self, column: usize) -> impl Iterator<Item = &Cell> + Clone {
        self.rows.iter().map(move |row| row.cell(column))
    }

    /// A column's header, and its unit if that stands apart.
    fn label(&self, column: usize) -> String {
        format!("{} {}", self.headers[column], self.units.get(column).map_or("", String::as_str))
    }

    /// The rows that the user has not left out.
    fn kept_rows<'a>(&'a self, choices: &'a Choices) -> impl Iterator<Item = &'a Row> + Clone {
        self.rows.iter().filter(|row| !choices.skipped.contains(&row.line))
    }

    fn matrix(&self, choices: &Choices) -> Option<&Matrix> {
        match choices.distances? {
            Distances::Coordinates => None,
            Distances::Matrix(index) => self.matrices.get(index),
        }
    }

    /// Whether a column merely counts the rows.
    fn is_counter(&self, column: usize) -> bool {
        cell::count_up(self.column(column))
    }
}
