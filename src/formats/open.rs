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
                             covering tour, Petals JSON, a solution, or anything with rows of numbers)";
/// A file's kind shows within this many bytes.
const TELLING_BYTES: usize = 1 << 18;

/// What a file turned out to be.
#[derive(Clone, Debug)]
pub enum Opened {
    Instance(InstanceFile),
    /// Not an instance until it is [imported](Table::import).
    Table(Box<Table>),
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
    let as_table = |bytes: &[u8]| {
        table::check_length(bytes)?;
        Table::read(Origin {
            file: name.to_owned(),
            bytes: bytes.into(),
            overrides: overrides.clone(),
            options: options.clone(),
        })
    };
    let (family, start) =
        if table::is_workbook(&bytes) { (Family::Table, String::new()) } else { Family::of_start(&bytes, options)? };
    if matches!(family, Family::Table) || options.part.is_given() {
        return as_table(&bytes)?
            .map(|table| Opened::Table(Box::new(table)))
            .ok_or_else(|| unrecognised(&start, KNOWN_FORMATS));
    }
    // These are known only by the widths of their first rows, which many a list of places shares.
    let may_be_a_table = matches!(family, Family::Solomon | Family::Cordeau | Family::OrLibrary | Family::Covering);
    let kept = may_be_a_table.then(|| bytes.clone());
    let mut notes = Vec::new();
    let text = decode(bytes, options.encoding, &mut notes)?;
    if let Some(solution) = solutions::read(name, &text)? {
        return Ok(Opened::Solution(solution));
    }
    let reading = match family {
        Family::Table | Family::Solution => Err(unrecognised(&text, KNOWN_FORMATS)),
        Family::Json => json::read(&text).map(|data| Reading::new(data, Format::Json)),
        Family::VrpRep => vrp_rep::read(&text, &mut notes),
        Family::Keyword => keyword::read(&text, overrides, &mut notes),
        Family::Solomon => solomon::read(&text).map(|data| Reading::new(data, Format::Solomon)),
        Family::Cordeau => cordeau::read(&text),
        Family::OrLibrary => orlib::read(&text).map(|data| Reading::new(data, Format::OrLibrary)),
        Family::Covering => ctp::read(&text, &mut notes).map(|data| Reading::new(data, Format::Covering)),
    };
    let reading = match (reading, kept) {
        (Err(fault), Some(bytes)) if !fault.is_unmodelled() => {
            let table = as_table(&bytes).ok().flatten().ok_or_else(|| fault.clone())?;
            return Ok(Opened::Table(Box::new(table.doubting_its_format(&fault.in_file(family.name()).to_string()))));
        }
        (reading, _) => reading?,
    };
    drop(text);
    if let Some(flag) = options.only_for_tables() {
        return Err(Fault::new(format!("{flag} is for tables, and this file's format is {}", reading.format.name())));
    }
    notes.extend(options.note_if_no_table());
    InstanceFile::new(name, reading, overrides, notes, validate).map(Opened::Instance)
}

/// Which reader a text is for.
#[derive(Clone, Copy, Debug, strum::IntoStaticStr)]
enum Family {
    Json,
    VrpRep,
    Solution,
    Keyword,
    Solomon,
    Cordeau,
    #[strum(serialize = "OR-Library")]
    OrLibrary,
    #[strum(serialize = "covering tour")]
    Covering,
    Table,
}

impl Family {
    /// Only the start is decoded, so that a large file of no known kind is refused at once. It is returned too.
    fn of_start(bytes: &[u8], options: &ReadOptions) -> Result<(Self, String)> {
        let mut start = &bytes[..bytes.len().min(TELLING_BYTES)];
        // Half a character would make UTF-8 look like a code page.
        if let Err(error) = str::from_utf8(start)
            && error.error_len().is_none()
        {
            start = &start[..error.valid_up_to()];
        }
        let text = decode(start.to_vec(), options.encoding, &mut Vec::new())?;
        let is_cut = start.len() < bytes.len();
        if is_cut && scan::lines(&text).next().is_none() {
            return Err(Fault::new(format!("expected {KNOWN_FORMATS}, found none at the start of the file")));
        }
        let family = Self::of(&text).ok_or_else(|| unrecognised(&text, KNOWN_FORMATS))?;
        Ok((family, text))
    }

    fn of(text: &str) -> Option<Self> {
        type Test = fn(&str) -> bool;
        let tests: [(Self, Test); 10] = [
            (Self::Json, json::is_ours),
            (Self::VrpRep, vrp_rep::recognises),
            (Self::Table, |text| text.trim_start().starts_with(['{', '[', '<']) && table::recognises(text)),
            (Self::Solution, solutions::recognises),
            (Self::Keyword, keyword::recognises),
            (Self::Solomon, solomon::recognises),
            (Self::Cordeau, cordeau::recognises),
            (Self::OrLibrary, orlib::recognises),
            (Self::Covering, ctp::recognises),
            (Self::Table, table::recognises),
        ];
        tests.into_iter().find(|(_, recognises)| recognises(text)).map(|(family, _)| family)
    }

    fn name(self) -> &'static str {
        self.into()
    }
}

fn unrecognised(text: &str, expected: &str) -> Fault {
    scan::lines(text).next().map_or_else(|| Fault::new("the file is empty"), |line| line.unexpected(expected))
}
