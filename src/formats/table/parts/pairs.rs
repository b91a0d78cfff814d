//! Distances as a list with a row for each pair of places: `Mill, Quay, 22`.

use std::collections::{HashMap, HashSet};

use super::body::Body;
use super::matrix::Matrix;
use crate::formats::error::{Fault, Result, quoted};
use crate::formats::table::cell::Cell;
use crate::formats::table::grid::{MAX_PLACES_IN_A_MATRIX, Row};
use crate::formats::table::roles::{self, Role, mentions, words};

const STARTS: &str = "from origin source src start tail i u origem origen desde de 起点";
const ENDS: &str = "to destination dest target dst end head j v destino hasta para 终点";
const LENGTHS: &str = "cost weight length km miles meters metres custo costo peso";

/// The matrix and the places, if `body` is such a list. `is_told` skips the evidence.
pub(super) fn find(body: &Body, is_told: bool, notes: &mut Vec<String>) -> Result<Option<(Matrix, Body)>> {
    let Some([from, to, length]) = columns(body) else {
        return if is_told {
            Err(Fault::new("a list of pairs needs three columns: two places and a distance"))
        } else {
            Ok(None)
        };
    };
    let is_headed = mentions(&words(&body.headers[from]), STARTS) && mentions(&words(&body.headers[to]), ENDS);
    // A window's start and end are headed like a pair too.
    let holds_times = |column: usize| {
        let header = words(&body.headers[column]);
        body.rows[0].cell(column).is_time_of_day() || mentions(&header, "time window")
    };
    let seems_so = is_headed && !holds_times(from) || pairs_up(body, from, to);
    if !is_told && (body.has_coordinates() || !seems_so) {
        return Ok(None);
    }

    let mut numbers = HashMap::new();
    let mut names = Vec::new();
    for name in body.rows.iter().flat_map(|row| [row.cell(from), row.cell(to)]) {
        numbers.entry(name.key()).or_insert_with(|| names.push(name.clone()));
    }
    if names.len() > MAX_PLACES_IN_A_MATRIX {
        return Err(Fault::new(format!("the pairs name more places than the limit of {MAX_PLACES_IN_A_MATRIX}")));
    }
    if names.iter().all(Cell::is_number) {
        names.sort_by(|a, b| a.number(None).unwrap_or_default().total_cmp(&b.number(None).unwrap_or_default()));
    }
    let numbers: HashMap<String, usize> = names.iter().map(Cell::key).zip(0..).collect();

    // Each place needs a line of its own, so they take those of the first rows.
    let first_line = body.rows[0].line;
    let mut rows: Vec<Row> =
        (0..names.len()).map(|place| Row { line: first_line + place, cells: vec![Cell::Blank; names.len()] }).collect();
    for row in &body.rows {
        let [start, end] = [from, to].map(|column| numbers[&row.cell(column).key()]);
        let distance = row.cell(length);
        if start != end && !distance.is_number() {
            return Err(distance.unexpected(row.line, "a distance"));
        }
        let known = std::mem::replace(&mut rows[start].cells[end], distance.clone());
        if known != Cell::Blank && known.number(None) != distance.number(None) {
            return Err(Fault::at(row.line, format_args!("this pair already has the distance {known}")));
        }
    }
    mirror(&mut rows, &names)?;
    notes.push(format!("Each row was read as two places and, in column {}, their distance.", length + 1));
    let times = (0..body.headers.len())
        .find(|&column| column != length && mentions(&words(&body.headers[column]), super::DURATIONS));
    notes.extend(times.map(|column| format!("The column {} is a second matrix of times, which Petals does not model; travel time follows from the distances and --speed.", quoted(&body.headers[column]))));

    let places = rows.iter().zip(&names).map(|(row, name)| Row { line: row.line, cells: vec![name.clone()] }).collect();
    let body = Body { headers: vec![Role::Name.name().to_owned()], units: Vec::new(), rows: places };
    Ok(Some((Matrix::new(names, rows), body)))
}

/// The columns of the two places and of the distance: by their headers, or else the only three.
fn columns(body: &Body) -> Option<[usize; 3]> {
    let all = 0..body.headers.len();
    let headed = |is_it: &dyn Fn(&str) -> bool| all.clone().find(|&column| is_it(&body.headers[column]));
    let named = |vocabulary: &'static str| headed(&|header| mentions(&words(header), vocabulary));
    let length = headed(&roles::is_distance).or(named(LENGTHS)).or(named(super::DURATIONS));
    match (named(STARTS), named(ENDS), length) {
        (Some(from), Some(to), Some(length)) if from != to && to != length && from != length => {
            Some([from, to, length])
        }
        (_, _, Some(length)) if length >= 2 => Some([length - 2, length - 1, length]),
        _ => (all.len() == 3).then_some([0, 1, 2]),
    }
}

/// Whether two columns name the same few places again and again, and no pair twice.
fn pairs_up(body: &Body, from: usize, to: usize) -> bool {
    let keys = |column: usize| body.rows.iter().map(move |row| row.cell(column).key());
    let starts: HashSet<String> = keys(from).collect();
    let ends: HashSet<String> = keys(to).collect();
    let places = starts.union(&ends).count();
    let is_shared = 2 * starts.intersection(&ends).count() + 1 >= places;
    let are_labels = match starts.union(&ends).map(|key| key.parse::<f64>()).collect::<Result<Vec<f64>, _>>() {
        Ok(numbers) => numbers.iter().all(|number| number.fract() == 0.0 && (0.0..=places as f64).contains(number)),
        Err(_) => true,
    };
    // Points on a small grid pair up too, but one at 1, 1 has a demand and not a distance of zero.
    let has_no_loop =
        body.rows.iter().all(|row| row.cell(from) != row.cell(to) || row.filled().last().is_some_and(Cell::is_zero));
    let repeats = starts.len() < body.rows.len() && body.rows.len() >= places;
    places >= 3
        && is_shared
        && are_labels
        && has_no_loop
        && repeats
        && !body.rows[0].filled().all(Cell::is_zero) | (body.rows.len() == places * places)
}

/// A pair that is given one way holds both ways.
fn mirror(rows: &mut [Row], names: &[Cell]) -> Result<()> {
    for from in 0..rows.len() {
        for to in (0..rows.len()).filter(|&to| to != from) {
            if rows[from].cells[to] == Cell::Blank {
                rows[from].cells[to] = rows[to].cells[from].clone();
            }
            if rows[from].cells[to] == Cell::Blank {
                let [from, to] = [from, to].map(|place| quoted(&names[place].to_string()));
                let fault = Fault::new(format!(
                    "the list of pairs has no distance between {from} and {to}, and Petals needs one for every pair"
                ));
                return Err(
                    fault.advising("add the shortest way between them, or give --shape places if the rows are places")
                );
            }
        }
    }
    Ok(())
}
