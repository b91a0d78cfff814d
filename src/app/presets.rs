//! The menu in which presets are chosen and saved.

use eframe::egui::containers::menu::{MenuButton, MenuConfig};
use eframe::egui::{self, Ui};

use super::desk::{Content, Desk, Destination, Purpose, Request};

use super::widgets;
use crate::solvers::{BuiltInPreset, Method, Parameters};
use crate::study::Preset;

pub fn menu(ui: &mut Ui, method: &'static Method, parameters: &Parameters, desk: &mut Desk) {
    match desk.presets.listing.poll() {
        Some(Ok(listed)) => desk.presets.listed = Some(listed),
        Some(Err(failure)) => desk.ask(Request::Fail(failure)),
        None => {}
    }
    let stays_open = MenuConfig::new().close_behavior(egui::PopupCloseBehavior::CloseOnClickOutside);
    MenuButton::new("Presets").config(stays_open).ui(ui, |ui| {
        ui.set_width(260.0);
        if desk.presets.listed.is_none() {
            desk.presets.refresh(ui.ctx(), None);
        }
        for preset in BuiltInPreset::ALL {
            if preset == BuiltInPreset::Paper && method.is_our_own() {
                continue;
            }
            let values = preset.values(method);
            if ui.selectable_label(values == *parameters, preset.name()).on_hover_text(preset.summary()).clicked() {
                let preset = Preset { name: preset.name().to_owned(), method, parameters: values };
                desk.ask(Request::Show(Box::new(Content::Preset(preset))));
                ui.close();
            }
        }
        for entry in desk.presets.listed.clone().unwrap_or_default() {
            match entry {
                Ok(preset) => {
                    let button = ui.add(
                        egui::Button::new(&preset.name).right_text(egui::RichText::new(preset.method.title).weak()),
                    );
                    if button.on_hover_text(preset.parameters.assignments().join(" ")).clicked() {
                        desk.ask(Request::Show(Box::new(Content::Preset(preset))));
                        ui.close();
                    }
                }
                Err(fault) => _ = widgets::hint(ui, fault),
            }
        }
        if ui.button("From a file…").clicked() {
            desk.ask(Request::Pick(Purpose::Read(Destination::Presets)));
            ui.close();
        }
        ui.separator();
        ui.horizontal(|ui| {
            let presets = &mut desk.presets;
            ui.add(egui::TextEdit::singleline(&mut presets.name).hint_text("name").desired_width(150.0))
                .accessible_name("Preset name");
            let name = presets.name.trim().to_owned();
            let taken = presets.listed.iter().flatten().flatten().any(|preset| preset.name == name);
            let save = egui::Button::new(if taken { "Replace" } else { "Save preset" });
            if ui.add_enabled(!name.is_empty(), save).clicked() {
                presets.refresh(ui.ctx(), Some(Preset { name, method, parameters: parameters.clone() }));
                presets.name.clear();
            }
        });
    });
    let in_force = BuiltInPreset::ALL.into_iter().rfind(|preset| preset.values(method) == *parameters);
    if let Some(preset) = in_force {
        ui.weak(preset.name()).on_hover_text(preset.summary());
    }
}
