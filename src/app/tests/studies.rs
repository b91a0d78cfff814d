mod comparing;

use super::*;
use crate::solvers::aco::{ACO, ACO_FA};

fn panes(window: &Window) -> Vec<&Session> {
    window.app().compare.sessions().collect()
}

fn settle_panes(window: &mut Window) {
    window.harness.step();
    window.until("the panes", |window| panes(window).iter().all(|session| session.is_idle()));
    window.harness.run_steps(2);
}

/// Compare, paused on ACO and ACO-FA as published.
fn published_pair(sample: &str) -> Window {
    let compared = [&ACO, &ACO_FA].map(|method| (method, method.defaults())).into();
    Window::launched(sample, |launch| Launch { compared, ..launch })
}

fn limit_iterations(window: &mut Window, iterations: &str) {
    if !window.shows("Iterations a run value") {
        window.widget("Iterations a run").click_accesskit();
        window.harness.run_steps(3);
    }
    window.enter("Iterations a run value", iterations);
}

#[test]
fn panes_advance_in_step_and_linked_sliders_move_together() {
    let mut window = published_pair("flower");
    window.click("Add a pane");
    window.slide("Speed", 1.0);
    window.click("Run");
    window.until("progress", |window| panes(window)[0].snapshot().iteration > 5);
    window.click("Pause");
    settle_panes(&mut window);
    let done = panes(&window)[0].snapshot().iteration;
    assert_eq!(
        panes(&window).iter().map(|pane| pane.snapshot().plan.method.name).collect::<Vec<_>>(),
        ["aco", "aco-fa", "aco-fa"]
    );
    for pane in panes(&window) {
        assert_eq!(
            (pane.snapshot().iteration, &pane.incumbent().unwrap().solution),
            (done, &solved(&pane.snapshot().plan, done))
        );
    }
    assert_eq!(window.harness.query_all_by_label_contains("° wide").count(), 3);

    let betas = |window: &Window| panes(window).iter().map(|pane| pane.parameters().real("beta")).collect::<Vec<_>>();
    window.enter("beta value", "4");
    window.click("Link");
    window.enter("beta value", "5");
    settle_panes(&mut window);
    assert_eq!(betas(&window), [4.0, 4.0, 5.0]);
}

#[test]
fn panes_pause_once_at_the_iteration_limit() {
    let compared = [&ACO, &ACO_FA].map(|method| (method, method.defaults())).into();
    let mut window = Window::launched("tiny", |launch| Launch { compared, pause_at: Some(7), ..launch });
    window.slide("Speed", 1.0);
    window.click("Run");
    window.until("the pause", |window| !window.shows("Pause"));
    settle_panes(&mut window);
    assert_eq!(panes(&window).iter().map(|pane| pane.snapshot().iteration).collect::<Vec<_>>(), [7, 7]);
    window.click("Run");
    window.until("progress", |window| panes(window)[0].snapshot().iteration > 7);
}

#[test]
fn panes_in_step_by_time_pause_when_the_first_reaches_the_limit() {
    let compared = [&ACO, &ACO_FA].map(|method| (method, method.defaults())).into();
    let mut window = Window::launched("tiny", |launch| Launch { compared, pause_at: Some(7), ..launch });
    window.click("Runs and limits");
    window.click("In step by");
    window.click("solver time");
    window.slide("Speed", 1.0);
    window.click("Run");
    window.until("the pause", |window| !window.shows("Pause"));
    settle_panes(&mut window);
    assert_eq!(panes(&window).iter().map(|pane| pane.snapshot().iteration).max(), Some(7));
}

#[test]
fn panes_can_get_equal_solver_time_or_show_a_file() {
    let mut window = published_pair("tiny");
    window.click("Runs and limits");
    window.click("In step by");
    window.click("solver time");
    window.click("Step");
    settle_panes(&mut window);
    assert!(panes(&window).iter().all(|pane| pane.snapshot().elapsed >= Duration::from_millis(5)));

    let path = window.folder.path().join("singles.sol");
    std::fs::write(&path, (1..=7).map(|node| format!("Route #{node}: {node}\n")).collect::<String>()).unwrap();
    window.click("File…");
    window.give_path(&path);
    assert!(window.shows("singles.sol") && window.shows("7 routes"));
}

#[test]
fn many_runs_give_a_verdict_and_each_dot_opens_its_routes() {
    let mut window = published_pair("flower");
    window.enter("theta value", "0");
    window.click("Runs and limits");
    limit_iterations(&mut window, "3");
    window.click("Run 40 times");
    window.until("the runs", |window| window.harness.query_all_by_label_contains("runs 40").count() == 2);
    assert!(window.shows("o clear difference"), "with no cone, the two are one solver");

    assert!(window.harness.query_all_by_label_contains("Median run, seed").count() == 2);

    let plot = window.widget("Box plots of distance plot").rect();
    let column = (0..30_u8).map(|step| plot.lerp_inside([0.25, f32::from(step) / 30.0]));
    assert!(column.into_iter().any(|at| {
        window.click_at(at);
        window.shows("Seed ")
    }));
    assert_eq!(std::fs::read_to_string(window.export("Every run as CSV", "runs.csv")).unwrap().lines().count(), 81);

    window.click("This run");
    assert!(!window.shows("Median run") && window.shows("Press Run, or Space, to start"));
}

#[test]
fn cancelling_keeps_the_finished_runs() {
    let mut window = published_pair("uniform");
    window.click("Runs and limits");
    window.enter("Runs", "1000");
    window.click("Run 1000 times");
    window.await_text("side B, runs");
    window.widget("Cancel").click_accesskit();
    window.await_text("Run 1000 times");
    assert!(window.shows("side A, runs") && !window.shows("runs 1000"));
}

#[test]
fn tune_opens_on_a_quick_sweep_from_beta_0_whose_results_show_their_routes() {
    let mut window = Window::on("tiny");
    window.click("Tune");
    window.until("the sweep", |window| window.shows("55 runs") && !window.shows("of 55 runs"));
    assert!(window.shows(window.app().desk.instance().name()));
    window.harness.hover_at(window.widget("Sweep plot").rect().lerp_inside([0.02, 0.5]));
    window.await_text("β = 0, median run");
    assert_eq!(window.session().parameters().real("beta"), 2.0, "pointing loads nothing");
}

#[test]
fn a_click_on_a_sweep_loads_its_values() {
    let mut window = Window::on("tiny");
    window.click("Tune");
    limit_iterations(&mut window, "2");
    window.click("Upward");
    window.click("ρ");
    window.enter("Runs at each", "1");
    window.click("Start the sweep");
    window.until("the sweep", |window| window.shows("88 runs") && !window.shows("of 88 runs"));
    let top_right = window.widget("Sweep plot").rect().lerp_inside([0.98, 0.02]);
    window.click_at(top_right);
    let loaded = window.session().parameters();
    let highest = |key| loaded.declaration(key).unwrap().tuned.unwrap().1;
    assert_eq!((loaded.real("beta"), loaded.real("rho")), (highest("beta"), highest("rho")));

    assert!(!window.shows("Outdated"));
    window.enter("alpha value", "3");
    window.settle();
    assert!(window.shows("Outdated"));
    window.click_at(window.widget("Sweep plot").rect().center());
    assert_eq!(window.session().parameters().real("alpha"), 3.0, "a click loads only what was swept");
}

#[test]
fn the_tuners_leader_can_be_loaded_and_kept_as_a_preset() {
    let mut window = Window::on("flower");
    window.click("Tune");
    window.click("Tuner");
    limit_iterations(&mut window, "2");
    // On a slow machine the starting values may lead, so they too must differ from the defaults.
    window.enter("beta value", "9");
    window.enter("Budget, seconds", "3");
    window.click("Start tuning");
    window.await_text("Load into the sliders");
    window.await_text("One run with");
    window.click("Reset");
    window.harness.get_by_label_contains("leaders 1,").click();
    window.settle();
    let tuned = window.session().parameters().clone();
    assert_ne!(tuned, window.run().plan.method.defaults());

    window.click("Presets");
    window.enter("Preset name", "Sharp");
    window.click("Save preset");
    window.await_text("Sharp");
    window.press(Key::Escape);
    window.click("Reset");
    window.click("Presets");
    window.harness.get_by_label_contains("Sharp").click();
    window.settle();
    assert_eq!(*window.session().parameters(), tuned);
}

#[test]
fn a_pinned_run_stays_on_the_convergence_plot() {
    let mut window = Window::with_colony("tiny");
    window.enter("beta value", "7");
    window.step(3);
    window.click("Pin");
    window.click("Restart");
    assert!(std::fs::read_to_string(window.export("Plot as SVG", "plot.svg")).unwrap().contains("Colony, β = 7"));
}

#[test]
fn one_click_maps_the_cones_gain_and_loads_a_cell() {
    let mut window = Window::with_colony("tiny");
    window.click("Tune");
    window.click("When does the cone help?");
    window.await_text("The cone gains");
    assert!(window.shows("θ = 10°, q₀ = 0.85, median run"), "the map starts on the published pair");
    window.click_at(window.widget("Sweep plot").rect().lerp_inside([0.98, 0.98]));
    assert_eq!(window.session().parameters(), &ACO_FA.defaults().with("theta", 60.0).with("q0", 0.0));
}

#[test]
fn a_cancelled_tuner_says_so() {
    let mut window = Window::on("tiny");
    window.click("Tune");
    window.click("Tuner");
    window.click("Start tuning");
    window.await_text("ACO-FA on tiny");
    window.widget("Cancel").click_accesskit();
    window.await_text("Start tuning");
    assert!(window.shows("Cancelled: ") && !window.shows("Finished"));
}
