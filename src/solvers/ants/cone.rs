//! The cone of ACO-FA (Borges and Martins, equations 5 and 9–12). It leads an ant away from the
//! depot while its vehicle is less than half full, and back from then on.

use crate::model::{DEPOT, Instance, Node};

/// Where one customer lies, seen from another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// In neither neighbourhood.
    Outside,
    /// In the cone and nearer the depot: VI(r).
    Inner,
    /// In the cone and farther from the depot: VE(r).
    Outer,
}

impl Side {
    /// Equations 9 and 10: V_i · V_e, for a vehicle that is full to the share `c`.
    pub fn factor(self, c: f64) -> f64 {
        match self {
            // Equation 11.
            Self::Inner if c > 0.5 => -2.0 + 6.0 * c,
            // Equation 12.
            Self::Outer if c <= 0.5 => 4.0 - 6.0 * c,
            _ => 1.0,
        }
    }
}

/// Every node's distance and direction from the depot.
#[derive(Clone, Debug)]
pub struct Polar {
    radius: Vec<f64>,
    /// In degrees; `None` at the depot's own place.
    angle: Vec<Option<f64>>,
}

impl Polar {
    pub fn new(instance: &Instance) -> Self {
        let places = &instance.layout().sites;
        let angle = |&place| (place != places[DEPOT]).then(|| places[DEPOT].bearing_to(place));
        Self {
            radius: (0..places.len()).map(|node| instance.distance(DEPOT, node)).collect(),
            angle: places.iter().map(angle).collect(),
        }
    }

    /// Equation 5, with angles that wrap round. The depot has no direction, and so no cone.
    pub fn side(&self, r: Node, s: Node, theta: f64) -> Side {
        let (Some(from), Some(to)) = (self.angle[r], self.angle[s]) else { return Side::Outside };
        let apart = (from - to).abs();
        match apart.min(360.0 - apart) < theta {
            true if self.radius[s] < self.radius[r] => Side::Inner,
            true if self.radius[s] > self.radius[r] => Side::Outer,
            _ => Side::Outside,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Side::*;
    use super::*;
    use crate::model::{InstanceData, Point, Site};

    fn polar(places: &[(f64, f64)]) -> Polar {
        let data = InstanceData {
            sites: vec![Site::default(); places.len()],
            positions: Some(places.iter().map(|&(x, y)| Point::new(x, y)).collect()),
            ..InstanceData::default()
        };
        Polar::new(&Instance::new(data).unwrap())
    }

    #[test]
    fn equation_5_splits_the_cone_at_the_customers_distance() {
        // From 1, at 0° and 10 away: 2 is at 11.3° and nearer, 3 at −14.0° and farther, 4 at 45°,
        // and 5 at 36.9° and exactly as far.
        let polar = polar(&[(0.0, 0.0), (10.0, 0.0), (5.0, 1.0), (20.0, -5.0), (9.0, 9.0), (8.0, 6.0)]);
        let sides = |theta| [0, 2, 3, 4, 5].map(|s| polar.side(1, s, theta));
        assert_eq!(sides(12.0), [Outside, Inner, Outside, Outside, Outside]);
        assert_eq!(sides(40.0), [Outside, Inner, Outer, Outside, Outside]);
        assert_eq!(sides(45.0)[3], Outside, "the cone's edge is not in it");
        assert_eq!(polar.side(0, 1, 180.0), Outside);
    }

    #[test]
    fn a_cone_crosses_180_degrees() {
        // 174.3° and −177.1° are 8.6° apart.
        let polar = polar(&[(0.0, 0.0), (-10.0, 1.0), (-20.0, -1.0)]);
        assert_eq!([polar.side(1, 2, 9.0), polar.side(2, 1, 9.0), polar.side(1, 2, 8.0)], [Outer, Inner, Outside]);
    }

    #[test]
    fn equations_11_and_12_mirror_each_other() {
        let shares = [0.0, 0.25, 0.5, 0.75, 1.0];
        assert_eq!(shares.map(|c| Inner.factor(c)), [1.0, 1.0, 1.0, 2.5, 4.0]);
        assert_eq!(shares.map(|c| Outer.factor(c)), [4.0, 2.5, 1.0, 1.0, 1.0]);
        assert_eq!(shares.map(|c| Outside.factor(c)), [1.0; 5]);
    }
}
