//! The cheapest few of the places that an ant has looked at.

use get_size2::GetSize;

/// An ant chooses among no more places than this.
pub(crate) const SHORTLIST: usize = 4;

#[derive(Clone, Copy, Debug, Default, GetSize)]
pub(crate) struct Entry<P> {
    pub place: P,
    /// The detour, plus what the load costs there.
    pub cost: f64,
}

/// Cheapest first.
#[derive(Clone, Debug, Default, GetSize)]
pub(crate) struct Shortlist<P> {
    entries: [Entry<P>; SHORTLIST],
    count: usize,
    /// Places dearer than the cheapest by more than this are of no interest.
    margin: f64,
    /// What a place must cost less than.
    pub bound: f64,
}

impl<P: Copy + PartialEq> Shortlist<P> {
    /// Starts afresh, for places that cost less than `ceiling`.
    #[inline]
    pub(crate) fn reset(&mut self, margin: f64, ceiling: f64) {
        self.count = 0;
        self.margin = margin;
        self.bound = ceiling;
    }

    /// Lists a place whose cost is within the bound, unless it is listed already.
    #[inline(never)]
    pub(crate) fn add(&mut self, place: P, cost: f64) {
        if self.entries[..self.count].iter().any(|entry| entry.place == place) {
            return;
        }
        let mut index = self.count.min(SHORTLIST - 1);
        self.count = index + 1;
        while index > 0 && self.entries[index - 1].cost > cost {
            self.entries[index] = self.entries[index - 1];
            index -= 1;
        }
        self.entries[index] = Entry { place, cost };
        self.bound = self.bound.min(self.entries[0].cost + self.margin);
        if self.count == SHORTLIST {
            self.bound = self.bound.min(self.entries[SHORTLIST - 1].cost);
        }
    }

    #[inline]
    pub(crate) fn entries(&self) -> &[Entry<P>] {
        let dearest = self.entries[0].cost + self.margin;
        let within = self.entries[..self.count].iter().take_while(|entry| entry.cost <= dearest);
        &self.entries[..within.count()]
    }
}
