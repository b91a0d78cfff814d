//! Covering-tour files, `.ctp`.

use super::error::{Fault, Result};
use super::scan::{Line, Lines, lines, point};
use crate::model::{Closures, Coverage, InstanceData, MAX_MATRIX_NODES, Metric, Point, Rules, Site, Target};

const HEADER: &str = "the optional stops, targets, required stops, stop limit and length limit";

/// Five numbers, then the first `i j d`.
pub(super) fn recognises(text: &str) -> bool {
    let mut rows = lines(text).take(20).skip_while(|line| !line.is_numeric());
    rows.next().is_some_and(|line| line.split::<5>("").is_ok())
        && rows.next().and_then(|line| line.split("").ok()).is_some_and(|[from, _, _]| from.whole("") == Ok(0))
}

pub(super) fn read(text: &str, notes: &mut Vec<String>) -> Result<InstanceData> {
    let mut lines = lines(text);
    let mut name = "";
    let mut header = lines.require(HEADER)?;
    while !header.is_numeric() {
        name = header.text;
        header = lines.require(HEADER)?;
    }
    let [optional, targets, required, max_stops, max_length] = header.split(HEADER)?;
    let required = required.size("the number of required stops")?;
    let stops = required + optional.size("the number of optional stops")?;
    if required == 0 || stops > MAX_MATRIX_NODES {
        return Err(header.unexpected(format_args!("a depot, and stops within the limit of {MAX_MATRIX_NODES}")));
    }
    let mut targets = vec![Target::default(); targets.size("the number of targets")?];
    let rules = Rules {
        max_stops: Some(max_stops.whole("the stop limit")?).filter(|&limit| limit > 0),
        max_length: Some(max_length.quantity("the length limit")?).filter(|&limit| limit > 0.0),
        ..Rules::default()
    };

    let matrix = distances(&mut lines, stops)?;
    for stop in required..stops {
        cover_row(lines.require(format_args!("the cover row of stop {stop}"))?, stop, &mut targets)?;
    }
    let mut rest = lines.peekable();
    if let Some(demands) = rest.next_if(|line| line.starts_with_number()) {
        if demands.fields().count() != targets.len() {
            return Err(demands.unexpected(format_args!("the cover demands of {} targets", targets.len())));
        }
        notes.push("The file's multi-cover demands are not used: one visited stop covers a target.".to_owned());
    }
    let mut positions = coordinates(rest, stops + targets.len())?;
    if let Some(positions) = &mut positions {
        for (target, point) in targets.iter_mut().zip(positions.drain(stops..)) {
            target.position = Some(point);
        }
    }
    Ok(InstanceData {
        notation: Default::default(),
        details: Default::default(),
        name: name.trim_end_matches(".ctp").to_owned(),
        comment: String::new(),
        closures: Closures::default(),
        sites: (0..stops).map(|stop| Site { optional: stop >= required, ..Site::default() }).collect(),
        positions,
        metric: Metric::Explicit(matrix.into()),
        rules,
        coverage: Some(Coverage { targets, radius: None }),
    })
}

fn distances(lines: &mut Lines, stops: usize) -> Result<Vec<f64>> {
    let mut matrix = vec![0.0; stops * stops];
    for (from, to) in (0..stops).flat_map(|from| (from + 1..stops).map(move |to| (from, to))) {
        let what = format_args!("`{from} {to}` and their distance");
        let line = lines.require(what)?;
        let [i, j, distance] = line.split(what)?;
        if (i.whole("a stop")?, j.whole("a stop")?) != (from, to) {
            return Err(line.unexpected(what));
        }
        matrix[from * stops + to] = distance.quantity("the distance")?;
        matrix[to * stops + from] = matrix[from * stops + to];
    }
    Ok(matrix)
}

fn cover_row(line: Line, stop: usize, targets: &mut [Target]) -> Result<()> {
    let mut fields = line.fields();
    if fields.next().map(|id| id.whole("")) != Some(Ok(stop)) || fields.clone().count() != targets.len() {
        return Err(line.unexpected(format_args!("stop {stop} and a 0 or 1 for each of {} targets", targets.len())));
    }
    for (field, target) in fields.zip(targets) {
        if field.flag()? {
            target.covered_by.push(stop);
        }
    }
    Ok(())
}

/// Stops first, then targets. A file may have none.
fn coordinates<'a>(rest: impl Iterator<Item = Line<'a>>, places: usize) -> Result<Option<Vec<Point>>> {
    let mut points = Vec::new();
    for line in rest.filter(|line| line.starts_with_number()).take(places + 1) {
        let [_, x, y] = line.split("a number, x and y")?;
        points.push(point(x, y)?);
    }
    match points.len() {
        0 => Ok(None),
        found if found == places => Ok(Some(points)),
        found => Err(Fault::new(format!("expected coordinates of {places} stops and targets, found {found}"))),
    }
}
