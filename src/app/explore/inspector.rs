//! The right panel: the result, its routes, and whatever is pointed at.

use eframe::egui::{self, RichText, Ui};

use super::decision::DecisionPanel;
use super::{Explore, Mode};
use crate::app::desk::Desk;
use crate::app::theme;
use crate::app::widgets::{self, Table, fact};
use crate::model::{DEPOT, Feature, Instance, Node, TimeWindow, counted, figure};
use crate::runner::Ending;
use crate::scene::Petals;
use crate::scene::map::Spot;
use crate::session::Reopening;
use crate::solvers::{Parameters, Role};

/// The height kept for the details of what is pointed at, so that the table doesn't jump.
const DETAILS: f32 = 190.0;

impl Explore {
    pub(super) fn inspector(&mut self, ui: &mut Ui, desk: &mut Desk) {
        match (self.mode, &mut self.editor) {
            (Mode::Edit, Some(editor)) => return widgets::scrolling(ui, "editor", |ui| editor.inspector(ui, desk)),
            (Mode::Watch, _) if self.playback.speed().follows_an_ant() => {
                let values = self.values();
                let panel = DecisionPanel { playback: &mut self.playback, values, hovered: self.hovered };
                self.pointed = panel.ui(ui, desk).or(self.pointed);
                return;
            }
            _ => {}
        }
        let height = DETAILS.min(0.35 * ui.available_height());
        let details = egui::Panel::bottom("details").frame(egui::Frame::NONE).exact_size(height);
        details.show(ui, |ui| {
            ui.add_space(6.0);
            widgets::scrolling(ui, "details", |ui| self.details(ui, desk));
        });
        if self.mode == Mode::Draw {
            let colony = self.playback.incumbent().map(|best| (self.method().title, &best.report));
            self.sketch.summary(ui, colony, desk);
        } else {
            self.result(ui, desk);
        }
        self.route_table(ui, desk);
    }

    fn result(&self, ui: &mut Ui, desk: &Desk) {
        let run = self.playback.shown();
        let palette = desk.style.palette;
        let best = self.playback.incumbent();
        let (text, ink) = match best {
            Some(best) => (widgets::cost(best.report.cost), widgets::verdict_colour(ui, &best.report)),
            None => ("–".to_owned(), ui.visuals().weak_text_color()),
        };
        ui.horizontal(|ui| {
            ui.label(RichText::new(text).font(theme::bold(25.0)).color(ink)).on_hover_text("Total distance");
            ui.weak("best so far");
        });
        if let Some(best) = best {
            let standing = widgets::standing(self.instance(), &best.report, desk.loaded.best_known.as_ref());
            if best.report.is_feasible() {
                ui.label(standing);
            } else {
                widgets::callout(ui, palette.alarm, widgets::sentence(&standing));
            }
        } else {
            ui.weak("no solution yet");
        }
        ui.scope(|ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            let iteration = match best.map(|best| best.iteration) {
                // An incumbent arrives before the rest of the iteration that found it.
                Some(found @ 1..) => format!("{} (best in {found})", run.iteration.max(found)),
                _ => run.iteration.to_string(),
            };
            fact(ui, "Iteration", iteration);
            fact(ui, "Solver time", format!("{:.2} s", run.elapsed.as_secs_f64()));
            if let Some(bound) = run.bound {
                fact(ui, "Lower bound", widgets::cost(bound.lower));
                fact(ui, "Tree nodes", bound.nodes.to_string());
            }
        });
        let feasible = best.is_some_and(|best| best.report.is_feasible());
        match (self.session().failure(), run.ending) {
            (Some(failure), _) => widgets::callout(ui, palette.alarm, widgets::sentence(failure)),
            (None, Some(Ending::Proved)) if feasible => widgets::callout(ui, palette.good, "✔ Proved optimal."),
            (None, Some(Ending::Proved)) => widgets::callout(ui, palette.alarm, "Proved: no feasible solution exists."),
            (None, Some(_)) => widgets::callout(ui, palette.muted, "The solver has finished."),
            // A solver that paces itself also starts afresh by itself.
            (None, None) if run.has_stagnated() && !self.method().paces_itself => {
                widgets::callout(ui, palette.warm, stagnation_advice(self.session().parameters()));
            }
            (None, None) => {}
        }
        self.replay_note(ui, desk);
        if let Some(compromises) = &run.compromises {
            widgets::hint(ui, compromises);
        }
        self.additions(ui);
    }

    /// What this run adds to its paper's method. The list can be long, so it starts folded.
    fn additions(&self, ui: &mut Ui) {
        let run = self.playback.shown();
        let additions = run.plan.parameters_after(run.iteration).additions(self.instance());
        if additions.is_empty() {
            return;
        }
        let title = format!("{} to the paper", counted(additions.len(), "addition"));
        egui::CollapsingHeader::new(RichText::new(title).size(12.5)).id_salt("additions").show(ui, |ui| {
            for (_, addition) in &additions {
                widgets::hint(ui, format!("• {}", addition.name));
            }
            widgets::hint(ui, "For the method as published, choose “paper” under Presets.");
        });
    }

    /// How the replay of a reopened run is going.
    fn replay_note(&self, ui: &mut Ui, desk: &Desk) {
        match self.session().reopening() {
            Some(Reopening::Replaying { done, of }) => {
                widgets::hint(
                    ui,
                    format!("This is the run as saved. It can go on once it is replayed: {done} of {of}."),
                );
            }
            Some(Reopening::Differs { on_screen: true }) => widgets::callout(
                ui,
                desk.style.palette.warm,
                "These are the saved routes. A replay differs, as it does when the solver has been corrected since. \
                 Running on, or rewinding, uses the replay.",
            ),
            Some(Reopening::Differs { on_screen: false }) => {
                widgets::hint(ui, "This is a replay, which differs from the run that was saved.");
            }
            None => {}
        }
    }

    fn route_table(&mut self, ui: &mut Ui, desk: &Desk) {
        let Some(petals) = self.map_petals().filter(|petals| !petals.itineraries.is_empty()) else { return };
        if let Some(ants) = self.shown_ants() {
            widgets::heading(ui, format!("Ant on the map: {}", widgets::cost(ants.best.report.cost)));
        }
        let timed = self.instance().has(Feature::TimeWindows);
        let columns = [("route", 0.9), ("stops", 0.85), ("length", 1.35), ("load", 1.25), ("wait", 1.0)];
        let loaded = self.instance().data().sites.iter().any(|site| site.delivery + site.pickup > 0.0);
        let table = Table(&columns[..if timed { 5 } else { 3 + usize::from(loaded) }]);
        let focused = self.focused_route(petals);
        let mut pointed = None;
        let mut clicked = None;
        table.body(ui, petals.itineraries.len(), ui.available_height() - Table::ROW_HEIGHT - 6.0, |ui, index| {
            let itinerary = &petals.itineraries[index];
            let cells = [
                (petals.numbers[index] + 1).to_string(),
                itinerary.visits.len().to_string(),
                format!("{:.*}", usize::from(petals.report.cost < 1e5), itinerary.distance),
                figure(itinerary.peak().1),
                format!("{:.0}", itinerary.total_wait()),
            ];
            let row = table.row(ui, Some(desk.style.palette.route(petals.hues[index])), &cells, focused == Some(index));
            if row.hovered() {
                pointed.get_or_insert(Spot::Route(index));
            }
            if row.clicked() {
                clicked.get_or_insert(Spot::Route(index));
            }
        });
        self.pointed = pointed.or(self.pointed);
        if clicked.is_some() {
            self.selected = clicked.filter(|_| clicked != self.selected);
        }
    }

    fn details(&self, ui: &mut Ui, desk: &Desk) {
        ui.spacing_mut().item_spacing.y = 0.0;
        let instance = self.instance();
        let petals = self.map_petals();
        match self.focus() {
            Some(Spot::Node(node)) if node < instance.node_count() => site(ui, instance, petals, node),
            Some(Spot::Target(index)) if index < instance.data().targets().len() => target(ui, instance, petals, index),
            Some(Spot::Route(index)) => match petals {
                Some(petals) if index < petals.numbers.len() => route(ui, instance, petals, index),
                _ => about(ui, desk),
            },
            _ => about(ui, desk),
        }
    }
}

/// It names only sliders that the solver has, and that can go lower.
fn stagnation_advice(values: &Parameters) -> String {
    let finding = "The colony has stagnated: its ants keep to the same arcs, and find nothing better.";
    let can_fall = |role| values.of(role).is_some_and(|value| value > 0.0);
    let sliders = match (can_fall(Role::Alpha), can_fall(Role::Q0)) {
        (true, true) => "α or q₀",
        (true, false) => "α",
        (false, true) => "q₀",
        (false, false) => return finding.to_owned(),
    };
    format!("{finding} A lower {sliders} would make them search again.")
}

fn about(ui: &mut Ui, desk: &Desk) {
    let instance = desk.instance();
    let rules = desk.instance().rules();
    widgets::heading(
        ui,
        counted(instance.customer_count(), if instance.has(Feature::Coverage) { "stop" } else { "customer" }),
    );
    ui.add_space(3.0);
    fact(ui, "Minimise", if instance.has(Feature::FleetObjective) { "vehicles, then distance" } else { "distance" });
    fact(ui, "Rounding", rules.rounding.name());
    let limits = [
        ("Capacity", rules.capacity),
        ("Vehicles", rules.vehicles.map(|count| count as f64)),
        ("Route length", rules.max_length),
        ("Route stops", rules.max_stops.map(|count| count as f64)),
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

fn site(ui: &mut Ui, instance: &Instance, petals: Option<&Petals>, node: Node) {
    let site = instance.site(node);
    widgets::heading(ui, widgets::capitalised(&instance.data().describe(node)));
    ui.add_space(3.0);
    if node != DEPOT && instance.has(Feature::Capacity) {
        fact(ui, if instance.has(Feature::Pickups) { "Delivery" } else { "Demand" }, figure(site.delivery));
    }
    if node != DEPOT && instance.has(Feature::Pickups) {
        fact(ui, "Pickup", figure(site.pickup));
    }
    if site.window != TimeWindow::ALWAYS {
        fact(ui, "Window", format!("{} to {}", figure(site.window.open), figure(site.window.close)));
    }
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
        fact(ui, "Arrival", figure(visit.arrival));
        fact(ui, "Service", format!("{} to {}", figure(visit.start), figure(visit.departure)));
        if visit.wait() > 0.0 {
            ui.add_space(4.0);
            let why = format!("The vehicle waits {}: it arrives before the window opens.", figure(visit.wait()));
            widgets::callout(ui, theme::palette_of(ui).warm, why);
        }
    } else if instance.has(Feature::Capacity) {
        fact(ui, "Load on leaving", figure(visit.load));
    }
}

fn target(ui: &mut Ui, instance: &Instance, petals: Option<&Petals>, index: usize) {
    let target = &instance.data().targets()[index];
    widgets::heading(ui, if target.name.is_empty() { format!("Target {}", index + 1) } else { target.name.clone() });
    ui.add_space(3.0);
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

fn route(ui: &mut Ui, instance: &Instance, petals: &Petals, index: usize) {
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
        fact(ui, "Waiting", figure(itinerary.total_wait()));
        fact(ui, "Done at", figure(itinerary.end));
    }
    let stops: Vec<String> = itinerary.visits.iter().take(200).map(|visit| visit.node.to_string()).collect();
    ui.add_space(3.0);
    widgets::hint(ui, stops.join(" → ") + if itinerary.visits.len() > stops.len() { " → …" } else { "" });
}
