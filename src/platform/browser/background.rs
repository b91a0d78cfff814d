//! Work in the background, in slices between the page's frames. Threads would need headers that course platforms
//! don't send.

use std::cell::Cell;
use std::io;
use std::time::Duration;

use crossbeam_channel::{Receiver, RecvTimeoutError, TryRecvError};

use super::page;
use crate::platform::Instant;

/// A job works this many times as long as the page's last turn took, within limits that leave over 20 frames a second.
const WORK_PER_TURN: u32 = 6;
const SHORTEST_SLICE: Duration = Duration::from_millis(8);
const USUAL_SLICE: Duration = Duration::from_millis(30);
/// Where drawing is too slow for that anyway, the job still gets this many times as long as the page.
const LEAST_WORK_PER_TURN: u32 = 2;
const LONGEST_SLICE: Duration = Duration::from_millis(700);
/// How often a waiting job looks for a message.
const NAP: Duration = Duration::from_millis(12);

thread_local! {
    static SLICE_BEGAN: Cell<Instant> = Cell::new(Instant::now());
    /// When any job last gave way.
    static TURN_BEGAN: Cell<Instant> = Cell::new(Instant::now());
    static SLICE: Cell<Duration> = const { Cell::new(SHORTEST_SLICE) };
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

/// Lets the page draw and answer the user, if this slice is used up or the user is waiting.
pub async fn give_way() {
    let worked = SLICE_BEGAN.get().elapsed();
    if worked > SLICE.get() || (worked > SHORTEST_SLICE && page::is_input_waiting(1000.0 * worked.as_secs_f64())) {
        next_slice().await;
    }
}

async fn next_slice() {
    TURN_BEGAN.set(Instant::now());
    page::next_turn().await;
    let turn = TURN_BEGAN.get().elapsed();
    let smooth = (WORK_PER_TURN * turn).clamp(SHORTEST_SLICE, USUAL_SLICE);
    SLICE.set(smooth.max(LEAST_WORK_PER_TURN * turn).min(LONGEST_SLICE));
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
