//! A parameter declared as data, for the sliders, `--set`, the listing and the tuner alike.

use get_size2::GetSize;
use strum::VariantArray;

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
    Choice(Names),
    /// A typed rule. The default is the built-in one.
    Formula,
}

/// The names of a choice. They are asked for each time, since a program can add to the update rules.
#[derive(Clone, Copy, Debug)]
pub struct Names(fn() -> Vec<&'static str>);

impl Names {
    pub fn list(self) -> Vec<&'static str> {
        self.0()
    }
}

impl PartialEq for Names {
    fn eq(&self, other: &Self) -> bool {
        self.list() == other.list()
    }
}

/// The name of each variant of `T`, for a [`Parameter::choice`].
pub(crate) fn names_of<T: VariantArray + Copy + Into<&'static str>>() -> Vec<&'static str> {
    T::VARIANTS.iter().map(|&variant| variant.into()).collect()
}

/// What a parameter means, whatever its key. The window and the sentences that explain it go by this.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Alpha,
    Beta,
    Rho,
    Q0,
    Theta,
    ConeStrength,
    /// The cone's shape, or one of its factors.
    ConeForm,
    ColonySize,
    /// The formula for a candidate's weight.
    Weight,
    Heuristic,
    Polish,
    UpdateRule,
    /// How much of the trails survives an edit of the instance.
    Keep,
    /// It softens evaporation.
    Damping,
    /// It changes what the colony learns, and so shows only in later iterations.
    Learning,
    Other,
}

impl Role {
    pub fn is_about_the_cone(self) -> bool {
        matches!(self, Self::Theta | Self::ConeStrength | Self::ConeForm)
    }

    /// Whether ants that walk the present trails show what it does.
    pub fn shows_at_once(self) -> bool {
        !matches!(self, Self::ColonySize | Self::UpdateRule | Self::Keep | Self::Learning)
    }
}

/// What a parameter is set to.
#[derive(Clone, Debug, PartialEq, GetSize)]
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
    pub role: Role,
    /// Of any parameter but a formula.
    pub default: f64,
    /// One sentence.
    pub help: &'static str,
    /// Whether it can change between iterations.
    pub live: bool,
    /// Where the tuner looks. `None` for those that set the effort, since more always wins.
    pub tuned: Option<(f64, f64)>,
    /// Its value in the presets `paper`, `classroom`, `strong-cone` and `strong`, where that is not the default.
    pub published: Option<f64>,
    pub classroom: Option<f64>,
    pub strong_cone: Option<f64>,
    pub strong: Option<f64>,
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
    pub const fn choice(key: &'static str, symbol: &'static str, names: fn() -> Vec<&'static str>) -> Self {
        Self::new(key, symbol, Domain::Choice(Names(names)), 0.0)
    }

    pub const fn formula(key: &'static str, symbol: &'static str) -> Self {
        Self::new(key, symbol, Domain::Formula, 0.0).role(Role::Weight)
    }

    const fn new(key: &'static str, symbol: &'static str, domain: Domain, default: f64) -> Self {
        Self {
            key,
            symbol,
            domain,
            role: Role::Other,
            default,
            help: "",
            live: false,
            tuned: None,
            published: None,
            classroom: None,
            strong_cone: None,
            strong: None,
            addition: None,
        }
    }

    pub const fn help(self, help: &'static str) -> Self {
        Self { help, ..self }
    }

    pub const fn role(self, role: Role) -> Self {
        Self { role, ..self }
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
    pub(crate) const fn adds(self, name: &'static str) -> Self {
        self.adds_with(&[], name)
    }

    /// [`adds`](Self::adds), for something that acts only on an instance with one of `needs`.
    pub(crate) const fn adds_with(self, needs: &'static [Feature], name: &'static str) -> Self {
        let published = if matches!(self.domain, Domain::Switch) { Some(0.0) } else { self.published };
        Self { addition: Some(Addition { name, needs }), published, ..self }
    }

    pub(crate) const fn classroom(self, value: f64) -> Self {
        Self { classroom: Some(value), ..self }
    }

    pub(crate) const fn strong_cone(self, value: f64) -> Self {
        Self { strong_cone: Some(value), ..self }
    }

    pub(crate) const fn strong(self, value: f64) -> Self {
        Self { strong: Some(value), ..self }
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
            Domain::Choice(names) => (0.0, names.list().len() as f64 - 1.0),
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
            Domain::Choice(names) => format!("one of {}", names.list().join(", ")),
            Domain::Formula => format!("a formula over {}", Variable::names().join(", ")),
        }
    }

    /// `value` as `--set` takes it.
    pub fn text(&self, value: impl Into<Value>) -> String {
        match (self.domain, value.into()) {
            (_, Value::Formula(formula)) => formula.to_string(),
            (Domain::Switch, Value::Number(number)) => (number != 0.0).to_string(),
            (Domain::Choice(names), Value::Number(index)) => names.list()[index as usize].to_owned(),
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
    pub(crate) fn short_text(&self, value: &Value) -> String {
        let Value::Number(number) = value else { return self.text(value) };
        let degrees = if self.role == Role::Theta { "°" } else { "" };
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
            (Domain::Choice(names), _) => names.list().iter().position(|&name| name == word).map(|index| index as f64),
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
