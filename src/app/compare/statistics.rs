//! Many runs of each pane's solver, kept with the settings that made them.

use std::sync::Arc;

use eframe::egui::Ui;

use super::side::Routes;
use super::{Side, colour, letter};
use crate::app::desk::Desk;
use crate::app::study::Runs;
use crate::app::widgets::{self, Pointer, Table};
use crate::model::{Instance, Objective, counted, figure};
use crate::runner::Plan;
use crate::scene::Palette;
use crate::scene::chart::index_at;
use crate::scene::plots::{Boxed, Group, ManyRuns};
use crate::solvers::{Method, Parameters};
use crate::study::{Attained, Band, Batch, Clock, Comparison, ShapeComparison, Summary, Trial, median_convergence};

/// One side of a study.
#[derive(Clone)]
pub struct Entry {
    pub pane: usize,
    pub name: String,
    pub plan: Plan,
}

impl Entry {
    pub fn solver(&self) -> (&'static Method, Parameters) {
        (self.plan.method, self.plan.parameters.clone())
    }

    /// "A: ACO".
    pub fn label(&self) -> String {
        format!("{}: {}", letter(self.pane), self.name)
    }

    /// Whether both lists would make the same runs, on any instance.
    pub fn same_runs(these: &[Self], those: &[Self]) -> bool {
        let settings = |entry: &Self| (entry.pane, entry.solver(), entry.plan.seed, entry.plan.limits);
        these.iter().map(settings).eq(those.iter().map(settings))
    }
}

/// The run on an entry's map.
struct Exhibit {
    seed: u64,
    routes: Arc<Routes>,
    /// Whether it was clicked, and so stays whatever the median becomes.
    is_chosen: bool,
}

pub struct Statistics {
    pub runs: Runs,
    pub entries: Vec<Entry>,
    /// Worked out again whenever a run finishes.
    summaries: Vec<Summary>,
    bands: Vec<Vec<Band>>,
    /// Each pair of entries, the earlier first, with its tests.
    pairs: Vec<([usize; 2], Comparison, Option<ShapeComparison>)>,
    /// The clock that `bands` are by.
    clock: Clock,
    exhibits: Vec<Option<Exhibit>>,
}

impl Statistics {
    pub fn start(entries: Vec<Entry>, runs: usize, desk: &Desk) -> Self {
        let plans = entries.iter().map(|entry| entry.plan.clone()).collect();
        let mut statistics = Self {
            runs: Runs::start(&desk.ctx, Batch { plans, runs }),
            exhibits: entries.iter().map(|_| None).collect(),
            entries,
            summaries: Vec::new(),
            bands: Vec::new(),
            pairs: Vec::new(),
            clock: Clock::Iterations,
        };
        statistics.summarise();
        statistics
    }

    /// Whether the panes, which would now make `entries`, have changed since.
    pub fn is_outdated(&self, entries: &[Entry]) -> bool {
        let instance = &self.entries[0].plan.instance;
        let is_same = |other: &Arc<Instance>| Arc::ptr_eq(instance, other) || instance.data() == other.data();
        !Entry::same_runs(&self.entries, entries) || !is_same(&entries[0].plan.instance)
    }

    /// Whether it has, or will have, so many runs of `entries`.
    pub fn answers(&self, entries: &[Entry], runs: usize) -> bool {
        let was_cut_short = !self.runs.is_running() && self.least_runs() < runs;
        !self.is_outdated(entries) && self.runs.batch.runs == runs && !was_cut_short
    }

    /// Of the entry that has the fewest.
    pub fn least_runs(&self) -> usize {
        self.summaries.iter().map(|summary| summary.runs).min().unwrap_or(0)
    }

    pub fn comparisons(&self, a: usize, b: usize) -> Option<(Comparison, Option<ShapeComparison>)> {
        let (_, distance, shape) = self.pairs.iter().find(|(pair, ..)| *pair == [a, b])?;
        Some((*distance, shape.clone()))
    }

    fn objective(&self) -> Objective {
        self.entries[0].plan.instance.rules().objective
    }

    /// Takes in the runs that have finished. The median convergence is wanted by `clock`.
    pub fn poll(&mut self, clock: Clock, desk: &mut Desk) {
        if self.runs.poll(desk) || self.clock != clock {
            self.clock = clock;
            self.summarise();
            self.exhibit_medians();
        }
    }

    fn summarise(&mut self) {
        let results = &self.runs.results;
        let plans = 0..self.entries.len();
        let observed: Vec<_> = plans.clone().map(|plan| results.observations(plan)).collect();
        self.summaries = observed.iter().map(|runs| Summary::of(runs, self.objective())).collect();
        self.bands = plans.clone().map(|plan| median_convergence(results.trials(plan), self.clock)).collect();
        self.pairs.clear();
        for b in plans {
            for a in 0..b {
                if let Some(distance) = Comparison::of(&observed[a], &observed[b], self.objective()) {
                    self.pairs.push(([a, b], distance, ShapeComparison::of(results.trials(a), results.trials(b))));
                }
            }
        }
    }

    fn exhibit_medians(&mut self) {
        for plan in 0..self.entries.len() {
            let Some(median) = self.runs.results.median(plan, self.objective()) else { continue };
            if self.exhibits[plan].as_ref().is_none_or(|shown| !shown.is_chosen && shown.seed != median.seed) {
                self.exhibits[plan] = self.exhibit(median, false);
            }
        }
    }

    /// Its routes take their colours from those on the first map.
    fn exhibit(&self, trial: &Trial, is_chosen: bool) -> Option<Exhibit> {
        let like = self.exhibits[0].as_ref().map(|first| &*first.routes);
        let routes = Routes::new(&self.entries[0].plan.instance, &trial.outcome.feasible()?.solution, like);
        Some(Exhibit { seed: trial.seed, routes, is_chosen })
    }

    pub fn sides(&self) -> Vec<Side> {
        let side = |(entry, exhibit): (&Entry, &Option<Exhibit>)| Side {
            pane: entry.pane,
            name: entry.name.clone(),
            which_run: match exhibit {
                Some(Exhibit { seed, is_chosen: true, .. }) => format!("Seed {seed}: "),
                Some(Exhibit { seed, .. }) => format!("Median run, seed {seed}: "),
                None => String::new(),
            },
            routes: exhibit.as_ref().map(|exhibit| exhibit.routes.clone()),
            instance: entry.plan.instance.clone(),
            is_live: false,
        };
        self.entries.iter().zip(&self.exhibits).map(side).collect()
    }

    pub fn many_runs(&self, palette: &Palette) -> ManyRuns<'_> {
        let mut groups = Vec::new();
        for (plan, entry) in self.entries.iter().enumerate() {
            groups.push(Group {
                letter: letter(entry.pane),
                name: entry.label(),
                colour: colour(entry.pane, palette),
                trials: self.runs.results.trials(plan),
                bands: &self.bands[plan],
            });
        }
        ManyRuns { groups, clock: self.clock, counts_vehicles: self.objective() == Objective::Fleet }
    }

    /// A click on a dot puts that run on its map. `is_shown` tells which names the legend has switched on.
    pub fn use_boxes(&mut self, pointer: &Pointer, is_shown: impl Fn(&str) -> bool, palette: &Palette) {
        let many_runs = self.many_runs(palette);
        let boxed = many_runs.boxed()[pointer.chart];
        let mut dots = many_runs.dots(boxed);
        dots.retain(|&((plan, _), _)| is_shown(&self.entries[plan].label()));
        let Some((plan, index)) = pointer.nearest(dots) else { return self.read_out_box(pointer, boxed) };
        let trial = &self.runs.results.trials(plan)[index];
        let value = boxed.of(trial).map(figure).unwrap_or_default();
        pointer.read_out(&format!("seed {}, {}: {value}\nClick to see its routes.", trial.seed, boxed.name()));
        if pointer.picked.is_some() {
            self.exhibits[plan] = self.exhibit(trial, true);
        }
    }

    fn read_out_box(&self, pointer: &Pointer, boxed: Boxed) {
        let Some(plan) = index_at(pointer.at[0], self.entries.len()) else { return };
        let Some(distribution) = boxed.distribution(self.runs.results.trials(plan)) else { return };
        let [lower, median, upper] = distribution.quartiles.map(figure);
        let name = self.entries[plan].label();
        let mean = figure(distribution.mean);
        pointer.read_out(&format!("{name}\nmean: {mean}\nmedian: {median}\nmiddle half: {lower} to {upper}"));
    }

    /// The table, and each test in full.
    pub fn findings(&self, ui: &mut Ui, palette: &Palette) {
        let fleet = self.objective() == Objective::Fleet;
        let table = Table(&[("side", 0.6), ("runs", 0.5), ("best", 1.05), ("mean", 1.2), ("worst", 1.05)]);
        let show = |vehicles: String, cost: f64| {
            if fleet { format!("{vehicles} / {cost:.0}") } else { format!("{cost:.*}", usize::from(cost < 1e5)) }
        };
        let extreme = |run: Attained| show(run.vehicles.to_string(), run.cost);
        let name = |plan: usize| letter(self.entries[plan].pane).to_string();
        table.body(ui, self.summaries.len(), f32::INFINITY, |ui, plan| {
            let summary = &self.summaries[plan];
            let mut cells = vec![name(plan), summary.runs.to_string()];
            if let Some(runs) = summary.spread {
                let mean = show(format!("{:.1}", runs.mean_vehicles), runs.mean);
                cells.extend([extreme(runs.best), mean, extreme(runs.worst)]);
            }
            table.row(ui, Some(colour(self.entries[plan].pane, palette)), &cells, false);
        });
        for (plan, summary) in self.summaries.iter().enumerate().filter(|(_, summary)| summary.infeasible > 0) {
            let runs = counted(summary.infeasible, "run");
            let warning = format!("{} found nothing feasible in {runs}, which no mean includes.", name(plan));
            widgets::callout(ui, palette.alarm, warning);
        }
        for ([a, b], distance, shape) in &self.pairs {
            let on_shape = shape.as_ref().map(|shape| shape.verdict(&name(*a), &name(*b))).unwrap_or_default();
            widgets::callout(ui, palette.accent, format!("{} {on_shape}", distance.verdict(&name(*a), &name(*b))));
        }
        let units = if fleet { "The table has vehicles / distance. " } else { "" };
        widgets::hint(ui, format!("{units}Click a dot to see that run's routes."));
    }
}
