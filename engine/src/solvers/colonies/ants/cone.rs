//! The cone of ACO-FA (Borges and Martins, equations 5 and 9–12). It leads an ant away from the
//! depot while its vehicle is less than half full, and back from then on.
//!
//! Two things are ours: its strength, and a cone that fades with the angle in place of the paper's wedge.

use get_size2::GetSize;

use crate::model::{DEPOT, Instance, Node};
use crate::solvers::choice::power;
use crate::solvers::{Parameter, Parameters, Role};

/// Where one customer lies, seen from another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, GetSize)]
pub enum Side {
    /// In neither neighbourhood.
    Outside,
    /// In the cone and nearer the depot: VI(r).
    Inner,
    /// In the cone and farther from the depot: VE(r).
    Outer,
}

/// The cone's opening, and how much it favours a customer inside it.
#[derive(Clone, Copy, Debug, PartialEq, GetSize)]
pub struct Cone {
    /// Half the opening, in degrees.
    pub theta: f64,
    /// The power to which its factor is raised: 0 is no cone, and 1 is the paper's.
    pub strength: f64,
    /// Whether it has no edge, and its factor falls as the angle grows.
    pub fades: bool,
    /// C_e, the factor of an outer neighbour, with the vehicle empty and half full.
    pub outer: (f64, f64),
    /// C_i, the factor of an inner neighbour, with the vehicle half full and full.
    pub inner: (f64, f64),
}

pub const STRENGTH: Parameter = Parameter::real("strength", "cone strength", 0.0, 5.0, 1.0)
    .role(Role::ConeStrength)
    .help("The power of the cone's factor in a weight: 0 is no cone, 1 is the paper's, and more exaggerates it.")
    .live();

pub(crate) const SHAPE: Parameter = Parameter::choice("cone", "cone", || vec!["wedge", "fading"])
    .role(Role::ConeForm)
    .help("The paper's wedge of ±θ, or a cone with no edge, whose factor is halved at θ.")
    .live();
pub(crate) const FADING: f64 = 1.0;

/// The four factors, with the paper's values as their defaults.
pub const FACTORS: [Parameter; 4] = [
    factor("outer_empty", "outward, empty", 4.0).help("The cone's factor for going outward with an empty vehicle."),
    factor("outer_half", "outward, half full", 1.0).help("The cone's factor for going outward when half full."),
    factor("inner_half", "inward, half full", 1.0)
        .help("The cone's factor for turning inward when just over half full."),
    factor("inner_full", "inward, full", 4.0).help("The cone's factor for turning inward with a full vehicle."),
];

const fn factor(key: &'static str, symbol: &'static str, default: f64) -> Parameter {
    Parameter::real(key, symbol, 0.01, 100.0, default).role(Role::ConeForm).live().tuned(0.5, 50.0)
}

impl Cone {
    /// From `theta`, [`STRENGTH`] and the [`FACTORS`], and [`SHAPE`] where the solver has it.
    pub fn new(parameters: &Parameters) -> Self {
        // A solver that declares only θ has the paper's cone.
        let value = |parameter: Parameter| parameters.get(parameter.key).unwrap_or(parameter.default);
        let [empty, outer_half, inner_half, full] = FACTORS.map(value);
        Self {
            theta: parameters.real("theta"),
            strength: value(STRENGTH),
            fades: parameters.get(SHAPE.key) == Some(FADING),
            outer: (empty, outer_half),
            inner: (inner_half, full),
        }
    }

    /// The cone of a solver that has one, unless it is switched off.
    pub fn in_force(parameters: &Parameters) -> Option<Self> {
        parameters.of(Role::Theta)?;
        Some(Self::new(parameters)).filter(Self::is_on)
    }

    /// Whether it is the paper's at strength 1.
    pub fn has_the_papers_form(&self) -> bool {
        let [empty, outer_half, inner_half, full] = FACTORS.map(|factor| factor.default);
        !self.fades && self.outer == (empty, outer_half) && self.inner == (inner_half, full)
    }

    pub(crate) fn is_on(&self) -> bool {
        self.theta > 0.0 && self.strength > 0.0
    }

    /// The whole factor of the arc from `r` to `s`.
    pub fn on_arc(&self, polar: &Polar, r: Node, s: Node, c: f64) -> f64 {
        self.factor(self.side(polar, r, s), c) * self.fade(polar, r, s)
    }

    /// A fading cone has everyone on one side or the other.
    pub fn side(&self, polar: &Polar, r: Node, s: Node) -> Side {
        let reach = if self.fades && self.is_on() { f64::INFINITY } else { self.theta };
        polar.side(r, s, reach)
    }

    /// V_i · V_e, for a vehicle that is full to the share `c`. By equation 9, V_i is C_i(c) in VI(r),
    /// and by equation 10, V_e is C_e(c) in VE(r). Each is 1 elsewhere, and nobody is in both.
    pub fn factor(&self, side: Side, c: f64) -> f64 {
        let papers_factor = match side {
            Side::Inner => self.c_i(c),
            Side::Outer => self.c_e(c),
            Side::Outside => 1.0,
        };
        if papers_factor == 1.0 { 1.0 } else { power(papers_factor, self.strength) }
    }

    /// What a fading cone leaves of the factor: 1 / (1 + angle / θ). A wedge leaves all of it.
    pub(crate) fn fade(&self, polar: &Polar, r: Node, s: Node) -> f64 {
        match polar.degrees_apart(r, s) {
            Some(angle) if self.fades && self.is_on() => power(1.0 / (1.0 + angle / self.theta), self.strength),
            _ => 1.0,
        }
    }

    /// Equation 11: C_i(c) = −2 + 6c if c > ½, and otherwise 1. The paper has `half` = 1 and `full` = 4.
    fn c_i(&self, c: f64) -> f64 {
        let (half, full) = self.inner;
        let intercept = 2.0 * half - full;
        let slope = 2.0 * (full - half);
        if c > 0.5 { intercept + slope * c } else { 1.0 }
    }

    /// Equation 12: C_e(c) = 4 − 6c if c ≤ ½, and otherwise 1. The paper has `empty` = 4 and `half` = 1.
    fn c_e(&self, c: f64) -> f64 {
        let (empty, half) = self.outer;
        let slope = 2.0 * (half - empty);
        if c <= 0.5 { empty + slope * c } else { 1.0 }
    }
}

/// Every node's distance and direction from the depot.
#[derive(Clone, Debug, GetSize)]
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

    /// The degrees between two nodes, from 0 to 180. The depot has no direction.
    #[inline]
    pub(crate) fn degrees_apart(&self, r: Node, s: Node) -> Option<f64> {
        let apart = (self.angle[r]? - self.angle[s]?).abs();
        Some(apart.min(360.0 - apart))
    }

    /// Equation 5: `s` is in VI(r) if it lies within θ of `r`'s direction and nearer the depot, and in
    /// VE(r) if it lies within θ and farther out. The depot has no cone, and is in none.
    pub fn side(&self, r: Node, s: Node, theta: f64) -> Side {
        let in_cone = self.degrees_apart(r, s).is_some_and(|apart| apart < theta);
        if in_cone && self.radius[s] < self.radius[r] {
            Side::Inner
        } else if in_cone && self.radius[s] > self.radius[r] {
            Side::Outer
        } else {
            Side::Outside
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Side::*;
    use super::*;
    use crate::model::{InstanceData, Point, Site};

    const PAPERS: Cone = Cone { theta: 10.0, strength: 1.0, fades: false, outer: (4.0, 1.0), inner: (1.0, 4.0) };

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
        let cone = PAPERS;
        let shares = [0.0, 0.25, 0.5, 0.75, 1.0];
        assert_eq!(shares.map(|c| cone.factor(Inner, c)), [1.0, 1.0, 1.0, 2.5, 4.0]);
        assert_eq!(shares.map(|c| cone.factor(Outer, c)), [4.0, 2.5, 1.0, 1.0, 1.0]);
        assert_eq!(shares.map(|c| cone.factor(Outside, c)), [1.0; 5]);
    }

    #[test]
    fn strength_is_the_factors_power() {
        let factors = [0.0, 0.5, 1.0, 3.0].map(|strength| Cone { strength, ..PAPERS }.factor(Outer, 0.0));
        assert_eq!(factors, [1.0, 2.0, 4.0, 64.0]);
    }

    #[test]
    fn a_fading_cone_is_halved_at_theta_and_has_no_edge() {
        // From 1, the farther 2, 3 and 4 are at 0°, 45° and 180°.
        let polar = polar(&[(0.0, 0.0), (10.0, 0.0), (20.0, 0.0), (20.0, 20.0), (-20.0, 0.0)]);
        let factors = |cone: Cone| [0, 2, 3, 4].map(|s| cone.on_arc(&polar, 1, s, 0.0));
        let fading = Cone { theta: 45.0, fades: true, ..PAPERS };
        assert_eq!(factors(fading), [1.0, 4.0, 2.0, 0.8]);
        assert_eq!(factors(Cone { fades: false, ..fading }), [1.0, 4.0, 1.0, 1.0]);
        assert_eq!(factors(Cone { theta: 0.0, ..fading }), [1.0; 4]);
    }

    #[test]
    fn each_factor_holds_at_its_own_load() {
        let cone = Cone { outer: (9.0, 3.0), inner: (2.0, 6.0), ..PAPERS };
        assert_eq!([0.0, 0.5].map(|c| cone.factor(Outer, c)), [9.0, 3.0]);
        assert_eq!([0.75, 1.0].map(|c| cone.factor(Inner, c)), [4.0, 6.0]);
    }
}
