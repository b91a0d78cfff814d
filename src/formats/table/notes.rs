//! What an import assumed about a table, and what it left out.

use super::places::Degrees;
use super::{Choices, Contents, Role, Table};
use crate::formats::error::quoted;

impl Table {
    pub(super) fn notes(&self, choices: &Choices) -> Vec<String> {
        let mut notes = self.notes.clone();
        notes.extend(self.note_on_matrix(choices));
        notes.extend(self.note_on_zero_distances(choices));
        notes.extend(self.note_on_bare_columns(choices));
        notes.extend(self.note_on_guessed_roles(choices));
        notes.extend(self.note_on_degrees(choices));
        notes.extend(self.notes_on_depot(choices));
        notes.extend(self.fleet(choices).note);
        notes.extend(
            self.unread_parts(choices)
                .into_iter()
                .map(|unread| format!("Left out: {}.", unread.doubt.split(". ").next().unwrap_or_default())),
        );
        if !choices.has_loads() {
            notes.push("No column is the demand, so nothing is carried; --column demand=HEADER names one.".to_owned());
        }
        let unused = self.listed(self.other_columns(choices).into_iter());
        if !unused.is_empty() {
            notes.push(format!("Columns that no route depends on: {unused}."));
        }
        if !choices.skipped.is_empty() {
            let lines: Vec<String> =
                choices.skipped.iter().map(|line| format!("{} {line}", self.line_word())).collect();
            notes.push(format!("Rows left out: {}.", lines.join(", ")));
        }
        notes
    }

    /// Those that have values and no role, and do more than count the rows.
    pub(super) fn other_columns(&self, choices: &Choices) -> Vec<usize> {
        let says_something = |&column: &usize| self.kinds[column] != Contents::Empty && !self.is_counter(column);
        (0..self.headers.len()).filter(|&column| !choices.uses(column)).filter(says_something).collect()
    }

    fn note_on_matrix(&self, choices: &Choices) -> Option<String> {
        let matrix = self.matrix(choices)?;
        Some(match &matrix.source {
            None => format!("This is {}.", matrix.description()),
            Some(source) => {
                format!("The distances are from {}, {}; --matrix names another.", quoted(source), matrix.description())
            }
        })
    }

    /// Many people write 0 where there is no road.
    fn note_on_zero_distances(&self, choices: &Choices) -> Option<String> {
        let matrix = self.matrix(choices)?;
        let mut pairs = (0..matrix.size()).flat_map(|from| (0..matrix.size()).map(move |to| (from, to)));
        let (from, to) = pairs.find(|&(from, to)| from != to && matrix.cell(from, to).1.is_zero())?;
        let [from, to] = [from, to].map(|place| quoted(&matrix.name(place)));
        Some(format!("A distance of 0, as from {from} to {to}, is a free journey; for no road, write a large number."))
    }

    /// Names the loads and times whose headers left room for a wrong guess.
    fn note_on_guessed_roles(&self, choices: &Choices) -> Option<String> {
        let mut guesses = Vec::new();
        for (role, &column) in &choices.columns {
            let header = &self.headers[column];
            if (role.is_load() || role.is_time()) && !header.eq_ignore_ascii_case(role.name()) {
                guesses.push(format!("{} as {}", quoted(header), role.name()));
            }
        }
        let note = format!("Columns read: {}; --column changes that.", guesses.join(", "));
        (self.has_headers && !guesses.is_empty()).then_some(note)
    }

    fn note_on_bare_columns(&self, choices: &Choices) -> Option<String> {
        let mut columns: Vec<(usize, Role)> = choices.columns.iter().map(|(&role, &column)| (column, role)).collect();
        columns.sort_unstable();
        let roles: Vec<String> =
            columns.iter().map(|(column, role)| format!("{} as {}", column + 1, role.name())).collect();
        let note = format!("With no headers, the columns were read so: {}; --column changes that.", roles.join(", "));
        (!self.has_headers).then_some(note)
    }

    fn note_on_degrees(&self, choices: &Choices) -> Option<String> {
        if self.options().columns.iter().any(|(role, _)| role.is_coordinate()) {
            return None;
        }
        let columns = choices.axes()?.map(|role| choices.columns[&role]);
        let [x_header, y_header] = columns.map(|column| self.headers[column].as_str());
        let [x, y] = columns.map(|column| column + 1);
        if choices.in_degrees() && !Role::of(x_header).is_some_and(Role::is_angle) {
            return Some(format!(
                "The coordinates look like degrees, so {} was read as longitude and {} as latitude; \
                 --column latitude={x} --column longitude={y} swaps them, and --column x={x} --column y={y} keeps \
                 them on a plane.",
                quoted(x_header),
                quoted(y_header)
            ));
        }
        let Degrees::Perhaps(role_of_x) = self.degrees_under_x_and_y(choices) else { return None };
        let [latitude, longitude] = if role_of_x == Role::Latitude { [x, y] } else { [y, x] };
        self.matrix(choices).is_none().then(|| {
            format!(
                "The coordinates could be degrees, but were read as points on a plane; \
                 --column latitude={latitude} --column longitude={longitude} reads them as degrees."
            )
        })
    }

    fn notes_on_depot(&self, choices: &Choices) -> Vec<String> {
        if let Some(place) = choices.depot_at {
            return vec![format!("A depot was added at {}, {}, so every row is a customer.", place.x, place.y)];
        }
        let Some(index) = self.depot_row(choices).filter(|&row| self.rows[row].line > 0 || !self.has_depot_part) else {
            return Vec::new();
        };
        let row = &self.rows[index];
        let name = choices.cell(row, Role::Name).to_string();
        let name = if name.contains(char::is_alphabetic) { format!(", {}", quoted(&name)) } else { String::new() };
        let place = format!("row {} ({} {})", index + 1, self.line_word(), row.line.max(1));
        let mut notes = vec![format!("The depot is {place}{name}; --depot names another.")];
        let demand = choices.cell(row, Role::Demand);
        if demand.is_number() && !demand.is_zero() {
            notes.push(format!(
                "The depot's own demand of {demand} does not count; --depot-at X,Y adds a depot if no row is one."
            ));
        }
        notes
    }
}
