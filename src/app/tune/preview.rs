//! The map above Tune's plot, which shows the routes of the result that is pointed at.

use std::sync::Arc;

use eframe::egui::{self, Ui};

use crate::app::desk::Desk;
use crate::app::widgets::{self, Canvas, Surface};
use crate::model::Instance;
use crate::runner::Incumbent;
use crate::scene::map::Map;
use crate::scene::{Camera, Drawing, Petals};

/// A result to show.
pub struct Exhibit {
    /// Which run it is.
    pub caption: String,
    pub best: Arc<Incumbent>,
}

#[derive(Default)]
pub struct Preview {
    camera: Option<Camera>,
    /// The routes as drawn, and the incumbent that they were made from.
    petals: Option<(Arc<Incumbent>, Petals)>,
    canvas: Canvas,
}

impl Preview {
    pub fn fit(&mut self) {
        self.camera = None;
    }

    pub fn drawing(&self) -> Option<Drawing> {
        self.canvas.drawing().cloned()
    }

    /// `exhibit` must be a result on `instance`.
    pub fn ui(&mut self, ui: &mut Ui, instance: &Arc<Instance>, exhibit: Option<Exhibit>, desk: &Desk) {
        let best_known = desk.loaded.best_known.filter(|_| Arc::ptr_eq(instance, desk.instance()));
        let caption = match &exhibit {
            Some(Exhibit { caption, best }) => {
                self.prepare(instance, best);
                let standing = widgets::standing(instance, &best.report, best_known.as_ref());
                format!("{caption}: {}, {standing}", widgets::cost(best.report.cost))
            }
            None => "Point at a result to see its routes.".to_owned(),
        };
        ui.add(egui::Label::new(caption).truncate());

        let surface = Surface::fill(ui, "Map of the result");
        let camera = self.camera.get_or_insert_with(|| Camera::fit(instance));
        surface.navigate(camera, true);
        let petals = self.petals.as_ref().filter(|_| exhibit.is_some()).map(|(_, petals)| petals);
        let map = Map { layers: desk.settings.layers, petals, ..Map::through(*camera, instance, desk.style) };
        self.canvas.paint(ui, &surface, map.draw(surface.size));
    }

    /// Like routes keep their colours from one result to the next.
    fn prepare(&mut self, instance: &Instance, best: &Arc<Incumbent>) {
        if self.petals.as_ref().is_none_or(|(drawn, _)| !Arc::ptr_eq(drawn, best)) {
            let earlier = self.petals.as_ref().map(|(_, petals)| petals);
            self.petals = Some((best.clone(), Petals::after(earlier, instance, &best.solution)));
        }
    }
}
