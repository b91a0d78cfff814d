use super::*;
use crate::solvers::{BuiltInPreset, METHODS};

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
        for method in METHODS.iter().filter(|method| method.accepts(&instance).is_ok()) {
            window.click("Solver");
            window.click(method.title);
            window.step(3);
            assert_eq!((window.run().plan.method.name, window.session().failure()), (method.name, None));
            let theta = window.harness.query(By::new().role(Role::Slider).label("theta"));
            assert_eq!(theta.is_some(), ["aco-fa", "colony"].contains(&method.name));
            for _ in 0..5 {
                window.press(Key::C);
            }
        }
    }
}

#[test]
fn rules_change_in_the_window_and_impossible_ones_change_nothing() {
    let mut window = Window::on("tight-windows");
    window.click("Layers");
    window.harness.run_steps(10);
    window.click("Rules");
    window.harness.run_steps(10);
    window.click("Open routes");
    window.settle();
    assert!(window.run().plan.instance.rules().open);

    window.enter("Capacity value", "1");
    window.await_text("above the vehicle capacity of 1");
    assert_ne!(window.run().plan.instance.rules().capacity, Some(1.0));
    window.press(Key::Escape);

    window.click("Vehicles");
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
    assert!(window.harness.query_all_by_label_contains("time ").count() > 0);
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
    let text = ["src/app", "src/scene", "src/solvers", "src/study", "assets", "instances"]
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
    window.click("Solver");
    window.click("MACS-VRPTW");
    window.step(1);
    window.click("5 additions to the paper");
    window.await_text("• local search");

    window.click("Presets");
    window.click("paper");
    window.step(1);
    assert!(!window.shows("to the paper"));
}
