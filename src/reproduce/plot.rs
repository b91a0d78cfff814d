//! An experiment's plot: a bar for each of our figures, beside a paler one for the paper's.

use super::Reproduction;
use super::grid::EntrantFigures;
use super::readings::Source;
use crate::scene::Palette;
use crate::scene::chart::{Axis, Chart, Data, Figure, Series, Span};

/// The part of a row that its bars fill together.
const BARS_HEIGHT: f64 = 0.78;
/// How much of its colour a bar of the paper's keeps.
const PAPER_TINT: f32 = 0.42;

impl Reproduction {
    pub fn figure(&self, palette: &Palette) -> Figure {
        let layout = &self.experiment.plot;
        let quantity = &layout.figures[0];
        let rows = layout.rows(self);
        let columns = layout.columns(self, &rows);

        let unit = if quantity.baseline.is_some() { "%" } else { "" };
        let x = Axis { allows_log: false, ..Axis::measure(unit).including(0.0) };
        let labels = rows.into_iter().map(|row| row.label).collect();
        let y = Axis { downward: true, ..Axis::named("", labels) };
        let mut chart = Chart::new("Reproduction", x, y);
        let mut entrants: Vec<usize> = columns.iter().map(|column| column.entrant.number).collect();
        entrants.dedup();
        let height = BARS_HEIGHT / columns.len() as f64;
        for (place, column) in columns.iter().enumerate() {
            let top = height * place as f64 - BARS_HEIGHT / 2.0;
            let hue = entrants.partition_point(|&number| number < column.entrant.number);
            chart.add(bars(column, [top, top + height], hue, palette));
        }
        Figure { caption: format!("Bars show the {}", quantity.in_words()), ..Figure::of(chart) }
    }

    /// The plot's figures in one of its rows, a line each.
    pub fn read_out(&self, row: usize) -> Option<String> {
        let layout = &self.experiment.plot;
        let rows = layout.rows(self);
        let row = rows.get(row..=row)?;
        let mut text = row[0].label.clone();
        for column in layout.columns(self, row) {
            if let Some(value) = column.cells[0][0] {
                text += &format!("\n{}: {}", column.label(), layout.figures[0].show(value));
            }
        }
        Some(text)
    }
}

fn bars(column: &EntrantFigures, lane: [f64; 2], hue: usize, palette: &Palette) -> Series {
    let colour = match column.source {
        Source::Petals => palette.route(hue),
        Source::Paper => palette.background.mix(palette.route(hue), PAPER_TINT),
    };
    let mut spans = Vec::new();
    for (row, cell) in column.cells.iter().enumerate() {
        if let Some(value) = cell[0] {
            spans.push(Span { row, from: value.number.min(0.0), to: value.number.max(0.0), colour, label: None });
        }
    }
    Series::new(column.label(), colour, Data::Spans { lane, spans })
}
