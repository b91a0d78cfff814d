//! A run on a background thread, as its owner sees it. No call here waits for the solver.

use std::io;
use std::sync::Arc;
use std::time::Duration;

use crossbeam_channel::{Receiver, Sender, unbounded};

use super::watch::{Feed, Viewer, WATCHED};
use super::worker::{Command, Event, Waker, Worker};
use super::{Pace, SavedRun};
use crate::model::{Edit, InstanceError};
use crate::platform::{background, catch_panic};
use crate::runner::{Incumbent, Plan, Replay, Run, Snapshot, TimedEdit};
use crate::solvers::{Imagined, MethodError, Parameter, Parameters, Value, WhatIf};

/// How a reopened run stands to its replay, unless they are known to agree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reopening {
    Replaying {
        done: u64,
        of: u64,
    },
    /// The saved run stays on screen until the session is asked to do something.
    Differs {
        on_screen: bool,
    },
}

/// Dropping a session ends its thread after the solver's current step.
pub struct Session {
    commands: Sender<Command>,
    events: Receiver<Event>,
    sent: u64,
    /// Whether the latest snapshot follows every command, and whether work remained then.
    current: bool,
    busy: bool,
    /// The thread's latest, and the same with the edits that it has yet to make.
    received: Arc<Snapshot>,
    snapshot: Arc<Snapshot>,
    /// Those edits, each after its number among the commands.
    unmade: Vec<(u64, Edit, bool)>,
    /// Whether there is any edit besides those that the run was planned with.
    is_edited: bool,
    incumbent: Option<Arc<Incumbent>>,
    parameters: Parameters,
    reopening: Option<Reopening>,
    replay: Option<Replay>,
    /// Whether a what-if is on its way, and the latest that has come back.
    imagining: bool,
    imagined: Option<(WhatIf, Option<Imagined>)>,
    failure: Option<String>,
}

impl Session {
    /// Starts paused. A session goes on for as long as it is asked to, whatever the plan's limits.
    pub fn start(plan: Plan, wake: Waker) -> Self {
        let snapshot = Snapshot::blank(plan);
        Self::spawn(snapshot, None, wake)
    }

    /// Shows a saved run at once, and replays it in the background so that it can go on.
    pub fn reopen(saved: SavedRun, wake: Waker) -> Self {
        Self::spawn(saved.snapshot(), Some(saved), wake)
    }

    /// Shows another program's search from its start, paused.
    pub fn watch(feed: Arc<Feed>, wake: Waker) -> Self {
        let (commands, inbox) = unbounded();
        let (outbox, events) = unbounded();
        let snapshot = feed.snapshot(0);
        let viewer = Viewer::new(feed);
        let spawned = background::spawn("viewer", async move || viewer.serve(&inbox, &outbox, &wake).await);
        let parameters = snapshot.plan.parameters_after(u64::MAX);
        Self { parameters, ..Self::connected(snapshot, commands, events, spawned) }
    }

    fn spawn(snapshot: Snapshot, saved: Option<SavedRun>, wake: Waker) -> Self {
        let (commands, inbox) = unbounded();
        let (outbox, events) = unbounded();
        let plan = snapshot.plan.clone();
        let reopening = saved.as_ref().map(|saved| Reopening::Replaying { done: 0, of: saved.iterations });
        let work = async move || {
            let serve = async {
                let worker = Worker::new(Run::new(plan)?, outbox.clone(), wake.clone());
                match saved {
                    Some(saved) => worker.reopen(saved, &inbox).await,
                    None => worker.serve(&inbox).await,
                }
                Ok::<(), MethodError>(())
            };
            let failure = match catch_panic(serve).await {
                Ok(Ok(())) => return,
                Ok(Err(refusal)) => refusal.to_string(),
                Err(panic) => format!("the solver stopped on an internal error: {panic}"),
            };
            // Nobody is left to tell if the session has gone.
            _ = outbox.send(Event::Failed(failure));
            wake();
        };
        let spawned = background::spawn("solver", work);
        Self { reopening, ..Self::connected(snapshot, commands, events, spawned) }
    }

    fn connected(
        snapshot: Snapshot,
        commands: Sender<Command>,
        events: Receiver<Event>,
        spawned: io::Result<()>,
    ) -> Self {
        let failure = spawned.err().map(|error| format!("cannot start the solver's thread: {error}"));
        let snapshot = Arc::new(snapshot);
        Self {
            commands,
            events,
            sent: 0,
            current: false,
            busy: false,
            incumbent: snapshot.incumbent.clone(),
            parameters: snapshot.plan.parameters_after(snapshot.iteration),
            received: snapshot.clone(),
            snapshot,
            unmade: Vec::new(),
            is_edited: false,
            reopening: None,
            replay: None,
            imagining: false,
            imagined: None,
            failure,
        }
    }

    /// Takes in what the thread has sent. Call it once a frame: each call earns one more snapshot.
    pub fn poll(&mut self) {
        let mut seen = false;
        while let Ok(event) = self.events.try_recv() {
            match event {
                Event::Incumbent(incumbent, instance) => {
                    if Arc::ptr_eq(&instance, &self.snapshot.instance) {
                        self.incumbent = Some(incumbent);
                    }
                }
                Event::Traced(replay) => self.replay = Some(*replay),
                Event::Imagined(question, answer, instance) => {
                    self.imagining = false;
                    self.imagined = Arc::ptr_eq(&instance, &self.snapshot.instance).then_some((question, answer));
                }
                Event::Replaying(iterations) => {
                    if let Some(Reopening::Replaying { done, .. }) = &mut self.reopening {
                        *done = iterations;
                    }
                }
                Event::Replayed { same: true } => self.reopening = None,
                Event::Replayed { same: false } => {
                    self.reopening = Some(Reopening::Differs { on_screen: true });
                    self.current = self.sent == 0;
                }
                Event::Failed(failure) => self.failure = Some(failure),
                Event::Snapshot { snapshot, obeyed, busy } => {
                    self.current = obeyed == self.sent;
                    self.busy = busy;
                    seen = true;
                    // Another program has the latest values, whichever of its iterations is in view.
                    if self.current && !self.is_watching() {
                        // A change made during an iteration is listed under the next.
                        self.parameters = snapshot.plan.parameters_after(snapshot.iteration + u64::from(busy));
                    }
                    self.unmade.retain(|(number, ..)| *number > obeyed);
                    self.received = snapshot;
                    self.show(self.with_unmade_edits().unwrap_or_else(|_| self.received.clone()));
                    if self.reopening.is_some() {
                        self.reopening = Some(Reopening::Differs { on_screen: false });
                    }
                }
            }
        }
        if seen {
            // A thread that has ended has said why.
            _ = self.commands.send(Command::Look);
        }
    }

    /// Whether the search is another program's.
    pub fn is_watching(&self) -> bool {
        self.snapshot.plan.method == &WATCHED
    }

    /// Whether the thread has made every edit that the snapshot shows.
    pub fn has_made_its_edits(&self) -> bool {
        self.unmade.is_empty()
    }

    fn with_unmade_edits(&self) -> Result<Arc<Snapshot>, InstanceError> {
        if self.has_made_its_edits() {
            return Ok(self.received.clone());
        }
        self.received.edited(self.unmade.iter().map(|(_, edit, continues)| (edit.clone(), *continues))).map(Arc::new)
    }

    fn show(&mut self, snapshot: Arc<Snapshot>) {
        self.imagined.take_if(|_| !Arc::ptr_eq(&snapshot.instance, &self.snapshot.instance));
        self.incumbent.clone_from(&snapshot.incumbent);
        self.snapshot = snapshot;
    }

    pub fn snapshot(&self) -> &Arc<Snapshot> {
        &self.snapshot
    }

    /// The latest incumbent, which may be newer than the snapshot.
    pub fn incumbent(&self) -> Option<&Arc<Incumbent>> {
        self.incumbent.as_ref()
    }

    /// The values for the next iteration.
    pub fn parameters(&self) -> &Parameters {
        &self.parameters
    }

    /// A plan with the instance and the values as they stand, and no changes.
    pub fn fresh_plan(&self) -> Plan {
        let Plan { method, seed, threads, .. } = self.snapshot.plan;
        Plan { parameters: self.parameters.clone(), seed, threads, ..Plan::new(self.snapshot.instance.clone(), method) }
    }

    /// `plan` for starting over. Edits made by hand hold from its start, and can still be undone. If there are none,
    /// those that this run was planned with come again at their times.
    pub fn again(&self, plan: Plan) -> Plan {
        let run = &self.snapshot;
        let from_the_start = || run.edits_in_force().into_iter().map(|edit| TimedEdit::new(0, edit.clone())).collect();
        let edits = if self.is_edited { from_the_start() } else { run.plan.edits.clone() };
        let again = Plan { instance: run.plan.instance.clone(), edits, ..plan.clone() };
        // Another solver may take only the edited instance.
        if again.can_start().is_ok() { again } else { plan }
    }

    pub fn reopening(&self) -> Option<Reopening> {
        self.reopening
    }

    /// Why the thread has ended.
    pub fn failure(&self) -> Option<&str> {
        self.failure.as_deref()
    }

    /// Whether it has done all that was asked, and the snapshot shows the result.
    pub fn is_idle(&self) -> bool {
        self.failure.is_some() || (self.current && !self.busy)
    }

    /// Iterates until paused, or until `until` iterations are done.
    pub fn play(&mut self, pace: Pace, until: Option<u64>) {
        self.send(Command::Play(pace, until.unwrap_or(u64::MAX)));
    }

    /// Pauses at the end of the current iteration.
    pub fn pause(&mut self) {
        self.send(Command::Pause);
    }

    /// Goes back or forward to where `iteration` iterations are done, and pauses.
    pub fn seek(&mut self, iteration: u64) {
        self.send(Command::Seek(iteration));
    }

    /// Iterates until the solver has worked for `elapsed` in all, and pauses.
    pub fn work_until(&mut self, elapsed: Duration) {
        self.send(Command::WorkUntil(elapsed));
    }

    /// Does one iteration, recording it for [`take_replay`](Self::take_replay), and pauses.
    pub fn trace(&mut self) {
        self.send(Command::Trace);
    }

    pub fn take_replay(&mut self) -> Option<Replay> {
        self.replay.take()
    }

    /// Changes a live parameter from the next iteration on. After a rewind, this discards what
    /// lay ahead.
    pub fn set(&mut self, parameter: &'static Parameter, value: impl Into<Value>) {
        self.parameters.put(parameter, value);
        if let Some(allowed) = self.parameters.value(parameter.key).cloned() {
            self.send(Command::Set(parameter, allowed));
        }
    }

    /// Edits the instance from the next iteration on, unless that leaves it malformed. The snapshot shows it at once,
    /// however busy the solver is. An edit that `continues` a drag is undone with the one before.
    pub fn edit(&mut self, edit: Edit, continues: bool) -> Result<(), InstanceError> {
        if self.is_watching() {
            return Err(InstanceError::Malformed("your program would not know of the edit".to_owned()));
        }
        self.unmade.push((self.sent + 1, edit.clone(), continues));
        let edited = self.with_unmade_edits().inspect_err(|_| _ = self.unmade.pop())?;
        self.show(edited);
        self.is_edited = true;
        self.send(Command::Edit(edit, continues));
        Ok(())
    }

    /// Asks for ants built from the present trails under other values. While one question is
    /// unanswered it takes no other, so that a dragged slider can't build up a queue.
    pub fn imagine(&mut self, question: &WhatIf) {
        if !self.imagining {
            self.imagining = self.commands.send(Command::Imagine(question.clone())).is_ok();
        }
    }

    /// A question, and its answer if the solver has one.
    pub fn take_imagined(&mut self) -> Option<(WhatIf, Option<Imagined>)> {
        self.imagined.take()
    }

    fn send(&mut self, command: Command) {
        self.sent += 1;
        self.current = false;
        // A thread that has ended has said why.
        _ = self.commands.send(command);
    }
}
