//! Cutting a grid into blocks: runs of rows that have one header, or one width.

use std::collections::BTreeSet;

use super::facts::Fact;
use super::matrix::is_void;
use crate::formats::error::{Fault, Result};
use crate::formats::options::Lines;
use crate::formats::table::cell::{Cell, count_up};
use crate::formats::table::grid::{Row, Style};
use crate::formats::table::roles::Role;

/// A grid that falls into more blocks than this is one ragged table.
const MOST_BLOCKS: usize = 200;
/// A header is compared with this many rows below it.
const SAMPLED_ROWS: usize = 5;
/// Fewer rows than this make a square or a triangle by chance.
const UNMISTAKABLE_ROWS: usize = 4;

#[derive(Debug)]
pub(super) struct Block {
    /// A line of words just above it, which also stays among the loose rows.
    pub label: Option<Row>,
    pub header: Option<Row>,
    /// At least one, unless it has a header.
    pub rows: Vec<Row>,
    pub style: Style,
}

impl Block {
    pub fn lines(&self) -> Lines {
        let rows = if self.rows.is_empty() { self.header.as_slice() } else { &self.rows };
        Lines::of(rows.iter().map(|row| row.line))
    }

    pub fn is_square(&self) -> bool {
        self.header.is_none() && square_size(&self.rows) == Some(self.rows.len())
    }
}

/// How many different roles a row names, if it could be a header.
pub(in crate::formats::table) fn known_roles(row: &Row) -> usize {
    if row.filled().count() < 2 {
        return 0;
    }
    let roles: BTreeSet<Role> = row.filled().filter_map(|cell| Role::of(cell.text())).collect();
    let has_position = !roles.iter().any(|role| role.is_coordinate())
        && row.filled().any(|cell| Role::names_a_position(cell.text()) && Role::of(cell.text()).is_none());
    let count = roles.len() + usize::from(has_position);
    if count > row.numbers().max(1) { count } else { 0 }
}

/// The block of the lines that the user marked. Its header is their first, or the row above them.
pub(super) fn marked(rows: &[Row], lines: Lines, style: Style, loose: &mut Vec<Row>) -> Result<Block> {
    let mut start = rows.partition_point(|row| row.line < lines.first);
    let end = rows.partition_point(|row| row.line <= lines.last);
    if start >= end {
        return Err(Fault::new(format!("--rows {lines} has no row of the file")));
    }
    let is_header =
        |row: &Row, below: &Row| row.figures() == 0 && row.cells.len() == below.cells.len() || known_roles(row) > 0;
    let header = match style {
        Style::Records => Some(0),
        _ if start + 1 < end && is_header(&rows[start], &rows[start + 1]) => Some(start),
        _ => start.checked_sub(1).filter(|&above| is_header(&rows[above], &rows[start])),
    };
    start += usize::from(header == Some(start));
    if style != Style::Records && style != Style::Lists {
        loose.extend(rows[..header.unwrap_or(start)].iter().chain(&rows[end..]).cloned());
    }
    Ok(Block { label: None, header: header.map(|header| rows[header].clone()), rows: rows[start..end].to_vec(), style })
}

/// The rows that belong to no block go to `loose`.
pub(super) fn split(rows: &[Row], style: Style, loose: &mut Vec<Row>) -> Vec<Block> {
    let Some(first) = rows.first() else { return Vec::new() };
    let whole = |has_header: bool| {
        let header = has_header.then(|| first.clone());
        vec![Block { label: None, header, rows: rows[usize::from(has_header)..].to_vec(), style }]
    };
    match style {
        Style::Records => return whole(true),
        Style::Lists => return whole(first.figures() == 0),
        _ => {}
    }
    let cutter = Cutter::new(rows, style);
    let mut blocks: Vec<Block> = Vec::new();
    let mut at = 0;
    while at < rows.len() {
        let (mut header, start, end) = match cutter.headed_run(at) {
            Some(end) => (Some(rows[at].clone()), at + 1, end),
            None => (None, at, cutter.bare_run(at)),
        };
        if header.is_none() && end - start < 2 {
            loose.push(rows[at].clone());
            at += 1;
            continue;
        }
        let is_just_above = |row: &Row| at > 0 && row.line == rows[at - 1].line && row.figures() == 0;
        header = header.or_else(|| loose.pop_if(|row| is_just_above(row) && cutter.could_head(row, start)));
        let top = header.as_ref().map_or(rows[at].line, |header| header.line);
        let above = rows[..=at].iter().rev().find(|row| row.line < top);
        let label = loose.last().filter(|row| row.figures() == 0 && Some(row.line) == above.map(|row| row.line));
        blocks.push(Block { label: label.cloned(), header, rows: rows[start..end].to_vec(), style });
        if blocks.len() > MOST_BLOCKS {
            loose.clear();
            return whole(first.figures() == 0);
        }
        at = end;
    }
    blocks
}

struct Cutter<'a> {
    rows: &'a [Row],
    /// How many numbers each row has.
    figures: Vec<usize>,
    style: Style,
    /// From one row's line to the next. It is 2 in a file with a blank line after each row.
    usual_step: usize,
}

impl<'a> Cutter<'a> {
    fn new(rows: &'a [Row], style: Style) -> Self {
        let figures = rows.iter().map(|row| if row.is_remark() { 0 } else { row.figures() }).collect();
        let usual_step = rows.windows(2).map(|pair| pair[1].line.saturating_sub(pair[0].line)).min().unwrap_or(1);
        Self { rows, figures, style, usual_step }
    }

    fn follows_a_gap(&self, at: usize) -> bool {
        self.rows[at].line > self.rows[at - 1].line + self.usual_step
    }

    /// The end of the rows under the header at `top`, if there is one there.
    fn headed_run(&self, top: usize) -> Option<usize> {
        let header = &self.rows[top];
        if !self.is_header(top) {
            return None;
        }
        let mut has_values = false;
        let mut words_from = None;
        for at in top + 1..self.rows.len() {
            let row = &self.rows[at];
            if self.figures[at] == 0 {
                words_from = words_from.or(Some(at));
                let is_followed = self.figures.get(at + 1).is_some_and(|&figures| figures > 0);
                if has_values && is_followed && row.cells != header.cells && self.is_header(at) {
                    return words_from;
                }
                continue;
            }
            let is_set_apart = has_values && (words_from.is_some() || self.follows_a_gap(at));
            let is_misfit = |row: &Row| !self.fits_under(header, row);
            if is_set_apart && is_misfit(row) && self.rows.get(at + 1).is_none_or(is_misfit) {
                return Some(words_from.unwrap_or(at));
            }
            has_values = true;
            words_from = None;
        }
        Some(self.rows.len())
    }

    /// Whether a row names roles, and no better header follows it before the values do.
    fn is_header(&self, at: usize) -> bool {
        let roles = known_roles(&self.rows[at]);
        if roles == 0 {
            return false;
        }
        let mut before_values =
            (at + 1..self.rows.len()).take(SAMPLED_ROWS).take_while(|&below| self.figures[below] < 2);
        if before_values.any(|below| known_roles(&self.rows[below]) > roles) {
            return false;
        }
        // Any sentence splits at its spaces, so there a header must be as wide as its rows.
        let with_values = (at + 1..self.rows.len()).take(2 * SAMPLED_ROWS).filter(|&below| self.figures[below] > 0);
        let mut widths = with_values.take(SAMPLED_ROWS).map(|below| self.rows[below].cells.len());
        self.style != Style::Spaced || widths.any(|width| width == self.rows[at].cells.len())
    }

    fn fits_under(&self, header: &Row, row: &Row) -> bool {
        let width = header.cells.len();
        // A sheet's row ends at its last value.
        let is_short_in_a_sheet = self.style == Style::Sheet && row.cells.len() < width && 2 * row.cells.len() > width;
        row.cells.len() == width || is_short_in_a_sheet
    }

    /// Whether a row of words that name no roles may still be the header of the rows from `start`.
    fn could_head(&self, words: &Row, start: usize) -> bool {
        let is_as_wide = words.width() == self.rows[start].width() || words.cells.len() == self.rows[start].cells.len();
        self.style != Style::Spaced && is_as_wide && words.filled().count() >= 2.min(self.rows[start].width())
    }

    /// The end of the rows of numbers from `start` that belong together.
    fn bare_run(&self, start: usize) -> usize {
        let rows = &self.rows[start..];
        if self.figures[start] == 0 || Fact::is_stated_by(&rows[0]) {
            return start;
        }
        if let Some(size) = square_size(rows).or_else(|| triangle_size(rows)) {
            return start + size;
        }
        let counts_the_columns = count_up(rows[0].filled());
        if square_size(&rows[1..]).is_some() && !counts_the_columns {
            return start + 1;
        }
        let end = self.end_of_width(start);
        if counts_the_rest(&self.rows[start..end]) { start + 1 } else { end }
    }

    fn end_of_width(&self, start: usize) -> usize {
        let width = self.rows[start].width();
        // A last column of remarks is filled on some rows only.
        let has_same_figures = |at: usize| {
            let columns = |row: usize| (0..width).map(move |column| self.rows[row].cell(column).is_number());
            self.style != Style::Spaced && self.figures[at] == self.figures[start] && columns(at).eq(columns(start))
        };
        let is_alike = |at: usize| {
            at < self.rows.len() && self.figures[at] > 0 && (self.rows[at].width() == width || has_same_figures(at))
        };
        let mut end = start + 1;
        for at in start + 1..self.rows.len() {
            let row = &self.rows[at];
            // A comment or one damaged row doesn't end a list, but a comment that names a role heads the next.
            let is_comment = row.is_remark() && Role::of(&row.text()).is_none();
            let is_damaged = self.figures[at] > 0 && row.width() > 1 && !self.follows_a_gap(at) && end - start > 1;
            let starts_counting_again = at - start > 2 && row.cell(0) == self.rows[start].cell(0) && {
                count_up(self.rows[start..at].iter().map(|row| row.cell(0)))
            };
            if is_alike(at) && !starts_counting_again && !(row.numbers() == 1 && Fact::is_stated_by(row)) {
                end = at + 1;
            } else if !(is_comment || is_damaged && end == at && is_alike(at + 1) && !starts_counting_again) {
                break;
            }
        }
        end
    }
}

/// The size of the matrix that `rows` start with, known by its empty diagonal.
fn square_size(rows: &[Row]) -> Option<usize> {
    let size = rows.first()?.width();
    let square = rows.get(..size).filter(|_| size >= UNMISTAKABLE_ROWS)?;
    let fits = |(place, row): (usize, &Row)| row.width() == size && is_void(row.cell(place));
    let has_distances = || square[0].cells[1..size].iter().all(|cell| cell.is_number() && !cell.is_zero());
    (square.iter().enumerate().all(fits) && has_distances()).then_some(size)
}

/// How many of the first rows grow from one cell, or shrink to one, by a cell each.
fn triangle_size(rows: &[Row]) -> Option<usize> {
    let first = rows.first()?.width();
    let growing = rows.iter().zip(first..).take_while(|(row, width)| first <= 2 && row.width() == *width).count();
    let shrinking = rows.iter().zip((1..=first).rev()).take_while(|(row, width)| row.width() == *width).count();
    let size = growing.max(if shrinking + 1 >= first { shrinking } else { 0 });
    let goes_on = rows.get(size).is_some_and(|next| next.width() == rows[size.max(1) - 1].width());
    (size >= UNMISTAKABLE_ROWS && !goes_on).then_some(size)
}

/// Whether the first row is a line of counts that happens to be as wide as the places below it.
fn counts_the_rest(rows: &[Row]) -> bool {
    let [first, rest @ ..] = rows else { return false };
    let count = first.cell(0).number(None).unwrap_or_default();
    let is_counted = [rest.len(), rest.len().saturating_sub(1)].iter().any(|&size| count == size as f64);
    let starts_with_a_depot = rest.first().is_some_and(|row| row.filled().any(Cell::is_zero));
    is_counted && first.width() > 2 && rest.len() >= UNMISTAKABLE_ROWS && starts_with_a_depot
}
