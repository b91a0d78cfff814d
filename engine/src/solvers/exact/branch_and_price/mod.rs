//! Branch-and-price (Pereira 2010, chapter 5), with the cuts and the many columns a round that
//! the thesis names as its next steps. Section and equation numbers are the thesis's.
//!
//! Read from the top down:
//!
//! 1. `search` walks the `tree`, each node of which has a `graph` of the arcs left to it.
//! 2. `relaxation` works at one node. It goes between `master` and `pricing`, then to `cuts` and `branching`.
//! 3. `master` is a linear programme which `simplex` solves. Its duals give `prices`.
//! 4. `pricing` runs passes of `labelling`. `network` tells the feasible paths, and `completion` the hopeless.
//!
//! The small tools are `arc_table`, `node_set`, `effort`, `options` and `tolerance`.

mod arc_table;
mod branching;
mod completion;
mod cuts;
mod effort;
mod graph;
mod labelling;
mod master;
mod network;
mod node_set;
mod options;
mod prices;
mod pricing;
mod relaxation;
mod search;
mod simplex;
#[cfg(test)]
mod tests;
mod tolerance;
mod tree;

use self::options::Options;
use crate::model::Feature;
use crate::solvers::addition::VEHICLES_COUNT;
use crate::solvers::{Method, Parameter};

pub(crate) static BRANCH_AND_PRICE: Method = Method {
    title: "Branch-and-price",
    summary: "An exact method: it raises a lower bound until that meets the best solution.",
    source: "Pereira 2010",
    parameters: &[
        Parameter::switch("eliminate", "drop customers", true)
            .help("Whether pricing leaves out customers whose dual is zero (first acceleration)."),
        Parameter::switch("prune", "prune labels", true)
            .help("Whether pricing drops paths that can no longer end below zero (second acceleration)."),
        Parameter::switch("relax", "incomplete dominance", true)
            .help("Whether pricing first tries a dominance rule that ignores visits (third acceleration)."),
        Parameter::switch("walks", "walk bounds", true).adds("walk bounds").help(
            "Whether pricing also drops paths by the cheapest walk home that their load allows; the thesis doesn't.",
        ),
        Parameter::switch("edges", "branch on edges", true).adds("branching on edges").help(
            "Whether to branch on both directions of an arc at once where they cost the same; the thesis doesn't.",
        ),
        Parameter::switch("cuts", "capacity cuts", true)
            .adds("capacity cuts")
            .help("Whether rounded capacity cuts raise the bound; the thesis has none."),
        Parameter::count("columns", "columns", 1, 200, 50)
            .published(1.0)
            .adds("many columns a round")
            .help("The most routes that a round of pricing adds; the thesis adds one."),
        Parameter::count("candidates", "candidate arcs", 1, 1000, 10)
            .published(1000.0)
            .adds("a limit on the candidate arcs")
            .help("The most arcs whose bounds are estimated before branching; the thesis has no limit."),
        Parameter::switch("fitting", "stops left by load", true).adds("a limit by load on the stops left").help(
            "Whether the n of the second acceleration counts only customers who still fit; \
                 the thesis's counts all.",
        ),
        Parameter::switch("remember", "keep critical customers", true)
            .adds("critical customers kept between rounds")
            .help(
                "Whether customers allowed only once stay so for a node's later rounds; \
                 the thesis starts each with none.",
            ),
        Parameter::switch("ejection", "ejection pool", true)
            .adds_with(VEHICLES_COUNT, "an ejection pool in the start")
            .help(
                "Whether the heuristic start tries to empty routes where vehicles count; \
                 the thesis's fleet is unlimited.",
            ),
        Parameter::switch("root_only", "root only", false)
            .help("Whether the search ends once the first relaxation is solved, as in the thesis's tables 5.1 to 5.4."),
        Parameter::count("rounds", "heuristic rounds", 0, 500, 500)
            .help("The ILS rounds of the heuristic that gives the first solution, after a fifth as many of GRASP."),
        Parameter::count("memory", "memory (MB)", 16, 65_536, 512)
            .help("The search stops, with its best solution and bound, before it holds more megabytes than this."),
    ],
    group: Some("For pickups and proofs"),
    supports: &[
        Feature::Capacity,
        Feature::Pickups,
        Feature::TimeWindows,
        Feature::ServiceTimes,
        Feature::LengthLimit,
        Feature::StopLimit,
        Feature::FleetLimit,
        Feature::FleetObjective,
        Feature::OpenRoutes,
        Feature::ClosedRoads,
    ],
    follows_a_paper: true,
    max_customers: Some(node_set::NodeSet::LAST),
    // The seed changes the way to the optimum, but starting over would only throw the bound away.
    randomised: false,
    ..Method::new("branch-and-price", |setup| Box::new(search::Search::new(&setup, Options::new(&setup.parameters))))
};
