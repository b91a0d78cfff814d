//! A run must stay honest and repeatable, however its instance is edited.

use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

use super::*;
use crate::model::fixtures::with_coverage;
use crate::model::{Edit, Instance, InstanceData, Metric, Point, Random, Site, TimeWindow, check};
use crate::runner::Recording;
use crate::solvers::trace::Trace;
use crate::solvers::{COLONY, Role, methods};

/// On a plane, by a matrix or on the globe, with any mix of rules, and sometimes with targets to cover.
fn any_instance(seed: u64) -> Instance {
    let instance = assorted(seed, 4 + seed as usize % 6);
    match seed % 5 {
        0 => with_coverage(&instance, seed),
        1 => {
            let positions = (0..8).map(|node| Point::new(f64::from(node * 5 % 8), f64::from(40 + node % 3))).collect();
            let sites = vec![Site { delivery: 1.0, ..Site::default() }; 8];
            let mut data = InstanceData { sites, positions: Some(positions), ..InstanceData::default() };
            data.metric = Metric::GreatCircle;
            data.rules.capacity = Some(3.0);
            Instance::new(data).unwrap()
        }
        _ => instance,
    }
}

/// It may make no sense, or leave no solution.
fn any_edit(instance: &Instance, random: &mut Random) -> Edit {
    let [a, b] = [(); 2].map(|()| random.random_range(0..instance.node_count()));
    let places = instance.data().positions.as_ref().unwrap_or(&instance.layout().sites);
    let mut near = |node: usize| {
        let reach = 0.5 * places[a].distance_to(places[b]);
        Point::new(places[node].x + reach * random.random::<f64>(), places[node].y - reach * random.random::<f64>())
    };
    let [here, there] = [near(a), near(b)];
    let amount = f64::from(random.random_range(1..30));
    let edits = [
        Edit::Add(here, 1.0),
        Edit::Remove(a),
        Edit::Move(a, there),
        Edit::Demand(a, amount),
        Edit::Pickup(a, amount),
        Edit::Window(a, TimeWindow { open: 0.0, close: amount * instance.distance(0, a) }),
        Edit::Name(a, "Inn".to_owned()),
        Edit::Close(a, b),
        Edit::Close(0, b),
        Edit::Open(a, b),
        Edit::Barrier([here, there]),
        Edit::Lift(0),
        Edit::AddTarget(here),
        Edit::RemoveTarget(0),
        Edit::Capacity(Some(amount)),
        Edit::Vehicles(Some(a + 1)),
        Edit::OpenRoutes(a < b),
        Edit::Undo,
        Edit::Undo,
        Edit::Undo,
    ];
    edits.choose(random).unwrap().clone()
}

fn assert_honest(session: &Session, case: &str) {
    let run = session.snapshot();
    assert_eq!(session.failure(), None, "{case}");
    assert_eq!(run.instance.data(), run.plan.instance_after(run.iteration).unwrap().data(), "{case}");
    if let Some(best) = session.incumbent() {
        assert_eq!(best.report, check(&run.instance, &best.solution), "{case}");
        // Only closed roads or a small fleet can hide every solution from a solver.
        let is_hard = run.instance.rules().vehicles.is_some() || !run.instance.data().closures.is_empty();
        assert!(best.report.is_feasible() || is_hard, "{case}: {:?} after {:?}", best.report, run.plan.edits);
    }
}

#[test]
fn after_any_edits_slider_moves_undos_and_rewinds_the_best_is_true_and_the_saved_run_replays() {
    for seed in 0..240 {
        let mut random = Random::seed_from_u64(seed);
        let instance = Arc::new(any_instance(seed));
        let able: Vec<&Method> = methods().into_iter().filter(|method| method.accepts(&instance).is_ok()).collect();
        let method = *able.choose(&mut random).unwrap();
        let case = format!("seed {seed}, {}", method.name);
        let mut parameters = method.defaults();
        if let Some(ants) = parameters.with_role(Role::ColonySize) {
            parameters.put(ants, 4.0);
        }
        let mut session = start(Plan { seed, parameters, ..Plan::new(instance, method) });
        for _ in 0..16 {
            let run = session.snapshot().clone();
            match random.random_range(0..8) {
                0 if run.can_rewind => session.seek(random.random_range(0..=run.iteration)),
                1 => {
                    let role = *[Role::Beta, Role::Rho, Role::Keep].choose(&mut random).unwrap();
                    if let Some(slider) = session.parameters().with_role(role).filter(|slider| slider.live) {
                        session.set(slider, f64::from(random.random_range(0..3)) / 2.0);
                    }
                }
                2..=4 => session.seek(run.iteration + 2),
                _ => _ = session.edit(any_edit(&run.instance, &mut random), random.random_bool(0.2)),
            }
            assert_honest(&session, &case);
            settle(&mut session);
            assert_honest(&session, &case);
        }

        let saved = SavedRun::parse(&SavedRun::of(session.snapshot()).to_json()).unwrap();
        let mut reopened = Session::reopen(saved, Arc::new(|| ()));
        assert_eq!(settle(&mut reopened).1, settle(&mut session).1, "{case}");
        assert_eq!(reopened.reopening(), None, "{case}");
    }
}

#[test]
fn an_edit_that_is_undone_at_once_leaves_the_run_as_it_was() {
    let mut session = start(plan());
    seek(&mut session, 5);
    session.edit(Edit::Remove(3), false).unwrap();
    settle(&mut session);
    session.edit(Edit::Undo, false).unwrap();
    assert_eq!(seek(&mut session, 12), seek(&mut start(plan()), 12));
}

#[test]
fn undo_and_rewinding_keep_within_their_memory_on_a_large_matrix() {
    let nodes = 4_000;
    let matrix = (0..nodes * nodes).map(|arc: usize| (arc / nodes).abs_diff(arc % nodes) as f64).collect();
    let positions = Some((0..nodes).map(|node| Point::new(node as f64, 0.0)).collect());
    let sites = vec![Site::default(); nodes];
    let data = InstanceData { sites, positions, metric: Metric::Explicit(matrix), ..InstanceData::default() };
    let parameters = COLONY.defaults().with("ants", 1.0);
    let plan = Plan { parameters, ..Plan::new(Arc::new(Instance::new(data).unwrap()), &COLONY) };
    let mut recording = Recording::new(Run::new(plan).unwrap());
    for edit in [Edit::Demand(1, 2.0), Edit::Remove(2), Edit::Remove(3), Edit::Remove(4), Edit::Undo] {
        recording.edit(edit, false);
        recording.catch_up();
        while recording.step(&mut Trace::default()).costs.is_none() {}
        assert!(recording.bytes() <= 257 << 20);
    }
    let instance = recording.run().instance();
    assert_eq!((instance.is_present(3), instance.is_present(4)), (false, true));
}
