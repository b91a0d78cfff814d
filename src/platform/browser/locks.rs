//! Locks that tell one tab's stored files from another's. The browser releases them however the tab ends.

use std::io;
use std::path::Path;

use super::page;

pub fn own_number() -> u32 {
    page::random_number()
}

pub struct Lock {
    name: String,
}

impl Lock {
    pub fn take(path: &Path) -> io::Result<Option<Self>> {
        let name = path.to_string_lossy().into_owned();
        Ok(page::take_lock(&name).then(|| Self { name }))
    }

    /// A browser keeps nothing of a lock that is released.
    pub fn remove(self) {}
}

impl Drop for Lock {
    fn drop(&mut self) {
        page::release_lock(&self.name);
    }
}
