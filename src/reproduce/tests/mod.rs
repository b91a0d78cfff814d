//! Experiments are tested on runs with made-up costs, so that each expected figure can be worked out by hand.
//!
//! Read the helpers below, then `files`, `verdicts` and `reports`.

mod files;
mod reports;
mod verdicts;

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use super::{Experiment, News, Reproduction, Size};
use crate::model::fixtures::two_petals;
use crate::model::{Instance, Objective};
use crate::platform::background::block_on;
use crate::runner::{Ending, Incumbent, Outcome, Plan, Run};
use crate::solvers::{Bound, Method};
use crate::study::{Trial, Workers};

/// Two instances, two solvers and a quoted record. Tests add claims and tables to it.
const BASE: &str = r#"version = 1
title = "Mine"
paper = "A course"
summary = "A test."
runs = 4
[quick]
runs = 2
[[instances]]
files = ["tiny", "flower"]
group = "samples"
[[entrant]]
name = "Old"
solver = "aco"
columns = ["mean"]
published = { tiny = [100], flower = [200] }
[[entrant]]
name = "New"
solver = "aco-fa"
columns = ["mean"]
published = { tiny = [90], flower = [160] }
[[entrant]]
name = "Record"
columns = ["best", "vehicles"]
published = { tiny = [80, 2], flower = [150, 3] }
[[table]]
figures = ["mean"]
"#;
const TINY: usize = 0;
const FLOWER: usize = 1;
const OLD: usize = 0;
const NEW: usize = 1;

fn unstarted(text: &str, size: &Size) -> Reproduction {
    Reproduction::new(Arc::new(Experiment::parse("mine", text).unwrap()), size).unwrap()
}

/// Runs the real solvers. An empty folder is the mirror, so that nothing is downloaded.
fn finished(unstarted: &Reproduction) -> Reproduction {
    let mirror = tempfile::tempdir().unwrap();
    let (sender, receiver) = crossbeam_channel::unbounded();
    let workers = Workers { threads: 2, cancel: &AtomicBool::new(false) };
    block_on(unstarted.run(mirror.path().to_str(), workers, |news| sender.send(news).unwrap())).unwrap();
    let mut reproduction = unstarted.clone();
    for news in receiver.try_iter() {
        reproduction.record(news);
    }
    reproduction
}

/// A run that ended with this many vehicles and this cost.
fn outcome(vehicles: usize, cost: f64) -> Outcome {
    let instance = Arc::new(Instance::new(two_petals()).unwrap());
    let real = Run::new(Plan::new(instance, Method::named("savings").unwrap())).unwrap().finish(|_, _| true);
    let mut incumbent: Incumbent = real.feasible().unwrap().clone();
    incumbent.report.vehicles = vehicles;
    incumbent.report.cost = cost;
    Outcome { incumbent: Some(Arc::new(incumbent)), ..real }
}

/// A run of an exact method, which took so long and ended so.
fn exact(seconds: f64, ending: Ending, root: Option<f64>) -> Outcome {
    Outcome { seconds, ending, bound: Some(Bound { lower: 0.0, root, nodes: 1 }), ..outcome(2, 80.0) }
}

impl Reproduction {
    fn add_outcome(&mut self, case: usize, entrant: usize, outcome: Outcome) {
        let seed = self.runs_done() as u64;
        self.record(News::Finished { case, entrant, trial: Trial { seed, outcome, shape: None, curve: Vec::new() } });
    }

    fn open(&mut self, case: usize, objective: Objective) {
        let mut data = two_petals();
        data.rules.objective = objective;
        self.record(News::Opened { case, instance: Arc::new(Instance::new(data).unwrap()) });
    }

    fn add_costs(&mut self, case: usize, entrant: usize, costs: &[f64]) {
        self.open(case, Objective::Distance);
        for &cost in costs {
            self.add_outcome(case, entrant, outcome(2, cost));
        }
    }
}

/// `BASE` and `more`, with four runs each. The means are:
///
/// |        | Old | New | New against Old |
/// |--------|-----|-----|-----------------|
/// | tiny   | 100 |  90 | −10%            |
/// | flower | 200 | 200 | 0%              |
fn made_up(more: &str) -> Reproduction {
    let mut reproduction = unstarted(&format!("{BASE}{more}"), &Size::default());
    reproduction.add_costs(TINY, OLD, &[97.0, 99.0, 101.0, 103.0]);
    reproduction.add_costs(TINY, NEW, &[87.0, 89.0, 91.0, 93.0]);
    reproduction.add_costs(FLOWER, OLD, &[197.0, 199.0, 201.0, 203.0]);
    reproduction.add_costs(FLOWER, NEW, &[140.0, 198.0, 202.0, 260.0]);
    reproduction
}
