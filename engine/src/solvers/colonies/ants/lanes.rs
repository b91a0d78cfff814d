//! Ants that walk at once, each thread in its own lane.
//!
//! Every ant has its own seed, and they are welcomed in the order that they set out. So it makes no difference how many
//! lanes there are, or which one an ant takes.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering};

use get_size2::GetSize;
use rand::SeedableRng;

use super::Trails;
use super::forager::{Forager, Returned};
use super::terrain::{Footing, Ground};
use crate::model::Random;
use crate::solvers::in_parallel;
use crate::solvers::trace::Trace;

/// In one step, a lane's ants serve about this many customers.
const STEP_STOPS: usize = 10_000;

/// The generator of the ant with this number, in an iteration or a wave that has drawn `seed`.
pub(super) fn own_random(seed: u64, ant: usize) -> Random {
    Random::seed_from_u64(seed.wrapping_add(ant as u64))
}

/// Hands out the numbers of ants to whichever lane asks first.
pub(super) struct Queue {
    next: AtomicUsize,
    end: usize,
}

impl Queue {
    pub(super) fn new(ants: std::ops::Range<usize>) -> Self {
        Self { next: AtomicUsize::new(ants.start), end: ants.end }
    }

    pub(super) fn take(&self) -> Option<usize> {
        Some(self.next.fetch_add(1, Ordering::Relaxed)).filter(|&ant| ant < self.end)
    }

    fn taken(&self) -> usize {
        self.next.load(Ordering::Relaxed).min(self.end)
    }
}

#[derive(Clone, Debug, GetSize)]
struct Lane {
    forager: Forager,
    /// The ant that is on its way.
    #[get_size(ignore)]
    walking: Option<(usize, Random)>,
}

#[derive(Clone, Debug, Default, GetSize)]
pub(super) struct Lanes {
    lanes: Vec<Lane>,
    /// Of this iteration: its seed, its ants, how many have set out and been welcomed, and those that wait their turn.
    seed: u64,
    ants: usize,
    sent: usize,
    welcomed: usize,
    waiting: BTreeMap<usize, Returned>,
}

impl Lanes {
    pub(super) fn new(forager: &Forager, threads: usize) -> Self {
        Self { lanes: vec![Lane { forager: forager.clone(), walking: None }; threads], ..Self::default() }
    }

    pub(super) fn is_idle(&self) -> bool {
        self.welcomed == self.ants
    }

    pub(super) fn begin(&mut self, seed: u64, ants: usize) {
        self.seed = seed;
        self.ants = ants;
        self.sent = 0;
        self.welcomed = 0;
    }

    pub(super) fn have_misweighed(&self) -> bool {
        self.lanes.iter().any(|lane| lane.forager.typed_rule.misweighed)
    }

    /// Lets every lane work for a step, and returns the ants whose turn it is to be welcomed.
    pub(super) fn advance(&mut self, ground: &Ground, trails: &Trails, trace: &mut Trace) -> Vec<Returned> {
        let queue = Queue::new(self.sent..self.ants);
        let seed = self.seed;
        let work = |lane: &mut Lane, trace: &mut Trace| lane.work(ground, trails, &queue, seed, trace);
        // A recording has the walks in order, so they all take the first lane.
        let others_are_idle = self.lanes[1..].iter().all(|lane| lane.walking.is_none());
        let open = if trace.is_recording() && others_are_idle { 1 } else { self.lanes.len() };
        let unrecorded = trace.unrecorded();
        let back = in_parallel(
            &mut self.lanes[..open],
            |first| work(first, trace),
            |other| work(other, &mut unrecorded.clone()),
        );
        self.sent = queue.taken();
        self.waiting.extend(back.into_iter().flatten());

        let mut in_turn = Vec::new();
        while let Some(ant) = self.waiting.remove(&self.welcomed) {
            in_turn.push(ant);
            self.welcomed += 1;
        }
        in_turn
    }
}

impl Lane {
    /// Sends out ants until one pauses, none is left, or the step is long enough.
    fn work(
        &mut self,
        ground: &Ground,
        trails: &Trails,
        queue: &Queue,
        seed: u64,
        trace: &mut Trace,
    ) -> Vec<(usize, Returned)> {
        let mut back = Vec::new();
        while back.len() <= STEP_STOPS / ground.instance.customer_count() {
            let Some((number, mut random)) =
                self.walking.take().or_else(|| queue.take().map(|ant| (ant, own_random(seed, ant))))
            else {
                break;
            };
            let Some(ant) = self.forager.advance(ground, Footing::Shared(trails), &mut random, true, trace) else {
                self.walking = Some((number, random));
                break;
            };
            back.push((number, ant));
        }
        back
    }
}
