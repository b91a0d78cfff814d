//! How a command ends, which decides the exit code.

/// How a command that ran to its end turned out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    Done = 0,
    /// No feasible solution was found, or the checked one is infeasible.
    Infeasible = 1,
}

/// Any error is bad arguments or bad input: it is printed, and the exit code is 2.
pub type Result<T = Exit> = std::result::Result<T, Box<dyn std::error::Error + Send + Sync>>;
