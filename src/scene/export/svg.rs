//! A drawing as SVG. The pixels of a PNG or a GIF are made from it too.

use std::fmt::{self, Write};

use resvg::usvg;

use super::fonts::Fonts;
use super::{ExportError, failed};
use crate::scene::{Anchor, Colour, Drawing, Pos, Shape, Stroke};

/// A drawing as an SVG document.
pub struct Svg<'a>(pub &'a Drawing);

impl fmt::Display for Svg<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Pos { x: width, y: height } = self.0.size;
        write!(out, r#"<svg xmlns="http://www.w3.org/2000/svg""#)?;
        write!(out, r#" width="{width}" height="{height}" viewBox="0 0 {width} {height}""#)?;
        writeln!(out, r#" font-family="DejaVu Sans, Verdana, sans-serif" stroke-linejoin="round">"#)?;
        element(out, &Shape::Rect([Pos::default(), self.0.size], self.0.background))?;
        for shape in self.0.shapes() {
            element(out, shape)?;
        }
        writeln!(out, "</svg>")
    }
}

fn element(out: &mut fmt::Formatter, shape: &Shape) -> fmt::Result {
    match shape {
        Shape::Segment(ends, stroke) => path(out, ends, "", Colour::CLEAR, *stroke)?,
        Shape::Line(points, stroke) => path(out, points, "", Colour::CLEAR, *stroke)?,
        Shape::Dashed(points, stroke) => {
            path(out, points, "", Colour::CLEAR, *stroke)?;
            write!(out, r#" stroke-dasharray="6 4""#)?;
        }
        Shape::Area(points, fill) => path(out, points, "Z", *fill, Stroke::NONE)?,
        Shape::Convex(points, fill, stroke) => path(out, points, "Z", *fill, *stroke)?,
        Shape::Rect([min, max], fill) => {
            path(out, &[*min, Pos::new(max.x, min.y), *max, Pos::new(min.x, max.y)], "Z", *fill, Stroke::NONE)?;
        }
        Shape::Circle { centre, radius, fill, stroke } => {
            write!(out, r#"<circle cx="{:.2}" cy="{:.2}" r="{radius:.2}""#, centre.x, centre.y)?;
            paint(out, *fill, *stroke)?;
        }
        Shape::Specks { centres, side, colour } => {
            write!(out, r#"<path d=""#)?;
            for at in centres {
                write!(out, "M{:.1} {:.1}h{side:.1}", at.x - side / 2.0, at.y)?;
            }
            write!(out, r#"""#)?;
            paint(out, Colour::CLEAR, colour.stroke(*side))?;
        }
        Shape::Text { at, anchor, text, size, colour } => {
            let anchor = match anchor {
                Anchor::Start => "start",
                Anchor::Middle => "middle",
                Anchor::End => "end",
            };
            write!(
                out,
                r#"<text x="{:.2}" y="{:.2}" font-size="{size:.1}" text-anchor="{anchor}""#,
                at.x,
                at.y + 0.35 * size
            )?;
            paint(out, *colour, Stroke::NONE)?;
            return writeln!(out, ">{}</text>", Text(text));
        }
    }
    writeln!(out, "/>")
}

fn path(out: &mut fmt::Formatter, points: &[Pos], end: &str, fill: Colour, stroke: Stroke) -> fmt::Result {
    write!(out, r#"<path d="M"#)?;
    for point in points {
        write!(out, " {:.2} {:.2}", point.x, point.y)?;
    }
    write!(out, r#"{end}""#)?;
    paint(out, fill, stroke)
}

fn paint(out: &mut fmt::Formatter, fill: Colour, stroke: Stroke) -> fmt::Result {
    for (property, Colour([red, green, blue, alpha])) in [("fill", fill), ("stroke", stroke.colour)] {
        match alpha {
            0 => write!(out, r#" {property}="none""#)?,
            _ => write!(out, r##" {property}="#{red:02x}{green:02x}{blue:02x}""##)?,
        }
        if (1..255).contains(&alpha) {
            write!(out, r#" {property}-opacity="{:.3}""#, f32::from(alpha) / 255.0)?;
        }
    }
    if stroke.width > 0.0 { write!(out, r#" stroke-width="{:.2}""#, stroke.width) } else { Ok(()) }
}

/// Names come from the user's file, and must stay text.
pub(super) struct Text<'a>(pub &'a str);

impl fmt::Display for Text<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        for letter in self.0.chars() {
            match letter {
                '<' => out.write_str("&lt;")?,
                '>' => out.write_str("&gt;")?,
                '&' => out.write_str("&amp;")?,
                _ if letter.is_control() || matches!(letter, '\u{FFFE}' | '\u{FFFF}') => out.write_char(' ')?,
                _ => out.write_char(letter)?,
            }
        }
        Ok(())
    }
}

/// The drawing as resvg holds it, with its text laid out.
pub(super) fn parse(drawing: &Drawing) -> Result<usvg::Tree, ExportError> {
    let resolvers = usvg::Resolvers { font: &Fonts, ..usvg::Resolvers::default() };
    usvg::Tree::from_str(&Svg(drawing).to_string(), &usvg::Options::default(), &resolvers).map_err(failed)
}
