//! How much like petals a solution's routes are.

use crate::model::{DEPOT, Instance, Node, Point, Solution};

/// Lower is smoother, in each figure.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Shape {
    /// How often a route turns back outward after heading towards the depot.
    pub turns: usize,
    /// Pairs of arcs that cross, in one route or in two. Touching is not crossing.
    pub crossings: usize,
    /// The narrowest wedge from the depot that holds a route, in degrees; the mean over routes.
    pub width: f64,
}

impl Shape {
    /// Of routes that visit only the instance's customers.
    pub fn of(instance: &Instance, solution: &Solution) -> Self {
        let places = &instance.layout().sites;
        let routes = &solution.routes;
        let driven = solution.arcs().filter(|&(_, to)| to != DEPOT || !instance.rules().open);
        Self {
            turns: routes.iter().map(|route| turns(instance, route)).sum(),
            crossings: crossings(driven.map(|(from, to)| [places[from], places[to]]).collect()),
            width: routes.iter().fold(0.0, |sum, route| sum + width(places, route)) / routes.len().max(1) as f64,
        }
    }
}

fn turns(instance: &Instance, route: &[Node]) -> usize {
    let mut radii: Vec<_> = route.iter().map(|&node| instance.distance(DEPOT, node)).collect();
    radii.dedup();
    radii.windows(3).filter(|radii| radii[1] < radii[0] && radii[1] < radii[2]).count()
}

fn width(places: &[Point], route: &[Node]) -> f64 {
    let away = route.iter().map(|&node| places[node]).filter(|&place| place != places[DEPOT]);
    let mut bearings: Vec<_> = away.map(|place| places[DEPOT].bearing_to(place)).collect();
    bearings.sort_by(f64::total_cmp);
    let [first, .., last] = bearings[..] else { return 0.0 };
    // The wedge is all but the widest gap, which may be the one across ±180°.
    bearings.windows(2).map(|pair| 360.0 - (pair[1] - pair[0])).fold(last - first, f64::min)
}

/// Sweeps from west to east, so that only arcs that overlap in x are tested.
fn crossings(mut arcs: Vec<[Point; 2]>) -> usize {
    for ends in &mut arcs {
        ends.sort_by(|a, b| a.x.total_cmp(&b.x));
    }
    arcs.sort_by(|a, b| a[0].x.total_cmp(&b[0].x));
    let mut count = 0;
    for (index, arc) in arcs.iter().enumerate() {
        for other in &arcs[index + 1..] {
            if other[0].x > arc[1].x {
                break;
            }
            if separates(arc, other) && separates(other, arc) {
                count += 1;
            }
        }
    }
    count
}

/// Whether `ends` lie strictly on opposite sides of the line through `a` and `b`.
fn separates([a, b]: &[Point; 2], ends: &[Point; 2]) -> bool {
    let side = |point: Point| (b.x - a.x) * (point.y - a.y) - (b.y - a.y) * (point.x - a.x);
    side(ends[0]) * side(ends[1]) < 0.0
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{InstanceData, Site};

    /// A kite to the west of the depot: 1 and 3 are its wings, 2 its tip and 4 lies inside.
    fn shape(route: &[Node], open: bool) -> Shape {
        let places = [(0.0, 0.0), (-10.0, 10.0), (-20.0, 0.0), (-10.0, -10.0), (-5.0, 1.0)];
        let mut data = InstanceData {
            sites: vec![Site::default(); 5],
            positions: Some(places.map(|(x, y)| Point::new(x, y)).to_vec()),
            ..InstanceData::default()
        };
        data.rules.open = open;
        Shape::of(&Instance::new(data).unwrap(), &Solution::new(vec![route.to_vec()]))
    }

    #[test]
    fn a_petal_across_180_degrees_is_smooth() {
        assert_eq!(shape(&[1, 2, 3], false), Shape { turns: 0, crossings: 0, width: 90.0 });
        assert_eq!(shape(&[], false), Shape::default());
    }

    #[test]
    fn turns_and_crossings_are_counted() {
        assert_eq!(shape(&[1, 4, 2, 3], false).turns, 1);
        // The way home from the tip crosses the arc between the wings.
        assert_eq!([false, true].map(|open| shape(&[1, 3, 2], open).crossings), [1, 0]);
    }
}
