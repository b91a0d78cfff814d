//! What another program has sent so far. Petals believes none of its figures, and prices every solution itself.

use std::collections::VecDeque;
use std::io::BufRead;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use crossbeam_channel::Sender;
use serde_json::json;

use super::frames::{Frame, Frames};
use super::line::{self, Line, Reading};
use crate::model::{Instance, Report, Solution, check, figure};
use crate::platform::Instant;
use crate::runner::{Change, Ending, History, Incumbent, Plan, Sample, Snapshot};
use crate::session::SavedRun;
use crate::solvers::{Costs, Parameter, TrailView, Value};

const LOG_LINES: usize = 200;
const LOG_LETTERS: usize = 300;
/// Most stops, over all ants, in a frame. Further ants are priced, but not drawn.
const ANT_STOPS: usize = 20_000;
const LISTED_VIOLATIONS: usize = 3;
/// A stated cost this far off, as a share, is more than rounding.
const WRONG_COST: f64 = 1e-3;
/// The plots count iterations in floating point.
const LAST_ITERATION: u64 = 1 << 50;

/// One thread reads into it, and never waits for those that look at it to draw.
pub struct Feed {
    instance: Arc<Instance>,
    state: Mutex<State>,
    /// Takes a line for the program whenever a slider moves.
    replies: Option<Sender<String>>,
}

pub(super) struct State {
    plan: Plan,
    pub frames: Frames,
    history: History,
    log: VecDeque<String>,
    logged: u64,
    has_ended: bool,
    has_named_a_wrong_cost: bool,
}

impl Feed {
    pub fn new(plan: Plan, replies: Option<Sender<String>>) -> Self {
        let instance = plan.instance.clone();
        let state = State {
            plan,
            frames: Frames::default(),
            history: History::default(),
            log: VecDeque::new(),
            logged: 0,
            has_ended: false,
            has_named_a_wrong_cost: false,
        };
        Self { instance, state: Mutex::new(state), replies }
    }

    /// A search that has ended, with a frame for each of the file's keyframes.
    pub fn recorded(saved: &SavedRun) -> Self {
        let feed = Self::new(Plan { instance: saved.instance.clone(), edits: Vec::new(), ..saved.plan.clone() }, None);
        let mut state = feed.state();
        for keyframe in saved.history.keyframes() {
            let routes = keyframe.routes.clone().unwrap_or_default();
            let seconds = saved.history.seconds_at(keyframe.iteration);
            let earlier = state.frames.latest().map(|frame| frame.best.clone());
            let frame = feed.priced(keyframe.iteration, seconds, vec![routes], earlier);
            let trails = keyframe.trails.clone().filter(|view| view.fits(feed.instance.node_count()));
            state.frames.push(Frame { trails, ..frame });
        }
        state.history = saved.history.clone();
        state.has_ended = true;
        drop(state);
        feed
    }

    pub(super) fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn instance(&self) -> &Arc<Instance> {
        &self.instance
    }

    pub fn plan(&self) -> Plan {
        self.state().plan.clone()
    }

    pub fn has_ended(&self) -> bool {
        self.state().has_ended
    }

    pub fn latest_iteration(&self) -> u64 {
        self.state().frames.latest().map_or(0, |frame| frame.iteration)
    }

    /// The latest of what the program printed, and of what was wrong with its lines.
    pub fn log(&self) -> Vec<String> {
        self.state().log.iter().cloned().collect()
    }

    /// Changes whenever the log does.
    pub(super) fn log_version(&self) -> u64 {
        self.state().logged
    }

    pub(super) fn iteration_at(&self, elapsed: Duration) -> u64 {
        self.state().history.iteration_at(elapsed.as_secs_f64())
    }

    /// Reads until the input ends. `echo` gets each new entry of the log.
    pub fn read(&self, mut input: impl BufRead, mut echo: impl FnMut(&str)) {
        let started = Instant::now();
        let mut buffer = Vec::new();
        for number in 1_u64.. {
            let entry = match line::read(&mut input, &mut buffer) {
                Ok(None) => break,
                Ok(Some(Reading::Text(text))) => Some(text).filter(|text| !text.is_empty()),
                Ok(Some(Reading::Malformed(cause))) => Some(format!("Line {number} is left out: {cause}.")),
                Ok(Some(Reading::Iteration(line))) => {
                    self.take(line, started.elapsed()).map(|doubt| format!("Line {number}: {doubt}."))
                }
                Err(error) => {
                    echo(&self.note(&format!("Line {number} cannot be read: {error}.")));
                    break;
                }
            };
            if let Some(entry) = entry {
                echo(&self.note(&entry));
            }
        }
        self.state().has_ended = true;
    }

    /// Returns the entry as it is kept.
    fn note(&self, entry: &str) -> String {
        let mut kept: String = entry.chars().take(LOG_LETTERS).collect();
        if kept.len() < entry.len() {
            kept.push('…');
        }
        let kept = kept.replace(char::is_control, " ");
        let State { log, logged, .. } = &mut *self.state();
        *logged += 1;
        if log.len() == LOG_LINES {
            log.pop_front();
        }
        log.push_back(kept.clone());
        kept
    }

    /// Returns what is doubtful about a line that could be used all the same.
    fn take(&self, line: Line, elapsed: Duration) -> Option<String> {
        let Line { iteration, routes, cost, ants, pheromone } = line;
        let earlier = self.state().frames.latest().cloned();
        let next = earlier.as_ref().map_or(1, |frame| frame.iteration + 1);
        let iteration = iteration.unwrap_or(0).min(LAST_ITERATION).max(next);
        let true_cost = check(&self.instance, &routes).cost;
        let solutions = [routes].into_iter().chain(ants.into_iter().flatten()).collect();
        let frame = self.priced(iteration, elapsed.as_secs_f64(), solutions, earlier.map(|frame| frame.best.clone()));
        let (trails, mut doubt) = match pheromone.map(|rows| self.trails(&rows)).transpose() {
            Ok(trails) => (trails, None),
            Err(doubt) => (None, Some(doubt)),
        };

        let mut state = self.state();
        if let Some(stated) = cost.filter(|stated| (stated - true_cost).abs() > WRONG_COST * true_cost)
            && !state.has_named_a_wrong_cost
        {
            state.has_named_a_wrong_cost = true;
            doubt = Some(format!("its cost is given as {}, but its routes cost {}", figure(stated), figure(true_cost)));
        }
        let sample = Sample { iteration, seconds: frame.seconds, costs: frame.costs, best: None, lower_bound: None };
        state
            .history
            .record_sample(sample, Some(&frame.best), self.instance.node_count(), || Vec::from_iter(trails.clone()));
        state.history.record_health(iteration, trails.as_slice());
        state.frames.push(Frame { trails, ..frame });
        doubt
    }

    /// `solutions` are a line's routes, and then its ants.
    fn priced(&self, iteration: u64, seconds: f64, solutions: Vec<Solution>, earlier: Option<Arc<Incumbent>>) -> Frame {
        let instance = &*self.instance;
        let reports: Vec<Report> = solutions.iter().map(|solution| check(instance, solution)).collect();
        let scores: Vec<_> = reports.iter().map(|report| report.score(instance)).collect();
        let leader = (0..scores.len()).min_by(|&a, &b| scores[a].rank(&scores[b])).unwrap_or(0);
        let best = earlier.filter(|earlier| !scores[leader].beats(&earlier.score)).unwrap_or_else(|| {
            let solution = Solution::new(solutions[leader].routes.clone());
            Arc::new(Incumbent { solution, report: reports[leader].clone(), score: scores[leader], iteration, seconds })
        });
        let of_the_ants = if reports.len() > 1 { &reports[1..] } else { &reports[..] };
        let drawn = solutions.iter().take((ANT_STOPS / instance.node_count()).max(1));
        Frame {
            iteration,
            seconds,
            best,
            ants: drawn.map(|solution| solution.within(instance)).collect(),
            costs: Costs::of(of_the_ants.iter().map(|report| report.cost)),
            trails: None,
            faults: faults(&reports),
        }
    }

    fn trails(&self, rows: &[Vec<f64>]) -> Result<TrailView, String> {
        let nodes = self.instance.node_count();
        if rows.len() != nodes || rows.iter().any(|row| row.len() != nodes) {
            return Err(format!(
                "its pheromone is left out, since it needs {nodes} rows of {nodes}, the depot's first"
            ));
        }
        if rows.iter().flatten().any(|&tau| tau < 0.0) {
            return Err("its pheromone is left out, since some of it is negative".to_owned());
        }
        Ok(TrailView::new("", nodes, |from| rows[from].iter().copied().enumerate()))
    }

    /// Tells the program of a slider's new value.
    pub fn set(&self, parameter: &'static Parameter, value: Value) {
        if let Some(replies) = &self.replies {
            // A program that has gone needs no telling.
            _ = replies.send(json!({"set": {parameter.key: parameter.json(&value)}}).to_string());
        }
        let iteration = self.latest_iteration();
        let changes = &mut self.state().plan.changes;
        changes.retain(|change| (change.iteration, change.parameter) != (iteration, parameter));
        changes.push(Change { iteration, parameter, value });
    }

    /// The search as it stood at `iteration`, or at the nearest earlier one that is still kept.
    pub fn snapshot(&self, iteration: u64) -> Snapshot {
        let state = self.state();
        let frame = state.frames.at(iteration).cloned();
        let latest = state.frames.latest().map_or(0, |frame| frame.iteration);
        let ending = (state.has_ended && iteration >= latest).then_some(Ending::Finished);
        let plan = state.plan.clone();
        let history = state.history.clone();
        drop(state);

        let blank = Snapshot { ending, history, can_rewind: true, ..Snapshot::blank(plan) };
        let Some(frame) = frame else { return blank };
        Snapshot {
            iteration: frame.iteration,
            elapsed: Duration::try_from_secs_f64(frame.seconds).unwrap_or_default(),
            incumbent: Some(frame.best.clone()),
            settled: Some(frame.best.clone()),
            compromises: frame.faults.clone(),
            trails: Vec::from_iter(frame.trails.clone()),
            ants: frame.ants.clone(),
            costs: Some(frame.costs),
            ..blank
        }
    }
}

/// Of a line's routes or, if those are sound, of its first ant that isn't.
fn faults(reports: &[Report]) -> Option<String> {
    let (index, report) = reports.iter().enumerate().find(|(_, report)| !report.is_feasible())?;
    let mut causes: Vec<String> = report.violations.iter().take(LISTED_VIOLATIONS).map(ToString::to_string).collect();
    if report.violations.len() > causes.len() {
        causes.push(format!("and {} more", report.violations.len() - causes.len()));
    }
    let subject = if index == 0 { "This iteration's routes are".to_owned() } else { format!("Ant {index} is") };
    Some(format!("{subject} not feasible: {}.", causes.join("; ")))
}
