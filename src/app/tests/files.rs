use super::*;

#[test]
fn a_file_opens_and_runs_and_a_broken_one_changes_nothing() {
    let mut window = Window::on("tiny");
    window.open(&input("two-petals.vrp"));
    window.until("the optimum", |window| window.session().incumbent().is_some_and(|best| best.report.cost == 240.0));
    window.click("Pause");
    window.settle();
    let iteration = window.run().iteration;

    window.open(&input("not-a-number.vrp"));
    assert!(window.shows("not-a-number.vrp, line 9"));
    assert_eq!((window.run().plan.instance.name(), window.run().iteration), ("two-petals", iteration));
    assert_eq!(window.app().desk.settings.recent, [input("two-petals.vrp")]);
}

#[test]
fn a_table_asks_for_its_capacity_before_it_is_imported() {
    let mut window = Window::on("tiny");
    window.open(&input("excel-brazil.csv"));
    window.await_text("What is the capacity of a vehicle?");
    assert!(window.shows("Clínica") && window.widget("Import").accesskit_node().is_disabled());
    window.enter("Vehicle capacity value", "5");
    window.await_text("A depot and 4 customers.");
    window.click("Import");
    assert_eq!(
        (window.run().plan.instance.site(1).delivery, window.run().plan.instance.rules().capacity),
        (2.5, Some(5.0))
    );
}

#[test]
fn a_solution_opens_over_its_instance_with_its_violations() {
    let mut window = Window::on("tiny");
    let path = window.folder.path().join("greedy.sol");
    std::fs::write(&path, "Route #1: 1 2 3 4 5 6\n").unwrap();
    window.open(&path);
    assert!(
        window.shows("Routes of greedy.sol") && window.shows("above the capacity") && window.shows("Customers left")
    );
}

#[test]
fn a_saved_run_reopens_to_the_same_routes_through_its_slider_changes() {
    let mut window = Window::on("uniform");
    window.step(2);
    window.slide("beta", 0.6);
    window.step(2);
    window.slide("theta", 0.2);
    window.step(3);
    let path = window.export("Save run…", "run.petals");

    let mut other = Window::on("tiny");
    other.open(&path);
    other.settle();
    assert_eq!(
        (other.run().iteration, other.routes(), &other.run().trails),
        (7, window.routes(), &window.run().trails)
    );
    assert!(!other.shows("A replay differs"));

    std::fs::write(&path, std::fs::read_to_string(&path).unwrap().replace(r#""seed":1"#, r#""seed":2"#)).unwrap();
    other.open(&path);
    other.await_text("A replay differs");
}

#[test]
fn every_export_writes_its_kind_of_file() {
    let mut window = Window::on("tiny");
    window.step(2);
    let exports: [(&str, &str, &[u8]); 6] = [
        ("Map as SVG", "map.svg", b"<svg"),
        ("Plot as PNG", "plot.png", b"\x89PNG"),
        ("Run as GIF", "run.gif", b"GIF89a"),
        ("Routes as .sol", "routes.sol", b"Route #1:"),
        ("Routes as CSV", "routes.csv", b""),
        ("Save instance", "copy.vrp", b"NAME"),
    ];
    for (entry, name, start) in exports {
        let contents = std::fs::read(window.export(entry, name)).unwrap();
        assert!(contents.starts_with(start) && contents.len() > 20, "{name}");
    }
    let mut frames = gif::Decoder::new(std::fs::File::open(window.folder.path().join("run.gif")).unwrap()).unwrap();
    assert_eq!(std::iter::from_fn(|| frames.read_next_frame().unwrap().map(drop)).count(), 2);

    window.export("Map as SVG", "map.svg");
    assert!(window.shows("That file exists already."));
    window.click("Cancel");
    window.export("Map as SVG", "missing/map.svg");
    assert!(window.shows("its folder does not exist"));
}

fn imported(window: &mut Window, customers: &str) {
    window.await_text(&format!("A depot and {customers}."));
    window.click("Import");
    window.click("Pause");
    window.settle();
}

#[test]
fn routes_on_the_globe_are_exported_as_geojson() {
    let mut window = Window::on("tiny");
    window.step(1);
    window.find_export("Routes as GeoJSON…");
    assert!(window.widget("Routes as GeoJSON…").accesskit_node().is_disabled());
    window.press(Key::Escape);

    window.open(&input("points.geojson"));
    window.enter("Vehicle capacity value", "10");
    window.await_text("A depot and");
    window.click("Import");
    window.until("routes", |window| window.session().incumbent().is_some());
    window.click("Pause");
    window.settle();
    let map = std::fs::read_to_string(window.export("Routes as GeoJSON", "routes.geojson")).unwrap();
    assert!(map.contains("LineString"), "{map}");
}

#[test]
fn doubtful_rows_and_columns_and_bad_cells_are_settled_in_the_preview() {
    let mut window = Window::on("tiny");
    let path = window.folder.path().join("week.csv");
    let rows = "Depot,-19.92,-43.94,\nA,-19.90,-43.92,08:30\nB,0,0,09:00\nC,#N/A,#N/A,09:30\nD,-19.95,-43.96,10:00";
    std::fs::write(&path, format!("name,lat,lon,slot\n{rows}")).unwrap();
    window.open(&path);
    window.await_text("Is line 4 a place to visit?");
    window.click("Role of slot");
    window.click("latest");
    window.until("one question less", |window| !window.shows("It holds times"));
    window.click("Leave out line 4");
    window.enter("Speed value", "30");
    window.await_text("found `#N/A`.");
    window.click("Leave out line 5");
    imported(&mut window, "2 customers");
    let last = window.run().plan.instance.site(2);
    assert_eq!((&*last.name, last.window.close), ("D", 600.0));
    assert_eq!(window.run().plan.instance.rules().speed, Some(30.0));
}

#[test]
fn the_preview_adds_a_depot_changes_sheet_and_takes_a_second_file() {
    let mut window = Window::on("tiny");
    window.open(&input("no-depot-row.csv"));
    window.enter("Vehicle capacity value", "10");
    window.enter("Depot's x", "1,5");
    window.enter("Depot's y", "-2");
    imported(&mut window, "4 customers");
    assert_eq!(window.run().plan.instance.layout().sites[0], Point::new(1.5, -2.0));

    window.open(&input("older-excel.xls"));
    window.click("Sheet");
    window.click("Last year");
    imported(&mut window, "1 customer");

    let path = window.folder.path().join("places.csv");
    std::fs::write(&path, "name,service\nDepot,0\nFarm,2\nMill,3").unwrap();
    window.open(&path);
    window.click("Matrix file…");
    window.give_path(&input("matrix-with-names.csv"));
    imported(&mut window, "2 customers");
    assert_eq!(window.run().plan.instance.distance(1, 2), 3.0);
}

#[test]
fn pasted_cells_open_the_preview_unless_a_dialog_is_open() {
    let mut window = Window::on("tiny");
    let paste = |window: &mut Window| {
        window.harness.event(egui::Event::Paste("x\ty\r\n0\t0\r\n3\t4\r\n".to_owned()));
        window.settle();
    };
    window.click("Keys");
    paste(&mut window);
    assert!(!window.shows("Import a table"));
    window.press(Key::Escape);
    paste(&mut window);
    imported(&mut window, "1 customer");
    assert_eq!(window.run().plan.instance.name(), "pasted cells");
}

#[test]
fn the_benchmarks_can_be_searched() {
    let mut window = Window::on("tiny");
    window.click("Benchmarks");
    window.harness.event(egui::Event::Text("berlin".to_owned()));
    window.await_text("berlin52");
    assert!(window.shows("1 instance") && !window.shows("solomon"));
}
