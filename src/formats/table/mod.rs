//! Every file that is in no standard format. Such a file says less than an instance needs, so reading one has three
//! steps: guess, let the user settle what is open, and import.
//!
//! Follow a file through them:
//!
//! 1. `sources` turns text, a workbook, JSON or XML into `grid`s of `cell`s.
//! 2. `parts` cuts those into blocks, reads each as places, a matrix or pairs, and fits them together. `read` makes a
//!    [`Table`] of the result.
//! 3. `guess` gives the columns their `roles`, by header or by `order`, and looks at the `places`, the `depot` and the
//!    `fleet`. `choices` holds what is settled.
//! 4. `questions` lists what is not, with `doubtful_columns` and `doubtful_rows`.
//! 5. `import` builds the instance, with its `timing`, `time`s and `windows`, and `notes` says what it assumed.

mod cell;
mod choices;
mod depot;
mod doubtful_columns;
mod doubtful_rows;
mod fleet;
mod grid;
mod guess;
mod import;
mod notes;
mod order;
mod parts;
mod places;
mod questions;
mod read;
mod roles;
mod sources;
mod time;
mod timing;
mod windows;

use self::cell::Cell;
pub use self::cell::DecimalMark;
pub use self::choices::{Choices, Distances};
use self::grid::Row;
pub use self::parts::Shape;
use self::parts::Stated;
use self::parts::matrix::Matrix;
pub use self::questions::Question;
pub(super) use self::read::Origin;
pub use self::roles::Role;
pub(super) use self::sources::{check_length, is_workbook, recognises};
pub use self::time::TimeUnit;
use super::{Format, Lines, ReadOptions};

/// A column is judged by this many of its values.
const SAMPLED_VALUES: usize = 1000;
/// A preview has room for this many cells of a row.
const SHOWN_CELLS: usize = 12;

/// A table that has been read but not yet interpreted.
#[derive(Clone, Debug)]
pub struct Table {
    origin: Origin,
    is_utf8: bool,
    format: Format,
    /// Of delimited text.
    delimiter: Option<u8>,
    shape: Shape,
    /// Those of the file that the places were read from.
    lines: Lines,
    has_headers: bool,
    /// Whether the first row is from a part of the file that is called the depot.
    has_depot_part: bool,
    headers: Vec<String>,
    units: Vec<String>,
    rows: Vec<Row>,
    /// The other rows of the text or the sheet.
    around: Vec<Row>,
    kinds: Vec<Contents>,
    stated: Stated,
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

    /// How many of the file's rows are no places.
    pub fn other_row_count(&self) -> usize {
        self.around.len()
    }

    pub fn other_rows_before(&self, line: usize) -> usize {
        self.around.partition_point(|row| row.line < line)
    }

    /// The line and the first cells of one of those rows.
    pub fn other_row(&self, index: usize) -> (usize, Vec<String>) {
        let row = &self.around[index];
        (row.line, row.cells.iter().take(SHOWN_CELLS).map(Cell::to_string).collect())
    }

    pub fn shape(&self) -> Shape {
        self.shape
    }

    /// The lines of the file that the places were read from.
    pub fn lines(&self) -> Lines {
        self.lines
    }

    /// A capacity as the user types it. Where the table shows no decimal mark, 1,000 is a thousand.
    pub fn typed_quantity(&self, text: &str, choices: &Choices) -> Option<f64> {
        let has_marks =
            self.rows.iter().flat_map(|row| &row.cells).any(|cell| cell.is_number() && cell.apparent_mark().is_some());
        Cell::new(text).quantity(self.decimal_mark(choices).filter(|_| has_marks || choices.decimal.is_some()))
    }

    /// Where a row is in the file.
    pub fn line_of(&self, row: usize) -> usize {
        self.rows[row].line
    }

    /// The row that is on a line of the file, if one is.
    pub fn row_on(&self, line: usize) -> Option<usize> {
        self.rows.binary_search_by_key(&line, |row| row.line).ok()
    }

    /// What the file's rows are counted in: lines, features or items.
    pub fn line_word(&self) -> &'static str {
        match self.format {
            Format::GeoJson => "feature",
            format if format.counts_items() => "item",
            _ => "line",
        }
    }

    /// A workbook's sheets or the lists of JSON, starting with the one that was read.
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
        self.is_utf8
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
