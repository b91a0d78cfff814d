//! What the web page needs of the window, as far as that can be tried with no browser.

use super::*;
use crate::app::address_bar::Target;
use crate::platform::CopyAnswer;

impl Window {
    fn address(&self) -> Option<String> {
        let app = self.app();
        app.address_bar.address_of(&Target::Run(app.explore.lasting_link(&app.desk)), "")
    }
}

#[test]
fn presenting_ends_with_one_escape_or_a_touch() {
    let mut window = Window::on("tiny");
    window.click("Present");
    assert!(window.shows("Presenting.") && !window.shows("Samples"));
    window.press(Key::Escape);
    assert!(window.shows("Samples") && !window.shows("Presenting."));

    window.click("Present");
    window.widget("Stop presenting").click_accesskit();
    window.harness.run_steps(3);
    assert!(window.shows("Samples") && !window.shows("Presenting."));
}

#[test]
fn a_copy_is_claimed_only_if_the_clipboard_took_it() {
    let mut window = Window::on("tiny");
    window.choose_export("Copy link");
    window.copied_text();
    CopyAnswer::Refused.give(&window.harness.ctx);
    window.await_text("The browser refused to copy.");
    assert!(!window.shows("Copied"));

    window.choose_export("Copy link");
    window.await_text("Copied a link to this run.");
}

#[test]
fn the_address_follows_the_run_and_the_lesson_but_holds_no_places_of_the_users() {
    let mut window = Window::on("tiny");
    window.step(2);
    let address = window.address().unwrap();
    assert!(address.contains("#sample=tiny&") && address.contains("&iterations=2&"), "{address}");

    window.widget("Rules").click_accesskit();
    window.settle();
    window.enter("Capacity value", "99");
    window.settle();
    assert_eq!(window.address(), None);

    window.harness.event(egui::Event::Paste("petals:#lesson=3&petals=1".to_owned()));
    window.await_text("Save your work first?");
    window.click("Discard");
    window.settle();
    window.press(Key::PageDown);
    assert!(window.shows("step 2 of") && window.address().unwrap().contains("#lesson=3&step=2&"));

    window.open(&input("two-petals.vrp"));
    assert_eq!(window.address(), None);
}
