//! A route as a linked list of its customers.

use std::iter::successors;

use crate::model::{DEPOT, Node};

pub const UNROUTED: u32 = u32::MAX;

/// A customer's place in its route.
#[derive(Clone, Copy, Debug)]
pub struct Link {
    /// Half the size of a [`Node`], so that more links fit in the cache.
    pub previous: u32,
    pub next: u32,
    pub tour: u32,
    /// The lengths of the arcs in and out.
    pub inbound: f64,
    pub outbound: f64,
}

impl Link {
    pub const LOOSE: Self = Self { previous: 0, next: 0, tour: UNROUTED, inbound: 0.0, outbound: 0.0 };

    #[inline]
    pub fn previous(&self) -> Node {
        self.previous as Node
    }

    #[inline]
    pub fn next(&self) -> Node {
        self.next as Node
    }

    #[inline]
    pub fn tour(&self) -> Option<usize> {
        (self.tour != UNROUTED).then_some(self.tour as usize)
    }
}

/// The stops from `node` to the end of its route.
#[inline]
pub fn onward(links: &[Link], node: Node) -> impl Iterator<Item = Node> {
    successors(Some(node), |&node| Some(links[node].next())).take_while(|&node| node != DEPOT)
}
