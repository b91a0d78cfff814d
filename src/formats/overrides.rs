//! The user's changes to the rules that a file states.

use std::str::FromStr;

use super::named::one_of;
use crate::model::{InstanceData, InstanceError, Node, Objective, Rounding, Rules, USUAL_SPEED};

/// A limit as the user gives it: a number, or `unlimited`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Limit<T>(pub Option<T>);

impl<T: FromStr> FromStr for Limit<T> {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        if text.eq_ignore_ascii_case("unlimited") {
            return Ok(Self(None));
        }
        text.parse().map(|limit| Self(Some(limit))).map_err(|_| "expected a positive number or `unlimited`")
    }
}

/// Changes to what a file says. `None` keeps the file's rule.
#[derive(Clone, Debug, Default, PartialEq, clap::Args)]
#[command(next_help_heading = "Instance options", about = None, long_about = None)]
pub struct Overrides {
    /// How each distance is rounded [default: the file's convention]
    #[arg(long, value_parser = one_of::<Rounding>())]
    pub rounding: Option<Rounding>,
    /// What to minimise [default: fleet with time windows, else distance]
    #[arg(long, value_parser = one_of::<Objective>())]
    pub objective: Option<Objective>,
    /// Most vehicles
    #[arg(long, value_name = "N|unlimited", allow_negative_numbers = true)]
    pub vehicles: Option<Limit<usize>>,
    /// Capacity of each vehicle
    #[arg(long, value_name = "Q|unlimited", allow_negative_numbers = true)]
    pub capacity: Option<Limit<f64>>,
    /// Longest route, counting travel time plus service
    #[arg(long, value_name = "L|unlimited", allow_negative_numbers = true)]
    pub max_length: Option<Limit<f64>>,
    /// Most stops on a route
    #[arg(long, value_name = "N|unlimited", allow_negative_numbers = true)]
    pub max_stops: Option<Limit<usize>>,
    /// Routes end at their last customer
    #[arg(long)]
    pub open: bool,
    /// Units of distance an hour, so km/h beside latitudes; times are then minutes [default: 60]
    #[arg(long, value_name = "V", allow_negative_numbers = true)]
    pub speed: Option<f64>,
    /// Keep only the first N customers
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    pub customers: Option<usize>,
}

impl Overrides {
    pub fn apply(&self, mut data: InstanceData) -> Result<InstanceData, InstanceError> {
        let rules = data.rules;
        data.rules = Rules {
            rounding: self.rounding.unwrap_or(rules.rounding),
            objective: self.objective.unwrap_or(rules.objective),
            vehicles: self.vehicles.map_or(rules.vehicles, |limit| limit.0),
            capacity: self.capacity.map_or(rules.capacity, |limit| limit.0),
            max_length: self.max_length.map_or(rules.max_length, |limit| limit.0),
            max_stops: self.max_stops.map_or(rules.max_stops, |limit| limit.0),
            open: self.open || rules.open,
            speed: self.speed.or(rules.speed).filter(|&speed| speed != USUAL_SPEED),
        };
        let present = data.sites.len().saturating_sub(1);
        match self.customers {
            None => Ok(data),
            Some(wanted) if wanted == 0 || wanted > present => Err(InstanceError::Malformed(format!(
                "--customers {wanted} is out of range: the instance has 1 to {present}"
            ))),
            Some(wanted) => Ok(data.restricted_to(&(0..=wanted).collect::<Vec<Node>>())),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::fixtures::two_petals;

    #[test]
    fn overrides_change_only_what_they_name() {
        let overrides = Overrides { vehicles: "3".parse().ok(), customers: Some(2), ..Overrides::default() };
        let data = overrides.apply(two_petals()).unwrap();
        assert_eq!((data.rules.vehicles, data.rules.capacity, data.sites.len()), (Some(3), Some(10.0), 3));
    }

    #[test]
    fn more_customers_than_exist_is_refused() {
        let overrides = Overrides { customers: Some(5), ..Overrides::default() };
        assert!(overrides.apply(two_petals()).unwrap_err().to_string().contains("1 to 4"));
    }
}
