//! The sheets of a workbook, as rows of cells.
//!
//! The code below gathers the cells that `excel` or `open_document` reads. `appearance` finds what of an xlsx sheet is
//! hidden or shown as a time, and `guard` turns a library's panic into an error.

mod appearance;
mod excel;
mod guard;
mod open_document;

use std::collections::BTreeMap;
use std::io::{self, Cursor, Read};
use std::ops::RangeInclusive;

use zip::ZipArchive;

use self::guard::guarded;
use crate::formats::error::{Fault, Result};
use crate::formats::table::cell::Cell;
use crate::formats::table::grid::{Budget, Grid, MAX_CELLS, Row, Style};
use crate::model::counted;

const MAX_UNPACKED_BYTES: u64 = 64 << 20;
/// In all the sheets together.
const MAX_WORKBOOK_CELLS: usize = 2 * MAX_CELLS;
const ZIP_START: &[u8] = b"PK\x03\x04";
const XLS_START: &[u8] = b"\xd0\xcf\x11\xe0";

/// Whether this is a ZIP archive, as xlsx and ods are, or Excel's older container.
pub(in crate::formats) fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(ZIP_START) || bytes.starts_with(XLS_START)
}

pub(super) fn sheets(bytes: &[u8]) -> Result<Vec<Grid>> {
    if bytes.starts_with(XLS_START) {
        return guarded(|| excel::xls(bytes));
    }
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(unreadable)?;
    check_unpacked_size(&mut archive)?;
    let Ok(mut entry) = archive.by_name("content.xml") else { return guarded(|| excel::xlsx(bytes)) };
    let mut content = String::new();
    entry.read_to_string(&mut content).map_err(unreadable)?;
    open_document::sheets(&content)
}

/// The KML inside a KMZ file, as Google's maps export it.
pub(super) fn zipped_map(bytes: &[u8]) -> Result<Option<Vec<u8>>> {
    let Some(mut archive) = bytes.starts_with(ZIP_START).then(|| ZipArchive::new(Cursor::new(bytes)).ok()).flatten()
    else {
        return Ok(None);
    };
    if archive.by_name("doc.kml").is_err() {
        return Ok(None);
    }
    check_unpacked_size(&mut archive)?;
    Ok(unpacked(&mut archive, "doc.kml").map(String::into_bytes))
}

fn unpacked(archive: &mut ZipArchive<Cursor<&[u8]>>, name: &str) -> Option<String> {
    io::read_to_string(archive.by_name(name).ok()?).ok()
}

/// Unpacks everything and keeps nothing, since the sizes that an archive declares may be false.
fn check_unpacked_size(archive: &mut ZipArchive<Cursor<&[u8]>>) -> Result<()> {
    let mut room = MAX_UNPACKED_BYTES;
    for index in 0..archive.len() {
        let entry = archive.by_index(index).map_err(unreadable)?;
        let size = if entry.size() > room {
            entry.size()
        } else {
            io::copy(&mut entry.take(room + 1), &mut io::sink()).map_err(unreadable)?
        };
        room = room.checked_sub(size).ok_or_else(|| {
            let limit = MAX_UNPACKED_BYTES >> 20;
            Fault::new(format!("the spreadsheet unpacks to more than the limit of {limit} MB; save it as CSV"))
        })?;
    }
    Ok(())
}

fn unreadable(error: impl ToString) -> Fault {
    let cause: String = error.to_string().replace(char::is_control, " ").chars().take(200).collect();
    Fault::new(format!("this is not a readable xlsx, xls or ods spreadsheet ({cause}); unpack it, or save it as CSV"))
}

/// Cells that are shown as one. Rows and columns count from 0.
struct Merge {
    rows: RangeInclusive<usize>,
    columns: RangeInclusive<usize>,
}

/// Gathers a sheet cell by cell, since one stray cell far out would make a dense range huge.
#[derive(Default)]
struct Gatherer {
    rows: BTreeMap<usize, Vec<Cell>>,
    budget: Budget,
    /// The row, column and text of each formula whose saved result is nothing or zero.
    idle_formulas: Vec<(usize, usize, Box<str>)>,
    has_results: bool,
    merges: Vec<Merge>,
    /// The rows that a filter or the user has hidden.
    hidden_rows: Vec<usize>,
}

impl Gatherer {
    /// Reads a sheet with `fill`, and adds its size to `cells_so_far`.
    fn sheet(name: String, hidden: bool, cells_so_far: &mut usize, fill: impl FnOnce(&mut Self) -> Result<()>) -> Grid {
        let mut notes = Vec::new();
        let mut gatherer = Self::default();
        let filled = if *cells_so_far > MAX_WORKBOOK_CELLS {
            Err(Fault::new(format!("the sheets are above the limit of {MAX_WORKBOOK_CELLS} cells")))
        } else {
            fill(&mut gatherer).and_then(|()| gatherer.finish(&mut notes))
        };
        *cells_so_far = cells_so_far.saturating_add(gatherer.budget.cells);
        let rows = gatherer.rows.into_iter().map(|(row, cells)| Row { line: row + 1, cells });
        Grid { name, hidden, rows: filled.map(|()| rows.collect()), style: Style::Sheet, notes }
    }

    fn put(&mut self, row: usize, column: usize, cell: Cell) -> Result<()> {
        if cell == Cell::Blank {
            return Ok(());
        }
        let line = row.saturating_add(1);
        if !self.rows.contains_key(&row) {
            self.budget.add_row(line)?;
        }
        let cells = self.rows.entry(row).or_default();
        self.budget.widen(cells.len(), column.saturating_add(1), line)?;
        cells.resize(cells.len().max(column + 1), Cell::Blank);
        cells[column] = cell;
        Ok(())
    }

    /// `result` is `None` where the file has none.
    fn put_formula(&mut self, row: usize, column: usize, formula: &str, result: Option<Cell>) -> Result<()> {
        let Some(result) = result else { return self.put(row, column, Cell::Formula(formula.into())) };
        if result == Cell::Blank || result.is_zero() {
            self.budget.widen(0, 1, row.saturating_add(1))?;
            self.idle_formulas.push((row, column, formula.into()));
        } else {
            self.has_results = true;
        }
        self.put(row, column, result)
    }

    fn finish(&mut self, notes: &mut Vec<String>) -> Result<()> {
        // Libraries that write workbooks can't calculate, and some save a zero for every formula.
        if !self.has_results && self.idle_formulas.len() > 1 {
            for (row, column, formula) in std::mem::take(&mut self.idle_formulas) {
                if self.rows.contains_key(&row) {
                    self.put(row, column, Cell::Formula(formula))?;
                }
            }
        }
        let mut spread = 0;
        for merge in std::mem::take(&mut self.merges) {
            spread += usize::from(self.spread(&merge)?);
        }
        if spread > 0 {
            notes.push("The value of a merged cell was given to each row that it spans.".to_owned());
        }
        self.hidden_rows.retain(|row| self.rows.contains_key(row));
        if let Some(first) = self.hidden_rows.first() {
            let rows = counted(self.hidden_rows.len(), "row");
            notes.push(format!("A filter or its author hides {rows} of the sheet, such as line {}, and they were read all the same; --skip-line leaves one out.", first + 1));
        }
        Ok(())
    }

    /// Text spreads down only, so that a title across the page stays one cell. Returns whether other rows changed.
    fn spread(&mut self, merge: &Merge) -> Result<bool> {
        let top = *merge.rows.start();
        let left = *merge.columns.start();
        let Some(value) = self.rows.get(&top).and_then(|cells| cells.get(left)).cloned() else { return Ok(false) };
        if merge.rows.is_empty() || value == Cell::Blank {
            return Ok(false);
        }
        let right = if value.is_number() { *merge.columns.end() } else { left };
        // A row that has nothing else is only there to make the merged one taller.
        let rows: Vec<usize> = self.rows.range(merge.rows.clone()).map(|(&row, _)| row).collect();
        for &row in &rows {
            for column in left..=right {
                self.budget.widen(0, 1, row.saturating_add(1))?;
                self.put(row, column, value.clone())?;
            }
        }
        Ok(rows.len() > 1)
    }
}
