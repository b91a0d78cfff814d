//! Explore under a challenge: its card takes the place of the controls that it locks.

use std::sync::Arc;

use eframe::egui::Ui;

use super::Explore;
use crate::app::challenge::ChallengeCard;
use crate::app::desk::Desk;
use crate::app::widgets;
use crate::challenge::{Challenge, PRACTICE_SEED};
use crate::runner::Plan;
use crate::scene::Camera;
use crate::session::{Pace, Speed};

/// Every change starts the run again, so it should be over in a few seconds.
const SPEED: Speed = Speed::Iterations(Pace::PerSecond(10.0));

impl Explore {
    /// Its first instance is on the desk.
    pub fn open_challenge(&mut self, challenge: Arc<Challenge>, desk: &Desk) {
        let plan = challenge.plans(&challenge.values, PRACTICE_SEED).remove(0);
        *self = Self { challenge: Some(ChallengeCard::new(challenge)), ..Self::new(plan.clone(), desk) };
        self.has_a_lessons_values = true;
        self.playback.set_speed(SPEED);
        self.playback.set_pause_at(plan.iteration_limit());
        self.run();
    }

    /// Where a run has used up the challenge's walks.
    pub(super) fn end_of_the_budget(&self) -> Option<u64> {
        Plan { walks: Some(self.challenge.as_ref()?.challenge.walks), ..self.plan() }.iteration_limit()
    }

    pub(super) fn challenge_card(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let Some(card) = &mut self.challenge else { return };
        let shown = card.instance;
        let stays = card.ui(ui, self.playback.session.parameters(), desk);
        if card.instance != shown {
            let instance = card.challenge.instances[card.instance].1.clone();
            self.show_within_the_challenge(Plan { instance, ..self.plan() }, desk);
            self.run();
        }
        self.challenge.take_if(|_| !stays);
        ui.separator();
    }

    /// Returns whether there are any, which then fill the inspector.
    pub(super) fn marks(&mut self, ui: &mut Ui, desk: &mut Desk) -> bool {
        let Some(ChallengeCard { sheet: slot @ Some(_), instance, .. }) = &mut self.challenge else { return false };
        let close = |ui: &mut Ui| widgets::icon_button(ui, true, "✕", "Close the marks", "").clicked();
        slot.take_if(|_| widgets::field(ui, "Marks", close));
        if let Some(plan) = slot.as_mut().and_then(|sheet| sheet.ui(ui, *instance, desk)) {
            self.show_within_the_challenge(plan, desk);
            self.ants_view.wants_best = Some(true);
            self.playback.seek(self.end_of_the_budget().unwrap_or_default());
        }
        true
    }

    fn show_within_the_challenge(&mut self, plan: Plan, desk: &Desk) {
        self.camera = Camera::fit(&plan.instance);
        self.selected = None;
        self.replace_run(plan, desk);
    }
}
