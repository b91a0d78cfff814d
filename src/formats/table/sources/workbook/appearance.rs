//! What calamine doesn't tell of an xlsx sheet: its hidden rows, and the numbers that are shown as times of day.

use std::collections::{HashMap, HashSet};
use std::io::Cursor;

use zip::ZipArchive;

use super::unpacked;
use crate::formats::table::cell::Cell;

/// Rows and columns count from 0.
#[derive(Default)]
pub(super) struct Appearance {
    pub hidden_rows: Vec<usize>,
    /// The cells whose format shows 830 as 0830 or 08:30.
    pub clocks: HashSet<(usize, usize)>,
}

pub(super) struct Appearances<'a> {
    archive: ZipArchive<Cursor<&'a [u8]>>,
    /// By sheet, its file in the archive.
    files: HashMap<String, String>,
    clock_styles: HashSet<String>,
}

impl<'a> Appearances<'a> {
    pub fn of(bytes: &'a [u8]) -> Option<Self> {
        let mut archive = ZipArchive::new(Cursor::new(bytes)).ok()?;
        let relations = unpacked(&mut archive, "xl/_rels/workbook.xml.rels")?;
        let targets: HashMap<&str, &str> = tags(&relations, "Relationship")
            .filter_map(|tag| attribute(tag, "Id").zip(attribute(tag, "Target")))
            .collect();
        let mut files = HashMap::new();
        for tag in tags(&unpacked(&mut archive, "xl/workbook.xml")?, "sheet") {
            let target = targets.get(attribute(tag, "r:id")?)?;
            let file = target.strip_prefix('/').map_or(format!("xl/{target}"), str::to_owned);
            files.insert(attribute(tag, "name")?.replace("&amp;", "&"), file);
        }
        let clock_styles = clock_styles(&unpacked(&mut archive, "xl/styles.xml").unwrap_or_default());
        Some(Self { archive, files, clock_styles })
    }

    pub fn of_sheet(&mut self, name: &str) -> Appearance {
        let sheet = self.files.get(name).and_then(|file| unpacked(&mut self.archive, file)).unwrap_or_default();
        let is_hidden = |row: &&str| matches!(attribute(row, "hidden"), Some("1" | "true"));
        let number = |row: &str| attribute(row, "r")?.parse::<usize>().ok()?.checked_sub(1);
        let is_clock = |cell: &&str| attribute(cell, "s").is_some_and(|style| self.clock_styles.contains(style));
        Appearance {
            hidden_rows: tags(&sheet, "row").filter(is_hidden).filter_map(number).collect(),
            clocks: tags(&sheet, "c").filter(is_clock).filter_map(|cell| place(attribute(cell, "r")?)).collect(),
        }
    }
}

/// The numbers of the styles whose format is `0000`, or that with a colon or an h in the middle.
fn clock_styles(styles: &str) -> HashSet<String> {
    let is_clock = |tag: &&str| {
        let code = attribute(tag, "formatCode").unwrap_or_default().replace("&quot;", "").replace('\\', "");
        ["0000", "00:00", "0:00", "#0:00", "##:##", "00h00"].contains(&code.as_str())
    };
    let formats: HashSet<&str> =
        tags(styles, "numFmt").filter(is_clock).filter_map(|tag| attribute(tag, "numFmtId")).collect();
    let cell_styles = styles.split("cellXfs").nth(1).unwrap_or_default();
    let uses_one = |tag: &str| attribute(tag, "numFmtId").is_some_and(|format| formats.contains(format));
    tags(cell_styles, "xf").enumerate().filter(|(_, tag)| uses_one(tag)).map(|(style, _)| style.to_string()).collect()
}

/// With the zeros in front that mark it as a time. A code such as a postcode has them too, and reads as before.
pub(super) fn as_clock(cell: Cell) -> Cell {
    match cell {
        Cell::Number(number) if cell.bare_clock().is_some() => Cell::new(&format!("{number:04}")),
        other => other,
    }
}

/// The attributes of each element of one name. A sheet can be too large to parse into a tree.
fn tags<'t>(xml: &'t str, name: &'t str) -> impl Iterator<Item = &'t str> {
    xml.split('<').filter_map(move |tag| {
        let (element, _) = tag.split_once(' ')?;
        (element.rsplit(':').next() == Some(name)).then(|| &tag[element.len()..])
    })
}

fn attribute<'t>(tag: &'t str, name: &str) -> Option<&'t str> {
    let (_, rest) = tag.split_once(&format!(" {name}=\""))?;
    rest.split('"').next()
}

/// The row and column of a reference such as `B7`.
fn place(reference: &str) -> Option<(usize, usize)> {
    let digits = reference.trim_start_matches(|c: char| c.is_ascii_uppercase());
    let letters = reference[..reference.len() - digits.len()].bytes().take(3);
    let column = letters.fold(0, |column, letter| 26 * column + usize::from(letter - b'A') + 1);
    Some((digits.parse::<usize>().ok()?.checked_sub(1)?, column.checked_sub(1)?))
}
