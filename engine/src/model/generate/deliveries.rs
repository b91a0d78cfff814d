//! Instances in which every customer is visited: loads, and perhaps pickups or time windows.

use rand::RngExt;

use super::{Kind, Pattern, Recipe, places};
use crate::model::{DEPOT, InstanceData, Objective, Random, Rules, Site, TimeWindow};

const MEAN_LOAD: u32 = 10;
const SERVICE: f64 = 10.0;
/// The working day allows this much travel between one customer and the next.
const LEG: f64 = 15.0;

pub(super) fn generate(recipe: &Recipe, random: &mut Random) -> InstanceData {
    let positions = places::scatter(recipe, random);
    let capacity = f64::from(MEAN_LOAD) * recipe.stops_per_route as f64;
    let load = |random: &mut Random| f64::from(random.random_range(1..2 * MEAN_LOAD)).min(capacity);

    let mut sites = vec![Site::default(); positions.len()];
    for site in &mut sites[1..] {
        site.delivery = load(random);
        site.pickup = if recipe.kind == Kind::Pickups { load(random) } else { 0.0 };
    }
    if recipe.pattern == Pattern::Flower {
        fill_petals(&mut sites[1..], places::petal_count(recipe), capacity);
    }
    let rules = Rules { capacity: Some(capacity), ..Rules::default() };
    let mut data = InstanceData { sites, positions: Some(positions), rules, ..InstanceData::default() };
    if recipe.kind == Kind::Windows {
        add_windows(&mut data, recipe, random);
    }
    data
}

/// Scales each petal's demands to whole numbers that fill a vehicle exactly, since an ant turns
/// home only when nothing more fits.
fn fill_petals(customers: &mut [Site], petals: usize, capacity: f64) {
    for petal in 0..petals {
        // The constant keeps the smallest demand above zero.
        let weight = |site: &Site| site.delivery + f64::from(MEAN_LOAD);
        let total: f64 = customers[petal..].iter().step_by(petals).map(weight).sum();
        let mut weighed = 0.0;
        let mut loaded = 0.0;
        for site in customers[petal..].iter_mut().step_by(petals) {
            weighed += weight(site);
            site.delivery = (capacity * weighed / total).round() - loaded;
            loaded += site.delivery;
        }
    }
}

/// As in Solomon (1987), each window is centred on a time at which a vehicle could come straight
/// from the depot and be back before it closes. The centres don't depend on the width.
fn add_windows(data: &mut InstanceData, recipe: &Recipe, random: &mut Random) {
    let reach: Vec<_> = (0..data.sites.len()).map(|node| data.distance(DEPOT, node).ceil()).collect();
    let stops = recipe.stops_per_route.min(recipe.customers) as f64;
    let day = 2.0 * reach.iter().copied().fold(0.0, f64::max) + stops * (SERVICE + LEG);
    data.rules.objective = Objective::Fleet;
    data.sites[DEPOT].window.close = day;
    for (site, reach) in data.sites.iter_mut().zip(reach).skip(1) {
        let latest = day - SERVICE - reach;
        let centre = random.random_range(reach..=latest).round();
        let half = recipe.window_width / 2.0;
        site.window = TimeWindow { open: (centre - half).max(0.0), close: (centre + half).min(latest) };
        site.service = SERVICE;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wider_window_holds_the_narrow_one_at_the_same_place() {
        let [tight, wide] = [20.0, 120.0]
            .map(|window_width| Recipe { kind: Kind::Windows, window_width, ..Recipe::default() }.generate().unwrap());
        assert_eq!(tight.data().positions, wide.data().positions);
        for node in tight.customers() {
            let inner = tight.site(node).window;
            let outer = wide.site(node).window;
            assert!(outer.open <= inner.open && inner.close <= outer.close && inner.close - inner.open <= 20.0);
        }
    }

    #[test]
    fn each_petal_fills_a_vehicle() {
        let recipe = Recipe { pattern: Pattern::Flower, customers: 45, stops_per_route: 7, ..Recipe::default() };
        let flower = recipe.generate().unwrap();
        for first in 1..=7 {
            assert_eq!((first..=45).step_by(7).map(|node| flower.site(node).delivery).sum::<f64>(), 70.0);
        }
    }
}
