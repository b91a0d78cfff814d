//! What clicks and drags on a map ask for.

use eframe::egui::CursorIcon;

use super::{Editor, Tool, has_movable_places, removal};
use crate::app::widgets::Surface;
use crate::model::{Edit, Instance, LayoutKind, Point};
use crate::scene::Pos;
use crate::scene::map::{Map, Spot};

/// A shorter drag, in pixels, is a slip of the hand and no barrier.
const SHORTEST_BARRIER: f32 = 10.0;
/// Latitudes and longitudes are kept to a millionth of a degree.
const STEPS_PER_DEGREE: f64 = 1e6;

#[derive(Clone, Copy)]
pub(super) enum Drag {
    Place(Spot),
    /// From this pixel.
    Barrier(Pos),
}

impl Editor {
    /// Whether a drag is the editor's, and so doesn't pan the map.
    pub fn is_dragging(&self) -> bool {
        self.drag.is_some()
    }

    /// Returns whether a click was the editor's. What is dragged or added becomes `selected`.
    pub fn use_pointer(&mut self, surface: &Surface, map: &Map, selected: &mut Option<Spot>) -> bool {
        let response = &surface.response;
        let Some(pointer) = surface.dropped_at().or(surface.pointer()) else { return false };
        if response.drag_started() {
            let origin = response.ctx.input(|input| input.pointer.press_origin());
            self.drag = origin.and_then(|origin| self.drag_from(surface.local(origin), surface.size, map));
        }
        match self.drag {
            Some(Drag::Place(spot)) => {
                response.ctx.set_cursor_icon(CursorIcon::Grabbing);
                *selected = Some(spot);
                if response.drag_delta() != Default::default() || response.drag_started() || response.drag_stopped() {
                    self.move_to(spot, position_at(pointer, surface.size, map));
                }
            }
            Some(Drag::Barrier(start)) => self.draw_barrier([start, pointer], surface, map),
            None => self.hover(pointer, surface, map),
        }
        if !response.dragged() {
            self.drag = None;
        }
        response.clicked() && self.click(pointer, surface.size, map, selected)
    }

    fn drag_from(&self, origin: Pos, size: Pos, map: &Map) -> Option<Drag> {
        match self.tool {
            Tool::Block => map.instance.data().positions.as_ref().map(|_| Drag::Barrier(origin)),
            _ if has_movable_places(map.instance) => map.handle_at(size, origin).map(Drag::Place),
            _ => None,
        }
    }

    pub(super) fn move_to(&mut self, spot: Spot, position: Point) {
        match spot {
            Spot::Node(node) => self.wanted.push(Edit::Move(node, position)),
            Spot::Target(target) => self.wanted.push(Edit::MoveTarget(target, position)),
            Spot::Route(_) => {}
        }
    }

    fn draw_barrier(&mut self, ends: [Pos; 2], surface: &Surface, map: &Map) {
        self.aimed_at = Some(ends.map(|end| map.camera.world_from_screen(surface.size, end)));
        if surface.response.drag_stopped() && (ends[1] - ends[0]).length() >= SHORTEST_BARRIER {
            self.wanted.push(Edit::Barrier(ends.map(|end| position_at(end, surface.size, map))));
        }
    }

    fn hover(&mut self, pointer: Pos, surface: &Surface, map: &Map) {
        if self.tool == Tool::Block {
            self.aimed_at = map.closure_at(surface.size, pointer).map(|(_, line)| line);
        }
        let cursor = match (self.tool, self.drag_from(pointer, surface.size, map)) {
            (Tool::Delete, _) => CursorIcon::PointingHand,
            (_, Some(Drag::Place(_))) => CursorIcon::Grab,
            (Tool::Move, _) => return,
            (Tool::Add | Tool::Target | Tool::Block, _) => CursorIcon::Crosshair,
        };
        surface.response.ctx.set_cursor_icon(cursor);
    }

    fn click(&mut self, pointer: Pos, size: Pos, map: &Map, selected: &mut Option<Spot>) -> bool {
        let instance = map.instance;
        let position = position_at(pointer, size, map);
        let edit = match self.tool {
            Tool::Block => map.closure_at(size, pointer).map(|(edit, _)| edit),
            Tool::Delete => map.spot_at(size, pointer).and_then(removal),
            Tool::Move => None,
            _ if map.handle_at(size, pointer).is_some() => None,
            Tool::Add => {
                *selected = Some(Spot::Node(instance.node_count()));
                Some(Edit::Add(position, usual_demand(instance)))
            }
            Tool::Target => {
                *selected = Some(Spot::Target(instance.data().targets().len()));
                Some(Edit::AddTarget(position))
            }
        };
        let is_an_edit = edit.is_some();
        self.wanted.extend(edit);
        is_an_edit
    }
}

fn usual_demand(instance: &Instance) -> f64 {
    instance.data().median(|site| site.delivery).min(instance.rules().capacity.unwrap_or(f64::INFINITY))
}

/// In the instance's own coordinates, with no more digits than a pixel can tell apart.
fn position_at(pointer: Pos, size: Pos, map: &Map) -> Point {
    let place = map.camera.world_from_screen(size, pointer);
    let position = map.instance.data().position_of(place);
    let steps_per_unit = match map.instance.layout().kind {
        LayoutKind::Projected => STEPS_PER_DEGREE,
        LayoutKind::Given | LayoutKind::Scaled => 10_f64.powf(map.camera.scale(size).log10().round()),
    };
    let snapped = |coordinate: f64| (coordinate * steps_per_unit).round() / steps_per_unit;
    Point::new(snapped(position.x), snapped(position.y))
}
