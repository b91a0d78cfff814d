//! What the rest of a file says of the fleet and the depot, and what in it is still unread.

use super::Part;
use super::facts::{Fact, Topic};
use crate::formats::table::cell::Cell;
use crate::formats::table::roles::{self, Role, mentions, words};
use crate::model::figure;

/// A line of bare counts has no more numbers than this.
pub(super) const MOST_COUNTS: usize = 6;

#[derive(Clone, Debug, Default)]
pub(in crate::formats::table) struct Stated {
    pub capacity: Option<f64>,
    pub vehicles: Option<usize>,
    pub speed: Option<f64>,
    /// The depot's number or name.
    pub depot: Option<Cell>,
    /// Numbers with no key that don't count the places, each with its line.
    pub spare: Vec<(f64, usize)>,
    pub unread: Vec<Unread>,
    pub notes: Vec<String>,
}

/// A part of the file that could change the answer if it were left out in silence.
#[derive(Clone, Debug, PartialEq)]
pub struct Unread {
    /// What `--ignore` takes: its key or title, or the number of its first line.
    pub key: String,
    /// A sentence or two on what it is, and what the user can do.
    pub doubt: String,
    /// Whether a capacity from the user takes its place.
    pub is_about_capacity: bool,
}

impl Unread {
    pub(in crate::formats::table) fn new(key: &str, line: Option<usize>, doubt: String) -> Self {
        let key = line.map_or(key.to_owned(), |line| format!("line {line}"));
        Self { key, doubt, is_about_capacity: false }
    }
}

impl Stated {
    /// Takes in a fact about a table of so many `places`. Returns whether it knew what to make of it.
    pub(super) fn take(&mut self, fact: &Fact, places: usize) -> bool {
        let numbers = fact.numbers();
        let name = fact.name();
        let counts_the_places = |count: f64| count == places as f64 || count + 1.0 == places as f64;
        let is_neutral = fact.values.iter().all(|value| value.is_zero() || value.text() == "false");
        match (fact.topic(), &numbers[..]) {
            (Some(Topic::Capacity), [_, ..]) => {
                self.take_capacities(&numbers, &name, &fact.key, fact.line);
                if numbers.len() > 1 && self.capacity.is_some() {
                    self.take_vehicles(numbers.len() as f64, &name);
                }
            }
            (Some(Topic::Vehicles), &[count]) => self.take_vehicles(count, &name),
            (Some(Topic::Places), &[count]) if counts_the_places(count) => {}
            (Some(Topic::Places), &[count]) => {
                self.doubt(fact, format!("The count in {name} is {count}, but {places} places were found"));
            }
            (Some(Topic::Depot), _) if fact.values.len() == 1 => self.depot = Some(fact.values[0].clone()),
            (Some(Topic::Speed), &[1.0]) => return false,
            (Some(Topic::Speed), &[speed]) if speed > 0.0 && mentions(&words(&fact.key), "kmh kph km") => {
                self.speed = Some(speed);
                self.notes.push(format!("The speed of {} km/h is from {name}; --speed sets another.", figure(speed)));
            }
            (Some(Topic::Speed | Topic::Limit), [_, ..]) if !is_neutral => self.doubt(
                fact,
                format!("{name} seems to state a speed, a service time or a limit, in a unit that is not known. Set it yourself if it matters"),
            ),
            (Some(Topic::Unmodelled(_)), &[1.0]) if mentions(&words(&fact.key), "depots") => {}
            (Some(Topic::Unmodelled(feature)), _) if !is_neutral => self.doubt(fact, unmodelled(&name, feature)),
            (None, [_, ..]) if fact.key.is_empty() && numbers.len() <= MOST_COUNTS => {
                let line = fact.line.unwrap_or_default();
                self.spare.extend(numbers.iter().map(|&number| (number, line)));
            }
            (_, _) if numbers.len() > MOST_COUNTS || fact.is_a_list() && numbers.len() > 2 => {
                self.doubt(fact, format!("{name} holds {} numbers, for {places} places", numbers.len()));
            }
            _ => return false,
        }
        true
    }

    /// Takes the counts of the places, and of the `rows` that give their distances, out of the spare numbers.
    pub(super) fn strike_counts(&mut self, places: usize, rows: usize) {
        let mut strike = |count: usize| {
            let found = self.spare.iter().position(|&(number, _)| number == count as f64);
            found.map(|index| self.spare.remove(index))
        };
        strike(places).or_else(|| strike(places.saturating_sub(1)));
        strike(rows);
        self.spare.retain(|&(number, _)| number != 0.0 && number != -1.0);
    }

    /// Reads a part with a row for each vehicle, or for each kind of vehicle.
    pub(super) fn take_fleet(&mut self, part: &Part) {
        let name = part.name();
        let body = &part.body;
        let values = |column: usize| body.rows.iter().map(move |row| row.cell(column));
        let mut vehicles = Some(body.rows.len() as f64).filter(|&rows| rows > 1.0 || body.has_names());
        for (column, header) in body.headers.iter().enumerate() {
            let numbers: Vec<f64> = values(column).filter_map(|cell| cell.quantity(None)).collect();
            let is_blank = values(column).all(|cell| cell.is_missing() || cell.is_zero());
            let topic = Fact { key: header.clone(), values: Vec::new(), line: None }.topic();
            let doubt =
                |feature: &str| Unread::new(&part.title, None, unmodelled(&format!("`{header}` in {name}"), feature));
            if is_blank {
                continue;
            } else if topic == Some(Topic::Capacity) && numbers.is_empty() {
                self.unread.push(Unread { is_about_capacity: true, ..doubt("several kinds of load") });
            } else if topic == Some(Topic::Capacity) {
                self.take_capacities(&numbers, &name, &part.title, None);
            } else if mentions(&[words(header).concat()], "count number quantity amount available qty")
                || topic == Some(Topic::Vehicles)
            {
                vehicles = Some(numbers.iter().sum());
            } else if let Some(feature) = roles::unmodelled(header) {
                self.unread.push(doubt(feature));
            } else if Role::of(header) != Some(Role::Name)
                && values(column).any(|cell| cell != body.rows[0].cell(column))
            {
                let is_located = Role::of(header).is_some_and(Role::is_coordinate)
                    || values(column).any(|cell| cell.pair().is_some());
                if is_located || !numbers.is_empty() && !mentions(&words(header), "vehicle truck plate") {
                    self.unread.push(doubt(if is_located { "several depots" } else { "a mixed fleet" }));
                }
            } else if matches!(topic, Some(Topic::Speed | Topic::Limit)) {
                self.take(
                    &Fact { key: header.clone(), values: vec![body.rows[0].cell(column).clone()], line: None },
                    0,
                );
            }
        }
        if let Some(count) = vehicles.filter(|_| !self.unread.iter().any(|unread| unread.is_about_capacity)) {
            self.take_vehicles(count, &name);
        }
    }

    fn take_capacities(&mut self, capacities: &[f64], name: &str, key: &str, line: Option<usize>) {
        let first = self.capacity.unwrap_or(capacities[0]);
        if let Some(other) = capacities.iter().find(|&&capacity| capacity != first) {
            let doubt = format!(
                "With capacities of {first} and {other}, {name} means a mixed fleet, which Petals does not model. \
                 It can solve the problem with one capacity for all"
            );
            self.unread.push(Unread { is_about_capacity: true, ..Unread::new(key, line, doubt) });
            self.capacity = None;
        } else if first > 0.0 && self.capacity.replace(first).is_none() {
            self.notes.push(format!("The file's capacity of {} is in {name}; --capacity sets another.", figure(first)));
        }
    }

    fn take_vehicles(&mut self, count: f64, name: &str) {
        if count >= 1.0 && count.fract() == 0.0 && self.vehicles.replace(count as usize).is_none() {
            self.notes.push(format!("The file's fleet of at most {count} is in {name}; --vehicles sets another."));
        }
    }

    fn doubt(&mut self, fact: &Fact, doubt: String) {
        self.unread.push(Unread::new(&fact.key, fact.line, doubt));
    }
}

pub(super) fn unmodelled(part: &str, feature: &str) -> String {
    format!("{part} means {feature}, which Petals does not model. It can solve the problem without that")
}
