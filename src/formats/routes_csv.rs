//! Routes as a table for a spreadsheet.

use super::harmless;
use crate::model::{DEPOT, Instance, Itinerary, Notation, Solution};

const HEADERS: &str = "route,stop,customer,name,distance,arrival,wait,start,departure,delivery,pickup,load";
/// Without it, Excel reads accents in the system's old code page.
const BYTE_ORDER_MARK: char = '\u{feff}';
/// Excel shows a longer number as 1.2E+11.
const LONGEST_NUMBER: usize = 11;

/// The file for [`table_of_stops`]. Where numbers have a decimal comma, semicolons part the cells.
pub fn write_routes_csv(instance: &Instance, solution: &Solution, notation: Notation) -> String {
    let separator = if notation.decimal_comma { ";" } else { "," };
    let mut text = String::new();
    for row in table_of_stops(instance, solution, notation) {
        let is_a_number = |cell: &str| cell.bytes().all(|byte| byte.is_ascii_digit() || byte == b',');
        let written =
            |cell: &String| if notation.decimal_comma && is_a_number(cell) { cell.clone() } else { csv_text(cell) };
        text += &row.iter().map(written).collect::<Vec<_>>().join(separator);
        text.push('\n');
    }
    if text.is_ascii() { text } else { format!("{BYTE_ORDER_MARK}{text}") }
}

/// The headers, and a row for each stop that ends with the user's own columns. `distance` is from the place before,
/// and `load` is on board when leaving.
pub fn table_of_stops(instance: &Instance, solution: &Solution, notation: Notation) -> Vec<Vec<String>> {
    let details = &instance.data().details;
    let number = |value: f64| if notation.decimal_comma { tidy(value).replace('.', ",") } else { tidy(value) };
    let time = |time: f64| if notation.times_of_day { notation.time(time) } else { number(time) };
    let minutes = |span: f64| number(if notation.times_of_day { span.round() } else { span });

    let mut rows = vec![
        HEADERS.split(',').map(str::to_owned).chain(details.headers.iter().map(|header| harmless(header))).collect(),
    ];
    for (route, customers) in (1..).zip(&solution.within(instance).routes) {
        let mut previous = DEPOT;
        for (stop, visit) in (1..).zip(Itinerary::of(instance.data(), customers).visits) {
            let site = instance.site(visit.node);
            let mut row = Vec::from([route, stop, visit.node].map(|count| count.to_string()));
            row.push(as_text(&site.name));
            row.push(number(instance.distance(previous, visit.node)));
            row.extend([time(visit.arrival), minutes(visit.wait()), time(visit.start), time(visit.departure)]);
            row.extend([site.delivery, site.pickup, visit.load].map(number));
            row.extend(details.of(visit.node).iter().map(|value| as_text(value)));
            rows.push(row);
            previous = visit.node;
        }
    }
    rows
}

/// An apostrophe also keeps the digits of a telephone number or a postcode, which a spreadsheet would take for a number.
fn as_text(value: &str) -> String {
    let is_digits = value.len() > 1 && value.bytes().all(|byte| byte.is_ascii_digit());
    let would_lose_digits = is_digits && (value.starts_with('0') || value.len() > LONGEST_NUMBER);
    if would_lose_digits { format!("'{value}") } else { harmless(value) }
}

/// Six decimals hide the noise of sums such as 0.1 + 0.2.
fn tidy(value: f64) -> String {
    ((value * 1e6).round() / 1e6 + 0.0).to_string()
}

/// A name as one [`harmless`] cell, whether the spreadsheet splits at commas or at semicolons.
pub fn csv_text(name: &str) -> String {
    let name = harmless(name);
    if name.contains([',', ';', '"']) { format!("\"{}\"", name.replace('"', "\"\"")) } else { name }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::fixtures::two_petals;

    #[test]
    fn each_stop_has_its_times_its_load_and_a_harmless_name() {
        let mut data = two_petals();
        data.sites[1].name = "=1+1".to_owned();
        data.sites[2].name = "Inn, \"The\"".to_owned();
        // Reaches 1 at 30, waits until 40 and serves until 45; 2 is 40 further.
        data.sites[1].window.open = 40.0;
        data.sites[1].service = 5.0;
        let text = write_routes_csv(
            &Instance::new(data).unwrap(),
            &Solution::new(vec![vec![99], vec![1, 2, 99]]),
            Notation::default(),
        );
        let rows: Vec<_> = text.lines().skip(1).collect();
        assert_eq!(rows, ["1,1,1,'=1+1,30,30,10,40,45,5,0,5", "1,2,2,\"Inn, \"\"The\"\"\",40,85,0,85,85,5,0,0"]);
    }

    #[test]
    fn the_file_is_written_as_the_users_table_was() {
        let mut data = two_petals();
        data.sites[0].window.open = 480.0;
        data.sites[1] = crate::model::Site { name: "Café".to_owned(), delivery: 2.5, ..Default::default() };
        let rows = vec![Vec::new(), vec!["031555".to_owned()]];
        data.details = crate::model::Details { headers: vec!["phone".to_owned()], rows }.into();
        let notation = Notation { times_of_day: true, decimal_comma: true };
        let text = write_routes_csv(&Instance::new(data).unwrap(), &Solution::new(vec![vec![1]]), notation);
        assert!(text.starts_with("\u{feff}route;stop;"), "{text}");
        assert!(text.ends_with("load;phone\n1;1;1;Café;30;08:30;0;08:30;08:30;2,5;0;0;'031555\n"), "{text}");
    }
}
