//! The left panel: the solver, its sliders and the rules; and the map's menu of layers.

use eframe::egui::containers::menu::{MenuButton, MenuConfig};
use eframe::egui::{self, Ui};

use super::{Explore, Mode};
use crate::app::desk::Desk;
use crate::app::presets;
use crate::app::widgets::{self, ParameterPanel};
use crate::runner::Plan;
use crate::scene::map::Layer;
use crate::solvers::{BuiltInPreset, Parameters, effect};

impl Explore {
    pub(super) fn controls(&mut self, ui: &mut Ui, desk: &mut Desk) {
        if let Some(card) = &mut self.card {
            if !card.ui(ui, desk) {
                self.card = None;
            }
            ui.separator();
        }
        let editing = self.mode == Mode::Edit;
        ui.add_enabled_ui(!editing, |ui| self.solver_controls(ui, desk));
        if !editing && !desk.presenting {
            egui::CollapsingHeader::new("Rules").show_unindented(ui, |ui| self.rules.ui(ui, desk));
        }
    }

    pub fn solver_controls(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let only = self.card.as_ref().and_then(|card| card.step().script.controls.clone());
        if !(desk.presenting && only.is_some()) {
            self.solver_row(ui, desk);
        }
        let plan = self.plan();
        let values = self.values();
        let mut panel = ParameterPanel::new(plan.method, &values, &plan.instance);
        panel.only = only.as_deref();
        panel.cone_at_work = self.cone_at_work(&values);
        panel.sliders(ui, self.keyed_slider);
        panel.parts(ui);
        let mut seed = plan.seed;
        if !desk.presenting {
            widgets::number(ui, "seed", &mut seed, 0..=u64::MAX).on_hover_text("The same seed gives the same run.");
            let step = self.card.as_ref().map(|card| &card.step().plan).filter(|step| step.method == plan.method);
            ui.horizontal(|ui| {
                panel.reset_button(ui, step.map(|step| &step.parameters));
                presets::menu(ui, plan.method, &plan.parameters, desk);
            });
            egui::CollapsingHeader::new("More parameters").show_unindented(ui, |ui| {
                panel.others(ui);
                let mut pause_at = self.playback.pause_at();
                let suggested = (self.playback.position() / 500 + 1).saturating_mul(500);
                widgets::limit(ui, "pause at", &mut pause_at, 1, suggested);
                self.playback.set_pause_at(pause_at);
            });
        }
        if std::mem::replace(&mut self.cone_active, panel.edit.cone_active) != panel.edit.cone_active {
            ui.ctx().request_repaint();
        }
        self.edit_values(panel.edit, desk);
        if seed != plan.seed {
            self.restart(Plan { seed, ..self.plan() }, desk);
        }
    }

    /// About the ants of a slider that is held, or else about the latest iteration's.
    fn cone_at_work(&self, values: &Parameters) -> Option<String> {
        effect::cone_at_work(values, self.tips(), self.playback.shown().trails.first())
    }

    fn solver_row(&mut self, ui: &mut Ui, desk: &Desk) {
        let picked = widgets::solver_picker(ui, "Solver", self.method(), self.instance(), ui.available_width());
        if let Some(method) = picked {
            self.adopt(method, BuiltInPreset::Classroom.values(method), desk);
        }
    }

    pub(super) fn layers_menu(&self, ui: &mut Ui, desk: &mut Desk) {
        let stays_open = MenuConfig::new().close_behavior(egui::PopupCloseBehavior::CloseOnClickOutside);
        MenuButton::new("Layers").config(stays_open).ui(ui, |ui| {
            for layer in Layer::ALL.into_iter().filter(|layer| layer.applies_to(self.instance())) {
                self.layer_checkbox(ui, layer, desk);
            }
        });
    }

    fn layer_checkbox(&self, ui: &mut Ui, layer: Layer, desk: &mut Desk) {
        let is_possible = match layer {
            Layer::Pheromone | Layer::Ants => self.method().has_ants(),
            Layer::Cone | Layer::Tipped => self.session().parameters().get("theta").is_some(),
            _ => true,
        };
        let mut shown = desk.settings.layers.has(layer);
        let checkbox = ui.add_enabled(is_possible, egui::Checkbox::new(&mut shown, layer.title()));
        checkbox.on_hover_text(layer.help()).on_disabled_hover_text(format!("{} has none.", self.method().title));
        desk.settings.layers = desk.settings.layers.with(layer, shown);
    }
}
