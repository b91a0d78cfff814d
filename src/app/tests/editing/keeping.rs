//! What is typed is kept as it was typed, and what is said to be saved is in the file.

use std::fs;

use crate::app::tests::*;

impl Window {
    /// The text of a number's box.
    fn number(&self, label: &str) -> String {
        let number = self.harness.get(By::new().role(Role::SpinButton).label(label));
        number.value().unwrap()
    }

    /// Edits a table of a depot and two customers.
    fn editing_a_table(table: &str) -> Self {
        let mut window = Self::on("tiny");
        let path = window.folder.path().join("places.csv");
        fs::write(&path, table).unwrap();
        window.open(&path);
        window.enter("Vehicle capacity value", "5");
        window.await_text("A depot and 2 customers.");
        window.click("Import");
        window
    }
}

#[test]
fn ctrl_s_saves_the_edits_and_with_no_solution_they_open_all_the_same() {
    let mut window = Window::on("tiny");
    window.click_at(window.node_on_map(4));
    window.enter("Demand", "99999");
    window.command(Key::S);
    let path = window.folder.path().join("mine.petals");
    window.give_path(&path);
    assert!(window.shows("Saved"));

    let mut other = Window::on("flower");
    other.open(&path);
    assert!(other.shows("customer 4 has a demand of 99999"));
    let again = other.export("Instance as VRPLIB…", "again.vrp");
    other.open(&again);
    assert!(other.shows("customer 4 has a demand of 99999"));

    other.widget("Rules").click_accesskit();
    other.settle();
    other.enter("Capacity value", "99999");
    other.until("routes", |window| window.session().incumbent().is_some());
    assert_eq!((other.run().plan.instance.name(), other.run().plan.instance.site(4).delivery), ("tiny", 99999.0));
}

#[test]
fn ctrl_s_saves_routes_that_are_being_drawn_and_claims_nothing_in_another_view() {
    let mut window = Window::on("tiny");
    window.click("Draw routes");
    window.click_at(window.node_on_map(2));
    window.command(Key::S);
    let path = window.folder.path().join("mine.sol");
    window.give_path(&path);
    assert!(fs::read_to_string(path).unwrap().starts_with("Route #1: 2\n"));

    window.click("Lessons");
    window.command(Key::S);
    assert!(window.shows("Nothing was saved."));
}

#[test]
fn tabbing_through_the_fields_changes_nothing() {
    let table = "lat,lon,demand\n-19.92,-43.94,0\n-19.912345678,-43.923456,1\n-19.93,-43.95,1";
    let mut window = Window::editing_a_table(table);
    window.click_at(window.node_on_map(1));
    window.harness.get(By::new().role(Role::SpinButton).label("Longitude")).focus();
    for _ in 0..6 {
        window.press(Key::Tab);
    }
    assert_eq!([window.number("Longitude"), window.number("Latitude")], ["-43.923456", "-19.912346"]);
    assert!(window.widget("Undo").accesskit_node().is_disabled());
}

#[test]
fn a_new_customer_has_a_demand_like_the_others_and_takes_a_decimal_comma() {
    let mut window = Window::editing_a_table("x,y,demand\n0,0,0\n30,40,0.1\n-30,-40,0.1");
    window.click("Add");
    window.click_at(window.node_on_map(0) + egui::vec2(40.0, 0.0));
    assert_eq!(window.number("Demand"), "0.1");
    window.enter("Demand", "2,5");
    assert_eq!(window.number("Demand"), "2.5");
}

#[test]
fn a_change_of_the_rules_is_asked_about_unless_it_was_changed_back() {
    let mut window = Window::on("tiny");
    let toggle_open_routes = |window: &mut Window| {
        window.widget("Open routes").click_accesskit();
        window.settle();
    };
    window.widget("Rules").click_accesskit();
    window.settle();
    toggle_open_routes(&mut window);
    window.open(&input("two-petals.vrp"));
    assert!(window.shows("Save your work first?"));
    window.click("Cancel");

    toggle_open_routes(&mut window);
    window.open(&input("two-petals.vrp"));
    assert!(!window.shows("Save your work first?"));
    assert_eq!(window.run().plan.instance.name(), "two-petals");
}
