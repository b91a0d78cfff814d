//! Where the pointer is on a figure, and the read-out beside it.

use eframe::egui::{self, Pos2, Response};
use egui_plot::PlotTransform;

use crate::scene::chart::{Frame, Point};
use crate::scene::map::Spot;
use crate::scene::plots::Profile;

/// How near, in pixels, the pointer must be to a dot.
const REACH: f32 = 9.0;

pub struct Pointer {
    /// Which of the figure's charts it is over.
    pub chart: usize,
    /// In the data's own values.
    pub at: Point,
    /// Where the user has just clicked, or dragged a cursor to.
    pub picked: Option<Point>,
    /// The values of the chart's curves here.
    pub curves: String,
    pub(super) position: Pos2,
    pub(super) frame: Frame,
    pub(super) transform: PlotTransform,
    pub(super) response: Response,
}

impl Pointer {
    /// Shows `text` beside the pointer, at once.
    pub fn read_out(&self, text: &str) {
        let response = &self.response;
        if !response.dragged() {
            let anchor = egui::PopupAnchor::Pointer;
            let tooltip = egui::Tooltip::always_open(response.ctx.clone(), response.layer_id, response.id, anchor);
            tooltip.gap(14.0).show(|ui| ui.add(egui::Label::new(text).extend()));
        }
    }

    /// What the nearest dot within reach stands for.
    pub fn nearest<T>(&self, dots: impl IntoIterator<Item = (T, Point)>) -> Option<T> {
        let away =
            |dot: Point| self.transform.position_from_point(&self.frame.place(dot).into()).distance(self.position);
        let near = dots.into_iter().map(|(meaning, dot)| (meaning, away(dot))).filter(|(_, away)| *away <= REACH);
        near.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(meaning, _)| meaning)
    }

    /// The stop or the route that it is on, which it also reads out.
    pub fn on_profile(&self, profile: &Profile) -> Option<Spot> {
        let stop = self.nearest(profile.stops()).map(Spot::Node);
        let spot = stop.or_else(|| profile.route_at(self.at[0]).map(Spot::Route))?;
        self.read_out(&profile.read_out(spot));
        Some(spot)
    }

    /// How much of a linear x axis one pixel covers.
    pub fn x_per_pixel(&self) -> f64 {
        self.transform.dvalue_dpos()[0]
    }
}
