//! η: how good a move looks to an ant that knows nothing of pheromone.

use get_size2::GetSize;
use strum::{IntoStaticStr, VariantArray};

use crate::model::{DEPOT, Instance, Node, Time};
use crate::solvers::choice::inverse;
use crate::solvers::constructions::savings::saving;

#[derive(Clone, Copy, Debug, PartialEq, Eq, VariantArray, IntoStaticStr, GetSize)]
#[strum(serialize_all = "lowercase")]
pub enum Heuristic {
    /// η = 1 / distance, as in every textbook colony and in ACO-FA.
    Nearness,
    /// After Clarke and Wright (1964): pairs that are near each other and far from the depot.
    Savings,
    /// After Gambardella, Taillard and Agazzi (1999): customers whose windows close soon.
    Urgency,
    /// Equation 4 of Souza, Lopes and Januario (2016).
    Detour,
}

/// A pair that saves nothing still counts for this share, so that it can be chosen.
const LEAST_SAVING: f64 = 0.01;

impl Heuristic {
    pub fn in_words(self) -> &'static str {
        match self {
            Self::Nearness => "1 / distance",
            Self::Savings => "the share of two trips from the depot that the arc saves / distance",
            Self::Urgency => "1 / (time until service × time until the window closes)",
            Self::Detour => "1 / the length that the stop adds to the route",
        }
    }

    /// Whether η changes with the time of day, and so can't be kept in a table.
    pub(crate) fn depends_on_the_clock(self) -> bool {
        self == Self::Urgency
    }

    /// η for going from `i` to `j`: positive and finite.
    pub fn eta(self, instance: &Instance, i: Node, j: Node, clock: Clock) -> f64 {
        let distance = length(instance, i, j);
        match self {
            Self::Nearness => inverse(distance),
            Self::Savings if i == DEPOT || j == DEPOT => inverse(distance),
            Self::Savings => {
                let two_trips = length(instance, i, DEPOT) + length(instance, DEPOT, j);
                let share_saved = saving(instance, i, j) * inverse(two_trips);
                share_saved.max(LEAST_SAVING) * inverse(distance)
            }
            Self::Urgency => {
                let until_service = Time::to_travel(distance).max(instance.window(j).open - clock.now);
                let until_closing =
                    clock.until_closing(instance, j).map_or(1.0, |time| time.max(until_service).units());
                inverse(until_service.units() * until_closing)
            }
            Self::Detour if j == DEPOT => inverse(distance),
            Self::Detour => inverse(distance + instance.distance(j, DEPOT) - instance.distance(i, DEPOT)),
        }
    }
}

/// The time as an ant sees it.
#[derive(Clone, Copy, Debug, Default)]
pub struct Clock {
    pub now: Time,
    /// When the instance's last window closes, if any does.
    pub horizon: Option<Time>,
}

impl Clock {
    /// A window that never closes counts as closing with the last one that does.
    pub(crate) fn until_closing(self, instance: &Instance, node: Node) -> Option<Time> {
        let closes = instance.stated_window(node).close.min(self.horizon?);
        Some(closes - self.now)
    }
}

/// The length of an arc as an ant judges it. On open routes the way home is free, and would be
/// irresistible, so it counts as the way out that the next vehicle must make.
pub(super) fn length(instance: &Instance, i: Node, j: Node) -> f64 {
    if j == DEPOT && instance.rules().open { instance.distance(DEPOT, i) } else { instance.distance(i, j) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::TimeWindow;
    use crate::model::fixtures::two_petals;

    #[test]
    fn each_heuristic_rates_the_arc_from_1_to_2() {
        // The arc is 40 long, and its ends are 30 and 50 from the depot. At time 30, the window
        // of 2 opens in 50 and closes in 70.
        let mut data = two_petals();
        data.sites[2].window = TimeWindow { open: 80.0, close: 100.0 };
        let instance = Instance::new(data).unwrap();
        let clock = Clock { now: Time::new(30.0), horizon: Some(Time::new(100.0)) };
        let expected = [1.0 / 40.0, (40.0 / 80.0) / 40.0, 1.0 / (50.0 * 70.0), 1.0 / (40.0 + 50.0 - 30.0)];
        for (heuristic, eta) in Heuristic::VARIANTS.iter().copied().zip(expected) {
            assert!((heuristic.eta(&instance, 1, 2, clock) / eta - 1.0).abs() < 1e-12, "{heuristic:?}");
        }
    }
}
