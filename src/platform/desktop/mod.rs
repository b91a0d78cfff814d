//! Linux, Windows and macOS. [`super`] has a table of the modules; only `console` has no twin in the browser.

pub mod background;
#[cfg(feature = "gui")]
pub mod console;
#[cfg(feature = "gui")]
pub mod dialogs;
pub mod files;
pub mod network;
mod proxy;
#[cfg(feature = "gui")]
pub mod window;

/// Whether benchmarks can be downloaded.
pub const HAS_NETWORK: bool = true;
/// Whether there are folders to browse, and to keep a recovery copy in.
pub const HAS_FOLDERS: bool = true;
