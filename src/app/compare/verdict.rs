//! The comparison in one sentence, short enough to read from the back of a room.

use std::cmp::Ordering;

use eframe::egui::{self, RichText, Ui};

use super::statistics::Entry;
use super::{Compare, Side, colour, letter};
use crate::app::desk::Desk;
use crate::app::study::LEAST_RUNS_TO_TELL;
use crate::app::theme;
use crate::model::{Objective, counted};
use crate::scene::map::Layer;
use crate::solvers::Pair;
use crate::study::{Clock, Comparison, Measure, ShapeComparison};

/// Two single runs look alike if their distances are within this many percent, and their turns within this share.
const ALIKE_PERCENT: f64 = 2.0;
const ALIKE_TURNS: f64 = 0.25;

impl Compare {
    /// The first side is set against the selected one, or against the second.
    fn challenger(&self, sides: &[Side]) -> usize {
        sides.iter().position(|side| side.pane == self.selected).unwrap_or(0).max(1)
    }

    fn verdict(&self, desk: &Desk) -> String {
        let sides = self.sides();
        let second = self.challenger(&sides);
        if let Some(statistics) = self.shown_statistics() {
            let solvers: Vec<_> = statistics.entries.iter().map(Entry::solver).collect();
            let lead = match statistics.least_runs() {
                _ if statistics.is_outdated(&self.entries()) => "Outdated, from other settings".to_owned(),
                runs if statistics.runs.is_running() => format!("So far, in {}", counted(runs, "run")),
                runs => format!("In {}", counted(runs, "run")),
            };
            return match statistics.comparisons(0, second).filter(|_| statistics.least_runs() >= LEAST_RUNS_TO_TELL) {
                Some((distance, shape)) => {
                    let letters = [0, second].map(|side| letter(sides[side].pane));
                    let is_published = Pair::of(&solvers) == Some(Pair::Published);
                    format!("{lead}: {}", of_many_runs(letters, distance, shape.as_ref(), is_published))
                }
                None if sides.len() < 2 => format!("{lead}: there is no other solver to compare with."),
                None => format!("{lead}: too few to tell."),
            };
        }
        let objective = self.loaded(desk).instance.rules().objective;
        match of_one_run(&sides[0], &sides[second], objective) {
            Some(finding) => format!("{}: {finding}", self.moment()),
            None if self.running => String::new(),
            None => "Press Run, or Space, to start.".to_owned(),
        }
    }

    fn moment(&self) -> String {
        let at_work = self.panes.iter().filter(|pane| pane.is_at_work());
        let mut iterations: Vec<u64> = at_work.map(|pane| pane.session.snapshot().iteration).collect();
        if self.lockstep.clock == Clock::Iterations {
            iterations = iterations.into_iter().max().into_iter().collect();
        }
        let numbers: Vec<String> = iterations.iter().map(u64::to_string).collect();
        if numbers.is_empty() {
            "These files".to_owned()
        } else {
            format!("One run, iteration {}", numbers.join(" | "))
        }
    }

    fn verdict_text(&self, ui: &Ui, size: f32, desk: &Desk) -> RichText {
        let is_outdated = self.shown_statistics().is_some_and(|statistics| statistics.is_outdated(&self.entries()));
        let ink = if is_outdated { theme::colour(desk.style.palette.warm) } else { ui.visuals().text_color() };
        let is_narrow = desk.presenting && self.plots.is_beside_the_verdict();
        let verdict = if is_narrow { self.verdict(desk).replacen(": ", ":\n", 1) } else { self.verdict(desk) };
        RichText::new(verdict).font(theme::bold(size)).color(ink)
    }

    pub(super) fn verdict_row(&self, ui: &mut Ui, desk: &Desk) {
        ui.horizontal(|ui| {
            ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
                for (mark, name) in self.marks(desk).into_iter().rev() {
                    ui.label(RichText::new(name).size(12.0).weak());
                    ui.label(mark);
                }
                ui.with_layout(egui::Layout::left_to_right(egui::Align::Center), |ui| {
                    ui.add(egui::Label::new(self.verdict_text(ui, 13.0, desk)).truncate());
                });
            });
        });
    }

    pub(super) fn presented_verdict(&self, ui: &mut Ui, desk: &Desk) {
        ui.spacing_mut().item_spacing.y = 3.0;
        ui.add(egui::Label::new(self.verdict_text(ui, 17.0, desk)).wrap());
        ui.horizontal_wrapped(|ui| {
            for (mark, name) in self.marks(desk) {
                ui.label(mark);
                ui.label(name);
            }
            ui.add_space(8.0);
            ui.label(RichText::new(format!("On {}. {}", self.loaded(desk).instance.name(), self.caption())).weak());
        });
    }

    /// The legend that the maps share.
    fn marks(&self, desk: &Desk) -> Vec<(RichText, String)> {
        let palette = desk.style.palette;
        let mark = |sign: &str, ink| RichText::new(sign).font(theme::bold(14.0)).color(theme::colour(ink));
        let mut marks = Vec::new();
        if let Some(side) = self.flipped.and_then(|side| self.sides().into_iter().nth(side)) {
            marks.push((mark("—", colour(side.pane, palette)), format!("only in {}", letter(side.pane))));
        }
        if self.layers.has(Layer::Turns) {
            marks.push((mark("◉", palette.alarm), "turn".to_owned()));
            marks.push((mark("×", palette.ink), "crossing".to_owned()));
        }
        marks
    }
}

/// `None` until both sides have routes.
fn of_one_run(a: &Side, b: &Side, objective: Objective) -> Option<String> {
    let mut pair = [(letter(a.pane), a.routes.as_ref()?), (letter(b.pane), b.routes.as_ref()?)];
    if let Some((name, _)) = pair.iter().find(|(_, routes)| !routes.petals.report.is_feasible()) {
        return Some(format!("{name} has no feasible solution."));
    }
    let fleet = |vehicles: usize| if objective == Objective::Fleet { vehicles } else { 0 };
    pair.sort_by(|(_, a), (_, b)| {
        let (a, b) = (&a.petals.report, &b.petals.report);
        fleet(a.vehicles).cmp(&fleet(b.vehicles)).then(a.cost.total_cmp(&b.cost))
    });
    let [(leader, ahead), (_, behind)] = pair;
    let spared = fleet(behind.petals.report.vehicles) - fleet(ahead.petals.report.vehicles);
    let gain = 100.0 * (1.0 - ahead.petals.report.cost / behind.petals.report.cost.max(f64::MIN_POSITIVE));
    let turns = ahead.shape.zip(behind.shape).map(|(ahead, behind)| (ahead.turns, behind.turns));
    let turns_are_alike = turns.is_none_or(|(a, b)| a.abs_diff(b) as f64 <= (ALIKE_TURNS * a.max(b) as f64).max(1.0));

    let lead = match spared {
        0 if ahead.petals.report.cost == behind.petals.report.cost && turns_are_alike => {
            return Some("the two are level.".to_owned());
        }
        0 if gain < ALIKE_PERCENT && turns_are_alike => return Some("there is next to no difference.".to_owned()),
        0 => format!("{leader} is {gain:.1}% shorter"),
        _ => format!("{leader} needs {} fewer", counted(spared, "vehicle")),
    };
    Some(match turns {
        Some((own, other)) => format!("{lead}, with {} against {other}.", counted(own, "turn")),
        None => format!("{lead}."),
    })
}

/// The tests on distance and on turns, of the runs of `a` against those of `b`.
fn of_many_runs([a, b]: [char; 2], distance: Comparison, shape: Option<&ShapeComparison>, published: bool) -> String {
    let winner = |order: Ordering| if order.is_lt() { a } else { b };
    let turns = shape.and_then(|shape| shape.tests.iter().find(|test| test.measure == Measure::Turns));
    let clear_turns = turns.filter(|test| test.order().is_ne()).map(|test| {
        let [own, other] = if test.order().is_lt() { test.means } else { [test.means[1], test.means[0]] };
        (winner(test.order()), format!("has {own:.1} turns against {other:.1}"))
    });
    let leader = winner(distance.order());
    match (advantage(distance), clear_turns) {
        (Some(lead), Some((name, turns))) if name == leader => format!("{leader} {lead}, and {turns}."),
        (Some(lead), Some((name, turns))) => format!("{leader} {lead}, but {name} {turns}."),
        (Some(lead), None) if turns.is_some() => format!("{leader} {lead}, with no clear difference in turns."),
        (Some(lead), None) => format!("{leader} {lead}."),
        (None, Some((name, turns))) => format!("no clear difference in distance, but {name} {turns}."),
        (None, None) if published => "the paper's pair shows no clear difference. Tune shows why.".to_owned(),
        (None, None) => "no clear difference.".to_owned(),
    }
}

/// What the better side has, if one is clearly better.
fn advantage(distance: Comparison) -> Option<String> {
    let order = Some(distance.order()).filter(|order| order.is_ne())?;
    let ratio = distance.cost_ratio.map(|ratio| if order.is_lt() { ratio } else { ratio.recip() });
    let spared = if order.is_lt() { -distance.extra_vehicles } else { distance.extra_vehicles };
    Some(match ratio {
        _ if distance.infeasible[0] != distance.infeasible[1] => "does better".to_owned(),
        _ if spared > 0.0 => format!("needs {spared:.2} vehicles fewer"),
        Some(ratio) if ratio < 1.0 => format!("is {:.1}% shorter", 100.0 * (1.0 - ratio)),
        _ => "does better".to_owned(),
    })
}
