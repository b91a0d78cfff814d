//! The parts of the map that can be switched off.

use serde::{Deserialize, Serialize};

use crate::model::{Feature, Instance};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Layer {
    Routes,
    Pheromone,
    Ants,
    Cone,
    Windows,
    Coverage,
    Labels,
}

impl Layer {
    pub const ALL: [Self; 7] =
        [Self::Routes, Self::Pheromone, Self::Ants, Self::Cone, Self::Windows, Self::Coverage, Self::Labels];

    pub fn title(self) -> &'static str {
        match self {
            Self::Routes => "Routes",
            Self::Pheromone => "Pheromone",
            Self::Ants => "Ants",
            Self::Cone => "Cone",
            Self::Windows => "Windows",
            Self::Coverage => "Coverage",
            Self::Labels => "Labels",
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
pub struct Layers(u8);

impl Default for Layers {
    fn default() -> Self {
        Self::from(Layer::ALL.to_vec()).with(Layer::Labels, false)
    }
}

impl Layers {
    pub fn has(self, layer: Layer) -> bool {
        self.0 & (1 << layer as u8) != 0
    }

    pub fn with(self, layer: Layer, shown: bool) -> Self {
        Self(self.0 & !(1 << layer as u8) | u8::from(shown) << layer as u8)
    }
}

impl From<Vec<Layer>> for Layers {
    fn from(layers: Vec<Layer>) -> Self {
        layers.into_iter().fold(Self(0), |set, layer| set.with(layer, true))
    }
}

impl From<Layers> for Vec<Layer> {
    fn from(set: Layers) -> Self {
        Layer::ALL.into_iter().filter(|&layer| set.has(layer)).collect()
    }
}
