//! A place in the plane.

/// A place in the plane, in the file's units.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    /// Straight-line distance. Unlike `hypot`, `sqrt` gives the same bits on every machine.
    #[inline]
    pub fn distance_to(self, other: Self) -> f64 {
        let dx = self.x - other.x;
        let dy = self.y - other.y;
        (dx * dx + dy * dy).sqrt()
    }

    /// The direction of `other` in degrees, anticlockwise from east, in −180..=180.
    pub fn bearing_to(self, other: Self) -> f64 {
        libm::atan2(other.y - self.y, other.x - self.x).to_degrees()
    }
}
