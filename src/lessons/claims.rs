//! Every claim that a built-in lesson makes, tested on that lesson's own set-up.

use super::{Lesson, Step};
use crate::model::{DEPOT, Itinerary, Solution};
use crate::runner::{Ending, Limits, Outcome, Plan, Run, Snapshot};
use crate::search::Exclusion;
use crate::session::Session;
use crate::solvers::trace::{Action, Decision, Move, Trace};
use crate::solvers::{BuiltInPreset, COLONY, Costs, Method, Parameters, TrailView, WhatIf};
use crate::study::Shape;

/// For claims that don't depend on the seed. The lesson's own is the first.
const SEEDS: u64 = 6;

fn steps<const N: usize>(number: usize) -> [Step; N] {
    Lesson::built_in(number).unwrap().steps.try_into().unwrap()
}

/// A step's run, as far as the window takes it.
struct Watched {
    costs: Vec<Costs>,
    phases: Vec<&'static str>,
    trails: Vec<TrailView>,
    outcome: Outcome,
}

impl Watched {
    fn new(step: &Step, seed: u64) -> Self {
        let iterations = step.script.iterations.or(Some(step.script.start).filter(|&start| start > 0));
        let plan = Plan { seed: step.plan.seed + seed, limits: Limits { iterations, time: None }, ..step.plan.clone() };
        let mut costs = Vec::new();
        let mut phases = Vec::new();
        let mut trails = Vec::new();
        let outcome = Run::new(plan).unwrap().finish(|run, progress| {
            costs.extend(progress.costs);
            phases.push(run.solver().phase());
            if run.ending().is_some() {
                trails = run.solver().trails();
            }
            true
        });
        phases.dedup();
        Self { costs, phases, trails, outcome }
    }

    fn seeds(step: &Step, count: u64) -> Vec<Self> {
        (0..count).map(|seed| Self::new(step, seed)).collect()
    }

    fn routes(&self) -> &Solution {
        &self.outcome.feasible().unwrap().solution
    }

    fn cost(&self) -> f64 {
        self.outcome.feasible().unwrap().report.cost
    }

    fn first_mean(&self) -> f64 {
        self.costs[0].mean
    }

    /// The colony mean over the first ten iterations, and over the last ten.
    fn means(&self) -> (f64, f64) {
        let over = |costs: &[Costs]| mean(costs, |costs| costs.mean);
        (over(&self.costs[..10]), over(&self.costs[self.costs.len() - 10..]))
    }
}

fn mean<T>(items: &[T], of: impl Fn(&T) -> f64) -> f64 {
    items.iter().map(of).sum::<f64>() / items.len() as f64
}

fn snapshot(step: &Step, iteration: u64) -> Snapshot {
    let mut session = Session::start(step.plan.clone(), std::sync::Arc::new(|| ()));
    session.seek(iteration);
    while !session.is_idle() {
        std::thread::yield_now();
        session.poll();
    }
    Snapshot::clone(session.snapshot())
}

/// The step with one value as a student would type or drag it.
fn with(step: &Step, key: &str, text: &str) -> Step {
    let mut step = step.clone();
    step.plan.parameters.set(key, text).unwrap();
    step
}

/// The ants on the map while a value is held, in a step that has just opened.
fn what_if(step: &Step, key: &str, text: &str) -> Vec<Solution> {
    let mut run = Run::new(step.plan.clone()).unwrap();
    while run.iteration() < step.script.start {
        run.step(&mut Trace::default());
    }
    let question = WhatIf { parameters: with(step, key, text).plan.parameters, evaporates: key == "rho" };
    run.solver().what_if(&question).unwrap().ants
}

fn what_if_mean(step: &Step, key: &str, text: &str) -> f64 {
    mean(&what_if(step, key, text), |ant| ant.score(&step.plan.instance).cost)
}

/// The moves of the iteration that a step opens on.
fn moves(step: &Step) -> Vec<Move> {
    let mut run = Run::new(step.plan.clone()).unwrap();
    let mut trace = Trace::default();
    while run.iteration() <= step.script.start {
        if run.iteration() == step.script.start && trace.episodes.is_empty() {
            trace = Trace::recording();
        }
        run.step(&mut trace);
    }
    trace.walks().flat_map(|walk| walk.moves.clone()).collect()
}

#[test]
fn one_bridge_wins_by_chance_and_the_short_one_by_pheromone() {
    let [equal, unequal, nose_blind, _, _] = steps(1);
    let share_of_first = |run: &Watched| run.trails[0].tau(0, 1) / (run.trails[0].tau(0, 1) + run.trails[0].tau(0, 2));
    let shares: Vec<f64> = Watched::seeds(&equal, 20).iter().map(share_of_first).collect();
    assert!(shares.iter().all(|share| !(0.1..0.9).contains(share)), "{shares:?}");
    assert!(shares.iter().any(|&share| share < 0.1) && shares.iter().any(|&share| share > 0.9));

    assert!(
        Watched::seeds(&unequal, 20)
            .iter()
            .all(|run| share_of_first(run) > 0.9 && run.cost() == 120.0 && run.means().1 < 135.0)
    );
    assert!(
        Watched::seeds(&nose_blind, 20)
            .iter()
            .all(|run| share_of_first(run) > 0.5 && (run.means().1 - 180.0).abs() < 20.0)
    );
}

#[test]
fn only_a_colony_that_forgets_takes_a_shortcut_that_opens_late() {
    let [_, _, _, remembering, forgetting] = steps(1);
    for seed in 1..=20 {
        let share_of_the_short_bridge = |step: &Step, iterations: std::ops::Range<usize>| {
            let step = Step { plan: Plan { seed, ..step.plan.clone() }, ..step.clone() };
            let run = snapshot(&step, step.script.iterations.unwrap());
            mean(&run.history.departures()[iterations], |(_, shares)| shares[1])
        };
        assert_eq!(share_of_the_short_bridge(&forgetting, 0..40), 0.0);
        let in_the_end = [&remembering, &forgetting].map(|step| share_of_the_short_bridge(step, 90..100));
        assert!(0.0 < in_the_end[0] && in_the_end[0] < 0.25 && in_the_end[1] > 0.9, "{in_the_end:?}");
    }
}

#[test]
fn an_ant_goes_by_nearness_until_pheromone_outweighs_it() {
    let [first, filling, later] = steps(2);
    let opening = moves(&first)[0].decision.clone().unwrap();
    let chance = |decision: &Decision| decision.chances()[decision.favourite()];
    assert_eq!(opening.candidates[opening.favourite()].action.node(), 6);
    assert!(opening.candidates.iter().all(|option| option.tau == opening.candidates[0].tau) && chance(&opening) < 0.5);
    assert!(chance(&opening.reweighed(&first.plan.parameters.clone().with("beta", 5.0), |_| 1.0)) > chance(&opening));

    assert_eq!(filling.plan.instance.rules().capacity, Some(30.0));
    let homeward: Vec<Move> = moves(&filling).into_iter().filter(|step| step.action.node() == DEPOT).collect();
    assert!(homeward.iter().all(|step| step.decision.is_none() && step.excluded.len() == 7));
    assert!(homeward[0].excluded.iter().any(|&(_, why)| why == Exclusion::TooHeavy));

    let favours_a_farther_one = |step: &Move| {
        step.decision.as_ref().is_some_and(|decision| {
            decision.candidates.iter().any(|option| option.eta > decision.candidates[decision.favourite()].eta)
        })
    };
    assert!(!moves(&first).iter().any(favours_a_farther_one));
    let mut first_ant =
        moves(&later).into_iter().filter(|step| matches!(step.action, Action::Travel { to: 1.., .. })).take(7);
    assert!(first_ant.any(|step| favours_a_farther_one(&step)));
}

#[test]
fn eyes_and_memory_together_beat_either() {
    let [eyes, memory, both, halfway] = steps(3);
    for seed in 0..SEEDS {
        let [eyes, memory, both] = [&eyes, &memory, &both].map(|step| Watched::new(step, seed));
        assert!((eyes.means().1 / eyes.means().0 - 1.0).abs() < 0.04, "{:?}", eyes.means());
        assert!(memory.means().1 < memory.first_mean() * 2.0 / 3.0, "{:?}", memory.means());
        assert!(both.cost() < 0.8 * eyes.cost().min(memory.cost()));
    }
    assert!(what_if_mean(&halfway, "alpha", "0") > 1.6 * what_if_mean(&halfway, "alpha", "10"));
    assert!(what_if_mean(&halfway, "beta", "0") > 1.4 * what_if_mean(&halfway, "beta", "10"));
}

#[test]
fn some_evaporation_beats_none_and_all() {
    let [keeping, forgetting, wiping, learnt, _, _] = steps(4);
    let entropy = |run: &Watched| run.trails[0].health.entropy;
    for seed in 0..SEEDS {
        let [keeping, forgetting, wiping] = [&keeping, &forgetting, &wiping].map(|step| Watched::new(step, seed));
        let figures = [&keeping, &forgetting, &wiping].map(|run| (entropy(run), run.cost()));
        assert!(entropy(&keeping) > 2.0 * entropy(&forgetting), "{figures:?}");
        assert!(forgetting.cost() < keeping.cost() && forgetting.cost() < wiping.cost(), "{figures:?}");
    }
    let has_stagnated = |step: &Step| snapshot(step, step.script.iterations.unwrap()).has_stagnated();
    assert_eq!([&keeping, &forgetting, &wiping].map(has_stagnated), [false, false, true]);
    assert!(what_if_mean(&learnt, "rho", "1") > 1.8 * what_if_mean(&learnt, "rho", "0"));
}

/// Each side of a step in Compare, on the seed that is `seed` after the lesson's own.
fn sides<const N: usize>(step: &Step, seed: u64) -> [Watched; N] {
    std::array::from_fn(|side| Watched::new(&Step { plan: step.sides[side].clone(), ..step.clone() }, seed))
}

#[test]
fn the_colony_that_forgets_fastest_is_the_first_round_a_barrier() {
    let [.., closing, _] = steps::<6>(4);
    let runs: Vec<[Watched; 3]> = (0..SEEDS).map(|seed| sides(&closing, seed)).collect();
    for runs in [&runs[..1], &runs[..]] {
        let at = |iteration: usize| [0, 1, 2].map(|side| mean(runs, |run| run[side].costs[iteration - 1].mean));
        let [soon, late] = [at(75), at(120)];
        assert!(soon[2] < 0.95 * soon[1] && soon[1] < soon[0], "{soon:?}");
        assert!(late[1] < 0.95 * soon[1] && late[0] > 1.1 * late[1], "{soon:?}, {late:?}");
    }
}

#[test]
fn old_trails_are_worth_having_when_orders_arrive() {
    let [.., arriving] = steps::<6>(4);
    for seed in 0..SEEDS {
        let [keeping, afresh] = sides(&arriving, seed);
        assert!(afresh.costs[40].best > 1.2 * keeping.costs[40].best);
        assert!(keeping.cost() < afresh.cost() && keeping.routes().stop_count() == 52);
    }
}

#[test]
fn half_of_chance_learns_faster_than_all_or_none() {
    let [lots, greedy, half] = steps(5);
    for seed in 0..SEEDS {
        let [lots, greedy, half] = [&lots, &greedy, &half].map(|step| Watched::new(step, seed));
        assert!(greedy.costs.iter().all(|costs| costs.best == costs.worst));
        assert!(greedy.first_mean() < half.first_mean() && half.first_mean() < lots.first_mean());
        assert!(lots.cost() < greedy.cost() && half.cost() < greedy.cost());
        assert!(half.costs[20].best < lots.costs[20].best);
    }
}

#[test]
fn the_cone_alone_makes_petals_where_the_map_has_them() {
    let [strong, plain, coned, ..] = steps::<7>(6);
    let shape = |run: &Watched| Shape::of(&strong.plan.instance, run.routes());
    let best = shape(&Watched::new(&strong, 0));
    assert_eq!((best.turns, best.crossings), (0, 0));
    assert!(Watched::seeds(&plain, SEEDS).iter().all(|run| shape(run).turns > 0 && shape(run).crossings > 0));

    let gain = |step: &Step, theta| {
        let [without, with] =
            ["0", theta].map(|theta| mean(&Watched::seeds(&with(step, "theta", theta), SEEDS), Watched::cost));
        1.0 - with / without
    };
    let gains = [gain(&coned, "12"), gain(&coned, "180")];
    assert!(gains[0] > 0.15 && gains[1] < 0.0, "{gains:?}");
}

#[test]
fn the_cone_works_early_and_shows_only_where_ants_are_not_greedy() {
    let [.., learning, published, map, colonies] = steps::<7>(6);
    let tipped = |iteration| snapshot(&learning, iteration).tips.unwrap().share();
    assert!(tipped(1) > 2.0 * tipped(learning.script.iterations.unwrap()));

    // The second side's mean distance, turns and crossings, over the first side's.
    let ratios = |step: &Step, sides: [(&'static Method, Parameters); 2]| {
        let [without, with] = sides.map(|(method, parameters)| {
            let side = Step { plan: Plan { method, parameters, ..step.plan.clone() }, ..step.clone() };
            let runs = Watched::seeds(&side, SEEDS);
            let shape = |run: &Watched| Shape::of(&step.plan.instance, run.routes());
            let turns = mean(&runs, |run| shape(run).turns as f64);
            [mean(&runs, Watched::cost), turns, mean(&runs, |run| shape(run).crossings as f64)]
        });
        [0, 1, 2].map(|figure| with[figure] / without[figure])
    };
    let as_published = ratios(&published, published.script.pair.unwrap().sides());
    assert!(as_published[0] > 0.96 && as_published[1] > 0.7, "{as_published:?}");

    let ungreedy =
        [0.0, 30.0].map(|theta| (map.plan.method, map.plan.parameters.clone().with("q0", 0.0).with("theta", theta)));
    assert!(ratios(&published, ungreedy)[0] < as_published[0]);

    let strong = ratios(&colonies, colonies.script.pair.unwrap().sides());
    assert!(strong[0] < 0.95 && strong[1] < 0.7 && strong[2] < 0.7, "{strong:?}");
}

#[test]
fn tight_windows_cost_waiting_vehicles_and_distance() {
    let [tight, wide, colonies] = steps(7);
    assert_eq!(tight.plan.instance.layout(), wide.plan.instance.layout());
    let [narrow, free] = [&tight, &wide].map(|step| Watched::new(step, 0));
    assert!(
        narrow.routes().routes.iter().any(|route| Itinerary::of(tight.plan.instance.data(), route).total_wait() > 10.0)
    );
    assert!(free.routes().routes.len() < narrow.routes().routes.len() && free.cost() < narrow.cost());
    assert!(
        Shape::of(&wide.plan.instance, free.routes()).crossings
            < Shape::of(&tight.plan.instance, narrow.routes()).crossings
    );

    let run = Watched::new(&colonies, 0);
    assert!(run.phases.contains(&"fleet colony") && run.phases.contains(&"distance colony"), "{:?}", run.phases);
    assert_ne!(run.trails[0].trails, run.trails[1].trails);
    let fleet_ants = (1..100).step_by(7).map(|iteration| snapshot(&colonies, iteration)).flat_map(|run| run.ants);
    assert!(fleet_ants.into_iter().any(|ant| ant.routes.len() < narrow.routes().routes.len() && ant.stop_count() < 25));
}

#[test]
fn the_cover_fixes_the_stops_and_that_has_a_price() {
    let [cover, ants, staged] = steps(8);
    let instance = &cover.plan.instance;
    let stops = snapshot(&cover, 1).stops;
    let optional = |nodes: &[usize]| nodes.iter().filter(|&&node| instance.site(node).optional).count();
    assert!(2 * optional(&stops) < optional(&instance.customers().collect::<Vec<_>>()));
    for target in instance.data().targets() {
        assert!(target.covered_by.iter().any(|node| *node == DEPOT || stops.contains(node)));
    }

    let rules = instance.rules();
    assert_eq!((rules.max_stops, rules.max_length), (Some(4), Some(200.0)));
    let keeps_the_stops = |run: &Watched| {
        run.routes().stop_count() == stops.len() && run.routes().routes.concat().iter().all(|node| stops.contains(node))
    };
    for (ants, staged) in Watched::seeds(&ants, SEEDS).iter().zip(Watched::seeds(&staged, SEEDS)) {
        assert!(keeps_the_stops(ants) && !keeps_the_stops(&staged) && staged.cost() < ants.cost());
        assert_eq!(staged.phases, ["cover", "ants", "VNS"]);
    }
}

#[test]
fn the_bound_rises_to_a_proof_below_the_ants() {
    let [ants, exact] = steps(9);
    let proof = snapshot(&exact, u64::MAX);
    let optimum = proof.incumbent.as_ref().unwrap().report.cost;
    let bounds: Vec<f64> = proof.history.samples().filter_map(|sample| sample.lower_bound).collect();
    assert!(
        proof.ending == Some(Ending::Proved)
            && bounds.is_sorted()
            && bounds.iter().all(|&bound| bound <= optimum + 1e-6)
    );
    assert!((proof.bound.unwrap().lower - optimum).abs() < 1e-6);
    let is_above = |run: &&Watched| run.cost() > optimum + 1e-6;
    assert!(2 * Watched::seeds(&ants, 20).iter().filter(is_above).count() > 20);
}

#[test]
fn typed_rules_do_what_the_lesson_says() {
    let [wandering, near, textbook] = steps(10);
    let [short, any, long] = ["1 / distance^4", "1", "distance^4"].map(|rule| what_if_mean(&wandering, "weight", rule));
    assert!(short < 0.6 * any && long > 1.2 * any, "{short}, {any}, {long}");

    let mut near = near;
    near.script.iterations = Some(60);
    let (first, last) = Watched::new(&near, 0).means();
    assert!((last / first - 1.0).abs() < 0.04);
    assert!(Watched::new(&with(&near, "weight", "tau / distance^2"), 0).means().1 < 0.6 * first);

    let improved = with(&textbook, "weight", "tau / distance^2 / (1 + angle)");
    for (plain, better) in Watched::seeds(&textbook, SEEDS).iter().zip(Watched::seeds(&improved, SEEDS)) {
        let gain = 1.0 - better.cost() / plain.cost();
        assert!((0.05..0.2).contains(&gain), "{} against {}", better.cost(), plain.cost());
    }
}

#[test]
fn each_part_closes_some_of_the_gap() {
    const SHORTEST_FOUND: f64 = 9_300.0;
    let steps: [Step; 5] = steps(11);
    assert_eq!(steps[3].plan.parameters, BuiltInPreset::Strong.values(&COLONY));
    let [plain, listed, polished, focused, blind] =
        steps.map(|step| Watched::new(&step, 0).cost() / SHORTEST_FOUND - 1.0);
    assert!(
        (0.8..1.3).contains(&plain) && (0.4..0.6).contains(&(listed / plain)) && polished < 0.2,
        "{plain}, {listed}, {polished}"
    );
    assert!((0.0..0.03).contains(&focused) && (blind - focused).abs() < 0.02, "{focused}, {blind}");
}
