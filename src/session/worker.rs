//! The background thread of a session: commands in, events out.

use std::sync::Arc;
use std::time::Duration;

use crossbeam_channel::{Receiver, RecvTimeoutError, Sender, TryRecvError};

use super::{Pace, SavedRun};
use crate::model::{Edit, Instance};
use crate::platform::{Instant, background};
use crate::runner::{Incumbent, Recording, Replay, Run, Snapshot};
use crate::solvers::trace::Trace;
use crate::solvers::{Imagined, Parameter, Value, WhatIf};

/// A busy solver works at least this many times as long as it spends on snapshots.
const WORK_PER_SNAPSHOT: u32 = 80;
/// And at least this long between them: one frame.
const FRAME: Duration = Duration::from_millis(15);
/// But at most this long on a map of up to so many customers, where a class watches every change.
const SMOOTH: Duration = Duration::from_millis(40);
const SMALL_MAP: usize = 150;
const LONGEST_WAIT: Duration = Duration::from_secs(2);
/// The time between reports on a replay.
const REPLAY_REPORTS: Duration = Duration::from_millis(250);

/// Called from the background when there is something to [`poll`](super::Session::poll).
pub type Waker = Arc<dyn Fn() + Send + Sync>;

pub enum Command {
    /// Iterates at a pace, up to an iteration count.
    Play(Pace, u64),
    Pause,
    /// Goes to an iteration count, back or forward, and pauses.
    Seek(u64),
    /// Iterates until the solver has worked this long in all.
    WorkUntil(Duration),
    /// Records the next iteration.
    Trace,
    Set(&'static Parameter, Value),
    /// Edits the instance. The flag says whether that goes on with the drag of the edit before.
    Edit(Edit, bool),
    /// Asks for ants under other values. The run stays as it is.
    Imagine(WhatIf),
    /// Asks for one snapshot, when there is something new.
    Look,
}

pub enum Event {
    /// With the instance that it solves.
    Incumbent(Arc<Incumbent>, Arc<Instance>),
    /// With the number of commands obeyed, `Look` and `Imagine` aside, and whether work remains.
    Snapshot {
        snapshot: Arc<Snapshot>,
        obeyed: u64,
        busy: bool,
    },
    Traced(Box<Replay>),
    Imagined(WhatIf, Option<Imagined>, Arc<Instance>),
    /// How many iterations of a saved run are replayed.
    Replaying(u64),
    /// The replay is complete, and has or hasn't arrived at the saved routes.
    Replayed {
        same: bool,
    },
    Failed(String),
}

/// What to do once the current iteration is complete.
#[derive(Clone, Copy)]
enum Goal {
    Iteration(u64),
    Elapsed(Duration),
}

pub(super) struct Worker {
    recording: Recording,
    events: Sender<Event>,
    wake: Waker,
    goal: Goal,
    /// Whether the goal lies in the recorded past.
    seeking: bool,
    /// Whether edits wait until the goal is reached, so that runs in step all make them at one iteration.
    edits_wait: bool,
    /// Received, but not made yet. A drag sends them faster than a large run can take them up.
    edits: Vec<(Edit, bool)>,
    pace: Pace,
    /// When the pace allows the next iteration.
    due: Instant,
    trace: Trace,
    /// The run as it was when the trace began.
    traced_from: Option<Arc<Snapshot>>,
    obeyed: u64,
    /// Whether anything has changed since the last snapshot, and whether another is wanted.
    stale: bool,
    wanted: bool,
    next_snapshot: Instant,
}

impl Worker {
    pub fn new(run: Run, events: Sender<Event>, wake: Waker) -> Self {
        Self {
            recording: Recording::new(run),
            events,
            wake,
            goal: Goal::Iteration(0),
            seeking: false,
            edits_wait: false,
            edits: Vec::new(),
            pace: Pace::Full,
            due: Instant::now(),
            trace: Trace::watched(),
            traced_from: None,
            obeyed: 0,
            stale: true,
            wanted: true,
            next_snapshot: Instant::now(),
        }
    }

    /// Replays a saved run, which the session shows meanwhile, and then serves it like any other.
    pub async fn reopen(mut self, saved: SavedRun, commands: &Receiver<Command>) {
        let mut waiting = Vec::new();
        let mut reported = Instant::now();
        self.aim(Goal::Iteration(saved.iterations), Pace::Full);
        while self.is_busy() {
            self.step_in_silence();
            background::give_way().await;
            match commands.try_recv() {
                Ok(command) => waiting.push(command),
                Err(TryRecvError::Empty) => {}
                Err(TryRecvError::Disconnected) => return,
            }
            if reported.elapsed() > REPLAY_REPORTS {
                reported = Instant::now();
                self.send(Event::Replaying(self.run().iteration()));
                (self.wake)();
            }
        }

        let routes = self.recording.settled().map(|best| best.solution.clone()).unwrap_or_default();
        let same = routes == saved.routes;
        if same && saved.history.horizon() >= saved.iterations {
            self.recording.history = saved.history;
        }
        // A replay that differs stays out of sight until the user asks the run for something.
        self.stale = same;
        self.send(Event::Replayed { same });
        (self.wake)();
        for command in waiting {
            self.obey(command).await;
        }
        self.serve(commands).await;
    }

    /// Works until the session is dropped.
    pub async fn serve(mut self, commands: &Receiver<Command>) {
        loop {
            match commands.try_recv() {
                Ok(command) => self.obey(command).await,
                Err(TryRecvError::Disconnected) => return,
                Err(TryRecvError::Empty) if self.has_edits_due() => self.make_edits().await,
                Err(TryRecvError::Empty) if !self.is_busy() => {
                    if self.stale {
                        self.publish();
                    }
                    let Ok(command) = background::receive(commands, None).await else { return };
                    self.obey(command).await;
                }
                Err(TryRecvError::Empty) if self.is_early() => {
                    if self.stale && self.wanted {
                        self.publish();
                    }
                    match background::receive(commands, Some(self.due)).await {
                        Ok(command) => self.obey(command).await,
                        Err(RecvTimeoutError::Timeout) => {}
                        Err(RecvTimeoutError::Disconnected) => return,
                    }
                }
                Err(TryRecvError::Empty) => {
                    self.step().await;
                    if self.wanted && self.traced_from.is_none() && Instant::now() >= self.next_snapshot {
                        self.publish();
                    }
                }
            }
        }
    }

    fn is_busy(&self) -> bool {
        let short_of_goal = match self.goal {
            Goal::Iteration(count) => self.run().iteration() < count,
            Goal::Elapsed(elapsed) => self.run().elapsed() < elapsed,
        };
        // A run always rests between iterations, where it can be saved and replayed exactly.
        (short_of_goal || !self.run().is_between_iterations()) && self.run().dead_end().is_none()
    }

    fn is_early(&self) -> bool {
        self.pace != Pace::Full && self.run().is_between_iterations() && Instant::now() < self.due
    }

    fn has_edits_due(&self) -> bool {
        let must_wait = self.is_busy() && (self.edits_wait || !self.run().is_between_iterations());
        !self.edits.is_empty() && !must_wait
    }

    async fn make_edits(&mut self) {
        if self.edits.is_empty() {
            return;
        }
        self.arrive().await;
        self.seeking = false;
        for (edit, continues) in std::mem::take(&mut self.edits) {
            self.recording.edit(edit, continues);
            self.obeyed += 1;
        }
        self.recording.catch_up();
        self.stale = true;
        // Until it has a snapshot with the edits, the session has to make them itself in every frame.
        if self.wanted {
            self.publish();
        }
    }

    async fn obey(&mut self, command: Command) {
        if !matches!(command, Command::Look | Command::Edit(..)) {
            self.make_edits().await;
        }
        match command {
            Command::Edit(edit, continues) => return self.edits.push((edit, continues)),
            Command::Look => {
                self.wanted = true;
                return;
            }
            Command::Imagine(question) => return self.imagine(question),
            Command::Play(pace, until) => self.aim(Goal::Iteration(until), pace),
            Command::Pause => self.aim(Goal::Iteration(0), Pace::Full),
            Command::WorkUntil(elapsed) => self.aim(Goal::Elapsed(elapsed), Pace::Full),
            Command::Seek(iteration) => self.seek(iteration),
            Command::Trace => {
                self.arrive().await;
                self.aim(Goal::Iteration(self.run().iteration() + 1), Pace::Full);
                if self.is_busy() {
                    self.traced_from = Some(Arc::new(self.recording.snapshot()));
                    self.trace = Trace::recording();
                }
            }
            Command::Set(parameter, value) => {
                if self.seeking {
                    self.arrive().await;
                }
                self.recording.set(parameter, value);
            }
        }
        self.obeyed += 1;
        self.stale = true;
    }

    fn imagine(&self, question: WhatIf) {
        let answer = self.run().what_if(&question);
        self.send(Event::Imagined(question, answer, self.run().instance().clone()));
        (self.wake)();
    }

    /// Completes the seek or the iteration under way, for a command that is meant for its end.
    async fn arrive(&mut self) {
        while self.is_busy() && (self.seeking || !self.run().is_between_iterations()) {
            self.step().await;
        }
    }

    fn aim(&mut self, goal: Goal, pace: Pace) {
        self.goal = goal;
        self.pace = pace;
        self.due = Instant::now();
        self.seeking = false;
        self.edits_wait = false;
        self.trace = Trace::watched();
        self.traced_from = None;
    }

    fn seek(&mut self, iteration: u64) {
        self.aim(Goal::Iteration(iteration), Pace::Full);
        self.seeking = iteration <= self.recording.history.horizon();
        self.edits_wait = true;
        self.recording.jump_towards(iteration);
    }

    async fn step(&mut self) {
        let has_improved = self.step_in_silence();
        if has_improved && let Some(incumbent) = self.run().incumbent() {
            self.send(Event::Incumbent(incumbent.clone(), self.run().instance().clone()));
        }
        background::give_way().await;
    }

    /// Returns whether the step found a new incumbent.
    fn step_in_silence(&mut self) -> bool {
        let progress = self.recording.step(&mut self.trace);
        self.stale = true;
        if progress.costs.is_some()
            && let Pace::PerSecond(rate) = self.pace
        {
            self.due = (self.due + Duration::from_secs_f64(1.0 / rate)).max(Instant::now());
        }
        let has_ended_iteration = progress.costs.is_some() || self.run().dead_end().is_some();
        if has_ended_iteration && let Some(before) = self.traced_from.take() {
            let trace = std::mem::replace(&mut self.trace, Trace::watched());
            self.send(Event::Traced(Box::new(Replay::new(before, trace))));
        }
        progress.incumbent.is_some()
    }

    fn run(&self) -> &Run {
        self.recording.run()
    }

    fn publish(&mut self) {
        let started = Instant::now();
        let snapshot = Arc::new(self.recording.snapshot());
        self.send(Event::Snapshot { snapshot, obeyed: self.obeyed, busy: self.is_busy() });
        self.stale = false;
        self.wanted = false;
        let longest = if self.run().instance().customer_count() <= SMALL_MAP { SMOOTH } else { LONGEST_WAIT };
        self.next_snapshot = Instant::now() + (WORK_PER_SNAPSHOT * started.elapsed()).clamp(FRAME, longest);
        (self.wake)();
    }

    fn send(&self, event: Event) {
        // A session that has gone is noticed on the command channel.
        _ = self.events.send(event);
    }
}
