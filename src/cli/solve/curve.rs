//! `solve --curve`: a CSV file with a row for each iteration.

use std::path::{Path, PathBuf};

use crate::cli::Result;
use crate::formats;
use crate::runner::Run;
use crate::solvers::Costs;

pub struct Curve {
    path: PathBuf,
    text: String,
}

impl Curve {
    pub fn begin(path: &Path) -> Self {
        Self { path: path.to_owned(), text: "iteration,best,iteration_best,mean\n".to_owned() }
    }

    /// Adds the iteration that `run` has just completed. `best` is empty while nothing is feasible.
    pub fn record(&mut self, run: &Run, costs: Costs) {
        let feasible = run.incumbent().filter(|best| best.report.is_feasible());
        let best = feasible.map(|best| best.report.cost.to_string()).unwrap_or_default();
        self.text += &format!("{},{best},{},{}\n", run.iteration(), costs.best, costs.mean);
    }

    pub fn finish(self) -> Result<()> {
        Ok(formats::write_atomically(&self.path, self.text.as_bytes())?)
    }
}
