//! Compare's left panel and its transport.

use eframe::egui::{self, RichText, Ui};

use super::samples::{self, AcrossSamples};
use super::statistics::Statistics;
use super::{Compare, MAX_PANES, Pane, letter};
use crate::app::desk::{Desk, Request};
use crate::app::widgets::{self, Edit, ParameterPanel, icon_button};
use crate::app::{presets, study};
use crate::runner::Plan;
use crate::scene::map::Layer;
use crate::solvers::aco::{ACO, ACO_FA};
use crate::solvers::{BuiltInPreset, COLONY, Domain, Parameter, Parameters, Value};
use crate::study::Clock;

impl Compare {
    pub(super) fn controls(&mut self, ui: &mut Ui, desk: &mut Desk) {
        self.pair_buttons(ui, desk);
        ui.separator();
        self.study_controls(ui, desk);
        ui.separator();
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            for index in 0..self.panes.len() {
                ui.selectable_value(&mut self.selected, index, letter(index).to_string())
                    .accessible_name(format!("Sliders of {}", letter(index)));
            }
            if icon_button(ui, self.panes.len() < MAX_PANES, "+", "Add a pane", "").clicked() {
                self.panes.push(Pane::new(self.panes[self.selected].plan(), desk));
                self.selected = self.panes.len() - 1;
                self.restart(desk);
            }
            ui.add_space(4.0);
            ui.checkbox(&mut self.linked, "Link").on_hover_text(
                "A slider moves in every pane whose solver has it, unless it is what sets two panes apart.",
            );
        });
        let plan = self.panes[self.selected].plan();
        let values = self.with_draft(plan.parameters.clone());
        let mut panel = ParameterPanel::new(plan.method, &values, &plan.instance);
        panel.explains = false;
        panel.sliders(ui, None);
        ui.horizontal(|ui| {
            panel.reset_button(ui);
            presets::menu(ui, plan.method, &plan.parameters, desk);
        });
        egui::CollapsingHeader::new("More parameters").show_unindented(ui, |ui| {
            panel.parts(ui);
            panel.others(ui);
            if widgets::number(ui, "seed", &mut self.seed, 0..=u64::MAX).changed() {
                self.restart(desk);
            }
        });
        self.edit_values(panel.edit, desk);

        ui.separator();
        ui.checkbox(&mut self.marks_differences, "Mark the arcs that differ");
        ui.horizontal(|ui| {
            for layer in [Layer::Pheromone, Layer::Ants] {
                let mut shown = desk.settings.layers.has(layer);
                ui.checkbox(&mut shown, layer.title());
                desk.settings.layers = desk.settings.layers.with(layer, shown);
            }
        });
    }

    fn pair_buttons(&mut self, ui: &mut Ui, desk: &mut Desk) {
        widgets::heading(ui, "Is the cone worth it?");
        let as_published = |method| (method, BuiltInPreset::Paper.values(method));
        let pairs = [
            ("ACO and ACO-FA, as in the paper", [as_published(&ACO), as_published(&ACO_FA)]),
            (
                "Colony, cone off and on",
                [(&COLONY, COLONY.defaults().with("theta", 0.0)), (&COLONY, COLONY.defaults())],
            ),
        ];
        for (title, pair) in pairs {
            let plans = self.panes.iter().map(Pane::plan);
            let is_open = plans.map(|plan| (plan.method, plan.parameters)).eq(pair.iter().cloned());
            let button = egui::Button::new(RichText::new(title).size(12.0)).selected(is_open);
            if ui.add(button.min_size(egui::vec2(ui.available_width(), 0.0))).clicked() {
                self.open_pair(pair, desk);
            }
        }
    }

    /// `values`, with the rule that is being typed.
    fn with_draft(&self, values: Parameters) -> Parameters {
        match &self.typed {
            Some((parameter, formula)) => values.with(parameter.key, formula),
            None => values,
        }
    }

    /// Sliders act at once, and a typed rule when it is finished.
    fn edit_values(&mut self, edit: Edit, desk: &Desk) {
        self.typed = edit.held.filter(|(parameter, _)| parameter.domain == Domain::Formula);
        self.apply(&edit.changes, desk);
    }

    fn apply(&mut self, changes: &[(&'static Parameter, Value)], desk: &Desk) {
        let selected = self.panes[self.selected].plan();
        let mut restarts = false;
        for (index, pane) in self.panes.iter_mut().enumerate() {
            for (changed, value) in changes {
                let plan = pane.plan();
                let Some(parameter) = plan.parameters.declaration(changed.key) else { continue };
                if index != self.selected && !(self.linked && is_linked(changed, &selected, &plan)) {
                    continue;
                }
                if parameter.live {
                    pane.session.set(parameter, value);
                } else {
                    pane.restart(Plan { parameters: plan.parameters.clone().with(parameter.key, value), ..plan }, desk);
                    restarts = true;
                }
            }
        }
        if restarts {
            self.restart(desk);
        }
    }

    fn study_controls(&mut self, ui: &mut Ui, desk: &mut Desk) {
        widgets::hint(ui, "One run proves nothing about a random algorithm.");
        let studies =
            [self.statistics.as_ref().map(|study| &study.runs), self.across.as_ref().map(|study| &study.runs)];
        let under_way = studies.into_iter().flatten().find(|runs| runs.is_running());
        match under_way {
            Some(runs) => runs.progress(ui),
            None => self.study_buttons(ui, desk),
        }
        egui::CollapsingHeader::new("Runs and limits").show_unindented(ui, |ui| {
            widgets::number(ui, "Runs", &mut self.runs, 2..=1000);
            study::limit_controls(ui, &mut self.limits);
        });
    }

    fn study_buttons(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let solving = (0..self.panes.len()).filter(|&index| !self.panes[index].resting);
        let side = |index: usize| (index, self.name(index), Plan { limits: self.limits, ..self.panes[index].plan() });
        let sides: Vec<samples::Side> = solving.map(side).collect();
        let wide = egui::vec2(ui.available_width(), 0.0);

        let button = widgets::primary_button(ui, &format!("Run {} times", self.runs)).min_size(wide);
        if ui.add_enabled(!sides.is_empty(), button).clicked() {
            self.across = None;
            self.show_statistics(false);
            self.statistics = Some(Statistics::start(sides.clone(), self.runs, desk));
            self.show_statistics(true);
        }

        let title = format!("Repeat on {} samples", samples::NAMES.len());
        let button = egui::Button::new((egui::Atom::grow(), title, egui::Atom::grow())).min_size(wide);
        let button = ui.add_enabled(sides.len() == 2, button).on_disabled_hover_text("This compares two solvers.");
        if button.on_hover_text(samples::NAMES.join(", ")).clicked()
            && let Ok(pair) = sides.try_into()
        {
            self.running = false;
            match AcrossSamples::start(pair, self.runs, desk) {
                Ok(across) => self.across = Some(across),
                Err(failure) => desk.ask(Request::Fail(failure)),
            }
        }
    }

    pub(super) fn transport(&mut self, ui: &mut Ui, desk: &mut Desk) {
        if widgets::run_button(ui, self.running, self.can_advance()).clicked() {
            self.running = !self.running;
        }
        if icon_button(ui, self.can_step_back(), "←", "Step back", "←").clicked() {
            self.step_back();
        }
        if icon_button(ui, self.can_advance(), "→", "Step", "→").clicked() {
            self.step();
        }
        if icon_button(ui, true, "↻", "Restart", "R").clicked() {
            self.restart(desk);
        }
        widgets::speed_slider(ui, &mut self.speed, false);
        let label =
            |clock| if clock == Clock::Iterations { "equal iterations" } else { "equal solver time" }.to_owned();
        if widgets::drop_down(ui, "In step by", &mut self.lockstep.clock, &[Clock::Iterations, Clock::Seconds], label) {
            self.plot.set_clock(self.lockstep.clock);
            self.restart(desk);
        }
        if self.camera.is_some() && ui.button("Fit").on_hover_text("Show the whole instance (F)").clicked() {
            self.camera = None;
        }
        if self.statistics.is_some() {
            ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
                ui.spacing_mut().item_spacing.x = 2.0;
                let mut shown = self.shows_statistics;
                ui.selectable_value(&mut shown, true, "Many runs");
                ui.selectable_value(&mut shown, false, "This run");
                self.show_statistics(shown);
            });
        }
    }
}

/// Whether a change to the selected pane also goes to another.
fn is_linked(changed: &Parameter, selected: &Plan, other: &Plan) -> bool {
    // Two solvers may use one key for different things, so only equal ranges are linked.
    let same_range = other.parameters.declaration(changed.key).is_some_and(|own| own.domain == changed.domain);
    let same_value = other.parameters.value(changed.key) == selected.parameters.value(changed.key);
    same_range && (other.method != selected.method || same_value)
}
