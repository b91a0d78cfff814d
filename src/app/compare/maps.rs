//! The grid of panes: each one's header, figures and map.

use eframe::egui::{self, Rect, RichText, Ui, vec2};

use super::{Compare, colour, letter};
use crate::app::desk::{Desk, Destination, Purpose, Request};
use crate::app::theme;
use crate::app::widgets::{self, Surface, icon_button};
use crate::model::{Solution, counted};
use crate::runner::Plan;
use crate::scene::Camera;
use crate::scene::map::{Map, Spot};
use crate::solvers::BuiltInPreset;

impl Compare {
    pub(super) fn maps(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let area = ui.max_rect();
        let count = self.panes.len();
        ui.painter().rect_filled(area, 0.0, theme::colour(desk.style.palette.background));
        // Four panes go two by two only where that makes them larger.
        let columns = if count == 4 && area.height() / 2.0 - 70.0 > area.width() / 4.0 { 2 } else { count };
        let each = vec2(area.width() / columns as f32, area.height() / (count / columns) as f32);
        let mut hovered = None;
        let mut removed = None;
        for index in 0..count {
            let column = index % columns;
            let row = index / columns;
            let rect = Rect::from_min_size(area.min + each * vec2(column as f32, row as f32), each);
            let mut cell = ui.new_child(egui::UiBuilder::new().id_salt(index).max_rect(rect));
            cell.shrink_clip_rect(rect);
            cell.spacing_mut().item_spacing.y = 2.0;
            let margin = egui::Margin { left: 8, right: 8, top: 6, bottom: 0 };
            egui::Frame::new().inner_margin(margin).show(&mut cell, |ui| {
                if self.header(ui, index, desk) {
                    removed.get_or_insert(index);
                }
                self.figures(ui, index, desk);
            });
            if let Some(spot) = self.map(&mut cell, index, desk) {
                hovered = Some((index, spot));
            }
            if column > 0 {
                ui.painter().vline(rect.left(), rect.y_range(), ui.visuals().widgets.noninteractive.bg_stroke);
            }
        }
        if let Some(index) = removed {
            self.show_statistics(false);
            self.panes.remove(index);
            self.selected = self.selected.min(count - 2);
            self.statistics = None;
            hovered = None;
        }
        if self.hovered != hovered {
            self.hovered = hovered;
            ui.ctx().request_repaint();
        }
    }

    /// Returns whether the pane is to be removed.
    fn header(&mut self, ui: &mut Ui, index: usize, desk: &mut Desk) -> bool {
        let tag = letter(index);
        let row = |ui: &mut Ui| {
            let removes =
                self.panes.len() > 2 && icon_button(ui, true, "✕", &format!("Remove pane {tag}"), "").clicked();
            if self.panes[index].exhibit.is_some() {
                if ui.button("Live").on_hover_text("Show this pane's solver again").clicked() {
                    let rested = self.panes[index].resting;
                    self.panes[index].close_exhibit();
                    if rested {
                        self.restart(desk);
                    }
                }
            } else if !desk.presenting
                && ui.button("File…").on_hover_text("Show a saved or best-known solution here").clicked()
            {
                desk.ask(Request::Pick(Purpose::Read(Destination::Pane(index))));
            }
            ui.with_layout(egui::Layout::left_to_right(egui::Align::Center), |ui| {
                let ink = theme::colour(colour(index, desk.style.palette));
                ui.label(RichText::new(tag).font(theme::bold(16.0)).color(ink));
                let plan = self.panes[index].plan();
                let width = ui.available_width().min(170.0);
                if let Some(name) = &self.panes[index].exhibit {
                    ui.add(egui::Label::new(name).truncate());
                } else if let Some(method) =
                    widgets::solver_picker(ui, &format!("Solver of {tag}"), plan.method, &plan.instance, width)
                {
                    self.selected = index;
                    let parameters = BuiltInPreset::Classroom.values(method);
                    self.replace(index, Plan { method, parameters, ..plan }, desk);
                } else if let Some((_, values)) = self.title(index).split_once(", ") {
                    ui.add(egui::Label::new(RichText::new(values).font(theme::bold(13.0))).truncate());
                }
            });
            removes
        };
        ui.horizontal(|ui| ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), row).inner).inner
    }

    fn figures(&self, ui: &mut Ui, index: usize, desk: &Desk) {
        let pane = &self.panes[index];
        let line = |ui: &mut Ui, text: RichText| ui.add(egui::Label::new(text).truncate());
        ui.horizontal(|ui| match (pane.session.failure(), &pane.petals) {
            (Some(failure), _) => {
                line(ui, RichText::new(widgets::sentence(failure)).color(ui.visuals().error_fg_color))
            }
            (None, None) => line(ui, RichText::new("Press Run, or Space, to start").weak()),
            (None, Some(petals)) => {
                let report = &petals.report;
                let ink = widgets::verdict_colour(ui, report);
                ui.label(RichText::new(widgets::cost(report.cost)).font(theme::bold(18.0)).color(ink));
                let mut standing = widgets::standing(desk.instance(), report, desk.loaded.best_known.as_ref());
                if pane.exhibit.is_none() {
                    standing += &format!(", iteration {}", pane.session.snapshot().iteration);
                }
                line(ui, RichText::new(standing))
            }
        });
        let shape = pane.shape.filter(|_| pane.petals.is_some());
        let text = shape.map(|shape| {
            let turns = counted(shape.turns, "turn");
            let crossings = counted(shape.crossings, "crossing");
            format!("{turns}, {crossings}, {:.0}° wide", shape.width)
        });
        line(ui, RichText::new(text.unwrap_or(" ".to_owned())).size(12.0).weak()).on_hover_text(
            "Turns: how often a route turns back outward after heading home. Crossings: pairs of arcs that cross. \
             Width: the mean angle that a route spans from the depot. Smooth petals are low in all three.",
        );
    }

    /// What this pane highlights: the same customer, or its own route through the middle of the one pointed at.
    fn focus(&self, index: usize) -> Option<Spot> {
        match self.hovered? {
            (source, Spot::Route(route)) => {
                let route = self.panes.get(source)?.petals.as_ref()?.solution.routes.get(route)?;
                self.panes[index].petals.as_ref()?.route_of(route[route.len() / 2]).map(Spot::Route)
            }
            (_, spot) => Some(spot),
        }
    }

    /// Returns what is pointed at.
    fn map(&mut self, ui: &mut Ui, index: usize, desk: &Desk) -> Option<Spot> {
        let surface = Surface::fill(ui, &format!("Map {}", letter(index)));
        let instance = desk.instance();
        let camera = self.camera.get_or_insert_with(|| Camera::fit(instance));
        surface.navigate(camera, true);
        let base = Map::through(*camera, instance, desk.style);

        let others = self.panes.iter().enumerate().filter(|&(other, _)| other != index && self.marks_differences);
        let rivals: Vec<&Solution> = others.filter_map(|(_, pane)| Some(&pane.petals.as_ref()?.solution)).collect();
        let pane = &self.panes[index];
        let focus = self.focus(index);
        let live = pane.exhibit.is_none() && rivals.is_empty();
        let cone = match focus {
            Some(Spot::Node(node)) if live => pane.session.parameters().get("theta").map(|theta| (node, theta)),
            _ => None,
        };
        let map = Map {
            layers: desk.settings.layers,
            petals: pane.petals.as_ref(),
            trails: pane.session.snapshot().trails.first().filter(|_| live),
            ants: pane.swarm.on_map().filter(|_| live && self.running),
            cone,
            rivals: &rivals,
            focus,
            ..base
        };
        let spot = surface.pointer().and_then(|at| map.spot_at(surface.size, at));
        let drawing = map.draw(surface.size);
        self.panes[index].canvas.paint(ui, &surface, drawing);
        if surface.response.clicked() {
            self.selected = index;
        }
        spot.filter(|_| !surface.response.dragged())
    }
}
