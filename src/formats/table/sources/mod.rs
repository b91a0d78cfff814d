//! From a file of any kind to [`Grid`]s of cells. Nothing here knows what a cell means.
//!
//! `delimited` splits text, and `brackets` the lists of programming languages. A `workbook` has a grid for each sheet.
//! `records` finds the lists in JSON, and `markup` turns XML into JSON first. `geojson` follows its standard.

mod brackets;
mod delimited;
mod geojson;
mod markup;
mod records;
mod workbook;

pub(in crate::formats) use self::delimited::check_length;
pub(in crate::formats) use self::workbook::is_workbook;
use super::grid::{Grid, Style};
use super::parts::Fact;
use crate::formats::decode::decode;
use crate::formats::error::{Fault, Result};
use crate::formats::{Format, ReadOptions, json};

/// JSON and XML take many times their size in memory.
const MAX_TREE_BYTES: usize = 32 << 20;

/// What a file holds, before anything is understood.
pub(super) struct Document {
    pub format: Format,
    pub grids: Vec<Grid>,
    /// What stands outside the grids, such as `"capacity": 10` in JSON.
    pub facts: Vec<Fact>,
    /// Of delimited text.
    pub delimiter: Option<u8>,
    pub notes: Vec<String>,
}

impl Document {
    /// `None` for text with no rows of numbers.
    pub fn of(bytes: &[u8], options: &ReadOptions) -> Result<Option<Self>> {
        let mut notes = Vec::new();
        let bytes = match workbook::zipped_map(bytes)? {
            Some(map) => map,
            None if is_workbook(bytes) => return Ok(Some(Self::new(Format::Spreadsheet, workbook::sheets(bytes)?))),
            None => bytes.to_vec(),
        };
        let text = decode(bytes, options.encoding, &mut notes)?;
        let mut document = Self::of_text(&text)?;
        if let Some(document) = &mut document {
            document.notes.splice(..0, notes);
        }
        Ok(document)
    }

    fn of_text(text: &str) -> Result<Option<Self>> {
        if json::is_geojson(text) {
            return Ok(Some(Self::new(Format::GeoJson, vec![geojson::grid(text)?])));
        }
        if markup::recognises(text) {
            return markup::document(within_tree_limit(text)?).map(Some);
        }
        if records::recognises(text) {
            return records::document(within_tree_limit(text)?).map(Some);
        }
        if brackets::recognises(text) {
            return Ok(Some(Self::new(Format::Table, vec![Grid::new("", brackets::rows(text), Style::Delimited)])));
        }
        let text = &delimited::unquoted(text);
        let Some(delimiter) = delimited::delimiter(text) else { return Ok(None) };
        let style = if delimiter == b' ' { Style::Spaced } else { Style::Delimited };
        let grid = Grid::new("", delimited::rows(text, delimiter), style);
        Ok(Some(Self { delimiter: Some(delimiter), ..Self::new(Format::Table, vec![grid]) }))
    }

    fn new(format: Format, grids: Vec<Grid>) -> Self {
        Self { format, grids, facts: Vec::new(), delimiter: None, notes: Vec::new() }
    }
}

/// Whether a file that starts with `text` may have rows of numbers.
pub(in crate::formats) fn recognises(text: &str) -> bool {
    markup::recognises(text)
        || records::recognises(text)
        || brackets::recognises(text)
        || delimited::delimiter(&delimited::unquoted(text)).is_some()
}

fn within_tree_limit(text: &str) -> Result<&str> {
    if text.len() > MAX_TREE_BYTES {
        let limit = MAX_TREE_BYTES >> 20;
        return Err(Fault::new(format!("places in JSON or XML have a limit of {limit} MB; save them as CSV")));
    }
    Ok(text)
}
