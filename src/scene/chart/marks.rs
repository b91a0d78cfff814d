//! Breaks a chart down into the few kinds of mark that both the widget and the picture draw.

use super::clip::Clip;
use super::{Chart, Data, Frame, Pen, Point, Range, Series, Slice, View};
use crate::scene::shape::text_width;
use crate::scene::{Colour, Pos, Stroke, Style};

/// Half the width of a box, where boxes are 1 apart.
const BOX_REACH: f64 = 0.3;
/// No block is thinner than this many pixels, so that none vanishes.
const THINNEST_BLOCK: f64 = 1.2;
/// The share of a chart's height that the labels of its events may take.
const EVENT_LABELS: f64 = 0.6;
/// Smaller text can't be read.
const SMALLEST_TEXT: f32 = 8.0;

/// Positions are places along the axes, and sizes are pixels.
#[derive(Clone, Debug, PartialEq)]
pub enum Mark {
    Line { points: Vec<Point>, stroke: Stroke, dashed: bool },
    Dots { centres: Vec<Point>, radius: f32, colour: Colour },
    Band { slices: Vec<Slice>, colour: Colour },
    Blocks(Vec<Block>),
    Text { centre: Point, text: String, size: f32, colour: Colour },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Block {
    pub x: Range,
    pub y: Range,
    pub colour: Colour,
}

impl Chart {
    /// From back to front, for a frame of `size` pixels. They reach `overscan` frames beyond each edge.
    pub fn marks(&self, view: &View, frame: Frame, size: Pos, style: Style, overscan: f64) -> Vec<Mark> {
        let mut sheet = Sheet {
            frame,
            clip: Clip { x: frame.x.range.grown(overscan + 1e-9), y: frame.y.range.grown(overscan + 1e-9) },
            pixel: [frame.x.range.span() / f64::from(size.x), frame.y.range.span() / f64::from(size.y)],
            style,
            marks: Vec::new(),
            labelled: Vec::new(),
        };
        for series in self.shown(view).rev() {
            sheet.series(series);
        }
        if let Some(corners) = self.highlight {
            sheet.outline(corners, style.palette.warm.stroke(2.4));
        }
        if let Some(x) = self.cursor {
            sheet.vertical(frame.x.scale.place(x), style.palette.ink.stroke(1.6));
        }
        sheet.events(&self.events);
        sheet.notes(&self.notes);
        sheet.marks
    }
}

/// The marks so far, and what it takes to add more.
struct Sheet {
    frame: Frame,
    clip: Clip,
    /// The width and height of one pixel, in places.
    pixel: Point,
    style: Style,
    marks: Vec<Mark>,
    /// The room that labels have taken.
    labelled: Vec<Block>,
}

impl Sheet {
    fn series(&mut self, series: &Series) {
        let colour = series.colour;
        match &series.data {
            Data::Curve(pen, points) => self.curve(*pen, points, colour),
            Data::Dots(points) => self.dots(points, series.radius, colour),
            Data::Band(slices) => self.band(slices, colour),
            Data::Level(y) => {
                let y = self.frame.y.scale.place(*y);
                self.line(&[[self.clip.x.low, y], [self.clip.x.high, y]], colour.stroke(1.4), true);
            }
            Data::Box { x, quartiles, whiskers } => self.box_and_whiskers(*x, *quartiles, *whiskers, colour),
            Data::Spans { lane, spans } => {
                let tiles = spans.iter().map(|span| {
                    let row = span.row as f64;
                    let label = span.label.map(|number| number.to_string()).unwrap_or_default();
                    ([[span.from, row + lane[0]], [span.to, row + lane[1]]], span.colour, label)
                });
                self.tiles(tiles);
            }
            Data::Cells(cells) => {
                let tiles = cells.iter().map(|cell| {
                    let [x, y] = [cell.column as f64, cell.row as f64];
                    ([[x - 0.5, y - 0.5], [x + 0.5, y + 0.5]], cell.colour, cell.label.clone())
                });
                self.tiles(tiles);
            }
        }
    }

    fn curve(&mut self, pen: Pen, points: &[Point], colour: Colour) {
        let mut path: Vec<Point> = Vec::new();
        for &point in points {
            let [x, y] = self.frame.place(point);
            match path.as_mut_slice() {
                // A level stretch needs only its ends.
                [.., before, last] if before[1] == y && last[1] == y => last[0] = x,
                &mut [.., [_, held]] if pen.steps && held != y => path.extend([[x, held], [x, y]]),
                _ => path.push([x, y]),
            }
        }
        self.line(&path, colour.stroke(pen.width), pen.dashed);
        if pen.dotted || points.len() == 1 {
            self.dots(points, 3.4, colour);
        }
    }

    fn dots(&mut self, points: &[Point], radius: f32, colour: Colour) {
        let places = points.iter().map(|&point| self.frame.place(point));
        let centres = places.filter(|&place| self.clip.contains(place)).collect();
        self.marks.push(Mark::Dots { centres, radius: radius * self.style.weight, colour });
    }

    fn band(&mut self, slices: &[Slice], colour: Colour) {
        let mut placed = Vec::new();
        for slice in slices {
            let [x, low] = self.frame.place([slice.x, slice.low]);
            let high = self.frame.y.scale.place(slice.high);
            if low.is_finite() && high.is_finite() {
                placed.push(Slice { x, low, high });
            }
        }
        self.marks.push(Mark::Band { slices: self.clip.band(&placed), colour });
    }

    fn box_and_whiskers(&mut self, x: f64, [lower, median, upper]: [f64; 3], [least, most]: [f64; 2], colour: Colour) {
        let left = x - BOX_REACH;
        let right = x + BOX_REACH;
        let corners = [[left, lower], [right, upper]];
        self.tiles([(corners, colour.faded(0.14), String::new())].into_iter());
        self.outline(corners, colour.stroke(1.4));
        for (ends, width) in
            [([[x, least], [x, lower]], 1.4), ([[x, upper], [x, most]], 1.4), ([[left, median], [right, median]], 3.0)]
        {
            self.line(&ends.map(|end| self.frame.place(end)), colour.stroke(width), false);
        }
    }

    /// Rectangles, each given by two corners, with its label where that fits.
    fn tiles(&mut self, tiles: impl Iterator<Item = ([Point; 2], Colour, String)>) {
        let mut blocks = Vec::new();
        let mut labels = Vec::new();
        for (corners, colour, label) in tiles {
            let [from, to] = corners.map(|corner| self.frame.place(corner));
            let Some(mut x) = Range::between(from[0], to[0]).overlap(self.clip.x) else { continue };
            let Some(mut y) = Range::between(from[1], to[1]).overlap(self.clip.y) else { continue };
            x.high = x.high.max(x.low + THINNEST_BLOCK * self.pixel[0]);
            y.high = y.high.max(y.low + THINNEST_BLOCK * self.pixel[1]);
            let block = Block { x, y, colour };
            blocks.push(block);
            if !label.is_empty() {
                labels.extend(self.inscription(block, label));
            }
        }
        self.marks.push(Mark::Blocks(blocks));
        self.marks.extend(labels);
    }

    fn inscription(&self, block: Block, text: String) -> Option<Mark> {
        let width = (block.x.span() / self.pixel[0]) as f32;
        let height = (block.y.span() / self.pixel[1]) as f32;
        let size = height.floor().min(Style::TEXT);
        if size < SMALLEST_TEXT || width < text_width(&text, size) + 2.0 {
            return None;
        }
        let palette = self.style.palette;
        let contrast = |ink: Colour| (lightness(ink) - lightness(block.colour)).abs();
        let colour =
            if contrast(palette.ink) > contrast(palette.background) { palette.ink } else { palette.background };
        let centre = [block.x.low.midpoint(block.x.high), block.y.low.midpoint(block.y.high)];
        Some(Mark::Text { centre, text, size, colour })
    }

    fn outline(&mut self, corners: [Point; 2], stroke: Stroke) {
        let [[left, bottom], [right, top]] = corners.map(|corner| self.frame.place(corner));
        self.line(&[[left, bottom], [right, bottom], [right, top], [left, top], [left, bottom]], stroke, false);
    }

    fn vertical(&mut self, x: f64, stroke: Stroke) {
        self.line(&[[x, self.clip.y.low], [x, self.clip.y.high]], stroke, false);
    }

    fn line(&mut self, places: &[Point], stroke: Stroke, dashed: bool) {
        let stroke = stroke.colour.stroke(stroke.width * self.style.weight);
        for points in self.clip.line(places) {
            self.marks.push(Mark::Line { points, stroke, dashed });
        }
    }

    /// A label steps down until it is clear of the others. The latest come first, in case the room runs out.
    fn events(&mut self, events: &[(f64, String)]) {
        let mut last_drawn = f64::INFINITY;
        let mut lines = Vec::new();
        for (x, text) in events.iter().rev() {
            let x = self.frame.x.scale.place(*x);
            if !self.frame.x.range.contains(x) {
                continue;
            }
            if x < last_drawn - 2.0 * self.pixel[0] {
                last_drawn = x;
                self.vertical(x, self.style.palette.muted.stroke(1.0));
            }
            lines.push((x, text));
        }
        let row = f64::from(Style::TEXT + 4.0) * self.pixel[1];
        let top = self.frame.y.range.high - row;
        let rows = (EVENT_LABELS * self.frame.y.range.span() / row).max(1.0) as u32;
        for (x, text) in lines {
            for step in 0..rows {
                if self.label([x, top - f64::from(step) * row - 3.0 * self.pixel[1]], text) {
                    break;
                }
            }
        }
    }

    fn notes(&mut self, notes: &[(Point, String)]) {
        for (point, text) in notes.iter().rev() {
            let [x, y] = self.frame.place(*point);
            if self.frame.x.range.contains(x) && self.frame.y.range.contains(y) {
                self.dots(&[*point], 3.4, self.style.palette.ink);
                self.label([x, y], text);
            }
        }
    }

    /// Text above and to the right of a place, kept inside the frame. Returns false if another label is there.
    fn label(&mut self, [x, y]: Point, text: &str) -> bool {
        let width = f64::from(text_width(text, Style::TEXT) + 4.0) * self.pixel[0];
        let height = f64::from(Style::TEXT + 3.0) * self.pixel[1];
        let right = (x + 3.0 * self.pixel[0] + width).min(self.frame.x.range.high);
        let top = (y + 4.0 * self.pixel[1] + height).min(self.frame.y.range.high);
        let palette = self.style.palette;
        let backing = Block {
            x: Range::between(right - width, right),
            y: Range::between(top - height, top),
            colour: palette.background.faded(0.8),
        };
        let collides = |other: &Block| other.x.overlap(backing.x).is_some() && other.y.overlap(backing.y).is_some();
        if text.is_empty() || backing.x.low < self.frame.x.range.low || self.labelled.iter().any(collides) {
            return false;
        }
        self.labelled.push(backing);
        self.marks.push(Mark::Blocks(vec![backing]));
        let centre = [right - width / 2.0, top - height / 2.0];
        self.marks.push(Mark::Text { centre, text: text.to_owned(), size: Style::TEXT, colour: palette.ink });
        true
    }
}

/// Luma, with the weights of ITU-R BT.601.
fn lightness(Colour([red, green, blue, _]): Colour) -> f32 {
    0.299 * f32::from(red) + 0.587 * f32::from(green) + 0.114 * f32::from(blue)
}
