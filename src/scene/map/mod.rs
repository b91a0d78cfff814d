//! The map: an instance, a solution and whatever is laid over them.
//!
//! Read [`Map`], below, and its `layers`. Its `draw` calls a file for each part of the picture, from back to front; start
//! with `routes` and `sites`. They all draw on a `canvas`.

mod ants;
mod canvas;
mod clocks;
mod cone;
mod coverage;
mod kinks;
mod labels;
mod layers;
mod legend;
mod others;
mod pheromone;
mod roads;
mod routes;
mod sites;
#[cfg(test)]
mod tests;

pub use layers::{Layer, Layers};

use self::canvas::Canvas;
pub use super::coverage::coverage_radius;
pub use super::spot::Spot;
use super::{Camera, Colour, Petals, Style};
use crate::model::{Instance, Node, Route, Solution};
use crate::scene::{Drawing, Pos};
use crate::solvers::TrailView;
use crate::solvers::colonies::ants::cone::Cone;
use crate::solvers::trace::{Action, Decision, Update};

/// How near, in pixels, the pointer must be to a mark or a route.
const REACH: f32 = 11.0;

/// One step of a followed ant.
#[derive(Clone, Copy, Debug)]
pub enum Followed<'a> {
    /// `taken` is hidden while the class guesses.
    Move { at: Node, decision: Option<&'a Decision>, taken: Option<Action> },
    /// The map's trails are those before the update.
    Update(&'a Update),
}

/// What to draw. Start from [`Map::new`] and fill in what there is.
#[derive(Clone, Copy, Debug)]
pub struct Map<'a> {
    pub instance: &'a Instance,
    pub style: Style,
    pub layers: Layers,
    pub camera: Camera,
    pub petals: Option<&'a Petals>,
    /// Whether the last route is still being built, and so has no way home yet.
    pub unfinished: bool,
    /// Whether to ring the customers that the solution misses or fails.
    pub faults: bool,
    /// What the legend calls the routes of `petals`, if not just routes.
    pub whose: Option<&'a str>,
    /// More solutions, drawn faintly.
    pub others: &'a [Solution],
    /// All of the latest iteration's ants, for counting.
    pub latest_ants: &'a [Solution],
    pub trails: Option<&'a TrailView>,
    /// Drawn in place of `trails`, and on their scale, to show how much has evaporated.
    pub faded_trails: Option<&'a TrailView>,
    /// The way so far of a followed ant on a tour from a random city.
    pub tour: &'a [Node],
    /// Solutions whose routes ants run along, and how far round they are, from 0 to 1.
    pub ants: Option<(&'a [Solution], f32)>,
    pub followed: Option<Followed<'a>>,
    /// A customer, and the cone to show at it.
    pub cone: Option<(Node, Cone)>,
    /// The arcs of `petals` that their ant took because of the cone.
    pub tipped: Option<&'a [(Node, Node)]>,
    /// Where the vehicles are at this time.
    pub time: Option<f64>,
    /// The stops of a cover that has no routes yet.
    pub stops: &'a [Node],
    pub fractional_routes: &'a [(Route, f64)],
    /// Other solutions, and the colour of the arcs of `petals` that they don't all share.
    pub rivals: Option<(&'a [&'a Solution], Colour)>,
    pub focus: Option<Spot>,
    /// Whether the routes that are not in focus fade. They do after a click, but not under a resting pointer.
    pub dims_the_rest: bool,
    pub has_legend: bool,
}

impl<'a> Map<'a> {
    /// The instance alone, fitted.
    pub fn new(instance: &'a Instance, style: Style) -> Self {
        Self::through(Camera::fit(instance), instance, style)
    }

    pub fn through(camera: Camera, instance: &'a Instance, style: Style) -> Self {
        Self {
            instance,
            style,
            layers: Layers::default(),
            camera,
            petals: None,
            unfinished: false,
            faults: true,
            whose: None,
            others: &[],
            latest_ants: &[],
            trails: None,
            faded_trails: None,
            tour: &[],
            ants: None,
            followed: None,
            cone: None,
            tipped: None,
            time: None,
            stops: &[],
            fractional_routes: &[],
            rivals: None,
            focus: None,
            dims_the_rest: false,
            has_legend: true,
        }
    }

    /// What is under the pointer: a node or target if one is near, else a route.
    pub fn spot_at(&self, size: Pos, pointer: Pos) -> Option<Spot> {
        let layout = self.instance.layout();
        let screen_from_world = self.camera.screen_from_world(size);
        let away = |&point| (screen_from_world(point) - pointer).length();
        let nodes = layout.sites.iter().map(away).enumerate().map(|(node, away)| (Spot::Node(node), away));
        let targets = layout.targets.iter().map(away).enumerate().map(|(target, away)| (Spot::Target(target), away));
        nearest(nodes.chain(targets)).or_else(|| self.route_at(size, pointer))
    }

    fn route_at(&self, size: Pos, pointer: Pos) -> Option<Spot> {
        let petals = self.petals.filter(|_| self.layers.has(Layer::Routes))?;
        let sites = &self.instance.layout().sites;
        let screen_from_world = self.camera.screen_from_world(size);
        let mut within_reach = Vec::new();
        for (index, route) in petals.solution.routes.iter().enumerate() {
            let legs = if self.instance.rules().open { route.len() } else { route.len() + 1 };
            for (from, to) in Solution::arcs_of(route).take(legs) {
                let start = screen_from_world(sites[from]);
                let end = screen_from_world(sites[to]);
                let away = 1.6 * pointer.distance_to_segment(start, end);
                if away <= REACH {
                    within_reach.push((Spot::Route(index), away));
                }
            }
        }
        nearest(within_reach.into_iter())
    }
}

fn nearest(spots: impl Iterator<Item = (Spot, f32)>) -> Option<Spot> {
    spots.filter(|&(_, away)| away <= REACH).min_by(|a, b| a.1.total_cmp(&b.1)).map(|(spot, _)| spot)
}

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
