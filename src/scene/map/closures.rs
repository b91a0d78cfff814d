//! Closed roads and barriers.

use super::canvas::{Canvas, ORIGIN, SAMPLE};
use crate::model::Node;
use crate::scene::{Palette, Pos, Shape};

/// The length of each red or white stripe of a barrier, in widths of it.
const STRIPE: f32 = 1.8;
/// Only a deep zoom makes a barrier long enough for more.
const MOST_STRIPES: f32 = 400.0;

pub(super) fn draw(canvas: &mut Canvas) {
    let data = canvas.map.instance.data();
    let palette = canvas.palette;
    let unit = canvas.unit.max(0.8);
    let screen_from_world = canvas.map.camera.screen_from_world(canvas.size);
    for &(a, b) in &data.closures.roads {
        let ends = [canvas.places[a], canvas.places[b]];
        canvas.shapes.push(Shape::Dashed(ends.to_vec(), palette.alarm.stroke(1.6 * unit)));
        canvas.shapes.extend(no_entry(palette, ends[0].lerp(ends[1], 0.5), 7.0 * unit));
        canvas.explain("closed road", no_entry(palette, ORIGIN, 6.5));
    }
    for barrier in &data.closures.barriers {
        let ends = barrier.map(|end| screen_from_world(data.place_of(end)));
        canvas.shapes.extend(striped(palette, ends, 6.0 * unit));
        canvas.explain("barrier", striped(palette, SAMPLE, 4.5));
    }
    if let Some(line) = canvas.map.aimed_at {
        canvas.shapes.push(Shape::Segment(line.map(screen_from_world), palette.alarm.faded(0.55).stroke(8.0 * unit)));
    }
}

/// Marks a closed road that a route takes all the same.
pub(super) fn taken(canvas: &mut Canvas, from: Node, to: Node) {
    let stroke = canvas.palette.alarm.stroke(3.2 * canvas.unit);
    canvas.shapes.push(Shape::Dashed(vec![canvas.places[from], canvas.places[to]], stroke));
    canvas.explain("closed, but taken", [Shape::Dashed(SAMPLE.to_vec(), stroke)]);
}

/// The road sign.
fn no_entry(palette: &Palette, centre: Pos, radius: f32) -> [Shape; 2] {
    let half_bar = Pos::new(0.65 * radius, 0.0);
    [
        Shape::Circle { centre, radius, fill: palette.alarm, stroke: palette.background.stroke(1.0) },
        Shape::Segment([centre - half_bar, centre + half_bar], palette.background.stroke(0.38 * radius)),
    ]
}

fn striped(palette: &Palette, [start, end]: [Pos; 2], width: f32) -> Vec<Shape> {
    let mut shapes = vec![Shape::Segment([start, end], palette.alarm.stroke(width))];
    // An odd number, so that both ends are red.
    let stripes = ((end - start).length() / (STRIPE * width)).clamp(3.0, MOST_STRIPES) as usize | 1;
    for stripe in (1..stripes).step_by(2) {
        let ends = [stripe, stripe + 1].map(|edge| start.lerp(end, edge as f32 / stripes as f32));
        shapes.push(Shape::Segment(ends, palette.background.stroke(0.6 * width)));
    }
    shapes
}
