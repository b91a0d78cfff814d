//! One change to an instance. `text` has its form on the command line, in files and in links.

mod text;

use super::{
    Closures, DEPOT, Feature, InstanceData, Metric, Node, Objective, Point, Rounding, Site, Target, TimeWindow,
};

/// A customer keeps its number through every edit. Targets and barriers are counted from 0 here, and from 1 in text.
#[derive(Clone, Debug, PartialEq)]
pub enum Edit {
    /// The new customer takes the next number.
    Add(Point, f64),
    Remove(Node),
    Move(Node, Point),
    Demand(Node, f64),
    Pickup(Node, f64),
    Service(Node, f64),
    Window(Node, TimeWindow),
    Optional(Node, bool),
    Name(Node, String),
    Close(Node, Node),
    Open(Node, Node),
    Barrier([Point; 2]),
    /// Takes a barrier away.
    Lift(usize),
    AddTarget(Point),
    RemoveTarget(usize),
    MoveTarget(usize, Point),
    NameTarget(usize, String),
    /// Works out afresh who covers whom, and makes it a covering instance if it is none.
    Radius(f64),
    Vehicles(Option<usize>),
    Capacity(Option<f64>),
    MaxLength(Option<f64>),
    MaxStops(Option<usize>),
    Speed(Option<f64>),
    OpenRoutes(bool),
    Objective(Objective),
    Rounding(Rounding),
    Title(String),
    /// Takes back the latest edit that is still in force.
    Undo,
}

type Refusal = String;

impl Edit {
    /// Whether it gives another value to the very thing that `earlier` set, as the frames of one drag do.
    pub fn restates(&self, earlier: &Self) -> bool {
        use Edit::*;
        match (self, earlier) {
            (Move(a, _), Move(b, _))
            | (Demand(a, _), Demand(b, _))
            | (Pickup(a, _), Pickup(b, _))
            | (Service(a, _), Service(b, _))
            | (Window(a, _), Window(b, _))
            | (Name(a, _), Name(b, _))
            | (MoveTarget(a, _), MoveTarget(b, _))
            | (NameTarget(a, _), NameTarget(b, _)) => a == b,
            (Radius(_) | Vehicles(_) | Capacity(_) | MaxLength(_) | MaxStops(_) | Speed(_) | Title(_), _) => {
                std::mem::discriminant(self) == std::mem::discriminant(earlier)
            }
            _ => false,
        }
    }

    /// `radius` is how far a stop covers, where `data` doesn't say. Numbers out of range are left to validation.
    pub(super) fn apply(&self, data: &mut InstanceData, radius: f64) -> Result<(), Refusal> {
        let radius = data.coverage.as_ref().and_then(|coverage| coverage.radius).unwrap_or(radius);
        match *self {
            Self::Add(at, demand) => add(data, at, demand, radius)?,
            Self::Remove(node) => remove(data, node)?,
            Self::Move(node, to) => {
                site(data, node)?;
                positions(data)?[node] = to;
                data.update_coverage(radius, |stop, _| stop == node);
            }
            Self::Demand(node, demand) => customer(data, node)?.delivery = demand,
            Self::Pickup(node, pickup) => customer(data, node)?.pickup = pickup,
            Self::Service(node, time) => customer(data, node)?.service = time,
            Self::Window(node, window) => site(data, node)?.window = window,
            Self::Optional(node, optional) => customer(data, node)?.optional = optional,
            Self::Name(node, ref name) => site(data, node)?.name.clone_from(name),
            Self::Close(a, b) => {
                let road = road(data, a, b)?;
                data.closures.roads.insert(road);
            }
            Self::Open(a, b) => open(data, a, b)?,
            Self::Barrier(ends) => data.closures.barriers.push(ends),
            Self::Lift(index) if index < data.closures.barriers.len() => _ = data.closures.barriers.remove(index),
            Self::Lift(index) => return Err(format!("there is no barrier {}", index + 1)),
            Self::AddTarget(at) => {
                positions(data)?;
                let new = data.targets().len();
                targets(data)?.push(Target { position: Some(at), ..Target::default() });
                data.update_coverage(radius, |_, target| target == new);
            }
            Self::RemoveTarget(index) => {
                target(data, index)?;
                targets(data)?.remove(index);
            }
            Self::MoveTarget(index, to) => {
                positions(data)?;
                target(data, index)?.position = Some(to);
                data.update_coverage(radius, |_, target| target == index);
            }
            Self::NameTarget(index, ref name) => target(data, index)?.name.clone_from(name),
            Self::Radius(radius) => {
                data.coverage.get_or_insert_default();
                data.set_cover_radius(radius);
            }
            Self::Vehicles(limit) => data.rules.vehicles = limit,
            Self::Capacity(limit) => data.rules.capacity = limit,
            Self::MaxLength(limit) => data.rules.max_length = limit,
            Self::MaxStops(limit) => data.rules.max_stops = limit,
            Self::Speed(speed) => data.rules.speed = speed,
            Self::OpenRoutes(open) => data.rules.open = open,
            Self::Objective(objective) => data.rules.objective = objective,
            Self::Rounding(rounding) => data.rules.rounding = rounding,
            Self::Title(ref title) => data.name.clone_from(title),
            Self::Undo => return Err("there is nothing to undo".to_owned()),
        }
        Ok(())
    }
}

fn site(data: &mut InstanceData, node: Node) -> Result<&mut Site, Refusal> {
    match data.sites.get_mut(node) {
        None => Err(format!("there is no customer {node}")),
        Some(site) if site.removed => Err(format!("customer {node} has been removed")),
        Some(site) => Ok(site),
    }
}

fn customer(data: &mut InstanceData, node: Node) -> Result<&mut Site, Refusal> {
    if node == DEPOT { Err("0 is the depot, and not a customer".to_owned()) } else { site(data, node) }
}

fn positions(data: &mut InstanceData) -> Result<&mut Vec<Point>, Refusal> {
    let positions = data.positions.as_mut().filter(|_| !matches!(data.metric, Metric::Explicit(_)));
    positions
        .ok_or_else(|| "this instance's distances come from a matrix, so no place can be added or moved".to_owned())
}

fn targets(data: &mut InstanceData) -> Result<&mut Vec<Target>, Refusal> {
    let coverage = data.coverage.as_mut().ok_or("only a covering instance has targets")?;
    Ok(&mut coverage.targets)
}

fn target(data: &mut InstanceData, index: usize) -> Result<&mut Target, Refusal> {
    targets(data)?.get_mut(index).ok_or_else(|| format!("there is no target {}", index + 1))
}

fn road(data: &mut InstanceData, a: Node, b: Node) -> Result<(Node, Node), Refusal> {
    site(data, a)?;
    site(data, b)?;
    if a == b { Err("a road needs two different ends".to_owned()) } else { Ok(Closures::road(a, b)) }
}

fn open(data: &mut InstanceData, a: Node, b: Node) -> Result<(), Refusal> {
    let road = road(data, a, b)?;
    match data.closures.roads.remove(&road) {
        true => Ok(()),
        false if data.is_barred(a, b) => Err(format!("a barrier closes the road between {a} and {b}; lift that")),
        false => Err(format!("the road between {a} and {b} is not closed")),
    }
}

/// The new customer has the others' median service time, and is open for as long as the depot is.
fn add(data: &mut InstanceData, at: Point, demand: f64, radius: f64) -> Result<(), Refusal> {
    let new = data.sites.len();
    positions(data)?.push(at);
    data.sites.push(Site {
        delivery: demand,
        service: data.median(|site| site.service),
        window: data.sites[DEPOT].window,
        optional: data.has(Feature::Coverage),
        ..Site::default()
    });
    data.update_coverage(radius, |stop, _| stop == new);
    Ok(())
}

fn remove(data: &mut InstanceData, node: Node) -> Result<(), Refusal> {
    *customer(data, node)? = Site::removed();
    data.closures.roads.retain(|&(a, b)| a != node && b != node);
    for target in data.coverage.iter_mut().flat_map(|coverage| &mut coverage.targets) {
        target.covered_by.retain(|&stop| stop != node);
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use crate::model::fixtures::two_petals;
    use crate::model::{Edit, Instance};

    fn edited(edits: &str) -> Result<Instance, String> {
        let edits: Vec<Edit> = edits.split(' ').map(|text| text.parse().unwrap()).collect();
        Instance::new(two_petals()).unwrap().edited(&edits).map_err(|error| error.to_string())
    }

    #[test]
    fn a_customer_keeps_its_number_and_a_new_one_takes_the_next() {
        let instance = edited("remove=4 remove=1 add=0,10,2 move=3,0,-7").unwrap();
        assert_eq!(instance.present_customers().collect::<Vec<_>>(), [2, 3, 5]);
        assert_eq!((instance.distance(3, 5), instance.site(5).delivery), (17.0, 2.0));
    }

    #[test]
    fn coverage_follows_the_places() {
        let covers = |edits| edited(edits).unwrap().data().targets()[0].covered_by.clone();
        assert_eq!(covers("radius=10 add-target=35,0"), [1]);
        assert_eq!(covers("radius=10 add-target=35,0 move=1,20,0 add=40,0,1"), [5]);
        assert_eq!(covers("radius=10 add-target=35,0 remove=1 radius=45"), [0, 2]);
    }

    #[test]
    fn an_edit_that_makes_no_sense_names_the_cause() {
        for (edits, cause) in [
            ("remove=9", "no customer 9"),
            ("remove=0", "the depot"),
            ("remove=2 demand=2,1", "customer 2 has been removed"),
            ("remove=1 remove=2 remove=3 remove=4", "at least one customer"),
            ("demand=2,-1", "demand of customer 2 is -1"),
            ("open=1,2", "not closed"),
            ("barrier=15,-5,15,5 open=0,1", "a barrier"),
            ("lift=1", "no barrier 1"),
        ] {
            assert!(edited(edits).unwrap_err().contains(cause), "{edits}");
        }
    }
}
