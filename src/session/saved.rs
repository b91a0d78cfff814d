//! The saved-run file: what a run showed, and all that it takes to replay it on another machine.
//!
//! Version 2 adds `found_in` and `history` to version 1, and version 3 adds `edits`, `paced_for` and `digest`.

use std::io::Read;
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};
use sha2::{Digest, Sha256};

use super::plan_json::{ChangeJson, PlanJson};
use crate::formats::{InstanceJson, declares_format, hexadecimal};
use crate::model::{Instance, InstanceData, Solution, check};
use crate::platform::files;
use crate::runner::{History, Incumbent, Keyframe, Outcome, Plan, Snapshot};

const FORMAT: &str = "petals-run";
const VERSION: u64 = 3;
pub(super) const MAX_BYTES: u64 = 400 << 20;

/// A run, and where it stood when it was saved.
#[derive(Clone, Debug)]
pub struct SavedRun {
    pub plan: Plan,
    pub iterations: u64,
    /// With the edits up to there.
    pub instance: Arc<Instance>,
    /// The incumbent then: what a replay must arrive at.
    pub routes: Solution,
    /// The iteration that found those routes; 0 where the file doesn't say.
    pub(super) found_in: u64,
    /// Whether its file no longer fits the digest in it.
    pub(super) is_altered: bool,
    /// Empty in a file of version 1. Its keyframe at `iterations` has the trails then.
    pub history: History,
}

#[derive(Debug, thiserror::Error)]
pub enum SavedRunError {
    #[error("cannot read the saved run: {0}")]
    Unreadable(#[from] std::io::Error),
    #[error("this run was saved in format version {0} by a newer Petals; this one reads up to version {VERSION}")]
    Newer(u64),
    #[error("the saved run is damaged: {0}")]
    Damaged(String),
}

fn damaged(cause: impl ToString) -> SavedRunError {
    SavedRunError::Damaged(cause.to_string())
}

/// What every version starts with.
#[derive(Deserialize)]
pub(super) struct Header {
    pub format: String,
    pub version: u64,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct RunJson {
    format: String,
    version: u64,
    solver: String,
    seed: u64,
    threads: usize,
    parameters: Map<String, Value>,
    changes: Vec<ChangeJson>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    edits: Vec<String>,
    /// The limit on the iterations, if the solver planned its search by it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    paced_for: Option<u64>,
    iterations: u64,
    routes: Solution,
    #[serde(default)]
    found_in: u64,
    instance: InstanceJson,
    #[serde(default)]
    history: History,
    #[serde(default)]
    digest: Option<String>,
}

impl RunJson {
    /// Of all that the run claims. It shows an edit of the file that makes no difference to a replay.
    fn digest(&self) -> String {
        let Self { solver, seed, threads, parameters, changes, edits, paced_for, iterations, routes, instance, .. } =
            self;
        let mut claims =
            json!([solver, seed, threads, parameters, changes, edits, paced_for, iterations, routes, instance]);
        claims.sort_all_objects();
        hexadecimal(&Sha256::digest(claims.to_string())[..16])
    }
}

impl SavedRun {
    pub const EXTENSION: &str = "petals";

    pub fn of(run: &Snapshot) -> Self {
        let routes = run.settled.as_ref().map(|best| best.solution.clone()).unwrap_or_default();
        let found_in = run.settled.as_ref().map_or(0, |best| best.iteration);
        let mut history = run.history.clone();
        let trails = run.trails.first().cloned();
        history.insert_keyframe(Keyframe { iteration: run.iteration, routes: Some(routes.clone()), trails });
        Self {
            plan: run.plan.clone(),
            iterations: run.iteration,
            instance: run.instance.clone(),
            routes,
            found_in,
            is_altered: false,
            history,
        }
    }

    /// Of a run that has ended. If that was amid the iteration that found its routes, a replay completes it.
    pub fn of_outcome(plan: Plan, outcome: &Outcome, history: History) -> Self {
        let routes = outcome.incumbent.as_ref().map(|best| best.solution.clone()).unwrap_or_default();
        let found_in = outcome.incumbent.as_ref().map_or(0, |best| best.iteration);
        let iterations = outcome.iterations.max(found_in);
        Self { plan, iterations, instance: outcome.instance.clone(), routes, found_in, is_altered: false, history }
    }

    /// The run as it was saved, with no solver behind it. The checker judges its routes afresh.
    pub fn snapshot(&self) -> Snapshot {
        let instance = &self.instance;
        let incumbent = (!self.routes.routes.is_empty()).then(|| {
            let report = check(instance, &self.routes);
            let score = report.score(instance);
            let seconds = self.history.seconds_at(self.found_in);
            Arc::new(Incumbent { solution: self.routes.clone(), report, score, iteration: self.found_in, seconds })
        });
        let keyframe = self.history.keyframes().iter().find(|keyframe| keyframe.iteration == self.iterations);
        let trails =
            keyframe.and_then(|keyframe| keyframe.trails.clone()).filter(|view| view.fits(instance.node_count()));
        Snapshot {
            iteration: self.iterations,
            instance: instance.clone(),
            obstacle: instance.solvable().err().map(|cause| cause.to_string()),
            ending: None,
            elapsed: Duration::try_from_secs_f64(self.history.seconds_at(self.iterations)).unwrap_or_default(),
            settled: incumbent.clone(),
            incumbent,
            trails: trails.into_iter().collect(),
            history: self.history.clone(),
            ..Snapshot::blank(self.plan.clone())
        }
    }

    /// Whether the file at `path` starts like a saved run.
    pub fn is_at(path: &Path) -> bool {
        declares_format(path, FORMAT)
    }

    pub fn read(path: &Path) -> Result<Self, SavedRunError> {
        let mut text = String::new();
        files::open(path)?.take(MAX_BYTES).read_to_string(&mut text)?;
        Self::parse(text.trim_start_matches('\u{feff}'))
    }

    pub fn parse(text: &str) -> Result<Self, SavedRunError> {
        match serde_json::from_str(text).map_err(damaged)? {
            Header { format, .. } if format != FORMAT => return Err(damaged(format!("its format is `{format}`"))),
            Header { version: 1..=VERSION, .. } => {}
            Header { version: 0, .. } => return Err(damaged("format versions start at 1")),
            Header { version, .. } => return Err(SavedRunError::Newer(version)),
        }
        let json: RunJson = serde_json::from_str(text).map_err(damaged)?;
        let is_altered = json.digest.as_ref().map_or(json.version >= 3, |digest| *digest != json.digest());
        let instance = InstanceData::try_from(json.instance).and_then(Instance::draft).map_err(damaged)?;
        let RunJson { solver, seed, threads, parameters, changes, edits, .. } = json;
        let plan = PlanJson { solver, seed, threads, parameters, changes, edits };
        let mut plan = plan.plan(Arc::new(instance)).map_err(damaged)?;
        plan.limits.iterations = json.paced_for;
        Ok(Self {
            instance: plan.instance_after(json.iterations).map_err(damaged)?,
            plan,
            iterations: json.iterations,
            routes: json.routes,
            found_in: json.found_in,
            is_altered,
            history: json.history,
        })
    }

    pub fn to_json(&self) -> String {
        let plan = &self.plan;
        let PlanJson { solver, seed, threads, parameters, changes, edits } = PlanJson::of(plan);
        let paced_for = plan.iteration_limit().filter(|_| plan.method.paces_itself);
        let mut json = RunJson {
            digest: None,
            format: FORMAT.to_owned(),
            version: VERSION,
            solver,
            seed,
            threads,
            parameters,
            changes,
            edits,
            paced_for,
            iterations: self.iterations,
            routes: self.routes.clone(),
            found_in: self.found_in,
            instance: plan.instance.data().into(),
            history: self.history.clone(),
        };
        json.digest = Some(json.digest());
        serde_json::to_string(&json).expect("string keys and plain values always serialise") + "\n"
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::runner::{Limits, Run};

    const VERSION_1: &str = include_str!("../../tests/inputs/run-v1.petals");

    fn replay(plan: &Plan, iterations: u64) -> Solution {
        let run = Run::new(Plan { limits: Limits::iterations(iterations), ..plan.clone() }).unwrap();
        run.finish(|_, _| true).incumbent.unwrap().solution.clone()
    }

    #[test]
    fn a_version_1_file_replays_to_its_routes_through_its_changes() {
        let saved = SavedRun::parse(VERSION_1).unwrap();
        assert_eq!(replay(&saved.plan, saved.iterations), saved.routes);
        assert_ne!(replay(&Plan { changes: Vec::new(), ..saved.plan.clone() }, saved.iterations), saved.routes);
        assert_eq!(SavedRun::parse(&saved.to_json()).unwrap().plan.changes, saved.plan.changes);
    }

    #[test]
    fn damaged_and_newer_files_name_the_cause() {
        let refusal = |text: &str| SavedRun::parse(text).unwrap_err().to_string();
        let changed = |from, to| refusal(&VERSION_1.replacen(from, to, 1));
        assert!(changed(r#""version":1"#, r#""version":4,"novelty":true"#).contains("version 4 by a newer Petals"));
        assert!(changed(r#""aco-fa""#, r#""bees""#).contains("no solver `bees`"));
        assert!(changed(r#""alpha":1.0"#, r#""alpha":-1"#).contains("alpha must be"));
        assert!(changed(r#""seed""#, r#""sead""#).contains("sead"));
        assert!(refusal(&VERSION_1[..500]).contains("damaged"));
    }
}
