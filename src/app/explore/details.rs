//! The foot of the inspector: the facts about what is pointed at, or else about the instance.

use eframe::egui::Ui;

use crate::app::desk::Desk;
use crate::app::theme;
use crate::app::widgets::{self, fact};
use crate::model::{DEPOT, Feature, Instance, Node, TimeWindow, counted, figure};
use crate::scene::Petals;

pub fn about(ui: &mut Ui, instance: &Instance, desk: &Desk) {
    let rules = instance.rules();
    widgets::heading(
        ui,
        counted(
            instance.present_customers().count(),
            if instance.has(Feature::Coverage) { "stop" } else { "customer" },
        ),
    );
    ui.add_space(3.0);
    fact(ui, "Minimise", if instance.has(Feature::FleetObjective) { "vehicles, then distance" } else { "distance" });
    fact(ui, "Rounding", rules.rounding.name());
    let limits = [
        ("Capacity", rules.capacity),
        ("Vehicles", rules.vehicles.map(|count| count as f64)),
        ("Route length", rules.max_length),
        ("Route stops", rules.max_stops.map(|count| count as f64)),
        ("Speed, an hour", rules.speed),
        ("Best known", desk.loaded.best_known.as_ref().map(|known| known.cost)),
    ];
    for (name, limit) in limits {
        if let Some(limit) = limit {
            fact(ui, name, figure(limit));
        }
    }
    for note in &desk.loaded.notes {
        ui.add_space(4.0);
        widgets::hint(ui, widgets::sentence(note));
    }
}

/// What another program printed, and what was wrong with its lines.
pub fn log(ui: &mut Ui, entries: &[String]) {
    widgets::heading(ui, "Log, the latest first");
    for entry in entries.iter().rev() {
        ui.add_space(3.0);
        widgets::hint(ui, entry);
    }
}

pub fn site(ui: &mut Ui, instance: &Instance, petals: Option<&Petals>, node: Node) {
    let site = instance.site(node);
    widgets::heading(ui, widgets::capitalised(&instance.data().describe(node)));
    ui.add_space(3.0);
    if node != DEPOT && instance.has(Feature::Capacity) {
        fact(ui, if instance.has(Feature::Pickups) { "Delivery" } else { "Demand" }, figure(site.delivery));
    }
    if node != DEPOT && instance.has(Feature::Pickups) {
        fact(ui, "Pickup", figure(site.pickup));
    }
    let time = |time: f64| instance.data().notation.time(time);
    if site.window != TimeWindow::ALWAYS {
        fact(ui, "Window", format!("{} to {}", time(site.window.open), time(site.window.close)));
    }
    visit(ui, instance, petals, node);
}

/// What a node covers, and how the routes serve it.
pub fn visit(ui: &mut Ui, instance: &Instance, petals: Option<&Petals>, node: Node) {
    if instance.has(Feature::Coverage) {
        let covered = instance.data().targets().iter().filter(|target| target.covered_by.contains(&node));
        fact(ui, "Covers", counted(covered.count(), "target"));
    }
    let Some(petals) = petals else { return };
    let Some(visit) = petals.visit(node) else { return };
    if let Some(route) = petals.route_of(node) {
        fact(ui, "Route", (petals.numbers[route] + 1).to_string());
    }
    if instance.has(Feature::TimeWindows) {
        let notation = instance.data().notation;
        fact(ui, "Arrival", notation.time(visit.arrival));
        fact(ui, "Service", format!("{} to {}", notation.time(visit.start), notation.time(visit.departure)));
        if visit.wait() > 0.0 {
            ui.add_space(4.0);
            let why =
                format!("The vehicle waits {}: it arrives before the window opens.", notation.duration(visit.wait()));
            widgets::callout(ui, theme::palette_of(ui).warm, why);
        }
    } else if instance.has(Feature::Capacity) {
        fact(ui, "Load on leaving", figure(visit.load));
    }
}

pub fn target(ui: &mut Ui, instance: &Instance, petals: Option<&Petals>, index: usize) {
    let target = &instance.data().targets()[index];
    widgets::heading(ui, if target.name.is_empty() { format!("Target {}", index + 1) } else { target.name.clone() });
    ui.add_space(3.0);
    cover(ui, instance, petals, index);
}

pub fn cover(ui: &mut Ui, instance: &Instance, petals: Option<&Petals>, index: usize) {
    let target = &instance.data().targets()[index];
    fact(ui, "Within reach of", counted(target.covered_by.len(), "stop"));
    let mut visited = Vec::new();
    for &node in &target.covered_by {
        if node == DEPOT || petals.is_some_and(|petals| petals.route_of(node).is_some()) {
            visited.push(instance.data().describe(node).replacen("customer", "stop", 1));
        }
    }
    if visited.is_empty() {
        widgets::hint(ui, "No visited stop covers it.");
    } else {
        widgets::hint(ui, format!("Covered by {}.", visited.join(", ")));
    }
}

pub fn route(ui: &mut Ui, instance: &Instance, petals: &Petals, index: usize) {
    let itinerary = &petals.itineraries[index];
    let rules = instance.rules();
    let against = |value: f64, limit: Option<f64>| {
        limit.map_or(figure(value), |limit| format!("{} of {}", figure(value), figure(limit)))
    };
    widgets::heading(ui, format!("Route {}", petals.numbers[index] + 1));
    ui.add_space(3.0);
    fact(ui, "Heaviest load", against(itinerary.peak().1, rules.capacity));
    fact(ui, "Travel and service", against(itinerary.length, rules.max_length));
    if instance.has(Feature::TimeWindows) {
        fact(ui, "Waiting", instance.data().notation.duration(itinerary.total_wait()));
        fact(ui, "Done at", instance.data().notation.time(itinerary.end));
    }
    let stops: Vec<String> = itinerary.visits.iter().take(200).map(|visit| visit.node.to_string()).collect();
    ui.add_space(3.0);
    widgets::hint(ui, stops.join(" → ") + if itinerary.visits.len() > stops.len() { " → …" } else { "" });
}
