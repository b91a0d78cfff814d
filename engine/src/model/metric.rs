//! How distances follow from a file, and how they are rounded.

#![warn(missing_docs)]

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use strum::{EnumMessage, EnumString, IntoStaticStr, VariantArray};

use super::{Node, Point};

/// Mean radius of the Earth, in kilometres.
pub(super) const EARTH_RADIUS: f64 = 6371.0088;

/// The source of distances.
#[derive(Clone, Debug, Default)]
pub enum Metric {
    /// Straight lines between the positions.
    #[default]
    Euclidean,
    /// TSPLIB's pseudo-Euclidean `ATT` (Reinelt 1991).
    Att,
    /// TSPLIB's `GEO`: x is latitude and y longitude, both as degrees.minutes.
    Geo,
    /// Kilometres on the sphere: x is longitude and y latitude, in decimal degrees.
    GreatCircle,
    /// A full matrix, row by row. It may be asymmetric; its diagonal is ignored.
    Explicit(Arc<[f64]>),
}

/// Edited instances share their matrix, and then it need not be read.
impl PartialEq for Metric {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Explicit(own), Self::Explicit(theirs)) => Arc::ptr_eq(own, theirs) || own == theirs,
            _ => std::mem::discriminant(self) == std::mem::discriminant(other),
        }
    }
}

impl Metric {
    /// Degrees east and north of `depot`, or a plane's own coordinates. What is straight here is straight on the map.
    pub(super) fn flattened(&self, depot: Point, point: Point) -> Point {
        let (Some(depot), Some(point)) = (self.longitude_and_latitude(depot), self.longitude_and_latitude(point))
        else {
            return point;
        };
        Point::new((point.x - depot.x + 180.0).rem_euclid(360.0) - 180.0, point.y - depot.y)
    }

    /// In decimal degrees, if it is on the globe.
    pub(super) fn longitude_and_latitude(&self, point: Point) -> Option<Point> {
        match self {
            Self::GreatCircle => Some(point),
            Self::Geo => Some(Point::new(geo_degrees(point.y), geo_degrees(point.x))),
            _ => None,
        }
    }

    #[doc(hidden)]
    pub fn name(&self) -> &'static str {
        match self {
            Self::Euclidean => "Euclidean",
            Self::Att => "pseudo-Euclidean (ATT)",
            Self::Geo => "geographical (GEO)",
            Self::GreatCircle => "great-circle kilometres",
            Self::Explicit(_) => "explicit matrix",
        }
    }

    #[inline]
    pub(super) fn between(&self, positions: &[Point], nodes: usize, from: Node, to: Node) -> f64 {
        match self {
            Self::Explicit(matrix) => matrix[from * nodes + to],
            _ => self.between_points(positions[from], positions[to]),
        }
    }

    /// The unrounded distance between two positions. A matrix says nothing about positions,
    /// so there it is the straight line.
    #[inline]
    #[doc(hidden)]
    pub fn between_points(&self, a: Point, b: Point) -> f64 {
        match self {
            Self::Euclidean | Self::Explicit(_) => a.distance_to(b),
            Self::Att => (((a.x - b.x).powi(2) + (a.y - b.y).powi(2)) / 10.0).sqrt().ceil(),
            Self::Geo => geo(a, b),
            Self::GreatCircle => haversine(a, b),
        }
    }

    /// A position in a space whose straight lines bound the distances: see [`at_least`](Self::at_least).
    pub(crate) fn in_space(&self, point: Point) -> [f64; 3] {
        match self {
            Self::Euclidean | Self::Att | Self::Explicit(_) => [point.x, point.y, 0.0],
            Self::Geo => on_globe(geo_radians(point.x), geo_radians(point.y)),
            Self::GreatCircle => on_globe(point.y.to_radians(), point.x.to_radians()),
        }
    }

    /// No unrounded distance is less than this, if the square of the straight line between its
    /// ends [`in_space`](Self::in_space) is at least `squares`.
    #[inline]
    #[doc(hidden)]
    pub fn at_least(&self, squares: f64) -> f64 {
        match self {
            Self::Euclidean => squares.sqrt(),
            Self::Att => (squares / 10.0).sqrt(),
            // A chord is shorter than its arc. A metre is taken off for rounding error.
            Self::Geo | Self::GreatCircle => (squares.sqrt() - 1e-3).max(0.0),
            Self::Explicit(_) => 0.0,
        }
    }

    pub(super) fn restricted_to(&self, nodes: usize, kept: &[Node]) -> Self {
        let Self::Explicit(matrix) = self else { return self.clone() };
        let row = |&from: &Node| kept.iter().map(move |&to| matrix[from * nodes + to]);
        Self::Explicit(kept.iter().flat_map(row).collect())
    }
}

/// Decimal degrees from TSPLIB's degrees.minutes.
pub fn geo_degrees(value: f64) -> f64 {
    value.trunc() + 5.0 * value.fract() / 3.0
}

#[expect(clippy::approx_constant, reason = "TSPLIB's optima depend on its short π")]
fn geo_radians(value: f64) -> f64 {
    3.141592 * geo_degrees(value) / 180.0
}

/// Kilometres from the centre of the Earth, for angles in radians.
fn on_globe(latitude: f64, longitude: f64) -> [f64; 3] {
    let parallel = EARTH_RADIUS * libm::cos(latitude);
    [parallel * libm::cos(longitude), parallel * libm::sin(longitude), EARTH_RADIUS * libm::sin(latitude)]
}

fn geo(a: Point, b: Point) -> f64 {
    let q1 = libm::cos(geo_radians(a.y) - geo_radians(b.y));
    let q2 = libm::cos(geo_radians(a.x) - geo_radians(b.x));
    let q3 = libm::cos(geo_radians(a.x) + geo_radians(b.x));
    let cosine = 0.5 * ((1.0 + q1) * q2 - (1.0 - q1) * q3);
    (6378.388 * libm::acos(cosine.clamp(-1.0, 1.0)) + 1.0).trunc()
}

fn haversine(a: Point, b: Point) -> f64 {
    let half_versine = |degrees: f64| libm::sin(degrees.to_radians() / 2.0).powi(2);
    let cosines = libm::cos(a.y.to_radians()) * libm::cos(b.y.to_radians());
    let h = half_versine(b.y - a.y) + cosines * half_versine(b.x - a.x);
    2.0 * EARTH_RADIUS * libm::asin(h.clamp(0.0, 1.0).sqrt())
}

/// What happens to each distance before it is used.
#[derive(
    Clone,
    Copy,
    Debug,
    Default,
    PartialEq,
    Eq,
    Serialize,
    Deserialize,
    VariantArray,
    IntoStaticStr,
    EnumString,
    EnumMessage,
)]
#[strum(serialize_all = "lowercase")]
#[serde(rename_all = "lowercase")]
pub enum Rounding {
    /// Not rounded
    #[default]
    Exact,
    /// To the nearest integer
    Round,
    /// Up to an integer
    Ceil,
    /// Down to one decimal
    Trunc1,
}

impl Rounding {
    #[doc(hidden)]
    pub fn name(self) -> &'static str {
        self.into()
    }

    /// Rounds a distance, which is never negative.
    #[inline]
    #[doc(hidden)]
    pub fn apply(self, distance: f64) -> f64 {
        // The casts are floors; `f64::floor` is a library call on baseline x86-64.
        match self {
            Self::Exact => distance,
            Self::Round => (distance + 0.5) as i64 as f64,
            Self::Ceil => distance.ceil(),
            // The nudge keeps a stored 2.3, which is 2.2999…, from becoming 2.2.
            Self::Trunc1 => (distance * 10.0 + 1e-9) as i64 as f64 / 10.0,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_rounding_follows_its_name() {
        let rounded: Vec<f64> = Rounding::VARIANTS.iter().map(|rounding| rounding.apply(2.48)).collect();
        assert_eq!(rounded, [2.48, 2.0, 3.0, 2.4]);
        assert_eq!(Rounding::Round.apply(2.5), 3.0);
    }

    #[test]
    fn a_quarter_of_the_equator_is_ten_thousand_kilometres() {
        let distance = haversine(Point::new(-45.0, 0.0), Point::new(45.0, 0.0));
        assert!((distance - 10_007.56).abs() < 0.01);
    }

    #[test]
    fn att_rounds_up() {
        // √((30² + 40²) / 10) = 15.81.
        assert_eq!(Metric::Att.between_points(Point::default(), Point::new(30.0, 40.0)), 16.0);
    }
}
