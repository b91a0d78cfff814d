//! A bar of a round length, on a map whose unit is the kilometre.

use super::canvas::Canvas;
use crate::model::{LayoutKind, figure};
use crate::scene::chart::round_step;
use crate::scene::{Anchor, Pos, Shape, Style};

/// In pixels.
const SHORTEST: f64 = 50.0;
const MARGIN: f32 = 14.0;

/// `floor` is where the legend begins.
pub(super) fn draw(canvas: &mut Canvas, floor: f32) {
    if canvas.map.instance.layout().kind != LayoutKind::Projected {
        return;
    }
    let pixels_per_kilometre = canvas.map.camera.scale(canvas.size);
    let kilometres = round_step(SHORTEST / pixels_per_kilometre);
    let label = if kilometres < 1.0 {
        format!("{} m", figure(1000.0 * kilometres))
    } else {
        format!("{} km", figure(kilometres))
    };

    let right = Pos::new(canvas.size.x - MARGIN, floor - 6.0);
    let left = right - Pos::new((kilometres * pixels_per_kilometre) as f32, 0.0);
    let tick = Pos::new(0.0, -5.0);
    let ink = canvas.palette.muted;
    canvas.shapes.push(Shape::Line(vec![left + tick, left, right, right + tick], ink.stroke(1.5)));
    let above = Pos::new(left.x.midpoint(right.x), left.y - 9.0);
    canvas.shapes.push(Shape::text(above, Anchor::Middle, label, Style::TEXT, ink));
}
