//! From a table and the choices about it to an instance.

use super::places::Extent;
use super::roles::{mentions, words};
use super::time::{Calendar, Moment, are_bare_clocks};
use super::windows::{NO_OPENING, unwind_midnight};
use super::{Cell, Choices, DecimalMark, Question, Role, Row, Table};
use crate::formats::error::{Fault, LoadError, Result, quoted};
use crate::formats::format::{Reading, usual_objective};
use crate::formats::{InstanceFile, Loaded, Overrides};
use crate::model::{Instance, InstanceData, Metric, Point, Rules, Site, TimeWindow, counted};

/// A refusal lists no more questions than this.
const LISTED_QUESTIONS: usize = 10;
const MATRIX_SHAPE: &str =
    "A distance matrix needs as many rows as columns, an empty or zero diagonal, and any names to its left.";

impl Table {
    /// Fails on any open question, naming the flag that settles it. The capacity is that of `choices`, which
    /// start out with the one in `overrides`.
    pub fn import(&self, choices: &Choices, overrides: &Overrides) -> Result<Loaded, LoadError> {
        self.import_file(choices, overrides).map(|file| file.loaded)
    }

    /// [`import`](Self::import), with how the file held the instance.
    pub fn import_file(&self, choices: &Choices, overrides: &Overrides) -> Result<InstanceFile, LoadError> {
        let choices = Choices { capacity: choices.capacity.or(overrides.capacity), ..choices.clone() };
        let overrides = Overrides { capacity: choices.capacity, ..overrides.clone() };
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
            lines.push(format!("The headers are {}.", self.listed(0..self.headers.len())));
            lines.push("Each coordinate needs a column of its own.".to_owned());
            lines.push(MATRIX_SHAPE.to_owned());
            lines.extend(self.notes.iter().cloned());
        }
        Err(Fault::new(lines.join("\n  ")))
    }
}

/// A table with every question settled.
struct Importer<'a> {
    table: &'a Table,
    choices: &'a Choices,
    decimal: Option<DecimalMark>,
    /// Whether any time is a time of day, which makes the unit minutes.
    has_clocks: bool,
    /// Whether the windows are written as 0830.
    has_bare_clocks: bool,
    /// There is one if any time has a date.
    calendar: Option<Calendar>,
}

impl<'a> Importer<'a> {
    fn new(table: &'a Table, choices: &'a Choices) -> Self {
        let mut window_ends = Vec::new();
        for row in table.kept_rows(choices) {
            for role in [Role::Earliest, Role::Latest, Role::Window].into_iter().filter(|&role| choices.has(role)) {
                let cell = choices.cell(row, role);
                window_ends.extend(cell.ends().map_or_else(|| vec![cell.clone()], Vec::from));
            }
        }
        let services = table.kept_rows(choices).map(|row| choices.cell(row, Role::Service));
        let has_bare_clocks = are_bare_clocks(&window_ends);
        let has_clocks = has_bare_clocks || window_ends.iter().chain(services).any(Cell::is_time_of_day);
        let moments: Vec<Moment> = window_ends.iter().filter_map(Cell::moment).collect();
        let calendar = Calendar::of(&moments);
        Self { table, choices, decimal: table.decimal_mark(choices), has_clocks, has_bare_clocks, calendar }
    }

    fn reading(&self, notes: &mut Vec<String>) -> Result<Reading> {
        let mut rows: Vec<&Row> = self.table.kept_rows(self.choices).collect();
        let depot_line = self.choices.depot_row().map(|row| self.table.rows[row].line);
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
        if self.has_clocks
            && self.calendar.is_none()
            && let Some(site) = unwind_midnight(&mut sites)
        {
            let row = rows[site + rows.len() - sites.len()];
            let place = format!("{} {}", self.table.line_word(), row.line);
            notes.push(format!("A window that closes before it opens, as on {place}, runs past midnight."));
        }
        for site in &mut sites {
            site.window.open = site.window.open.max(0.0);
        }
        notes.extend(self.note_on_times());

        let data = InstanceData {
            metric: self.metric(&rows, notes)?,
            rules: Rules { objective: usual_objective(&sites), capacity: self.capacity()?, ..Rules::default() },
            sites,
            positions: self.choices.axes().map(|_| positions),
            ..InstanceData::default()
        };
        Ok(Reading { depot_index: depot_index.unwrap_or(0), ..Reading::new(data, self.table.format) })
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
            Role::Earliest | Role::Latest if self.has_clocks => "a time such as 08:30, as the table has elsewhere,",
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
            _ if role.is_time() => self.time(cell, role).filter(|&time| time >= 0.0),
            _ => cell.number(self.decimal).filter(|&load| load >= 0.0),
        }
    }

    fn time(&self, cell: &Cell, role: Role) -> Option<f64> {
        if self.has_bare_clocks && role != Role::Service {
            return cell.bare_clock();
        }
        let Some(number) = cell.number(self.decimal) else {
            let dated = || self.calendar?.minutes(cell.moment().filter(|_| role != Role::Service)?);
            return cell.clock().or_else(dated);
        };
        if !self.has_clocks {
            return Some(number);
        }
        if let Some(minutes) = self.minutes_per_unit(role) {
            return Some(number * minutes);
        }
        // Beside 12:30, an opening time of 8 is hardly eight minutes past midnight.
        let could_be_an_hour = role != Role::Service && number > 0.0 && number <= 24.0;
        (!could_be_an_hour).then_some(number)
    }

    /// The unit that a column states. Beside times of day, it has to be turned into minutes.
    fn minutes_per_unit(&self, role: Role) -> Option<f64> {
        let label = words(&self.table.label(*self.choices.columns.get(&role)?));
        let units = [
            ("h hr hrs hours horas 小时", 60.0),
            ("s sec secs seconds seg segundos 秒", 1.0 / 60.0),
            ("min mins minutes minutos 分", 1.0),
        ];
        units.into_iter().find(|(names, _)| mentions(&label, names)).map(|(_, minutes)| minutes)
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
        if self.choices.capacity.is_some() {
            return Ok(None);
        }
        let mut capacity = None;
        for row in self.table.kept_rows(self.choices) {
            let value = self.value(row, Role::Capacity)?.filter(|&value| value > 0.0);
            if value.is_some_and(|value| *capacity.get_or_insert(value) != value) {
                return Err(Fault::unmodelled(row.line, "a second capacity", "a mixed fleet"));
            }
        }
        if capacity.is_none() && self.choices.has_loads() {
            let header = quoted(self.header(Role::Capacity));
            return Err(Fault::new(format!("the column {header} has no capacity; give --capacity Q")));
        }
        Ok(capacity)
    }

    fn note_on_times(&self) -> Option<String> {
        let has_times = self.choices.columns.keys().any(|role| role.is_time());
        let note = if has_times && self.choices.in_degrees() && self.table.matrix(self.choices).is_none() {
            "Travel time equals distance: with times in minutes, vehicles drive at 60 km/h."
        } else if self.calendar.is_some() {
            "Times are minutes from the start of the first date, and one unit of distance takes a minute."
        } else if self.has_clocks {
            "Times are minutes from midnight, and one unit of distance takes a minute."
        } else {
            return None;
        };
        Some(note.to_owned())
    }
}
