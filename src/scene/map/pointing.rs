//! What is under the pointer.

use super::{Layer, Map, Spot, roads};
use crate::model::{DEPOT, Edit, Node, Point, Solution};
use crate::scene::Pos;

/// How near, in pixels, the pointer must be to a mark, and to a line.
const REACH: f32 = 11.0;
const LINE_REACH: f32 = 7.0;

impl Map<'_> {
    /// A node or target if one is near, else a route.
    pub fn spot_at(&self, size: Pos, pointer: Pos) -> Option<Spot> {
        nearest(self.places(size, pointer), REACH).or_else(|| self.route_at(size, pointer))
    }

    /// What a drag from here would move. In a crowd that takes better aim, which leaves room to pan the map.
    pub fn handle_at(&self, size: Pos, pointer: Pos) -> Option<Spot> {
        let reach = REACH.min(self.camera.spacing(size, self.instance.node_count()) / 3.0);
        let depot = self.places(size, pointer).take(1);
        nearest(self.places(size, pointer), reach).or_else(|| nearest(depot, REACH))
    }

    /// The edit that closes or reopens what is here, and the line that it is about.
    pub fn closure_at(&self, size: Pos, pointer: Pos) -> Option<(Edit, [Point; 2])> {
        let data = self.instance.data();
        let mut closed = Vec::new();
        for (index, ends) in data.closures.barriers.iter().enumerate() {
            closed.push((Edit::Lift(index), ends.map(|end| data.place_of(end))));
        }
        closed.extend(data.closures.roads.iter().map(|&(a, b)| (Edit::Open(a, b), self.line(a, b))));

        let on_routes = self.arcs_of_routes().map(|(_, arc)| arc).chain(roads::open_arcs(self.instance));
        let trails = self.trails.filter(|_| self.layers.has(Layer::Pheromone));
        let strongest = trails.map(|view| view.clone().strongest(2 * self.instance.node_count()).trails);
        let on_trails = strongest.iter().flatten().map(|trail| (trail.from, trail.to));
        let to_close = |arcs: Vec<(Node, Node)>| {
            let open = arcs.into_iter().filter(|&(a, b)| !data.is_closed(a, b));
            open.map(|(a, b)| (Edit::Close(a, b), self.line(a, b))).collect()
        };

        let pick = |choices: Vec<(Edit, [Point; 2])>| {
            let away = |choice: (Edit, [Point; 2])| {
                let away = self.distance_to_line(size, pointer, choice.1);
                (choice, away)
            };
            nearest(choices.into_iter().map(away), LINE_REACH)
        };
        pick(closed).or_else(|| pick(to_close(on_routes.collect()))).or_else(|| pick(to_close(on_trails.collect())))
    }

    /// The depot first, each with its distance in pixels.
    fn places(&self, size: Pos, pointer: Pos) -> impl Iterator<Item = (Spot, f32)> {
        let layout = self.instance.layout();
        let present = [DEPOT].into_iter().chain(self.instance.present_customers());
        let nodes = present.map(|node| (Spot::Node(node), layout.sites[node]));
        let targets = layout.targets.iter().enumerate().map(|(target, &place)| (Spot::Target(target), place));
        let screen_from_world = self.camera.screen_from_world(size);
        nodes.chain(targets).map(move |(spot, place)| (spot, (screen_from_world(place) - pointer).length()))
    }

    fn route_at(&self, size: Pos, pointer: Pos) -> Option<Spot> {
        let away =
            |(route, (from, to))| (Spot::Route(route), self.distance_to_line(size, pointer, self.line(from, to)));
        nearest(self.arcs_of_routes().map(away), LINE_REACH)
    }

    /// Those that are drawn, each after the index of its route.
    fn arcs_of_routes(&self) -> impl Iterator<Item = (usize, (Node, Node))> {
        let petals = self.petals.filter(|_| self.layers.has(Layer::Routes));
        let routes = petals.into_iter().flat_map(|petals| petals.solution.routes.iter().enumerate());
        let arcs = routes.flat_map(|(index, route)| Solution::arcs_of(route).map(move |arc| (index, arc)));
        arcs.filter(|&(_, (from, to))| self.is_travelled(from, to))
    }

    fn line(&self, from: Node, to: Node) -> [Point; 2] {
        let sites = &self.instance.layout().sites;
        [sites[from], sites[to]]
    }

    fn distance_to_line(&self, size: Pos, pointer: Pos, line: [Point; 2]) -> f32 {
        let [start, end] = line.map(self.camera.screen_from_world(size));
        pointer.distance_to_segment(start, end)
    }
}

fn nearest<T>(choices: impl Iterator<Item = (T, f32)>, reach: f32) -> Option<T> {
    choices.filter(|&(_, away)| away <= reach).min_by(|a, b| a.1.total_cmp(&b.1)).map(|(choice, _)| choice)
}
