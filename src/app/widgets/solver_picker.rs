//! The list of solvers.

use eframe::egui::{self, RichText, Ui};

use crate::app::theme;
use crate::model::Instance;
use crate::solvers::{METHODS, Method};

/// The list begins with the four to start with. Each of these headings stands above its solver.
const HEADINGS: [(&str, &str); 4] = [
    ("nearest-neighbour", "The baselines of a course"),
    ("macs", "For time windows"),
    ("cf", "For covering"),
    ("ils-vnd", "For pickups and deliveries"),
];

/// Returns the solver that was picked. Those that can't take `instance` are disabled and say why.
pub fn solver_picker(
    ui: &mut Ui,
    name: &str,
    current: &'static Method,
    instance: &Instance,
    width: f32,
) -> Option<&'static Method> {
    let mut picked = None;
    let title = RichText::new(current.title).font(theme::bold(13.0));
    let list = egui::ComboBox::from_id_salt(name).selected_text(title).width(width).height(640.0).truncate().show_ui(
        ui,
        |ui| {
            // Close enough for the whole list to fit without scrolling.
            ui.spacing_mut().item_spacing.y = 1.0;
            for &method in METHODS {
                if let Some((_, heading)) = HEADINGS.iter().find(|(first, _)| *first == method.name) {
                    ui.add_space(5.0);
                    super::hint(ui, *heading);
                }
                let refusal = method.accepts(instance).err();
                let entry =
                    ui.add_enabled(refusal.is_none(), egui::Button::selectable(method == current, method.title));
                let entry = entry.on_hover_text(format!("{} ({})", method.summary, method.source));
                if entry
                    .on_disabled_hover_text(refusal.map(|refusal| refusal.to_string()).unwrap_or_default())
                    .clicked()
                {
                    picked = Some(method).filter(|&method| method != current);
                }
            }
        },
    );
    list.response.accessible_name(name).on_hover_text(format!("{} ({})", current.summary, current.source));
    picked
}
