//! The kinds of file that a dialog for saving offers.

use std::path::Path;

use crate::app::desk::{Saving, Work};
use crate::formats::extension;

/// Each as a title and an ending.
pub fn kinds_of_file(saving: &Saving) -> Vec<(String, String)> {
    endings(saving).into_iter().map(|ending| (kind_of_file(&ending), ending)).collect()
}

/// The suggested name's ending, then any other that its writer knows.
fn endings(saving: &Saving) -> Vec<String> {
    let mut endings = vec![extension(Path::new(&saving.name))];
    if endings[0] == "json" && matches!(saving.work, Some(Work::Instance(_))) {
        endings.push("vrp".to_owned());
    }
    endings.retain(|ending| !ending.is_empty());
    endings
}

fn kind_of_file(ending: &str) -> String {
    match ending {
        "petals" => "Saved run".to_owned(),
        "vrp" => "VRPLIB".to_owned(),
        "sol" => "CVRPLIB solution".to_owned(),
        "geojson" => "GeoJSON".to_owned(),
        _ => ending.to_uppercase(),
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::model::Instance;
    use crate::model::fixtures::two_petals;

    #[test]
    fn the_filters_follow_what_is_being_saved() {
        let endings = |name: &str, work| endings(&Saving { name: name.to_owned(), work, write: Box::new(|_| Ok(())) });
        let instance = Work::Instance(Arc::new(Instance::new(two_petals()).unwrap()));
        assert_eq!(endings("tiny-map.SVG", None), ["svg"]);
        assert_eq!(endings("preset.json", None), ["json"]);
        assert_eq!(endings("tiny.json", Some(instance)), ["json", "vrp"]);
    }
}
