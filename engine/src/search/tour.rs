//! One route, with the segments that price changes to it.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use get_size2::GetSize;

use super::Segment;
use crate::model::{DEPOT, Instance, Node};

/// A stretch of at most this many stops is joined stop by stop, which spares building a table.
const SHORT_STRETCH: usize = 4;

/// A route with cached prefixes and suffixes. Stops are counted from 0. Gap `g` lies just before
/// stop `g`, so gap `len()` is the way home.
#[derive(Clone, Debug, Default, GetSize)]
pub struct Tour {
    /// The stops, with the depot at both ends.
    nodes: Vec<Node>,
    prefixes: Vec<Segment>,
    suffixes: Vec<Segment>,
    /// For each stop, how much longer the way from the first stop is when driven backwards.
    skew: Vec<f64>,
    /// Forwards and backwards, each built when first needed.
    tables: [OnceLock<Arc<Vec<Segment>>>; 2],
}

impl Tour {
    pub fn new(instance: &Instance, stops: &[Node]) -> Self {
        let mut tour = Self::default();
        tour.assign(instance, stops);
        tour
    }

    /// Replaces the stops, in linear time.
    pub fn assign(&mut self, instance: &Instance, stops: &[Node]) {
        self.nodes.clear();
        self.nodes.extend([DEPOT].iter().chain(stops).chain(&[DEPOT]));
        let depot = Segment::of(instance, DEPOT);
        self.prefixes.resize(stops.len() + 1, depot);
        self.suffixes.resize(stops.len() + 1, depot);
        self.suffixes[stops.len()] = depot;
        let mut prefix = depot;
        let mut suffix = depot;
        for (ahead, behind) in (0..stops.len()).zip((0..stops.len()).rev()) {
            prefix = prefix.then(instance, &Segment::of(instance, stops[ahead]));
            suffix = Segment::of(instance, stops[behind]).then(instance, &suffix);
            self.prefixes[ahead + 1] = prefix;
            self.suffixes[behind] = suffix;
        }
        self.skew.clear();
        self.skew.resize(stops.len(), 0.0);
        if !instance.is_symmetric() {
            for (index, arc) in stops.windows(2).enumerate() {
                let extra = instance.distance(arc[1], arc[0]) - instance.distance(arc[0], arc[1]);
                self.skew[index + 1] = self.skew[index] + extra;
            }
        }
        self.tables = Default::default();
    }

    #[inline]
    pub fn stops(&self) -> &[Node] {
        &self.nodes[1..self.nodes.len() - 1]
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.nodes.len() - 2
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The stop, or the depot, just before a gap.
    #[inline]
    pub fn before(&self, gap: usize) -> Node {
        self.nodes[gap]
    }

    /// The stop, or the depot, just after a gap.
    #[inline]
    pub fn after(&self, gap: usize) -> Node {
        self.nodes[gap + 1]
    }

    /// From the depot up to a gap.
    #[inline]
    pub(crate) fn prefix(&self, gap: usize) -> &Segment {
        &self.prefixes[gap]
    }

    /// From a gap back to the depot.
    #[inline]
    pub fn suffix(&self, gap: usize) -> &Segment {
        &self.suffixes[gap]
    }

    /// The whole route, from the depot and back.
    #[inline]
    pub fn whole(&self, instance: &Instance) -> Segment {
        self.prefix(0).then(instance, self.suffix(0))
    }

    /// The distance that driving a non-empty stretch backwards adds inside it.
    #[inline]
    pub(super) fn skew(&self, stops: Range<usize>) -> f64 {
        self.skew[stops.end - 1] - self.skew[stops.start]
    }

    /// Any non-empty stretch of stops, in either direction, in constant time.
    #[inline]
    pub(crate) fn stretch(&self, instance: &Instance, stops: Range<usize>, reversed: bool) -> Segment {
        if stops.len() <= SHORT_STRETCH {
            let mut stretch = Segment::of(instance, self.after(stops.start));
            for &node in &self.stops()[stops.start + 1..stops.end] {
                stretch = join(instance, &stretch, &Segment::of(instance, node), reversed);
            }
            return stretch;
        }
        let first = stops.start;
        let last = stops.end - 1;
        let table = self.tables[usize::from(reversed)].get_or_init(|| Arc::new(self.table(instance, reversed)));
        // The highest bit in which the two ends differ gives the block whose middle lies between them.
        let level = (first ^ last).ilog2() as usize;
        let row = &table[level * self.len()..];
        join(instance, &row[first], &row[last], reversed)
    }

    /// A disjoint sparse table. Row k cuts the route into blocks of 2^(k+1) stops and holds the
    /// segment between each stop and the middle of its block, so any stretch is two entries.
    fn table(&self, instance: &Instance, reversed: bool) -> Vec<Segment> {
        let singles: Vec<Segment> = self.stops().iter().map(|&node| Segment::of(instance, node)).collect();
        let len = singles.len();
        let mut table = singles.repeat((len - 1).ilog2() as usize + 1);
        for (level, row) in table.chunks_mut(len).enumerate() {
            let half = 1 << level;
            for middle in (half..len).step_by(2 * half) {
                for stop in (middle - half..middle - 1).rev() {
                    row[stop] = join(instance, &row[stop], &row[stop + 1], reversed);
                }
                for stop in middle + 1..len.min(middle + half) {
                    row[stop] = join(instance, &row[stop - 1], &row[stop], reversed);
                }
            }
        }
        table
    }
}

#[inline(always)]
fn join(instance: &Instance, earlier: &Segment, later: &Segment, reversed: bool) -> Segment {
    let (first, second) = if reversed { (later, earlier) } else { (earlier, later) };
    first.then(instance, second)
}
