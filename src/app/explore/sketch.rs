//! Routes drawn by hand, or opened from a solution file.

use std::sync::Arc;

use eframe::egui::{self, Key, RichText, Ui};

use crate::app::desk::Desk;
use crate::app::{keys, theme, widgets};
use crate::model::{DEPOT, Instance, Node, Report, Solution, Violation};
use crate::scene::Petals;

/// Most violations listed.
const LISTED: usize = 4;

#[derive(Clone, Default, PartialEq)]
struct Strokes {
    solution: Solution,
    /// Whether clicks extend the last route.
    drawing: bool,
}

#[derive(Default)]
pub struct Sketch {
    /// The file that it came from.
    source: Option<String>,
    strokes: Strokes,
    undone_to: Vec<Strokes>,
    saved: Solution,
    /// The routes as drawn, and the instance that they were checked against.
    checked: Option<(Arc<Instance>, Petals)>,
}

impl Sketch {
    /// Goes on drawing routes that are in no file.
    pub fn resumed(solution: Solution) -> Self {
        Self { strokes: Strokes { solution, drawing: false }, ..Self::default() }
    }

    pub fn opened(name: String, solution: Solution) -> Self {
        Self {
            source: Some(name),
            saved: solution.clone(),
            strokes: Strokes { solution, drawing: false },
            ..Self::default()
        }
    }

    pub fn refresh(&mut self, instance: &Arc<Instance>) {
        if self.checked.as_ref().is_none_or(|(checked, _)| !Arc::ptr_eq(checked, instance)) {
            self.checked = Some((instance.clone(), Petals::new(instance, &self.strokes.solution)));
        }
    }

    pub fn petals(&self) -> Option<&Petals> {
        self.checked.as_ref().map(|(_, petals)| petals)
    }

    /// The end of the route being drawn. An edit may have taken its last customers away.
    pub fn pen(&self) -> Option<Node> {
        let (instance, _) = self.checked.as_ref().filter(|_| self.strokes.drawing)?;
        self.strokes.solution.routes.last()?.iter().copied().rfind(|&node| instance.is_present(node))
    }

    /// An empty map would be all faults.
    pub fn shows_faults(&self) -> bool {
        !self.strokes.solution.routes.is_empty()
    }

    pub fn unsaved(&self) -> Option<Solution> {
        let solution = &self.strokes.solution;
        (!solution.routes.is_empty() && *solution != self.saved).then(|| solution.clone())
    }

    pub fn mark_saved(&mut self, solution: &Solution) {
        if *solution == self.strokes.solution {
            self.saved = solution.clone();
        }
    }

    /// The depot ends the route being drawn. A customer joins it, leaving any route that it was on.
    pub fn click(&mut self, node: Node) {
        self.change(|strokes| {
            let routes = &mut strokes.solution.routes;
            if node != DEPOT {
                if !strokes.drawing {
                    routes.push(Vec::new());
                }
                for route in routes.iter_mut() {
                    route.retain(|&other| other != node);
                }
                if let Some(route) = routes.last_mut() {
                    route.push(node);
                }
                routes.retain(|route| !route.is_empty());
            }
            strokes.drawing = node != DEPOT;
        });
    }

    fn change(&mut self, change: impl FnOnce(&mut Strokes)) {
        let before = self.strokes.clone();
        change(&mut self.strokes);
        if self.strokes != before {
            self.undone_to.push(before);
            self.recheck();
        }
    }

    fn undo(&mut self) {
        if let Some(earlier) = self.undone_to.pop() {
            self.strokes = earlier;
            self.recheck();
        }
    }

    fn recheck(&mut self) {
        if let Some((instance, _)) = self.checked.take() {
            self.refresh(&instance);
        }
    }

    pub fn keys(&mut self, ctx: &egui::Context) {
        if keys::commanded(ctx, Key::Z) {
            self.undo();
        }
    }

    /// Its cost beside the solver's, and what is wrong with it.
    pub fn summary(&mut self, ui: &mut Ui, solver: Option<(&str, &Report)>, desk: &mut Desk) {
        let Some((instance, Petals { report, .. })) = self.checked.clone() else { return };
        let palette = desk.style.palette;
        widgets::heading(ui, self.source.as_ref().map_or("Your routes".to_owned(), |name| format!("Routes of {name}")));
        ui.label(
            RichText::new(widgets::cost(report.cost))
                .font(theme::bold(25.0))
                .color(widgets::verdict_colour(ui, &report)),
        );
        if let Some((title, theirs)) = solver.filter(|(_, theirs)| theirs.is_feasible()) {
            widgets::fact(ui, &format!("{title} has"), widgets::cost(theirs.cost));
            if report.is_feasible() {
                let mine = report.score(&instance);
                let theirs = theirs.score(&instance);
                let verdict = if mine.beats(&theirs) {
                    "beat"
                } else if theirs.beats(&mine) {
                    "are behind"
                } else {
                    "equal"
                };
                widgets::callout(ui, palette.good, format!("Feasible, and they {verdict} the solver's."));
            }
        }
        let (missing, faults): (Vec<_>, Vec<_>) =
            report.violations.iter().partition(|fault| matches!(fault, Violation::Missing { .. }));
        if !missing.is_empty() {
            widgets::fact(ui, "Customers left", missing.len().to_string());
        }
        for fault in faults.iter().take(LISTED) {
            widgets::callout(ui, palette.alarm, widgets::sentence(&fault.to_string()));
        }
        if faults.len() > LISTED {
            widgets::hint(ui, format!("And {} more.", faults.len() - LISTED));
        }
        widgets::hint(ui, "Click customers in the order of their visits, then the depot to end the route.");
        ui.horizontal(|ui| {
            if ui.add_enabled(!self.undone_to.is_empty(), egui::Button::new("Undo")).clicked() {
                self.undo();
            }
            if ui.add_enabled(self.shows_faults(), egui::Button::new("Clear")).clicked() {
                self.change(|strokes| *strokes = Strokes::default());
            }
            if ui.add_enabled(self.shows_faults(), egui::Button::new("Save…")).clicked() {
                super::save_routes(self.strokes.solution.clone(), desk);
            }
        });
    }
}
