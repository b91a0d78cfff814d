//! The maps, each under its side's name and figures.

use eframe::egui::{self, Rect, RichText, Ui, vec2};

use super::{Compare, Showing, Side, colour, letter};
use crate::app::desk::{Desk, Destination, Purpose, Request};
use crate::app::widgets::{self, Surface, icon_button};
use crate::app::{editor, theme};
use crate::model::{Point, Solution};
use crate::scene::Camera;
use crate::scene::map::{Map, Spot};
use crate::solvers::colonies::ants::cone::Cone;

/// About the height of a header.
const HEADER: f32 = 50.0;
/// A narrower header has no room for large type.
const ROOMY: f32 = 400.0;
/// About the width of a bold letter, as a share of its size.
const BOLD_LETTER: f32 = 0.6;

impl Compare {
    pub(super) fn maps(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let area = ui.max_rect();
        ui.painter().rect_filled(area, 0.0, theme::colour(desk.style.palette.background));
        let sides = self.sides();
        self.flipped = self.flipped.filter(|&side| side < sides.len());
        let shown: Vec<usize> = self.flipped.map_or_else(|| (0..sides.len()).collect(), |side| vec![side]);

        // The sides are drawn one by one, so each shows what was aimed at in the last frame.
        let aimed_at = self.editor.aimed_at.take();
        let mut removed = None;
        for (&index, rect) in shown.iter().zip(grid(area, shown.len())) {
            let mut cell = ui.new_child(egui::UiBuilder::new().id_salt(index).max_rect(rect));
            cell.shrink_clip_rect(rect);
            cell.spacing_mut().item_spacing.y = 0.0;
            let margin = egui::Margin { left: 10, right: 8, top: 4, bottom: 0 };
            egui::Frame::new().inner_margin(margin).show(&mut cell, |ui| {
                if self.header(ui, &sides[index], desk) {
                    removed = Some(index);
                }
            });
            self.map(&mut cell, &sides, index, aimed_at, desk);
            if rect.left() > area.left() {
                ui.painter().vline(rect.left(), rect.y_range(), ui.visuals().widgets.noninteractive.bg_stroke);
            }
        }
        if self.editor.aimed_at != aimed_at {
            ui.ctx().request_repaint();
        }
        if let Some(index) = removed {
            self.panes.remove(index);
            self.selected = self.selected.min(self.panes.len() - 1);
            self.pointed = None;
        }
    }

    /// Returns whether the pane is to be removed.
    fn header(&mut self, ui: &mut Ui, side: &Side, desk: &mut Desk) -> bool {
        let has_buttons = self.showing == Showing::ThisRun && !desk.presenting && !self.is_a_lessons;
        let size = if desk.presenting && ui.available_width() > ROOMY { 19.0 } else { 15.0 };
        let row = |ui: &mut Ui| {
            let removes = has_buttons && self.pane_buttons(ui, side.pane, desk);
            if let Some(routes) = &side.routes {
                let report = &routes.petals.report;
                let cost = RichText::new(widgets::cost(report.cost)).font(theme::bold(size));
                ui.label(cost.color(widgets::verdict_colour(ui, report))).on_hover_text("Total distance");
            }
            ui.with_layout(egui::Layout::left_to_right(egui::Align::Center), |ui| {
                let ink = theme::colour(colour(side.pane, desk.style.palette));
                let name = self.name_within(ui.available_width(), side, size);
                let name = RichText::new(format!("{}: {name}", letter(side.pane)));
                ui.add(egui::Label::new(name.font(theme::bold(size)).color(ink)).truncate());
            });
            removes
        };
        let removes = ui.horizontal(|ui| ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), row).inner);
        self.figures(ui, side, desk);
        removes.inner
    }

    /// Where "Colony, ρ = 0.2" won't fit, the solver that all sides share is left out.
    fn name_within<'a>(&self, width: f32, side: &'a Side, size: f32) -> &'a str {
        let solvers = self.solvers();
        let is_shared = solvers.iter().all(|(method, _)| *method == solvers[0].0);
        let is_too_long = BOLD_LETTER * size * (side.name.chars().count() + "A: ".len()) as f32 > width;
        let rest = side.name.strip_prefix(solvers[0].0.title).and_then(|rest| rest.strip_prefix(", "));
        rest.filter(|_| is_shared && is_too_long).unwrap_or(&side.name)
    }

    /// From the right. Returns whether the pane is to be removed.
    fn pane_buttons(&mut self, ui: &mut Ui, pane: usize, desk: &mut Desk) -> bool {
        let name = format!("Remove pane {}", letter(pane));
        let removes = self.panes.len() > 2 && icon_button(ui, true, "✕", &name, "").clicked();
        if !self.panes[pane].is_at_work() {
            if ui.button("Live").on_hover_text("Show this pane's solver again").clicked() {
                self.panes[pane].close_file();
                self.restart(desk);
            }
            return removes;
        }
        // A solution is read against the desk's instance.
        let button = ui.add_enabled(self.stand_in.is_none(), egui::Button::new("File…"));
        let button = button.on_disabled_hover_text("Open the solution's instance first.");
        if button.on_hover_text("Show a saved or best-known solution here").clicked() {
            desk.ask(Request::Pick(Purpose::Read(Destination::Pane(pane))));
        }
        removes
    }

    /// A presentation leaves this line out, unless something is wrong.
    fn figures(&self, ui: &mut Ui, side: &Side, desk: &Desk) {
        let mut line = |text: RichText| ui.add(egui::Label::new(text.size(12.0)).truncate());
        let alarm = theme::colour(desk.style.palette.alarm);
        if let Some(failure) = side.is_live.then(|| self.panes[side.pane].session.failure()).flatten() {
            line(RichText::new(widgets::sentence(failure)).color(alarm));
            return;
        }
        let Some(routes) = &side.routes else {
            if !desk.presenting {
                line(RichText::new(" "));
            }
            return;
        };
        let loaded = self.loaded(desk);
        let report = &routes.petals.report;
        let standing = widgets::standing(&side.instance, report, loaded.best_known.as_ref());
        if !report.is_feasible() {
            line(RichText::new(standing).color(alarm));
        } else if !desk.presenting {
            let shape = routes.shape.map(|shape| format!(", {}", shape.in_words())).unwrap_or_default();
            let run = side.is_live.then(|| self.panes[side.pane].session.snapshot());
            let resumed = run.and_then(|run| run.resumption).map(|how| format!("started {how}; ")).unwrap_or_default();
            line(RichText::new(format!("{}{resumed}{standing}{shape}", side.which_run)).weak()).on_hover_text(
                "Turns: how often a route turns back outward after heading home. Crossings: pairs of arcs that cross. \
                 Width: the mean angle that a route spans from the depot. Smooth petals are low in all three.",
            );
        }
    }

    /// What a side highlights: the same customer, or its own route through the middle of the one pointed at.
    pub(super) fn focus(&self, sides: &[Side], index: usize) -> Option<Spot> {
        match self.hovered? {
            (source, Spot::Route(route)) => {
                let route = sides.get(source)?.routes.as_ref()?.petals.solution.routes.get(route)?;
                sides[index].routes.as_ref()?.petals.route_of(route[route.len() / 2]).map(Spot::Route)
            }
            (_, spot) => Some(spot),
        }
    }

    fn map(&mut self, ui: &mut Ui, sides: &[Side], index: usize, aimed_at: Option<[Point; 2]>, desk: &Desk) {
        let side = &sides[index];
        let surface = Surface::fill(ui, &format!("Map {}", letter(side.pane)));
        let instance = &side.instance;
        let camera = *self.camera.get_or_insert_with(|| Camera::fill(instance));
        let base = Map::through(camera, instance, desk.style);

        let others = sides.iter().filter(|other| other.pane != side.pane).filter_map(|other| other.routes.as_ref());
        let rivals: Vec<&Solution> = others.map(|routes| &routes.petals.solution).collect();
        let marks_differences = self.flipped.is_some() && !rivals.is_empty();
        let pane = self.panes.get(side.pane).filter(|_| side.is_live && !marks_differences);
        let pointed = self.focus(sides, index);
        let focus = pointed.or(self.chosen);
        let cone = match (pointed, pane) {
            (Some(Spot::Node(node)), Some(pane)) if instance.is_present(node) => {
                Some(node).zip(Cone::in_force(pane.session.parameters()))
            }
            _ => None,
        };
        let map = Map {
            layers: self.layers,
            petals: side.routes.as_ref().map(|routes| &routes.petals),
            trails: pane.and_then(|pane| pane.session.snapshot().trails.first()),
            ants: pane.filter(|_| self.running).and_then(|pane| pane.swarm.on_map()),
            cone,
            rivals: marks_differences.then_some((&rivals[..], colour(side.pane, desk.style.palette))),
            focus,
            aimed_at,
            has_legend: false,
            ..base
        };
        let pointer = surface.pointer().filter(|_| !surface.response.dragged());
        let spot = pointer.and_then(|at| map.spot_at(surface.size, at)).filter(|_| aimed_at.is_none());
        if let Some(spot) = spot {
            self.pointed = Some((index, spot));
        }
        let is_an_edit = self.showing == Showing::ThisRun
            && self.is_editable()
            && self.editor.use_pointer(&surface, &map, &mut self.chosen);
        let drawing = map.draw(surface.size);
        self.canvases[index].paint(ui, &surface, drawing);
        if let Some(pane) = pane {
            editor::obstacle_note(ui, surface.response.rect, pane.session.snapshot());
        }
        if let Some(camera) = &mut self.camera {
            surface.navigate(camera, !self.editor.is_dragging());
        }
        if surface.response.clicked() && !is_an_edit && side.pane < self.panes.len() {
            self.selected = side.pane;
            self.chosen = spot.filter(|spot| !matches!(spot, Spot::Route(_)));
        }
    }
}

/// The places of `count` maps. Four go two by two only where that makes them larger.
fn grid(area: Rect, count: usize) -> impl Iterator<Item = Rect> {
    let columns = if count == 4 && area.height() / 2.0 - HEADER > area.width() / 4.0 { 2 } else { count };
    let each = vec2(area.width() / columns as f32, area.height() / (count / columns) as f32);
    (0..count).map(move |index| {
        let column = index % columns;
        let row = index / columns;
        Rect::from_min_size(area.min + each * vec2(column as f32, row as f32), each)
    })
}
