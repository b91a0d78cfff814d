//! The legend: a name for each mark that the other passes drew.

use super::canvas::Canvas;
use super::scale_bar;
use crate::model::LayoutKind;
use crate::scene::shape::text_width;
use crate::scene::{Anchor, Pos, Shape, Style};

const ROW: f32 = 18.0;
const PADDING: f32 = 8.0;
/// The room for an entry's sample.
const SAMPLE: f32 = 22.0;

pub(super) fn draw(canvas: &mut Canvas) {
    if !canvas.map.has_legend {
        return scale_bar::draw(canvas, canvas.size.y);
    }
    let mut entries = std::mem::take(&mut canvas.legend);
    entries.sort_by_key(|(_, name)| !(name.starts_with("depot") || name.starts_with("customer")));
    match canvas.map.instance.layout().kind {
        LayoutKind::Scaled => entries.push((Vec::new(), "No coordinates: laid out from the distances".to_owned())),
        LayoutKind::Projected => entries.push((Vec::new(), "Projected from latitude and longitude".to_owned())),
        LayoutKind::Given => {}
    }

    let mut pen = Pos::new(PADDING, 0.0);
    let mut shapes = Vec::new();
    for (sample, name) in entries {
        let indent = if sample.is_empty() { 0.0 } else { SAMPLE };
        let width = indent + text_width(&name, Style::TEXT);
        if pen.x > PADDING && pen.x + width > canvas.size.x - PADDING {
            pen = Pos::new(PADDING, pen.y + ROW);
        }
        shapes.extend(sample.into_iter().map(|shape| shape.moved(pen + Pos::new(9.0, 0.0))));
        shapes.push(Shape::text(pen + Pos::new(indent, 0.0), Anchor::Start, name, Style::TEXT, canvas.palette.muted));
        pen.x += width + 12.0;
    }
    let top = canvas.size.y - pen.y - ROW - 4.0;
    scale_bar::draw(canvas, top);
    canvas.shapes.push(Shape::Rect([Pos::new(0.0, top), canvas.size], canvas.palette.background.faded(0.82)));
    canvas.shapes.extend(shapes.into_iter().map(|shape| shape.moved(Pos::new(0.0, top + ROW / 2.0 + 1.0))));
}
