//! Random instances. Every one has a solution, since the fleet is unlimited and each stop can be
//! served by a vehicle of its own.
//!
//! Read `recipe`, and then [`Recipe::generate`], below. It calls `deliveries` or `covering`, which draw their
//! `places`; `story` names them. `thesis` rebuilds a thesis's instances.

mod covering;
mod deliveries;
mod places;
mod recipe;
mod story;
mod thesis;

use rand::SeedableRng;
pub(crate) use recipe::RecipeError;
pub use recipe::{Depot, Kind, MAX_COVERING, Pattern, Recipe};
pub use thesis::{Class, ThesisCase};

use super::{Instance, InstanceData, Random};

impl Recipe {
    /// The instance, with the [`command`](Self::command) as its comment.
    pub fn generate(&self) -> Result<Instance, RecipeError> {
        self.validate()?;
        let random = &mut Random::seed_from_u64(self.seed);
        let data = match self.kind {
            Kind::Covering => covering::generate(self, random),
            _ => deliveries::generate(self, random),
        };
        let name = match self.name.trim() {
            "" => format!("{}-{}-{}", self.kind.name(), self.customers, self.seed),
            name => name.to_owned(),
        };
        Ok(Instance::new(InstanceData { name, comment: self.command(), ..data })?)
    }
}
