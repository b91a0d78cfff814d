//! From a table and the choices about it to an instance.

use super::roles::{mentions, words};
use super::{Cell, Choices, DecimalMark, Question, Role, Row, Table};
use crate::formats::error::{Fault, LoadError, Result, quoted};
use crate::formats::format::{Reading, usual_objective};
use crate::formats::{InstanceFile, Loaded};
use crate::model::{InstanceData, Metric, Overrides, Point, Rules, Site, TimeWindow};

impl Table {
    /// Fails on any open question, naming the flag that settles it. The capacity is that of `choices`, which
    /// start out with the one in `overrides`.
    pub fn import(&self, choices: &Choices, overrides: &Overrides) -> Result<Loaded, LoadError> {
        self.import_file(choices, overrides).map(|file| file.loaded)
    }

    pub(in crate::formats) fn import_file(
        &self,
        choices: &Choices,
        overrides: &Overrides,
    ) -> Result<InstanceFile, LoadError> {
        let choices = Choices { capacity: choices.capacity.or(overrides.capacity), ..choices.clone() };
        let overrides = Overrides { capacity: choices.capacity, ..overrides.clone() };
        let import = || {
            let importer = Importer::new(self, &choices)?;
            InstanceFile::new(&self.file, importer.reading()?, &overrides, importer.notes())
        };
        import().map_err(|fault| fault.in_file(&self.file))
    }
}

/// A table with every question settled.
struct Importer<'a> {
    table: &'a Table,
    choices: &'a Choices,
    axes: [Role; 2],
    depot: usize,
    decimal: Option<DecimalMark>,
    /// Whether any time is a time of day, which makes the unit minutes.
    has_clocks: bool,
}

impl<'a> Importer<'a> {
    fn new(table: &'a Table, choices: &'a Choices) -> Result<Self> {
        if choices.columns.values().any(|&column| column >= table.headers.len()) {
            return Err(Fault::new(format!("a chosen column is beyond the table's {}", table.headers.len())));
        }
        let questions = table.questions(choices);
        let Some((axes, depot)) = choices.axes().zip(choices.depot).filter(|_| questions.is_empty()) else {
            let mut lines: Vec<_> =
                questions.iter().map(|question| format!("\n  {question} Give {}.", question.flag())).collect();
            if questions.contains(&Question::Coordinates) {
                lines.push(format!("\n  The headers are {}.", table.listed(0..table.headers.len())));
            }
            return Err(Fault::new(format!("the table doesn't say enough.{}", lines.concat())));
        };
        let times = choices.columns.iter().filter(|(role, _)| role.is_time());
        let has_clocks =
            times.flat_map(|(_, &column)| table.column(column)).any(|cell| cell.text().contains([':', 'h']));
        Ok(Self { table, choices, axes, depot, decimal: table.decimal_mark(choices), has_clocks })
    }

    fn reading(&self) -> Result<Reading> {
        let rows = &self.table.rows;
        let names = self.choices.columns.get(&Role::Name).filter(|&&column| !self.table.is_counter(column));
        let (mut sites, mut positions) = (Vec::new(), Vec::new());
        for index in [self.depot].into_iter().chain((0..rows.len()).filter(|&index| index != self.depot)) {
            let row = &rows[index];
            positions.push(Point::new(self.required(row, self.axes[0])?, self.required(row, self.axes[1])?));
            // Beside a pickup column, a gap in the demands means none. Alone, it is a value forgotten.
            let has = |role| self.choices.columns.contains_key(&role);
            if index != self.depot && has(Role::Demand) && !has(Role::Pickup) {
                self.required(row, Role::Demand)?;
            }
            let name = names.map(|&column| row.cell(column).to_string().replace(char::is_control, " "));
            sites.push(Site {
                name: name.unwrap_or_default(),
                delivery: self.value(row, Role::Demand)?.unwrap_or(0.0),
                pickup: self.value(row, Role::Pickup)?.unwrap_or(0.0),
                service: self.value(row, Role::Service)?.unwrap_or(0.0),
                window: self.window(row)?,
                optional: false,
            });
        }
        let rules = Rules { objective: usual_objective(&sites), capacity: self.capacity()?, ..Rules::default() };
        let metric = if self.axes[0].is_angle() { Metric::GreatCircle } else { Metric::Euclidean };
        let data = InstanceData { sites, positions: Some(positions), metric, rules, ..InstanceData::default() };
        Ok(Reading { depot_index: self.depot, ..Reading::new(data, self.table.format) })
    }

    fn cell(&self, row: &'a Row, role: Role) -> &'a Cell {
        self.choices.columns.get(&role).map_or(&Cell::Blank, |&column| row.cell(column))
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
            _ if role.is_time() => "a number from 0 or a time such as 08:30",
            _ => "a number from 0",
        };
        let expected = format_args!("{what} in the column {}", quoted(self.header(role)));
        Fault::expected(row.line, expected, &self.cell(row, role).to_string())
    }

    fn parse(&self, cell: &Cell, role: Role) -> Option<f64> {
        let number = || cell.number(self.decimal);
        match role {
            Role::Latitude => cell.degrees().filter(|degrees| degrees.abs() <= 90.0),
            Role::Longitude => cell.degrees().filter(|degrees| (-180.0..=360.0).contains(degrees)),
            Role::X | Role::Y => number(),
            _ if role.is_time() => number()
                .map(|time| time * self.minutes_per_unit(role))
                .or_else(|| cell.clock())
                .filter(|&time| time >= 0.0),
            _ => number().filter(|&load| load >= 0.0),
        }
    }

    /// Beside times of day, a header's own unit has to be turned into minutes.
    fn minutes_per_unit(&self, role: Role) -> f64 {
        let says = |units| self.has_clocks && mentions(&words(self.header(role)), units);
        match () {
            () if says("h hours horas") => 60.0,
            () if says("s sec secs seconds seg segundos") => 1.0 / 60.0,
            () => 1.0,
        }
    }

    fn value(&self, row: &Row, role: Role) -> Result<Option<f64>> {
        let cell = Some(self.cell(row, role)).filter(|cell| !cell.is_missing());
        cell.map(|cell| self.parse(cell, role).ok_or_else(|| self.unexpected(row, role))).transpose()
    }

    fn required(&self, row: &Row, role: Role) -> Result<f64> {
        self.value(row, role)?.ok_or_else(|| self.unexpected(row, role))
    }

    fn window(&self, row: &Row) -> Result<TimeWindow> {
        let (mut window, both) = (TimeWindow::ALWAYS, self.cell(row, Role::Window));
        if !both.is_missing() {
            let time = |text| self.parse(&Cell::new(text), Role::Window);
            let ends = both.text().split_once(['-', '–']).and_then(|(open, close)| time(open).zip(time(close)));
            (window.open, window.close) = ends.ok_or_else(|| self.unexpected(row, Role::Window))?;
        }
        Ok(TimeWindow {
            open: self.value(row, Role::Earliest)?.unwrap_or(window.open),
            close: self.value(row, Role::Latest)?.unwrap_or(window.close),
        })
    }

    /// The one value in the capacity column, unless the user has given another.
    fn capacity(&self) -> Result<Option<f64>> {
        let mut capacity = None;
        for row in self.table.rows.iter().filter(|_| self.choices.capacity.is_none()) {
            let value = self.value(row, Role::Capacity)?.filter(|&value| value > 0.0);
            if value.is_some_and(|value| *capacity.get_or_insert(value) != value) {
                return Err(Fault::unmodelled(row.line, "a second capacity", "a mixed fleet"));
            }
        }
        if capacity.is_none() && self.choices.capacity.is_none() && self.choices.has_loads() {
            return Err(Fault::new(format!(
                "the column {} has no capacity; give --capacity Q",
                quoted(self.header(Role::Capacity))
            )));
        }
        Ok(capacity)
    }

    fn notes(&self) -> Vec<String> {
        let (table, depot) = (self.table, &self.table.rows[self.depot]);
        let mut notes = table.notes.clone();
        let name = Some(self.cell(depot, Role::Name).to_string()).filter(|name| name.contains(char::is_alphabetic));
        let name = name.map(|name| format!(", {}", quoted(&name))).unwrap_or_default();
        notes.push(format!("The depot is row {} (line {}){name}; --depot names another.", self.depot + 1, depot.line));
        if let Ok(Some(demand @ f64::MIN_POSITIVE..)) = self.value(depot, Role::Demand) {
            notes.push(format!("The depot's own demand of {demand} does not count."));
        }
        if !self.choices.has_loads() {
            notes.push("No column is the demand, so nothing is carried; --column demand=HEADER names one.".to_owned());
        }
        let matters = |column| table.column(column).any(|cell| *cell != Cell::Blank) && !table.is_counter(column);
        let unused =
            table.listed((0..table.headers.len()).filter(|&column| !self.choices.uses(column) && matters(column)));
        if !unused.is_empty() {
            notes.push(format!("Columns not used: {unused}."));
        }
        if self.axes[0].is_angle() && self.choices.columns.keys().any(|role| role.is_time()) {
            notes.push("Travel time equals distance: with times in minutes, vehicles drive at 60 km/h.".to_owned());
        } else if self.has_clocks {
            notes.push("Times are minutes from midnight, and one unit of distance takes a minute.".to_owned());
        }
        notes
    }
}
