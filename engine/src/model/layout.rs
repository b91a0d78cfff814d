//! Plane positions for any instance: given, projected from the globe, or inferred from distances.

use super::metric::EARTH_RADIUS;
use super::{DEPOT, InstanceData, Metric, Point};

/// Where a layout's positions come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LayoutKind {
    Given,
    /// Kilometres east and north of the depot.
    Projected,
    /// Multidimensional scaling of the distance matrix.
    Scaled,
}

/// Positions with equal scale on both axes and north up.
#[derive(Clone, Debug, PartialEq)]
pub struct Layout {
    pub kind: LayoutKind,
    pub sites: Vec<Point>,
    /// A target with no position of its own sits amid the stops that cover it.
    pub targets: Vec<Point>,
}

impl Layout {
    pub(super) fn of(data: &InstanceData) -> Self {
        let (kind, sites) = match &data.positions {
            None => (LayoutKind::Scaled, scale(data)),
            Some(positions) => {
                let on_globe = matches!(data.metric, Metric::Geo | Metric::GreatCircle);
                let kind = if on_globe { LayoutKind::Projected } else { LayoutKind::Given };
                (kind, positions.iter().map(|&point| project(&data.metric, positions[DEPOT], point)).collect())
            }
        };
        let targets = data.targets().iter().map(|target| match (target.position, &data.positions) {
            (Some(point), Some(positions)) => project(&data.metric, positions[DEPOT], point),
            _ => {
                let share = 1.0 / target.covered_by.len().max(1) as f64;
                let covering = target.covered_by.iter().map(|&node| sites[node]);
                covering.fold(Point::default(), |sum, at| Point::new(sum.x + share * at.x, sum.y + share * at.y))
            }
        });
        Self { kind, targets: targets.collect(), sites }
    }
}

/// The equirectangular projection centred on the depot; plane coordinates stay as they are.
fn project(metric: &Metric, depot: Point, point: Point) -> Point {
    let Some(centre) = metric.longitude_and_latitude(depot) else { return point };
    let degrees = metric.flattened(depot, point);
    let parallel = EARTH_RADIUS * libm::cos(centre.y.to_radians());
    Point::new(parallel * degrees.x.to_radians(), EARTH_RADIUS * degrees.y.to_radians())
}

#[doc(hidden)]
impl InstanceData {
    /// Where a position lies in the layout.
    pub fn place_of(&self, position: Point) -> Point {
        self.positions.as_ref().map_or(position, |positions| project(&self.metric, positions[DEPOT], position))
    }

    /// The position of a place in the layout.
    pub fn position_of(&self, place: Point) -> Point {
        let depot = self.positions.as_ref().map(|positions| positions[DEPOT]);
        let Some(centre) = depot.and_then(|depot| self.metric.longitude_and_latitude(depot)) else { return place };
        let parallel = EARTH_RADIUS * libm::cos(centre.y.to_radians());
        let longitude = (centre.x + (place.x / parallel).to_degrees() + 180.0).rem_euclid(360.0) - 180.0;
        let latitude = (centre.y + (place.y / EARTH_RADIUS).to_degrees()).clamp(-90.0, 90.0);
        let with_minutes = |degrees: f64| degrees.trunc() + 0.6 * degrees.fract();
        match self.metric {
            Metric::Geo => Point::new(with_minutes(latitude), with_minutes(longitude)),
            _ => Point::new(longitude, latitude),
        }
    }
}

/// Classical multidimensional scaling (Torgerson 1952): the two leading eigenvectors of the
/// doubly centred matrix of squared distances, by power iteration.
fn scale(data: &InstanceData) -> Vec<Point> {
    let nodes = data.sites.len();
    let squared = |from, to| ((data.distance(from, to) + data.distance(to, from)) / 2.0).powi(2) as f32;
    let squares: Vec<f32> = (0..nodes * nodes).map(|cell| squared(cell / nodes, cell % nodes)).collect();
    // On a centred vector, double centring comes down to centring the product.
    let gram_times = |vector: &[f64]| {
        let row_product = |row: &[f32]| row.iter().zip(vector).map(|(&d, v)| -0.5 * f64::from(d) * v).sum();
        centred(squares.chunks(nodes).map(row_product).collect())
    };
    let rounds = (200_000_000 / squares.len()).clamp(15, 200);

    let mut axes: Vec<(f64, Vec<f64>)> = Vec::new();
    for stride in [0.618_033_988_75, 0.414_213_562_37] {
        let mut axis = centred((1..=nodes).map(|node| (node as f64 * stride).fract()).collect());
        // Non-metric distances have negative eigenvalues, which this shift keeps from winning.
        let shift = axes.first().map_or(0.0, |(first, _)| 0.25 * first);
        for _ in 0..rounds {
            let mut next = gram_times(&axis);
            for (next, old) in next.iter_mut().zip(&axis) {
                *next += shift * old;
            }
            for (_, found) in &axes {
                let overlap = dot(&next, found);
                for (next, found) in next.iter_mut().zip(found) {
                    *next -= overlap * found;
                }
            }
            let norm = dot(&next, &next).sqrt().max(f64::MIN_POSITIVE);
            axis = next.into_iter().map(|value| value / norm).collect();
        }
        axes.push((dot(&gram_times(&axis), &axis).abs(), axis));
    }
    let coordinate = |axis: usize, node: usize| axes[axis].0.sqrt() * axes[axis].1[node];
    (0..nodes).map(|node| Point::new(coordinate(0, node), coordinate(1, node))).collect()
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn centred(mut vector: Vec<f64>) -> Vec<f64> {
    let mean = vector.iter().sum::<f64>() / vector.len() as f64;
    for value in &mut vector {
        *value -= mean;
    }
    vector
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::fixtures::two_petals;

    #[test]
    fn scaling_recovers_plane_distances() {
        let plane = two_petals();
        let matrix = (0..25).map(|cell| plane.distance(cell / 5, cell % 5)).collect();
        let layout = Layout::of(&InstanceData { positions: None, metric: Metric::Explicit(matrix), ..plane.clone() });
        assert_eq!(layout.kind, LayoutKind::Scaled);
        for (from, to) in (0..25).map(|cell| (cell / 5, cell % 5)) {
            assert!((layout.sites[from].distance_to(layout.sites[to]) - plane.distance(from, to)).abs() < 1e-3);
        }
    }

    #[test]
    fn a_place_on_the_map_leads_back_to_its_latitude_and_longitude() {
        for metric in [Metric::GreatCircle, Metric::Geo] {
            let data = InstanceData { metric, positions: Some(vec![Point::new(48.2, 16.3)]), ..two_petals() };
            let position = Point::new(47.45, -2.1);
            assert!(data.position_of(data.place_of(position)).distance_to(position) < 1e-9);
        }
    }

    #[test]
    fn projection_crosses_the_date_line() {
        let east = project(&Metric::GreatCircle, Point::new(179.5, 0.0), Point::new(-179.5, 0.0));
        assert!((east.x - 111.2).abs() < 0.1 && east.y == 0.0);
    }
}
