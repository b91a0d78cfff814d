//! Opening a file of any kind. Its content decides what it is, never its name.

use std::path::Path;

use super::decode::decode;
use super::error::{Fault, LoadError, Result};
use super::format::{Format, Reading};
use super::table::{self, Table};
use super::{
    InstanceFile, Loaded, ReadOptions, SolutionFile, ctp, json, keyword, orlib, scan, solomon, solutions, source,
};
use crate::model::Overrides;

const KNOWN_FORMATS: &str = "a format that Petals knows (VRPLIB, TSPLIB, LKH, OR-Library, Solomon, covering tour, \
                             Petals JSON, a table with headers, or a solution)";

/// What a file turned out to be.
#[derive(Clone, Debug)]
pub enum Opened {
    Instance(InstanceFile),
    /// Not an instance until it is [imported](Table::import).
    Table(Table),
    Solution(SolutionFile),
}

/// Opens the file at `path`, or else the sample or downloaded benchmark of that name.
pub fn open(path: &Path, overrides: &Overrides, options: &ReadOptions) -> Result<Opened, LoadError> {
    let name = path.to_string_lossy();
    open_bytes(&name, source::contents(path).map_err(|fault| fault.in_file(&name))?, overrides, options)
}

/// Opens a file that is already in memory. `name` is for messages, and for an instance that has none.
pub fn open_bytes(
    name: &str,
    bytes: Vec<u8>,
    overrides: &Overrides,
    options: &ReadOptions,
) -> Result<Opened, LoadError> {
    detect(name, bytes, overrides, options).map_err(|fault| fault.in_file(name))
}

/// Opens an instance with nobody to ask: a table's open questions are errors that name their flags.
pub fn open_instance(path: &Path, overrides: &Overrides, options: &ReadOptions) -> Result<InstanceFile, LoadError> {
    match open(path, overrides, options)? {
        Opened::Instance(file) => Ok(file),
        Opened::Table(table) => table.import_file(table.guess(), overrides),
        Opened::Solution(_) => {
            Err(Fault::new("expected an instance, found a solution").in_file(&path.to_string_lossy()))
        }
    }
}

/// [`open_instance`] with the default reading options, for those who want the instance alone.
pub fn load(path: &Path, overrides: &Overrides) -> Result<Loaded, LoadError> {
    open_instance(path, overrides, &ReadOptions::default()).map(|file| file.loaded)
}

/// Reads the solution file at `path`.
pub fn load_solution(path: &Path) -> Result<SolutionFile, LoadError> {
    let name = path.to_string_lossy();
    let read = || {
        let text = decode(source::contents(path)?, None, &mut Vec::new())?;
        let expected = "a solution: lines such as `Route #1: 3 1 2`, a TOUR_SECTION, or JSON with `routes`";
        solutions::read(&name, &text)?.ok_or_else(|| unrecognised(&text, expected))
    };
    read().map_err(|fault| fault.in_file(&name))
}

fn detect(name: &str, bytes: Vec<u8>, overrides: &Overrides, options: &ReadOptions) -> Result<Opened> {
    source::within_limit(bytes.len() as u64).map_err(Fault::new)?;
    if table::is_spreadsheet(&bytes) {
        return Table::from_spreadsheet(name, &bytes, overrides, options).map(Opened::Table);
    }
    let mut notes = Vec::new();
    let text = decode(bytes, options.encoding, &mut notes)?;
    let reading = if let Some(solution) = solutions::read(name, &text)? {
        return Ok(Opened::Solution(solution));
    } else if json::recognises(&text) {
        Reading::new(json::read(&text)?, Format::Json)
    } else if keyword::recognises(&text) {
        keyword::read(&text, overrides, &mut notes)?
    } else if solomon::recognises(&text) {
        Reading::new(solomon::read(&text)?, Format::Solomon)
    } else if orlib::recognises(&text) {
        Reading::new(orlib::read(&text)?, Format::OrLibrary)
    } else if ctp::recognises(&text) {
        Reading::new(ctp::read(&text, &mut notes)?, Format::Covering)
    } else {
        let table = Table::from_text(name, &text, overrides, options, notes)?;
        return table.map(Opened::Table).ok_or_else(|| unrecognised(&text, KNOWN_FORMATS));
    };
    drop(text);
    InstanceFile::new(name, reading, overrides, notes).map(Opened::Instance)
}

fn unrecognised(text: &str, expected: &str) -> Fault {
    scan::lines(text).next().map_or_else(|| Fault::new("the file is empty"), |line| line.unexpected(expected))
}
