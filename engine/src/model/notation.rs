//! How the user wrote an instance, and what else they said about its places. None of it changes a route.

use super::figure;

const MINUTES_PER_DAY: i64 = 24 * 60;

/// What Petals writes back in the way that it came.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Notation {
    /// Times are minutes from midnight, and are written as 08:30.
    pub times_of_day: bool,
    /// The user's spreadsheet writes 2,5 for two and a half.
    pub decimal_comma: bool,
}

impl Notation {
    /// A moment, to the minute if it is a time of day. On the next day it reads "01:30 +1".
    pub fn time(self, time: f64) -> String {
        if !self.times_of_day || !time.is_finite() {
            return figure(time);
        }
        clock(time.round() as i64, "")
    }

    /// With its seconds if it has any, for a message in which two times must not look alike.
    pub fn exact_time(self, time: f64) -> String {
        let seconds = (time * 60.0).round() as i64;
        if !self.times_of_day || !time.is_finite() || seconds % 60 == 0 {
            return self.time(time);
        }
        clock(seconds / 60, &format!(":{:02}", seconds % 60))
    }

    /// A span of time.
    pub fn duration(self, span: f64) -> String {
        if self.times_of_day { format!("{} min", figure((span * 10.0).round() / 10.0)) } else { figure(span) }
    }
}

fn clock(minutes: i64, seconds: &str) -> String {
    let day = minutes.div_euclid(MINUTES_PER_DAY);
    let minutes = minutes.rem_euclid(MINUTES_PER_DAY);
    let time = format!("{:02}:{:02}{seconds}", minutes / 60, minutes % 60);
    if day == 0 { time } else { format!("{time} {day:+}") }
}

/// Minutes from midnight, from "8:30", "25:30" or "01:30 +1".
pub fn typed_clock(text: &str) -> Option<f64> {
    let (time, day) = text.split_once('+').unwrap_or((text, "0"));
    let (hours, minutes) = time.split_once(':')?;
    let [day, hours, minutes] = [day, hours, minutes].map(|part| part.trim().parse::<u16>().ok().map(f64::from));
    Some((24.0 * day? + hours?) * 60.0 + minutes.filter(|&minutes| minutes < 60.0)?)
}

/// The columns of a user's table that no solver needs, such as an address or a telephone number.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Details {
    pub headers: Vec<String>,
    /// By node. A customer that was added later has no row.
    pub rows: Vec<Vec<String>>,
}

impl Details {
    /// A value for each header.
    pub fn of(&self, node: usize) -> Vec<String> {
        let mut values = self.rows.get(node).cloned().unwrap_or_default();
        values.resize(self.headers.len(), String::new());
        values
    }

    pub(super) fn restricted_to(&self, kept: &[usize]) -> Self {
        if self.headers.is_empty() {
            return Self::default();
        }
        Self { headers: self.headers.clone(), rows: kept.iter().map(|&node| self.of(node)).collect() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_time_of_day_reads_back_as_it_is_shown() {
        let clock = Notation { times_of_day: true, ..Notation::default() };
        for (minutes, text) in [(480.0, "08:00"), (0.0, "00:00"), (1530.0, "01:30 +1")] {
            assert_eq!((clock.time(minutes), typed_clock(text)), (text.to_owned(), Some(minutes)));
        }
        assert_eq!([clock.time(539.6), clock.exact_time(539.5)], ["09:00", "08:59:30"]);
        assert_eq!([Notation::default().time(480.0), clock.duration(12.04)], ["480", "12 min"]);
        assert_eq!([typed_clock("8:75"), typed_clock("480")], [None, None]);
    }
}
