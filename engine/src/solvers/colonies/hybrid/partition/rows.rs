//! The rows of a partition, which are customers, and its columns, which are routes.

/// Whether so many rows are few enough for one partition.
pub(crate) fn fits(rows: usize) -> bool {
    rows < Set::ROOM
}

/// A set of rows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Set([u64; 4]);

impl Set {
    pub(crate) const ROOM: usize = 256;

    pub(crate) fn union(self, other: Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word] | other.0[word]))
    }

    pub(crate) fn without(self, other: Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word] & !other.0[word]))
    }

    pub(crate) fn contains(&self, row: usize) -> bool {
        self.0[row / 64] >> (row % 64) & 1 == 1
    }

    pub(crate) fn len(self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    pub(crate) fn is_apart_from(self, other: Self) -> bool {
        self.without(other) == self
    }

    /// The rows, rising.
    #[inline]
    pub(crate) fn iter(self) -> impl Iterator<Item = usize> {
        let mut words = self.0;
        let mut index = 0;
        std::iter::from_fn(move || {
            while *words.get(index)? == 0 {
                index += 1;
            }
            let bit = words[index].trailing_zeros() as usize;
            words[index] &= words[index] - 1;
            Some(64 * index + bit)
        })
    }

    pub(crate) fn total(self, values: &ByRow) -> f64 {
        let mut total = 0.0;
        for row in self.iter() {
            total += values[row];
        }
        total
    }
}

impl FromIterator<u8> for Set {
    fn from_iter<I: IntoIterator<Item = u8>>(rows: I) -> Self {
        let mut set = Self::default();
        for row in rows {
            set.0[usize::from(row / 64)] |= 1 << (row % 64);
        }
        set
    }
}

pub(super) type ByRow = [f64; Set::ROOM];

#[derive(Clone, Copy, Debug)]
pub(crate) struct SetColumn {
    pub rows: Set,
    pub cost: f64,
}
