//! The words of the keyword family: those we read, those we may skip and those we must refuse.

pub(super) const KEYS: [&str; 22] = [
    "NAME",
    "COMMENT",
    "TYPE",
    "DIMENSION",
    "CAPACITY",
    "VEHICLES",
    "DISTANCE",
    "SERVICE_TIME",
    "EDGE_WEIGHT_TYPE",
    "EDGE_WEIGHT_FORMAT",
    "DEPOTS",
    "SCALE",
    // The rest are our own, for what VRPLIB has no word for.
    "EDGE_WEIGHT_FORMULA",
    "ROUNDING",
    "OBJECTIVE",
    "MAX_STOPS",
    "SPEED_PER_HOUR",
    "TIMES_OF_DAY",
    "TARGETS",
    "COVER_RADIUS",
    "NO_CAPACITY",
    "NO_DEADLINE",
];

pub(super) const SECTIONS: [&str; 14] = [
    "NODE_COORD_SECTION",
    "DISPLAY_DATA_SECTION",
    "EDGE_WEIGHT_SECTION",
    "DEMAND_SECTION",
    "BACKHAUL_SECTION",
    "TIME_WINDOW_SECTION",
    "SERVICE_TIME_SECTION",
    "PICKUP_AND_DELIVERY_SECTION",
    "DEPOT_SECTION",
    // The rest are our own.
    "NODE_NAME_SECTION",
    "OPTIONAL_SECTION",
    "COVER_SECTION",
    "TARGET_COORD_SECTION",
    "TARGET_NAME_SECTION",
];

/// Those of our own words that Petals writes after `EOF`, where other programs have stopped reading.
pub(super) const ANNEX: [&str; 7] =
    ["TIMES_OF_DAY", "EDGE_WEIGHT_FORMULA", "ROUNDING", "OBJECTIVE", "NO_CAPACITY", "NO_DEADLINE", "NODE_NAME_SECTION"];

/// The `latest` of an LKH row that has no window.
pub(super) const NO_DEADLINE: f64 = 1e7;

pub(super) fn usual_spelling(word: &str) -> &str {
    match word {
        "SALESMEN" | "VEHICLE" | "NUM_VEHICLES" | "MAX_VEHICLES" | "TRUCKS" => "VEHICLES",
        "VEHICLE_CAPACITY" => "CAPACITY",
        "NUM_DEPOTS" => "DEPOTS",
        "DEPOT" => "DEPOT_SECTION",
        "LINEHAUL_SECTION" => "DEMAND_SECTION",
        "TIME_WINDOWS_SECTION" => "TIME_WINDOW_SECTION",
        "END" => "EOF",
        _ => word,
    }
}

/// Whether a key says nothing about the problem.
pub(super) fn is_remark(word: &str) -> bool {
    let starts = ["NODE_COORD_TYPE", "DISPLAY_DATA_TYPE", "BEST", "OPTIMAL", "OPTIMUM", "AUTHOR", "SOURCE"];
    !word.ends_with("_SECTION") && starts.iter().any(|start| word.starts_with(start))
}

const DEPOTS: &str = "several depots";
const PAIRS: &str = "paired requests";
const MIXED_FLEET: &str = "a mixed fleet";
const CLUSTERS: &str = "clusters of customers";
const ENERGY: &str = "charging or refuelling";

/// The feature behind an unknown key or section, from a part of its name.
pub(super) fn unmodelled_keyword(word: &str) -> Option<&'static str> {
    let stems: [(&[&str], &str); 14] = [
        (&["RELOAD", "TRIP"], "several trips per vehicle"),
        (&["DEPOT"], DEPOTS),
        (&["COMPARTMENT", "DEMAND_DIMENSION"], "compartments"),
        (&["PRIZE", "PROFIT", "SCORE"], "prizes"),
        (&["BACKHAUL"], "backhauls"),
        (&["RELEASE"], "release times"),
        (&["ENERGY", "STATION", "BATTERY", "FUEL"], ENERGY),
        (&["FIXED_EDGES", "EDGE_DATA"], "fixed or missing edges"),
        (&["PRECEDENCE", "REQUEST", "PAIR"], PAIRS),
        (&["GROUP", "CLUSTER", "SET_SECTION", "SETS"], CLUSTERS),
        (&["DURATION"], "a limit on duration, waiting included"),
        (&["DRAFT", "RISK", "MAX_", "MIN_", "_MAX", "LIMIT"], "a further limit"),
        (&["CAPACIT", "VEHICLE", "FLEET"], MIXED_FLEET),
        (&["_COST", "PENALT"], "costs other than distance"),
    ];
    stems.into_iter().find(|(stems, _)| stems.iter().any(|stem| word.contains(stem))).map(|(_, feature)| feature)
}

/// The feature behind a `TYPE` whose sections look like ours but mean something else.
pub(super) fn unmodelled_type(kind: &str) -> Option<&'static str> {
    Some(match kind {
        "PDP" | "PDPTW" | "PDTSP" | "PDTSPF" | "PDTSPL" | "DARP" => PAIRS,
        "1-PDTSP" | "M-PDTSP" | "M1-PDTSP" => "loads carried between customers",
        "VRPB" | "VRPBTW" => "backhauls",
        "SOP" => "precedence between customers",
        "HCP" | "HPP" => "a Hamiltonian cycle or path problem",
        "CCVRP" | "MLP" | "TRP" => "minimising the sum of arrival times",
        "SDVRP" => "split deliveries or site-dependent vehicles",
        "MTVRP" | "MTVRPTW" | "MTVRPTWR" => "several trips per vehicle",
        _ => return None,
    })
}

/// Whether a `TYPE` is one that the sections describe in full.
pub(super) fn is_plain_type(kind: &str) -> bool {
    let core = kind.trim_start_matches(['A', 'C', 'D', 'O']).trim_end_matches("TW");
    matches!(core, "TSP" | "VRP" | "VRPSPD" | "VRPMPD" | "MVRPB" | "MCTP")
}
