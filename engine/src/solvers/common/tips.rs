//! The choices of an iteration that the cone tipped.

use get_size2::GetSize;

use crate::model::Node;

#[derive(Clone, Debug, Default, PartialEq, GetSize)]
pub struct Tips {
    /// How often an ant had more than one candidate.
    pub choices: usize,
    /// How many of those choices it made only because of the cone.
    pub tipped: usize,
    /// The arcs that the best ant took for that reason.
    pub of_best_ant: Vec<(Node, Node)>,
}

impl Tips {
    /// From 0 to 1.
    pub fn share(&self) -> f64 {
        self.tipped as f64 / self.choices.max(1) as f64
    }

    /// Counts the choices of one more ant.
    pub fn add(&mut self, choices: usize, tipped: &[(Node, Node)], is_best_ant: bool) {
        self.choices += choices;
        self.tipped += tipped.len();
        if is_best_ant {
            self.of_best_ant = tipped.to_vec();
        }
    }

    /// Gives node `i` the number `numbers[i]`.
    pub(crate) fn renumbered(mut self, numbers: &[Node]) -> Self {
        for (from, to) in &mut self.of_best_ant {
            *from = numbers[*from];
            *to = numbers[*to];
        }
        self
    }
}
