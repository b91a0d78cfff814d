//! A place in the plane.

#![warn(missing_docs)]

/// A place in the plane, in the file's units.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    /// Towards the east.
    pub x: f64,
    /// Towards the north.
    pub y: f64,
}

impl Point {
    /// The place (x, y).
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    /// Straight-line distance. Unlike `hypot`, `sqrt` gives the same bits on every machine.
    #[inline]
    #[doc(hidden)]
    pub fn distance_to(self, other: Self) -> f64 {
        let dx = self.x - other.x;
        let dy = self.y - other.y;
        (dx * dx + dy * dy).sqrt()
    }

    /// The direction of `other` in degrees, anticlockwise from east, in −180..=180.
    #[doc(hidden)]
    pub fn bearing_to(self, other: Self) -> f64 {
        libm::atan2(other.y - self.y, other.x - self.x).to_degrees()
    }
}
