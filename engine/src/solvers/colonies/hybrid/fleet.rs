//! The customers that wait for a place while the fleet is a vehicle short. One that has often
//! been left out counts for more, so the hard ones get in first (Christiaens and Vanden Berghe 2020).

use get_size2::GetSize;
use rand::RngExt;

use super::tuning::TRIED;
use crate::model::{Node, Random};

#[derive(Clone, Debug, GetSize)]
pub(super) struct Waiting {
    pub customers: Vec<Node>,
    /// By node, how many ants have left it out.
    absences: Vec<u64>,
    /// How many of `customers`, from the first, the current ant tries.
    tried: usize,
    /// Those that the current ant has found no place for.
    left_out: Vec<Node>,
}

impl Waiting {
    pub(super) fn new(nodes: usize, customers: Vec<Node>) -> Self {
        Self { customers, absences: vec![0; nodes], tried: 0, left_out: Vec::new() }
    }

    /// Draws the customers for the next ant to try.
    pub(super) fn draw(&mut self, random: &mut Random) -> &[Node] {
        self.left_out.clear();
        self.tried = self.customers.len().min(TRIED);
        for index in 0..self.tried {
            let other = random.random_range(index..self.customers.len());
            self.customers.swap(index, other);
        }
        self.tried()
    }

    pub(super) fn tried(&self) -> &[Node] {
        &self.customers[..self.tried]
    }

    pub(crate) fn leave_out(&mut self, customer: Node) {
        self.left_out.push(customer);
    }

    /// How the ant's leftovers compare with what it was given: they are less if they are fewer,
    /// or have been absent less.
    pub(super) fn comparison(&self) -> std::cmp::Ordering {
        let weight = |customers: &[Node]| customers.iter().map(|&node| self.absences[node]).sum::<u64>();
        if self.left_out.len() < self.tried {
            return std::cmp::Ordering::Less;
        }
        weight(&self.left_out).cmp(&weight(self.tried())).then(self.left_out.len().cmp(&self.tried))
    }

    /// Ends an ant's turn, whose work was kept or undone.
    pub(super) fn settle(&mut self, kept: bool) {
        let absent = if kept { &self.left_out } else { &self.customers[..self.tried] };
        for &node in absent {
            self.absences[node] += 1;
        }
        if kept {
            self.customers.splice(..self.tried, self.left_out.drain(..));
        }
    }
}
