//! The loop round a solver: its clock, limits and parameter changes, and the check on every
//! solution that leaves it.

#![warn(missing_docs)]

use std::sync::Arc;
use std::time::Duration;

use web_time::Instant;

use super::{Change, Plan};
use crate::model::{Report, Score, Solution, check};
use crate::search::with_detours;
use crate::solvers::trace::Trace;
use crate::solvers::{Bound, Costs, MethodError, Parameter, Setup, Solver, Status, Value};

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
    Interrupted,
}

/// A run's result.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct Outcome {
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
    incumbent: Option<Arc<Incumbent>>,
    /// Whether the incumbent has detours that its solver didn't find.
    mended: bool,
    /// The solver's own score for its best when that was last checked.
    claimed: Option<Score>,
    iteration: u64,
    between_iterations: bool,
    changes_applied: usize,
    restarts: u64,
    /// Time inside the solver, set-up included. Pauses and watching don't count.
    elapsed: Duration,
    deadline: Option<Instant>,
}

/// A run as it was between two iterations.
pub(super) struct Checkpoint {
    solver: Box<dyn Solver>,
    incumbent: Option<Arc<Incumbent>>,
    mended: bool,
    changes_applied: usize,
    pub iteration: u64,
    pub elapsed: Duration,
    pub bytes: usize,
}

impl Run {
    /// Sets the solver up, unless its method refuses the instance.
    pub fn new(plan: Plan) -> Result<Self, MethodError> {
        plan.method.accepts(&plan.instance)?;
        let started = Instant::now();
        let deadline = plan.limits.time.and_then(|time| started.checked_add(time));
        let solver = plan.method.start(Setup {
            threads: plan.threads,
            deadline,
            iterations: plan.limits.iterations,
            ..Setup::new(Arc::clone(&plan.instance), plan.parameters.clone(), plan.seed)
        });
        Ok(Self {
            plan,
            solver,
            incumbent: None,
            mended: false,
            claimed: None,
            iteration: 0,
            between_iterations: true,
            changes_applied: 0,
            restarts: 0,
            elapsed: started.elapsed(),
            deadline,
        })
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
        self.incumbent.as_ref()
    }

    /// Iterations completed.
    pub fn iteration(&self) -> u64 {
        self.iteration
    }

    /// The time that the solver has worked.
    pub fn elapsed(&self) -> Duration {
        self.elapsed
    }

    /// Every way in which this run departs from the method as published, in sentences.
    #[doc(hidden)]
    pub fn caveat(&self) -> Option<String> {
        let parameters = self.plan.parameters_after(self.iteration);
        let additions = parameters.note_on_additions(&self.plan.instance);
        joined([additions, self.compromises()])
    }

    /// The part of the [`caveat`](Self::caveat) that the instance forced, and that no parameter turns off.
    #[doc(hidden)]
    pub fn compromises(&self) -> Option<String> {
        let mending = self.mended.then(|| MENDED.to_owned());
        joined([self.solver.caveat(), mending])
    }

    /// Whether the solver has nothing more to give, whatever the limits.
    #[doc(hidden)]
    pub fn dead_end(&self) -> Option<Ending> {
        match self.solver.status() {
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
        let grace = if self.incumbent.is_none() { GRACE } else { Duration::ZERO };
        // A set-up that outlasts the limit is followed by one step, which is all that many solvers need.
        let has_stepped = self.iteration > 0 || !self.between_iterations;
        let out_of_time = has_stepped && self.deadline.is_some_and(|deadline| Instant::now() >= deadline + grace);
        let at_limit = out_of_time || limits.iterations.is_some_and(|limit| self.iteration >= limit);
        let satisfied =
            limits.time.is_none() && limits.iterations.is_none() && self.solver.status() == Status::Satisfied;
        self.dead_end().or(at_limit.then_some(Ending::Limit)).or(satisfied.then_some(Ending::Finished))
    }

    /// One step of the solver. Not to be called at a [`dead_end`](Self::dead_end).
    pub fn step(&mut self, trace: &mut Trace) -> Progress {
        let started = Instant::now();
        if self.solver.status() == Status::Exhausted {
            self.start_over();
        }
        if self.between_iterations {
            self.apply_changes();
        }
        let costs = self.solver.step(trace);
        self.elapsed += started.elapsed();
        let incumbent = self.check_best();
        self.between_iterations = costs.is_some();
        self.iteration += u64::from(costs.is_some());
        Progress { incumbent, costs }
    }

    /// Steps until the run ends, or `go_on` returns false after a step.
    #[doc(hidden)]
    pub fn finish(mut self, mut go_on: impl FnMut(&Self, &Progress) -> bool) -> Outcome {
        let mut trace = Trace::default();
        let ending = loop {
            if let Some(ending) = self.ending() {
                break ending;
            }
            let progress = self.step(&mut trace);
            if !go_on(&self, &progress) {
                break self.ending().unwrap_or(Ending::Interrupted);
            }
        };
        self.outcome(ending)
    }

    #[doc(hidden)]
    pub fn outcome(self, ending: Ending) -> Outcome {
        Outcome {
            iterations: self.iteration,
            seconds: self.elapsed.as_secs_f64(),
            bound: self.solver.bound(),
            caveat: self.caveat(),
            incumbent: self.incumbent,
            ending,
        }
    }

    #[doc(hidden)]
    pub fn is_between_iterations(&self) -> bool {
        self.between_iterations
    }

    /// The iteration count at which a change made now takes effect.
    pub(super) fn next_boundary(&self) -> u64 {
        self.iteration + u64::from(!self.between_iterations)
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
        let fork = self.solver.fork()?;
        Some(Checkpoint {
            solver: fork.solver,
            incumbent: self.incumbent.clone(),
            mended: self.mended,
            changes_applied: self.changes_applied,
            iteration: self.iteration,
            elapsed: self.elapsed,
            bytes: fork.bytes + 16 * self.plan.instance.node_count(),
        })
    }

    pub(super) fn restore(&mut self, checkpoint: &Checkpoint) {
        let Some(fork) = checkpoint.solver.fork() else { return };
        self.solver = fork.solver;
        self.incumbent.clone_from(&checkpoint.incumbent);
        self.mended = checkpoint.mended;
        self.claimed = None;
        self.changes_applied = checkpoint.changes_applied;
        self.iteration = checkpoint.iteration;
        self.elapsed = checkpoint.elapsed;
        self.between_iterations = true;
    }

    fn apply_changes(&mut self) {
        let due = self.plan.changes.partition_point(|change| change.iteration <= self.iteration);
        if due > self.changes_applied {
            self.changes_applied = due;
            self.solver.retune(&self.plan.parameters_after(self.iteration));
        }
    }

    fn start_over(&mut self) {
        self.restarts += 1;
        // A large odd stride keeps these seeds apart from the consecutive ones of a study.
        let seed = self.plan.seed.wrapping_add(self.restarts.wrapping_mul(0x9E37_79B9_7F4A_7C15));
        self.claimed = None;
        self.solver = self.plan.method.start(Setup {
            threads: self.plan.threads,
            deadline: self.deadline,
            iterations: self.plan.limits.iterations.map(|limit| limit.saturating_sub(self.iteration)),
            ..Setup::new(Arc::clone(&self.plan.instance), self.plan.parameters_after(self.iteration), seed)
        });
    }

    /// Has the checker judge the solver's best, if that is new, and keeps it if it is better.
    fn check_best(&mut self) -> Option<Arc<Incumbent>> {
        let best = self.solver.best().filter(|best| self.claimed != Some(best.score))?;
        self.claimed = Some(best.score);
        let started = Instant::now();
        let report = check(&self.plan.instance, &best.solution);
        let mending = self.mend(&best.solution, &report);
        let mended = mending.is_some();
        let (solution, report) = mending.unwrap_or_else(|| (Solution::new(best.solution.routes.clone()), report));
        let score = report.score(&self.plan.instance);
        self.elapsed += started.elapsed();
        if self.incumbent.as_ref().is_some_and(|incumbent| !score.beats(&incumbent.score)) {
            return None;
        }
        self.mended = mended;
        let iteration = self.iteration + 1;
        let seconds = self.elapsed.as_secs_f64();
        self.incumbent = Some(Arc::new(Incumbent { solution, report, score, iteration, seconds }));
        self.incumbent.clone()
    }

    /// A better solution than this faulty one, where it lacks a customer who needs a detour.
    fn mend(&self, solution: &Solution, report: &Report) -> Option<(Solution, Report)> {
        let instance = &self.plan.instance;
        let score = report.score(instance);
        if score.faults == 0 {
            return None;
        }
        let mended = with_detours(instance, solution, &self.solver.stops())?;
        let mended_report = check(instance, &mended);
        mended_report.score(instance).beats(&score).then_some((mended, mended_report))
    }
}

fn joined(sentences: [Option<String>; 2]) -> Option<String> {
    let present: Vec<String> = sentences.into_iter().flatten().collect();
    (!present.is_empty()).then(|| present.join(" "))
}
