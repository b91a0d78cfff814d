//! Reading and writing files.

mod atomic;

pub use atomic::{WriteError, write_atomically};
