//! Tables of places: CSV, TSV and xlsx. They say less than an instance needs, so reading one has
//! three steps: guess, let the user settle what is open, and import.

mod cell;
mod choices;
mod grid;
mod guess;
mod import;
mod roles;

use self::cell::Cell;
pub use self::cell::DecimalMark;
pub use self::choices::{Choices, Question};
pub(super) use self::grid::is_spreadsheet;
use self::grid::{Row, Start};
pub use self::roles::Role;
use super::error::{Fault, Result};
use super::{Format, ReadOptions};
use crate::model::Overrides;

/// A table that has been read but not yet interpreted.
#[derive(Clone, Debug)]
pub struct Table {
    file: String,
    format: Format,
    /// With commas between its cells, a table's points are decimal points.
    comma_separated: bool,
    headers: Vec<String>,
    rows: Vec<Row>,
    /// The columns that hold numbers and nothing else.
    numeric: Vec<bool>,
    notes: Vec<String>,
    guess: Choices,
}

impl Table {
    /// `None` when `text` is no table.
    pub(super) fn from_text(
        file: &str,
        text: &str,
        overrides: &Overrides,
        options: &ReadOptions,
        notes: Vec<String>,
    ) -> Result<Option<Self>> {
        let Some((rows, delimiter)) = grid::from_text(text)? else { return Ok(None) };
        let table = Self { comma_separated: delimiter == b',', ..Self::new(file, Format::Table, rows, notes)? };
        table.with_guess(overrides, options).map(Some)
    }

    pub(super) fn from_spreadsheet(
        file: &str,
        bytes: &[u8],
        overrides: &Overrides,
        options: &ReadOptions,
    ) -> Result<Self> {
        let mut notes = Vec::new();
        let rows = grid::from_spreadsheet(bytes, options.sheet.as_deref(), &mut notes)?;
        Self::new(file, Format::Spreadsheet, rows, notes)?.with_guess(overrides, options)
    }

    fn new(file: &str, format: Format, mut rows: Vec<Row>, mut notes: Vec<String>) -> Result<Self> {
        let start =
            Start::of(&rows).ok_or_else(|| Fault::new("expected a table with headers or rows of equal width"))?;
        let top = rows[start.row].clone();
        rows.drain(..start.row + usize::from(start.has_header));
        // Tables pasted together repeat their header.
        rows.retain(|row| !(start.has_header && row.cells == top.cells || is_remark(row)));
        if ends_in_total(&rows, &top)
            && let Some(total) = rows.pop()
        {
            notes.push(format!("Line {} is a total, and was left out.", total.line));
        }
        if rows.len() < 2 {
            return Err(Fault::at(top.line, "expected rows for a depot and at least one customer below the headers"));
        }
        // In text, a cell too many means that an unquoted comma has shifted the others.
        let overflows = |row: &&Row| row.cells.iter().skip(top.cells.len()).any(|cell| *cell != Cell::Blank);
        if let Some(row) = rows.iter().find(overflows).filter(|_| format == Format::Table) {
            let (wanted, found) = (top.cells.len(), row.cells.len());
            let advice = "put quotation marks round any value that contains the separator";
            return Err(Fault::at(row.line, format_args!("expected {wanted} cells, found {found}; {advice}")));
        }
        let header = |column| match top.cell(column) {
            cell if start.has_header && *cell != Cell::Blank => cell.to_string(),
            _ => format!("column {}", column + 1),
        };
        let numeric = |column| {
            let mut values = rows.iter().map(|row| row.cell(column)).filter(|cell| !cell.is_missing()).peekable();
            values.peek().is_some() && values.all(|cell| cell.is_number() || cell.clock().is_some())
        };
        Ok(Self {
            file: file.to_owned(),
            format,
            comma_separated: false,
            headers: (0..top.cells.len()).map(header).collect(),
            numeric: (0..top.cells.len()).map(numeric).collect(),
            rows,
            notes,
            guess: Choices::default(),
        })
    }

    pub fn format(&self) -> Format {
        self.format
    }

    pub fn headers(&self) -> &[String] {
        &self.headers
    }

    /// The rows below the headers, with a cell for each header. Take as many as a preview needs.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = Vec<String>> {
        self.rows.iter().map(|row| (0..self.headers.len()).map(|column| row.cell(column).to_string()).collect())
    }

    /// What the headers, the values and the user's options suggest.
    pub fn guess(&self) -> &Choices {
        &self.guess
    }

    fn column(&self, column: usize) -> impl Iterator<Item = &Cell> + Clone {
        self.rows.iter().map(move |row| row.cell(column))
    }

    /// Whether a column merely counts the rows.
    fn is_counter(&self, column: usize) -> bool {
        let start = self.rows[0].cell(column).number(None).filter(|&start| start == 0.0 || start == 1.0);
        start.is_some_and(|start| {
            (0..).zip(self.column(column)).all(|(row, cell)| cell.number(None) == Some(start + f64::from(row)))
        })
    }
}

/// A comment, or the fence round a table that was copied from Markdown.
fn is_remark(row: &Row) -> bool {
    let first = row.cell(0).text();
    (first.starts_with('#') || first.starts_with("```")) && row.numbers() < 2
}

/// Whether the last row calls itself a total, and has gaps or a sum. A customer called Total has neither.
fn ends_in_total(rows: &[Row], top: &Row) -> bool {
    let Some((last, above)) = rows.split_last() else { return false };
    let is_sum = |column: usize| {
        let sum: f64 = above.iter().filter_map(|row| row.cell(column).number(None)).sum();
        last.cell(column).number(None).is_some_and(|total| sum != 0.0 && (total - sum).abs() <= 1e-6 * sum.abs())
    };
    let label = last.filled().next().map(|cell| roles::words(cell.text())).unwrap_or_default();
    roles::mentions(&label, "total totals totais totales sum soma suma")
        && (last.filled().count() + 2 <= top.filled().count() || (0..last.cells.len()).any(is_sum))
}
