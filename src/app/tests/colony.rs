//! The teaching colony in the window: its ants on the map, what-ifs, the typed rule and the pairs in Compare.

use super::*;
use crate::solvers::{BuiltInPreset, COLONY};

impl Window {
    /// Presses a slider at `share` of the way along it, and keeps it pressed.
    fn hold(&mut self, label: &str, share: f32) -> egui::Pos2 {
        let at = self.harness.get(By::new().role(Role::Slider).label(label)).rect().lerp_inside([share, 0.5]);
        self.harness.hover_at(at);
        self.harness.drag_at(at);
        self.harness.run_steps(2);
        at
    }

    fn type_rule(&mut self, text: &str) {
        self.widget("Weight formula").focus();
        self.harness.run_steps(2);
        self.command(Key::A);
        self.harness.event(egui::Event::Text(text.to_owned()));
        self.harness.run_steps(2);
    }

    /// Whether the map's legend names it.
    fn map_has(&self, name: &str) -> bool {
        self.app().explore.drawn().texts().any(|text| text == name)
    }

    fn rule(&self) -> String {
        self.session().parameters().weight().unwrap().to_string()
    }
}

#[test]
fn the_map_shows_the_iteration_and_one_key_the_best_so_far() {
    let mut window = Window::with_colony("flower");
    assert_eq!(window.run().plan.method, &COLONY);
    window.step(3);
    let best_ant = window.run().ants[0].score(&window.run().plan.instance).cost;
    assert!(window.shows("Iteration 3") && window.shows(&format!("best ant {best_ant:.0}")));
    window.press(Key::B);
    assert!(!window.shows("best ant"));
    window.click("This iteration");
    assert!(window.shows("best ant"));
}

#[test]
fn a_held_slider_shows_other_ants_and_reaches_the_run_when_let_go() {
    let mut window = Window::with_colony("flower");
    window.step(3);
    let at = window.hold("alpha", 0.0);
    window.await_text("What if α = 0?");
    assert!(window.shows("Ants ignore the trails.") && window.shows("40 ants, all different"));
    assert!(window.run().plan.changes.is_empty());

    window.harness.drop_at(at);
    window.settle();
    assert_eq!((window.session().parameters().real("alpha"), window.run().plan.changes.len()), (0.0, 1));
    assert!(window.shows("What if α = 0?"));
    window.step(4);
    assert!(!window.shows("What if"));
    assert_eq!(window.routes(), solved(&window.run().plan, 7));
}

#[test]
fn a_rule_is_checked_as_it_is_typed_and_explained_when_followed() {
    let mut window = Window::with_colony("tiny");
    window.type_rule("tau * nearness");
    assert!(window.shows("At position 7, there is no variable `nearness`"));
    assert!(window.shows("The colony still uses tau^alpha * eta^beta * cone."));
    window.press(Key::Escape);
    assert!(!window.shows("At position") && window.rule() == crate::solvers::formula::BUILT_IN);

    window.type_rule("2 * demand");
    window.await_text("What if weight = 2 * demand?");
    assert_eq!(window.rule(), crate::solvers::formula::BUILT_IN);
    window.press(Key::Enter);
    window.settle();
    assert!(window.rule() == "2 * demand" && window.shows("Your rule has no α."));

    window.click("Follow an ant");
    window.await_text("weight = 2 * demand");
    assert!(window.shows(": 2 * 0."));
}

#[test]
fn the_window_starts_aco_on_the_classroom_preset_and_offers_the_papers() {
    let mut window = Window::with_colony("tiny");
    window.click("Solver");
    window.click("ACO-FA");
    assert_eq!(window.session().parameters(), &BuiltInPreset::Classroom.values(&ACO_FA));
    window.click("Presets");
    window.click("paper");
    assert_eq!(window.session().parameters(), &ACO_FA.defaults());
}

#[test]
fn compare_sets_the_cone_off_against_on_and_repeats_it_on_the_samples() {
    let mut window = Window::with_colony("tiny");
    window.click("Compare");
    window.enter("theta value", "15");
    window.click("More parameters");
    window.enter("ants", "2");
    let values = |window: &Window, key| -> Vec<f64> {
        window.app().compare.sessions().map(|session| session.parameters().real(key)).collect()
    };
    assert_eq!((values(&window, "theta"), values(&window, "ants")), (vec![0.0, 15.0], vec![2.0, 2.0]));

    window.click("Runs and limits");
    window.enter("Runs", "2");
    window.click("Repeat on 6 samples");
    window.until("the runs", |window| window.shows("sample wide-windows, runs 2") && !window.shows("So far"));
    assert!(window.shows("There are too few runs to tell on flower, uniform"));

    window.click("← Back to the maps");
    window.enter("beta value", "4");
    window.click("Samples' runs");
    assert!(window.shows("sample wide-windows, runs 2") && window.shows("Outdated"));
}

#[test]
fn a_sentence_and_a_layer_show_what_the_cone_tips_until_the_trails_take_over() {
    let mut window = Window::launched("flower", |launch| Launch {
        plan: Launch::on(launch.loaded.clone()).plan,
        pause_at: Some(80),
        ..launch
    });
    window.step(1);
    let tips = window.run().tips.clone().unwrap();
    assert!(window.shows(&format!("The cone tips {:.0}% of these ants' choices.", 100.0 * tips.share())));
    assert!(!window.map_has("tipped by the cone"));
    window.harness.hover_at(window.harness.get(By::new().role(Role::Slider).label("strength")).rect().center());
    window.harness.run_steps(3);
    assert!(window.map_has("tipped by the cone") && !tips.of_best_ant.is_empty());

    window.slide("Speed", 1.0);
    window.click("Run");
    window.until("the pause", |window| window.run().iteration == 80);
    window.await_text("The trails have taken over");
    window.enter("strength value", "0");
    assert!(window.shows("The cone is off."));
}

#[test]
fn the_table_the_details_and_the_profile_are_about_the_routes_on_the_map() {
    let mut window = Window::with_colony("flower");
    while window.run().ants.first().is_none_or(|ant| window.run().incumbent.as_ref().unwrap().solution == *ant) {
        window.step(1);
    }
    let ant = window.run().ants[0].clone();
    window.harness.get_by_label_contains("route 1, stops").click();
    window.harness.run_steps(3);
    let stops = |route: &Vec<usize>| route.iter().map(usize::to_string).collect::<Vec<_>>().join(" → ");
    assert!(ant.routes.iter().any(|route| window.shows(&stops(route))));
    assert!(window.shows("best ant") && window.map_has("best ant"));

    window.click("Profile");
    assert!(window.shows("Profile plot") && window.map_has("turn") && window.map_has("crossing"));
}
