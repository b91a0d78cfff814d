//! The lists in JSON, at any depth. A list of objects is a grid with a column for each member, and a list of lists is
//! one without headers. Any other value is a fact, named by the keys that lead to it.

use std::collections::HashMap;

use serde_json::{Map, Value};

use super::Document;
use crate::formats::error::{Fault, Result};
use crate::formats::table::cell::Cell;
use crate::formats::table::grid::{Budget, Grid, Row, Style};
use crate::formats::table::parts::Fact;
use crate::formats::table::roles::Role;
use crate::formats::{Format, json};

/// In one file: more lists and single values than this are no routing problem.
const MAX_ENTRIES: usize = 2_000;
/// This many members that look alike are a list, with their keys for names.
const FEWEST_ALIKE: usize = 3;

type Object = Map<String, Value>;

/// Python writes its dictionaries in nearly the same way, but never starts one with a double quotation mark.
pub(super) fn recognises(text: &str) -> bool {
    let text = text.trim_start();
    let object = text.trim_start_matches(['[', ' ', '\t', '\n']).strip_prefix('{');
    object.is_some_and(|members| members.trim_start().starts_with(['"', '}']))
}

pub(super) fn document(text: &str) -> Result<Document> {
    let mut values = serde_json::Deserializer::from_str(text).into_iter::<Value>();
    let mut all = Vec::new();
    while let Some(value) = values.next().transpose().map_err(json::fault)? {
        all.push(value);
    }
    // JSON Lines has an object on each line.
    let root = if all.len() == 1 { all.remove(0) } else { Value::Array(all) };
    of_tree(&root, Format::OtherJson)
}

pub(super) fn of_tree(root: &Value, format: Format) -> Result<Document> {
    let mut document = Document::new(format, Vec::new());
    document.gather("", root)?;
    Ok(document)
}

impl Document {
    fn gather(&mut self, key: &str, value: &Value) -> Result<()> {
        if self.grids.len() + self.facts.len() > MAX_ENTRIES {
            return Err(Fault::new(format!("the file has more lists and values than the limit of {MAX_ENTRIES}")));
        }
        match value {
            Value::Null => {}
            Value::Array(items) if items.is_empty() => {}
            Value::Array(items) if items.iter().all(is_single) => self.add_fact(key, items.iter()),
            Value::Array(items) if items.iter().all(is_flat_list) => self.grids.push(lists(key, items)),
            Value::Array(items) if items.iter().any(holds_a_list) => {
                for (number, item) in (1..).zip(items) {
                    let key = if items.len() > 1 { format!("{key} {number}") } else { key.to_owned() };
                    self.gather(key.trim(), item)?;
                }
            }
            Value::Array(items) => self.grids.push(records(key, items.iter().map(|item| (None, item)))),
            Value::Object(members) => self.gather_members(key, members)?,
            single => self.add_fact(key, [single].into_iter()),
        }
        Ok(())
    }

    fn gather_members(&mut self, key: &str, members: &Object) -> Result<()> {
        let mut alike = alike_members(key, members);
        if !alike.is_empty() {
            alike.sort_by_key(|(name, _)| number_in(name));
            self.grids.push(records(key, alike.iter().map(|&(name, value)| (Some(name), value))));
        } else if is_a_place(members) {
            self.grids.push(records(key, [(None, &Value::Object(members.clone()))].into_iter()));
            return Ok(());
        }
        let listed: HashMap<&str, &Value> = alike.into_iter().collect();
        for (name, value) in members.iter().filter(|(name, _)| !listed.contains_key(name.as_str())) {
            // The keys further out say little, unless this one says less.
            let is_telling = name.chars().filter(|c| c.is_alphabetic()).count() > 5 || Role::of(name).is_some();
            let outer = key.rsplit('.').next().filter(|outer| !outer.is_empty() && (is_single(value) || !is_telling));
            self.gather(&outer.map_or(name.clone(), |outer| format!("{outer}.{name}")), value)?;
        }
        Ok(())
    }

    fn add_fact<'a>(&mut self, key: &str, values: impl Iterator<Item = &'a Value>) {
        self.facts.push(Fact { key: key.to_owned(), values: values.map(cell).collect(), line: None });
    }
}

fn is_single(value: &Value) -> bool {
    !value.is_array() && !value.is_object()
}

fn is_flat_list(value: &Value) -> bool {
    value.as_array().is_some_and(|items| items.iter().all(is_single))
}

/// Whether an item is too large to be a row: it has a list of places or a matrix somewhere inside.
fn holds_a_list(value: &Value) -> bool {
    match value {
        Value::Array(items) => items.len() >= FEWEST_ALIKE && !is_flat_list(value) || items.iter().any(holds_a_list),
        Value::Object(members) => members.values().any(holds_a_list),
        _ => false,
    }
}

/// Whether it has coordinates, as `"depot": {"x": 0, "y": 0}` has, and no list of other places.
fn is_a_place(members: &Object) -> bool {
    let is_located = |(key, value): (&String, &Value)| match value {
        Value::Object(inner) => Role::names_a_position(key) && is_a_place(inner),
        Value::Array(items) => Role::names_a_position(key) && items.len() == 2,
        _ => Role::of(key).is_some_and(Role::is_coordinate),
    };
    members.iter().any(is_located) && !members.values().any(holds_a_list)
}

/// The members that are a list in all but name: `{"A": [0, 0], "B": [3, 4], …}`.
fn alike_members<'a>(key: &str, members: &'a Object) -> Vec<(&'a str, &'a Value)> {
    let shape = |value: &Value| match value {
        Value::Object(inner) if !holds_a_list(value) => Some((inner.len() / 4, 'o')),
        Value::Array(items) if is_flat_list(value) => Some((items.len(), 'a')),
        Value::Number(_) if Role::of(key).is_some() => Some((0, 'n')),
        _ => None,
    };
    let is_a_name = |name: &str| Role::of(name).is_none_or(|role| role == Role::Name);
    let mut counts: HashMap<(usize, char), usize> = HashMap::new();
    for shape in members.values().filter_map(shape) {
        *counts.entry(shape).or_default() += 1;
    }
    let Some((usual, count)) = counts.into_iter().max_by_key(|&(shape, count)| (count, shape)) else {
        return Vec::new();
    };
    let is_alike = |value: &Value| shape(value).is_some_and(|shape| shape == usual || shape.1 == 'o' && usual.1 == 'o');
    let alike: Vec<_> =
        members.iter().filter(|(_, value)| is_alike(value)).map(|(name, value)| (&**name, value)).collect();
    let are_names = alike.iter().all(|(name, _)| is_a_name(name));
    if count >= FEWEST_ALIKE && 2 * count > members.len() && are_names { alike } else { Vec::new() }
}

/// Programs sort keys as text, which puts `stop_10` before `stop_2`. A name with no number keeps its place in front.
fn number_in(name: &str) -> Option<u64> {
    name[name.trim_end_matches(|c: char| c.is_ascii_digit()).len()..].parse().ok()
}

fn lists(key: &str, items: &[Value]) -> Grid {
    let mut budget = Budget::default();
    let row = |(line, item): (usize, &Value)| {
        let values = item.as_array().map_or(&[][..], Vec::as_slice);
        budget.add_row(line)?;
        budget.widen(0, values.len(), line)?;
        Ok(Row { line, cells: values.iter().map(cell).collect() })
    };
    Grid::new(key, (1..).zip(items).map(row).collect(), Style::Lists)
}

/// Each item may come with a name.
fn records<'a>(key: &str, items: impl Iterator<Item = (Option<&'a str>, &'a Value)>) -> Grid {
    let mut columns = Columns::default();
    let mut add = |(line, (name, item)): (usize, (Option<&str>, &Value))| {
        columns.begin_row(line)?;
        if let Some(name) = name {
            columns.put("id", Cell::new(name))?;
        }
        match item {
            Value::Object(_) => columns.put_value("", item),
            Value::Array(values) if values.len() > 2 => {
                (1..).zip(values).try_for_each(|(number, value)| columns.put_value(&format!("column {number}"), value))
            }
            _ => columns.put_value(if key.is_empty() { "position" } else { key }, item),
        }
    };
    let filled = (1..).zip(items).try_for_each(&mut add);
    Grid::new(key, filled.map(|()| columns.into_rows()), Style::Records)
}

/// Rows under headers that are found on the way.
#[derive(Default)]
pub(super) struct Columns {
    headers: Vec<Cell>,
    numbers: HashMap<String, usize>,
    rows: Vec<Row>,
    budget: Budget,
}

impl Columns {
    pub fn begin_row(&mut self, line: usize) -> Result<()> {
        self.rows.push(Row { line, cells: Vec::new() });
        self.budget.add_row(line)
    }

    /// The members of an object each get a column, under their keys joined by dots.
    pub fn put_value(&mut self, header: &str, value: &Value) -> Result<()> {
        match value {
            Value::Object(members) => members.iter().try_for_each(|(key, value)| {
                self.put_value(&if header.is_empty() { key.clone() } else { format!("{header}.{key}") }, value)
            }),
            Value::Array(items) if items.len() == 1 => self.put_value(header, &items[0]),
            _ => self.put(header, cell(value)),
        }
    }

    pub fn put(&mut self, header: &str, cell: Cell) -> Result<()> {
        let Some(row) = self.rows.last_mut() else { return Ok(()) };
        let mut column = self.numbers.get(header).copied().unwrap_or(self.headers.len());
        // A second value under one header must not take the place of the first.
        if *row.cell(column) != Cell::Blank {
            return self.put(&format!("{header} "), cell);
        }
        self.budget.widen(row.cells.len(), column + 1, row.line)?;
        if column == self.headers.len() {
            column = *self.numbers.entry(header.to_owned()).or_insert(column);
            self.headers.push(Cell::new(&header[..header.floor_char_boundary(200)]));
        }
        row.cells.resize(row.cells.len().max(column + 1), Cell::Blank);
        row.cells[column] = cell;
        Ok(())
    }

    /// The headers first, on line 0.
    pub fn into_rows(mut self) -> Vec<Row> {
        self.rows.insert(0, Row { line: 0, cells: self.headers });
        self.rows
    }
}

pub(super) fn cell(value: &Value) -> Cell {
    match value {
        Value::Null => Cell::Blank,
        Value::Array(items) if items.is_empty() => Cell::Blank,
        Value::String(text) => Cell::new(text),
        Value::Number(number) => number.as_f64().map_or(Cell::Blank, Cell::Number),
        other => Cell::new(&other.to_string().replace('"', "")),
    }
}
