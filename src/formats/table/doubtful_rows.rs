//! Rows that it would be wrong to keep unasked.

use std::collections::BTreeMap;

use super::parts::body::last_gap;
use super::places::{Extent, ORIGIN};
use super::roles::{mentions, words};
use super::{Choices, Question, Role, Row, Table};
use crate::formats::error::quoted;
use crate::model::Point;

/// A place at 0, 0 is suspect when the others are this many times further from it than from each other.
const FAR_IN_DEGREES: f64 = 3.0;
const FAR_IN_THE_PLANE: f64 = 20.0;
const SUMMARIES: &str = "average avg mean median centroid media promedio 平均";
/// Fewer rows than this show no pattern for one of them to break.
const FEWEST_TO_JUDGE: usize = 4;
/// No place is a stray within this many degrees of the others.
const NEARBY_DEGREES: f64 = 3.0;

impl Table {
    pub(super) fn doubtful_rows(&self, choices: &Choices) -> Vec<Question> {
        let rows: Vec<&Row> = self.kept_rows(choices).collect();
        let mut doubts = BTreeMap::new();
        if self.matrices().all(|source| source.is_some()) {
            doubts.extend(self.scratch_rows(&rows, choices));
            doubts.extend(self.count_row(&rows));
            doubts.extend(calculated_row(&rows, choices));
        }
        doubts.extend(self.failed_geocodes(&rows, choices));
        doubts.extend(mistyped_degrees(&rows, choices));
        if choices.depot_at.is_some() {
            let named = self.named_depots(choices).into_iter();
            doubts.extend(named.map(|row| (self.rows[row].line, "It calls itself the depot, and another was added")));
        }
        let mut doubts: BTreeMap<usize, String> =
            doubts.into_iter().map(|(line, doubt)| (line, doubt.to_owned())).collect();
        for row in rows.iter().filter(|row| self.is_an_end(row)) {
            let name = quoted(&choices.cell(row, Role::Name).to_string());
            let doubt = format!(
                "It makes {name} a separate end point, which Petals does not model. Routes end at the depot or, if they are open, at their last customer"
            );
            doubts.insert(row.line, doubt);
        }
        doubts.retain(|line, _| !choices.kept.contains(line));
        let question = |(line, doubt): (usize, String)| Question::Row {
            line,
            label: format!("{} {line}", self.line_word()),
            doubt,
        };
        doubts.into_iter().map(question).collect()
    }

    /// Working left below a table: an average, or numbers where every place above has a name.
    fn scratch_rows(&self, rows: &[&Row], choices: &Choices) -> Vec<(usize, &'static str)> {
        let is_unnamed = |row: &Row| choices.cell(row, Role::Name).is_missing();
        let is_summary = |row: &Row| mentions(&[words(choices.cell(row, Role::Name).text()).concat()], SUMMARIES);
        let tail = rows.iter().rev().take_while(|row| is_unnamed(row) || is_summary(row)).count();
        let (places, below) = rows.split_at(rows.len() - tail);
        if places.len() > tail && !places.iter().skip(1).any(|row| is_unnamed(row)) {
            let doubt = |row: &Row| {
                if is_summary(row) { "It is called an average" } else { "It has no name, unlike the rows above it" }
            };
            return below.iter().map(|row| (row.line, doubt(row))).collect();
        }
        // With no names to go by, only a blank line sets a row apart.
        let last = self.rows.len() - 1;
        let is_alone = last >= 3 && last_gap(&self.rows) == Some(last) && last_gap(&self.rows[..last]).is_none();
        let apart = rows.last().filter(|row| is_alone && row.line == self.rows[last].line && is_unnamed(row));
        apart.map(|row| (row.line, "It stands alone below a blank line")).into_iter().collect()
    }

    /// Lists of points often start with their size and a capacity, which look like one more point.
    fn count_row(&self, rows: &[&Row]) -> Option<(usize, &'static str)> {
        let first = rows.first().filter(|first| !self.has_headers && first.line == self.rows[0].line)?;
        let count = first.cell(0).number(None).filter(|&count| count >= 3.0)?;
        let others = (rows.len() - 1) as f64;
        let is_whole = !first.cell(0).text().contains(['.', ',']);
        let counts = is_whole && (count == others || count == others - 1.0);
        counts.then_some((first.line, "Its first number could be a count of the points"))
    }

    /// A service that cannot find an address often answers 0, 0.
    fn failed_geocodes(&self, rows: &[&Row], choices: &Choices) -> Vec<(usize, &'static str)> {
        let is_at_origin = |row: &Row| choices.position(row) == Some(ORIGIN);
        let elsewhere: Vec<_> =
            rows.iter().filter_map(|row| choices.position(row)).filter(|&at| at != ORIGIN).collect();
        let Some(extent) = Extent::of(&elsewhere).filter(|_| elsewhere.len() >= 2) else { return Vec::new() };
        let is_far = if choices.in_degrees() {
            extent.distance_to(ORIGIN) > FAR_IN_DEGREES * extent.span().clamp(0.5, 3.0)
        } else {
            // In the plane, the origin is a natural place for a depot.
            let depot = self.depot_row(choices).and_then(|row| self.rows.get(row));
            let is_home = depot.is_some_and(is_at_origin) || choices.depot_at == Some(ORIGIN);
            !is_home && extent.span() > 0.0 && extent.distance_to(ORIGIN) > FAR_IN_THE_PLANE * extent.span()
        };
        let doubt = "It lies at 0, 0, far from the rest, as an address that was not found does";
        rows.iter().filter(|row| is_far && is_at_origin(row)).map(|row| (row.line, doubt)).collect()
    }
}

/// A last row that holds the sums or the averages of the coordinates and demands above it.
fn calculated_row(rows: &[&Row], choices: &Choices) -> Option<(usize, &'static str)> {
    let (last, above) = rows.split_last().filter(|_| rows.len() > FEWEST_TO_JUDGE)?;
    let [x, y] = choices.axes()?;
    let is_calculated = |role: Role| {
        let value = |row: &Row| choices.cell(row, role).number(None).unwrap_or(0.0);
        let sum: f64 = above.iter().map(|row| value(row)).sum();
        let mean = sum / above.len() as f64;
        let is_near = |result: f64| (value(last) - result).abs() <= 1e-9 * result.abs();
        // A place may well lie at the whole-numbered centre of a regular pattern.
        sum != 0.0 && (is_near(sum) || is_near(mean) && mean.fract() != 0.0)
    };
    let is_unnamed = choices.cell(last, Role::Name).is_missing();
    let has_all = is_calculated(x) && is_calculated(y) && (!choices.has(Role::Demand) || is_calculated(Role::Demand));
    (is_unnamed && has_all).then_some((last.line, "It holds the sums or the averages of the rows above it"))
}

/// Places far from the rest that would lie among them with their degrees swapped, or with another sign.
fn mistyped_degrees(rows: &[&Row], choices: &Choices) -> Vec<(usize, &'static str)> {
    let located: Vec<(usize, Point)> = rows.iter().filter_map(|row| Some((row.line, choices.position(row)?))).collect();
    if !choices.in_degrees() || located.len() < FEWEST_TO_JUDGE {
        return Vec::new();
    }
    // Medians, since the strays themselves would move a mean.
    let median_of = |measure: &dyn Fn(Point) -> f64| median(located.iter().map(|&(_, at)| measure(at)).collect());
    let centre = Point::new(median_of(&|at| at.x), median_of(&|at| at.y));
    let spread = median_of(&|at| at.distance_to(centre));
    let is_among_them = |at: Point| at.distance_to(centre) <= (5.0 * spread).max(0.2);
    let mut doubts = Vec::new();
    for (line, at) in located {
        // Across the 180th meridian, a near place has the other sign.
        let round_the_globe = Point::new(at.x + 360.0 * centre.x.signum(), at.y);
        if at.distance_to(centre).min(round_the_globe.distance_to(centre)) < (20.0 * spread).max(NEARBY_DEGREES) {
            continue;
        }
        let resigned = [Point::new(-at.x, at.y), Point::new(at.x, -at.y), Point::new(-at.x, -at.y)];
        if is_among_them(Point::new(at.y, at.x)) {
            doubts.push((line, "It lies far from the rest, as if its latitude and longitude were swapped"));
        } else if resigned.into_iter().any(is_among_them) {
            doubts.push((line, "It lies far from the rest, as if a coordinate had the wrong sign"));
        }
    }
    doubts
}

/// The lower of the two middle values, where there are two.
fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[(values.len() - 1) / 2]
}
