//! The three acceptance rules of section 4.2.2.

use std::collections::BTreeMap;

use get_size2::GetSize;
use rand::RngExt;
use strum::VariantArray;

use super::perturbation::Perturbation;
use crate::model::{Instance, Node, Random, Score, Solution};
use crate::search::Routes;
use crate::solvers::Scored;

/// An arc without its direction, the lower node first.
type Edge = (Node, Node);

#[derive(Clone, Debug, GetSize)]
pub(super) enum Acceptance {
    Better,
    Annealing {
        temperature: f64,
    },
    /// How often each edge has been penalised.
    Guided {
        penalties: BTreeMap<Edge, u32>,
    },
}

impl Acceptance {
    /// The rule with this index among the choices of `accept`, for a search from `start`.
    pub(super) fn new(rule: usize, start: &Routes, random: &mut Random) -> Self {
        match rule {
            0 => Self::Better,
            1 => Self::Annealing { temperature: first_temperature(start, random) },
            _ => Self::Guided { penalties: BTreeMap::new() },
        }
    }

    /// Whether `new` replaces `current`. Customers left out, and vehicles where they count, come
    /// before any rule.
    pub(super) fn accepts(
        &mut self,
        instance: &Instance,
        current: &Scored,
        new: &Scored,
        gamma: f64,
        lambda: f64,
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
                let p = |edge: Edge| f64::from(penalties.get(&edge).copied().unwrap_or(0));
                // h(s) = f(s) + λ·Σ p, over the edges of s.
                let h = |s: &Scored| {
                    let total: f64 = edges(&s.solution).map(p).sum();
                    raised(s.score, lambda * total)
                };
                let accepted = !h(current).beats(&h(new));
                let utility = |&(i, j): &Edge| instance.data().distance(i, j) / (1.0 + p((i, j)));
                if accepted && let Some(edge) = edges(&new.solution).max_by(|a, b| utility(a).total_cmp(&utility(b))) {
                    *penalties.entry(edge).or_default() += 1;
                }
                accepted
            }
        }
    }
}

/// The temperature at which the worst of the strongest perturbations is accepted 19 times in 20.
fn first_temperature(start: &Routes, random: &mut Random) -> f64 {
    let mut worst_rise: f64 = 0.0;
    for &perturbation in Perturbation::VARIANTS {
        let p_max = *perturbation.sizes(start).end();
        let mut shaken = start.clone();
        perturbation.apply(&mut shaken, p_max, random);
        worst_rise = worst_rise.max(shaken.cost() - start.cost());
    }
    worst_rise / libm::log(20.0 / 19.0)
}

fn raised(mut score: Score, by: f64) -> Score {
    score.cost += by;
    score
}

fn edges(solution: &Solution) -> impl Iterator<Item = Edge> {
    solution.arcs().map(|(i, j)| (i.min(j), i.max(j)))
}
