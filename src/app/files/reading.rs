//! From a path to whatever it holds.

use std::path::Path;
use std::sync::Arc;

use crate::app::desk::Content;
use crate::app::task::{Outcome, message};
use crate::challenge::Challenge;
use crate::formats::samples::Sample;
use crate::formats::{self, Loaded, Opened, Overrides, ReadOptions};
use crate::lessons::Lesson;
use crate::link::{self, Link};
use crate::model::Instance;
use crate::reproduce::Experiment;
use crate::session::watch::{Feed, WATCHED};
use crate::session::{SavedComparison, SavedRun};
use crate::study::Preset;

/// Reads an instance, a table, a saved run or comparison, a preset, a lesson, a challenge or a link; or a solution, if
/// there is an instance (with its depot's index) to lay it `over`.
pub fn read(
    path: &Path,
    overrides: &Overrides,
    options: &ReadOptions,
    over: Option<(&Instance, usize)>,
) -> Outcome<Content> {
    if let Some(text) = path.to_str().filter(|text| Link::is_one(text)) {
        return link(text);
    }
    let in_file = |error: &dyn std::error::Error| format!("{}: {error}", path.display());
    let has_extension = |wanted| path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(wanted));
    if SavedComparison::is_at(path) {
        return Ok(comparison(SavedComparison::read(path).map_err(|error| in_file(&error))?));
    }
    if has_extension(SavedRun::EXTENSION) || SavedRun::is_at(path) {
        let saved = SavedRun::read(path).map_err(|error| in_file(&error))?;
        saved.instance.layout();
        if saved.plan.method == &WATCHED {
            return Ok(Content::Feed(Arc::new(Feed::recorded(&saved))));
        }
        return Ok(Content::Run(saved));
    }
    if Preset::is_at(path) {
        return Ok(Content::Preset(Preset::load(path).map_err(message)?));
    }
    if Challenge::is_at(path) {
        return Ok(Content::Challenge(Arc::new(Challenge::find(path)?)));
    }
    if has_extension("toml") && Experiment::is_at(path) {
        return Ok(Content::Experiment(Arc::new(Experiment::read(path).map_err(message)?)));
    }
    if has_extension("toml") {
        return Ok(Content::Lesson(Arc::new(Lesson::read(path).map_err(|error| in_file(&error))?), 0));
    }
    match (formats::open(path, overrides, options).map_err(message)?, over) {
        (Opened::Instance(file), _) => Ok(Content::Instance(laid_out(file.loaded), file.depot_index)),
        (Opened::Table(table), _) => Ok(Content::Table(table, overrides.clone())),
        (Opened::Solution(file), Some((instance, depot_index))) => {
            let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
            Ok(Content::Solution(name, file.solution(instance, depot_index).map_err(message)?))
        }
        (Opened::Solution(_), None) => Err(format!("{} is a solution; open its instance first", path.display())),
    }
}

fn comparison(saved: SavedComparison) -> Content {
    saved.instance().layout();
    Content::Comparison(saved)
}

pub fn link(text: &str) -> Outcome<Content> {
    if let Some(saved) = link::comparison::parse(text).map_err(message)? {
        return Ok(comparison(saved));
    }
    if let Some(challenge) = link::challenge::parse(text).map_err(message)? {
        return Ok(Content::Challenge(Arc::new(challenge)));
    }
    let link = Link::parse(text).map_err(message)?;
    link.loaded.instance.layout();
    Ok(Content::Link(link))
}

/// The built-in sample itself, even where a file has its name.
pub fn sample(sample: &Sample) -> Outcome<Loaded> {
    sample.load().map_err(message)
}

/// Has the layout computed here, since scaling a large matrix would stall a frame.
pub fn laid_out(loaded: Loaded) -> Loaded {
    loaded.instance.layout();
    loaded
}
