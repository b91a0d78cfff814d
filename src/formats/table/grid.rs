//! Rows of cells from delimited text or a spreadsheet, and the header among them.

use std::collections::BTreeSet;
use std::io::Cursor;

use calamine::{DataRef, Reader, Xlsx};

use super::cell::Cell;
use super::roles::Role;
use crate::formats::error::{Fault, Result, quoted};
use crate::formats::scan::room_for_another;
use crate::model::MAX_NODES;

const MAX_COLUMNS: usize = 256;
const MAX_CELLS: usize = 2_500_000;
const MAX_UNPACKED_BYTES: u64 = 64 << 20;
/// The header is looked for in this many rows, within this many bytes of text.
const TITLE_ROWS: usize = 50;
const TITLE_BYTES: usize = 1 << 16;
const DELIMITERS: [u8; 5] = *b"\t;,| ";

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

    /// How many different roles it names, if it could be a header.
    fn roles(&self) -> usize {
        let roles: BTreeSet<Role> = self.filled().filter_map(|cell| Role::of(cell.text())).collect();
        if roles.len() > self.numbers().max(1) { roles.len() } else { 0 }
    }
}

/// Where a table starts among its title rows. Better evidence sorts later.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Start {
    known_roles: usize,
    pub has_header: bool,
    pub row: usize,
}

impl Start {
    pub fn of(rows: &[Row]) -> Option<Self> {
        let rows = &rows[..rows.len().min(TITLE_ROWS)];
        let best = (0..rows.len()).rev().max_by_key(|&row| rows[row].roles())?;
        if rows[best].roles() > 0 {
            return Some(Self { known_roles: rows[best].roles(), has_header: true, row: best });
        }
        // With no header that we know, a table is a run of equally wide rows of numbers.
        let first = rows.iter().position(|row| row.numbers() >= 2)?;
        let width = rows[first].cells.len();
        let has_header = first > 0 && rows[first - 1].cells.len() == width && rows[first - 1].filled().count() >= 2;
        (rows.len() > first + 1 && rows[first..].iter().all(|row| row.cells.len() == width)).then(|| Self {
            known_roles: 0,
            has_header,
            row: first - usize::from(has_header),
        })
    }
}

/// Counts rows and cells, and refuses them before they take up too much memory.
#[derive(Default)]
struct Budget {
    rows: usize,
    cells: usize,
}

impl Budget {
    fn add_row(&mut self, line: usize) -> Result<()> {
        self.rows += 1;
        room_for_another(self.rows.saturating_sub(TITLE_ROWS), line)
    }

    fn widen(&mut self, from: usize, to: usize, line: usize) -> Result<()> {
        self.cells += to.saturating_sub(from);
        if to > MAX_COLUMNS || self.cells > MAX_CELLS {
            let limits = format_args!("{MAX_COLUMNS} columns, {MAX_CELLS} cells or {MAX_NODES} rows");
            return Err(Fault::at(line, format_args!("the table is above the limit of {limits}")));
        }
        Ok(())
    }
}

/// The rows of `text`, and the delimiter that makes most sense of them. `None` when it is no table.
pub(super) fn from_text(text: &str) -> Result<Option<(Vec<Row>, u8)>> {
    let opening = &text[..text.floor_char_boundary(TITLE_BYTES)];
    let evidence = |delimiter| {
        let mut rows = Vec::new();
        // A fault here is reported by the full reading, once the delimiter is known.
        _ = each_record(opening, delimiter, |line, cells| {
            rows.extend((rows.len() < TITLE_ROWS).then(|| Row { line, cells: cells.map(Cell::new).collect() }));
            Ok(())
        });
        // Any text splits at spaces, so that takes known headers.
        let start = Start::of(&rows).filter(|start| delimiter != b' ' || start.known_roles > 0)?;
        let has_numbers = rows[start.row..].iter().any(|row| row.numbers() >= 2);
        (has_numbers || delimiter != b' ').then_some(((has_numbers, start.known_roles, start.has_header), delimiter))
    };
    let Some((_, delimiter)) = DELIMITERS.into_iter().rev().filter_map(evidence).max_by_key(|&(rank, _)| rank) else {
        return Ok(None);
    };
    let mut budget = Budget::default();
    each_record(text, delimiter, |line, cells| budget.add_row(line).and(budget.widen(0, cells.count(), line)))?;
    let mut rows = Vec::with_capacity(budget.rows);
    each_record(text, delimiter, |line, cells| {
        rows.push(Row { line, cells: cells.map(Cell::new).collect() });
        Ok(())
    })?;
    Ok(Some((rows, delimiter)))
}

fn each_record(
    text: &str,
    delimiter: u8,
    mut visit: impl FnMut(usize, &mut dyn Iterator<Item = &str>) -> Result<()>,
) -> Result<()> {
    if let Some(index) = text.lines().position(|line| line.len() > TITLE_BYTES) {
        return Err(Fault::at(index + 1, format_args!("the row is above the limit of {TITLE_BYTES} bytes")));
    }
    let mut builder = csv::ReaderBuilder::new();
    let mut reader = builder.delimiter(delimiter).has_headers(false).flexible(true).from_reader(text.as_bytes());
    let mut record = csv::StringRecord::new();
    while reader.read_record(&mut record).map_err(Fault::new)? {
        // The reader's position is from before the empty lines that it skipped.
        let (line, byte) = record.position().map_or((1, 0), |at| (at.line() as usize, at.byte() as usize));
        let line = line + text.as_bytes()[byte..].iter().take_while(|&&byte| byte == b'\n').count();
        let quotes = || text.as_bytes()[byte..reader.position().byte() as usize].iter().filter(|&&byte| byte == b'"');
        if record.as_slice().contains('\n') && quotes().count() % 2 == 1 {
            return Err(Fault::at(line, "a quotation mark opens here and is never closed"));
        }
        if record.iter().any(|cell| !cell.trim().is_empty()) {
            visit(line, &mut record.iter().filter(|cell| delimiter != b' ' || !cell.is_empty()))?;
        }
    }
    Ok(())
}

/// Whether this is a ZIP archive, as xlsx is, or Excel's older container.
pub(in crate::formats) fn is_spreadsheet(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xd0\xcf\x11\xe0")
}

/// The rows of the `wanted` sheet, or else of the first that has coordinates.
pub(super) fn from_spreadsheet(bytes: &[u8], wanted: Option<&str>, notes: &mut Vec<String>) -> Result<Vec<Row>> {
    if unpacked_size(bytes) > MAX_UNPACKED_BYTES {
        let limit = MAX_UNPACKED_BYTES >> 20;
        return Err(Fault::new(format!(
            "the spreadsheet unpacks to more than the limit of {limit} MB; save it as CSV"
        )));
    }
    let mut book = Xlsx::new(Cursor::new(bytes)).map_err(unreadable)?;
    let names = book.sheet_names();
    let listed = names.iter().map(|name| quoted(name)).collect::<Vec<_>>().join(", ");
    let mut chosen = None;
    for name in names.iter().filter(|name| wanted.is_none_or(|wanted| name.to_lowercase() == wanted.to_lowercase())) {
        let rows = sheet(&mut book, name)?;
        let Some(start) = Start::of(&rows) else { continue };
        let located = rows[start.row].filled().filter_map(|cell| Role::of(cell.text())).any(Role::is_coordinate);
        if located || chosen.is_none() {
            chosen = Some((name, rows));
        }
        if located {
            break;
        }
    }
    let place = wanted.map_or("any sheet".to_owned(), |wanted| format!("a sheet called {}", quoted(wanted)));
    let (name, rows) =
        chosen.ok_or_else(|| Fault::new(format!("found no table in {place}; the sheets are {listed}")))?;
    if names.len() > 1 && wanted.is_none() {
        notes.push(format!("Of the sheets {listed}, only {} was read; --sheet names another.", quoted(name)));
    }
    Ok(rows)
}

fn unreadable(error: calamine::XlsxError) -> Fault {
    Fault::new(format!("this is not a readable xlsx spreadsheet ({error}); unpack it, or save it as xlsx or CSV"))
}

/// The sum of the sizes in a ZIP archive's directory, which the spreadsheet reader doesn't offer.
fn unpacked_size(bytes: &[u8]) -> u64 {
    let word = |record: &[u8], at: usize| record[at..].first_chunk().copied().map_or(0, u32::from_le_bytes);
    let end = bytes.windows(20).rfind(|record| record.starts_with(b"PK\x05\x06"));
    let directory = end.and_then(|end| bytes.get(word(end, 16) as usize..)).unwrap_or(bytes);
    directory.windows(28).filter(|entry| entry.starts_with(b"PK\x01\x02")).map(|entry| u64::from(word(entry, 24))).sum()
}

/// Cell by cell, since one stray cell far out would make a dense range huge.
fn sheet(book: &mut Xlsx<Cursor<&[u8]>>, name: &str) -> Result<Vec<Row>> {
    let mut reader = match book.worksheet_cells_reader(name) {
        Err(calamine::XlsxError::NotAWorksheet(_)) => return Ok(Vec::new()),
        reader => reader.map_err(unreadable)?,
    };
    let (mut rows, mut budget) = (Vec::<Row>::new(), Budget::default());
    while let Some(found) = reader.next_cell().map_err(unreadable)? {
        let (line, column) = (found.get_position().0 as usize + 1, found.get_position().1 as usize);
        let cell = spreadsheet_cell(found.get_value());
        if cell == Cell::Blank {
            continue;
        }
        let mut row = match rows.pop_if(|row| row.line == line) {
            Some(row) => row,
            None => budget.add_row(line).map(|()| Row { line, cells: Vec::new() })?,
        };
        budget.widen(row.cells.len(), column + 1, line)?;
        row.cells.resize(row.cells.len().max(column + 1), Cell::Blank);
        row.cells[column] = cell;
        rows.push(row);
    }
    Ok(rows)
}

fn spreadsheet_cell(value: &DataRef) -> Cell {
    match value {
        DataRef::Empty => Cell::Blank,
        DataRef::Int(value) => Cell::Number(*value as f64),
        DataRef::Float(value) => Cell::Number(*value),
        DataRef::SharedString(text) => Cell::new(&text.replace('\u{a0}', " ")),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => Cell::new(text),
        DataRef::Bool(value) => Cell::new(&value.to_string()),
        DataRef::Error(error) => Cell::new(&error.to_string()),
        // A time of day is stored as a fraction of a day.
        DataRef::DateTime(time) if time.is_duration() || time.as_f64() <= 1.0 => {
            let seconds = (time.as_f64() * 86_400.0).round() as u64;
            Cell::new(&format!("{}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60))
        }
        DataRef::DateTime(_) => Cell::new("(a date)"),
    }
}
