//! Covering instances by the recipe of Hachicha et al. (2000), with distances rounded up.

use std::iter::repeat_with;

use super::{Recipe, places, story};
use crate::model::{Coverage, InstanceData, Point, Random, Rounding, Rules, Site, Target};

pub(super) fn generate(recipe: &Recipe, random: &mut Random) -> InstanceData {
    let rules = Rules {
        rounding: Rounding::Ceil,
        max_stops: recipe.max_stops,
        max_length: recipe.max_length,
        ..Rules::default()
    };
    let distance = |a: Point, b: Point| rules.rounding.apply(a.distance_to(b));
    // Two decimals keep the files short.
    let mut draw = |min, max| {
        let Point { x, y } = places::uniform(min, max, random);
        Point::new((100.0 * x).round() / 100.0, (100.0 * y).round() / 100.0)
    };
    let depot = draw(25.0, 75.0);
    // The recipe can put a stop beyond the reach of any route; such a stop is drawn again.
    let in_reach = |&stop: &Point| rules.max_length.is_none_or(|limit| 2.0 * distance(depot, stop) <= limit);
    let mut stops = vec![depot];
    stops.extend(repeat_with(|| draw(0.0, 100.0)).filter(in_reach).take(recipe.customers));
    let targets: Vec<_> = repeat_with(|| draw(0.0, 100.0)).take(recipe.targets).collect();

    // The least radius at which each optional stop covers a target, and each target is covered
    // by two optional stops.
    let optional = &stops[recipe.required + 1..];
    let nth_nearest = |n: usize, from: Point, others: &[Point]| {
        let mut distances: Vec<_> = others.iter().map(|&to| distance(from, to)).collect();
        *distances.select_nth_unstable_by(n.min(others.len()) - 1, f64::total_cmp).1
    };
    let to_a_target = optional.iter().map(|&stop| nth_nearest(1, stop, &targets));
    let to_two_stops = targets.iter().map(|&target| nth_nearest(2, target, optional));
    let radius = to_a_target.chain(to_two_stops).fold(0.0, f64::max);

    let target = |&position: &Point| Target {
        name: String::new(),
        position: Some(position),
        covered_by: (0..stops.len()).filter(|&node| distance(stops[node], position) <= radius).collect(),
    };
    let mut data = InstanceData {
        sites: (0..stops.len()).map(|node| Site { optional: node > recipe.required, ..Site::default() }).collect(),
        coverage: Some(Coverage { targets: targets.iter().map(target).collect(), radius: Some(radius) }),
        positions: Some(stops),
        rules,
        ..InstanceData::default()
    };
    if recipe.story {
        story::name_places(&mut data, random);
    }
    data
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::generate::Kind;

    #[test]
    fn the_radius_is_the_least_that_gives_every_stop_a_target_and_every_target_two_stops() {
        for seed in 0..10 {
            let instance = Recipe { kind: Kind::Covering, required: 12, seed, ..Recipe::default() }.generate().unwrap();
            let data = instance.data();
            let layout = instance.layout();
            let suffices = |radius: f64| {
                let covers = |node: usize, target: &Point| layout.sites[node].distance_to(*target) <= radius;
                (13..=50).all(|node| layout.targets.iter().any(|target| covers(node, target)))
                    && layout.targets.iter().all(|target| (13..=50).filter(|&node| covers(node, target)).count() >= 2)
            };
            let radius = data.coverage.as_ref().unwrap().radius.unwrap();
            assert!(suffices(radius) && !suffices(radius - 1.0));
            assert_eq!(data.sites.iter().filter(|site| !site.optional).count(), 13);
        }
    }
}
