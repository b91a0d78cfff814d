//! A web page. [`page`] declares the few functions that are written in JavaScript.

pub mod background;
pub mod dialogs;
pub mod files;
pub mod guard;
pub mod locks;
pub mod network;
mod page;
pub mod saved_state;
pub mod window;

pub const HAS_NETWORK: bool = false;
pub const HAS_FOLDERS: bool = false;
