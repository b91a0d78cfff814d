//! A link that one window copies, and another opens.

use super::*;

impl Window {
    fn copy_link(&mut self) -> String {
        self.choose_export("Copy link");
        self.copied_text()
    }

    fn paste_link(&mut self, link: &str) {
        self.harness.event(egui::Event::Paste(link.to_owned()));
        self.settle();
    }
}

#[test]
fn a_pasted_link_shows_the_same_run_with_its_changes() {
    let mut teacher = Window::with_colony("flower");
    teacher.step(2);
    teacher.enter("Weight formula", "tau / distance");
    teacher.step(3);
    let link = teacher.copy_link();
    assert!(link.starts_with("petals:#sample=flower&"), "{link}");

    let mut student = Window::on("tiny");
    student.paste_link(&link);
    assert_eq!((student.run().iteration, student.routes()), (5, teacher.routes()));
    assert_eq!(student.session().parameters(), teacher.session().parameters());
}

#[test]
fn a_link_opens_a_step_of_a_lesson_and_is_copied_there() {
    let mut window = Window::on("tiny");
    window.paste_link("https://uni.example/#lesson=3&step=2&seed=9&petals=1");
    assert!(window.shows("step 2 of"));
    assert_eq!(window.run().plan.seed, 9);
    assert!(window.copy_link().contains("#lesson=3&step=2&solver=colony&seed=9&"));
}

#[test]
fn a_damaged_link_leaves_the_run_as_it_is() {
    let mut window = Window::on("tiny");
    window.paste_link("https://uni.example/#sample=flower&see");
    assert!(window.shows("This link is incomplete"));
    assert_eq!(window.run().plan.instance.name(), "tiny");
}
