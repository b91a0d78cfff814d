mod desktop;
mod keeping;

use super::*;

#[test]
fn customers_are_added_moved_changed_and_deleted_with_undo() {
    let mut window = Window::on("tiny");
    let before = window.app().desk.instance().clone();
    window.click("Edit");
    let depot = window.node_on_map(0);
    let first = window.node_on_map(1);
    window.drag(first, first + egui::vec2(0.0, 30.0));
    window.enter("Demand", "1");
    window.click("Add customer");
    window.click_at(depot + egui::vec2(25.0, 0.0));
    window.click("Delete");
    window.click_at(window.node_on_map(2));
    window.click_at(window.node_on_map(3));
    window.command(Key::Z);
    window.command(Key::Z);
    window.click("Redo");
    window.click("Done");

    let after = window.run().plan.instance.clone();
    let old = &before.layout().sites;
    let new = &after.layout().sites;
    assert_eq!((after.customer_count(), after.site(1).delivery, new[2]), (7, 1.0, old[3]));
    assert!(new[1].y < old[1].y && new[7].x > old[0].x);
}

#[test]
fn an_impossible_edit_cannot_be_solved_and_says_why() {
    let mut window = Window::on("tiny");
    window.click("Edit");
    window.click_at(window.node_on_map(4));
    window.enter("Demand", "99999");
    assert!(window.shows("customer 4 has a demand of 99999") && window.widget("Done").accesskit_node().is_disabled());
}

#[test]
fn edits_are_never_dropped_without_asking() {
    let mut window = Window::on("tiny");
    window.click("Edit");
    window.click("Delete");
    window.click_at(window.node_on_map(1));
    window.open(&input("two-petals.vrp"));
    window.click("Cancel");
    window.click("Done");
    assert_eq!(window.app().desk.instance().customer_count(), 6);

    window.open(&input("two-petals.vrp"));
    window.click("Save…");
    let path = window.folder.path().join("mine.json");
    window.give_path(&path);
    assert_eq!(window.app().desk.instance().name(), "two-petals");
    window.open(&path);
    assert_eq!(window.app().desk.instance().customer_count(), 6);
}

#[test]
fn routes_drawn_by_hand_are_priced_beside_the_colonys() {
    let mut window = Window::on("tiny");
    window.open(&input("two-petals.vrp"));
    window.until("the optimum", |window| window.session().incumbent().is_some_and(|best| best.report.cost == 240.0));
    window.click("Draw routes");
    // 30 + 60 + 30, and 50 + 100 + 50.
    for node in [1, 3, 0, 2, 4, 0] {
        window.click_at(window.node_on_map(node));
    }
    assert!(window.shows("320") && window.shows("240") && window.shows("are behind"));

    window.click("Edit");
    assert!(window.shows("The routes that you drew are in no file yet."));
    window.click("Discard");
    assert!(window.shows("Add customer"));
}

#[test]
fn the_dialog_generates_an_instance() {
    let mut window = Window::on("tiny");
    window.click("Open");
    window.click("Generate…");
    window.click("Kind");
    window.click("pickups");
    window.enter("Customers", "13");
    window.click("Generate");
    window.until("the instance", |window| window.run().plan.instance.customer_count() == 13);
    assert!(window.run().plan.instance.has(crate::model::Feature::Pickups));
}
