//! Distance matrices in tables: whole or one triangle, with or without names and further columns.
//!
//! Read the matrix below, and then the two ways to find one: `labelled` by its names, and `bare` by its shape.

mod bare;
mod labelled;

use std::collections::BTreeMap;
use std::sync::Arc;

use super::body::Body;
use crate::formats::error::{Fault, Result, quoted};
use crate::formats::table::cell::{Cell, DecimalMark, count_up};
use crate::formats::table::grid::Row;

pub(in crate::formats::table) const SHAPE: &str =
    "A distance matrix needs as many rows as columns, or one triangle, with any names to its left and above it";

/// The cells of a square matrix. They stay cells until the decimal mark is settled.
#[derive(Clone, Debug)]
pub(in crate::formats::table) struct Matrix {
    /// The sheet or file that it came from, unless it is part of the table of places.
    pub source: Option<String>,
    /// Whether its title says that it holds travel times.
    pub holds_times: bool,
    /// A cell for each place; blank where it has no name.
    names: Vec<Cell>,
    rows: Vec<Row>,
    half: Half,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Half {
    Both,
    Lower,
    Upper,
}

/// The matrix in `rows`, and the rest of what they say about its places, whose names come first. The rows
/// round it go to `loose`.
pub(super) fn find(rows: &[Row], loose: &mut Vec<Row>, notes: &mut Vec<String>) -> Result<Option<(Matrix, Body)>> {
    Ok(labelled::find(rows, loose, notes)?.or_else(|| bare::find(rows, loose)))
}

/// A diagonal cell, or one of the half that a triangle leaves out.
pub(super) fn is_void(cell: &Cell) -> bool {
    cell.is_missing() || cell.is_zero()
}

impl Matrix {
    pub(super) fn new(names: Vec<Cell>, rows: Vec<Row>) -> Self {
        let pairs = || (0..rows.len()).flat_map(|later| (0..later).map(move |earlier| (earlier, later)));
        let half = if pairs().all(|(earlier, later)| is_void(rows[earlier].cell(later))) {
            Half::Lower
        } else if pairs().all(|(earlier, later)| is_void(rows[later].cell(earlier))) {
            Half::Upper
        } else {
            Half::Both
        };
        Self { source: None, holds_times: false, names, rows, half }
    }

    pub fn size(&self) -> usize {
        self.rows.len()
    }

    /// A place's name, or else its number from 1.
    pub fn name(&self, place: usize) -> String {
        match &self.names[place] {
            Cell::Blank => (place + 1).to_string(),
            name => name.to_string(),
        }
    }

    /// The cell that gives the distance from one place to another, and its line.
    pub fn cell(&self, from: usize, to: usize) -> (usize, &Cell) {
        let (row, column) = match self.half {
            Half::Both => (from, to),
            Half::Lower => (from.max(to), from.min(to)),
            Half::Upper => (from.min(to), from.max(to)),
        };
        (self.rows[row].line, self.rows[row].cell(column))
    }

    /// Every cell, with its line.
    pub fn cells(&self) -> impl Iterator<Item = (usize, &Cell)> {
        self.rows.iter().flat_map(|row| row.cells.iter().map(|cell| (row.line, cell)))
    }

    /// How it was read, as the end of a sentence.
    pub fn description(&self) -> String {
        let reading = match self.half {
            Half::Both => "each row holds the distances from one place",
            Half::Lower | Half::Upper => "one triangle gives the distances both ways",
        };
        let [first, last] = [0, self.size() - 1].map(|place| quoted(&self.name(place)));
        format!("a matrix of {} places, {first} to {last}, where {reading}", self.size())
    }

    /// The distances between `places`, row by row.
    pub fn distances(&self, places: &[usize], decimal: Option<DecimalMark>) -> Result<Arc<[f64]>> {
        let mut distances = Vec::with_capacity(places.len() * places.len());
        for &from in places {
            for &to in places {
                distances.push(if from == to { 0.0 } else { self.distance(from, to, decimal)? });
            }
        }
        Ok(distances.into())
    }

    fn distance(&self, from: usize, to: usize, decimal: Option<DecimalMark>) -> Result<f64> {
        let (line, cell) = self.cell(from, to);
        cell.number(decimal).filter(|&distance| distance >= 0.0).ok_or_else(|| {
            let wanted = format!("the distance from {} to {}", quoted(&self.name(from)), quoted(&self.name(to)));
            let fault = cell.unexpected(line, wanted).advising("for no road, write a large number");
            match &self.source {
                None => fault,
                Some(source) => fault.within(source),
            }
        })
    }

    /// The place in the matrix of each of `rows`, which are among `all` the rows of a table. Names decide where the
    /// matrix has some, and otherwise the order does.
    pub fn places_of(&self, rows: &[&Row], all: &[Row]) -> Result<Vec<usize>> {
        let position = |row: &&Row| all.partition_point(|other| other.line < row.line);
        let Some(source) = &self.source else { return Ok(rows.iter().map(position).collect()) };

        let named = self.names.iter().enumerate().filter(|(_, name)| **name != Cell::Blank);
        let places: BTreeMap<String, usize> = named.map(|(place, name)| (name.key(), place)).collect();
        let place_of = |row: &Row, column: usize| places.get(&row.cell(column).key()).copied();
        // A column of demands may match numbered places too, but not one each.
        let matches = |column: usize| {
            let mut found: Vec<usize> = rows.iter().filter_map(|row| place_of(row, column)).collect();
            found.sort_unstable();
            found.dedup();
            found.len()
        };
        let width = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
        let column = (0..width).rev().max_by_key(|&column| matches(column)).unwrap_or(0);
        let is_numbered = places.is_empty() || count_up(self.names.iter());
        // Only the first column is trusted to hold the numbers of places.
        if matches(column) == rows.len() && (column == 0 || !is_numbered) {
            return Ok(rows.iter().filter_map(|row| place_of(row, column)).collect());
        }
        if is_numbered && self.size() == all.len() {
            return Ok(rows.iter().map(position).collect());
        }
        let source = quoted(source);
        let stranger = rows.iter().find(|row| place_of(row, column).is_none());
        Err(match stranger {
            _ if is_numbered => Fault::new(format!(
                "the matrix in {source} has {} places, but the table has {}",
                self.size(),
                all.len()
            )),
            Some(row) => {
                let name = quoted(&row.cell(column).to_string());
                Fault::at(row.line, format_args!("the matrix in {source} has no place called {name}"))
            }
            None => Fault::new(format!("two rows have one name, so the matrix in {source} cannot tell them apart")),
        })
    }
}
