use super::*;
use crate::lessons::Lesson;

fn table(window: &Window) -> Vec<String> {
    window.harness.query_all_by_role(Role::Row).filter_map(|row| row.accesskit_node().label()).collect()
}

#[test]
fn an_ant_is_followed_decision_by_decision_up_to_the_deposit() {
    let mut window = Window::on("tiny");
    window.click("Follow an ant");
    window.await_text("At the depot, c = 0.00 full: 7 options.");
    let first = table(&window);
    assert_eq!((first.len(), first.iter().filter(|row| row.contains('✔')).count()), (7, 1));

    window.step(1);
    assert!(window.shows("At customer") && window.shows("already served (1)"));
    window.press(Key::ArrowLeft);
    assert_eq!(table(&window), first);
    window.click("Next ant");
    assert!(window.shows("Ant 2 of"));
    window.click("Update");
    assert!(window.shows("Deposit in iteration 1"));
    window.step(1);
    assert!(window.shows("Ant 1 of") && window.shows("iteration 2"));
    window.press(Key::ArrowLeft);
    window.await_text("Deposit in iteration 1");

    window.click("Follow an ant");
    window.step(2);
    assert_eq!(window.routes(), solved(&window.run().plan, 3));
}

#[test]
fn a_class_guesses_first_and_a_slider_previews_the_probabilities() {
    let mut window = Window::on("tiny");
    window.press(Key::A);
    window.await_text("7 options");
    window.click("Guess first");
    assert!(window.shows("Which will it take?") && table(&window).iter().all(|row| !row.contains('✔')));

    // With no pheromone yet and no weight on distance, each of the seven has a seventh.
    window.enter("beta value", "0");
    assert!(window.shows("Preview") && table(&window).iter().all(|row| row.contains("p 14.3%")));
    window.step(1);
    assert!(window.shows("At the depot") && !window.shows("Which will it take?"));
    window.step(1);
    assert!(window.shows("At customer") && window.shows("Which will it take?"));
}

#[test]
fn the_history_slider_rewinds_routes_pheromone_and_parameters() {
    let mut window = Window::on("flower");
    window.step(2);
    let earlier = (window.routes(), window.run().trails.clone(), window.session().parameters().clone());
    window.step(1);
    window.slide("alpha", 0.3);
    window.step(5);
    window.slide("History", 0.27);
    window.settle();
    assert_eq!(window.run().iteration, 2);
    assert_eq!((window.routes(), window.run().trails.clone(), window.session().parameters().clone()), earlier);

    window.enter("q0 value", "0.1");
    window.step(1);
    assert_eq!((window.run().history.horizon(), window.run().plan.changes.len()), (3, 1));
}

#[test]
fn a_stagnant_colony_is_pointed_out() {
    let mut window = Window::on("tiny");
    window.enter("q0 value", "1");
    window.enter("rho value", "0");
    window.click("Colony health");
    window.slide("Speed", 1.0);
    window.press(Key::Space);
    window.await_text("The colony has stagnated");
    assert!(window.shows("A lower α or q₀") && !window.run().history.health().is_empty());
    window.enter("alpha value", "0");
    assert!(window.shows("A lower q₀"));
}

#[test]
fn every_lesson_can_be_walked_through() {
    let mut window = Window::on("tiny");
    window.click("Lessons");
    for number in 1..=Lesson::COUNT {
        let start = format!("Start lesson {number}");
        window.await_text(&start);
        window.click(&start);
        let steps = Lesson::built_in(number).unwrap().steps;
        for (index, step) in steps.iter().enumerate() {
            window.settle();
            assert!(window.shows(&step.script.question), "{}", step.script.title);
            assert!(!window.shows(&step.script.look_for), "{}", step.script.title);
            if step.is_in_explore() {
                assert_eq!(window.session().parameters(), &step.plan.parameters);
                assert_eq!(window.app().desk.settings.layers, step.script.layers);
            }
            window.press(Key::Enter);
            assert!(window.shows(&step.script.look_for));
            window.click(if index + 1 < steps.len() { "Next" } else { "Finish" });
        }
    }
}

#[test]
fn a_presentation_is_driven_from_the_keyboard() {
    let mut window = Window::on("flower");
    window.press(Key::P);
    assert!(window.harness.ctx.zoom_factor() > 1.3 && window.app().desk.style.weight > 1.0 && !window.shows("Samples"));
    for key in [Key::Num2, Key::ArrowUp, Key::ArrowUp] {
        window.press(key);
    }
    window.step(1);
    assert_eq!((window.run().iteration, window.session().parameters().real("beta")), (1, 2.5));
    window.press(Key::Questionmark);
    assert!(window.shows("Run or pause"));
    for key in [Key::Escape; 3] {
        window.press(key);
    }
    assert!(window.harness.ctx.zoom_factor() == 1.0 && window.shows("Samples"));
}

#[test]
fn a_lessons_values_and_curves_belong_to_its_steps() {
    let lesson = std::sync::Arc::new(Lesson::built_in(6).unwrap());
    let then = Some(crate::app::Content::Lesson(lesson.clone(), 3));
    let mut window = Window::launched("tiny", |launch| Launch { then, ..launch });
    window.click("Back");
    window.await_text("no cone");
    window.enter("theta value", "50");
    window.widget("Reset").click_accesskit();
    window.settle();
    assert_eq!(window.session().parameters(), &lesson.steps[2].plan.parameters);

    window.click("Leave the lesson");
    window.click("Samples");
    window.harness.get_by_label_contains("clustered").click();
    window.until("the sample", |window| window.run().plan.instance.name() == "clustered");
    assert_eq!(window.session().parameters(), &crate::solvers::COLONY.defaults());
}

#[test]
fn a_presented_lesson_shows_its_question_and_what_it_points_to() {
    for (number, step, pointed_to) in [(2, 0, "Which will it take?"), (7, 2, "At work: "), (8, 2, "At work: ")] {
        let lesson = std::sync::Arc::new(Lesson::built_in(number).unwrap());
        let question = lesson.steps[step].script.question.clone();
        let then = Some(crate::app::Content::Lesson(lesson, step));
        let mut window = Window::launched("tiny", |launch| Launch { then, ..launch });
        window.press(Key::P);
        window.await_text(pointed_to);
        let callout = window.widget(&question).rect();
        assert!(callout.bottom() < window.widget("Restart").rect().top(), "lesson {number}");
        if window.shows("Guess first") {
            assert!(window.widget("Guess first").rect().left() > callout.right(), "the decision has its own column");
        }
    }
}
