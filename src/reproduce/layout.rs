//! Which figures a table or the plot shows, and how they are arranged.

use serde::Deserialize;

use super::entrant::{self, Entrant};
use super::quantity::{Aggregate, Quantity};

/// A `[[table]]`, or the `[plot]`, as its file gives it.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Layout {
    #[serde(default)]
    pub title: String,
    /// What each cell holds. A plot shows the first.
    pub figures: Vec<Quantity>,
    /// None means all.
    #[serde(default)]
    pub entrants: Vec<String>,
    /// Whether the instances of a group are averaged.
    #[serde(default)]
    pub grouped: bool,
    /// Whether each entrant has a row, and not a column.
    #[serde(default)]
    pub transposed: bool,
    /// What comes after the last instance.
    pub overall: Option<Aggregate>,
    /// Whether the plot draws each entrant's median run on the first instance, in place of bars.
    #[serde(default)]
    pub maps: bool,
    /// Of distances.
    pub decimals: Option<u8>,
}

impl Layout {
    pub fn check(&self, entrants: &[Entrant]) -> Result<(), String> {
        if self.figures.is_empty() {
            return Err("`figures` is empty".to_owned());
        }
        if self.decimals.is_some_and(|decimals| decimals > 9) {
            return Err("`decimals` must be from 0 to 9".to_owned());
        }
        for quantity in &self.figures {
            entrant::rival(entrants, quantity)?;
        }
        for name in &self.entrants {
            entrant::named(entrants, name)?;
        }
        Ok(())
    }
}
