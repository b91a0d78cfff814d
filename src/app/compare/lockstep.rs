//! Keeps the panes in step: none gets a new goal until all have reached the last.

use std::time::Duration;

use crate::session::{Pace, Session};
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

    /// Lets `seconds` pass, taking no pane beyond the iteration `until`. The pace is that of the slowest solver.
    pub fn play(&mut self, sessions: &mut [&mut Session], pace: Pace, seconds: f64, until: Option<u64>) {
        let most = (ROUND / slowest_iteration(sessions)).max(1.0);
        self.credit = match pace {
            Pace::PerSecond(rate) => (self.credit + rate * seconds).min(most + 1.0),
            Pace::Full => most,
        };
        if self.credit < 1.0 || !sessions.iter().all(|session| session.is_idle()) {
            return;
        }
        let earned = self.credit as u64;
        self.credit = self.credit.fract();
        match (self.clock, until) {
            (_, None) => self.advance(sessions, earned),
            (Clock::Iterations, Some(until)) => {
                self.advance(sessions, earned.min(until.saturating_sub(self.iteration)))
            }
            (Clock::Seconds, Some(until)) => self.approach(sessions, earned, until),
        }
    }

    /// Whether a pane has done `iterations`, or is on its last round towards them. By time, that is the fastest.
    pub fn has_reached(&self, sessions: &[&mut Session], iterations: u64) -> bool {
        match self.clock {
            Clock::Iterations => self.iteration >= iterations,
            Clock::Seconds => sessions.iter().any(|session| session.snapshot().iteration >= iterations),
        }
    }

    pub fn advance(&mut self, sessions: &mut [&mut Session], iterations: u64) {
        match self.clock {
            Clock::Iterations => self.seek(sessions, self.iteration + iterations),
            Clock::Seconds => {
                self.elapsed += Duration::from_secs_f64(slowest_iteration(sessions) * iterations as f64);
                for session in sessions {
                    session.work_until(self.elapsed);
                }
            }
        }
    }

    /// A round by time that can't overshoot `until`: each pane is given the iterations that should
    /// fill its time, and the next round makes up for any error.
    fn approach(&mut self, sessions: &mut [&mut Session], iterations: u64, until: u64) {
        let mut seconds = slowest_iteration(sessions) * iterations as f64;
        for session in sessions.iter().filter(|session| is_at_work(session)) {
            let left = until.saturating_sub(session.snapshot().iteration);
            seconds = seconds.min(mean_iteration(session).map_or(0.0, |each| each * left as f64));
        }
        self.elapsed += Duration::from_secs_f64(seconds);
        for session in sessions {
            let run = session.snapshot();
            let behind = self.elapsed.saturating_sub(run.elapsed).as_secs_f64();
            let more = mean_iteration(session).map_or(1, |each| (behind / each).ceil() as u64);
            session.seek(until.min(run.iteration.saturating_add(more)));
        }
    }

    pub fn seek(&mut self, sessions: &mut [&mut Session], iteration: u64) {
        self.iteration = iteration;
        for session in sessions {
            session.seek(iteration);
        }
    }

    /// Takes every pane back to the moment when one of them had done `iteration` iterations in `seconds`.
    pub fn rewind(&mut self, sessions: &mut [&mut Session], iteration: u64, seconds: f64) {
        match self.clock {
            Clock::Iterations => self.seek(sessions, iteration),
            Clock::Seconds => {
                self.elapsed = Duration::try_from_secs_f64(seconds).unwrap_or_default();
                for session in sessions {
                    session.seek(session.snapshot().history.iteration_at(seconds));
                }
            }
        }
    }
}

fn is_at_work(session: &Session) -> bool {
    session.snapshot().ending.is_none() && session.failure().is_none()
}

/// In seconds, once there has been one.
fn mean_iteration(session: &Session) -> Option<f64> {
    let run = session.snapshot();
    (run.iteration > 0).then(|| (run.elapsed.as_secs_f64() / run.iteration as f64).max(1e-6))
}

/// The longest mean iteration of the solvers still at work. Before any has ended it is a guess.
fn slowest_iteration(sessions: &[&mut Session]) -> f64 {
    let at_work = sessions.iter().filter(|session| is_at_work(session));
    at_work.filter_map(|session| mean_iteration(session)).reduce(f64::max).unwrap_or(0.005)
}
