//! The tuner: races between space-filling samples, each race in a smaller box round the last
//! one's winner, and then a test of the final winner on fresh seeds.
//!
//! Read `space`, which gives the samples, and `race`, which ranks them. The loop below joins the two within a
//! `budget`, and reports a `standing`. `error_rates` tests how often its verdict is wrong.

mod budget;
#[cfg(test)]
mod error_rates;
mod race;
mod space;
mod standing;

use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use rand::SeedableRng;

pub use self::budget::Budget;
use self::race::{Race, STAGES};
use self::space::Space;
pub use self::standing::{Leader, Phase, Standing};
use super::{Comparison, Results, StudyError, Workers};
use crate::model::Random;
use crate::platform::Instant;
use crate::runner::Plan;

/// The races use seeds from this far beyond the plan's, so that a later comparison on the usual
/// seeds is a fair one too.
const SEED_OFFSET: u64 = 1_000_000;
/// The confirmation takes this many seeds, if they fit in its share of the budget.
const CONFIRMING_SEEDS: usize = 40;
const CONFIRMING_SHARE: f64 = 0.25;
/// A race is sized to take this share of the time for racing, within these numbers of candidates.
const RACE_SHARE: f64 = 0.3;
const FIELD: (usize, usize) = (4, 64);
/// Each candidate costs this many runs on each instance, on average over a race's stages.
const RUNS_PER_CANDIDATE: f64 = 3.0;
/// The side of the box shrinks from the whole range towards this share of it.
const SMALLEST_BOX: f64 = 0.15;
/// For each instance: enough for the smallest field to race, and for its winner to meet the baseline.
const FEWEST_RUNS: usize = 8;
const LEADERS: usize = 5;

/// What to tune.
#[derive(Clone, Debug)]
pub struct Tuning<B = Duration> {
    /// One for each instance, with the same solver. The first one's parameters are the baseline.
    pub plans: Vec<Plan>,
    /// The keys that keep the baseline's value. So do all that declare no range for tuning.
    pub fixed: Vec<String>,
    /// A [`Budget`], or plainly the wall time.
    pub budget: B,
}

impl<B: Copy + Into<Budget>> Tuning<B> {
    /// Calls `progress` after each run, on a worker's thread. When cancelled, it returns the
    /// standing so far.
    pub async fn run(&self, workers: Workers<'_>, progress: impl Fn(&Standing) + Sync) -> Result<Standing, StudyError> {
        let first = self.plans.first().ok_or(StudyError::NothingToTune)?;
        let space = Space::new(&first.parameters, &self.fixed).ok_or(StudyError::NothingToTune)?;
        let plans = &self.plans;
        let budget: Budget = self.budget.into();
        let fewest = FEWEST_RUNS * plans.len();
        if matches!(budget, Budget::Runs(runs) if runs < fewest) {
            return Err(StudyError::TooFewRuns { fewest });
        }
        let standing = Standing {
            phase: Phase::Timing,
            budget_left: budget.time_left(Duration::ZERO),
            runs: 0,
            candidates: 0,
            leaders: Vec::new(),
            baseline: first.parameters.clone(),
            winner: first.parameters.clone(),
            confirmation: None,
        };
        let started = Instant::now();
        let seed = first.seed.wrapping_add(SEED_OFFSET);
        let mut tuner = Tuner { plans, budget, workers, progress: &progress, started, seed, standing };
        tuner.search(&space, &mut Random::seed_from_u64(first.seed)).await?;
        if tuner.standing.leaders.is_empty() && !workers.is_cancelled() {
            return Err(StudyError::BudgetTooShort);
        }
        tuner.confirm().await?;
        let standing = Standing { phase: Phase::Done, ..tuner.standing };
        progress(&standing);
        Ok(standing)
    }
}

struct Tuner<'a> {
    plans: &'a [Plan],
    budget: Budget,
    workers: Workers<'a>,
    progress: &'a (dyn Fn(&Standing) + Sync),
    started: Instant,
    /// The first that no run has used.
    seed: u64,
    standing: Standing,
}

impl Tuner<'_> {
    /// In the budget's unit, seconds or runs, as are all the amounts below.
    fn spent(&self) -> f64 {
        match self.budget {
            Budget::Time(_) => self.started.elapsed().as_secs_f64(),
            Budget::Runs(_) => self.standing.runs as f64,
        }
    }

    /// What one candidate takes for one seed on every instance.
    fn cost_of_a_pass(&self) -> f64 {
        let instances = self.plans.len() as f64;
        match self.budget {
            Budget::Time(_) => self.spent() * instances / self.standing.runs.max(1) as f64,
            Budget::Runs(_) => instances,
        }
    }

    async fn search(&mut self, space: &Space, random: &mut Random) -> Result<(), StudyError> {
        let plans = self.plans;
        let budget = self.budget.amount();
        if matches!(self.budget, Budget::Time(_)) {
            let timing = Race::new(plans, [self.standing.baseline.clone()]);
            self.run(&timing, self.workers.threads.div_ceil(plans.len()).max(1), budget).await?;
        }

        for number in 1.. {
            let spent = self.spent();
            let pass = self.cost_of_a_pass();
            let end = budget - (2.2 * CONFIRMING_SEEDS as f64 * pass).min(CONFIRMING_SHARE * budget);
            let affordable = ((RACE_SHARE * end).min(end - spent) / (RUNS_PER_CANDIDATE * pass)) as usize;
            let fits = end - spent >= RUNS_PER_CANDIDATE * pass * FIELD.0 as f64;
            if self.workers.is_cancelled() || (number > 1 && !fits) {
                break;
            }
            let size = if number == 1 { 1.0 } else { libm::pow(SMALLEST_BOX, spent / end) };
            let winner = &self.standing.winner;
            let samples = space.sample(winner, size, affordable.clamp(FIELD.0, FIELD.1) - 1, random);
            self.race(number, Race::new(plans, [winner.clone()].into_iter().chain(samples)), end).await?;
        }
        Ok(())
    }

    async fn race(&mut self, number: usize, mut race: Race<'_>, end: f64) -> Result<(), StudyError> {
        self.standing.candidates += race.size();
        for (stage, seeds) in STAGES.into_iter().enumerate() {
            self.standing.phase = Phase::Racing { race: number, field: race.size() };
            let (results, complete) = self.run(&race, seeds, end).await?;
            // A stage cut short is unfair to some, so it counts only when there is nothing else.
            if !complete && (number > 1 || stage > 0) {
                break;
            }
            let leaders = race.record(&results);
            if !complete && (leaders.len() < 2 || leaders[0].runs < self.plans.len()) {
                break;
            }
            self.standing.leaders = leaders.into_iter().take(LEADERS).collect();
            race.drop_losers();
            let decided = race.size() == 1 || stage + 1 == STAGES.len();
            if number == 1 || decided {
                self.standing.winner = self.standing.leaders[0].parameters.clone();
            }
            if decided || !complete {
                break;
            }
        }
        Ok(())
    }

    async fn confirm(&mut self) -> Result<(), StudyError> {
        let plans = self.plans;
        let duel = Race::new(plans, [self.standing.winner.clone(), self.standing.baseline.clone()]);
        if duel.size() == 2 {
            self.standing.phase = Phase::Confirming;
            let (results, _) = self.run(&duel, CONFIRMING_SEEDS, self.budget.amount()).await?;
            // Equally many runs everywhere, so that each instance weighs alike in the test.
            let seeds = (0..2 * plans.len()).map(|plan| results.trials(plan).len()).min().unwrap_or(0);
            let runs = |plan| results.observations(plan)[..seeds].to_vec();
            let mut by_instance = Vec::new();
            for (index, plan) in plans.iter().enumerate() {
                let winner = runs(index);
                let baseline = runs(plans.len() + index);
                by_instance.push((winner, baseline, plan.instance.rules().objective));
            }
            self.standing.confirmation = Comparison::across(by_instance);
        }
        Ok(())
    }

    /// Runs the field on unused seeds until `end` is spent, and says whether all the runs finished.
    async fn run(&mut self, race: &Race<'_>, seeds: usize, end: f64) -> Result<(Results, bool), StudyError> {
        let (seeds, deadline) = match self.budget {
            Budget::Time(_) => (seeds, self.started.checked_add(Duration::from_secs_f64(end))),
            // Runs are counted ahead, so a stage that doesn't fit loses whole seeds and stays fair.
            Budget::Runs(_) => {
                let affordable = (end - self.spent()) / (race.size() as f64 * self.cost_of_a_pass());
                (seeds.min(affordable as usize), None)
            }
        };
        if seeds == 0 {
            return Ok((Results::default(), false));
        }
        let batch = race.batch(self.seed, seeds);
        self.seed = self.seed.wrapping_add((seeds * self.plans.len()) as u64);
        let mut results = Results::default();
        let shared = Mutex::new((&mut results, &mut self.standing));
        let record = |plan, trial| {
            let (results, standing) = &mut *shared.lock().unwrap_or_else(PoisonError::into_inner);
            results.record(plan, trial);
            standing.runs += 1;
            standing.budget_left = self.budget.time_left(self.started.elapsed());
            (self.progress)(standing);
        };
        batch.run_until(deadline, self.workers, record).await?;
        let complete = results.run_count() == batch.run_count();
        Ok((results, complete))
    }
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicBool, Ordering};

    use super::*;
    use crate::platform::background::block_on;
    use crate::runner::Limits;
    use crate::solvers::aco::ACO;
    use crate::study::fixtures::{short_plan, workers};

    /// From ants that ignore distance, with a budget that never runs out.
    fn blind_start() -> Tuning {
        let mut plan = short_plan(&ACO);
        plan.parameters = plan.parameters.with("beta", 0.0);
        Tuning { plans: vec![plan.clone(), plan], fixed: vec!["alpha".to_owned()], budget: Duration::from_secs(3600) }
    }

    #[test]
    fn a_winner_survives_cancelling_and_is_confirmed_on_fresh_seeds() {
        let tuning = blind_start();
        let cancel = AtomicBool::new(false);
        let second_race = |standing: &Standing| matches!(standing.phase, Phase::Racing { race: 2, .. });
        let workers_until_then = Workers { threads: 2, cancel: &cancel };
        let standing = tuning.run(workers_until_then, |now| _ = cancel.fetch_or(second_race(now), Ordering::Relaxed));
        let standing = block_on(standing).unwrap();
        assert!(standing.winner.real("beta") > 0.0 && standing.confirmation.is_none());
        assert!(["alpha", "ants"].iter().all(|key| standing.winner.get(key) == standing.baseline.get(key)));
        assert_eq!(standing.leaders[0].runs, 2 * STAGES.iter().sum::<usize>());

        let started = Instant::now();
        let mut tuner = Tuner {
            plans: &tuning.plans,
            budget: tuning.budget.into(),
            workers: workers(2),
            progress: &|_| (),
            started,
            seed: 1,
            standing,
        };
        block_on(tuner.confirm()).unwrap();
        assert_eq!(tuner.standing.confirmation.unwrap().runs, [2 * CONFIRMING_SEEDS; 2]);
        assert!(tuner.standing.verdict().starts_with("On fresh seeds, the winner did better than the starting values"));
    }

    #[test]
    fn a_budget_in_runs_is_kept_and_gives_one_result_on_any_number_of_threads() {
        let Tuning { plans, fixed, .. } = blind_start();
        let tune = |runs, threads| {
            let tuning = Tuning { plans: plans.clone(), fixed: fixed.clone(), budget: Budget::Runs(runs) };
            block_on(tuning.run(workers(threads), |_| ()))
        };
        for runs in [16, 17, 45, 200] {
            let standing = tune(runs, 1).unwrap();
            assert!(standing.runs <= runs && standing.runs > runs / 2, "{} of {runs}", standing.runs);
            assert!(standing.confirmation.is_some() || standing.winner == standing.baseline);
            assert_eq!(tune(runs, 3).unwrap(), standing);
        }
        assert_eq!(tune(15, 1), Err(StudyError::TooFewRuns { fewest: 16 }));
    }

    #[test]
    fn a_hopeless_tuning_says_why() {
        let fixed = ACO.parameters.iter().map(|parameter| parameter.key.to_owned()).collect();
        assert_eq!(block_on(Tuning { fixed, ..blind_start() }.run(workers(1), |_| ())), Err(StudyError::NothingToTune));
        let plans = vec![Plan { limits: Limits::iterations(u64::MAX), ..short_plan(&ACO) }];
        let endless = Tuning { plans, budget: Duration::from_millis(10), ..blind_start() };
        assert_eq!(block_on(endless.run(workers(1), |_| ())), Err(StudyError::BudgetTooShort));
    }
}
