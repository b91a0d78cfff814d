//! The engine of Petals: routing problems, the solvers that search them, and the checker that judges the routes.
//! It has no window, command line or network, so it builds quickly.
//!
//! # Make an instance, choose a method, step it, and check a solution
//!
//! ```
//! use std::sync::Arc;
//!
//! use petals_engine::{Instance, InstanceData, Method, Plan, Point, Rules, Run, Site, Trace, check};
//!
//! // The depot comes first. Two customers fit in a vehicle.
//! let places = [(0.0, 0.0), (30.0, 0.0), (30.0, 40.0), (-30.0, 0.0), (-30.0, -40.0)];
//! let instance = Arc::new(Instance::new(InstanceData {
//!     sites: vec![Site { delivery: 5.0, ..Site::default() }; 5],
//!     positions: Some(places.map(|(x, y)| Point::new(x, y)).to_vec()),
//!     rules: Rules { capacity: Some(10.0), ..Rules::default() },
//!     ..InstanceData::default()
//! })?);
//!
//! let mut plan = Plan::new(instance.clone(), Method::named("colony")?);
//! plan.parameters.set("beta", "3")?;
//! let mut run = Run::new(plan)?;
//! while run.iteration() < 10 {
//!     run.step(&mut Trace::default());
//! }
//!
//! let best = run.incumbent().ok_or("no routes")?;
//! let report = check(&instance, &best.solution);
//! assert!(report.is_feasible());
//! assert_eq!(report.cost, 240.0);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Add your own
//!
//! [`register_rule`] adds a way to update the pheromone, and [`register_solver`] a whole method. Each has an example.
//!
//! What this page lists keeps working in later releases. The hidden modules serve the application, and may change.

#![forbid(unsafe_code)]
#![warn(unreachable_pub)]

// They are hidden from the documentation alone, so that `missing_docs` still reaches the files of the interface.
#[cfg_attr(doc, doc(hidden))]
pub mod model;
#[cfg_attr(doc, doc(hidden))]
pub mod runner;
#[cfg_attr(doc, doc(hidden))]
pub mod search;
#[cfg_attr(doc, doc(hidden))]
pub mod solvers;

#[doc(inline)]
pub use self::{
    model::{
        Coverage, Feature, Instance, InstanceData, InstanceError, Metric, Node, Objective, Point, Report, Rounding,
        Rules, Score, Site, Solution, Target, TimeWindow, check,
    },
    runner::{Incumbent, Limits, Plan, Run},
    solvers::choice::inverse,
    solvers::colonies::ants::Trails,
    solvers::colonies::ants::updates::{Make, Round, Scale, Update, deposit, evaporate, register_rule},
    solvers::trace::{Trace, UpdateKind},
    solvers::{BadName, Costs, Method, Parameters, Scored, Setup, Solver, Status, register_solver},
};
