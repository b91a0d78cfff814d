//! Where the depot and the customers go: on whole coordinates, in a square.

use std::collections::HashSet;
use std::f64::consts::{FRAC_PI_2, PI, TAU};

use rand::RngExt;

use super::{Depot, Pattern, Recipe};
use crate::model::{Point, Random};

/// A place within this many units of another is drawn again, so that marks don't overlap.
const GAP: i64 = 2;
/// A crowded town gets overlapping marks after this many draws.
const DRAWS: usize = 20;

/// The depot's place, then the customers'.
pub(super) fn scatter(recipe: &Recipe, random: &mut Random) -> Vec<Point> {
    // The square grows with the customers, so that there is always room.
    let side = 100.0 * (recipe.customers as f64 / 200.0).sqrt().ceil();
    let depot = match recipe.depot {
        Depot::Centre => Point::new(side / 2.0, side / 2.0),
        Depot::Corner => Point::default(),
    };
    let town_count = (recipe.customers as f64 / 2.0).sqrt().ceil();
    let town_radius = 0.1 * side / town_count.sqrt();
    let towns: Vec<_> = match recipe.pattern {
        Pattern::Clustered => (0..town_count as usize).map(|_| uniform(0.1 * side, 0.9 * side, random)).collect(),
        _ => Vec::new(),
    };

    let cell = |place: Point| (place.x as i64, place.y as i64);
    let mut places = vec![depot];
    let mut taken = HashSet::from([cell(depot)]);
    for customer in 0..recipe.customers {
        let mut place = depot;
        for _ in 0..DRAWS {
            let drawn = match recipe.pattern {
                Pattern::Uniform => uniform(0.0, side, random),
                Pattern::Clustered => near(towns[customer % towns.len()], town_radius, random),
                Pattern::Flower => near(on_petal(recipe, customer, depot, side), 0.012 * side, random),
            };
            place = Point::new(drawn.x.clamp(0.0, side).round(), drawn.y.clamp(0.0, side).round());
            let (x, y) = cell(place);
            if !(-GAP..=GAP).any(|dx| (-GAP..=GAP).any(|dy| taken.contains(&(x + dx, y + dy)))) {
                break;
            }
        }
        taken.insert(cell(place));
        places.push(place);
    }
    places
}

/// Anywhere in the square from (`min`, `min`) to (`max`, `max`).
pub(super) fn uniform(min: f64, max: f64, random: &mut Random) -> Point {
    Point::new(random.random_range(min..=max), random.random_range(min..=max))
}

/// Normally distributed round `centre` (Box and Muller 1958).
pub(super) fn near(centre: Point, deviation: f64, random: &mut Random) -> Point {
    let radius = deviation * (-2.0 * libm::log(1.0 - random.random::<f64>())).sqrt();
    towards(centre, TAU * random.random::<f64>(), radius)
}

fn towards(from: Point, angle: f64, distance: f64) -> Point {
    Point::new(from.x + distance * libm::cos(angle), from.y + distance * libm::sin(angle))
}

/// How many petals a flower has. Customers are dealt to them in turn.
pub(super) fn petal_count(recipe: &Recipe) -> usize {
    recipe.customers.div_ceil(recipe.stops_per_route)
}

/// A customer's place on the outline of its petal, which is about half as wide as its sector.
fn on_petal(recipe: &Recipe, customer: usize, depot: Point, side: f64) -> Point {
    let petals = petal_count(recipe);
    let petal = customer % petals;
    let stop = customer / petals;
    let stops = (recipe.customers - petal).div_ceil(petals);
    let (fan, length) = match recipe.depot {
        Depot::Centre => (TAU, 0.48 * side),
        Depot::Corner => (FRAC_PI_2, 0.96 * side),
    };
    let along = (stop + 1) as f64 / (stops + 1) as f64;
    let angle = fan / petals as f64 * (petal as f64 + 0.5 - 0.27 * libm::cos(PI * along));
    towards(depot, angle, length * (1.0 - 0.85 * libm::pow((2.0 * along - 1.0).abs(), 1.5)))
}
