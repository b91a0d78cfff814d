//! From a file to a table: which rows are the places, and which matrices go with them.

use std::path::Path;
use std::sync::Arc;

use super::body::Body;
use super::grid::Row;
use super::matrix::{self, Matrix};
use super::{Contents, Table, delimited, geojson, workbook};
use crate::formats::decode::decode;
use crate::formats::error::{Fault, LoadError, Result, quoted};
use crate::formats::{Format, Opened, Overrides, ReadOptions, bytes, open_bytes};

/// Beside any matrix.
const MAX_COLUMNS: usize = 256;
/// The value of `--matrix` that takes the distances from the coordinates.
pub(super) const NO_MATRIX: &str = "none";

/// What a table was read from, so that it can be read again in another way.
#[derive(Debug)]
pub(in crate::formats) struct Origin {
    pub file: String,
    pub bytes: Vec<u8>,
    pub is_utf8: bool,
    pub overrides: Overrides,
    pub options: ReadOptions,
}

/// What one grid of cells holds.
pub(super) struct Content {
    pub body: Body,
    pub matrix: Option<Matrix>,
    pub notes: Vec<String>,
}

impl Content {
    pub fn of(rows: Vec<Row>, spaced: bool, mut notes: Vec<String>) -> Result<Option<Self>> {
        if let Some((matrix, body)) = matrix::find(&rows, &mut notes)? {
            return Ok(Some(Self { body, matrix: Some(matrix), notes }));
        }
        Ok(Body::of(rows, spaced, &mut notes)?.map(|body| Self { body, matrix: None, notes }))
    }
}

impl Table {
    /// `None` when `text` is no table.
    pub(in crate::formats) fn from_text(origin: Origin, text: &str, notes: Vec<String>) -> Result<Option<Self>> {
        let Some(delimiter) = delimited::delimiter(text) else { return Ok(None) };
        let rows = delimited::rows(text, delimiter)?;
        let Some(content) = Content::of(rows, delimiter == b' ', notes)? else { return Ok(None) };
        let mut table = Self::new(origin, Format::Table, content)?;
        table.comma_separated = delimiter == b',';
        table.completed().map(Some)
    }

    pub(in crate::formats) fn from_geojson(origin: Origin, text: &str, mut notes: Vec<String>) -> Result<Self> {
        let body = geojson::body(text, &mut notes)?;
        Self::new(origin, Format::GeoJson, Content { body, matrix: None, notes })?.completed()
    }

    /// The same file under other `options`.
    pub fn reopen(&self, options: &ReadOptions) -> Result<Self, LoadError> {
        let Origin { file, bytes, overrides, .. } = &*self.origin;
        match open_bytes(file, bytes.clone(), overrides, options)? {
            Opened::Table(table) => Ok(table),
            _ => Err(Fault::new("read in this way, it is no table").in_file(file)),
        }
    }

    pub(super) fn new(origin: Origin, format: Format, Content { body, matrix, notes }: Content) -> Result<Self> {
        let has_headers = body.has_headers();
        let Body { mut headers, units, rows } = body;
        // A workbook's row ends at its last value, so a column with no header can lie beyond the others.
        if format == Format::Spreadsheet {
            let widest = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
            headers.resize(headers.len().max(widest), String::new());
        }
        if headers.len() > MAX_COLUMNS {
            return Err(Fault::new(format!(
                "the table has {} columns and {} rows, so it is no square matrix, and is above the limit of \
                 {MAX_COLUMNS} columns",
                headers.len(),
                rows.len()
            )));
        }
        for (number, header) in (1..).zip(&mut headers).filter(|(_, header)| header.is_empty()) {
            *header = format!("column {number}");
        }
        Ok(Self {
            origin: Arc::new(origin),
            format,
            comma_separated: false,
            has_headers,
            kinds: (0..headers.len()).map(|column| Contents::of(rows.iter().map(|row| row.cell(column)))).collect(),
            headers,
            units,
            rows,
            matrices: matrix.into_iter().collect(),
            sheets: Vec::new(),
            notes,
            guess: Box::default(),
        })
    }

    pub(super) fn add_matrix(&mut self, source: String, matrix: Option<Matrix>) {
        if let Some(mut matrix) = matrix {
            matrix.source = Some(source);
            self.matrices.push(matrix);
        }
    }

    /// Adds the matrix of a second file, and the guess.
    pub(super) fn completed(mut self) -> Result<Self> {
        let origin = self.origin.clone();
        let given = origin.options.sheet.matrix.as_deref().filter(|&name| name != NO_MATRIX);
        if let Some(name) = given.filter(|name| self.matrix_called(name).is_none()) {
            if self.sheets.iter().any(|sheet| is_same_name(sheet, name)) {
                return Err(no_matrix().within(name));
            }
            let content = second_file(name, &origin.options).map_err(|fault| fault.within(name))?;
            self.notes.extend(content.notes.iter().map(|note| format!("In {}: {note}", quoted(name))));
            let beside = content.body.headers.iter().skip(1).filter(|header| !header.is_empty());
            self.notes
                .extend(beside.map(|header| format!("The column {} of {} is not used.", quoted(header), quoted(name))));
            self.add_matrix(name.to_owned(), content.matrix);
        }
        *self.guess = self.first_guess()?;
        Ok(self)
    }

    pub(super) fn matrix_called(&self, name: &str) -> Option<usize> {
        self.matrices().position(|source| source.is_some_and(|source| is_same_name(source, name)))
    }
}

pub(super) fn is_same_name(a: &str, b: &str) -> bool {
    a.to_lowercase() == b.to_lowercase()
}

/// The first matrix in the file at `path`.
fn second_file(path: &str, options: &ReadOptions) -> Result<Content> {
    let bytes = bytes::read(Path::new(path)).map_err(|error| Fault::new(format!("cannot be read: {error}")))?;
    let mut notes = Vec::new();
    let mut grids = Vec::new();
    if workbook::is_workbook(&bytes) {
        grids.extend(workbook::sheets(&bytes)?.into_iter().filter(|sheet| !sheet.hidden).map(|sheet| sheet.rows));
    } else {
        let text = decode(bytes, options.encoding, &mut notes)?;
        grids.extend(delimited::delimiter(&text).map(|delimiter| delimited::rows(&text, delimiter)));
    }
    for rows in grids {
        if let Some((matrix, body)) = matrix::find(&rows?, &mut notes)? {
            return Ok(Content { body, matrix: Some(matrix), notes });
        }
    }
    Err(no_matrix())
}

fn no_matrix() -> Fault {
    Fault::new("expected a distance matrix: as many rows as columns with an empty or zero diagonal, or one triangle")
}
