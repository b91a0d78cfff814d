//! The inspector while an ant is followed: the rule with this decision's numbers filled in.

use eframe::egui::{self, Align2, FontId, Rect, Ui, pos2, vec2};
use strum::VariantArray;

use super::candidates::{self, label, short};
use super::playback::Playback;
use crate::app::desk::Desk;
use crate::app::theme;
use crate::app::widgets::{self, Table};
use crate::model::{DEPOT, Node, counted};
use crate::runner::{Moment, Replay};
use crate::scene::map::Spot;
use crate::search::Exclusion;
use crate::solvers::choice::ChoiceRule;
use crate::solvers::colonies::ants::cone::{Cone, Polar};
use crate::solvers::trace::{Action, Decision, Move, UpdateKind};
use crate::solvers::{Parameters, Role, TrailView};

/// Excluded customers are listed by number up to this many for each reason.
const LISTED: usize = 14;

/// The current decision as it would be with the sliders' values `now`, if they have moved.
pub(super) fn preview(replay: &Replay, now: &Parameters) -> Option<Decision> {
    let Some(Moment::Move { step: Move { decision: Some(decision), .. }, .. }) = replay.moment() else { return None };
    let before = replay.before();
    let then = before.plan.parameters_after(before.iteration);

    let cone = now.of(Role::Theta).map(|_| Cone::new(now));
    let weighing = |values: &Parameters| {
        (ChoiceRule::new(values), values.of(Role::Theta).map(|_| Cone::new(values)), values.weight().cloned())
    };
    if weighing(&then) == weighing(now) {
        return None;
    }
    let polar = Polar::new(&before.instance);
    Some(decision.reweighed(now, |candidate| match (candidate.action, cone, decision.load_share) {
        (Action::Travel { from, to }, Some(cone), Some(c)) => cone.on_arc(&polar, from, to, c),
        _ => candidate.cone,
    }))
}

/// What the panel's buttons and rows were asked to do.
#[derive(Default)]
struct Reaction {
    jump: Option<fn(&mut Replay) -> bool>,
    pointed: Option<Node>,
}

pub(super) struct DecisionPanel<'a> {
    pub playback: &'a mut Playback,
    /// As the sliders show them.
    pub values: Parameters,
    pub hovered: Option<Spot>,
}

impl DecisionPanel<'_> {
    /// Returns the candidate that is pointed at.
    pub fn ui(self, ui: &mut Ui, desk: &Desk) -> Option<Spot> {
        let mut reaction = Reaction::default();
        ui.horizontal(|ui| {
            ui.checkbox(&mut self.playback.guess_first, "Guess first")
                .on_hover_text("Hide each choice until the next step (G)");
            if ui.button("Next ant").on_hover_text("N").clicked() {
                reaction.jump = Some(Replay::skip_episode);
            }
            if ui.button("Update").on_hover_text("Skip to the next evaporation or deposit").clicked() {
                reaction.jump = Some(Replay::skip_to_update);
            }
        });
        ui.separator();
        widgets::scrolling(ui, "decision", |ui| match (self.playback.replay(), self.playback.session.failure()) {
            (_, Some(failure)) => widgets::callout(ui, desk.style.palette.alarm, widgets::sentence(failure)),
            (Some(replay), _) => self.moment(ui, replay, &mut reaction),
            (None, _) if self.playback.can_advance() => _ = ui.weak("Recording an iteration…"),
            (None, _) => _ = ui.weak("The solver has finished."),
        });
        if let Some(jump) = reaction.jump {
            self.playback.skip(jump);
        }
        reaction.pointed.map(Spot::Node)
    }

    fn moment(&self, ui: &mut Ui, replay: &Replay, reaction: &mut Reaction) {
        let iteration = replay.before().iteration + 1;
        let (recorded, skipped) = replay.ants();
        let colony = match replay.trails().colony {
            "" => String::new(),
            name => format!(", {name}"),
        };
        match replay.moment() {
            None => {
                widgets::heading(ui, format!("Iteration {iteration}"));
                let at_work = match replay.before().phase {
                    "" => String::new(),
                    phase => format!(" (at work: {phase})"),
                };
                ui.label(format!("No ant walks in this iteration{at_work}. Step on, or run until one does."));
            }
            Some(Moment::Update(update)) => {
                let title = if update.kind == UpdateKind::Deposit { "Deposit" } else { "Evaporation" };
                widgets::heading(ui, format!("{title} in iteration {iteration}{colony}"));
                ui.label(update.rule);
                changed_trails(ui, replay.trails(), &update.after);
            }
            Some(Moment::Move { ant, step, walk, index }) => {
                widgets::heading(
                    ui,
                    format!("Ant {} of {}, iteration {iteration}{colony}", ant + 1, recorded + skipped),
                );
                if walk.outcome.is_some() {
                    let own = counted(walk.own_arcs(index).len(), "arc");
                    widgets::hint(ui, format!("A focused ant, with {own} of its own so far. It copies the rest."));
                }
                self.explain_move(ui, step, preview(replay, &self.values), reaction);
                if skipped > 0 {
                    widgets::hint(ui, format!("There was room to record only the first {}.", counted(recorded, "ant")));
                }
            }
        }
    }

    fn explain_move(&self, ui: &mut Ui, step: &Move, preview: Option<Decision>, reaction: &mut Reaction) {
        let data = self.playback.shown().instance.data();
        let palette = theme::palette_of(ui);
        let situation = match step.action {
            Action::Travel { from, .. } => format!("At {}", data.describe(from)),
            Action::Insert { customer, .. } => format!("Placing {}", data.describe(customer)),
        };
        let Some(decision) = &step.decision else {
            ui.label(format!("{situation}, with no choice to make."));
            let why = if step.action.node() == DEPOT { "Nobody else fits this route, so it" } else { "It" };
            widgets::callout(ui, palette.muted, format!("{why} {}.", outcome(step.action)));
            evaporation(ui, step);
            return exclusions(ui, &step.excluded);
        };
        let load = decision.load_share.map(|c| format!(", c = {c:.2} full")).unwrap_or_default();
        ui.label(format!("{situation}{load}: {}.", counted(decision.candidates.len(), "option")));
        let hidden = self.playback.is_guessing();
        if hidden {
            widgets::callout(ui, palette.accent, "Which will it take? Step (→) to find out.");
        } else {
            draw(ui, decision);
        }
        let shown = preview.as_ref().unwrap_or(decision);
        let spin = if hidden || preview.is_some() { None } else { decision.choice.spin };
        roulette(ui, shown, spin);
        if preview.is_some() {
            widgets::callout(
                ui,
                palette.warm,
                "Preview with the sliders as they are now. The ants use them from the next iteration.",
            );
        }
        let chosen = if hidden { None } else { Some(decision.choice.index) };
        reaction.pointed = candidates::table(ui, shown, chosen, self.hovered);
        if !hidden {
            evaporation(ui, step);
        }
        exclusions(ui, &decision.excluded);
    }
}

fn outcome(action: Action) -> String {
    match action {
        Action::Travel { to: DEPOT, .. } => "goes home".to_owned(),
        Action::Travel { to, .. } => format!("goes to {to}"),
        Action::Insert { after: DEPOT, before: DEPOT, .. } => "opens a new route".to_owned(),
        Action::Insert { after, before, .. } => format!("puts it between {after} and {before}"),
    }
}

/// The draw of q against q₀.
fn draw(ui: &mut Ui, decision: &Decision) {
    let q = decision.choice.q;
    let q0 = decision.rule.q0;
    let taken = outcome(decision.candidates[decision.choice.index].action);
    let text = match decision.choice.spin {
        None => format!("q = {q:.3} is below q₀ = {q0:.2}: exploit. It takes the heaviest option and {taken}."),
        Some(spin) if q0 == 0.0 => format!("The roulette stops at {spin:.3}, so it {taken}."),
        Some(spin) => {
            format!("q = {q:.3} is above q₀ = {q0:.2}: explore. The roulette stops at {spin:.3}, so it {taken}.")
        }
    };
    widgets::callout(ui, theme::palette_of(ui).good, text);
}

/// The options side by side, each as wide as its probability, in the order that the solver adds them up.
fn roulette(ui: &mut Ui, decision: &Decision, spin: Option<f64>) {
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), 30.0), egui::Sense::hover());
    response.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Image, true, "Roulette"));
    let painter = ui.painter();
    let palette = theme::palette_of(ui);
    let mut left = rect.left();
    for (index, (candidate, probability)) in decision.candidates.iter().zip(decision.probabilities()).enumerate() {
        let slot =
            Rect::from_x_y_ranges(left..=left + rect.width() * probability as f32, rect.top() + 8.0..=rect.bottom());
        let hit = spin.is_some() && index == decision.choice.index;
        let tint = if hit { palette.good.faded(0.6) } else { palette.accent.faded([0.22, 0.42][index % 2]) };
        painter.add(egui::Shape::gradient_rect(slot, egui::Direction::LeftToRight, [theme::colour(tint); 2]));
        let text = label(candidate);
        if slot.width() > 7.5 * text.chars().count() as f32 + 2.0 {
            painter.text(
                slot.center(),
                Align2::CENTER_CENTER,
                text,
                FontId::proportional(11.5),
                ui.visuals().text_color(),
            );
        }
        left = slot.right();
    }
    if let Some(spin) = spin {
        let x = rect.left() + rect.width() * spin as f32;
        let ink = ui.visuals().text_color();
        let needle = vec![pos2(x - 5.0, rect.top()), pos2(x + 5.0, rect.top()), pos2(x, rect.top() + 12.0)];
        painter.add(egui::Shape::convex_polygon(needle, ink, egui::Stroke::NONE));
    }
}

fn evaporation(ui: &mut Ui, step: &Move) {
    if let Some((before, after)) = step.evaporation {
        let change = if before == after {
            format!("stays at τ₀ = {}", short(after))
        } else {
            format!("goes from {} to {}", short(before), short(after))
        };
        widgets::hint(ui, format!("Passing evaporates this arc: its τ {change}."));
    }
}

fn exclusions(ui: &mut Ui, excluded: &[(Node, Exclusion)]) {
    for reason in Exclusion::VARIANTS.iter().copied().rev() {
        let nodes: Vec<String> =
            excluded.iter().filter(|(_, why)| *why == reason).map(|(node, _)| node.to_string()).collect();
        if !nodes.is_empty() {
            let more = if nodes.len() > LISTED { ", …" } else { "" };
            let list = nodes[..nodes.len().min(LISTED)].join(", ");
            let line = widgets::hint(ui, format!("Out, {} ({}): {list}{more}", reason.reason(), nodes.len()));
            line.on_hover_text(nodes[..nodes.len().min(300)].join(", "));
        }
    }
}

/// The arcs that an update changes most.
fn changed_trails(ui: &mut Ui, before: &TrailView, after: &TrailView) {
    let mut changes: Vec<_> = after.trails.iter().map(|trail| (trail, before.tau(trail.from, trail.to))).collect();
    changes.retain(|(trail, old)| trail.tau != *old);
    widgets::hint(ui, format!("{} changed; the largest changes first.", counted(changes.len(), "arc")));
    changes.sort_by(|a, b| (b.0.tau - b.1).abs().total_cmp(&(a.0.tau - a.1).abs()));
    let table = Table(&[("arc", 1.0), ("τ before", 1.0), ("τ after", 1.0)]);
    table.body(ui, changes.len(), 12.0 * Table::ROW_HEIGHT, |ui, index| {
        let (trail, old) = changes[index];
        table.row(ui, None, &[format!("{} → {}", trail.from, trail.to), short(old), short(trail.tau)], false);
    });
}
