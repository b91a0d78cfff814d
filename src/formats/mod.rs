//! Reading and writing files.

mod atomic;
mod load;
pub mod samples;
mod solutions;

pub use atomic::{WriteError, write_atomically};
pub use load::{BestKnown, Loaded, load};
pub use solutions::write_solution;
