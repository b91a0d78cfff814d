//! The numbers in "A first ten minutes" and "From my spreadsheet to routes".

use std::fs;

use super::page::Page;
use super::terminal::Terminal;

/// The window's run has the routes of `petals solve` at the same iteration.
#[test]
fn the_first_ten_minutes_show_these_numbers() {
    let page = Page::read("docs/first-ten-minutes.md");
    let terminal = Terminal::new();

    let flower = terminal.json("petals info flower");
    page.assert_says(&format!("The {} dots", flower["customers"]));
    page.assert_says(&format!("can carry {} units", flower["capacity"].as_f64().unwrap()));

    let tangle = terminal.json("petals solve flower --solver colony --preset classroom --iterations 1");
    page.assert_says(&format!("each of {} ants", tangle["parameters"]["ants"]));
    page.assert_says(&format!("which is {:.2}.", tangle["cost"].as_f64().unwrap()));

    let petals = terminal.json("petals solve flower --solver colony --preset classroom --iterations 40");
    page.assert_says(&format!("By iteration 40 the distance has fallen to {:.2},", petals["cost"].as_f64().unwrap()));
    page.assert_says(&format!("the routes are {} petals", petals["vehicles"]));

    let proof = terminal.json("petals solve tiny --solver branch-and-price");
    assert_eq!(proof["optimal"], true);
    page.assert_says(&format!("The shortest possible total is {:.2}.", proof["cost"].as_f64().unwrap()));
}

#[test]
fn the_spreadsheet_begins_as_shown() {
    let shown = Page::read("docs/spreadsheet.md").code("csv").join("\n");
    let terminal = Terminal::new();
    let file = fs::read_to_string(terminal.file("customers.csv")).unwrap();
    let first_rows: Vec<&str> = file.lines().take(4).collect();
    assert_eq!(first_rows.join("\n"), shown);
}

#[test]
fn the_spreadsheet_gives_these_routes() {
    let page = Page::read("docs/spreadsheet.md");
    let terminal = Terminal::new();
    let [solve, list_stops, _, solve_by_road] = &page.commands()[..] else { panic!("the page has four commands") };

    let straight = terminal.json(solve);
    assert_eq!(straight["optimal"], true);
    let vans = &straight["vehicles"];
    let kilometres = straight["cost"].as_f64().unwrap();
    page.assert_says(&format!("needs {vans} vans, which drive {kilometres:.2} km"));
    page.assert_says(&format!("come to {:.2} km", terminal.cost(solve_by_road)));

    terminal.printed(list_stops);
    let stops = fs::read_to_string(terminal.file("routes.csv")).unwrap();
    let mut first_van = Vec::new();
    for row in stops.lines().filter(|row| row.starts_with("1,")) {
        let cells: Vec<&str> = row.split(',').collect();
        let [_, stop, _, name, .., delivery, _, load] = cells[..] else { panic!("too few cells in {row}") };
        first_van.push(format!("| {stop} | {name} | {delivery} | {load} |"));
    }
    assert_eq!(first_van.len(), 4);
    page.assert_says(&first_van.join(" "));
}
