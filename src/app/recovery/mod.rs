//! A copy of unsaved work on disk or in the browser's storage, so that no way of quitting or crashing loses it.
//!
//! The copy is written when the work changes and never by a timer, so a window at rest stays so.
//!
//! Read `unsaved` for what is kept and `slot` for where. The code below keeps it up to date, and `offer` brings it
//! back.

mod offer;
mod slot;
mod unsaved;

use std::path::PathBuf;
use std::sync::Arc;

use eframe::egui;

use self::offer::{Answer, Found, Offer};
use self::slot::Slot;
use self::unsaved::Unsaved;
use super::App;
use super::desk::{Desk, Request, View};
use super::task::{Outcome, Task};
use crate::formats::Loaded;
use crate::platform::window;

pub struct Recovery {
    folder: PathBuf,
    slot: Arc<Slot>,
    /// What the slot should hold.
    work: Option<Unsaved>,
    /// Whether `work` has changed since the last write began.
    is_behind: bool,
    writing: Task<()>,
    /// Whether the last write failed. The user hears of it once, and not at every edit.
    is_failing: bool,
    /// Where restored work came from. It is cleared only once this window's own slot has the work.
    restored_from: Option<Arc<Slot>>,
    searching: Task<Found>,
    offer: Option<Offer>,
    /// An offer that the user has taken, until the desk is free for it.
    accepted: Option<Offer>,
}

impl Recovery {
    /// Begins to look for work that other windows left in `folder`.
    pub fn start(ctx: &egui::Context, folder: PathBuf) -> Self {
        let mut recovery = Self {
            slot: Arc::new(Slot::new_in(&folder)),
            folder,
            work: None,
            is_behind: false,
            writing: Task::default(),
            is_failing: false,
            restored_from: None,
            searching: Task::default(),
            offer: None,
            accepted: None,
        };
        recovery.search(ctx);
        recovery
    }

    fn search(&mut self, ctx: &egui::Context) {
        let folder = self.folder.clone();
        self.searching = Task::spawn(ctx, move || offer::search(&folder));
    }

    pub fn has_offer(&self) -> bool {
        self.offer.is_some()
    }

    #[cfg(test)]
    pub fn is_idle(&self) -> bool {
        !self.is_behind && !self.writing.is_running() && !self.searching.is_running()
    }

    /// Offers what was found, one window's work at a time.
    pub fn dialog(&mut self, desk: &mut Desk) {
        self.receive_search(desk);
        let Some(answer) = self.offer.as_ref().and_then(|offer| offer.ask(&desk.ctx)) else { return };
        let Some(offer) = self.offer.take() else { return };
        match answer {
            Answer::Restore => {
                self.accepted = Some(offer);
                desk.ask(Request::Restore);
            }
            Answer::Later => {}
            Answer::Discard => match offer.slot.clear() {
                Ok(()) => self.search(&desk.ctx),
                Err(error) => {
                    desk.ask(Request::Fail(format!("Cannot remove {}: {error}.", offer.slot.path().display())))
                }
            },
        }
    }

    fn receive_search(&mut self, desk: &mut Desk) {
        match self.searching.poll() {
            None => {}
            Some(Err(failure)) => desk.ask(Request::Fail(failure)),
            Some(Ok(found)) => {
                self.offer = found.offer;
                if !found.failures.is_empty() {
                    desk.ask(Request::Fail(found.failures.join("\n")));
                }
            }
        }
    }

    /// Brings the copy up to date in the background. With no work, removes it.
    fn keep(&mut self, work: Option<Unsaved>, desk: &mut Desk) {
        if work != self.work {
            self.work = work;
            self.is_behind = true;
        }
        if let Some(outcome) = self.writing.poll() {
            let was_failing = std::mem::replace(&mut self.is_failing, outcome.is_err());
            match outcome {
                Ok(()) => {}
                Err(_) if was_failing => {}
                Err(failure) => desk.ask(Request::Fail(failure)),
            }
        }
        // A drag changes the work in every frame, and is written when it ends.
        let is_dragging = desk.ctx.input(|input| input.pointer.any_down());
        if self.is_behind && !is_dragging && !self.writing.is_running() {
            self.is_behind = false;
            self.writing = Task::spawn(&desk.ctx, self.write_job());
        }
    }

    fn write_job(&self) -> impl FnOnce() -> Outcome<()> + use<> {
        let slot = self.slot.clone();
        let work = self.work.clone();
        let restored_from = self.restored_from.clone();
        let write = move || {
            match work {
                Some(work) => slot.write(&work.to_json()?)?,
                None => slot.clear()?,
            }
            restored_from.map_or(Ok(()), |old| old.clear())
        };
        let folder = self.folder.clone();
        move || {
            write()
                .map_err(|error| format!("Cannot keep a recovery copy of your work in {}: {error}.", folder.display()))
        }
    }
}

/// On macOS, ⌘Q ends the program with no question asked and no further frame.
impl Drop for Recovery {
    fn drop(&mut self) {
        let has_failed = self.writing.wait().map_or(self.is_failing, |outcome| outcome.is_err());
        if self.is_behind || has_failed {
            // There is no window left to show a failure in.
            _ = self.write_job()();
        }
    }
}

impl App {
    pub(super) fn keep_recovery_copy(&mut self) {
        // Petals quits only once the work is saved, or the user has let it go.
        let work = self.unsaved().filter(|_| !self.quitting);
        window::warn_before_leaving(work.is_some());
        self.recovery.keep(work, &mut self.desk);
    }

    fn unsaved(&self) -> Option<Unsaved> {
        let edited = self.desk.unsaved.as_ref();
        let solvable = edited.filter(|edited| edited.solvable().is_ok());
        let work = Unsaved {
            instance: solvable.unwrap_or(self.desk.instance()).clone(),
            draft: edited.filter(|_| solvable.is_none()).cloned(),
            depot_index: self.desk.depot_index,
            edited: edited.is_some(),
            routes: self.explore.unsaved_routes(),
        };
        (work.has_edits() || work.routes.is_some()).then_some(work)
    }

    /// Opens the work, paused, with any routes that were drawn on the map.
    pub(super) fn restore(&mut self) {
        let Some(offer) = self.recovery.accepted.take() else { return };
        let Unsaved { instance, depot_index, edited, draft, routes } = offer.work;
        self.visit(View::Explore);
        self.replace_instance(Loaded::of(instance), depot_index);
        let latest = draft.clone().unwrap_or_else(|| self.desk.instance().clone());
        if edited || draft.is_some() {
            self.desk.kept = None;
            self.desk.note_edit(&latest);
        }
        self.explore.open_instance(latest, &mut self.desk);
        self.explore.pause();
        if let Some(routes) = routes {
            self.explore.resume_drawing(routes);
        }
        self.recovery.restored_from = Some(Arc::new(offer.slot));
    }
}
