//! The iterations of another program that can still be shown, in bounded memory.

use std::sync::Arc;

use crate::model::Solution;
use crate::runner::Incumbent;
use crate::solvers::{Costs, TrailView};

/// Most memory in the frames of one feed.
const BYTES: usize = 128 << 20;
const COUNT: usize = 4_096;

/// All that is shown of one iteration.
pub struct Frame {
    pub iteration: u64,
    pub seconds: f64,
    pub best: Arc<Incumbent>,
    /// The line's `routes` first. None has a number that isn't a customer's.
    pub ants: Vec<Solution>,
    pub costs: Costs,
    pub trails: Option<TrailView>,
    /// What is wrong with its solutions.
    pub faults: Option<String>,
}

impl Frame {
    /// About right, and never too little.
    fn bytes(&self) -> usize {
        let solutions = self.ants.iter().chain([&self.best.solution]);
        let routes: usize = solutions.flat_map(|ant| &ant.routes).map(|route| 64 + 16 * route.len()).sum();
        let trails = self.trails.as_ref().map_or(0, |view| 2 * size_of_val(&view.trails[..]));
        1024 + routes + trails + size_of_val(&self.best.report.violations[..])
    }
}

/// The latest frame, and an even choice of the earlier ones.
#[derive(Default)]
pub struct Frames {
    /// By rising iteration.
    kept: Vec<Arc<Frame>>,
    bytes: usize,
    received: u64,
    /// How often every other one has been dropped.
    thinnings: u32,
    /// Whether the last is there only for being the latest.
    last_is_passing: bool,
}

impl Frames {
    pub fn push(&mut self, frame: Frame) {
        if let Some(passed) = self.kept.pop_if(|_| self.last_is_passing) {
            self.bytes -= passed.bytes();
        }
        while self.kept.len() > 1 && (self.kept.len() >= COUNT || self.bytes + frame.bytes() > BYTES) {
            self.kept = self.kept.iter().step_by(2).cloned().collect();
            self.bytes = self.kept.iter().map(|kept| kept.bytes()).sum();
            self.thinnings += 1;
        }
        self.last_is_passing = self.received.trailing_zeros() < self.thinnings;
        self.received += 1;
        self.bytes += frame.bytes();
        self.kept.push(Arc::new(frame));
    }

    pub fn latest(&self) -> Option<&Arc<Frame>> {
        self.kept.last()
    }

    /// The last one that is no later than `iteration`.
    pub fn at(&self, iteration: u64) -> Option<&Arc<Frame>> {
        self.kept[..self.kept.partition_point(|frame| frame.iteration <= iteration)].last()
    }

    #[cfg(test)]
    pub fn len(&self) -> usize {
        self.kept.len()
    }
}
