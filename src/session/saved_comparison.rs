//! The saved-comparison file: all that it takes to run a few solvers side by side again.

use std::io::Read;
use std::ops::RangeInclusive;
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::plan_json::PlanJson;
use super::saved::{Header, MAX_BYTES};
use crate::formats::{InstanceJson, declares_format};
use crate::model::{Instance, InstanceData, Solution};
use crate::platform::files;
use crate::runner::{Limits, Plan};

const FORMAT: &str = "petals-comparison";
const VERSION: u64 = 1;

#[derive(Clone, Debug)]
pub struct SavedComparison {
    /// They share one instance and one seed.
    pub sides: Vec<SavedSide>,
    /// How many runs of each side were on screen, if it was not just one.
    pub runs: Option<usize>,
    /// Where each of many runs ends.
    pub limits: Limits,
}

#[derive(Clone, Debug)]
pub struct SavedSide {
    pub plan: Plan,
    pub iterations: u64,
    /// A named solution that was shown in place of the solver's.
    pub file: Option<(String, Solution)>,
}

#[derive(Debug, thiserror::Error)]
pub enum SavedComparisonError {
    #[error("cannot read the saved comparison: {0}")]
    Unreadable(#[from] std::io::Error),
    #[error("this comparison was saved in format version {0} by a newer Petals; this one reads version {VERSION}")]
    Newer(u64),
    #[error("the saved comparison is damaged: {0}")]
    Damaged(String),
}

fn damaged(cause: impl ToString) -> SavedComparisonError {
    SavedComparisonError::Damaged(cause.to_string())
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct ComparisonJson {
    format: String,
    version: u64,
    sides: Vec<SideJson>,
    runs: Option<usize>,
    run_iterations: Option<u64>,
    run_seconds: Option<f64>,
    instance: InstanceJson,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct SideJson {
    plan: PlanJson,
    iterations: u64,
    file: Option<(String, Solution)>,
}

impl SavedComparison {
    pub const SIDES: RangeInclusive<usize> = 2..=4;
    pub const RUNS: RangeInclusive<usize> = 2..=1_000;

    /// From what a file or a link says, or else what is wrong with that.
    pub fn new(
        sides: Vec<SavedSide>,
        runs: Option<usize>,
        run_iterations: Option<u64>,
        run_seconds: Option<f64>,
    ) -> Result<Self, String> {
        if !Self::SIDES.contains(&sides.len()) {
            return Err(format!("a comparison has two to four sides, and this has {}", sides.len()));
        }
        if sides.iter().any(|side| side.plan.seed != sides[0].plan.seed) {
            return Err("its sides have different seeds".to_owned());
        }
        if let Some(runs) = runs.filter(|runs| !Self::RUNS.contains(runs)) {
            return Err(format!("it asks for {runs} runs"));
        }
        let time = run_seconds.map(Duration::try_from_secs_f64).transpose();
        let time = time.ok().filter(|time| *time != Some(Duration::ZERO) && run_iterations != Some(0));
        let time = time.ok_or("the limit of a run must be above zero")?;
        Ok(Self { sides, runs, limits: Limits { iterations: run_iterations, time } })
    }

    pub fn instance(&self) -> &Arc<Instance> {
        &self.sides[0].plan.instance
    }

    /// Whether the file at `path` starts like a saved comparison.
    pub fn is_at(path: &Path) -> bool {
        declares_format(path, FORMAT)
    }

    pub fn read(path: &Path) -> Result<Self, SavedComparisonError> {
        let mut text = String::new();
        files::open(path)?.take(MAX_BYTES).read_to_string(&mut text)?;
        Self::parse(text.trim_start_matches('\u{feff}'))
    }

    fn parse(text: &str) -> Result<Self, SavedComparisonError> {
        match serde_json::from_str(text).map_err(damaged)? {
            Header { format, .. } if format != FORMAT => return Err(damaged(format!("its format is `{format}`"))),
            Header { version: VERSION, .. } => {}
            Header { version: 0, .. } => return Err(damaged("format versions start at 1")),
            Header { version, .. } => return Err(SavedComparisonError::Newer(version)),
        }
        let json: ComparisonJson = serde_json::from_str(text).map_err(damaged)?;
        let instance = Arc::new(InstanceData::try_from(json.instance).and_then(Instance::draft).map_err(damaged)?);
        let mut sides = Vec::new();
        for SideJson { plan, iterations, file } in json.sides {
            sides.push(SavedSide { plan: plan.plan(instance.clone()).map_err(damaged)?, iterations, file });
        }
        Self::new(sides, json.runs, json.run_iterations, json.run_seconds).map_err(damaged)
    }

    pub fn to_json(&self) -> String {
        let side = |side: &SavedSide| SideJson {
            plan: PlanJson::of(&side.plan),
            iterations: side.iterations,
            file: side.file.clone(),
        };
        let json = ComparisonJson {
            format: FORMAT.to_owned(),
            version: VERSION,
            sides: self.sides.iter().map(side).collect(),
            runs: self.runs,
            run_iterations: self.limits.iterations,
            run_seconds: self.limits.time.map(|time| time.as_secs_f64()),
            instance: self.instance().data().into(),
        };
        serde_json::to_string(&json).expect("string keys and plain values always serialise") + "\n"
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::fixtures::two_petals;
    use crate::solvers::Pair;

    fn saved() -> String {
        let instance = Arc::new(Instance::new(two_petals()).unwrap());
        let side = |(method, parameters)| SavedSide {
            plan: Plan { parameters, seed: 7, ..Plan::new(instance.clone(), method) },
            iterations: 12,
            file: None,
        };
        let mut sides: Vec<SavedSide> = Pair::Stronger.sides().map(side).into();
        sides[0].file = Some(("mine.sol".to_owned(), Solution::new(vec![vec![1, 2], vec![3, 4]])));
        SavedComparison::new(sides, Some(40), Some(100), Some(0.5)).unwrap().to_json()
    }

    #[test]
    fn a_comparison_comes_back_whole() {
        let read = SavedComparison::parse(&saved()).unwrap();
        assert_eq!(read.to_json(), saved());
        assert_eq!(read.sides[1].plan.parameters, Pair::Stronger.sides()[1].1);
        assert_eq!((read.runs, read.limits.time), (Some(40), Some(Duration::from_millis(500))));
    }

    #[test]
    fn damaged_and_newer_files_name_the_cause() {
        let changed = |from, to| SavedComparison::parse(&saved().replacen(from, to, 1)).unwrap_err().to_string();
        assert!(changed(r#""version":1"#, r#""version":2"#).contains("newer Petals"));
        assert!(changed(r#""seed":7"#, r#""seed":8"#).contains("different seeds"));
        assert!(changed(r#""runs":40"#, r#""runs":0"#).contains("asks for 0 runs"));
        assert!(changed(r#""run_seconds":0.5"#, r#""run_seconds":-1"#).contains("above zero"));
        assert!(changed(r#""aco-fa""#, r#""bees""#).contains("no solver `bees`"));
    }
}
