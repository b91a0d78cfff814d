//! Text that mixes scripts, such as "Depot दिल्ली".
//!
//! resvg joins the work of two fonts only where both make the same number of glyphs. A font for
//! Hindi or Thai merges letters, and often has no Latin ones, so each script is set on its own.

use std::borrow::Cow;

use resvg::usvg;

use super::ExportError;
use super::svg::parse;
use crate::scene::{Anchor, Colour, Drawing, Pos, Shape};

/// Letters that one font is likely to have together.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Script {
    /// Latin, Greek, Cyrillic, Hebrew, Arabic, figures and symbols.
    Embedded,
    /// One of the scripts of South and South-East Asia, by its block of 128 code points.
    SouthAsian(u32),
    EastAsian,
}

impl Script {
    /// `None` for a mark that belongs to the letter before it, such as a joiner or an accent.
    fn of(letter: char) -> Option<Self> {
        match u32::from(letter) {
            0x300..=0x36F | 0x200C | 0x200D | 0xFE00..=0xFE0F => None,
            code @ 0x900..=0x1CFF => Some(Self::SouthAsian(code / 128)),
            0x2E80..=0xFAFF | 0xFF00..=0xFFEF | 0x20000.. => Some(Self::EastAsian),
            _ => Some(Self::Embedded),
        }
    }
}

/// The same picture, with no text in more than one script.
pub fn set_apart(drawing: &Drawing) -> Result<Cow<'_, Drawing>, ExportError> {
    if drawing.texts().all(|text| pieces(text).len() <= 1) {
        return Ok(Cow::Borrowed(drawing));
    }
    let mut shapes = Vec::new();
    for shape in drawing.shapes() {
        shapes.extend(split(shape)?);
    }
    Ok(Cow::Owned(Drawing { layers: vec![shapes], ..*drawing }))
}

/// A text as its pieces side by side, and any other shape as it is.
fn split(shape: &Shape) -> Result<Vec<Shape>, ExportError> {
    let Shape::Text { at, anchor, text, size, colour } = shape else { return Ok(vec![shape.clone()]) };
    let pieces = pieces(text);
    if pieces.len() <= 1 {
        return Ok(vec![shape.clone()]);
    }
    let mut shapes = Vec::new();
    let mut width = 0.0;
    for piece in pieces {
        // SVG drops ordinary spaces at the ends of a text.
        let piece = piece.replace(' ', "\u{A0}");
        shapes.push(Shape::text(*at + Pos::new(width, 0.0), Anchor::Start, &piece, *size, *colour));
        width += measured_width(&piece, *size)?;
    }
    let shift = match anchor {
        Anchor::Start => 0.0,
        Anchor::Middle => -width / 2.0,
        Anchor::End => -width,
    };
    Ok(shapes.into_iter().map(|shape| shape.moved(Pos::new(shift, 0.0))).collect())
}

/// `text`, cut wherever the script changes.
fn pieces(text: &str) -> Vec<&str> {
    let mut pieces = Vec::new();
    let mut start = 0;
    let mut current = None;
    for (index, letter) in text.char_indices() {
        let Some(script) = Script::of(letter) else { continue };
        if current.is_some_and(|current| current != script) {
            pieces.push(&text[start..index]);
            start = index;
        }
        current = Some(script);
    }
    pieces.push(&text[start..]);
    pieces
}

/// How far the pen moves in writing `text`.
fn measured_width(text: &str, size: f32) -> Result<f32, ExportError> {
    // resvg lays out no text that would leave no ink, such as a space, so a bar follows it.
    let width_of = |text: String| {
        let shape = Shape::text(Pos::default(), Anchor::Start, text, size, Colour::hex(0));
        let tree = parse(&Drawing { size: Pos::new(1.0, 1.0), background: Colour::CLEAR, layers: vec![vec![shape]] })?;
        let laid_out = tree.root().children().iter().find(|node| matches!(node, usvg::Node::Text(_)));
        Ok::<f32, ExportError>(laid_out.and_then(usvg::Node::bounding_box).map_or(0.0, |bounds| bounds.width()))
    };
    if text.trim().is_empty() {
        return Ok(width_of(format!("{text}|"))? - width_of("|".to_owned())?);
    }
    width_of(text.to_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_is_cut_where_the_script_changes() {
        assert_eq!(pieces("Depot दिल्ली 2"), ["Depot ", "दिल्ली", " 2"]);
        assert_eq!(pieces("東京タワーกรุงเทพ"), ["東京タワー", "กรุงเทพ"]);
        assert_eq!(pieces("Zürich τ₀ → 5"), ["Zürich τ₀ → 5"]);
    }

    #[test]
    fn a_piece_starts_where_the_one_before_ends() {
        let shape = Shape::text(Pos::new(100.0, 0.0), Anchor::Start, "12 北京", 10.0, Colour::hex(0));
        let Shape::Text { at, text, .. } = &split(&shape).unwrap()[1] else { panic!("expected text") };
        assert_eq!(text, "北京");
        // In DejaVu Sans a figure is 0.636 em wide and a space 0.318.
        assert!((at.x - 115.9).abs() < 0.05, "{}", at.x);
        assert!((measured_width("\u{A0}", 10.0).unwrap() - 3.18).abs() < 0.05);
    }
}
