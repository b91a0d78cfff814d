//! Linux, Windows and macOS. [`super`] has a table of the modules; `console`, `monitors` and `proxy` have
//! no twin in the browser.

pub mod background;
#[cfg(feature = "gui")]
pub mod console;
#[cfg(feature = "gui")]
pub mod dialogs;
pub mod files;
pub mod guard;
pub mod locks;
#[cfg(feature = "gui")]
mod monitors;
pub mod network;
mod proxy;
#[cfg(feature = "gui")]
pub mod saved_state;
#[cfg(feature = "gui")]
pub mod window;

/// Whether benchmarks can be downloaded.
pub const HAS_NETWORK: bool = true;
/// Whether there are folders to browse.
pub const HAS_FOLDERS: bool = true;
