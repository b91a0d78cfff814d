//! The run's limits, by which the search paces itself.

use crate::platform::Instant;
use crate::solvers::Setup;

#[derive(Clone, Copy, Debug)]
pub struct Budget {
    /// When the run began, and when it will be cut off.
    clock: Option<(Instant, Instant)>,
    iterations: Option<u64>,
    /// The share that was gone at the latest update. It stays 0 where there are no limits.
    pub spent: f64,
}

impl Budget {
    pub fn new(setup: &Setup) -> Self {
        let clock = setup.deadline.map(|deadline| (Instant::now(), deadline));
        Self { clock, iterations: setup.iterations, spent: 0.0 }
    }

    pub fn is_timed(&self) -> bool {
        self.clock.is_some()
    }

    /// Whether there is a limit still ahead. A run may go on past its limits, and then has none to pace itself by.
    pub fn sets_pace(&self) -> bool {
        let is_limited = self.clock.is_some() || self.iterations.is_some();
        is_limited && self.spent < 1.0
    }

    /// Takes the greater share: of the time, or of the iterations.
    pub fn update(&mut self, iterations: u64) {
        self.spent = 0.0;
        if let Some((start, deadline)) = self.clock {
            let allowed = deadline.saturating_duration_since(start).as_secs_f64();
            self.spent = start.elapsed().as_secs_f64() / allowed.max(1e-9);
        }
        if let Some(limit) = self.iterations {
            self.spent = self.spent.max(iterations as f64 / limit.max(1) as f64);
        }
    }

    /// What will be spent once a `share` of the rest is gone too.
    pub fn spent_after(&self, share: f64) -> f64 {
        if self.spent < 1.0 { self.spent + share * (1.0 - self.spent) } else { f64::INFINITY }
    }
}
