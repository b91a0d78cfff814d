//! A paper's experiment, run again: our figures beside the paper's, and a verdict on each claim.
//!
//! An [`Experiment`] is a data file that names cases, entrants, tables and claims. A
//! [`Reproduction`] runs it at some [`Size`] and keeps the runs. Tables, verdicts and the plot are
//! functions of the runs so far, so the window can show them while they fill in.
//!
//! Read the file's parts first: `case`, `entrant`, `quantity`, `layout`, `claim` and `quick`.
//! `experiment` puts them together, and `shelf` lists the experiments. Then comes running: `size`, `supply` and
//! `reproduction`. Last are the results: `readings` gives the figures to `grid`, `plot` and `judge`, `maps`
//! draws routes, and `report` and `export` write them out.

mod case;
mod claim;
mod entrant;
mod experiment;
mod export;
mod grid;
mod judge;
mod layout;
mod maps;
mod plot;
mod quantity;
mod quick;
mod readings;
mod report;
mod reproduction;
mod shelf;
mod size;
mod supply;
#[cfg(test)]
mod tests;

pub use case::{Case, InstancesToml, Origin};
pub use claim::{Judgement, Verdict};
pub use experiment::{Experiment, ExperimentError};
pub use grid::Grid;
pub use reproduction::{News, Reproduction};
pub use shelf::Shelf;
pub use size::Size;
pub use supply::Supply;
