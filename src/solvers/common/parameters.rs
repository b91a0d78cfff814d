//! The values of one method's parameters.

use serde::{Serialize, Serializer};

use super::formula::Formula;
use super::{Domain, Parameter, ParameterError, Value};

/// An allowed value for each parameter of one method. Serialises as a map by key.
#[derive(Clone, Debug, PartialEq)]
pub struct Parameters {
    declared: &'static [Parameter],
    values: Vec<Value>,
}

impl Parameters {
    pub fn defaults(declared: &'static [Parameter]) -> Self {
        Self { declared, values: declared.iter().map(Parameter::default_value).collect() }
    }

    pub fn iter(&self) -> impl Iterator<Item = (&'static Parameter, &Value)> {
        self.declared.iter().zip(&self.values)
    }

    pub fn declaration(&self, key: &str) -> Option<&'static Parameter> {
        self.declared.iter().find(|parameter| parameter.key == key)
    }

    pub fn value(&self, key: &str) -> Option<&Value> {
        let (_, value) = self.iter().find(|(parameter, _)| parameter.key == key)?;
        Some(value)
    }

    /// The number that `key` is set to, if the method has it.
    pub fn get(&self, key: &str) -> Option<f64> {
        self.value(key)?.number()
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

    /// The formula that `key` is set to, if the method has it.
    pub fn formula(&self, key: &str) -> Option<&Formula> {
        match self.value(key)? {
            Value::Formula(formula) => Some(formula),
            Value::Number(_) => None,
        }
    }

    /// Sets `key`, if the method has it, to the allowed value nearest to `value`.
    pub fn put(&mut self, key: &str, value: impl Into<Value>) {
        let Some(index) = self.declared.iter().position(|parameter| parameter.key == key) else { return };
        let parameter = &self.declared[index];
        self.values[index] = match (parameter.domain, value.into()) {
            (Domain::Formula, Value::Formula(formula)) => Value::Formula(formula),
            (Domain::Formula, _) | (_, Value::Formula(_)) => parameter.default_value(),
            (_, Value::Number(number)) => Value::Number(parameter.nearest(number)),
        };
    }

    /// [`put`](Self::put), for chaining.
    pub fn with(mut self, key: &str, value: impl Into<Value>) -> Self {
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
        for (key, value) in values {
            match value.as_str() {
                Some(text) => self.set(key, text)?,
                None => self.set(key, &value.to_string())?,
            }
        }
        Ok(())
    }

    /// The parameters whose values are not those of `other`, with the values here.
    pub fn differences(&self, other: &Self) -> Vec<(&'static Parameter, Value)> {
        let mut differences = Vec::new();
        for (parameter, value) in self.iter() {
            if other.value(parameter.key) != Some(value) {
                differences.push((parameter, value.clone()));
            }
        }
        differences
    }

    /// The first two values that are not those of `other`, for a name: ", α = 0, θ = 20°".
    pub fn set_apart_from(&self, other: &Self) -> String {
        let mut name = String::new();
        for (parameter, value) in self.differences(other).iter().take(2) {
            name.push_str(", ");
            name.push_str(&parameter.equation(value));
        }
        name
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
        self.to_map().serialize(serializer)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solvers::slider;

    const DECLARED: &[Parameter] = &[
        slider::rho(0.1),
        slider::ants(10),
        Parameter::switch("cuts", "cuts", true),
        Parameter::choice("accept", "accept", &["better", "annealing"]),
        Parameter::formula("weight", "rule"),
    ];

    #[test]
    fn values_round_trip_through_json() {
        let mut parameters = Parameters::defaults(DECLARED);
        for (key, text) in [("rho", "0.25"), ("ants", "7"), ("cuts", "off"), ("accept", "Annealing"), ("weight", "2")] {
            parameters.set(key, text).unwrap();
        }
        let json = serde_json::to_string(&parameters).unwrap();
        assert_eq!(json, r#"{"rho":0.25,"ants":7,"cuts":false,"accept":"annealing","weight":"2"}"#);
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
        assert_eq!(refusal("weight", "tau eta"), "weight: at position 5, an operator such as * is missing");
        assert!(refusal("gamma", "1").contains("rho, ants"));
    }
}
