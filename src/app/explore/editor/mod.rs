//! Editing the instance on the map.
//!
//! Read `draft`, the instance with its undo history, then the pointer and the keys below, and then the panel in
//! `fields`.

mod draft;
mod fields;

use std::sync::Arc;

use eframe::egui::{self, Key, Ui};

use self::draft::Draft;
use crate::app::desk::Desk;
use crate::app::widgets::Surface;
use crate::app::{keys, widgets};
use crate::formats::{self, Loaded};
use crate::model::{Instance, InstanceError, Point};
use crate::scene::map::{Layer, Map, Spot};
use crate::scene::{Camera, Drawing, Pos};

/// What a click on the map does. Dragging moves a node with any of them.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Tool {
    Select,
    AddCustomer,
    AddTarget,
    Delete,
}

pub struct Editor {
    draft: Draft,
    /// The last version that the desk or a file has.
    kept: Arc<Instance>,
    tool: Tool,
    selected: Option<Spot>,
    dragged: Option<Spot>,
    /// Why the last change was refused.
    refusal: Option<InstanceError>,
}

impl Editor {
    pub fn jump_to(&mut self, instance: Arc<Instance>) {
        self.draft.jump_to(instance);
    }

    pub fn new(instance: Arc<Instance>) -> Self {
        Self {
            draft: Draft::new(instance.clone()),
            kept: instance,
            tool: Tool::Select,
            selected: None,
            dragged: None,
            refusal: None,
        }
    }

    pub fn instance(&self) -> &Arc<Instance> {
        self.draft.instance()
    }

    pub fn made(&self, instance: &Arc<Instance>) -> bool {
        Arc::ptr_eq(self.instance(), instance)
    }

    pub fn obstacle(&self) -> Option<String> {
        self.draft.obstacle().map(ToString::to_string)
    }

    pub fn unsaved(&self) -> Option<Arc<Instance>> {
        let is_kept = self.made(&self.kept) || self.instance().data() == self.kept.data();
        (!is_kept).then(|| self.instance().clone())
    }

    pub fn mark_saved(&mut self, instance: &Arc<Instance>) {
        self.kept = instance.clone();
    }

    /// Puts the draft on the desk.
    pub fn finish(&mut self, desk: &mut Desk) {
        desk.edited |= self.unsaved().is_some();
        self.kept = self.instance().clone();
        desk.loaded =
            Loaded { best_known: formats::best_known(&self.kept), instance: self.kept.clone(), ..desk.loaded.clone() };
    }

    pub fn tools(&mut self, ui: &mut Ui) {
        let planar = self.draft.is_planar();
        let covering = self.instance().data().coverage.is_some();
        ui.spacing_mut().item_spacing.x = 3.0;
        ui.selectable_value(&mut self.tool, Tool::Select, "Select");
        ui.add_enabled_ui(planar, |ui| {
            let add = ui.selectable_value(&mut self.tool, Tool::AddCustomer, "Add customer");
            add.on_disabled_hover_text("This instance's distances don't come from the places on the map.");
            if covering {
                ui.selectable_value(&mut self.tool, Tool::AddTarget, "Add target");
            }
        });
        ui.selectable_value(&mut self.tool, Tool::Delete, "Delete");
        ui.separator();
        let undo = ui.add_enabled(self.draft.can_undo(), egui::Button::new("Undo"));
        if undo.on_hover_text(widgets::shortcut(ui.ctx(), "Ctrl+Z")).clicked() {
            self.travel(Draft::undo);
        }
        let redo = ui.add_enabled(self.draft.can_redo(), egui::Button::new("Redo"));
        if redo.on_hover_text(widgets::shortcut(ui.ctx(), "Ctrl+Y")).clicked() {
            self.travel(Draft::redo);
        }
    }

    pub fn keys(&mut self, ctx: &egui::Context) {
        let shifted = egui::Modifiers::COMMAND | egui::Modifiers::SHIFT;
        if ctx.input_mut(|input| input.consume_key(shifted, Key::Z)) || keys::commanded(ctx, Key::Y) {
            self.travel(Draft::redo);
        } else if keys::commanded(ctx, Key::Z) {
            self.travel(Draft::undo);
        } else if let Some(spot) =
            self.selected.filter(|_| keys::pressed(ctx, Key::Delete) || keys::pressed(ctx, Key::Backspace))
        {
            self.delete(spot);
        }
    }

    /// Undoes or redoes. Nodes may be renumbered, so nothing stays selected.
    fn travel(&mut self, through_history: fn(&mut Draft)) {
        through_history(&mut self.draft);
        self.selected = None;
        self.dragged = None;
        self.refusal = None;
    }

    fn delete(&mut self, spot: Spot) {
        self.refusal = self.draft.delete(spot).err();
        self.selected = None;
        self.dragged = None;
    }

    /// Lets the pointer work on the map, and draws the result.
    pub fn map(&mut self, surface: &Surface, camera: &mut Camera, desk: &Desk) -> Drawing {
        let response = &surface.response;
        let instance = self.instance().clone();
        let spot_at = |at: Pos| Map::through(*camera, &instance, desk.style).spot_at(surface.size, at);
        let hovered = surface.pointer().and_then(spot_at);
        if response.drag_started() {
            let origin = response.ctx.input(|input| input.pointer.press_origin());
            self.dragged = origin.and_then(|at| spot_at(surface.local(at))).filter(|_| self.draft.is_planar());
            self.selected = self.dragged.or(self.selected);
        } else if !response.dragged() {
            self.dragged = None;
        }
        if let Some(place) = surface.pointer().map(|at| snapped(camera, surface.size, at)) {
            match (self.dragged, self.tool, hovered) {
                (Some(spot), ..) => self.refusal = self.draft.move_to(spot, place).err(),
                _ if !response.clicked() => {}
                (_, Tool::Delete, Some(spot)) => self.delete(spot),
                (_, Tool::AddCustomer, None) => self.add(Draft::add_customer, place),
                (_, Tool::AddTarget, None) => self.add(Draft::add_target, place),
                _ => self.selected = hovered,
            }
        }
        if !response.ctx.input(|input| input.pointer.any_down()) && !response.ctx.text_edit_focused() {
            self.draft.end_gesture();
        }
        if response.clicked() {
            response.ctx.request_repaint();
        }
        surface.navigate(camera, self.dragged.is_none());

        let focus = self.dragged.or(hovered.filter(|_| !response.clicked())).or(self.selected);
        let layers = desk.settings.layers.with(Layer::Labels, true);
        // Every optional stop is shown with its circle, since any may be chosen.
        let stops: Vec<_> = self.instance().customers().collect();
        Map { layers, focus, stops: &stops, ..Map::through(*camera, self.instance(), desk.style) }.draw(surface.size)
    }

    fn add(&mut self, add: fn(&mut Draft, Point) -> Result<Spot, InstanceError>, at: Point) {
        let added = add(&mut self.draft, at);
        self.selected = added.clone().ok();
        self.refusal = added.err();
    }
}

/// The place under the pointer, with no more digits than a pixel can tell apart.
fn snapped(camera: &Camera, size: Pos, at: Pos) -> Point {
    let place = camera.world_from_screen(size, at);
    let per_unit = 10_f64.powf(camera.scale(size).log10().round());
    Point::new((place.x * per_unit).round() / per_unit, (place.y * per_unit).round() / per_unit)
}
