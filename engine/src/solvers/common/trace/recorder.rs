//! Collects an iteration's episodes, within a limit on memory.

#![warn(missing_docs)]

use super::{Action, Decision, Episode, Move, Update, UpdateKind, Walk};
use crate::model::{Node, Solution};
use crate::search::Exclusion;
use crate::solvers::TrailView;

/// Most candidates, exclusions and moves in one trace; about 100 MB. Later ants go unrecorded.
const BUDGET: usize = 1_500_000;

/// The walks and updates of an iteration, in order. The default records nothing; a closure
/// passed to it runs only if its result is kept.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Trace {
    watched: bool,
    recording: bool,
    spent: usize,
    /// Whether the latest walk is being recorded.
    walking: bool,
    #[doc(hidden)]
    pub episodes: Vec<Episode>,
    /// Ants that went unrecorded for lack of room.
    #[doc(hidden)]
    pub skipped: usize,
}

impl Trace {
    #[doc(hidden)]
    pub fn recording() -> Self {
        Self { recording: true, ..Self::watched() }
    }

    /// It records nothing, but asks the ants to count what the cone tips.
    #[doc(hidden)]
    pub fn watched() -> Self {
        Self { watched: true, ..Self::default() }
    }

    /// For another thread: as watched as this one, and recording nothing.
    pub(crate) fn unrecorded(&self) -> Self {
        Self { watched: self.watched, ..Self::default() }
    }

    pub(crate) fn is_watched(&self) -> bool {
        self.watched
    }

    pub(crate) fn is_recording(&self) -> bool {
        self.recording
    }

    pub(crate) fn begin_walk(&mut self, colony: usize, start: impl FnOnce() -> Solution) {
        self.walking = self.recording && self.spent < BUDGET;
        if self.walking {
            let start = start();
            self.spent += start.stop_count();
            self.episodes.push(Episode::Walk(Walk { colony, start, moves: Vec::new(), outcome: None }));
        } else if self.recording {
            self.skipped += 1;
        }
    }

    /// Records a move that the ant chose.
    #[inline]
    pub(crate) fn chose(&mut self, action: Action, decision: impl FnOnce() -> Decision) {
        if self.walking {
            let decision = self.explains().then(decision);
            self.push(Move { action, decision, excluded: Vec::new(), evaporation: None });
        }
    }

    /// Records a move that the ant didn't choose by its rule, such as going home when nobody fits.
    #[inline]
    pub(crate) fn forced(&mut self, action: Action, excluded: impl FnOnce() -> Vec<(Node, Exclusion)>) {
        if self.walking {
            let excluded = self.explains().then(excluded).unwrap_or_default();
            self.push(Move { action, decision: None, excluded, evaporation: None });
        }
    }

    /// Records that the latest move changed its arc's τ.
    #[inline]
    pub(crate) fn evaporated(&mut self, before: f64, after: f64) {
        if self.walking
            && let Some(Episode::Walk(walk)) = self.episodes.last_mut()
            && let Some(latest) = walk.moves.last_mut()
        {
            latest.evaporation = Some((before, after));
        }
    }

    /// Ends the walk of a focused ant, with what repair and local search made of it.
    pub(crate) fn focused(&mut self, outcome: &Solution) {
        if std::mem::take(&mut self.walking)
            && let Some(Episode::Walk(walk)) = self.episodes.last_mut()
        {
            walk.outcome = Some(outcome.clone());
        }
    }

    /// Records a change to the pheromone, with a sentence on its `rule` for whoever follows an ant.
    pub fn updated(&mut self, kind: UpdateKind, colony: usize, rule: &'static str, after: impl FnOnce() -> TrailView) {
        self.walking = false;
        if self.recording {
            self.episodes.push(Episode::Update(Update { kind, colony, rule, after: after() }));
        }
    }

    #[doc(hidden)]
    pub fn walks(&self) -> impl Iterator<Item = &Walk> {
        self.episodes.iter().filter_map(|episode| match episode {
            Episode::Walk(walk) => Some(walk),
            Episode::Update(_) => None,
        })
    }

    /// Gives node `i` the number `numbers[i]` in the episodes from `first` on.
    pub(crate) fn renumber(&mut self, first: usize, numbers: &[Node]) {
        for episode in &mut self.episodes[first..] {
            match episode {
                Episode::Update(update) => update.after.renumber(numbers),
                Episode::Walk(walk) => walk.renumber(numbers),
            }
        }
    }

    /// Whether there is still room for the reasons behind a move.
    fn explains(&self) -> bool {
        self.recording && self.spent < BUDGET
    }

    fn push(&mut self, step: Move) {
        let size = |decision: &Decision| {
            let terms = decision.typed.as_ref().map_or(0, |typed| typed.terms.len());
            decision.candidates.len() + 3 * terms / 2 + decision.excluded.len() / 4
        };
        let weighed = step.decision.as_ref().map_or(0, size);
        self.spent += 3 + weighed + step.excluded.len() / 4;
        if let Some(Episode::Walk(walk)) = self.episodes.last_mut() {
            walk.moves.push(step);
        }
    }
}
