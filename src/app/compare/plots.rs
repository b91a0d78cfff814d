//! The plot under the maps: convergence, the routes' profiles, or the box plots of many runs.

use eframe::egui::{self, Ui};

use super::{Compare, Showing, Side, colour, letter};
use crate::app::desk::Desk;
use crate::app::widgets::{self, PlotView, Pointer};
use crate::scene::chart::{Along, Figure};
use crate::scene::plots::{self, Contender, Plot, Profile, Timeline};
use crate::study::Clock;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Tab {
    BoxPlots,
    Convergence,
    Profile,
}

impl Tab {
    fn title(self) -> &'static str {
        match self {
            Self::BoxPlots => "Box plots",
            Self::Convergence => Plot::Convergence.title(),
            Self::Profile => Plot::Profile.title(),
        }
    }

    fn offered(showing: Showing) -> &'static [Self] {
        match showing {
            Showing::ManyRuns => &[Self::BoxPlots, Self::Convergence, Self::Profile],
            Showing::ThisRun | Showing::Samples => &[Self::Convergence, Self::Profile],
        }
    }
}

pub struct Plots {
    tab: Tab,
    /// Whether a plot takes room from the maps in a presentation.
    pub is_presented: bool,
    race: PlotView,
    medians: PlotView,
    boxes: PlotView,
    profiles: PlotView,
}

impl Default for Plots {
    fn default() -> Self {
        Self {
            tab: Tab::Convergence,
            is_presented: true,
            race: PlotView::timed(Clock::Iterations),
            medians: PlotView::timed(Clock::Iterations),
            boxes: PlotView::default(),
            profiles: PlotView::default(),
        }
    }
}

impl Plots {
    pub fn fit(&mut self) {
        for view in [&mut self.race, &mut self.medians, &mut self.boxes, &mut self.profiles] {
            view.fit();
        }
    }

    /// The plot that a lesson names.
    pub fn open(&mut self, plot: Plot) {
        self.tab = if plot == Plot::Profile { Tab::Profile } else { Tab::Convergence };
    }

    /// Turns to the first plot of these results.
    pub fn suit(&mut self, showing: Showing) {
        self.tab = Tab::offered(showing)[0];
    }

    /// After the last plot, a presentation has none.
    pub fn next(&mut self, showing: Showing, presenting: bool) {
        if presenting && !self.is_presented {
            self.is_presented = true;
            return;
        }
        let offered = Tab::offered(showing);
        let later = offered.iter().skip_while(|&&tab| tab != self.tab).nth(1);
        self.tab = *later.unwrap_or(&offered[0]);
        self.is_presented = later.is_some() || !presenting;
    }

    /// The other plots are several charts, and need the whole width.
    pub fn is_beside_the_verdict(&self) -> bool {
        self.is_presented && self.tab == Tab::Convergence
    }

    pub fn set_clock(&mut self, clock: Clock) {
        self.race.set_clock(clock);
    }

    pub fn median_clock(&self) -> Clock {
        self.medians.clock()
    }

    pub fn set_median_clock(&mut self, clock: Clock) {
        self.medians.set_clock(clock);
        self.boxes.fit();
    }

    pub fn view(&mut self, showing: Showing) -> &mut PlotView {
        match (self.tab, showing) {
            (Tab::BoxPlots, _) => &mut self.boxes,
            (Tab::Profile, _) => &mut self.profiles,
            (Tab::Convergence, Showing::ManyRuns) => &mut self.medians,
            (Tab::Convergence, _) => &mut self.race,
        }
    }
}

impl Compare {
    pub(super) fn plots_panel(&mut self, ui: &mut Ui, desk: &Desk) {
        // The profiles lie under their maps, and so keep the whole width.
        if let Some(statistics) = self.shown_statistics().filter(|_| self.plots.tab != Tab::Profile) {
            let width = (0.34 * ui.available_width()).min(460.0);
            let right = egui::Panel::right("findings").frame(widgets::panel_frame(ui)).resizable(false);
            right.exact_size(width).show(ui, |ui| {
                widgets::scrolling(ui, "findings", |ui| statistics.findings(ui, desk.style.palette));
            });
        }
        ui.spacing_mut().item_spacing = egui::vec2(2.0, 3.0);
        ui.add_space(4.0);
        ui.horizontal(|ui| {
            ui.add_space(6.0);
            for &tab in Tab::offered(self.showing) {
                ui.selectable_value(&mut self.plots.tab, tab, tab.title());
            }
        });
        self.plot(ui, desk);
    }

    pub(super) fn plot(&mut self, ui: &mut Ui, desk: &Desk) {
        let figure = self.figure(desk);
        let view = self.plots.view(self.showing);
        // The maps' titles have the sides' colours.
        view.has_legend = !desk.presenting;
        let Some(pointer) = view.show(ui, &figure, desk.style) else { return };
        let rewinds = self.showing == Showing::ThisRun && self.can_rewind();
        match (self.plots.tab, &mut self.statistics) {
            (Tab::Profile, _) => self.use_profile(&pointer),
            (Tab::BoxPlots, Some(statistics)) => {
                statistics.use_boxes(&pointer, |name| self.plots.boxes.shows(name), desk.style.palette);
            }
            _ if rewinds => self.use_race(&pointer),
            _ => pointer.read_out(&pointer.curves),
        }
    }

    /// What the chosen plot shows.
    pub(super) fn figure(&self, desk: &Desk) -> Figure {
        match (self.plots.tab, self.shown_statistics()) {
            (Tab::Profile, _) => self.profiles(desk),
            (Tab::BoxPlots, Some(statistics)) => statistics.many_runs(desk.style.palette).box_plots(),
            (_, Some(statistics)) => statistics.many_runs(desk.style.palette).medians(),
            (_, None) => self.race(desk),
        }
    }

    /// A solution from a file is a level.
    fn race(&self, desk: &Desk) -> Figure {
        let palette = desk.style.palette;
        let mut contenders = Vec::new();
        let mut levels = Vec::new();
        for (side, pane) in self.live_sides().into_iter().zip(&self.panes) {
            let colour = colour(side.pane, palette);
            let name = format!("{}: {}", letter(side.pane), side.name);
            if side.is_live {
                contenders.push(Contender { name, colour, run: pane.session.snapshot() });
            } else if let Some(routes) = side.routes {
                levels.push((name, colour, routes.petals.report.cost));
            }
        }
        let is_edited = contenders.iter().any(|contender| !contender.run.plan.edits.is_empty());
        if let Some(known) = self.loaded(desk).best_known.filter(|_| !is_edited) {
            levels.push(("best known".to_owned(), palette.muted, known.cost));
        }
        plots::race(&contenders, self.plots.race.clock(), &levels)
    }

    /// A click rewinds every pane to that moment.
    fn use_race(&mut self, pointer: &Pointer) {
        pointer.read_out(&format!("{}\nClick to rewind to here.", pointer.curves));
        let runs = self.panes.iter().filter(|pane| pane.is_at_work()).map(|pane| pane.session.snapshot());
        let Some(([x, _], longest)) = pointer.picked.zip(runs.max_by_key(|run| run.history.horizon())) else { return };
        let timeline = Timeline::of(longest, self.plots.race.clock());
        let iteration = timeline.iteration_at(x);
        let seconds = timeline.history.seconds_at(iteration);
        self.running = false;
        let (lockstep, mut sessions) = self.driven();
        lockstep.rewind(&mut sessions, iteration, seconds);
    }

    /// The sides whose maps are on screen with routes on them, by their index.
    fn profiled(&self, sides: &[Side]) -> Vec<usize> {
        let is_on_screen = |index: usize| self.flipped.is_none_or(|flipped| flipped == index);
        (0..sides.len()).filter(|&index| is_on_screen(index) && sides[index].routes.is_some()).collect()
    }

    fn profiles(&self, desk: &Desk) -> Figure {
        let sides = self.sides();
        let mut figure = Figure { linked: Along::Both, ..Figure::default() };
        for index in self.profiled(&sides) {
            let Some(routes) = &sides[index].routes else { continue };
            let profile = Profile::new(&sides[index].instance, &routes.petals);
            let title = format!("Profile of {}", letter(sides[index].pane));
            figure.charts.push(profile.chart(&title, self.focus(&sides, index), desk.style.palette));
            figure.caption = profile.caption();
        }
        figure
    }

    fn use_profile(&mut self, pointer: &Pointer) {
        let sides = self.sides();
        let index = self.profiled(&sides)[pointer.chart];
        let Some(routes) = &sides[index].routes else { return };
        let spot = pointer.on_profile(&Profile::new(&sides[index].instance, &routes.petals));
        self.pointed = spot.map(|spot| (index, spot));
    }
}
