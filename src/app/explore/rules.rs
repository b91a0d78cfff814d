//! The instance's rules, as controls.

use std::sync::{Arc, Weak};

use eframe::egui::{self, Ui};
use strum::VariantArray;

use crate::app::desk::{Desk, Request};
use crate::app::widgets;
use crate::model::{DEPOT, Instance, Objective, Rounding, Rules};
use crate::scene::map::coverage_radius;

/// The values under the user's hand. They are applied on letting go, since every change starts
/// a new run.
#[derive(Default)]
pub struct RulesPanel {
    held: Option<(Rules, f64)>,
    /// The instance's own values, worked out once.
    actual: (Weak<Instance>, Rules, f64),
}

impl RulesPanel {
    pub fn ui(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let instance = desk.instance().clone();
        if !self.actual.0.ptr_eq(&Arc::downgrade(&instance)) {
            self.actual = (Arc::downgrade(&instance), *instance.rules(), coverage_radius(&instance));
        }
        let actual = (self.actual.1, self.actual.2);
        let (mut rules, mut radius) = self.held.take().unwrap_or(actual);
        radius_control(ui, &instance, &mut radius);
        rule_controls(ui, &instance, &mut rules);

        if ui.input(|input| input.pointer.any_down()) {
            self.held = Some((rules, radius));
        } else if (rules, radius) != actual {
            let mut data = instance.data().clone();
            data.rules = rules;
            if radius != actual.1 {
                data.set_cover_radius(radius);
            }
            desk.ask(Request::ChangeRules(Box::new(data)));
        }
    }
}

pub(super) fn radius_control(ui: &mut Ui, instance: &Instance, radius: &mut f64) {
    let data = instance.data();
    if data.coverage.is_none() || data.positions.is_none() {
        return;
    }
    let layout = instance.layout();
    let farthest = layout.targets.iter().map(|&target| layout.sites[DEPOT].distance_to(target)).fold(1.0, f64::max);
    widgets::number(ui, "Cover radius", radius, 0.0..=1e12)
        .on_hover_text("Changing it works out afresh who covers whom.");
    ui.spacing_mut().slider_width = ui.available_width();
    let slider = egui::Slider::new(radius, 0.0..=farthest).show_value(false).clamping(egui::SliderClamping::Edits);
    ui.add(slider).accessible_name("Cover radius slider");
}

pub(super) fn rule_controls(ui: &mut Ui, instance: &Instance, rules: &mut Rules) {
    let customers = || instance.customers().map(|node| (node, instance.site(node)));
    let load: f64 = customers().map(|(_, site)| site.delivery.max(site.pickup)).sum();
    let longest =
        customers().map(|(node, site)| 2.0 * instance.distance(DEPOT, node) + site.service).fold(1.0, f64::max);

    ui.checkbox(&mut rules.open, "Open routes").on_hover_text("Vehicles don't return to the depot.");
    widgets::choice(ui, "Objective", &mut rules.objective, Objective::VARIANTS, |objective| {
        objective.name().to_owned()
    });
    widgets::choice(ui, "Rounding", &mut rules.rounding, Rounding::VARIANTS, |rounding| rounding.name().to_owned());
    widgets::limit(ui, "Vehicles", &mut rules.vehicles, 1, instance.fewest_vehicles() + 2);
    widgets::limit(ui, "Capacity", &mut rules.capacity, 1e-6, load.max(1.0).ceil());
    widgets::limit(ui, "Route length", &mut rules.max_length, 1e-6, (1.5 * longest).ceil());
    widgets::limit(ui, "Route stops", &mut rules.max_stops, 1, instance.customer_count());
}
