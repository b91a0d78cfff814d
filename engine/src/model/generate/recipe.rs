//! What to generate.

use std::fmt::Display;

use strum::{EnumMessage, EnumString, IntoStaticStr, VariantArray};

use crate::model::{InstanceError, MAX_MAGNITUDE, MAX_NODES};

/// Most stops, and most targets, in a covering instance: every pair of them is measured.
pub const MAX_COVERING: usize = 3_000;

/// Which problem an instance poses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, VariantArray, IntoStaticStr, EnumString, EnumMessage)]
#[strum(serialize_all = "lowercase")]
pub enum Kind {
    /// Demands and a vehicle capacity
    Capacitated,
    /// Time windows as well
    Windows,
    /// A pickup as well as a delivery at each customer
    Pickups,
    /// Optional stops, and targets that must lie near a visited one
    Covering,
}

impl Kind {
    pub fn name(self) -> &'static str {
        self.into()
    }
}

/// How the customers are spread.
#[derive(Clone, Copy, Debug, PartialEq, Eq, VariantArray, IntoStaticStr, EnumString, EnumMessage)]
#[strum(serialize_all = "lowercase")]
pub enum Pattern {
    /// Evenly over a square
    Uniform,
    /// In towns
    Clustered,
    /// Round the edges of petals, each a full load
    Flower,
}

impl Pattern {
    pub fn name(self) -> &'static str {
        self.into()
    }
}

/// Where the depot stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, VariantArray, IntoStaticStr, EnumString, EnumMessage)]
#[strum(serialize_all = "lowercase")]
pub enum Depot {
    #[strum(to_string = "centre", serialize = "center", serialize = "central")]
    Centre,
    Corner,
}

impl Depot {
    pub fn name(self) -> &'static str {
        self.into()
    }
}

/// Everything that determines a generated instance. A field that its kind doesn't use is ignored.
#[derive(Clone, Debug, PartialEq)]
pub struct Recipe {
    /// The problem that it poses.
    pub kind: Kind,
    /// For covering, these are the stops besides the depot.
    pub customers: usize,
    /// The same seed gives the same instance.
    pub seed: u64,
    /// If it is empty, the name comes from the kind, size and seed.
    pub name: String,
    /// How the customers are spread.
    pub pattern: Pattern,
    /// Where the depot stands.
    pub depot: Depot,
    /// About how many customers fill a vehicle.
    pub stops_per_route: usize,
    /// How long each time window stays open. A service takes 10.
    pub window_width: f64,
    /// How many targets a covering instance has.
    pub targets: usize,
    /// How many of its stops must be visited.
    pub required: usize,
    /// The most stops on one of its routes.
    pub max_stops: Option<usize>,
    /// Its longest route.
    pub max_length: Option<f64>,
    /// Whether its stops and targets are named, as relief sites and villages after a flood.
    pub story: bool,
}

/// Why a recipe gives no instance.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum RecipeError {
    #[error("{what} must be from {min} to {max}, not {found}")]
    OutOfRange { what: &'static str, min: String, max: String, found: String },
    #[error(transparent)]
    Instance(#[from] InstanceError),
}

impl Default for Recipe {
    fn default() -> Self {
        Self::DEFAULT
    }
}

impl Recipe {
    #[doc(hidden)]
    pub const DEFAULT: Self = Self {
        kind: Kind::Capacitated,
        customers: 50,
        seed: 1,
        name: String::new(),
        pattern: Pattern::Uniform,
        depot: Depot::Centre,
        stops_per_route: 8,
        window_width: 60.0,
        targets: 50,
        required: 0,
        max_stops: Some(4),
        max_length: Some(200.0),
        story: false,
    };

    /// The command that makes the same instance, short of `--name` and `--out`.
    pub fn command(&self) -> String {
        let start = format!("petals generate {} --customers {} --seed {}", self.kind.name(), self.customers, self.seed);
        self.changed_options(true).fold(start, |command, option| command + " " + &option)
    }

    /// The first option that is changed from its default to no effect.
    pub fn ignored_option(&self) -> Option<String> {
        self.changed_options(false).next()
    }

    fn changed_options(&self, used: bool) -> impl Iterator<Item = String> {
        let options = self.options().into_iter().zip(Self::DEFAULT.options());
        options.filter(move |(own, default)| own.1 == used && own.0 != default.0).map(|(own, _)| own.0)
    }

    /// Each option as it is typed, and whether this kind uses it.
    fn options(&self) -> [(String, bool); 9] {
        fn limit(limit: Option<impl Display>) -> String {
            limit.map_or("unlimited".to_owned(), |limit| limit.to_string())
        }
        let covering = self.kind == Kind::Covering;
        [
            (format!("--pattern {}", self.pattern.name()), !covering),
            (format!("--depot {}", self.depot.name()), !covering),
            (format!("--stops-per-route {}", self.stops_per_route), !covering),
            (format!("--window-width {}", self.window_width), self.kind == Kind::Windows),
            (format!("--targets {}", self.targets), covering),
            (format!("--required {}", self.required), covering),
            (format!("--max-stops {}", limit(self.max_stops)), covering),
            (format!("--max-length {}", limit(self.max_length)), covering),
            (if self.story { "--story" } else { "" }.to_owned(), covering),
        ]
    }

    pub(super) fn validate(&self) -> Result<(), RecipeError> {
        if self.kind == Kind::Covering {
            within("the number of stops", self.customers, 1, MAX_COVERING)?;
            within("the number of targets", self.targets, 1, MAX_COVERING)?;
            // Targets need an optional stop to cover them.
            within("the number of required stops", self.required, 0, self.customers - 1)?;
            return self.max_length.map_or(Ok(()), |limit| within("the length limit", limit, 10.0, MAX_MAGNITUDE));
        }
        within("the number of customers", self.customers, 1, MAX_NODES - 1)?;
        within("the stops per route", self.stops_per_route, 1, MAX_NODES)?;
        if self.kind == Kind::Windows {
            within("the window width", self.window_width, 0.0, MAX_MAGNITUDE)?;
        }
        Ok(())
    }
}

fn within<T: PartialOrd + Display>(what: &'static str, found: T, min: T, max: T) -> Result<(), RecipeError> {
    if min <= found && found <= max {
        return Ok(());
    }
    Err(RecipeError::OutOfRange { what, min: min.to_string(), max: max.to_string(), found: found.to_string() })
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::model::{Random, Solution, check};

    fn any_recipe(seed: u64) -> Recipe {
        let mut random = Random::seed_from_u64(seed);
        let customers = random.random_range(1..40);
        Recipe {
            kind: Kind::VARIANTS[random.random_range(0..4)],
            pattern: Pattern::VARIANTS[random.random_range(0..3)],
            depot: Depot::VARIANTS[random.random_range(0..2)],
            stops_per_route: [1, 2, 8, 100][random.random_range(0..4)],
            window_width: [0.0, 0.5, 60.0, 1e6][random.random_range(0..4)],
            targets: random.random_range(1..40),
            required: random.random_range(0..customers),
            max_stops: [None, Some(1), Some(4)][random.random_range(0..3)],
            max_length: [None, Some(10.0), Some(200.0)][random.random_range(0..3)],
            story: random.random(),
            name: String::new(),
            customers,
            seed,
        }
    }

    #[test]
    fn a_vehicle_for_each_stop_solves_every_generated_instance() {
        for recipe in (0..600).map(any_recipe) {
            let instance = recipe.generate().unwrap();
            let alone = Solution::new(instance.customers().map(|node| vec![node]).collect());
            assert_eq!(instance.customer_count(), recipe.customers);
            assert_eq!(check(&instance, &alone).violations, [], "{recipe:?}");
        }
    }

    #[test]
    fn sizes_out_of_range_are_refused() {
        let refusal = |recipe: Recipe| recipe.generate().unwrap_err().to_string();
        let covering = Recipe { kind: Kind::Covering, ..Recipe::default() };
        assert!(refusal(Recipe { customers: 0, ..Recipe::default() }).contains("customers must be from 1"));
        assert!(refusal(Recipe { required: 50, ..covering.clone() }).contains("from 0 to 49, not 50"));
        assert!(refusal(Recipe { max_length: Some(f64::NAN), ..covering }).contains("length limit"));
    }
}
