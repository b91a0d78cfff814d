//! The positions that a [`sketch`](super::sketch) measures between.

use crate::model::{DEPOT, Instance, Metric, Node, Rounding};

/// Adding this and taking it away again rounds a number below 2²² to a whole one.
const ROUNDER: f32 = 1.5 * (1 << 23) as f32;
/// Single precision serves for maps and vehicles of these sizes.
const EXTENTS: std::ops::Range<f64> = 1e-6..1e6;
const CAPACITIES: std::ops::Range<f64> = 1e-6..1e12;

/// The instance in single precision.
#[derive(Debug)]
pub struct Plane {
    /// From the depot.
    pub points: Vec<[f32; 2]>,
    /// [`ROUNDER`], or 0 where distances are exact.
    pub rounder: f32,
}

impl Plane {
    /// `None` unless the arcs are straight lines there and back.
    pub fn new(instance: &Instance) -> Option<Self> {
        let data = instance.data();
        let positions = data.positions.as_ref()?;
        let rounder = match data.rules.rounding {
            Rounding::Exact => 0.0,
            Rounding::Round => ROUNDER,
            Rounding::Ceil | Rounding::Trunc1 => return None,
        };
        let depot = positions[DEPOT];
        let extent = positions.iter().map(|&point| depot.distance_to(point)).fold(0.0, f64::max);
        let is_plain = data.metric == Metric::Euclidean && !data.rules.open;
        let is_in_range = EXTENTS.contains(&extent) && CAPACITIES.contains(&instance.load_limit());
        let points = positions.iter().map(|point| [(point.x - depot.x) as f32, (point.y - depot.y) as f32]);
        (is_plain && is_in_range).then(|| Self { points: points.collect(), rounder })
    }

    #[inline(always)]
    pub fn distance(&self, from: Node, to: Node) -> f32 {
        let dx = self.points[from][0] - self.points[to][0];
        let dy = self.points[from][1] - self.points[to][1];
        (dx * dx + dy * dy).sqrt() + self.rounder - self.rounder
    }
}
