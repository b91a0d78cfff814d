//! The automatic tuner: its set-up, its leaders and its verdict.

use std::collections::BTreeSet;
use std::sync::Arc;
use std::time::Duration;

use eframe::egui::{self, Ui};

use crate::app::desk::{Desk, Destination, Purpose, Request};
use crate::app::study::Study;
use crate::app::widgets::{self, Table};
use crate::model::{Instance, counted};
use crate::runner::Plan;
use crate::solvers::{Method, Parameter, Parameters};
use crate::study::{Phase, Standing, Tuning};

pub struct TunerPage {
    /// Instances besides the open one.
    pub others: Vec<Arc<Instance>>,
    fixed: BTreeSet<&'static str>,
    seconds: f64,
    started: Option<(Tuning, Study<Standing>)>,
    standing: Option<Standing>,
}

impl Default for TunerPage {
    fn default() -> Self {
        Self { others: Vec::new(), fixed: BTreeSet::new(), seconds: 30.0, started: None, standing: None }
    }
}

impl TunerPage {
    pub fn controls(&mut self, ui: &mut Ui, plan: &Plan, desk: &mut Desk) {
        if let Some((_, study)) = &mut self.started {
            self.standing = study.news(desk).pop().or(self.standing.take());
        }
        widgets::heading(ui, "Parameters to tune");
        ui.horizontal_wrapped(|ui| {
            for parameter in plan.method.parameters.iter().filter(|parameter| parameter.tuned.is_some()) {
                let mut tuned = !self.fixed.contains(parameter.key);
                if ui
                    .checkbox(&mut tuned, parameter.symbol)
                    .accessible_name(format!("Tune {}", parameter.key))
                    .changed()
                {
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
        if ui
            .button("Add an instance…")
            .on_hover_text("Values that suit several instances are likelier to suit the next")
            .clicked()
        {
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
        let study = Study::start(&desk.ctx, move |workers, report| {
            work.run(workers, |standing| report(standing.clone())).map(report)
        });
        (self.started, self.standing) = (Some((tuning, study)), None);
    }

    /// Returns the values that were clicked.
    pub fn results(&self, ui: &mut Ui, desk: &Desk) -> Option<(&'static Method, Parameters)> {
        let Some(((tuning, study), standing)) = self.started.as_ref().zip(self.standing.as_ref()) else {
            widgets::heading(ui, "Which values are best?");
            ui.label("The tuner spreads candidates evenly over the ranges, races them and drops the losers early. At the end it tests the winner against the sliders' values on seeds that no race used.");
            return None;
        };
        let method = tuning.plans[0].method;
        let names: Vec<_> = tuning.plans.iter().map(|plan| plan.instance.name()).collect();
        widgets::heading(ui, format!("{} on {}", method.title, names.join(", ")));
        let phase = match standing.phase {
            _ if !study.is_running() => "Finished".to_owned(),
            Phase::Timing => "Timing the starting values".to_owned(),
            Phase::Racing { race, field } => format!("Race {race}, with {} left in it", counted(field, "candidate")),
            Phase::Confirming | Phase::Done => "Testing the winner on fresh seeds".to_owned(),
        };
        ui.label(format!(
            "{phase}: {} of {}.",
            counted(standing.runs, "run"),
            counted(standing.candidates, "candidate")
        ));
        ui.add_space(6.0);

        let mut picked = leaders(ui, tuning, standing);
        if !study.is_running() {
            let palette = desk.style.palette;
            ui.add_space(6.0);
            widgets::callout(ui, if standing.is_confirmed() { palette.good } else { palette.warm }, standing.verdict());
            ui.horizontal(|ui| {
                if ui.add(widgets::primary_button(ui, "Load into the sliders")).clicked() {
                    picked = Some(standing.recommended().clone());
                }
                if ui.button("Copy as flags").on_hover_text("For the command line").clicked() {
                    let flags = standing
                        .recommended()
                        .assignments()
                        .into_iter()
                        .map(|assignment| format!(" --set {assignment}"));
                    ui.ctx().copy_text(format!("--solver {}{}", method.name, flags.collect::<String>()));
                }
            });
        }
        picked.map(|parameters| (method, parameters))
    }
}

/// The starting values and the leaders. Returns the row that was clicked.
fn leaders(ui: &mut Ui, tuning: &Tuning, standing: &Standing) -> Option<Parameters> {
    let is_tuned =
        |parameter: &&Parameter| parameter.tuned.is_some() && !tuning.fixed.iter().any(|key| key == parameter.key);
    let tuned: Vec<_> = tuning.plans[0].method.parameters.iter().filter(is_tuned).collect();
    let columns: Vec<_> = [("leaders", 1.0)]
        .into_iter()
        .chain(tuned.iter().map(|parameter| (parameter.symbol, 1.0)))
        .chain([("runs", 0.8), ("mean rank", 1.3), ("mean cost", 1.3)])
        .collect();

    let ranked = (1..).zip(&standing.leaders).map(|(place, leader): (usize, _)| {
        let cost = leader.mean_cost.map_or("none".to_owned(), |cost| format!("{cost:.1}"))
            + if leader.infeasible > 0 { " !" } else { "" };
        (place.to_string(), &leader.parameters, vec![leader.runs.to_string(), format!("{:.2}", leader.mean_rank), cost])
    });
    let rows: Vec<_> = ranked.chain([("start".to_owned(), &standing.baseline, Vec::new())]).collect();
    let (table, mut picked) = (Table(&columns), None);
    table.body(ui, rows.len(), f32::INFINITY, |ui, index| {
        let (name, values, figures) = &rows[index];
        let cells = [name.clone()]
            .into_iter()
            .chain(tuned.iter().map(|parameter| parameter.text(values.real(parameter.key))))
            .chain(figures.clone());
        if table
            .row(ui, None, &cells.collect::<Vec<_>>(), false)
            .on_hover_text("Click to load into the sliders")
            .clicked()
        {
            picked = Some((*values).clone());
        }
    });
    picked
}
