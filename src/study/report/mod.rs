//! A study's [`Findings`], written for people and for programs.
//!
//! Read this file, which puts the `tables` in order with their captions and the `verdicts`. `json` has it all.

mod json;
mod tables;
#[cfg(test)]
mod tests;
mod verdicts;

use strum::VariantArray;

use super::across::Across;
use super::pair::Pair;
use super::{Findings, Format, Measure, Table};
use crate::model::counted;

/// With more entries than this, the table of pairs only sets each against the first.
const ALL_PAIRS_UP_TO: usize = 4;

impl Findings {
    /// With no newline at the end. CSV is one table; the others have several, and the verdicts.
    pub fn write(&self, format: Format) -> String {
        if format == Format::Csv {
            return tables::entries(self).write(format);
        }
        let pairs = Pair::all(self);
        let across: Vec<Across> = Measure::VARIANTS.iter().filter_map(|&measure| Across::of(self, measure)).collect();
        let captioned = |caption: &str, table: Table| [format.escape(caption), table.write(format)];

        let mut parts = vec![tables::distances(self).write(format)];
        parts.extend(verdicts::notes(self).iter().map(|note| format.escape(note)));
        if self.has_shapes() {
            parts.extend(captioned("The mean shape of the feasible runs; lower is smoother:", tables::shapes(self)));
        }
        if !pairs.is_empty() {
            let is_shown = |pair: &&Pair| pair.places[0] == 0 || pair.section.series.len() <= ALL_PAIRS_UP_TO;
            let shown: Vec<&Pair> = pairs.iter().filter(is_shown).collect();
            parts.extend(captioned(&pairs_caption(pairs.len(), shown.len()), tables::pairs(&shown)));
        }
        parts.extend(verdicts::too_few_runs(&pairs).map(|note| format.escape(note)));
        if let Some(first) = across.first() {
            let caption = format!("Mean ranks across the instances, with the p-values of {}:", first.test_name());
            parts.extend(captioned(&caption, tables::mean_ranks(&across)));
        }
        parts.extend(verdicts::verdicts(self, &pairs, across.first()).iter().map(|verdict| format.escape(verdict)));
        parts.join(if format == Format::Latex { "\n\n\\medskip\n" } else { "\n\n" })
    }

    /// A row for each run, in full precision. An infeasible run has no cost.
    pub fn runs_table(&self) -> Table {
        tables::runs(self)
    }
}

fn pairs_caption(tested: usize, shown: usize) -> String {
    let mut caption = "The gain in mean distance, with its bootstrap interval, and Mann–Whitney tests.".to_owned();
    if tested > 1 {
        caption += &format!(" All but the plain p have Holm's correction for {}.", counted(tested, "pair"));
    }
    if shown < tested {
        caption += " Those without the first entry are listed only in the JSON.";
    }
    caption
}
