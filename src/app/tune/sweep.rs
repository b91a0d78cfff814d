//! Sweeping one parameter or two, and the sweep that maps the cone's gain.

use std::sync::Arc;
use std::time::Duration;

use eframe::egui::{self, Ui};

use super::preview::Exhibit;
use super::ranges::Ranges;
use crate::app::desk::Desk;
use crate::app::study::{self, Runs};
use crate::app::widgets::{self, PlotView};
use crate::model::{Instance, counted};
use crate::runner::{Limits, Plan, available_cores};
use crate::scene::chart::Figure;
use crate::scene::plots::SweepPlot;
use crate::solvers::{Method, Parameters};
use crate::study::{Comparison, Summary, Sweep};

/// The sweep that Tune opens on has this many runs at each value, and they are this short.
const QUICK_RUNS: usize = 5;
const QUICK_ITERATIONS: u64 = 25;
const QUICK_TIME: Duration = Duration::from_secs(1);

/// Why a sweep began.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Origin {
    /// By itself, when Tune was opened.
    Quick,
    Ranges,
    ConeMap,
}

/// A sweep, and its results so far.
struct Started {
    sweep: Sweep,
    origin: Origin,
    /// The desk's instance then. The cone's map may be on another.
    begun_on: Arc<Instance>,
    runs: Runs,
    summaries: Vec<Summary>,
    /// On the cone's map.
    gains: Option<Vec<Option<Comparison>>>,
    /// The cell that was last pointed at.
    pointed: Option<usize>,
}

impl Started {
    fn plot(&self) -> SweepPlot<'_> {
        SweepPlot { sweep: &self.sweep, summaries: &self.summaries, gains: self.gains.as_deref() }
    }

    fn summarise(&mut self) {
        self.summaries = self.sweep.summaries(&self.runs.results);
        self.gains = (self.origin == Origin::ConeMap).then(|| self.sweep.gains(&self.runs.results));
    }

    /// The cone's map doesn't depend on the sliders.
    fn is_outdated(&self, sliders: &Plan) -> bool {
        match self.origin {
            Origin::Quick => !self.sweep.starts_from(sliders),
            Origin::Ranges => !self.sweep.starts_from(sliders) || self.sweep.plan.limits != sliders.limits,
            Origin::ConeMap => false,
        }
    }

    /// The seconds that `sweep` would take at the pace of these runs, if they are of its solver and it has a limit.
    fn estimate(&self, sweep: &Sweep) -> Option<f64> {
        let trials = (0..self.sweep.cell_count()).flat_map(|cell| self.runs.results.trials(cell));
        let seconds: f64 = trials.clone().map(|trial| trial.outcome.seconds).sum();
        let iterations: u64 = trials.map(|trial| trial.outcome.iterations).sum();
        let is_alike = iterations > 0 && self.sweep.plan.method == sweep.plan.method;
        let limits = sweep.plan.limits;
        let by_iterations =
            limits.iterations.filter(|_| is_alike).map(|limit| limit as f64 * seconds / iterations as f64);
        let by_time = limits.time.map(|time| time.as_secs_f64());
        let each = by_iterations.into_iter().chain(by_time).reduce(f64::min)?;
        Some(each * (sweep.cell_count() * sweep.runs) as f64 / available_cores() as f64)
    }

    fn cell_with(&self, values: &Parameters) -> Option<usize> {
        (0..self.sweep.cell_count()).find(|&cell| self.sweep.parameters(cell) == *values)
    }

    /// On the cone's map, that of the published pair.
    fn published_cell(&self) -> Option<usize> {
        self.cell_with(&self.sweep.plan.parameters).filter(|_| self.origin == Origin::ConeMap)
    }

    /// What the cone's map shows, once every cell has its runs.
    fn finding(&self) -> Option<String> {
        let gains = self.gains.as_ref().filter(|_| self.runs.results.run_count() == self.runs.batch.run_count())?;
        let width = self.sweep.columns.values.len();
        let q0s = &self.sweep.rows.as_ref()?.values;
        let mean_gain = |row: usize| {
            let with_a_cone = &gains[row * width + 1..(row + 1) * width];
            let total: Option<f64> = with_a_cone.iter().map(|comparison| comparison.as_ref()?.gain()).sum();
            Some(total? / with_a_cone.len() as f64)
        };
        let published_row = self.published_cell()? / width;
        let [ungreedy, published] = [mean_gain(0)?, mean_gain(published_row)?];
        let moral = if published < 0.5 * ungreedy { " Greed hides it." } else { "" };
        let q0 = q0s[published_row];
        Some(format!("The cone gains {ungreedy:.1}% at q₀ = 0, and {published:.1}% at the pair's {q0}.{moral}"))
    }

    /// "β = 2, ρ = 0.1".
    fn name(&self, cell: usize) -> String {
        let values = self.sweep.parameters(cell);
        let mut names = Vec::new();
        for axis in self.sweep.axes() {
            let parameter = axis.parameter;
            names.push(parameter.equation(&values.real(parameter.key).into()));
        }
        names.join(", ")
    }
}

pub struct SweepPage {
    ranges: Ranges,
    runs_a_cell: usize,
    started: Option<Started>,
    pub plot: PlotView,
}

impl Default for SweepPage {
    fn default() -> Self {
        Self { ranges: Ranges::default(), runs_a_cell: 8, started: None, plot: PlotView::default() }
    }
}

impl SweepPage {
    /// Takes in new results. Where there are none for this instance, or only a quick sweep's of another
    /// solver, a quick sweep starts.
    pub fn keep_up(&mut self, plan: &Plan, desk: &mut Desk) {
        self.started.take_if(|started| {
            let is_quick_of_another = started.origin == Origin::Quick && started.sweep.plan.method != plan.method;
            !Arc::ptr_eq(&started.begun_on, &plan.instance) || is_quick_of_another
        });
        if self.started.is_none() {
            let limits = Limits { iterations: Some(QUICK_ITERATIONS), time: Some(QUICK_TIME) };
            let mut ranges = Ranges::default();
            ranges.adapt(plan);
            if let Some(sweep) = ranges.sweep(&Plan { limits, ..plan.clone() }, QUICK_RUNS) {
                self.start(sweep, Origin::Quick, desk);
            }
        }
        if let Some(started) = &mut self.started
            && started.runs.poll(desk)
        {
            started.summarise();
        }
    }

    pub fn drop_unfinished_quick_sweep(&mut self) {
        self.started.take_if(|started| started.origin == Origin::Quick && started.runs.is_running());
    }

    fn start(&mut self, sweep: Sweep, origin: Origin, desk: &Desk) {
        let runs = Runs::start(&desk.ctx, sweep.batch());
        let begun_on = desk.instance().clone();
        let mut started = Started { sweep, origin, begun_on, runs, summaries: Vec::new(), gains: None, pointed: None };
        started.summarise();
        self.started = Some(started);
        self.plot = PlotView::default();
    }

    pub fn start_cone_map(&mut self, desk: &Desk) {
        let instance = study::fair_to_the_cone(desk.instance()).map_or(desk.instance().clone(), |fair| fair.instance);
        self.start(Sweep::cone_map(instance), Origin::ConeMap, desk);
    }

    /// The instance that the results are on.
    pub fn instance(&self) -> Option<&Arc<Instance>> {
        Some(&self.started.as_ref()?.sweep.plan.instance)
    }

    pub fn controls(&mut self, ui: &mut Ui, plan: &Plan, desk: &Desk) {
        let is_open = self.started.as_ref().is_some_and(|started| started.origin == Origin::ConeMap);
        let button = egui::Button::new("When does the cone help?").selected(is_open);
        let button = ui.add(button.min_size(egui::vec2(ui.available_width(), 0.0)));
        if button.on_hover_text("Maps the gain of ACO-FA over ACO, across q₀ and θ").clicked() {
            self.start_cone_map(desk);
        }
        ui.separator();
        self.ranges.adapt(plan);
        let Some(sweep) = self.ranges.sweep(plan, self.runs_a_cell) else {
            widgets::hint(ui, format!("{} has no parameters.", plan.method.title));
            return;
        };
        self.ranges.ui(ui, plan);
        ui.separator();
        widgets::number(ui, "Runs at each", &mut self.runs_a_cell, 1..=200);

        let asked_for = self.started.as_ref().filter(|started| started.origin != Origin::Quick);
        if let Some(started) = asked_for.filter(|started| started.runs.is_running()) {
            started.runs.progress(ui);
        } else {
            let button = widgets::primary_button(ui, "Start the sweep").min_size(egui::vec2(ui.available_width(), 0.0));
            let clicked = ui.add(button).clicked();
            if let Some(seconds) = self.started.as_ref().and_then(|started| started.estimate(&sweep)) {
                widgets::hint(ui, format!("It will take about {}.", roughly(seconds)));
            }
            if clicked {
                self.start(sweep, Origin::Ranges, desk);
            }
        }
        widgets::hint(
            ui,
            "A sweep runs the solver at evenly spaced values, with the same seeds at each. \
             One parameter gives a curve with its spread; two give a heat map.",
        );
    }

    pub fn figure(&self, desk: &Desk) -> Figure {
        let figure = |started: &Started| started.plot().figure(started.published_cell(), desk.style.palette);
        self.started.as_ref().map(figure).unwrap_or_default()
    }

    /// Returns the values that were clicked.
    pub fn results(&mut self, ui: &mut Ui, sliders: &Plan, desk: &Desk) -> Option<(&'static Method, Parameters)> {
        let Some(started) = &mut self.started else {
            self.plot.show(ui, &Figure::default(), desk.style);
            return None;
        };
        ui.horizontal(|ui| heading(ui, started));
        if started.is_outdated(sliders) {
            study::outdated(ui);
        } else if let Some(finding) = started.finding() {
            widgets::callout(ui, desk.style.palette.accent, finding);
        }
        let marked = started.published_cell().or(started.pointed).or(started.cell_with(&sliders.parameters));
        let figure = started.plot().figure(marked, desk.style.palette);
        let pointer = self.plot.show(ui, &figure, desk.style)?;

        let cell = started.plot().cell_at(pointer.at)?;
        if started.pointed.replace(cell) != Some(cell) {
            ui.ctx().request_repaint();
        }
        let summary = started.summaries[cell];
        let result = match summary.spread {
            Some(runs) => format!("mean distance: {:.2}\nmean vehicles: {:.1}", runs.mean, runs.mean_vehicles),
            None if summary.runs == 0 => "not run yet".to_owned(),
            None => "nothing feasible".to_owned(),
        };
        let name = started.name(cell);
        pointer.read_out(&format!("{name}, {}\n{result}\nClick to load.", counted(summary.runs, "run")));
        let clicked = started.plot().cell_at(pointer.picked?)?;
        // Only what was swept is loaded, so that the other sliders stay where the user has put them.
        let swept = &started.sweep.plan;
        let keeps_sliders = swept.method == sliders.method && started.origin != Origin::ConeMap;
        let others = if keeps_sliders { &sliders.parameters } else { &swept.parameters };
        Some((swept.method, started.sweep.at(clicked, others.clone())))
    }

    /// The median run of the cell that was last pointed at, or else of the best.
    pub fn exhibit(&self) -> Option<Exhibit> {
        let started = self.started.as_ref()?;
        let cell = started.pointed.or(started.published_cell()).or(started.sweep.best_cell(&started.summaries))?;
        let results = &started.runs.results;
        let (trial, which) = match results.median(cell, started.sweep.objective()) {
            Some(median) => (median, "median run"),
            None => (results.trials(cell).first()?, "first run"),
        };
        Some(Exhibit { caption: format!("{}, {which}", started.name(cell)), best: trial.outcome.incumbent.clone()? })
    }
}

fn heading(ui: &mut Ui, started: &Started) {
    let title = started.sweep.plan.method.title;
    let done = started.runs.results.run_count();
    let all = started.runs.batch.run_count();
    let mut progress = if done < all { format!("{done} of {all} runs") } else { counted(done, "run") };
    if started.origin == Origin::Quick {
        progress += &format!(", each of at most {QUICK_ITERATIONS} iterations or {} s", QUICK_TIME.as_secs());
    }
    ui.add_space(6.0);
    let kind = match started.origin {
        Origin::Quick => "Quick sweep of",
        Origin::Ranges => "Sweep of",
        Origin::ConeMap => "The cone's gain in",
    };
    widgets::heading(ui, format!("{kind} {title}"));
    ui.add(egui::Label::new(egui::RichText::new(progress).weak()).truncate());
}

fn roughly(seconds: f64) -> String {
    match seconds {
        ..90.0 => counted(seconds.ceil() as usize, "second"),
        ..5_400.0 => counted((seconds / 60.0).round() as usize, "minute"),
        _ => counted((seconds / 3_600.0).round() as usize, "hour"),
    }
}
