//! A figure as shapes, for SVG and PNG.

use super::{Chart, Figure, Frame, Mark, Point, View};
use crate::scene::shape::text_width;
use crate::scene::{Anchor, Drawing, Pos, Shape, Style};

/// The height of a line of the legend, and of the lines that name the axes.
const LINE: f32 = 20.0;
const MARGIN: f32 = 14.0;

impl Figure {
    /// The ranges and series that `view` has on screen.
    pub fn draw(&self, view: &View, size: Pos, style: Style) -> Drawing {
        let (legend, legend_height) = self.draw_legend(view, size.x, style);
        let mut layers = vec![legend];
        let width = size.x / self.charts.len() as f32;
        for (index, (chart, frame)) in self.charts.iter().zip(view.frames(self)).enumerate() {
            let corner = Pos::new(width * index as f32, legend_height);
            let shapes = chart.draw(view, frame, Pos::new(width, size.y - legend_height), style);
            layers.push(shapes.into_iter().map(|shape| shape.moved(corner)).collect());
        }
        Drawing { size, background: style.palette.background, layers }
    }

    /// Figures in rows of `columns`. Each has the size `panel`, and more where a legend needs more than a line.
    pub fn draw_grid(figures: &[Self], columns: usize, panel: Pos, style: Style) -> Drawing {
        let legend_height = |figure: &Self| figure.draw_legend(&View::default(), panel.x, style).1;
        let tallest_legend = figures.iter().map(legend_height).fold(0.0, f32::max);
        let panel = panel + Pos::new(0.0, tallest_legend - MARGIN - LINE / 2.0);
        let mut layers = Vec::new();
        for (index, figure) in figures.iter().enumerate() {
            let corner = Pos::new(panel.x * (index % columns) as f32, panel.y * (index / columns) as f32);
            for shapes in figure.draw(&View::default(), panel, style).layers {
                layers.push(shapes.into_iter().map(|shape| shape.moved(corner)).collect());
            }
        }
        let rows = figures.len().div_ceil(columns);
        let size = Pos::new(panel.x * figures.len().min(columns) as f32, panel.y * rows as f32);
        Drawing { size, background: style.palette.background, layers }
    }

    /// Returns its shapes and its height.
    fn draw_legend(&self, view: &View, width: f32, style: Style) -> (Vec<Shape>, f32) {
        let shown = self.legend().into_iter().filter(|series| view.shows(&series.name));
        let mut entries: Vec<_> = shown.map(|series| (&series.name, Some(series.colour))).collect();
        entries.push((&self.caption, None));

        let mut shapes = Vec::new();
        let mut pen = Pos::new(MARGIN, MARGIN);
        for (name, swatch) in entries {
            let length = text_width(name, Style::TEXT);
            if pen.x + length + 2.0 * MARGIN > width && pen.x > MARGIN {
                pen = Pos::new(MARGIN, pen.y + LINE);
            }
            if let Some(colour) = swatch {
                shapes.push(Shape::Segment([pen, pen + Pos::new(12.0, 0.0)], colour.stroke(4.0)));
                pen.x += 16.0;
            }
            shapes.push(Shape::text(pen, Anchor::Start, name, Style::TEXT, style.palette.ink));
            pen.x += length + MARGIN;
        }
        (shapes, pen.y + LINE / 2.0)
    }
}

impl Chart {
    /// The width that the labels of the y axis take, in a frame `height` pixels high.
    pub fn y_label_width(&self, frame: Frame, height: f32) -> f32 {
        let ticks = self.y.y_ticks(frame.y, height);
        ticks.iter().map(|tick| text_width(&tick.label, Style::TEXT)).fold(14.0, f32::max)
    }

    fn draw(&self, view: &View, frame: Frame, size: Pos, style: Style) -> Vec<Shape> {
        let palette = style.palette;
        let height = size.y - 2.5 * LINE;
        let corner = Pos::new(MARGIN + self.y_label_width(frame, height) + 6.0, 1.25 * LINE);
        let area = Pos::new(size.x - corner.x - MARGIN, height);
        let screen_from_place = |[x, y]: Point| {
            let across = frame.x.range.share(x) as f32;
            let down = 1.0 - frame.y.range.share(y) as f32;
            corner + Pos::new(area.x * across, area.y * down)
        };
        let label = |at: Pos, anchor: Anchor, text: &str| Shape::text(at, anchor, text, Style::TEXT, palette.muted);
        let below = Pos::new(0.0, LINE / 2.0);

        let mut shapes = vec![
            label(corner + area + below, Anchor::End, &self.x.name),
            label(Pos::new(MARGIN, LINE / 2.0), Anchor::Start, &self.y.name),
        ];
        for tick in self.x.x_ticks(frame.x, area.x) {
            let foot = screen_from_place([tick.place, frame.y.range.low]);
            shapes.push(Shape::Segment([foot, foot - Pos::new(0.0, area.y)], palette.grid.stroke(1.0)));
            shapes.push(label(foot + below, Anchor::Middle, &tick.label));
        }
        for tick in self.y.y_ticks(frame.y, area.y) {
            let start = screen_from_place([frame.x.range.low, tick.place]);
            shapes.push(Shape::Segment([start, start + Pos::new(area.x, 0.0)], palette.grid.stroke(1.0)));
            shapes.push(label(start - Pos::new(6.0, 0.0), Anchor::End, &tick.label));
        }
        for mark in self.marks(view, frame, area, style, 0.0) {
            draw_mark(mark, screen_from_place, &mut shapes);
        }
        shapes
    }
}

fn draw_mark(mark: Mark, screen_from_place: impl Fn(Point) -> Pos, shapes: &mut Vec<Shape>) {
    match mark {
        Mark::Line { points, stroke, dashed } => {
            let line = points.into_iter().map(screen_from_place).collect();
            shapes.push(if dashed { Shape::Dashed(line, stroke) } else { Shape::Line(line, stroke) });
        }
        Mark::Dots { centres, radius, colour } => {
            for centre in centres {
                shapes.push(Shape::dot(screen_from_place(centre), radius, colour));
            }
        }
        Mark::Band { slices, .. } if slices.is_empty() => {}
        Mark::Band { slices, colour } => {
            let bottom = slices.iter().map(|slice| [slice.x, slice.low]);
            let top = slices.iter().rev().map(|slice| [slice.x, slice.high]);
            shapes.push(Shape::Area(bottom.chain(top).map(screen_from_place).collect(), colour));
        }
        Mark::Blocks(blocks) => {
            for block in blocks {
                let corners = [[block.x.low, block.y.high], [block.x.high, block.y.low]];
                shapes.push(Shape::Rect(corners.map(&screen_from_place), block.colour));
            }
        }
        Mark::Text { centre, text, size, colour } => {
            shapes.push(Shape::text(screen_from_place(centre), Anchor::Middle, text, size, colour));
        }
    }
}
