//! The parts of the map that can be switched off.

use serde::{Deserialize, Serialize};
use strum::VariantArray;

use crate::model::{Feature, Instance};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, VariantArray)]
#[serde(rename_all = "lowercase")]
pub enum Layer {
    Routes,
    Pheromone,
    Ants,
    /// Turns and crossings.
    Turns,
    Cone,
    /// The arcs that the best ant took because of the cone.
    Tipped,
    Windows,
    Coverage,
    Labels,
}

impl Layer {
    pub fn title(self) -> &'static str {
        match self {
            Self::Routes => "Routes",
            Self::Pheromone => "Pheromone",
            Self::Ants => "Ants",
            Self::Cone => "Cone",
            Self::Windows => "Windows",
            Self::Coverage => "Coverage",
            Self::Labels => "Labels",
            Self::Turns => "Turns",
            Self::Tipped => "Tipped by the cone",
        }
    }

    pub fn help(self) -> &'static str {
        match self {
            Self::Routes => "Each vehicle's way, in a colour of its own.",
            Self::Pheromone => "The trails, as wide as they are strong (T).",
            Self::Ants => "Ants that walk a recent iteration's routes.",
            Self::Cone => "The cone of the customer under the pointer.",
            Self::Windows => "A clock for each time window.",
            Self::Coverage => "What each visited stop covers.",
            Self::Labels => "Each customer's name or number (L).",
            Self::Turns => "Where a route turns back outward, and where two arcs cross.",
            Self::Tipped => "The arcs that this iteration's best ant took only because of the cone.",
        }
    }

    /// Whether the instance has anything for it to show.
    pub fn applies_to(self, instance: &Instance) -> bool {
        match self {
            Self::Windows => instance.has(Feature::TimeWindows),
            Self::Coverage => instance.has(Feature::Coverage),
            _ => true,
        }
    }
}

/// A set of layers; in files, a list of their names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(from = "Vec<Layer>", into = "Vec<Layer>")]
pub struct Layers(u16);

impl Default for Layers {
    fn default() -> Self {
        let all = Self::from(Layer::VARIANTS.to_vec());
        all.with(Layer::Labels, false).with(Layer::Turns, false).with(Layer::Tipped, false)
    }
}

impl Layers {
    pub fn has(self, layer: Layer) -> bool {
        self.0 & (1 << layer as u8) != 0
    }

    pub fn with(self, layer: Layer, shown: bool) -> Self {
        Self(self.0 & !(1 << layer as u8) | u16::from(shown) << layer as u8)
    }
}

impl From<Vec<Layer>> for Layers {
    fn from(layers: Vec<Layer>) -> Self {
        layers.into_iter().fold(Self(0), |set, layer| set.with(layer, true))
    }
}

impl From<Layers> for Vec<Layer> {
    fn from(set: Layers) -> Self {
        Layer::VARIANTS.iter().copied().filter(|&layer| set.has(layer)).collect()
    }
}
