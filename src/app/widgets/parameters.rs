//! The solver menu and the sliders, both made from the registry's declarations.

use eframe::egui::{self, RichText, Ui};

use super::{drop_down, field, number};
use crate::app::theme;
use crate::model::Instance;
use crate::solvers::{Domain, METHODS, Method, Parameter, Parameters, slider};

/// What each of the five sliders does, in a word or two.
const CAPTIONS: [&str; 5] = ["pheromone", "nearness", "evaporation", "greed", "cone angle"];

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
        // Close enough for the whole list to fit without scrolling.
        ui.spacing_mut().item_spacing.y = 1.0;
        for &method in METHODS {
            let refusal = method.accepts(instance).err();
            let entry = ui.add_enabled(refusal.is_none(), egui::Button::selectable(method == current, method.title));
            let entry = entry.on_hover_text(format!("{} ({})", method.summary, method.source));
            if entry.on_disabled_hover_text(refusal.map(|refusal| refusal.to_string()).unwrap_or_default()).clicked() {
                picked = Some(method).filter(|&method| method != current);
            }
        }
    });
    list.response.accessible_name(name).on_hover_text(format!("{} ({})", current.summary, current.source));
    picked
}

/// Controls for one solver's parameters. They collect what the user changes.
pub struct ParameterPanel<'a> {
    method: &'static Method,
    values: &'a Parameters,
    pub changes: Vec<(&'static Parameter, f64)>,
    /// Whether θ is being pointed at or dragged.
    pub theta_active: bool,
}

impl<'a> ParameterPanel<'a> {
    pub fn new(method: &'static Method, values: &'a Parameters) -> Self {
        Self { method, values, changes: Vec::new(), theta_active: false }
    }

    /// α, β, ρ, q₀ and θ. The one at index `keyed` is marked as the one that the keys move.
    pub fn sliders(&mut self, ui: &mut Ui, keyed: Option<usize>) {
        for (index, common) in slider::FIVE.iter().enumerate() {
            let declared = self.values.declaration(common.key);
            let row = ui.add_enabled_ui(declared.is_some(), |ui| {
                self.slider(ui, declared.unwrap_or(common), index, keyed == Some(index))
            });
            let (value, active) = row.inner;
            self.changes.extend(declared.zip(value));
            self.theta_active |= active && common.key == "theta";
        }
    }

    fn slider(&self, ui: &mut Ui, parameter: &Parameter, index: usize, keyed: bool) -> (Option<f64>, bool) {
        let before = self.values.get(parameter.key);
        let (mut value, (min, max)) = (before.unwrap_or_default(), parameter.bounds());
        let help = format!("{} Default: {}.", parameter.help, parameter.default);
        let unused = match (self.method.has_ants(), parameter.key) {
            (false, _) => format!("{} has no ants, so it doesn't use {}.", self.method.title, parameter.symbol),
            (true, "theta") => format!("{} has no cone; ACO-FA does.", self.method.title),
            (true, _) => format!("The rule of {} has no {}.", self.method.title, parameter.symbol),
        };
        let explained = |response: egui::Response| response.on_hover_text(&help).on_disabled_hover_text(&unused);
        ui.spacing_mut().item_spacing.y = 0.0;
        ui.spacing_mut().interact_size.y = 19.0;
        ui.spacing_mut().button_padding.y = 1.0;
        ui.horizontal(|ui| {
            let ink = if keyed { ui.visuals().hyperlink_color } else { ui.visuals().text_color() };
            explained(ui.add_sized(
                [18.0, 19.0],
                egui::Label::new(RichText::new(parameter.symbol).font(theme::bold(14.0)).color(ink)),
            ));
            explained(ui.weak(if keyed { format!("{} ↕", CAPTIONS[index]) } else { CAPTIONS[index].to_owned() }));
            ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
                if before.is_none() {
                    return explained(ui.weak("not used"));
                }
                let drag =
                    egui::DragValue::new(&mut value).range(min..=max).speed(max / 500.0).update_while_editing(false);
                let drag = if parameter.key == "theta" {
                    drag.suffix("°").max_decimals(1)
                } else {
                    drag.min_decimals(2).max_decimals(4)
                };
                explained(ui.add(drag).accessible_name(format!("{} value", parameter.key)))
            });
        });
        ui.spacing_mut().slider_width = ui.available_width();
        ui.spacing_mut().interact_size.y = 16.0;
        let rail = egui::Slider::new(&mut value, min..=max).show_value(false).clamping(egui::SliderClamping::Edits);
        let rail = ui.add(rail).accessible_name(parameter.key).on_disabled_hover_text(&unused);
        (before.filter(|&before| before != value).map(|_| value), rail.hovered() || rail.dragged() || rail.has_focus())
    }

    /// Every parameter that is not one of the five.
    pub fn others(&mut self, ui: &mut Ui) {
        for (parameter, before) in
            self.values.iter().filter(|(parameter, _)| slider::FIVE.iter().all(|five| five.key != parameter.key))
        {
            let (mut value, name) = (before, parameter.symbol);
            let row = ui.scope(|ui| match parameter.domain {
                Domain::Real { min, max } => {
                    let drag = egui::DragValue::new(&mut value)
                        .range(min..=max)
                        .speed((max - min) / 1000.0)
                        .update_while_editing(false);
                    field(ui, name, |ui| ui.add(drag).accessible_name(name));
                }
                Domain::Count { min, max } => {
                    let mut count = value as u32;
                    number(ui, name, &mut count, min..=max);
                    value = count.into();
                }
                Domain::Switch => {
                    let mut on = value != 0.0;
                    ui.checkbox(&mut on, name);
                    value = on.into();
                }
                Domain::Choice(names) => {
                    let options: Vec<f64> = (0..names.len()).map(|index| index as f64).collect();
                    field(ui, name, |ui| drop_down(ui, name, &mut value, &options, |option| parameter.text(option)));
                }
            });
            if ui.rect_contains_pointer(row.response.rect)
                && !ui.ctx().egui_is_using_pointer()
                && !ui.ctx().any_popup_open()
            {
                let restart = if parameter.live { "" } else { " Changing it restarts the run." };
                row.response.show_tooltip_text(format!(
                    "{} Default: {}.{restart}",
                    parameter.help,
                    parameter.text(parameter.default)
                ));
            }
            self.changes.extend((value != before).then_some((parameter, value)));
        }
    }

    /// A button that goes back to the defaults.
    pub fn reset_button(&mut self, ui: &mut Ui) {
        let changed = self.method.defaults().differences(self.values);
        let button = ui.add_enabled(!changed.is_empty(), egui::Button::new("Reset"));
        if button.on_hover_text("Back to the paper's values, and to our defaults where it gives none").clicked() {
            self.changes.extend(changed);
        }
    }
}
