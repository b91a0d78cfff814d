//! The values that the tuner tries.

use rand::RngExt;

use crate::model::Random;
use crate::solvers::{Domain, Parameter, Parameters};
use crate::study::sweep::tidy;

/// A range whose ends are this many times apart is searched on a logarithmic scale.
const WIDE: f64 = 50.0;

/// The tuned parameters as a unit cube.
pub(super) struct Space(Vec<Dimension>);

struct Dimension {
    parameter: &'static Parameter,
    min: f64,
    max: f64,
}

impl Space {
    /// `None` when nothing is left to tune.
    pub fn new(parameters: &Parameters, fixed: &[String]) -> Option<Self> {
        let mut dimensions = Vec::new();
        for (parameter, _) in parameters.iter() {
            let Some((min, max)) = parameter.tuned else { continue };
            if !fixed.iter().any(|key| key == parameter.key) {
                dimensions.push(Dimension { parameter, min, max });
            }
        }
        if dimensions.is_empty() { None } else { Some(Self(dimensions)) }
    }

    /// `count` points that fill a box round `centre`, whose sides are the share `size` of each range.
    pub fn sample(&self, centre: &Parameters, size: f64, count: usize, random: &mut Random) -> Vec<Parameters> {
        // A random shift of each axis (Cranley and Patterson 1976) gives each race its own points.
        let shifts: Vec<f64> = self.0.iter().map(|_| random.random()).collect();
        let point = |index| {
            let mut point = centre.clone();
            for ((dimension, share), shift) in self.0.iter().zip(hammersley(index, count)).zip(&shifts) {
                let key = dimension.parameter.key;
                let corner = (dimension.share_of(centre.real(key)) - size / 2.0).clamp(0.0, 1.0 - size);
                point.put(dimension.parameter, dimension.value_at(corner + size * (share + shift).fract()));
            }
            point
        };
        (0..count).map(point).collect()
    }
}

impl Dimension {
    fn is_logarithmic(&self) -> bool {
        self.min > 0.0 && self.max >= WIDE * self.min
    }

    fn value_at(&self, share: f64) -> f64 {
        let value = match self.parameter.domain {
            _ if self.is_logarithmic() => self.min * libm::pow(self.max / self.min, share),
            Domain::Real { .. } => self.min + share * (self.max - self.min),
            // Whole values, the two ends included, get equal shares.
            _ => (self.min + share * (self.max - self.min + 1.0)).floor(),
        };
        tidy(self.parameter, value.min(self.max))
    }

    fn share_of(&self, value: f64) -> f64 {
        if self.is_logarithmic() {
            libm::log(value.max(self.min) / self.min) / libm::log(self.max / self.min)
        } else {
            (value - self.min) / (self.max - self.min).max(f64::MIN_POSITIVE)
        }
    }
}

/// The coordinates of one of `count` Hammersley points (Wong et al. 1997): its index over the
/// count, and then the index's digits mirrored about the point in each prime base.
fn hammersley(index: usize, count: usize) -> impl Iterator<Item = f64> {
    let primes = (2_usize..).filter(|&number| (2..number).all(|factor| number % factor != 0));
    let mirrored = move |base: usize| {
        let mut rest = index;
        let mut unit = 1.0;
        let mut sum = 0.0;
        while rest > 0 {
            unit /= base as f64;
            sum += unit * (rest % base) as f64;
            rest /= base;
        }
        sum
    };
    std::iter::once(index as f64 / count as f64).chain(primes.map(mirrored))
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;

    use super::*;
    use crate::solvers::aco::ACO_FA;

    #[test]
    fn hammersley_points_mirror_their_digits() {
        // 6 is 110 in base 2, 20 in base 3 and 11 in base 5.
        let expected = [6.0 / 8.0, 3.0 / 8.0, 2.0 / 9.0, 6.0 / 25.0];
        assert!(hammersley(6, 8).zip(expected).all(|(found, expected)| (found - expected).abs() < 1e-12));
    }

    #[test]
    fn samples_fill_the_tuned_ranges_and_leave_the_rest_alone() {
        let defaults = ACO_FA.defaults();
        let space = Space::new(&defaults, &["rho".to_owned()]).unwrap();
        let points = space.sample(&defaults, 1.0, 64, &mut Random::seed_from_u64(1));
        for parameter in ACO_FA.parameters {
            let values = || points.iter().map(|point| point.real(parameter.key));
            let least = values().fold(f64::MAX, f64::min);
            let most = values().fold(0.0, f64::max);
            match parameter.tuned.filter(|_| parameter.key != "rho") {
                Some((min, max)) => assert!(min <= least && most <= max && most - least > 0.8 * (max - min)),
                None => assert_eq!((least, most), (parameter.default, parameter.default)),
            }
        }
    }
}
