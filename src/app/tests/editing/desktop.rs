//! The clipboard, the recovery copy and the full screen.

use std::fs;

use eframe::egui::os::OperatingSystem;
use eframe::egui::{OutputCommand, ViewportCommand, ViewportId};

use crate::app::recovery::Recovery;
use crate::app::tests::*;

impl Window {
    /// A window on `tiny` that shares its recovery folder with others.
    fn recovering_in(folder: &Path) -> Self {
        let mut window = Self::on("tiny");
        let app = window.harness.state_mut().as_mut().unwrap();
        app.recovery = Recovery::start(&app.desk.ctx, folder.to_owned());
        window.await_recovery();
        window
    }

    fn await_recovery(&mut self) {
        self.until("the recovery copy", |window| window.app().recovery.is_idle());
        self.harness.run_steps(3);
    }

    fn offers_work(&self) -> bool {
        self.shows("Restore your unsaved work?")
    }

    fn delete_a_customer(&mut self) {
        self.click("Delete");
        self.click_at(self.node_on_map(1));
    }

    /// Goes on until a frame puts something on the clipboard.
    fn copied(&mut self) -> OutputCommand {
        self.until("a copy", |window| !window.harness.output().platform_output.commands.is_empty());
        self.harness.output().platform_output.commands[0].clone()
    }

    pub(in crate::app::tests) fn copied_text(&mut self) -> String {
        let OutputCommand::CopyText(text) = self.copied() else { panic!("expected text") };
        text
    }

    pub(in crate::app::tests) fn choose_export(&mut self, entry: &str) {
        self.find_export(entry);
        self.widget(entry).click();
    }
}

fn files_in(folder: &Path) -> usize {
    fs::read_dir(folder).unwrap().count()
}

#[test]
fn an_edit_with_no_solution_comes_back() {
    let folder = tempfile::tempdir().unwrap();
    let mut first = Window::recovering_in(folder.path());
    first.click_at(first.node_on_map(4));
    first.enter("Demand", "99999");
    drop(first);

    let mut second = Window::recovering_in(folder.path());
    assert!(second.shows("your edits to “tiny” (7 customers)"));
    second.click("Restore");
    assert!(second.shows("customer 4 has a demand of 99999"));

    second.export("Save instance…", "mine.json");
    drop(second);
    assert_eq!(files_in(folder.path()), 0);
}

#[test]
fn restored_edits_and_routes_are_still_unsaved() {
    let folder = tempfile::tempdir().unwrap();
    let mut first = Window::recovering_in(folder.path());
    first.delete_a_customer();
    first.click("Fit");
    first.click("Draw routes");
    first.click_at(first.node_on_map(2));
    let routes = first.app().explore.unsaved_routes().unwrap();
    drop(first);

    for _ in 0..2 {
        let mut next = Window::recovering_in(folder.path());
        next.click("Restore");
        assert_eq!(next.app().explore.unsaved_routes().as_ref(), Some(&routes));
        assert_eq!(next.app().desk.unsaved.as_ref().unwrap().present_customers().count(), 6);
    }
    assert_eq!(files_in(folder.path()), 2, "one copy and its lock");
}

#[test]
fn work_is_offered_by_one_window_and_only_once_its_own_has_gone() {
    let folder = tempfile::tempdir().unwrap();
    let mut owner = Window::recovering_in(folder.path());
    owner.delete_a_customer();
    owner.await_recovery();
    assert_eq!(files_in(folder.path()), 2);
    assert!(!Window::recovering_in(folder.path()).offers_work());
    drop(owner);

    let mut offering = Window::recovering_in(folder.path());
    assert!(offering.offers_work() && !Window::recovering_in(folder.path()).offers_work());
    offering.click("Later");
    Window::recovering_in(folder.path()).click("Discard");
    assert_eq!(files_in(folder.path()), 0);
}

#[test]
fn saving_or_discarding_removes_the_copy() {
    let folder = tempfile::tempdir().unwrap();
    let mut saving = Window::recovering_in(folder.path());
    saving.delete_a_customer();
    saving.export("Save instance…", "mine.json");
    drop(saving);

    let mut quitting = Window::recovering_in(folder.path());
    quitting.delete_a_customer();
    quitting.harness.state_mut().as_mut().unwrap().desk.ask(crate::app::Request::Quit);
    quitting.await_text("Save your work first?");
    quitting.click("Discard");
    drop(quitting);
    assert_eq!(files_in(folder.path()), 0);
}

#[test]
fn copies_that_cannot_be_read_are_reported_and_kept() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("1.json"), r#"{"format":"petals-recovery","version":2}"#).unwrap();
    fs::write(folder.path().join("2.json"), r#"{"format":"petals-rec"#).unwrap();
    let window = Window::recovering_in(folder.path());
    assert!(window.shows("by a newer Petals") && window.shows("it is damaged") && !window.offers_work());
    assert!(folder.path().join("1.json").exists() && folder.path().join("2.damaged").exists());
}

#[test]
fn a_copy_that_cannot_be_written_is_reported() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let mut window = Window::recovering_in(file.path());
    window.delete_a_customer();
    window.await_recovery();
    assert!(window.shows("Cannot keep a recovery copy"));
}

#[test]
fn a_table_is_copied_with_the_rows_that_are_out_of_view() {
    let mut window = Window::on("tiny");
    let recipe = crate::model::generate::Recipe { customers: 60, ..Default::default() };
    let instance = std::sync::Arc::new(recipe.generate().unwrap());
    let app = window.harness.state_mut().as_mut().unwrap();
    app.replace_instance(crate::formats::Loaded { instance, notes: Vec::new(), best_known: None }, 0);
    app.explore.open_solution("singles".to_owned(), Solution::new((1..=60).map(|node| vec![node]).collect()));
    window.settle();
    assert!(!window.shows("route 60,"));

    window.harness.get_by_label_contains("route 1,").click_secondary();
    window.harness.run_steps(3);
    window.harness.get_by_label_contains("Copy table").click();
    let table = window.copied_text();
    let lines: Vec<&str> = table.lines().collect();
    assert_eq!((lines.len(), lines[0]), (61, "route\tstops\tlength\tload"));

    window.harness.run_steps(3);
    window.harness.get_by_label_contains("route 1,").hover();
    window.harness.run_steps(2);
    window.harness.event(egui::Event::Copy);
    assert_eq!(window.copied_text(), table);
}

#[test]
fn the_routes_the_map_and_the_command_are_copied() {
    let mut window = Window::launched("tiny", |launch| Launch { pause_at: Some(3), running: true, ..launch });
    window.until("the pause", |window| window.run().iteration == 3);
    window.settle();

    window.choose_export("Copy routes as text");
    assert!(window.copied_text().starts_with("Route #1: "));
    window.choose_export("Copy routes as a table");
    let table = window.copied_text();
    assert!(table.starts_with("route\tstop\tcustomer\tname\t") && table.lines().count() == 1 + 7);

    let map = window.widget("Map").rect();
    window.choose_export("Copy map");
    let OutputCommand::CopyImage(picture) = window.copied() else { panic!("expected a picture") };
    assert_eq!(picture.width(), (2.0 * map.width()) as usize);

    window.choose_export("Copy command line");
    let command = window.copied_text();
    assert!(command.starts_with("petals solve tiny --solver aco-fa") && command.ends_with("--iterations 3"));
}

#[test]
fn the_command_has_the_edits_too() {
    let mut window = Window::on("tiny");
    window.step(2);
    window.delete_a_customer();
    window.step(1);
    window.choose_export("Copy command line");
    assert!(window.copied_text().starts_with("petals solve tiny --solver aco-fa --at 2:remove=1 "));
}

#[test]
fn escape_leaves_a_full_screen_that_is_no_presentation() {
    let mut window = Window::on("tiny");
    let modifiers = Modifiers::NONE;
    window.harness.event(egui::Event::Key {
        key: Key::Escape,
        physical_key: None,
        pressed: true,
        repeat: false,
        modifiers,
    });
    window.harness.step();
    let commands = &window.harness.output().viewport_output[&ViewportId::ROOT].commands;
    assert!(commands.contains(&ViewportCommand::Fullscreen(false)));
}

#[test]
fn escape_closes_a_menu() {
    let mut window = Window::on("tiny");
    window.click("Open");
    assert!(window.shows("Generate…"));
    window.press(Key::Escape);
    assert!(!window.shows("Generate…"));
}

#[test]
fn a_mac_sees_its_own_command_key() {
    let mut window = Window::on("tiny");
    window.harness.ctx.set_os(OperatingSystem::Mac);
    window.click("Open");
    assert!(window.shows("⌘V") && !window.shows("Ctrl"));
    window.press(Key::Escape);
    window.press(Key::F1);
    assert!(window.shows("⌘O  ⌘S") && !window.shows("Ctrl"));
}
