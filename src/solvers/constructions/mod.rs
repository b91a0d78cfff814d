//! The two constructions that every course covers.

pub(super) mod nearest_neighbour;
pub(super) mod savings;
