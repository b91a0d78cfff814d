//! What is measured of a run: its distance, and the three figures of its shape.

use strum::VariantArray;

use super::{Shape, Trial};

/// Widths are kept to this many parts of a degree, so that the same routes in another order tie.
const PARTS_OF_A_DEGREE: f64 = 1e9;

/// A figure of a run's best routes. Lower is better, in each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, VariantArray)]
pub enum Measure {
    #[default]
    Distance,
    Turns,
    Crossings,
    Width,
}

impl Measure {
    pub const SHAPES: [Self; 3] = [Self::Turns, Self::Crossings, Self::Width];

    pub fn name(self) -> &'static str {
        match self {
            Self::Distance => "distance",
            Self::Turns => "turns",
            Self::Crossings => "crossings",
            Self::Width => "width",
        }
    }

    /// What follows a value, with no space.
    pub fn unit(self) -> &'static str {
        if self == Self::Width { "°" } else { "" }
    }

    /// `None` for an infeasible run, and for a shape that was not measured.
    pub fn of(self, trial: &Trial) -> Option<f64> {
        match self {
            Self::Distance => trial.observation().map(|run| run.cost),
            _ => self.of_shape(trial.shape?),
        }
    }

    /// The values of the runs that have one, in their order.
    pub fn values(self, trials: &[Trial]) -> Vec<f64> {
        trials.iter().filter_map(|trial| self.of(trial)).collect()
    }

    /// `None` for the distance, which is no part of a shape.
    pub fn of_shape(self, shape: Shape) -> Option<f64> {
        match self {
            Self::Distance => None,
            Self::Turns => Some(shape.turns as f64),
            Self::Crossings => Some(shape.crossings as f64),
            Self::Width => Some((shape.width * PARTS_OF_A_DEGREE).round() / PARTS_OF_A_DEGREE),
        }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::model::generate::Recipe;
    use crate::model::{Instance, InstanceData, Point, Site};
    use crate::runner::Plan;
    use crate::solvers::Method;
    use crate::study::Batch;
    use crate::study::fixtures::results;

    fn measures(instance: Instance) -> [Option<f64>; 4] {
        let plan = Plan::new(Arc::new(instance), Method::named("nearest-neighbour").unwrap());
        let results = results(&Batch { plans: vec![plan], runs: 1 }, 1);
        std::array::from_fn(|index| Measure::VARIANTS[index].of(&results.trials(0)[0]))
    }

    #[test]
    fn a_run_round_a_square_is_one_smooth_petal() {
        let corners = [(0.0, 0.0), (10.0, 0.0), (10.0, 10.0), (0.0, 10.0)];
        let positions = Some(corners.map(|(x, y)| Point::new(x, y)).to_vec());
        let square = InstanceData { sites: vec![Site::default(); 4], positions, ..InstanceData::default() };
        assert_eq!(measures(Instance::new(square).unwrap()), [40.0, 0.0, 0.0, 90.0].map(Some));
    }

    #[test]
    fn a_huge_instance_has_a_distance_and_no_shape() {
        let huge = Recipe { customers: 5_001, ..Recipe::default() }.generate().unwrap();
        assert_eq!(measures(huge).map(|value| value.is_some()), [true, false, false, false]);
    }

    #[test]
    fn widths_that_differ_by_rounding_error_tie() {
        let [a, b] = [0.1 + 0.2, 0.3].map(|width| Measure::Width.of_shape(Shape { width, ..Shape::default() }));
        assert_eq!(a, b);
    }
}
