//! `petals grade`.

use std::path::PathBuf;
use std::sync::Arc;

use serde_json::json;

use super::options::MAX_THREADS;
use super::{Exit, Result, destinations, output, runs};
use crate::challenge::{Challenge, Grading, HandIn};
use crate::formats;
use crate::runner::available_cores;

const TIES: &str = "Hand-ins share a rank unless the first of them is clearly the better (p < 0.05).";
const KNOWN_SEEDS: &str = "Note: a student can run these seeds too. Choose a --seed of your own for marks that count.";

#[derive(Debug, clap::Args)]
pub struct Args {
    /// A challenge's file, or one of four-sliders, best-rule and on-time
    challenge: PathBuf,
    /// The files that the students handed in, or folders of them
    #[arg(value_name = "HAND-IN", required = true)]
    hand_ins: Vec<PathBuf>,
    /// The seed of each hand-in's first run [default: 1]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    seed: Option<u64>,
    /// Cores to use; the marks don't depend on it [default: all]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=MAX_THREADS))]
    #[arg(allow_negative_numbers = true)]
    threads: Option<u16>,
    /// Write a row for each hand-in
    #[arg(long, value_name = "F")]
    csv: Option<PathBuf>,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

pub fn run(args: &Args) -> Result {
    let challenge = Arc::new(Challenge::find(&args.challenge)?);
    let seed = args.seed.unwrap_or(1);
    seed.checked_add(challenge.runs as u64).ok_or("--seed is too large to count on from")?;
    let files = files(args)?;
    destinations::check(&args.csv, &[&files[..], std::slice::from_ref(&args.challenge)].concat())?;

    let hand_ins = files.iter().map(|file| HandIn::read(file, &challenge)).collect();
    let grading = Grading::new(challenge.clone(), hand_ins, seed);
    let (results, ending) = runs::all(&grading.batch, args.threads.map_or_else(available_cores, usize::from));
    ending?;
    if results.run_count() < grading.batch.run_count() {
        return Err("there are no marks, since some hand-ins had fewer runs than others".into());
    }

    let marks = grading.marks(&results);
    let written = args.csv.as_ref().map(|path| formats::write_atomically(path, marks.csv().as_bytes())).transpose();
    if args.json {
        let trials = (0..grading.batch.plans.len()).flat_map(|plan| results.trials(plan));
        let seconds: f64 = trials.map(|trial| trial.outcome.seconds).sum();
        output::print_json(
            &json!({"challenge": challenge.title, "seed": seed, "seconds": seconds, "results": marks.to_json()}),
        )?;
    } else {
        output::print(format_args!(
            "{}: {}, from seed {seed}\n{TIES}\n\n{}",
            challenge.title,
            challenge.budget(),
            marks.text()
        ))?;
        if args.seed.is_none() {
            output::remark(KNOWN_SEEDS);
        }
    }
    written?;
    Ok(Exit::Done)
}

/// A folder may also hold the challenge itself, and the marks of an earlier grading.
fn files(args: &Args) -> Result<Vec<PathBuf>> {
    let place = |path: &PathBuf| path.canonicalize().ok();
    let earlier_marks = args.csv.iter().filter(|path| formats::extension(path) == "csv");
    let own: Vec<PathBuf> = earlier_marks.chain([&args.challenge]).filter_map(place).collect();
    let mut files = HandIn::files_in(&args.hand_ins);
    files.retain(|file| !place(file).is_some_and(|place| own.contains(&place)));
    if files.is_empty() {
        return Err("there is no hand-in there".into());
    }
    Ok(files)
}
