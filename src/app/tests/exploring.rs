use super::*;
use crate::model::Feature;
use crate::scene::chart::{Data, Figure};
use crate::solvers::{BuiltInPreset, methods};

#[test]
fn a_slider_reaches_the_running_solver_and_the_run_pauses_and_steps() {
    let mut window = Window::on("flower");
    window.slide("Speed", 1.0);
    window.click("Run");
    window.until("progress", |window| window.run().iteration > 3);
    window.slide("beta", 0.8);
    window.until("the change", |window| {
        window.run().plan.changes.last().is_some_and(|change| change.iteration < window.run().iteration)
    });
    window.click("Pause");
    window.settle();

    let paused_at = window.run().iteration;
    let plan = window.run().plan.clone();
    assert!((7.5..8.5).contains(&plan.parameters_after(paused_at).real("beta")));
    window.harness.run_steps(5);
    window.click("Step");
    window.settle();
    assert_eq!(window.run().iteration, paused_at + 1);
    assert_eq!(window.routes(), solved(&plan, paused_at + 1));
}

#[test]
fn the_same_seed_gives_the_command_lines_routes() {
    let mut window = Window::on("uniform");
    window.click("More parameters");
    window.harness.run_steps(10);
    window.enter("seed", "42");
    window.step(4);
    let plan = Plan { seed: 42, ..Plan::new(window.app().desk.instance().clone(), &crate::solvers::aco::ACO_FA) };
    assert_eq!(window.routes(), solved(&plan, 4));
}

#[test]
fn a_paused_window_asks_for_no_frames() {
    let mut window = Window::on("flower");
    window.step(2);
    assert!(window.harness.run_ok().is_some());
    assert!(!window.harness.ctx.has_requested_repaint());
}

#[test]
fn values_can_be_typed_and_reset() {
    let mut window = Window::on("tiny");
    window.enter("rho value", "0.31");
    window.settle();
    assert_eq!(window.session().parameters().real("rho"), 0.31);
    window.click("Reset");
    window.settle();
    assert_eq!(*window.session().parameters(), BuiltInPreset::Classroom.values(&ACO_FA));
}

#[test]
fn every_solver_runs_and_shows_every_plot_on_every_kind_of_instance() {
    for sample in ["tight-windows", "pickups", "relief"] {
        let mut window = Window::on(sample);
        let instance = window.app().desk.instance().clone();
        for method in methods().into_iter().filter(|method| method.accepts(&instance).is_ok()) {
            window.pick_solver(method.title);
            window.step(3);
            assert_eq!((window.run().plan.method.name, window.session().failure()), (method.name, None));
            let theta = window.harness.query(By::new().role(Role::Slider).label("theta"));
            assert_eq!(theta.is_some(), ["aco-fa", "colony"].contains(&method.name));
            let case = format!("{} on {sample}", method.name);
            assert_convergence_ends_at_the_best_cost(&window, &case);
            assert_the_other_plots_are_filled(&mut window, &case);
        }
    }
}

/// What the chosen plot shows.
fn figure(window: &Window) -> Figure {
    window.app().explore.figure(&window.app().desk)
}

/// The chosen plot's curve of this name, up to where the run stands. A solver that is picked after
/// one has finished starts at once, so a step may rewind it and leave its curve further on.
fn curve(window: &Window, name: &str) -> Vec<[f64; 2]> {
    let figure = figure(window);
    let series = figure.charts[0].series.iter().find(|series| series.name == name);
    let Some(Data::Curve(_, points)) = series.map(|series| &series.data) else { return Vec::new() };
    let now = window.run().iteration as f64;
    points.iter().copied().filter(|&[iteration, _]| iteration <= now).collect()
}

fn assert_convergence_ends_at_the_best_cost(window: &Window, case: &str) {
    let Some(best) = window.session().incumbent() else {
        assert!(curve(window, "best so far").is_empty(), "{case}: a curve without a solution");
        return;
    };
    assert!(window.shows("Convergence plot"), "{case}");
    let name = if best.report.is_feasible() { "best so far" } else { "best, not feasible" };
    let [iteration, cost] = *curve(window, name).last().unwrap_or_else(|| panic!("{case}: no curve `{name}`"));
    assert_eq!(iteration, window.run().iteration as f64, "{case}");
    assert!((cost - best.report.cost).abs() < 1e-6, "{case}: {cost} against {}", best.report.cost);
    let mut so_far = window.run().history.samples().filter(|sample| sample.iteration <= window.run().iteration);
    let has_routes = so_far.any(|sample| sample.costs.worst > 0.0);
    if has_routes && window.run().bound.is_none() {
        assert!(!curve(window, "iteration best").is_empty(), "{case}");
    }
}

/// Goes once round the plots, from Convergence back to it.
fn assert_the_other_plots_are_filled(window: &mut Window, case: &str) {
    let instance = window.app().desk.instance().clone();
    let mut expected = Vec::new();
    if instance.has(Feature::TimeWindows) {
        expected.push("Schedule");
    }
    expected.push("Profile");
    if instance.has(Feature::Capacity) {
        expected.push("Load");
    }
    if window.run().plan.method.has_ants() {
        expected.extend(["branching", "Pheromone matrix"]);
    }
    for title in expected {
        window.press(Key::C);
        // A solver in stages may have no routes yet, or no colony, or trails that are still all equal.
        let colonies = &window.run().trails;
        let has_data = match title {
            "branching" => !colonies.is_empty(),
            "Pheromone matrix" => {
                colonies.first().is_some_and(|view| view.trails.iter().any(|arc| arc.tau > view.floor))
            }
            _ => window.session().incumbent().is_some(),
        };
        if !has_data {
            assert_ne!(window.run().plan.method, &ACO_FA, "{case}: nothing for {title}");
            continue;
        }
        let chart = &figure(window).charts[0];
        assert_eq!(chart.title, title, "{case}");
        assert!(!chart.series.is_empty(), "{case}: {title} is empty");
        assert!(window.shows(&format!("{title} plot")), "{case}: {title} is not on screen");
    }
    window.press(Key::C);
    assert_eq!(figure(window).charts[0].title, "Convergence", "{case}");
}

#[test]
fn rules_change_in_the_window_and_impossible_ones_wait_to_be_undone() {
    let mut window = Window::on("tight-windows");
    window.widget("Rules").click_accesskit();
    window.harness.run_steps(10);
    window.widget("Open routes").click_accesskit();
    window.settle();
    assert!(window.run().instance.rules().open);

    window.enter("Capacity value", "1");
    window.await_text("above the vehicle capacity of 1");
    assert_ne!(window.app().desk.instance().rules().capacity, Some(1.0));
    window.click("Undo");

    window.widget("Vehicles").click_accesskit();
    window.settle();
    window.enter("Vehicles value", &window.app().desk.instance().fewest_vehicles().to_string());
    window.settle();
    window.step(1);
    assert!(window.shows("Fleet limit not met yet"));
}

#[test]
fn pointing_at_a_customer_or_a_route_explains_it() {
    let mut window = Window::on("tight-windows");
    window.step(1);
    let petals = crate::scene::Petals::new(window.app().desk.instance(), &window.routes());
    let waiting = petals.itineraries.iter().flat_map(|route| &route.visits).find(|visit| visit.wait() > 1.0).unwrap();
    window.harness.hover_at(window.node_on_map(waiting.node));
    window.harness.run_steps(3);
    assert!(window.shows(&format!("Customer {}", waiting.node)) && window.shows("arrives before the window opens"));
    window.harness.get_by_label_contains("route 2,").hover();
    window.harness.run_steps(3);
    assert!(window.shows("Route 2"));

    window.click("Schedule");
    window.click("Drive");
    let cursor = |window: &Window| figure(window).charts[0].cursor.expect("the schedule has a cursor");
    let earlier = cursor(&window);
    window.harness.run_steps(3);
    assert!(cursor(&window) > earlier && window.shows("time "));
}

#[test]
fn every_character_in_the_sources_and_lessons_has_a_glyph() {
    fn texts(folder: &Path) -> String {
        let read = |path: PathBuf| {
            if path.is_dir() {
                return texts(&path);
            }
            // Tests hold names that only the system's fonts can show.
            let text = std::fs::read_to_string(path).unwrap_or_default();
            text.split("#[cfg(test)]\nmod tests {").next().unwrap().to_owned()
        };
        std::fs::read_dir(folder).unwrap().map(|entry| read(entry.unwrap().path())).collect()
    }
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let text = ["src/app", "src/scene", "engine/src/solvers", "src/study", "assets", "instances"]
        .map(|folder| texts(&root.join(folder)))
        .concat();
    let code = text.lines().filter(|line| !line.trim_start().starts_with("//"));
    let window = Window::on("tiny");
    let font = egui::FontId::proportional(13.0);
    let lacks =
        |letter: &char| !letter.is_ascii() && !window.harness.ctx.fonts_mut(|fonts| fonts.has_glyph(&font, *letter));
    assert_eq!(code.flat_map(str::chars).filter(lacks).collect::<String>(), "");
}

#[test]
fn the_inspector_lists_what_a_run_adds_to_its_paper_until_the_paper_preset_is_chosen() {
    let mut window = Window::on("tight-windows");
    window.pick_solver("MACS-VRPTW");
    window.step(1);
    window.click("5 additions to the paper");
    window.await_text("• local search");

    window.click("Presets");
    window.click("paper");
    window.step(1);
    assert!(!window.shows("to the paper"));
}
