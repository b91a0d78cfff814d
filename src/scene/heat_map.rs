//! The pheromone matrix as a heat map.

use super::{Anchor, Drawing, Pos, Shape, Style};
use crate::solvers::TrailView;

/// Most cells along a side; on larger instances a cell shows the strongest of its arcs.
const CELLS: usize = 160;

/// Rows are where an arc starts and columns where it ends, with the depot first.
pub fn pheromone_matrix(view: &TrailView, nodes: usize, size: Pos, style: Style) -> Drawing {
    let (palette, cells) = (style.palette, nodes.min(CELLS));
    let side = (size.y - 26.0).min(size.x - 150.0).max(20.0);
    let (corner, cell) = (Pos::new(44.0, 20.0), side / cells as f32);
    let strongest = view.trails.iter().map(|trail| trail.tau).fold(view.floor, f64::max);

    let mut heat = vec![0.0_f32; cells * cells];
    for trail in view.trails.iter().filter(|trail| trail.tau > view.floor && trail.from.max(trail.to) < nodes) {
        let index = trail.from * cells / nodes * cells + trail.to * cells / nodes;
        heat[index] = heat[index].max(((trail.tau - view.floor) / (strongest - view.floor)).sqrt() as f32);
    }
    let shade = |heat: f32| palette.heat(0.08 + 0.92 * heat);
    let mut shapes = vec![Shape::Rect([corner, corner + Pos::new(side, side)], shade(0.0))];
    for (index, &heat) in heat.iter().enumerate().filter(|(_, heat)| **heat > 0.02) {
        let at = corner + Pos::new((index % cells) as f32, (index / cells) as f32) * cell;
        shapes.push(Shape::Rect([at, at + Pos::new(cell, cell)], shade(heat)));
    }

    let text = |x: f32, y: f32, anchor, text: String| {
        Shape::text(corner + Pos::new(x, y), anchor, text, Style::TEXT, palette.muted)
    };
    shapes.extend([
        text(0.0, -9.0, Anchor::Start, "to 0".to_owned()),
        text(side, -9.0, Anchor::End, (nodes - 1).to_string()),
        text(-4.0, 6.0, Anchor::End, "from 0".to_owned()),
        text(-4.0, side - 6.0, Anchor::End, (nodes - 1).to_string()),
        text(side + 30.0, 6.0, Anchor::Start, format!("τ = {strongest:.2e}")),
        text(side + 30.0, side - 6.0, Anchor::Start, format!("τ = {:.2e}", view.floor)),
    ]);
    for step in 0..32_u8 {
        let top = corner + Pos::new(side + 14.0, side * f32::from(step) / 32.0);
        shapes
            .push(Shape::Rect([top, top + Pos::new(10.0, side / 32.0)], shade((1.0 - f32::from(step) / 31.0).sqrt())));
    }
    Drawing { size, background: palette.background, layers: vec![shapes] }
}
