//! Sweeping one parameter or two.

use eframe::egui::{self, Ui};

use crate::app::desk::Desk;
use crate::app::study::Runs;
use crate::app::widgets::{self, Canvas, Surface};
use crate::model::counted;
use crate::runner::Plan;
use crate::scene::studies::SweepPlot;
use crate::solvers::{Method, Parameter, Parameters};
use crate::study::{Axis, Summary, Sweep};

/// One axis as the user sets it up.
#[derive(Clone, Copy)]
struct Range {
    parameter: &'static Parameter,
    ends: (f64, f64),
    steps: usize,
}

impl Range {
    fn new(parameter: &'static Parameter) -> Self {
        Self { parameter, ends: parameter.tuned.unwrap_or(parameter.bounds()), steps: 8 }
    }

    fn axis(self) -> Axis {
        Axis::between(self.parameter, (self.ends.0.min(self.ends.1), self.ends.0.max(self.ends.1)), self.steps)
    }
}

pub struct SweepPage {
    ranges: [Option<Range>; 2],
    runs_a_cell: usize,
    started: Option<(Sweep, Runs)>,
    summaries: Vec<Summary>,
    pub canvas: Canvas,
}

impl Default for SweepPage {
    fn default() -> Self {
        Self { ranges: [None; 2], runs_a_cell: 8, started: None, summaries: Vec::new(), canvas: Canvas::default() }
    }
}

impl SweepPage {
    pub fn controls(&mut self, ui: &mut Ui, plan: &Plan, desk: &mut Desk) {
        let declared = plan.method.parameters;
        self.ranges = self.ranges.map(|range| range.filter(|range| declared.contains(range.parameter)));
        let Some(first) = plan.parameters.declaration("beta").or(declared.first()) else {
            widgets::hint(ui, format!("{} has no parameters.", plan.method.title));
            return;
        };
        let across = *self.ranges[0].get_or_insert(Range::new(first));
        self.ranges[1].take_if(|range| range.parameter == across.parameter);
        let options: Vec<_> = declared.iter().map(Some).collect();
        range_controls(ui, "Across", &mut self.ranges[0], &options);
        ui.separator();
        let others: Vec<_> =
            [None].into_iter().chain(options).filter(|&option| option != Some(across.parameter)).collect();
        range_controls(ui, "Upward", &mut self.ranges[1], &others);
        ui.separator();
        widgets::number(ui, "Runs at each", &mut self.runs_a_cell, 1..=200);

        if let Some((_, runs)) = self.started.as_ref().filter(|(_, runs)| runs.is_running()) {
            runs.progress(ui);
        } else if ui
            .add(widgets::primary_button(ui, "Start the sweep").min_size(egui::vec2(ui.available_width(), 0.0)))
            .clicked()
        {
            let sweep = Sweep {
                plan: plan.clone(),
                columns: across.axis(),
                rows: self.ranges[1].map(Range::axis),
                runs: self.runs_a_cell,
            };
            let runs = Runs::start(&desk.ctx, sweep.batch());
            self.summaries = sweep.summaries(&runs.results);
            self.started = Some((sweep, runs));
        }
    }

    /// Returns the values that were clicked.
    pub fn results(&mut self, ui: &mut Ui, sliders: &Plan, desk: &mut Desk) -> Option<(&'static Method, Parameters)> {
        let Some((sweep, runs)) = &mut self.started else {
            widgets::heading(ui, "What does a parameter do?");
            ui.label("A sweep runs the solver at evenly spaced values, with the same seeds at each. One parameter gives a curve with its spread; two give a heat map.");
            return None;
        };
        if runs.poll(desk) {
            self.summaries = sweep.summaries(&runs.results);
        }
        widgets::heading(
            ui,
            format!(
                "{} on {}: {}",
                sweep.plan.method.title,
                sweep.plan.instance.name(),
                counted(runs.results.run_count(), "run")
            ),
        );
        let (surface, plot) = (Surface::fill(ui, "Sweep plot"), SweepPlot { sweep, summaries: &self.summaries });
        let pointed = surface.pointer().and_then(|at| plot.cell_at(surface.size, at));
        let loaded = (0..sweep.cell_count()).find(|&cell| sweep.parameters(cell) == sliders.parameters);
        self.canvas.paint(ui, &surface, plot.draw(surface.size, desk.style, pointed.or(loaded)));

        let (cell, values) = pointed.map(|cell| (cell, sweep.parameters(cell)))?;
        let axes = [Some(&sweep.columns), sweep.rows.as_ref()].into_iter().flatten().map(|axis| axis.parameter);
        let names: Vec<String> =
            axes.map(|axis| format!("{} = {}", axis.symbol, axis.text(values.real(axis.key)))).collect();
        let summary = self.summaries[cell];
        let mean = summary.spread.map_or("nothing feasible".to_owned(), |runs| {
            format!("mean {:.2} and {:.1} vehicles", runs.mean, runs.mean_vehicles)
        });
        let tip = format!("{}: {mean} in {}. Click to load.", names.join(", "), counted(summary.runs, "run"));
        surface.response.on_hover_text_at_pointer(tip).clicked().then_some((sweep.plan.method, values))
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
            ui.add(egui::DragValue::new(end).range(min..=max).speed((max - min) / 300.0).max_decimals(4))
                .accessible_name(format!("{name} {word}"));
        }
    });
    widgets::field(ui, "Steps", |ui| {
        ui.add(egui::DragValue::new(steps).range(2..=25).speed(0.1)).accessible_name(format!("{name} steps"))
    });
}
