//! The frame of a plot: its ranges, grid and tick labels.

use super::shape::text_width;
use super::{Anchor, Palette, Pos, Shape, Style};

/// Maps a plot's values to pixels and back.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Axes {
    pub x: (f64, f64),
    pub y: (f64, f64),
    /// The corners of the plotting area: top left and bottom right.
    pub min: Pos,
    pub max: Pos,
}

impl Axes {
    /// Leaves room for a legend above, and for labels to the left and below.
    pub fn new(size: Pos, x: (f64, f64), y: (f64, f64)) -> Self {
        let (x, y) = (widened(x), widened(y));
        let widest = ticks(y, 8.0).iter().map(|(_, label)| text_width(label, Style::TEXT)).fold(20.0, f32::max);
        let min = Pos::new(widest + 14.0, 24.0);
        Self { x, y, min, max: Pos::new((size.x - 14.0).max(min.x + 1.0), (size.y - 20.0).max(min.y + 1.0)) }
    }

    /// Values out of range land on the frame.
    pub fn screen_from_plot(&self, x: f64, y: f64) -> Pos {
        let share = |value: f64, (low, high): (f64, f64)| ((value - low) / (high - low)).clamp(0.0, 1.0) as f32;
        let span = self.max - self.min;
        Pos::new(self.min.x + span.x * share(x, self.x), self.max.y - span.y * share(y, self.y))
    }

    pub fn plot_from_screen(&self, at: Pos) -> (f64, f64) {
        let value = |share: f32, (low, high): (f64, f64)| low + f64::from(share.clamp(0.0, 1.0)) * (high - low);
        let span = self.max - self.min;
        (value((at.x - self.min.x) / span.x, self.x), value((self.max.y - at.y) / span.y, self.y))
    }

    /// A line across the whole height at `x`.
    pub fn vertical(&self, x: f64) -> [Pos; 2] {
        [self.screen_from_plot(x, self.y.1), self.screen_from_plot(x, self.y.0)]
    }

    /// Tick labels below the plot, ending in the axis's `name`. `whole` keeps them to integers.
    pub fn x_labels(&self, palette: &Palette, name: &str, whole: bool) -> Vec<Shape> {
        let (row, end) = (self.max.y + 10.0, self.max.x - text_width(name, Style::TEXT) - 8.0);
        let mut shapes = vec![Shape::text(Pos::new(self.max.x, row), Anchor::End, name, Style::TEXT, palette.muted)];
        let count = f64::from((self.max.x - self.min.x) / 62.0);
        for (value, label) in ticks(self.x, if whole { count.min(self.x.1 - self.x.0) } else { count }) {
            let line = self.vertical(value);
            shapes.push(Shape::Segment(line, palette.grid.stroke(1.0)));
            if line[0].x + text_width(&label, Style::TEXT) / 2.0 < end {
                shapes.push(Shape::text(Pos::new(line[0].x, row), Anchor::Middle, label, Style::TEXT, palette.muted));
            }
        }
        shapes
    }

    /// Grid lines across the plot, with their labels to the left.
    pub fn y_labels(&self, palette: &Palette) -> Vec<Shape> {
        let count = f64::from((self.max.y - self.min.y) / 17.0).min(8.0);
        let line = |(value, label): (f64, String)| {
            let ends = [self.screen_from_plot(self.x.0, value), self.screen_from_plot(self.x.1, value)];
            let at = ends[0] - Pos::new(6.0, 0.0);
            [
                Shape::Segment(ends, palette.grid.stroke(1.0)),
                Shape::text(at, Anchor::End, label, Style::TEXT, palette.muted),
            ]
        };
        ticks(self.y, count).into_iter().flat_map(line).collect()
    }
}

/// The least and greatest of the finite `values`, with `margin` of their span added on each side.
pub(super) fn range(values: impl Iterator<Item = f64>, margin: f64) -> (f64, f64) {
    let finite = values.filter(|value| value.is_finite());
    let (low, high) =
        finite.fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), value| (low.min(value), high.max(value)));
    if low > high { (0.0, 1.0) } else { (low - margin * (high - low), high + margin * (high - low)) }
}

fn widened((low, high): (f64, f64)) -> (f64, f64) {
    let least = if low == 0.0 { 1.0 } else { 0.01 * low.abs() };
    if high - low > 1e-7 * least { (low, high) } else { (low - least, high + least) }
}

/// At most about `count` round values in the range, with just enough digits.
fn ticks((low, high): (f64, f64), count: f64) -> Vec<(f64, String)> {
    let rough = (high - low) / count.max(1.0);
    let decade = 10_f64.powf(rough.log10().floor());
    let step =
        [1.0, 2.0, 5.0].map(|factor| factor * decade).into_iter().find(|&step| step >= rough).unwrap_or(10.0 * decade);
    let decimals = (-step.log10()).ceil().max(0.0) as usize;
    let multiples = (low / step).ceil() as i64..=(high / step + 1e-9).floor() as i64;
    multiples
        .take(40)
        .map(|multiple| multiple as f64 * step)
        .map(|value| (value, format!("{value:.decimals$}")))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ticks_are_round() {
        let labels = |range, count| ticks(range, count).into_iter().map(|(_, label)| label).collect::<Vec<_>>();
        assert_eq!(labels((590.0, 1010.0), 5.0), ["600", "700", "800", "900", "1000"]);
        assert_eq!(labels((0.0, 0.6), 4.0), ["0.0", "0.2", "0.4", "0.6"]);
    }
}
