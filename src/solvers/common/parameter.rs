//! A parameter declared as data, for the sliders, `--set`, the listing and the tuner alike.

use super::Addition;
use super::formula::{Formula, FormulaError, Variable};
use crate::model::Feature;

/// The values that a parameter takes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Domain {
    Real {
        min: f64,
        max: f64,
    },
    Count {
        min: u32,
        max: u32,
    },
    /// Off is 0 and on is 1.
    Switch,
    /// An index into these names.
    Choice(&'static [&'static str]),
    /// A typed rule. The default is the built-in one.
    Formula,
}

/// What a parameter is set to.
#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    /// Also a count, a switch or a choice.
    Number(f64),
    Formula(Formula),
}

impl Value {
    pub fn number(&self) -> Option<f64> {
        match self {
            Self::Number(number) => Some(*number),
            Self::Formula(_) => None,
        }
    }
}

impl From<f64> for Value {
    fn from(number: f64) -> Self {
        Self::Number(number)
    }
}

impl From<&Self> for Value {
    fn from(value: &Self) -> Self {
        value.clone()
    }
}

/// One parameter of one method.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Parameter {
    pub key: &'static str,
    /// Its label in the window: a Greek letter or a few words.
    pub symbol: &'static str,
    pub domain: Domain,
    /// Of any parameter but a formula.
    pub default: f64,
    /// One sentence.
    pub help: &'static str,
    /// Whether it can change between iterations.
    pub live: bool,
    /// Where the tuner looks. `None` for those that set the effort, since more always wins.
    pub tuned: Option<(f64, f64)>,
    /// Its value in the presets `paper`, `classroom` and `strong-cone`, where that is not the default.
    pub published: Option<f64>,
    pub classroom: Option<f64>,
    pub strong_cone: Option<f64>,
    /// What any value but the published one adds to the paper's method.
    pub addition: Option<Addition>,
}

impl Parameter {
    pub const fn real(key: &'static str, symbol: &'static str, min: f64, max: f64, default: f64) -> Self {
        Self::new(key, symbol, Domain::Real { min, max }, default)
    }

    pub const fn count(key: &'static str, symbol: &'static str, min: u32, max: u32, default: u32) -> Self {
        Self::new(key, symbol, Domain::Count { min, max }, default as f64)
    }

    pub const fn switch(key: &'static str, symbol: &'static str, default: bool) -> Self {
        Self::new(key, symbol, Domain::Switch, default as u8 as f64)
    }

    /// The first of `names` is the default.
    pub const fn choice(key: &'static str, symbol: &'static str, names: &'static [&'static str]) -> Self {
        Self::new(key, symbol, Domain::Choice(names), 0.0)
    }

    pub const fn formula(key: &'static str, symbol: &'static str) -> Self {
        Self::new(key, symbol, Domain::Formula, 0.0)
    }

    const fn new(key: &'static str, symbol: &'static str, domain: Domain, default: f64) -> Self {
        Self {
            key,
            symbol,
            domain,
            default,
            help: "",
            live: false,
            tuned: None,
            published: None,
            classroom: None,
            strong_cone: None,
            addition: None,
        }
    }

    pub const fn help(self, help: &'static str) -> Self {
        Self { help, ..self }
    }

    pub const fn live(self) -> Self {
        Self { live: true, ..self }
    }

    pub const fn tuned(self, min: f64, max: f64) -> Self {
        Self { tuned: Some((min, max)), ..self }
    }

    pub const fn published(self, value: f64) -> Self {
        Self { published: Some(value), ..self }
    }

    /// Marks something that the paper lacks. A switch is off in the paper; any other parameter
    /// must also say what is [`published`](Self::published).
    pub const fn adds(self, name: &'static str) -> Self {
        self.adds_with(&[], name)
    }

    /// [`adds`](Self::adds), for something that acts only on an instance with one of `needs`.
    pub const fn adds_with(self, needs: &'static [Feature], name: &'static str) -> Self {
        let published = if matches!(self.domain, Domain::Switch) { Some(0.0) } else { self.published };
        Self { addition: Some(Addition { name, needs }), published, ..self }
    }

    pub const fn classroom(self, value: f64) -> Self {
        Self { classroom: Some(value), ..self }
    }

    pub const fn strong_cone(self, value: f64) -> Self {
        Self { strong_cone: Some(value), ..self }
    }

    pub fn default_value(&self) -> Value {
        match self.domain {
            Domain::Formula => Value::Formula(Formula::built_in()),
            _ => Value::Number(self.default),
        }
    }

    /// The least and greatest number.
    pub fn bounds(&self) -> (f64, f64) {
        match self.domain {
            Domain::Real { min, max } => (min, max),
            Domain::Count { min, max } => (min.into(), max.into()),
            Domain::Switch => (0.0, 1.0),
            Domain::Choice(names) => (0.0, names.len() as f64 - 1.0),
            Domain::Formula => (0.0, 0.0),
        }
    }

    /// The allowed number nearest to `value`.
    pub fn nearest(&self, value: f64) -> f64 {
        let (min, max) = self.bounds();
        match self.domain {
            _ if value.is_nan() => self.default,
            Domain::Real { .. } => value.clamp(min, max),
            _ => value.round().clamp(min, max),
        }
    }

    /// The allowed values, in words.
    pub fn allowed(&self) -> String {
        match self.domain {
            Domain::Real { min, max } => format!("a number from {min} to {max}"),
            Domain::Count { min, max } => format!("a whole number from {min} to {max}"),
            Domain::Switch => "true or false".to_owned(),
            Domain::Choice(names) => format!("one of {}", names.join(", ")),
            Domain::Formula => format!("a formula over {}", Variable::ALL.map(Variable::name).join(", ")),
        }
    }

    /// `value` as `--set` takes it.
    pub fn text(&self, value: impl Into<Value>) -> String {
        match (self.domain, value.into()) {
            (_, Value::Formula(formula)) => formula.to_string(),
            (Domain::Switch, Value::Number(number)) => (number != 0.0).to_string(),
            (Domain::Choice(names), Value::Number(index)) => names[index as usize].to_owned(),
            (_, Value::Number(number)) => number.to_string(),
        }
    }

    /// A short label such as "α = 1.25".
    pub fn equation(&self, value: &Value) -> String {
        match value {
            Value::Number(_) => format!("{} = {}", self.symbol, self.short_text(value)),
            Value::Formula(_) => format!("new {}", self.symbol),
        }
    }

    /// `value` for a label: rounded, and with its unit.
    pub fn short_text(&self, value: &Value) -> String {
        let Value::Number(number) = value else { return self.text(value) };
        let degrees = if self.key == "theta" { "°" } else { "" };
        let rounded = (number * 1000.0).round() / 1000.0;
        format!("{}{degrees}", self.text(rounded))
    }

    /// `value` as JSON: a number, a boolean or a string.
    pub fn json(&self, value: impl Into<Value>) -> serde_json::Value {
        match (self.domain, value.into()) {
            (Domain::Real { .. }, Value::Number(number)) => number.into(),
            (Domain::Count { .. }, Value::Number(count)) => (count as u64).into(),
            (Domain::Switch, Value::Number(number)) => (number != 0.0).into(),
            (_, value) => self.text(value).into(),
        }
    }

    pub fn parse(&self, text: &str) -> Result<Value, ParameterError> {
        let word = text.trim().to_lowercase();
        let number = match (self.domain, word.as_str()) {
            (Domain::Formula, _) => {
                let formula = Formula::parse(text).map_err(|cause| ParameterError::Formula { key: self.key, cause })?;
                return Ok(Value::Formula(formula));
            }
            (Domain::Switch, "true" | "on" | "yes") => Some(1.0),
            (Domain::Switch, "false" | "off" | "no") => Some(0.0),
            (Domain::Choice(names), _) => names.iter().position(|&name| name == word).map(|index| index as f64),
            _ => word.parse().ok(),
        };
        match number {
            Some(number) if self.nearest(number) == number => Ok(Value::Number(number)),
            _ => Err(ParameterError::OutOfRange { key: self.key, allowed: self.allowed(), found: text.to_owned() }),
        }
    }
}

/// Why a value was refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ParameterError {
    #[error("the solver has no parameter `{key}`; it has {known}")]
    Unknown { key: String, known: String },
    #[error("{key} must be {allowed}, not `{found}`")]
    OutOfRange { key: &'static str, allowed: String, found: String },
    #[error("{key}: {cause}")]
    Formula { key: &'static str, cause: FormulaError },
}
