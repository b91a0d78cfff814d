//! Routes as a table for a spreadsheet.

use super::harmless;
use crate::model::{DEPOT, Instance, Itinerary, Node, Solution};

const HEADERS: &str = "route,stop,customer,name,distance,arrival,wait,start,departure,delivery,pickup,load\n";

/// One row per stop. `distance` is from the place before, and `load` is on board when leaving.
pub fn write_routes_csv(instance: &Instance, solution: &Solution) -> String {
    let mut text = HEADERS.to_owned();
    for (number, route) in (1..).zip(&solution.routes) {
        let customers: Vec<Node> =
            route.iter().copied().filter(|&node| node != DEPOT && instance.is_present(node)).collect();
        let mut previous = DEPOT;
        for (stop, visit) in (1..).zip(Itinerary::of(instance.data(), &customers).visits) {
            let node = visit.node;
            let site = instance.site(visit.node);
            let distance = instance.distance(std::mem::replace(&mut previous, node), node);
            let times = [distance, visit.arrival, visit.wait(), visit.start, visit.departure];
            let figures: Vec<_> = times.into_iter().chain([site.delivery, site.pickup, visit.load]).map(tidy).collect();
            text += &format!("{number},{stop},{node},{},{}\n", csv_text(&site.name), figures.join(","));
        }
    }
    text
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
        let text = write_routes_csv(&Instance::new(data).unwrap(), &Solution::new(vec![vec![1, 2, 99]]));
        let rows: Vec<_> = text.lines().skip(1).collect();
        assert_eq!(rows, ["1,1,1,'=1+1,30,30,10,40,45,5,0,5", "1,2,2,\"Inn, \"\"The\"\"\",40,85,0,85,85,5,0,0"]);
    }
}
