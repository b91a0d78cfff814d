//! Finding the work that a window left behind, and asking what to do with it.

use std::path::Path;

use eframe::egui;

use super::slot::Slot;
use super::unsaved::{Unreadable, Unsaved};
use crate::app::task::{Outcome, message};
use crate::app::widgets;
use crate::model::counted;
use crate::platform::files;

/// No other window offers this work for as long as its slot is held here.
pub struct Offer {
    pub(super) slot: Slot,
    pub(super) work: Unsaved,
}

#[derive(Clone, Copy)]
pub enum Answer {
    Restore,
    Discard,
    Later,
}

/// The latest work left behind, and a message for each copy that could not be read.
#[derive(Default)]
pub struct Found {
    pub offer: Option<Offer>,
    pub failures: Vec<String>,
}

pub fn search(folder: &Path) -> Outcome<Found> {
    let slots = Slot::all_in(folder)
        .map_err(|error| format!("Cannot look for unsaved work in {}: {error}.", folder.display()))?;
    let mut found = Found::default();
    for slot in slots {
        match read(&slot) {
            Ok(None) => {}
            Ok(Some(work)) => {
                found.offer = Some(Offer { slot, work });
                break;
            }
            Err(cause) => {
                found.failures.push(format!("Cannot restore the unsaved work in {}: {cause}.", slot.path().display()));
            }
        }
    }
    Ok(found)
}

/// The slot's work, unless it belongs to a window that is open or has just cleared it.
fn read(slot: &Slot) -> Outcome<Option<Unsaved>> {
    if !slot.claim().map_err(message)? || !slot.has_copy() {
        return Ok(None);
    }
    match Unsaved::from_json(&slot.read().map_err(message)?) {
        Ok(work) => Ok(Some(work)),
        Err(newer @ Unreadable::Newer(_)) => Err(message(newer)),
        Err(damage) => {
            // Set aside, so that it is reported once and can still be mended by hand.
            files::rename(slot.path(), &slot.path().with_extension("damaged")).map_err(message)?;
            Err(format!("{damage}. Its name now ends in .damaged"))
        }
    }
}

impl Offer {
    pub fn ask(&self, ctx: &egui::Context) -> Option<Answer> {
        let (answer, dismissed) = widgets::dialog(ctx, "Restore your unsaved work?", 400.0, |ui| {
            ui.label(self.description());
            widgets::field(ui, "", |ui| {
                let buttons = [
                    (Answer::Restore, ui.add(widgets::primary_button(ui, "Restore"))),
                    (Answer::Later, ui.button("Later").on_hover_text("Ask again when Petals next opens")),
                    (Answer::Discard, ui.button("Discard")),
                ];
                buttons.iter().find(|(_, button)| button.clicked()).map(|(answer, _)| *answer)
            })
        });
        answer.or(dismissed.then_some(Answer::Later))
    }

    fn description(&self) -> String {
        let what = match (self.work.has_edits(), self.work.routes.is_some()) {
            (true, true) => "your edits and routes for",
            (true, false) => "your edits to",
            (false, _) => "the routes that you drew for",
        };
        let instance = self.work.latest();
        let customers = counted(instance.present_customers().count(), "customer");
        format!("Petals closed before you saved {what} “{}” ({customers}).", instance.name())
    }
}
