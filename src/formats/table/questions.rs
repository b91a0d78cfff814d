//! What a table leaves open. A guess that changes the answer needs evidence, or it is one of these.

use std::fmt::{self, Display};

use super::parts::Unread;
use super::places::Degrees;
use super::roles::{mentions, words};
use super::{Cell, Choices, Contents, Role, Table};
use crate::formats::error::quoted;
use crate::model::counted;

/// Something to settle before a table can be imported. It displays as a sentence or two.
#[derive(Clone, Debug, PartialEq)]
pub enum Question {
    /// Neither x and y nor latitude and longitude have columns, and there is no matrix.
    Coordinates,
    /// The same, in a table that has street addresses.
    Addresses {
        header: String,
    },
    /// The two columns could be degrees. The first is the likelier to be the latitude.
    Degrees {
        columns: [usize; 2],
        could_be_a_plane: bool,
    },
    /// Several matrices could give the distances.
    Distances {
        sources: Vec<String>,
    },
    /// A part of the file that was not read: leave it out, or mark its rows.
    Unread(Unread),
    /// A column that looks as if it mattered has no role: give it one, or ignore it.
    Column {
        column: usize,
        header: String,
        doubt: String,
    },
    /// A row that may be no place: keep it, or skip it. `label` reads "line 7".
    Row {
        line: usize,
        label: String,
        doubt: String,
    },
    /// Several rows are named as depots, or none is and the first has a demand.
    Depot {
        are_several: bool,
    },
    Capacity,
    /// The windows are bare numbers that are unlikely to be minutes.
    TimeUnit {
        doubt: &'static str,
    },
    DecimalMark {
        line: usize,
        example: String,
    },
}

impl Question {
    /// How the command line settles it.
    pub fn flag(&self) -> String {
        match self {
            Self::Coordinates | Self::Addresses { .. } => {
                "--column x=HEADER --column y=HEADER, the same for latitude and longitude, or --matrix FILE".to_owned()
            }
            Self::Degrees { columns, .. } => {
                let [latitude, longitude] = columns.map(|column| column + 1);
                let [x, y] = [latitude.min(longitude), latitude.max(longitude)];
                format!(
                    "--column latitude={latitude} --column longitude={longitude} for degrees, the same the other way \
                     round, or --column x={x} --column y={y} for a plane"
                )
            }
            Self::Distances { .. } => "--matrix SHEET, or --matrix none".to_owned(),
            Self::Unread(unread) if unread.is_about_capacity => "--capacity Q".to_owned(),
            Self::Unread(unread) => format!("--ignore '{}' to go on", unread.key.replace(char::is_control, " ")),
            Self::Column { column, .. } => format!("--column ROLE={0} or --ignore {0}", column + 1),
            Self::Row { line, .. } => format!("--keep-line {line} or --skip-line {line}"),
            Self::Depot { are_several: true } => "--depot NAME|ROW, which makes the others customers".to_owned(),
            Self::Depot { .. } => "--depot NAME|ROW, or --depot-at X,Y if it has no row".to_owned(),
            Self::Capacity => "--capacity Q, or --capacity unlimited".to_owned(),
            Self::TimeUnit { .. } => "--time-unit seconds, minutes or hours".to_owned(),
            Self::DecimalMark { .. } => "--decimal point or --decimal comma".to_owned(),
        }
    }
}

impl Display for Question {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Coordinates => write!(out, "Which columns hold the coordinates?"),
            Self::Addresses { header } => write!(
                out,
                "Where are the places? The column {} has addresses, which Petals can't look up. A geocoding service \
                 adds their latitudes and longitudes.",
                quoted(header)
            ),
            Self::Degrees { could_be_a_plane: true, .. } => {
                write!(out, "Are the coordinates degrees, or points on a plane?")
            }
            Self::Degrees { .. } => write!(out, "The coordinates look like degrees. Which of the two is the latitude?"),
            Self::Distances { sources } => write!(out, "Which of {} holds the distances?", sources.join(" and ")),
            Self::Unread(unread) => write!(out, "{}.", unread.doubt),
            Self::Column { header, doubt, .. } => write!(out, "What is the column {}? {doubt}.", quoted(header)),
            Self::Row { label, doubt, .. } => write!(out, "Is {label} a place to visit? {doubt}."),
            Self::Depot { are_several: true } => {
                write!(out, "Which row is the depot? Petals does not model several depots.")
            }
            Self::Depot { .. } => write!(out, "Where is the depot? No row is named so, and the first has a demand."),
            Self::Capacity => write!(out, "What is the capacity of a vehicle?"),
            Self::TimeUnit { doubt } => write!(out, "What is the unit of the times? {doubt}."),
            Self::DecimalMark { line, example } => {
                write!(out, "Does {} on line {line} have a decimal mark or a thousands separator?", quoted(example))
            }
        }
    }
}

impl Table {
    /// What `choices` leave open. It reads every row, so ask when they change and not on every frame.
    pub fn questions(&self, choices: &Choices) -> Vec<Question> {
        let is_settled = |unread: &Unread| {
            choices.ignored_parts.contains(&unread.key.to_lowercase())
                || unread.is_about_capacity && choices.capacity.is_some()
        };
        let mut unread = self.unread_parts(choices);
        unread.retain(|unread| !is_settled(unread));
        let asks_for_capacity = unread.iter().any(|unread| unread.is_about_capacity);
        let mut questions: Vec<Question> = unread.into_iter().map(Question::Unread).collect();
        questions.dedup();

        if choices.distances.is_none() && !self.matrices.is_empty() {
            questions.push(Question::Distances { sources: self.matrices().flatten().map(quoted).collect() });
        } else if choices.axes().is_none() && self.matrix(choices).is_none() {
            questions.push(self.question_of_coordinates());
        } else {
            questions.extend(self.question_of_degrees(choices));
            questions.extend(self.doubtful_columns(choices));
            questions.extend(self.doubtful_rows(choices));
        }
        if choices.depot_at.is_none() && self.depot_row(choices).is_none() {
            questions.push(Question::Depot { are_several: self.named_depots(choices).len() > 1 });
        }
        let has_capacity =
            choices.capacity.is_some() || choices.has(Role::Capacity) || self.fleet(choices).capacity.is_some();
        if self.heaviest_load(choices) > 0.0 && !has_capacity && !asks_for_capacity {
            questions.push(Question::Capacity);
        }
        questions.extend(self.doubt_about_time_unit(choices).map(|doubt| Question::TimeUnit { doubt }));
        if self.decimal_mark(choices).is_none() {
            let doubtful = self.quantities(choices).find(|(_, cell)| cell.doubtful_mark().is_some());
            questions.extend(doubtful.map(|(line, cell)| Question::DecimalMark { line, example: cell.to_string() }));
        }
        questions
    }

    /// The parts that the assembly left unread, and those that these choices do.
    pub(super) fn unread_parts(&self, choices: &Choices) -> Vec<Unread> {
        let mut unread = self.stated.unread.clone();
        let has_times = choices.has_times();
        let used = self.matrix(choices).map(|matrix| &matrix.source);
        for matrix in
            self.matrices.iter().filter(|matrix| Some(&matrix.source) != used && self.options().sheet.matrix.is_none())
        {
            let name = matrix.source.as_deref().unwrap_or_default();
            if matrix.holds_times && has_times {
                let doubt = format!(
                    "{} is a second matrix of times, which Petals does not model. It can work out the travel times from \
                     the distances and a speed",
                    quoted(name)
                );
                unread.push(Unread::new(name, None, doubt));
            }
        }
        // Outside the rows that the user marked, no number needs explaining.
        let is_marked = self.options().part.rows.is_some();
        let spare = if is_marked { Vec::new() } else { self.fleet(choices).unexplained };
        if let Some(&(_, line)) = spare.first().filter(|(_, line)| !choices.skipped.contains(line)) {
            let numbers: Vec<String> = spare.iter().map(|(number, _)| number.to_string()).collect();
            let doubt = format!(
                "Nothing says what {} on line {line} stands for, beside {}. If it is a limit, set that yourself",
                numbers.join(" or "),
                counted(self.rows.len(), "place")
            );
            unread.push(Unread { is_about_capacity: choices.has_loads(), ..Unread::new("", Some(line), doubt) });
        }
        unread
    }

    fn question_of_coordinates(&self) -> Question {
        let is_named_so =
            |column: usize| mentions(&words(&self.headers[column]), "address street endereco direccion alamat 地址");
        // Such as `35 Mill Road`.
        let is_an_address = |cell: &Cell| {
            let text = cell.text();
            text.contains(|c: char| c.is_ascii_digit()) && text.split(' ').filter(|word| word.len() > 2).count() >= 2
        };
        let holds_addresses =
            |column: usize| self.kinds[column] == Contents::Words && self.column(column).all(is_an_address);
        let first_numbers = self.rows[0].cells.iter().filter_map(|cell| cell.number(None));
        let has_fractions = first_numbers.filter(|number| number.fract() != 0.0).count() >= 2;
        match (0..self.headers.len()).find(|&column| is_named_so(column) || holds_addresses(column)) {
            Some(column) if !has_fractions => Question::Addresses { header: self.headers[column].clone() },
            _ => Question::Coordinates,
        }
    }

    fn question_of_degrees(&self, choices: &Choices) -> Option<Question> {
        if choices.is_on_a_plane || self.matrix(choices).is_some() {
            return None;
        }
        let degrees = self.degrees_under_x_and_y(choices);
        let (Degrees::Likely(role_of_x) | Degrees::InSomeOrder(role_of_x)) = degrees else { return None };
        let [x, y] = [Role::X, Role::Y].map(|axis| choices.columns[&axis]);
        let columns = if role_of_x == Role::Latitude { [x, y] } else { [y, x] };
        Some(Question::Degrees { columns, could_be_a_plane: matches!(degrees, Degrees::Likely(_)) })
    }
}
