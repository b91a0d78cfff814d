//! A mistake in a formula, and where it is.

/// Why a formula was refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("at position {position}, {problem}")]
pub struct FormulaError {
    /// Counted in characters, from 1.
    pub position: usize,
    pub problem: String,
}

impl FormulaError {
    /// `index` counts from 0.
    pub(super) fn at(index: usize, problem: impl Into<String>) -> Self {
        Self { position: index + 1, problem: problem.into() }
    }
}
