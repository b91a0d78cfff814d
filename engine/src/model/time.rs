//! Time, as a type of its own, so that no solver can add a distance to it by mistake.

use std::ops::{Add, AddAssign, Sub, SubAssign};

use get_size2::GetSize;

use super::{larger, smaller};

/// A moment or a duration, as solvers count it: one unit is the time that a vehicle needs for one unit of distance.
/// The instance converts its windows and service times, so that no solver knows of the speed.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd, GetSize)]
pub struct Time(f64);

/// When service may start, as solvers test it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Window {
    pub open: Time,
    pub close: Time,
}

impl Time {
    pub const ZERO: Self = Self(0.0);
    pub(crate) const NEVER: Self = Self(f64::INFINITY);

    #[inline(always)]
    pub const fn new(units: f64) -> Self {
        Self(units)
    }

    /// The one place where a distance becomes a time.
    #[inline(always)]
    pub(crate) const fn to_travel(distance: f64) -> Self {
        Self(distance)
    }

    /// As a number, for a heuristic that weighs time against something else.
    #[inline(always)]
    pub const fn units(self) -> f64 {
        self.0
    }

    #[inline(always)]
    pub fn max(self, other: Self) -> Self {
        Self(larger(self.0, other.0))
    }

    #[inline(always)]
    pub fn min(self, other: Self) -> Self {
        Self(smaller(self.0, other.0))
    }
}

impl Add for Time {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl AddAssign for Time {
    #[inline(always)]
    fn add_assign(&mut self, other: Self) {
        self.0 += other.0;
    }
}

impl Sub for Time {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0)
    }
}

impl SubAssign for Time {
    #[inline(always)]
    fn sub_assign(&mut self, other: Self) {
        self.0 -= other.0;
    }
}
