//! The few shapes that every picture is made of, in pixels from the top left.

use std::ops::{Add, Mul, Sub};

use super::Style;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Pos {
    pub x: f32,
    pub y: f32,
}

impl Pos {
    pub const fn new(x: f32, y: f32) -> Self {
        Self { x, y }
    }

    /// The point at `radius` and `degrees` anticlockwise from east, as seen on screen.
    pub fn polar(radius: f32, degrees: f32) -> Self {
        let (sin, cos) = degrees.to_radians().sin_cos();
        Self::new(radius * cos, -radius * sin)
    }

    pub fn length(self) -> f32 {
        (self.x * self.x + self.y * self.y).sqrt()
    }

    pub fn lerp(self, other: Self, share: f32) -> Self {
        self + (other - self) * share
    }

    /// The distance to the segment from `a` to `b`.
    pub fn distance_to_segment(self, a: Self, b: Self) -> f32 {
        let along = b - a;
        let to_self = self - a;
        let share = (to_self.x * along.x + to_self.y * along.y) / along.length().powi(2).max(f32::EPSILON);
        (a.lerp(b, share.clamp(0.0, 1.0)) - self).length()
    }
}

impl Add for Pos {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Pos {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f32> for Pos {
    type Output = Self;

    fn mul(self, factor: f32) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

/// sRGB with straight alpha.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Colour(pub [u8; 4]);

impl Colour {
    pub const CLEAR: Self = Self([0; 4]);

    pub const fn hex(rgb: u32) -> Self {
        let [_, red, green, blue] = rgb.to_be_bytes();
        Self([red, green, blue, 255])
    }

    /// The same colour with its opacity multiplied by `opacity`.
    pub fn faded(self, opacity: f32) -> Self {
        let [red, green, blue, alpha] = self.0;
        Self([red, green, blue, (f32::from(alpha) * opacity) as u8])
    }

    pub fn mix(self, other: Self, share: f32) -> Self {
        Self(std::array::from_fn(|i| {
            (f32::from(self.0[i]) * (1.0 - share) + f32::from(other.0[i]) * share).round() as u8
        }))
    }

    pub fn stroke(self, width: f32) -> Stroke {
        Stroke { width, colour: self }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stroke {
    pub width: f32,
    pub colour: Colour,
}

impl Stroke {
    pub const NONE: Self = Self { width: 0.0, colour: Colour::CLEAR };
}

/// Which part of a line of text sits at its position. It is always centred vertically.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Anchor {
    Start,
    Middle,
    End,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    Segment([Pos; 2], Stroke),
    Line(Vec<Pos>, Stroke),
    Dashed(Vec<Pos>, Stroke),
    /// Any outline, even one that crosses itself.
    Area(Vec<Pos>, Colour),
    Convex(Vec<Pos>, Colour, Stroke),
    Circle {
        centre: Pos,
        radius: f32,
        fill: Colour,
        stroke: Stroke,
    },
    /// From its top left to its bottom right, with sharp edges.
    Rect([Pos; 2], Colour),
    /// Many tiny squares of one side and colour.
    Specks {
        centres: Vec<Pos>,
        side: f32,
        colour: Colour,
    },
    Text {
        at: Pos,
        anchor: Anchor,
        text: String,
        size: f32,
        colour: Colour,
    },
}

impl Shape {
    pub fn dot(centre: Pos, radius: f32, fill: Colour) -> Self {
        Self::Circle { centre, radius, fill, stroke: Stroke::NONE }
    }

    pub fn ring(centre: Pos, radius: f32, stroke: Stroke) -> Self {
        Self::Circle { centre, radius, fill: Colour::CLEAR, stroke }
    }

    pub fn text(at: Pos, anchor: Anchor, text: impl Into<String>, size: f32, colour: Colour) -> Self {
        Self::Text { at, anchor, text: text.into(), size, colour }
    }

    pub fn moved(mut self, by: Pos) -> Self {
        let points: &mut [Pos] = match &mut self {
            Self::Segment(points, _) | Self::Rect(points, _) => points,
            Self::Line(points, _) | Self::Dashed(points, _) | Self::Area(points, _) | Self::Convex(points, ..) => {
                points
            }
            Self::Specks { centres, .. } => centres,
            Self::Circle { centre: at, .. } | Self::Text { at, .. } => std::slice::from_mut(at),
        };
        for point in points {
            *point = *point + by;
        }
        self
    }

    /// A regular polygon whose first corner points at `degrees`.
    pub fn regular(corners: u8, centre: Pos, radius: f32, degrees: f32, fill: Colour, stroke: Stroke) -> Self {
        let corner = |index| centre + Pos::polar(radius, degrees - 360.0 * f32::from(index) / f32::from(corners));
        Self::Convex((0..corners).map(corner).collect(), fill, stroke)
    }

    /// A triangle at `centre` that points along `direction`.
    pub fn arrowhead(centre: Pos, direction: Pos, size: f32, fill: Colour) -> Self {
        let ahead = direction * (size / direction.length().max(f32::EPSILON));
        let side = Pos::new(-ahead.y, ahead.x) * 0.7;
        Self::Convex(vec![centre + ahead, centre - ahead * 0.8 + side, centre - ahead * 0.8 - side], fill, Stroke::NONE)
    }
}

/// Points along a circle, from one angle to another in degrees.
pub(super) fn arc(centre: Pos, radius: f32, from: f32, to: f32) -> Vec<Pos> {
    let pieces = ((to - from).abs() / if radius < 40.0 { 12.0 } else { 3.0 }).ceil().max(1.0);
    (0..=pieces as usize).map(|piece| centre + Pos::polar(radius, from + (to - from) * piece as f32 / pieces)).collect()
}

/// About how wide `text` is in DejaVu Sans.
pub(super) fn text_width(text: &str, size: f32) -> f32 {
    let em = |letter: char| match letter {
        'i' | 'j' | 'l' | ' ' | '.' | ',' | ':' | 'I' => 0.31,
        'f' | 't' | 'r' | '-' | '(' | ')' => 0.39,
        'm' | 'w' | 'M' | 'W' | '%' | '=' => 0.9,
        // Chinese, Japanese and Korean letters are square.
        '\u{2E80}'..='\u{D7FF}' | '\u{F900}'..='\u{FAFF}' | '\u{FF01}'..='\u{FF60}' | '\u{20000}'.. => 1.0,
        _ => 0.64,
    };
    size * text.chars().map(em).sum::<f32>()
}

/// A picture. Its layers go from back to front; the window keeps the mesh of each layer that
/// hasn't changed since the last frame.
#[derive(Clone, Debug, PartialEq)]
pub struct Drawing {
    pub size: Pos,
    pub background: Colour,
    pub layers: Vec<Vec<Shape>>,
}

impl Drawing {
    /// The drawings in a row, as one.
    pub fn side_by_side(drawings: impl IntoIterator<Item = Self>) -> Option<Self> {
        drawings.into_iter().reduce(|mut row, next| {
            let offset = Pos::new(row.size.x, 0.0);
            let moved = |layer: Vec<Shape>| layer.into_iter().map(|shape| shape.moved(offset)).collect();
            row.layers.extend(next.layers.into_iter().map(moved));
            Self { size: Pos::new(offset.x + next.size.x, row.size.y.max(next.size.y)), ..row }
        })
    }

    /// With a line of text at the top left.
    pub fn captioned(mut self, caption: String, ink: Colour) -> Self {
        self.layers.push(vec![Shape::text(Pos::new(8.0, 12.0), Anchor::Start, caption, 14.0, ink)]);
        self
    }

    /// The room that [`under`](Self::under) adds for so many lines.
    pub fn heading_height(lines: usize) -> f32 {
        6.0 + 20.0 * lines as f32
    }

    /// Moved down, to lie under these lines of text.
    pub fn under(mut self, lines: &[String], ink: Colour) -> Self {
        let offset = Pos::new(0.0, Self::heading_height(lines.len()));
        let moved = |layer: Vec<Shape>| layer.into_iter().map(|shape| shape.moved(offset)).collect();
        self.layers = self.layers.into_iter().map(moved).collect();
        let mut heading = vec![Shape::Rect([Pos::default(), Pos::new(self.size.x, offset.y)], self.background)];
        for (row, line) in lines.iter().enumerate() {
            let size = if row == 0 { 15.0 } else { Style::TEXT };
            heading.push(Shape::text(Pos::new(8.0, 8.0 + Self::heading_height(row)), Anchor::Start, line, size, ink));
        }
        self.layers.push(heading);
        Self { size: self.size + offset, ..self }
    }

    pub fn shapes(&self) -> impl Iterator<Item = &Shape> {
        self.layers.iter().flatten()
    }

    /// Every piece of text in it.
    pub fn texts(&self) -> impl Iterator<Item = &str> {
        self.shapes().filter_map(|shape| match shape {
            Shape::Text { text, .. } => Some(text.as_str()),
            _ => None,
        })
    }
}
