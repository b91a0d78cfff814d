//! Solution files: CVRPLIB and SINTEF route lists, TSPLIB tours, and what `solve --json` prints.

use serde::Deserialize;

use super::error::{Fault, LoadError, Result};
use super::json::{self, List, Outline};
use super::keyword::key_and_value;
use super::scan::{Field, Line, lines};
use crate::model::{DEPOT, Instance, MAX_NODES, Node, Route, Solution, exceeds, figure};

/// Room for every node twice over, so that the checker gets to name repeated visits.
const MAX_VISITS: usize = 2 * MAX_NODES;
/// Lines of credits and remarks that may come before the first route.
const PREAMBLE_LINES: usize = 100;

/// A solution as its file gives it.
#[derive(Clone, Debug, PartialEq)]
pub struct SolutionFile {
    file: String,
    visits: Visits,
    pub stated_cost: Option<StatedCost>,
}

#[derive(Clone, Debug, PartialEq)]
enum Visits {
    /// In our own numbering.
    Routes(Vec<Route>),
    /// One cycle, through the instance file's nodes counted from 0.
    Tour(Vec<usize>),
}

/// The cost that a file claims.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct StatedCost {
    pub value: f64,
    decimals: i32,
}

impl StatedCost {
    fn read(field: Field) -> Result<Self> {
        let fraction = field.text.split_once(['.', ',']).map_or("", |(_, fraction)| fraction);
        let (digits, exponent) = fraction.split_once(['e', 'E']).unwrap_or((fraction, "0"));
        let decimals = (digits.len() as i32).saturating_sub(exponent.parse().unwrap_or(0));
        Ok(Self { value: field.number("the cost")?, decimals })
    }

    /// A sentence, if `cost` doesn't round to this at the precision that it was printed with.
    pub fn discrepancy(self, cost: f64) -> Option<String> {
        let stated = self.value;
        let last_digit = 0.5 * libm::exp10(-f64::from(self.decimals));
        // Many published costs print more digits than their single-precision distances had.
        let single_precision = (5e-7 * cost).min(5e-4);
        let slack = last_digit.max(single_precision);
        let actual = if figure(cost) == figure(stated) { cost.to_string() } else { figure(cost) };
        (exceeds(cost, stated + slack) || exceeds(stated - slack, cost))
            .then(|| format!("The file states a cost of {stated}, but its routes cost {actual}."))
    }
}

impl SolutionFile {
    /// The routes on an instance whose file had `depot_index` nodes before its depot.
    pub fn solution(&self, instance: &Instance, depot_index: usize) -> Result<Solution, LoadError> {
        let tour = match &self.visits {
            // Empty routes stay, so that violations give the file's route numbers.
            Visits::Routes(routes) => return Ok(Solution { routes: routes.clone() }),
            Visits::Tour(tour) => tour,
        };
        let node = |&index: &usize| match index {
            // LKH joins its routes into one tour with copies of the depot, numbered after the last node.
            _ if index == depot_index || (index >= instance.node_count() && instance.fleet_limit() > 1) => DEPOT,
            _ if index < depot_index => index + 1,
            _ => index,
        };
        let mut nodes: Vec<Node> = tour.iter().map(node).collect();
        let start = tour.iter().position(|&index| index == depot_index);
        nodes.rotate_left(start.ok_or_else(|| Fault::new("the tour never visits the depot").in_file(&self.file))?);
        Ok(Solution::new(nodes.split(|&node| node == DEPOT).map(<[Node]>::to_vec).collect()))
    }
}

fn is_tour(text: &str) -> bool {
    lines(text).take(PREAMBLE_LINES).any(|line| key_and_value(line).0 == "TOUR_SECTION")
}

fn is_route_list(text: &str) -> bool {
    let preamble = || lines(text).take(PREAMBLE_LINES);
    let only_a_cost = || preamble().count() == 1 && preamble().all(|line| cost_field(line).is_some());
    preamble().any(|line| route_stops(line).is_some()) || only_a_cost()
}

/// Whether `text` is a solution other than JSON.
pub(super) fn recognises(text: &str) -> bool {
    is_tour(text) || is_route_list(text)
}

/// `None` when `text` is not a solution.
pub(super) fn read(file: &str, text: &str) -> Result<Option<SolutionFile>> {
    let (visits, stated_cost) = if json::recognises(text) {
        let outline: Outline = json::parse(text)?;
        if outline.routes.is_none() || outline.sites.is_some() {
            return Ok(None);
        }
        printed_json(text)?
    } else if is_tour(text) {
        tour(text)?
    } else if is_route_list(text) {
        route_list(text)?
    } else {
        return Ok(None);
    };
    Ok(Some(SolutionFile { file: file.to_owned(), visits, stated_cost }))
}

fn printed_json(text: &str) -> Result<(Visits, Option<StatedCost>)> {
    #[derive(Deserialize)]
    struct Printed {
        routes: List<List<Node, MAX_VISITS>, MAX_NODES>,
        cost: Option<f64>,
    }
    let Printed { routes, cost } = json::parse(text)?;
    let cost = cost.map(|cost| StatedCost::read(Field { line: 1, text: &cost.to_string() })).transpose()?;
    Ok((Visits::Routes(routes.0.into_iter().map(|route| route.0).collect()), cost))
}

/// What follows `Route #1:` or `Route 1 :`.
fn route_stops(line: Line<'_>) -> Option<Line<'_>> {
    let (label, stops) = line.text.split_once(':')?;
    let (word, number) = label.trim_start_matches('"').split_at_checked("route".len())?;
    let number = number.trim_matches([' ', '\t', ';', ',', '#']);
    let is_route = word.eq_ignore_ascii_case("route") && number.bytes().all(|byte| byte.is_ascii_digit());
    let stops = Line { text: stops.trim(), ..line };
    (is_route && (!number.is_empty() || stops.is_numeric())).then_some(stops)
}

fn cost_field(line: Line<'_>) -> Option<Field<'_>> {
    let (key, value) = key_and_value(line);
    let text = value.text.split_whitespace().next()?;
    (key == "COST" && Line { text, ..line }.starts_with_number()).then_some(Field { text, ..value })
}

fn count_visit(visits: &mut usize, line: usize) -> Result<()> {
    *visits += 1;
    if *visits > MAX_VISITS {
        return Err(Fault::at(line, format_args!("there are more stops than the limit of {MAX_VISITS}")));
    }
    Ok(())
}

fn route_list(text: &str) -> Result<(Visits, Option<StatedCost>)> {
    let mut routes = Vec::new();
    let mut cost = None;
    let mut visits = 0;
    for line in lines(text) {
        if let Some(stops) = route_stops(line) {
            count_visit(&mut visits, line.number)?;
            let mut route = Route::new();
            for field in stops.fields().filter(|field| !matches!(field.text, "-" | "->" | "→")) {
                count_visit(&mut visits, line.number)?;
                route.push(field.whole("a customer")?);
            }
            // Some programs write the depot at both ends.
            route.pop_if(|&mut last| last == DEPOT);
            routes.push(route.strip_prefix(&[DEPOT]).unwrap_or(&route).to_vec());
        } else if let Some(field) = cost_field(line) {
            cost = Some(StatedCost::read(field)?);
        } else if !routes.is_empty() && (line.is_numeric() || key_and_value(line).0 == "ROUTE") {
            return Err(line.unexpected("a whole route on one line, such as `Route #2: 4 5`"));
        }
    }
    Ok((Visits::Routes(routes), cost))
}

fn tour(text: &str) -> Result<(Visits, Option<StatedCost>)> {
    let mut lines = lines(text);
    let mut cost = None;
    let inline = loop {
        let line = lines.require("TOUR_SECTION")?;
        let (key, value) = key_and_value(line);
        let rest = Line { text: value.text, ..line };
        match (&*key, key_and_value(rest)) {
            ("TOUR_SECTION", _) => break rest,
            ("COMMENT", (word, length)) if word == "LENGTH" => cost = StatedCost::read(length).ok(),
            _ => {}
        }
    };
    let mut ids = Vec::new();
    let mut visits = 0;
    let fields = inline.fields().chain(lines.flat_map(Line::fields));
    for field in fields.take_while(|field| !field.is("EOF") && field.number("") != Ok(-1.0)) {
        count_visit(&mut visits, field.line)?;
        ids.push(field.whole("a node of the tour")?);
    }
    if ids.len() > 1 && ids.first() == ids.last() {
        ids.pop();
    }
    let first = usize::from(!ids.contains(&0));
    Ok((Visits::Tour(ids.into_iter().map(|id| id - first).collect()), cost))
}

/// A CVRPLIB solution.
pub fn write_solution(solution: &Solution, cost: f64) -> String {
    let line = |(number, route): (usize, &Vec<usize>)| {
        format!("Route #{number}: {}\n", route.iter().map(ToString::to_string).collect::<Vec<_>>().join(" "))
    };
    format!(
        "{}Cost {cost}\n",
        (1..).zip(solution.routes.iter().filter(|route| !route.is_empty())).map(line).collect::<String>()
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::fixtures::two_petals;

    fn routes(text: &str, depot_index: usize) -> Vec<Route> {
        let file = read("f", text).unwrap().expect("a solution");
        file.solution(&Instance::new(two_petals()).unwrap(), depot_index).unwrap().routes
    }

    #[test]
    fn every_kind_of_file_gives_the_same_routes() {
        let petals = Solution::new(vec![vec![1, 2], vec![3, 4]]);
        for text in [
            &write_solution(&petals, 240.0),
            "Instance name : two\nDate : 1.2.2003 10:15\nSolution\nRoute  1 : 1 2\nRoute  2 : 3 4\n",
            "ROUTE 1: 0 -> 1 -> 2 -> 0\nroute#2:3,4",
            r#"{"cost": 240.0, "routes": [[1, 2], [3, 4]], "seed": 1}"#,
            "TYPE : TOUR\nTOUR_SECTION\n5 1 2\n3 6 4\n-1\nEOF",
        ] {
            assert_eq!(routes(text, 0), petals.routes, "{text}");
        }
    }

    #[test]
    fn a_tour_follows_a_depot_that_was_not_first() {
        assert_eq!(routes("TOUR_SECTION\n1 2 3 4 5 -1", 2), [[3, 4, 1, 2]]);
    }

    #[test]
    fn a_stated_cost_is_judged_at_its_own_precision() {
        let differs = |text, cost| StatedCost::read(Field { line: 1, text }).unwrap().discrepancy(cost).is_some();
        assert!(!differs("524.61", 524.611) && !differs("525", 524.611) && !differs("5.246e2", 524.611));
        assert!(differs("524.60", 524.611) && differs("524", 524.611) && differs("524.6100", 524.611));
        assert!(!differs("735.427307", 735.427446) && differs("4373244", 4_373_245.0));
    }

    #[test]
    fn a_wrapped_route_is_refused_rather_than_cut_short() {
        assert_eq!(read("f", "Route #1: 1 2\n3 4").unwrap_err().in_file("f").line, Some(2));
    }
}
