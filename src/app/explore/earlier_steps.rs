//! The dashed curves of a lesson's earlier steps. Those steps are run again out of sight, so each curve is what its
//! label says, however the user came here and whatever they did to the sliders.

use crate::app::desk::Desk;
use crate::app::lessons::Card;
use crate::scene::plots::Ghost;
use crate::session::Session;

/// How far a step is run if it names no end.
const ITERATIONS: u64 = 200;

#[derive(Default)]
pub struct EarlierSteps(Vec<(String, Session)>);

impl EarlierSteps {
    pub fn of(card: &Card, desk: &Desk) -> Self {
        let mut runs = Vec::new();
        for (name, step) in card.ghosts() {
            let mut session = Session::start(step.plan.clone(), desk.waker());
            session.seek(step.script.iterations.unwrap_or(ITERATIONS).max(step.script.start));
            runs.push((name.to_owned(), session));
        }
        Self(runs)
    }

    pub fn poll(&mut self) {
        for (_, session) in &mut self.0 {
            session.poll();
        }
    }

    pub fn ghosts(&self) -> impl Iterator<Item = Ghost> {
        self.0.iter().map(|(name, session)| Ghost { name: name.clone(), history: session.snapshot().history.clone() })
    }
}
