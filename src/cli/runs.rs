//! Making many runs, or finding one in a file or a link.

use std::path::Path;
use std::sync::{Mutex, PoisonError};

use super::options::InstanceOptions;
use super::{Result, output};
use crate::formats::Overrides;
use crate::link::{self, Link};
use crate::model::counted;
use crate::platform::background::block_on;
use crate::session::{SavedComparison, SavedRun};
use crate::study::{Batch, Results, StudyError, Workers};

/// Runs under a progress bar, until done or Ctrl+C.
pub fn all(batch: &Batch, threads: usize) -> (Results, std::result::Result<(), StudyError>) {
    let total = batch.run_count();
    let bar = output::progress_bar(Some(total as u64));
    let results = Mutex::new(Results::default());
    let work = batch.run(Workers { threads, cancel: output::interruption() }, |plan, trial| {
        results.lock().unwrap_or_else(PoisonError::into_inner).record(plan, trial);
        bar.inc(1);
        bar.set_message(format!("{} of {total} runs", bar.position()));
    });
    let ending = block_on(work);
    drop(bar);
    let results = results.into_inner().unwrap_or_else(PoisonError::into_inner);
    if results.run_count() < total {
        output::remark(format_args!("Stopped after {} of {}.", results.run_count(), counted(total, "run")));
    }
    (results, ending)
}

/// One run, as somebody handed it over.
pub enum Given {
    Saved(SavedRun),
    Link(Link),
}

impl Given {
    /// `None` if `word` is something else, such as an instance.
    pub fn find(word: &Path, options: &InstanceOptions) -> Result<Option<Self>> {
        let address = word.to_str().filter(|text| Link::is_one(text));
        let is_saved = SavedRun::is_at(word) || crate::formats::extension(word) == SavedRun::EXTENSION;
        if address.is_none() && !is_saved {
            return Ok(None);
        }
        if options.overrides != Overrides::default() {
            return Err("a saved run or a link has its own rules, so it takes no instance options".into());
        }
        let holds_no_run = match address {
            Some(text) => link::comparison::parse(text)?.is_some() || link::challenge::parse(text)?.is_some(),
            None => SavedComparison::is_at(word),
        };
        Ok(Some(match address {
            _ if holds_no_run => {
                return Err("this holds a comparison or a challenge, which only the window opens".into());
            }
            Some(text) => Self::Link(Link::parse(text)?),
            None => Self::Saved(SavedRun::read(word).map_err(|error| format!("{}: {error}", word.display()))?),
        }))
    }
}
