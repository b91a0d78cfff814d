//! Where the panels go, at a desk and when presenting, and the left one with the solver's controls.

use eframe::egui::containers::menu::{MenuButton, MenuConfig};
use eframe::egui::{self, Ui};
use strum::VariantArray;

use super::{Explore, Mode};
use crate::app::desk::Desk;
use crate::app::presets;
use crate::app::widgets::{self, ParameterPanel};
use crate::runner::Plan;
use crate::scene::map::Layer;
use crate::solvers::{BuiltInPreset, Parameters, Role, effect};

/// The share of a presentation's width that is not map.
const COLUMN: f32 = 0.32;

impl Explore {
    fn is_following(&self) -> bool {
        self.playback.speed().follows_an_ant() && self.mode == Mode::Watch
    }

    fn has_marks(&self) -> bool {
        self.challenge.as_ref().is_some_and(|card| card.sheet.is_some())
    }

    pub(super) fn panels(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let frame = widgets::panel_frame(ui);
        let (name, width) =
            if self.card.is_some() || self.challenge.is_some() { ("lesson", 310.0) } else { ("controls", 236.0) };
        let left = egui::Panel::left(name).frame(frame).default_size(width).size_range(200.0..=480.0);
        left.show(ui, |ui| widgets::scrolling(ui, name, |ui| self.controls(ui, desk)));

        let (name, width) =
            if self.is_following() || self.has_marks() { ("decision", 330.0) } else { ("inspector", 262.0) };
        let right = egui::Panel::right(name).frame(frame).default_size(width).size_range(width - 30.0..=520.0);
        right.show(ui, |ui| self.inspector(ui, desk));

        self.plots_panel(ui, desk);
        egui::Panel::bottom("transport").frame(frame.inner_margin(6)).show(ui, |ui| self.transport(ui, desk));
    }

    /// The map keeps the whole height and over two thirds of the width, unless a lesson needs a second column.
    pub(super) fn presenting_column(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let frame = widgets::panel_frame(ui);
        let width = COLUMN * ui.available_width();
        let needs_inspector = self.is_following() || self.has_marks() || self.mode != Mode::Watch;
        let has_second_column = needs_inspector && self.card.is_some();
        if has_second_column {
            let inspector = egui::Panel::right("presented inspector").resizable(false).exact_size(width);
            inspector.frame(frame).show(ui, |ui| self.inspector(ui, desk));
        }
        let column = egui::Panel::left("presenting").resizable(false).exact_size(width);
        column.frame(frame.inner_margin(0)).show(ui, |ui| {
            let transport = egui::Panel::bottom("presenting transport").frame(frame.inner_margin(6));
            transport.show(ui, |ui| self.transport(ui, desk));
            if !needs_inspector {
                self.plots_panel(ui, desk);
            } else if !has_second_column {
                let height = 0.56 * ui.available_height();
                let inspector = egui::Panel::bottom("presenting inspector").resizable(true).default_size(height);
                inspector.frame(frame).show(ui, |ui| self.inspector(ui, desk));
            }
            let rest = egui::CentralPanel::default().frame(frame);
            rest.show(ui, |ui| widgets::scrolling(ui, "presenting", |ui| self.controls(ui, desk)));
        });
    }

    pub(super) fn controls(&mut self, ui: &mut Ui, desk: &mut Desk) {
        if let Some(card) = &mut self.card {
            if !card.ui(ui, desk) {
                self.card = None;
            }
            ui.separator();
        }
        self.challenge_card(ui, desk);
        self.solver_controls(ui, desk);
        if !desk.presenting && self.has_tools() {
            self.editor.rules(ui, &self.playback.shown().instance);
        }
    }

    pub fn solver_controls(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let only = self.card.as_ref().and_then(|card| card.step().script.controls.clone());
        let challenge = self.challenge.as_ref().map(|card| card.challenge.clone());
        let only = challenge.as_ref().map(|challenge| challenge.free.clone()).or(only);
        if !(desk.presenting && only.is_some()) && challenge.is_none() {
            self.solver_row(ui, desk);
        }
        let plan = self.plan();
        let values = self.values();
        let mut panel = ParameterPanel::new(plan.method, &values, &plan.instance);
        panel.shows_keep = !self.session().snapshot().plan.edits.is_empty();
        panel.only = only.as_deref();
        panel.cone_at_work = self.cone_at_work(&values);
        panel.sliders(ui, self.keyed_slider);
        panel.parts(ui);
        let mut seed = plan.seed;
        if let Some(challenge) = &challenge {
            panel.reset_button(ui, Some(&challenge.values));
        } else if self.session().is_watching() {
            widgets::hint(ui, "Each move of a slider is sent to your program.");
        } else if !desk.presenting {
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
        if std::mem::replace(&mut self.cone_active, panel.adjustment.cone_active) != panel.adjustment.cone_active {
            ui.ctx().request_repaint();
        }
        let changes = self.what_if.sift(panel.adjustment, &self.playback);
        self.apply(&changes, desk);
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
            for layer in Layer::VARIANTS.iter().copied().filter(|layer| layer.applies_to(self.instance())) {
                self.layer_checkbox(ui, layer, desk);
            }
        });
    }

    fn layer_checkbox(&self, ui: &mut Ui, layer: Layer, desk: &mut Desk) {
        let is_possible = match layer {
            Layer::Pheromone | Layer::Ants => self.method().has_ants(),
            Layer::Cone | Layer::Tipped => self.session().parameters().of(Role::Theta).is_some(),
            _ => true,
        };
        let mut shown = desk.settings.layers.has(layer);
        let checkbox = ui.add_enabled(is_possible, egui::Checkbox::new(&mut shown, layer.title()));
        checkbox.on_hover_text(layer.help()).on_disabled_hover_text(format!("{} has none.", self.method().title));
        desk.settings.layers = desk.settings.layers.with(layer, shown);
    }
}
