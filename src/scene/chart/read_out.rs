//! The values of a chart's curves under the pointer.

use super::{Chart, Data, Point, Scaling, View};
use crate::model::figure;

/// Of more series than this, those nearest to the pointer are listed.
const MOST_LINES: usize = 8;

impl Chart {
    /// A line for x, and then one for each series that has a value there.
    pub fn read_out(&self, view: &View, [x, y]: Point) -> String {
        let x = self.nearest_x(view, x);
        let mut readings: Vec<(&str, f64)> = Vec::new();
        for series in self.shown(view) {
            readings.extend(value_at(&series.data, x).map(|value| (series.name.as_str(), value)));
        }
        if readings.len() > MOST_LINES {
            readings.sort_by(|a, b| (a.1 - y).abs().total_cmp(&(b.1 - y).abs()));
            readings.truncate(MOST_LINES);
        }
        let mut text = format!("{} {}", self.x.name, figure(x));
        for (name, value) in readings {
            text += &format!("\n{name}: {}", figure(value));
        }
        text
    }

    /// Steps have a value at every x. Other curves have one only at their points.
    fn nearest_x(&self, view: &View, x: f64) -> f64 {
        let mut known = Vec::new();
        for series in self.shown(view) {
            match &series.data {
                Data::Curve(pen, points) if !pen.steps => known.extend(points.iter().map(|point| point[0])),
                _ => {}
            }
        }
        let nearest = known.into_iter().min_by(|a, b| (a - x).abs().total_cmp(&(b - x).abs()));
        nearest.unwrap_or(if self.x.kind == Scaling::Whole { x.round() } else { x })
    }
}

fn value_at(data: &Data, x: f64) -> Option<f64> {
    match data {
        Data::Curve(_, points) if points.last()?[0] >= x => Some(points.iter().rfind(|point| point[0] <= x)?[1]),
        Data::Dots(points) => Some(points.iter().find(|point| point[0] == x)?[1]),
        Data::Level(y) => Some(*y),
        _ => None,
    }
}
