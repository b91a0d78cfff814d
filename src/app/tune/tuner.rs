//! The automatic tuner: its set-up, its leaders and its verdict.

use std::collections::BTreeSet;
use std::sync::Arc;
use std::time::Duration;

use eframe::egui::{self, Ui};

use super::leaders::{self, Pointed};
use super::preview::Exhibit;
use crate::app::desk::{Desk, Destination, Purpose, Request};
use crate::app::study::{Runs, Study};
use crate::app::widgets::{self, PlotView};
use crate::model::{Instance, counted};
use crate::platform::window;
use crate::runner::Plan;
use crate::scene::chart::Figure;
use crate::scene::plots::{Leaderboard, TuningPlot};
use crate::solvers::{Method, Parameters};
use crate::study::{Batch, Phase, Standing, Tuning};

pub struct TunerPage {
    /// Instances besides the open one.
    pub others: Vec<Arc<Instance>>,
    fixed: BTreeSet<&'static str>,
    seconds: f64,
    started: Option<(Tuning, Study<Standing>)>,
    standing: Option<Standing>,
    leaderboards: Vec<Leaderboard>,
    pub plot: PlotView,
    /// One run of the values last pointed at, for the map. The tuner itself keeps no routes.
    sample: Option<Runs>,
}

impl Default for TunerPage {
    fn default() -> Self {
        Self {
            others: Vec::new(),
            fixed: BTreeSet::new(),
            seconds: 30.0,
            started: None,
            standing: None,
            leaderboards: Vec::new(),
            plot: PlotView::default(),
            sample: None,
        }
    }
}

impl TunerPage {
    pub fn controls(&mut self, ui: &mut Ui, plan: &Plan, desk: &mut Desk) {
        self.poll(desk);
        widgets::heading(ui, "Parameters to tune");
        ui.horizontal_wrapped(|ui| {
            for parameter in plan.method.parameters.iter().filter(|parameter| parameter.tuned.is_some()) {
                let mut tuned = !self.fixed.contains(parameter.key);
                let checkbox = ui.checkbox(&mut tuned, parameter.symbol);
                if checkbox.accessible_name(format!("Tune {}", parameter.key)).changed() {
                    _ = if tuned { self.fixed.remove(parameter.key) } else { self.fixed.insert(parameter.key) };
                }
            }
        });
        widgets::heading(ui, "Instances");
        ui.label(plan.instance.name());
        self.others.retain(|other| {
            !widgets::field(ui, other.name(), |ui| {
                widgets::icon_button(ui, true, "✕", &format!("Remove {}", other.name()), "").clicked()
            })
        });
        let help = "Values that suit several instances are likelier to suit the next";
        if ui.button("Add an instance…").on_hover_text(help).clicked() {
            desk.ask(Request::Pick(Purpose::Read(Destination::Tuner)));
        }
        ui.separator();
        widgets::number(ui, "Budget, seconds", &mut self.seconds, 1.0..=86_400.0);

        if let Some((tuning, study)) = self.started.as_ref().filter(|(_, study)| study.is_running()) {
            let left = self.standing.as_ref().map_or(tuning.budget, |standing| standing.budget_left);
            study.progress(ui, 1.0 - left.div_duration_f32(tuning.budget), format!("{:.0} s left", left.as_secs_f64()));
        } else if ui
            .add(widgets::primary_button(ui, "Start tuning").min_size(egui::vec2(ui.available_width(), 0.0)))
            .clicked()
        {
            self.start(plan, desk);
        }
    }

    fn start(&mut self, plan: &Plan, desk: &Desk) {
        let on = |instance: &Arc<Instance>| Plan { instance: instance.clone(), ..plan.clone() };
        let tuning = Tuning {
            plans: [&plan.instance].into_iter().chain(&self.others).map(on).collect(),
            fixed: self.fixed.iter().map(|&key| key.to_owned()).collect(),
            budget: Duration::from_secs_f64(self.seconds),
        };
        let work = tuning.clone();
        let study = Study::start(&desk.ctx, async move |workers, report| {
            work.run(workers, |standing| report(standing.clone())).await.map(report)
        });
        self.started = Some((tuning, study));
        self.standing = None;
        self.sample = None;
        self.leaderboards.clear();
        self.plot.fit();
    }

    fn poll(&mut self, desk: &mut Desk) {
        if let Some(sample) = &mut self.sample {
            sample.poll(desk);
        }
        let Some((_, study)) = &mut self.started else { return };
        for standing in study.news(desk) {
            if self.leaderboards.last().is_none_or(|leaderboard| leaderboard.leaders != standing.leaders) {
                self.leaderboards.push(Leaderboard { runs: standing.runs, leaders: standing.leaders.clone() });
            }
            if standing.phase == Phase::Done {
                self.run_sample(standing.recommended(), desk);
            }
            self.standing = Some(standing);
        }
    }

    fn run_sample(&mut self, values: &Parameters, desk: &Desk) {
        let Some((tuning, _)) = &self.started else { return };
        if self.sample.as_ref().is_none_or(|sample| sample.batch.plans[0].parameters != *values) {
            let plan = Plan { parameters: values.clone(), ..tuning.plans[0].clone() };
            self.sample = Some(Runs::start(&desk.ctx, Batch { plans: vec![plan], runs: 1 }));
        }
    }

    pub fn exhibit(&self, desk: &Desk) -> Option<Exhibit> {
        let sample = self.sample.as_ref()?;
        let plan = Some(&sample.batch.plans[0]).filter(|plan| Arc::ptr_eq(&plan.instance, desk.instance()))?;
        let best = sample.results.trials(0).first()?.outcome.incumbent.clone()?;
        Some(Exhibit { caption: format!("One run with {}", self.name(&plan.parameters)), best })
    }

    /// "α=1 β=4.2".
    fn name(&self, values: &Parameters) -> String {
        let mut names = Vec::new();
        for parameter in self.started.iter().flat_map(|(tuning, _)| leaders::tuned(tuning)) {
            names.push(format!("{}={}", parameter.symbol, parameter.text(values.real(parameter.key))));
        }
        names.join(" ")
    }

    pub fn figure(&self, desk: &Desk) -> Figure {
        TuningPlot(&self.leaderboards).figure(desk.style.palette)
    }

    /// Returns the values that were clicked.
    pub fn results(&mut self, ui: &mut Ui, desk: &Desk) -> Option<(&'static Method, Parameters)> {
        let Some(((tuning, study), standing)) = self.started.as_ref().zip(self.standing.as_ref()) else {
            widgets::scrolling(ui, "tuner", |ui| {
                widgets::heading(ui, "Which values are best?");
                ui.label(
                    "The tuner spreads candidates evenly over the ranges, races them and drops the losers early. \
                     At the end it tests the winner against the sliders' values on seeds that no race used.",
                );
            });
            return None;
        };
        let method = tuning.plans[0].method;
        let panel = egui::Panel::right("leaders").resizable(false).exact_size(0.62 * ui.available_width());
        let frame = egui::Frame::new().inner_margin(egui::Margin::symmetric(8, 2));
        let report = |ui: &mut Ui| report(ui, tuning, standing, study, desk);
        let in_table = panel.frame(frame).show(ui, |ui| widgets::scrolling(ui, "leaders", report)).inner;
        let pointed = self.plot_ui(ui, desk).or(in_table)?;
        self.run_sample(&pointed.values, desk);
        pointed.clicked.then_some((method, pointed.values))
    }

    fn plot_ui(&mut self, ui: &mut Ui, desk: &Desk) -> Option<Pointed> {
        let figure = self.figure(desk);
        let pointer = self.plot.show(ui, &figure, desk.style)?;
        let leader = pointer.nearest(TuningPlot(&self.leaderboards).dots())?;
        let mean = widgets::cost(leader.mean_cost?);
        let name = self.name(&leader.parameters);
        pointer.read_out(&format!("{name}\nmean of {}: {mean}\nClick to load.", counted(leader.runs, "run")));
        Some(Pointed { values: leader.parameters.clone(), clicked: pointer.picked.is_some() })
    }
}

/// What the tuner is doing, its leaders and, at the end, its verdict.
fn report(ui: &mut Ui, tuning: &Tuning, standing: &Standing, study: &Study<Standing>, desk: &Desk) -> Option<Pointed> {
    let is_running = study.is_running();
    let method = tuning.plans[0].method;
    let names: Vec<_> = tuning.plans.iter().map(|plan| plan.instance.name()).collect();
    ui.spacing_mut().item_spacing.y = 4.0;
    widgets::heading(ui, format!("{} on {}", method.title, names.join(", ")));
    let phase = match standing.phase {
        _ if study.was_cancelled() => "Cancelled".to_owned(),
        _ if !is_running => "Finished".to_owned(),
        Phase::Timing => "Timing the starting values".to_owned(),
        Phase::Racing { race, field } => format!("Race {race}, with {} left in it", counted(field, "candidate")),
        Phase::Confirming | Phase::Done => "Testing the winner on fresh seeds".to_owned(),
    };
    ui.label(format!("{phase}: {} of {}.", counted(standing.runs, "run"), counted(standing.candidates, "candidate")));

    let mut pointed = leaders::table(ui, tuning, standing);
    if is_running {
        return pointed;
    }
    let palette = desk.style.palette;
    widgets::callout(ui, if standing.is_confirmed() { palette.good } else { palette.warm }, standing.verdict());
    ui.horizontal(|ui| {
        if ui.add(widgets::primary_button(ui, "Load into the sliders")).clicked() {
            pointed = Some(Pointed { values: standing.recommended().clone(), clicked: true });
        }
        if ui.button("Copy as flags").on_hover_text("For the command line").clicked() {
            let mut flags = format!("--solver {}", method.name);
            for assignment in standing.recommended().assignments() {
                flags += &format!(" --set {assignment}");
            }
            window::copy_text(ui.ctx(), flags);
        }
    });
    pointed
}
