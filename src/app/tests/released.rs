//! Saved runs: what the releases wrote opens whole, and a new one opens before it is replayed.

use super::*;
use crate::session::{Reopening, SavedRun};

/// Three solvers have been corrected since the first release, and `hybrid` searches in another way.
const REPLAY_DIFFERS: [&str; 4] = ["as", "acs", "mmas", "hybrid"];

fn released(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/released").join(name)
}

#[test]
fn every_run_of_the_first_release_shows_its_saved_routes() {
    let mut window = Window::on("tiny");
    let folder = std::fs::read_dir(released("")).unwrap().map(|entry| entry.unwrap().path());
    let runs: Vec<PathBuf> = folder.filter(|path| path.extension().is_some_and(|end| end == "petals")).collect();
    assert_eq!(runs.len(), 16);
    for path in runs {
        let saved = SavedRun::read(&path).unwrap();
        window.open(&path);
        window.settle();
        let solver = saved.plan.method.name;
        assert_eq!((window.run().plan.method.name, window.routes()), (solver, saved.routes));
        assert_eq!(window.shows("A replay differs"), REPLAY_DIFFERS.contains(&solver), "{solver}");
    }
}

#[test]
fn the_first_releases_other_files_open() {
    let mut window = Window::on("tiny");
    for name in ["relief.json", "relief.vrp", "tight-windows.json", "tight-windows.vrp"] {
        window.open(&released(name));
        assert!(name.starts_with(window.app().desk.instance().name()), "{name}");
    }
    window.open(&released("preset.json"));
    assert_eq!((window.run().plan.method, window.session().parameters().real("theta")), (&ACO_FA, 45.0));
    window.open(&released("lesson.toml"));
    assert!(window.shows("Will they find short routes?"));
}

#[test]
fn the_second_releases_runs_replay_and_its_other_files_open() {
    let mut window = Window::on("tiny");
    for name in ["colony.petals", "aco-fa.petals", "steered.v2.petals"] {
        let path = released("second").join(name);
        window.open(&path);
        window.until("the replay", |window| !matches!(window.session().reopening(), Some(Reopening::Replaying { .. })));
        assert_eq!((window.session().reopening(), window.routes()), (None, SavedRun::read(&path).unwrap().routes));
    }
    window.open(&released("second/lesson.toml"));
    assert!(window.shows("Show what to look for"));
    window.open(&released("second/experiment.toml"));
    window.await_text("Full run");

    let link = crate::link::Link::parse(&std::fs::read_to_string(released("second/link.txt")).unwrap()).unwrap();
    assert_eq!((link.iterations, link.plan.parameters), (9, crate::solvers::COLONY.defaults()));
}

#[test]
fn a_saved_run_shows_its_history_before_any_replay() {
    let mut window = Window::with_colony("flower");
    window.step(2);
    window.enter("Weight formula", "tau / distance");
    window.step(3);
    let before = window.run().clone();
    let saved = SavedRun::parse(&SavedRun::of(&before).to_json()).unwrap();

    // Until it is polled, a session knows nothing that its thread has done.
    let mut session = Session::reopen(saved, std::sync::Arc::new(|| ()));
    let shown = session.snapshot().clone();
    assert_eq!(session.reopening(), Some(Reopening::Replaying { done: 0, of: 5 }));
    assert!(shown.history.samples().eq(before.history.samples()));
    assert_eq!((shown.iteration, &shown.plan.changes), (5, &before.plan.changes));
    assert_eq!(session.incumbent().unwrap().solution, window.routes());
    assert!(shown.trails[0].trails.iter().all(|trail| trail.tau == before.trails[0].tau(trail.from, trail.to)));

    session.seek(8);
    while !session.is_idle() {
        std::thread::yield_now();
        session.poll();
    }
    assert_eq!(session.reopening(), None);
    assert_eq!(session.incumbent().unwrap().solution, solved(&before.plan, 8));
}
