//! Where a run's instance came from. `solve --json` prints it, so that `compare --from` can open the instance again.

use std::path::Path;

use serde::{Deserialize, Serialize};
use serde_json::json;
use sha2::{Digest, Sha256};

use super::options::InstanceOptions;
use crate::formats;
use crate::model::{Instance, Rules};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Source {
    /// As it was typed.
    pub file: String,
    /// The instance options and the reading options, word by word.
    pub options: Vec<String>,
    pub digest: String,
}

impl Source {
    pub fn new(file: &Path, options: &InstanceOptions, instance: &Instance) -> Self {
        Self { file: file.to_string_lossy().into_owned(), options: options.words(), digest: digest(instance) }
    }
}

/// The same for two instances only if their places, loads, times and rules are.
pub fn digest(instance: &Instance) -> String {
    // Taken apart whole, so that a new rule can't be forgotten here.
    let Rules { rounding, objective, vehicles, capacity, max_length, max_stops, open, speed } = *instance.rules();
    let fingerprint = formats::fingerprint(instance.data());
    let mut facts = json!([fingerprint, rounding, objective, vehicles, capacity, max_length, max_stops, open]);
    // An instance with no speed keeps the digest that earlier releases gave it.
    if let (Some(facts), Some(speed)) = (facts.as_array_mut(), speed) {
        facts.push(json!(speed));
    }
    formats::hexadecimal(&Sha256::digest(facts.to_string())[..8])
}
