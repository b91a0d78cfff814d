//! The arcs of a [`sketch`](super::sketch), laid out so that eight are priced at once.

use fearless_simd::prelude::*;
use fearless_simd::{f32x8, u32x8};
use get_size2::GetSize;

use super::sketch::Plane;
use super::vicinity::MOST_ARCS;
use crate::model::Node;
use crate::search::linked::shortlist::Shortlist;

const LANES: usize = 8;
/// Each insertion adds an arc.
pub(crate) const ROOM: usize = MOST_ARCS + 64;
/// The length in an unused lane, which makes its detour huge.
pub(crate) const NO_ARC: f32 = -1e30;

/// A column for each fact about the arcs, so that eight neighbouring values load at once.
#[derive(Clone, Debug, GetSize)]
#[repr(align(32))]
pub(super) struct ArcTable {
    /// The x and y of the two ends.
    starts: [[f32; ROOM]; 2],
    ends: [[f32; ROOM]; 2],
    /// What an insertion saves: the arc's length.
    pub length: [f32; ROOM],
    /// The unused capacity of the arc's tour.
    pub room: [f32; ROOM],
    /// Of inserting the customer at hand.
    pub cost: [f32; ROOM],
    pub tour: [u32; ROOM],
    pub after: [u32; ROOM],
    pub before: [u32; ROOM],
    pub count: usize,
    pub overload_price: f32,
}

/// The arcs in one group of lanes.
#[inline(always)]
fn lanes(group: usize) -> std::ops::Range<usize> {
    group * LANES..(group + 1) * LANES
}

impl ArcTable {
    pub(super) fn new() -> Self {
        Self {
            starts: [[0.0; ROOM]; 2],
            ends: [[0.0; ROOM]; 2],
            length: [NO_ARC; ROOM],
            room: [0.0; ROOM],
            overload_price: 0.0,
            cost: [0.0; ROOM],
            tour: [0; ROOM],
            after: [0; ROOM],
            before: [0; ROOM],
            count: 0,
        }
    }

    #[inline(always)]
    fn groups(&self) -> std::ops::Range<usize> {
        0..self.count.min(ROOM).div_ceil(LANES)
    }

    #[inline(always)]
    pub(crate) fn set_ends(&mut self, arc: usize, plane: &Plane, after: Node, before: Node) {
        for axis in 0..2 {
            self.starts[axis][arc] = plane.points[after][axis];
            self.ends[axis][arc] = plane.points[before][axis];
        }
        self.after[arc] = after as u32;
        self.before[arc] = before as u32;
    }

    /// Works out what inserting a customer costs on each arc, and returns the least.
    #[inline(always)]
    pub(crate) fn price<S: Simd>(&mut self, simd: S, plane: &Plane, customer: Node, demand: f32) -> f32 {
        let [x, y] = plane.points[customer];
        let mut least = f32x8::splat(simd, f32::MAX);
        for group in self.groups() {
            let mut detour = -f32x8::from_slice(simd, &self.length[lanes(group)]);
            for [xs, ys] in [&self.starts, &self.ends] {
                let dx = f32x8::from_slice(simd, &xs[lanes(group)]) - x;
                let dy = f32x8::from_slice(simd, &ys[lanes(group)]) - y;
                detour += (dx * dx + dy * dy).sqrt() + plane.rounder - plane.rounder;
            }
            let fitting = f32x8::from_slice(simd, &self.room[lanes(group)]).max(0.0).min(demand);
            let overload = -fitting + demand;
            let cost = detour + overload * self.overload_price;
            cost.store_slice(&mut self.cost[lanes(group)]);
            least = least.min(cost);
        }
        least.reduce_min()
    }

    /// Lists the cheapest arcs, as last priced.
    #[inline(always)]
    pub(crate) fn shortlist<S: Simd>(&self, simd: S, shortlist: &mut Shortlist<usize>) {
        // One word has a bit for each of 64 arcs, which spares a branch for each group.
        let mut words = [0_u64; ROOM / 64];
        for group in self.groups() {
            let is_cheap = f32x8::from_slice(simd, &self.cost[lanes(group)]).simd_le(shortlist.bound as f32);
            words[group * LANES / 64] |= is_cheap.to_bitmask() << (group * LANES % 64);
        }
        for (index, mut word) in words.into_iter().enumerate() {
            while word != 0 {
                let arc = 64 * index + word.trailing_zeros() as usize;
                let cost = f64::from(self.cost[arc]);
                if cost <= shortlist.bound {
                    shortlist.add(arc, cost);
                }
                word &= word - 1;
            }
        }
    }

    /// Splits an arc in two at a customer, whose demand takes up room on the whole tour.
    #[inline(always)]
    pub(super) fn insert<S: Simd>(&mut self, simd: S, plane: &Plane, arc: usize, customer: Node, demand: f32) {
        let room_left = self.room[arc] - demand;
        let tour = self.tour[arc];
        for group in self.groups() {
            let is_on_tour = u32x8::from_slice(simd, &self.tour[lanes(group)]).simd_eq(tour);
            let room = f32x8::from_slice(simd, &self.room[lanes(group)]);
            is_on_tour.select(f32x8::splat(simd, room_left), room).store_slice(&mut self.room[lanes(group)]);
        }

        let after = self.after[arc] as Node;
        let before = self.before[arc] as Node;
        self.set_ends(arc, plane, after, customer);
        self.length[arc] = plane.distance(after, customer);

        let onward = self.count;
        self.count += 1;
        self.set_ends(onward, plane, customer, before);
        self.length[onward] = plane.distance(customer, before);
        self.room[onward] = room_left;
        self.tour[onward] = tour;
    }
}
