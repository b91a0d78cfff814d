//! Classes 1S, 1C and 2S of Pereira (2010, section 4.3), rebuilt from its recipe. We have the files
//! of class 2C only.

use std::fmt;
use std::str::FromStr;

use rand::{RngExt, SeedableRng};
use strum::VariantArray;

use super::places;
use crate::model::{Instance, InstanceData, InstanceError, Node, Point, Random, Rounding, Rules, Site};

const SIZES: [usize; 2] = [20, 40];
/// The percentage of delivery customers in a name, and the n for which one customer in n picks up.
const MIXES: [(u32, usize); 3] = [(50, 2), (66, 3), (80, 5)];
const WIDTH: f64 = 2400.0;
const HEIGHT: f64 = 3600.0;
const DEPOT_PLACE: Point = Point::new(1200.0, 1600.0);
const MEAN_DEMAND: f64 = 50.0;
const DEMAND_DEVIATION: f64 = 20.0;

/// A class that can be rebuilt.
#[derive(Clone, Copy, Debug, PartialEq, Eq, VariantArray)]
pub enum Class {
    /// Random places, and each customer has a delivery or a pickup.
    OneS,
    /// The places of 1S, and each customer has both.
    OneC,
    /// The real places of 2C, and each customer has a delivery or a pickup.
    TwoS,
}

impl Class {
    pub fn name(self) -> &'static str {
        match self {
            Self::OneS => "1S",
            Self::OneC => "1C",
            Self::TwoS => "2S",
        }
    }

    fn capacities(self) -> [f64; 3] {
        match self {
            Self::OneS | Self::OneC => [100.0, 150.0, 200.0],
            Self::TwoS => [150.0, 200.0, 300.0],
        }
    }
}

/// One of the thesis's instances. It is written and parsed as the thesis names it: `1S_20_50_1`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ThesisCase {
    class: Class,
    customers: usize,
    /// An index into [`MIXES`].
    mix: usize,
    /// An index into the class's capacities.
    vehicle: usize,
}

/// Why an instance can't be rebuilt.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum RebuildError {
    #[error(
        "`{0}` can't be rebuilt; a name such as 1S_20_50_1 has the class (1S, 1C or 2S), the customers (20 or 40), \
         the percentage with a delivery (50, 66 or 80) and the vehicle (1, 2 or 3)"
    )]
    Unknown(String),
    #[error(
        "{0} takes its distances and demands from an instance of class 2C with at least {n} customers",
        n = .0.customers
    )]
    NeedsSource(ThesisCase),
    #[error("{0} has random places, so it takes nothing from another instance")]
    TakesNoSource(ThesisCase),
    #[error(transparent)]
    Instance(#[from] InstanceError),
}

impl ThesisCase {
    /// All 54, in the order of the thesis's tables.
    pub fn all() -> Vec<Self> {
        let mut cases = Vec::new();
        for &class in Class::VARIANTS {
            for customers in SIZES {
                for mix in 0..MIXES.len() {
                    cases.extend((0..class.capacities().len()).map(|vehicle| Self { class, customers, mix, vehicle }));
                }
            }
        }
        cases
    }

    /// The instance of class 2C that [`rebuild`](Self::rebuild) needs, if it needs one.
    pub fn source(self) -> Option<String> {
        (self.class == Class::TwoS).then(|| self.name_in("2C"))
    }

    /// The instance, with an unlimited fleet. Class 2S needs a `source` and has no use for the seed.
    pub fn rebuild(self, seed: u64, source: Option<&Instance>) -> Result<Instance, RebuildError> {
        let mut data = match (self.class, source) {
            (Class::OneS | Class::OneC, None) => self.random_customers(seed),
            (Class::OneS | Class::OneC, Some(_)) => return Err(RebuildError::TakesNoSource(self)),
            (Class::TwoS, Some(source)) if source.customer_count() >= self.customers => self.customers_of(source),
            (Class::TwoS, _) => return Err(RebuildError::NeedsSource(self)),
        };
        data.rules.capacity = Some(self.capacity());
        match self.class {
            Class::OneS | Class::TwoS => self.turn_some_into_pickups(&mut data.sites),
            Class::OneC => self.add_pickups(&mut data.sites, seed),
        }
        let origin = self.source().map_or(format!("--seed {seed}"), |source| format!("--from {source}.vrpspd"));
        data.name = format!("{self}-rebuilt");
        data.comment = format!("petals generate pickups --rebuild {self} {origin}");
        Ok(Instance::new(data)?)
    }

    fn capacity(self) -> f64 {
        self.class.capacities()[self.vehicle]
    }

    /// As in class 2C, the instances share their places and demands, and the smaller have the first 20.
    fn random_customers(self, seed: u64) -> InstanceData {
        let random = &mut Random::seed_from_u64(seed);
        let smallest_capacity = self.class.capacities()[0];
        let mut positions = vec![DEPOT_PLACE];
        let mut sites = vec![Site::default()];
        for _ in 0..self.customers {
            let x = random.random_range(0.0..=WIDTH).round();
            let y = random.random_range(0.0..=HEIGHT).round();
            positions.push(Point::new(x, y));
            // Each coordinate of a normally distributed point is normally distributed.
            let demand = places::near(Point::new(MEAN_DEMAND, 0.0), DEMAND_DEVIATION, random).x;
            sites.push(Site { delivery: demand.round().clamp(1.0, smallest_capacity), ..Site::default() });
        }
        let rules = Rules { rounding: Rounding::Ceil, ..Rules::default() };
        InstanceData { sites, positions: Some(positions), rules, ..InstanceData::default() }
    }

    /// Class 2C was made from 2S by adding pickups, so its deliveries are the demands of 2S.
    fn customers_of(self, source: &Instance) -> InstanceData {
        let kept: Vec<Node> = (0..=self.customers).collect();
        let InstanceData { sites, positions, metric, rules, .. } = source.data().restricted_to(&kept);
        let sites = sites.iter().map(|site| Site { delivery: site.delivery, ..Site::default() }).collect();
        let rules = Rules { rounding: rules.rounding, ..Rules::default() };
        InstanceData { sites, positions, metric, rules, ..InstanceData::default() }
    }

    /// The thesis gives the share of pickup customers, and doesn't say who they are. With the last
    /// ones, class 2S has the optima and root bounds of its table 5.7.
    fn turn_some_into_pickups(self, sites: &mut [Site]) {
        let (_, n) = MIXES[self.mix];
        for site in sites.iter_mut().rev().take(self.customers.div_ceil(n)) {
            site.pickup = site.delivery;
            site.delivery = 0.0;
        }
    }

    /// p = (0.5 + r) · d, with r uniform in [0, 1]. As in class 2C, each instance has its own draws.
    fn add_pickups(self, sites: &mut [Site], seed: u64) {
        let number = 100 * self.customers + 10 * self.mix + self.vehicle;
        let random = &mut Random::seed_from_u64(seed ^ ((number as u64) << 32));
        for site in &mut sites[1..] {
            let r: f64 = random.random();
            site.pickup = ((0.5 + r) * site.delivery).round().min(self.capacity());
        }
    }

    fn name_in(self, class: &str) -> String {
        let (percentage, _) = MIXES[self.mix];
        format!("{class}_{}_{percentage}_{}", self.customers, self.vehicle + 1)
    }
}

impl fmt::Display for ThesisCase {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.name_in(self.class.name()))
    }
}

impl FromStr for ThesisCase {
    type Err = RebuildError;

    fn from_str(name: &str) -> Result<Self, RebuildError> {
        let found = Self::all().into_iter().find(|case| case.to_string().eq_ignore_ascii_case(name.trim()));
        found.ok_or_else(|| RebuildError::Unknown(name.to_owned()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn rebuilt(name: &str, seed: u64, source: Option<&Instance>) -> Result<Instance, RebuildError> {
        name.parse::<ThesisCase>()?.rebuild(seed, source)
    }

    #[test]
    fn each_class_has_18_instances_with_the_loads_that_their_names_say() {
        let source = rebuilt("1C_40_50_1", 1, None).unwrap();
        assert_eq!(ThesisCase::all().len(), 3 * 18);
        for case in ThesisCase::all() {
            let instance = rebuilt(&case.to_string(), 1, case.source().map(|_| &source)).unwrap();
            assert_eq!((instance.customer_count(), instance.rules().capacity), (case.customers, Some(case.capacity())));
            let mut deliveries = 0;
            for customer in instance.customers() {
                let Site { delivery, pickup, .. } = instance.site(customer);
                let demand = source.site(customer).delivery;
                deliveries += usize::from(*delivery > 0.0);
                match case.class {
                    Class::OneC => assert!(*delivery == demand && (pickup - demand).abs() <= 0.5 * demand + 0.5),
                    _ => assert_eq!((delivery.min(*pickup), delivery.max(*pickup)), (0.0, demand), "{case}"),
                }
            }
            let percentage = if case.class == Class::OneC { 100 } else { MIXES[case.mix].0 as usize };
            assert!((100 * deliveries).abs_diff(percentage * case.customers) <= 100, "{case}");
        }
    }

    #[test]
    fn demands_have_a_mean_of_50_and_a_deviation_of_20() {
        let mut demands = Vec::new();
        for seed in 0..100 {
            let instance = rebuilt("1C_40_50_3", seed, None).unwrap();
            demands.extend(instance.customers().map(|customer| instance.site(customer).delivery));
        }
        let mean = demands.iter().sum::<f64>() / 4000.0;
        let variance = demands.iter().map(|demand| (demand - mean).powi(2)).sum::<f64>() / 4000.0;
        assert!((mean - 50.0).abs() < 1.0 && (variance.sqrt() - 20.0).abs() < 1.0, "{mean} {variance}");
    }

    #[test]
    fn a_wrong_name_or_source_is_refused() {
        let small = rebuilt("1C_20_50_1", 1, None).unwrap();
        let refusal = |name, source| rebuilt(name, 1, source).unwrap_err().to_string();
        assert!(refusal("2C_20_50_1", None).contains("1S, 1C or 2S"));
        assert!(refusal("2S_20_50_1", None).contains("class 2C"));
        assert!(refusal("2S_40_50_1", Some(&small)).contains("at least 40 customers"));
        assert!(refusal("1S_20_50_1", Some(&small)).contains("random places"));
    }
}
