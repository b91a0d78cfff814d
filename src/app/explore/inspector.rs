//! The right panel: the result, its routes, and whatever is pointed at.

use eframe::egui::{self, RichText, Ui};

use super::decision::DecisionPanel;
use super::{Explore, Mode, details};
use crate::app::desk::Desk;
use crate::app::theme;
use crate::app::widgets::{self, Table, fact};
use crate::model::{Feature, counted, figure};
use crate::runner::Ending;
use crate::scene::map::Spot;
use crate::session::Reopening;
use crate::solvers::{Parameters, Role};

/// The height kept for the details of what is pointed at, so that the table doesn't jump.
const DETAILS: f32 = 190.0;
/// And for the fields of what is selected.
const FIELDS: f32 = 280.0;

impl Explore {
    pub(super) fn inspector(&mut self, ui: &mut Ui, desk: &mut Desk) {
        if self.marks(ui, desk) {
            return;
        }
        if self.mode == Mode::Watch && self.playback.speed().follows_an_ant() {
            let values = self.values();
            let panel = DecisionPanel { playback: &mut self.playback, values, hovered: self.hovered };
            self.pointed = panel.ui(ui, desk).or(self.pointed);
            return;
        }
        let editable = self.selected.filter(|spot| self.is_editable() && !matches!(spot, Spot::Route(_)));
        let height = (if editable.is_some() { FIELDS } else { DETAILS }).min(0.42 * ui.available_height());
        let details = egui::Panel::bottom("details").frame(egui::Frame::NONE).exact_size(height);
        details.show(ui, |ui| {
            ui.add_space(6.0);
            widgets::scrolling(ui, "details", |ui| match editable {
                Some(spot) => self.fields(ui, spot),
                None => self.details(ui, desk),
            });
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
            ui.weak(if run.obstacle.is_some() { "no solution" } else { "no solution yet" });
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
            // The map says why.
            (None, Some(Ending::Blocked)) => {}
            (None, Some(_)) if self.session().is_watching() => {
                widgets::callout(ui, palette.muted, "Your program has ended.")
            }
            (None, Some(_)) => widgets::callout(ui, palette.muted, "The solver has finished."),
            // A solver that paces itself also starts afresh by itself.
            (None, None) if run.has_stagnated() && !self.method().paces_itself => {
                widgets::callout(ui, palette.warm, stagnation_advice(self.session().parameters()));
            }
            (None, None) => {}
        }
        self.replay_note(ui, desk);
        match &run.compromises {
            Some(faults) if self.session().is_watching() => widgets::callout(ui, palette.alarm, faults),
            Some(compromises) => _ = widgets::hint(ui, compromises),
            None => {}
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

    fn fields(&mut self, ui: &mut Ui, spot: Spot) {
        let mut editor = std::mem::take(&mut self.editor);
        let instance = self.instance();
        let petals = self.map_petals();
        editor.fields(ui, instance, spot, |ui| match spot {
            Spot::Node(node) => details::visit(ui, instance, petals, node),
            Spot::Target(index) => details::cover(ui, instance, petals, index),
            Spot::Route(_) => {}
        });
        self.editor = editor;
    }

    fn details(&self, ui: &mut Ui, desk: &Desk) {
        ui.spacing_mut().item_spacing.y = 0.0;
        let instance = self.instance();
        let petals = self.map_petals();
        let log =
            desk.feed.as_ref().filter(|_| self.session().is_watching()).map(|feed| feed.log()).unwrap_or_default();
        match self.focus() {
            None if !log.is_empty() => details::log(ui, &log),
            Some(Spot::Node(node)) if instance.is_present(node) => details::site(ui, instance, petals, node),
            Some(Spot::Target(index)) if index < instance.data().targets().len() => {
                details::target(ui, instance, petals, index)
            }
            Some(Spot::Route(index)) => match petals {
                Some(petals) if index < petals.numbers.len() => details::route(ui, instance, petals, index),
                _ => details::about(ui, instance, desk),
            },
            _ => details::about(ui, instance, desk),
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
