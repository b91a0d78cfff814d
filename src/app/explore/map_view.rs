//! The map of Explore: what it shows in each mode, and what the pointer does there.

use eframe::egui::{self, Ui};

use super::{Explore, Mode, decision};
use crate::app::desk::Desk;
use crate::app::widgets::{self, ParameterPanel, Surface};
use crate::app::{editor, theme};
use crate::model::{DEPOT, Instance, Node};
use crate::runner::{Moment, Replay};
use crate::scene::map::{Followed, Layer, Layers, Map, Spot};
use crate::scene::plots::Plot;
use crate::scene::{Camera, Drawing, Petals, Pos};
use crate::solvers::colonies::ants::cone::Cone;
use crate::solvers::trace::Action;

/// How many of an iteration's ants are drawn beside its best.
const OTHER_ANTS: usize = 8;

impl Explore {
    pub(super) fn map_view(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let bar = egui::Frame::new()
            .fill(theme::colour(desk.style.palette.background))
            .inner_margin(egui::Margin::symmetric(8, 5));
        let tools = egui::Panel::top("map tools").frame(bar).show_separator_line(false);
        tools.show(ui, |ui| ui.horizontal(|ui| self.tools(ui, desk)));
        // A presented decision leaves the map too little width to share.
        if !(desk.presenting && self.playback.speed().follows_an_ant()) {
            self.tool_strip(ui);
        }
        let surface = Surface::fill(ui, "Map");

        self.point(&surface, desk);
        // So that the routes bend in this very frame.
        self.make_edits(desk);
        surface.navigate(&mut self.camera, !self.editor.is_dragging());
        let drawing = self.drawing(surface.size, desk);
        self.canvas.paint(ui, &surface, drawing);
        self.overlay(ui, &surface, desk);
        editor::obstacle_note(ui, surface.response.rect, self.playback.shown());
    }

    fn tool_strip(&mut self, ui: &mut Ui) {
        let is_drawing = self.mode == Mode::Draw;
        let mut toggles_drawing = false;
        let draw_button = |ui: &mut Ui| {
            let button = ui.add(egui::Button::new("Draw").selected(is_drawing)).accessible_name("Draw routes");
            toggles_drawing = button.on_hover_text("Draw routes by hand, and try to beat the colony.").clicked();
        };
        if self.has_tools() && self.editor.strip(ui, self.playback.shown(), !is_drawing, draw_button) {
            self.mode = Mode::Watch;
        }
        if toggles_drawing {
            self.mode = if is_drawing { Mode::Watch } else { Mode::Draw };
            self.selected = None;
        }
    }

    /// What lies in the margin at the top of the map, from the right.
    fn overlay(&mut self, ui: &mut Ui, surface: &Surface, desk: &mut Desk) {
        let map = surface.response.rect;
        let strip = egui::Rect::from_min_size(map.min, egui::vec2(map.width(), 22.0)).shrink2(egui::vec2(8.0, 0.0));
        let from_the_right = egui::Layout::right_to_left(egui::Align::Center);
        let mut ui = ui.new_child(egui::UiBuilder::new().max_rect(strip).layout(from_the_right));
        ui.style_mut().interaction.selectable_labels = false;
        if !desk.presenting {
            self.layers_menu(&mut ui, desk);
        }
        self.colony_picker(&mut ui);
        let phase = self.playback.shown().phase;
        if !phase.is_empty() && self.mode == Mode::Watch {
            ui.label(format!("At work: {phase}"));
        }
        ui.with_layout(egui::Layout::left_to_right(egui::Align::Center), |ui| self.headline(ui, desk));
    }

    fn tools(&mut self, ui: &mut Ui, desk: &mut Desk) {
        ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
            if ui.button("Fit").on_hover_text("Show the whole instance (F)").clicked() {
                self.camera = Camera::fit(self.instance());
            }
            let following = self.playback.speed().follows_an_ant() && self.mode == Mode::Watch;
            let follow = egui::Button::new("Follow an ant").selected(following);
            let follow =
                ui.add_enabled(self.playback.can_follow_an_ant(), follow).on_hover_text("One decision at a time (A)");
            if follow.on_disabled_hover_text(format!("{} has no ants to follow.", self.method().title)).clicked() {
                self.toggle_following();
            }
            if self.mode == Mode::Watch && self.method().has_ants() && self.playback.replay().is_none() {
                ui.scope(|ui| self.ants_switch(ui));
            }
            ui.with_layout(egui::Layout::left_to_right(egui::Align::Center), |ui| self.caption(ui, desk));
        });
    }

    /// Whose pheromone to show, where there are several colonies.
    fn colony_picker(&mut self, ui: &mut Ui) {
        let names: Vec<_> = self.playback.shown().trails.iter().map(|view| view.colony).collect();
        if names.len() > 1 && self.playback.replay().is_none() && ui.available_width() > 200.0 {
            let colonies: Vec<usize> = (0..names.len()).collect();
            self.colony = self.colony.min(names.len() - 1);
            widgets::drop_down(ui, "Colony shown", &mut self.colony, &colonies, |colony| {
                format!("trails: {}", names[colony])
            });
        }
    }

    /// The instance's name or, with no inspector on screen, the result in large type.
    fn caption(&self, ui: &mut Ui, desk: &Desk) {
        match self.incumbent_petals().filter(|_| desk.presenting) {
            Some(Petals { report, .. }) => {
                let cost = egui::RichText::new(widgets::cost(report.cost)).font(theme::bold(19.0));
                ui.label(cost.color(widgets::verdict_colour(ui, report)));
                let standing = widgets::standing(self.instance(), report, desk.loaded.best_known.as_ref());
                ui.add(egui::Label::new(standing).truncate());
            }
            None => {
                let name =
                    format!("{}{}", self.instance().name(), if desk.unsaved.is_some() { " (edited)" } else { "" });
                ui.add(egui::Label::new(egui::RichText::new(name).font(theme::bold(13.0))).truncate());
            }
        }
    }

    /// Hovering and clicking.
    fn point(&mut self, surface: &Surface, desk: &Desk) {
        let mut editor = std::mem::take(&mut self.editor);
        let mut selected = self.selected;
        let petals = self.map_petals().filter(|_| self.playback.replay().is_none());
        let trails = self.playback.shown().trails.first();
        let layers = desk.settings.layers;
        let map = Map { petals, trails, layers, ..Map::through(self.camera, self.instance(), desk.style) };
        editor.aimed_at = None;
        let is_an_edit = self.is_editable() && editor.use_pointer(surface, &map, &mut selected);
        let spot =
            surface.pointer().filter(|_| !surface.response.dragged()).and_then(|at| map.spot_at(surface.size, at));
        let spot = spot.filter(|_| editor.aimed_at.is_none());
        self.editor = editor;
        self.selected = selected;
        self.pointed = spot.or(self.pointed);
        if let Some(Spot::Node(node @ 1..)) = spot {
            self.cone_customer = Some(node);
        }
        match (self.mode, spot) {
            _ if !surface.response.clicked() || is_an_edit => {}
            (Mode::Draw, Some(Spot::Node(node))) => self.sketch.click(node),
            _ => self.selected = spot.filter(|_| spot != self.selected),
        }
    }

    fn is_handling_the_cone(&self) -> bool {
        self.cone_active
            || self.keyed_slider.is_some_and(|index| ParameterPanel::slider_role(index).is_about_the_cone())
    }

    /// The user's layers, and those that explain what the user is looking at.
    fn layers(&self, desk: &Desk) -> Layers {
        let own = desk.settings.layers;
        let shows_profile = self.plots.plot == Plot::Profile;
        own.with(Layer::Turns, own.has(Layer::Turns) || shows_profile)
            .with(Layer::Tipped, own.has(Layer::Tipped) || self.is_handling_the_cone())
    }

    /// The customer whose cone is shown.
    fn cone_centre(&self) -> Option<Node> {
        match self.focus() {
            _ if self.editor.is_dragging() => None,
            Some(Spot::Node(node @ 1..)) if self.instance().is_present(node) => Some(node),
            _ if self.is_handling_the_cone() => {
                let chosen = self.cone_customer.filter(|&node| self.instance().is_present(node));
                Some(chosen.unwrap_or_else(|| middling_customer(self.instance())))
            }
            _ => None,
        }
    }

    fn drawing(&self, size: Pos, desk: &Desk) -> Drawing {
        let run = self.playback.shown();
        let cone = Cone::in_force(&self.values());
        let map = Map {
            layers: self.layers(desk),
            petals: self.map_petals(),
            focus: self.focus(),
            aimed_at: self.editor.aimed_at,
            dims_the_rest: self.selected.is_some(),
            time: self.plots.time.filter(|_| self.plots.plot == Plot::Schedule),
            ..Map::through(self.camera, self.instance(), desk.style)
        };
        if self.mode == Mode::Draw {
            let building = self.sketch.pen();
            let followed = building.map(|at| Followed::Move { at, decision: None, taken: None });
            return Map { unfinished: building.is_some(), faults: self.sketch.shows_faults(), followed, ..map }
                .draw(size);
        }
        // Beside the schedule, the map is about the vehicles.
        let shows_colony = self.plots.plot != Plot::Schedule;
        let ants = self.shown_ants();
        let what_if = ants.and(self.what_if.answer());
        let others = if what_if.is_some() { usize::MAX } else { OTHER_ANTS };
        let swarms = shows_colony && self.playback.is_running() && what_if.is_none();
        let map = Map {
            whose: ants.map(|_| "best ant"),
            others: ants.map_or(&[], |ants| &ants.others[..ants.others.len().min(others)]),
            latest_ants: what_if.map_or(&run.ants, |answer| &answer.walks),
            faded_trails: what_if.and_then(|answer| answer.faded.as_ref()),
            trails: run.trails.get(self.colony).or(run.trails.first()).filter(|_| shows_colony),
            ants: self.playback.swarm.on_map().filter(|_| swarms),
            cone: self.cone_centre().zip(cone),
            tipped: ants.and(cone).and(self.tips()).map(|tips| &tips.of_best_ant[..]),
            own_arcs: if ants.is_some() && what_if.is_none() { &run.own_arcs } else { &[] },
            stops: &run.stops,
            fractional_routes: if run.ending.is_some() { &[] } else { &run.fractional_routes },
            ..map
        };
        match self.playback.replay() {
            Some(replay) => self.followed_drawing(replay, map, size),
            None => map.draw(size),
        }
    }

    fn followed_drawing(&self, replay: &Replay, map: Map, size: Pos) -> Drawing {
        let map = Map { ants: None, time: None, ..map };
        match replay.moment() {
            None => map.draw(size),
            Some(Moment::Update(update)) => {
                Map { petals: None, trails: Some(replay.trails()), followed: Some(Followed::Update(update)), ..map }
                    .draw(size)
            }
            Some(Moment::Move { walk, index, step, .. }) => {
                let (at, unfinished) = match step.action {
                    Action::Travel { from, .. } => (from, from != DEPOT && walk.outcome.is_none()),
                    Action::Insert { customer, .. } => (customer, false),
                };
                let tour = walk.tour_before(index);
                let so_far = tour.is_none().then(|| Petals::new(self.instance(), &walk.routes_after(index)));
                let own_arcs = walk.own_arcs(index);
                let preview = decision::preview(replay, &self.values());
                let decision = preview.as_ref().or(step.decision.as_ref());
                let taken = Some(step.action).filter(|_| !self.playback.is_guessing());
                let cone = Some(at).zip(Cone::in_force(&self.values()));
                let followed = Some(Followed::Move { at, decision, taken });
                Map {
                    petals: so_far.as_ref(),
                    tour: tour.as_deref().unwrap_or_default(),
                    own_arcs: &own_arcs,
                    unfinished,
                    faults: false,
                    trails: Some(replay.trails()),
                    followed,
                    cone,
                    ..map
                }
                .draw(size)
            }
        }
    }
}

/// The customer at the median distance from the depot, which has neighbours on both sides.
fn middling_customer(instance: &Instance) -> Node {
    let mut customers: Vec<Node> = instance.present_customers().collect();
    let middle = customers.len() / 2;
    let by_distance = |a: &Node, b: &Node| instance.distance(DEPOT, *a).total_cmp(&instance.distance(DEPOT, *b));
    let (_, median, _) = customers.select_nth_unstable_by(middle, by_distance);
    *median
}
