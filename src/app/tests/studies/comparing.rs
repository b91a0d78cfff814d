//! What Compare draws and says about the cone, and that a result stays with its settings.

use super::*;
use crate::app::address_bar::Target;
use crate::scene::{Drawing, Shape};
use crate::solvers::{BuiltInPreset, COLONY, Pair, Parameters};

/// Compare as it opens, paused after a few iterations.
fn opening_pair(sample: &str) -> Window {
    let mut window = Window::launched(sample, |launch| Launch { pause_at: Some(3), ..launch });
    window.click("Compare");
    window.await_text("One run, iteration 3: ");
    settle_panes(&mut window);
    window
}

fn values(window: &Window) -> Vec<Parameters> {
    panes(window).iter().map(|pane| pane.parameters().clone()).collect()
}

fn map(window: &Window, side: usize) -> &Drawing {
    window.app().compare.drawing(side)
}

/// The centres of the rings that mark turns.
fn turn_marks(window: &Window, side: usize) -> Vec<Pos> {
    let alarm = window.app().desk.style.palette.alarm;
    let centre = |shape: &Shape| match shape {
        Shape::Circle { centre, fill, .. } if *fill == alarm => Some(*centre),
        _ => None,
    };
    map(window, side).shapes().filter_map(centre).collect()
}

fn run_a_few_times(window: &mut Window) {
    window.click("Runs and limits");
    window.enter("Runs", "5");
    limit_iterations(window, "2");
    window.press(Key::M);
    window.await_text("In 5 runs: ");
}

#[test]
fn it_opens_on_the_colonies_and_on_a_sample_that_does_not_flatter_the_cone() {
    let mut window = opening_pair("flower");
    assert!(window.shows("A: Colony, no cone") && window.shows("B: Colony, strong cone"));
    assert!(window.shows("uniform") && window.shows(Pair::Colony.caption()));
    assert_eq!(window.run().plan.instance.name(), "flower", "Explore keeps its own run");
    for (side, pane) in panes(&window).into_iter().enumerate() {
        let shape = crate::study::Shape::of(&pane.snapshot().plan.instance, &pane.incumbent().unwrap().solution);
        assert!(window.shows(&shape.in_words()));
        assert_eq!(turn_marks(&window, side).len(), shape.turns);
    }

    window.click("Use flower");
    assert!(!window.shows("uniform") && panes(&window)[0].snapshot().plan.instance.name() == "flower");
    window.click("As published");
    assert_eq!(values(&window), [ACO.defaults(), ACO_FA.defaults()]);
    assert!(window.shows(Pair::Published.caption()));
}

#[test]
fn a_key_flips_the_sides_in_place_with_only_their_own_arcs_in_colour() {
    let mut window = opening_pair("clustered");
    let arcs = |side: usize| -> Vec<(usize, usize)> {
        let routes = &panes(&window)[side].incumbent().unwrap().solution;
        routes.arcs().map(|(from, to)| (from.min(to), from.max(to))).collect()
    };
    let only_in = |side: usize| arcs(side).iter().filter(|arc| !arcs(1 - side).contains(arc)).count();
    let expected = [only_in(0), only_in(1)];

    let mut places = Vec::new();
    for (side, name, hue) in [(0, "Map A", 0), (1, "Map B", 4)] {
        window.press(Key::X);
        places.push(window.widget(name).rect());
        let colour = window.app().desk.style.palette.route(hue);
        let is_own = |shape: &&Shape| matches!(shape, Shape::Segment(_, stroke) if stroke.colour == colour);
        assert_eq!(map(&window, side).shapes().filter(is_own).count(), expected[side]);
    }
    assert!(places[0] == places[1] && !window.shows("Map A"));
    window.press(Key::V);
    assert!(window.shows("Map A") && window.shows("Map B"));
}

#[test]
fn pointing_at_a_profile_highlights_the_maps() {
    let mut window = opening_pair("clustered");
    window.click("Profile");
    let untouched = [0, 1].map(|side| map(&window, side).clone());
    window.harness.hover_at(window.widget("Profile of A plot").rect().lerp_inside([0.5, 0.02]));
    window.harness.run_steps(3);
    assert!(*map(&window, 0) != untouched[0] && *map(&window, 1) != untouched[1]);
}

#[test]
fn link_never_touches_what_is_under_study_and_every_difference_is_listed() {
    let mut window = opening_pair("tiny");
    for (key, value) in [("theta value", "0"), ("theta value", "25"), ("beta value", "4")] {
        window.enter(key, value);
        settle_panes(&mut window);
    }
    let [a, b] = &values(&window)[..] else { panic!() };
    assert_eq!([a.real("theta"), b.real("theta"), a.real("beta"), b.real("beta")], [0.0, 25.0, 4.0, 4.0]);
    assert!(window.shows("The sides differ in the cone."));

    window.click("Link");
    window.enter("alpha value", "2");
    assert!(window.shows("The sides differ in the cone, α (1 | 2)."));
    window.click("Reset");
    assert_eq!(values(&window), [COLONY.defaults().with("theta", 0.0), BuiltInPreset::StrongCone.values(&COLONY)]);
}

#[test]
fn a_preset_goes_to_both_linked_sides() {
    let mut window = published_pair("tiny");
    window.click("Presets");
    window.click("classroom");
    assert_eq!(values(&window), [&ACO, &ACO_FA].map(|method| BuiltInPreset::Classroom.values(method)));
}

#[test]
fn many_runs_are_kept_and_are_marked_once_their_settings_have_changed() {
    let mut window = published_pair("tiny");
    window.click("Add a pane");
    run_a_few_times(&mut window);
    for measure in ["distance", "turns", "crossings", "width"] {
        assert!(window.shows(&format!("Box plots of {measure} plot")));
    }
    assert!(!window.shows("Box plots of vehicles"));

    window.press(Key::Space);
    window.click("Remove pane C");
    window.click("Many runs");
    assert!(window.shows("side C, runs 5") && window.shows("Outdated, from other settings"));
}

#[test]
fn the_published_pair_says_when_it_shows_nothing() {
    let mut window = published_pair("tiny");
    run_a_few_times(&mut window);
    assert!(window.shows("the paper's pair shows no clear difference"));
    window.enter("theta value", "0");
    assert!(window.shows("Outdated"));
}

#[test]
fn vehicles_are_drawn_where_they_rank_first() {
    let mut window = published_pair("tight-windows");
    run_a_few_times(&mut window);
    assert!(window.shows("Box plots of vehicles plot"));
}

#[test]
fn a_presentation_gives_the_maps_most_of_the_screen() {
    let mut window = opening_pair("clustered");
    window.press(Key::P);
    window.harness.run_steps(3);
    // The tools and the two maps span the width, so a map's proportions give its share of the height.
    let [left, right] = ["Map A", "Map B"].map(|name| window.widget(name).rect());
    let screen_height = right.right() * 720.0 / 1280.0;
    assert!(left.left() < 0.08 * right.right() && left.height() > 0.68 * screen_height, "{left:?}");
    assert!(window.shows("One run, iteration 3:") && window.shows("Convergence plot") && !window.shows("° wide"));
}

#[test]
fn a_saved_comparison_and_its_link_reopen_the_same_maps() {
    let mut window = opening_pair("flower");
    window.enter("beta value", "4");
    window.press(Key::ArrowRight);
    settle_panes(&mut window);
    let routes = |window: &Window| -> Vec<Solution> {
        panes(window).iter().map(|pane| pane.incumbent().unwrap().solution.clone()).collect()
    };
    let file = window.export("Save comparison", "pair.petals");
    let saved = crate::session::SavedComparison::read(&file).unwrap();
    let link = crate::link::comparison::address(&saved, "").unwrap();

    let Some(Target::Comparison(in_the_bar)) = window.app().address_target() else { panic!("no comparison") };
    assert_eq!(in_the_bar.to_json(), saved.to_json());

    for source in [file.as_path(), Path::new(&link)] {
        let then = crate::app::read(source, &Default::default(), &Default::default(), None).ok();
        let mut other = Window::launched("tiny", |launch| Launch { then, ..launch });
        other.await_text("One run, iteration 4: ");
        settle_panes(&mut other);
        assert_eq!((routes(&other), values(&other)), (routes(&window), values(&window)));
        assert!(other.shows("uniform") && other.shows("B: Colony, strong cone"));
    }
}
