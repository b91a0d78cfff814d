//! Focused ants (Skinderowicz 2022). An ant chooses by the trails only until it has made a few arcs that the working
//! solution lacks. It copies the rest, and local search looks only where it differs.
//!
//! Ants go out in waves, all from the same working solution. Those whose routes are good enough then change it, in the
//! order that they set out, unless an earlier one has changed the same part. So threads make no difference.
//!
//! 1. `walk` is one ant, on a `draft` of the working solution: its `routes`, or a single `tour`.
//! 2. `annealing` says what is good enough.

mod annealing;
mod draft;
mod routes;
mod tour;
mod walk;

use get_size2::GetSize;
use rand::RngExt;

use self::annealing::Annealing;
use self::draft::{Change, Draft};
pub(super) use self::walk::Shown;
use self::walk::{Outcome, Scout, Wave};
use super::Trails;
use super::lanes::Queue;
use super::terrain::Ground;
use super::typed_rule::TypedRule;
use crate::model::{Random, Score};
use crate::solvers::trace::Trace;
use crate::solvers::{Costs, Scored, Tips, in_parallel};

/// A wave has an ant for so many customers, within limits. More would get in each other's way.
const CUSTOMERS_PER_ANT: usize = 100;
const SMALLEST_WAVE: usize = 16;
const LARGEST_WAVE: usize = 128;
/// A thread is worth waking only for this many ants of a wave.
const ANTS_PER_THREAD: usize = 8;
/// A step ends with the wave that brings it to this many ants.
const STEP_ANTS: usize = 256;
/// The ants on show in an iteration. Each costs a copy of the solution, so large instances have fewer.
const SHOWN_ANTS: usize = 8;
const SHOWN_STOPS: usize = 2_000;

#[derive(Clone, Debug, GetSize)]
pub(super) struct FocusedAnts {
    working: Draft,
    /// One for each thread, with its own copy of the working solution.
    scouts: Vec<Scout>,
    /// The latest wave's changes, which the scouts' copies still lack.
    adopted: Vec<Change>,
    annealing: Annealing,
    record: Score,
    /// Of this iteration so far.
    costs: Vec<f64>,
    tips: Tips,
    showing: Vec<Shown>,
    /// Of the last iteration.
    shown: Vec<Shown>,
}

/// What one step brought.
#[derive(Default)]
pub(super) struct News {
    pub better: Option<Scored>,
    pub iteration: Option<Iteration>,
}

pub(super) struct Iteration {
    /// It lays the pheromone, for all the ants whose work is in it.
    pub working: Scored,
    pub costs: Costs,
    pub tips: Tips,
}

impl FocusedAnts {
    pub(super) fn new(ground: &Ground, start: &Scored) -> Self {
        Self {
            working: Draft::new(ground.aids.problem(), &start.solution),
            scouts: Vec::new(),
            adopted: Vec::new(),
            annealing: Annealing::new(&ground.instance, &start.solution),
            record: start.score,
            costs: Vec::new(),
            tips: Tips::default(),
            showing: Vec::new(),
            shown: Vec::new(),
        }
    }

    pub(super) fn shown(&self) -> &[Shown] {
        &self.shown
    }

    pub(super) fn retune(&mut self, typed_rule: &TypedRule) {
        for scout in &mut self.scouts {
            scout.typed_rule = typed_rule.clone();
        }
    }

    pub(super) fn advance(
        &mut self,
        ground: &Ground,
        trails: &Trails,
        typed_rule: &mut TypedRule,
        threads: usize,
        random: &mut Random,
        trace: &mut Trace,
    ) -> News {
        let wave_size = (ground.instance.customer_count() / CUSTOMERS_PER_ANT).clamp(SMALLEST_WAVE, LARGEST_WAVE);
        let scouts = threads.min(wave_size / ANTS_PER_THREAD).max(1);
        if self.scouts.len() != scouts {
            self.scouts = vec![Scout::new(self.working.clone(), typed_rule.clone()); scouts];
            self.adopted.clear();
        }
        let mut send_waves = || self.send_waves(ground, trails, wave_size, random, trace);
        // Threads of the pool wait for each other without going to sleep, which would take as long as a wave.
        let news = if scouts > 1 { rayon::scope(|_| send_waves()) } else { send_waves() };
        typed_rule.misweighed |= self.scouts.iter().any(|scout| scout.typed_rule.misweighed);
        news
    }

    fn send_waves(
        &mut self,
        ground: &Ground,
        trails: &Trails,
        wave_size: usize,
        random: &mut Random,
        trace: &mut Trace,
    ) -> News {
        let colony_size = ground.guide.parts.ants;
        let step_end = colony_size.min(self.costs.len() + STEP_ANTS);
        let mut news = News::default();
        while self.costs.len() < step_end {
            let ants = wave_size.min(colony_size - self.costs.len());
            let outcomes = self.send_wave(ground, trails, ants, random.random(), trace);
            self.adopt(ground, outcomes);
            self.annealing.count(ants);
            let score = self.working.score(&ground.instance);
            if score.beats(&self.record) {
                self.record = score;
                news.better = Some(Scored { solution: self.working.solution(), score });
            }
        }
        // The running totals have gathered rounding error.
        news.better = news.better.map(|better| Scored::new(&ground.instance, better.solution));
        news.iteration = (self.costs.len() >= colony_size).then(|| self.end_iteration(ground));
        news
    }

    /// Returns what each ant made, in the order that they set out.
    fn send_wave(
        &mut self,
        ground: &Ground,
        trails: &Trails,
        ants: usize,
        seed: u64,
        trace: &mut Trace,
    ) -> Vec<Outcome> {
        let on_show = (SHOWN_STOPS / ground.instance.customer_count()).clamp(1, SHOWN_ANTS);
        let heat = ground.guide.parts.focus.map_or(0.0, |focus| focus.heat);
        let wave = Wave {
            ground,
            trails,
            working: &self.working,
            seed,
            temperature: heat * self.annealing.temperature(),
            mean_arc: self.annealing.mean_arc,
            on_show: on_show.saturating_sub(self.costs.len()),
        };
        // A recording has the walks in order, so the first scout takes them all.
        let own = if trace.is_recording() { wave.on_show.min(ants) } else { 0 };
        let queue = Queue::new(own..ants);
        let work = |scout: &mut Scout, own: usize, trace: &mut Trace| -> Vec<Outcome> {
            scout.catch_up(ground, &self.adopted);
            let numbers = (0..own).chain(std::iter::from_fn(|| queue.take()));
            numbers.map(|ant| scout.send(&wave, ant, trace)).collect()
        };
        let unrecorded = trace.unrecorded();
        let by_scout = in_parallel(
            &mut self.scouts,
            |first| work(first, own, trace),
            |other| work(other, 0, &mut unrecorded.clone()),
        );
        let mut outcomes: Vec<Outcome> = by_scout.into_iter().flatten().collect();
        outcomes.sort_by_key(|outcome| outcome.ant);
        outcomes
    }

    fn adopt(&mut self, ground: &Ground, outcomes: Vec<Outcome>) {
        self.adopted.clear();
        for outcome in outcomes {
            self.costs.push(outcome.cost);
            self.tips.choices += outcome.choices;
            self.tips.tipped += outcome.tipped;
            self.showing.extend(outcome.shown);
            if let Some(change) = outcome.change
                && self.working.adopt(ground.aids.problem(), &change, &self.adopted)
            {
                self.adopted.push(change);
            }
        }
    }

    fn end_iteration(&mut self, ground: &Ground) -> Iteration {
        let working = Scored::new(&ground.instance, self.working.solution());
        self.annealing.measure_arcs(&ground.instance, &working.solution);
        self.shown = std::mem::take(&mut self.showing);
        Iteration { working, costs: Costs::of(self.costs.drain(..)), tips: std::mem::take(&mut self.tips) }
    }
}
