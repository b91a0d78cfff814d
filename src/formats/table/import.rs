//! From a table and the choices about it to an instance.

use std::sync::Arc;

use super::parts::matrix;
use super::places::Extent;
use super::timing::Timing;
use super::windows::{NO_OPENING, unwind_midnight};
use super::{Cell, Choices, DecimalMark, Question, Role, Row, Table};
use crate::formats::error::{Fault, LoadError, Result, quoted};
use crate::formats::format::{Reading, usual_objective};
use crate::formats::{InstanceFile, Loaded, Overrides};
use crate::model::{
    Details, Instance, InstanceData, Metric, Notation, Point, Rules, Site, TimeWindow, USUAL_SPEED, counted,
};

/// A refusal lists no more questions than this.
const LISTED_QUESTIONS: usize = 10;
/// It shows this much of the table.
const SHOWN_ROWS: usize = 4;
const SHOWN_LETTERS: usize = 16;

impl Table {
    /// Fails on any open question, naming the flag that settles it. The capacity is that of `choices`, which
    /// start out with the one in `overrides`.
    pub fn import(&self, choices: &Choices, overrides: &Overrides) -> Result<Loaded, LoadError> {
        self.import_file(choices, overrides).map(|file| file.loaded)
    }

    /// [`import`](Self::import), with how the file held the instance.
    pub fn import_file(&self, choices: &Choices, overrides: &Overrides) -> Result<InstanceFile, LoadError> {
        let choices = Choices {
            capacity: choices.capacity.or(overrides.capacity),
            speed: choices.speed.or(overrides.speed),
            ..choices.clone()
        };
        let overrides = Overrides { capacity: choices.capacity, speed: choices.speed, ..overrides.clone() };
        let import = || {
            self.check_settled(&choices)?;
            let mut notes = self.notes(&choices);
            let reading = Importer::new(self, &choices).reading(&mut notes)?;
            InstanceFile::new(&self.origin.file, reading, &overrides, notes, Instance::new)
        };
        import().map_err(|fault| LoadError { counted_in: self.line_word(), ..fault.in_file(&self.origin.file) })
    }

    fn check_settled(&self, choices: &Choices) -> Result<()> {
        if choices.columns.values().any(|&column| column >= self.headers.len()) {
            return Err(Fault::new(format!("a chosen column is beyond the table's {}", self.headers.len())));
        }
        let questions = self.questions(choices);
        if questions.is_empty() {
            return Ok(());
        }
        let mut lines = vec!["the table doesn't say enough.".to_owned()];
        for question in questions.iter().take(LISTED_QUESTIONS) {
            lines.push(format!("{question} Give {}.", question.flag()));
        }
        if questions.len() > LISTED_QUESTIONS {
            lines.push(format!("That leaves {}.", counted(questions.len() - LISTED_QUESTIONS, "more question")));
        }
        if questions.contains(&Question::Coordinates) {
            lines.push(format!("{}.", matrix::SHAPE));
            lines.extend(self.notes.iter().cloned());
        }
        if questions.iter().any(|question| !matches!(question, Question::Capacity | Question::DecimalMark { .. })) {
            lines.extend(self.first_rows());
        }
        Err(Fault::new(lines.join("\n  ")))
    }

    /// The start of the table as it was split, under the numbers that `--column` takes.
    fn first_rows(&self) -> Vec<String> {
        let columns = self.headers.len().min(super::SHOWN_CELLS);
        let aligned = |margin: String, cells: Vec<String>| {
            let shortened =
                |cell: &String| cell.replace(char::is_control, " ").chars().take(SHOWN_LETTERS).collect::<String>();
            let cells: String =
                cells.iter().take(columns).map(|cell| format!(" | {:SHOWN_LETTERS$}", shortened(cell))).collect();
            format!("{margin:>12}{cells}").trim_end().to_owned()
        };
        let (word, span) = (self.line_word(), self.lines);
        let mut lines = vec![format!("The places were read from {word}s {span}; --rows and --shape change that.")];
        lines.push(aligned("column".to_owned(), (1..=columns).map(|number| number.to_string()).collect()));
        lines.extend(self.has_headers.then(|| aligned("header".to_owned(), self.headers.clone())));
        for (row, cells) in self.rows().enumerate().take(SHOWN_ROWS) {
            lines.push(aligned(format!("{} {}", self.line_word(), self.line_of(row)), cells));
        }
        lines
    }
}

/// A table with every question settled.
struct Importer<'a> {
    table: &'a Table,
    choices: &'a Choices,
    decimal: Option<DecimalMark>,
    timing: Timing,
}

impl<'a> Importer<'a> {
    fn new(table: &'a Table, choices: &'a Choices) -> Self {
        Self { table, choices, decimal: table.decimal_mark(choices), timing: Timing::of(table, choices) }
    }

    fn reading(&self, notes: &mut Vec<String>) -> Result<Reading> {
        let mut rows: Vec<&Row> = self.table.kept_rows(self.choices).collect();
        let depot_line = self.table.depot_row(self.choices).map(|row| self.table.rows[row].line);
        let depot_index = rows.iter().position(|row| Some(row.line) == depot_line);
        if let Some(index) = depot_index {
            rows[..=index].rotate_right(1);
        }

        let names = self.choices.columns.get(&Role::Name).copied().filter(|&column| !self.table.is_counter(column));
        let mut sites = Vec::new();
        let mut positions = Vec::new();
        for row in &rows {
            let skippable = |fault: Fault| fault.advising(format_args!("--skip-line {} leaves the row out", row.line));
            self.check_width(row).map_err(skippable)?;
            positions.extend(self.position(row).map_err(skippable)?);
            sites.push(self.site(row, names, Some(row.line) == depot_line).map_err(skippable)?);
        }
        if let Some(depot) = self.choices.depot_at {
            self.check_added_depot(depot, &positions)?;
            sites.insert(0, Site::default());
            positions.insert(0, depot);
        }
        if (self.timing.has_clocks || self.timing.has_times_of_day)
            && self.timing.calendar.is_none()
            && let Some(site) = unwind_midnight(&mut sites)
        {
            let row = rows[site + rows.len() - sites.len()];
            let place = format!("{} {}", self.table.line_word(), row.line);
            notes.push(format!("A window that closes before it opens, as on {place}, runs past midnight."));
        }
        for site in &mut sites {
            site.window.open = site.window.open.max(0.0);
        }
        let metric = self.metric(&rows, notes)?;
        if self.choices.has_times() {
            notes.extend(self.timing.note(metric == Metric::GreatCircle, self.choices.speed));
        }
        if metric != Metric::GreatCircle && self.choices.in_degrees() {
            gather_across_the_date_line(&mut positions);
        }
        let rules = Rules {
            objective: usual_objective(&sites),
            capacity: self.capacity()?,
            vehicles: self.table.fleet(self.choices).vehicles,
            speed: self.choices.speed.filter(|&speed| speed != USUAL_SPEED),
            ..Rules::default()
        };

        let data = InstanceData {
            metric,
            rules,
            notation: self.notation(),
            details: Arc::new(self.details(&rows)),
            sites,
            positions: self.choices.axes().map(|_| positions),
            ..InstanceData::default()
        };
        Ok(Reading { depot_index: depot_index.unwrap_or(0), ..Reading::new(data, self.table.format) })
    }

    fn notation(&self) -> Notation {
        let has_commas = || self.table.quantities(self.choices).any(|(_, cell)| cell.text().contains(','));
        let decimal_comma = match self.decimal {
            Some(mark) => {
                mark == DecimalMark::Comma
                    && (self.choices.in_degrees() || self.choices.decimal.is_some() || has_commas())
            }
            // A spreadsheet parts cells with semicolons only where its numbers have commas.
            None => self.table.delimiter == Some(b';'),
        };
        Notation { times_of_day: self.timing.has_times_of_day, decimal_comma }
    }

    /// The user's other columns, which go on to the drivers.
    fn details(&self, rows: &[&Row]) -> Details {
        let columns = if self.table.has_headers { self.table.other_columns(self.choices) } else { Vec::new() };
        if columns.is_empty() {
            return Details::default();
        }
        let values = |row: &&Row| columns.iter().map(|&column| row.cell(column).to_string()).collect();
        Details {
            headers: columns.iter().map(|&column| self.table.headers[column].clone()).collect(),
            rows: self.choices.depot_at.map(|_| Vec::new()).into_iter().chain(rows.iter().map(values)).collect(),
        }
    }

    fn metric(&self, rows: &[&Row], notes: &mut Vec<String>) -> Result<Metric> {
        let Some(matrix) = self.table.matrix(self.choices) else {
            return Ok(if self.choices.in_degrees() { Metric::GreatCircle } else { Metric::Euclidean });
        };
        let places = matrix.places_of(rows, &self.table.rows)?;
        let unused = (0..matrix.size()).filter(|place| !places.contains(place));
        if let Some(first) = unused.clone().next().filter(|_| matrix.source.is_some()) {
            let count = counted(unused.count(), "place");
            notes.push(format!("The table leaves out {count} of the matrix, such as {}.", quoted(&matrix.name(first))));
        }
        Ok(Metric::Explicit(matrix.distances(&places, self.decimal)?))
    }

    /// In text, a cell too many means that an unquoted comma has shifted the others.
    fn check_width(&self, row: &Row) -> Result<()> {
        let wanted = self.table.headers.len();
        if row.cells.iter().skip(wanted).any(|cell| *cell != Cell::Blank) {
            let fault = Fault::at(row.line, format_args!("expected {wanted} cells, found {}", row.cells.len()));
            return Err(fault.advising("put quotation marks round any value that contains the separator"));
        }
        Ok(())
    }

    fn check_added_depot(&self, depot: Point, customers: &[Point]) -> Result<()> {
        if self.table.matrix(self.choices).is_some() {
            return Err(Fault::new("a matrix has no distances for an added depot; give the depot a row"));
        }
        let Some(extent) = Extent::of(customers).filter(|_| self.choices.in_degrees()) else { return Ok(()) };
        let swapped = Point::new(depot.y, depot.x);
        if extent.distance_to(depot) > 1.0 + 10.0 * extent.distance_to(swapped) {
            let fault = Fault::new("the added depot is far from every place, as its longitude must come first");
            return Err(fault.advising(format_args!("--depot-at {},{} is near them", swapped.x, swapped.y)));
        }
        Ok(())
    }

    fn position(&self, row: &Row) -> Result<Option<Point>> {
        let Some([x, y]) = self.choices.axes() else { return Ok(None) };
        Ok(Some(Point::new(self.required(row, x)?, self.required(row, y)?)))
    }

    fn site(&self, row: &Row, names: Option<usize>, is_depot: bool) -> Result<Site> {
        // Beside a pickup column, a gap in the demands means none. Alone, it is a value forgotten.
        if !is_depot && self.choices.has(Role::Demand) && !self.choices.has(Role::Pickup) {
            self.required(row, Role::Demand)?;
        }
        let name = names.map(|column| row.cell(column).to_string().replace(char::is_control, " "));
        Ok(Site {
            removed: false,
            name: name.unwrap_or_default(),
            delivery: self.value(row, Role::Demand)?.unwrap_or(0.0),
            pickup: self.value(row, Role::Pickup)?.unwrap_or(0.0),
            service: self.value(row, Role::Service)?.unwrap_or(0.0),
            window: self.window(row)?,
            optional: false,
        })
    }

    fn header(&self, role: Role) -> &str {
        self.choices.columns.get(&role).map_or("", |&column| &self.table.headers[column])
    }

    fn unexpected(&self, row: &Row, role: Role) -> Fault {
        let what = match role {
            Role::Latitude => "a latitude from -90 to 90",
            Role::Longitude => "a longitude from -180 to 360",
            Role::X | Role::Y => "a number",
            Role::Window => "two times, such as 08:00-12:00,",
            Role::Earliest | Role::Latest if self.timing.has_clocks => {
                "a time such as 08:30, as the table has elsewhere,"
            }
            _ if role.is_time() => "a number from 0 or a time such as 08:30",
            _ => "a number from 0",
        };
        let expected = format_args!("{what} in the column {}", quoted(self.header(role)));
        self.choices.cell(row, role).unexpected(row.line, expected)
    }

    fn parse(&self, cell: &Cell, role: Role) -> Option<f64> {
        match role {
            Role::Latitude => cell.degrees().filter(|degrees| degrees.abs() <= 90.0),
            Role::Longitude => cell.degrees().filter(|degrees| (-180.0..=360.0).contains(degrees)),
            Role::X | Role::Y => cell.number(self.decimal),
            _ if role.is_time() => self.timing.minutes(cell, role, self.decimal).filter(|&time| time >= 0.0),
            _ => cell.number(self.decimal).filter(|&load| load >= 0.0),
        }
    }

    fn value(&self, row: &Row, role: Role) -> Result<Option<f64>> {
        let cell = Some(self.choices.cell(row, role)).filter(|cell| !cell.is_missing());
        cell.map(|cell| self.parse(cell, role).ok_or_else(|| self.unexpected(row, role))).transpose()
    }

    fn required(&self, row: &Row, role: Role) -> Result<f64> {
        self.value(row, role)?.ok_or_else(|| self.unexpected(row, role))
    }

    fn window(&self, row: &Row) -> Result<TimeWindow> {
        let mut window = TimeWindow { open: NO_OPENING, ..TimeWindow::ALWAYS };
        let both = self.choices.cell(row, Role::Window);
        if !both.is_missing() {
            let times = both.ends().map(|ends| ends.map(|end| self.parse(&end, Role::Window)));
            let Some([Some(open), Some(close)]) = times else { return Err(self.unexpected(row, Role::Window)) };
            window = TimeWindow { open, close };
        }
        Ok(TimeWindow {
            open: self.value(row, Role::Earliest)?.unwrap_or(window.open),
            close: self.value(row, Role::Latest)?.unwrap_or(window.close),
        })
    }

    /// The one value in the capacity column, unless the user has given another.
    fn capacity(&self) -> Result<Option<f64>> {
        if self.choices.capacity.is_some() || !self.choices.has(Role::Capacity) {
            return Ok(self.table.fleet(self.choices).capacity);
        }
        let mut capacity = None;
        for row in self.table.kept_rows(self.choices) {
            let value = self.value(row, Role::Capacity)?.filter(|&value| value > 0.0);
            if value.is_some_and(|value| *capacity.get_or_insert(value) != value) {
                return Err(Fault::unmodelled(row.line, "a second capacity", "a mixed fleet")
                    .advising("--capacity Q gives all the vehicles one"));
            }
        }
        if capacity.is_none() && self.choices.has_loads() {
            let header = quoted(self.header(Role::Capacity));
            return Err(Fault::new(format!("the column {header} has no capacity; give --capacity Q")));
        }
        Ok(capacity)
    }
}

/// Beside a matrix, degrees are drawn as they stand, so those beyond the 180th meridian count on from it.
fn gather_across_the_date_line(positions: &mut [Point]) {
    let eastward: Vec<Point> = positions.iter().map(|at| Point::new(at.x.rem_euclid(360.0), at.y)).collect();
    let span = |points: &[Point]| Extent::of(points).map_or(0.0, |extent| extent.span());
    if span(&eastward) + 1.0 < span(positions) {
        positions.copy_from_slice(&eastward);
    }
}
