//! What every ant solver shares: the choice rule, the pheromone, and one loop for the colonies
//! whose ants go from customer to customer.

mod ant;
mod arcs;
mod choice;
mod colony;
pub mod cone;
mod trails;

pub use arcs::{Arcs, COMPLETE_NODES};
pub use choice::{Choice, Rule, heaviest, inverse, power};
pub use colony::{Colony, Round, Variant};
pub use trails::Trails;
