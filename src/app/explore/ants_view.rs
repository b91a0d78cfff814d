//! Which routes the map has in colour: this iteration's best ant, the best so far, or ants that
//! answer "what if?" while a value is being changed.

use std::sync::Arc;

use eframe::egui::{self, RichText, Ui};

use super::{Explore, Mode};
use crate::app::desk::Desk;
use crate::app::{theme, widgets};
use crate::model::{Instance, Solution, counted};
use crate::runner::Snapshot;
use crate::scene::Petals;
use crate::solvers::{self, Costs, Tips};

/// Ants ready for the map.
pub struct Ants {
    pub best: Petals,
    pub others: Vec<Solution>,
    pub mean: f64,
    /// How many different sets of arcs they walked.
    pub variety: usize,
}

impl Ants {
    /// The one at index `best` is drawn in colour, and its routes take theirs from `colours`.
    pub fn new(instance: &Instance, ants: &[Solution], best: usize, colours: Option<&Petals>) -> Option<Self> {
        let mut others = ants.to_vec();
        let best = (best < ants.len()).then(|| others.swap_remove(best))?;
        Some(Self {
            best: Petals::after(colours, instance, &best),
            others,
            mean: Costs::of(ants.iter().map(|ant| ant.score(instance).cost)).mean,
            variety: variety(instance, ants),
        })
    }

    pub fn count(&self) -> usize {
        self.others.len() + 1
    }

    /// "40 ants, all different".
    pub fn in_words(&self) -> String {
        let agreement = match self.variety {
            _ if self.count() == 1 => String::new(),
            1 => ", all alike".to_owned(),
            variety if variety == self.count() => ", all different".to_owned(),
            variety => format!(" on {variety} different solutions"),
        };
        format!("{}{agreement}", counted(self.count(), "ant"))
    }
}

fn variety(instance: &Instance, ants: &[Solution]) -> usize {
    let either_way =
        |(from, to): (usize, usize)| if instance.is_symmetric() && to < from { (to, from) } else { (from, to) };
    let mut arc_sets = Vec::new();
    for ant in ants {
        let mut arcs: Vec<_> = ant.arcs().map(either_way).collect();
        arcs.sort_unstable();
        arc_sets.push(arcs);
    }
    arc_sets.sort_unstable();
    arc_sets.dedup();
    arc_sets.len()
}

#[derive(Default)]
pub struct AntsView {
    /// Whether the user wants the best so far. Until they say, it depends on the solver.
    pub wants_best: Option<bool>,
    /// The latest iteration's ants, and the snapshot that they were taken from.
    latest: Option<(Arc<Snapshot>, Ants)>,
}

impl Explore {
    pub(super) fn wants_best(&self) -> bool {
        !self.method().has_ants() || self.ants_view.wants_best.unwrap_or(self.method().ants != solvers::Ants::Plain)
    }

    pub(super) fn toggle_best(&mut self) {
        self.ants_view.wants_best = Some(!self.wants_best());
        self.what_if.dismiss();
    }

    pub(super) fn refresh_ants(&mut self) {
        let run = self.playback.shown();
        if self.wants_best() {
            self.ants_view.latest = None;
        } else if self.ants_view.latest.as_ref().is_none_or(|(source, _)| !Arc::ptr_eq(source, run)) {
            let ants = Ants::new(self.instance(), &run.ants, 0, self.incumbent_petals());
            self.ants_view.latest = ants.map(|ants| (run.clone(), ants));
        }
    }

    /// The ants on the map, unless it shows the best so far.
    pub(super) fn shown_ants(&self) -> Option<&Ants> {
        if self.mode != Mode::Watch || self.playback.replay().is_some() {
            return None;
        }
        let latest = self.ants_view.latest.as_ref().map(|(_, ants)| ants);
        self.what_if.answer().map(|answer| &answer.ants).or(latest)
    }

    /// What the cone did to the ants of the answer, or else to the latest iteration's.
    pub(super) fn tips(&self) -> Option<&Tips> {
        self.what_if.answer().map_or(self.playback.shown().tips.as_ref(), |answer| answer.tips.as_ref())
    }

    /// The routes in colour on the map, which the table of routes and the plots are about too.
    pub(super) fn map_petals(&self) -> Option<&Petals> {
        self.shown_ants().map(|ants| &ants.best).or(self.shown_petals())
    }

    /// The switch between the ants and the best so far.
    pub(super) fn ants_switch(&mut self, ui: &mut Ui) {
        let wants_best = self.wants_best();
        ui.spacing_mut().item_spacing.x = 2.0;
        let choices = [
            (true, "Best so far", "The shortest solution that any ant has found (B)"),
            (false, "This iteration", "The iteration's best ant in colour, and a few others in grey (B)"),
        ];
        for (best, title, help) in choices {
            if ui.selectable_label(wants_best == best, title).on_hover_text(help).clicked() {
                self.ants_view.wants_best = Some(best);
                self.what_if.dismiss();
            }
        }
    }

    /// One line that says what the map shows.
    pub(super) fn headline(&self, ui: &mut Ui, desk: &Desk) {
        let iteration = self.playback.shown().iteration;
        let (title, details) = match (self.shown_ants(), self.what_if.answer()) {
            (Some(_), Some(answer)) => {
                (RichText::new(&answer.title).color(theme::colour(desk.style.palette.accent)), answer.details())
            }
            (Some(ants), None) => {
                let mean = self.playback.shown().mean_cost().unwrap_or(ants.mean);
                let figures = format!("best ant {}, mean {}", rounded(ants.best.report.cost), rounded(mean));
                (RichText::new(format!("Iteration {iteration}")), figures)
            }
            (None, _) if self.mode != Mode::Watch || self.playback.replay().is_some() => return,
            (None, _) => match self.incumbent_petals() {
                Some(_) if desk.presenting => return,
                Some(best) => (RichText::new("Best so far"), widgets::cost(best.report.cost)),
                None if self.session().is_watching() => {
                    (RichText::new("No routes yet"), "from your program".to_owned())
                }
                None if self.playback.is_running() => return,
                None => (RichText::new("Ready"), "Press Run, or Space, to start".to_owned()),
            },
        };
        ui.add(egui::Label::new(title.font(theme::bold(14.0))).truncate());
        ui.add(egui::Label::new(details).truncate());
    }
}

/// A cost with no more digits than the eye can follow while it changes.
pub fn rounded(cost: f64) -> String {
    if cost < 100.0 { widgets::cost(cost) } else { format!("{cost:.0}") }
}
