//! The ring that singles out a node, outside its mark and its clock.

use super::canvas::{Canvas, ORIGIN};
use super::clocks;
use crate::model::Node;
use crate::scene::{Colour, Shape};

/// With a `name`, the ring is explained in the legend.
pub(super) fn draw(canvas: &mut Canvas, node: Node, colour: Colour, name: Option<&str>) {
    let radius = clocks::radius(canvas).unwrap_or(0.0).max(canvas.radius(node)) + 3.5 * canvas.unit;
    if canvas.sees(canvas.places[node]) {
        canvas.shapes.push(Shape::ring(canvas.places[node], radius, colour.stroke(2.0 * canvas.unit)));
    }
    if let Some(name) = name {
        canvas.explain(name, [Shape::ring(ORIGIN, 5.5, colour.stroke(2.0))]);
    }
}
