//! What we add to a published method.

use super::{BuiltInPreset, Parameter, Parameters};
use crate::model::{Feature, Instance};

/// A part of a solver that its paper lacks. The parameter's `published` value turns it off.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Addition {
    /// A few words that name it in a list.
    pub name: &'static str,
    /// It acts only on an instance with one of these. If there are none, it acts on any.
    pub needs: &'static [Feature],
}

/// With one of these, a solution can gain by having a vehicle fewer.
pub(crate) const VEHICLES_COUNT: &[Feature] = &[Feature::FleetLimit, Feature::FleetObjective];

impl Addition {
    pub(super) fn acts_on(&self, instance: &Instance) -> bool {
        self.needs.is_empty() || self.needs.iter().any(|&feature| instance.has(feature))
    }
}

impl Parameters {
    /// The parameters that have an addition turned on, of those that can act on `instance`.
    #[doc(hidden)]
    pub fn additions(&self, instance: &Instance) -> Vec<(&'static Parameter, Addition)> {
        let mut turned_on = Vec::new();
        for (parameter, value) in self.iter() {
            if let Some(addition) = parameter.addition
                && addition.acts_on(instance)
                && value.number() != parameter.published
            {
                turned_on.push((parameter, addition));
            }
        }
        turned_on
    }

    /// A sentence that names the [`additions`](Self::additions), if there are any.
    pub(crate) fn note_on_additions(&self, instance: &Instance) -> Option<String> {
        let mut names = Vec::new();
        for (parameter, addition) in self.additions(instance) {
            names.push(format!("{} (`{}`)", addition.name, parameter.key));
        }
        let last = names.pop()?;
        let list = if names.is_empty() { last } else { format!("{} and {last}", names.join(", ")) };
        let preset = BuiltInPreset::Paper.name();
        Some(format!("This run adds to the published method: {list}. The preset `{preset}` adds nothing."))
    }
}

#[cfg(test)]
mod tests {
    use crate::model::fixtures::{assorted, two_petals};
    use crate::model::{Instance, Objective};
    use crate::solvers::colonies::macs::MACS;
    use crate::solvers::local_search::ils_vnd::ILS_VND;
    use crate::solvers::{BuiltInPreset, methods};

    #[test]
    fn the_paper_preset_of_every_method_adds_nothing() {
        for instance in (0..20).map(|seed| assorted(seed, 4)) {
            for method in methods() {
                assert_eq!(BuiltInPreset::Paper.values(method).note_on_additions(&instance), None, "{}", method.name);
            }
        }
    }

    #[test]
    fn the_note_names_each_addition_that_is_on_and_no_other() {
        let instance = Instance::new(two_petals()).unwrap();
        let parameters = BuiltInPreset::Paper.values(&MACS).with("local_search", 1.0).with("parallel", 1.0);
        assert_eq!(
            parameters.note_on_additions(&instance).unwrap(),
            "This run adds to the published method: both colonies at once (`parallel`) and local search \
             (`local_search`). The preset `paper` adds nothing."
        );
    }

    #[test]
    fn an_addition_that_cannot_act_is_not_named() {
        let mut data = two_petals();
        assert_eq!(ILS_VND.defaults().note_on_additions(&Instance::new(data.clone()).unwrap()), None);
        data.rules.objective = Objective::Fleet;
        assert!(ILS_VND.defaults().note_on_additions(&Instance::new(data).unwrap()).unwrap().contains("`ejection`"));
    }
}
