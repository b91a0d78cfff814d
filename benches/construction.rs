//! ACO-FA's construction against a straightforward version of the same rule, which computes its
//! powers and angles at each step. Both sides include the deposit.

use std::path::Path;
use std::sync::Arc;
use std::time::Instant;

use criterion::Criterion;
use petals::internal::{Overrides, load};
use petals::model::generate::Recipe;
use petals::model::{DEPOT, Instance, Node, Random, Solution};
use petals::solvers::aco::ACO_FA;
use petals::solvers::choice::{ChoiceRule, inverse};
use petals::solvers::colonies::ants::cone::{Cone, Side};
use petals::solvers::trace::Trace;
use petals::solvers::{Setup, Solver};

/// The equations of Borges and Martins, typed in as they stand.
struct Straightforward {
    setup: Setup,
    rule: ChoiceRule,
    cone: Cone,
    rho: f64,
    mirror: bool,
    tau: Vec<Vec<f64>>,
    random: Random,
}

impl Straightforward {
    fn new(setup: Setup) -> Self {
        let parameters = &setup.parameters;
        let nodes = setup.instance.node_count();
        Self {
            rule: ChoiceRule::new(parameters),
            cone: Cone::new(parameters),
            rho: parameters.real("rho"),
            mirror: parameters.switch("mirror"),
            tau: vec![vec![1.0; nodes]; nodes],
            random: setup.random(),
            setup,
        }
    }

    fn iteration(&mut self) -> Vec<Solution> {
        let ants: Vec<_> = (0..self.setup.parameters.count("ants")).map(|_| self.walk()).collect();
        self.deposit(&ants);
        ants
    }

    fn walk(&mut self) -> Solution {
        let instance = Arc::clone(&self.setup.instance);
        let rho = self.rho;
        let capacity = instance.rules().capacity.expect("the instance is capacitated");
        let mut unserved: Vec<Node> = instance.customers().collect();
        let mut routes = Vec::new();
        let mut options = Vec::new();
        let mut weights = Vec::new();
        while !unserved.is_empty() {
            let mut route = Vec::new();
            let mut r = DEPOT;
            let mut load = 0.0;
            loop {
                options.clear();
                options.extend(unserved.iter().filter(|&&s| load + instance.site(s).delivery <= capacity));
                weights.clear();
                weights.extend(options.iter().map(|&s| self.mu(r, s, load / capacity)));
                let s = if options.is_empty() {
                    DEPOT
                } else {
                    options[self.rule.choose(&weights, &mut self.random).index]
                };
                // Equation 13, with τ₀ = 1.
                self.update(r, s, |tau| (1.0 - rho) * tau + rho);
                if s == DEPOT {
                    break;
                }
                unserved.retain(|&other| other != s);
                route.push(s);
                load += instance.site(s).delivery;
                r = s;
            }
            routes.push(route);
        }
        Solution::new(routes)
    }

    /// Equations 5 and 8.
    fn mu(&self, r: Node, s: Node, c: f64) -> f64 {
        let instance = &self.setup.instance;
        let places = &instance.layout().sites;
        let in_cone = places[r] != places[DEPOT] && places[s] != places[DEPOT] && {
            let apart = (places[DEPOT].bearing_to(places[r]) - places[DEPOT].bearing_to(places[s])).abs();
            apart.min(360.0 - apart) < self.cone.theta
        };
        let side = match instance.distance(DEPOT, s) - instance.distance(DEPOT, r) {
            farther if in_cone && farther > 0.0 => Side::Outer,
            farther if in_cone && farther < 0.0 => Side::Inner,
            _ => Side::Outside,
        };
        self.rule.weight(self.tau[r][s], inverse(instance.distance(r, s)), self.cone.factor(side, c))
    }

    /// Equations 14–16.
    fn deposit(&mut self, ants: &[Solution]) {
        let instance = Arc::clone(&self.setup.instance);
        let tau_total = self.setup.parameters.real("deposit") * (ants.len() * instance.node_count()) as f64;
        let eta = |ant: &Solution| inverse(ant.score(&instance).cost);
        let merit = |route: &Vec<Node>| {
            inverse(instance.route_distance(route)) * route.iter().map(|&s| instance.site(s).delivery).sum::<f64>()
        };
        let all_ants: f64 = ants.iter().map(eta).sum();
        for ant in ants {
            let tau_f = eta(ant) / all_ants * tau_total;
            let all_routes: f64 = ant.routes.iter().map(merit).sum();
            for route in &ant.routes {
                let tau_k = merit(route) / all_routes * tau_f;
                let n_k = (route.len() + 1) as f64;
                for (r, s) in Solution::arcs_of(route) {
                    self.update(r, s, |tau| tau + tau_k / n_k);
                }
            }
        }
    }

    fn update(&mut self, r: Node, s: Node, rule: impl Fn(f64) -> f64) {
        self.tau[r][s] = rule(self.tau[r][s]);
        if self.mirror {
            self.tau[s][r] = self.tau[r][s];
        }
    }
}

fn iterate(colony: &mut dyn Solver) {
    while colony.step(&mut Trace::default()).is_none() {}
}

/// vrpnc4, or without the benchmark collection an instance like it.
fn instance() -> Arc<Instance> {
    let Some(folder) = std::env::var_os("PETALS_BENCHMARKS") else {
        let recipe = Recipe { customers: 150, stops_per_route: 13, ..Recipe::default() };
        return Arc::new(recipe.generate().expect("the recipe is sound"));
    };
    let path = Path::new(&folder).join("orlib/vrpnc4.txt");
    load(&path, &Overrides::default()).unwrap_or_else(|error| panic!("{error}")).instance
}

fn seconds(work: impl FnOnce()) -> f64 {
    let started = Instant::now();
    work();
    started.elapsed().as_secs_f64()
}

fn main() {
    let setup = Setup::new(instance(), ACO_FA.defaults(), 1);
    let mut colony = ACO_FA.start(setup.clone());
    let mut straightforward = Straightforward::new(setup.clone());

    // Timed in turns, so that a busy machine slows both alike.
    let ratio = |_| {
        let mut ants = Vec::new();
        let ratio = seconds(|| ants = straightforward.iteration()) / seconds(|| iterate(&mut *colony));
        assert_eq!(colony.ants(), ants, "both versions follow the same rule");
        ratio
    };
    let mut ratios: Vec<_> = (0..21).map(ratio).collect();
    ratios.sort_by(f64::total_cmp);
    let name = setup.instance.name();
    let median = ratios[ratios.len() / 2];
    println!("On {name}, the colony builds the same routes {median:.1} times as fast (target: at least 5).");

    let mut criterion = Criterion::default().configure_from_args();
    criterion.bench_function("iteration/colony", |bencher| bencher.iter(|| iterate(&mut *colony)));
    criterion.bench_function("iteration/straightforward", |bencher| bencher.iter(|| straightforward.iteration()));
    criterion.final_summary();
}
