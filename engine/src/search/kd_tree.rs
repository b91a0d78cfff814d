//! A k-d tree (Bentley 1975) over place and time, which finds a vehicle's best next customer
//! without looking at the others.

use std::ops::Range;
use std::sync::Arc;

use get_size2::GetSize;

use super::Vehicle;
use super::group::{Group, Spot, spot};
use super::preference::{Leader, Preference};
use crate::model::{Instance, Node, Time};

/// A branch with at most this many customers is not split.
const LEAF: usize = 8;

/// The three coordinates of a customer's place, and then the time of its window.
type Coordinates = [f64; 4];

#[derive(Clone, Debug, GetSize)]
pub(super) struct KdTree {
    /// In an order that keeps each branch's together.
    customers: Arc<[Node]>,
    /// Each of those customers as a group of one.
    singles: Arc<[Group]>,
    /// By branch number. A group may still count customers who were served since a search last
    /// entered it, which only makes its bounds looser.
    groups: Vec<Group>,
}

/// A run of the tree's customers. The halves of branch k are the branches 2k and 2k + 1.
#[derive(Clone, Debug)]
struct Branch {
    number: usize,
    members: Range<usize>,
}

impl Branch {
    fn root(customers: usize) -> Self {
        Self { number: 1, members: 0..customers }
    }

    /// `None` for a leaf.
    fn halves(&self) -> Option<[Self; 2]> {
        let middle = self.members.start + self.members.len() / 2;
        let lower = Self { number: 2 * self.number, members: self.members.start..middle };
        let upper = Self { number: 2 * self.number + 1, members: middle..self.members.end };
        (self.members.len() > LEAF).then_some([lower, upper])
    }
}

/// One search, and the best that it has found.
#[derive(GetSize)]
struct Search<'a, P> {
    vehicle: &'a Vehicle<'a>,
    from: Spot,
    served: &'a [bool],
    preference: &'a P,
    leader: Leader,
}

impl<P: Preference> Search<'_, P> {
    /// No customer of the group is less remote than this. `None` if the vehicle can take none of them.
    #[inline]
    fn bound(&self, group: &Group) -> Option<f64> {
        if group.is_empty() || !self.vehicle.may_carry_one_of(group) {
            return None;
        }
        let travel = group.least_travel(self.vehicle.instance(), self.from);
        let in_reach = self.vehicle.may_reach_one_of(group, Time::to_travel(travel));
        in_reach.then(|| self.preference.least_remoteness(self.vehicle, group, travel))
    }

    fn is_promising(&self, bound: Option<f64>) -> bool {
        bound.is_some_and(|bound| bound <= self.leader.remoteness)
    }
}

impl KdTree {
    pub(super) fn new(instance: &Instance) -> Self {
        let root = Branch::root(instance.customer_count());
        let mut placed: Vec<_> = instance.customers().map(|node| (coordinates(instance, node), node)).collect();
        arrange(&mut placed, &root);
        let leaves = placed.len().div_ceil(LEAF).next_power_of_two();
        let mut tree = Self {
            customers: placed.iter().map(|&(_, node)| node).collect(),
            singles: placed.iter().map(|&(_, node)| Group::of(instance, node)).collect(),
            groups: vec![Group::EMPTY; 2 * leaves],
        };
        tree.sum_up(&root);
        tree
    }

    fn sum_up(&mut self, branch: &Branch) -> Group {
        self.groups[branch.number] = match branch.halves() {
            Some([lower, upper]) => self.sum_up(&lower).with(&self.sum_up(&upper)),
            None => union(&self.singles[branch.members.clone()]),
        };
        self.groups[branch.number]
    }

    /// As [`Unserved::best`](super::Unserved::best). A customer who is once `served` must stay so.
    pub(super) fn best(&mut self, vehicle: &Vehicle, served: &[bool], preference: &impl Preference) -> Option<Node> {
        let from = spot(vehicle.instance(), vehicle.at());
        let mut search = Search { vehicle, from, served, preference, leader: Leader::NOBODY };
        self.enter(&Branch::root(self.customers.len()), &mut search);
        search.leader.customer
    }

    fn enter(&mut self, branch: &Branch, search: &mut Search<impl Preference>) {
        let Some([lower, upper]) = branch.halves() else { return self.scan(branch, search) };
        let mut halves = [&lower, &upper].map(|half| (search.bound(&self.groups[half.number]), half));
        // The better half goes first, since its find may rule out the other.
        let [(lower_bound, _), (upper_bound, _)] = halves;
        if upper_bound < lower_bound {
            halves.swap(0, 1);
        }
        for (bound, half) in halves {
            if search.is_promising(bound) {
                self.enter(half, search);
            }
        }
        self.groups[branch.number] = self.groups[lower.number].with(&self.groups[upper.number]);
    }

    fn scan(&mut self, leaf: &Branch, search: &mut Search<impl Preference>) {
        let mut remaining = Group::EMPTY;
        for member in leaf.members.clone() {
            let customer = self.customers[member];
            if search.served[customer] {
                continue;
            }
            let single = &self.singles[member];
            remaining = remaining.with(single);
            if search.is_promising(search.bound(single)) {
                search.leader.challenge(customer, search.vehicle, search.preference);
            }
        }
        self.groups[leaf.number] = remaining;
    }
}

fn union(groups: &[Group]) -> Group {
    let mut union = Group::EMPTY;
    for group in groups {
        union = union.with(group);
    }
    union
}

/// Travel time equals distance, so time is an axis like the others.
fn coordinates(instance: &Instance, customer: Node) -> Coordinates {
    let [x, y, z] = spot(instance, customer);
    let window = instance.site(customer).window;
    let time = if window.close.is_finite() { window.close } else { window.open };
    [x, y, z, time]
}

/// Splits a branch at the median of its widest axis, and then each half in the same way.
fn arrange(placed: &mut [(Coordinates, Node)], branch: &Branch) {
    let Some([lower, upper]) = branch.halves() else { return };
    let members = &mut placed[branch.members.clone()];
    let axis = widest_axis(members);
    members.select_nth_unstable_by(lower.members.len(), |a, b| a.0[axis].total_cmp(&b.0[axis]));
    arrange(placed, &lower);
    arrange(placed, &upper);
}

fn widest_axis(members: &[(Coordinates, Node)]) -> usize {
    let widths: Coordinates = std::array::from_fn(|axis| {
        let values = || members.iter().map(|(coordinates, _)| coordinates[axis]);
        let highest = values().fold(f64::NEG_INFINITY, f64::max);
        let lowest = values().fold(f64::INFINITY, f64::min);
        highest - lowest
    });
    (0..widths.len()).max_by(|&a, &b| widths[a].total_cmp(&widths[b])).unwrap_or(0)
}
