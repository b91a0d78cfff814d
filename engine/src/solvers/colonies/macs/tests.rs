//! What the two colonies do together.

use std::sync::Arc;

use super::MACS;
use super::acs::Goal;
use super::solver::Macs;
use crate::model::fixtures::{assorted, two_petals};
use crate::model::{Instance, InstanceData, Objective, Point, Site, TimeWindow, check};
use crate::solvers::colonies::ants::COMPLETE_NODES;
use crate::solvers::trace::{Action, Trace};
use crate::solvers::{Parameters, Setup, Solver};

fn vehicles(macs: &Macs) -> usize {
    macs.best().unwrap().score.vehicles
}

fn start(data: InstanceData, parameters: Parameters) -> Macs {
    Macs::new(&Setup::new(Arc::new(Instance::new(data).unwrap()), parameters, 1))
}

fn iterate(macs: &mut Macs, trace: &mut Trace) {
    while macs.step(trace).is_none() {}
}

/// Nearest neighbour takes 1 and 2 together, which leaves 3 and 4 a vehicle each. Two would do.
fn badly_packed() -> InstanceData {
    let mut data = two_petals();
    for (site, load) in data.sites[1..].iter_mut().zip([4.0, 4.0, 6.0, 6.0]) {
        site.delivery = load;
    }
    data.rules.objective = Objective::Fleet;
    data
}

#[test]
fn the_fleet_colony_removes_a_vehicle_and_rests_at_the_lower_bound() {
    let mut macs = start(badly_packed(), MACS.defaults());
    assert_eq!((vehicles(&macs), macs.phase()), (3, "fleet colony"));
    for _ in 0..20 {
        iterate(&mut macs, &mut Trace::default());
    }
    for _ in 0..50 {
        assert_eq!((vehicles(&macs), macs.phase()), (2, "distance colony"));
        iterate(&mut macs, &mut Trace::default());
    }
}

#[test]
fn without_its_rest_the_fleet_colony_goes_on_at_the_lower_bound() {
    let mut data = two_petals();
    data.rules.objective = Objective::Fleet;
    let phases = [1.0, 0.0].map(|rest| start(data.clone(), MACS.defaults().with("rest", rest)).phase());
    assert_eq!(phases, ["distance colony", "fleet colony"]);
}

#[test]
fn the_colonies_take_turns_and_keep_their_own_pheromone() {
    // Each customer must be reached directly, so no vehicle can be saved.
    let mut data = badly_packed();
    for (site, close) in data.sites[1..].iter_mut().zip([30.0, 50.0, 30.0, 50.0]) {
        site.window.close = close;
    }
    let mut macs = start(data, MACS.defaults().with("turn", 2.0));
    for working in [Goal::Fleet, Goal::Fleet, Goal::Distance, Goal::Distance, Goal::Fleet] {
        assert_eq!(macs.phase(), working.name());
        let before = macs.trails();
        iterate(&mut macs, &mut Trace::default());
        for (before, after) in before.iter().zip(macs.trails()) {
            assert_eq!(*before != after, after.colony == working.name());
        }
    }
}

#[test]
fn eta_weighs_travel_and_waiting_by_urgency() {
    // From the depot at time 0: 1 is 30 away and opens at 45, and 2 is 50 away.
    let mut data = two_petals();
    data.sites[1].window = TimeWindow { open: 45.0, close: 100.0 };
    data.sites[2].window.close = 200.0;
    let mut trace = Trace::recording();
    iterate(&mut start(data, MACS.defaults()), &mut trace);
    let options = &trace.walks().next().unwrap().moves[0].decision.as_ref().unwrap().candidates;
    for (option, (to, product)) in options.iter().zip([(1, 45.0 * 100.0), (2, 50.0 * 200.0)]) {
        assert_eq!(option.action, Action::Travel { from: 0, to });
        assert!((option.eta * product - 1.0).abs() < 1e-6);
    }
}

#[test]
fn two_threads_give_what_one_does() {
    for seed in 0..12 {
        let mut data = assorted(seed, 20).data().clone();
        data.rules.objective = Objective::Fleet;
        let setup = Setup::new(Arc::new(Instance::new(data).unwrap()), MACS.defaults().with("parallel", 1.0), 1);
        let [one, two] = [1, 2].map(|threads| {
            let mut macs = Macs::new(&Setup { threads, ..setup.clone() });
            for _ in 0..3 {
                iterate(&mut macs, &mut Trace::default());
            }
            (macs.best().cloned(), macs.trails())
        });
        assert_eq!(one, two);
    }
}

#[test]
fn ants_on_candidate_lists_build_feasible_routes() {
    let nodes = COMPLETE_NODES + 1;
    let place = |node: usize| Point::new((node * 37 % 101) as f64, (node * 53 % 103) as f64);
    let sites = vec![Site::default(); nodes];
    let positions = Some((0..nodes).map(place).collect());
    let mut data = InstanceData { sites, positions, ..InstanceData::default() };
    data.rules.max_stops = Some(40);
    let instance = Instance::new(data.clone()).unwrap();
    let mut macs = start(data, MACS.defaults().with("ants", 1.0));
    iterate(&mut macs, &mut Trace::default());
    assert!(macs.caveat().is_some());
    assert_eq!(check(&instance, &macs.ants()[0]).violations, []);
}
