//! The instance formats, and what a reader hands back.

use crate::model::{InstanceData, Objective, Site, TimeWindow};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Vrplib,
    Tsplib,
    Lkh,
    OrLibrary,
    Solomon,
    Covering,
    Json,
    /// Delimited text, such as CSV or TSV.
    Table,
    Spreadsheet,
    GeoJson,
    Kml,
    Gpx,
    /// Lists of places or distances, in no standard form.
    OtherJson,
    OtherXml,
    Cordeau,
    VrpRep,
}

impl Format {
    pub fn name(self) -> &'static str {
        match self {
            Self::Vrplib => "VRPLIB",
            Self::Tsplib => "TSPLIB",
            Self::Lkh => "LKH",
            Self::OrLibrary => "OR-Library",
            Self::Solomon => "Solomon",
            Self::Covering => "covering tour",
            Self::Json => "Petals JSON",
            Self::Table => "table",
            Self::Spreadsheet => "spreadsheet",
            Self::GeoJson => "GeoJSON",
            Self::Kml => "KML",
            Self::Gpx => "GPX",
            Self::OtherJson => "JSON",
            Self::OtherXml => "XML",
            Self::Cordeau => "Cordeau",
            Self::VrpRep => "VRP-REP",
        }
    }

    /// Whether its places are the items of a list, which have no lines of their own.
    pub fn counts_items(self) -> bool {
        matches!(self, Self::GeoJson | Self::Kml | Self::Gpx | Self::OtherJson | Self::OtherXml)
    }
}

/// A file's own content, before the catalogue and the user have their say.
#[derive(Debug)]
pub(super) struct Reading {
    pub data: InstanceData,
    pub format: Format,
    /// How many nodes come before the depot in the file.
    pub depot_index: usize,
    /// Whether the file names its rounding or objective outright, which no published convention then replaces.
    pub states_convention: bool,
}

impl Reading {
    pub fn new(data: InstanceData, format: Format) -> Self {
        Self { data, format, depot_index: 0, states_convention: format == Format::Json }
    }
}

/// The literature on time windows ranks vehicles first.
pub(super) fn usual_objective(sites: &[Site]) -> Objective {
    if sites.iter().all(|site| site.window == TimeWindow::ALWAYS) { Objective::Distance } else { Objective::Fleet }
}
