mod desktop;
mod keeping;

use super::*;

#[test]
fn customers_are_added_moved_changed_and_deleted_while_the_colony_keeps_its_trails() {
    let mut window = Window::with_colony("tiny");
    window.step(3);
    let before = window.run().clone();
    let first = window.node_on_map(1);
    window.drag(first, first + egui::vec2(0.0, 30.0));
    window.enter("Demand", "1");
    window.click("Add");
    window.click_at(window.node_on_map(0) + egui::vec2(25.0, 0.0));
    window.click("Delete");
    window.click_at(window.node_on_map(2));
    window.click_at(window.node_on_map(3));
    window.command(Key::Z);
    window.command(Key::Z);
    window.click("Redo");
    window.settle();

    let after = window.run().clone();
    let [old, new] = [&before, &after].map(|run| &run.instance.layout().sites);
    assert_eq!(after.instance.present_customers().collect::<Vec<_>>(), [1, 3, 4, 5, 6, 7, 8]);
    assert!(after.instance.site(1).delivery == 1.0 && new[1].y < old[1].y && new[8].x > old[0].x);
    assert_eq!((after.iteration, after.trails[0].tau(4, 5)), (3, before.trails[0].tau(4, 5)));
    assert!(crate::model::check(&after.instance, &window.routes()).is_feasible());

    window.step(2);
    let events = window.app().explore.figure(&window.app().desk).charts[0].events.clone();
    assert_eq!(events, [(3.0, "8 edits".to_owned())]);
    window.press(Key::R);
    window.settle();
    assert_eq!((window.run().iteration, window.run().instance.data()), (0, after.instance.data()));
    window.click("Undo");
    assert!(window.run().instance.is_present(2));
}

#[test]
fn a_road_and_a_barrier_are_closed_and_reopened_on_the_map() {
    let mut window = Window::on("tiny");
    window.step(3);
    window.click("Best so far");
    let first_stop = window.routes().routes[0][0];
    let road = window.node_on_map(0).lerp(window.node_on_map(first_stop), 0.6);
    let takes_the_road = |window: &Window| window.routes().arcs().any(|arc| arc == (0, first_stop));
    window.click("Block");
    window.click_at(road);
    assert!(window.run().instance.data().is_closed(first_stop, 0) && !takes_the_road(&window));
    window.click_at(road);
    assert!(window.run().instance.data().closures.is_empty());

    let across = 12.0 * (road - window.node_on_map(0)).normalized().rot90();
    window.drag(road - across, road + across);
    window.step(1);
    assert!(window.run().instance.data().is_closed(0, first_stop) && !takes_the_road(&window));
    window.click_at(road);
    assert!(window.run().instance.data().closures.is_empty());
}

#[test]
fn a_customer_that_a_restart_takes_away_leaves_nothing_behind() {
    let mut window = Window::on("tiny");
    window
        .harness
        .event(egui::Event::Paste("petals:#sample=tiny&iterations=4&edits=2:add=20,30,1&petals=3".to_owned()));
    window.until("the link", |window| window.run().iteration == 4);
    window.settle();
    window.click_at(window.node_on_map(8));
    assert!(window.shows("Customer 8"));
    window.click("Restart");
    assert!(window.run().instance.customer_count() == 7 && !window.shows("Customer 8"));

    window.step(3);
    window.click("Draw routes");
    window.click_at(window.node_on_map(8));
    window.click("Restart");
    assert!(window.run().instance.customer_count() == 7 && window.shows("Your routes"));
}

#[test]
fn in_compare_one_edit_reaches_both_sides_at_one_iteration() {
    let mut window = Window::on("tiny");
    window.click("Compare");
    window.until("a start", |window| window.app().compare.sessions().all(|side| side.snapshot().iteration > 1));
    window.click("Block");
    let map = window.widget("Map B").rect();
    window.drag(map.lerp_inside([0.1, 0.3]), map.lerp_inside([0.4, 0.3]));
    window.press(Key::Space);
    window.until("rest", |window| window.app().compare.sessions().all(Session::is_idle));
    let edits: Vec<_> = window.app().compare.sessions().map(|side| side.snapshot().plan.edits.clone()).collect();
    assert!(edits[0].len() == 1 && edits[0] == edits[1]);

    window.click("Explore");
    assert!(window.run().instance.data().closures.barriers.len() == 1 && window.shows("(edited)"));
}

#[test]
fn an_impossible_edit_says_why_and_the_run_goes_on_once_it_is_undone() {
    let mut window = Window::with_colony("tiny");
    window.press(Key::Space);
    window.click_at(window.node_on_map(4));
    window.enter("Demand", "99999");
    window.settle();
    assert!(window.shows("customer 4 has a demand of 99999") && window.session().incumbent().is_none());

    let stopped_at = window.run().iteration;
    window.click("Undo");
    window.until("more iterations", |window| window.run().iteration > stopped_at + 1);
    assert!(!window.shows("99999") && window.app().desk.unsaved.is_none());
}

#[test]
fn edits_are_never_dropped_without_asking() {
    let mut window = Window::on("tiny");
    window.click("Delete");
    window.click_at(window.node_on_map(1));
    window.open(&input("two-petals.vrp"));
    window.click("Cancel");
    assert_eq!(window.app().desk.instance().present_customers().count(), 6);

    window.open(&input("two-petals.vrp"));
    window.click("Save…");
    let path = window.folder.path().join("mine.json");
    window.give_path(&path);
    assert_eq!(window.app().desk.instance().name(), "two-petals");
    window.open(&path);
    assert_eq!(window.app().desk.instance().present_customers().count(), 6);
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

    window.click("Delete");
    window.click_at(window.node_on_map(4));
    window.click("Draw routes");
    assert!(window.shows("220"), "the drawn routes outlast an edit");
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
