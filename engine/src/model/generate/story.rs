//! Made-up names that turn a covering instance into relief work after a flood: lorries stock a
//! few sites, and the people of every village walk to one of them.

use rand::seq::SliceRandom;

use crate::model::{DEPOT, InstanceData, Random};

const STARTS: [&str; 16] = [
    "Alder", "Ash", "Birch", "Clay", "Crane", "Elm", "Fern", "Hazel", "Heron", "Mill", "Oak", "Otter", "Reed", "Stone",
    "Thorn", "Willow",
];
const ENDS: [&str; 8] = ["bank", "bridge", "brook", "dale", "field", "ford", "mere", "wick"];
const SHELTERS: [&str; 5] = ["school", "hall", "market", "chapel", "sports ground"];

pub(super) fn name_places(data: &mut InstanceData, random: &mut Random) {
    let mut names: Vec<_> = STARTS.iter().flat_map(|start| ENDS.map(|end| format!("{start}{end}"))).collect();
    names.shuffle(random);
    let name = |index: usize| match (&names[index % names.len()], index / names.len()) {
        (name, 0) => name.clone(),
        (name, round) => format!("{name} {}", round + 1),
    };
    for (node, site) in data.sites.iter_mut().enumerate() {
        site.name = match node {
            DEPOT => "Relief base".to_owned(),
            _ if site.optional => format!("{} {}", name(node), SHELTERS[node % SHELTERS.len()]),
            _ => format!("{} hospital", name(node)),
        };
    }
    let villages = data.coverage.iter_mut().flat_map(|coverage| &mut coverage.targets);
    for (index, village) in (data.sites.len()..).zip(villages) {
        village.name = name(index);
    }
}
