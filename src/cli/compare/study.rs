//! Every entry on every instance: planning the runs, and making them.

use std::num::NonZeroUsize;

use super::entries::{self, Entry};
use super::{Args, Result, labels, output};
use crate::cli::runs;
use crate::formats::Loaded;
use crate::runner::Plan;
use crate::scene::plots::MedianCurves;
use crate::study::{Batch, Clock, Findings, Results, Section, Series, StudyError, median_convergence};

const DEFAULT_RUNS: usize = 40;
/// More runs than this are a slip of the keyboard.
const MAX_RUNS: usize = 1_000_000;

pub struct Study {
    pub instances: Vec<Loaded>,
    /// Of the instances; no two are alike.
    labels: Vec<String>,
    pub entries: Vec<Entry>,
    /// Its plans go instance by instance.
    pub batch: Batch,
}

impl Study {
    pub fn new(args: &Args) -> Result<Self> {
        let entries = entries::all(args)?;
        let seed = args.run.seed;
        let runs = args.runs.map_or(DEFAULT_RUNS, NonZeroUsize::get);
        if runs > MAX_RUNS {
            return Err(format!("--runs takes at most {MAX_RUNS}").into());
        }
        seed.checked_add(runs as u64 - 1).ok_or("--seed is too large to count on from")?;

        let mut instances = Vec::new();
        let mut names = Vec::new();
        let mut plans = Vec::new();
        for file in &args.files {
            let loaded = args.instance.open(file)?.loaded;
            for Entry { method, parameters, .. } in entries.iter().cloned() {
                method.accepts(&loaded.instance).map_err(|error| format!("{}: {error}", file.display()))?;
                plans.push(Plan { threads: 1, ..args.run.plan(loaded.instance.clone(), method, parameters)? });
            }
            for note in &loaded.notes {
                output::remark(format_args!("Note on {}: {note}", file.display()));
            }
            names.push((loaded.instance.name().to_owned(), file.display().to_string()));
            instances.push(loaded);
        }
        Ok(Self { instances, labels: labels::distinct(&names), entries, batch: Batch { plans, runs } })
    }

    /// Which instance a plan is for.
    pub fn instance_of(&self, plan: usize) -> usize {
        plan / self.entries.len()
    }

    fn plan_of(&self, instance: usize, entry: usize) -> usize {
        instance * self.entries.len() + entry
    }

    /// Runs under a progress bar, until done or Ctrl+C.
    pub fn watch(&self, threads: usize) -> (Results, std::result::Result<(), StudyError>) {
        let (results, ending) = runs::all(&self.batch, threads);
        self.tell_caveats(&results);
        (results, ending)
    }

    /// Each only once, however many entries share it.
    fn tell_caveats(&self, results: &Results) {
        let mut notes = Vec::new();
        for (index, plan) in self.batch.plans.iter().enumerate() {
            let caveat = results.trials(index).iter().find_map(|trial| trial.outcome.caveat.as_ref());
            let Some(caveat) = caveat else { continue };
            let note = format!("Note on {} for {}: {caveat}", plan.method.name, self.labels[self.instance_of(index)]);
            if !notes.contains(&note) {
                output::remark(&note);
                notes.push(note);
            }
        }
    }

    pub fn findings(&self, results: &Results) -> Findings {
        let mut sections = Vec::new();
        for (instance, loaded) in self.instances.iter().enumerate() {
            let series = |(place, entry): (usize, &Entry)| {
                let plan = self.plan_of(instance, place);
                Series { name: entry.name.clone(), ..Series::new(&self.batch.plans[plan], results.trials(plan)) }
            };
            sections.push(Section {
                instance: self.labels[instance].clone(),
                objective: loaded.instance.rules().objective,
                best_known: loaded.best_known.map(|known| known.cost),
                series: self.entries.iter().enumerate().map(series).collect(),
            });
        }
        Findings { sections }
    }

    /// Takes the labels from the [`findings`](Self::findings) of the same results.
    pub fn curves(&self, results: &Results, findings: &Findings) -> Vec<MedianCurves> {
        let clock = Clock::fair_to(&self.batch.plans);
        let mut curves = Vec::new();
        for (instance, section) in findings.sections.iter().enumerate() {
            let bands = |entry| median_convergence(results.trials(self.plan_of(instance, entry)), clock);
            curves.push(MedianCurves {
                instance: section.instance.clone(),
                best_known: section.best_known,
                entries: section.labels().into_iter().zip((0..).map(bands)).collect(),
                clock,
            });
        }
        curves
    }
}
