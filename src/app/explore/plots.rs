//! The tabs under the map.

use eframe::egui::{self, Ui};
use strum::VariantArray;

use super::Explore;
use crate::app::desk::Desk;
use crate::app::widgets::{self, PlotView, Pointer};
use crate::model::{Feature, figure};
use crate::scene::Schedule;
use crate::scene::chart::Figure;
use crate::scene::map::{self, Spot};
use crate::scene::plots::{self, Ghost, Plot, Profile, Timeline};
use crate::solvers::TrailView;
use crate::study::Clock;

/// Seconds that the time cursor takes to cross the day.
const DAY: f64 = 20.0;
/// About the pixels of a letter, the letters that a tab takes beyond its title, and the pixels of the buttons beside.
const LETTER: f32 = 7.2;
const TAB_PADDING: usize = 3;
const BUTTONS: f32 = 150.0;

pub struct Plots {
    pub plot: Plot,
    /// Whether it takes room from the map in a presentation.
    pub presented: bool,
    /// One for each of [`Plot::VARIANTS`].
    views: [PlotView; Plot::VARIANTS.len()],
    /// The schedule's time cursor, and whether it is moving.
    pub time: Option<f64>,
    driving: bool,
}

impl Default for Plots {
    fn default() -> Self {
        let views = std::array::from_fn(|index| match Plot::VARIANTS[index] {
            Plot::Convergence | Plot::Health | Plot::Bridges => PlotView::timed(Clock::Iterations),
            Plot::Schedule => PlotView::scrubbed(),
            Plot::Load | Plot::Profile | Plot::Matrix => PlotView::default(),
        });
        Self { plot: Plot::default(), presented: false, views, time: None, driving: false }
    }
}

impl Plots {
    /// The view of the chosen plot.
    pub fn view(&self) -> &PlotView {
        &self.views[self.plot as usize]
    }

    pub fn fit(&mut self) {
        for view in &mut self.views {
            view.fit();
        }
    }
}

impl Explore {
    pub(super) fn offers(&self, plot: Plot) -> bool {
        let has = |feature| self.instance().has(feature);
        match plot {
            Plot::Convergence | Plot::Profile => true,
            Plot::Schedule => has(Feature::TimeWindows) || has(Feature::ServiceTimes),
            Plot::Load => has(Feature::Capacity) || has(Feature::Pickups),
            Plot::Health | Plot::Matrix => self.method().has_ants(),
            Plot::Bridges => self.method().has_ants() && map::is_a_network(self.instance()),
        }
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
            panel.resizable(false).exact_size(room * if tall { 0.42 } else { 0.34 })
        } else {
            panel
        };
        let frame = widgets::panel_frame(ui).inner_margin(egui::Margin { top: 4, ..egui::Margin::ZERO });
        panel.frame(frame).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 3.0;
            if !desk.presenting || self.plots.plot == Plot::Schedule {
                ui.horizontal(|ui| self.plot_tabs(ui));
            }
            self.drive(ui);
            let figure = self.figure(desk);
            let view = &mut self.plots.views[self.plots.plot as usize];
            view.has_buttons = !desk.presenting;
            if let Some(pointer) = view.show(ui, &figure, desk.style) {
                self.use_plot(&pointer);
            }
        });
    }

    fn plot_tabs(&mut self, ui: &mut Ui) {
        ui.add_space(6.0);
        ui.spacing_mut().item_spacing.x = 2.0;
        let offered: Vec<Plot> = Plot::VARIANTS.iter().copied().filter(|&plot| self.offers(plot)).collect();
        let letters: usize = offered.iter().map(|plot| plot.title().len() + TAB_PADDING).sum();
        if ui.available_width() > LETTER * letters as f32 + BUTTONS {
            for plot in offered {
                ui.selectable_value(&mut self.plots.plot, plot, plot.title());
            }
        } else {
            widgets::drop_down(ui, "Plot", &mut self.plots.plot, &offered, |plot| plot.title().to_owned());
        }
        ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
            ui.add_space(6.0);
            ui.spacing_mut().item_spacing.x = 6.0;
            match self.plots.plot {
                Plot::Convergence => {
                    let help = "Keep this run's curve on the plot, to compare the next run with";
                    if ui.button("Pin").on_hover_text(help).clicked() {
                        self.pin();
                    }
                    if !self.ghosts.is_empty() && ui.button("Unpin all").clicked() {
                        self.ghosts.clear();
                    }
                }
                Plot::Schedule => {
                    let drive = ui.add(egui::Button::new("Drive").selected(self.plots.driving));
                    if drive.on_hover_text("Move the vehicles through the day, or drag on the schedule").clicked() {
                        self.plots.driving = !self.plots.driving;
                    }
                    if let Some(time) = self.plots.time {
                        ui.label(format!("time {}", self.instance().data().notation.time(time.round())));
                    }
                }
                _ => {}
            }
        });
    }

    /// What the chosen plot shows.
    pub fn figure(&self, desk: &Desk) -> Figure {
        let run = self.playback.shown();
        let clock = self.plots.view().clock();
        let palette = desk.style.palette;
        let nodes = self.instance().node_count();
        let figure = match self.plots.plot {
            Plot::Convergence => {
                let best_known = desk.loaded.best_known.map(|known| known.cost);
                let ghosts: Vec<Ghost> = self.earlier_steps.ghosts().chain(self.ghosts.iter().cloned()).collect();
                Some(plots::convergence(run, clock, best_known, &ghosts, palette))
            }
            Plot::Schedule => self.schedule().map(|schedule| schedule.figure(palette)),
            Plot::Load => self
                .map_petals()
                .map(|petals| plots::loads(self.instance(), petals, self.focused_route(petals), palette)),
            Plot::Profile => self.profile().map(|profile| Figure {
                caption: profile.caption(),
                ..Figure::of(profile.chart("Profile", self.focus(), palette))
            }),
            Plot::Health => Some(plots::health(run, clock, palette)),
            Plot::Bridges => Some(plots::bridges(run, clock, palette)),
            Plot::Matrix => self.matrix().map(|trails| plots::pheromone_matrix(trails, nodes, palette)),
        };
        figure.unwrap_or_default()
    }

    /// Of the routes on the map.
    fn profile(&self) -> Option<Profile<'_>> {
        Some(Profile::new(self.instance(), self.map_petals()?))
    }

    fn schedule(&self) -> Option<Schedule<'_>> {
        Some(Schedule {
            instance: self.instance(),
            petals: self.map_petals()?,
            time: self.plots.time,
            focus: self.focus(),
        })
    }

    /// The pheromone that the matrix shows.
    fn matrix(&self) -> Option<&TrailView> {
        let colonies = &self.playback.shown().trails;
        let followed = self.playback.replay().map(|replay| replay.trails());
        followed.or(colonies.get(self.colony)).or(colonies.first())
    }

    fn use_plot(&mut self, pointer: &Pointer) {
        match self.plots.plot {
            Plot::Convergence | Plot::Health | Plot::Bridges => self.use_timeline(pointer),
            Plot::Schedule => self.use_schedule(pointer),
            Plot::Load => pointer.read_out(&pointer.curves),
            Plot::Profile => self.pointed = self.profile().and_then(|profile| pointer.on_profile(&profile)),
            Plot::Matrix => {
                if let Some((from, to)) = plots::arc_at(pointer.at, self.instance().node_count())
                    && let Some(trails) = self.matrix()
                {
                    // On a large instance, the view holds only each node's strongest trails.
                    let tau = match trails.trails.iter().find(|trail| (trail.from, trail.to) == (from, to)) {
                        Some(trail) => format!("τ = {}", figure(trail.tau)),
                        None => "not among the strongest trails".to_owned(),
                    };
                    pointer.read_out(&format!("from {from} to {to}\n{tau}"));
                    self.pointed = Some(Spot::Node(from));
                }
            }
        }
    }

    /// A click rewinds the run to that iteration.
    fn use_timeline(&mut self, pointer: &Pointer) {
        let run = self.session().snapshot();
        if !run.can_rewind {
            return pointer.read_out(&pointer.curves);
        }
        pointer.read_out(&format!("{}\nClick to rewind to here.", pointer.curves));
        if let Some([x, _]) = pointer.picked {
            let iteration = Timeline::of(run, self.plots.view().clock()).iteration_at(x);
            self.playback.seek(iteration);
        }
    }

    fn use_schedule(&mut self, pointer: &Pointer) {
        let Some(schedule) = self.schedule() else { return };
        let (dawn, dusk) = schedule.day();
        if let Some([time, _]) = pointer.picked {
            self.plots.time = Some(time.clamp(dawn, dusk));
            self.plots.driving = false;
        } else if let Some(spot) = schedule.spot_at(pointer.at, 2.0 * pointer.x_per_pixel()) {
            if let Some(text) = schedule.read_out(spot) {
                pointer.read_out(&text);
            }
            self.pointed = Some(spot);
        }
    }

    /// Moves the schedule's cursor by the clock.
    fn drive(&mut self, ui: &Ui) {
        if !self.plots.driving || self.plots.plot != Plot::Schedule {
            return;
        }
        let Some((dawn, dusk)) = self.schedule().map(|schedule| schedule.day()) else { return };
        let passed = (dusk - dawn) * f64::from(ui.input(|input| input.stable_dt).min(0.1)) / DAY;
        let later = self.plots.time.map(|time| time + passed);
        self.plots.time = Some(later.filter(|&time| time <= dusk).unwrap_or(dawn));
        ui.ctx().request_repaint();
    }
}
