//! Work that the interface thread must not wait for.

use crossbeam_channel::{Receiver, TryRecvError, bounded};
use eframe::egui;

use crate::platform::{background, catch_panic};

/// A result, or a message for the user.
pub type Outcome<T> = Result<T, String>;

/// A job in the background. The window repaints when it ends.
pub struct Task<T>(Option<Receiver<Outcome<T>>>);

impl<T> Default for Task<T> {
    fn default() -> Self {
        Self(None)
    }
}

impl<T: Send + 'static> Task<T> {
    pub fn spawn(ctx: &egui::Context, job: impl FnOnce() -> Outcome<T> + Send + 'static) -> Self {
        Self::spawn_async(ctx, async || job())
    }

    /// For a job that waits for something, or gives way now and then.
    pub fn spawn_async(ctx: &egui::Context, job: impl AsyncFnOnce() -> Outcome<T> + Send + 'static) -> Self {
        let (sender, receiver) = bounded(1);
        let ctx = ctx.clone();
        let on_failure = sender.clone();
        let spawned = background::spawn("task", async move || {
            let outcome = catch_panic(job()).await;
            // Nobody is waiting if the task was replaced by a newer one.
            _ = sender.send(outcome.unwrap_or_else(|panic| Err(format!("internal error: {panic}"))));
            ctx.request_repaint();
        });
        if let Err(error) = spawned {
            _ = on_failure.send(Err(format!("cannot start a thread: {error}")));
        }
        Self(Some(receiver))
    }

    pub fn is_running(&self) -> bool {
        self.0.is_some()
    }

    /// The outcome, once.
    pub fn poll(&mut self) -> Option<Outcome<T>> {
        let outcome = match self.0.as_ref()?.try_recv() {
            Ok(outcome) => outcome,
            Err(TryRecvError::Empty) => return None,
            Err(TryRecvError::Disconnected) => Err("internal error: a job ended with no result".to_owned()),
        };
        self.0 = None;
        Some(outcome)
    }

    /// Blocks until the job has ended. Only for when the window is closing.
    pub fn wait(&mut self) -> Option<Outcome<T>> {
        self.0.take()?.recv().ok()
    }
}

/// For `map_err`: an error as the user reads it.
pub fn message(error: impl ToString) -> String {
    error.to_string()
}
