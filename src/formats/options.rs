//! The user's answers to what a file leaves open.

use std::fmt;
use std::str::FromStr;

use clap::ValueEnum;
use encoding_rs::Encoding;
use strum::VariantArray;

use super::table::{DecimalMark, Role, Shape, TimeUnit};
use crate::model::Point;

/// How to read a file. All but the encoding are for tables.
#[derive(Clone, Debug, Default, PartialEq, clap::Args)]
#[command(next_help_heading = "Reading options", about = None, long_about = None)]
pub struct ReadOptions {
    /// The text's encoding, such as windows-1250 [default: detected]
    #[arg(long, value_name = "NAME", value_parser = encoding)]
    pub encoding: Option<&'static Encoding>,
    /// What a table's column holds, by its header or number; repeatable
    #[arg(long = "column", value_name = "ROLE=HEADER", value_parser = assignment)]
    pub columns: Vec<(Role, String)>,
    /// What the mark is in a number such as 1,234 or 1.234
    #[arg(long, value_enum)]
    pub decimal: Option<DecimalMark>,
    /// What a table's windows count, where they are bare numbers
    #[arg(long, value_enum)]
    pub time_unit: Option<TimeUnit>,
    #[command(flatten)]
    pub part: Marking,
    #[command(flatten)]
    pub ignored: Omissions,
    #[command(flatten)]
    pub depot: DepotOptions,
    #[command(flatten)]
    pub sheet: Sheets,
}

/// Which rows of a file are the table, and how they are read.
#[derive(Clone, Debug, Default, PartialEq, clap::Args)]
#[command(about = None, long_about = None)]
pub struct Marking {
    /// Read these lines of the file as the table [default: those with the best evidence]
    #[arg(long, value_name = "FIRST-LAST")]
    pub rows: Option<Lines>,
    /// What the table's rows are [default: detected]
    #[arg(long, value_enum)]
    pub shape: Option<Shape>,
}

impl Marking {
    pub(super) fn is_given(&self) -> bool {
        *self != Self::default()
    }
}

/// A run of lines in a file, counted from 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Lines {
    pub first: usize,
    pub last: usize,
}

impl Lines {
    /// From the first of some rising `lines` to the last.
    pub(super) fn of(lines: impl IntoIterator<Item = usize>) -> Self {
        let mut lines = lines.into_iter();
        let first = lines.next().unwrap_or_default();
        Self { first, last: lines.last().unwrap_or(first) }
    }
}

impl fmt::Display for Lines {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}-{}", self.first, self.last)
    }
}

impl FromStr for Lines {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let ends =
            text.split_once('-').and_then(|(first, last)| first.trim().parse().ok().zip(last.trim().parse().ok()));
        let lines = ends.map(|(first, last)| Self { first, last }).filter(|lines| lines.first <= lines.last);
        lines.ok_or("expected the first line and the last, such as 3-52")
    }
}

/// Which of a table's columns and rows to leave out.
#[derive(Clone, Debug, Default, PartialEq, clap::Args)]
#[command(about = None, long_about = None)]
pub struct Omissions {
    /// Leave out a table's column, or a part of the file that was not read; repeatable
    #[arg(id = "ignore", long, value_name = "HEADER")]
    pub columns: Vec<String>,
    /// Leave out a table's row, by its line in the file; repeatable
    #[arg(long = "skip-line", value_name = "N", value_delimiter = ',')]
    pub skipped_lines: Vec<usize>,
    /// Keep a row that looks like a mistake; repeatable
    #[arg(long = "keep-line", value_name = "N", value_delimiter = ',')]
    pub kept_lines: Vec<usize>,
}

/// Where a table's depot is.
#[derive(Clone, Debug, Default, PartialEq, clap::Args)]
#[command(about = None, long_about = None)]
pub struct DepotOptions {
    /// A table's depot, by its name or its row counted from 1 below the headers
    #[arg(id = "depot", long, value_name = "NAME|ROW")]
    pub row: Option<String>,
    /// Add a depot to a table that has no row for it; in degrees, longitude comes first
    #[arg(id = "depot-at", long, value_name = "X,Y", value_parser = place)]
    #[arg(allow_hyphen_values = true, conflicts_with = "depot")]
    pub place: Option<Point>,
}

/// Where the places are listed, and where their distances are.
#[derive(Clone, Debug, Default, PartialEq, clap::Args)]
#[command(about = None, long_about = None)]
pub struct Sheets {
    /// The sheet of a spreadsheet, or the list in JSON [default: the first visible one with coordinates]
    #[arg(id = "sheet", long, value_name = "NAME")]
    pub places: Option<String>,
    /// The distances between a table's places; `none` takes them from the coordinates
    #[arg(long, value_name = "FILE|SHEET|none")]
    pub matrix: Option<String>,
}

impl ReadOptions {
    /// The command-line words that give these options.
    pub fn flags(&self) -> Vec<String> {
        // Taken apart whole, so that a new option can't be forgotten here.
        let Self { encoding, columns, decimal, time_unit, part, ignored, depot, sheet } = self;
        let Marking { rows, shape } = part;
        let Omissions { columns: ignored, skipped_lines, kept_lines } = ignored;
        let DepotOptions { row, place } = depot;
        let Sheets { places, matrix } = sheet;
        let decimal = decimal.and_then(|mark| mark.to_possible_value());

        let mut flags = Vec::new();
        flags.extend(encoding.map(|encoding| format!("--encoding={}", encoding.name())));
        flags.extend(columns.iter().map(|(role, header)| format!("--column={}={header}", role.name())));
        flags.extend(ignored.iter().map(|header| format!("--ignore={header}")));
        flags.extend(skipped_lines.iter().map(|line| format!("--skip-line={line}")));
        flags.extend(kept_lines.iter().map(|line| format!("--keep-line={line}")));
        flags.extend(row.iter().map(|row| format!("--depot={row}")));
        flags.extend(place.map(|place| format!("--depot-at={},{}", place.x, place.y)));
        flags.extend(decimal.map(|mark| format!("--decimal={}", mark.get_name())));
        flags.extend(
            time_unit.and_then(|unit| unit.to_possible_value()).map(|unit| format!("--time-unit={}", unit.get_name())),
        );
        flags.extend(rows.map(|rows| format!("--rows={rows}")));
        flags.extend(
            shape.and_then(|shape| shape.to_possible_value()).map(|shape| format!("--shape={}", shape.get_name())),
        );
        flags.extend(places.iter().map(|sheet| format!("--sheet={sheet}")));
        flags.extend(matrix.iter().map(|matrix| format!("--matrix={matrix}")));
        flags
    }

    /// An option that would change the problem if the file were a table, and must not pass unheeded if it isn't.
    pub(super) fn only_for_tables(&self) -> Option<&'static str> {
        let given = [
            ("--depot-at", self.depot.place.is_some()),
            ("--matrix", self.sheet.matrix.is_some()),
            ("--skip-line", !self.ignored.skipped_lines.is_empty()),
        ];
        given.into_iter().find(|&(_, is_given)| is_given).map(|(flag, _)| flag)
    }

    /// The other options for tables are let through, since one command may read files of several kinds.
    pub(super) fn note_if_no_table(&self) -> Option<String> {
        let unheeded = Self { encoding: None, ..self.clone() }.flags();
        (!unheeded.is_empty()).then(|| format!("This file is no table, so {} had no effect.", unheeded.join(" ")))
    }
}

fn place(text: &str) -> Result<Point, &'static str> {
    let coordinate = |text: &str| text.trim().parse().ok().filter(|value: &f64| value.is_finite());
    let point = text.split_once(',').and_then(|(x, y)| Some(Point::new(coordinate(x)?, coordinate(y)?)));
    point.ok_or("expected two numbers with a comma between them, such as 12.5,-40")
}

fn encoding(label: &str) -> Result<&'static Encoding, &'static str> {
    Encoding::for_label_no_replacement(label.as_bytes())
        .ok_or("expected a name such as utf-8, windows-1250 or macintosh")
}

fn assignment(text: &str) -> Result<(Role, String), String> {
    let parsed = text.split_once('=').and_then(|(name, header)| {
        let role = Role::VARIANTS.iter().copied().find(|role| role.name().eq_ignore_ascii_case(name.trim()))?;
        Some((role, header.to_owned()))
    });
    parsed.ok_or_else(|| format!("expected ROLE=HEADER, with one of the roles {}", Role::names().join(", ")))
}
