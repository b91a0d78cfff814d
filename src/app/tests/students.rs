//! A student's own program on the map, and a challenge from both sides of the desk.

use std::sync::Arc;

use super::*;
use crate::session::watch::{Feed, WATCHED};
use crate::study::Preset;

#[test]
fn another_programs_faults_are_explained_and_it_hears_of_the_sliders() {
    let (replies, heard) = crossbeam_channel::unbounded();
    let mut window = Window::launched("tiny", |launch| {
        let plan = Plan::new(launch.loaded.instance.clone(), &WATCHED);
        Launch { feed: Some(Arc::new(Feed::new(plan.clone(), Some(replies)))), plan, ..launch }
    });
    let lines = "{\"routes\": [[1], [2], [3], [4], [5], [6], [7]]}\nstill thinking\n{\"routes\": [[1, 1]]}\n";
    window.app().desk.feed.as_ref().unwrap().read(lines.as_bytes(), |_| ());
    window.press(Key::Space);
    window.await_text("Your program has ended.");
    assert!(window.shows("routes are not feasible") && window.shows("still thinking"));
    window.press(Key::ArrowLeft);
    window.settle();
    assert!(window.run().iteration == 1 && !window.shows("not feasible"));

    window.enter("alpha value", "2");
    window.settle();
    assert_eq!(heard.try_iter().collect::<Vec<_>>(), [r#"{"set":{"alpha":2.0}}"#]);
    window.click("Compare");
    window.await_text("A: Your program");

    window.open(&input("two-petals.vrp"));
    window.click("Your program");
    window.await_text("Your program has ended.");
}

#[test]
fn a_challenge_is_scored_handed_in_and_graded() {
    let mut window = Window::on("tiny");
    window.harness.event(egui::Event::Paste("petals:#challenge=four-sliders&petals=3".to_owned()));
    window.await_text("It began at");
    assert!(!window.shows("theta value") && !window.shows("Presets") && !window.shows("Block"));
    window.enter("beta value", "4");
    window.enter("Your name", "Zoë");
    window.click("Hand in…");
    let [honest, damaged] = ["zoe.json", "damaged.json"].map(|name| window.folder.path().join(name));
    window.give_path(&honest);
    assert_eq!(Preset::load(&honest).unwrap().parameters.real("beta"), 4.0);

    std::fs::write(&damaged, "{").unwrap();
    window.enter("beta value", "1");
    window.click("Or pick…");
    window.give_path(&honest);
    window.await_text("note refused");
    window.harness.get_by_label_contains("1  Zoë").click();
    window.until("her run", |window| window.run().iteration == 50);
    assert_eq!(window.session().parameters().real("beta"), 4.0);
}
