//! All that differs between a desktop and a browser. `desktop/` and `browser/` have the same modules, with the same
//! functions, and the build takes one of the two.
//!
//! | Module | On a desktop | In a browser |
//! |---|---|---|
//! | [`background`] | Threads. | Slices of time between the page's frames. |
//! | [`files`] | The file system. | The files that were picked, downloads, and the browser's storage. |
//! | [`locks`] | Locks on files. | The browser's Web Locks. |
//! | [`guard`] | A caught panic. | A caught trap of WebAssembly. |
//! | [`network`] | HTTP. | Nothing: the page calls no host. |
//! | `dialogs` | The system's file dialogs. | The browser's file picker. |
//! | `saved_state` | eframe's file. | The browser's storage. |
//! | `window` | A window. | A canvas, and the page's address. |

#[cfg(target_arch = "wasm32")]
mod browser;
#[cfg(feature = "gui")]
mod copy_answer;
#[cfg(not(target_arch = "wasm32"))]
mod desktop;
mod errors;

/// The standard library's clock on a desktop. In a browser, that one panics.
pub use web_time::Instant;

#[cfg(target_arch = "wasm32")]
pub use self::browser::*;
#[cfg(feature = "gui")]
pub use self::copy_answer::CopyAnswer;
#[cfg(not(target_arch = "wasm32"))]
pub use self::desktop::*;
pub use self::errors::{DownloadError, Unpicked, WriteError, catch_panic};
