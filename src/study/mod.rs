//! Many runs: batches, their statistics, sweeps and the tuner.
//!
//! Whatever runs solvers is `async`, takes [`Workers`] and reports through a callback. All else is a
//! pure function of the results so far, so a view can draw a study while it fills in.
//!
//! Read `trial`, which is one run, and `batch`, which makes many or ends in an `error`. `sweep` and `tuner` look for
//! good parameters, which a `preset` keeps.
//!
//! The statistics come in three steps:
//! - What is known of runs: `observation`, `shape`, `measure`, `distribution`, `summary` and `convergence`.
//! - Two sets of runs: `rank_test`, `comparison` and `shape_comparison`, in shared `wording`.
//! - A whole study's `findings`: each `pair`, with `bootstrap` and `holm`; and `across` instances, each an `average`,
//!   with `signed_rank` and `friedman`.
//!
//! `report` writes the findings out, with the help of `table` and `latex`.

mod across;
mod average;
mod batch;
mod bootstrap;
mod comparison;
mod convergence;
mod distribution;
mod findings;

use crate::solvers::MethodError;

#[cfg(test)]
pub mod fixtures;
mod friedman;
mod holm;
mod latex;
mod measure;
mod observation;
mod pair;
mod preset;
mod rank_test;
mod report;
mod shape;
mod shape_comparison;
mod signed_rank;
mod summary;
mod sweep;
mod table;
mod trial;
mod tuner;
mod wording;

pub use batch::{Batch, Results, Workers};
pub use comparison::Comparison;
pub use convergence::{Band, Clock, median_convergence};
pub use distribution::{Distribution, mean};
pub use findings::{Findings, RunFigures, Section, Series};
pub use measure::Measure;
pub use observation::{Attained, Observation};
pub use preset::Preset;
pub use rank_test::RankTest;
pub use shape::Shape;
pub use shape_comparison::{ShapeComparison, ShapeTest};
pub use summary::Summary;
pub use sweep::{Axis, Sweep};
pub use table::{Format, Table};
pub use trial::{Improvement, Trial, affordable_shape};
pub use tuner::{Budget, Leader, Phase, Standing, Tuning};

/// Why a study stopped short.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum StudyError {
    #[error(transparent)]
    Method(#[from] MethodError),
    #[error("{solver} failed on seed {seed}: {message}")]
    Panic { solver: &'static str, seed: u64, message: String },
    #[error("there is nothing to tune: it takes an instance, and a solver with a tunable parameter that is not fixed")]
    NothingToTune,
    #[error("the budget is too short to compare any values; raise it, or limit each run's iterations or time")]
    BudgetTooShort,
    #[error("the budget is too small to compare any values; it takes at least {fewest} runs")]
    TooFewRuns { fewest: usize },
}
