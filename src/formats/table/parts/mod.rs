//! What the grids of a file hold. Each is cut into `blocks`, and each block gets the reading that its evidence
//! supports: a `matrix`, a list of `pairs`, or a `body` with a row for each place. The lines between blocks are `facts`.
//!
//! Then the part with the best [`Evidence`] becomes the table, and `assembly` fits the others to it. `units` and
//! `positions` tidy a body's columns.

mod assembly;
mod blocks;
pub(super) mod body;
mod facts;
pub(super) mod matrix;
mod pairs;
mod positions;
mod stated;
mod units;

pub(super) use self::assembly::Assembly;
use self::blocks::Block;
pub(super) use self::blocks::known_roles;
use self::body::Body;
pub(super) use self::facts::Fact;
use self::matrix::Matrix;
pub(super) use self::stated::{Stated, Unread};
use super::grid::{Row, Style};
use super::roles::{Role, mentions, words};
use crate::formats::error::{Fault, Result, quoted};
use crate::formats::{ReadOptions, options::Lines};

const DEPOTS: &str =
    "depot depots deposito depositos warehouse warehouses origin start home hub base 配送中心 仓库 车场";
const FLEETS: &str = "vehicle vehicles fleet truck trucks van vans driver drivers veiculo veiculos frota vehiculo \
                      vehiculos flota 车辆 车型";
const DURATIONS: &str = "time times duration durations minutes tempo tempos tiempo tiempos 时间";

/// What a block of rows can be.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum, strum::VariantArray)]
pub enum Shape {
    /// A row for each place
    Places,
    /// A row and a column for each place
    Matrix,
    /// A row for each pair of places, with their distance
    Pairs,
}

/// One block, as it was read.
#[derive(Debug)]
pub(super) struct Part {
    /// Which of the file's grids it is in.
    pub grid: usize,
    /// What the file calls it: a sheet's name, a key, or the line above it.
    pub title: String,
    pub lines: Lines,
    pub shape: Shape,
    pub body: Body,
    pub matrix: Option<Matrix>,
    pub notes: Vec<String>,
}

/// How surely a part is the list of places. Surer sorts later.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Evidence {
    /// Its title says that it is about the depot or the vehicles.
    OfSomethingElse,
    SomeRows,
    RowsOfNumbers,
    TimesBetweenPlaces,
    Distances,
    FactsForAMatrix,
    Coordinates,
}

impl Part {
    fn is_titled(&self, vocabulary: &str) -> bool {
        mentions(&words(&self.title), vocabulary)
    }

    fn is_about_the_depot(&self) -> bool {
        self.matrix.is_none() && self.is_titled(DEPOTS) && !self.is_titled("customer customers clients and")
    }

    fn is_about_the_fleet(&self) -> bool {
        let has = |wanted: Role| self.body.roles().any(|role| role == wanted);
        let has_only_a_capacity = has(Role::Capacity) && !has(Role::Demand) && !self.body.has_coordinates();
        let is_titled_so = self.is_titled(FLEETS) && !has(Role::Demand) && words(&self.title).len() <= 3;
        self.matrix.is_none() && (is_titled_so || has_only_a_capacity)
    }

    fn holds_times(&self) -> bool {
        self.matrix.is_some() && self.is_titled(DURATIONS) && !self.is_titled("distance distances")
    }

    fn evidence(&self, has_matrix: bool) -> Evidence {
        let has_facts = self.body.roles().any(|role| role.is_load() || role.is_time());
        match () {
            () if self.is_about_the_depot() || self.is_about_the_fleet() => Evidence::OfSomethingElse,
            () if self.body.has_coordinates() && self.body.rows.len() > 1 => Evidence::Coordinates,
            () if self.holds_times() => Evidence::TimesBetweenPlaces,
            () if self.matrix.is_some() => Evidence::Distances,
            () if has_matrix && has_facts && self.body.has_names() => Evidence::FactsForAMatrix,
            () if self.body.rows.len() > 1 && self.body.rows[1].numbers() >= 2 => Evidence::RowsOfNumbers,
            () => Evidence::SomeRows,
        }
    }

    /// For a message: "`Vehicles`", or "lines 3 to 9".
    fn name(&self) -> String {
        match self.title.is_empty() {
            true if self.lines.first == self.lines.last => format!("line {}", self.lines.first),
            true => format!("lines {} to {}", self.lines.first, self.lines.last),
            false => quoted(&self.title),
        }
    }
}

/// The parts of one grid, and the rows that belong to none.
#[derive(Default)]
pub(super) struct Found {
    pub parts: Vec<Part>,
    pub loose: Vec<Row>,
}

impl Found {
    /// `told` has the user's word on the rows and the shape, if the places are in this grid.
    pub fn in_grid(grid: usize, name: &str, rows: &[Row], style: Style, told: Option<&ReadOptions>) -> Result<Self> {
        let mut found = Self::default();
        // The rows of a list of vehicles can look like pairs or a matrix by chance.
        let lists_vehicles = words(name).len() == 1 && mentions(&words(name), FLEETS);
        let shape = told.and_then(|told| told.part.shape).or(lists_vehicles.then_some(Shape::Places));
        if let Some(lines) = told.and_then(|told| told.part.rows) {
            let block = blocks::marked(rows, lines, style, &mut found.loose)?;
            found.read(grid, name, block, shape)?;
            found.loose.sort_by_key(|row| row.line);
            return Ok(found);
        }
        let mut blocks = blocks::split(rows, style, &mut found.loose);
        // The rows of a triangle or of a damaged matrix differ in width, so the whole has the first turn.
        if shape.is_none_or(|shape| shape == Shape::Matrix) && !blocks.iter().any(Block::is_square) {
            let mut whole = Self::default();
            match whole.read_matrix(grid, name, rows, style) {
                Ok(true) => return Ok(whole),
                Err(fault) if blocks.len() <= 1 => return Err(fault),
                _ => {}
            }
        }
        let largest = (0..blocks.len()).max_by_key(|&index| blocks[index].rows.len());
        for (index, block) in blocks.drain(..).enumerate() {
            found.read(grid, name, block, shape.filter(|_| Some(index) == largest))?;
        }
        found.loose.sort_by_key(|row| row.line);
        Ok(found)
    }

    fn read(&mut self, grid: usize, name: &str, mut block: Block, told: Option<Shape>) -> Result<()> {
        let may_be = |shape: Shape| told.is_none_or(|told| told == shape);
        let label = block.label.take();
        let title = label.as_ref().map_or(name.to_owned(), |label| label.text());
        let lines = block.lines();
        if may_be(Shape::Matrix) {
            let mut rows: Vec<Row> = block.header.iter().chain(&block.rows).cloned().collect();
            // The names along the top of a matrix may be fewer than its columns, and so no header.
            let label_has_names = label.as_ref().is_some_and(|label| label.cells.len() + 1 >= block.rows.len().max(4));
            if label_has_names && block.header.is_none() {
                rows.splice(..0, label.clone());
            }
            if self.read_matrix(grid, if label_has_names { name } else { &title }, &rows, block.style)? {
                return Ok(());
            }
            if told.is_some() {
                return Err(Fault::at(lines.first, matrix::SHAPE));
            }
        }
        let mut notes = Vec::new();
        let mut body = Body::of(block, &title, &mut self.loose, &mut notes)?;
        let mut part = if may_be(Shape::Pairs)
            && let Some((matrix, places)) = pairs::find(&body, told.is_some(), &mut notes)?
        {
            Part { grid, title, lines, shape: Shape::Pairs, body: places, matrix: Some(matrix), notes }
        } else {
            body.split_positions(&mut notes);
            Part { grid, title, lines, shape: Shape::Places, body, matrix: None, notes }
        };
        // A sheet's name may say more than the title above its table.
        if !name.is_empty() && part.title != name && self.parts.is_empty() {
            part.title = name.to_owned();
        }
        self.parts.push(part);
        Ok(())
    }

    /// Returns whether `rows` are a matrix.
    fn read_matrix(&mut self, grid: usize, title: &str, rows: &[Row], style: Style) -> Result<bool> {
        let mut notes = Vec::new();
        let mut loose = Vec::new();
        let Some((matrix, body)) = matrix::find(rows, &mut loose, &mut notes)? else { return Ok(false) };
        if style != Style::Records {
            self.loose.extend(loose);
            self.loose.sort_by_key(|row| row.line);
            self.loose.dedup_by_key(|row| row.line);
        }
        let lines = Lines::of(body.rows.iter().map(|row| row.line));
        self.parts.push(Part {
            grid,
            title: title.to_owned(),
            lines,
            shape: Shape::Matrix,
            body,
            matrix: Some(matrix),
            notes,
        });
        Ok(true)
    }
}
