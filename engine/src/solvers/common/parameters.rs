//! The values of one method's parameters.

#![warn(missing_docs)]

use get_size2::GetSize;
use serde::{Serialize, Serializer};

use super::formula::Formula;
use super::{Domain, Parameter, ParameterError, Role, Value};

/// An allowed value for each parameter of one method. Serialises as a map by key.
#[derive(Clone, Debug, PartialEq, GetSize)]
pub struct Parameters {
    declared: &'static [Parameter],
    values: Vec<Value>,
}

impl Parameters {
    #[doc(hidden)]
    pub fn defaults(declared: &'static [Parameter]) -> Self {
        Self { declared, values: declared.iter().map(Parameter::default_value).collect() }
    }

    #[doc(hidden)]
    pub fn iter(&self) -> impl Iterator<Item = (&'static Parameter, &Value)> {
        self.declared.iter().zip(&self.values)
    }

    #[doc(hidden)]
    pub fn declaration(&self, key: &str) -> Option<&'static Parameter> {
        self.declared.iter().find(|parameter| parameter.key == key)
    }

    #[doc(hidden)]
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

    /// Whether a switch is on.
    pub fn switch(&self, key: &str) -> bool {
        self.real(key) != 0.0
    }

    /// The parameter that has `role`, if the method has one.
    #[doc(hidden)]
    pub fn with_role(&self, role: Role) -> Option<&'static Parameter> {
        self.declared.iter().find(|parameter| parameter.role == role)
    }

    /// The number of the parameter that has `role`.
    #[doc(hidden)]
    pub fn of(&self, role: Role) -> Option<f64> {
        self.get(self.with_role(role)?.key)
    }

    /// The formula for a candidate's weight, in a method that takes one.
    #[doc(hidden)]
    pub fn weight(&self) -> Option<&Formula> {
        match self.value(self.with_role(Role::Weight)?.key)? {
            Value::Formula(formula) => Some(formula),
            Value::Number(_) => None,
        }
    }

    /// Gives `parameter` the allowed value nearest to `value`. That of another method is set only if this one shares it.
    #[doc(hidden)]
    pub fn put(&mut self, parameter: &Parameter, value: impl Into<Value>) {
        let Some(index) = self.declared.iter().position(|own| own.key == parameter.key) else { return };
        let parameter = &self.declared[index];
        self.values[index] = match (parameter.domain, value.into()) {
            (Domain::Formula, Value::Formula(formula)) => Value::Formula(formula),
            (Domain::Formula, _) | (_, Value::Formula(_)) => parameter.default_value(),
            (_, Value::Number(number)) => Value::Number(parameter.nearest(number)),
        };
    }

    /// These values, with another for one parameter.
    #[doc(hidden)]
    pub fn replacing(mut self, parameter: &Parameter, value: impl Into<Value>) -> Self {
        self.put(parameter, value);
        self
    }

    /// These values, with the allowed one nearest to `value` for `key`.
    ///
    /// # Panics
    ///
    /// If the method has no such key. Use [`set`](Self::set) for a key that someone has typed.
    pub fn with(self, key: &str, value: impl Into<Value>) -> Self {
        let parameter = self.declaration(key).unwrap_or_else(|| panic!("the solver has no parameter `{key}`"));
        self.replacing(parameter, value)
    }

    /// For a test of many methods, of which only some have `key`.
    #[doc(hidden)]
    pub fn with_if_present(self, key: &str, value: f64) -> Self {
        if self.declaration(key).is_some() { self.with(key, value) } else { self }
    }

    /// Sets a value that the user wrote, refusing unknown keys and values out of range.
    pub fn set(&mut self, key: &str, text: &str) -> Result<(), ParameterError> {
        let Some(parameter) = self.declaration(key) else {
            let keys: Vec<_> = self.declared.iter().map(|parameter| parameter.key).collect();
            let known = if keys.is_empty() { "none".to_owned() } else { keys.join(", ") };
            return Err(ParameterError::Unknown { key: key.to_owned(), known });
        };
        self.put(parameter, parameter.parse(text)?);
        Ok(())
    }

    /// [`set`](Self::set) for each entry of a map such as this type serialises to.
    #[doc(hidden)]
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
    #[doc(hidden)]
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
    #[doc(hidden)]
    pub fn set_apart_from(&self, other: &Self) -> String {
        let mut name = String::new();
        for (parameter, value) in self.differences(other).iter().take(2) {
            name.push_str(", ");
            name.push_str(&parameter.equation(value));
        }
        name
    }

    /// The values that are not the defaults, each as `KEY=VALUE`.
    #[doc(hidden)]
    pub fn assignments(&self) -> Vec<String> {
        let changed = self.differences(&Self::defaults(self.declared));
        changed.into_iter().map(|(parameter, value)| format!("{}={}", parameter.key, parameter.text(value))).collect()
    }

    #[doc(hidden)]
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
        Parameter::choice("accept", "accept", || vec!["better", "annealing"]),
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
    #[should_panic(expected = "no parameter `roh`")]
    fn a_misspelt_key_is_not_ignored() {
        Parameters::defaults(DECLARED).with("roh", 0.5);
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
