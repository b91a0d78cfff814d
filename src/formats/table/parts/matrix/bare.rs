//! Matrices that are known by their shape: a square with an empty diagonal, or a triangle.

use std::collections::BTreeSet;

use super::{Matrix, is_void};
use crate::formats::table::cell::{Cell, count_up};
use crate::formats::table::grid::{Row, TITLE_ROWS};
use crate::formats::table::parts::body::Body;
use crate::formats::table::roles::Role;

/// Two rows of two numbers are two points.
const FEWEST_ROWS: usize = 3;
/// From this size on, a list of places doesn't have an empty diagonal by chance.
const UNMISTAKABLE_ROWS: usize = 5;
const WIDER_THAN_A_LIST: usize = 10;
/// Columns of names or demands that may come before the distances.
const LEADING_COLUMNS: usize = 3;

pub(super) fn find(rows: &[Row], loose: &mut Vec<Row>) -> Option<(Matrix, Body)> {
    let has_numbers = |row: &Row| row.numbers() > 0 && !row.is_remark();
    let first = rows.iter().take(TITLE_ROWS).position(has_numbers)?;
    let end = rows.iter().rposition(has_numbers)? + 1;
    // The first numbers may be a count, the places' own numbers, or part of a title.
    for start in (first..end).take(2) {
        let (above, block) = rows[..end].split_at(start);
        // A small triangle beside a column of demands has the shape of a larger one, but for the depot's zero.
        let plain_triangle = triangle(block).filter(|layout| !layout.has_zero_distance());
        let Some(mut layout) = plain_triangle.or_else(|| square(block)).or_else(|| triangle(block)) else { continue };
        let mut titles = above.to_vec();
        let size = layout.rows.len();
        let counts = |row: &mut Row| row.lone_number() == Some(size as f64);
        let header = titles.pop_if(|row| layout.is_headed_by(row));
        titles.pop_if(counts);
        let is_numeric = |row: &Row| row.numbers() == row.filled().count();
        if titles.iter().any(is_numeric) || header.as_ref().is_some_and(|header| layout.has_other_meaning(header)) {
            return None;
        }
        // A first or last place with no distances of its own has only its name, or a dash, on its row.
        let offset = layout.offset;
        let has_only_a_name = |row: &Row| row.filled().skip(offset).all(Cell::is_missing);
        let mut below = &rows[end..];
        if layout.rows[0].cells.is_empty()
            && let Some(row) = titles.pop_if(|row| has_only_a_name(row))
        {
            layout.rows[0] = row;
        }
        if layout.rows[size - 1].cells.is_empty()
            && let Some((row, rest)) = below.split_first().filter(|(row, _)| has_only_a_name(row))
        {
            layout.rows[size - 1] = row.clone();
            below = rest;
        }
        loose.extend(titles);
        loose.extend_from_slice(below);
        return Some(layout.read(header));
    }
    None
}

/// A row for each place, whose distances start in the column `offset`.
struct Layout {
    rows: Vec<Row>,
    offset: usize,
}

fn square(block: &[Row]) -> Option<Layout> {
    let size = block.len();
    let fits = |offset: &usize| {
        let cell = |from: usize, to: usize| block[from].cell(offset + to);
        let pairs = || (0..size).flat_map(|later| (0..later).map(move |earlier| (earlier, later)));
        // Some fill the diagonal with a mark, or with a number so large that no solver takes it.
        let is_filler = |place: usize| {
            let filler = cell(place, place).number(None);
            let dwarfs = |to| to == place || filler.is_none() || cell(place, to).number(None) < filler;
            cell(place, place) == cell(0, 0) && (0..size).all(dwarfs)
        };
        let is_wide_enough = block.iter().any(|row| row.cells.len() >= offset + size);
        if !is_wide_enough {
            return false;
        }
        if !((0..size).all(|place| is_void(cell(place, place))) || (0..size).all(is_filler)) {
            // With something else on the diagonal, it takes a mirror image, or a size that no list of places has.
            let is_mirrored = || pairs().all(|(a, b)| cell(a, b).is_number() && cell(a, b) == cell(b, a));
            let is_full = || block.iter().all(|row| row.numbers() == size && row.width() == offset + size);
            let is_numbered = count_up((0..size).map(|place| cell(place, 0)));
            return is_mirrored() && size > FEWEST_ROWS || size >= WIDER_THAN_A_LIST && !is_numbered && is_full();
        }
        let given = pairs().filter(|&(a, b)| cell(a, b).is_number() || cell(b, a).is_number()).count();
        let zeros_agree = pairs().all(|(a, b)| cell(a, b).is_zero() == cell(b, a).is_zero());
        let is_triangle = pairs().all(|(a, b)| is_void(cell(a, b)) && !is_void(cell(b, a)))
            || pairs().all(|(a, b)| is_void(cell(b, a)) && !is_void(cell(a, b)));
        4 * given >= 3 * pairs().count() && (size >= UNMISTAKABLE_ROWS || zeros_agree || is_triangle)
    };
    let offset = (0..=LEADING_COLUMNS).filter(|_| size >= FEWEST_ROWS).find(fits)?;
    // Numbered points whose first is at the origin can pass for a lower triangle of three.
    let is_list = size == FEWEST_ROWS && offset == 0 && count_up(block.iter().map(|row| row.cell(0)));
    (!(is_list && block[0].cells.iter().all(Cell::is_zero))).then(|| Layout { rows: block.to_vec(), offset })
}

/// Rows that each have one number more, or one fewer, than the last.
fn triangle(block: &[Row]) -> Option<Layout> {
    let is_named = block.iter().all(|row| !row.cell(0).is_number() && !row.cell(0).is_missing());
    let is_numbered = block.len() > FEWEST_ROWS && count_up(block.iter().map(|row| row.cell(0)));
    // A numbered place with no distances of its own has only its number.
    let block = match block {
        [rest @ .., last] if is_numbered && last.width() == 1 => rest,
        [first, rest @ ..] if is_numbered && first.width() == 1 => rest,
        _ => block,
    };
    let offset = usize::from(is_named || is_numbered);
    let values =
        |row: &Row| -> Vec<Cell> { row.cells.iter().skip(offset).filter(|cell| !cell.is_missing()).cloned().collect() };
    let count = block.len();
    let is_lower = block.iter().zip(1..).all(|(row, length)| values(row).len() == length);
    let is_upper = block.iter().rev().zip(1..).all(|(row, length)| values(row).len() == length);
    if count < FEWEST_ROWS || !(is_lower || is_upper) {
        return None;
    }
    let has_diagonal = block.iter().all(|row| {
        let values = values(row);
        if is_lower { values[values.len() - 1].is_zero() } else { values[0].is_zero() }
    });
    let size = count + usize::from(!has_diagonal);
    let mut rows = Vec::new();
    for row in block {
        let values = values(row);
        let mut cells = row.cells[..offset].to_vec();
        if is_upper {
            cells.resize(offset + size - values.len(), Cell::Blank);
        }
        cells.extend(values);
        rows.push(Row { line: row.line, cells });
    }
    if !has_diagonal && is_lower {
        rows.insert(0, Row { line: block[0].line - 1, cells: Vec::new() });
    } else if !has_diagonal {
        rows.push(Row { line: block[count - 1].line + 1, cells: Vec::new() });
    }
    Some(Layout { rows, offset })
}

impl Layout {
    fn columns(&self) -> std::ops::Range<usize> {
        self.offset..self.offset + self.rows.len()
    }

    fn has_zero_distance(&self) -> bool {
        let is_zero = |from: usize, to: usize| from != to && self.rows[from].cell(self.offset + to).is_zero();
        let places = 0..self.rows.len();
        places.clone().any(|from| places.clone().any(|to| is_zero(from, to)))
    }

    fn is_headed_by(&self, row: &Row) -> bool {
        let names = || self.columns().map(|column| row.cell(column));
        names().all(|name| !name.is_missing() && !name.is_number()) || count_up(names())
    }

    /// Whether the columns are headed x, y, demand and the like, and so are no distances.
    fn has_other_meaning(&self, header: &Row) -> bool {
        let roles = self.columns().filter_map(|column| Role::of(header.cell(column).text()));
        roles.filter(|&role| role != Role::Name).collect::<BTreeSet<Role>>().len() >= 2
    }

    fn read(&self, header: Option<Row>) -> (Matrix, Body) {
        let header = header.unwrap_or(Row { line: 0, cells: Vec::new() });
        let first_column = || self.rows.iter().map(|row| row.cell(0));
        let has_labels = self.offset > 0
            && (count_up(first_column().filter(|cell| !cell.is_missing())) || !first_column().any(Cell::is_number));
        let names: Vec<Cell> = if has_labels {
            first_column().cloned().collect()
        } else {
            self.columns().map(|column| header.cell(column).clone()).collect()
        };
        let width = self.rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
        let beside: Vec<usize> =
            (usize::from(has_labels)..width).filter(|column| !self.columns().contains(column)).collect();

        let mut headers = vec![Role::Name.name().to_owned()];
        headers.extend(beside.iter().map(|&column| header.cell(column).to_string()));
        let mut distances = Vec::new();
        let mut facts = Vec::new();
        for (row, name) in self.rows.iter().zip(&names) {
            distances
                .push(Row { line: row.line, cells: self.columns().map(|column| row.cell(column).clone()).collect() });
            let mut cells = vec![name.clone()];
            cells.extend(beside.iter().map(|&column| row.cell(column).clone()));
            facts.push(Row { line: row.line, cells });
        }
        (Matrix::new(names, distances), Body { headers, units: Vec::new(), rows: facts })
    }
}
