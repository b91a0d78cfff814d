//! Shows a figure with `egui_plot`, and keeps how the user has zoomed and filtered it.
//!
//! Read `PlotView`, below, then `axes` and `items`, which translate a chart for `egui_plot`. `legend`, `pointer`
//! and `exports` are what the user does with it.

mod axes;
mod exports;
mod items;
mod legend;
mod pointer;

use std::time::Duration;

use eframe::egui::{self, Sense, Ui, vec2};
use egui_plot::{Plot, PlotBounds, PlotResponse, PlotUi};

pub use self::pointer::Pointer;
use crate::app::theme;
use crate::scene::chart::{Along, Extent, Figure, Frame, Point, Range, View};
use crate::scene::{Pos, Style};
use crate::study::Clock;

/// A drag shows its effect in the frame that reports it, so marks reach this many plots beyond each edge.
const OVERSCAN: f64 = 0.5;
/// The room between charts.
const GAP: f32 = 10.0;
/// A panel that is dragged smaller than this shows no chart.
const SMALLEST: egui::Vec2 = vec2(60.0, 30.0);

pub struct PlotView {
    view: View,
    pub has_legend: bool,
    /// A presentation has no room for the buttons beside the legend.
    pub has_buttons: bool,
    /// What the x axis counts, where the user may choose.
    clock: Option<Clock>,
    /// Whether dragging moves a cursor, and pans only once the plot is zoomed.
    scrubs: bool,
    /// A click on a zoomed plot waits to see whether it is the start of a double click.
    pending: Option<Click>,
}

#[derive(Clone, Copy)]
struct Click {
    at: Point,
    time: f64,
}

impl Default for PlotView {
    fn default() -> Self {
        Self { view: View::default(), has_legend: true, has_buttons: true, clock: None, scrubs: false, pending: None }
    }
}

impl PlotView {
    /// For a plot that offers iterations or seconds.
    pub fn timed(clock: Clock) -> Self {
        Self { clock: Some(clock), ..Self::default() }
    }

    /// For a plot with a cursor that is dragged along it.
    pub fn scrubbed() -> Self {
        Self { scrubs: true, ..Self::default() }
    }

    pub fn clock(&self) -> Clock {
        self.clock.unwrap_or(Clock::Iterations)
    }

    pub fn set_clock(&mut self, clock: Clock) {
        self.clock = Some(clock);
        self.fit();
    }

    /// Undoes every zoom and pan.
    pub fn fit(&mut self) {
        self.view.fit();
    }

    pub fn shows(&self, series: &str) -> bool {
        self.view.shows(series)
    }

    /// Takes all the room that `ui` has left. Returns the pointer, if it is over a chart.
    pub fn show(&mut self, ui: &mut Ui, figure: &Figure, style: Style) -> Option<Pointer> {
        let (area, _) = ui.allocate_exact_size(ui.available_size().max(vec2(1.0, 1.0)), Sense::hover());
        ui.painter().rect_filled(area, 0.0, theme::colour(style.palette.background));
        if area.width() < SMALLEST.x || area.height() < SMALLEST.y {
            return None;
        }
        let mut ui = ui.new_child(egui::UiBuilder::new().max_rect(area.shrink2(vec2(6.0, 2.0))));
        ui.shrink_clip_rect(area);
        if figure.is_empty() {
            ui.centered_and_justified(|ui| ui.weak("Nothing to plot yet"));
            return None;
        }
        if self.has_legend {
            self.legend_row(&mut ui, figure);
        }

        let mut row = ui.available_rect_before_wrap();
        row.min.y += 4.0;
        let count = figure.charts.len() as f32;
        let size = vec2((row.width() - GAP * (count - 1.0)) / count, row.height());
        if size.x < SMALLEST.x || size.y < SMALLEST.y {
            return None;
        }
        let link = ui.make_persistent_id("linked charts");
        let mut pointer = None;
        for (index, frame) in self.view.frames(figure).into_iter().enumerate() {
            let corner = row.min + vec2((size.x + GAP) * index as f32, 0.0);
            let place = egui::UiBuilder::new().id_salt(index).max_rect(egui::Rect::from_min_size(corner, size));
            let shown = self.show_chart(&mut ui.new_child(place), figure, index, frame, link, style);
            self.keep_zoom(figure, index, frame, &shown);
            pointer = self.pointer(figure, index, frame, shown).or(pointer);
        }
        pointer
    }

    fn show_chart(
        &self,
        ui: &mut Ui,
        figure: &Figure,
        index: usize,
        frame: Frame,
        link: egui::Id,
        style: Style,
    ) -> PlotResponse<()> {
        let chart = &figure.charts[index];
        let room = ui.max_rect();
        let axes = axes::Axes::new(chart, frame, room.size());
        let pans = !self.scrubs || self.view.is_zoomed();
        // A y axis that follows its curves goes on doing so while they are dragged sideways.
        let follows = chart.wheel == Along::X && self.view.fits_y(figure, index);
        let plot = Plot::new(&chart.title)
            .width(room.width())
            .height(room.height())
            // Not focusable, so that the arrow keys stay with the transport.
            .sense(Sense::CLICK | Sense::DRAG)
            .allow_drag([pans, pans && !follows])
            .allow_scroll(false)
            .allow_double_click_reset(false)
            .link_cursor(link, [figure.linked.has_x(), figure.linked.has_y()])
            .cursor_color(theme::colour(style.palette.muted.faded(0.7)))
            .show_background(false);

        let size = Pos::new(axes.inner.x, axes.inner.y);
        let marks = chart.marks(&self.view, frame, size, style, OVERSCAN);
        let shown = axes.apply(plot, style.palette).show(ui, |plot| {
            plot.set_plot_bounds(bounds(frame));
            zoom_by_wheel(plot, chart.wheel);
            for mark in marks {
                items::add(plot, mark);
            }
        });
        axes.name_x(ui, shown.response.rect, style.palette);
        let name = format!("{} plot", chart.title);
        shown.response.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Image, true, &name));
        shown
    }

    /// Notes the ranges that the user has moved.
    fn keep_zoom(&mut self, figure: &Figure, index: usize, frame: Frame, shown: &PlotResponse<()>) {
        let [left, bottom] = shown.transform.bounds().min();
        let [right, top] = shown.transform.bounds().max();
        let x = Extent { range: Range::between(left, right), ..frame.x };
        let y = Extent { range: Range::between(bottom, top), ..frame.y };
        if has_moved(frame.x.range, x.range) {
            self.view.zoom_x(figure, index, x);
            shown.response.ctx.request_repaint();
        }
        if has_moved(frame.y.range, y.range) {
            self.view.zoom_y(figure, index, y);
            shown.response.ctx.request_repaint();
        }
    }

    fn pointer(&mut self, figure: &Figure, index: usize, frame: Frame, shown: PlotResponse<()>) -> Option<Pointer> {
        let response = shown.response;
        let position = response.interact_pointer_pos().or(response.hover_pos())?;
        let place = shown.transform.value_from_position(position);
        let at = frame.value([place.x, place.y]);
        let is_scrubbed = self.scrubs && !self.view.is_zoomed() && response.dragged_by(egui::PointerButton::Primary);
        let picked = if is_scrubbed { Some(at) } else { self.single_click(&response, at) };
        let curves = figure.charts[index].read_out(&self.view, at);
        Some(Pointer { chart: index, at, picked, curves, position, frame, transform: shown.transform, response })
    }

    /// A double click fits the plot, and must not also count as a click on it.
    fn single_click(&mut self, response: &egui::Response, at: Point) -> Option<Point> {
        let now = response.ctx.time();
        if response.double_clicked() && self.view.is_zoomed() {
            self.pending = None;
            self.fit();
            response.ctx.request_repaint();
        } else if response.clicked() {
            self.pending = Some(Click { at, time: now });
        }
        let click = self.pending?;
        let delay = response.ctx.options(|options| options.input_options.max_double_click_delay);
        let wait = if self.view.is_zoomed() { click.time + delay - now } else { 0.0 };
        if wait > 0.0 {
            response.ctx.request_repaint_after(Duration::from_secs_f64(wait));
            return None;
        }
        self.pending = None;
        // The pointer left meanwhile, and has only now come back.
        let is_stale = now - click.time > delay + 1.0;
        (!is_stale).then_some(click.at)
    }
}

fn bounds(frame: Frame) -> PlotBounds {
    PlotBounds::from_min_max([frame.x.range.low, frame.y.range.low], [frame.x.range.high, frame.y.range.high])
}

/// By more than rounding, which a zoom of the other axis brings.
fn has_moved(before: Range, after: Range) -> bool {
    let shift = (after.low - before.low).abs() + (after.high - before.high).abs();
    shift > 1e-6 * before.span()
}

/// The wheel zooms, as it does on the map. `egui_plot` would pan.
fn zoom_by_wheel(plot: &mut PlotUi, along: Along) {
    let factor = (plot.ctx().input(|input| input.smooth_scroll_delta.y) / 250.0).exp();
    if factor != 1.0 && plot.response().hovered() {
        let on = |zooms: bool| if zooms { factor } else { 1.0 };
        plot.zoom_bounds_around_hovered(vec2(on(along.has_x()), on(along.has_y())));
    }
}
