//! Reading and writing files.

mod atomic;
mod ctp;
mod decode;
mod error;
mod format;
mod json;
mod keyword;
mod load;
mod orlib;
pub mod samples;
mod save;
mod scan;
mod solomon;
mod solutions;
mod source;

pub use atomic::{WriteError, write_atomically};
pub use error::LoadError;
pub use format::Format;
pub use json::{InstanceJson, write_json};
pub use keyword::write_vrplib;
pub use load::{BestKnown, Loaded, load};
pub use save::write_instance;
pub use solutions::write_solution;
