//! Which customer a vehicle would rather serve next.

use get_size2::GetSize;

use super::{Group, Vehicle};
use crate::model::Node;

/// A ranking of the customers that a vehicle could serve next. The least remote comes first.
pub trait Preference {
    /// Whether a tie goes to the highest number, and not the lowest.
    const TIES_GO_HIGH: bool = false;

    fn remoteness(&self, vehicle: &Vehicle, customer: Node) -> f64;

    /// At most the remoteness of any customer of `group` that the vehicle admits, given that none
    /// is nearer than `travel`.
    fn least_remoteness(&self, vehicle: &Vehicle, group: &Group, travel: f64) -> f64;
}

/// The preference for the shortest arc.
pub(crate) struct Nearest;

impl Preference for Nearest {
    fn remoteness(&self, vehicle: &Vehicle, customer: Node) -> f64 {
        vehicle.instance().distance(vehicle.at(), customer)
    }

    fn least_remoteness(&self, _: &Vehicle, _: &Group, travel: f64) -> f64 {
        travel
    }
}

/// The best customer that a search has met.
#[derive(Clone, Copy, Debug, GetSize)]
pub struct Leader {
    pub customer: Option<Node>,
    pub remoteness: f64,
}

impl Leader {
    pub(super) const NOBODY: Self = Self { customer: None, remoteness: f64::INFINITY };

    /// The best of the `customers` that the vehicle admits.
    pub fn among(customers: impl Iterator<Item = Node>, vehicle: &Vehicle, preference: &impl Preference) -> Self {
        let mut leader = Self::NOBODY;
        for customer in customers {
            leader.challenge(customer, vehicle, preference);
        }
        leader
    }

    #[inline]
    pub(super) fn challenge<P: Preference>(&mut self, customer: Node, vehicle: &Vehicle, preference: &P) {
        if vehicle.admits(customer).is_err() {
            return;
        }
        let remoteness = preference.remoteness(vehicle, customer);
        let wins_a_tie = || self.customer.is_none_or(|leader| (customer > leader) == P::TIES_GO_HIGH);
        if remoteness < self.remoteness || (remoteness == self.remoteness && wins_a_tie()) {
            *self = Self { customer: Some(customer), remoteness };
        }
    }
}
