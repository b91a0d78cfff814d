//! An instance as plain data: what readers produce and edits change.

#![warn(missing_docs)]

use std::sync::Arc;

use strum::VariantArray;

use super::{Closures, DEPOT, Details, Metric, Node, Notation, Point, Rules, USUAL_SPEED, figure};

/// When service may start. At the depot: when vehicles leave, and when they must be back.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TimeWindow {
    /// A vehicle that comes earlier waits.
    pub open: f64,
    /// A vehicle must not come later.
    pub close: f64,
}

impl TimeWindow {
    /// No restriction.
    pub const ALWAYS: Self = Self { open: 0.0, close: f64::INFINITY };
}

impl Default for TimeWindow {
    fn default() -> Self {
        Self::ALWAYS
    }
}

/// The depot or one customer.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Site {
    /// Empty when the file gives none.
    pub name: String,
    /// The demand: carried from the depot to here.
    pub delivery: f64,
    /// Carried from here to the depot.
    pub pickup: f64,
    /// How long a vehicle stays.
    pub service: f64,
    /// When its service may start.
    pub window: TimeWindow,
    /// A covering stop that a solution may leave out.
    pub optional: bool,
    /// A customer that is gone, but keeps its number from the others.
    #[doc(hidden)]
    pub removed: bool,
}

impl Site {
    /// It needs nothing, and no solution needs it.
    #[doc(hidden)]
    pub fn removed() -> Self {
        Self { optional: true, removed: true, ..Self::default() }
    }
}

/// A place that is never visited but must be near a visited stop.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Target {
    /// What people call it.
    pub name: String,
    /// For drawing, in the same units as the sites' positions.
    pub position: Option<Point>,
    /// The nodes whose visit covers it, rising. The depot counts as visited.
    pub covered_by: Vec<Node>,
}

/// The covering part of an instance.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Coverage {
    /// Each must be covered by a visited stop.
    pub targets: Vec<Target>,
    /// The radius that produced `covered_by`, where one is known. The lists decide.
    pub radius: Option<f64>,
}

/// Everything that defines an instance. [`Instance::new`](super::Instance::new) validates it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct InstanceData {
    /// What people call it.
    pub name: String,
    /// Free text.
    pub comment: String,
    /// The depot first, then the customers.
    pub sites: Vec<Site>,
    /// One per site. Optional, and for drawing only, under [`Metric::Explicit`].
    pub positions: Option<Vec<Point>>,
    /// Where the distances come from.
    pub metric: Metric,
    /// What is minimised, and within which limits.
    pub rules: Rules,
    /// Present where targets must be covered.
    pub coverage: Option<Coverage>,
    #[doc(hidden)]
    pub closures: Closures,
    #[doc(hidden)]
    pub notation: Notation,
    #[doc(hidden)]
    pub details: Arc<Details>,
}

/// An optional part of the model.
#[derive(Clone, Copy, Debug, PartialEq, Eq, VariantArray)]
pub enum Feature {
    /// A vehicle carries only so much.
    Capacity,
    /// Some goods go back to the depot.
    Pickups,
    /// Some places must be reached in time.
    TimeWindows,
    /// Some visits take time.
    ServiceTimes,
    /// A route may be only so long.
    LengthLimit,
    /// A route may have only so many stops.
    StopLimit,
    /// There are only so many vehicles.
    FleetLimit,
    /// Fewer vehicles rank before a shorter distance.
    FleetObjective,
    /// Vehicles don't return.
    OpenRoutes,
    /// Some stops are optional, and targets must be near visited ones.
    Coverage,
    /// Some roads may not be taken.
    ClosedRoads,
}

impl Feature {
    /// What most built-in methods support. A new feature comes here only once all of those honour it.
    pub(crate) const USUAL: &[Self] = &[
        Self::Capacity,
        Self::Pickups,
        Self::TimeWindows,
        Self::ServiceTimes,
        Self::LengthLimit,
        Self::StopLimit,
        Self::FleetLimit,
        Self::FleetObjective,
        Self::OpenRoutes,
        Self::Coverage,
        Self::ClosedRoads,
    ];

    #[doc(hidden)]
    pub fn name(self) -> &'static str {
        match self {
            Self::Capacity => "capacity",
            Self::Pickups => "pickups",
            Self::TimeWindows => "time windows",
            Self::ServiceTimes => "service times",
            Self::LengthLimit => "length limit",
            Self::StopLimit => "stop limit",
            Self::FleetLimit => "fleet limit",
            Self::FleetObjective => "fleet objective",
            Self::OpenRoutes => "open routes",
            Self::Coverage => "coverage",
            Self::ClosedRoads => "closed roads",
        }
    }
}

impl InstanceData {
    /// The rounded distance from one node to another, whether or not routes are open.
    #[inline]
    #[doc(hidden)]
    pub fn distance(&self, from: Node, to: Node) -> f64 {
        if from == to {
            return 0.0;
        }
        let positions = self.positions.as_deref().unwrap_or_default();
        self.rules.rounding.apply(self.metric.between(positions, self.sites.len(), from, to))
    }

    #[doc(hidden)]
    pub fn has(&self, feature: Feature) -> bool {
        let mut customers = self.sites.iter().skip(1);
        match feature {
            Feature::Capacity => self.rules.capacity.is_some(),
            Feature::Pickups => customers.any(|site| site.pickup > 0.0),
            Feature::TimeWindows => self.sites.iter().any(|site| site.window != TimeWindow::ALWAYS),
            Feature::ServiceTimes => customers.any(|site| site.service > 0.0),
            Feature::LengthLimit => self.rules.max_length.is_some(),
            Feature::StopLimit => self.rules.max_stops.is_some(),
            Feature::FleetLimit => self.rules.vehicles.is_some(),
            Feature::FleetObjective => self.rules.objective == super::Objective::Fleet,
            Feature::OpenRoutes => self.rules.open,
            Feature::Coverage => self.coverage.is_some() || customers.any(|site| site.optional && !site.removed),
            Feature::ClosedRoads => !self.closures.is_empty(),
        }
    }

    /// The covering targets; none on other instances.
    #[doc(hidden)]
    pub fn targets(&self) -> &[Target] {
        self.coverage.as_ref().map_or(&[], |coverage| &coverage.targets)
    }

    /// Works out afresh who covers whom within `radius`, for the pairs of a node and a target's
    /// index that `touched` accepts. Does nothing without positions.
    #[doc(hidden)]
    pub fn update_coverage(&mut self, radius: f64, touched: impl Fn(Node, usize) -> bool) {
        let (Some(coverage), Some(positions)) = (&mut self.coverage, &self.positions) else { return };
        for (index, target) in coverage.targets.iter_mut().enumerate() {
            let Some(place) = target.position else { continue };
            let near =
                |node: Node| self.rules.rounding.apply(self.metric.between_points(positions[node], place)) <= radius;
            target.covered_by.retain(|&node| !touched(node, index));
            target.covered_by.extend(
                (0..positions.len()).filter(|&node| touched(node, index) && !self.sites[node].removed && near(node)),
            );
            target.covered_by.sort_unstable();
        }
    }

    /// Makes `radius` decide all coverage.
    #[doc(hidden)]
    pub fn set_cover_radius(&mut self, radius: f64) {
        if let Some(coverage) = &mut self.coverage {
            coverage.radius = Some(radius);
        }
        self.update_coverage(radius, |_, _| true);
    }

    /// The depot, and the customers that have not been removed.
    #[doc(hidden)]
    pub fn present_nodes(&self) -> Vec<Node> {
        (0..self.sites.len()).filter(|&node| !self.sites[node].removed).collect()
    }

    /// The upper median over the customers, which is someone's own value and so needs no rounding.
    #[doc(hidden)]
    pub fn median(&self, quantity: fn(&Site) -> f64) -> f64 {
        let mut values: Vec<f64> = self.sites.iter().skip(1).filter(|site| !site.removed).map(quantity).collect();
        values.sort_by(f64::total_cmp);
        values.get(values.len() / 2).copied().unwrap_or_default()
    }

    /// Whether the two differ in nothing but names.
    #[doc(hidden)]
    pub fn is_same_problem(&self, other: &Self) -> bool {
        let nameless = |data: &Self| {
            let mut data = Self { name: String::new(), comment: String::new(), ..data.clone() };
            data.notation = Notation::default();
            data.details = Arc::default();
            for site in &mut data.sites {
                site.name.clear();
            }
            for target in data.coverage.iter_mut().flat_map(|coverage| &mut coverage.targets) {
                target.name.clear();
            }
            data
        };
        nameless(self) == nameless(other)
    }

    /// How messages name a node: "the depot", "customer 3" or "customer 3 (Bakery)".
    #[doc(hidden)]
    pub fn describe(&self, node: Node) -> String {
        match self.sites.get(node).map(|site| site.name.as_str()) {
            _ if node == DEPOT => "the depot".to_owned(),
            None | Some("") => format!("customer {node}"),
            Some(name) => format!("customer {node} ({name})"),
        }
    }

    /// The same instance with only the `kept` nodes, renumbered in that order. The first
    /// becomes the depot.
    #[doc(hidden)]
    pub fn restricted_to(&self, kept: &[Node]) -> Self {
        let mut new_number = vec![None; self.sites.len()];
        for (new, &old) in kept.iter().enumerate() {
            new_number[old] = Some(new);
        }
        let mut coverage = self.coverage.clone();
        for target in coverage.iter_mut().flat_map(|coverage| &mut coverage.targets) {
            target.covered_by = target.covered_by.iter().filter_map(|&old| new_number[old]).collect();
            target.covered_by.sort_unstable();
        }
        let renumbered = |&(a, b): &(Node, Node)| Some(Closures::road(new_number[a]?, new_number[b]?));
        let roads = self.closures.roads.iter().filter_map(renumbered).collect();
        Self {
            closures: Closures { roads, barriers: self.closures.barriers.clone() },
            name: self.name.clone(),
            comment: self.comment.clone(),
            sites: kept.iter().map(|&node| self.sites[node].clone()).collect(),
            positions: self.positions.as_ref().map(|all| kept.iter().map(|&node| all[node]).collect()),
            metric: self.metric.restricted_to(self.sites.len(), kept),
            rules: self.rules,
            coverage,
            notation: self.notation,
            details: Arc::new(self.details.restricted_to(kept)),
        }
    }

    /// The same problem with its times stretched, so that travel time equals distance.
    #[doc(hidden)]
    pub fn without_speed(mut self) -> Self {
        let stretch = self.rules.distance_per_minute();
        for site in &mut self.sites {
            site.service *= stretch;
            site.window.open *= stretch;
            site.window.close *= stretch;
        }
        self.rules.max_length = self.rules.max_length.map(|limit| limit * stretch);
        self.notation.times_of_day &= self.rules.speed.is_none();
        self.rules.speed = None;
        self
    }

    /// Where times are real ones, what to suspect first if no vehicle can keep them.
    #[doc(hidden)]
    pub fn doubt_about_speed(&self) -> Option<String> {
        let in_kilometres = self.metric == Metric::GreatCircle;
        let is_real = self.notation.times_of_day || in_kilometres || self.rules.speed.is_some();
        let speed = figure(self.rules.speed.unwrap_or(USUAL_SPEED));
        let unit = if in_kilometres { "km" } else { "units of distance" };
        is_real.then(|| {
            format!(
                "The likely cause is the speed or the units: vehicles cover {speed} {unit} an hour, and times are \
                 minutes; --speed V sets another speed"
            )
        })
    }
}
