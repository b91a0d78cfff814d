//! The three acceptance rules of section 4.2.2.

use std::collections::BTreeMap;

use rand::RngExt;

use super::perturbation::Perturbation;
use crate::model::{Instance, Node, Random, Score, Solution};
use crate::search::Routes;
use crate::solvers::Best;

#[derive(Clone, Debug)]
pub(super) enum Acceptance {
    Better,
    Annealing {
        temperature: f64,
    },
    /// How often each edge has been penalised.
    Guided {
        penalties: BTreeMap<(Node, Node), u32>,
    },
}

impl Acceptance {
    /// The rule with this index among the choices of `accept`, for a search from `start`.
    pub fn new(rule: usize, start: &Routes, random: &mut Random) -> Self {
        match rule {
            0 => Self::Better,
            1 => {
                // The worst of the strongest perturbations would be accepted 19 times in 20.
                let delta = Perturbation::ALL.into_iter().fold(0.0, |worst: f64, perturbation| {
                    let mut shaken = start.clone();
                    perturbation.apply(&mut shaken, *perturbation.sizes(start).end(), random);
                    worst.max(shaken.cost() - start.cost())
                });
                Self::Annealing { temperature: delta / libm::log(20.0 / 19.0) }
            }
            _ => Self::Guided { penalties: BTreeMap::new() },
        }
    }

    /// Whether `new` replaces `current`. Customers left out, and vehicles where they count, come
    /// before any rule.
    pub fn accepts(
        &mut self,
        instance: &Instance,
        (current, new): (&Best, &Best),
        (gamma, lambda): (f64, f64),
        random: &mut Random,
    ) -> bool {
        match self {
            Self::Better => new.score.beats(&current.score),
            Self::Annealing { temperature } => {
                // A rise δ is below this allowance with the chance exp(−δ / t).
                let allowance = -*temperature * libm::log(1.0 - random.random::<f64>());
                *temperature *= gamma;
                new.score.beats(&raised(current.score, allowance))
            }
            Self::Guided { penalties } => {
                let p = |edge: &(Node, Node)| f64::from(penalties.get(edge).copied().unwrap_or(0));
                let h = |s: &Best| raised(s.score, lambda * edges(&s.solution).map(|edge| p(&edge)).sum::<f64>());
                let accepted = !h(current).beats(&h(new));
                let utility = |edge: &(Node, Node)| instance.data().distance(edge.0, edge.1) / (1.0 + p(edge));
                if accepted && let Some(edge) = edges(&new.solution).max_by(|a, b| utility(a).total_cmp(&utility(b))) {
                    *penalties.entry(edge).or_default() += 1;
                }
                accepted
            }
        }
    }

    pub fn bytes(&self) -> usize {
        if let Self::Guided { penalties } = self { 64 * penalties.len() } else { 0 }
    }
}

fn raised(mut score: Score, by: f64) -> Score {
    score.cost += by;
    score
}

fn edges(solution: &Solution) -> impl Iterator<Item = (Node, Node)> {
    solution.arcs().map(|(i, j)| (i.min(j), i.max(j)))
}
