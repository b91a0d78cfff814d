//! The sliders and the other controls of a solver, made from its parameters' declarations.

use std::sync::{Arc, Weak};

use eframe::egui::{self, Align, Response, RichText, Ui};

use super::formula_field::{Typing, formula_field};
use super::{drop_down, field, hint, number, number_box};
use crate::app::theme;
use crate::model::Instance;
use crate::solvers::colonies::ants::cone::{self, Cone};
use crate::solvers::{BuiltInPreset, Domain, Method, Parameter, Parameters, Role, Value, effect, slider};

/// Each slider's letter, and what it does in a word or two. The keys 1 to 6 pick them in this order.
const SLIDERS: [(Parameter, &str, &str); 6] = [
    (slider::FIVE[0], "α", "pheromone"),
    (slider::FIVE[1], "β", "nearness"),
    (slider::FIVE[2], "ρ", "evaporation"),
    (slider::FIVE[3], "q₀", "greed"),
    (slider::FIVE[4], "θ", "cone angle"),
    (cone::STRENGTH, "s", "cone strength"),
];
/// The parameters that are always in view, under the sliders.
const PARTS: [Role; 4] = [Role::Weight, Role::UpdateRule, Role::Polish, Role::ColonySize];

/// What the user did to the controls in one frame.
#[derive(Default)]
pub struct Adjustment {
    pub changes: Vec<(&'static Parameter, Value)>,
    /// The slider that is held down, or the rule that is being typed, with its value now.
    pub held: Option<(&'static Parameter, Value)>,
    /// Whether θ or the strength is being pointed at or dragged.
    pub cone_active: bool,
}

pub struct ParameterPanel<'a> {
    method: &'static Method,
    values: &'a Parameters,
    instance: &'a Arc<Instance>,
    /// If a lesson names some parameters, the only ones in view.
    pub only: Option<&'a [String]>,
    /// Whether each slider has a sentence on what its value does.
    pub explains: bool,
    /// Whether the share of the trails that an edit leaves is in view. It means nothing until there is an edit.
    pub shows_keep: bool,
    /// What the cone is doing now, which takes the place of the strength's sentence.
    pub cone_at_work: Option<String>,
    pub adjustment: Adjustment,
}

impl<'a> ParameterPanel<'a> {
    /// Of the slider at `index`.
    pub fn slider_role(index: usize) -> Role {
        SLIDERS[index].0.role
    }

    pub fn new(method: &'static Method, values: &'a Parameters, instance: &'a Arc<Instance>) -> Self {
        Self {
            method,
            values,
            instance,
            only: None,
            explains: true,
            shows_keep: false,
            cone_at_work: None,
            adjustment: Adjustment::default(),
        }
    }

    fn is_wanted(&self, key: &str) -> bool {
        self.only.is_none_or(|keys| keys.iter().any(|wanted| wanted == key))
    }

    fn is_under_the_sliders(&self, parameter: &Parameter) -> bool {
        parameter.role == Role::Keep && self.shows_keep && self.is_wanted(parameter.key)
    }

    /// α, β, ρ, q₀, θ, the cone's strength, and how much of the trails an edit leaves. The one at index `keyed` is
    /// marked as the one that the keys move.
    pub fn sliders(&mut self, ui: &mut Ui, keyed: Option<usize>) {
        if let Some(sentence) = self.method.about_sliders {
            hint(ui, sentence);
        }
        for (index, (common, ..)) in SLIDERS.iter().enumerate() {
            if self.is_wanted(common.key) || keyed == Some(index) {
                ui.push_id(common.key, |ui| self.slider(ui, index, keyed == Some(index)));
            }
        }
        if let Some(keep) = self.values.with_role(Role::Keep).filter(|keep| self.is_under_the_sliders(keep)) {
            self.control(ui, keep);
        }
    }

    fn slider(&mut self, ui: &mut Ui, index: usize, keyed: bool) {
        let (common, ..) = &SLIDERS[index];
        let is_strength = common.role == Role::ConeStrength;
        ui.spacing_mut().item_spacing.y = 0.0;
        ui.spacing_mut().interact_size.y = 19.0;
        ui.spacing_mut().button_padding.y = 1.0;
        let Some(parameter) = self.values.with_role(common.role) else {
            if is_strength {
                return;
            }
            let row = ui.add_enabled_ui(false, |ui| title_row(ui, index, keyed, |ui| ui.weak("not used")));
            row.response.on_disabled_hover_text(self.why_unused(common));
            return;
        };

        let before = self.values.real(parameter.key);
        let mut value = before;
        let (min, max) = parameter.bounds();
        let help = format!("{} Default: {}.", parameter.help, parameter.default);
        let number = title_row(ui, index, keyed, |ui| {
            let drag = number_box(&mut value).range(min..=max).speed(max / 500.0);
            let drag = match parameter.role {
                Role::Theta => drag.suffix("°").max_decimals(1),
                _ => drag.min_decimals(2).max_decimals(4),
            };
            ui.add(drag).accessible_name(format!("{} value", parameter.key)).on_hover_text(&help)
        });
        ui.spacing_mut().slider_width = ui.available_width();
        ui.spacing_mut().interact_size.y = 16.0;
        let rail = egui::Slider::new(&mut value, min..=max).show_value(false).clamping(egui::SliderClamping::Edits);
        let rail = ui.add(rail).accessible_name(parameter.key);
        if is_strength {
            mark_the_papers_cone(ui, rail.rect, Cone::new(self.values));
        }
        if self.explains || keyed || is_strength {
            // Two lines are kept free, so that a longer sentence doesn't push the next slider away.
            ui.vertical(|ui| {
                ui.set_min_height(28.0);
                let live = self.cone_at_work.clone().filter(|_| is_strength);
                hint(ui, live.unwrap_or_else(|| self.sentence(ui, parameter, value)));
            });
        }

        self.record(parameter, before, value, rail.is_pointer_button_down_on() || number.dragged());
        self.adjustment.cone_active |=
            parameter.role.is_about_the_cone() && (rail.hovered() || rail.dragged() || rail.has_focus());
    }

    fn record(&mut self, parameter: &'static Parameter, before: f64, value: f64, held: bool) {
        if value != before {
            self.adjustment.changes.push((parameter, value.into()));
        }
        if held {
            self.adjustment.held = Some((parameter, value.into()));
        }
    }

    fn why_unused(&self, slider: &Parameter) -> String {
        match (self.method.has_ants(), slider.role) {
            (false, _) => format!("{} has no ants, so it doesn't use {}.", self.method.title, slider.symbol),
            (true, Role::Theta) => format!("{} has no cone; Colony and ACO-FA do.", self.method.title),
            (true, _) => format!("The rule of {} has no {}.", self.method.title, slider.symbol),
        }
    }

    /// What `value` does. It is kept from frame to frame, since θ's takes a look at every customer.
    fn sentence(&self, ui: &Ui, parameter: &Parameter, value: f64) -> String {
        type Kept = (Weak<Instance>, Parameters, String);
        let values = self.values.clone().replacing(parameter, value);
        let instance = Arc::downgrade(self.instance);
        let id = ui.make_persistent_id(self.method.name);
        match ui.data_mut(|data| data.get_temp::<Kept>(id)) {
            Some((then, values_then, sentence)) if then.ptr_eq(&instance) && values_then == values => sentence,
            _ => {
                let sentence =
                    effect::describe(parameter.role, self.method, &values, self.instance).unwrap_or_default();
                ui.data_mut(|data| data.insert_temp::<Kept>(id, (instance, values, sentence.clone())));
                sentence
            }
        }
    }

    /// The typed rule and the interchangeable parts, in a solver that has them, or else what a lesson names.
    pub fn parts(&mut self, ui: &mut Ui) {
        let parts: Vec<&Parameter> = match self.only {
            Some(keys) => keys.iter().filter_map(|key| self.values.declaration(key)).collect(),
            None => PARTS.iter().filter_map(|&role| self.values.with_role(role)).collect(),
        };
        for parameter in parts {
            if !is_slider(parameter) && !self.is_under_the_sliders(parameter) {
                self.control(ui, parameter);
            }
        }
    }

    /// Every parameter that neither [`sliders`](Self::sliders) nor [`parts`](Self::parts) shows.
    pub fn others(&mut self, ui: &mut Ui) {
        for parameter in self.method.parameters {
            let is_in_view = match self.only {
                Some(_) => self.is_wanted(parameter.key),
                None => is_slider(parameter) || PARTS.contains(&parameter.role),
            };
            if !is_in_view && !self.is_under_the_sliders(parameter) {
                self.control(ui, parameter);
            }
        }
    }

    fn control(&mut self, ui: &mut Ui, parameter: &'static Parameter) {
        let before = match self.values.value(parameter.key) {
            Some(Value::Number(number)) => *number,
            Some(Value::Formula(formula)) => {
                match formula_field(ui, "Weight formula", formula) {
                    Typing::Going(typed) => self.adjustment.held = Some((parameter, Value::Formula(typed))),
                    Typing::Done(typed) => self.adjustment.changes.push((parameter, Value::Formula(typed))),
                    Typing::Idle => {}
                }
                return;
            }
            None => return,
        };
        let mut value = before;
        let row = ui.scope(|ui| number_control(ui, parameter, &mut value));
        let is_pointed_at = ui.rect_contains_pointer(row.response.rect) && !ui.ctx().egui_is_using_pointer();
        if is_pointed_at && !ui.ctx().any_popup_open() {
            let default = parameter.text(parameter.default);
            let restart = if parameter.live { "" } else { " Changing it restarts the run." };
            row.response.show_tooltip_text(format!("{} Default: {default}.{restart}", parameter.help));
        }
        self.record(parameter, before, value, row.inner);
    }

    /// A button that goes back to a lesson's values, or else to those that the window starts a solver with.
    pub fn reset_button(&mut self, ui: &mut Ui, lessons_values: Option<&Parameters>) {
        let help = if lessons_values.is_some() {
            "Back to the values that it began with"
        } else {
            "Back to the preset classroom"
        };
        let start = lessons_values.cloned().unwrap_or_else(|| BuiltInPreset::Classroom.values(self.method));
        let changed = start.differences(self.values);
        let button = ui.add_enabled(!changed.is_empty(), egui::Button::new("Reset"));
        if button.on_hover_text(help).clicked() {
            self.adjustment.changes.extend(changed);
        }
    }
}

fn is_slider(parameter: &Parameter) -> bool {
    SLIDERS.iter().any(|(slider, ..)| slider.role == parameter.role)
}

/// Under the strength's rail, says where the cone is off, where it is the paper's, and where it is exaggerated.
fn mark_the_papers_cone(ui: &mut Ui, rail: egui::Rect, cone: Cone) {
    let strength = cone::STRENGTH;
    let at_one = if cone.has_the_papers_form() { "paper's" } else { "1" };
    let (row, _) = ui.allocate_exact_size(egui::vec2(rail.width(), 15.0), egui::Sense::hover());
    // The handle's centre stops short of the rail's ends.
    let travel = rail.x_range().shrink(rail.height() / 2.5);
    let papers = egui::lerp(travel, (strength.default / strength.bounds().1) as f32);
    let marks =
        [(row.left(), Align::Min, "off"), (papers, Align::Center, at_one), (row.right(), Align::Max, "exaggerated")];
    for (x, align, text) in marks {
        let font = egui::FontId::proportional(10.5);
        let anchor = egui::Align2([align, Align::Center]);
        ui.painter().text(egui::pos2(x, row.center().y), anchor, text, font, ui.visuals().weak_text_color());
    }
}

/// A slider's letter and caption, with whatever `value` adds on the right.
fn title_row(ui: &mut Ui, index: usize, keyed: bool, value: impl FnOnce(&mut Ui) -> Response) -> Response {
    let row = |ui: &mut Ui| {
        let ink = if keyed { ui.visuals().hyperlink_color } else { ui.visuals().text_color() };
        let (_, letter, caption) = SLIDERS[index];
        let letter = RichText::new(letter).font(theme::bold(14.0)).color(ink);
        ui.add_sized([18.0, 19.0], egui::Label::new(letter));
        ui.label(if keyed { format!("{caption} ↕") } else { caption.to_owned() });
        ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), value).inner
    };
    ui.horizontal(row).inner
}

/// Returns whether the value is being dragged.
fn number_control(ui: &mut Ui, parameter: &Parameter, value: &mut f64) -> bool {
    let name = parameter.symbol;
    match parameter.domain {
        Domain::Real { min, max } => {
            let drag = number_box(value).range(min..=max).speed((max - min) / 1000.0);
            return field(ui, name, |ui| ui.add(drag).accessible_name(name)).dragged();
        }
        Domain::Count { min, max } => {
            let mut count = *value as u32;
            number(ui, name, &mut count, min..=max);
            *value = count.into();
        }
        Domain::Switch => {
            let mut on = *value != 0.0;
            ui.checkbox(&mut on, name);
            *value = on.into();
        }
        Domain::Choice(names) => {
            let options: Vec<f64> = (0..names.list().len()).map(|index| index as f64).collect();
            field(ui, name, |ui| drop_down(ui, name, value, &options, |option| parameter.text(option)));
        }
        Domain::Formula => {}
    }
    false
}
