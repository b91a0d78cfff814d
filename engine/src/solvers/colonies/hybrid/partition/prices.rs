//! The Lagrangian relaxation of set partitioning.

use super::rows::{ByRow, Set, SetColumn};

/// Subgradient steps, and how much of the previous direction each keeps.
const PRICING_STEPS: usize = 250;
const MOMENTUM: f64 = 0.85;

/// Lagrange multipliers: a reward for covering each row, and a charge for each column used.
#[derive(Clone, Copy)]
pub(super) struct Prices {
    rows: ByRow,
    column: f64,
}

impl Prices {
    const ZERO: Self = Self { rows: [0.0; Set::ROOM], column: 0.0 };

    pub(crate) fn reduced(&self, column: &SetColumn) -> f64 {
        column.cost + self.column - column.rows.total(&self.rows)
    }

    /// No partition costs less than this plus its reduced costs.
    pub(super) fn floor(&self, rows: Set, most: usize) -> f64 {
        rows.total(&self.rows) - self.column * most as f64
    }

    /// Raises the Lagrangian bound towards `ceiling`, along averaged subgradients.
    pub(super) fn search(columns: &[SetColumn], rows: Set, most: usize, ceiling: f64) -> Self {
        let mut prices = Self::cheapest_shares(columns, rows);
        let mut best = prices;
        let mut best_bound = f64::NEG_INFINITY;
        let mut direction = Self::ZERO;
        let mut stride = 0.1_f64;
        for step in 0..PRICING_STEPS {
            // The subgradient: each row wants one column, and the profitable columns are the ones taken.
            let keep = if step == 0 { 0.0 } else { MOMENTUM };
            let mut bound = prices.floor(rows, most);
            for row in rows.iter() {
                direction.rows[row] = keep * direction.rows[row] + (1.0 - keep);
            }
            direction.column = keep * direction.column - (1.0 - keep) * most as f64;
            for column in columns {
                let reduced = prices.reduced(column);
                if reduced < 0.0 {
                    bound += reduced;
                    for row in column.rows.iter() {
                        direction.rows[row] -= 1.0 - keep;
                    }
                    direction.column += 1.0 - keep;
                }
            }

            if bound > best_bound {
                best = prices;
                best_bound = bound;
                stride = (stride * 1.1).min(2.0);
            } else {
                stride *= 0.95;
            }

            // The next prices lie a step away from the best.
            let charge = if best.column > 0.0 { direction.column } else { direction.column.max(0.0) };
            let norm = direction.rows.iter().map(|slope| slope * slope).sum::<f64>() + charge * charge;
            let length = stride * (ceiling * 1.002 - best_bound).max(0.0) / norm.max(1e-6);
            for row in rows.iter() {
                prices.rows[row] = best.rows[row] + length * direction.rows[row];
            }
            prices.column = (best.column + length * charge).max(0.0);
        }
        best
    }

    /// Each row is worth its share of the column that serves it most cheaply.
    fn cheapest_shares(columns: &[SetColumn], rows: Set) -> Self {
        let mut prices = Self::ZERO;
        for row in rows.iter() {
            prices.rows[row] = f64::INFINITY;
        }
        for column in columns {
            let share = column.cost / column.rows.len() as f64;
            for row in column.rows.iter() {
                prices.rows[row] = prices.rows[row].min(share);
            }
        }
        prices
    }

    /// Lowers rewards until no reduced cost is negative.
    pub(crate) fn without_profit(mut self, columns: &[SetColumn]) -> Self {
        for column in columns {
            let excess = self.reduced(column).min(0.0) / column.rows.len() as f64;
            for row in column.rows.iter() {
                self.rows[row] += excess;
            }
        }
        self
    }
}
