//! The numbers of the selected customer, depot or target.

use eframe::egui::{self, Ui};

use super::{Editor, has_movable_places};
use crate::app::widgets;
use crate::model::{DEPOT, Edit, Instance, MAX_MAGNITUDE, Metric, Node, Point};
use crate::scene::map::Spot;

impl Editor {
    /// `findings` adds what the routes make of the spot, under the numbers that are changed most.
    pub fn fields(&mut self, ui: &mut Ui, instance: &Instance, spot: Spot, findings: impl FnOnce(&mut Ui)) {
        ui.spacing_mut().item_spacing.y = 2.0;
        match spot {
            Spot::Node(node) if instance.is_present(node) => {
                widgets::heading(ui, widgets::capitalised(&instance.data().describe(node)));
                self.demand_and_window(ui, instance, node);
                ui.scope(findings);
                self.rest_of_site(ui, instance, node);
            }
            Spot::Target(index) if index < instance.data().targets().len() => {
                widgets::heading(ui, format!("Target {}", index + 1));
                ui.scope(findings);
                let target = &instance.data().targets()[index];
                self.wanted.extend(typed(ui, "Name", &target.name).map(|name| Edit::NameTarget(index, name)));
                if let Some(position) = target.position {
                    self.position_fields(ui, instance, spot, position);
                }
            }
            _ => {}
        }
    }

    fn demand_and_window(&mut self, ui: &mut Ui, instance: &Instance, node: Node) {
        let site = instance.site(node);
        if node != DEPOT {
            self.wanted.extend(quantity(ui, "Demand", site.delivery).map(|demand| Edit::Demand(node, demand)));
        }
        let mut window = site.window;
        let notation = instance.data().notation;
        widgets::field(ui, "Opens at", |ui| {
            ui.add(widgets::time_box(&mut window.open, notation)).accessible_name("Opens at")
        });
        let mut close = Some(window.close).filter(|close| close.is_finite());
        let round_trip = instance.rules().travel_time(2.0 * instance.distance(DEPOT, node));
        let suggested = if node == DEPOT { 1020.0_f64.max(window.open) } else { (window.open + round_trip).ceil() };
        widgets::optional(ui, "Closes at", &mut close, suggested, |close| widgets::time_box(close, notation));
        window.close = close.map_or(f64::INFINITY, |close| close.max(window.open));
        if window != site.window {
            self.wanted.push(Edit::Window(node, window));
        }
    }

    fn rest_of_site(&mut self, ui: &mut Ui, instance: &Instance, node: Node) {
        let site = instance.site(node);
        if node != DEPOT {
            self.wanted.extend(quantity(ui, "Pickup", site.pickup).map(|pickup| Edit::Pickup(node, pickup)));
            self.wanted.extend(quantity(ui, "Service time", site.service).map(|time| Edit::Service(node, time)));
        }
        let mut optional = site.optional;
        if node != DEPOT && instance.data().coverage.is_some() && ui.checkbox(&mut optional, "Optional stop").changed()
        {
            self.wanted.push(Edit::Optional(node, optional));
        }
        self.wanted.extend(typed(ui, "Name", &site.name).map(|name| Edit::Name(node, name)));
        if let Some(positions) = &instance.data().positions {
            self.position_fields(ui, instance, Spot::Node(node), positions[node]);
        }
    }

    fn position_fields(&mut self, ui: &mut Ui, instance: &Instance, spot: Spot, before: Point) {
        if !has_movable_places(instance) {
            return;
        }
        let names = match instance.data().metric {
            Metric::GreatCircle => ["Longitude", "Latitude"],
            Metric::Geo => ["Latitude", "Longitude"],
            _ => ["x", "y"],
        };
        let mut position = before;
        widgets::number(ui, names[0], &mut position.x, -MAX_MAGNITUDE..=MAX_MAGNITUDE);
        widgets::number(ui, names[1], &mut position.y, -MAX_MAGNITUDE..=MAX_MAGNITUDE);
        if position != before {
            self.move_to(spot, position);
        }
    }
}

/// Returns the new value, if it was changed.
fn quantity(ui: &mut Ui, label: &str, before: f64) -> Option<f64> {
    let mut value = before;
    widgets::amount(ui, label, &mut value, 0.0);
    (value != before).then_some(value)
}

/// Returns the new text, if it was changed.
pub(super) fn typed(ui: &mut Ui, label: &str, before: &str) -> Option<String> {
    let mut text = before.to_owned();
    widgets::field(ui, label, |ui| {
        ui.add(egui::TextEdit::singleline(&mut text).desired_width(140.0)).accessible_name(label)
    });
    (text != before).then_some(text)
}
