//! An experiment's short version, and the limits on a run as its file gives them.

use std::num::{NonZeroU64, NonZeroUsize};
use std::time::Duration;

use serde::Deserialize;

use super::case::{self, Case};
use crate::runner::Limits;

/// The `[quick]` part of an experiment's file.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Quick {
    pub runs: Option<NonZeroUsize>,
    pub iterations: Option<NonZeroU64>,
    pub seconds: Option<Seconds>,
    pub instances: Vec<String>,
    /// Instance options on top of each case's own.
    pub options: String,
}

impl Quick {
    pub fn check(&self, cases: &[Case]) -> Result<(), String> {
        case::parse_options(&self.options)?;
        case::check_names(&self.instances, cases)
    }
}

/// A time limit in an experiment's file.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(try_from = "f64")]
pub struct Seconds(Duration);

impl TryFrom<f64> for Seconds {
    type Error = &'static str;

    fn try_from(seconds: f64) -> Result<Self, Self::Error> {
        if seconds > 0.0 && seconds <= 1e9 {
            return Ok(Self(Duration::from_secs_f64(seconds)));
        }
        Err("expected a positive number of seconds, at most 1e9")
    }
}

pub fn limits(iterations: Option<NonZeroU64>, seconds: Option<Seconds>) -> Limits {
    Limits { iterations: iterations.map(NonZeroU64::get), time: seconds.map(|seconds| seconds.0) }
}
