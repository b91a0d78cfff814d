//! ACO and ACO-FA (Borges and Martins). Equation numbers are the paper's. The choice
//! (equations 3–4 and 6–8) is [`Rule`](super::ants::Rule), and the cone (5 and 9–12) is in
//! [`cone`](super::ants::cone); declaring θ is all that sets ACO-FA apart.

use super::ants::{Colony, Round, Trails, Variant, inverse};
use super::trace::{Trace, UpdateKind};
use super::{Method, Parameter, Parameters, Setup, Solver, slider};
use crate::model::{Instance, Node, Solution};

/// Only the ratio of τ_total to τ₀ affects a choice, so τ₀ is the unit.
const TAU_0: f64 = 1.0;
/// The stopping rule, which the paper doesn't give.
const ITERATIONS: u64 = 25;

/// α, β and ρ are the paper's. It gives none of the rest, which are chosen to match its table 1.
const PARAMETERS: [Parameter; 8] = [
    slider::alpha(1.0),
    slider::beta(2.0).tuned(2.0, 10.0),
    // It applies at every passing, so with many ants the useful values are small.
    slider::rho(0.05)
        .help("The share of an arc's pheromone that evaporates each time an ant passes along it.")
        .tuned(0.002, 0.1),
    slider::q0(0.85).tuned(0.2, 0.9),
    slider::ants(120),
    Parameter::real("deposit", "deposit", 0.0, 100.0, 1.5)
        .help("The pheromone laid in an iteration, per ant and node: τ_total = deposit × ants × nodes, with τ₀ = 1.")
        .live()
        .tuned(0.1, 20.0),
    Parameter::switch("mirror", "two-way trails", false)
        .help("Whether both directions of an arc share one trail, where they cost the same."),
    slider::theta(10.0).tuned(4.0, 30.0),
];

pub static ACO: Method = Method {
    name: "aco",
    title: "ACO",
    summary: "Ants choose by pheromone and nearness, and all of them deposit.",
    parameters: PARAMETERS.split_at(PARAMETERS.len() - 1).0,
    ..ACO_FA
};

pub static ACO_FA: Method = Method {
    name: "aco-fa",
    title: "ACO-FA",
    summary: "ACO with a cone that leads each route outward and then home, like a petal.",
    source: "Borges and Martins",
    parameters: &PARAMETERS,
    unsupported: &[],
    max_customers: None,
    randomised: true,
    chooses_stops: false,
    build,
};

fn build(setup: Setup) -> Box<dyn Solver> {
    Box::new(Colony::new(&setup, Aco::new(&setup.parameters)))
}

#[derive(Clone, Debug)]
struct Aco {
    rho: f64,
    deposit: f64,
    mirror: bool,
}

impl Aco {
    fn new(parameters: &Parameters) -> Self {
        Self { rho: parameters.real("rho"), deposit: parameters.real("deposit"), mirror: parameters.switch("mirror") }
    }
}

impl Variant for Aco {
    const EVAPORATES_ON_PASSING: bool = true;

    fn initial_trail(&self) -> f64 {
        TAU_0
    }

    fn mirrors_trails(&self) -> bool {
        self.mirror
    }

    /// Equation 13.
    fn on_passing(&self, tau: f64) -> f64 {
        (1.0 - self.rho) * tau + self.rho * TAU_0
    }

    fn update(&mut self, trails: &mut Trails, Round { instance, ants, .. }: Round, trace: &mut Trace) {
        let tau_total = self.deposit * (ants.len() * instance.node_count()) as f64;
        // Equation 14: the shorter an ant's solution, the more it lays.
        let by_ant = shares(tau_total, ants.iter().map(|ant| inverse(ant.score.cost)));
        for (ant, tau_f) in ants.iter().zip(by_ant) {
            // Equation 15: short routes that carry much get most of it.
            let routes = &ant.solution.routes;
            let merit = routes.iter().map(|route| inverse(instance.route_distance(route)) * demand(instance, route));
            for (route, tau_k) in routes.iter().zip(shares(tau_f, merit)) {
                // Equation 16: evenly over the route's own arcs.
                let n_k = route.len() + usize::from(!instance.rules().open);
                for (r, s) in Solution::arcs_of(route).take(n_k) {
                    trails.update(r, s, |tau| tau + tau_k / n_k as f64);
                }
            }
        }
        let rule = "Every ant lays τ(k) / n_k on the arcs of each of its routes k: more for a short solution, and \
                    more on a short route that carries much (equations 14–16).";
        trace.updated(UpdateKind::Deposit, 0, rule, || trails.view(""));
    }

    fn is_satisfied(&self, iterations: u64, _idle: u64) -> bool {
        iterations >= ITERATIONS
    }

    fn retune(&mut self, parameters: &Parameters) {
        *self = Self::new(parameters);
    }
}

/// γ(k): all that a route delivers and picks up.
fn demand(instance: &Instance, route: &[Node]) -> f64 {
    route.iter().map(|&node| instance.site(node).delivery + instance.site(node).pickup).sum()
}

/// `total` in proportion to `merits`, or evenly when all are zero.
fn shares(total: f64, merits: impl ExactSizeIterator<Item = f64> + Clone) -> impl Iterator<Item = f64> {
    let (sum, count) = (merits.clone().sum::<f64>(), merits.len() as f64);
    merits.map(move |merit| if sum > 0.0 { merit / sum * total } else { total / count })
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::model::fixtures::{assorted, two_petals};
    use crate::solvers::Best;
    use crate::solvers::ants::Arcs;
    use crate::solvers::trace::Action;

    #[test]
    fn equation_13_pulls_a_trail_towards_tau_0() {
        // 0.95 × 21 + 0.05 × 1.
        assert!((Aco { rho: 0.05, deposit: 1.0, mirror: false }.on_passing(21.0) - 20.0).abs() < 1e-12);
    }

    #[test]
    fn equations_14_to_16_share_out_the_deposit() {
        // τ_total = 5.2 × 2 ants × 5 nodes = 52. The solutions cost 240 and 280, so they lay 28 and 24.
        // The first has two equal routes of three arcs: 14/3 an arc. The second has η·γ of 10/120,
        // 5/60 and 5/100, or 5 : 5 : 3, so its routes lay 120/13, 120/13 and 72/13 on 3, 2 and 2 arcs.
        let instance = Instance::new(two_petals()).unwrap();
        let ants = [vec![vec![1, 2], vec![3, 4]], vec![vec![1, 2], vec![3], vec![4]]]
            .map(|routes| Best::scored(&instance, Solution::new(routes)));
        let mut trails = Trails::new(Arc::new(Arcs::affordable(&instance)), TAU_0, 1.0, false);
        let round = Round { instance: &instance, ants: &ants, best: &ants[0], iteration: 1, idle: 0 };
        Aco { rho: 0.05, deposit: 5.2, mirror: false }.update(&mut trails, round, &mut Trace::default());

        let view = trails.view("");
        let laid = [
            (1, 2, 14.0 / 3.0 + 40.0 / 13.0),
            (3, 4, 14.0 / 3.0),
            (3, 0, 60.0 / 13.0),
            (4, 0, 14.0 / 3.0 + 36.0 / 13.0),
            (2, 1, 0.0),
            (1, 3, 0.0),
        ];
        for (from, to, laid) in laid {
            assert!((view.tau(from, to) - TAU_0 - laid).abs() < 1e-12, "{from} → {to}");
        }
        assert!((view.trails.iter().map(|trail| trail.tau - TAU_0).sum::<f64>() - 52.0).abs() < 1e-12);
    }

    fn first_walk(seed: u64, q0: f64) -> Trace {
        let mut data = two_petals();
        data.rules.capacity = Some(20.0);
        let parameters = ACO_FA.defaults().with("theta", 60.0).with("q0", q0);
        let mut trace = Trace::recording();
        ACO_FA.start(Setup::new(Arc::new(Instance::new(data).unwrap()), parameters, seed)).step(&mut trace);
        trace
    }

    #[test]
    fn equation_7_weighs_a_decision_as_worked_out_by_hand() {
        // The greedy ant goes to 1 first, so c = 5/20 and C_e = 2.5. Customer 2 is 53° away and farther
        // out. With τ = 1 the weights are 2.5/40², 1/60² and 1/5200, or 585 : 104 : 72.
        let trace = first_walk(1, 1.0);
        let second = &trace.walks().next().unwrap().moves[1];
        assert_eq!(second.action, Action::Travel { from: 1, to: 2 });
        let probabilities = second.decision.as_ref().unwrap().probabilities();
        for (probability, share) in probabilities.into_iter().zip([585.0, 104.0, 72.0]) {
            assert!((probability - share / 761.0).abs() < 1e-12);
        }
    }

    #[test]
    fn the_chances_shown_are_the_frequencies_of_the_solvers_draws() {
        let first_move = |seed| first_walk(seed, 0.3).walks().next().unwrap().moves[0].clone();
        let mut frequencies = [0.0; 4];
        for seed in 0..20_000 {
            frequencies[first_move(seed).action.node() - 1] += 1.0 / 20_000.0;
        }
        for (frequency, chance) in frequencies.into_iter().zip(first_move(0).decision.unwrap().chances()) {
            assert!((frequency - chance).abs() < 0.01, "{frequency} against {chance}");
        }
    }

    #[test]
    fn aco_fa_with_a_closed_cone_is_aco() {
        for seed in 0..20 {
            let instance = Arc::new(assorted(seed, 15));
            let [plain, closed] = [&ACO, &ACO_FA].map(|method| {
                let parameters = method.defaults().with("theta", 0.0).with("ants", 10.0);
                let mut solver = method.start(Setup::new(instance.clone(), parameters, seed));
                (0..100).for_each(|_| _ = solver.step(&mut Trace::default()));
                (solver.ants(), solver.trails())
            });
            assert_eq!(plain, closed);
        }
    }
}
