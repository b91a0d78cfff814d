//! The window. Only this folder knows egui.
//!
//! Start with `desk`, which holds what the views share and what they can ask for. `App`, below, shows one view at
//! a time, and `requests` carries out what is asked. The views are `explore` (read it first), `compare`, `tune`,
//! `lessons` and `reproduce`; they are built from `widgets` in the colours of `theme`. Explore and Compare share
//! the `editor`, and Explore can hold a `challenge`.
//!
//! Round them are `launch`, `menu`, `keys`, `presenting` and `settings`; `files`, `generator`, `recovery` and the
//! `address_bar`; `presets` with its `preset_folder`; `pictures`; and `copying` with its `clipping`. Slow work goes to
//! the background as a `task`, or as a `study` if it is many runs.

mod address_bar;
mod challenge;
mod clipping;
mod compare;
mod copying;
mod desk;
mod editor;
mod explore;
mod files;
mod generator;
mod keys;
mod launch;
mod lessons;
mod menu;
mod pictures;
mod presenting;
mod preset_folder;
mod presets;
mod recovery;
mod reproduce;
mod requests;
mod settings;
mod study;
mod task;
#[cfg(test)]
mod tests;
mod theme;
mod tune;
mod widgets;

use std::time::Duration;

use eframe::egui::{self, Key, Ui, ViewportCommand};

use self::address_bar::AddressBar;
use self::compare::Compare;
pub use self::compare::MAX_PANES;
use self::copying::Clipping;
pub use self::desk::Content;
use self::desk::{Desk, Destination, Purpose, Request, View};
use self::explore::Explore;
use self::files::Files;
pub use self::files::{read, sample};
pub use self::launch::{Launch, open_window};
use self::lessons::Lessons;
use self::preset_folder::Presets;
use self::recovery::Recovery;
use self::reproduce::Reproduce;
use self::settings::Settings;
use self::task::Task;
use self::tune::Tune;
use crate::model::generate::Recipe;
use crate::platform::window;
use crate::scene::Style;

/// How much heavier lines are when presenting, on top of its zoom.
const PRESENTING_WEIGHT: f32 = 1.3;
/// How long good news stays on screen, in seconds. An error stays until it is dismissed.
const NOTICE_SECONDS: f64 = 6.0;

pub struct App {
    desk: Desk,
    view: View,
    explore: Explore,
    compare: Compare,
    tune: Tune,
    lessons: Lessons,
    reproduce: Reproduce,
    files: Files,
    recovery: Recovery,
    address_bar: AddressBar,
    /// As this window last read or stored them.
    stored_settings: Settings,
    copying: Task<Clipping>,
    dialog: Option<Dialog>,
    recipe: Recipe,
    notice: Option<Notice>,
    /// A request that would drop unsaved work, and waits for the user's word.
    held: Option<Request>,
    quitting: bool,
    /// The zoom to go back to after presenting.
    own_zoom: f32,
    /// Whether the window may still be in the full screen that the last launch ended in.
    inherits_full_screen: bool,
}

enum Dialog {
    Keys,
    Generate,
    Mirror,
    WebPage,
}

enum Notice {
    Error(String),
    /// With the time when it appeared.
    News(String, f64),
}

impl App {
    pub fn new(ctx: &egui::Context, launch: Launch, storage: Option<&dyn eframe::Storage>) -> Self {
        theme::install(ctx);
        let stored_settings = Settings::load(storage);
        let mut settings = stored_settings.clone();
        if let Some(path) = &launch.file {
            settings.remember(path);
        }
        ctx.set_theme(settings.theme);
        // egui remembers the zoom, which may be that of a presentation cut short.
        ctx.set_zoom_factor(settings.zoom.clamp(0.5, 3.0));
        let desk = Desk {
            ctx: ctx.clone(),
            settings,
            style: Style::LIGHT,
            presenting: false,
            own_layers: None,
            kept: Some(launch.loaded.instance.clone()),
            loaded: launch.loaded,
            depot_index: launch.depot_index,
            unsaved: None,
            feed: launch.feed,
            presets: Presets::in_folder(launch.data_folder.join("presets")),
            once_copied: None,
            requests: launch.then.into_iter().map(|content| Request::Show(Box::new(content))).collect(),
        };
        let mut app = Self {
            view: if launch.compared.is_empty() { View::Explore } else { View::Compare },
            compare: Compare::new(launch.compared, launch.plan.seed, launch.pause_at),
            explore: Explore::new(launch.plan, &desk),
            tune: Tune::default(),
            lessons: Lessons::default(),
            reproduce: Reproduce::new(ctx, &launch.data_folder),
            files: Files::new(launch.system_dialogs),
            recovery: Recovery::start(ctx, launch.data_folder.join("recovery")),
            address_bar: AddressBar::default(),
            stored_settings,
            copying: Task::default(),
            dialog: None,
            recipe: Recipe::default(),
            notice: None,
            held: None,
            quitting: false,
            own_zoom: 1.0,
            inherits_full_screen: true,
            desk,
        };
        app.explore.pause_at(launch.pause_at);
        match app.view {
            _ if !launch.running => {}
            View::Compare => app.compare.set_running(true),
            _ => app.explore.run(),
        }
        app
    }

    /// Everything but drawing. It goes on while the window is hidden, so that no channel fills up.
    pub fn tick(&mut self) {
        let ctx = &self.desk.ctx.clone();
        let seconds = ctx.input(|input| input.unstable_dt).min(0.25);
        let weight = if self.desk.presenting { PRESENTING_WEIGHT } else { 1.0 };
        self.desk.style = Style { palette: theme::palette(ctx.theme()), weight };

        if ctx.input(|input| input.viewport().close_requested()) && !self.quitting {
            ctx.send_viewport_cmd(ViewportCommand::CancelClose);
            self.desk.ask(Request::Quit);
        }
        let dropped = ctx.input(|input| input.raw.dropped_files.clone());
        if !dropped.is_empty() {
            self.files.take_dropped(dropped, &self.desk);
        }
        if let Some(link) = window::new_link() {
            self.address_bar.forget();
            self.files.open_link(link, &self.desk);
        }
        if window::has_lost_full_screen() && self.desk.presenting {
            self.toggle_presenting();
        }
        self.serve_requests();
        // Each of them may edit the desk's instance, and so only one follows it at a time.
        if self.view == View::Compare {
            self.compare.tick(&mut self.desk, seconds);
        } else {
            self.explore.follow_the_desk(&mut self.desk);
        }
        self.explore.tick(&mut self.desk, seconds);
        self.keep_recovery_copy();
    }

    pub fn show(&mut self, ui: &mut Ui) {
        let ctx = &ui.ctx().clone();
        // Fonts installed by `new` arrive a frame later.
        if !theme::is_installed(ctx) {
            return ctx.request_repaint();
        }
        self.leave_inherited_full_screen(ctx);
        let modal = self.has_dialog() || self.recovery.has_offer();
        if !modal && !ctx.egui_wants_keyboard_input() && !egui::Popup::is_any_open(ctx) {
            self.keys(ctx);
        }
        if !self.desk.presenting {
            egui::Panel::top("menu").frame(widgets::panel_frame(ui).inner_margin(6)).show(ui, |ui| self.menu_bar(ui));
        }
        match self.view {
            View::Explore => self.explore.ui(ui, &mut self.desk),
            View::Compare => self.compare.ui(ui, &mut self.explore.card, &mut self.desk),
            View::Tune => self.tune.ui(ui, &mut self.explore, &mut self.desk),
            View::Lessons => self.lessons.ui(ui, &mut self.desk),
            View::Reproduce => self.reproduce.ui(ui, &mut self.desk),
        }
        self.way_out_of_presenting(ctx);
        self.dialogs(ctx);
        self.show_notice(ctx);
        // No frame need follow the one in which an edit was made.
        self.keep_recovery_copy();
        self.keep_address_current();
    }

    fn has_dialog(&self) -> bool {
        self.dialog.is_some() || self.held.is_some() || self.files.has_dialog()
    }

    fn keys(&mut self, ctx: &egui::Context) {
        if keys::commanded(ctx, Key::O) {
            self.desk.ask(Request::Pick(Purpose::Read(Destination::Desk)));
        }
        if keys::commanded(ctx, Key::S) {
            match self.view {
                View::Explore => self.explore.save_what_is_shown(&mut self.desk),
                View::Compare => self.compare.save(&mut self.desk),
                _ => self.desk.ask(Request::Tell("Nothing was saved. In this view, use the Export menu.".to_owned())),
            }
        }
        if keys::pressed(ctx, Key::Questionmark) || keys::pressed(ctx, Key::F1) {
            self.dialog = Some(Dialog::Keys);
        }
        // An Esc that dismisses an error does nothing else.
        let escape = keys::pressed(ctx, Key::Escape) && !matches!(self.notice.take(), Some(Notice::Error(_)));
        if keys::pressed(ctx, Key::P) || keys::pressed(ctx, Key::F5) || (escape && self.desk.presenting) {
            self.toggle_presenting();
        } else if escape {
            // The system has its own ways into a full screen.
            window::set_full_screen(ctx, false);
        }
        let shows_a_step = matches!(self.view, View::Compare | View::Tune);
        if let Some(card) = self.explore.card.as_mut().filter(|card| shows_a_step && !card.step().is_in_explore()) {
            card.keys(&mut self.desk);
        }
        match self.view {
            View::Explore => self.explore.keys(&mut self.desk),
            View::Compare => self.compare.keys(&self.desk),
            View::Tune => self.tune.keys(&self.desk),
            View::Lessons => {}
            View::Reproduce => self.reproduce.keys(&mut self.desk),
        }
    }

    fn dialogs(&mut self, ctx: &egui::Context) {
        let stays = match self.dialog {
            None => true,
            Some(Dialog::Keys) => keys::help(ctx),
            Some(Dialog::Mirror) => menu::mirror_dialog(ctx, &mut self.desk.settings.mirror),
            Some(Dialog::WebPage) => menu::web_page_dialog(ctx, &mut self.desk.settings.web_page),
            Some(Dialog::Generate) => {
                let answer = generator::dialog(ctx, &mut self.recipe);
                if answer == Some(true) {
                    self.files.generate(ctx, self.recipe.clone());
                }
                answer.is_none()
            }
        };
        self.dialog.take_if(|_| !stays);
        self.files.dialogs(&mut self.desk);
        if !self.files.is_saving() {
            self.ask_about_unsaved_work(ctx);
        }
        if !self.has_dialog() {
            self.recovery.dialog(&mut self.desk);
        }
    }

    fn show_notice(&mut self, ctx: &egui::Context) {
        let palette = self.desk.style.palette;
        let (text, tint) = match &self.notice {
            None => return,
            Some(Notice::Error(text)) => (text, palette.alarm),
            Some(Notice::News(text, since)) => {
                let Ok(left) = Duration::try_from_secs_f64(since + NOTICE_SECONDS - ctx.time()) else {
                    self.notice = None;
                    return;
                };
                ctx.request_repaint_after(left);
                (text, palette.accent)
            }
        };
        let frame = egui::Frame::popup(&ctx.global_style())
            .inner_margin(10)
            .stroke(egui::Stroke::new(1.5, theme::colour(tint)));
        let frame = frame.fill(theme::colour(palette.background.mix(tint, 0.12)));
        let area = egui::Area::new(egui::Id::unique(("notice", text)))
            .anchor(egui::Align2::CENTER_TOP, [0.0, 72.0])
            .order(egui::Order::Foreground);
        let contents = |ui: &mut Ui| {
            ui.set_max_width(520.0);
            ui.vertical(|ui| ui.add(egui::Label::new(text).wrap().selectable(true)));
            widgets::icon_button(ui, true, "✕", "Dismiss", "Esc").clicked()
        };
        if area.show(ctx, |ui| frame.show(ui, |ui| ui.horizontal(contents).inner).inner).inner {
            self.notice = None;
        }
    }
}

impl eframe::App for App {
    fn logic(&mut self, _: &egui::Context, _: &mut eframe::Frame) {
        self.tick();
    }

    fn ui(&mut self, ui: &mut Ui, _: &mut eframe::Frame) {
        self.show(ui);
    }

    /// egui's memory has the zoom, and eframe would multiply the next window's size by a presentation's.
    fn persist_egui_memory(&self) -> bool {
        !self.desk.presenting
    }

    fn save(&mut self, storage: &mut dyn eframe::Storage) {
        // Neither a presentation nor a lesson outlasts the program.
        let Desk { settings, presenting, own_layers, ctx, .. } = &self.desk;
        let zoom = if *presenting { self.own_zoom } else { ctx.zoom_factor() };
        let mut kept = settings.clone();
        kept.zoom = zoom;
        kept.layers = own_layers.unwrap_or(settings.layers);
        kept.store(&self.stored_settings, storage);
        self.stored_settings = kept;
    }
}
