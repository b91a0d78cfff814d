//! How much like petals a solution's routes are.

use crate::model::{DEPOT, Instance, Node, Point, Solution, counted};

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
        let mut crossings = 0;
        for_each_crossing(instance, solution, |_| crossings += 1);
        Self {
            turns: routes.iter().map(|route| turns(instance, route).len()).sum(),
            crossings,
            width: routes.iter().fold(0.0, |sum, route| sum + width(places, route)) / routes.len().max(1) as f64,
        }
    }

    /// "3 turns, 12 crossings, 47° wide".
    pub fn in_words(&self) -> String {
        format!("{}, {}, {:.0}° wide", counted(self.turns, "turn"), counted(self.crossings, "crossing"), self.width)
    }

    /// The stops at which the turns are.
    pub fn turning_stops(instance: &Instance, solution: &Solution) -> Vec<Node> {
        solution.routes.iter().flat_map(|route| turns(instance, route)).collect()
    }

    pub fn crossing_places(instance: &Instance, solution: &Solution) -> Vec<Point> {
        let mut places = Vec::new();
        for_each_crossing(instance, solution, |place| places.push(place));
        places
    }
}

/// The stops that are nearer the depot than both the stop before and the stop after.
fn turns(instance: &Instance, route: &[Node]) -> Vec<Node> {
    let radius = |node: Node| instance.distance(DEPOT, node);
    let mut stops = route.to_vec();
    stops.dedup_by_key(|node| radius(*node));
    let mut turns = Vec::new();
    for &[before, stop, after] in stops.array_windows() {
        if radius(stop) < radius(before) && radius(stop) < radius(after) {
            turns.push(stop);
        }
    }
    turns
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
fn for_each_crossing(instance: &Instance, solution: &Solution, mut found: impl FnMut(Point)) {
    let places = &instance.layout().sites;
    let driven = solution.arcs().filter(|&(_, to)| to != DEPOT || !instance.rules().open);
    let mut arcs: Vec<[Point; 2]> = driven.map(|(from, to)| [places[from], places[to]]).collect();
    for ends in &mut arcs {
        ends.sort_by(|a, b| a.x.total_cmp(&b.x));
    }
    arcs.sort_by(|a, b| a[0].x.total_cmp(&b[0].x));
    for (index, arc) in arcs.iter().enumerate() {
        for other in &arcs[index + 1..] {
            if other[0].x > arc[1].x {
                break;
            }
            if separates(arc, other) && separates(other, arc) {
                found(meeting_place(arc, other));
            }
        }
    }
}

/// Positive to the left of the line through `a` and `b`, and in proportion to the distance from it.
fn side([a, b]: &[Point; 2], point: Point) -> f64 {
    (b.x - a.x) * (point.y - a.y) - (b.y - a.y) * (point.x - a.x)
}

/// Whether `ends` lie strictly on opposite sides of the line through `arc`.
fn separates(arc: &[Point; 2], ends: &[Point; 2]) -> bool {
    side(arc, ends[0]) * side(arc, ends[1]) < 0.0
}

/// Of two arcs that cross.
fn meeting_place(arc: &[Point; 2], &[start, end]: &[Point; 2]) -> Point {
    let share = side(arc, start) / (side(arc, start) - side(arc, end));
    Point::new(start.x + share * (end.x - start.x), start.y + share * (end.y - start.y))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{InstanceData, Site};

    /// A kite to the west of the depot: 1 and 3 are its wings, 2 its tip and 4 lies inside.
    fn kite(open: bool) -> Instance {
        let places = [(0.0, 0.0), (-10.0, 10.0), (-20.0, 0.0), (-10.0, -10.0), (-5.0, 1.0)];
        let mut data = InstanceData {
            sites: vec![Site::default(); 5],
            positions: Some(places.map(|(x, y)| Point::new(x, y)).to_vec()),
            ..InstanceData::default()
        };
        data.rules.open = open;
        Instance::new(data).unwrap()
    }

    fn shape(route: &[Node], open: bool) -> Shape {
        Shape::of(&kite(open), &Solution::new(vec![route.to_vec()]))
    }

    #[test]
    fn turns_and_crossings_are_where_they_happen() {
        assert_eq!(Shape::turning_stops(&kite(false), &Solution::new(vec![vec![1, 4, 2, 3]])), [4]);
        assert_eq!(Shape::crossing_places(&kite(false), &Solution::new(vec![vec![1, 3, 2]])), [Point::new(-10.0, 0.0)]);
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
