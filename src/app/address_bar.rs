//! A browser's address bar follows the run in Explore, so that a reload or a bookmark leads back to it.

use std::sync::{Arc, Weak};

use super::App;
use crate::formats::samples::SAMPLES;
use crate::link::Link;
use crate::model::Instance;
use crate::platform::window;

#[derive(Default)]
pub struct AddressBar {
    /// The run that the bar was last brought up to date with.
    shown: Option<Link>,
    /// The instance that came in a link.
    linked: Weak<Instance>,
}

impl AddressBar {
    /// Notes that the user has put another address there.
    pub fn forget(&mut self) {
        self.shown = None;
    }

    /// Lets this instance be in the address, since that is where it came from.
    pub fn allow(&mut self, instance: &Arc<Instance>) {
        self.linked = Arc::downgrade(instance);
    }

    fn show(&mut self, link: Link, page: &str) {
        if self.shown.as_ref().is_some_and(|shown| is_same(shown, &link)) {
            return;
        }
        window::show_address(self.address_of(&link, page).as_deref().unwrap_or(page));
        self.shown = Some(link);
    }

    /// `None` for a run that is too long for a link, and for the user's own places, which must not get into the
    /// browser's history unasked.
    pub fn address_of(&self, link: &Link, page: &str) -> Option<String> {
        let instance = &link.plan.instance;
        if self.linked.ptr_eq(&Arc::downgrade(instance)) {
            return link.address(page).ok();
        }
        // This spares a large file the work of being packed, only to be left out.
        let may_be_built_in = link.lesson.is_some() || SAMPLES.iter().any(|sample| sample.name == instance.name());
        if !may_be_built_in {
            return None;
        }
        let address = link.address(page).ok()?;
        let (_, fields) = address.split_once('#')?;
        let holds_places = fields.split('&').any(|field| field.starts_with("instance="));
        (!holds_places).then_some(address)
    }
}

fn is_same(one: &Link, other: &Link) -> bool {
    let step = |link: &Link| link.lesson.as_ref().map(|(lesson, index)| (lesson.number, *index));
    Arc::ptr_eq(&one.plan.instance, &other.plan.instance)
        && one.plan.method == other.plan.method
        && one.plan.parameters == other.plan.parameters
        && one.plan.changes == other.plan.changes
        && one.plan.seed == other.plan.seed
        && one.iterations == other.iterations
        && step(one) == step(other)
}

impl App {
    pub(super) fn keep_address_current(&mut self) {
        let Some(page) = window::page_address() else { return };
        // The address may hold a link that has not opened yet.
        let is_opening = self.files.activity().is_some() || self.held.is_some() || !self.desk.requests.is_empty();
        if !is_opening && !self.explore.is_seeking() {
            self.address_bar.show(self.explore.lasting_link(&self.desk), &page);
        }
    }
}
