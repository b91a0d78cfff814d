//! The transport's state: running or paused, how fast, and where a followed ant is.

use std::sync::Arc;
use std::time::Duration;

use crate::model::{Instance, Solution};
use crate::runner::{Incumbent, Moment, Replay, Snapshot};
use crate::session::{Pace, Session, Speed};

/// The least time, in seconds, that the ants on the map take to go round.
const LAP: f32 = 3.2;

/// Where the cursor starts in the next recorded iteration.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Landing {
    Start,
    End,
}

pub struct Playback {
    pub session: Session,
    running: bool,
    /// Whether it would be running, had the solver not come to an end.
    has_run_out: bool,
    speed: Speed,
    /// The run pauses here once; running again goes on.
    pause_at: Option<u64>,
    replay: Option<Replay>,
    awaited: Option<Landing>,
    /// Whether a decision's outcome is hidden until the next step.
    pub guess_first: bool,
    revealed: bool,
    sought: Option<u64>,
    /// Seconds since the followed ant last moved.
    dwell: f64,
    pub swarm: Swarm,
}

/// The ants on the map. They walk a recent iteration's solutions at a pace that the eye can follow.
#[derive(Default)]
pub struct Swarm {
    solutions: Vec<Solution>,
    lap: f32,
}

impl Swarm {
    pub fn advance(&mut self, seconds: f32, latest: &Snapshot) {
        self.lap += seconds / LAP;
        if self.lap >= 1.0 || self.solutions.is_empty() {
            *self = Self { solutions: latest.ants.clone(), lap: 0.0 };
        }
    }

    /// After an edit, they pass by whoever has gone.
    pub fn keep_within(&mut self, instance: &Instance) {
        for solution in &mut self.solutions {
            *solution = solution.within(instance);
        }
    }

    pub fn on_map(&self) -> Option<(&[Solution], f32)> {
        Some((&self.solutions, self.lap))
    }
}

impl Playback {
    pub fn new(session: Session) -> Self {
        let speed = Speed::suited_to(session.snapshot().plan.method);
        Self {
            session,
            running: false,
            has_run_out: false,
            speed,
            pause_at: None,
            replay: None,
            awaited: None,
            guess_first: false,
            revealed: false,
            sought: None,
            dwell: 0.0,
            swarm: Swarm::default(),
        }
    }

    /// The run as the window shows it: during a replay, as it was before that iteration.
    pub fn shown(&self) -> &Arc<Snapshot> {
        self.replay.as_ref().map_or(self.session.snapshot(), Replay::before)
    }

    pub fn incumbent(&self) -> Option<&Arc<Incumbent>> {
        self.replay.as_ref().map_or(self.session.incumbent(), |replay| replay.before().incumbent.as_ref())
    }

    pub fn replay(&self) -> Option<&Replay> {
        self.replay.as_ref()
    }

    pub fn is_running(&self) -> bool {
        self.running
    }

    pub fn speed(&self) -> Speed {
        self.speed
    }

    /// The iteration shown, or the one that a seek is heading for.
    pub fn position(&self) -> u64 {
        self.sought.unwrap_or(self.shown().iteration)
    }

    /// Whether there is anything left to step to.
    pub fn can_advance(&self) -> bool {
        self.session.failure().is_none() && (self.replay.is_some() || self.session.snapshot().ending.is_none())
    }

    /// Whether the followed ant's choice is being kept from the class.
    pub fn is_guessing(&self) -> bool {
        let moment = self.replay.as_ref().and_then(Replay::moment);
        self.guess_first
            && !self.revealed
            && matches!(moment, Some(Moment::Move { step, .. }) if step.decision.is_some())
    }

    /// Takes in the solver's news and lets `seconds` pass. Returns how soon it wants another frame.
    pub fn tick(&mut self, seconds: f32, swarming: bool) -> Option<Duration> {
        self.session.poll();
        if let Some((mut replay, landing)) = self.session.take_replay().zip(self.awaited) {
            if landing == Landing::End {
                replay.go_to_end();
            }
            self.replay = Some(replay);
            self.awaited = None;
            self.revealed = false;
            self.sought = None;
        }
        if self.session.is_idle() {
            self.sought = None;
            let at_end = self.awaited.take().is_some();
            if at_end {
                self.replay = None;
            }
            if at_end || !self.speed.follows_an_ant() || !self.can_advance() {
                self.has_run_out |= self.running && !self.can_advance();
                self.running = false;
            }
            let has_paused = self.pause_at.is_some_and(|at| self.session.snapshot().iteration >= at);
            if has_paused && self.replay.is_none() {
                self.pause_at = None;
            }
            if self.speed.follows_an_ant() && self.replay.is_none() && self.can_advance() {
                self.record(Landing::Start);
            }
        }
        match self.speed {
            _ if !self.running => None,
            Speed::Moves(rate) => {
                self.dwell += f64::from(seconds);
                // An iteration without ants has nothing to dwell on.
                if self.dwell * rate >= 1.0 || self.replay.as_ref().is_some_and(|replay| replay.moment().is_none()) {
                    self.dwell = 0.0;
                    self.step_ant(Replay::advance);
                }
                Some(Duration::from_secs_f64((1.0 / rate - self.dwell).clamp(0.0, 0.05)))
            }
            Speed::Iterations(_) => {
                self.swarm.advance(seconds, self.session.snapshot());
                (swarming && !self.swarm.solutions.is_empty()).then_some(Duration::ZERO)
            }
        }
    }

    /// An edit gives a solver that had come to an end new work. A followed ant belongs to the map as it was.
    pub fn carry_on_after_an_edit(&mut self) {
        if self.speed.follows_an_ant() {
            self.set_speed(Speed::suited_to(self.shown().plan.method));
        }
        if self.has_run_out {
            self.set_running(true);
        }
    }

    pub fn set_running(&mut self, running: bool) {
        self.has_run_out = false;
        self.running = running;
        match self.speed {
            Speed::Iterations(pace) if running => self.play(pace),
            Speed::Iterations(_) => self.session.pause(),
            Speed::Moves(_) => self.dwell = 0.0,
        }
    }

    fn play(&mut self, pace: Pace) {
        self.sought = None;
        self.session.play(pace, self.pause_at);
    }

    pub fn pause_at(&self) -> Option<u64> {
        self.pause_at
    }

    pub fn set_pause_at(&mut self, iteration: Option<u64>) {
        if std::mem::replace(&mut self.pause_at, iteration) != iteration && self.running {
            self.set_running(true);
        }
    }

    /// Another program doesn't tell how its ants decide.
    pub fn can_follow_an_ant(&self) -> bool {
        self.shown().plan.method.has_ants() && !self.session.is_watching()
    }

    pub fn set_speed(&mut self, speed: Speed) {
        if speed.follows_an_ant() && !self.can_follow_an_ant() {
            return;
        }
        let was_following = std::mem::replace(&mut self.speed, speed).follows_an_ant();
        match speed {
            Speed::Moves(_) if was_following => {}
            Speed::Moves(_) => self.record(Landing::Start),
            Speed::Iterations(pace) => {
                self.replay = None;
                self.awaited = None;
                if self.running {
                    self.play(pace);
                }
            }
        }
    }

    /// One decision of the followed ant, or else one iteration.
    pub fn step(&mut self) {
        if self.speed.follows_an_ant() {
            self.running = false;
            self.step_ant(Replay::advance);
        } else {
            self.seek(self.position() + 1);
        }
    }

    /// Moves the cursor by `jump`, or on to the next iteration when that runs out.
    pub fn skip(&mut self, jump: fn(&mut Replay) -> bool) {
        self.revealed = true;
        self.step_ant(jump);
    }

    fn step_ant(&mut self, jump: fn(&mut Replay) -> bool) {
        if self.is_guessing() {
            self.revealed = true;
        } else if self.awaited.is_none() {
            if self.replay.as_mut().is_some_and(jump) {
                self.revealed = false;
            } else {
                self.record(Landing::Start);
            }
        }
    }

    pub fn step_back(&mut self) {
        self.running = false;
        if self.awaited.is_some() || self.replay.as_mut().is_some_and(Replay::retreat) {
            self.revealed = true;
        } else if let Some(earlier) = self.position().checked_sub(1).filter(|_| self.shown().can_rewind) {
            self.go_to(earlier, Landing::End);
        }
    }

    /// Pauses where `iteration` iterations are done.
    pub fn seek(&mut self, iteration: u64) {
        self.go_to(iteration, Landing::Start);
    }

    fn go_to(&mut self, iteration: u64, landing: Landing) {
        self.running = false;
        self.has_run_out = false;
        self.sought = Some(iteration);
        self.swarm = Swarm::default();
        self.replay = None;
        self.awaited = None;
        self.session.seek(iteration);
        // Otherwise the recording is asked for once the seek has arrived.
        if self.speed.follows_an_ant() && landing == Landing::End {
            self.record(landing);
        }
    }

    fn record(&mut self, landing: Landing) {
        self.awaited = Some(landing);
        self.session.trace();
    }
}
