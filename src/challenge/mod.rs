//! A contest for a class: who finds the best values for a solver, within a budget of walks?
//!
//! The code below reads a teacher's file. Students send a `hand_in`, and `grading` runs those and gives them `marks`.

mod grading;
mod hand_in;
mod marks;
#[cfg(test)]
mod tests;

use std::num::{NonZeroU64, NonZeroUsize};
use std::path::Path;
use std::sync::Arc;

use serde::Deserialize;
use serde_json::{Map, Value};

pub use self::grading::Grading;
pub use self::hand_in::HandIn;
pub use self::marks::{Mark, Marks, Score};
use crate::formats::samples::SAMPLES;
use crate::formats::toml_file::{self, from_toml, read_text};
use crate::model::{Instance, counted};
use crate::reproduce::{Case, InstancesToml, Origin, Supply};
use crate::runner::Plan;
use crate::solvers::{Method, Parameters};

const VERSION: u32 = 1;
/// More than these are a slip of the keyboard.
const MAX_RUNS: usize = 1_000;
const MAX_INSTANCES: usize = 50;

/// Students try their values on the seeds from here on, which are far from any that a teacher would grade on.
pub const PRACTICE_SEED: u64 = 1 << 40;

pub const BUILT_IN: [(&str, &str); 3] = [
    ("four-sliders", include_str!("../../assets/challenges/four-sliders.toml")),
    ("best-rule", include_str!("../../assets/challenges/best-rule.toml")),
    ("on-time", include_str!("../../assets/challenges/on-time.toml")),
];

#[derive(Clone, Debug)]
pub struct Challenge {
    pub title: String,
    pub summary: String,
    pub method: &'static Method,
    /// The budget of one run.
    pub walks: u64,
    /// On each instance.
    pub runs: usize,
    /// The keys of the parameters that students may change.
    pub free: Vec<String>,
    /// Where the free ones start, and where the others stay.
    pub values: Parameters,
    /// Each with its name; at least one.
    pub instances: Vec<(String, Arc<Instance>)>,
    /// Its file, if that needs no other.
    pub text: Option<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct ChallengeToml {
    #[serde(rename = "version")]
    _version: u32,
    title: String,
    #[serde(default)]
    summary: String,
    solver: String,
    walks: NonZeroU64,
    runs: NonZeroUsize,
    free: Vec<String>,
    #[serde(default)]
    set: Map<String, Value>,
    instances: Vec<InstancesToml>,
}

impl Challenge {
    /// A file or, failing that, the built-in challenge of that name.
    pub fn find(path: &Path) -> Result<Self, String> {
        let located = |cause| format!("cannot read the challenge {}: {cause}", path.display());
        match (read_text(path), Self::built_in_text(path)) {
            (Ok(text), _) => Self::parse(&text, path.parent()).map_err(located),
            (Err(_), Some(text)) => Self::parse(text, None).map_err(located),
            (Err(cause), None) => {
                Err(located(format!("{cause}; the built-in ones are {}", BUILT_IN.map(|(name, _)| name).join(", "))))
            }
        }
    }

    fn built_in_text(name: &Path) -> Option<&'static str> {
        BUILT_IN.iter().find(|(known, _)| name == Path::new(known)).map(|(_, text)| *text)
    }

    /// Whether `path` is meant as a challenge, and not as a lesson, an experiment or an instance.
    pub fn is_at(path: &Path) -> bool {
        if crate::formats::extension(path) != "toml" {
            return Self::built_in_text(path).is_some() && !path.is_file();
        }
        let is_a_challenges = |line: &str| ["walks", "free"].contains(&line.split('=').next().unwrap_or(line).trim());
        read_text(path).is_ok_and(|text| text.lines().any(is_a_challenges))
    }

    /// With no `folder`, as in a link, it reads no file and downloads nothing.
    pub fn parse(text: &str, folder: Option<&Path>) -> Result<Self, String> {
        let version = toml_file::version(text)?;
        if version != VERSION {
            return Err(format!("it is in format version {version}, and this Petals reads version {VERSION}"));
        }
        let written: ChallengeToml = from_toml(text)?;
        let method = Method::named(&written.solver).map_err(|error| error.to_string())?;
        let mut values = method.defaults();
        values.set_all(&written.set).map_err(|error| format!("in `set`, {error}"))?;
        if let Some(key) = written.free.iter().find(|key| values.declaration(key).is_none()) {
            return Err(format!("{} has no parameter `{key}` to set free", method.name));
        }
        let mut cases = Vec::new();
        for (number, block) in (1..).zip(written.instances) {
            block.add_to(&mut cases).map_err(|cause| format!("[[instances]] {number}: {cause}"))?;
        }
        if !(1..=MAX_INSTANCES).contains(&cases.len()) || written.runs.get() > MAX_RUNS {
            return Err(format!("it takes 1 to {MAX_INSTANCES} instances, and at most {MAX_RUNS} runs"));
        }
        let stands_alone = cases.iter().all(|case| needs_no_file(case, folder));
        if folder.is_none() && !stands_alone {
            return Err("its instances must be samples, or be generated".to_owned());
        }

        let challenge = Self {
            title: written.title,
            summary: written.summary,
            method,
            walks: written.walks.get(),
            runs: written.runs.get(),
            free: written.free,
            values,
            instances: supply(&cases, method, folder)?,
            text: stands_alone.then(|| text.to_owned()),
        };
        challenge.admits(&challenge.values)?;
        Ok(challenge)
    }

    pub fn is_free(&self, key: &str) -> bool {
        self.free.iter().any(|free| free == key)
    }

    /// Refuses values that break its rules.
    pub fn admits(&self, values: &Parameters) -> Result<(), String> {
        if let Some((locked, value)) = values.differences(&self.values).iter().find(|(it, _)| !self.is_free(it.key)) {
            let allowed = self.values.value(locked.key).map(|allowed| locked.text(allowed)).unwrap_or_default();
            return Err(format!("it sets {} to {}, which is locked at {allowed}", locked.key, locked.text(value)));
        }
        self.plans(values, 1)[0].check_walks()
    }

    /// One for each instance.
    pub fn plans(&self, values: &Parameters, seed: u64) -> Vec<Plan> {
        let on = |(_, instance): &(String, Arc<Instance>)| Plan {
            parameters: values.clone(),
            seed,
            walks: Some(self.walks),
            ..Plan::new(instance.clone(), self.method)
        };
        self.instances.iter().map(on).collect()
    }

    /// "10 runs of 4000 walks on 2 instances".
    pub fn budget(&self) -> String {
        let [runs, instances] = [counted(self.runs, "run"), counted(self.instances.len(), "instance")];
        format!("{runs} of {} walks on {instances}", self.walks)
    }
}

fn needs_no_file(case: &Case, folder: Option<&Path>) -> bool {
    match &case.origin {
        Origin::Generated(_) => true,
        Origin::File(name) => {
            SAMPLES.iter().any(|sample| sample.name == name)
                && !folder.is_some_and(|folder| folder.join(name).is_file())
        }
        Origin::Rebuilt(_) => false,
    }
}

fn supply(cases: &[Case], method: &Method, folder: Option<&Path>) -> Result<Vec<(String, Arc<Instance>)>, String> {
    let mut supply = Supply::new(folder, None);
    let mut instances = Vec::new();
    for case in cases {
        let named = |cause: String| format!("the instance `{}`: {cause}", case.name);
        let instance = supply.instance(case, &case.overrides("")?).map_err(named)?;
        method.accepts(&instance).map_err(|refusal| named(refusal.to_string()))?;
        instances.push((case.name.clone(), instance));
    }
    Ok(instances)
}
