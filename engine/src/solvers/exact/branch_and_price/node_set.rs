//! A set of nodes in one machine word or two.

use std::ops::{BitAnd, BitOr, Sub};

use get_size2::GetSize;

use crate::model::Node;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, GetSize)]
pub(super) struct NodeSet(u128);

impl NodeSet {
    pub(super) const EMPTY: Self = Self(0);
    /// The highest node that a set can hold.
    pub(crate) const LAST: Node = 127;

    #[inline]
    pub(super) fn of(node: Node) -> Self {
        Self(1 << node)
    }

    #[inline]
    pub(super) fn contains(self, node: Node) -> bool {
        self.0 >> node & 1 == 1
    }

    #[inline]
    pub(super) fn insert(&mut self, node: Node) {
        self.0 |= 1 << node;
    }

    #[inline]
    pub(crate) fn is_subset(self, other: Self) -> bool {
        self.0 & !other.0 == 0
    }

    pub(super) fn len(self) -> usize {
        self.0.count_ones() as usize
    }

    /// Rising.
    #[inline]
    pub(super) fn iter(mut self) -> impl Iterator<Item = Node> + Clone {
        std::iter::from_fn(move || {
            if self.0 == 0 {
                return None;
            }
            let lowest = self.0.trailing_zeros();
            // Clears the lowest bit.
            self.0 &= self.0 - 1;
            Some(lowest as Node)
        })
    }
}

impl FromIterator<Node> for NodeSet {
    fn from_iter<I: IntoIterator<Item = Node>>(nodes: I) -> Self {
        let mut set = Self::EMPTY;
        for node in nodes {
            set.insert(node);
        }
        set
    }
}

impl BitOr for NodeSet {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitAnd for NodeSet {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl Sub for NodeSet {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}
