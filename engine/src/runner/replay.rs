//! A cursor over one recorded iteration, for following it a decision at a time.

use std::sync::Arc;

use super::Snapshot;
use crate::solvers::TrailView;
use crate::solvers::trace::{Action, Episode, Move, Trace, Update, Walk};

/// One step of an iteration.
#[derive(Clone, Copy, Debug)]
pub enum Moment<'a> {
    /// The move at `index` of the walk of ant number `ant`, both from 0.
    Move {
        ant: usize,
        walk: &'a Walk,
        index: usize,
        step: &'a Move,
    },
    Update(&'a Update),
}

#[derive(Debug)]
pub struct Replay {
    before: Arc<Snapshot>,
    trace: Trace,
    episode: usize,
    index: usize,
    /// The cursor's colony's pheromone just before the cursor.
    trails: TrailView,
}

impl Replay {
    pub fn new(before: Arc<Snapshot>, mut trace: Trace) -> Self {
        trace.episodes.retain(|episode| length(episode) > 0);
        let mut replay = Self { before, trace, episode: 0, index: 0, trails: TrailView::default() };
        replay.go_to(0, 0);
        replay
    }

    /// The run as it was when this iteration began.
    pub fn before(&self) -> &Arc<Snapshot> {
        &self.before
    }

    /// `None` for an iteration in which no ant walked.
    pub fn moment(&self) -> Option<Moment<'_>> {
        Some(match self.trace.episodes.get(self.episode)? {
            Episode::Update(update) => Moment::Update(update),
            Episode::Walk(walk) => {
                let ant =
                    self.trace.episodes[..self.episode].iter().filter(|earlier| matches!(earlier, Episode::Walk(_)));
                Moment::Move { ant: ant.count(), walk, index: self.index, step: &walk.moves[self.index] }
            }
        })
    }

    /// How many ants were recorded, and how many more there was no room for.
    pub fn ants(&self) -> (usize, usize) {
        (self.trace.walks().count(), self.trace.skipped)
    }

    /// The pheromone as it was just before the cursor.
    pub fn trails(&self) -> &TrailView {
        &self.trails
    }

    /// Moves on one step; false at the end.
    pub fn advance(&mut self) -> bool {
        match self.trace.episodes.get(self.episode) {
            Some(episode) if self.index + 1 < length(episode) => self.go_to(self.episode, self.index + 1),
            _ => self.skip_episode(),
        }
    }

    /// Moves on to the next ant or update; false at the end.
    pub fn skip_episode(&mut self) -> bool {
        self.go_to(self.episode + 1, 0)
    }

    /// Moves on to the next update of the pheromone; false if there is none.
    pub fn skip_to_update(&mut self) -> bool {
        let is_update = |&index: &usize| matches!(self.trace.episodes[index], Episode::Update(_));
        (self.episode + 1..self.trace.episodes.len()).find(is_update).is_some_and(|index| self.go_to(index, 0))
    }

    /// Moves back one step; false at the start.
    pub fn retreat(&mut self) -> bool {
        match (self.episode, self.index) {
            (0, 0) => false,
            (episode, 0) => self.go_to(episode - 1, length(&self.trace.episodes[episode - 1]) - 1),
            (episode, index) => self.go_to(episode, index - 1),
        }
    }

    pub fn go_to_end(&mut self) {
        if let Some(last) = self.trace.episodes.last() {
            self.go_to(self.trace.episodes.len() - 1, length(last) - 1);
        }
    }

    fn go_to(&mut self, episode: usize, index: usize) -> bool {
        let Some(current) = self.trace.episodes.get(episode) else { return false };
        self.episode = episode;
        self.index = index;
        let own =
            || self.trace.episodes[..=episode].iter().enumerate().filter(|(_, other)| colony(other) == colony(current));
        let latest_update = own().rev().find_map(|(at, other)| match other {
            Episode::Update(update) if at < episode => Some((at, &update.after)),
            _ => None,
        });
        let (since, base) = match latest_update {
            Some((at, view)) => (at, Some(view)),
            None => (0, self.before.trails.get(colony(current))),
        };
        let mut trails = base.cloned().unwrap_or_default();
        for (at, other) in own().filter(|&(at, _)| at >= since) {
            let Episode::Walk(walk) = other else { continue };
            let made = if at == episode { index } else { walk.moves.len() };
            for step in walk.moves.iter().take(made) {
                evaporate(&mut trails, step);
            }
        }
        self.trails = trails;
        true
    }
}

fn length(episode: &Episode) -> usize {
    match episode {
        Episode::Walk(walk) => walk.moves.len(),
        Episode::Update(_) => 1,
    }
}

fn colony(episode: &Episode) -> usize {
    match episode {
        Episode::Walk(walk) => walk.colony,
        Episode::Update(update) => update.colony,
    }
}

fn evaporate(trails: &mut TrailView, step: &Move) {
    if let (Action::Travel { from, to }, Some((before, after))) = (step.action, step.evaporation) {
        // Two directions with the very same τ share one trail.
        if trails.tau(to, from) == before {
            trails.set(to, from, after);
        }
        trails.set(from, to, after);
    }
}
