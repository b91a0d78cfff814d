//! Locks that tell one window's files from another's. The system releases them however the program ends.

use std::fs::{self, File, TryLockError};
use std::io;
use std::path::{Path, PathBuf};

/// A number that no other open window has.
pub fn own_number() -> u32 {
    std::process::id()
}

/// Held until it is dropped.
pub struct Lock {
    path: PathBuf,
    file: File,
}

impl Lock {
    /// `None` if another window has it.
    pub fn take(path: &Path) -> io::Result<Option<Self>> {
        let file = File::options().create(true).write(true).truncate(false).open(path)?;
        // Where the file system has no locks, every window gets one.
        if matches!(file.try_lock(), Err(TryLockError::WouldBlock)) {
            return Ok(None);
        }
        Ok(Some(Self { path: path.to_owned(), file }))
    }

    /// Leaves no trace of a lock that nobody will need again.
    pub fn remove(self) {
        // The file is empty, so one that stays does no harm.
        _ = fs::remove_file(&self.path);
    }
}

impl Drop for Lock {
    fn drop(&mut self) {
        // If this fails, the lock ends with the program.
        _ = self.file.unlock();
    }
}
