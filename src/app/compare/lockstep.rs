//! Keeps the panes in step: none gets a new goal until all have reached the last.

use std::time::Duration;

use crate::runner::{Pace, Session};
use crate::study::Clock;

/// At full speed, each round aims to take about this long, so that the maps stay lively.
const ROUND: f64 = 0.03;

pub struct Lockstep {
    pub clock: Clock,
    /// The goal: iterations done, or solver time used, by every pane.
    pub iteration: u64,
    elapsed: Duration,
    /// Iterations that the pace has earned and no round has used.
    credit: f64,
}

impl Lockstep {
    pub fn new(clock: Clock) -> Self {
        Self { clock, iteration: 0, elapsed: Duration::ZERO, credit: 1.0 }
    }

    /// Lets `seconds` pass, going no further than the iteration `until`. The pace is that of the slowest solver.
    pub fn play(&mut self, sessions: &mut [&mut Session], pace: Pace, seconds: f64, until: Option<u64>) {
        let most = (ROUND / slowest_iteration(sessions)).max(1.0);
        self.credit = match pace {
            Pace::PerSecond(rate) => (self.credit + rate * seconds).min(most + 1.0),
            Pace::Full => most,
        };
        if self.credit >= 1.0 && sessions.iter().all(|session| session.is_idle()) {
            let room = until.map_or(u64::MAX, |until| until.saturating_sub(self.iteration));
            self.advance(sessions, room.min(self.credit as u64));
            self.credit = self.credit.fract();
        }
    }

    pub fn advance(&mut self, sessions: &mut [&mut Session], iterations: u64) {
        match self.clock {
            Clock::Iterations => self.seek(sessions, self.iteration + iterations),
            Clock::Seconds => {
                self.elapsed += Duration::from_secs_f64(slowest_iteration(sessions) * iterations as f64);
                sessions.iter_mut().for_each(|session| session.work_until(self.elapsed));
            }
        }
    }

    pub fn seek(&mut self, sessions: &mut [&mut Session], iteration: u64) {
        self.iteration = iteration;
        sessions.iter_mut().for_each(|session| session.seek(iteration));
    }
}

/// The longest mean iteration, in seconds, of the solvers still at work. Before any has ended
/// it is a guess.
fn slowest_iteration(sessions: &[&mut Session]) -> f64 {
    let runs =
        sessions.iter().map(|session| session.snapshot()).filter(|run| run.iteration > 0 && run.ending.is_none());
    runs.map(|run| run.elapsed.as_secs_f64() / run.iteration as f64).reduce(f64::max).unwrap_or(0.005).max(1e-6)
}
