//! What eframe keeps in the browser's storage.

use super::page;

/// What is saved under `key` now, by this tab or another.
pub fn latest(key: &str) -> Option<String> {
    page::stored(key)
}
