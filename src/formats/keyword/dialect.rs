//! VRPLIB for one particular program, which counts in whole numbers and has words of its own.

use super::translation::Translation;
use super::write::{RENUMBERED, renumbered};
use super::{lkh, pyvrp};
use crate::model::{Feature, Instance};

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Dialect {
    /// For `pyvrp.read`
    Pyvrp,
    /// For LKH-3
    Lkh,
}

impl Dialect {
    pub fn name(self) -> &'static str {
        match self {
            Self::Pyvrp => "PyVRP",
            Self::Lkh => "LKH",
        }
    }

    /// Refuses an instance with a rule that the program would not keep.
    pub fn translate(self, instance: &Instance) -> Result<Translation, String> {
        if let Some(remaining) = renumbered(instance.data()) {
            let mut translation = self.translate(&Instance::new(remaining).map_err(|cause| cause.to_string())?)?;
            translation.notes.push(RENUMBERED.to_owned());
            return Ok(translation);
        }
        if instance.rules().speed.is_some() {
            let stretched =
                Instance::new(instance.data().clone().without_speed()).map_err(|cause| cause.to_string())?;
            let mut translation = self.translate(&stretched)?;
            translation.notes.push("Times were converted, so that travel time equals distance.".to_owned());
            return Ok(translation);
        }
        let translation = if instance.has(Feature::ClosedRoads) {
            Err("closed roads".to_owned())
        } else if instance.has(Feature::Coverage) {
            Err("coverage".to_owned())
        } else if instance.has(Feature::StopLimit) {
            Err("a stop limit".to_owned())
        } else if instance.has(Feature::LengthLimit) && instance.has(Feature::TimeWindows) && self == Self::Lkh {
            Err("a length limit beside time windows, where it would count waiting".to_owned())
        } else if self == Self::Pyvrp {
            pyvrp::translate(instance)
        } else {
            lkh::translate(instance)
        };
        translation.map_err(|what| format!("{}'s files have no way to say {what}", self.name()))
    }
}
