//! A browser's address bar follows the run or the comparison, so that a reload or a bookmark leads back to it.

use std::sync::{Arc, Weak};

use super::App;
use super::desk::View;
use crate::challenge::Challenge;
use crate::formats::samples::SAMPLES;
use crate::link::{self, Link};
use crate::model::Instance;
use crate::platform::window;
use crate::runner::{Plan, TimedEdit};
use crate::session::{SavedComparison, SavedSide};

/// What an address leads to.
pub enum Target {
    Run(Link),
    Comparison(SavedComparison),
    Challenge(Arc<Challenge>),
}

#[derive(Default)]
pub struct AddressBar {
    /// What the bar was last brought up to date with.
    shown: Option<Target>,
    /// The instance and the edits that came in a link.
    linked: Weak<Instance>,
    linked_edits: Vec<TimedEdit>,
}

impl AddressBar {
    /// Notes that the user has put another address there.
    pub fn forget(&mut self) {
        self.shown = None;
    }

    /// Lets this plan's instance and edits be in the address, since that is where they came from.
    pub fn allow(&mut self, plan: &Plan) {
        self.linked = Arc::downgrade(&plan.instance);
        self.linked_edits.clone_from(&plan.edits);
    }

    fn show(&mut self, target: Target, page: &str) {
        if self.shown.as_ref().is_some_and(|shown| shown.is_same(&target)) {
            return;
        }
        window::show_address(self.address_of(&target, page).as_deref().unwrap_or(page));
        self.shown = Some(target);
    }

    /// `None` for what is too long for a link, and for the user's own places and edits, which must not get into the
    /// browser's history unasked.
    pub fn address_of(&self, target: &Target, page: &str) -> Option<String> {
        let (Plan { instance, edits, .. }, step) = match target {
            Target::Run(link) => (&link.plan, link.lesson.as_ref().map(|(lesson, index)| &lesson.steps[*index])),
            Target::Challenge(_) => return target.address(page),
            Target::Comparison(comparison) => (&comparison.sides[0].plan, None),
        };
        let are_the_steps = step.is_some_and(|step| step.plan.edits == *edits);
        if !(edits.is_empty() || are_the_steps || *edits == self.linked_edits) {
            return None;
        }
        if self.linked.ptr_eq(&Arc::downgrade(instance)) {
            return target.address(page);
        }
        // This spares a large file the work of being packed, only to be left out.
        let may_be_built_in = step.is_some() || SAMPLES.iter().any(|sample| sample.name == instance.name());
        if !may_be_built_in {
            return None;
        }
        let address = target.address(page)?;
        let (_, fields) = address.split_once('#')?;
        let holds_places = fields.split('&').any(|field| field.starts_with("instance="));
        (!holds_places).then_some(address)
    }
}

impl Target {
    fn address(&self, page: &str) -> Option<String> {
        match self {
            Self::Run(link) => link.address(page).ok(),
            Self::Challenge(challenge) => link::challenge::address(challenge, page).ok(),
            Self::Comparison(comparison) => link::comparison::address(comparison, page).ok(),
        }
    }

    fn is_same(&self, other: &Self) -> bool {
        let step = |link: &Link| link.lesson.as_ref().map(|(lesson, index)| (lesson.number, *index));
        let is_same_side = |(one, other): (&SavedSide, &SavedSide)| {
            is_same_plan(&one.plan, &other.plan) && (one.iterations, &one.file) == (other.iterations, &other.file)
        };
        match (self, other) {
            (Self::Run(one), Self::Run(other)) => {
                is_same_plan(&one.plan, &other.plan) && one.iterations == other.iterations && step(one) == step(other)
            }
            (Self::Comparison(one), Self::Comparison(other)) => {
                (one.sides.len(), one.runs, one.limits) == (other.sides.len(), other.runs, other.limits)
                    && one.sides.iter().zip(&other.sides).all(is_same_side)
            }
            (Self::Challenge(one), Self::Challenge(other)) => Arc::ptr_eq(one, other),
            _ => false,
        }
    }
}

fn is_same_plan(one: &Plan, other: &Plan) -> bool {
    Arc::ptr_eq(&one.instance, &other.instance)
        && one.method == other.method
        && one.parameters == other.parameters
        && one.changes == other.changes
        && one.edits == other.edits
        && one.seed == other.seed
}

impl App {
    pub(super) fn keep_address_current(&mut self) {
        let Some(page) = window::page_address() else { return };
        // The address may hold a link that has not opened yet.
        let is_opening = self.files.activity().is_some() || self.held.is_some() || !self.desk.requests.is_empty();
        if !is_opening && let Some(target) = self.address_target() {
            self.address_bar.show(target, &page);
        }
    }

    /// `None` while a solver is on its way to where it will rest.
    pub(super) fn address_target(&self) -> Option<Target> {
        if self.view == View::Compare && self.explore.card.is_none() {
            return self.compare.lasting().map(Target::Comparison);
        }
        if let Some(card) = &self.explore.challenge {
            return Some(Target::Challenge(card.challenge.clone()));
        }
        (!self.explore.is_seeking()).then(|| Target::Run(self.explore.lasting_link(&self.desk)))
    }
}
