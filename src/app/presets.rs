//! The menu in which presets are chosen, saved, exported and deleted.

use std::path::Path;

use eframe::egui::containers::menu::{MenuButton, MenuConfig};
use eframe::egui::{self, Ui};
use strum::VariantArray;

use super::desk::{Content, Desk, Destination, Purpose, Request, Saving};
use super::preset_folder::{Entry, Presets};
use super::task::message;
use super::widgets;
use crate::solvers::{BuiltInPreset, Method, Parameters};
use crate::study::Preset;

const WIDTH: f32 = 320.0;
/// The saved presets scroll once they need more than this share of the window's height.
const LIST_SHARE: f32 = 0.25;

pub fn menu(ui: &mut Ui, method: &'static Method, parameters: &Parameters, desk: &mut Desk) {
    if let Err(failure) = desk.presets.poll() {
        desk.ask(Request::Fail(failure));
    }
    let stays_open = MenuConfig::new().close_behavior(egui::PopupCloseBehavior::CloseOnClickOutside);
    let (button, _) = MenuButton::new("Presets").config(stays_open).ui(ui, |ui| {
        ui.set_width(WIDTH);
        built_in_entries(ui, method, parameters, desk);
        saved_entries(ui, desk);
        if ui.button("From a file…").clicked() {
            desk.ask(Request::Pick(Purpose::Read(Destination::Presets)));
            ui.close();
        }
        ui.separator();
        saving_row(ui, method, parameters, &mut desk.presets);
    });
    // Another window may have changed the folder since the menu was last open.
    if button.clicked() {
        desk.presets.doomed = None;
        desk.presets.refresh(ui.ctx());
    }
    let in_force = offered(method).rfind(|preset| preset.values(method) == *parameters);
    if let Some(preset) = in_force {
        ui.weak(preset.name()).on_hover_text(preset.summary());
    }
}

fn choose(ui: &Ui, preset: Preset, desk: &mut Desk) {
    desk.ask(Request::Show(Box::new(Content::Preset(preset))));
    ui.close();
}

fn offered(method: &Method) -> impl DoubleEndedIterator<Item = BuiltInPreset> {
    BuiltInPreset::VARIANTS.iter().copied().filter(|preset| preset.offered_to(method))
}

fn built_in_entries(ui: &mut Ui, method: &'static Method, parameters: &Parameters, desk: &mut Desk) {
    for preset in offered(method) {
        let values = preset.values(method);
        if ui.selectable_label(values == *parameters, preset.name()).on_hover_text(preset.summary()).clicked() {
            choose(ui, Preset { name: preset.name().to_owned(), method, parameters: values }, desk);
        }
    }
}

fn saved_entries(ui: &mut Ui, desk: &mut Desk) {
    let height = LIST_SHARE * ui.ctx().content_rect().height();
    // Without a least height, the list would keep that of the empty menu which opened first.
    egui::ScrollArea::vertical().max_height(height).min_scrolled_height(height).show(ui, |ui| {
        for entry in desk.presets.listed.clone() {
            ui.horizontal(|ui| {
                ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| saved_entry(ui, entry, desk));
            });
        }
    });
}

/// The row is filled from the right.
fn saved_entry(ui: &mut Ui, entry: Entry, desk: &mut Desk) {
    let file_name = entry.path.file_name().unwrap_or_default().to_string_lossy();
    let name = entry.preset.as_ref().map_or(&*file_name, |preset| &preset.name).to_owned();
    if desk.presets.doomed.as_ref() == Some(&entry.path) {
        return deletion_question(ui, &name, &entry.path, &mut desk.presets);
    }
    if widgets::icon_button(ui, true, "✕", &format!("Delete {file_name}"), "").clicked() {
        desk.presets.doomed = Some(entry.path.clone());
    }
    let preset = match entry.preset {
        Ok(preset) => preset,
        Err(fault) => return rest_of_row(ui, |ui| _ = ui.vertical(|ui| widgets::hint(ui, fault))),
    };
    if ui
        .button("Export…")
        .accessible_name(format!("Export {file_name}"))
        .on_hover_text("As a file to hand on")
        .clicked()
    {
        export(preset.clone(), desk);
        ui.close();
    }
    rest_of_row(ui, |ui| {
        let solver = egui::RichText::new(preset.method.title).weak();
        let button =
            egui::Button::new(name).right_text(solver).truncate().min_size(egui::vec2(ui.available_width(), 0.0));
        let details = format!("{}\n{}", preset.name, preset.parameters.assignments().join(" "));
        if ui.add(button).on_hover_text(details).clicked() {
            choose(ui, preset, desk);
        }
    });
}

fn rest_of_row(ui: &mut Ui, contents: impl FnOnce(&mut Ui)) {
    ui.with_layout(egui::Layout::left_to_right(egui::Align::Center), contents);
}

/// Keep lies where ✕ was, so that a double click deletes nothing.
fn deletion_question(ui: &mut Ui, name: &str, path: &Path, presets: &mut Presets) {
    if ui.button("Keep").clicked() {
        presets.doomed = None;
    }
    let delete = egui::RichText::new("Delete").color(ui.visuals().error_fg_color);
    if ui.button(delete).accessible_name("Delete the preset").clicked() {
        presets.doomed = None;
        presets.delete(ui.ctx(), path.to_owned());
    }
    rest_of_row(ui, |ui| _ = ui.add(egui::Label::new(format!("Delete “{name}”?")).truncate()));
}

pub fn export(preset: Preset, desk: &mut Desk) {
    let name = format!("{}.json", preset.file_stem());
    let write = Box::new(move |path: &Path| preset.save(path).map_err(message));
    desk.ask(Request::Pick(Purpose::Save(Saving { name, work: None, write })));
}

fn saving_row(ui: &mut Ui, method: &'static Method, parameters: &Parameters, presets: &mut Presets) {
    let row = ui.horizontal(|ui| {
        let field = egui::TextEdit::singleline(&mut presets.name).hint_text("name").desired_width(200.0);
        ui.add(field).accessible_name("Preset name");
        let name = presets.name.trim().to_owned();
        let objection = Preset::objection_to(&name);
        let can_save = !name.is_empty() && objection.is_none();
        let save = egui::Button::new(if presets.has(&name) { "Replace" } else { "Save preset" });
        if ui.add_enabled(can_save, save).clicked() {
            presets.save(ui.ctx(), Preset { name, method, parameters: parameters.clone() });
            presets.name.clear();
        }
        objection
    });
    if let Some(objection) = row.inner {
        ui.vertical(|ui| widgets::hint(ui, widgets::sentence(&objection)));
    }
}
