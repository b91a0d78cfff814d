//! The pseudo-random proportional rule (Dorigo and Gambardella 1997), by which every ant chooses.
//!
//! It is equations 3, 4, 6 and 7 of Borges and Martins, and 4, 7 and 8 of Santos and Leal.

use get_size2::GetSize;
use rand::RngExt;

use super::Role;
use crate::model::Random;
use crate::solvers::Parameters;

/// Powers stay within this factor of 1, so that a product of two, summed over any number of
/// candidates, is neither zero nor infinite.
const EXTREME: f64 = 1e140;

/// `base` to the power `exponent`: positive, finite, and the same on every machine.
#[inline]
pub fn power(base: f64, exponent: f64) -> f64 {
    let power = if exponent == 1.0 { base } else { libm::pow(base, exponent) };
    power.clamp(1.0 / EXTREME, EXTREME)
}

/// 1 / `length`, where a zero length counts as a very short one.
#[inline]
pub fn inverse(length: f64) -> f64 {
    1.0 / length.max(1e-9)
}

/// The index of the greatest weight; the first, on a tie.
#[inline]
pub fn heaviest(weights: impl Iterator<Item = f64>) -> usize {
    let mut heaviest = 0;
    let mut greatest = 0.0;
    for (index, weight) in weights.enumerate() {
        if weight > greatest {
            heaviest = index;
            greatest = weight;
        }
    }
    heaviest
}

/// The index at which a roulette stops, when each weight has a sector of its own size and `spin` is
/// from 0 to 1. A candidate's chance is thus p = weight / Σ weights.
#[inline]
fn spin_roulette(weights: &[f64], total: f64, spin: f64) -> usize {
    let mut remaining = spin * total;
    for (index, weight) in weights.iter().enumerate() {
        remaining -= weight;
        if remaining < 0.0 {
            return index;
        }
    }
    // Rounding can leave a little over.
    weights.len() - 1
}

/// How an ant weighs its candidates and picks one.
#[derive(Clone, Copy, Debug, PartialEq, GetSize)]
pub struct ChoiceRule {
    pub alpha: f64,
    pub beta: f64,
    pub q0: f64,
}

/// The outcome of a decision.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Choice {
    pub index: usize,
    /// The draw that is compared with q₀.
    pub q: f64,
    /// Where the roulette stopped, from 0 to 1; `None` when the ant exploited.
    pub spin: Option<f64>,
}

impl ChoiceRule {
    /// From the sliders. A method without q₀ always spins the roulette.
    pub fn new(parameters: &Parameters) -> Self {
        Self {
            alpha: parameters.real("alpha"),
            beta: parameters.real("beta"),
            q0: parameters.of(Role::Q0).unwrap_or(0.0),
        }
    }

    /// τ^α · η^β · cone factor.
    #[inline]
    pub fn weight(&self, tau: f64, eta: f64, cone: f64) -> f64 {
        power(tau, self.alpha) * power(eta, self.beta) * cone
    }

    /// Takes the heaviest candidate with chance q₀, and otherwise draws one in proportion to its
    /// weight. There must be at least one.
    #[inline]
    pub fn choose(&self, weights: &[f64], random: &mut Random) -> Choice {
        self.choose_with_total(weights, weights.iter().sum(), random)
    }

    /// [`choose`](Self::choose), for a caller that has added up the weights while making them.
    #[inline]
    pub(crate) fn choose_with_total(&self, weights: &[f64], total: f64, random: &mut Random) -> Choice {
        let q: f64 = random.random();
        if q < self.q0 {
            let index = heaviest(weights.iter().copied());
            Choice { index, q, spin: None }
        } else {
            let spin: f64 = random.random();
            let index = spin_roulette(weights, total, spin);
            Choice { index, q, spin: Some(spin) }
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;

    use super::*;

    #[test]
    fn extreme_inputs_give_positive_finite_weights() {
        for (alpha, beta) in [(0.0, 0.0), (1.0, 10.0), (10.0, 0.0), (10.0, 10.0)] {
            for (tau, length) in [(0.0, 0.0), (0.0, 1e12), (1e300, 0.0), (1e-300, 1e12)] {
                let weight = ChoiceRule { alpha, beta, q0: 0.0 }.weight(tau, inverse(length), 4.0);
                assert!(weight > 0.0 && (weight * 1e6).is_finite(), "{weight}");
            }
        }
    }

    #[test]
    fn the_favourite_has_q0_on_top_of_its_share() {
        // 0.4 × (1/8, 5/8, 2/8), and 0.6 more for the heaviest.
        let rule = ChoiceRule { alpha: 1.0, beta: 1.0, q0: 0.6 };
        let mut random = Random::seed_from_u64(1);
        let mut shares = [0.0; 3];
        for _ in 0..100_000 {
            shares[rule.choose(&[1.0, 5.0, 2.0], &mut random).index] += 1e-5;
        }
        for (share, expected) in shares.into_iter().zip([0.05, 0.85, 0.10]) {
            assert!(f64::abs(share - expected) < 0.004, "{share} against {expected}");
        }
    }
}
