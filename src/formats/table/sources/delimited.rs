//! Rows of cells from text with tabs, semicolons, commas, bars or spaces between them.

use std::borrow::Cow;
use std::cmp::Reverse;

use crate::formats::error::{Fault, Result};
use crate::formats::table::cell::Cell;
use crate::formats::table::grid::{Budget, MAX_CELLS, Row};
use crate::formats::table::parts::known_roles;
use crate::formats::table::roles::{Role, mentions, words};
use crate::model::MAX_NODES;

const MAX_ROW_BYTES: usize = 1 << 16;
/// The delimiter is judged by this much of the text.
const OPENING_BYTES: usize = 1 << 17;
/// Between equals, the last wins.
const DELIMITERS: [u8; 5] = *b" |,;\t";
const JUDGED_ROWS: usize = 200;

/// How well a delimiter splits a text. Better evidence sorts later.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Evidence {
    /// Whether the first row is of words, and every row has a cell under each.
    is_regular: bool,
    has_numbers: bool,
    known_roles: usize,
    /// Whether no row is wider than the headers.
    fits: bool,
    /// Cells such as `5;40`, which a wrong delimiter makes of two numbers.
    garbled: Reverse<usize>,
}

/// The delimiter that makes most sense of how `text` starts. `None` when it is no table.
pub(super) fn delimiter(text: &str) -> Option<u8> {
    let opening = &text[..text.floor_char_boundary(OPENING_BYTES)];
    let present =
        DELIMITERS.into_iter().filter(|&delimiter| delimiter == b' ' || opening.as_bytes().contains(&delimiter));
    let tried = present.filter_map(|delimiter| Some((evidence(opening, delimiter)?, delimiter)));
    tried.max_by(|a, b| a.0.cmp(&b.0)).map(|(_, delimiter)| delimiter)
}

/// A spreadsheet that took each line for one cell, or the whole text, saves it in quotation marks.
pub(super) fn unquoted(text: &str) -> Cow<'_, str> {
    fn inside(line: &str) -> Option<&str> {
        let inside = line.trim().strip_prefix('"')?.strip_suffix('"')?;
        inside.split("\"\"").all(|piece| !piece.contains('"')).then_some(inside)
    }
    if let Some(whole) = inside(text) {
        return Cow::Owned(whole.replace("\"\"", "\""));
    }
    if !text.lines().all(|line| line.trim().is_empty() || inside(line).is_some()) {
        return Cow::Borrowed(text);
    }
    text.lines().map(|line| inside(line).unwrap_or_default().replace("\"\"", "\"") + "\n").collect()
}

/// Refuses a file that has far too many rows, before the work of decoding it.
pub(in crate::formats) fn check_length(bytes: &[u8]) -> Result<()> {
    let mut row_ends = bytes.iter().filter(|&&byte| matches!(byte, b'\n' | b']' | b')'));
    // The margin is for the empty rows that a spreadsheet may save.
    match row_ends.nth(MAX_CELLS) {
        Some(_) => Err(Fault::new(format!("the table is far above the limit of {MAX_NODES} rows"))),
        None => Ok(()),
    }
}

fn evidence(opening: &str, delimiter: u8) -> Option<Evidence> {
    let mut rows = Vec::new();
    // A fault here is reported by the full reading, once the delimiter is known.
    _ = each_row(opening, delimiter, JUDGED_ROWS, |row| {
        rows.push(row);
        Ok(())
    });
    let header = (0..rows.len()).rev().max_by_key(|&row| known_roles(&rows[row]))?;
    let known_roles = known_roles(&rows[header]);
    let has_numbers = rows.iter().any(|row| row.figures() >= 2);
    let values = || rows.iter().flat_map(Row::filled).filter(|cell| !cell.is_missing());
    let is_garbled = |cell: &&Cell| {
        let text = cell.text();
        let is_figure = text.contains(|c: char| c.is_ascii_digit()) && !text.contains(char::is_alphabetic);
        let has_gap = delimiter == b',' && text.contains(' ');
        is_figure
            && text.contains([' ', '\t', ';', ',', '|'])
            && (!cell.is_number() || has_gap)
            && cell.moment().is_none()
    };
    let garbled = Reverse(values().filter(is_garbled).count());
    let width = rows[header].cells.len();
    let is_too_wide = |row: &Row| row.numbers() >= 2 && !row.cells.iter().skip(width).all(Cell::is_missing);
    let fits = known_roles == 0 || !rows[header..].iter().any(is_too_wide);

    let is_headed = rows.len() > 2 && rows[0].cells.len() > 1 && rows[0].figures() == 0;
    let is_regular = is_headed && rows.iter().all(|row| row.cells.len() == rows[0].cells.len());

    let is_of_numbers =
        |row: &&Row| row.figures() >= 2.min(row.filled().count()) && 4 * row.figures() >= row.filled().count();
    let has_rows_of_numbers = rows.iter().filter(is_of_numbers).count() >= if has_numbers { 2 } else { 4 };
    let is_a_pair = |row: &Row| row.cells.len() == 3 && row.cell(2).is_number();
    // Any text splits at spaces, so there a header is not enough.
    let has_shape = if delimiter == b' ' {
        known_roles > 0 && has_numbers || rows.iter().filter(|row| is_a_pair(row)).count() > 2.max(rows.len() / 2)
    } else {
        known_roles > 0 || rows.iter().filter(|row| row.figures() > 0 && row.cells.len() > 1).count() >= 2
    };
    (has_shape || has_rows_of_numbers).then_some(Evidence { is_regular, has_numbers, known_roles, fits, garbled })
}

pub(super) fn rows(text: &str, delimiter: u8) -> Result<Vec<Row>> {
    if let Some(index) = text.lines().position(|line| line.len() > MAX_ROW_BYTES) {
        return Err(Fault::at(index + 1, format_args!("the row is above the limit of {MAX_ROW_BYTES} bytes")));
    }
    let mut budget = Budget::default();
    let mut rows = Vec::new();
    each_row(text, delimiter, usize::MAX, |row| {
        budget.add_row(row.line)?;
        budget.widen(0, row.cells.len(), row.line)?;
        rows.push(row);
        Ok(())
    })?;
    if delimiter == b' ' {
        join_names(&mut rows);
    }
    Ok(rows)
}

/// Visits the first `most` rows that are not blank.
fn each_row(text: &str, delimiter: u8, most: usize, mut visit: impl FnMut(Row) -> Result<()>) -> Result<()> {
    let untabbed = (delimiter == b' ' && text.contains('\t')).then(|| text.replace('\t', " "));
    let bytes = untabbed.as_deref().unwrap_or(text).as_bytes();
    let mut reader =
        csv::ReaderBuilder::new().delimiter(delimiter).has_headers(false).flexible(true).from_reader(bytes);
    let mut record = csv::StringRecord::new();
    let mut visited = 0;
    while visited < most && reader.read_record(&mut record).map_err(Fault::new)? {
        // The reader's position is from before the empty lines that it skipped.
        let (line, start) = record.position().map_or((1, 0), |at| (at.line() as usize, at.byte() as usize));
        let written = &bytes[start..reader.position().byte() as usize];
        let line = line + written.iter().take_while(|&&byte| byte == b'\n').count();
        if record.as_slice().contains('\n') && written.iter().filter(|&&byte| byte == b'"').count() % 2 == 1 {
            return Err(Fault::at(line, "a quotation mark opens here and is never closed"));
        }
        if record.iter().any(|cell| !cell.trim().is_empty()) {
            let cells = if delimiter == b' ' { spaced_cells(&record) } else { record.iter().map(Cell::new).collect() };
            visit(Row { line, cells })?;
            visited += 1;
        }
    }
    Ok(())
}

/// Between spaces, `New York 40.7 -74.0` is wider than `Boston 42.4 -71.1`. Names are put together again if that makes
/// more rows alike.
fn join_names(rows: &mut [Row]) {
    let joined = |row: &Row| {
        let mut cells: Vec<Cell> = Vec::new();
        for cell in &row.cells {
            match cells.last_mut() {
                Some(last)
                    if last.degrees().is_none()
                        && cell.degrees().is_none()
                        && cell.clock().is_none()
                        && last.clock().is_none() =>
                {
                    *last = Cell::new(&format!("{last} {cell}"));
                }
                _ => cells.push(cell.clone()),
            }
        }
        cells
    };
    let is_a_place = |row: &Row| row.cells.len() < 20 && !row.is_remark() && row.numbers() >= 2;
    let changes = |widths: Vec<usize>| widths.windows(2).filter(|pair| pair[0] != pair[1]).count();
    let sample = || rows.iter().filter(|row| is_a_place(row)).take(5_000);
    if changes(sample().map(|row| joined(row).len()).collect()) < changes(sample().map(|row| row.cells.len()).collect())
    {
        for row in rows.iter_mut().filter(|row| is_a_place(row)) {
            row.cells = joined(row);
        }
    }
}

/// Between spaces, a header such as READY TIME or `demand (kg)` has to be put together again.
fn spaced_cells(record: &csv::StringRecord) -> Vec<Cell> {
    let pieces: Vec<&str> = record.iter().filter(|piece| !piece.is_empty()).collect();
    if pieces.iter().any(|piece| piece.starts_with(|c: char| c.is_ascii_digit())) {
        return pieces.into_iter().map(Cell::new).collect();
    }
    let mut cells: Vec<String> = Vec::new();
    for piece in pieces {
        let role = cells.last().and_then(|cell| Role::of(cell));
        let endings = if role.is_some_and(Role::is_time) { "time date" } else { "no coord" };
        let goes_on = piece.starts_with(['(', '[']) || mentions(&words(piece), endings);
        match cells.last_mut() {
            Some(cell) if cell == "#" || goes_on && !piece.contains('_') => *cell += &format!(" {piece}"),
            _ => cells.push(piece.to_owned()),
        }
    }
    cells.iter().map(|cell| Cell::new(cell)).collect()
}
