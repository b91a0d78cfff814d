//! The parts that several views are built from.
//!
//! The small ones are below. `canvas` paints a map and `plot` a chart, and `table` holds numbers. `solver_picker`
//! chooses a solver and `parameters` gives it its controls, among them the `formula_field` and the
//! `number_box`. Each can be read alone.

mod canvas;
mod formula_field;
mod number_box;
mod parameters;
mod plot;
mod solver_picker;
mod table;

pub use canvas::{Canvas, Surface};
use eframe::egui::{self, Color32, Response, RichText, Ui};
use number_box::amount_box;
pub use number_box::{number_box, time_box, typed_amount, typed_number};
pub use parameters::{Adjustment, ParameterPanel};
pub use plot::{PlotView, Pointer};
pub use solver_picker::solver_picker;
pub use table::Table;
pub use table::tab_separated;

use super::theme;
use crate::formats::BestKnown;
use crate::model::{Instance, Report, Violation, counted, figure};
use crate::scene::Colour;
use crate::session::Speed;

pub fn heading(ui: &mut Ui, text: impl Into<String>) -> Response {
    ui.label(RichText::new(text).font(theme::bold(13.0)))
}

/// A shortcut such as "Ctrl+O" as this system writes it: "⌘O" on a Mac.
pub fn shortcut(ctx: &egui::Context, keys: &str) -> String {
    if ctx.os().is_mac() { keys.replace("Ctrl+", "⌘") } else { keys.to_owned() }
}

/// Secondary text.
pub fn hint(ui: &mut Ui, text: impl Into<String>) -> Response {
    ui.add(egui::Label::new(RichText::new(text).size(12.0).weak()).wrap())
}

/// A tinted box for something that must not be missed.
pub fn callout(ui: &mut Ui, tint: Colour, text: impl Into<String>) {
    tinted(ui, tint, |ui| ui.add(egui::Label::new(RichText::new(text).size(12.5)).wrap()));
}

pub fn tinted<R>(ui: &mut Ui, tint: Colour, contents: impl FnOnce(&mut Ui) -> R) -> R {
    let frame = egui::Frame::new().fill(theme::colour(tint.faded(0.14))).corner_radius(5).inner_margin(7);
    let filled = |ui: &mut Ui| {
        ui.set_width(ui.available_width());
        contents(ui)
    };
    frame.show(ui, |ui| ui.vertical(filled).inner).inner
}

/// The one button of a view that is in the accent colour.
pub fn primary_button(ui: &Ui, text: &str) -> egui::Button<'static> {
    let palette = theme::palette_of(ui);
    let text = RichText::new(text).color(theme::colour(palette.background));
    egui::Button::new((egui::Atom::grow(), text, egui::Atom::grow()))
        .fill(theme::colour(palette.accent))
        .min_size(egui::vec2(78.0, 0.0))
}

pub fn run_button(ui: &mut Ui, running: bool, enabled: bool) -> Response {
    ui.add_enabled(enabled, primary_button(ui, if running { "Pause" } else { "Run" })).on_hover_text("Space")
}

/// A button whose face is a symbol.
pub fn icon_button(ui: &mut Ui, enabled: bool, icon: &str, name: &str, key: &str) -> Response {
    let button = ui.add_enabled(enabled, egui::Button::new(icon).min_size(egui::vec2(30.0, 0.0)));
    button.accessible_name(name).on_hover_text(if key.is_empty() { name.to_owned() } else { format!("{name} ({key})") })
}

/// A name on the left and whatever `value` adds on the right.
pub fn field<R>(ui: &mut Ui, name: &str, value: impl FnOnce(&mut Ui) -> R) -> R {
    let row = |ui: &mut Ui| {
        ui.label(name);
        ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), value).inner
    };
    ui.horizontal(row).inner
}

/// A [`field`] with a number that can be dragged or typed.
pub fn number<N: egui::emath::Numeric>(
    ui: &mut Ui,
    name: &str,
    value: &mut N,
    range: std::ops::RangeInclusive<N>,
) -> Response {
    let speed = (0.005 * value.to_f64().abs()).clamp(0.1, 1e6);
    let drag = number_box(value).range(range).clamp_existing_to_range(false).speed(speed);
    field(ui, name, |ui| ui.add(drag).accessible_name(name))
}

/// A [`number`] for a load or the like, in which 1,000 is a thousand.
pub fn amount(ui: &mut Ui, name: &str, value: &mut f64, least: f64) -> Response {
    field(ui, name, |ui| ui.add(amount_box(value, least)).accessible_name(name))
}

/// A [`field`] for a limit that can be switched off. `suggested` is its value when switched on.
pub fn limit<N: egui::emath::Numeric>(ui: &mut Ui, name: &str, value: &mut Option<N>, least: N, suggested: N) {
    optional(ui, name, value, suggested, |value| amount_box(value, least));
}

/// A [`limit`] with a box of its own.
pub fn optional<N>(
    ui: &mut Ui,
    name: &str,
    value: &mut Option<N>,
    suggested: N,
    editor: impl FnOnce(&mut N) -> egui::DragValue<'_>,
) {
    ui.horizontal(|ui| {
        let mut limited = value.is_some();
        if ui.checkbox(&mut limited, name).changed() {
            *value = limited.then_some(suggested);
        }
        ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| match value {
            Some(value) => ui.add(editor(value)).accessible_name(format!("{name} value")),
            None => ui.weak("no limit"),
        });
    });
}

/// A [`field`] with a drop-down list. Returns whether the choice changed.
pub fn choice<T: Copy + PartialEq>(
    ui: &mut Ui,
    name: &str,
    value: &mut T,
    options: &[T],
    label: impl Fn(T) -> String,
) -> bool {
    field(ui, name, |ui| drop_down(ui, name, value, options, label))
}

pub fn drop_down<T: Copy + PartialEq>(
    ui: &mut Ui,
    name: &str,
    value: &mut T,
    options: &[T],
    label: impl Fn(T) -> String,
) -> bool {
    let before = *value;
    let list = egui::ComboBox::from_id_salt(name).selected_text(label(before)).show_ui(ui, |ui| {
        for &option in options {
            ui.selectable_value(value, option, label(option));
        }
    });
    list.response.accessible_name(name);
    *value != before
}

/// A name and a value, as text.
pub fn fact(ui: &mut Ui, name: &str, value: impl Into<String>) {
    ui.horizontal(|ui| {
        ui.spacing_mut().interact_size.y = 14.0;
        ui.weak(name);
        ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
            ui.add(egui::Label::new(value.into()).truncate())
        });
    });
}

/// A cost with two decimals, unless it is whole.
pub fn cost(value: f64) -> String {
    if value.fract() == 0.0 || value.abs() < 0.005 { figure(value) } else { format!("{value:.2}") }
}

/// "5 routes, gap 3.1%", or why a solution is not a result yet.
pub fn standing(instance: &Instance, report: &Report, best_known: Option<&BestKnown>) -> String {
    let routes = counted(report.vehicles, "route");
    let missing = report.violations.iter().filter(|violation| matches!(violation, Violation::Missing { .. })).count();
    match (report.violations.first(), best_known) {
        (None, None) => routes,
        (None, Some(known)) => match known.gap(instance, report) {
            Some(gap) => format!("{routes}, gap {:.2}%", if gap.abs() < 0.005 { 0.0 } else { gap }),
            None => format!("{routes}, best known {}", known.vehicles.unwrap_or_default()),
        },
        _ if missing > 0 => format!("not feasible: {} not served", counted(missing, "customer")),
        (Some(Violation::TooManyVehicles { limit, .. }), _) => {
            format!("fleet limit not met yet: {routes} for {}", counted(*limit, "vehicle"))
        }
        (Some(violation), _) => format!("not feasible: {violation}"),
    }
}

/// The colour of a solution's figures.
pub fn verdict_colour(ui: &Ui, report: &Report) -> Color32 {
    if report.is_feasible() { ui.visuals().text_color() } else { ui.visuals().error_fg_color }
}

/// A modal dialog. Returns what `contents` does, and whether the user dismissed it.
pub fn dialog<R>(ctx: &egui::Context, title: &str, width: f32, contents: impl FnOnce(&mut Ui) -> R) -> (R, bool) {
    let frame = egui::Frame::popup(&ctx.global_style()).inner_margin(14);
    let modal = egui::Modal::new(egui::Id::unique(title)).frame(frame).show(ctx, |ui| {
        ui.set_width(width.min(ctx.content_rect().width() - 50.0));
        ui.label(RichText::new(title).font(theme::bold(15.0)));
        ui.add_space(2.0);
        contents(ui)
    });
    let dismissed = modal.should_close();
    (modal.inner, dismissed)
}

/// A dialog's last row. Returns whether the action, or Cancel, was clicked.
pub fn dialog_buttons(ui: &mut Ui, action: &str, enabled: bool) -> (bool, bool) {
    ui.add_space(4.0);
    field(ui, "", |ui| {
        let confirmed = ui.add_enabled(enabled, primary_button(ui, action)).clicked();
        let cancelled = ui.button("Cancel").clicked();
        (confirmed, cancelled)
    })
}

/// The frame of a side panel.
pub fn panel_frame(ui: &Ui) -> egui::Frame {
    egui::Frame::side_top_panel(ui.style()).inner_margin(egui::Margin::symmetric(10, 8))
}

/// A vertical scroll area that fills its panel.
pub fn scrolling<R>(ui: &mut Ui, name: &str, contents: impl FnOnce(&mut Ui) -> R) -> R {
    egui::ScrollArea::vertical().id_salt(name).auto_shrink(false).show(ui, contents).inner
}

/// Returns whether the speed changed. The slowest rungs follow one ant, and are offered if `ants`.
pub fn speed_slider(ui: &mut Ui, speed: &mut Speed, ants: bool) -> bool {
    let before = *speed;
    let mut rung = speed.rung();
    ui.spacing_mut().slider_width = 84.0;
    let slider = egui::Slider::new(&mut rung, Speed::slowest(ants)..=Speed::LADDER.len() - 1).show_value(false);
    ui.add(slider).accessible_name("Speed").on_hover_text("Speed (− and +)");
    *speed = Speed::LADDER[rung];
    ui.allocate_ui_with_layout(egui::vec2(112.0, 20.0), egui::Layout::left_to_right(egui::Align::Center), |ui| {
        ui.set_width(112.0);
        ui.label(speed.label())
    });
    *speed != before
}

pub fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// A library's message as a sentence.
pub fn sentence(text: &str) -> String {
    capitalised(text.trim_end_matches('.')) + "."
}
