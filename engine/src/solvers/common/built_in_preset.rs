//! The presets that come with Petals. Their values are in each parameter's declaration.

use strum::VariantArray;

use super::{Method, Parameters};

#[derive(Clone, Copy, Debug, PartialEq, Eq, VariantArray)]
pub enum BuiltInPreset {
    Paper,
    Classroom,
    StrongCone,
    Strong,
}

impl BuiltInPreset {
    pub fn names() -> Vec<&'static str> {
        Self::VARIANTS.iter().map(|variant| variant.name()).collect()
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::VARIANTS.iter().copied().find(|preset| preset.name().eq_ignore_ascii_case(name.trim()))
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Paper => "paper",
            Self::Classroom => "classroom",
            Self::StrongCone => "strong-cone",
            Self::Strong => "strong",
        }
    }

    pub fn summary(self) -> &'static str {
        match self {
            Self::Paper => {
                "The values of the method's paper, with our additions off, and our defaults where it gives none."
            }
            Self::Classroom => "Values under which the colony can be seen to learn.",
            Self::StrongCone => "The defaults, with a cone that is strong enough for its effect to be seen.",
            Self::Strong => "The colony at its best: focused ants with a fast polish, on all cores.",
        }
    }

    /// Whether it means anything for `method`.
    pub fn offered_to(self, method: &Method) -> bool {
        match self {
            Self::Paper => method.follows_a_paper,
            Self::Classroom => true,
            Self::StrongCone => method.parameters.iter().any(|parameter| parameter.strong_cone.is_some()),
            Self::Strong => method.parameters.iter().any(|parameter| parameter.strong.is_some()),
        }
    }

    pub fn values(self, method: &Method) -> Parameters {
        let mut values = method.defaults();
        for parameter in method.parameters {
            let own = match self {
                Self::Paper => parameter.published,
                Self::Classroom => parameter.classroom,
                Self::StrongCone => parameter.strong_cone,
                Self::Strong => parameter.strong,
            };
            if let Some(value) = own {
                values.put(parameter, value);
            }
        }
        values
    }
}
