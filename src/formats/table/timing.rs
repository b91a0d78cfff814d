//! How a table's times become minutes on one clock.

use super::roles::{mentions, words};
use super::time::{Calendar, MINUTES_PER_DAY, Moment, TimeUnit, are_bare_clocks};
use super::{Cell, Choices, DecimalMark, Role, Table};
use crate::model::{USUAL_SPEED, figure};

/// Unix time passed this many seconds in 2001, and this many milliseconds in 1970.
const UNIX_SECONDS: f64 = 1e9;
const UNIX_MILLISECONDS: f64 = 1e12;
/// Beside windows in hours, a service time of less than this is in hours too.
const LONGEST_SERVICE_IN_HOURS: f64 = 5.0;

/// What the times of one table have in common.
pub(super) struct Timing {
    /// Whether any time is written as a time of day.
    pub has_clocks: bool,
    /// Whether the windows are, or are counted from midnight in another unit.
    pub has_times_of_day: bool,
    /// Whether the windows are written as 0830.
    has_bare_clocks: bool,
    /// There is one if any time has a date.
    pub calendar: Option<Calendar>,
    /// What a bare number is worth in minutes, where that is known: for the earliest, latest, window and service.
    worth: [Option<f64>; 4],
    /// In minutes, the midnight before the first Unix time.
    epoch: f64,
}

const TIMES: [Role; 4] = [Role::Earliest, Role::Latest, Role::Window, Role::Service];

impl Timing {
    pub fn of(table: &Table, choices: &Choices) -> Self {
        let ends = table.window_ends(choices);
        let services = || table.kept_rows(choices).map(|row| choices.cell(row, Role::Service));
        let has_bare_clocks = are_bare_clocks(&ends);
        let has_clock_windows = has_bare_clocks || ends.iter().any(Cell::is_time_of_day);
        let has_clocks = has_clock_windows || services().any(Cell::is_time_of_day);
        let moments: Vec<Moment> = ends.iter().filter_map(Cell::moment).collect();

        let first =
            ends.iter().filter_map(|end| end.number(None)).filter(|&end| end > 0.0).fold(f64::INFINITY, f64::min);
        let is_unix = first.is_finite() && first >= UNIX_SECONDS && choices.time_unit == Some(TimeUnit::Seconds);
        let told = choices
            .time_unit
            .map(|unit| if is_unix && first >= UNIX_MILLISECONDS { 1e-3 } else { 1.0 } * unit.minutes());
        let is_long = |service: &Cell| service.number(None).is_some_and(|time| time >= LONGEST_SERVICE_IN_HOURS);
        let told_for_service = match choices.time_unit {
            Some(TimeUnit::Hours) if services().any(is_long) => Some(1.0),
            unit => unit.map(TimeUnit::minutes),
        };
        // Among plain numbers on a plane, a unit in a header changes nothing: travel time equals distance.
        let is_real = has_clocks || told.is_some() || table.has_real_distances(choices);
        let worth = TIMES.map(|role| {
            let stated = table.stated_unit(role, choices).filter(|_| is_real).map(TimeUnit::minutes);
            stated.or(if role == Role::Service { told_for_service } else { told })
        });
        let counts_from_midnight = !ends.is_empty() && worth[..3].iter().flatten().any(|&minutes| minutes != 1.0);
        let epoch =
            if is_unix { (first * told.unwrap_or(1.0) / MINUTES_PER_DAY).floor() * MINUTES_PER_DAY } else { 0.0 };
        let has_times_of_day = has_clock_windows || counts_from_midnight;
        Self { has_clocks, has_times_of_day, has_bare_clocks, calendar: Calendar::of(&moments), worth, epoch }
    }

    pub fn minutes(&self, cell: &Cell, role: Role, decimal: Option<DecimalMark>) -> Option<f64> {
        let is_service = role == Role::Service;
        if self.has_bare_clocks && !is_service {
            return cell.bare_clock();
        }
        let Some(number) = cell.number(decimal) else {
            let dated = || self.calendar?.minutes(cell.moment().filter(|_| !is_service)?);
            return cell.clock().or_else(dated);
        };
        let worth = TIMES.iter().position(|&time| time == role).and_then(|index| self.worth[index]);
        if let Some(minutes) = worth {
            let epoch = if is_service || number == 0.0 { 0.0 } else { self.epoch };
            return Some(number * minutes - epoch);
        }
        // Beside 12:30, an opening time of 8 is hardly eight minutes past midnight.
        let could_be_an_hour = self.has_clocks && !is_service && number > 0.0 && number <= 24.0;
        (!could_be_an_hour).then_some(number)
    }

    pub fn note(&self, in_kilometres: bool, speed: Option<f64>) -> Option<String> {
        let origin = match () {
            () if self.epoch > 0.0 => "Times are in UTC",
            () if self.calendar.is_some() => "Times count from the first date",
            () if self.has_times_of_day => "Times are times of day",
            () if in_kilometres || speed.is_some() || self.has_clocks => "Times are in minutes",
            () => return None,
        };
        let pace = figure(speed.unwrap_or(USUAL_SPEED));
        let unit = if in_kilometres { "km/h" } else { "units of distance an hour" };
        let service =
            if self.worth[3] == Some(1.0) && self.worth[0] == Some(60.0) { ", services take minutes" } else { "" };
        Some(format!("{origin}{service}, and vehicles drive at {pace} {unit}; --speed sets another speed."))
    }
}

impl Table {
    /// Whether times of day meet distances, with nothing to say how fast the vehicles are.
    pub fn lacks_speed(&self, choices: &Choices) -> bool {
        let has_times = choices.has_times();
        let is_real =
            || choices.in_degrees() && self.matrix(choices).is_none() || Timing::of(self, choices).has_times_of_day;
        has_times && choices.speed.is_none() && is_real()
    }

    /// Why the windows are unlikely to be in minutes, unless the user or their headers say what they are in.
    pub(super) fn doubt_about_time_unit(&self, choices: &Choices) -> Option<&'static str> {
        let is_stated = TIMES[..3].iter().any(|&role| self.stated_unit(role, choices).is_some());
        if choices.time_unit.is_some() || is_stated && self.has_real_distances(choices) {
            return None;
        }
        let ends = self.window_ends(choices);
        let mut numbers: Vec<f64> = ends.iter().filter_map(|end| end.number(None)).filter(|&end| end > 0.0).collect();
        numbers.sort_by(f64::total_cmp);
        let (&first, &last) = numbers.first().zip(numbers.last())?;
        let is_bare =
            self.has_real_distances(choices) && !ends.iter().any(Cell::is_time_of_day) && !are_bare_clocks(&ends);
        match () {
            () if (UNIX_SECONDS..2.0 * UNIX_MILLISECONDS).contains(&first) && first != last => {
                Some("They look like Unix times, in seconds")
            }
            () if is_bare && last <= 24.0 => Some("None is above 24, so they could be hours"),
            () if is_bare && numbers[numbers.len() / 2] > 2.0 * MINUTES_PER_DAY => {
                Some("As minutes they would span days, so they could be seconds")
            }
            () => None,
        }
    }

    /// Whether a distance is so many kilometres, or takes so many minutes.
    fn has_real_distances(&self, choices: &Choices) -> bool {
        choices.speed.is_some() || choices.in_degrees() && self.matrix(choices).is_none()
    }

    fn window_ends(&self, choices: &Choices) -> Vec<Cell> {
        let mut ends = Vec::new();
        for role in TIMES[..3].iter().filter(|&&role| choices.has(role)) {
            for cell in self.kept_rows(choices).map(|row| choices.cell(row, *role)) {
                ends.extend(cell.ends().map_or_else(|| vec![cell.clone()], Vec::from));
            }
        }
        ends
    }

    /// The unit in a column's header.
    fn stated_unit(&self, role: Role, choices: &Choices) -> Option<TimeUnit> {
        let label = words(&self.label(*choices.columns.get(&role)?));
        let units = [
            ("h hr hrs hour hours horas 小时", TimeUnit::Hours),
            ("s sec secs seconds seg segundos 秒", TimeUnit::Seconds),
            ("min mins minutes minutos 分", TimeUnit::Minutes),
        ];
        units.into_iter().find(|(names, _)| mentions(&label, names)).map(|(_, unit)| unit)
    }
}
