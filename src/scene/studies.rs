//! Pictures of many runs: box plots, median convergence and sweeps.

use super::axes::range;
use super::chart::legend_row;
use super::{Anchor, Axes, Chart, Colour, Drawing, Look, Palette, Pos, Shape, Style};
use crate::model::figure;
use crate::study::{Band, Spread, Summary, Sweep, Trial};

/// The runs of one solver.
#[derive(Clone, Debug)]
pub struct Group<'a> {
    pub name: String,
    pub colour: Colour,
    pub trials: &'a [Trial],
    pub summary: Summary,
}

/// A row for each group: a box of its quartiles, and a dot for each feasible run.
#[derive(Clone, Copy, Debug)]
pub struct BoxPlot<'a>(pub &'a [Group<'a>]);

impl BoxPlot<'_> {
    fn axes(&self, size: Pos) -> Axes {
        let costs = self.0.iter().flat_map(|group| group.trials).filter_map(|trial| Some(trial.observation()?.cost));
        let axes = Axes::new(size, range(costs, 0.05), (0.0, self.0.len() as f64));
        Axes { min: Pos::new(12.0, axes.min.y), ..axes }
    }

    /// Each feasible run's group, index and place.
    fn dots(&self, axes: Axes) -> impl Iterator<Item = (usize, usize, Pos)> {
        self.0.iter().enumerate().flat_map(move |(row, group)| {
            group.trials.iter().enumerate().filter_map(move |(index, trial)| {
                // Scattered by seed, so that equal costs don't hide each other and no dot moves.
                let scatter = 0.6 * ((trial.seed % 1000) as f64 * 0.618).fract() - 0.3;
                Some((row, index, axes.screen_from_plot(trial.observation()?.cost, self.level(row) + scatter)))
            })
        })
    }

    fn level(&self, row: usize) -> f64 {
        (self.0.len() - row) as f64 - 0.5
    }

    /// The group and index of the run under the pointer.
    pub fn run_at(&self, size: Pos, pointer: Pos) -> Option<(usize, usize)> {
        let near = self
            .dots(self.axes(size))
            .map(|(row, index, at)| ((row, index), (at - pointer).length()))
            .filter(|dot| dot.1 < 8.0);
        near.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(run, _)| run)
    }

    pub fn draw(&self, size: Pos, style: Style, marked: Option<(usize, usize)>) -> Drawing {
        let (axes, palette) = (self.axes(size), style.palette);
        let mut shapes = axes.x_labels(palette, "distance", false);
        for (row, group) in self.0.iter().enumerate() {
            let Some(Spread { quartiles: [lower, median, upper], whiskers: [low, high], .. }) = group.summary.spread
            else {
                continue;
            };
            let at = |cost, offset| axes.screen_from_plot(cost, self.level(row) + offset);
            let (corners, stroke) =
                ([(lower, 0.36), (upper, 0.36), (upper, -0.36), (lower, -0.36)], group.colour.stroke(1.4));
            shapes.extend([
                Shape::Segment([at(low, 0.0), at(lower, 0.0)], stroke),
                Shape::Segment([at(upper, 0.0), at(high, 0.0)], stroke),
                Shape::Rect([at(lower, 0.36), at(upper, -0.36)], group.colour.faded(0.14)),
                Shape::Line(corners.iter().cycle().take(5).map(|&(cost, offset)| at(cost, offset)).collect(), stroke),
                Shape::Segment([at(median, 0.36), at(median, -0.36)], group.colour.stroke(3.0)),
            ]);
        }
        for (row, index, at) in self.dots(axes) {
            shapes.push(Shape::dot(at, 2.8, self.0[row].colour.faded(0.75)));
            shapes.extend((marked == Some((row, index))).then(|| Shape::ring(at, 5.5, palette.ink.stroke(1.6))));
        }
        let entry = |group: &Group| match group.summary.infeasible {
            0 => (group.name.clone(), group.colour),
            count => (format!("{} ({count} infeasible)", group.name), group.colour),
        };
        shapes.extend(legend_row(&axes, style, self.0.iter().map(entry)));
        Drawing { size, background: palette.background, layers: vec![shapes] }
    }
}

/// Adds a median curve, and the band between its quartiles.
pub fn add_band(chart: &mut Chart, name: &str, colour: Colour, bands: &[Band]) {
    let tops = bands.iter().map(|band| band.upper).collect();
    chart.add("", colour.faded(0.18), Look::Band(tops), bands.iter().map(|band| (band.at, band.lower)));
    chart.add(name, colour, Look::Line, bands.iter().map(|band| (band.at, band.median)));
}

/// A sweep's results so far: a curve with its spread for one parameter, a heat map for two.
#[derive(Clone, Copy, Debug)]
pub struct SweepPlot<'a> {
    pub sweep: &'a Sweep,
    pub summaries: &'a [Summary],
}

impl SweepPlot<'_> {
    /// The cell under the pointer.
    pub fn cell_at(&self, size: Pos, pointer: Pos) -> Option<usize> {
        let columns = &self.sweep.columns.values;
        if self.sweep.rows.is_some() {
            return (0..self.sweep.cell_count()).find(|&cell| {
                let [min, max] = self.corners(size, cell);
                (min.x..max.x).contains(&pointer.x) && (min.y..max.y).contains(&pointer.y)
            });
        }
        let x = self.curve(&Palette::LIGHT).axes(size).plot_from_screen(pointer).0;
        (0..columns.len()).min_by(|&a, &b| (columns[a] - x).abs().total_cmp(&(columns[b] - x).abs()))
    }

    pub fn draw(&self, size: Pos, style: Style, marked: Option<usize>) -> Drawing {
        match self.sweep.rows {
            Some(_) => self.heat_map(size, style.palette, marked),
            None => Chart { cursor: marked.map(|cell| self.sweep.columns.values[cell]), ..self.curve(style.palette) }
                .draw(size, style, None),
        }
    }

    fn curve(&self, palette: &Palette) -> Chart {
        let axis = &self.sweep.columns;
        let points: Vec<(f64, Spread)> =
            axis.values.iter().zip(self.summaries).filter_map(|(&x, summary)| Some((x, summary.spread?))).collect();
        let along = |y: fn(&Spread) -> f64| points.iter().map(move |(x, spread)| (*x, y(spread)));
        let band = |top: fn(&Spread) -> f64| Look::Band(along(top).map(|point| point.1).collect());
        let mut chart = Chart::new(axis.parameter.symbol, false);
        chart.add(
            "all but outliers",
            palette.accent.faded(0.12),
            band(|spread| spread.whiskers[1]),
            along(|spread| spread.whiskers[0]),
        );
        chart.add(
            "middle half",
            palette.accent.faded(0.25),
            band(|spread| spread.quartiles[2]),
            along(|spread| spread.quartiles[0]),
        );
        chart.add("mean distance", palette.accent, Look::Dotted, along(|spread| spread.mean));
        for (&x, summary) in axis.values.iter().zip(self.summaries).filter(|(_, summary)| summary.infeasible > 0) {
            chart.marks.push((x, format!("{} infeasible", summary.infeasible)));
        }
        if let Some(cell) = self.sweep.best_cell(self.summaries) {
            let note = |spread: Spread| (axis.values[cell], spread.mean, format!("best: {}", figure(spread.mean)));
            chart.notes.extend(self.summaries[cell].spread.map(note));
        }
        chart
    }

    /// Of a heat map's cell. Rows rise from the bottom.
    fn corners(&self, size: Pos, cell: usize) -> [Pos; 2] {
        let columns = self.sweep.columns.values.len();
        let rows = self.sweep.cell_count() / columns;
        let each = Pos::new((size.x - 76.0) / columns as f32, (size.y - 70.0) / rows as f32);
        let min = Pos::new(62.0 + each.x * (cell % columns) as f32, 28.0 + each.y * (rows - 1 - cell / columns) as f32);
        [min, min + each]
    }

    fn heat_map(&self, size: Pos, palette: &Palette, marked: Option<usize>) -> Drawing {
        let (columns, best) = (&self.sweep.columns, self.sweep.best_cell(self.summaries));
        let mut means: Vec<f64> = self.summaries.iter().filter_map(|summary| Some(summary.spread?.mean)).collect();
        means.sort_by(f64::total_cmp);
        let label = |at, anchor, text: String| Shape::text(at, anchor, text, Style::TEXT, palette.muted);
        let title =
            "Mean distance. The stronger the colour, the better it ranks; ★ marks the best, and ! infeasible runs.";
        let mut shapes = vec![label(Pos::new(62.0, 13.0), Anchor::Start, title.to_owned())];
        shapes.push(label(
            Pos::new(size.x / 2.0 + 24.0, size.y - 12.0),
            Anchor::Middle,
            columns.parameter.symbol.to_owned(),
        ));

        for (cell, summary) in self.summaries.iter().enumerate() {
            let [min, max] = self.corners(size, cell);
            let (middle, gap) = (min.lerp(max, 0.5), Pos::new(1.0, 1.0));
            // By rank, so that a few very bad cells don't leave all the good ones one colour.
            let heat = summary
                .spread
                .map(|spread| 1.0 - means.partition_point(|&mean| mean < spread.mean) as f32 / means.len() as f32);
            shapes.push(Shape::Rect(
                [min + gap, max - gap],
                heat.map_or(palette.grid.faded(0.4), |heat| palette.heat(0.06 + 0.8 * heat * heat)),
            ));
            let mean = summary
                .spread
                .filter(|_| max.x - min.x > 52.0)
                .map(|spread| format!("{:.*}", usize::from(spread.mean < 1e4), spread.mean));
            let text = format!(
                "{}{}{}",
                if best == Some(cell) { "★ " } else { "" },
                mean.unwrap_or_default(),
                if summary.infeasible > 0 { " !" } else { "" }
            );
            shapes.push(Shape::text(
                middle,
                Anchor::Middle,
                text,
                Style::TEXT,
                if heat > Some(0.76) { palette.background } else { palette.ink },
            ));
            if marked == Some(cell) {
                shapes.push(Shape::Line(
                    vec![min, Pos::new(max.x, min.y), max, Pos::new(min.x, max.y), min],
                    palette.warm.stroke(3.0),
                ));
            }
            if let Some(&value) = columns.values.get(cell) {
                shapes.push(label(Pos::new(middle.x, max.y + 10.0), Anchor::Middle, columns.parameter.text(value)));
            }
            if let Some(rows) = self.sweep.rows.as_ref().filter(|_| cell % columns.values.len() == 0) {
                shapes.push(label(
                    Pos::new(min.x - 6.0, middle.y),
                    Anchor::End,
                    rows.parameter.text(rows.values[cell / columns.values.len()]),
                ));
            }
        }
        shapes.extend(
            self.sweep
                .rows
                .iter()
                .map(|rows| label(Pos::new(6.0, 13.0), Anchor::Start, rows.parameter.symbol.chars().take(7).collect())),
        );
        Drawing { size, background: palette.background, layers: vec![shapes] }
    }
}
