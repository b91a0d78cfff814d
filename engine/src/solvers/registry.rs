//! Every method by name, and how to start one on an instance.

#![warn(missing_docs)]

use std::sync::Arc;

use crate::model::{Feature, Instance};
use crate::solvers::colonies::ants::recipes;
use crate::solvers::colonies::{covering, hybrid, macs};
use crate::solvers::exact::branch_and_price;
use crate::solvers::local_search::{grasp, ils_vnd};
use crate::solvers::{Ants, BadName, COLONY, Method, Registry, Setup, Solver, Subset, aco, constructions};

/// In the order that menus show them.
static BUILT_IN: &[&Method] = &[
    &COLONY,
    &aco::ACO,
    &aco::ACO_FA,
    &hybrid::HYBRID,
    &constructions::nearest_neighbour::NEAREST_NEIGHBOUR,
    &constructions::savings::SAVINGS,
    &recipes::AS,
    &recipes::ACS,
    &recipes::MMAS,
    &macs::MACS,
    &grasp::PFIH,
    &grasp::GRASP_ILS,
    &grasp::GRASP_MMAS_ILS,
    &covering::CF,
    &covering::CF_VNS,
    &ils_vnd::ILS_VND,
    &branch_and_price::BRANCH_AND_PRICE,
];

static METHODS: Registry<&Method> = Registry::new(BUILT_IN, |method| method.name);

/// Every method: the built-in ones, and then those that were registered.
pub fn methods() -> Vec<&'static Method> {
    METHODS.entries()
}

/// Adds a method, which the window and every command then offer like a built-in one.
///
/// ```
/// use petals_engine::{Costs, Feature, Method, Scored, Setup, Solution, Solver, Status, Trace, register_solver};
///
/// /// Sends a vehicle to each customer.
/// struct Taxis {
///     setup: Setup,
///     best: Option<Scored>,
/// }
///
/// impl Solver for Taxis {
///     fn step(&mut self, _: &mut Trace) -> Option<Costs> {
///         let instance = &self.setup.instance;
///         let routes = instance.customers().map(|customer| vec![customer]).collect();
///         let best = self.best.insert(Scored::new(instance, Solution::new(routes)));
///         Some(Costs::single(best.score.cost))
///     }
///
///     fn status(&self) -> Status {
///         if self.best.is_some() { Status::Exhausted } else { Status::Searching }
///     }
///
///     fn best(&self) -> Option<&Scored> {
///         self.best.as_ref()
///     }
/// }
///
/// static TAXIS: Method = Method {
///     supports: &[Feature::Capacity],
///     ..Method::new("taxis", |setup| Box::new(Taxis { setup, best: None }))
/// };
///
/// register_solver(&TAXIS)?;
/// assert_eq!(Method::named("taxis")?, &TAXIS);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn register_solver(method: &'static Method) -> Result<(), BadName> {
    METHODS.add(method)
}

/// What `petals solve` uses unless told otherwise.
pub static DEFAULT_METHOD: &Method = &hybrid::HYBRID;

/// Why a method can't run.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[doc(hidden)]
pub enum MethodError {
    #[error("there is no solver `{0}`; the solvers are {names}", names = METHODS.names().join(", "))]
    Unknown(String),
    #[error("{method} does not support {}, which this instance has", feature.name())]
    Unsupported { method: &'static str, feature: Feature },
    #[error("{method} takes at most {limit} customers, and this instance has {customers}")]
    TooLarge { method: &'static str, limit: usize, customers: usize },
}

impl Method {
    /// The built-in or registered method of that name, as `--solver` takes it.
    pub fn named(name: &str) -> Result<&'static Self, MethodError> {
        let found = methods().into_iter().find(|method| method.name.eq_ignore_ascii_case(name.trim()));
        found.ok_or_else(|| MethodError::Unknown(name.to_owned()))
    }

    /// Refuses an instance that is too large, or has a feature that the method doesn't support.
    pub fn accepts(&self, instance: &Instance) -> Result<(), MethodError> {
        if let Some(&feature) = instance.features().iter().find(|feature| !self.supports.contains(feature)) {
            return Err(MethodError::Unsupported { method: self.name, feature });
        }
        let customers = instance.present_customers().count();
        match self.max_customers {
            Some(limit) if customers > limit => Err(MethodError::TooLarge { method: self.name, limit, customers }),
            _ => Ok(()),
        }
    }

    /// A solver for an instance that it [`accepts`](Self::accepts).
    #[doc(hidden)]
    pub fn start(&'static self, mut setup: Setup) -> Box<dyn Solver> {
        if setup.instance.has_removed_customers() {
            let kept = setup.instance.data().present_nodes();
            let rest = setup.instance.restricted_to(&kept);
            return Box::new(Subset::new(setup, rest, &kept, |setup| self.start(setup)));
        }
        if self.ants != Ants::Plain {
            setup.instance = Arc::clone(setup.instance.without_closures());
        }
        covering::start(self, setup)
    }
}
