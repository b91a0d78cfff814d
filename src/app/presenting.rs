//! Going into the full screen with large type, and out again.

use eframe::egui;

use super::desk::Request;
use super::{App, Notice, widgets};
use crate::platform::window;

/// How much larger everything is when presenting.
const PRESENTING_ZOOM: f32 = 1.35;
const HOW_TO_LEAVE: &str = "Presenting. Esc or the ✕ in the bottom corner leaves, and ? lists the keys.";

impl App {
    /// eframe goes back to a saved full screen after the first frame, so the second undoes that.
    pub(super) fn leave_inherited_full_screen(&mut self, ctx: &egui::Context) {
        if ctx.cumulative_frame_nr() == 0 {
            ctx.request_repaint();
        } else if self.inherits_full_screen {
            self.inherits_full_screen = false;
            window::set_full_screen(ctx, self.desk.presenting);
        }
    }

    pub(super) fn toggle_presenting(&mut self) {
        let ctx = &self.desk.ctx.clone();
        self.desk.presenting ^= true;
        if self.desk.presenting {
            self.own_zoom = ctx.zoom_factor();
            self.desk.ask(Request::Tell(HOW_TO_LEAVE.to_owned()));
        } else {
            self.notice.take_if(|notice| matches!(notice, Notice::News(news, _) if news == HOW_TO_LEAVE));
        }
        // A large screen needs larger type still, to be read from the back of the room.
        let lines = ctx.input(|input| input.viewport().monitor_size).map_or(0.0, |size| size.y * ctx.zoom_factor());
        let zoom = PRESENTING_ZOOM.max(lines / 600.0).min(3.0);
        ctx.set_zoom_factor(if self.desk.presenting { zoom } else { self.own_zoom });
        window::set_full_screen(ctx, self.desk.presenting);
    }

    /// A tablet or a whiteboard has no Esc.
    pub(super) fn way_out_of_presenting(&mut self, ctx: &egui::Context) {
        if !self.desk.presenting {
            return;
        }
        let corner = egui::Area::new(egui::Id::unique("stop presenting")).anchor(egui::Align2::RIGHT_BOTTOM, [-4.0; 2]);
        let button = corner.show(ctx, |ui| widgets::icon_button(ui, true, "✕", "Stop presenting", "Esc")).inner;
        if button.clicked() {
            self.toggle_presenting();
        }
    }
}
