//! The list of solvers.

use eframe::egui::{self, RichText, Ui};

use crate::app::theme;
use crate::model::Instance;
use crate::solvers::{Method, methods};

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
    let list = egui::ComboBox::from_id_salt(name).selected_text(title).width(width).truncate().show_ui(ui, |ui| {
        for group in methods().chunk_by(|one, next| one.group == next.group) {
            let mut entries = |ui: &mut Ui| {
                for &method in group {
                    if entry(ui, method, current, instance) && method != current {
                        picked = Some(method);
                    }
                }
            };
            match group[0].group {
                Some(title) => _ = ui.menu_button(title, entries),
                None => {
                    entries(ui);
                    ui.separator();
                }
            }
        }
    });
    list.response.accessible_name(name).on_hover_text(format!("{} ({})", current.summary, current.source));
    picked
}

/// Returns whether it was clicked.
fn entry(ui: &mut Ui, method: &Method, current: &Method, instance: &Instance) -> bool {
    let refusal = method.accepts(instance).err();
    let entry = ui.add_enabled(refusal.is_none(), egui::Button::selectable(method == current, method.title));
    let entry = entry.on_hover_text(format!("{} ({})", method.summary, method.source));
    entry.on_disabled_hover_text(refusal.map(|refusal| refusal.to_string()).unwrap_or_default()).clicked()
}
