//! Each route's distance from the depot along its way. A petal is one hump, and each turn is a dent in it.

use crate::model::{DEPOT, Instance, Node, counted, figure};
use crate::scene::chart::{Axis, Chart, Data, Pen, Point, Series, Slice};
use crate::scene::map::Spot;
use crate::scene::{Palette, Petals};

/// More humps than this would be too narrow to read.
const MOST_ROUTES: usize = 40;
const TURN_RADIUS: f32 = 4.6;

/// The routes, laid end to end.
pub struct Profile<'a> {
    instance: &'a Instance,
    petals: &'a Petals,
    /// For each route, its stops and their points. The depot is at both ends of a closed route.
    humps: Vec<Vec<(Node, Point)>>,
}

impl<'a> Profile<'a> {
    pub fn new(instance: &'a Instance, petals: &'a Petals) -> Self {
        let way_home = if instance.rules().open { None } else { Some(&DEPOT) };
        let mut humps = Vec::new();
        let mut driven = 0.0;
        for route in petals.solution.routes.iter().take(MOST_ROUTES) {
            let mut at = DEPOT;
            let mut hump = vec![(DEPOT, [driven, 0.0])];
            for &stop in route.iter().chain(way_home) {
                driven += instance.distance(at, stop);
                at = stop;
                let from_the_depot = if stop == DEPOT { 0.0 } else { instance.distance(DEPOT, stop) };
                hump.push((stop, [driven, from_the_depot]));
            }
            humps.push(hump);
        }
        Self { instance, petals, humps }
    }

    /// A few words for the legend's row.
    pub fn caption(&self) -> String {
        if self.petals.solution.routes.len() > MOST_ROUTES {
            format!("The first {MOST_ROUTES} routes, end to end.")
        } else {
            "A petal is one hump, and a turn is a dent.".to_owned()
        }
    }

    /// What `focus` points at stands out.
    pub fn chart(&self, title: &str, focus: Option<Spot>, palette: &Palette) -> Chart {
        let along = Axis { name: "driven".to_owned(), ..Axis::default() };
        let outward = Axis { allows_log: false, ..Axis::measure("from depot").including(0.0) };
        let mut chart = Chart::new(title, along, outward);

        let turns = self.stops().filter(|&(node, _)| self.turns().contains(&node)).map(|(_, point)| point).collect();
        let turns = Series { radius: TURN_RADIUS, ..Series::new("turn", palette.alarm, Data::Dots(turns)) };
        chart.add(turns.help("A stop where a route turns back outward after heading home."));

        let focused_route = match focus {
            Some(Spot::Route(route)) => Some(route),
            Some(Spot::Node(node)) => self.petals.route_of(node),
            Some(Spot::Target(_)) | None => None,
        };
        for (route, hump) in self.humps.iter().enumerate() {
            let opacity = if focused_route.is_none_or(|focused| focused == route) { 1.0 } else { 0.3 };
            let colour = palette.route(self.petals.hues[route]).faded(opacity);
            let name = format!("route {}", self.petals.numbers[route] + 1);
            let points = hump.iter().map(|&(_, point)| point).collect();
            let slices = hump.iter().map(|&(_, [x, high])| Slice { x, low: 0.0, high }).collect();
            chart.add(Series::curve(&name, colour, Pen { width: 2.2, ..Pen::LINE }, points).listed(false));
            chart.add(Series::new(name, colour.faded(0.16), Data::Band(slices)).listed(false));
        }
        if let Some((node, point)) = self.stops().find(|&(node, _)| focus == Some(Spot::Node(node))) {
            chart.notes.push((point, self.instance.data().describe(node)));
        }
        chart
    }

    fn turns(&self) -> &[Node] {
        self.petals.kinks(self.instance).map_or(&[], |kinks| &kinks.turns)
    }

    /// Each customer, and its point.
    pub fn stops(&self) -> impl Iterator<Item = (Node, Point)> {
        self.humps.iter().flatten().copied().filter(|&(node, _)| node != DEPOT)
    }

    /// The route whose hump is over `x`.
    pub fn route_at(&self, x: f64) -> Option<usize> {
        self.humps.iter().position(|hump| (hump[0].1[0]..=hump[hump.len() - 1].1[0]).contains(&x))
    }

    pub fn read_out(&self, spot: Spot) -> String {
        match spot {
            Spot::Node(node) => {
                let turn = if self.turns().contains(&node) { "\nIts route turns back outward here." } else { "" };
                let distance = figure(self.instance.distance(DEPOT, node));
                format!("{}, {distance} from the depot{turn}", self.instance.data().describe(node))
            }
            Spot::Route(route) => {
                let own_turns = self.turns().iter().filter(|&&node| self.petals.route_of(node) == Some(route));
                format!("route {}: {}", self.petals.numbers[route] + 1, counted(own_turns.count(), "turn"))
            }
            Spot::Target(_) => String::new(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Solution;
    use crate::model::fixtures::two_petals;

    #[test]
    fn a_petal_is_one_hump_and_a_turn_is_a_dent() {
        // 1 and 3 are 30 from the depot, 2 and 4 are 50 from it, and each pair is 40 apart.
        let instance = Instance::new(two_petals()).unwrap();
        let petals = Petals::new(&instance, &Solution::new(vec![vec![1, 2], vec![3, 4]]));
        let profile = Profile::new(&instance, &petals);
        let stops: Vec<_> = profile.stops().collect();
        assert_eq!(stops, [(1, [30.0, 30.0]), (2, [70.0, 50.0]), (3, [150.0, 30.0]), (4, [190.0, 50.0])]);
        assert_eq!([100.0, 130.0, 250.0].map(|x| profile.route_at(x)), [Some(0), Some(1), None]);
        assert!(profile.chart("", None, &Palette::LIGHT).series.iter().all(|series| series.name != "turn"));

        let dented = Petals::new(&instance, &Solution::new(vec![vec![2, 1, 4]]));
        let chart = Profile::new(&instance, &dented).chart("", Some(Spot::Node(1)), &Palette::LIGHT);
        assert_eq!(chart.series[0].data, Data::Dots(vec![[90.0, 30.0]]));
        assert_eq!(chart.notes, [([90.0, 30.0], "customer 1".to_owned())]);
    }
}
