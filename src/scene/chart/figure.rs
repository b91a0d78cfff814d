//! Charts, and the figure that holds a row of them.

use super::{Axis, Point, Series};

/// One axis of a chart, or both.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Along {
    #[default]
    X,
    Y,
    Both,
}

impl Along {
    pub fn has_x(self) -> bool {
        self != Self::Y
    }

    pub fn has_y(self) -> bool {
        self != Self::X
    }
}

/// Charts in a row, under one legend.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Figure {
    pub charts: Vec<Chart>,
    /// The axes that all the charts share.
    pub linked: Along,
    /// A few words after the legend.
    pub caption: String,
}

impl Figure {
    pub fn of(chart: Chart) -> Self {
        Self { charts: vec![chart], ..Self::default() }
    }

    pub fn is_empty(&self) -> bool {
        self.charts.iter().all(|chart| chart.series.is_empty())
    }

    /// The first listed series of each name.
    pub fn legend(&self) -> Vec<&Series> {
        let mut entries: Vec<&Series> = Vec::new();
        for series in self.charts.iter().flat_map(|chart| &chart.series) {
            if series.listed && entries.iter().all(|entry| entry.name != series.name) {
                entries.push(series);
            }
        }
        entries
    }
}

/// Series against one pair of axes.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Chart {
    /// Its name for screen readers and in the CSV table.
    pub title: String,
    pub x: Axis,
    pub y: Axis,
    /// What the mouse wheel zooms.
    pub wheel: Along,
    /// From front to back, which is the legend's order.
    pub series: Vec<Series>,
    /// Labelled vertical lines, by rising x.
    pub events: Vec<(f64, String)>,
    /// Labelled points, by rising x.
    pub notes: Vec<(Point, String)>,
    /// The x that the map shows.
    pub cursor: Option<f64>,
    /// Two opposite corners of an area to outline.
    pub highlight: Option<[Point; 2]>,
}

impl Chart {
    pub fn new(title: impl Into<String>, x: Axis, y: Axis) -> Self {
        Self { title: title.into(), x, y, ..Self::default() }
    }

    /// Adds a series behind the others, unless it is empty.
    pub fn add(&mut self, series: Series) {
        if !series.data.is_empty() {
            self.series.push(series);
        }
    }
}
