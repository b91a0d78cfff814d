//! One comparison repeated over several samples, to show where a difference holds.

use std::cmp::Ordering;
use std::sync::Arc;

use eframe::egui::{self, RichText, Ui};

use super::colour;
use super::statistics::Entry;
use crate::app::desk::Desk;
use crate::app::study::{LEAST_RUNS_TO_TELL, Runs};
use crate::app::widgets::{self, PlotView, Table};
use crate::app::{files, theme};
use crate::formats::samples::SAMPLES;
use crate::model::{Instance, Objective};
use crate::runner::Plan;
use crate::scene::chart::Figure;
use crate::scene::plots::{self, Gain};
use crate::study::{Batch, Comparison, Summary};

/// Samples of different shapes and rules, each small enough for many runs in class.
pub const NAMES: [&str; 6] = ["flower", "uniform", "clustered", "corner", "pickups", "wide-windows"];

pub struct AcrossSamples {
    /// Two plans for each sample: the first side's, and then the second's.
    pub runs: Runs,
    entries: [Entry; 2],
    rows: Vec<SampleResult>,
    pub plot: PlotView,
}

struct SampleResult {
    instance: Arc<Instance>,
    summaries: [Summary; 2],
    /// The second side against the first.
    comparison: Option<Comparison>,
}

impl AcrossSamples {
    pub fn start(entries: [Entry; 2], runs: usize, desk: &Desk) -> Result<Self, String> {
        let mut plans = Vec::new();
        for sample in SAMPLES.iter().filter(|sample| NAMES.contains(&sample.name)) {
            let instance = files::sample(sample)?.instance;
            for Entry { plan, .. } in &entries {
                plans.push(Plan { instance: instance.clone(), ..plan.clone() });
            }
        }
        let mut study = Self {
            runs: Runs::start(&desk.ctx, Batch { plans, runs }),
            entries,
            rows: Vec::new(),
            plot: PlotView::default(),
        };
        study.summarise();
        Ok(study)
    }

    /// Whether the panes, which would now make `entries`, have changed since.
    pub fn is_outdated(&self, entries: &[Entry]) -> bool {
        !Entry::same_runs(&self.entries, entries)
    }

    fn names(&self) -> [String; 2] {
        self.entries.each_ref().map(Entry::label)
    }

    pub fn poll(&mut self, desk: &mut Desk) {
        if self.runs.poll(desk) {
            self.summarise();
        }
    }

    fn summarise(&mut self) {
        self.rows.clear();
        for (pair, plans) in self.runs.batch.plans.chunks(2).enumerate() {
            let instance = plans[0].instance.clone();
            let objective = instance.rules().objective;
            let [first, second] = [2 * pair, 2 * pair + 1].map(|plan| self.runs.results.observations(plan));
            self.rows.push(SampleResult {
                instance,
                summaries: [Summary::of(&first, objective), Summary::of(&second, objective)],
                comparison: Comparison::of(&second, &first, objective),
            });
        }
    }

    pub fn figure(&self, desk: &Desk) -> Figure {
        let palette = desk.style.palette;
        let gain = |row: &SampleResult| Gain {
            instance: row.instance.name().to_owned(),
            percent: row.comparison.and_then(|comparison| comparison.gain()),
            order: row.order().unwrap_or(Ordering::Equal),
        };
        let gains: Vec<Gain> = self.rows.iter().map(gain).collect();
        let names = self.names();
        let [first, second] = [0, 1].map(|side| (names[side].as_str(), colour(self.entries[side].pane, palette)));
        plots::gains(&gains, first, second, palette)
    }

    pub fn ui(&mut self, ui: &mut Ui, desk: &Desk) {
        let [first, second] = self.names();
        let title = format!("{second} against {first}, on {} samples", self.rows.len());
        ui.add(egui::Label::new(RichText::new(title).font(theme::bold(15.0))).truncate());
        widgets::callout(ui, desk.style.palette.accent, self.verdict());
        self.table(ui);
        let figure = self.figure(desk);
        self.plot.show(ui, &figure, desk.style);
    }

    fn letters(&self) -> [char; 2] {
        self.entries.each_ref().map(|entry| super::letter(entry.pane))
    }

    fn table(&self, ui: &mut Ui) {
        let [first, second] = self.letters();
        let titles = [format!("mean of {first}"), format!("mean of {second}"), format!("{second} is shorter by")];
        let columns = [
            ("sample", 1.2),
            ("runs", 0.5),
            (&*titles[0], 1.1),
            (&titles[1], 1.1),
            (&titles[2], 1.2),
            ("p", 0.8),
            ("better", 1.0),
        ];
        let table = Table(&columns);
        table.body(ui, self.rows.len(), f32::INFINITY, |ui, index| {
            let row = &self.rows[index];
            let better = match row.order() {
                Some(Ordering::Less) => second.to_string(),
                Some(Ordering::Greater) => first.to_string(),
                Some(Ordering::Equal) => "not clear".to_owned(),
                None => "–".to_owned(),
            };
            let gain = row.comparison.and_then(|comparison| comparison.gain());
            let p_value = row.comparison.map(|comparison| comparison.p_in_words()).unwrap_or_default();
            let cells = [
                row.instance.name().to_owned(),
                row.summaries[1].runs.to_string(),
                row.mean(0),
                row.mean(1),
                gain.map(|gain| format!("{gain:.1}%").replace("-0.0", "0.0")).unwrap_or_default(),
                p_value.replace("p ", "").replace("= ", ""),
                better,
            ];
            table.row(ui, None, &cells, false);
        });
    }

    /// Where each side did better, and where neither did.
    fn verdict(&self) -> String {
        let where_it_is = |order: Option<Ordering>| {
            let rows = self.rows.iter().filter(|row| row.order() == order);
            rows.map(|row| row.instance.name()).collect::<Vec<_>>().join(", ")
        };
        let [first, second] = self.letters();
        let openings = [
            (Some(Ordering::Less), format!("{second} did better on")),
            (Some(Ordering::Greater), format!("{first} did better on")),
            (Some(Ordering::Equal), "There is no clear difference on".to_owned()),
            (None, "There are too few runs to tell on".to_owned()),
        ];
        let mut sentences = Vec::new();
        for (order, opening) in openings {
            let samples = where_it_is(order);
            if !samples.is_empty() {
                sentences.push(format!("{opening} {samples}."));
            }
        }
        let so_far = if self.runs.is_running() { "So far: " } else { "" };
        format!("{so_far}{}", sentences.join(" "))
    }
}

impl SampleResult {
    /// `Less` when the second side is clearly the better, and `None` while no test could show that.
    fn order(&self) -> Option<Ordering> {
        let has_enough_runs = self.summaries.iter().all(|summary| summary.runs >= LEAST_RUNS_TO_TELL);
        self.comparison.filter(|_| has_enough_runs).map(|comparison| comparison.order())
    }

    /// With the vehicles first, where they rank before distance.
    fn mean(&self, side: usize) -> String {
        match (self.summaries[side].spread, self.instance.rules().objective) {
            (None, _) => "–".to_owned(),
            (Some(runs), Objective::Fleet) => format!("{:.1} / {:.1}", runs.mean_vehicles, runs.mean),
            (Some(runs), Objective::Distance) => format!("{:.1}", runs.mean),
        }
    }
}
