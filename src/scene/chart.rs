//! Line charts.

use super::axes::range;
use super::shape::text_width;
use super::{Anchor, Axes, Colour, Drawing, Pos, Shape, Style};
use crate::model::figure;

#[derive(Clone, Debug, PartialEq)]
pub enum Look {
    Line,
    Thin,
    /// Holds each value until the next.
    Steps,
    Dashed,
    /// A line with a dot at each point.
    Dotted,
    /// The area from the points up to these values.
    Band(Vec<f64>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Series {
    /// Empty to stay out of the legend.
    pub name: String,
    pub colour: Colour,
    pub look: Look,
    /// By rising x.
    pub points: Vec<(f64, f64)>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Chart {
    pub x_name: String,
    /// Whether x takes whole values only.
    pub whole_x: bool,
    pub series: Vec<Series>,
    /// Dashed horizontal lines, with their names.
    pub levels: Vec<(String, f64, Colour)>,
    /// Labelled vertical lines.
    pub marks: Vec<(f64, String)>,
    /// Labelled points.
    pub notes: Vec<(f64, f64, String)>,
    pub cursor: Option<f64>,
    /// A value that the y axis must include.
    pub baseline: Option<f64>,
    /// Values above this are drawn on the frame, so that a few early ones don't flatten the rest.
    pub ceiling: Option<f64>,
}

impl Chart {
    pub fn new(x_name: &str, whole_x: bool) -> Self {
        Self { x_name: x_name.to_owned(), whole_x, ..Self::default() }
    }

    /// Adds a series, unless it has no points.
    pub fn add(
        &mut self,
        name: impl Into<String>,
        colour: Colour,
        look: Look,
        points: impl IntoIterator<Item = (f64, f64)>,
    ) {
        let points: Vec<_> = points.into_iter().collect();
        if !points.is_empty() {
            self.series.push(Series { name: name.into(), colour, look, points });
        }
    }

    pub fn axes(&self, size: Pos) -> Axes {
        let points = || self.series.iter().flat_map(|series| &series.points);
        let tops =
            self.series.iter().flat_map(|series| if let Look::Band(tops) = &series.look { &tops[..] } else { &[] });
        let ys = points().map(|point| point.1).chain(tops.copied()).map(|y| y.min(self.ceiling.unwrap_or(y)));
        let (low, high) = range(ys.chain(self.levels.iter().map(|level| level.1)).chain(self.baseline), 0.06);
        let x = range(points().map(|point| point.0).chain(self.cursor), 0.0);
        let x = if self.whole_x { (x.0, x.1.max(x.0 + 1.0)) } else { x };
        Axes::new(size, x, (if self.baseline == Some(0.0) { 0.0 } else { low }, high))
    }

    /// With a `pointer`, the legend gives each series' value there.
    pub fn draw(&self, size: Pos, style: Style, pointer: Option<Pos>) -> Drawing {
        let (axes, palette) = (self.axes(size), style.palette);
        if self.series.is_empty() {
            let notice = Shape::text(size * 0.5, Anchor::Middle, "Nothing to plot yet", Style::TEXT, palette.muted);
            return Drawing { size, background: palette.background, layers: vec![vec![notice]] };
        }
        let mut shapes = [axes.y_labels(palette), axes.x_labels(palette, &self.x_name, self.whole_x)].concat();
        for (_, y, colour) in &self.levels {
            let ends = vec![axes.screen_from_plot(axes.x.0, *y), axes.screen_from_plot(axes.x.1, *y)];
            shapes.push(Shape::Dashed(ends, colour.stroke(1.4 * style.weight)));
        }
        self.series.iter().for_each(|series| series.draw(&axes, style, &mut shapes));
        self.annotate(&axes, style, &mut shapes);

        let probe = pointer.map(|at| axes.plot_from_screen(at).0).map(|x| if self.whole_x { x.round() } else { x });
        let mut overlay = self.legend(&axes, style, probe);
        overlay.extend(probe.map(|x| Shape::Segment(axes.vertical(x), palette.muted.stroke(1.0))));
        overlay.extend(self.cursor.map(|x| Shape::Segment(axes.vertical(x), palette.ink.stroke(1.5))));
        Drawing { size, background: palette.background, layers: vec![shapes, overlay] }
    }

    fn annotate(&self, axes: &Axes, style: Style, shapes: &mut Vec<Shape>) {
        let palette = style.palette;
        // From the right, so that the latest label wins where they would overlap.
        let label = |shapes: &mut Vec<Shape>, free: &mut f32, at: Pos, text: &str, colour| {
            let width = text_width(text, Style::TEXT);
            let left = (at.x + 4.0).min(axes.max.x - width - 2.0);
            if left + width < *free {
                let (corner, half) = (Pos::new(left, at.y), 0.6 * Style::TEXT);
                shapes.push(Shape::Rect(
                    [corner - Pos::new(1.0, half), corner + Pos::new(width, half)],
                    palette.background.faded(0.8),
                ));
                shapes.push(Shape::text(corner, Anchor::Start, text, Style::TEXT, colour));
                *free = left - 6.0;
            }
        };
        let (mut free, mut drawn) = (f32::INFINITY, f32::INFINITY);
        for (x, text) in self.marks.iter().rev() {
            let line = axes.vertical(*x);
            if line[0].x < drawn - 2.0 {
                drawn = line[0].x;
                shapes.push(Shape::Segment(line, palette.warm.faded(0.6).stroke(1.0)));
                label(shapes, &mut free, line[0] + Pos::new(0.0, 6.0), text, palette.warm);
            }
        }
        free = f32::INFINITY;
        for (x, y, text) in self.notes.iter().rev() {
            let at = axes.screen_from_plot(*x, *y);
            shapes.push(Shape::dot(at, 3.0, palette.ink));
            label(shapes, &mut free, Pos::new(at.x, (at.y - 10.0).max(axes.min.y + 4.0)), text, palette.ink);
        }
    }

    fn legend(&self, axes: &Axes, style: Style, probe: Option<f64>) -> Vec<Shape> {
        let named = self.series.iter().rev().filter(|series| !series.name.is_empty());
        let entries = named.map(|series| {
            let value = probe.and_then(|x| series.points.iter().rfind(|point| point.0 <= x));
            (value.map_or(series.name.clone(), |point| format!("{} {}", series.name, figure(point.1))), series.colour)
        });
        let levels = self.levels.iter().map(|(name, y, colour)| (format!("{name} {}", figure(*y)), *colour));
        let position = probe.map(|x| (format!("at {}:", figure(x)), Colour::CLEAR));
        legend_row(axes, style, position.into_iter().chain(entries).chain(levels))
    }
}

/// A swatch and a name for each entry that fits, above the plot.
pub(super) fn legend_row(axes: &Axes, style: Style, entries: impl IntoIterator<Item = (String, Colour)>) -> Vec<Shape> {
    let (mut pen, mut shapes) = (Pos::new(axes.min.x, 11.0), Vec::new());
    for (name, colour) in entries {
        let indent = if colour == Colour::CLEAR { 0.0 } else { 16.0 };
        let width = indent + text_width(&name, Style::TEXT);
        if pen.x + width > axes.max.x + 12.0 {
            break;
        }
        shapes.push(Shape::Segment([pen, pen + Pos::new(12.0, 0.0)], colour.stroke(4.0)));
        shapes.push(Shape::text(pen + Pos::new(indent, 0.0), Anchor::Start, name, Style::TEXT, style.palette.ink));
        pen.x += width + 14.0;
    }
    shapes
}

impl Series {
    fn draw(&self, axes: &Axes, style: Style, shapes: &mut Vec<Shape>) {
        let mut line: Vec<Pos> = self.points.iter().map(|&(x, y)| axes.screen_from_plot(x, y)).collect();
        let stroke = |width: f32| self.colour.stroke(width * style.weight);
        if self.look == Look::Dotted || line.len() == 1 {
            shapes.extend(line.iter().map(|&at| Shape::dot(at, 3.0 * style.weight, self.colour)));
        }
        match &self.look {
            Look::Band(tops) => {
                line.extend(
                    self.points.iter().zip(tops).rev().map(|(point, &top)| axes.screen_from_plot(point.0, top)),
                );
                shapes.push(Shape::Area(line, self.colour));
            }
            Look::Steps => {
                let corners = line.windows(2).flat_map(|pair| [pair[0], Pos::new(pair[1].x, pair[0].y)]);
                shapes.push(Shape::Line(thinned(corners.chain(line.last().copied())), stroke(2.2)));
            }
            Look::Line | Look::Dotted => shapes.push(Shape::Line(thinned(line), stroke(1.8))),
            Look::Thin => shapes.push(Shape::Line(thinned(line), stroke(1.0))),
            Look::Dashed => shapes.push(Shape::Dashed(thinned(line), stroke(1.4))),
        }
    }
}

/// Without the points that add nothing to the picture: repeats, and the middles of level runs.
fn thinned(points: impl IntoIterator<Item = Pos>) -> Vec<Pos> {
    let mut kept: Vec<Pos> = Vec::new();
    for point in points {
        match kept.as_mut_slice() {
            [.., last] if (point - *last).length() < 0.3 => {}
            [.., before, last] if before.y == point.y && last.y == point.y => *last = point,
            _ => kept.push(point),
        }
    }
    kept
}
