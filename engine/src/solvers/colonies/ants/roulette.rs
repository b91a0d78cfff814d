//! The choice of a route's first stop on a huge instance.
//!
//! Every unserved customer is a candidate at the depot, and its weight there stays the same for a
//! whole walk. So the weights are put in a tree once, and a choice takes logarithmic time.

use get_size2::GetSize;
use rand::RngExt;

use crate::model::{Node, Random};
use crate::solvers::choice::{Choice, ChoiceRule};

/// The total and the greatest of some weights.
#[derive(Clone, Copy, Debug, Default, GetSize)]
struct Sector {
    total: f64,
    heaviest: f64,
}

const WHOLE: usize = 1;

/// Sector k is made of the sectors 2k and 2k + 1. The second half of them are single nodes.
#[derive(Clone, Debug, GetSize)]
pub struct Roulette {
    sectors: Vec<Sector>,
}

impl Roulette {
    /// Each candidate comes with its weight, which is positive.
    pub fn new(nodes: usize, candidates: impl Iterator<Item = (Node, f64)>) -> Self {
        let singles = nodes.next_power_of_two();
        let mut roulette = Self { sectors: vec![Sector::default(); 2 * singles] };
        for (node, weight) in candidates {
            roulette.sectors[singles + node] = Sector { total: weight, heaviest: weight };
        }
        for sector in (WHOLE..singles).rev() {
            roulette.add_up(sector);
        }
        roulette
    }

    fn first_single(&self) -> usize {
        self.sectors.len() / 2
    }

    fn add_up(&mut self, sector: usize) {
        let left = self.sectors[2 * sector];
        let right = self.sectors[2 * sector + 1];
        self.sectors[sector] = Sector { total: left.total + right.total, heaviest: left.heaviest.max(right.heaviest) };
    }

    pub fn remove(&mut self, node: Node) {
        let mut sector = self.first_single() + node;
        self.sectors[sector] = Sector::default();
        while sector > WHOLE {
            sector /= 2;
            self.add_up(sector);
        }
    }

    /// As [`ChoiceRule::choose`] among the candidates by rising number, with the same draws. The choice's
    /// index is the node. `None` if no candidate is left.
    pub fn choose(&self, rule: ChoiceRule, random: &mut Random) -> Option<Choice> {
        if self.sectors[WHOLE].total == 0.0 {
            return None;
        }
        let q: f64 = random.random();
        if q < rule.q0 {
            let index = self.descend(|left, right| right.heaviest > left.heaviest);
            return Some(Choice { index, q, spin: None });
        }
        let spin: f64 = random.random();
        let mut remaining = spin * self.sectors[WHOLE].total;
        let index = self.descend(|left, right| {
            // Rounding must not lead into an empty sector.
            let passes_the_left = remaining >= left.total && right.total > 0.0;
            if passes_the_left {
                remaining -= left.total;
            }
            passes_the_left
        });
        Some(Choice { index, q, spin: Some(spin) })
    }

    /// Goes down from the whole to one node, taking one half of each sector.
    fn descend(&self, mut goes_right: impl FnMut(Sector, Sector) -> bool) -> Node {
        let mut sector = WHOLE;
        while sector < self.first_single() {
            let left = 2 * sector;
            sector = left + usize::from(goes_right(self.sectors[left], self.sectors[left + 1]));
        }
        sector - self.first_single()
    }
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;

    use super::*;

    #[test]
    fn the_tree_chooses_as_the_rule_does_until_nobody_is_left() {
        let rule = ChoiceRule { alpha: 1.0, beta: 1.0, q0: 0.4 };
        for seed in 0..50 {
            let mut random = Random::seed_from_u64(seed);
            let mut nodes: Vec<Node> = (1..100).filter(|_| random.random_bool(0.8)).collect();
            // Few different weights, so that the heaviest is often tied.
            let mut weights: Vec<f64> = nodes.iter().map(|_| 0.1_f64.powi(random.random_range(0..4))).collect();
            let mut roulette = Roulette::new(100, nodes.iter().copied().zip(weights.iter().copied()));
            while !nodes.is_empty() {
                let by_tree = roulette.choose(rule, &mut random.clone());
                let by_rule = rule.choose(&weights, &mut random);
                let node = nodes.remove(by_rule.index);
                assert_eq!(by_tree, Some(Choice { index: node, ..by_rule }));
                weights.remove(by_rule.index);
                roulette.remove(node);
            }
            assert_eq!(roulette.choose(rule, &mut random), None);
        }
    }
}
