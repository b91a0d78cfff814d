//! Work in the background, in slices between the page's frames. Threads would need headers that course platforms
//! don't send.

use std::cell::Cell;
use std::io;
use std::time::Duration;

use crossbeam_channel::{Receiver, RecvTimeoutError, TryRecvError};

use super::page;
use crate::platform::Instant;

/// How long a job works before the page gets its turn: half a frame.
const SLICE: Duration = Duration::from_millis(8);
/// How often a waiting job looks for a message.
const NAP: Duration = Duration::from_millis(12);

thread_local! {
    static SLICE_BEGAN: Cell<Instant> = Cell::new(Instant::now());
}

pub fn spawn(_name: &str, job: impl AsyncFnOnce() + Send + 'static) -> io::Result<()> {
    wasm_bindgen_futures::spawn_local(async move {
        next_slice().await;
        job().await;
    });
    Ok(())
}

pub async fn in_parallel(_threads: usize, work: impl AsyncFn() + Sync) {
    work().await;
}

/// Lets the page draw and answer the user, if this slice is used up.
pub async fn give_way() {
    if SLICE_BEGAN.get().elapsed() > SLICE {
        next_slice().await;
    }
}

async fn next_slice() {
    page::next_turn().await;
    SLICE_BEGAN.set(Instant::now());
}

pub async fn receive<T>(receiver: &Receiver<T>, deadline: Option<Instant>) -> Result<T, RecvTimeoutError> {
    loop {
        match receiver.try_recv() {
            Ok(message) => return Ok(message),
            Err(TryRecvError::Disconnected) => return Err(RecvTimeoutError::Disconnected),
            Err(TryRecvError::Empty) => {}
        }
        let time_left = deadline.map_or(NAP, |deadline| deadline.saturating_duration_since(Instant::now()));
        if time_left.is_zero() {
            return Err(RecvTimeoutError::Timeout);
        }
        page::sleep(1000.0 * time_left.min(NAP).as_secs_f64()).await;
        SLICE_BEGAN.set(Instant::now());
    }
}
