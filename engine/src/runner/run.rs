//! The loop round a solver: its clock, limits and parameter changes, and the check on every
//! solution that leaves it.

#![warn(missing_docs)]

mod editing;

use std::sync::Arc;
use std::time::Duration;

use web_time::Instant;

use self::editing::Unstarted;
use super::revision::Resumption;
use super::{Change, Limits, Plan, Revision};
use crate::model::{Feature, Instance, Report, Score, Solution, check};
use crate::search::{repair, with_detours};
use crate::solvers::trace::Trace;
use crate::solvers::{Bound, Costs, Fork, MethodError, Parameter, Setup, Solver, Status, Value};

/// How long past its time limit a run may go while it has no solution at all.
const GRACE: Duration = Duration::from_millis(50);

const MENDED: &str = "Some customers can be served only by way of others. Those that the method failed to serve were \
                      placed afterwards.";

/// A best-so-far solution, with the checker's verdict on it.
#[derive(Clone, Debug, PartialEq)]
pub struct Incumbent {
    /// The routes.
    pub solution: Solution,
    /// What the checker found.
    pub report: Report,
    /// How it ranks.
    pub score: Score,
    /// The iteration that found it, counted from 1.
    pub iteration: u64,
    /// The solver's time until then.
    pub seconds: f64,
}

/// What one step brought.
#[derive(Clone, Debug, Default)]
#[doc(hidden)]
pub struct Progress {
    pub incumbent: Option<Arc<Incumbent>>,
    /// Present when the step completed an iteration.
    pub costs: Option<Costs>,
}

/// Why a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[doc(hidden)]
pub enum Ending {
    /// It reached its iteration or time limit.
    Limit,
    /// The solver stopped by its own rule.
    Finished,
    /// The incumbent is optimal or, if it is infeasible, no solution exists.
    Proved,
    /// The instance has no solution, or the method refuses it, until it is edited again.
    Blocked,
    Interrupted,
}

/// A run's result.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct Outcome {
    /// As it stood at the end.
    pub instance: Arc<Instance>,
    pub incumbent: Option<Arc<Incumbent>>,
    pub iterations: u64,
    pub seconds: f64,
    pub bound: Option<Bound>,
    pub caveat: Option<String>,
    pub ending: Ending,
}

impl Outcome {
    /// The incumbent, if it passed the checker.
    pub fn feasible(&self) -> Option<&Incumbent> {
        self.incumbent.as_deref().filter(|incumbent| incumbent.report.is_feasible())
    }
}

/// A solver at work on a plan, on the caller's thread.
pub struct Run {
    plan: Plan,
    solver: Box<dyn Solver>,
    state: State,
    revision: Option<Revision>,
    /// The solver's own score for its best when that was last checked.
    claimed: Option<Score>,
    between_iterations: bool,
    restarts: u64,
    deadline: Option<Instant>,
}

/// What a rewind brings back, besides the solver.
#[derive(Clone)]
pub(super) struct State {
    /// What the solver works on.
    pub instance: Arc<Instance>,
    pub incumbent: Option<Arc<Incumbent>>,
    /// Whether the incumbent has detours that its solver didn't find.
    mended: bool,
    pub iteration: u64,
    changes_applied: usize,
    edits_taken: usize,
    /// After the latest edit, and when that was.
    resumption: Option<(Resumption, u64)>,
    /// Time inside the solver, set-up included. Pauses and watching don't count.
    pub elapsed: Duration,
}

/// A run as it was between two iterations.
pub(super) struct Checkpoint {
    solver: Box<dyn Solver>,
    pub state: State,
    pub bytes: usize,
}

impl Run {
    /// Sets the solver up, unless its method refuses the instance.
    pub fn new(mut plan: Plan) -> Result<Self, MethodError> {
        plan.limits.iterations = plan.iteration_limit();
        let started = Instant::now();
        plan.can_start()?;
        let state = State {
            instance: Arc::clone(&plan.instance),
            incumbent: None,
            mended: false,
            iteration: 0,
            changes_applied: 0,
            edits_taken: 0,
            resumption: None,
            elapsed: Duration::ZERO,
        };
        let mut run = Self {
            deadline: plan.limits.time.and_then(|time| started.checked_add(time)),
            solver: Box::new(Unstarted),
            state,
            revision: None,
            claimed: None,
            between_iterations: true,
            restarts: 0,
            plan,
        };
        if run.plan.method.accepts(&run.plan.instance).is_ok() && run.plan.instance.solvable().is_ok() {
            let setup = Setup { parameters: run.plan.parameters.clone(), ..run.setup(0) };
            run.solver = run.plan.method.start(setup);
        }
        run.state.elapsed = started.elapsed();
        run.catch_up();
        Ok(run)
    }

    /// The instance with every edit so far.
    #[doc(hidden)]
    pub fn instance(&self) -> &Arc<Instance> {
        self.revision.as_ref().map_or(&self.state.instance, |revision| &revision.instance)
    }

    /// The run without an edit that its solver has yet to take up.
    pub(super) fn state(&self) -> &State {
        &self.state
    }

    pub(super) fn revision(&self) -> Option<&Revision> {
        self.revision.as_ref()
    }

    fn has_new_problem(&self) -> bool {
        self.revision.as_ref().is_some_and(|revision| revision.is_new_problem)
    }

    #[doc(hidden)]
    pub fn plan(&self) -> &Plan {
        &self.plan
    }

    #[doc(hidden)]
    pub fn solver(&self) -> &dyn Solver {
        &*self.solver
    }

    /// The best solution so far.
    pub fn incumbent(&self) -> Option<&Arc<Incumbent>> {
        self.revision.as_ref().map_or(&self.state.incumbent, |revision| &revision.incumbent).as_ref()
    }

    /// Iterations completed.
    pub fn iteration(&self) -> u64 {
        self.state.iteration
    }

    /// The time that the solver has worked.
    pub fn elapsed(&self) -> Duration {
        self.state.elapsed
    }

    /// Every way in which this run departs from the method as published, in sentences.
    #[doc(hidden)]
    pub fn caveat(&self) -> Option<String> {
        let parameters = self.plan.parameters_after(self.state.iteration);
        let additions = parameters.note_on_additions(&self.state.instance);
        joined([additions, self.compromises()])
    }

    /// The part of the [`caveat`](Self::caveat) that the instance forced, and that no parameter turns off.
    #[doc(hidden)]
    pub fn compromises(&self) -> Option<String> {
        let mending = self.state.mended.then(|| MENDED.to_owned());
        let solver = self.plan.method.title;
        let resumption = self
            .resumption()
            .map(|(how, when)| format!("After the change at iteration {when}, {solver} started {how}."));
        joined([self.solver.caveat(), mending, resumption])
    }

    /// Whether the solver has nothing more to give, whatever the limits.
    #[doc(hidden)]
    pub fn dead_end(&self) -> Option<Ending> {
        match self.solver.status() {
            _ if self.revision.as_ref().is_some_and(|revision| revision.obstacle.is_some()) => Some(Ending::Blocked),
            _ if self.has_new_problem() => None,
            Status::Proved => Some(Ending::Proved),
            // Starting over is pointless for a method that would do the same again.
            Status::Exhausted if self.deadline.is_none() || !self.plan.method.randomised => Some(Ending::Finished),
            _ => None,
        }
    }

    /// Why the run should end here, if it should.
    #[doc(hidden)]
    pub fn ending(&self) -> Option<Ending> {
        let limits = self.plan.limits;
        let grace = if self.state.incumbent.is_none() { GRACE } else { Duration::ZERO };
        // A set-up that outlasts the limit is followed by one step, which is all that many solvers need.
        let has_stepped = self.state.iteration > 0 || !self.between_iterations;
        let out_of_time = has_stepped && self.deadline.is_some_and(|deadline| Instant::now() >= deadline + grace);
        let at_limit = out_of_time || limits.iterations.is_some_and(|limit| self.state.iteration >= limit);
        let has_more_planned =
            self.state.edits_taken < self.plan.edits.len() || self.state.changes_applied < self.plan.changes.len();
        let satisfied = limits == Limits::default() && !has_more_planned && self.solver.status() == Status::Satisfied;
        self.dead_end().or(at_limit.then_some(Ending::Limit)).or(satisfied.then_some(Ending::Finished))
    }

    /// One step of the solver. Not to be called once it is exhausted or has a proof.
    pub fn step(&mut self, trace: &mut Trace) -> Progress {
        let progress = self.advance(trace);
        self.catch_up();
        progress
    }

    /// A step that stops short of the edits that then fall due.
    pub(super) fn advance(&mut self, trace: &mut Trace) -> Progress {
        let started = Instant::now();
        if self.between_iterations {
            self.apply_changes();
            self.take_up_revision();
        }
        if self.solver.status() == Status::Exhausted {
            self.start_over();
        }
        let costs = self.solver.step(trace);
        self.state.elapsed += started.elapsed();
        let incumbent = self.check_best();
        self.between_iterations = costs.is_some();
        self.state.iteration += u64::from(costs.is_some());
        Progress { incumbent, costs: costs.map(|costs| self.without_closed_roads(costs)) }
    }

    /// Steps until the run ends, or `go_on` returns false after a step.
    #[doc(hidden)]
    pub fn finish(mut self, mut go_on: impl FnMut(&Self, &Progress) -> bool) -> Outcome {
        let mut trace = Trace::default();
        let ending = loop {
            if let Some(ending) = self.ending() {
                break ending;
            }
            let progress = self.advance(&mut trace);
            let goes_on = go_on(&self, &progress);
            self.catch_up();
            if !goes_on {
                break self.ending().unwrap_or(Ending::Interrupted);
            }
        };
        self.outcome(ending)
    }

    #[doc(hidden)]
    pub fn outcome(self, ending: Ending) -> Outcome {
        Outcome {
            iterations: self.state.iteration,
            seconds: self.state.elapsed.as_secs_f64(),
            instance: Arc::clone(self.instance()),
            bound: self.solver.bound().filter(|_| !self.has_new_problem()),
            caveat: self.caveat(),
            incumbent: self.incumbent().cloned(),
            ending,
        }
    }

    #[doc(hidden)]
    pub fn is_between_iterations(&self) -> bool {
        self.between_iterations
    }

    /// The iteration count at which a change made now takes effect.
    pub(super) fn next_boundary(&self) -> u64 {
        self.state.iteration + u64::from(!self.between_iterations)
    }

    /// Changes a live parameter from the next iteration on. Changes that the plan had for later
    /// iterations belong to a future that no longer happens.
    pub(super) fn change(&mut self, parameter: &'static Parameter, value: Value) {
        let iteration = self.next_boundary();
        let stays =
            |old: &Change| old.iteration < iteration || (old.iteration == iteration && old.parameter != parameter);
        self.plan.changes.retain(stays);
        if self.plan.parameters_after(iteration).value(parameter.key) != Some(&value) {
            self.plan.changes.push(Change { iteration, parameter, value });
        }
    }

    /// `None` if the solver can't be copied. To be called between iterations.
    pub(super) fn checkpoint(&self) -> Option<Checkpoint> {
        let Fork { solver, bytes } = self.solver.fork()?;
        let instance = &self.state.instance;
        let bytes = bytes + 16 * instance.node_count() + self.bytes_of_edited_instance();
        Some(Checkpoint { solver, state: self.state.clone(), bytes })
    }

    pub(super) fn restore(&mut self, checkpoint: &Checkpoint) {
        let Some(fork) = checkpoint.solver.fork() else { return };
        self.solver = fork.solver;
        self.state = checkpoint.state.clone();
        self.claimed = None;
        self.revision = None;
        self.between_iterations = true;
        self.catch_up();
    }

    fn apply_changes(&mut self) {
        let due = self.plan.changes.partition_point(|change| change.iteration <= self.state.iteration);
        if due > self.state.changes_applied {
            self.state.changes_applied = due;
            self.solver.retune(&self.plan.parameters_after(self.state.iteration));
        }
    }

    fn start_over(&mut self) {
        self.restarts += 1;
        self.claimed = None;
        self.solver = self.plan.method.start(self.setup(self.restarts));
    }

    /// For a solver that starts now. Each `stream` has other random draws, and 0 has those of the plan's seed.
    fn setup(&self, stream: u64) -> Setup {
        // A large odd stride keeps these seeds apart from the consecutive ones of a study.
        let seed = self.plan.seed.wrapping_add(stream.wrapping_mul(0x9E37_79B9_7F4A_7C15));
        let State { instance, iteration, .. } = &self.state;
        Setup {
            threads: self.plan.threads,
            deadline: self.deadline,
            iterations: self.plan.limits.iterations.map(|limit| limit.saturating_sub(*iteration)),
            ..Setup::new(Arc::clone(instance), self.plan.parameters_after(*iteration), seed)
        }
    }

    /// Has the checker judge the solver's best, if that is new, and keeps it if it is better.
    fn check_best(&mut self) -> Option<Arc<Incumbent>> {
        let best = self.solver.best().filter(|best| self.claimed != Some(best.score))?;
        self.claimed = Some(best.score);
        let started = Instant::now();
        let report = check(&self.state.instance, &best.solution);
        let mending = self.mend(&best.solution, &report);
        let mended = mending.is_some();
        let (solution, report) = mending.unwrap_or_else(|| (Solution::new(best.solution.routes.clone()), report));
        let score = report.score(&self.state.instance);
        self.state.elapsed += started.elapsed();
        if self.state.incumbent.as_ref().is_some_and(|incumbent| !score.beats(&incumbent.score)) {
            return None;
        }
        self.state.mended = mended;
        let iteration = self.state.iteration + 1;
        let seconds = self.state.elapsed.as_secs_f64();
        self.state.incumbent = Some(Arc::new(Incumbent { solution, report, score, iteration, seconds }));
        self.state.incumbent.clone()
    }

    /// A better solution than this faulty one, where it lacks a customer who needs a detour.
    fn mend(&self, solution: &Solution, report: &Report) -> Option<(Solution, Report)> {
        let instance = &self.state.instance;
        let score = report.score(instance);
        if score.faults == 0 {
            return None;
        }
        let mended = match instance.has(Feature::ClosedRoads) {
            true => repair(instance, solution),
            false => with_detours(instance, solution, &self.solver.stops())?,
        };
        let mended_report = check(instance, &mended);
        mended_report.score(instance).beats(&score).then_some((mended, mended_report))
    }
}

fn joined(sentences: impl IntoIterator<Item = Option<String>>) -> Option<String> {
    let present: Vec<String> = sentences.into_iter().flatten().collect();
    (!present.is_empty()).then(|| present.join(" "))
}
