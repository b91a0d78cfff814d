//! Matrices that have the same names along the top and down the side.

use std::collections::{BTreeMap, BTreeSet};

use super::{Matrix, is_void};
use crate::formats::error::{Fault, Result, quoted};
use crate::formats::table::cell::{Cell, count_up};
use crate::formats::table::grid::{Row, TITLE_ROWS};
use crate::formats::table::parts::Fact;
use crate::formats::table::parts::body::{Body, says_total};
use crate::formats::table::roles::Role;

/// The names down the side are in one of the first columns.
const LABEL_COLUMNS: usize = 3;

pub(super) fn find(rows: &[Row], loose: &mut Vec<Row>, notes: &mut Vec<String>) -> Result<Option<(Matrix, Body)>> {
    for (top, header) in rows.iter().enumerate().take(TITLE_ROWS) {
        for label_column in 0..LABEL_COLUMNS {
            if let Some(mut crossing) = Crossing::of(header, &rows[top + 1..], label_column) {
                loose.extend_from_slice(&rows[..top]);
                crossing.match_by_diagonal(notes);
                return crossing.read(loose).map(Some);
            }
        }
        if header.numbers() >= 2 && !Fact::is_stated_by(header) {
            break;
        }
    }
    Ok(None)
}

/// A header and the rows below it, most of whose labels it repeats.
struct Crossing<'a> {
    header: Row,
    below: &'a [Row],
    label_column: usize,
    /// The column of each name in the header.
    columns: BTreeMap<String, usize>,
}

/// A triangle without its diagonal may have no row for one place, and no column for another.
struct Label<'a> {
    name: Cell,
    row: Option<&'a Row>,
    column: Option<usize>,
}

impl<'a> Crossing<'a> {
    fn of(header: &Row, below: &'a [Row], label_column: usize) -> Option<Self> {
        let mut header = header.clone();
        let first = below.first()?;
        // R, and any text with spaces between its cells, leaves the corner out.
        let is_short = || below.iter().take(3).all(|row| row.cells.len() == header.cells.len() + 1);
        let starts_alike = header.cell(0) == first.cell(0) && *first.cell(0) != Cell::Blank;
        if label_column == 0 && starts_alike && (!first.cell(0).is_number() || is_short()) {
            header.cells.insert(0, Cell::Blank);
        }
        let names = header.cells.iter().enumerate().skip(label_column + 1).filter(|(_, name)| !name.is_missing());
        let columns = names.map(|(column, name)| (name.key(), column)).collect();
        let crossing = Self { header, below, label_column, columns };

        let shared: Vec<&Row> = crossing.nearby().filter(|row| crossing.column_of(row).is_some()).collect();
        let labels: BTreeSet<String> = shared.iter().map(|row| crossing.label(row).key()).collect();
        let with_numbers = crossing.nearby().filter(|row| row.numbers() > 0).count();
        let has_distances = shared.iter().any(|row| row.numbers() > 0);
        let is_crossed = labels.len() >= 2 && 2 * labels.len() > with_numbers && has_distances;
        let diagonal: Vec<&Cell> = shared.iter().filter_map(|row| Some(row.cell(crossing.column_of(row)?))).collect();
        let is_regular = diagonal.iter().all(|&cell| is_void(cell) || cell == diagonal[0]);
        let is_matrix = if shared.iter().all(|row| crossing.label(row).is_number()) {
            is_crossed && is_regular && shared.len() >= 3 && crossing.numbers_are_labels(&shared, diagonal[0])
        } else {
            // Two names may be in a header by chance, as customers A and B are beside columns a and b.
            is_crossed && (is_regular || labels.len() >= 3 && labels.len() >= with_numbers)
        };
        is_matrix.then_some(crossing)
    }

    /// Enough rows to judge by.
    fn nearby(&self) -> impl Iterator<Item = &'a Row> + use<'a> {
        self.below.iter().take(TITLE_ROWS)
    }

    fn label(&self, row: &'a Row) -> &'a Cell {
        row.cell(self.label_column)
    }

    fn column_of(&self, row: &'a Row) -> Option<usize> {
        self.columns.get(&self.label(row).key()).copied()
    }

    /// A symmetric matrix with no labels also has the same numbers along its top and down its side.
    fn numbers_are_labels(&self, shared: &[&'a Row], diagonal: &Cell) -> bool {
        let corner = self.header.cell(self.label_column);
        let is_no_value = corner.is_missing() || corner.is_broken() || corner.text().parse::<f64>().is_ok();
        let is_title = !is_no_value && !corner.is_number() && !corner.text().contains(|c: char| c.is_ascii_digit());
        if corner != diagonal && (is_title || *corner == Cell::Blank) {
            return true;
        }
        // If the labels were distances from a depot, no two places would be further apart than by way of it.
        let beats_the_depot = |row: &&Row| {
            let via_depot = |column| Some(self.label(row).number(None)? + self.header.cell(column).number(None)?);
            self.columns.values().any(|&column| row.cell(column).number(None) > via_depot(column))
        };
        count_up(shared.iter().map(|row| self.label(row)))
            && (*corner == Cell::Blank || shared.iter().any(beats_the_depot))
    }

    /// A name may be spelt in two ways. A row still belongs to the column in which it has the diagonal's empty cell, if
    /// no other row does.
    fn match_by_diagonal(&mut self, notes: &mut Vec<String>) {
        let taken: BTreeSet<usize> = self.below.iter().filter_map(|row| self.column_of(row)).collect();
        let Some(shift) =
            self.below.iter().enumerate().find_map(|(index, row)| self.column_of(row)?.checked_sub(index))
        else {
            return;
        };
        for (index, row) in self.below.iter().enumerate() {
            let column = index + shift;
            let name = self.header.cell(column);
            let is_free =
                column > self.label_column && !taken.contains(&column) && !name.is_missing() && !is_fact(name);
            if self.column_of(row).is_none()
                && is_free
                && column < row.cells.len()
                && is_void(row.cell(column))
                && row.numbers() > 1
            {
                let label = self.label(row);
                notes.push(format!(
                    "The row {} and the column {} were taken for one place.",
                    quoted(&label.to_string()),
                    quoted(&name.to_string())
                ));
                self.columns.insert(label.key(), column);
            }
        }
    }

    fn read(&self, loose: &mut Vec<Row>) -> Result<(Matrix, Body)> {
        let mut rows = Vec::new();
        let mut fact_rows = Vec::new();
        for row in self.below {
            let label = self.label(row);
            let is_place = self.column_of(row).is_some();
            if !is_place && (row.numbers() == 0 || says_total(label) || Fact::is_stated_by(row)) {
                loose.push(row.clone());
            } else if !is_place && is_fact(label) {
                fact_rows.push(row);
            } else {
                rows.push(row);
            }
        }
        let places = self.places(&rows)?;
        Ok((self.matrix(&places), self.facts(&places, &fact_rows)))
    }

    fn places(&self, rows: &[&'a Row]) -> Result<Vec<Label<'a>>> {
        let mut places = Vec::new();
        let mut seen = BTreeSet::new();
        for (index, &row) in rows.iter().enumerate() {
            let name = self.label(row).clone();
            let column = self.column_of(row);
            if !seen.insert(name.key()) {
                return Err(Fault::at(row.line, format_args!("a second row is called {}", quoted(&name.to_string()))));
            }
            if column.is_none() && index != 0 && index != rows.len() - 1 {
                return Err(no_column(row, &name));
            }
            places.push(Label { name, row: Some(row), column });
        }
        let is_rowless = |&column: &usize| {
            let name = self.header.cell(column);
            column > self.label_column && !name.is_missing() && !seen.contains(&name.key()) && !is_fact(name)
        };
        let rowless = |column: usize| Label { name: self.header.cell(column).clone(), row: None, column: Some(column) };
        let used = || places.iter().filter_map(|place| place.column);
        let before = used().min().map(|column| column - 1).filter(is_rowless);
        let after = used().max().map(|column| column + 1).filter(is_rowless);
        let lacks_column = |place: Option<&Label>| place.is_some_and(|place| place.column.is_none());

        let unmatched = match (lacks_column(places.first()), lacks_column(places.last()), before, after) {
            (false, true, Some(column), _) => {
                places.insert(0, rowless(column));
                None
            }
            (true, false, _, Some(column)) => {
                places.push(rowless(column));
                None
            }
            _ => places.iter().find(|place| place.column.is_none()),
        };
        match unmatched {
            Some(Label { name, row: Some(row), .. }) => Err(no_column(row, name)),
            _ => Ok(places),
        }
    }

    fn line_of(&self, place: &Label, index: usize) -> usize {
        let beyond = if index == 0 { self.header.line } else { self.below[self.below.len() - 1].line + 1 };
        place.row.map_or(beyond, |row| row.line)
    }

    fn matrix(&self, places: &[Label]) -> Matrix {
        // Between spaces, the rows of an upper triangle slide to the left.
        let widths: Vec<usize> = places.iter().filter_map(|place| Some(place.row?.cells.len())).collect();
        let has_slid = widths.windows(2).all(|pair| pair[0] == pair[1] + 1);
        let mut rows = Vec::new();
        for (index, from) in places.iter().enumerate() {
            let cell = |to: &Label| {
                let row = from.row?;
                let slide = if has_slid { self.header.cells.len().saturating_sub(row.cells.len()) } else { 0 };
                let column = to.column?.checked_sub(slide).filter(|&column| column > self.label_column)?;
                Some(row.cell(column).clone())
            };
            let cells = places.iter().map(|to| cell(to).unwrap_or(Cell::Blank)).collect();
            rows.push(Row { line: self.line_of(from, index), cells });
        }
        Matrix::new(places.iter().map(|place| place.name.clone()).collect(), rows)
    }

    /// The names, then the columns beside the matrix, then rows such as "demand" below it.
    fn facts(&self, places: &[Label], fact_rows: &[&'a Row]) -> Body {
        let taken: BTreeSet<usize> = places.iter().filter_map(|place| place.column).collect();
        let width = places.iter().filter_map(|place| place.row).map(|row| row.cells.len()).max().unwrap_or(0);
        let is_beside = |column: &usize| *column != self.label_column && !taken.contains(column);
        let beside: Vec<usize> = (0..width.max(self.header.cells.len())).filter(is_beside).collect();

        let mut headers = vec![Role::Name.name().to_owned()];
        headers.extend(beside.iter().map(|&column| self.header.cell(column).to_string()));
        headers.extend(fact_rows.iter().map(|row| self.label(row).to_string()));
        let mut rows = Vec::new();
        for (index, place) in places.iter().enumerate() {
            let mut cells = vec![place.name.clone()];
            cells.extend(beside.iter().map(|&column| place.row.map_or(Cell::Blank, |row| row.cell(column).clone())));
            cells.extend(
                fact_rows.iter().map(|row| place.column.map_or(Cell::Blank, |column| row.cell(column).clone())),
            );
            rows.push(Row { line: self.line_of(place, index), cells });
        }
        Body { headers, units: Vec::new(), rows }
    }
}

/// Whether a label heads something that is known of each place, such as its demand.
fn is_fact(label: &Cell) -> bool {
    Role::of(label.text()).is_some_and(|role| role != Role::Name)
}

fn no_column(row: &Row, name: &Cell) -> Fault {
    Fault::at(row.line, format_args!("the matrix has a row for {}, but no column", quoted(&name.to_string())))
}
