//! Set partitioning within a fixed amount of work: Lagrangian prices for the rows, and then a
//! depth-first search among the columns that those prices favour.

/// Subgradient steps, and how much of the previous direction each keeps.
const PRICING_STEPS: usize = 250;
const MOMENTUM: f64 = 0.85;
/// The search chooses among this many columns, those of least reduced cost.
const OPTIONS: usize = 1500;
/// Roughly the rows and columns that the search may look at.
const WORK: usize = 8_000_000;
/// Savings below this share of the cost are rounding error.
const NOISE: f64 = 1e-9;

/// Whether so many rows are few enough for one partition.
pub fn fits(rows: usize) -> bool {
    rows < Set::ROOM
}

/// A set of rows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Set([u64; 4]);

impl Set {
    pub const ROOM: usize = 256;

    fn union(self, other: Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word] | other.0[word]))
    }

    fn without(self, other: Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word] & !other.0[word]))
    }

    fn contains(&self, row: usize) -> bool {
        self.0[row / 64] >> (row % 64) & 1 == 1
    }

    fn len(self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    #[inline]
    fn each(self, mut visit: impl FnMut(usize)) {
        for (index, mut word) in self.0.into_iter().enumerate() {
            while word != 0 {
                visit(64 * index + word.trailing_zeros() as usize);
                word &= word - 1;
            }
        }
    }

    fn total(self, values: &ByRow) -> f64 {
        let mut total = 0.0;
        self.each(|row| total += values[row]);
        total
    }
}

impl FromIterator<u8> for Set {
    fn from_iter<I: IntoIterator<Item = u8>>(rows: I) -> Self {
        let mut set = Self::default();
        rows.into_iter().for_each(|row| set.0[usize::from(row / 64)] |= 1 << (row % 64));
        set
    }
}

type ByRow = [f64; Set::ROOM];

#[derive(Clone, Copy, Debug)]
pub struct Column {
    pub rows: Set,
    pub cost: f64,
}

/// The cheapest choice found of at most `most` columns that has each row once and costs less than `ceiling`.
pub fn cheapest_partition(columns: &[Column], most: usize, ceiling: f64) -> Option<Vec<usize>> {
    let rows = columns.iter().fold(Set::default(), |rows, column| rows.union(column.rows));
    let most = most.min(rows.len());
    let prices = Prices::search(columns, rows, most, ceiling).without_profit(columns);
    let floor = prices.floor(rows, most);
    let mut options: Vec<_> = columns.iter().map(|column| prices.reduced(column)).zip(0..).collect();
    options.retain(|option| floor + option.0 < ceiling);
    options.sort_by(|a, b| a.0.total_cmp(&b.0));
    options.truncate(OPTIONS);
    let mut tree = Tree { columns, ceiling: ceiling * (1.0 - NOISE), chosen: Vec::new(), best: None, work: 0 };
    tree.explore(rows, &options, most, floor);
    tree.best
}

/// Lagrange multipliers: a reward for covering each row, and a charge for each column used.
#[derive(Clone, Copy)]
struct Prices {
    rows: ByRow,
    column: f64,
}

impl Prices {
    fn reduced(&self, column: &Column) -> f64 {
        column.cost + self.column - column.rows.total(&self.rows)
    }

    /// No partition costs less than this plus its reduced costs.
    fn floor(&self, rows: Set, most: usize) -> f64 {
        rows.total(&self.rows) - self.column * most as f64
    }

    /// Raises the Lagrangian bound towards `ceiling`, along averaged subgradients.
    fn search(columns: &[Column], rows: Set, most: usize, ceiling: f64) -> Self {
        let mut prices = Self { rows: [0.0; Set::ROOM], column: 0.0 };
        rows.each(|row| prices.rows[row] = f64::INFINITY);
        for column in columns {
            let share = column.cost / column.rows.len() as f64;
            column.rows.each(|row| prices.rows[row] = prices.rows[row].min(share));
        }
        let (mut best, mut direction) = ((f64::NEG_INFINITY, prices), Self { rows: [0.0; Set::ROOM], column: 0.0 });
        let mut stride = 0.1_f64;
        for step in 0..PRICING_STEPS {
            let keep = if step == 0 { 0.0 } else { MOMENTUM };
            let mut bound = prices.floor(rows, most);
            rows.each(|row| direction.rows[row] = keep * direction.rows[row] + (1.0 - keep));
            direction.column = keep * direction.column - (1.0 - keep) * most as f64;
            for column in columns {
                let reduced = prices.reduced(column);
                if reduced < 0.0 {
                    bound += reduced;
                    column.rows.each(|row| direction.rows[row] -= 1.0 - keep);
                    direction.column += 1.0 - keep;
                }
            }
            if bound > best.0 {
                (best, stride) = ((bound, prices), (stride * 1.1).min(2.0));
            } else {
                stride *= 0.95;
            }
            let charge = if best.1.column > 0.0 { direction.column } else { direction.column.max(0.0) };
            let norm = direction.rows.iter().map(|slope| slope * slope).sum::<f64>() + charge * charge;
            let length = stride * (ceiling * 1.002 - best.0).max(0.0) / norm.max(1e-6);
            rows.each(|row| prices.rows[row] = best.1.rows[row] + length * direction.rows[row]);
            prices.column = (best.1.column + length * charge).max(0.0);
        }
        best.1
    }

    /// Lowers rewards until no reduced cost is negative.
    fn without_profit(mut self, columns: &[Column]) -> Self {
        for column in columns {
            let excess = self.reduced(column).min(0.0) / column.rows.len() as f64;
            column.rows.each(|row| self.rows[row] += excess);
        }
        self
    }
}

struct Tree<'a> {
    columns: &'a [Column],
    ceiling: f64,
    chosen: Vec<usize>,
    best: Option<Vec<usize>>,
    work: usize,
}

impl Tree<'_> {
    /// Covers the `open` rows with up to `most` of the `options`: reduced costs, rising, and their columns.
    fn explore(&mut self, open: Set, options: &[(f64, usize)], most: usize, floor: f64) {
        if open == Set::default() {
            let cost: f64 = self.chosen.iter().map(|&index| self.columns[index].cost).sum();
            if cost < self.ceiling {
                (self.ceiling, self.best) = (cost * (1.0 - NOISE), Some(self.chosen.clone()));
            }
            return;
        }
        let reach = options.iter().fold(Set::default(), |rows, option| rows.union(self.columns[option.1].rows));
        if most == 0 || reach != open {
            return;
        }
        // Each row pays at least its share of some column. The row with the fewest columns goes first.
        let (mut counts, mut shares) = ([0_u32; Set::ROOM], [f64::INFINITY; Set::ROOM]);
        for &(reduced, index) in options {
            let (rows, length) = (self.columns[index].rows, self.columns[index].rows.len());
            let share = reduced / length as f64;
            rows.each(|row| (counts[row], shares[row]) = (counts[row] + 1, shares[row].min(share)));
            self.work += length;
        }
        if floor + open.total(&shares) >= self.ceiling {
            return;
        }
        let Some(row) = (0..Set::ROOM).filter(|&row| counts[row] > 0).min_by_key(|&row| counts[row]) else { return };
        self.work += Set::ROOM;

        let mut rest = Vec::with_capacity(options.len());
        for &(reduced, index) in options {
            let (rows, floor) = (self.columns[index].rows, floor + reduced);
            if floor >= self.ceiling || self.work > WORK {
                return;
            }
            if rows.contains(row) {
                let fits =
                    |option: &&(f64, usize)| self.columns[option.1].rows.without(rows) == self.columns[option.1].rows;
                rest.clear();
                rest.extend(options.iter().take_while(|option| floor + option.0 < self.ceiling).filter(fits));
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
                Column { rows, cost: f64::from(random.random_range(1..20)) }
            };
            let columns: Vec<Column> = (0..12).map(&mut column).collect();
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
