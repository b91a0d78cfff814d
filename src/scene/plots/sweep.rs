//! A sweep's results so far: a curve with its spread for one parameter, a heat map for two.

use crate::model::{Objective, exceeds, figure};
use crate::scene::Palette;
use crate::scene::chart::{Along, Axis, Cell, Chart, Data, Figure, Pen, Point, Scaling, Series, Slice, index_at};
use crate::solvers::Domain;
use crate::study::{self, Comparison, Summary, Sweep};

/// A gain of at least this many percent has the strongest colour, so that noise stays pale.
const LEAST_FULL_GAIN: f64 = 3.0;
/// A gain that may be chance has only this much of its colour.
const UNCLEAR_TINT: f64 = 0.4;

#[derive(Clone, Copy, Debug)]
pub struct SweepPlot<'a> {
    pub sweep: &'a Sweep,
    pub summaries: &'a [Summary],
    /// On the cone's map, each cell against the first of its row.
    pub gains: Option<&'a [Option<Comparison>]>,
}

impl SweepPlot<'_> {
    /// With the cell `marked` picked out.
    pub fn figure(&self, marked: Option<usize>, palette: &Palette) -> Figure {
        match &self.sweep.rows {
            Some(rows) => self.heat_map(rows, marked, palette),
            None => self.curve(marked, palette),
        }
    }

    /// The cell at a point of the figure.
    pub fn cell_at(&self, [x, y]: Point) -> Option<usize> {
        let columns = &self.sweep.columns.values;
        match &self.sweep.rows {
            Some(rows) => Some(index_at(y, rows.values.len())? * columns.len() + index_at(x, columns.len())?),
            None => {
                let away = |cell: usize| (self.x(cell) - x).abs();
                (0..columns.len()).min_by(|&a, &b| away(a).total_cmp(&away(b)))
            }
        }
    }

    /// Whether the values across are names, such as those of the update rules.
    fn has_names(&self) -> bool {
        matches!(self.sweep.columns.parameter.domain, Domain::Choice(_) | Domain::Switch)
    }

    fn x(&self, cell: usize) -> f64 {
        if self.has_names() { cell as f64 } else { self.sweep.columns.values[cell] }
    }

    fn counts_vehicles(&self) -> bool {
        self.sweep.objective() == Objective::Fleet
    }

    fn curve(&self, marked: Option<usize>, palette: &Palette) -> Figure {
        let values: Vec<f64> = (0..self.sweep.cell_count()).map(|cell| self.x(cell)).collect();
        let across = match self.has_names() {
            true => named_axis(&self.sweep.columns),
            false => {
                Axis { includes: values.clone(), margin: 0.04, ..Axis::measure(self.sweep.columns.parameter.symbol) }
            }
        };
        let mut fleets =
            Chart::new("Vehicles", across.clone(), Axis { kind: Scaling::Whole, ..Axis::measure("vehicles") });
        let mut chart = Chart::new("Sweep", across, Axis::measure("distance"));
        let mut vehicles = Vec::new();
        let mut means = Vec::new();
        let mut middle = Vec::new();
        let mut most = Vec::new();
        for (&x, summary) in values.iter().zip(self.summaries) {
            if summary.infeasible > 0 {
                chart.events.push((x, format!("{} infeasible", summary.infeasible)));
            }
            let Some(spread) = summary.spread else { continue };
            means.push([x, spread.mean]);
            vehicles.push([x, spread.mean_vehicles]);
            middle.push(Slice { x, low: spread.quartiles[0], high: spread.quartiles[2] });
            most.push(Slice { x, low: spread.whiskers[0], high: spread.whiskers[1] });
        }
        chart.add(Series::curve("mean distance", palette.accent, Pen::DOTTED, means));
        chart.add(Series::new("middle half of the runs", palette.accent.faded(0.3), Data::Band(middle)));
        chart.add(Series::new("all but outliers", palette.accent.faded(0.16), Data::Band(most)));
        if let Some(best) = self.sweep.clear_best(self.summaries)
            && let Some(spread) = self.summaries[best].spread
        {
            chart.notes.push(([values[best], spread.mean], format!("best: {}", figure(spread.mean))));
        }
        chart.cursor = marked.and_then(|cell| values.get(cell).copied());
        if !self.counts_vehicles() {
            return Figure::of(chart);
        }
        fleets.add(Series::curve("mean vehicles", palette.warm, Pen::DOTTED, vehicles));
        fleets.cursor = chart.cursor;
        Figure { charts: vec![fleets, chart], linked: Along::X, caption: "Vehicles rank first.".to_owned() }
    }

    fn heat_map(&self, rows: &study::Axis, marked: Option<usize>, palette: &Palette) -> Figure {
        let (series, caption) = match self.gains {
            Some(gains) => (
                Series::new(
                    "% shorter than with no cone",
                    palette.accent,
                    Data::Cells(self.gain_cells(gains, palette)),
                ),
                "* is a clear difference. The published pair is framed.",
            ),
            None => (
                Series::new(self.what_cells_hold(), palette.accent, Data::Cells(self.mean_cells(palette))),
                "A stronger colour ranks better; ★ is the best, and ! has infeasible runs.",
            ),
        };
        let mut chart = Chart::new("Sweep", named_axis(&self.sweep.columns), named_axis(rows));
        chart.wheel = Along::Both;
        chart.add(series);
        if let Some(cell) = marked {
            let Cell { column, row, .. } = self.blank_cell(cell, palette);
            let [x, y] = [column as f64, row as f64];
            chart.highlight = Some([[x - 0.48, y - 0.46], [x + 0.48, y + 0.46]]);
        }
        Figure { caption: caption.to_owned(), ..Figure::of(chart) }
    }

    fn what_cells_hold(&self) -> &'static str {
        if self.counts_vehicles() { "mean vehicles / distance" } else { "mean distance" }
    }

    fn blank_cell(&self, cell: usize, palette: &Palette) -> Cell {
        let width = self.sweep.columns.values.len();
        Cell { column: cell % width, row: cell / width, value: None, colour: palette.grid, label: String::new() }
    }

    fn mean_cells(&self, palette: &Palette) -> Vec<Cell> {
        let best = self.sweep.clear_best(self.summaries);
        let fleet = |vehicles: f64| if self.counts_vehicles() { vehicles } else { 0.0 };
        let figures = |summary: &Summary| summary.spread.map(|spread| (fleet(spread.mean_vehicles), spread.mean));
        let all: Vec<(f64, f64)> = self.summaries.iter().filter_map(figures).collect();

        let mut cells = Vec::new();
        for (index, summary) in self.summaries.iter().enumerate() {
            let mut cell = self.blank_cell(index, palette);
            if let Some((vehicles, mean)) = figures(summary) {
                // By rank, so that a few very bad cells don't leave all the good ones one colour.
                let is_better =
                    |other: &&(f64, f64)| other.0 < vehicles || (other.0 == vehicles && exceeds(mean, other.1));
                let heat = 1.0 - all.iter().filter(is_better).count() as f32 / all.len() as f32;
                let star = if best == Some(index) { "★" } else { "" };
                let fleet = if self.counts_vehicles() { format!("{vehicles:.1} / ") } else { String::new() };
                cell.value = Some(mean);
                cell.colour = palette.heat(0.06 + 0.8 * heat * heat);
                cell.label = format!("{star}{fleet}{mean:.*}", usize::from(mean < 1e3 && fleet.is_empty()));
            }
            if summary.infeasible > 0 {
                cell.label += " !";
            }
            cells.push(cell);
        }
        cells
    }

    fn gain_cells(&self, gains: &[Option<Comparison>], palette: &Palette) -> Vec<Cell> {
        let percents = gains.iter().filter_map(|comparison| comparison.as_ref()?.gain());
        let full = percents.map(f64::abs).fold(LEAST_FULL_GAIN, f64::max);
        let mut cells = Vec::new();
        for (index, comparison) in gains.iter().enumerate() {
            let mut cell = self.blank_cell(index, palette);
            if cell.column == 0 {
                cell.label = "no cone".to_owned();
            } else if let Some(comparison) = comparison
                && let Some(gain) = comparison.gain()
            {
                let tint = if gain > 0.0 { palette.accent } else { palette.alarm };
                let (star, strength) = if comparison.order().is_ne() { (" *", 1.0) } else { ("", UNCLEAR_TINT) };
                cell.value = Some(gain);
                cell.colour = palette.background.mix(tint, (strength * gain.abs() / full) as f32);
                cell.label = format!("{gain:+.1}%{star}");
            }
            cells.push(cell);
        }
        cells
    }
}

fn named_axis(axis: &study::Axis) -> Axis {
    Axis::named(axis.parameter.symbol, axis.values.iter().map(|&value| axis.parameter.text(value)).collect())
}
