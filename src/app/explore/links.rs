//! The run on screen as a link, and a link as the run on screen.

use eframe::egui::{self, Ui};

use super::Explore;
use crate::app::copying::{self, Clipping};
use crate::app::desk::Desk;
use crate::app::lessons::Card;
use crate::app::task::message;
use crate::lessons::Step;
use crate::link::Link;
use crate::platform::window;

const COPIED: &str = "Copied a link to this run.";
const COPIED_WITHOUT_LESSON: &str =
    "Copied a link to this run. A link can't hold a lesson of your own: hand out its file.";

impl Explore {
    pub fn copy_link_button(&self, ui: &mut Ui, desk: &mut Desk) {
        let button = ui.add_enabled(!self.is_editing(), egui::Button::new("Copy link"));
        let button = button.on_hover_text("An address that opens this very run, at this iteration");
        if !button.on_disabled_hover_text("Finish editing first.").clicked() {
            return;
        }
        let link = self.link(desk);
        let news = if self.card.is_some() && link.lesson.is_none() { COPIED_WITHOUT_LESSON } else { COPIED };
        let page = window::page_address().unwrap_or_else(|| desk.settings.web_page.clone());
        copying::copy(desk, move || Ok(Clipping::Link(link.address(&page).map_err(message)?, news)));
    }

    fn link(&self, desk: &Desk) -> Link {
        let run = self.playback.shown();
        Link {
            loaded: desk.loaded.clone(),
            plan: run.plan.clone(),
            iterations: run.iteration,
            lesson: self.card.as_ref().and_then(Card::built_in),
        }
    }

    /// The run on screen if it is paused. While it runs, a link that doesn't change with each iteration: a fresh run
    /// with the sliders as they stand.
    pub fn lasting_link(&self, desk: &Desk) -> Link {
        let link = self.link(desk);
        if self.playback.is_running() { Link { plan: self.plan(), iterations: 0, ..link } } else { link }
    }

    /// Whether the solver is still on its way to the iteration at which it will rest.
    pub fn is_seeking(&self) -> bool {
        !self.playback.is_running() && !self.session().is_idle()
    }

    /// Pauses where the link was made. A run that had not begun starts, unless a lesson has a question first.
    pub fn open_link(&mut self, link: Link, desk: &mut Desk) {
        let Link { loaded, plan, iterations, lesson } = link;
        if let Some((lesson, index)) = lesson {
            let mut step = Step { loaded, plan, script: lesson.steps[index].script.clone() };
            step.script.start = iterations;
            // The curve on screen is no earlier step's.
            self.card = None;
            return self.open_step(&step, Card::new(lesson, index), desk);
        }
        *self = Self::new(plan, desk);
        match iterations {
            0 => self.run(),
            _ => self.playback.seek(iterations),
        }
    }
}
