//! The field in which a rule is typed. It points out a mistake as soon as it is made.

use eframe::egui::text::{LayoutJob, TextFormat};
use eframe::egui::{self, FontId, Key, RichText, TextBuffer, Ui};
use strum::VariantArray;

use crate::app::theme;
use crate::solvers::formula::{Formula, FormulaError, Variable};

const FONT_SIZE: f32 = 12.5;

/// What the user is doing with the field.
pub enum Typing {
    Idle,
    /// With the latest formula that could be read.
    Going(Formula),
    /// They pressed Enter, or went on to something else.
    Done(Formula),
}

/// What is in the field while that is not the current formula.
#[derive(Clone)]
struct Unfinished {
    text: String,
    /// The formula in force since the user left the field. If another comes, the text gives way to it.
    left_on: Option<Formula>,
    /// The colony's, which a draft on the map is not.
    in_force: Formula,
}

pub fn formula_field(ui: &mut Ui, name: &str, current: &Formula) -> Typing {
    let id = ui.make_persistent_id(name);
    let unfinished: Option<Unfinished> = ui.data_mut(|data| data.get_temp(id));
    let unfinished = unfinished.filter(|kept| kept.left_on.as_ref().is_none_or(|formula| formula == current));
    let in_force = unfinished.as_ref().map_or(current, |kept| &kept.in_force).clone();
    let mut text = unfinished.map_or_else(|| current.to_string(), |kept| kept.text);

    ui.horizontal(|ui| {
        ui.label("weight =");
        ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
            ui.weak("variables…").on_hover_ui(vocabulary);
        });
    });
    let mut layouter = |ui: &Ui, text: &dyn TextBuffer, width: f32| {
        let mut job = underlined(ui, text.as_str());
        job.wrap.max_width = width;
        ui.fonts_mut(|fonts| fonts.layout_job(job))
    };
    let field = egui::TextEdit::multiline(&mut text)
        .id(id.with("text"))
        .desired_rows(1)
        .desired_width(f32::INFINITY)
        .return_key(None)
        .layouter(&mut layouter);
    let field = ui.add(field).accessible_name(name);
    // Otherwise Esc would go to the window, and end a presentation.
    let own_keys = egui::EventFilter { escape: true, horizontal_arrows: true, vertical_arrows: true, tab: false };
    ui.memory_mut(|memory| memory.set_focus_lock_filter(field.id, own_keys));
    let parsed = Formula::parse(&text);
    let takes = |key| ui.input_mut(|input| input.consume_key(egui::Modifiers::NONE, key));
    let escaped = field.has_focus() && takes(Key::Escape);
    let entered = field.has_focus() && takes(Key::Enter) && parsed.is_ok();
    if entered || escaped {
        field.surrender_focus();
    }

    // Text with a mistake outlasts the focus, so that the user's work isn't lost.
    if field.has_focus() || (parsed.is_err() && !escaped) {
        let left_on = (!field.has_focus() && !field.lost_focus()).then(|| current.clone());
        ui.data_mut(|data| data.insert_temp(id, Unfinished { text, left_on, in_force: in_force.clone() }));
    } else {
        ui.data_mut(|data| data.remove::<Unfinished>(id));
    }

    match parsed {
        _ if escaped => Typing::Idle,
        Ok(formula) if field.has_focus() => {
            super::hint(ui, "Enter gives it to the colony; Esc undoes it.");
            Typing::Going(formula)
        }
        Ok(formula) if entered || field.lost_focus() => Typing::Done(formula),
        Ok(_) => Typing::Idle,
        Err(error) => {
            mistake(ui, &error);
            super::hint(ui, format!("The colony still uses {in_force}."));
            if field.has_focus() { Typing::Going(current.clone()) } else { Typing::Idle }
        }
    }
}

/// The text, marked from its first mistake on.
fn underlined(ui: &Ui, text: &str) -> LayoutJob {
    let plain = TextFormat::simple(FontId::proportional(FONT_SIZE), ui.visuals().text_color());
    let alarm = ui.visuals().error_fg_color;
    let marked = TextFormat { color: alarm, underline: egui::Stroke::new(1.0, alarm), ..plain.clone() };
    let position = Formula::parse(text).err().map_or(usize::MAX, |error| error.position - 1);
    let split = text.char_indices().nth(position).map_or(text.len(), |(index, _)| index);
    let mut job = LayoutJob::default();
    job.append(&text[..split], 0.0, plain);
    job.append(&text[split..], 0.0, marked);
    job
}

fn mistake(ui: &mut Ui, error: &FormulaError) {
    let text = RichText::new(super::sentence(&error.to_string())).size(12.0).color(ui.visuals().error_fg_color);
    ui.add(egui::Label::new(text).wrap());
}

fn vocabulary(ui: &mut Ui) {
    egui::Grid::new("variables").spacing([12.0, 2.0]).show(ui, |ui| {
        for &variable in Variable::VARIANTS {
            ui.label(RichText::new(variable.name()).font(theme::bold(12.5)));
            ui.label(variable.meaning());
            ui.end_row();
        }
    });
    super::hint(ui, "Join them with + - * / ^, brackets, and abs, sqrt, exp, ln, min and max.");
}
