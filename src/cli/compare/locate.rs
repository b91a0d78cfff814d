//! Finding the instance that some lines were run on.

use std::path::{Path, PathBuf};

use super::lines::InstanceLines;
use super::{Args, Result, Study, recheck};
use crate::cli::destinations;
use crate::cli::options::InstanceOptions;
use crate::cli::source::{Source, digest};
use crate::formats::Loaded;

/// The instance, or why it can't be had.
pub type Located = std::result::Result<Loaded, String>;

/// Whether the lines may have been run on `loaded`. Without a digest, only the name can tell.
pub fn belong_to(lines: &InstanceLines, loaded: &Loaded) -> bool {
    let first = lines.first();
    let instance = &loaded.instance;
    first.instance == instance.name()
        && first.objective == instance.rules().objective
        && first.digest().is_none_or(|stated| stated == digest(instance))
}

/// Among the command's FILEs, then where the lines say that it was, and last by its name.
///
/// The outer error is an output that would destroy the file that was found.
pub fn instance(lines: &InstanceLines, runs_file: &Path, args: &Args, study: &Study) -> Result<Located> {
    if let Some(given) = study.instances.iter().find(|loaded| belong_to(lines, loaded)) {
        return Ok(Ok(given.clone()));
    }
    let first = lines.first();
    let options = match &first.source {
        Some(Source { options, .. }) => InstanceOptions::from_words(options),
        None => {
            let mut options = args.instance.clone();
            options.overrides.rounding = Some(first.rounding);
            options.overrides.objective = Some(first.objective);
            Ok(options)
        }
    };
    let options = match options {
        Ok(options) => options,
        Err(cause) => return Ok(Err(format!("line {} has options that can't be read: {cause}", first.number))),
    };

    let mut causes = Vec::new();
    for file in candidates(lines, runs_file) {
        match open(&file, &options, lines) {
            Ok(loaded) => {
                destinations::check(args.outputs(), &options.inputs([&file]))?;
                return Ok(Ok(loaded));
            }
            Err(cause) => causes.push(cause),
        }
    }
    Ok(Err(causes.swap_remove(0)))
}

/// There is at least one.
fn candidates(lines: &InstanceLines, runs_file: &Path) -> Vec<PathBuf> {
    let mut files = Vec::new();
    if let Some(source) = &lines.first().source {
        let file = PathBuf::from(&source.file);
        let beside_runs = [Some(file.as_os_str()), file.file_name()].into_iter().flatten();
        let beside_runs: Vec<PathBuf> = beside_runs.map(|name| runs_file.with_file_name(name)).collect();
        files.push(file);
        files.extend(beside_runs);
    }
    files.push(PathBuf::from(&lines.first().instance));
    files
}

fn open(file: &PathBuf, options: &InstanceOptions, lines: &InstanceLines) -> Located {
    // Reading a pipe or a terminal could wait for ever.
    let is_stream = |input: &&PathBuf| input.exists() && !input.is_file() && !input.is_dir();
    if let Some(stream) = options.inputs([file]).iter().find(is_stream) {
        return Err(format!("{} is not a file", stream.display()));
    }
    let loaded = options.open(file).map_err(|error| error.to_string())?.loaded;
    let is_the_one = match lines.first().digest() {
        Some(stated) => stated == digest(&loaded.instance),
        // A name alone is a guess, which some routes must bear out.
        None => lines.all().any(|line| matches!(recheck::routes(line, &loaded), Ok(Some(_)))),
    };
    if is_the_one { Ok(loaded) } else { Err(format!("{} is not the instance that was solved", file.display())) }
}
