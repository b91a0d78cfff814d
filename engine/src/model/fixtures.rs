//! Instances for the tests of the engine and of the application.

use rand::{RngExt, SeedableRng};
use strum::VariantArray;

use super::{
    Coverage, Instance, InstanceData, Metric, Node, Objective, Point, Random, Rounding, Rules, Site, Target, TimeWindow,
};

/// Two 30-40-50 triangles that meet at the depot. Each customer wants 5 and a vehicle holds 10,
/// so the optimum is `[1, 2]` and `[3, 4]`, at 240.
pub fn two_petals() -> InstanceData {
    let positions = [(0.0, 0.0), (30.0, 0.0), (30.0, 40.0), (-30.0, 0.0), (-30.0, -40.0)];
    let mut sites = vec![Site { delivery: 5.0, ..Site::default() }; 5];
    sites[0].delivery = 0.0;
    InstanceData {
        name: "two-petals".to_owned(),
        sites,
        positions: Some(positions.map(|(x, y)| Point::new(x, y)).to_vec()),
        rules: Rules { capacity: Some(10.0), ..Rules::default() },
        ..InstanceData::default()
    }
}

/// A seeded instance with a random mix of every feature but coverage. Distances may be zero,
/// huge, asymmetric or non-metric. Each customer can be served alone, but a fleet limit may
/// leave the whole without a solution.
pub fn assorted(seed: u64, customers: usize) -> Instance {
    let mut random = Random::seed_from_u64(seed);
    let nodes = customers + 1;
    let unit = [1e-3, 1.0, 1.0, 1e6][random.random_range(0..4)];
    let span: u32 = [1, 4, 100, 100][random.random_range(0..4)];
    let length = |random: &mut Random| unit * f64::from(random.random_range(0..span));

    let mut data = InstanceData {
        name: format!("assorted-{seed}"),
        sites: vec![Site::default(); nodes],
        ..InstanceData::default()
    };
    if random.random_bool(0.3) {
        data.metric = Metric::Explicit((0..nodes * nodes).map(|_| length(&mut random)).collect());
    } else {
        data.positions = Some((0..nodes).map(|_| Point::new(length(&mut random), length(&mut random))).collect());
    }
    data.rules = Rules {
        rounding: Rounding::VARIANTS[random.random_range(0..4)],
        objective: Objective::VARIANTS[random.random_range(0..2)],
        capacity: random.random_bool(0.8).then(|| f64::from(random.random_range(10..40))),
        max_stops: random.random_bool(0.2).then(|| random.random_range(1..6)),
        open: random.random_bool(0.25),
        ..Rules::default()
    };

    let [pickups, service, windows, limited] = [0.3, 0.4, 0.4, 0.3].map(|chance| random.random_bool(chance));
    let mut longest = unit;
    let mut latest = unit;
    for node in 1..nodes {
        let out = data.distance(0, node);
        let home = data.distance(node, 0);
        let site = &mut data.sites[node];
        site.delivery = f64::from(random.random_range(0..=10));
        site.pickup = if pickups { f64::from(random.random_range(0..=10)) } else { 0.0 };
        site.service = if service { 0.1 * length(&mut random) } else { 0.0 };
        if windows {
            let open = 3.0 * length(&mut random);
            site.window = TimeWindow { open, close: open.max(out) + length(&mut random) };
        }
        longest = longest.max(out + site.service + home);
        latest = latest.max(out.max(site.window.open) + site.service + home);
    }
    if windows {
        data.sites[0].window.close = 1.2 * latest;
    }
    data.rules.max_length = limited.then_some(1.3 * longest);
    if random.random_bool(0.25) {
        data.rules.vehicles = Some(super::validate::fewest_vehicles(&data) + random.random_range(0..3));
    }
    Instance::new(data).expect("every customer can be served alone")
}

/// Makes most stops optional, and adds a few targets that one to three stops cover.
pub fn with_coverage(instance: &Instance, seed: u64) -> Instance {
    let mut random = Random::seed_from_u64(seed);
    let mut data = instance.data().clone();
    for site in &mut data.sites[1..] {
        site.optional = random.random_bool(0.8);
    }
    let mut targets = Vec::new();
    for _ in 0..random.random_range(1..=8) {
        let mut covered_by: Vec<Node> = (0..3).map(|_| random.random_range(1..instance.node_count())).collect();
        covered_by.sort_unstable();
        covered_by.dedup();
        targets.push(Target { covered_by, ..Target::default() });
    }
    data.coverage = Some(Coverage { targets, radius: None });
    Instance::new(data).unwrap()
}

/// Unit demands, scattered over a square.
pub fn scattered(customers: usize, capacity: f64) -> std::sync::Arc<Instance> {
    let mut random = Random::seed_from_u64(1);
    let positions = (0..=customers).map(|_| Point::new(random.random(), random.random())).collect();
    let sites = vec![Site { delivery: 1.0, ..Site::default() }; customers + 1];
    let rules = Rules { capacity: Some(capacity), ..Rules::default() };
    std::sync::Arc::new(
        Instance::new(InstanceData { sites, positions: Some(positions), rules, ..InstanceData::default() }).unwrap(),
    )
}
