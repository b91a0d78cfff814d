//! Values at rising iterations, thinned as they grow in number.

/// Most points on a curve.
const POINTS: usize = 1024;
/// Points kept each time the iteration count doubles, however long the run. Most happens at the
/// start, which a zoom or a logarithmic axis can then still show.
const POINTS_PER_DOUBLING: u64 = 32;

/// Keeps the early values closely, later ones evenly spaced, and always the latest.
#[derive(Clone, Debug)]
pub(super) struct Curve<T> {
    pub points: Vec<(u64, T)>,
    /// The widest spacing.
    stride: u64,
}

impl<T> Default for Curve<T> {
    fn default() -> Self {
        Self { points: Vec::new(), stride: 1 }
    }
}

impl<T> Curve<T> {
    /// The last iteration.
    pub(super) fn end(&self) -> u64 {
        self.points.last().map_or(0, |point| point.0)
    }

    /// Ignores an iteration that is not beyond the last.
    pub(super) fn push(&mut self, iteration: u64, value: T) {
        if iteration <= self.end() {
            return;
        }
        if let [.., before, last] = self.points.as_slice()
            && last.0 - before.0 < spacing(before.0, self.stride)
        {
            self.points.pop();
        }
        if self.points.len() >= POINTS {
            self.thin();
        }
        self.points.push((iteration, value));
    }

    fn thin(&mut self) {
        self.stride = self.stride.saturating_mul(2);
        let mut next = 0;
        self.points.retain(|&(iteration, _)| {
            let is_due = iteration >= next;
            if is_due {
                next = iteration.saturating_add(spacing(iteration, self.stride));
            }
            is_due
        });
    }
}

/// The iterations from a point to the next. It is a power of two, so thinning keeps the points even.
fn spacing(iteration: u64, stride: u64) -> u64 {
    let doubling = 1 << iteration.ilog2();
    (doubling / POINTS_PER_DOUBLING).clamp(1, stride)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn millions_of_iterations_leave_a_small_curve_that_still_has_its_start() {
        let mut curve = Curve::default();
        for iteration in 1..=5_000_000 {
            curve.push(iteration, ());
        }
        assert!((POINTS / 2..=POINTS).contains(&curve.points.len()));
        assert_eq!((curve.points[63].0, curve.end()), (64, 5_000_000));
        for pair in curve.points.windows(2) {
            assert!(pair[1].0 - pair[0].0 <= spacing(pair[0].0, curve.stride));
        }
    }
}
