//! Run, step, restart, speed and history, by mouse and by keyboard.

use eframe::egui::{self, Key, Ui};
use strum::VariantArray;

use super::{Explore, Mode};
use crate::app::desk::Desk;
use crate::app::keys::{self, pressed};
use crate::app::widgets::{self, ParameterPanel, icon_button};
use crate::runner::Replay;
use crate::scene::Camera;
use crate::scene::map::Layer;
use crate::scene::plots::Plot;
use crate::session::Speed;

/// Below the first width the history slider takes a row of its own, and below the second the speed does too.
const ROOMY: f32 = 640.0;
const NARROW: f32 = 420.0;

impl Explore {
    pub(super) fn transport(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let roomy = ui.available_width() > ROOMY;
        let narrow = ui.available_width() < NARROW;
        ui.horizontal(|ui| {
            let running = self.playback.is_running();
            let advances = self.playback.can_advance();
            if widgets::run_button(ui, running, advances).clicked() {
                self.playback.set_running(!running);
            }
            let retreats =
                self.playback.replay().is_some() || (self.playback.shown().can_rewind && self.playback.position() > 0);
            if icon_button(ui, retreats, "←", "Step back", "←").clicked() {
                self.playback.step_back();
            }
            if icon_button(ui, advances, "→", "Step", "→").clicked() {
                self.playback.step();
            }
            if icon_button(ui, true, "↻", "Restart", "R").clicked() {
                self.restart(self.plan(), desk);
            }
            if !narrow {
                self.speed_slider(ui);
            }
            if roomy {
                self.history_slider(ui);
            }
        });
        if narrow && !desk.presenting {
            ui.horizontal(|ui| self.speed_slider(ui));
        }
        if !roomy && !desk.presenting {
            ui.horizontal(|ui| self.history_slider(ui));
        }
    }

    fn speed_slider(&mut self, ui: &mut Ui) {
        let mut speed = self.playback.speed();
        if widgets::speed_slider(ui, &mut speed, self.playback.can_follow_an_ant()) {
            self.playback.set_speed(speed);
        }
    }

    fn history_slider(&mut self, ui: &mut Ui) {
        let run = self.session().snapshot();
        let mut position = self.playback.position();
        let rewinds = run.can_rewind;
        let horizon = run.history.horizon().max(position);
        ui.weak("history");
        ui.spacing_mut().slider_width = (ui.available_width() - 66.0).max(30.0);
        let slider = egui::Slider::new(&mut position, 0..=horizon.max(1)).show_value(false).smart_aim(false);
        let slider = ui.add_enabled(rewinds && horizon > 0, slider).accessible_name("History");
        slider
            .on_hover_text("Drag back to see the run as it was. Moving a slider there starts a different future.")
            .on_disabled_hover_text(
                "This run can't be rewound: it hasn't begun, or its solver's state can't be copied.",
            );
        ui.label(position.to_string()).on_hover_text("Iterations done");
        if position != self.playback.position() {
            self.playback.seek(position);
        }
    }

    pub(super) fn toggle_following(&mut self) {
        let following = self.playback.speed().follows_an_ant();
        if following || self.playback.can_follow_an_ant() {
            self.mode = Mode::Watch;
            self.pause();
            self.playback.set_speed(if following { Speed::suited_to(self.method()) } else { Speed::FOLLOW });
        }
    }

    pub fn keys(&mut self, desk: &mut Desk) {
        let ctx = &desk.ctx.clone();
        if pressed(ctx, Key::F) {
            self.plots.fit();
            self.camera = Camera::fit(self.instance());
        }
        match self.mode {
            Mode::Watch if self.has_tools() => self.editor.keys(ctx, self.selected),
            Mode::Watch => {}
            Mode::Draw => self.sketch.keys(ctx),
        }
        if let Some(card) = &mut self.card {
            card.keys(desk);
        }
        self.transport_keys(desk);
        self.slider_keys(desk);
        for (key, layer) in [(Key::T, Layer::Pheromone), (Key::L, Layer::Labels)] {
            if pressed(ctx, key) {
                desk.settings.layers = desk.settings.layers.with(layer, !desk.settings.layers.has(layer));
            }
        }
        if pressed(ctx, Key::C) {
            let mut later = Plot::VARIANTS.iter().copied().skip(self.plots.plot as usize + 1);
            let next = later.find(|&plot| self.offers(plot));
            if desk.presenting && !self.plots.presented {
                self.plots.presented = true;
            } else {
                self.plots.plot = next.unwrap_or_default();
                self.plots.presented = next.is_some() && desk.presenting;
            }
        }
    }

    fn transport_keys(&mut self, desk: &Desk) {
        let ctx = &desk.ctx;
        if pressed(ctx, Key::Space) && self.playback.can_advance() {
            self.playback.set_running(!self.playback.is_running());
        }
        if pressed(ctx, Key::ArrowRight) && self.playback.can_advance() {
            self.playback.step();
        }
        if pressed(ctx, Key::ArrowLeft) {
            self.playback.step_back();
        }
        if pressed(ctx, Key::R) {
            self.restart(self.plan(), desk);
        }
        if pressed(ctx, Key::A) {
            self.toggle_following();
        }
        if pressed(ctx, Key::B) {
            self.toggle_best();
        }
        if pressed(ctx, Key::G) {
            self.playback.guess_first = !self.playback.guess_first;
        }
        if pressed(ctx, Key::N) && self.playback.replay().is_some() {
            self.playback.skip(Replay::skip_episode);
        }
        if let Some(speed) = keys::speed_change(ctx, self.playback.speed(), self.playback.can_follow_an_ant()) {
            self.playback.set_speed(speed);
        }
    }

    /// 1 to 6 pick a slider, and ↑ and ↓ move it.
    fn slider_keys(&mut self, desk: &Desk) {
        let ctx = &desk.ctx;
        for (index, key) in [Key::Num1, Key::Num2, Key::Num3, Key::Num4, Key::Num5, Key::Num6].into_iter().enumerate() {
            if pressed(ctx, key) {
                self.keyed_slider =
                    Some(index).filter(|_| self.keyed_slider != Some(index) && self.challenge.is_none());
            }
        }
        let Some(index) = self.keyed_slider else { return };
        let values = self.session().parameters();
        let direction = f64::from(pressed(ctx, Key::ArrowUp)) - f64::from(pressed(ctx, Key::ArrowDown));
        if let Some(parameter) = values.with_role(ParameterPanel::slider_role(index)).filter(|_| direction != 0.0) {
            let notches_per_unit = [4.0, 4.0, 20.0, 20.0, 0.2, 2.0][index];
            let value = ((values.real(parameter.key) * notches_per_unit).round() + direction) / notches_per_unit;
            self.apply(&[(parameter, value.into())], desk);
        }
    }
}
