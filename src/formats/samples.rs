//! The built-in samples. The comment in each file is the command that generates it.

/// An instance that ships inside the program.
#[derive(Debug)]
pub struct Sample {
    /// As FILE takes it.
    pub name: &'static str,
    /// One sentence on what it teaches.
    pub summary: &'static str,
    pub contents: &'static [u8],
}

macro_rules! sample {
    ($name:literal, $extension:literal, $summary:literal) => {
        Sample {
            name: $name,
            summary: $summary,
            contents: include_bytes!(concat!("../../instances/", $name, $extension)),
        }
    };
}

/// The window opens on the first.
pub static SAMPLES: &[Sample] = &[
    sample!("flower", ".vrp", "Seven petals round the depot, for the ants to find."),
    sample!("tiny", ".vrp", "Seven customers: few enough to follow each decision by hand."),
    sample!("uniform", ".vrp", "Customers spread evenly, with no pattern to help the ants."),
    sample!("clustered", ".vrp", "Customers in towns, which don't divide neatly into loads."),
    sample!("corner", ".vrp", "The depot in a corner, so that petals are long and thin."),
    sample!("tight-windows", ".vrp", "Narrow time windows: the clock orders the stops, and routes cross."),
    sample!("wide-windows", ".vrp", "The same places with wide windows: fewer vehicles, and petals again."),
    sample!("pickups", ".vrp", "Loads that rise and fall along a route; small enough to solve exactly."),
    sample!("covering", ".json", "Choose the stops as well as the routes, so that every target is near one."),
    sample!("relief", ".json", "After a flood: supply the hospitals, and a site within reach of every village."),
    sample!("city", ".vrp", "A thousand customers, where plain ants fall far behind local search."),
];
