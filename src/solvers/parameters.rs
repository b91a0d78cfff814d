//! Parameters declared as data, for the sliders, `--set`, the listing and the tuner alike.

use serde::ser::{Serialize, SerializeMap, Serializer};

/// The values that a parameter takes. All are stored as `f64`.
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
}

/// One parameter of one method.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Parameter {
    pub key: &'static str,
    /// Its label in the window: a Greek letter or a few words.
    pub symbol: &'static str,
    pub domain: Domain,
    pub default: f64,
    /// One sentence.
    pub help: &'static str,
    /// Whether it can change between iterations.
    pub live: bool,
    /// Where the tuner looks. `None` for those that set the effort, since more always wins.
    pub tuned: Option<(f64, f64)>,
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

    const fn new(key: &'static str, symbol: &'static str, domain: Domain, default: f64) -> Self {
        Self { key, symbol, domain, default, help: "", live: false, tuned: None }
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

    /// The least and greatest value.
    pub fn bounds(&self) -> (f64, f64) {
        match self.domain {
            Domain::Real { min, max } => (min, max),
            Domain::Count { min, max } => (min.into(), max.into()),
            Domain::Switch => (0.0, 1.0),
            Domain::Choice(names) => (0.0, names.len() as f64 - 1.0),
        }
    }

    /// The allowed value nearest to `value`.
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
        }
    }

    /// `value` as `--set` takes it.
    pub fn text(&self, value: f64) -> String {
        match self.domain {
            Domain::Switch => (value != 0.0).to_string(),
            Domain::Choice(names) => names[value as usize].to_owned(),
            Domain::Real { .. } | Domain::Count { .. } => value.to_string(),
        }
    }

    /// `value` as JSON: a number, a boolean or a name.
    pub fn json(&self, value: f64) -> serde_json::Value {
        match self.domain {
            Domain::Real { .. } => value.into(),
            Domain::Count { .. } => (value as u64).into(),
            Domain::Switch => (value != 0.0).into(),
            Domain::Choice(_) => self.text(value).into(),
        }
    }

    pub fn parse(&self, text: &str) -> Result<f64, ParameterError> {
        let word = text.trim().to_lowercase();
        let value = match (self.domain, word.as_str()) {
            (Domain::Switch, "true" | "on" | "yes") => Some(1.0),
            (Domain::Switch, "false" | "off" | "no") => Some(0.0),
            (Domain::Choice(names), _) => names.iter().position(|&name| name == word).map(|index| index as f64),
            _ => word.parse().ok(),
        };
        value.filter(|&value| self.nearest(value) == value).ok_or_else(|| ParameterError::OutOfRange {
            key: self.key,
            allowed: self.allowed(),
            found: text.to_owned(),
        })
    }
}

/// The five sliders and the colony size. They mean the same, over the same range, in every solver.
pub mod slider {
    use super::Parameter;

    pub const fn alpha(default: f64) -> Parameter {
        let help = "How much pheromone counts in an ant's choice.";
        Parameter::real("alpha", "α", 0.0, 10.0, default).help(help).live().tuned(0.2, 3.0)
    }

    pub const fn beta(default: f64) -> Parameter {
        let help = "How much the heuristic, usually nearness, counts in an ant's choice.";
        Parameter::real("beta", "β", 0.0, 10.0, default).help(help).live().tuned(0.5, 8.0)
    }

    pub const fn rho(default: f64) -> Parameter {
        let help = "The share of pheromone that evaporates.";
        Parameter::real("rho", "ρ", 0.0, 1.0, default).help(help).live().tuned(0.01, 0.7)
    }

    pub const fn q0(default: f64) -> Parameter {
        let help = "How often an ant takes the most attractive arc instead of drawing lots.";
        Parameter::real("q0", "q₀", 0.0, 1.0, default).help(help).live().tuned(0.0, 0.98)
    }

    pub const fn theta(default: f64) -> Parameter {
        let help = "Half the opening, in degrees, of the cone that leads ants outward and then home.";
        Parameter::real("theta", "θ", 0.0, 180.0, default).help(help).live().tuned(2.0, 60.0)
    }

    pub const fn ants(default: u32) -> Parameter {
        Parameter::count("ants", "ants", 1, 1000, default)
            .help("How many ants build a solution in each iteration.")
            .live()
    }

    /// The five, for their keys, symbols and ranges.
    pub const FIVE: [Parameter; 5] = [alpha(0.0), beta(0.0), rho(0.0), q0(0.0), theta(0.0)];
}

/// Why a value was refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ParameterError {
    #[error("the solver has no parameter `{key}`; it has {known}")]
    Unknown { key: String, known: String },
    #[error("{key} must be {allowed}, not `{found}`")]
    OutOfRange { key: &'static str, allowed: String, found: String },
}

/// An allowed value for each parameter of one method. Serialises as a map by key.
#[derive(Clone, Debug, PartialEq)]
pub struct Parameters {
    declared: &'static [Parameter],
    values: Vec<f64>,
}

impl Parameters {
    pub fn defaults(declared: &'static [Parameter]) -> Self {
        Self { declared, values: declared.iter().map(|parameter| parameter.default).collect() }
    }

    pub fn iter(&self) -> impl Iterator<Item = (&'static Parameter, f64)> + use<'_> {
        self.declared.iter().zip(self.values.iter().copied())
    }

    pub fn declaration(&self, key: &str) -> Option<&'static Parameter> {
        self.declared.iter().find(|parameter| parameter.key == key)
    }

    pub fn get(&self, key: &str) -> Option<f64> {
        self.iter().find(|(parameter, _)| parameter.key == key).map(|(_, value)| value)
    }

    /// For a solver to read a parameter that it declares.
    pub fn real(&self, key: &str) -> f64 {
        self.get(key).unwrap_or_else(|| panic!("the solver reads `{key}` without declaring it"))
    }

    /// A count, or the index of a choice.
    pub fn count(&self, key: &str) -> usize {
        self.real(key) as usize
    }

    pub fn switch(&self, key: &str) -> bool {
        self.real(key) != 0.0
    }

    /// Sets `key`, if the method has it, to the allowed value nearest to `value`.
    pub fn put(&mut self, key: &str, value: f64) {
        if let Some(index) = self.declared.iter().position(|parameter| parameter.key == key) {
            self.values[index] = self.declared[index].nearest(value);
        }
    }

    /// [`put`](Self::put), for chaining.
    pub fn with(mut self, key: &str, value: f64) -> Self {
        self.put(key, value);
        self
    }

    /// Sets a value that the user wrote, refusing unknown keys and values out of range.
    pub fn set(&mut self, key: &str, text: &str) -> Result<(), ParameterError> {
        let Some(parameter) = self.declaration(key) else {
            let keys: Vec<_> = self.declared.iter().map(|parameter| parameter.key).collect();
            let known = if keys.is_empty() { "none".to_owned() } else { keys.join(", ") };
            return Err(ParameterError::Unknown { key: key.to_owned(), known });
        };
        self.put(key, parameter.parse(text)?);
        Ok(())
    }

    /// [`set`](Self::set) for each entry of a map such as this type serialises to.
    pub fn set_all(&mut self, values: &serde_json::Map<String, serde_json::Value>) -> Result<(), ParameterError> {
        values.iter().try_for_each(|(key, value)| match value.as_str() {
            Some(text) => self.set(key, text),
            None => self.set(key, &value.to_string()),
        })
    }

    /// The parameters whose values are not those of `other`, with the values here.
    pub fn differences(&self, other: &Self) -> Vec<(&'static Parameter, f64)> {
        self.iter().filter(|(parameter, value)| other.get(parameter.key) != Some(*value)).collect()
    }

    /// The values that are not the defaults, each as `KEY=VALUE`.
    pub fn assignments(&self) -> Vec<String> {
        let changed = self.differences(&Self::defaults(self.declared));
        changed.into_iter().map(|(parameter, value)| format!("{}={}", parameter.key, parameter.text(value))).collect()
    }

    pub fn to_map(&self) -> serde_json::Map<String, serde_json::Value> {
        self.iter().map(|(parameter, value)| (parameter.key.to_owned(), parameter.json(value))).collect()
    }
}

impl Serialize for Parameters {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(Some(self.values.len()))?;
        self.iter().try_for_each(|(parameter, value)| map.serialize_entry(parameter.key, &parameter.json(value)))?;
        map.end()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const DECLARED: &[Parameter] = &[
        slider::rho(0.1),
        slider::ants(10),
        Parameter::switch("cuts", "cuts", true),
        Parameter::choice("accept", "accept", &["better", "annealing"]),
    ];

    #[test]
    fn values_round_trip_through_json() {
        let mut parameters = Parameters::defaults(DECLARED);
        for (key, text) in [("rho", "0.25"), ("ants", "7"), ("cuts", "off"), ("accept", "Annealing")] {
            parameters.set(key, text).unwrap();
        }
        let json = serde_json::to_string(&parameters).unwrap();
        assert_eq!(json, r#"{"rho":0.25,"ants":7,"cuts":false,"accept":"annealing"}"#);
        let mut read = Parameters::defaults(DECLARED);
        read.set_all(&parameters.to_map()).unwrap();
        assert_eq!(read, parameters);
    }

    #[test]
    fn bad_values_name_what_is_allowed() {
        let refusal = |key, text| Parameters::defaults(DECLARED).set(key, text).unwrap_err().to_string();
        assert_eq!(refusal("rho", "NaN"), "rho must be a number from 0 to 1, not `NaN`");
        assert!(refusal("ants", "2.5").contains("whole number"));
        assert!(refusal("accept", "1").contains("better, annealing"));
        assert!(refusal("gamma", "1").contains("rho, ants"));
    }
}
