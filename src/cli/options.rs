//! The options that several commands share.

use std::num::NonZeroU64;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use clap::Parser;

use super::Result;
use super::presets::{self, Named};
use crate::formats::{self, InstanceFile, Overrides, ReadOptions};
use crate::model::Instance;
use crate::runner::{Limits, Plan, available_cores};
use crate::session::shell;
use crate::solvers::{Method, Parameters};

/// More threads than this are a slip of the keyboard.
pub(super) const MAX_THREADS: i64 = crate::runner::MAX_THREADS as i64;

#[derive(Clone, Debug, clap::Args)]
#[command(about = None, long_about = None)]
pub struct InstanceOptions {
    #[command(flatten)]
    pub overrides: Overrides,
    #[command(flatten)]
    pub reading: ReadOptions,
}

#[derive(Parser)]
#[command(no_binary_name = true, disable_help_flag = true)]
struct Words {
    #[command(flatten)]
    options: InstanceOptions,
}

impl InstanceOptions {
    pub fn open(&self, file: &Path) -> Result<InstanceFile> {
        Ok(formats::open_instance(file, &self.overrides, &self.reading)?)
    }

    /// All that may be read in opening these `files`: themselves, and a matrix.
    pub fn inputs<'a>(&self, files: impl IntoIterator<Item = &'a PathBuf>) -> Vec<PathBuf> {
        let matrix = self.reading.sheet.matrix.as_ref().map(PathBuf::from);
        files.into_iter().cloned().chain(matrix).collect()
    }

    /// The arguments that give these options.
    pub fn words(&self) -> Vec<String> {
        let rules = shell::instance_options(&self.overrides);
        rules.split_whitespace().map(str::to_owned).chain(self.reading.flags()).collect()
    }

    pub fn from_words(words: &[String]) -> Result<Self> {
        let parsed = Words::try_parse_from(words).map_err(|error| error.kind().to_string())?;
        Ok(parsed.options)
    }
}

#[derive(Clone, Debug, clap::Args)]
#[command(next_help_heading = "Run options", about = None, long_about = None)]
pub struct RunOptions {
    /// Set a parameter; repeatable. `petals solvers` lists them
    #[arg(long = "set", value_name = "KEY=VALUE", value_parser = assignment)]
    pub assignments: Vec<(String, String)>,
    /// Seed of the random generator
    #[arg(long, value_name = "N", default_value_t = 1, allow_negative_numbers = true)]
    pub seed: u64,
    /// Cores to use [default: all]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=MAX_THREADS))]
    #[arg(allow_negative_numbers = true)]
    pub threads: Option<u16>,
    /// Stop after this many iterations
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    pub iterations: Option<NonZeroU64>,
    /// Stop after this many ant walks, in whole iterations; the same budget on any machine
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    pub walks: Option<NonZeroU64>,
    /// Go on for this long, set-up included
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    pub time: Option<Duration>,
}

impl RunOptions {
    pub fn threads(&self) -> usize {
        self.threads.map_or_else(available_cores, usize::from)
    }

    pub fn limits(&self) -> Limits {
        Limits { iterations: self.iterations.map(NonZeroU64::get), time: self.time }
    }

    /// The solver that `--solver` and `--preset` ask for, with each `--set` on top.
    pub fn solver(
        &self,
        solver: Option<&str>,
        preset: Option<Named>,
        default: &'static Method,
    ) -> Result<(&'static Method, Parameters)> {
        let (method, mut parameters) = presets::choose(solver, preset, default)?;
        for (key, value) in &self.assignments {
            parameters.set(key, value).map_err(|error| format!("--set for {}: {error}", method.name))?;
        }
        Ok((method, parameters))
    }

    /// Gives each `--set` to the solvers that have its key.
    pub fn assign(&self, solvers: &mut [(&Method, Parameters)]) -> Result<()> {
        for (key, value) in &self.assignments {
            let mut takers =
                solvers.iter_mut().filter(|(_, parameters)| parameters.declaration(key).is_some()).peekable();
            if takers.peek().is_none() {
                return Err(format!("--set: none of the solvers has a parameter `{key}`; see `petals solvers`").into());
            }
            for (method, parameters) in takers {
                parameters.set(key, value).map_err(|error| format!("--set for {}: {error}", method.name))?;
            }
        }
        Ok(())
    }

    pub fn plan(&self, instance: Arc<Instance>, method: &'static Method, parameters: Parameters) -> Result<Plan> {
        let plan = Plan {
            walks: self.walks.map(NonZeroU64::get),
            parameters,
            seed: self.seed,
            threads: self.threads(),
            limits: self.limits(),
            ..Plan::new(instance, method)
        };
        plan.check_walks().map_err(|cause| format!("--walks: {cause}"))?;
        Ok(plan)
    }
}

pub fn assignment(text: &str) -> std::result::Result<(String, String), &'static str> {
    let (key, value) = text.split_once('=').ok_or("expected KEY=VALUE, such as alpha=1.5")?;
    Ok((key.trim().to_lowercase(), value.to_owned()))
}

pub fn seconds(text: &str) -> std::result::Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|&seconds| seconds > 0.0 && seconds <= 1e9);
    seconds.map(Duration::from_secs_f64).ok_or("expected a positive number of seconds, at most 1e9")
}
