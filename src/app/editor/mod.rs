//! Changing the instance while its runs go on, in Explore and in Compare.
//!
//! The `pointer` on the map, the `fields` of what is selected and the `rules` each ask for edits. The code below has
//! the strip of tools, and gives the edits to the runs. Those keep them, so there is no copy of the instance here.

mod fields;
mod pointer;
mod rules;

use eframe::egui::{self, Key, Rect, RichText, Ui};

use self::pointer::Drag;
use super::desk::{Desk, Request};
use super::{keys, theme, widgets};
use crate::model::{Edit, Instance, Metric, Point};
use crate::runner::Snapshot;
use crate::scene::map::Spot;
use crate::session::Session;

const STRIP_WIDTH: f32 = 60.0;
const FIXED_PLACES: &str = "This instance's distances come from a matrix, so no place can be added or moved.";

/// What the pointer does on the map.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Tool {
    #[default]
    Move,
    Add,
    Target,
    Delete,
    Block,
}

const TOOLS: [(Tool, &str, &str); 5] = [
    (Tool::Move, "Move", "Drag a customer or the depot, even while the ants walk. Click one to change its numbers."),
    (Tool::Add, "Add", "Click the map to add a customer."),
    (Tool::Target, "Target", "Click the map to add a target that must be covered."),
    (Tool::Delete, "Delete", "Click a customer to remove it."),
    (Tool::Block, "Block", "Drag to draw a barrier, or click a road to close it. Click either again to reopen it."),
];

#[derive(Default)]
pub struct Editor {
    tool: Tool,
    drag: Option<Drag>,
    /// The barrier that is being drawn, or the road that a click would close or open.
    pub aimed_at: Option<[Point; 2]>,
    /// What the user has asked for, until the runs are given it.
    wanted: Vec<Edit>,
    /// What Redo would bring back, the next last.
    undone: Vec<Edit>,
    /// Whether the pointer has stayed down, or the typing gone on, since the last edit.
    is_mid_gesture: bool,
}

/// Whether distances follow from the places on the map.
fn has_movable_places(instance: &Instance) -> bool {
    !matches!(instance.data().metric, Metric::Explicit(_))
}

impl Editor {
    /// The strip at the left of the map. `more` adds the view's own tools. Returns whether one of the others was picked.
    pub fn strip(&mut self, ui: &mut Ui, run: &Snapshot, is_in_use: bool, more: impl FnOnce(&mut Ui)) -> bool {
        let background = theme::colour(theme::palette_of(ui).background);
        let frame = egui::Frame::new().fill(background).inner_margin(egui::Margin { left: 6, ..egui::Margin::ZERO });
        let panel = egui::Panel::left("editor tools").resizable(false).exact_size(STRIP_WIDTH).frame(frame);
        let contents = |ui: &mut Ui| {
            ui.spacing_mut().item_spacing.y = 3.0;
            ui.spacing_mut().button_padding.x = 2.0;
            let has_picked = self.tools(ui, &run.instance, is_in_use);
            more(ui);
            ui.add_space(8.0);
            ui.add_enabled_ui(is_in_use, |ui| self.undo_buttons(ui, run));
            has_picked
        };
        panel.show_separator_line(false).show(ui, |ui| ui.vertical_centered_justified(contents).inner).inner
    }

    fn tools(&mut self, ui: &mut Ui, instance: &Instance, is_in_use: bool) -> bool {
        let mut has_picked = false;
        for (tool, title, help) in TOOLS {
            if tool == Tool::Target && instance.data().coverage.is_none() {
                continue;
            }
            let is_possible = has_movable_places(instance) || !matches!(tool, Tool::Add | Tool::Target);
            let button = egui::Button::new(title).selected(is_in_use && self.tool == tool);
            if ui.add_enabled(is_possible, button).on_hover_text(help).on_disabled_hover_text(FIXED_PLACES).clicked() {
                self.tool = tool;
                has_picked = true;
            }
        }
        has_picked
    }

    fn undo_buttons(&mut self, ui: &mut Ui, run: &Snapshot) {
        let undo = ui.add_enabled(!run.edits_in_force().is_empty(), egui::Button::new("Undo"));
        if undo.on_hover_text(widgets::shortcut(ui.ctx(), "Ctrl+Z")).clicked() {
            self.wanted.push(Edit::Undo);
        }
        let redo = ui.add_enabled(!self.undone.is_empty(), egui::Button::new("Redo"));
        if redo.on_hover_text(widgets::shortcut(ui.ctx(), "Ctrl+Y")).clicked() {
            self.redo();
        }
    }

    fn redo(&mut self) {
        self.wanted.extend(self.undone.last().cloned());
    }

    pub fn keys(&mut self, ctx: &egui::Context, selected: Option<Spot>) {
        let shifted = egui::Modifiers::COMMAND | egui::Modifiers::SHIFT;
        if ctx.input_mut(|input| input.consume_key(shifted, Key::Z)) || keys::commanded(ctx, Key::Y) {
            self.redo();
        } else if keys::commanded(ctx, Key::Z) {
            self.wanted.push(Edit::Undo);
        } else if keys::pressed(ctx, Key::Delete) || keys::pressed(ctx, Key::Backspace) {
            self.wanted.extend(selected.and_then(removal));
        }
    }

    /// Gives every run what the user has asked for. Returns whether there was any edit that they could make.
    pub fn apply(&mut self, sessions: &mut [&mut Session], desk: &mut Desk) -> bool {
        let mut has_edited = false;
        for edit in std::mem::take(&mut self.wanted) {
            let latest = sessions[0].snapshot().edits_in_force().pop().cloned();
            let continues = self.is_mid_gesture && latest.as_ref().is_some_and(|latest| edit.restates(latest));
            match sessions.iter_mut().try_for_each(|session| session.edit(edit.clone(), continues)) {
                Ok(()) => {
                    self.keep_track(&edit, latest);
                    has_edited = true;
                }
                Err(refusal) => desk.ask(Request::Tell(format!("Nothing has changed: {refusal}."))),
            }
        }
        let goes_on = desk.ctx.input(|input| input.pointer.any_down()) || desk.ctx.text_edit_focused();
        self.is_mid_gesture = goes_on && (self.is_mid_gesture || has_edited);
        if has_edited {
            desk.ctx.request_repaint();
        }
        has_edited
    }

    /// Of what can be redone, now that `edit` has followed `latest`.
    fn keep_track(&mut self, edit: &Edit, latest: Option<Edit>) {
        if *edit == Edit::Undo {
            self.undone.extend(latest);
        } else if self.undone.pop().as_ref() != Some(edit) {
            self.undone.clear();
        }
    }
}

fn removal(spot: Spot) -> Option<Edit> {
    match spot {
        Spot::Node(node) => Some(Edit::Remove(node)),
        Spot::Target(target) => Some(Edit::RemoveTarget(target)),
        Spot::Route(_) => None,
    }
}

/// Whether a spot that was on the map `before` an edit is still the same thing `after` it.
pub fn outlasts(spot: Spot, before: &Instance, after: &Instance) -> bool {
    match spot {
        Spot::Node(node) => after.is_present(node),
        Spot::Target(_) => after.data().targets().len() >= before.data().targets().len(),
        Spot::Route(_) => true,
    }
}

/// Over the top of a `map`, says why its run can't go on, if it can't.
pub fn obstacle_note(ui: &mut Ui, map: Rect, run: &Snapshot) {
    let Some(obstacle) = &run.obstacle else { return };
    let palette = theme::palette_of(ui);
    let width = (map.width() - 24.0).clamp(0.0, 440.0);
    let place = Rect::from_min_size(map.center_top() + egui::vec2(-width / 2.0, 26.0), egui::vec2(width, map.height()));
    let fill = theme::colour(palette.background.mix(palette.alarm, 0.16));
    let frame = egui::Frame::new().fill(fill).corner_radius(5).inner_margin(7);
    let mut ui = ui.new_child(egui::UiBuilder::new().max_rect(place).layout(egui::Layout::default()));
    frame.show(&mut ui, |ui| {
        let text = format!("{} The run waits for another change, or for Undo.", widgets::sentence(obstacle));
        ui.add(egui::Label::new(RichText::new(text).size(12.5)).wrap().selectable(false));
    });
}
