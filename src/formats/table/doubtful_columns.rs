//! Columns that it would be wrong to drop unasked.

use super::roles::{self, mentions, words};
use super::{Cell, Choices, Contents, Question, Role, Row, Table};
use crate::formats::Limit;

/// In degrees this is about a metre.
const SAME_POSITION: f64 = 1e-5;
/// So many demands are not in rising order by chance.
const UNMISTAKABLE_RISE: usize = 20;
/// Holds a day in hours, minutes or seconds, and no telephone number.
const ANY_DAY: (f64, f64) = (0.0, 1e5);

impl Table {
    pub(super) fn doubtful_columns(&self, choices: &Choices) -> Vec<Question> {
        let unused = (0..self.headers.len()).filter(|&column| choices.is_free(column));
        let question = |column: usize| {
            let doubt = self.doubt_about_column(column, choices)?;
            Some(Question::Column { column, header: self.headers[column].clone(), doubt })
        };
        unused.filter_map(question).collect()
    }

    /// Why leaving a column out could give a wrong answer.
    fn doubt_about_column(&self, column: usize, choices: &Choices) -> Option<String> {
        let header = &self.headers[column];
        let role = Role::of(header);
        let is_all_zeros =
            self.kept_rows(choices).all(|row| row.cell(column).is_zero() || row.cell(column).is_missing());
        if (is_all_zeros || self.marks_depot(column)) && !self.could_be_a_place(column, choices) {
            return None;
        }
        let is_unlimited = choices.capacity == Some(Limit(None));
        let doubt = match (self.kinds[column], role) {
            (Contents::Numbers | Contents::Words, _) if let Some(feature) = roles::unmodelled(header) => {
                format!("It seems to mean {feature}, which Petals does not model")
            }
            _ if self.is_a_second_position(column, choices) => {
                "It is a second position on each row, as in paired requests, which Petals does not model".to_owned()
            }
            // With no limit on the load, no load matters.
            (Contents::Numbers, Some(Role::Demand | Role::Pickup | Role::Capacity)) if is_unlimited => return None,
            (_, Some(role)) if choices.has(role) && self.repeats(column, role, choices) => return None,
            (Contents::Numbers | Contents::Times | Contents::Windows, Some(role))
                if role != Role::Name && choices.has(role) =>
            {
                format!("It could be the {}, for which only one column counts", role.name())
            }
            (Contents::Times, _) => "It holds times, which could be the earliest, the latest or the service".to_owned(),
            (Contents::Windows, _) => "It holds pairs of times, which could be the window".to_owned(),
            (Contents::Dates, Some(role)) if role.is_time() => "It holds dates with no time of day".to_owned(),
            (Contents::Words, Some(Role::Window)) => "It seems to be the window, but holds no times".to_owned(),
            (Contents::Words, None) if self.holds_ranges(column) => {
                "It holds pairs of numbers, which could be the window".to_owned()
            }
            // A second kind of coordinates says the same as the first.
            (Contents::Numbers, Some(role)) if role.is_coordinate() && choices.axes().is_some() => return None,
            (Contents::Numbers, Some(Role::Window)) => "It could be the earliest or the latest time".to_owned(),
            (Contents::Numbers, Some(role)) if role != Role::Name => format!("It could be the {}", role.name()),
            (Contents::Numbers, None) if let Some(kind) = roles::resemblance(&self.label(column)) => {
                format!("It looks like {kind}")
            }
            (Contents::Numbers, None) if self.is_half_a_window(column, choices) => {
                "With its neighbour, it looks like a time window".to_owned()
            }
            (Contents::Numbers, _) if self.is_counter(column) => return None,
            (Contents::Numbers, _) if self.could_be_a_place(column, choices) => {
                "It could be the distances to a place that has no row".to_owned()
            }
            (Contents::Numbers, None) if !choices.has_loads() && !is_unlimited && self.could_be_a_demand(column) => {
                "It holds numbers, and no column is known to be the demand".to_owned()
            }
            _ => return None,
        };
        Some(doubt)
    }

    /// Most places have a demand, and it doesn't rise from each row to the next as their numbers do.
    fn could_be_a_demand(&self, column: usize) -> bool {
        let numbers: Vec<f64> = self.column(column).filter_map(|cell| cell.quantity(None)).collect();
        let is_mostly_filled = 2 * numbers.len() >= self.rows.len();
        let is_rising = numbers.len() >= UNMISTAKABLE_RISE && numbers.is_sorted_by(|above, below| above < below);
        is_mostly_filled && !is_rising && !roles::is_beside_the_point(&self.headers[column])
    }

    /// Whether a column repeats the one that has `role`, as a GeoJSON point's properties may repeat its position.
    fn repeats(&self, column: usize, role: Role, choices: &Choices) -> bool {
        self.kept_rows(choices).all(|row| {
            let cell = row.cell(column);
            let used = choices.cell(row, role);
            let numbers = cell.number(None).zip(used.number(None)).filter(|_| role.is_coordinate());
            cell == used || numbers.is_some_and(|(one, other)| (one - other).abs() < SAME_POSITION)
        })
    }

    fn is_a_second_position(&self, column: usize, choices: &Choices) -> bool {
        let header = &self.headers[column];
        let is_located = Role::of(header).is_some_and(|role| role.is_coordinate() && choices.has(role))
            || Role::names_a_position(header) && self.column(column).any(|cell| cell.pair().is_some());
        let is_one_end = roles::names_an_end(header) || mentions(&words(header), "pickup delivery origin source");
        is_located && is_one_end
    }

    fn is_half_a_window(&self, column: usize, choices: &Choices) -> bool {
        self.starts_windows(column, choices) || column > 0 && self.starts_windows(column - 1, choices)
    }

    /// In any language, windows are pairs of rising numbers that all lie within the depot's pair, if it has one.
    fn starts_windows(&self, left: usize, choices: &Choices) -> bool {
        let right = left + 1;
        let may_be = |column: usize, role: Role| match choices.columns.get(&role) {
            Some(&used) => used == column,
            None => !choices.uses(column) && !self.is_counter(column),
        };
        if !may_be(left, Role::Earliest) || !may_be(right, Role::Latest) {
            return false;
        }
        let ends = |row: &Row| row.cell(left).number(None).zip(row.cell(right).number(None));
        let windows: Vec<(f64, f64)> = self.kept_rows(choices).filter_map(ends).collect();
        let all_lie_within = |day: (f64, f64)| windows.iter().all(|&window| lies_within(window, day));
        let has_one_end = choices.uses(left) || choices.uses(right);
        let day = || self.depot_row(choices).and_then(|row| ends(&self.rows[row])).filter(|_| !has_one_end);
        !windows.is_empty() && all_lie_within(ANY_DAY) && day().is_none_or(all_lie_within)
    }

    /// Whether every value is a rising pair of numbers, such as 30-90 or (30, 90).
    pub(super) fn holds_ranges(&self, column: usize) -> bool {
        let is_range = |cell: &Cell| {
            let ends = cell.ends().and_then(|[open, close]| open.number(None).zip(close.number(None)));
            ends.is_some_and(|window| lies_within(window, ANY_DAY))
        };
        self.column(column).filter(|cell| !cell.is_missing()).all(is_range)
    }

    /// A matrix that has lost a row is left with a column too many.
    fn could_be_a_place(&self, column: usize, choices: &Choices) -> bool {
        let is_own_matrix = self.matrix(choices).is_some_and(|matrix| matrix.source.is_none());
        is_own_matrix && column > 0 && !mentions(&words(&self.headers[column]), "id")
    }
}

fn lies_within((open, close): (f64, f64), (day_opens, day_closes): (f64, f64)) -> bool {
    day_opens <= open && open < close && close <= day_closes
}
