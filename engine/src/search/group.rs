//! The extremes of some customers, by which a search can pass over all of them at once.

use get_size2::GetSize;

use crate::model::{DEPOT, Instance, Node, Time, larger, smaller};

/// A place in the space of [`Metric::in_space`](crate::model::Metric::in_space).
pub(super) type Spot = [f64; 3];

/// No customer of the group is nearer, earlier, later or lighter than this says.
#[derive(Clone, Copy, Debug, GetSize)]
pub struct Group {
    /// Opposite corners of the box round the customers.
    low: Spot,
    high: Spot,
    pub first_open: Time,
    pub first_close: Time,
    pub last_close: Time,
    pub least_delivery: f64,
    pub least_pickup: f64,
    /// The least delivery and the least pickup may be two customers'. This is the least that one
    /// customer has of whichever is larger.
    pub least_load: f64,
    pub least_service_and_home: Time,
}

impl Group {
    pub(super) const EMPTY: Self = Self {
        low: [f64::INFINITY; 3],
        high: [f64::NEG_INFINITY; 3],
        first_open: Time::NEVER,
        first_close: Time::NEVER,
        last_close: Time::new(f64::NEG_INFINITY),
        least_delivery: f64::INFINITY,
        least_pickup: f64::INFINITY,
        least_load: f64::INFINITY,
        least_service_and_home: Time::NEVER,
    };

    pub(super) fn of(instance: &Instance, customer: Node) -> Self {
        let site = instance.site(customer);
        let spot = spot(instance, customer);
        Self {
            low: spot,
            high: spot,
            first_open: instance.stated_window(customer).open,
            first_close: instance.stated_window(customer).close,
            last_close: instance.window(customer).close,
            least_delivery: site.delivery,
            least_pickup: site.pickup,
            least_load: site.delivery.max(site.pickup),
            least_service_and_home: instance.service(customer) + instance.travel_time(customer, DEPOT),
        }
    }

    #[inline]
    pub(super) fn with(&self, other: &Self) -> Self {
        Self {
            low: std::array::from_fn(|axis| smaller(self.low[axis], other.low[axis])),
            high: std::array::from_fn(|axis| larger(self.high[axis], other.high[axis])),
            first_open: self.first_open.min(other.first_open),
            first_close: self.first_close.min(other.first_close),
            last_close: self.last_close.max(other.last_close),
            least_delivery: smaller(self.least_delivery, other.least_delivery),
            least_pickup: smaller(self.least_pickup, other.least_pickup),
            least_load: smaller(self.least_load, other.least_load),
            least_service_and_home: self.least_service_and_home.min(other.least_service_and_home),
        }
    }

    #[inline]
    pub(super) fn is_empty(&self) -> bool {
        self.low[0] > self.high[0]
    }

    /// No customer of the group is nearer to `from` than this.
    #[inline]
    pub(super) fn least_travel(&self, instance: &Instance, from: Spot) -> f64 {
        let mut squares = 0.0;
        for (axis, coordinate) in from.into_iter().enumerate() {
            let outside = larger(self.low[axis] - coordinate, coordinate - self.high[axis]);
            let gap = larger(outside, 0.0);
            squares += gap * gap;
        }
        instance.rules().rounding.apply(instance.data().metric.at_least(squares))
    }
}

pub(super) fn spot(instance: &Instance, node: Node) -> Spot {
    let data = instance.data();
    data.positions.as_ref().map_or([0.0; 3], |positions| data.metric.in_space(positions[node]))
}
