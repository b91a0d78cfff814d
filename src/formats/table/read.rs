//! From a file to a table, with the matrices that go with it.

use std::path::Path;
use std::sync::Arc;

use super::parts::body::Body;
use super::parts::{Assembly, Part, Unread, matrix};
use super::sources::Document;
use super::{Contents, Table};
use crate::formats::error::{Fault, LoadError, Result, quoted};
use crate::formats::{Overrides, ReadOptions, bytes};

/// Beside any matrix.
const MAX_COLUMNS: usize = 256;
/// The value of `--matrix` that takes the distances from the coordinates.
pub(super) const NO_MATRIX: &str = "none";

/// What a table was read from, so that it can be read again in another way.
#[derive(Clone, Debug)]
pub(in crate::formats) struct Origin {
    pub file: String,
    pub bytes: Arc<[u8]>,
    pub overrides: Overrides,
    pub options: ReadOptions,
}

impl Table {
    /// `None` when the file has no rows of numbers.
    pub(in crate::formats) fn read(origin: Origin) -> Result<Option<Self>> {
        let Some(document) = Document::of(&origin.bytes, &origin.options)? else { return Ok(None) };
        let format = document.format;
        let delimiter = document.delimiter;
        let Assembly { places, matrices, stated, has_depot_part, grid, names, notes, .. } =
            Assembly::of(document, &origin.options)?;
        let Part { body, matrix, shape, lines, .. } = places;
        let has_headers = body.has_headers();
        let Body { mut headers, units, rows } = body;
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
        let is_outside = |line: usize| rows.binary_search_by_key(&line, |row| row.line).is_err();
        let mut table = Self {
            is_utf8: str::from_utf8(&origin.bytes).is_ok(),
            origin,
            format,
            delimiter,
            shape,
            lines,
            has_headers,
            has_depot_part,
            kinds: (0..headers.len()).map(|column| Contents::of(rows.iter().map(|row| row.cell(column)))).collect(),
            around: grid.into_iter().filter(|row| is_outside(row.line)).collect(),
            headers,
            units,
            rows,
            matrices: matrix.into_iter().chain(matrices).collect(),
            stated,
            sheets: names,
            notes,
            guess: Box::default(),
        };
        table.add_second_file()?;
        *table.guess = table.first_guess()?;
        Ok(Some(table))
    }

    /// The same file under other `options`.
    pub fn reopen(&self, options: &ReadOptions) -> Result<Self, LoadError> {
        let table = Self::read(Origin { options: options.clone(), ..self.origin.clone() });
        let table = table.and_then(|table| table.ok_or_else(|| Fault::new("read in this way, it is no table")));
        table.map_err(|fault| fault.in_file(&self.origin.file))
    }

    /// For a file that began like one in a standard format, and was then refused for this `cause`.
    pub(in crate::formats) fn doubting_its_format(mut self, cause: &str) -> Self {
        let key = "format";
        let doubt = format!("The file begins like a standard format, but is not: {cause}. It can be read as a table");
        self.stated.unread.insert(0, Unread::new(key, None, doubt));
        self
    }

    /// Adds the matrix that `--matrix` names, unless it is in this file.
    fn add_second_file(&mut self) -> Result<()> {
        let options = self.origin.options.clone();
        let given = options.sheet.matrix.as_deref().filter(|&name| name != NO_MATRIX);
        let Some(name) = given.filter(|name| self.matrix_called(name).is_none()) else { return Ok(()) };
        if self.sheets.iter().any(|sheet| is_same_name(sheet, name)) {
            return Err(no_matrix().within(name));
        }
        let Assembly { places, matrices, notes, .. } =
            second_file(name, &options).map_err(|fault| fault.within(name))?;
        self.notes.extend(notes.iter().map(|note| format!("In {}: {note}", quoted(name))));
        for header in places.body.headers.iter().skip(1).filter(|header| !header.is_empty()) {
            self.notes.push(format!("The column {} of {} is not used.", quoted(header), quoted(name)));
        }
        let mut matrix = places.matrix.into_iter().chain(matrices).next().ok_or_else(|| no_matrix().within(name))?;
        matrix.source = Some(name.to_owned());
        self.matrices.push(matrix);
        Ok(())
    }

    pub(super) fn matrix_called(&self, name: &str) -> Option<usize> {
        self.matrices().position(|source| source.is_some_and(|source| is_same_name(source, name)))
    }
}

pub(super) fn is_same_name(a: &str, b: &str) -> bool {
    a.to_lowercase() == b.to_lowercase()
}

fn second_file(path: &str, options: &ReadOptions) -> Result<Assembly> {
    let bytes = bytes::read(Path::new(path)).map_err(|error| Fault::new(format!("cannot be read: {error}")))?;
    let options = ReadOptions { encoding: options.encoding, ..ReadOptions::default() };
    Assembly::of(Document::of(&bytes, &options)?.ok_or_else(no_matrix)?, &options)
}

fn no_matrix() -> Fault {
    Fault::new(format!("expected a distance matrix. {}", matrix::SHAPE))
}
