//! The elitist Ant System (Dorigo, Maniezzo and Colorni 1996): the best solution so far deposits too.

use super::{Round, Scale, Update, deposit, evaporate};
use crate::solvers::choice::inverse;
use crate::solvers::colonies::ants::Trails;
use crate::solvers::trace::{Trace, UpdateKind};

#[derive(Debug)]
pub(super) struct Elitist {
    pub rho: f64,
}

impl Update for Elitist {
    fn initial_trail(&self, scale: Scale) -> f64 {
        2.0 * scale.ants as f64 * inverse(scale.length())
    }

    fn apply(&self, trails: &mut Trails, round: Round, trace: &mut Trace) {
        evaporate(trails, self.rho, trace);
        for ant in round.ants {
            deposit(trails, ant, 1.0);
        }
        let elitist_ants = round.ants.len() as f64;
        deposit(trails, round.best, elitist_ants);
        let rule = "Every ant lays 1 / L on its arcs, and the best solution so far counts for as many ants again.";
        trace.updated(UpdateKind::Deposit, 0, rule, || trails.view(""));
    }
}

#[cfg(test)]
mod tests {
    use super::super::fixture::{assert_trails, updated};
    use super::*;

    #[test]
    fn the_best_counts_for_a_second_colony() {
        let expected = [(3, 4, 0.75 + 3.0 / 240.0), (3, 0, 0.75 + 1.0 / 280.0), (1, 3, 0.75)];
        assert_trails(&updated(Elitist { rho: 0.25 }), &expected);
    }
}
