//! Rows of cells, wherever they come from, and the limits on them.

use super::cell::Cell;
use crate::formats::error::{Fault, Result, quoted};
use crate::formats::scan::room_for_another;
use crate::model::MAX_NODES;

pub(super) const MAX_PLACES_IN_A_MATRIX: usize = 1_500;
/// Enough for such a matrix, and for what is said about each place.
const MAX_WIDTH: usize = MAX_PLACES_IN_A_MATRIX + 100;
pub(super) const MAX_CELLS: usize = 2_500_000;
/// A table is looked for in this many rows.
pub(super) const TITLE_ROWS: usize = 50;

/// The rows of a text, of a sheet, or of one list in JSON.
pub(super) struct Grid {
    pub name: String,
    /// A sheet that cannot be read matters only if it is the one that is wanted.
    pub rows: Result<Vec<Row>>,
    pub style: Style,
    pub hidden: bool,
    pub notes: Vec<String>,
}

/// What the widths of a grid's rows can be trusted to say.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Style {
    /// Text in which every row of a table has all its cells.
    Delimited,
    /// Text that is split at its spaces, sentences too.
    Spaced,
    /// A row ends at its last value.
    Sheet,
    /// One table, with its headers on line 0.
    Records,
    /// One table, from a list of lists.
    Lists,
}

impl Grid {
    pub fn new(name: &str, rows: Result<Vec<Row>>, style: Style) -> Self {
        Self { name: name.to_owned(), rows, style, hidden: false, notes: Vec::new() }
    }
}

/// A row that is not blank.
#[derive(Clone, Debug)]
pub(super) struct Row {
    pub line: usize,
    pub cells: Vec<Cell>,
}

impl Row {
    pub fn cell(&self, column: usize) -> &Cell {
        self.cells.get(column).unwrap_or(&Cell::Blank)
    }

    pub fn filled(&self) -> impl Iterator<Item = &Cell> {
        self.cells.iter().filter(|&cell| *cell != Cell::Blank)
    }

    pub fn numbers(&self) -> usize {
        self.filled().filter(|cell| cell.is_number()).count()
    }

    /// Its numbers, with two for a position that is written in one cell.
    pub fn figures(&self) -> usize {
        let figures = |cell: &Cell| match cell {
            _ if cell.is_number() => 1,
            _ if cell.pair().is_some() => 2,
            _ => usize::from(cell.text().contains('°') && cell.degrees().is_some()),
        };
        self.filled().map(figures).sum()
    }

    /// Up to its last value.
    pub fn width(&self) -> usize {
        self.cells.iter().rposition(|cell| *cell != Cell::Blank).map_or(0, |last| last + 1)
    }

    /// A comment, or the fence round a table that was copied from Markdown.
    pub fn is_remark(&self) -> bool {
        let first = self.cell(0);
        let is_marked = ["#", "//", "%", "```"].iter().any(|mark| first.text().starts_with(mark)) && !first.is_broken();
        is_marked && (self.numbers() < 2 || ["#", "//", "%"].contains(&first.text()))
    }

    /// Its first cells, with spaces between them.
    pub fn text(&self) -> String {
        self.filled().take(10).map(Cell::to_string).collect::<Vec<_>>().join(" ")
    }

    /// The number that it holds, if it holds nothing else.
    pub fn lone_number(&self) -> Option<f64> {
        let mut filled = self.filled();
        filled.next()?.number(None).filter(|_| filled.next().is_none())
    }

    /// Its start, for a message.
    pub fn quoted(&self) -> String {
        quoted(&self.text())
    }
}

/// Says that `rows` were left out, and why. `place` reads "above the table" or the like.
pub(super) fn note_left_out(rows: &[Row], place: &str, notes: &mut Vec<String>) {
    match rows {
        [] => {}
        [row] => notes.push(format!("Line {}, {}, {place}, was left out.", row.line, row.quoted())),
        [first, .., last] => notes.push(format!(
            "{} rows {place} were left out, from line {}, {}, to line {}.",
            rows.len(),
            first.line,
            first.quoted(),
            last.line
        )),
    }
}

/// Counts rows and cells, and refuses them before they take up too much memory.
#[derive(Default)]
pub(super) struct Budget {
    rows: usize,
    pub cells: usize,
}

impl Budget {
    pub fn add_row(&mut self, line: usize) -> Result<()> {
        self.rows += 1;
        room_for_another(self.rows.saturating_sub(TITLE_ROWS), line)
    }

    pub fn widen(&mut self, from: usize, to: usize, line: usize) -> Result<()> {
        self.cells = self.cells.saturating_add(to.saturating_sub(from));
        if to > MAX_WIDTH || self.cells > MAX_CELLS {
            let limits = format_args!("{MAX_WIDTH} columns, {MAX_CELLS} cells or {MAX_NODES} rows");
            return Err(Fault::at(line, format_args!("the table is above the limit of {limits}")));
        }
        Ok(())
    }
}
