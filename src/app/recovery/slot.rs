//! One window's place in the recovery folder.
//!
//! The copy is `NAME.json`, and its window holds the lock `NAME.lock`. That is released however the
//! program ends, so a copy whose lock is free has been left behind.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use web_time::{SystemTime, UNIX_EPOCH};

use crate::platform::files;
use crate::platform::locks::{self, Lock};

pub struct Slot {
    path: PathBuf,
    lock: OnceLock<Lock>,
}

impl Slot {
    /// Touches no file until there is something to write.
    pub fn new_in(folder: &Path) -> Self {
        let now = SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default();
        Self::at(folder.join(format!("{}-{}.json", now.as_nanos(), locks::own_number())))
    }

    fn at(path: PathBuf) -> Self {
        Self { path, lock: OnceLock::new() }
    }

    /// Every slot in `folder` that has a copy, the latest window's first.
    pub fn all_in(folder: &Path) -> io::Result<Vec<Self>> {
        let mut paths = files::list(folder)?;
        paths.retain(|path| path.extension().is_some_and(|extension| extension == "json") && files::is_file(path));
        paths.sort();
        Ok(paths.into_iter().rev().map(Self::at).collect())
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn has_copy(&self) -> bool {
        files::is_file(&self.path)
    }

    /// Makes the slot this window's. Returns false if another window has it.
    pub fn claim(&self) -> io::Result<bool> {
        if self.lock.get().is_some() {
            return Ok(true);
        }
        let Some(lock) = Lock::take(&self.path.with_extension("lock"))? else { return Ok(false) };
        self.lock.get_or_init(|| lock);
        Ok(true)
    }

    pub fn read(&self) -> io::Result<Vec<u8>> {
        let mut contents = Vec::new();
        io::Read::read_to_end(&mut files::open(&self.path)?, &mut contents)?;
        Ok(contents)
    }

    pub fn write(&self, contents: &[u8]) -> io::Result<()> {
        if let Some(folder) = self.path.parent() {
            files::create_folder(folder)?;
        }
        self.claim()?;
        files::replace(&self.path, contents)
    }

    pub fn clear(&self) -> io::Result<()> {
        if self.has_copy() { files::remove(&self.path) } else { Ok(()) }
    }
}

impl Drop for Slot {
    fn drop(&mut self) {
        if let Some(lock) = self.lock.take()
            && !self.has_copy()
        {
            lock.remove();
        }
    }
}
