use super::*;
use crate::model::fixtures::{assorted, two_petals};
use crate::model::{InstanceData, TimeWindow};
use crate::scene::{Drawing, Shape};
use crate::solvers::COLONY;

const SIZE: Pos = Pos::new(900.0, 474.0);

fn drawn(change: impl FnOnce(&mut InstanceData), routes: &[&[Node]], overlay: impl FnOnce(&mut Map)) -> Drawing {
    let mut data = two_petals();
    change(&mut data);
    let instance = Instance::draft(data).unwrap();
    let petals = Petals::new(&instance, &Solution::new(routes.iter().map(|route| route.to_vec()).collect()));
    let mut map = Map { petals: Some(&petals), ..Map::new(&instance, Style::LIGHT) };
    overlay(&mut map);
    map.draw(SIZE)
}

fn cone(theta: f64) -> Cone {
    Cone::new(&COLONY.defaults().with("theta", theta))
}

fn fills_and_legs(drawing: &Drawing) -> (usize, usize) {
    let count = |wanted: fn(&Shape) -> bool| drawing.layers[7].iter().filter(|shape| wanted(shape)).count();
    (count(|shape| matches!(shape, Shape::Area(..))), count(|shape| matches!(shape, Shape::Segment(..))))
}

#[test]
fn open_routes_have_no_fill_and_no_way_home() {
    assert_eq!(fills_and_legs(&drawn(|_| (), &[&[1, 2], &[3, 4]], |_| ())), (2, 6));
    assert_eq!(fills_and_legs(&drawn(|data| data.rules.open = true, &[&[1, 2], &[3, 4]], |_| ())), (0, 4));
}

#[test]
fn the_legend_names_what_is_drawn_and_nothing_else() {
    let names = |drawing: Drawing| drawing.texts().map(str::to_owned).collect::<Vec<_>>();
    assert_eq!(names(drawn(|_| (), &[&[1, 2], &[3, 4]], |_| ())), ["depot", "customer (size: demand)", "route"]);
    let faulty = names(drawn(|_| (), &[&[1, 2, 3]], |map| map.cone = Some((2, cone(60.0)))));
    assert_eq!(faulty[3..], ["inner neighbour", "route over a limit", "not served"]);
}

#[test]
fn a_turn_is_marked_at_its_stop() {
    // Customer 1, at (30, 0), is nearer the depot than 2 before it and 4 after it.
    let with_turns = |map: &mut Map| map.layers = map.layers.with(Layer::Turns, true);
    let marks = |route: &[Node]| drawn(|data| data.rules.capacity = None, &[route], with_turns).layers[8].clone();
    let turn = marks(&[2, 1, 4, 3]).pop();
    assert!(matches!(turn, Some(Shape::Circle { centre: Pos { x: 600.0, y: 230.0 }, .. })), "{turn:?}");
    assert_eq!(marks(&[1, 2]), []);
}

#[test]
fn only_tipped_arcs_that_are_on_the_routes_get_a_band() {
    let drawing = drawn(
        |_| (),
        &[&[1, 2], &[3, 4]],
        |map| {
            map.layers = map.layers.with(Layer::Tipped, true);
            map.tipped = Some(&[(1, 2), (1, 4)]);
        },
    );
    let [Shape::Segment(ends, _)] = drawing.layers[5][..] else { panic!("{:?}", drawing.layers[5]) };
    assert_eq!(ends, [Pos::new(600.0, 230.0), Pos::new(600.0, 30.0)]);
}

#[test]
fn the_time_cursor_puts_each_vehicle_where_it_is() {
    // At time 40, vehicle 1 waits at (30, 0); vehicle 2 is 10 along its leg from (−30, 0) to (−30, −40).
    let late_opening = |data: &mut InstanceData| data.sites[1].window = TimeWindow { open: 50.0, close: 60.0 };
    let drawing = drawn(late_opening, &[&[1, 2], &[3, 4]], |map| map.time = Some(40.0));
    let place = |label: &str| {
        drawing.shapes().find_map(|shape| match shape {
            Shape::Text { at, text, .. } if text == label => Some(*at),
            _ => None,
        })
    };
    assert_eq!((place("1"), place("2")), (Some(Pos::new(600.0, 230.0)), Some(Pos::new(300.0, 280.0))));
    assert!(place("vehicle waiting").is_some() && place("waiting").is_some());
}

#[test]
fn pointing_finds_a_customer_before_its_route() {
    let instance = Instance::new(two_petals()).unwrap();
    let petals = Petals::new(&instance, &Solution::new(vec![vec![1, 2], vec![3, 4]]));
    let map = Map { petals: Some(&petals), ..Map::new(&instance, Style::LIGHT) };
    let spots = [(598.0, 234.0), (302.0, 300.0), (50.0, 50.0)].map(|(x, y)| map.spot_at(SIZE, Pos::new(x, y)));
    assert_eq!(spots, [Some(Spot::Node(1)), Some(Spot::Route(1)), None]);
}

#[test]
fn degenerate_instances_draw_without_nan() {
    for seed in 0..200 {
        let instance = assorted(seed, 1 + seed as usize % 9);
        let solution = Solution::new(vec![instance.customers().collect()]);
        let petals = Petals::new(&instance, &solution);
        let ants = [solution];
        let map = Map {
            petals: Some(&petals),
            ants: Some((&ants, 0.5)),
            cone: Some((1, cone(180.0))),
            time: Some(0.0),
            ..Map::new(&instance, Style::DARK)
        };
        let text = format!("{:?}", map.draw(SIZE));
        assert!(!text.contains("NaN") && !text.contains("inf"), "seed {seed}");
    }
}

#[test]
fn each_own_arc_of_a_focused_ant_gets_a_band() {
    let drawing = drawn(|_| {}, &[&[1, 2], &[3, 4]], |map| map.own_arcs = &[(1, 3), (3, 2)]);
    assert!(matches!(drawing.layers[6][..], [Shape::Segment(..), Shape::Segment(..)]), "{:?}", drawing.layers[6]);
}
