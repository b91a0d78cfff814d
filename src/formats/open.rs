//! Opening a file of any kind. Its content decides what it is, never its name.

use std::path::Path;

use super::bytes::within_limit;
use super::decode::decode;
use super::error::{Fault, LoadError, Result};
use super::format::{Format, Reading};
use super::loaded::Validator;
use super::samples::Sample;
use super::table::{self, Origin, Table};
use super::{
    InstanceFile, Loaded, ReadOptions, SolutionFile, cordeau, ctp, json, keyword, orlib, scan, solomon, solutions,
    source, vrp_rep,
};
use crate::formats::Overrides;
use crate::model::Instance;

const KNOWN_FORMATS: &str = "a format that Petals knows (VRPLIB, TSPLIB, LKH, OR-Library, Solomon, Cordeau, VRP-REP, \
                             covering tour, Petals JSON, GeoJSON, a table, a matrix, a list of points, or a solution)";
/// A file's kind shows within this many bytes.
const TELLING_BYTES: usize = 1 << 18;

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
    detect(name, bytes, overrides, options, Instance::new).map_err(|fault| fault.in_file(name))
}

/// The file's instance, if all that is wrong with it is that it has no solution. It is to be edited before it is solved.
pub fn open_unsolvable(path: &Path, options: &ReadOptions) -> Option<InstanceFile> {
    let bytes = source::contents(path).ok()?;
    match detect(&path.to_string_lossy(), bytes, &Overrides::default(), options, Instance::draft) {
        Ok(Opened::Instance(file)) if file.loaded.instance.solvable().is_err() => Some(file),
        _ => None,
    }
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

/// `open_instance` with the default reading options, for those who want the instance alone.
pub fn load(path: &Path, overrides: &Overrides) -> Result<Loaded, LoadError> {
    open_instance(path, overrides, &ReadOptions::default()).map(|file| file.loaded)
}

impl Sample {
    /// With its summary for a note.
    pub fn load(&self) -> Result<Loaded, LoadError> {
        match open_bytes(self.name, self.contents.to_vec(), &Overrides::default(), &ReadOptions::default())? {
            Opened::Instance(file) => Ok(Loaded { notes: vec![self.summary.to_owned()], ..file.loaded }),
            _ => Err(Fault::new("this sample is not an instance").in_file(self.name)),
        }
    }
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

fn detect(
    name: &str,
    bytes: Vec<u8>,
    overrides: &Overrides,
    options: &ReadOptions,
    validate: Validator,
) -> Result<Opened> {
    within_limit(bytes.len() as u64).map_err(Fault::new)?;
    let origin = |bytes: Vec<u8>| Origin {
        file: name.to_owned(),
        is_utf8: str::from_utf8(&bytes).is_ok(),
        bytes,
        overrides: overrides.clone(),
        options: options.clone(),
    };
    if table::is_workbook(&bytes) {
        return Table::from_workbook(origin(bytes)).map(Opened::Table);
    }
    let family = Family::of_start(&bytes, options)?;
    if matches!(family, Family::Table) {
        table::check_length(&bytes)?;
    }
    // A table may be read again in another encoding. Any other file's bytes can make room for its text.
    let kept = if matches!(family, Family::Table | Family::GeoJson) { bytes.clone() } else { Vec::new() };
    let mut notes = Vec::new();
    let text = decode(bytes, options.encoding, &mut notes)?;
    if let Some(solution) = solutions::read(name, &text)? {
        return Ok(Opened::Solution(solution));
    }
    let reading = match family {
        Family::GeoJson => return Table::from_geojson(origin(kept), &text, notes).map(Opened::Table),
        Family::Table => {
            let table = Table::from_text(origin(kept), &text, notes)?;
            return table.map(Opened::Table).ok_or_else(|| unrecognised(&text, KNOWN_FORMATS));
        }
        Family::Solution => return Err(unrecognised(&text, KNOWN_FORMATS)),
        Family::Json => Reading::new(json::read(&text)?, Format::Json),
        Family::Xml => vrp_rep::read(&text, &mut notes)?,
        Family::Keyword => keyword::read(&text, overrides, &mut notes)?,
        Family::Solomon => Reading::new(solomon::read(&text)?, Format::Solomon),
        Family::Cordeau => cordeau::read(&text)?,
        Family::OrLibrary => Reading::new(orlib::read(&text)?, Format::OrLibrary),
        Family::Covering => Reading::new(ctp::read(&text, &mut notes)?, Format::Covering),
    };
    drop(text);
    if let Some(flag) = options.only_for_tables() {
        return Err(Fault::new(format!("{flag} is for tables, and this file's format is {}", reading.format.name())));
    }
    notes.extend(options.note_if_no_table());
    InstanceFile::new(name, reading, overrides, notes, validate).map(Opened::Instance)
}

/// Which reader a text is for.
#[derive(Clone, Copy, Debug)]
enum Family {
    GeoJson,
    Json,
    Xml,
    Solution,
    Keyword,
    Solomon,
    Cordeau,
    OrLibrary,
    Covering,
    Table,
}

impl Family {
    /// Only the start is decoded, so that a large file of no known kind is refused at once.
    fn of_start(bytes: &[u8], options: &ReadOptions) -> Result<Self> {
        let mut start = &bytes[..bytes.len().min(TELLING_BYTES)];
        // Half a character would make UTF-8 look like a code page.
        if let Err(error) = str::from_utf8(start)
            && error.error_len().is_none()
        {
            start = &start[..error.valid_up_to()];
        }
        let text = decode(start.to_vec(), options.encoding, &mut Vec::new())?;
        let is_cut = start.len() < bytes.len();
        let is_foreign = scan::lines(&text).next().is_none() || json::is_foreign(&text) || vrp_rep::is_foreign(&text);
        if is_cut && is_foreign {
            return Err(Fault::new(format!("expected {KNOWN_FORMATS}, found none at the start of the file")));
        }
        if json::is_list_of_objects(&text) {
            return Err(Fault::new("this JSON is a list of objects, which Petals does not read; save it as CSV"));
        }
        Self::of(&text).ok_or_else(|| unrecognised(&text, KNOWN_FORMATS))
    }

    fn of(text: &str) -> Option<Self> {
        type Test = fn(&str) -> bool;
        let tests: [(Self, Test); 10] = [
            (Self::GeoJson, json::is_geojson),
            (Self::Json, json::recognises),
            (Self::Xml, vrp_rep::recognises),
            (Self::Solution, solutions::recognises),
            (Self::Keyword, keyword::recognises),
            (Self::Solomon, solomon::recognises),
            (Self::Cordeau, cordeau::recognises),
            (Self::OrLibrary, orlib::recognises),
            (Self::Covering, ctp::recognises),
            (Self::Table, |text| table::delimiter(text).is_some()),
        ];
        tests.into_iter().find(|(_, recognises)| recognises(text)).map(|(family, _)| family)
    }
}

fn unrecognised(text: &str, expected: &str) -> Fault {
    scan::lines(text).next().map_or_else(|| Fault::new("the file is empty"), |line| line.unexpected(expected))
}
