//! Several plans, each run on consecutive seeds, across threads.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use super::{Observation, StudyError, Trial};
use crate::model::Objective;
use crate::platform::{Instant, background};
use crate::runner::Plan;

/// How a study is run.
#[derive(Clone, Copy, Debug)]
pub struct Workers<'a> {
    /// How many runs go on at once. Each run has one thread.
    pub threads: usize,
    /// Ends the study within a solver's step. That is no error: the finished runs stand.
    pub cancel: &'a AtomicBool,
}

impl Workers<'_> {
    pub fn is_cancelled(&self) -> bool {
        self.cancel.load(Ordering::Relaxed)
    }
}

/// `runs` runs of each plan, from its own seed onward.
#[derive(Clone, Debug)]
pub struct Batch {
    pub plans: Vec<Plan>,
    pub runs: usize,
}

impl Batch {
    pub fn run_count(&self) -> usize {
        self.plans.len().saturating_mul(self.runs)
    }

    /// Every run. All plans get a seed before any gets the next, so a partial study is a fair one.
    pub fn jobs(&self) -> impl Iterator<Item = (usize, Plan)> {
        (0..self.run_count()).map(|number| self.job(number))
    }

    fn job(&self, number: usize) -> (usize, Plan) {
        let index = number % self.plans.len();
        let run = number / self.plans.len();
        let plan = &self.plans[index];
        (index, Plan { seed: plan.seed.wrapping_add(run as u64), threads: 1, ..plan.clone() })
    }

    /// Hands each finished run, with the index of its plan, to `finished` on a worker's thread.
    pub async fn run(&self, workers: Workers<'_>, finished: impl Fn(usize, Trial) + Sync) -> Result<(), StudyError> {
        self.run_until(None, workers, finished).await
    }

    pub(super) async fn run_until(
        &self,
        deadline: Option<Instant>,
        workers: Workers<'_>,
        finished: impl Fn(usize, Trial) + Sync,
    ) -> Result<(), StudyError> {
        for plan in &self.plans {
            plan.method.accepts(&plan.instance)?;
        }
        let next = AtomicUsize::new(0);
        let failure = OnceLock::new();
        let late = || deadline.is_some_and(|deadline| Instant::now() >= deadline);
        let stop = || workers.is_cancelled() || failure.get().is_some() || late();
        let work = async || {
            loop {
                let number = next.fetch_add(1, Ordering::Relaxed);
                if number >= self.run_count() || stop() {
                    break;
                }
                let (index, plan) = self.job(number);
                match Trial::run(plan, stop).await {
                    Ok(Some(trial)) => finished(index, trial),
                    Ok(None) => {}
                    Err(error) => _ = failure.set(error),
                }
            }
        };
        background::in_parallel(workers.threads.min(self.run_count()), work).await;
        failure.into_inner().map_or(Ok(()), Err)
    }
}

/// The finished runs of a batch, by plan and in seed order, in whatever order they arrive.
#[derive(Clone, Debug, Default)]
pub struct Results {
    trials: Vec<Vec<Trial>>,
}

impl Results {
    pub fn record(&mut self, plan: usize, trial: Trial) {
        if self.trials.len() <= plan {
            self.trials.resize_with(plan + 1, Vec::new);
        }
        let trials = &mut self.trials[plan];
        trials.insert(trials.partition_point(|earlier| earlier.seed < trial.seed), trial);
    }

    pub fn run_count(&self) -> usize {
        self.trials.iter().map(Vec::len).sum()
    }

    pub fn trials(&self, plan: usize) -> &[Trial] {
        self.trials.get(plan).map_or(&[], Vec::as_slice)
    }

    pub fn observations(&self, plan: usize) -> Vec<Observation> {
        self.trials(plan).iter().map(Trial::observation).collect()
    }

    /// The middle one of a plan's feasible runs, or the better of the middle two.
    pub fn median(&self, plan: usize, objective: Objective) -> Option<&Trial> {
        let mut feasible = Vec::new();
        for trial in self.trials(plan) {
            if let Some(attained) = trial.observation() {
                feasible.push((attained, trial));
            }
        }
        feasible.sort_by(|a, b| a.0.rank(&b.0, objective));
        let middle = feasible.len().checked_sub(1)? / 2;
        Some(feasible[middle].1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::platform::background::block_on;
    use crate::runner::{Limits, Run};
    use crate::solvers::Method;
    use crate::solvers::aco::{ACO, ACO_FA};
    use crate::study::fixtures::{results, short_plan, workers};

    #[test]
    fn any_number_of_threads_gives_the_single_runs() {
        let batch = Batch { plans: vec![short_plan(&ACO), Plan { seed: 7, ..short_plan(&ACO_FA) }], runs: 5 };
        for threads in [1, 3] {
            let results = results(&batch, threads);
            assert_eq!(results.run_count(), 10);
            for (index, plan) in batch.plans.iter().enumerate() {
                for (seed, trial) in (plan.seed..).zip(results.trials(index)) {
                    let alone = Run::new(Plan { seed, ..plan.clone() }).unwrap().finish(|_, _| true);
                    let best = alone.feasible().unwrap();
                    assert_eq!(trial.outcome.feasible().unwrap().solution, best.solution);
                    assert_eq!(trial.curve.last().unwrap().cost, best.report.cost);
                }
            }
        }
    }

    #[test]
    fn the_median_run_has_the_median_cost() {
        let results = results(&Batch { plans: vec![short_plan(&ACO)], runs: 5 }, 1);
        let mut costs: Vec<f64> = results.observations(0).iter().flatten().map(|run| run.cost).collect();
        costs.sort_by(f64::total_cmp);
        let median = results.median(0, Objective::Distance).unwrap();
        assert_eq!(median.observation().unwrap().cost, costs[2]);
        assert!(results.median(1, Objective::Distance).is_none());
    }

    #[test]
    fn cancelling_keeps_the_finished_runs_and_drops_the_one_under_way() {
        let endless = Plan { limits: Limits::iterations(u64::MAX), ..short_plan(&ACO) };
        let cancel = AtomicBool::new(false);
        let finished = AtomicUsize::new(0);
        let batch = Batch { plans: vec![endless, short_plan(&ACO)], runs: 100 };
        let ending = block_on(batch.run(Workers { threads: 2, cancel: &cancel }, |plan, _| {
            assert_eq!(plan, 1);
            finished.fetch_add(1, Ordering::Relaxed);
            cancel.store(true, Ordering::Relaxed);
        }));
        assert_eq!((ending, finished.into_inner()), (Ok(()), 1));
    }

    #[test]
    fn a_solvers_panic_is_an_error() {
        static BROKEN: Method = Method { name: "broken", build: |_| panic!("out of ants"), ..ACO };
        let batch = Batch { plans: vec![short_plan(&BROKEN)], runs: 1 };
        let error = block_on(batch.run(workers(2), |_, _| ())).unwrap_err();
        assert_eq!(error.to_string(), "broken failed on seed 1: out of ants");
    }
}
