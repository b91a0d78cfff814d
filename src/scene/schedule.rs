//! The schedule: one row per vehicle, showing its travel, waiting and service against time.

use super::chart::{Axis, Chart, Data, Figure, Point, Scaling, Series, Span, index_at};
use super::spot::Spot;
use super::{Palette, Petals};
use crate::model::{DEPOT, Instance, exceeds};

/// Most rows; beyond it they would be thinner than a pixel.
const ROWS: usize = 150;

/// The span of time that matters: the depot's hours or, if it never closes, until all is done.
pub(super) fn day(instance: &Instance, petals: Option<&Petals>) -> (f64, f64) {
    let depot = instance.site(DEPOT).window;
    let windows = instance.data().sites.iter().flat_map(|site| [site.window.open, site.window.close]);
    let ends = petals.iter().flat_map(|petals| &petals.itineraries).map(|itinerary| itinerary.end);
    let dusk = windows.chain(ends).filter(|time| time.is_finite()).fold(depot.open, f64::max);
    (depot.open, if dusk > depot.open { dusk } else { depot.open + 1.0 })
}

#[derive(Clone, Copy, Debug)]
pub struct Schedule<'a> {
    pub instance: &'a Instance,
    pub petals: &'a Petals,
    pub time: Option<f64>,
    pub focus: Option<Spot>,
}

impl Schedule<'_> {
    pub fn day(&self) -> (f64, f64) {
        day(self.instance, Some(self.petals))
    }

    /// The stop within `slack` of a time, or else the row's route.
    pub fn spot_at(&self, [time, row]: Point, slack: f64) -> Option<Spot> {
        let row = index_at(row, self.rows())?;
        let mut visits = self.petals.itineraries[row].visits.iter();
        let stop = visits.find(|visit| (visit.arrival - slack..=visit.departure + slack).contains(&time));
        Some(stop.map_or(Spot::Route(row), |visit| Spot::Node(visit.node)))
    }

    /// The times of a stop or a route.
    pub fn read_out(&self, spot: Spot) -> Option<String> {
        match spot {
            Spot::Node(node) => {
                let visit = self.petals.visit(node)?;
                let [arrival, start, departure] =
                    [visit.arrival, visit.start, visit.departure].map(|time| self.instance.data().notation.time(time));
                Some(format!("customer {node}\narrival: {arrival}\nservice: {start} to {departure}"))
            }
            Spot::Route(row) => {
                let itinerary = self.petals.itineraries.get(row)?;
                let [departure, end] =
                    [itinerary.departure, itinerary.end].map(|time| self.instance.data().notation.time(time));
                Some(format!("route {}\nunder way: {departure} to {end}", self.petals.numbers[row] + 1))
            }
            Spot::Target(_) => None,
        }
    }

    pub fn figure(&self, palette: &Palette) -> Figure {
        let (dawn, dusk) = self.day();
        // A customer's window may open long before the depot does.
        let kind = if self.instance.data().notation.times_of_day { Scaling::Clock } else { Scaling::Real };
        let time =
            Axis { name: "time".to_owned(), kind, includes: vec![dawn, dusk], crops_bars: true, ..Axis::default() };
        let numbers = self.petals.numbers.iter().take(ROWS).map(|number| (number + 1).to_string());
        let routes = Axis { downward: true, ..Axis::named("route", numbers.collect()) };
        let mut chart = Chart::new("Schedule", time, routes);
        self.add_bars(&mut chart, palette);
        chart.cursor = self.time;
        chart.highlight = self.highlight();
        let is_cut = self.petals.itineraries.len() > ROWS;
        let caption = if is_cut { format!("the first {ROWS} routes") } else { String::new() };
        Figure { caption, ..Figure::of(chart) }
    }

    fn rows(&self) -> usize {
        self.petals.itineraries.len().min(ROWS)
    }

    fn add_bars(&self, chart: &mut Chart, palette: &Palette) {
        let mut service = Vec::new();
        let mut late = Vec::new();
        let mut waiting = Vec::new();
        let mut travel = Vec::new();
        let mut windows = Vec::new();
        for (row, itinerary) in self.petals.itineraries.iter().enumerate().take(ROWS) {
            let span = |from, to, colour| Span { row, from, to, colour, label: None };
            let mut left_at = itinerary.departure;
            for visit in &itinerary.visits {
                travel.push(span(left_at, visit.arrival, palette.muted));
                left_at = visit.departure;
                if visit.wait() > 0.0 {
                    waiting.push(span(visit.arrival, visit.start, palette.warm));
                }
                let window = self.instance.site(visit.node).window;
                if window.close.is_finite() {
                    windows.push(span(window.open, window.close, palette.good.faded(0.6)));
                }
                let stop = Span { label: Some(visit.node), ..span(visit.start, visit.departure, palette.ink) };
                if exceeds(visit.arrival, window.close) {
                    late.push(Span { colour: palette.alarm, ..stop });
                } else {
                    service.push(stop);
                }
            }
            if itinerary.end > left_at {
                travel.push(span(left_at, itinerary.end, palette.muted));
            }
        }
        for (name, colour, lane, spans) in [
            ("service", palette.ink, [-0.4, 0.24], service),
            ("late service", palette.alarm, [-0.4, 0.24], late),
            ("waiting", palette.warm, [-0.32, 0.16], waiting),
            ("travel", palette.muted, [-0.16, 0.0], travel),
            ("window", palette.good, [0.28, 0.42], windows),
        ] {
            chart.add(Series::new(name, colour, Data::Spans { lane, spans }));
        }
    }

    /// The whole day of the route in focus, or the window of the customer in focus.
    fn highlight(&self) -> Option<[Point; 2]> {
        let (dawn, dusk) = self.day();
        let (row, from, to) = match self.focus? {
            Spot::Route(row) => (row, dawn, dusk),
            Spot::Node(node) => {
                let window = self.instance.site(node).window;
                (self.petals.route_of(node)?, window.open, window.close.min(dusk))
            }
            Spot::Target(_) => return None,
        };
        Some([[from, row as f64 - 0.5], [to, row as f64 + 0.5]])
    }
}
