//! What a chart can hold.

use crate::scene::Colour;

/// An x and a y.
pub type Point = [f64; 2];

/// Data under a name. Series of one name are switched on and off together.
#[derive(Clone, Debug, PartialEq)]
pub struct Series {
    pub name: String,
    /// What it shows, for the legend's tooltip.
    pub help: &'static str,
    /// Whether it has an entry in the legend.
    pub listed: bool,
    pub colour: Colour,
    /// Of its dots, in pixels.
    pub radius: f32,
    pub data: Data,
}

impl Series {
    pub fn new(name: impl Into<String>, colour: Colour, data: Data) -> Self {
        Self { name: name.into(), help: "", listed: true, colour, radius: 2.8, data }
    }

    pub fn curve(name: impl Into<String>, colour: Colour, pen: Pen, points: Vec<Point>) -> Self {
        Self::new(name, colour, Data::Curve(pen, points))
    }

    pub fn help(self, help: &'static str) -> Self {
        Self { help, ..self }
    }

    pub fn listed(self, listed: bool) -> Self {
        Self { listed, ..self }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Data {
    /// By rising x.
    Curve(Pen, Vec<Point>),
    Dots(Vec<Point>),
    /// The area between two curves, by rising x.
    Band(Vec<Slice>),
    /// A dashed line across the chart at this y.
    Level(f64),
    /// An upright box and its whiskers.
    Box {
        x: f64,
        quartiles: [f64; 3],
        whiskers: [f64; 2],
    },
    /// Bars along rows. The lane is the part of a row that they fill, from −0.5 to 0.5.
    Spans {
        lane: [f64; 2],
        spans: Vec<Span>,
    },
    Cells(Vec<Cell>),
}

impl Data {
    pub fn is_empty(&self) -> bool {
        match self {
            Self::Curve(_, points) | Self::Dots(points) => points.is_empty(),
            Self::Band(slices) => slices.is_empty(),
            Self::Spans { spans, .. } => spans.is_empty(),
            Self::Cells(cells) => cells.is_empty(),
            Self::Level(_) | Self::Box { .. } => false,
        }
    }
}

/// How a curve is drawn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pen {
    pub width: f32,
    /// Whether each value holds until the next.
    pub steps: bool,
    pub dashed: bool,
    /// Whether each point has a dot.
    pub dotted: bool,
}

impl Pen {
    pub const LINE: Self = Self { width: 1.8, steps: false, dashed: false, dotted: false };
    pub const DOTTED: Self = Self { width: 2.2, dotted: true, ..Self::LINE };
    pub const STEPS: Self = Self { width: 2.8, steps: true, ..Self::LINE };
    pub const DASHED_STEPS: Self = Self { steps: true, dashed: true, ..Self::LINE };
}

/// A band at one x.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Slice {
    pub x: f64,
    pub low: f64,
    pub high: f64,
}

/// A stretch of x in one row.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Span {
    pub row: usize,
    pub from: f64,
    pub to: f64,
    pub colour: Colour,
    /// A number that is written on it where there is room.
    pub label: Option<usize>,
}

/// A square of a heat map.
#[derive(Clone, Debug, PartialEq)]
pub struct Cell {
    pub column: usize,
    pub row: usize,
    pub value: Option<f64>,
    pub colour: Colour,
    /// Written on it where there is room.
    pub label: String,
}
