//! The revised primal simplex method with a dense inverse, for minimising c·x where Ax = b and
//! x ≥ 0. Column generation needs three things that `microlp` lacks: duals, new columns on a warm
//! basis, and a pause after a fixed amount of work.

use get_size2::GetSize;

use super::effort::Effort;

/// The inverse is rebuilt after this many pivots, before rounding errors build up.
const PIVOTS_PER_INVERSION: u32 = 200;
/// A solve that takes more pivots than this is going round in circles.
const MOST_PIVOTS: u32 = 100_000;
const SMALLEST_PIVOT: f64 = 1e-7;
const NOISE: f64 = 1e-12;

/// Rounding errors have defeated the method.
#[derive(Clone, Copy, Debug)]
pub(super) struct Breakdown;

/// A variable, with a `tag` that tells the owner what it stands for.
#[derive(Clone, Debug, GetSize)]
struct SparseColumn<T> {
    tag: T,
    cost: f64,
    /// Row and coefficient.
    entries: Vec<(u32, f32)>,
}

impl<T> SparseColumn<T> {
    /// c − y·a, under the duals y.
    #[inline]
    fn reduced_cost(&self, duals: &[f64]) -> f64 {
        self.cost - self.dot(duals)
    }

    #[inline]
    fn dot(&self, by_row: &[f64]) -> f64 {
        self.entries.iter().map(|&(row, a)| f64::from(a) * by_row[row as usize]).sum()
    }
}

#[derive(Clone, Debug, GetSize)]
pub(super) struct Simplex<T> {
    columns: Vec<SparseColumn<T>>,
    rhs: Vec<f64>,
    /// The pivots see each right-hand side moved a little, so that they never tie (Charnes 1952).
    perturbed: Vec<f64>,
    /// The column of each basic variable.
    basis: Vec<usize>,
    /// B⁻¹, with a row for each basic variable.
    inverse: Vec<Vec<f64>>,
    /// The value of each basic variable, in the perturbed programme.
    values: Vec<f64>,
    duals: Vec<f64>,
    /// Pivots since the inverse was rebuilt.
    since_inversion: u32,
    /// Pivots since the programme was last solved.
    since_optimum: u32,
}

impl<T> Simplex<T> {
    pub(super) fn new() -> Self {
        Self {
            columns: Vec::new(),
            rhs: Vec::new(),
            perturbed: Vec::new(),
            basis: Vec::new(),
            inverse: Vec::new(),
            values: Vec::new(),
            duals: Vec::new(),
            since_inversion: 0,
            since_optimum: 0,
        }
    }

    /// Adds a row, with a variable and its cost for each of the coefficients +1 and −1. One of the
    /// two enters the basis, which therefore stays feasible. The row is perturbed in the direction `give`.
    pub(super) fn add_row(&mut self, rhs: f64, give: f64, coefficient: impl Fn(&T) -> f32, slacks: [(T, f64); 2]) {
        let row = self.rhs.len();
        // Multiples of the golden ratio spread evenly, so no two rows move by the same amount.
        let spread = (row as f64 * 0.618_033_988_749_895).fract().sqrt();
        let perturbed = rhs + give * 1e-7 * (1.0 + spread);
        // What the basic variables leave of the right-hand side.
        let mut rest = perturbed;
        let mut inverse_row = vec![0.0; row];
        for (k, &basic) in self.basis.iter().enumerate() {
            let a = f64::from(coefficient(&self.columns[basic].tag));
            rest -= a * self.values[k];
            add_multiple(&mut inverse_row, -a, &self.inverse[k]);
        }
        for column in &mut self.columns {
            let a = coefficient(&column.tag);
            if a != 0.0 {
                column.entries.push((row as u32, a));
            }
        }
        // The slack whose coefficient has this sign makes up the rest.
        let basic_sign = rest.signum();
        inverse_row.push(1.0);
        for entry in &mut inverse_row {
            *entry *= basic_sign;
        }
        for old_row in &mut self.inverse {
            old_row.push(0.0);
        }
        self.inverse.push(inverse_row);
        self.basis.push(self.columns.len() + usize::from(basic_sign < 0.0));
        for ((tag, cost), sign) in slacks.into_iter().zip([1.0, -1.0]) {
            self.columns.push(SparseColumn { tag, cost, entries: vec![(row as u32, sign)] });
        }
        self.values.push(rest.abs());
        self.rhs.push(rhs);
        self.perturbed.push(perturbed);
        self.duals.push(0.0);
    }

    /// `coefficients` has one for each row.
    pub(crate) fn add_column(&mut self, tag: T, cost: f64, coefficients: impl Iterator<Item = f32>) {
        let entries = (0..).zip(coefficients).filter(|&(_, a)| a != 0.0).collect();
        self.columns.push(SparseColumn { tag, cost, entries });
    }

    pub(crate) fn set_costs(&mut self, cost: impl Fn(&T) -> f64) {
        for column in &mut self.columns {
            column.cost = cost(&column.tag);
        }
    }

    /// Drops the columns outside the basis that `keep` refuses, given their reduced costs.
    pub(super) fn retain(&mut self, keep: impl Fn(&T, f64) -> bool) {
        let mut place = vec![None; self.columns.len()];
        for (k, &basic) in self.basis.iter().enumerate() {
            place[basic] = Some(k);
        }
        for (column, place) in std::mem::take(&mut self.columns).into_iter().zip(place) {
            if let Some(k) = place {
                self.basis[k] = self.columns.len();
            }
            if place.is_some() || keep(&column.tag, column.reduced_cost(&self.duals)) {
                self.columns.push(column);
            }
        }
    }

    /// Pivots until no reduced cost is below −`tolerance`, and says whether it got that far.
    pub(crate) fn optimise(&mut self, tolerance: f64, effort: &mut Effort) -> Result<bool, Breakdown> {
        let rows = self.rhs.len();
        let entries: usize = self.columns.iter().map(|column| column.entries.len()).sum();
        // Pivots leave rounding errors in the duals, so an optimum counts only with fresh ones.
        let mut fresh = false;
        self.refine_duals();
        while effort.remains() {
            effort.spend(entries + rows * rows / 4);
            let (entering, reduced) = self.most_negative_column();
            if reduced < -tolerance {
                self.pivot(entering, reduced)?;
                fresh = false;
            } else if fresh || self.since_optimum == 0 {
                self.since_optimum = 0;
                return Ok(true);
            } else {
                self.refine_duals();
                fresh = true;
            }
        }
        Ok(false)
    }

    pub(crate) fn duals(&self) -> &[f64] {
        &self.duals
    }

    /// Each variable with its reduced cost under `duals`.
    pub(crate) fn reduced_costs<'a>(&'a self, duals: &'a [f64]) -> impl Iterator<Item = (&'a T, f64)> {
        self.columns.iter().map(|column| (&column.tag, column.reduced_cost(duals)))
    }

    /// Each basic variable with its value in the unperturbed programme.
    pub(super) fn solution(&self) -> impl Iterator<Item = (&T, f64)> {
        self.basis.iter().zip(&self.inverse).map(|(&basic, row)| (&self.columns[basic].tag, dot(row, &self.rhs)))
    }

    pub(crate) fn column_count(&self) -> usize {
        self.columns.len()
    }

    /// Dantzig's rule: the column of least reduced cost, and that cost, or zero if none is negative.
    fn most_negative_column(&self) -> (usize, f64) {
        let mut entering = 0;
        let mut least = 0.0;
        for (index, column) in self.columns.iter().enumerate() {
            let reduced = column.reduced_cost(&self.duals);
            if reduced < least {
                entering = index;
                least = reduced;
            }
        }
        (entering, least)
    }

    fn pivot(&mut self, entering: usize, reduced: f64) -> Result<(), Breakdown> {
        let direction = self.direction(entering);
        let blocking = (0..direction.len()).filter(|&k| direction[k] > SMALLEST_PIVOT);
        // Harris's (1973) ratio test: the largest pivot among those that all but tie.
        let reach = blocking.clone().map(|k| (self.values[k] + NOISE) / direction[k]).fold(f64::INFINITY, f64::min);
        let tied = blocking.filter(|&k| self.values[k] / direction[k] <= reach);
        let leaving = tied.max_by(|&a, &b| direction[a].total_cmp(&direction[b])).ok_or(Breakdown)?;

        let length = self.values[leaving] / direction[leaving];
        for (value, d) in self.values.iter_mut().zip(&direction) {
            *value = (*value - length * d).max(0.0);
        }
        self.values[leaving] = length;
        self.exchange(leaving, entering, &direction);
        add_multiple(&mut self.duals, reduced, &self.inverse[leaving]);

        self.since_optimum += 1;
        self.since_inversion += 1;
        if self.since_inversion == PIVOTS_PER_INVERSION {
            self.invert()?;
        }
        if self.since_optimum < MOST_PIVOTS { Ok(()) } else { Err(Breakdown) }
    }

    /// B⁻¹ times a column.
    fn direction(&self, column: usize) -> Vec<f64> {
        self.inverse.iter().map(|row| self.columns[column].dot(row)).collect()
    }

    /// One step of Gauss–Jordan elimination, which puts `entering` at `place` in the basis.
    fn exchange(&mut self, place: usize, entering: usize, direction: &[f64]) {
        let mut pivot_row = std::mem::take(&mut self.inverse[place]);
        for entry in &mut pivot_row {
            *entry /= direction[place];
        }
        for (row, d) in self.inverse.iter_mut().zip(direction) {
            add_multiple(row, -d, &pivot_row);
        }
        self.inverse[place] = pivot_row;
        self.basis[place] = entering;
    }

    /// Builds B⁻¹ afresh from the identity, the sparsest columns first.
    fn invert(&mut self) -> Result<(), Breakdown> {
        let mut basics = self.basis.clone();
        basics.sort_by_key(|&basic| self.columns[basic].entries.len());
        for (k, row) in self.inverse.iter_mut().enumerate() {
            row.fill(0.0);
            row[k] = 1.0;
        }
        let mut free: Vec<usize> = (0..basics.len()).collect();
        for basic in basics {
            let direction = self.direction(basic);
            let size = |index: &usize| direction[free[*index]].abs();
            let largest = (0..free.len()).max_by(|a, b| size(a).total_cmp(&size(b)));
            let index = largest.filter(|index| size(index) > 100.0 * NOISE).ok_or(Breakdown)?;
            self.exchange(free.swap_remove(index), basic, &direction);
        }
        self.values = self.inverse.iter().map(|row| dot(row, &self.perturbed).max(0.0)).collect();
        self.since_inversion = 0;
        self.refine_duals();
        Ok(())
    }

    /// Makes the basic variables' reduced costs zero. The second pass mends the first's rounding.
    fn refine_duals(&mut self) {
        for _ in 0..2 {
            let basics = self.basis.iter().map(|&basic| &self.columns[basic]);
            let residuals: Vec<f64> = basics.map(|column| column.reduced_cost(&self.duals)).collect();
            for (row, residual) in self.inverse.iter().zip(residuals) {
                add_multiple(&mut self.duals, residual, row);
            }
        }
    }
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

#[inline]
fn add_multiple(sum: &mut [f64], factor: f64, term: &[f64]) {
    if factor != 0.0 {
        for (sum, term) in sum.iter_mut().zip(term) {
            *sum += factor * term;
        }
    }
}

#[cfg(test)]
mod tests {
    use microlp::{ComparisonOp, OptimizationDirection, Problem};
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::model::Random;

    #[test]
    fn primal_and_dual_objectives_match_microlp_on_covering_programmes() {
        const ROWS: usize = 40;
        for seed in 0..10 {
            let mut random = Random::seed_from_u64(seed);
            // A tag is a cost and the rows that the column covers, as bits.
            let mut column = || {
                let rows = (0..5).fold(0_u64, |rows, _| rows | 1 << random.random_range(0..ROWS));
                (f64::from(random.random_range(5..12)), rows)
            };
            let columns: Vec<(f64, u64)> = (0..400).map(|_| column()).collect();
            let mut simplex = Simplex::new();
            let mut reference = Problem::new(OptimizationDirection::Minimize);
            for &column in &columns {
                simplex.add_column(column, column.0, std::iter::empty());
            }
            let variables: Vec<_> = columns.iter().map(|column| reference.add_var(column.0, (0.0, 9.0))).collect();
            for row in 0..ROWS {
                let covers = |column: &(f64, u64)| (column.1 >> row & 1) as f32;
                simplex.add_row(1.0, -1.0, covers, [((1e3, 0), 1e3), ((0.0, 0), 0.0)]);
                while !simplex.optimise(1e-9, &mut Effort::step()).unwrap() {}
                let terms = variables.iter().zip(&columns).map(|(&x, column)| (x, f64::from(covers(column))));
                reference.add_constraint(terms, ComparisonOp::Ge, 1.0);
            }
            let expected = reference.solve().unwrap().into_solution().unwrap().objective();
            let primal: f64 = simplex.solution().map(|(column, value)| column.0 * value).sum();
            let dual: f64 = simplex.duals().iter().sum();
            assert!((primal - expected).abs() < 1e-5 && (dual - expected).abs() < 1e-5, "{primal} {dual} {expected}");
        }
    }
}
