//! What the map's drawing passes share.

use super::{Layer, Map, Spot};
use crate::model::{DEPOT, Node};
use crate::scene::{Colour, Palette, Pos, Shape};

/// Marks this far outside the map may still reach into it.
const OVERHANG: f32 = 24.0;

pub(super) struct Canvas<'a> {
    pub map: &'a Map<'a>,
    pub size: Pos,
    pub palette: &'static Palette,
    /// Where each node is on screen.
    pub places: Vec<Pos>,
    /// About how many pixels lie between the nodes in view. Detail goes as it shrinks.
    pub spacing: f32,
    /// The scale of marks and lines: smaller in a crowd.
    pub unit: f32,
    pub shapes: Vec<Shape>,
    /// A sample of each mark drawn, centred on the origin, and its name.
    pub legend: Vec<(Vec<Shape>, String)>,
    largest_load: f64,
}

impl<'a> Canvas<'a> {
    pub fn new(map: &'a Map<'a>, size: Pos) -> Self {
        let screen_from_world = map.camera.screen_from_world(size);
        let places: Vec<Pos> = map.instance.layout().sites.iter().map(|&point| screen_from_world(point)).collect();
        let mut min = size;
        let mut max = Pos::default();
        let mut count = 0.0_f32;
        for place in places.iter().filter(|&&place| outcode(size, place) == 0) {
            min = Pos::new(min.x.min(place.x), min.y.min(place.y));
            max = Pos::new(max.x.max(place.x), max.y.max(place.y));
            count += 1.0;
        }
        let spacing = ((max.x - min.x).max(150.0) * (max.y - min.y).max(150.0) / count.max(1.0)).sqrt();
        let loads = map.instance.data().sites.iter().map(|site| site.delivery.max(site.pickup));
        Self {
            map,
            size,
            palette: map.style.palette,
            places,
            spacing,
            unit: map.style.weight * unit_for(spacing),
            shapes: Vec::new(),
            legend: Vec::new(),
            largest_load: loads.fold(0.0, f64::max),
        }
    }

    pub fn shows(&self, layer: Layer) -> bool {
        self.map.layers.has(layer) && layer.applies_to(self.map.instance)
    }

    pub fn sees(&self, place: Pos) -> bool {
        outcode(self.size, place) == 0
    }

    /// False only if the segment is surely out of view.
    pub fn may_see(&self, a: Pos, b: Pos) -> bool {
        outcode(self.size, a) & outcode(self.size, b) == 0
    }

    /// The customers in view, with their places.
    pub fn customers(&self) -> Vec<(Node, Pos)> {
        let present = self.map.instance.present_customers().map(|node| (node, self.places[node]));
        present.filter(|&(_, place)| self.sees(place)).collect()
    }

    /// The radius of a disc whose area shows `load`.
    pub fn radius_for(&self, load: f64) -> f32 {
        let share = if self.largest_load > 0.0 { load / self.largest_load } else { 0.3 };
        self.unit * (5.0 + 37.0 * share as f32).sqrt()
    }

    pub fn radius(&self, node: Node) -> f32 {
        let site = self.map.instance.site(node);
        if node == DEPOT { 9.5 * self.unit.max(0.75) } else { self.radius_for(site.delivery.max(site.pickup)) }
    }

    /// The route that is pointed at. Where there are time windows, so is a customer's, since it
    /// explains the arrival.
    pub fn focused_route(&self) -> Option<usize> {
        match self.map.focus? {
            Spot::Route(route) => Some(route),
            Spot::Node(node) if self.shows(Layer::Windows) && self.map.followed.is_none() => {
                self.map.petals?.route_of(node)
            }
            Spot::Node(_) | Spot::Target(_) => None,
        }
    }

    /// The colour of the route that serves `node`, if routes are shown.
    pub fn colour_of(&self, node: Node) -> Option<Colour> {
        let petals = self.map.petals.filter(|_| self.shows(Layer::Routes) && self.map.rivals.is_none())?;
        Some(self.palette.route(petals.hues[petals.route_of(node)?]))
    }

    /// Names a mark in the legend, once.
    pub fn explain(&mut self, name: &str, sample: impl IntoIterator<Item = Shape>) {
        if self.legend.iter().all(|(_, known)| known != name) {
            self.legend.push((sample.into_iter().collect(), name.to_owned()));
        }
    }
}

/// Marks shrink in a crowd, and grow where a handful of nodes have the whole map.
fn unit_for(spacing: f32) -> f32 {
    let in_a_crowd = (spacing / 55.0).sqrt().clamp(0.4, 1.15);
    let in_the_open = (spacing / 120.0).min(1.9);
    in_a_crowd.max(in_the_open)
}

/// The ends of a legend's sample line.
pub(super) const SAMPLE: [Pos; 2] = [Pos::new(-8.0, 0.0), Pos::new(8.0, 0.0)];
pub(super) const ORIGIN: Pos = Pos::new(0.0, 0.0);

/// One bit for each side of the map that `place` lies beyond (Cohen and Sutherland).
fn outcode(size: Pos, place: Pos) -> u8 {
    u8::from(place.x < -OVERHANG)
        | u8::from(place.x > size.x + OVERHANG) << 1
        | u8::from(place.y < -OVERHANG) << 2
        | u8::from(place.y > size.y + OVERHANG) << 3
}
