//! One edit goes to every pane, at the same iteration.

use std::sync::Arc;

use eframe::egui::Ui;

use super::{Compare, Showing};
use crate::app::desk::Desk;
use crate::app::editor;
use crate::session::Session;

impl Compare {
    /// Another program would not know of an edit.
    pub(super) fn is_editable(&self) -> bool {
        self.panes.iter().all(|pane| !pane.session.is_watching())
    }

    pub(super) fn tool_strip(&mut self, ui: &mut Ui) {
        let is_live = self.showing == Showing::ThisRun;
        if self.is_editable() && self.editor.strip(ui, self.panes[0].session.snapshot(), is_live, |_| ()) {
            self.show(Showing::ThisRun);
        }
    }

    /// Of the place that was clicked last.
    pub(super) fn fields(&mut self, ui: &mut Ui) {
        if let Some(spot) = self.chosen.filter(|_| self.showing == Showing::ThisRun && self.is_editable()) {
            ui.separator();
            ui.scope(|ui| self.editor.fields(ui, &self.panes[0].session.snapshot().instance, spot, |_| ()));
        }
    }

    pub(super) fn make_edits(&mut self, desk: &mut Desk) {
        let mut sessions: Vec<&mut Session> = self.panes.iter_mut().map(|pane| &mut pane.session).collect();
        if !self.editor.apply(&mut sessions, desk) {
            return;
        }
        // A sample that stood in for the desk's instance is now the user's own.
        if let Some(sample) = self.stand_in.take() {
            desk.kept = Some(sample.instance.clone());
            desk.loaded = sample;
            desk.depot_index = 0;
        }
        if !self.is_a_lessons {
            desk.note_edit(&self.panes[0].session.snapshot().instance);
        }
        self.running |= self.has_run_out;
        self.show(Showing::ThisRun);
        self.poll_the_panes(desk);
    }

    /// Takes in the solvers' news, and follows the first one's instance through its edits.
    pub(super) fn poll_the_panes(&mut self, desk: &mut Desk) {
        let Some((first, others)) = self.panes.split_first_mut() else { return };
        let before = first.seen.clone();
        first.poll(None);
        for pane in others {
            pane.poll(first.routes.as_deref());
        }
        let after = &first.seen;
        if !Arc::ptr_eq(&before, after) {
            self.chosen = self.chosen.filter(|&spot| editor::outlasts(spot, &before, after));
            self.hovered = None;
            if let Some(camera) = &mut self.camera {
                camera.follow(&before, after);
            }
        }
        if self.stand_in.is_none() {
            desk.share(after);
            self.followed = Some(desk.instance().clone());
        }
    }
}
