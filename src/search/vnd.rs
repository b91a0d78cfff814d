//! Variable neighbourhood descent (Mladenović and Hansen 1997).

use super::{Descent, Neighbourhood, Neighbours, Routes, Strategy};

/// Descends in each neighbourhood in turn, and goes back to the first whenever a later one
/// improves. It ends in a local optimum of them all.
#[derive(Clone, Debug)]
pub struct Vnd {
    order: &'static [Neighbourhood],
    strategy: Strategy,
    current: usize,
    descent: Option<Descent>,
}

impl Vnd {
    pub fn new(order: &'static [Neighbourhood], strategy: Strategy) -> Self {
        Self { order, strategy, current: 0, descent: None }
    }

    /// As [`Descent::advance`].
    pub fn advance(&mut self, routes: &mut Routes, neighbours: Option<&Neighbours>, budget: &mut usize) -> bool {
        while let Some(&neighbourhood) = self.order.get(self.current) {
            let descent = self.descent.get_or_insert_with(|| Descent::new(routes, neighbourhood, self.strategy));
            if !descent.advance(routes, neighbours, budget) {
                return false;
            }
            self.current = next_neighbourhood(self.current, descent.improved());
            self.descent = None;
        }
        true
    }
}

/// Where a variable neighbourhood descent goes once neighbourhood `k` has no move left: back to
/// the first if `k` improved the routes, and otherwise on to the next.
pub(crate) fn next_neighbourhood(k: usize, improved: bool) -> usize {
    if improved && k > 0 { 0 } else { k + 1 }
}
