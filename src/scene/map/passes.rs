//! The order in which the map is drawn, from back to front. Each pass gives one layer of the drawing.

use super::canvas::Canvas;
use super::{Map, ants, clocks, cone, coverage, kinks, labels, legend, others, pheromone, roads, routes, sites};
use crate::scene::{Drawing, Pos};

impl Map<'_> {
    pub fn draw(&self, size: Pos) -> Drawing {
        let mut canvas = Canvas::new(self, size);
        let passes: [fn(&mut Canvas); 16] = [
            roads::draw,
            coverage::circles,
            cone::draw,
            pheromone::draw,
            others::draw,
            cone::tipped,
            routes::draw,
            kinks::draw,
            ants::options,
            clocks::draw,
            sites::draw,
            labels::draw,
            roads::traffic,
            sites::highlights,
            ants::moving,
            legend::draw,
        ];
        let mut layers = Vec::new();
        for pass in passes {
            pass(&mut canvas);
            layers.push(std::mem::take(&mut canvas.shapes));
        }
        Drawing { size, background: self.style.palette.background, layers }
    }
}
