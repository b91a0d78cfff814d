//! Guided lessons, stored as TOML so that a teacher can write more.
//!
//! The code below reads a lesson and its steps. `claims` tests what the built-in lessons say.

#[cfg(test)]
mod claims;

use std::collections::BTreeMap;
use std::path::Path;

use serde::Deserialize;
use serde_json::{Map, Value};

use crate::formats::{self, Loaded, Opened, Overrides, ReadOptions, toml_file};
use crate::model::Node;
use crate::platform::files;
use crate::runner::Plan;
use crate::scene::map::Layers;
use crate::scene::plots::Plot;
use crate::session::{SavedComparison, Speed};
use crate::solvers::aco::ACO_FA;
use crate::solvers::{Method, Pair};

const VERSION: u32 = 1;

const BUILT_IN: [&str; 11] = [
    include_str!("../../assets/lessons/1-double-bridge.toml"),
    include_str!("../../assets/lessons/2-one-decision.toml"),
    include_str!("../../assets/lessons/3-alpha-against-beta.toml"),
    include_str!("../../assets/lessons/4-evaporation.toml"),
    include_str!("../../assets/lessons/5-q0.toml"),
    include_str!("../../assets/lessons/6-petals-and-the-cone.toml"),
    include_str!("../../assets/lessons/7-time-windows.toml"),
    include_str!("../../assets/lessons/8-covering.toml"),
    include_str!("../../assets/lessons/9-how-far-from-optimal.toml"),
    include_str!("../../assets/lessons/10-write-a-rule.toml"),
    include_str!("../../assets/lessons/11-how-good-can-ants-get.toml"),
];

#[derive(Clone, Debug)]
pub struct Lesson {
    /// Among the built-in lessons, if it is one.
    pub number: Option<usize>,
    pub title: String,
    pub summary: String,
    /// At least one.
    pub steps: Vec<Step>,
}

/// A set-up, a question about it, and what to look for.
#[derive(Clone, Debug)]
pub struct Step {
    pub script: Script,
    pub loaded: Loaded,
    pub plan: Plan,
    /// What Compare runs, if the step is shown there.
    pub sides: Vec<Plan>,
}

/// A step as its file gives it.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Script {
    pub title: String,
    pub text: String,
    pub question: String,
    pub look_for: String,
    /// A key of the lesson's `instances`, a sample's name, or a path from the lesson's folder.
    instance: String,
    /// A step with a `pair` or the `cone_map` has their own.
    solver: Option<String>,
    /// Opens Compare on the solver, with these values on top of `set` on each side.
    #[serde(default)]
    sides: Vec<Map<String, Value>>,
    /// Edits of the instance during the run, as `--at` takes them.
    #[serde(default)]
    at: Vec<String>,
    /// Opens Compare on this pair.
    pub pair: Option<Pair>,
    /// Opens Tune on the map of the cone's gain.
    #[serde(default)]
    pub cone_map: bool,
    seed: Option<u64>,
    #[serde(default)]
    set: Map<String, Value>,
    #[serde(default)]
    pub layers: Layers,
    pub speed: Option<Speed>,
    #[serde(default)]
    pub plot: Plot,
    /// The step opens with this many iterations done.
    #[serde(default)]
    pub start: u64,
    /// Its run pauses here.
    pub iterations: Option<u64>,
    /// Keeps the previous step's curve on the convergence plot, under this name.
    pub ghost: Option<String>,
    pub select: Option<Node>,
    #[serde(default)]
    pub guess_first: bool,
    /// The keys of the only parameters in view.
    pub controls: Option<Vec<String>>,
    /// Whether the map has the best so far, or the iteration's ants.
    pub best_so_far: Option<bool>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct LessonToml {
    #[serde(rename = "version")]
    _version: u32,
    title: String,
    summary: String,
    /// Whole instance files, by name.
    #[serde(default)]
    instances: BTreeMap<String, String>,
    step: Vec<Script>,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum LessonError {
    #[error("there is no lesson {0}; they are numbered 1 to {count}", count = Lesson::COUNT)]
    Unknown(usize),
    #[error("this lesson is in format version {0}; this Petals reads version {VERSION}")]
    Version(u32),
    #[error("cannot read the lesson: {0}")]
    Malformed(String),
    #[error("step {step} of the lesson: {cause}")]
    Step { step: usize, cause: String },
}

fn malformed(cause: impl ToString) -> LessonError {
    LessonError::Malformed(cause.to_string())
}

impl Lesson {
    pub const COUNT: usize = BUILT_IN.len();

    /// The lessons that ship with the program are numbered from 1.
    pub fn built_in(number: usize) -> Result<Self, LessonError> {
        let text = number.checked_sub(1).and_then(|index| BUILT_IN.get(index)).ok_or(LessonError::Unknown(number))?;
        Ok(Self { number: Some(number), ..Self::parse(text, None)? })
    }

    pub fn read(path: &Path) -> Result<Self, LessonError> {
        Self::parse(&toml_file::read_text(path).map_err(malformed)?, path.parent())
    }

    fn parse(text: &str, folder: Option<&Path>) -> Result<Self, LessonError> {
        let version = toml_file::version(text).map_err(malformed)?;
        if version != VERSION {
            return Err(LessonError::Version(version));
        }
        let file: LessonToml = toml_file::from_toml(text).map_err(malformed)?;
        if file.step.is_empty() {
            return Err(malformed("it has no [[step]]"));
        }
        let steps = (1..).zip(file.step).map(|(step, script)| {
            Step::new(script, &file.instances, folder)
                .map_err(|cause| LessonError::Step { step, cause: cause.to_string() })
        });
        Ok(Self { number: None, steps: steps.collect::<Result<_, _>>()?, title: file.title, summary: file.summary })
    }
}

impl Step {
    pub fn is_in_explore(&self) -> bool {
        self.script.solver.is_some() && self.sides.is_empty()
    }

    fn new(
        script: Script,
        inline: &BTreeMap<String, String>,
        folder: Option<&Path>,
    ) -> Result<Self, Box<dyn std::error::Error>> {
        let name = script.instance.as_str();
        let beside = folder.map(|folder| folder.join(name)).filter(|path| files::is_file(path));
        let sample = formats::samples::SAMPLES.iter().find(|sample| sample.name == name).map(|sample| sample.contents);
        let loaded = match (inline.get(name).map(String::as_bytes), beside, sample) {
            (Some(contents), ..) | (None, None, Some(contents)) => {
                match formats::open_bytes(name, contents.to_vec(), &Overrides::default(), &ReadOptions::default())? {
                    Opened::Instance(file) => file.loaded,
                    Opened::Table(table) => table.import(table.guess(), &Overrides::default())?,
                    Opened::Solution(_) => return Err(format!("{name} is a solution, not an instance").into()),
                }
            }
            (None, path, _) => formats::load(path.as_deref().unwrap_or(Path::new(name)), &Overrides::default())?,
        };
        let method = match (&script.solver, script.pair, script.cone_map) {
            (Some(name), None, false) => Method::named(name)?,
            (None, Some(_), false) | (None, None, true) if script.set.is_empty() => &ACO_FA,
            (None, Some(_), false) | (None, None, true) => return Err("`set` goes with a `solver`".into()),
            _ => return Err("it needs exactly one of `solver`, `pair` and `cone_map`".into()),
        };
        method.accepts(&loaded.instance)?;
        let mut plan = Plan { seed: script.seed.unwrap_or(1), ..Plan::new(loaded.instance.clone(), method) };
        plan.parameters.set_all(&script.set)?;
        if let Some(key) = script.controls.iter().flatten().find(|key| plan.parameters.declaration(key).is_none()) {
            return Err(format!("{} has no parameter `{key}` to put among the controls", method.name).into());
        }
        if let Some(node) = script.select.filter(|&node| node >= loaded.instance.node_count()) {
            return Err(format!("there is no customer {node} to select").into());
        }
        plan.schedule(&script.at)?;
        if !plan.changes.is_empty() {
            return Err("`at` takes edits of the instance; the parameters are the class's to change".into());
        }
        let sides = sides(&script, &plan)?;
        Ok(Self { script, loaded, plan, sides })
    }
}

fn sides(script: &Script, plan: &Plan) -> Result<Vec<Plan>, Box<dyn std::error::Error>> {
    if !script.sides.is_empty() && (script.solver.is_none() || !SavedComparison::SIDES.contains(&script.sides.len())) {
        return Err("`sides` goes with a `solver`, and has two to four entries".into());
    }
    let mut sides = Vec::new();
    for (method, parameters) in script.pair.iter().flat_map(|pair| pair.sides()) {
        sides.push(Plan { method, parameters, ..plan.clone() });
    }
    for values in &script.sides {
        let mut side = plan.clone();
        side.parameters.set_all(values)?;
        sides.push(side);
    }
    Ok(sides)
}

#[cfg(test)]
mod tests {
    use super::*;

    const VERSION_1: &str = r#"version = 1
title = "Mine"
summary = "A teacher's own."
[[step]]
title = "One"
text = "Watch."
question = "Why?"
look_for = "This."
instance = "town.csv"
solver = "aco"
set = { beta = 4 }
"#;

    #[test]
    fn a_teachers_lesson_finds_its_instance_beside_it() {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join("town.csv"), include_bytes!("../../tests/inputs/two-petals.vrp")).unwrap();
        std::fs::write(folder.path().join("mine.toml"), format!("\u{feff}{VERSION_1}")).unwrap();
        let lesson = Lesson::read(&folder.path().join("mine.toml")).unwrap();
        assert_eq!(
            (lesson.steps[0].plan.instance.customer_count(), lesson.steps[0].plan.parameters.real("beta")),
            (4, 4.0)
        );
    }

    #[test]
    fn mistakes_are_located() {
        let refusal = |from, to| {
            Lesson::parse(&VERSION_1.replace("town.csv", "tiny").replace(from, to), None).unwrap_err().to_string()
        };
        assert!(refusal("version = 1", "version = 2").contains("version 2"));
        assert!(refusal("look_for", "lookfor").contains("line 8"));
        assert!(refusal("beta = 4", "beta = 40").contains("step 1 of the lesson: beta must be"));
        assert!(refusal("tiny", "nowhere").contains("nowhere"));
    }
}
