//! Places in routes, and runs of stops between them.

use std::ops::Range;

use get_size2::GetSize;

/// A stop of a route, or the gap just before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, GetSize)]
pub struct Place {
    pub route: usize,
    pub index: usize,
}

/// Consecutive stops of one route. An empty chain marks a gap.
#[derive(Clone, Copy, Debug, PartialEq, Eq, GetSize)]
pub struct Chain {
    pub route: usize,
    pub start: usize,
    pub end: usize,
    /// Whether it is driven backwards once moved.
    pub reversed: bool,
}

impl Chain {
    #[inline]
    pub fn new(route: usize, stops: Range<usize>) -> Self {
        Self { route, start: stops.start, end: stops.end, reversed: false }
    }

    /// The `len` stops from `place` on.
    #[inline]
    pub fn at(place: Place, len: usize) -> Self {
        Self::new(place.route, place.index..place.index + len)
    }

    #[inline]
    pub fn flipped(self) -> Self {
        Self { reversed: !self.reversed, ..self }
    }

    #[inline]
    pub fn stops(&self) -> Range<usize> {
        self.start..self.end
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.end - self.start
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.start == self.end
    }
}
