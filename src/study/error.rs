//! What can go wrong in a study.

use crate::solvers::MethodError;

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
