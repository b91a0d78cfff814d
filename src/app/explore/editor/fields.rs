//! The editor's panel: the selected node's numbers, and the instance's own.

use eframe::egui::{self, Ui};

use super::Editor;
use crate::app::desk::Desk;
use crate::app::explore::{rules, save_instance};
use crate::app::widgets::{self, number};
use crate::model::{DEPOT, MAX_MAGNITUDE, Metric, Node, Point};
use crate::scene::map::{Spot, coverage_radius};

const QUANTITY: std::ops::RangeInclusive<f64> = 0.0..=MAX_MAGNITUDE;

impl Editor {
    pub fn inspector(&mut self, ui: &mut Ui, desk: &mut Desk) {
        match self.selected {
            Some(Spot::Node(node)) => self.site_fields(ui, node),
            Some(Spot::Target(target)) => self.target_fields(ui, target),
            _ if self.draft.is_planar() => {
                _ = widgets::hint(ui, "Click a customer to change it. Drag a customer or the depot to move it.")
            }
            _ => {
                _ = widgets::hint(
                    ui,
                    "Click a customer to change it. Places can't be dragged, since this instance's \
                     distances don't come from the map.",
                )
            }
        }
        for problem in self.refusal.iter().chain(self.draft.obstacle()) {
            widgets::callout(ui, desk.style.palette.alarm, widgets::sentence(&problem.to_string()));
        }
        ui.separator();
        self.instance_fields(ui);
        if ui.button("Save instance…").clicked() {
            save_instance(self.instance().clone(), desk);
        }
    }

    fn site_fields(&mut self, ui: &mut Ui, node: Node) {
        let instance = self.instance().clone();
        let data = instance.data();
        let mut site = instance.site(node).clone();
        widgets::heading(ui, if node == DEPOT { "The depot".to_owned() } else { format!("Customer {node}") });
        name_field(ui, "Name", &mut site.name);
        if let Some(positions) = data.positions.as_ref().filter(|_| !matches!(data.metric, Metric::Explicit(_))) {
            self.place_fields(ui, Spot::Node(node), positions[node]);
        }
        if node != DEPOT {
            number(ui, "Demand", &mut site.delivery, QUANTITY);
            number(ui, "Pickup", &mut site.pickup, QUANTITY);
            number(ui, "Service time", &mut site.service, QUANTITY);
        }
        number(ui, "Opens at", &mut site.window.open, QUANTITY);
        let mut close = Some(site.window.close).filter(|close| close.is_finite());
        let suggested =
            if node == DEPOT { 1000.0 } else { (site.window.open + 2.0 * instance.distance(DEPOT, node)).ceil() };
        widgets::limit(ui, "Closes at", &mut close, site.window.open, suggested);
        site.window.close = close.map_or(f64::INFINITY, |close| close.max(site.window.open));
        if node != DEPOT && data.coverage.is_some() {
            ui.checkbox(&mut site.optional, "Optional stop");
        }
        if site != *instance.site(node) {
            self.refusal = self.draft.change(|data| data.sites[node] = site).err();
        }
        if node != DEPOT && ui.button("Delete customer").clicked() {
            self.delete(Spot::Node(node));
        }
    }

    fn target_fields(&mut self, ui: &mut Ui, index: usize) {
        let target = self.instance().data().targets()[index].clone();
        widgets::heading(ui, format!("Target {}", index + 1));
        let mut name = target.name;
        if name_field(ui, "Name", &mut name) {
            let renamed = self.draft.change(|data| {
                if let Some(coverage) = &mut data.coverage {
                    coverage.targets[index].name.clone_from(&name);
                }
            });
            self.refusal = renamed.err();
        }
        if let Some(place) = target.position {
            self.place_fields(ui, Spot::Target(index), place);
        }
        if ui.button("Delete target").clicked() {
            self.delete(Spot::Target(index));
        }
    }

    fn place_fields(&mut self, ui: &mut Ui, spot: Spot, before: Point) {
        let names = match self.instance().data().metric {
            Metric::GreatCircle => ["Longitude", "Latitude"],
            Metric::Geo => ["Latitude", "Longitude"],
            _ => ["x", "y"],
        };
        let mut place = before;
        number(ui, names[0], &mut place.x, -MAX_MAGNITUDE..=MAX_MAGNITUDE);
        number(ui, names[1], &mut place.y, -MAX_MAGNITUDE..=MAX_MAGNITUDE);
        if place != before {
            self.refusal = self.draft.move_to(spot, place).err();
        }
    }

    fn instance_fields(&mut self, ui: &mut Ui) {
        let instance = self.instance().clone();
        let data = instance.data();
        let radius_before = coverage_radius(&instance);
        let mut name = data.name.clone();
        let mut rules = data.rules;
        let mut radius = radius_before;
        widgets::heading(ui, "Instance");
        name_field(ui, "Title", &mut name);
        rules::rule_controls(ui, &instance, &mut rules);
        rules::radius_control(ui, &instance, &mut radius);
        let covers =
            data.coverage.is_none() && self.draft.is_planar() && ui.button("Make it a covering instance").clicked();
        if covers {
            radius =
                (instance.customers().map(|node| instance.distance(DEPOT, node)).fold(3.0, f64::max) / 3.0).round();
        }
        if (&name, rules, radius) != (&data.name, data.rules, radius_before) {
            let changed = self.draft.change(|data| {
                data.name = name;
                data.rules = rules;
                if radius != radius_before {
                    data.coverage.get_or_insert_default();
                    data.set_cover_radius(radius);
                }
            });
            self.refusal = changed.err();
        }
    }
}

fn name_field(ui: &mut Ui, label: &str, name: &mut String) -> bool {
    widgets::field(ui, label, |ui| {
        ui.add(egui::TextEdit::singleline(name).desired_width(150.0)).accessible_name(label).changed()
    })
}
