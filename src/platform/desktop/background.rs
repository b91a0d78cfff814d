//! Work in the background, on threads.
//!
//! That work is written with `async` for the sake of the browser, which has one thread and must get it back now and
//! then. Here an `.await` simply runs to its end.

use std::{io, thread};

use crossbeam_channel::{Receiver, RecvTimeoutError};
/// Does the work on this thread, and returns when it is done.
pub use futures_lite::future::block_on;

use crate::platform::Instant;

/// Starts `job`, and returns at once.
pub fn spawn(name: &str, job: impl AsyncFnOnce() + Send + 'static) -> io::Result<()> {
    thread::Builder::new().name(name.to_owned()).spawn(move || block_on(job()))?;
    Ok(())
}

/// Has `threads` threads each do `work`, and waits for them all.
pub async fn in_parallel(threads: usize, work: impl AsyncFn() + Sync) {
    thread::scope(|scope| {
        for _ in 1..threads {
            // If the system refuses a thread, the others do its share.
            _ = thread::Builder::new().spawn_scoped(scope, || block_on(work()));
        }
        block_on(work());
    });
}

/// Marks a point where long work can be interrupted. A thread needs none.
pub async fn give_way() {}

/// Waits for a message, until the deadline if there is one.
pub async fn receive<T>(receiver: &Receiver<T>, deadline: Option<Instant>) -> Result<T, RecvTimeoutError> {
    match deadline {
        Some(deadline) => receiver.recv_deadline(deadline),
        None => Ok(receiver.recv()?),
    }
}
