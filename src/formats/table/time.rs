//! Dates, and windows that are written in one cell.

use super::cell::Cell;

const MINUTES_PER_HOUR: f64 = 60.0;
pub(super) const MINUTES_PER_DAY: f64 = 24.0 * MINUTES_PER_HOUR;
/// No date, time or window is longer than this.
const LONGEST_TEXT: usize = 64;

/// A date, perhaps with a time of day.
#[derive(Clone, Copy, Debug)]
pub(super) struct Moment {
    /// Its three numbers, in the order written.
    date: [i64; 3],
    /// Since midnight.
    pub minutes: Option<f64>,
    /// The minutes by which its clock is ahead of UTC, if it says so.
    offset: Option<f64>,
}

/// How to read a date such as 01/02/2026.
#[derive(Clone, Copy, Debug)]
enum Order {
    DayFirst,
    MonthFirst,
}

impl Moment {
    /// Days since 1 March of the year 0, from when each leap day is the last of its year.
    fn day(self, order: Order) -> Option<i64> {
        let (year, month, day) = match (self.date, order) {
            ([year @ (1000..), month, day], _) => (year, month, day),
            ([day, month, year], Order::DayFirst) | ([month, day, year], Order::MonthFirst) => (year, month, day),
        };
        if !(1..=12).contains(&month) || !(1..=31).contains(&day) {
            return None;
        }
        let years = if month < 3 { year - 1 } else { year };
        let months = (month + 9) % 12;
        let leap_days = years / 4 - years / 100 + years / 400;
        Some(365 * years + leap_days + (153 * months + 2) / 5 + day - 1)
    }
}

/// Turns a table's dates into minutes from the midnight that starts the first of them.
#[derive(Clone, Copy, Debug)]
pub(super) struct Calendar {
    order: Order,
    first_day: i64,
    /// Times are told by the clock of the first that names its zone.
    offset: Option<f64>,
}

impl Calendar {
    /// Of the two ways to read 01/02, takes the one that keeps the dates closer together.
    pub fn of(moments: &[Moment]) -> Option<Self> {
        let attempt = |order| {
            let days: Vec<i64> = moments.iter().filter_map(|moment| moment.day(order)).collect();
            let first_day = *days.iter().min()?;
            let span = days.iter().max()? - first_day;
            Some((
                (moments.len() - days.len(), span),
                Self { order, first_day, offset: moments.iter().find_map(|moment| moment.offset) },
            ))
        };
        let attempts = [Order::DayFirst, Order::MonthFirst].into_iter().filter_map(attempt);
        attempts.min_by_key(|&(misfit, _)| misfit).map(|(_, calendar)| calendar)
    }

    pub fn minutes(self, moment: Moment) -> Option<f64> {
        let days = moment.day(self.order)? - self.first_day;
        let shift = self.offset.zip(moment.offset).map_or(0.0, |(ours, its)| ours - its);
        Some(days as f64 * MINUTES_PER_DAY + moment.minutes.unwrap_or(0.0) + shift)
    }
}

impl Cell {
    /// From 2026-03-02, 2026-03-02T08:30:00-03:00 or 02/03/2026 8:30.
    pub fn moment(&self) -> Option<Moment> {
        let (date, time) = self.text().split_once([' ', 'T']).unwrap_or((self.text(), ""));
        let separator = date.chars().find(|c| ['-', '/', '.'].contains(c))?;
        let parts = date.split(separator).take(4).map(|part| part.parse::<u16>().ok().map(i64::from));
        let date = parts.collect::<Option<Vec<i64>>>()?.try_into().ok()?;
        let (time, offset) = without_offset(time, self.text().contains('T'));
        let minutes = if time.is_empty() { None } else { Some(Self::new(time).clock()?) };
        let moment = Moment { date, minutes, offset };
        moment.day(Order::DayFirst).or(moment.day(Order::MonthFirst)).map(|_| moment)
    }

    /// Whether it tells the time of day, with or without a date.
    pub fn is_time_of_day(&self) -> bool {
        self.clock().is_some() || self.moment().is_some_and(|moment| moment.minutes.is_some())
    }

    /// Minutes since midnight, from a time with no colon, such as 0830 or 1700.
    pub fn bare_clock(&self) -> Option<f64> {
        let number = self.number(None).filter(|number| number.fract() == 0.0 && (0.0..=2400.0).contains(number))?;
        let hours = (number / 100.0).floor();
        let minutes = number % 100.0;
        (minutes < MINUTES_PER_HOUR).then_some(hours * MINUTES_PER_HOUR + minutes)
    }

    /// The two ends of 08:00-12:00, 8h to 12h or [0, 240].
    pub fn ends(&self) -> Option<[Self; 2]> {
        let text = self.text().trim_matches(['[', ']', '(', ')']);
        if text.len() > LONGEST_TEXT || self.moment().is_some() {
            return None;
        }
        let in_brackets = text.len() < self.text().len();
        let separators = ["-", "–", "~", " to ", " a ", " às ", "至"].into_iter().chain(in_brackets.then_some(","));
        for separator in separators {
            for (at, _) in text.match_indices(separator) {
                let ends = [&text[..at], &text[at + separator.len()..]].map(Self::new);
                if ends.iter().all(|end| end.is_number() || end.is_time_of_day()) {
                    return Some(ends);
                }
            }
        }
        None
    }
}

/// Parts a time from its UTC offset in minutes. Outside ISO 8601's own form, 08:00-12:00 is a window, and only
/// 08:00:00-03:00 has an offset.
fn without_offset(time: &str, is_iso: bool) -> (&str, Option<f64>) {
    if let Some(time) = time.strip_suffix('Z').or(time.strip_suffix(" UTC")) {
        return (time, Some(0.0));
    }
    let split = |at: usize| {
        let (clock, offset) = time.split_at(at);
        let digits = offset[1..].replace(':', "");
        let is_ahead = offset.starts_with('+');
        let is_offset = matches!(digits.len(), 2 | 4) && (is_iso || is_ahead || clock.matches(':').count() == 2);
        let hhmm = format!("{digits:0<4}").parse::<u16>().ok().filter(|&hhmm| is_offset && hhmm <= 1400)?;
        let minutes = f64::from(hhmm / 100) * MINUTES_PER_HOUR + f64::from(hhmm % 100);
        Some((clock, Some(if is_ahead { minutes } else { -minutes })))
    };
    time.rfind(['+', '-']).and_then(split).unwrap_or((time, None))
}

/// What a number counts, where it is a time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum, strum::VariantArray, strum::IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
pub enum TimeUnit {
    /// From midnight or, as Unix counts them, from 1970
    Seconds,
    Minutes,
    Hours,
}

impl TimeUnit {
    pub(super) fn minutes(self) -> f64 {
        match self {
            Self::Seconds => 1.0 / 60.0,
            Self::Minutes => 1.0,
            Self::Hours => MINUTES_PER_HOUR,
        }
    }
}

/// Whether `times` are times of day with no colon. Only a zero in front, as in 0830, tells them from plain numbers.
pub(super) fn are_bare_clocks(times: &[Cell]) -> bool {
    let is_padded = |time: &Cell| time.text().len() == 4 && time.text().starts_with('0') && !time.is_zero();
    times.iter().any(is_padded) && times.iter().all(|time| time.is_missing() || time.bare_clock().is_some())
}

/// A span of days, as spreadsheets keep times, in hours, minutes and seconds.
pub(super) fn clock_text(days: f64) -> String {
    let seconds = (days.abs() * MINUTES_PER_DAY * 60.0).round() as u64;
    let sign = if days < 0.0 { "-" } else { "" };
    format!("{sign}{}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn minutes(texts: [&str; 2]) -> [f64; 2] {
        let moments = texts.map(|text| Cell::new(text).moment().unwrap());
        moments.map(|moment| Calendar::of(&moments).unwrap().minutes(moment).unwrap())
    }

    #[test]
    fn dates_count_from_the_first_midnight_in_any_order_of_day_and_month() {
        // 23:00 is minute 1380, and 01:00 on the next day is 1440 + 60.
        for texts in [
            ["2025-12-31T23:00:00Z", "2026-01-01 01:00"],
            ["2026-03-02T23:00:00-03:00", "2026-03-03T04:00Z"],
            ["2026-03-02 23:00:00-03:00", "2026-03-03T06:00+0200"],
            ["2028/02/29 23:00", "2028/03/01 1:00"],
            ["01/02/2026 23:00", "02/02/2026 01:00"],
            ["2/1/2026 11:00 PM", "2/2/2026 1:00 AM"],
        ] {
            assert_eq!(minutes(texts), [1380.0, 1500.0], "{texts:?}");
        }
    }

    #[test]
    fn a_window_splits_in_two_and_a_date_does_not() {
        for text in ["8:00-12:00", "8h to 12h", "[08:00, 12:00]", "8:00 – 12:00"] {
            assert_eq!(Cell::new(text).ends().unwrap().map(|end| end.clock()), [Some(480.0), Some(720.0)], "{text}");
        }
        assert_eq!(Cell::new("2026-03-02").ends(), None);
    }
}
