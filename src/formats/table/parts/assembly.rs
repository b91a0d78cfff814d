//! Fitting a file's other parts to its list of places: the depot, the fleet, more columns, and the distances.

use std::collections::HashMap;

use super::body::Body;
use super::facts::{Fact, Topic};
use super::matrix::{self, Matrix};
use super::stated::{MOST_COUNTS, Stated, Unread, unmodelled};
use super::{Evidence, Found, Part, Shape};
use crate::formats::error::{Fault, Result, quoted};
use crate::formats::options::Lines;
use crate::formats::table::cell::{Cell, count_up};
use crate::formats::table::grid::{Row, Style, note_left_out};
use crate::formats::table::read::is_same_name;
use crate::formats::table::roles::{self, Role};
use crate::formats::table::sources::Document;
use crate::formats::{Format, ReadOptions};

/// All that a file holds, gathered round one list of places.
pub(in crate::formats::table) struct Assembly {
    pub places: Part,
    /// Those that could give the distances, from other parts of the file.
    pub matrices: Vec<Matrix>,
    pub stated: Stated,
    /// Whether the first row was taken from a part that is called the depot.
    pub has_depot_part: bool,
    /// The rows of the grid that the places are in.
    pub grid: Vec<Row>,
    /// The grids' names, starting with that one's.
    pub names: Vec<String>,
    pub notes: Vec<String>,
    /// A workbook's other sheets are often about other things, and a user who marks the rows has seen the rest.
    is_lenient: bool,
}

impl Assembly {
    pub fn of(document: Document, options: &ReadOptions) -> Result<Self> {
        let Document { format, grids, mut facts, mut notes, .. } = document;
        let wanted = options.sheet.places.as_ref().filter(|_| format != Format::Table);
        let is_named = |name: &str, given: Option<&String>| given.is_some_and(|given| is_same_name(name, given));
        let labels: Vec<String> =
            grids.iter().map(|grid| quoted(&grid.name) + if grid.hidden { " (hidden)" } else { "" }).collect();
        let listed = labels.join(", ");

        let mut found = Vec::new();
        let mut faults = Vec::new();
        for (index, grid) in grids.iter().enumerate() {
            let is_asked_for = is_named(&grid.name, wanted) || is_named(&grid.name, options.sheet.matrix.as_ref());
            let read = |rows: &Vec<Row>| Found::in_grid(index, &grid.name, rows, grid.style, None);
            match grid.rows.as_ref().map_err(Fault::clone).and_then(read) {
                _ if grid.hidden && !is_asked_for => {}
                Ok(parts) => found.push((index, parts)),
                Err(fault) if is_named(&grid.name, options.sheet.matrix.as_ref()) => {
                    return Err(fault.within(&grid.name));
                }
                Err(fault) => faults.push((index, fault)),
            }
        }
        let is_eligible =
            |grid: usize| wanted.is_none() || grids.get(grid).is_some_and(|grid| is_named(&grid.name, wanted));
        let is_told = options.part.rows.is_some() || options.part.shape.is_some();
        let all = found.iter().flat_map(|(_, found)| &found.parts);
        let likeliest = best(&all.collect::<Vec<_>>(), format, is_eligible).map(|(_, grid)| grid);
        if let Some(index) = likeliest.or((0..grids.len()).find(|&grid| is_eligible(grid))).filter(|_| is_told) {
            let grid = &grids[index];
            let marked = Found::in_grid(
                index,
                &grid.name,
                grid.rows.as_ref().map_err(Fault::clone)?,
                grid.style,
                Some(options),
            )?;
            faults.retain(|(other, _)| *other != index);
            found.retain(|(other, _)| *other != index);
            found.insert(0, (index, marked));
        }
        let chosen = found.first().map(|(grid, _)| *grid).filter(|_| is_told);

        let mut parts = Vec::new();
        let mut loose = Vec::new();
        for (grid, found) in found {
            parts.extend(found.parts);
            loose.push((grid, found.loose));
        }
        let mut said = Vec::new();
        for (grid, rows) in &loose {
            said.extend(facts_in(rows).into_iter().map(|fact| (*grid, fact)));
        }
        said.extend(facts.drain(..).map(|fact| (grids.len(), fact)));
        for (grid, fact) in said.extract_if(.., |(_, fact)| fact.is_a_list()).collect::<Vec<_>>() {
            parts.push(part_of_list(grid, &fact)?);
        }

        let may_be = |grid: usize| is_eligible(grid) && chosen.is_none_or(|chosen| chosen == grid);
        let main = best(&parts.iter().collect::<Vec<_>>(), format, may_be).map(|(index, _)| index);
        let fault = faults.iter().find(|(grid, _)| is_eligible(*grid)).map(|(_, fault)| fault.clone());
        let is_weak =
            |&main: &usize| format != Format::Spreadsheet && parts[main].evidence(false) < Evidence::Distances;
        let main = match (main, fault) {
            (main, Some(fault)) if main.as_ref().is_none_or(is_weak) => return Err(fault),
            (Some(main), _) => main,
            (None, _) => return Err(no_table(format, wanted, &listed)),
        };
        let places = parts.remove(main);
        let home = places.grid;

        let mut names: Vec<String> = grids.iter().map(|grid| grid.name.clone()).collect();
        if let Some(name) = names.get(home).cloned().filter(|_| names.len() > 1) {
            names[..=home].rotate_right(1);
            let word = if format == Format::Spreadsheet { "sheets" } else { "lists" };
            let note = format!("Of the {word} {listed}, the places are from {}; --sheet names another.", quoted(&name));
            notes.extend(wanted.is_none().then_some(note));
        }
        notes.extend(grids.get(home).into_iter().flat_map(|grid| grid.notes.clone()));
        notes.extend(places.notes.clone());
        let mut assembly = Self {
            places,
            matrices: Vec::new(),
            stated: Stated::default(),
            has_depot_part: false,
            grid: Vec::new(),
            names,
            notes,
            is_lenient: options.part.rows.is_some() || wanted.is_some(),
        };
        for (grid, fault) in faults {
            assembly.leave_out(
                grid,
                format,
                Unread::new(
                    &grids[grid].name,
                    None,
                    format!("A part could not be read: {}", fault.in_file(&labels[grid])),
                ),
            );
        }
        let used = assembly.fit(parts, said, format);
        for (_, rows) in loose.iter_mut().filter(|(grid, _)| *grid == home) {
            rows.retain(|row| !used.contains(&row.line));
            let (above, below) = rows.split_at(rows.partition_point(|row| row.line < assembly.places.lines.first));
            note_left_out(above, "above the table", &mut assembly.notes);
            note_left_out(below, "below the table", &mut assembly.notes);
        }
        let own = grids.into_iter().nth(home).filter(|grid| grid.style != Style::Records);
        assembly.grid = own.and_then(|grid| grid.rows.ok()).unwrap_or_default();
        Ok(assembly)
    }

    /// Returns the lines whose facts were of use.
    fn fit(&mut self, mut parts: Vec<Part>, mut said: Vec<(usize, Fact)>, format: Format) -> Vec<usize> {
        let mut used: Vec<usize> =
            parts.iter().filter(|part| part.grid == self.places.grid).map(|part| part.lines.first).collect();
        for (grid, fact) in
            said.extract_if(.., |(_, fact)| fact.topic() == Some(Topic::Depot) && fact.numbers().len() == 2)
        {
            used.extend(fact.line);
            let body = Body::bare(vec![Row { line: 0, cells: fact.values.clone() }]);
            parts.push(Part::of(grid, &fact, body, None));
        }
        // The depot comes first, since the other parts may count it among the places.
        parts.sort_by_key(|part| (!part.is_about_the_depot(), !part.is_about_the_fleet()));
        for part in parts {
            let grid = part.grid;
            let is_counts = part.body.rows.len() <= MOST_COUNTS && part.body.headers == [""];
            if part.is_about_the_fleet() {
                self.stated.take_fleet(&part);
                self.take_start_of_fleet(&part);
            } else if part.is_about_the_depot() && self.take_depot(&part) || part.matrix.is_none() && self.join(&part) {
                continue;
            } else if part.matrix.is_some() {
                self.take_matrix(part);
            } else if is_counts || part.body.rows.len() == 1 && !part.body.has_coordinates() {
                for row in &part.body.rows {
                    let line = Some(row.line).filter(|_| format == Format::Table || format == Format::Spreadsheet);
                    let facts = Fact::each_under(part.body.headers.iter().cloned(), &row.cells, line);
                    said.extend(facts.into_iter().map(|fact| (grid, fact)));
                }
            } else if part.body.rows.iter().any(|row| row.figures() > 0) {
                let doubt = match roles::unmodelled(&part.title) {
                    Some(feature) => unmodelled(&part.name(), feature),
                    None => format!(
                        "The rows of {} were not read, as the places are in {}",
                        part.name(),
                        self.places.name()
                    ),
                };
                self.leave_out(grid, format, self.unread(&part, format, doubt));
            }
        }

        let places = self.places.body.rows.len();
        for (grid, fact) in said {
            let is_elsewhere = format == Format::Spreadsheet && grid != self.places.grid;
            let is_a_column = fact.key.is_empty() && fact.values.len() > 3 && grid == self.places.grid;
            let was_joined = is_a_column && part_of_list(grid, &fact).is_ok_and(|list| self.join(&list));
            if was_joined || !(is_elsewhere && fact.key.is_empty()) && self.stated.take(&fact, places) {
                used.extend(fact.line.filter(|_| !is_elsewhere));
            }
        }
        let Lines { first, last } = self.places.lines;
        self.stated.strike_counts(places, if self.places.shape == Shape::Pairs { last + 1 - first } else { 0 });
        if let Some(feature) = roles::unmodelled(&self.places.title).filter(|_| format == Format::OtherJson) {
            self.stated.unread.push(self.unread(&self.places, format, unmodelled(&self.places.name(), feature)));
        }
        self.notes.append(&mut self.stated.notes);
        used
    }

    fn unread(&self, part: &Part, format: Format, doubt: String) -> Unread {
        Unread::new(
            &part.title,
            Some(part.lines.first).filter(|_| format == Format::Table || part.title.is_empty()),
            doubt,
        )
    }

    fn leave_out(&mut self, grid: usize, format: Format, unread: Unread) {
        if self.is_lenient || format == Format::Spreadsheet && grid != self.places.grid {
            self.notes.push(format!("{}.", unread.doubt));
        } else {
            self.stated.unread.push(unread);
        }
    }

    fn take_matrix(&mut self, mut part: Part) {
        let source = if part.title.is_empty() { part.name() } else { part.title.clone() };
        let holds_times = part.holds_times();
        let Some(mut matrix) = part.matrix.take() else { return };
        matrix.source = Some(source);
        matrix.holds_times = holds_times;
        self.matrices.push(matrix);
    }

    /// Puts a part's one row in front of the places. Returns whether it could.
    fn take_depot(&mut self, part: &Part) -> bool {
        let Some(row) = self.places.body.row_like(&part.body) else { return false };
        if part.body.rows.len() > 1 || self.has_depot_part {
            let doubt = format!(
                "{} means several depots, which Petals does not model. It can start from the first alone",
                part.name()
            );
            self.stated.unread.push(Unread::new(&part.title, None, doubt));
        }
        if !self.has_depot_part {
            self.add_depot(row, &part.name());
        }
        true
    }

    /// Vehicles may say where they start and end.
    fn take_start_of_fleet(&mut self, part: &Part) {
        let mut located = part.body.clone();
        let first = located.rows[0].clone();
        let positions: Vec<usize> = (0..located.headers.len())
            .filter(|&column| {
                first.cell(column).pair().is_some() && Role::of(&located.headers[column]) != Some(Role::Window)
            })
            .collect();
        let named_ends = (0..located.headers.len()).filter(|&column| roles::names_an_end(&located.headers[column]));
        let differs = |column: usize| !first.cells[..column.min(first.cells.len())].contains(first.cell(column));
        if let Some(end) = named_ends.into_iter().find(|&column| {
            differs(column)
                && (positions.contains(&column) || Role::of(&located.headers[column]).is_some_and(Role::is_coordinate))
        }) {
            let end = format!("`{}` in {}", located.headers[end], part.name());
            self.stated.unread.push(Unread::new(&part.title, None, unmodelled(&end, "a separate end point")));
        }
        if let Some(&start) = positions.first().filter(|_| !located.has_coordinates()) {
            located.split_position(start);
        }
        for header in located
            .headers
            .iter_mut()
            .filter(|header| Role::of(header).is_some_and(|role| role.is_load() || role == Role::Name))
        {
            header.clear();
        }
        if let Some(row) =
            self.places.body.row_like(&located).filter(|_| !self.has_depot_part && located.has_coordinates())
        {
            self.add_depot(row, &part.name());
        }
    }

    fn add_depot(&mut self, depot: Vec<Cell>, source: &str) {
        let body = &mut self.places.body;
        let axes: Vec<usize> = (0..body.headers.len())
            .filter(|&column| Role::of(&body.headers[column]).is_some_and(Role::is_coordinate))
            .collect();
        let is_listed_too =
            |row: &Row| !axes.is_empty() && axes.iter().all(|&axis| row.cell(axis).degrees() == depot[axis].degrees());
        if !body.rows.first().is_some_and(is_listed_too) {
            body.rows.insert(0, Row { line: 0, cells: depot });
            self.notes.push(format!("The depot is from {source}."));
        }
        self.has_depot_part = true;
    }

    /// Adds the columns of a part that has a row for each place, or for each but the depot. Returns whether it had.
    fn join(&mut self, part: &Part) -> bool {
        let body = &mut self.places.body;
        let other = &part.body;
        let is_new = |role: Role| role != Role::Name && body.roles().all(|own| own != role);
        let is_another_sheet = part.grid != self.places.grid && other.headers.len() > 2;
        if other.has_coordinates() && body.has_coordinates() || is_another_sheet && !other.roles().any(is_new) {
            return false;
        }
        let Some((sources, has_keys)) = matching_rows(body, other) else { return false };
        let width = body.headers.len();
        let columns = usize::from(has_keys)..other.headers.len();
        for (row, source) in body.rows.iter_mut().zip(sources) {
            let cells = columns
                .clone()
                .map(|column| source.map_or(Cell::Blank, |source| other.rows[source].cell(column).clone()));
            row.cells.resize(row.cells.len().max(width), Cell::Blank);
            row.cells.splice(width..width, cells);
        }
        body.headers.extend_from_slice(&other.headers[columns]);
        self.notes.push(format!("The values of {} were given to the places.", part.name()));
        true
    }
}

/// For each row of `body`, the row of `other` that is about the same place, and whether its first column only names it.
fn matching_rows(body: &Body, other: &Body) -> Option<(Vec<Option<usize>>, bool)> {
    let lacking =
        body.rows.len().checked_sub(other.rows.len()).filter(|&lacking| lacking <= 1 && other.rows.len() > 1)?;
    let keys = || other.rows.iter().map(|row| row.cell(0));
    let is_named =
        Role::of(&other.headers[0]) == Some(Role::Name) || keys().all(|key| !key.is_number() && key.pair().is_none());
    let has_keys = other.headers.len() > 1 && (is_named || count_up(keys()));
    let numbers: HashMap<String, usize> = keys().map(Cell::key).zip(0..).collect();
    for column in (0..body.headers.len().min(3)).filter(|_| has_keys) {
        let sources: Vec<Option<usize>> =
            body.rows.iter().map(|row| numbers.get(&row.cell(column).key()).copied()).collect();
        let distinct: std::collections::HashSet<_> = sources.iter().flatten().collect();
        if distinct.len() == other.rows.len() && sources.iter().flatten().count() == distinct.len() {
            return Some((sources, true));
        }
    }
    let goes_by_order = !has_keys || count_up(keys()) || body.rows.iter().all(|row| row.cell(0).is_missing());
    let first_column_is_spent = has_keys && (!is_named || count_up(keys()));
    let sources = (0..body.rows.len()).map(|row| row.checked_sub(lacking));
    goes_by_order.then(|| (sources.collect(), first_column_is_spent))
}

/// The index and the grid of the part with the best evidence. Of equals, a workbook's first wins, and elsewhere the
/// longest.
fn best(parts: &[&Part], format: Format, is_eligible: impl Fn(usize) -> bool) -> Option<(usize, usize)> {
    let has_matrix = parts.iter().any(|part| part.matrix.is_some());
    let rank = |&index: &usize| {
        let part = parts[index];
        let sheet = if format == Format::Spreadsheet { part.grid } else { 0 };
        (part.evidence(has_matrix), std::cmp::Reverse(sheet), part.body.rows.len())
    };
    let index = (0..parts.len()).rev().filter(|&index| is_eligible(parts[index].grid)).max_by_key(rank)?;
    Some((index, parts[index].grid))
}

fn facts_in(loose: &[Row]) -> Vec<Fact> {
    let mut facts = Vec::new();
    for (index, row) in loose.iter().enumerate() {
        let above = loose[..index].last().filter(|above| above.figures() == 0 && above.line + 2 >= row.line);
        facts.extend(Fact::all_in(row, above));
    }
    facts
}

/// A list of values as a part of one column or, if they are all the distances in a row, as a matrix.
fn part_of_list(grid: usize, fact: &Fact) -> Result<Part> {
    let side = fact.values.len().isqrt();
    let width = if roles::is_distance(&fact.key) && side * side == fact.values.len() { side } else { 1 };
    let rows: Vec<Row> =
        (1..).zip(fact.values.chunks(width)).map(|(line, cells)| Row { line, cells: cells.to_vec() }).collect();
    if width > 1
        && let Some((matrix, body)) = matrix::find(&rows, &mut Vec::new(), &mut Vec::new())?
    {
        return Ok(Part::of(grid, fact, body, Some(matrix)));
    }
    let mut body = Body::bare(rows);
    body.headers[0].clone_from(&fact.key);
    Ok(Part::of(grid, fact, body, None))
}

impl Part {
    fn of(grid: usize, fact: &Fact, body: Body, matrix: Option<Matrix>) -> Self {
        let shape = if matrix.is_some() { Shape::Matrix } else { Shape::Places };
        Self { grid, title: fact.key.clone(), lines: Lines::of(fact.line), shape, body, matrix, notes: Vec::new() }
    }
}

fn no_table(format: Format, wanted: Option<&String>, listed: &str) -> Fault {
    let place = match (format, wanted) {
        (_, Some(name)) => format!("a sheet or list called {}; the file has {listed}", quoted(name)),
        (Format::Spreadsheet, None) => format!("any visible sheet; the sheets are {listed}"),
        (Format::OtherJson, None) => "this JSON, and with no `sites` it is not a Petals instance".to_owned(),
        _ => "the file: a list of places needs at least two rows of numbers".to_owned(),
    };
    Fault::new(format!("found no table in {place}"))
}
