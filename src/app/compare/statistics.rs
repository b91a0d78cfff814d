//! Many runs of each pane's solver: box plots, median convergence, a table and a verdict.

use eframe::egui::{self, Ui};

use super::{Pane, colour};
use crate::app::desk::Desk;
use crate::app::study::Runs;
use crate::app::task::message;
use crate::app::widgets::{self, PlotView, Pointer, Table};
use crate::formats::write_atomically;
use crate::model::{Objective, counted};
use crate::runner::Plan;
use crate::scene::Palette;
use crate::scene::chart::{Figure, index_at};
use crate::scene::plots::{Group, ManyRuns};
use crate::study::{
    Attained, Band, Batch, Clock, Comparison, Findings, Format, Section, Series, Summary, Trial, median_convergence,
};

pub struct Statistics {
    pub runs: Runs,
    /// The pane and name of each plan.
    entries: Vec<(usize, String)>,
    /// Worked out again whenever a run finishes.
    summaries: Vec<Summary>,
    bands: Vec<Vec<Band>>,
    verdicts: Vec<String>,
    pub plot: PlotView,
    /// The clock that `bands` are by.
    clock: Clock,
    /// The plans whose pane shows a run that was clicked, in place of the median.
    chosen: Vec<usize>,
}

impl Statistics {
    pub fn start(sides: Vec<(usize, String, Plan)>, runs: usize, desk: &Desk) -> Self {
        let mut entries = Vec::new();
        let mut plans = Vec::new();
        for (pane, name, plan) in sides {
            entries.push((pane, name));
            plans.push(plan);
        }
        let clock = fair_clock(&plans);
        let runs = Runs::start(&desk.ctx, Batch { plans, runs });
        Self {
            runs,
            entries,
            summaries: Vec::new(),
            bands: Vec::new(),
            verdicts: Vec::new(),
            plot: PlotView::timed(clock),
            clock,
            chosen: Vec::new(),
        }
    }

    fn objective(&self) -> Objective {
        self.runs.batch.plans[0].instance.rules().objective
    }

    /// Takes in the runs that have finished, and says whether there were any.
    pub fn poll(&mut self, desk: &mut Desk) -> bool {
        let has_news = self.runs.poll(desk);
        if has_news || self.clock != self.plot.clock() {
            self.clock = self.plot.clock();
            self.summarise();
        }
        has_news
    }

    fn summarise(&mut self) {
        let results = &self.runs.results;
        let plans = 0..self.entries.len();
        let observed: Vec<_> = plans.clone().map(|plan| results.observations(plan)).collect();
        self.summaries = observed.iter().map(|runs| Summary::of(runs, self.objective())).collect();
        self.bands = plans.clone().map(|plan| median_convergence(results.trials(plan), self.clock)).collect();
        self.verdicts.clear();
        for b in plans {
            for a in 0..b {
                if let Some(comparison) = Comparison::of(&observed[a], &observed[b], self.objective()) {
                    self.verdicts.push(comparison.verdict(&self.label(a), &self.label(b)));
                }
            }
        }
    }

    /// For a sentence: "ACO (A)".
    fn label(&self, plan: usize) -> String {
        let (pane, name) = &self.entries[plan];
        format!("{} ({})", name.split_once(": ").map_or(name.as_str(), |(_, title)| title), super::letter(*pane))
    }

    /// Puts each solver's median run on its map.
    pub fn show_medians(&mut self, panes: &mut [Pane]) {
        self.chosen.retain(|&plan| panes[self.entries[plan].0].exhibit.is_some());
        for plan in 0..self.entries.len() {
            let is_chosen = self.chosen.contains(&plan);
            if let Some(median) = self.runs.results.median(plan, self.objective()).filter(|_| !is_chosen) {
                self.show_run(plan, median, "median run, ", panes);
            }
        }
    }

    fn show_run(&self, plan: usize, trial: &Trial, which: &str, panes: &mut [Pane]) {
        let (earlier, later) = panes.split_at_mut(self.entries[plan].0);
        let Some(pane) = later.first_mut().filter(|pane| !pane.resting) else { return };
        let Some(best) = trial.outcome.feasible() else { return };
        let name = format!("{}, {which}seed {}", self.runs.batch.plans[plan].method.title, trial.seed);
        if pane.exhibit.as_ref() != Some(&name) {
            pane.show_run(name, &best.solution, earlier.first().and_then(|first| first.petals.as_ref()));
        }
    }

    fn many_runs(&self, palette: &Palette) -> ManyRuns<'_> {
        let mut groups = Vec::new();
        for (plan, &summary) in self.summaries.iter().enumerate() {
            let (pane, name) = &self.entries[plan];
            groups.push(Group {
                letter: super::letter(*pane),
                name,
                colour: colour(*pane, palette),
                trials: self.runs.results.trials(plan),
                summary,
                bands: &self.bands[plan],
            });
        }
        ManyRuns { groups, clock: self.clock }
    }

    pub fn figure(&self, desk: &Desk) -> Figure {
        self.many_runs(desk.style.palette).figure()
    }

    pub fn ui(&mut self, ui: &mut Ui, panes: &mut [Pane], desk: &Desk) {
        let width = (0.38 * ui.available_width()).min(460.0);
        let right = egui::Panel::right("verdict").frame(widgets::panel_frame(ui)).resizable(false).exact_size(width);
        right.show(ui, |ui| widgets::scrolling(ui, "verdict", |ui| self.findings(ui, desk.style.palette)));

        let figure = self.figure(desk);
        match self.plot.show(ui, &figure, desk.style) {
            Some(pointer) if pointer.chart == ManyRuns::BOXES => self.use_boxes(&pointer, panes, desk),
            Some(pointer) => pointer.read_out(&pointer.curves),
            None => {}
        }
    }

    /// A click on a dot puts that run on its map.
    fn use_boxes(&mut self, pointer: &Pointer, panes: &mut [Pane], desk: &Desk) {
        let mut dots = self.many_runs(desk.style.palette).dots();
        dots.retain(|&((plan, _), _)| self.plot.shows(&self.entries[plan].1));
        let Some((plan, index)) = pointer.nearest(dots) else {
            if let Some(plan) = index_at(pointer.at[0], self.summaries.len())
                && let Some(spread) = self.summaries[plan].spread
            {
                let [lower, median, upper] = spread.quartiles.map(widgets::cost);
                let name = &self.entries[plan].1;
                pointer.read_out(&format!("{name}\nmedian: {median}\nmiddle half: {lower} to {upper}"));
            }
            return;
        };
        let trial = &self.runs.results.trials(plan)[index];
        if let Some(run) = trial.observation() {
            let result = format!("{} with {}", widgets::cost(run.cost), counted(run.vehicles, "route"));
            pointer.read_out(&format!("seed {}: {result}\nClick to see them.", trial.seed));
        }
        if pointer.picked.is_some() {
            self.show_run(plan, trial, "", panes);
            self.chosen.push(plan);
        }
    }

    fn findings(&self, ui: &mut Ui, palette: &Palette) {
        let fleet = self.objective() == Objective::Fleet;
        let table = Table(&[("solver", 2.1), ("runs", 0.5), ("best", 1.05), ("mean", 1.2), ("worst", 1.05)]);
        let show = |vehicles: String, cost: f64| {
            if fleet { format!("{vehicles} / {cost:.0}") } else { format!("{cost:.*}", usize::from(cost < 1e5)) }
        };
        let extreme = |run: Attained| show(run.vehicles.to_string(), run.cost);
        table.body(ui, self.summaries.len(), f32::INFINITY, |ui, plan| {
            let summary = &self.summaries[plan];
            let (pane, name) = &self.entries[plan];
            let mut cells = vec![name.clone(), summary.runs.to_string()];
            if let Some(runs) = summary.spread {
                let mean = show(format!("{:.1}", runs.mean_vehicles), runs.mean);
                cells.extend([extreme(runs.best), mean, extreme(runs.worst)]);
            }
            table.row(ui, Some(colour(*pane, palette)), &cells, false);
        });
        for verdict in &self.verdicts {
            widgets::callout(ui, palette.accent, verdict);
        }
        for (plan, summary) in self.summaries.iter().enumerate().filter(|(_, summary)| summary.infeasible > 0) {
            let runs = counted(summary.infeasible, "run");
            let warning = format!("{} found nothing feasible in {runs}, which no mean includes.", self.label(plan));
            widgets::callout(ui, palette.alarm, warning);
        }
        let units = if fleet { "Vehicles / distance. " } else { "" };
        widgets::hint(ui, format!("{units}Click a dot to see that run's routes."));
    }

    pub fn export_runs(&self, ui: &mut Ui, desk: &mut Desk) {
        ui.separator();
        if ui.button("Every run as CSV…").clicked() {
            let mut series = Vec::new();
            for (index, plan) in self.runs.batch.plans.iter().enumerate() {
                series.push(Series::new(plan, self.runs.results.trials(index)));
            }
            let instance = desk.instance().name().to_owned();
            let best_known = desk.loaded.best_known.map(|known| known.cost);
            let findings =
                Findings { sections: vec![Section { instance, objective: self.objective(), best_known, series }] };
            let text = findings.runs_table().write(Format::Csv) + "\n";
            desk.save("-runs.csv", move |path| write_atomically(path, text.as_bytes()).map_err(message));
        }
    }
}

/// Iterations of different solvers are comparable only where they are what the runs were limited by.
fn fair_clock(plans: &[Plan]) -> Clock {
    let limits = plans[0].limits;
    let alike = plans.iter().all(|plan| plan.method.source == plans[0].method.source) || limits.iterations.is_some();
    if alike && limits.time.is_none() { Clock::Iterations } else { Clock::Seconds }
}
