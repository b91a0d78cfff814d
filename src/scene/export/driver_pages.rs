//! A page for each vehicle, to print and hand to its driver: a map of the route, and its stops in order.

use std::fmt::{self, Write};

use super::svg::{Svg, Text};
use crate::model::{DEPOT, Feature, Instance, InstanceData, Itinerary, Metric, Node, Solution, counted, figure};
use crate::scene::map::{Layer, Layers, Map};
use crate::scene::{Petals, Pos, Style};

const MAP_SIZE: Pos = Pos::new(700.0, 340.0);
const STYLE_SHEET: &str = "body{font:11pt system-ui,sans-serif;max-width:190mm;margin:auto}\
                           section{break-after:page;margin-bottom:2em}section:last-child{break-after:auto}\
                           h1{font-size:16pt}svg{width:100%;height:auto;border:1px solid #bbb}\
                           table{border-collapse:collapse;width:100%}tr{break-inside:avoid}\
                           th,td{border-bottom:1px solid #bbb;padding:.3em .5em;text-align:left}";

/// An HTML document that needs no other file.
pub struct DriverPages<'a> {
    pub instance: &'a Instance,
    pub solution: &'a Solution,
}

impl fmt::Display for DriverPages<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let name = Text(self.instance.name());
        writeln!(out, "<!doctype html>\n<html lang=\"en\"><meta charset=\"utf-8\"><title>{name}</title>")?;
        writeln!(out, "<style>{STYLE_SHEET}</style>\n<body>")?;
        let routes = self.solution.within(self.instance).routes;
        for (number, route) in (1..).zip(&routes) {
            let itinerary = Itinerary::of(self.instance.data(), route);
            writeln!(out, "<section><h1>{name}: vehicle {number} of {}</h1>", routes.len())?;
            writeln!(out, "<p>{}</p>", self.summary(&itinerary))?;
            self.map(out, route)?;
            self.table(out, &itinerary)?;
            writeln!(out, "</section>")?;
        }
        writeln!(out, "</body></html>")
    }
}

impl DriverPages<'_> {
    fn is_timed(&self) -> bool {
        self.instance.has(Feature::TimeWindows)
    }

    fn summary(&self, itinerary: &Itinerary) -> String {
        let data = self.instance.data();
        let unit = if data.metric == Metric::GreatCircle { " km in straight lines" } else { "" };
        let mut text = format!(
            "{}, and a distance of {}{unit}.",
            counted(itinerary.visits.len(), "stop"),
            figure(itinerary.distance)
        );
        if itinerary.initial_load > 0.0 {
            text += &format!(" Load {} at the depot.", figure(itinerary.initial_load));
        }
        if self.is_timed() {
            // Nobody sets out only to wait at the first door.
            let departure = itinerary.departure + itinerary.visits[0].wait();
            text += &format!(
                " Leave at {}, and be done at {}.",
                data.notation.time(departure),
                data.notation.time(itinerary.end)
            );
        }
        text
    }

    /// Only the route's own places, each named by its turn.
    fn map(&self, out: &mut fmt::Formatter, route: &[Node]) -> fmt::Result {
        let nodes: Vec<Node> = [DEPOT].iter().chain(route).copied().collect();
        let mut data = InstanceData { coverage: None, ..self.instance.data().restricted_to(&nodes) };
        data.positions.get_or_insert_with(|| nodes.iter().map(|&node| self.instance.layout().sites[node]).collect());
        for (turn, site) in data.sites.iter_mut().enumerate().skip(1) {
            site.name = format!("{turn} {}", site.name).trim().to_owned();
            site.optional = false;
        }
        let Ok(own) = Instance::draft(data) else { return Ok(()) };
        let petals = Petals::new(&own, &Solution::new(vec![(1..nodes.len()).collect()]));
        let layers = Layers::default().with(Layer::Labels, true).with(Layer::Windows, false);
        let map = Map { layers, petals: Some(&petals), faults: false, ..Map::new(&own, Style::LIGHT) };
        write!(out, "{}", Svg(&map.draw(MAP_SIZE)))
    }

    fn table(&self, out: &mut fmt::Formatter, itinerary: &Itinerary) -> fmt::Result {
        let data = self.instance.data();
        let time = |time: f64| data.notation.time(time);
        let has_deliveries = itinerary.initial_load > 0.0;
        let has_pickups = self.instance.has(Feature::Pickups);

        let mut headers = vec!["Stop", "Customer"];
        headers.extend(data.details.headers.iter().map(String::as_str));
        headers.extend(["Arrive", "Wait", "Leave", "Window"].into_iter().filter(|_| self.is_timed()));
        headers.extend(has_deliveries.then_some("Deliver"));
        headers.extend(has_pickups.then_some("Pick up"));
        writeln!(out, "<table><thead>{}</thead>", row("th", headers)?)?;
        for (turn, visit) in (1..).zip(&itinerary.visits) {
            let site = self.instance.site(visit.node);
            let name = if site.name.is_empty() { visit.node.to_string() } else { site.name.clone() };
            let mut cells = vec![turn.to_string(), name];
            cells.extend(data.details.of(visit.node));
            if self.is_timed() {
                let arrival = if turn == 1 { visit.start } else { visit.arrival };
                let wait = Some(visit.start - arrival).filter(|&wait| wait > 0.0);
                let close = if site.window.close.is_finite() { time(site.window.close) } else { String::new() };
                cells.push(time(arrival));
                cells.push(wait.map(|wait| data.notation.duration(wait)).unwrap_or_default());
                cells.push(time(visit.departure));
                cells.push(format!("{}–{close}", time(site.window.open)));
            }
            cells.extend(has_deliveries.then(|| figure(site.delivery)));
            cells.extend(has_pickups.then(|| figure(site.pickup)));
            writeln!(out, "{}", row("td", cells)?)?;
        }
        writeln!(out, "</table>")
    }
}

fn row(tag: &str, cells: Vec<impl AsRef<str>>) -> Result<String, fmt::Error> {
    let mut row = String::from("<tr>");
    for cell in cells {
        write!(row, "<{tag}>{}</{tag}>", Text(cell.as_ref()))?;
    }
    Ok(row + "</tr>")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::fixtures::two_petals;

    #[test]
    fn each_vehicle_that_serves_someone_has_a_page_on_which_names_stay_text() {
        let mut data = two_petals();
        data.notation.times_of_day = true;
        data.sites[1].window.open = 540.0;
        data.sites[1].name = "<b>Inn</b>".to_owned();
        let solution = Solution { routes: vec![vec![], vec![1, 2], vec![3, 4]] };
        let page = DriverPages { instance: &Instance::new(data).unwrap(), solution: &solution }.to_string();
        assert_eq!((page.matches("<section>").count(), page.matches("<svg").count()), (2, 2));
        assert!(page.contains("vehicle 1 of 2") && page.contains("Leave at 08:30, and be done at 10:30."), "{page}");
        assert!(page.contains("<td>&lt;b&gt;Inn&lt;/b&gt;</td><td>09:00</td>") && !page.contains("<b>"));
    }
}
