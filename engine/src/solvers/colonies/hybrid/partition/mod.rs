//! Set partitioning within a fixed amount of work: Lagrangian prices for the rows, and then a
//! depth-first search among the columns that those prices favour. Read `rows`, then `prices`, then this file.

mod prices;
mod rows;

use prices::Prices;
pub(crate) use rows::SetColumn;
pub(super) use rows::{Set, fits};

/// The search chooses among this many columns, those of least reduced cost.
const OPTIONS: usize = 1500;
/// Roughly the rows and columns that the search may look at.
const WORK: usize = 8_000_000;
/// Savings below this share of the cost are rounding error.
const NOISE: f64 = 1e-9;

/// The cheapest choice found of at most `most` columns that has each row once and costs less than `ceiling`.
pub(crate) fn cheapest_partition(columns: &[SetColumn], most: usize, ceiling: f64) -> Option<Vec<usize>> {
    let rows = columns.iter().fold(Set::default(), |rows, column| rows.union(column.rows));
    let most = most.min(rows.len());
    let prices = Prices::search(columns, rows, most, ceiling).without_profit(columns);
    let floor = prices.floor(rows, most);
    let mut options = Vec::new();
    for (index, column) in columns.iter().enumerate() {
        let reduced = prices.reduced(column);
        if floor + reduced < ceiling {
            options.push(Priced { column: index, reduced });
        }
    }
    options.sort_by(|a, b| a.reduced.total_cmp(&b.reduced));
    options.truncate(OPTIONS);
    let mut tree = Tree { columns, ceiling: ceiling * (1.0 - NOISE), chosen: Vec::new(), best: None, work: 0 };
    tree.explore(rows, &options, most, floor);
    tree.best
}

/// A column's number, and its reduced cost.
#[derive(Clone, Copy)]
struct Priced {
    column: usize,
    reduced: f64,
}

struct Tree<'a> {
    columns: &'a [SetColumn],
    ceiling: f64,
    chosen: Vec<usize>,
    best: Option<Vec<usize>>,
    work: usize,
}

impl Tree<'_> {
    /// Covers the `open` rows with up to `most` of the `options`, whose reduced costs rise.
    fn explore(&mut self, open: Set, options: &[Priced], most: usize, floor: f64) {
        if open == Set::default() {
            let cost: f64 = self.chosen.iter().map(|&index| self.columns[index].cost).sum();
            if cost < self.ceiling {
                self.ceiling = cost * (1.0 - NOISE);
                self.best = Some(self.chosen.clone());
            }
            return;
        }
        let reach = options.iter().fold(Set::default(), |rows, option| rows.union(self.columns[option.column].rows));
        if most == 0 || reach != open {
            return;
        }
        // Each row pays at least its share of some column. The row with the fewest columns goes first.
        let mut counts = [0_u32; Set::ROOM];
        let mut shares = [f64::INFINITY; Set::ROOM];
        for &Priced { column: index, reduced } in options {
            let rows = self.columns[index].rows;
            let length = self.columns[index].rows.len();
            let share = reduced / length as f64;
            for row in rows.iter() {
                counts[row] += 1;
                shares[row] = shares[row].min(share);
            }
            self.work += length;
        }
        if floor + open.total(&shares) >= self.ceiling {
            return;
        }
        let Some(row) = (0..Set::ROOM).filter(|&row| counts[row] > 0).min_by_key(|&row| counts[row]) else { return };
        self.work += Set::ROOM;

        let mut rest = Vec::with_capacity(options.len());
        for &Priced { column: index, reduced } in options {
            let rows = self.columns[index].rows;
            let floor = floor + reduced;
            if floor >= self.ceiling || self.work > WORK {
                return;
            }
            if rows.contains(row) {
                let cheap = options.iter().take_while(|option| floor + option.reduced < self.ceiling);
                rest.clear();
                rest.extend(cheap.filter(|option| self.columns[option.column].rows.is_apart_from(rows)));
                self.work += options.len();
                self.chosen.push(index);
                self.explore(open.without(rows), &rest, most - 1, floor);
                self.chosen.pop();
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::model::Random;

    #[test]
    fn it_agrees_with_trying_every_choice() {
        let mut random = Random::seed_from_u64(1);
        let mut solved = 0;
        for _ in 0..200 {
            // Five rows, spread over the words of a set.
            let mut column = |_| {
                let bits = random.random_range(1..32_u8);
                let rows = (0..5).filter(|row| bits >> row & 1 == 1).map(|row| 60 * row).collect();
                SetColumn { rows, cost: f64::from(random.random_range(1..20)) }
            };
            let columns: Vec<SetColumn> = (0..12).map(&mut column).collect();
            let most = random.random_range(1..4);
            let union = |chosen: &[usize]| chosen.iter().fold(Set::default(), |set, &i| set.union(columns[i].rows));
            let all = union(&Vec::from_iter(0..12));
            let cost = |chosen: Vec<usize>| {
                let sizes: usize = chosen.iter().map(|&i| columns[i].rows.len()).sum();
                let valid = chosen.len() <= most && union(&chosen) == all && sizes == all.len();
                valid.then(|| chosen.iter().map(|&i| columns[i].cost).sum::<f64>()).filter(|&cost| cost < 30.0)
            };
            let choices = (0..1 << 12).map(|bits| (0..12).filter(|i| bits >> i & 1 == 1).collect());
            let cheapest = choices.filter_map(cost).reduce(f64::min);
            assert_eq!(cheapest_partition(&columns, most, 30.0).map(cost), cheapest.map(Some));
            solved += usize::from(cheapest.is_some());
        }
        assert!((50..200).contains(&solved));
    }
}
