//! Which part of the plane a map shows.

use super::Pos;
use crate::model::{DEPOT, Feature, Instance, Point};

/// Pixels kept clear at the sides of a fitted instance, above it for the headline, and below it for the legend.
const MARGIN: f64 = 20.0;
const HEADLINE: f64 = 30.0;
const LEGEND: f64 = 44.0;
/// Below each of these widths, the legend usually has one more row.
const NARROW: [f32; 2] = [560.0, 420.0];
const LEGEND_ROW: f64 = 18.0;

/// A view with equal scale on both axes and north up. It is relative to the instance's extent,
/// so it suits a map of any size.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    centre: Point,
    /// The middle of the instance, and its width and height.
    home: Point,
    extent: Point,
    /// 1 shows the whole extent.
    zoom: f64,
    /// Pixels kept clear above and below.
    above: f64,
    below: f64,
}

impl Camera {
    pub fn fit(instance: &Instance) -> Self {
        let layout = instance.layout();
        let mut min = layout.sites[0];
        let mut max = layout.sites[0];
        let circles = coverage_corners(instance);
        let customers = instance.present_customers().map(|node| &layout.sites[node]);
        for point in customers.chain(&layout.targets).chain(&circles) {
            min = Point::new(min.x.min(point.x), min.y.min(point.y));
            max = Point::new(max.x.max(point.x), max.y.max(point.y));
        }
        let longer = Some((max.x - min.x).max(max.y - min.y)).filter(|&longer| longer > 1e-9).unwrap_or(100.0);
        let home = Point::new(min.x.midpoint(max.x), min.y.midpoint(max.y));
        Self {
            centre: home,
            home,
            extent: Point::new((max.x - min.x).max(0.1 * longer), (max.y - min.y).max(0.1 * longer)),
            zoom: 1.0,
            above: HEADLINE,
            below: LEGEND,
        }
    }

    /// For a map with no headline or legend, which has their room too.
    pub fn fill(instance: &Instance) -> Self {
        Self { above: 0.5 * MARGIN, below: 0.5 * MARGIN, ..Self::fit(instance) }
    }

    /// Pixels per unit of the plane.
    pub fn scale(&self, size: Pos) -> f64 {
        let room = |pixels: f32, kept: f64| (f64::from(pixels) - kept).max(20.0);
        self.zoom
            * (room(size.x, 2.0 * MARGIN) / self.extent.x)
                .min(room(size.y, self.above + self.below(size)) / self.extent.y)
    }

    /// About how many pixels lie between so many places, if they are spread evenly.
    pub fn spacing(&self, size: Pos, places: usize) -> f32 {
        (self.scale(size) * (self.extent.x * self.extent.y / places as f64).sqrt()) as f32
    }

    /// Stays on the same ground after an edit. A projected map is laid out round the depot, which may have moved.
    pub fn follow(&mut self, before: &Instance, after: &Instance) {
        let Some(positions) = &before.data().positions else { return };
        let was = before.data().place_of(positions[DEPOT]);
        let is = after.data().place_of(positions[DEPOT]);
        for point in [&mut self.centre, &mut self.home] {
            *point = Point::new(point.x + is.x - was.x, point.y + is.y - was.y);
        }
    }

    pub fn screen_from_world(&self, size: Pos) -> impl Fn(Point) -> Pos + use<> {
        let scale = self.scale(size);
        let centre = self.centre;
        let middle = self.middle(size);
        move |point| middle + Pos::new(((point.x - centre.x) * scale) as f32, ((centre.y - point.y) * scale) as f32)
    }

    pub fn world_from_screen(&self, size: Pos, at: Pos) -> Point {
        let scale = self.scale(size);
        let offset = at - self.middle(size);
        Point::new(self.centre.x + f64::from(offset.x) / scale, self.centre.y - f64::from(offset.y) / scale)
    }

    pub fn pan(&mut self, size: Pos, by: Pos) {
        self.centre = self.world_from_screen(size, self.middle(size) - by);
    }

    /// Zooms so that the place under `at` stays there. If that is beside the instance, the nearest place on its edge
    /// stays instead, so that the map isn't lost.
    pub fn zoom(&mut self, size: Pos, at: Pos, factor: f64) {
        let pointed = self.world_from_screen(size, at);
        let within = |value: f64, middle: f64, span: f64| value.clamp(middle - span / 2.0, middle + span / 2.0);
        let x = within(pointed.x, self.home.x, self.extent.x);
        let y = within(pointed.y, self.home.y, self.extent.y);
        let place = Point::new(x, y);
        let at = self.screen_from_world(size)(place);
        self.zoom = (self.zoom * factor).clamp(0.2, 2000.0);
        self.pan(size, at - self.screen_from_world(size)(place));
    }

    /// A legend takes more rows on a narrow map.
    fn below(&self, size: Pos) -> f64 {
        let more_rows = NARROW.iter().filter(|&&width| size.x < width && self.below == LEGEND).count();
        self.below + LEGEND_ROW * more_rows as f64
    }

    fn middle(&self, size: Pos) -> Pos {
        Pos::new(size.x / 2.0, (size.y + (self.above - self.below(size)) as f32) / 2.0)
    }
}

/// The corners of a square round each stop's coverage circle.
fn coverage_corners(instance: &Instance) -> Vec<Point> {
    if !instance.has(Feature::Coverage) {
        return Vec::new();
    }
    let radius = instance.cover_radius();
    let corners = |site: &Point| [-radius, radius].map(|reach| Point::new(site.x + reach, site.y + reach));
    instance.layout().sites.iter().flat_map(corners).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::fixtures::two_petals;

    #[test]
    fn north_is_up_and_zooming_keeps_the_pointer_in_place() {
        let mut camera = Camera::fit(&Instance::new(two_petals()).unwrap());
        let size = Pos::new(900.0, 474.0);
        // 80 units of height fill 474 − 30 − 44 = 400 pixels, on both axes.
        let corner = camera.screen_from_world(size)(Point::new(30.0, 40.0));
        assert_eq!(corner, Pos::new(600.0, 30.0));
        camera.zoom(size, corner, 3.0);
        assert!((camera.screen_from_world(size)(Point::new(30.0, 40.0)) - corner).length() < 1e-3);
        assert_eq!(camera.scale(size), 15.0);
    }

    #[test]
    fn zooming_beside_the_instance_keeps_its_edge_in_view() {
        let mut camera = Camera::fit(&Instance::new(two_petals()).unwrap());
        let size = Pos::new(900.0, 474.0);
        camera.zoom(size, Pos::new(880.0, 230.0), 50.0);
        let nearest_customer = camera.screen_from_world(size)(Point::new(30.0, 0.0));
        assert!((nearest_customer - Pos::new(600.0, 230.0)).length() < 0.01);
    }
}
