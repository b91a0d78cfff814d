//! The two presets that every solver has. Their values are in each parameter's declaration.

use super::{Method, Parameters};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BuiltInPreset {
    Paper,
    Classroom,
}

impl BuiltInPreset {
    pub const ALL: [Self; 2] = [Self::Paper, Self::Classroom];

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|preset| preset.name().eq_ignore_ascii_case(name.trim()))
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Paper => "paper",
            Self::Classroom => "classroom",
        }
    }

    pub fn summary(self) -> &'static str {
        match self {
            Self::Paper => {
                "The values of the method's paper, with our additions off, and our defaults where it gives none."
            }
            Self::Classroom => "Values under which the colony can be seen to learn.",
        }
    }

    pub fn values(self, method: &Method) -> Parameters {
        let mut values = method.defaults();
        for parameter in method.parameters {
            let own = match self {
                Self::Paper => parameter.published,
                Self::Classroom => parameter.classroom,
            };
            if let Some(value) = own {
                values.put(parameter.key, value);
            }
        }
        values
    }
}
