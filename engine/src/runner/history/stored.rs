//! A history as a file holds it.
//!
//! JSON writes a number that is not finite as `null`, so every number here is optional. Reading drops
//! each entry that lacks one, or is out of order, and thins the rest as a run would.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{BestSoFar, History, Keyframe, Sample};
use crate::model::{Node, Solution};
use crate::solvers::{Costs, Health, Trail, TrailView};

/// A file keeps this many of a keyframe's trails, the strongest.
const STORED_TRAILS: usize = 1_000;
/// More than any run can reach.
const MOST_KEYFRAMES: usize = 400;

type Number = Option<f64>;

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Stored {
    samples: Vec<StoredSample>,
    /// An iteration, and each colony's branching factor and entropy.
    health: Vec<(u64, Vec<[Number; 2]>)>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    departures: Vec<(u64, Vec<f64>)>,
    keyframes: Vec<StoredKeyframe>,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct StoredSample {
    iteration: u64,
    seconds: Number,
    /// The iteration's best, mean and worst.
    costs: [Number; 3],
    /// The best so far: its cost, its vehicles and whether it is feasible.
    best: Option<(Number, usize, bool)>,
    #[serde(skip_serializing_if = "Option::is_none")]
    lower_bound: Number,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct StoredKeyframe {
    iteration: u64,
    routes: Option<Vec<Vec<Node>>>,
    /// The weakest trail; absent where there is no pheromone.
    floor: Number,
    /// Each as its tail, its head and τ.
    trails: Vec<(Node, Node, Number)>,
}

impl From<History> for Stored {
    fn from(history: History) -> Self {
        let mut stored = Self { departures: history.departures().to_vec(), ..Self::default() };
        for sample in history.samples() {
            stored.samples.push(StoredSample::of(sample));
        }
        for (iteration, colonies) in history.health() {
            let figures = colonies.iter().map(|health| [Some(health.branching), Some(health.entropy)]);
            stored.health.push((*iteration, figures.collect()));
        }
        for keyframe in history.keyframes() {
            stored.keyframes.push(StoredKeyframe::of(keyframe));
        }
        stored
    }
}

impl From<Stored> for History {
    fn from(stored: Stored) -> Self {
        let mut history = Self::default();
        for sample in stored.samples.iter().filter_map(StoredSample::read) {
            history.add_sample(sample);
        }
        history.horizon = history.samples.end();

        for (iteration, colonies) in stored.health {
            let read = |[branching, entropy]: [Number; 2]| {
                Some(Health { branching: finite(branching)?, entropy: finite(entropy)? })
            };
            if let Some(colonies) = colonies.into_iter().map(read).collect()
                && iteration <= history.horizon
            {
                history.health.push(iteration, colonies);
            }
        }
        for (iteration, shares) in stored.departures {
            if iteration <= history.horizon {
                history.departures.push(iteration, shares);
            }
        }
        for keyframe in stored.keyframes.into_iter().take(MOST_KEYFRAMES) {
            let is_later = history.keyframes.last().is_none_or(|last| keyframe.iteration > last.iteration);
            if is_later && keyframe.iteration <= history.horizon {
                history.keyframes.push(Arc::new(keyframe.read()));
            }
        }
        history
    }
}

impl StoredSample {
    fn of(sample: &Sample) -> Self {
        Self {
            iteration: sample.iteration,
            seconds: Some(sample.seconds),
            costs: [sample.costs.best, sample.costs.mean, sample.costs.worst].map(Some),
            best: sample.best.map(|best| (Some(best.cost), best.vehicles, best.feasible)),
            lower_bound: sample.lower_bound,
        }
    }

    fn read(&self) -> Option<Sample> {
        let [best, mean, worst] = self.costs.map(finite);
        let read_best = |(cost, vehicles, feasible)| Some(BestSoFar { cost: finite(cost)?, vehicles, feasible });
        Some(Sample {
            iteration: self.iteration,
            seconds: finite(self.seconds)?,
            costs: Costs { best: best?, mean: mean?, worst: worst? },
            best: self.best.and_then(read_best),
            lower_bound: finite(self.lower_bound),
        })
    }
}

impl StoredKeyframe {
    fn of(keyframe: &Keyframe) -> Self {
        let view = keyframe.trails.clone().map(|view| view.strongest(STORED_TRAILS));
        let trails = view.iter().flat_map(|view| &view.trails);
        Self {
            iteration: keyframe.iteration,
            routes: keyframe.routes.as_ref().map(|solution| solution.routes.clone()),
            floor: view.as_ref().map(|view| view.floor),
            trails: trails.map(|trail| (trail.from, trail.to, Some(trail.tau))).collect(),
        }
    }

    fn read(self) -> Keyframe {
        let mut trails = Vec::new();
        for (from, to, tau) in self.trails {
            trails.extend(finite(tau).map(|tau| Trail { from, to, tau }));
        }
        trails.sort_by_key(|trail| (trail.from, trail.to));
        Keyframe {
            iteration: self.iteration,
            routes: self.routes.map(Solution::new),
            trails: finite(self.floor).map(|floor| TrailView { trails, floor, ..TrailView::default() }),
        }
    }
}

fn finite(number: Number) -> Number {
    number.filter(|number| number.is_finite())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Instance;
    use crate::model::fixtures::two_petals;
    use crate::runner::{Plan, Run};
    use crate::solvers::aco::ACO;

    #[test]
    fn a_history_survives_json() {
        let mut run = Run::new(Plan::new(Arc::new(Instance::new(two_petals()).unwrap()), &ACO)).unwrap();
        let mut history = History::default();
        while run.iteration() < 5 {
            if let Some(costs) = run.step(&mut Default::default()).costs {
                history.record(&run, costs);
            }
        }
        let read: History = serde_json::from_str(&serde_json::to_string(&history).unwrap()).unwrap();
        assert!(read.samples().eq(history.samples()));
        assert_eq!((read.health(), read.horizon()), (history.health(), 5));
        let [before, after] = [&history, &read].map(|history| history.keyframes()[4].clone());
        assert_eq!(after.routes, before.routes);
        assert_eq!(after.trails.as_ref().unwrap().trails, before.trails.as_ref().unwrap().trails);
    }

    #[test]
    fn damaged_entries_are_dropped_and_the_rest_is_kept() {
        let text = r#"{
            "samples": [
                {"iteration": 2, "seconds": 1.0, "costs": [5, 6, 7]},
                {"iteration": 1, "seconds": 2.0, "costs": [5, 6, 7]},
                {"iteration": 3, "seconds": 2.0, "costs": [null, 6, 7]},
                {},
                {"iteration": 6, "seconds": 3.0, "costs": [5, 6, 7], "best": [null, 2, true]}
            ],
            "health": [[2, [[1, null]]], [99, [[1, 1]]]],
            "keyframes": [{"iteration": 99}]
        }"#;
        let history: History = serde_json::from_str(text).unwrap();
        assert_eq!(history.samples().map(|sample| sample.iteration).collect::<Vec<_>>(), [2, 6]);
        assert!(history.health().is_empty() && history.keyframes().is_empty());
        // Iteration 4 is halfway between the two samples.
        assert_eq!((history.seconds_at(4), history.iteration_at(2.0)), (2.0, 4));
    }
}
