//! The background thread of a session that shows another program. Pausing and rewinding move only the view.

use std::sync::Arc;
use std::time::Duration;

use crossbeam_channel::{Receiver, RecvTimeoutError, Sender};

use super::Feed;
use crate::platform::{Instant, background};
use crate::session::Pace;
use crate::session::worker::{Command, Event, Waker};

/// How often the feed is looked at, while it may still grow or the view is on the move.
const GLANCE: Duration = Duration::from_millis(15);

pub struct Viewer {
    feed: Arc<Feed>,
    /// The iteration in view, with the fraction that a slow pace has earned.
    position: f64,
    goal: u64,
    pace: Pace,
    moved: Instant,
    obeyed: u64,
}

impl Viewer {
    pub fn new(feed: Arc<Feed>) -> Self {
        Self { feed, position: 0.0, goal: 0, pace: Pace::Full, moved: Instant::now(), obeyed: 0 }
    }

    /// Works until the session is dropped.
    pub async fn serve(mut self, commands: &Receiver<Command>, events: &Sender<Event>, wake: &Waker) {
        let mut shown = None;
        let mut is_wanted = true;
        loop {
            // Read first, so that no line can arrive between the two.
            let has_ended = self.feed.has_ended();
            let latest = self.feed.latest_iteration();
            self.advance(latest);
            let position = self.position as u64;
            let busy = position < self.goal && (position < latest || !has_ended);
            let now = Some((position, latest, has_ended, self.obeyed, self.feed.log_version()));
            if is_wanted && shown != now {
                shown = now;
                is_wanted = false;
                let snapshot = Arc::new(self.feed.snapshot(position));
                // A session that has gone is noticed on the command channel.
                _ = events.send(Event::Snapshot { snapshot, obeyed: self.obeyed, busy });
                wake();
            }
            let next_glance = (busy || !has_ended).then(|| Instant::now() + GLANCE);
            match background::receive(commands, next_glance).await {
                Ok(Command::Look) => is_wanted = true,
                Ok(Command::Imagine(question)) => {
                    _ = events.send(Event::Imagined(question, None, self.feed.instance().clone()));
                    wake();
                }
                Ok(command) => self.obey(command),
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => return,
            }
        }
    }

    fn advance(&mut self, latest: u64) {
        let seconds = std::mem::replace(&mut self.moved, Instant::now()).elapsed().as_secs_f64();
        let reach = match self.pace {
            Pace::PerSecond(rate) => self.position + rate * seconds,
            Pace::Full => f64::INFINITY,
        };
        self.position = reach.min(self.goal.min(latest) as f64);
    }

    fn obey(&mut self, command: Command) {
        match command {
            Command::Play(pace, until) => self.aim(until.max(self.position as u64), pace),
            Command::Pause => self.aim(self.position as u64, Pace::Full),
            Command::Seek(iteration) => self.aim(iteration, Pace::Full),
            Command::WorkUntil(elapsed) => self.aim(self.feed.iteration_at(elapsed), Pace::Full),
            Command::Set(parameter, value) => self.feed.set(parameter, value),
            Command::Trace | Command::Edit(..) | Command::Imagine(_) | Command::Look => {}
        }
        self.obeyed += 1;
    }

    fn aim(&mut self, goal: u64, pace: Pace) {
        self.goal = goal;
        self.pace = pace;
        self.moved = Instant::now();
    }
}
