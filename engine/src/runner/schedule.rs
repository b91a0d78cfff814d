//! Changes that are planned ahead, as `--at` and lessons give them.

use super::{Change, Plan, TimedEdit, edits};
use crate::model::Edit;

#[doc(hidden)]
impl Plan {
    /// Adds changes such as `40:beta=5` and `100:remove=7`, in any order. Refuses one that makes no sense at its time.
    pub fn schedule(&mut self, texts: &[String]) -> Result<(), String> {
        for text in texts {
            self.schedule_one(text).map_err(|cause| format!("{text}: {cause}"))?;
        }
        self.changes.sort_by_key(|change| change.iteration);
        for (index, timed) in self.edits.iter().enumerate() {
            let so_far = edits::in_force(&self.edits[..=index]);
            self.instance.edited(so_far).map_err(|cause| format!("{timed}: {cause}"))?;
        }
        Ok(())
    }

    fn schedule_one(&mut self, text: &str) -> Result<(), String> {
        let mistake = "expected N:CHANGE, such as 40:beta=5 or 100:remove=7";
        let (when, change) = text.split_once(':').ok_or(mistake)?;
        let (key, value) = change.split_once('=').unwrap_or((change, ""));
        let key = key.trim().to_lowercase();
        if Edit::kinds().contains(&key.as_str()) {
            edits::insert(&mut self.edits, text.parse::<TimedEdit>()?);
            return Ok(());
        }
        let iteration = when.trim().parse().map_err(|_| mistake)?;
        let Some(parameter) = self.parameters.declaration(&key) else {
            let kinds = Edit::kinds().join(", ");
            return Err(format!("`{key}` is neither a parameter of {} nor one of {kinds}", self.method.name));
        };
        if !parameter.live {
            return Err(format!("{key} cannot change during a run"));
        }
        let value = parameter.parse(value).map_err(|cause| cause.to_string())?;
        self.changes.push(Change { iteration, parameter, value });
        Ok(())
    }

    /// What [`schedule`](Self::schedule) takes to repeat the first `done` iterations, and the edits that follow them.
    pub fn schedule_until(&self, done: u64) -> Vec<String> {
        let mut texts = Vec::new();
        for Change { iteration, parameter, value } in self.changes.iter().filter(|change| change.iteration < done) {
            texts.push((*iteration, format!("{iteration}:{}={}", parameter.key, parameter.text(value))));
        }
        texts.extend(self.edits_until(done).iter().map(|timed| (timed.iteration, timed.to_string())));
        texts.sort_by_key(|(iteration, _)| *iteration);
        texts.into_iter().map(|(_, text)| text).collect()
    }
}
