//! The map: an instance, a solution and whatever is laid over them.
//!
//! Read [`Map`], below, and its `layers`. Its `draw` calls a file for each part of the picture, from back to front; start
//! with `routes` and `sites`. They all draw on a `canvas`. `pointing` finds what is under the pointer.

mod ants;
mod canvas;
mod clocks;
mod closures;
mod cone;
mod coverage;
mod kinks;
mod labels;
mod layers;
mod legend;
mod others;
mod pheromone;
mod pointing;
mod roads;
mod routes;
mod scale_bar;
mod sites;
#[cfg(test)]
mod tests;

pub use layers::{Layer, Layers};
pub use roads::is_a_network;

use self::canvas::Canvas;
pub use super::spot::Spot;
use super::{Camera, Colour, Petals, Style};
use crate::model::{DEPOT, Instance, Metric, Node, Point, Route, Solution};
use crate::scene::{Drawing, Pos};
use crate::solvers::TrailView;
use crate::solvers::colonies::ants::cone::Cone;
use crate::solvers::trace::{Action, Decision, Update};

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
    /// The arcs that a focused ant made of its own.
    pub own_arcs: &'a [(Node, Node)],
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
    /// The barrier that is being drawn, or the road that a click would close or open.
    pub aimed_at: Option<[Point; 2]>,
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
            own_arcs: &[],
            time: None,
            stops: &[],
            fractional_routes: &[],
            rivals: None,
            focus: None,
            dims_the_rest: false,
            aimed_at: None,
            has_legend: true,
        }
    }

    /// Whether an arc is drawn. A free one, such as the way home on an open route, is not.
    fn is_travelled(&self, from: Node, to: Node) -> bool {
        let instance = self.instance;
        let by_matrix = matches!(instance.data().metric, Metric::Explicit(_));
        !((to == DEPOT && instance.rules().open) || (by_matrix && instance.distance(from, to) == 0.0))
    }

    pub fn draw(&self, size: Pos) -> Drawing {
        let mut canvas = Canvas::new(self, size);
        let passes: [fn(&mut Canvas); 18] = [
            roads::draw,
            coverage::circles,
            cone::draw,
            pheromone::draw,
            others::draw,
            cone::tipped,
            ants::own_arcs,
            routes::draw,
            kinks::draw,
            ants::options,
            closures::draw,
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
