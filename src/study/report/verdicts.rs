//! The sentences of a study's report. Their number doesn't grow with its entries.

use std::cmp::Ordering;

use crate::model::{Objective, counted};
use crate::search::HUGE;
use crate::study::across::Across;
use crate::study::average::Average;
use crate::study::pair::Pair;
use crate::study::wording::listed;
use crate::study::{Findings, Measure, RunFigures};

/// What a reader of the first table must know, and why some of its cells are empty.
pub fn notes(findings: &Findings) -> Vec<String> {
    let mut notes = Vec::new();
    if findings.sections.iter().any(|section| section.objective == Objective::Fleet) {
        notes.push("Where vehicles are listed, they rank before distance.".to_owned());
    }
    let mut lacks_gap = false;
    let mut lacks_shape = false;
    for (section, series) in findings.series() {
        for RunFigures { gap, shape, .. } in series.records.iter().filter(|record| record.observation.is_some()) {
            lacks_gap |= section.best_known.is_some() && gap.is_none();
            lacks_shape |= shape.is_none();
        }
    }
    if lacks_gap {
        notes.push(
            "A gap is left out where a run may not have the best known solution's number of vehicles.".to_owned(),
        );
    }
    if lacks_shape {
        notes.push(format!("Shapes are measured only from checked routes, and on at most {HUGE} customers."));
    }
    notes
}

/// A warning, if not even entries whose runs are wholly apart can show a clear difference.
pub fn too_few_runs(pairs: &[Pair]) -> Option<&'static str> {
    let is_apart = |pair: &Pair| [0.0, 1.0].contains(&pair.comparison.test.superiority);
    let lacks_runs = pairs.iter().any(|pair| is_apart(pair) && pair.order().is_eq());
    lacks_runs.then_some("There are too few runs: even entries whose runs never overlap can come out as unclear.")
}

pub fn verdicts(findings: &Findings, pairs: &[Pair], across: Option<&Across>) -> Vec<String> {
    match (across, pairs) {
        (Some(across), _) => [across.verdict()].into_iter().chain(left_out(findings, across)).collect(),
        (None, [only]) => {
            let sentences = [only.verdict()].into_iter().chain(only.shape_verdict());
            sentences.map(|sentence| format!("{}: {sentence}", only.section.instance)).collect()
        }
        (None, _) if findings.sections.len() == 1 => leader(pairs).into_iter().collect(),
        (None, []) => Vec::new(),
        (None, _) => vec!["A test across the instances needs two on which every entry has runs.".to_owned()],
    }
}

fn left_out(findings: &Findings, across: &Across) -> Option<String> {
    let instances = findings.sections.iter().map(|section| &section.instance);
    let left_out: Vec<_> = instances.filter(|instance| !across.instances.contains(instance)).collect();
    (!left_out.is_empty()).then(|| format!("That leaves out {}, where not every entry has runs.", listed(&left_out)))
}

/// The entry that did best on average on the pairs' one instance, and how many it clearly beat.
fn leader(pairs: &[Pair]) -> Option<String> {
    let section = pairs.first()?.section;
    let average = |place| Some((place, Average::of(section, &section.series[place], Measure::Distance)?));
    let (leader, _) = (0..section.series.len()).filter_map(average).min_by(|(_, a), (_, b)| a.order(b))?;
    let mut rivals = 0;
    let mut beaten = 0;
    for pair in pairs.iter().filter(|pair| pair.places.contains(&leader)) {
        let win = if pair.places[0] == leader { Ordering::Less } else { Ordering::Greater };
        rivals += 1;
        beaten += usize::from(pair.order() == win);
    }
    Some(format!(
        "{}: {} did best on average. After Holm's correction it is clearly better than {beaten} of the {}.",
        section.instance,
        section.label(&section.series[leader]),
        counted(rivals, "other"),
    ))
}
