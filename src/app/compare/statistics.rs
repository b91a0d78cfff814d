//! Many runs of each pane's solver: box plots, median convergence, a table and a verdict.

use eframe::egui::{self, Ui};

use super::{Pane, colour};
use crate::app::desk::Desk;
use crate::app::menu;
use crate::app::study::Runs;
use crate::app::task::message;
use crate::app::widgets::{self, Canvas, Surface, Table};
use crate::formats::write_atomically;
use crate::model::{Objective, counted};
use crate::runner::Plan;
use crate::scene::studies::{BoxPlot, Group, add_band};
use crate::scene::{Chart, Palette, Pos};
use crate::study::{
    Attained, Band, Batch, Clock, Comparison, Findings, Format, Section, Series, Summary, median_convergence,
};

pub struct Statistics {
    pub runs: Runs,
    /// The pane and name of each plan.
    entries: Vec<(usize, String)>,
    /// Worked out again whenever a run finishes.
    summaries: Vec<Summary>,
    bands: Vec<Vec<Band>>,
    verdicts: Vec<String>,
    canvases: [Canvas; 2],
}

impl Statistics {
    pub fn start(entries: Vec<(usize, String, Plan)>, runs: usize, desk: &Desk) -> Self {
        let (entries, plans) = entries.into_iter().map(|(pane, name, plan)| ((pane, name), plan)).unzip();
        let runs = Runs::start(&desk.ctx, Batch { plans, runs });
        Self {
            runs,
            entries,
            summaries: Vec::new(),
            bands: Vec::new(),
            verdicts: Vec::new(),
            canvases: Default::default(),
        }
    }

    fn objective(&self) -> Objective {
        self.runs.batch.plans[0].instance.rules().objective
    }

    /// Iterations of different solvers are comparable only where they are what the runs were limited by.
    fn clock(&self) -> Clock {
        let plans = &self.runs.batch.plans;
        let alike = plans.iter().all(|plan| plan.method.source == plans[0].method.source)
            || plans[0].limits.iterations.is_some();
        if alike && plans[0].limits.time.is_none() { Clock::Iterations } else { Clock::Seconds }
    }

    pub fn poll(&mut self, desk: &mut Desk) {
        if !self.runs.poll(desk) {
            return;
        }
        let (results, plans) = (&self.runs.results, 0..self.entries.len());
        let observed: Vec<_> = plans.clone().map(|plan| results.observations(plan)).collect();
        self.summaries = observed.iter().map(|runs| Summary::of(runs, self.objective())).collect();
        self.bands = plans.clone().map(|plan| median_convergence(results.trials(plan), self.clock())).collect();
        let pairs = plans.flat_map(|b| (0..b).map(move |a| (a, b)));
        let verdict = |(a, b): (usize, usize)| {
            Some(Comparison::of(&observed[a], &observed[b], self.objective())?.verdict(&self.label(a), &self.label(b)))
        };
        self.verdicts = pairs.filter_map(verdict).collect();
    }

    /// For a sentence: "ACO (A)".
    fn label(&self, plan: usize) -> String {
        format!("{} ({})", self.runs.batch.plans[plan].method.title, super::letter(self.entries[plan].0))
    }

    fn groups(&self, palette: &Palette) -> Vec<Group<'_>> {
        let group = |(plan, ((pane, name), &summary)): (usize, (&(usize, String), &Summary))| Group {
            name: name.clone(),
            colour: colour(*pane, palette),
            trials: self.runs.results.trials(plan),
            summary,
        };
        self.entries.iter().zip(&self.summaries).enumerate().map(group).collect()
    }

    fn medians(&self, palette: &Palette) -> Chart {
        let by_iterations = self.clock() == Clock::Iterations;
        let mut chart = Chart::new(if by_iterations { "iteration" } else { "seconds" }, by_iterations);
        // The first few moments are far above the rest, and would flatten it.
        chart.ceiling = self.bands.iter().filter_map(|bands| Some(bands.get(bands.len() / 25)?.upper)).reduce(f64::max);
        for ((pane, _), bands) in self.entries.iter().zip(&self.bands).rev() {
            add_band(&mut chart, &format!("median of {}", super::letter(*pane)), colour(*pane, palette), bands);
        }
        chart
    }

    pub fn ui(&mut self, ui: &mut Ui, panes: &mut [Pane], desk: &Desk) {
        let (width, palette) = (ui.available_width(), desk.style.palette);
        let right = egui::Panel::right("verdict")
            .frame(widgets::panel_frame(ui))
            .resizable(false)
            .exact_size((0.38 * width).min(460.0));
        right.show(ui, |ui| widgets::scrolling(ui, "verdict", |ui| self.findings(ui, palette)));
        let size = egui::vec2(ui.available_width() / 2.0, ui.available_height());
        ui.spacing_mut().item_spacing.x = 0.0;
        let [boxes, medians] = ui
            .horizontal_top(|ui| ["Box plots", "Median convergence"].map(|name| Surface::sized(ui, name, size)))
            .inner;

        let groups = self.groups(palette);
        let pointed = boxes.pointer().and_then(|at| BoxPlot(&groups).run_at(boxes.size, at));
        let drawings = [
            BoxPlot(&groups).draw(boxes.size, desk.style, pointed),
            self.medians(palette).draw(medians.size, desk.style, medians.pointer()),
        ];
        if let Some((plan, trial)) = pointed.map(|(plan, index)| (plan, &groups[plan].trials[index]))
            && let Some(best) = trial.outcome.feasible()
        {
            let result = format!("{} with {}", widgets::cost(best.report.cost), counted(best.report.vehicles, "route"));
            boxes
                .response
                .clone()
                .on_hover_text_at_pointer(format!("Seed {}: {result}. Click to see them.", trial.seed));
            if let Some(pane) = panes.get_mut(self.entries[plan].0).filter(|_| boxes.response.clicked()) {
                pane.show_exhibit(
                    format!("{}, seed {}", self.runs.batch.plans[plan].method.title, trial.seed),
                    &best.solution,
                    pane.resting,
                );
            }
        }
        for ((canvas, surface), drawing) in self.canvases.iter_mut().zip([&boxes, &medians]).zip(drawings) {
            canvas.paint(ui, surface, drawing);
        }
    }

    fn findings(&self, ui: &mut Ui, palette: &Palette) {
        let fleet = self.objective() == Objective::Fleet;
        let table = Table(&[("solver", 1.5), ("runs", 0.6), ("best", 1.2), ("mean", 1.3), ("worst", 1.2)]);
        let show = |vehicles: String, cost: f64| {
            if fleet { format!("{vehicles} / {cost:.0}") } else { format!("{cost:.*}", usize::from(cost < 1e5)) }
        };
        let extreme = |run: Attained| show(run.vehicles.to_string(), run.cost);
        table.body(ui, self.summaries.len(), f32::INFINITY, |ui, plan| {
            let (summary, (pane, name)) = (&self.summaries[plan], &self.entries[plan]);
            let figures = summary.spread.map(|runs| {
                [extreme(runs.best), show(format!("{:.1}", runs.mean_vehicles), runs.mean), extreme(runs.worst)]
            });
            let cells: Vec<String> =
                [name.clone(), summary.runs.to_string()].into_iter().chain(figures.into_iter().flatten()).collect();
            table.row(ui, Some(colour(*pane, palette)), &cells, false);
        });
        self.verdicts.iter().for_each(|verdict| widgets::callout(ui, palette.accent, verdict));
        for (plan, summary) in self.summaries.iter().enumerate().filter(|(_, summary)| summary.infeasible > 0) {
            widgets::callout(
                ui,
                palette.alarm,
                format!(
                    "{} found nothing feasible in {}, which no mean includes.",
                    self.label(plan),
                    counted(summary.infeasible, "run")
                ),
            );
        }
        widgets::hint(
            ui,
            if fleet {
                "Vehicles / distance. Click a dot to see that run's routes."
            } else {
                "Click a dot to see that run's routes."
            },
        );
    }

    pub fn export_menu(&self, ui: &mut Ui, desk: &mut Desk) {
        let size = Pos::new(900.0, 420.0);
        ui.separator();
        menu::picture_entries(ui, "Box plots", desk, |desk| {
            Some(BoxPlot(&self.groups(desk.style.palette)).draw(size, desk.style, None))
        });
        menu::picture_entries(ui, "Medians", desk, |desk| {
            Some(self.medians(desk.style.palette).draw(size, desk.style, None))
        });
        if ui.button("Every run as CSV…").clicked() {
            let series = self
                .runs
                .batch
                .plans
                .iter()
                .enumerate()
                .map(|(index, plan)| Series::new(plan, self.runs.results.trials(index)))
                .collect();
            let (instance, best_known) =
                (desk.instance().name().to_owned(), desk.loaded.best_known.map(|known| known.cost));
            let findings =
                Findings { sections: vec![Section { instance, objective: self.objective(), best_known, series }] };
            let text = findings.runs_table().write(Format::Csv) + "\n";
            desk.save("-runs.csv", move |path| write_atomically(path, text.as_bytes()).map_err(message));
        }
    }
}
