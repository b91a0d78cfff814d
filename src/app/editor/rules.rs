//! The instance's rules, as controls.

use eframe::egui::{self, Ui};
use strum::VariantArray;

use super::{Editor, fields, has_movable_places};
use crate::app::widgets;
use crate::model::{DEPOT, Edit, Feature, Instance, Metric, Objective, Rounding, Rules, USUAL_SPEED};

impl Editor {
    pub fn rules(&mut self, ui: &mut Ui, instance: &Instance) {
        egui::CollapsingHeader::new("Rules").show_unindented(ui, |ui| {
            let radius_before = instance.cover_radius();
            let mut radius = radius_before;
            radius_control(ui, instance, &mut radius);
            if radius != radius_before {
                self.wanted.push(Edit::Radius(radius));
            }
            let mut rules = *instance.rules();
            rule_controls(ui, instance, &mut rules);
            self.wanted.extend(differences(instance.rules(), rules));
            self.wanted.extend(fields::typed(ui, "Title", instance.name()).map(Edit::Title));
            let can_become_covering = instance.data().coverage.is_none() && has_movable_places(instance);
            if can_become_covering && ui.button("Make it a covering instance").clicked() {
                let farthest =
                    instance.present_customers().map(|node| instance.distance(DEPOT, node)).fold(3.0, f64::max);
                self.wanted.push(Edit::Radius((farthest / 3.0).round()));
            }
        });
    }
}

/// An edit for each rule that is no longer as `before`.
fn differences(before: &Rules, after: Rules) -> Vec<Edit> {
    let stated = |Rules { rounding, objective, vehicles, capacity, max_length, max_stops, open, speed }| {
        [
            Edit::Rounding(rounding),
            Edit::Objective(objective),
            Edit::Vehicles(vehicles),
            Edit::Capacity(capacity),
            Edit::MaxLength(max_length),
            Edit::MaxStops(max_stops),
            Edit::OpenRoutes(open),
            Edit::Speed(speed),
        ]
    };
    stated(after).into_iter().filter(|rule| !stated(*before).contains(rule)).collect()
}

fn radius_control(ui: &mut Ui, instance: &Instance, radius: &mut f64) {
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

fn rule_controls(ui: &mut Ui, instance: &Instance, rules: &mut Rules) {
    let customers = || instance.present_customers().map(|node| (node, instance.site(node)));
    let load: f64 = customers().map(|(_, site)| site.delivery.max(site.pickup)).sum();
    let longest = customers()
        .map(|(node, site)| rules.travel_time(2.0 * instance.distance(DEPOT, node)) + site.service)
        .fold(1.0, f64::max);

    ui.checkbox(&mut rules.open, "Open routes").on_hover_text("Vehicles don't return to the depot.");
    widgets::choice(ui, "Objective", &mut rules.objective, Objective::VARIANTS, |objective| {
        objective.name().to_owned()
    });
    widgets::choice(ui, "Rounding", &mut rules.rounding, Rounding::VARIANTS, |rounding| rounding.name().to_owned());
    widgets::limit(ui, "Vehicles", &mut rules.vehicles, 1, instance.fewest_vehicles() + 2);
    widgets::limit(ui, "Capacity", &mut rules.capacity, 1e-6, load.max(1.0).ceil());
    widgets::limit(ui, "Route length", &mut rules.max_length, 1e-6, (1.5 * longest).ceil());
    widgets::limit(ui, "Route stops", &mut rules.max_stops, 1, instance.customer_count());
    if [Feature::TimeWindows, Feature::ServiceTimes, Feature::LengthLimit].iter().any(|&feature| instance.has(feature))
    {
        let mut speed = rules.speed.unwrap_or(USUAL_SPEED);
        let name = if instance.data().metric == Metric::GreatCircle { "Speed, km/h" } else { "Speed, an hour" };
        widgets::amount(ui, name, &mut speed, 0.01)
            .on_hover_text("Times are minutes, so at 60 travel time equals distance.");
        rules.speed = Some(speed).filter(|&speed| speed != USUAL_SPEED);
    }
}
