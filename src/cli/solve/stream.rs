//! `solve --stream`: a line of JSON for each iteration.

use std::io::{self, Write};

use crate::runner::Run;
use crate::session::watch::Line;
use crate::solvers::FULL_VIEW_NODES;

/// Each has what the one before it has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, clap::ValueEnum)]
pub enum Detail {
    /// The best routes so far
    Routes,
    /// And the iteration's ants
    Ants,
    /// And the pheromone, up to 256 nodes
    Pheromone,
}

/// Prints the iteration that `run` has just completed. Returns whether anyone is still reading.
pub fn print(run: &Run, detail: Detail) -> bool {
    let nodes = run.instance().node_count();
    let has_pheromone = detail >= Detail::Pheromone && nodes <= FULL_VIEW_NODES;
    let trails = has_pheromone.then(|| run.solver().trails().pop()).flatten();
    let pheromone = trails.map(|view| {
        let row = |from| (0..nodes).map(|to| if to == from { 0.0 } else { view.tau(from, to) }).collect();
        (0..nodes).map(row).collect()
    });
    let line = Line {
        iteration: Some(run.iteration()),
        routes: run.incumbent().map(|best| best.solution.clone()).unwrap_or_default(),
        cost: run.incumbent().map(|best| best.report.cost),
        ants: (detail >= Detail::Ants).then(|| run.solver().ants()).filter(|ants| !ants.is_empty()),
        pheromone,
    };
    serde_json::to_string(&line).is_ok_and(|text| writeln!(io::stdout(), "{text}").is_ok())
}
