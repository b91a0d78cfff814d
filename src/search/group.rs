//! The extremes of some customers, by which a search can pass over all of them at once.

use super::segment::{larger, smaller};
use crate::model::{DEPOT, Instance, Node};

/// A place in the space of [`Metric::in_space`](crate::model::Metric::in_space).
pub(super) type Spot = [f64; 3];

/// No customer of the group is nearer, earlier, later or lighter than this says.
#[derive(Clone, Copy, Debug)]
pub struct Group {
    /// Opposite corners of the box round the customers.
    low: Spot,
    high: Spot,
    pub first_open: f64,
    pub first_close: f64,
    pub last_close: f64,
    pub least_delivery: f64,
    pub least_pickup: f64,
    /// The least delivery and the least pickup may be two customers'. This is the least that one
    /// customer has of whichever is larger.
    pub least_load: f64,
    pub least_service_and_home: f64,
}

impl Group {
    pub(super) const EMPTY: Self = Self {
        low: [f64::INFINITY; 3],
        high: [f64::NEG_INFINITY; 3],
        first_open: f64::INFINITY,
        first_close: f64::INFINITY,
        last_close: f64::NEG_INFINITY,
        least_delivery: f64::INFINITY,
        least_pickup: f64::INFINITY,
        least_load: f64::INFINITY,
        least_service_and_home: f64::INFINITY,
    };

    pub(super) fn of(instance: &Instance, customer: Node) -> Self {
        let site = instance.site(customer);
        let spot = spot(instance, customer);
        Self {
            low: spot,
            high: spot,
            first_open: site.window.open,
            first_close: site.window.close,
            last_close: instance.window(customer).close,
            least_delivery: site.delivery,
            least_pickup: site.pickup,
            least_load: site.delivery.max(site.pickup),
            least_service_and_home: site.service + instance.distance(customer, DEPOT),
        }
    }

    #[inline]
    pub(super) fn with(&self, other: &Self) -> Self {
        Self {
            low: std::array::from_fn(|axis| smaller(self.low[axis], other.low[axis])),
            high: std::array::from_fn(|axis| larger(self.high[axis], other.high[axis])),
            first_open: smaller(self.first_open, other.first_open),
            first_close: smaller(self.first_close, other.first_close),
            last_close: larger(self.last_close, other.last_close),
            least_delivery: smaller(self.least_delivery, other.least_delivery),
            least_pickup: smaller(self.least_pickup, other.least_pickup),
            least_load: smaller(self.least_load, other.least_load),
            least_service_and_home: smaller(self.least_service_and_home, other.least_service_and_home),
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
