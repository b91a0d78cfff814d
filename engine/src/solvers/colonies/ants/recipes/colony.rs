//! The colony to teach with: every part is a parameter, and can change while it runs.

use strum::VariantArray;

use crate::model::{Feature, Instance};
use crate::solvers::choice::ChoiceRule;
use crate::solvers::colonies::ants::cone::{self, Cone};
use crate::solvers::colonies::ants::polish::Polish;
use crate::solvers::colonies::ants::{Colony, Focus, Heuristic, Parts, Stop, updates};
use crate::solvers::{Ants, Method, Parameter, Parameters, Role, names_of, slider};

/// Left to itself, an ant looks at all customers if there are at most this many, and else at the nearest few.
const ALL_IN_SIGHT: usize = 100;
const NEAREST_FEW: usize = 30;

pub static COLONY: Method = Method {
    title: "Colony",
    summary: "A colony that learns in plain sight, made of parts that can be swapped while it runs.",
    source: "our own, from the parts in Dorigo and Stützle 2004",
    parameters: &[
        slider::alpha(1.0),
        slider::beta(2.0),
        slider::rho(0.2),
        slider::q0(0.0),
        slider::theta(30.0).strong(0.0),
        cone::STRENGTH.strong_cone(3.0),
        cone::SHAPE.strong_cone(cone::FADING),
        slider::ants(40).strong(512.0),
        slider::KEEP,
        Parameter::choice("update", "update", updates::names)
            .role(Role::UpdateRule)
            .help("The rule by which trails evaporate and ants lay pheromone.")
            .live(),
        Parameter::choice("heuristic", "heuristic", names_of::<Heuristic>)
            .role(Role::Heuristic)
            .help("What η is: how good a move looks, apart from its trail.")
            .live(),
        Parameter::choice("polish", "polish", names_of::<Polish>)
            .role(Role::Polish)
            .help("Local search on each ant's routes: 2-opt inside each route, all moves in full, or a fast search.")
            .live()
            .strong(Polish::Fast as u8 as f64),
        Parameter::count("focus", "focus", 0, 50, 0)
            .help("The most arcs that an ant makes of its own before it copies the rest of a good solution; 0 is off.")
            .live()
            .strong(30.0),
        Parameter::real("heat", "heat", 0.0, 10.0, 1.0)
            .role(Role::Learning)
            .help("How readily a focused ant's longer routes are kept; at 0, only shorter ones are.")
            .live(),
        Parameter::switch("parallel", "all cores", false)
            .role(Role::Learning)
            .help("Whether each ant has its own random numbers, so that several can walk at once.")
            .live()
            .strong(1.0),
        Parameter::real("home", "home from", 0.0, 1.0, 0.7)
            .help("How full a vehicle must be for the depot to be a candidate; at 1, only when nobody fits.")
            .live()
            .tuned(0.4, 1.0)
            .strong(1.0),
        Parameter::formula("weight", "rule").help("The formula for a candidate's weight.").live(),
        Parameter::count("ranks", "ranks", 0, 20, 0)
            .role(Role::Learning)
            .help("How many solutions lay pheromone under the rank update; 0 means 6, or 3 above 100 customers.")
            .live(),
        Parameter::real("floor", "trail floor", 0.0, 1.0, 0.025)
            .role(Role::Learning)
            .help("No trail stays below this share of the average trail, so that every arc keeps a chance.")
            .live()
            .tuned(0.005, 0.2)
            .strong(0.5),
        Parameter::switch("free_start", "start anywhere", true)
            .help("Whether a closed route's first stop is chosen by its trail alone, and not by its η too.")
            .live(),
        Parameter::count("candidates", "candidates", 0, 1_000, 0)
            .help("How many near customers an ant looks at first; 0 means all, or 30 if there are over 100.")
            .live(),
        Parameter::count("restart", "restart after", 0, 10_000, 0)
            .role(Role::Learning)
            .help("Iterations without a new best before the trails start afresh; 0 means never.")
            .live(),
        cone::FACTORS[0],
        cone::FACTORS[1].strong_cone(4.0),
        cone::FACTORS[2].strong_cone(2.0),
        cone::FACTORS[3].strong_cone(2.0),
    ],
    group: None,
    supports: Feature::USUAL,
    ants: Ants::Plain,
    ..Method::new("colony", |setup| Colony::start(setup, recipe))
};

fn recipe(instance: &Instance, parameters: &Parameters) -> Parts {
    let (_, make_update) = updates::choices()[parameters.count("update")];
    let candidates = match parameters.count("candidates") {
        0 if instance.customer_count() <= ALL_IN_SIGHT => None,
        0 => Some(NEAREST_FEW),
        count => Some(count),
    };
    let own_arcs = parameters.count("focus");
    let home = parameters.real("home");
    let restart = parameters.count("restart") as u64;
    Parts {
        ants: parameters.count("ants"),
        rule: ChoiceRule::new(parameters),
        formula: parameters.weight().cloned(),
        heuristic: Heuristic::VARIANTS[parameters.count("heuristic")],
        // An open route never comes back, so it does matter that it starts near the depot.
        free_start: parameters.switch("free_start") && !instance.rules().open,
        cone: Some(Cone::new(parameters)),
        candidates,
        home: if home < 1.0 { Some(home) } else { None },
        random_start: false,
        polish: Polish::VARIANTS[parameters.count("polish")],
        focus: (own_arcs > 0).then(|| Focus { own_arcs, heat: parameters.real("heat") }),
        parallel: parameters.switch("parallel"),
        update: make_update(parameters.real("rho"), parameters),
        floor: parameters.real("floor"),
        two_way_trails: instance.is_undirected(),
        restart_after: if restart > 0 { Some(restart) } else { None },
        stop: Stop::AfterIterations(500),
    }
}
