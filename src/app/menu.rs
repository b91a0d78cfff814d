//! The bar along the top.

use std::path::PathBuf;

use eframe::egui::containers::menu::{MenuButton, MenuConfig};
use eframe::egui::{self, PopupCloseBehavior, Theme, Ui};

use super::desk::{Content, Desk, Destination, Purpose, Request, View};
use super::{App, Dialog, widgets};
use crate::formats::samples::SAMPLES;
use crate::formats::{BENCHMARK_SETS, Benchmark, BenchmarkSet};
use crate::model::counted;
use crate::platform::{self, window};

const BENCHMARK_MENU_WIDTH: f32 = 300.0;

impl App {
    pub(super) fn menu_bar(&mut self, ui: &mut Ui) {
        egui::MenuBar::new().ui(ui, |ui| {
            ui.spacing_mut().button_padding.x = 8.0;
            ui.spacing_mut().item_spacing.x = 2.0;
            ui.menu_button("Open", |ui| self.open_menu(ui));
            ui.menu_button("Samples", |ui| {
                for sample in SAMPLES {
                    if ui
                        .add(egui::Button::new(sample.name).right_text(egui::RichText::new(sample.summary).weak()))
                        .clicked()
                    {
                        self.files.open_sample(sample, Destination::Desk, &self.desk);
                    }
                }
            });
            if platform::HAS_NETWORK {
                // A click in the search field must not close the menu.
                let stays_open = MenuConfig::new().close_behavior(PopupCloseBehavior::CloseOnClickOutside);
                MenuButton::new("Benchmarks").config(stays_open).ui(ui, |ui| self.benchmarks_menu(ui));
            }
            ui.add_enabled_ui(self.view != View::Lessons, |ui| {
                ui.menu_button("Export", |ui| match self.view {
                    View::Explore | View::Lessons => self.explore_exports(ui),
                    View::Compare => self.compare.export_menu(ui, &mut self.desk),
                    View::Tune => self.tune.export_menu(ui, &mut self.desk),
                    View::Reproduce => self.reproduce.export_menu(ui, &mut self.desk),
                })
            });
            ui.add(egui::Separator::default().spacing(22.0));
            for (view, title) in [
                (View::Explore, "Explore"),
                (View::Compare, "Compare"),
                (View::Tune, "Tune"),
                (View::Lessons, "Lessons"),
                (View::Reproduce, "Reproduce"),
            ] {
                // The papers' experiments need their instances downloaded.
                if view == View::Reproduce && !platform::HAS_NETWORK {
                    continue;
                }
                if ui.selectable_label(self.view == view, title).clicked() {
                    self.desk.ask(Request::Visit(view));
                }
            }
            ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| self.corner(ui));
        });
    }

    fn explore_exports(&mut self, ui: &mut Ui) {
        self.explore.export_menu(ui, &mut self.desk);
        self.explore.copy_link_button(ui, &mut self.desk);
        if window::page_address().is_none() && ui.button("Web page for links…").clicked() {
            self.dialog = Some(Dialog::WebPage);
        }
    }

    fn corner(&mut self, ui: &mut Ui) {
        if widgets::icon_button(ui, true, "?", "Keys", "?").clicked() {
            self.dialog = Some(Dialog::Keys);
        }
        if ui.button("Present").on_hover_text("Full screen, with large type and thick lines (P)").clicked() {
            self.toggle_presenting();
        }
        let (other, name) = if ui.visuals().dark_mode { (Theme::Light, "Light") } else { (Theme::Dark, "Dark") };
        if ui.button(name).on_hover_text("Switch the theme").clicked() {
            self.desk.settings.theme = other.into();
            ui.ctx().set_theme(other);
        }
        match self.view {
            _ if window::page_address().is_none() => {}
            View::Explore => self.explore.copy_link_button(ui, &mut self.desk),
            View::Compare => self.compare.copy_link_button(ui, &mut self.desk),
            _ => {}
        }
        if let Some(feed) = self.desk.feed.clone().filter(|_| !self.explore.session().is_watching())
            && ui.button("Your program").on_hover_text("Show its search again").clicked()
        {
            self.desk.ask(Request::Show(Box::new(Content::Feed(feed))));
        }
        if let Some(activity) = self.files.activity() {
            ui.add_space(12.0);
            ui.weak(activity);
            ui.spinner().accessible_name("Busy");
        }
    }

    fn benchmarks_menu(&mut self, ui: &mut Ui) {
        ui.set_width(BENCHMARK_MENU_WIDTH);
        let query = search_field(ui);
        if !query.trim().is_empty() {
            let found = Benchmark::matching(&query);
            widgets::hint(ui, counted(found.len(), "instance"));
            return benchmark_list(ui, &found, &mut self.desk);
        }
        for set in &BENCHMARK_SETS {
            ui.menu_button(set.name, |ui| set_menu(ui, set, &mut self.desk));
        }
        ui.separator();
        if ui.button("Mirror…").on_hover_text("For a classroom with no network").clicked() {
            self.dialog = Some(Dialog::Mirror);
            ui.close();
        }
    }

    fn open_menu(&mut self, ui: &mut Ui) {
        let purpose = || Purpose::Read(Destination::Desk);
        let file = ui.add(egui::Button::new("File…").shortcut_text(widgets::shortcut(ui.ctx(), "Ctrl+O")));
        if file.on_hover_text("An instance, a table, a solution, a saved run, a lesson or a challenge").clicked() {
            self.desk.ask(Request::Pick(purpose()));
        }
        if platform::HAS_FOLDERS && ui.button("Browse or type a path…").clicked() {
            self.files.browse(purpose(), &self.desk);
        }
        if ui.button("Generate…").clicked() {
            self.dialog = Some(Dialog::Generate);
        }
        let paste = widgets::shortcut(ui.ctx(), "Ctrl+V");
        widgets::hint(ui, format!("Or paste a link, or cells from a spreadsheet, with {paste}."));
        let recent: Vec<PathBuf> = self.desk.settings.recent.clone();
        if !recent.is_empty() {
            ui.separator();
        }
        for path in recent {
            if ui
                .button(path.file_name().unwrap_or_default().to_string_lossy())
                .on_hover_text(path.display().to_string())
                .clicked()
            {
                self.desk.ask(Request::Open(path, Destination::Desk));
            }
        }
    }
}

/// Returns what has been typed since the menu was opened.
fn search_field(ui: &mut Ui) -> String {
    let id = egui::Id::unique("benchmark search");
    let pass = ui.ctx().cumulative_pass_nr();
    let remembered = ui.data(|data| data.get_temp::<(String, u64)>(id)).filter(|(_, shown)| shown + 1 >= pass);
    let mut query = remembered.map(|(query, _)| query).unwrap_or_default();
    let field = egui::TextEdit::singleline(&mut query).hint_text("Search by name, author or subject");
    let field = ui
        .add(field.align(egui::Align2::LEFT_CENTER).desired_width(f32::INFINITY))
        .accessible_name("Search benchmarks");
    if ui.memory(|memory| memory.focused().is_none()) {
        field.request_focus();
    }
    ui.data_mut(|data| data.insert_temp(id, (query.clone(), pass)));
    query
}

fn set_menu(ui: &mut Ui, set: &'static BenchmarkSet, desk: &mut Desk) {
    ui.set_width(BENCHMARK_MENU_WIDTH);
    // A menu would stretch a wrapped line to its full width.
    ui.vertical(|ui| widgets::hint(ui, format!("{}. By {}.", set.summary, set.credit)));
    benchmark_list(ui, &set.benchmarks().collect::<Vec<_>>(), desk);
}

/// Only the rows in view are drawn, since each asks the disk whether it is downloaded.
fn benchmark_list(ui: &mut Ui, benchmarks: &[&'static Benchmark], desk: &mut Desk) {
    let row_height = ui.spacing().interact_size.y;
    let area = egui::ScrollArea::vertical().max_height(400.0).min_scrolled_height(400.0);
    area.show_rows(ui, row_height, benchmarks.len(), |ui, rows| {
        for &benchmark in &benchmarks[rows] {
            let state = if benchmark.is_cached() { "✔" } else { "download" };
            let details = egui::RichText::new(format!("{} customers, {state}", benchmark.customers)).weak();
            let origin = format!("By {}; from {} on GitHub", benchmark.set.credit, benchmark.repository);
            if ui.add(egui::Button::new(&benchmark.name).right_text(details)).on_hover_text(origin).clicked() {
                desk.ask(Request::Download(benchmark));
                egui::Popup::close_all(ui.ctx());
            }
        }
    });
}

/// Returns whether the dialog stays open.
pub fn mirror_dialog(ctx: &egui::Context, mirror: &mut String) -> bool {
    let help = "An address or a folder that holds the benchmark files. Leave it empty to download them from GitHub.";
    address_dialog(ctx, "Benchmark mirror", "Mirror", help, mirror)
}

/// Returns whether the dialog stays open.
pub fn web_page_dialog(ctx: &egui::Context, page: &mut String) -> bool {
    let help = "The address of the web page of Petals that your class uses, so that a click opens a copied link. \
                With none, a link opens when it is pasted into Petals.";
    address_dialog(ctx, "Web page for links", "Address", help, page)
}

fn address_dialog(ctx: &egui::Context, title: &str, name: &str, help: &str, address: &mut String) -> bool {
    let (closed, dismissed) = widgets::dialog(ctx, title, 440.0, |ui| {
        ui.label(help);
        ui.add(egui::TextEdit::singleline(address).desired_width(f32::INFINITY)).accessible_name(name);
        widgets::field(ui, "", |ui| ui.add(widgets::primary_button(ui, "Done")).clicked())
    });
    !(closed || dismissed)
}
