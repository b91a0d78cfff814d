//! A session must give what a plain run gives, however it is watched, steered or rewound.

mod editing;

use std::sync::Arc;

use super::*;
use crate::model::Solution;
use crate::model::fixtures::assorted;
use crate::runner::{Limits, Moment, Plan, Run};
use crate::solvers::aco::ACO_FA;
use crate::solvers::trace::Action;
use crate::solvers::{Method, TrailView};

fn plan() -> Plan {
    Plan { seed: 7, ..Plan::new(Arc::new(assorted(2, 25)), &ACO_FA) }
}

fn start(plan: Plan) -> Session {
    Session::start(plan, Arc::new(|| ()))
}

fn settle(session: &mut Session) -> (u64, Option<Solution>, Vec<TrailView>) {
    while !session.is_idle() {
        std::thread::sleep(std::time::Duration::from_millis(1));
        session.poll();
    }
    let snapshot = session.snapshot();
    (snapshot.iteration, session.incumbent().map(|best| best.solution.clone()), snapshot.trails.clone())
}

fn seek(session: &mut Session, iteration: u64) -> (u64, Option<Solution>, Vec<TrailView>) {
    session.seek(iteration);
    settle(session)
}

fn set(session: &mut Session, key: &str, value: f64) {
    session.set(ACO_FA.defaults().declaration(key).unwrap(), value);
}

fn routes(plan: Plan, iterations: u64) -> Option<Solution> {
    let outcome = Run::new(Plan { limits: Limits::iterations(iterations), ..plan }).unwrap().finish(|_, _| true);
    outcome.incumbent.map(|best| best.solution.clone())
}

#[test]
fn a_run_takes_one_step_even_if_its_time_is_up_before_it_starts() {
    let limits = Limits { time: Some(std::time::Duration::ZERO), iterations: None };
    let run = Run::new(Plan { limits, ..plan() }).unwrap();
    // Stands in for a set-up that outlasts the grace.
    std::thread::sleep(std::time::Duration::from_millis(60));
    assert!(run.finish(|_, _| true).incumbent.is_some());
}

#[test]
fn pace_tracing_and_rewinding_leave_the_result_alone() {
    let mut session = start(plan());
    session.play(Pace::PerSecond(2000.0), Some(20));
    let at_20 = settle(&mut session);
    session.trace();
    settle(&mut session);
    let at_90 = seek(&mut session, 90);
    assert_eq!(seek(&mut session, 20), at_20);
    assert_eq!(session.snapshot().history.horizon(), 90);
    assert_eq!(seek(&mut session, 90), at_90);
    assert_eq!(at_90.1, routes(plan(), 90));
}

#[test]
fn changes_made_at_full_speed_replay_from_the_plan() {
    let mut session = start(plan());
    session.play(Pace::Full, None);
    for (key, value) in [("beta", 0.5), ("theta", 70.0), ("ants", 3.0), ("alpha", 1.7)] {
        let from = session.snapshot().iteration;
        while session.snapshot().iteration == from {
            session.poll();
        }
        set(&mut session, key, value);
    }
    session.pause();
    let end = settle(&mut session).0 + 5;
    let steered = seek(&mut session, end);
    assert_eq!(session.snapshot().plan.changes.len(), 4);
    assert_eq!(seek(&mut start(session.snapshot().plan.clone()), end), steered);
    assert_ne!(seek(&mut start(plan()), end), steered);
}

#[test]
fn a_rewind_shows_the_old_values_and_a_change_there_starts_a_new_future() {
    let mut session = start(plan());
    seek(&mut session, 30);
    set(&mut session, "beta", 6.0);
    seek(&mut session, 60);
    seek(&mut session, 10);
    assert_eq!(session.parameters().real("beta"), 2.0);
    set(&mut session, "rho", 0.9);
    settle(&mut session);
    assert_eq!(session.snapshot().history.horizon(), 10);
    let branched = seek(&mut session, 60);
    assert_eq!((session.parameters().real("beta"), session.parameters().real("rho")), (2.0, 0.9));
    assert_eq!(seek(&mut start(session.snapshot().plan.clone()), 60), branched);
}

#[test]
fn a_replay_shows_the_pheromone_that_each_ant_saw() {
    let mut session = start(plan());
    seek(&mut session, 9);
    session.seek(5);
    session.trace();
    let after = settle(&mut session);
    let mut replay = session.take_replay().unwrap();
    assert_eq!((replay.before().iteration, after.0), (5, 6));
    let mut steps = 0;
    while let Some(Moment::Move { step, .. }) = replay.moment() {
        for candidate in step.decision.iter().flat_map(|decision| &decision.candidates) {
            let Action::Travel { from, to } = candidate.action else { panic!("these ants travel") };
            assert_eq!(replay.trails().tau(from, to), candidate.tau);
        }
        steps += usize::from(replay.advance());
    }
    assert!(matches!(replay.moment(), Some(Moment::Update(update)) if update.after == after.2[0]));
    assert_eq!(std::iter::from_fn(|| replay.retreat().then_some(())).count(), steps);
}

#[test]
fn a_solver_that_panics_ends_its_session_with_a_message() {
    static BROKEN: Method = Method { build: |_| panic!("out of ideas"), ..ACO_FA };
    let mut session = start(Plan { method: &BROKEN, ..plan() });
    seek(&mut session, 3);
    assert!(session.failure().unwrap().contains("out of ideas"));
}
