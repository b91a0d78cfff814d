//! A position in one cell, such as `48.21, 11.43` or `POINT (11.43 48.21)`, becomes two columns.

use super::body::Body;
use crate::formats::error::quoted;
use crate::formats::table::cell::Cell;
use crate::formats::table::roles::{Role, mentions, words};

impl Body {
    /// Splits the first column of positions, unless the coordinates have columns of their own.
    pub fn split_positions(&mut self, notes: &mut Vec<String>) {
        let holds_positions = |&column: &usize| {
            let header = &self.headers[column];
            let is_named_so = Role::names_a_position(header);
            let is_a_position = |cell: &Cell| cell.pair().is_some() && (is_named_so || !cell.is_number());
            let mut values =
                self.rows.iter().map(|row| row.cell(column)).filter(|cell| !cell.is_missing()).take(20).peekable();
            let is_a_window = !is_named_so && Role::of(header).is_some_and(Role::is_time);
            !is_a_window && values.peek().is_some() && values.all(is_a_position)
        };
        let has_columns_of_numbers = !self.has_headers() && self.rows.first().is_some_and(|row| row.numbers() >= 3);
        if let Some(column) =
            (0..self.headers.len()).find(holds_positions).filter(|_| !self.has_coordinates() && !has_columns_of_numbers)
        {
            let header = &self.headers[column];
            let name = if header.is_empty() { format!("Column {}", column + 1) } else { quoted(header) };
            notes.push(format!("{name} was split into two coordinates."));
            self.split_position(column);
        }
    }

    pub fn split_position(&mut self, column: usize) {
        let example = self.rows.iter().map(|row| row.cell(column)).find(|cell| !cell.is_missing());
        let axes = axes(&self.headers[column], example.map_or("", Cell::text));
        let is_bare = !self.has_headers();
        self.headers.splice(column..=column, axes.map(|axis| if is_bare { String::new() } else { axis.to_owned() }));
        if column < self.units.len() {
            self.units.insert(column, String::new());
        }
        for row in self.rows.iter_mut().filter(|row| column < row.cells.len()) {
            let whole = row.cells[column].clone();
            row.cells.splice(column..=column, whole.pair().unwrap_or([whole.clone(), whole]));
        }
    }
}

/// The headers of a position's first and second number. Those of an unknown order leave it to their values.
fn axes(header: &str, example: &str) -> [&'static str; 2] {
    let joined = words(header).concat();
    let latitude = joined.find("lat");
    let longitude = joined.find("lon").or(joined.find("lng"));
    match latitude.zip(longitude) {
        Some((latitude, longitude)) if latitude < longitude => ["latitude", "longitude"],
        Some(_) => ["longitude", "latitude"],
        None if example.to_uppercase().starts_with("POINT") || mentions(&words(header), "xy geometry") => ["x", "y"],
        None if example.starts_with('[') => Role::UNORDERED_AXES,
        None => Role::TYPED_AXES,
    }
}
