//! The weights of one decision, with the cone and without it. The ant chooses by the first kind. The second
//! tells whether the cone tipped its choice.

use get_size2::GetSize;

use crate::solvers::choice::Choice;

/// Room for a weight of each kind for every node. It is reused from decision to decision.
#[derive(Clone, Debug, Default, GetSize)]
pub(super) struct Weights {
    pub with_cone: Vec<f64>,
    pub coneless: Vec<f64>,
    /// Whether anyone will ask what the cone tipped.
    pub keeps_coneless: bool,
}

/// Of the candidates of one decision.
#[derive(Clone, Copy, Debug, Default, GetSize)]
pub(super) struct Totals {
    pub with_cone: f64,
    coneless: f64,
    heaviest_coneless: f64,
}

impl Totals {
    #[inline]
    pub(super) fn add(&mut self, with_cone: f64, coneless: f64) {
        self.with_cone += with_cone;
        self.coneless += coneless;
        if coneless > self.heaviest_coneless {
            self.heaviest_coneless = coneless;
        }
    }
}

impl Weights {
    pub(super) fn resize(&mut self, nodes: usize) {
        self.with_cone.resize(nodes, 0.0);
        self.coneless.resize(nodes, 0.0);
    }

    /// The place of each candidate's two weights.
    #[inline]
    pub(crate) fn slots(&mut self) -> impl Iterator<Item = (&mut f64, &mut f64)> {
        self.with_cone.iter_mut().zip(&mut self.coneless)
    }

    /// Whether the ant owes its choice to the cone.
    ///
    /// A greedy ant does if another candidate would have been the heaviest. At the roulette, suppose that the cone
    /// raises a candidate's chance from 20% to 50%. Then three in five of the ants that go there do so because of
    /// it. The draw q says which: it has done its work, and the roulette never saw it.
    #[inline]
    pub(crate) fn cone_tipped(&self, choice: Choice, totals: Totals, q0: f64) -> bool {
        let coneless = self.coneless[choice.index];
        if choice.spin.is_none() {
            return coneless < totals.heaviest_coneless;
        }
        let chance = self.with_cone[choice.index] / totals.with_cone;
        let coneless_chance = coneless / totals.coneless;
        let draw = (choice.q - q0) / (1.0 - q0);
        draw * chance > coneless_chance
    }
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;

    use super::*;
    use crate::model::Random;
    use crate::solvers::choice::ChoiceRule;

    fn tipped_share(with_cone: [f64; 3], coneless: [f64; 3], q0: f64) -> f64 {
        let weights = Weights { with_cone: with_cone.to_vec(), coneless: coneless.to_vec(), keeps_coneless: true };
        let mut totals = Totals::default();
        for index in 0..3 {
            totals.add(with_cone[index], coneless[index]);
        }
        let rule = ChoiceRule { alpha: 1.0, beta: 1.0, q0 };
        let mut random = Random::seed_from_u64(1);
        let tipped = (0..50_000).filter(|_| weights.cone_tipped(rule.choose(&with_cone, &mut random), totals, q0));
        tipped.count() as f64 / 50_000.0
    }

    #[test]
    fn the_tipped_share_is_the_chance_that_the_cone_moves() {
        // A factor of 4 takes the first candidate from 20% to 50%, and makes it the heaviest.
        let coneless = [2.0, 5.0, 3.0];
        let with_cone = [8.0, 5.0, 3.0];
        assert!((tipped_share(with_cone, coneless, 0.0) - 0.3).abs() < 0.01);
        assert!((tipped_share(with_cone, coneless, 0.5) - (0.5 + 0.5 * 0.3)).abs() < 0.01);
        assert_eq!(tipped_share([4.0, 5.0, 3.0], coneless, 1.0), 0.0, "the heaviest stays the same");
        assert_eq!(tipped_share(coneless, coneless, 0.5), 0.0);
    }
}
