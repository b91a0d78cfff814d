//! Units that are typed into each cell, as in `5 kg` or `10 min`.

use super::body::Body;
use crate::formats::error::quoted;
use crate::formats::table::cell::Cell;
use crate::formats::table::roles::is_unit;

impl Body {
    /// Moves a unit that all of a column's values share out of its cells. Mixed units stay, and are refused.
    pub fn take_units(&mut self, notes: &mut Vec<String>) {
        for column in 0..self.headers.len() {
            let Some(unit) = self.shared_unit(column) else { continue };
            for cell in self.rows.iter_mut().filter_map(|row| row.cells.get_mut(column)) {
                if let Some((number, _)) = measure(cell) {
                    *cell = number;
                }
            }
            notes.push(format!("The values in column {} were read without their unit, {}.", column + 1, quoted(&unit)));
            self.units.resize(self.units.len().max(column + 1), String::new());
            self.units[column] = unit;
        }
    }

    fn shared_unit(&self, column: usize) -> Option<String> {
        let cells = self.rows.iter().map(|row| row.cell(column));
        // People leave the unit off a zero.
        let mut measures = cells.filter(|cell| !cell.is_missing() && !cell.is_zero()).map(measure);
        let (_, unit) = measures.next()??;
        let is_shared = is_unit(&unit) && measures.all(|other| other.is_some_and(|(_, other)| other == unit));
        is_shared.then_some(unit)
    }
}

/// A number and the word after it. `8h` and `16.5 S` are a time and a latitude as they stand.
fn measure(cell: &Cell) -> Option<(Cell, String)> {
    let text = cell.text();
    let digits = text.trim_end_matches(char::is_alphabetic);
    let number = Cell::new(digits);
    let is_measure = number.is_number() && cell.clock().is_none() && cell.degrees().is_none();
    is_measure.then(|| (number, text[digits.len()..].to_lowercase()))
}
