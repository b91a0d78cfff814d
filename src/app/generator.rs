//! The dialog that generates an instance.

use eframe::egui;
use strum::VariantArray;

use super::widgets::{self, choice, number};
use crate::model::MAX_NODES;
use crate::model::generate::{Depot, Kind, MAX_COVERING, Pattern, Recipe};

/// Returns whether to generate, or `None` while the dialog stays open.
pub fn dialog(ctx: &egui::Context, recipe: &mut Recipe) -> Option<bool> {
    let ((confirmed, cancelled), dismissed) = widgets::dialog(ctx, "Generate an instance", 320.0, |ui| {
        choice(ui, "Kind", &mut recipe.kind, Kind::VARIANTS, |kind| kind.name().to_owned());
        let covering = recipe.kind == Kind::Covering;
        number(
            ui,
            if covering { "Stops" } else { "Customers" },
            &mut recipe.customers,
            1..=if covering { MAX_COVERING } else { MAX_NODES - 1 },
        );
        choice(ui, "Pattern", &mut recipe.pattern, Pattern::VARIANTS, |pattern| pattern.name().to_owned());
        choice(ui, "Depot", &mut recipe.depot, Depot::VARIANTS, |depot| depot.name().to_owned());
        if covering {
            number(ui, "Targets", &mut recipe.targets, 1..=MAX_COVERING);
            number(ui, "Required stops", &mut recipe.required, 0..=recipe.customers);
            widgets::limit(ui, "Route stops", &mut recipe.max_stops, 1, 4);
            widgets::limit(ui, "Route length", &mut recipe.max_length, 1.0, 200.0);
            ui.checkbox(&mut recipe.story, "Name them as a flood-relief story");
        } else {
            number(ui, "Stops per route", &mut recipe.stops_per_route, 1..=MAX_NODES);
        }
        if recipe.kind == Kind::Windows {
            number(ui, "Window width", &mut recipe.window_width, 1.0..=1000.0);
        }
        number(ui, "Seed", &mut recipe.seed, 0..=u64::MAX);
        widgets::dialog_buttons(ui, "Generate", true)
    });
    (confirmed || cancelled || dismissed).then_some(confirmed)
}
