//! Fonts, colours and spacing.

use std::sync::Arc;

use eframe::egui::{self, Color32, CornerRadius, FontData, FontFamily, FontId, Stroke, TextStyle, Theme, vec2};

use crate::scene::{Colour, Palette};

pub fn colour(Colour([red, green, blue, alpha]): Colour) -> Color32 {
    Color32::from_rgba_unmultiplied(red, green, blue, alpha)
}

pub fn palette(theme: Theme) -> &'static Palette {
    match theme {
        Theme::Light => &Palette::LIGHT,
        Theme::Dark => &Palette::DARK,
    }
}

/// The palette that `ui` is drawn in.
pub fn palette_of(ui: &egui::Ui) -> &'static Palette {
    palette(Theme::from_dark_mode(ui.visuals().dark_mode))
}

pub fn bold(size: f32) -> FontId {
    FontId::new(size, FontFamily::Name("bold".into()))
}

/// Takes effect from the next frame.
pub fn install(ctx: &egui::Context) {
    // DejaVu has the arrows, Greek and subscripts that the default font lacks, and figures of one width.
    let mut fonts = egui::FontDefinitions::default();
    for (name, bytes) in [("regular", dejavu::sans::regular()), ("bold", dejavu::sans::bold())] {
        fonts.font_data.insert(name.to_owned(), Arc::new(FontData::from_static(bytes)));
    }
    let regular = fonts.families.entry(FontFamily::Proportional).or_default();
    regular.insert(0, "regular".to_owned());
    let bold = [vec!["bold".to_owned()], regular.clone()].concat();
    fonts.families.insert(FontFamily::Name("bold".into()), bold);
    ctx.set_fonts(fonts);

    for theme in [Theme::Light, Theme::Dark] {
        ctx.style_mut_of(theme, |style| {
            spacing(style);
            visuals(&mut style.visuals, palette(theme));
        });
    }
}

fn spacing(style: &mut egui::Style) {
    for (text, size) in
        [(TextStyle::Body, 13.0), (TextStyle::Button, 13.0), (TextStyle::Small, 11.0), (TextStyle::Heading, 17.0)]
    {
        style.text_styles.insert(text, FontId::proportional(size));
    }
    style.spacing.item_spacing = vec2(7.0, 6.0);
    style.spacing.button_padding = vec2(8.0, 3.0);
    style.spacing.interact_size = vec2(46.0, 22.0);
    style.spacing.slider_rail_height = 5.0;
    style.spacing.tooltip_width = 340.0;
    style.spacing.combo_height = 600.0;
    style.spacing.scroll = egui::style::ScrollStyle { bar_width: 6.0, ..egui::style::ScrollStyle::solid() };
    style.interaction.selectable_labels = false;
}

fn visuals(visuals: &mut egui::Visuals, palette: &Palette) {
    let shade = |share| colour(palette.background.mix(palette.ink, share));
    visuals.panel_fill = shade(0.035);
    visuals.window_fill = shade(0.02);
    visuals.window_stroke = Stroke::new(1.0, shade(0.18));
    visuals.extreme_bg_color = colour(palette.background);
    visuals.text_edit_bg_color = Some(shade(0.11));
    visuals.faint_bg_color = shade(0.07);
    visuals.weak_text_color = Some(colour(palette.muted));
    visuals.hyperlink_color = colour(palette.accent);
    visuals.warn_fg_color = colour(palette.warm);
    visuals.error_fg_color = colour(palette.alarm);
    visuals.selection.bg_fill = colour(palette.background.mix(palette.accent, 0.34));
    visuals.selection.stroke = Stroke::new(1.0, colour(palette.ink));
    visuals.slider_trailing_fill = true;
    visuals.handle_shape = egui::style::HandleShape::Circle;
    visuals.indent_has_left_vline = false;

    let widgets = &mut visuals.widgets;
    widgets.noninteractive.bg_stroke = Stroke::new(1.0, shade(0.13));
    widgets.noninteractive.fg_stroke.color = colour(palette.ink);
    for (state, share) in [
        (&mut widgets.inactive, 0.11),
        (&mut widgets.hovered, 0.17),
        (&mut widgets.active, 0.24),
        (&mut widgets.open, 0.14),
    ] {
        state.weak_bg_fill = shade(share);
        state.bg_fill = shade(share + 0.04);
        state.fg_stroke.color = colour(palette.ink);
        state.corner_radius = CornerRadius::same(5);
        state.expansion = 0.0;
    }
}

pub fn is_installed(ctx: &egui::Context) -> bool {
    ctx.fonts(|fonts| fonts.definitions().font_data.contains_key("bold"))
}
