//! What the tuner reports.

use std::time::Duration;

use crate::solvers::Parameters;
use crate::study::Comparison;

/// What the tuner is doing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    /// Timing the baseline, to see how many candidates the budget allows.
    Timing,
    /// The race, counted from 1, and how many candidates are still in it.
    Racing {
        race: usize,
        field: usize,
    },
    Confirming,
    Done,
}

/// A candidate in a race.
#[derive(Clone, Debug, PartialEq)]
pub struct Leader {
    pub parameters: Parameters,
    pub runs: usize,
    pub infeasible: usize,
    /// Among those still in the race; 1 if it won every run.
    pub mean_rank: f64,
    /// Of its feasible runs on all instances.
    pub mean_cost: Option<f64>,
}

/// The tuner's state, and at the end its result.
#[derive(Clone, Debug, PartialEq)]
pub struct Standing {
    pub phase: Phase,
    /// Zero for a budget in runs.
    pub budget_left: Duration,
    pub runs: usize,
    /// Entries in all races so far.
    pub candidates: usize,
    /// The first few of the latest stage, best first.
    pub leaders: Vec<Leader>,
    /// The values that the tuner started from.
    pub baseline: Parameters,
    /// The latest race's winner. It defends its place in the next.
    pub winner: Parameters,
    /// The winner against the baseline, on seeds that no race used.
    pub confirmation: Option<Comparison>,
}

impl Standing {
    /// Whether the winner clearly beat the baseline on fresh seeds.
    pub fn is_confirmed(&self) -> bool {
        self.confirmation.is_some_and(|comparison| comparison.order().is_lt())
    }

    /// The winner, unless it lost to the baseline on fresh seeds.
    pub fn recommended(&self) -> &Parameters {
        let lost = self.confirmation.is_some_and(|comparison| comparison.test.superiority < 0.5);
        if lost { &self.baseline } else { &self.winner }
    }

    /// One plain sentence.
    pub fn verdict(&self) -> String {
        let baseline = if self.baseline.assignments().is_empty() { "the defaults" } else { "the starting values" };
        match self.confirmation {
            Some(comparison) => {
                format!("On fresh seeds, {}", lowercase_first(comparison.verdict("the winner", baseline)))
            }
            None if self.winner == self.baseline => format!("No values were found that beat {baseline}."),
            None => "The winner has not been tried on fresh seeds.".to_owned(),
        }
    }
}

fn lowercase_first(mut sentence: String) -> String {
    if let Some(first) = sentence.get_mut(..1) {
        first.make_ascii_lowercase();
    }
    sentence
}
