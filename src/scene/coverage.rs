//! How far a stop covers, for the circles on the map and the room that they need.

use crate::model::Instance;

/// The stated radius or, where a file has only cover lists, the farthest that any stop covers.
pub fn coverage_radius(instance: &Instance) -> f64 {
    let data = instance.data();
    let layout = instance.layout();
    if let Some(radius) = data.coverage.as_ref().and_then(|coverage| coverage.radius) {
        return radius;
    }
    let mut farthest = 0.0_f64;
    for (target, place) in data.targets().iter().zip(&layout.targets) {
        for &node in &target.covered_by {
            farthest = farthest.max(place.distance_to(layout.sites[node]));
        }
    }
    farthest
}
