//! A search's best solution. Saving a new one copies only the links changed since the last.

use get_size2::GetSize;

use crate::model::{DEPOT, Score, Solution};
use crate::search::linked::routing::{Link, Routing, onward};

#[derive(Clone, Debug, GetSize)]
pub(super) struct ThreadBest {
    /// `None` until a solution is saved.
    pub score: Option<Score>,
    links: Vec<Link>,
    /// The nodes whose links may be out of date, as a list and as flags.
    stale: Vec<u32>,
    is_stale: Vec<bool>,
}

impl ThreadBest {
    pub(super) fn new(routing: &Routing) -> Self {
        Self {
            score: None,
            links: routing.links.to_vec(),
            stale: Vec::new(),
            is_stale: vec![false; routing.links.len()],
        }
    }

    /// To be called before `routing` keeps its changes.
    pub(crate) fn note_changes(&mut self, routing: &Routing) {
        for &node in routing.links.edited() {
            if !std::mem::replace(&mut self.is_stale[node as usize], true) {
                self.stale.push(node);
            }
        }
    }

    /// Saves `routing` if its score is the best so far.
    pub(crate) fn challenge(&mut self, routing: &Routing, score: Score) {
        if self.score.is_none_or(|record| score.beats(&record)) {
            self.score = Some(score);
            for node in self.stale.drain(..) {
                self.links[node as usize] = routing.links[node as usize];
                self.is_stale[node as usize] = false;
            }
        }
    }

    pub(super) fn solution(&self) -> Solution {
        let firsts =
            self.links.iter().enumerate().filter(|(_, link)| link.tour().is_some() && link.previous() == DEPOT);
        Solution::new(firsts.map(|(first, _)| onward(&self.links, first).collect()).collect())
    }
}
