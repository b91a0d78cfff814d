//! The ranges of a sweep, as the user sets them up.

use eframe::egui::Ui;

use crate::app::widgets;
use crate::runner::Plan;
use crate::solvers::{Domain, Parameter, Role};
use crate::study::{Axis, Sweep};

#[derive(Clone, Copy)]
struct Range {
    parameter: &'static Parameter,
    ends: (f64, f64),
    steps: usize,
}

impl Range {
    fn new(parameter: &'static Parameter) -> Self {
        let (low, high) = parameter.tuned.unwrap_or(parameter.bounds());
        if parameter.role == Role::Beta {
            // The tuner has no use for ants that ignore distance, but a class learns most from them.
            return Self { parameter, ends: (0.0, high.ceil()), steps: high.ceil() as usize + 1 };
        }
        Self { parameter, ends: (low, high), steps: 8 }
    }

    fn axis(self) -> Axis {
        Axis::between(self.parameter, (self.ends.0.min(self.ends.1), self.ends.0.max(self.ends.1)), self.steps)
    }
}

#[derive(Default)]
pub struct Ranges {
    across: Option<Range>,
    upward: Option<Range>,
}

impl Ranges {
    /// Drops the ranges that the plan's solver lacks, and starts on β or else its first parameter.
    pub fn adapt(&mut self, plan: &Plan) {
        let declared = plan.method.parameters;
        let first = plan.parameters.with_role(Role::Beta).or(declared.first());
        self.across = self.across.filter(|range| declared.contains(range.parameter)).or(first.map(Range::new));
        let taken = self.across.map(|range| range.parameter);
        self.upward = self.upward.filter(|range| declared.contains(range.parameter) && Some(range.parameter) != taken);
    }

    /// `None` for a solver with no parameters.
    pub fn sweep(&self, plan: &Plan, runs: usize) -> Option<Sweep> {
        Some(Sweep { plan: plan.clone(), columns: self.across?.axis(), rows: self.upward.map(Range::axis), runs })
    }

    pub fn ui(&mut self, ui: &mut Ui, plan: &Plan) {
        let is_number = |parameter: &&Parameter| parameter.domain != Domain::Formula;
        let mut options: Vec<_> = plan.method.parameters.iter().filter(is_number).map(Some).collect();
        range_controls(ui, "Across", &mut self.across, &options);
        ui.separator();
        options.retain(|&option| option != self.across.map(|range| range.parameter));
        options.insert(0, None);
        range_controls(ui, "Upward", &mut self.upward, &options);
    }
}

fn range_controls(ui: &mut Ui, name: &str, range: &mut Option<Range>, options: &[Option<&'static Parameter>]) {
    let mut chosen = range.map(|range| range.parameter);
    if widgets::choice(ui, name, &mut chosen, options, |option| {
        option.map_or("nothing", |parameter| parameter.symbol).to_owned()
    }) {
        *range = chosen.map(Range::new);
    }
    let Some(Range { parameter, ends, steps }) = range else { return };
    let (min, max) = parameter.bounds();
    ui.horizontal(|ui| {
        for (word, end) in [("from", &mut ends.0), ("to", &mut ends.1)] {
            ui.weak(word);
            ui.add(widgets::number_box(end).range(min..=max).speed((max - min) / 300.0).max_decimals(4))
                .accessible_name(format!("{name} {word}"));
        }
    });
    widgets::field(ui, "Steps", |ui| {
        ui.add(widgets::number_box(steps).range(2..=25).speed(0.1)).accessible_name(format!("{name} steps"))
    });
}
