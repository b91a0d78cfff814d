//! The tabs under the map.

use eframe::egui::{self, Ui};

use super::Explore;
use crate::app::desk::Desk;
use crate::app::widgets::{self, Canvas, Surface};
use crate::model::{Feature, figure};
use crate::scene::map::Spot;
use crate::scene::plots::{self, Plot};
use crate::scene::{Drawing, Pos, Schedule, pheromone_matrix};

/// Seconds that the time cursor takes to cross the day.
const DAY: f64 = 20.0;

#[derive(Default)]
pub struct Plots {
    pub plot: Plot,
    /// Whether it takes room from the map in a presentation.
    pub presented: bool,
    canvas: Canvas,
    /// The schedule's time cursor, and whether it is moving.
    pub time: Option<f64>,
    driving: bool,
}

impl Explore {
    pub(super) fn offers(&self, plot: Plot) -> bool {
        let has = |feature| self.instance().has(feature);
        match plot {
            Plot::Convergence => true,
            Plot::Schedule => has(Feature::TimeWindows) || has(Feature::ServiceTimes),
            Plot::Load => has(Feature::Capacity) || has(Feature::Pickups),
            Plot::Health | Plot::Matrix => self.method().has_ants(),
        }
    }

    fn schedule(&self) -> Option<Schedule<'_>> {
        Some(Schedule {
            instance: self.instance(),
            petals: self.shown_petals()?,
            time: self.plots.time,
            focus: self.focus(),
        })
    }

    pub(super) fn plots_panel(&mut self, ui: &mut Ui, desk: &Desk) {
        if !self.offers(self.plots.plot) {
            self.plots.plot = Plot::Convergence;
        }
        // Convergence stands still while one ant walks, and the map needs the room.
        let idle = self.playback.speed().follows_an_ant() && self.plots.plot == Plot::Convergence;
        if idle || (desk.presenting && !self.plots.presented) {
            return;
        }
        // The schedule and the matrix need height, so they remember a size of their own.
        let tall = matches!(self.plots.plot, Plot::Schedule | Plot::Matrix);
        let room = ui.available_height();
        let panel = egui::Panel::bottom(("plots", tall, desk.presenting)).resizable(true);
        let panel = panel.default_size(room * if tall { 0.38 } else { 0.25 }).size_range(34.0..=(0.7 * room).max(34.0));
        let panel = if desk.presenting {
            panel.resizable(false).exact_size(room * if tall { 0.36 } else { 0.26 })
        } else {
            panel
        };
        panel.frame(widgets::panel_frame(ui).inner_margin(egui::Margin { top: 4, ..egui::Margin::ZERO })).show(
            ui,
            |ui| {
                ui.spacing_mut().item_spacing.y = 3.0;
                if !desk.presenting || self.plots.plot == Plot::Schedule {
                    ui.horizontal(|ui| self.plot_tabs(ui));
                }
                let surface = Surface::fill(ui, &format!("{} plot", self.plots.plot.title()));
                self.use_plot(ui, &surface);
                let blank =
                    Drawing { size: surface.size, background: desk.style.palette.background, layers: Vec::new() };
                let drawing = self.plot_drawing(surface.size, surface.pointer(), desk).unwrap_or(blank);
                self.plots.canvas.paint(ui, &surface, drawing);
            },
        );
    }

    fn plot_tabs(&mut self, ui: &mut Ui) {
        ui.add_space(6.0);
        ui.spacing_mut().item_spacing.x = 2.0;
        let offered: Vec<Plot> = Plot::ALL.into_iter().filter(|&plot| self.offers(plot)).collect();
        if ui.available_width() > 102.0 * offered.len() as f32 + 150.0 {
            offered.iter().for_each(|&plot| _ = ui.selectable_value(&mut self.plots.plot, plot, plot.title()));
        } else {
            widgets::drop_down(ui, "Plot", &mut self.plots.plot, &offered, |plot| plot.title().to_owned());
        }
        ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
            ui.add_space(6.0);
            ui.spacing_mut().item_spacing.x = 6.0;
            match self.plots.plot {
                Plot::Convergence => {
                    if ui
                        .button("Pin")
                        .on_hover_text("Keep this run's curve on the plot, to compare the next run with")
                        .clicked()
                    {
                        self.pin();
                    }
                    if !self.ghosts.is_empty() && ui.button("Unpin all").clicked() {
                        self.ghosts.clear();
                    }
                }
                Plot::Schedule => {
                    let drive = ui.add(egui::Button::new("Drive").selected(self.plots.driving));
                    self.plots.driving ^=
                        drive.on_hover_text("Move the vehicles through the day, or drag on the schedule").clicked();
                    self.plots.time.into_iter().for_each(|time| _ = ui.label(format!("time {}", figure(time.round()))));
                }
                _ => {}
            }
        });
    }

    /// The schedule's cursor, by hand or by the clock.
    fn use_plot(&mut self, ui: &Ui, surface: &Surface) {
        let Some(schedule) = self.schedule().filter(|_| self.plots.plot == Plot::Schedule) else { return };
        let (dawn, dusk) = schedule.day();
        let held =
            surface.pointer().filter(|_| surface.response.is_pointer_button_down_on() || surface.response.clicked());
        let dragged_to = held.map(|at| schedule.axes(surface.size).plot_from_screen(at).0);
        let spot = surface.pointer().filter(|_| held.is_none()).and_then(|at| schedule.spot_at(surface.size, at));
        self.pointed = spot.or(self.pointed);
        if dragged_to.is_some() {
            (self.plots.time, self.plots.driving) = (dragged_to, false);
        } else if self.plots.driving {
            let passed = (dusk - dawn) * f64::from(ui.input(|input| input.stable_dt).min(0.1)) / DAY;
            self.plots.time =
                Some(self.plots.time.map(|time| time + passed).filter(|&time| time <= dusk).unwrap_or(dawn));
            ui.ctx().request_repaint();
        }
    }

    pub(super) fn plot_drawing(&self, size: Pos, pointer: Option<Pos>, desk: &Desk) -> Option<Drawing> {
        let (run, style, palette) = (self.playback.shown(), desk.style, desk.style.palette);
        match self.plots.plot {
            Plot::Convergence => {
                let best_known = desk.loaded.best_known.as_ref().map(|known| known.cost);
                Some(plots::convergence(run, best_known, &self.ghosts, palette).draw(size, style, pointer))
            }
            Plot::Schedule => Some(self.schedule()?.draw(size, style)),
            Plot::Load => {
                let petals = self.shown_petals()?;
                let focus = match self.focus() {
                    Some(Spot::Route(route)) => Some(route),
                    Some(Spot::Node(node)) => petals.route_of(node),
                    _ => None,
                };
                Some(plots::loads(self.instance(), petals, focus, palette).draw(size, style, None))
            }
            Plot::Health => {
                let charts = [
                    plots::health(run, "branching factor", |health| health.branching, palette),
                    plots::health(run, "entropy", |health| health.entropy, palette),
                    plots::spread(run, palette),
                ];
                let each = Pos::new(size.x / 3.0, size.y);
                Drawing::side_by_side((0..3_u8).zip(charts).map(|(column, chart)| {
                    let pointer = pointer.map(|at| at - Pos::new(each.x * f32::from(column), 0.0));
                    chart.draw(each, style, pointer.filter(|at| (0.0..each.x).contains(&at.x)))
                }))
            }
            Plot::Matrix => {
                let view = self
                    .playback
                    .replay()
                    .map(|replay| replay.trails())
                    .or(run.trails.get(self.colony))
                    .or(run.trails.first())?;
                Some(pheromone_matrix(view, self.instance().node_count(), size, style))
            }
        }
    }
}
