//! Every method by name, and how to start one on an instance.

use crate::model::{Feature, Instance};
use crate::solvers::colonies::ants::recipes;
use crate::solvers::colonies::covering;
use crate::solvers::colonies::hybrid;
use crate::solvers::colonies::macs;
use crate::solvers::constructions;
use crate::solvers::exact::branch_and_price;
use crate::solvers::local_search::grasp;
use crate::solvers::local_search::ils_vnd;
use crate::solvers::{COLONY, Method, Setup, Solver, aco};

/// All methods, in the order that menus show them.
pub static METHODS: &[&Method] = &[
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

/// What `petals solve` uses unless told otherwise.
pub static DEFAULT_METHOD: &Method = &hybrid::HYBRID;

/// Why a method can't run.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum MethodError {
    #[error("there is no solver `{0}`; the solvers are {names}", names = names())]
    Unknown(String),
    #[error("{method} does not support {}, which this instance has", feature.name())]
    Unsupported { method: &'static str, feature: Feature },
    #[error("{method} takes at most {limit} customers, and this instance has {customers}")]
    TooLarge { method: &'static str, limit: usize, customers: usize },
}

fn names() -> String {
    let names: Vec<&str> = METHODS.iter().map(|method| method.name).collect();
    names.join(", ")
}

impl Method {
    pub fn named(name: &str) -> Result<&'static Self, MethodError> {
        let found = METHODS.iter().find(|method| method.name.eq_ignore_ascii_case(name.trim()));
        found.copied().ok_or_else(|| MethodError::Unknown(name.to_owned()))
    }

    /// Whether it follows no paper.
    pub fn is_our_own(&self) -> bool {
        self == &COLONY || self == &hybrid::HYBRID
    }

    /// Whether it plans its search to fit the run's limits, so that a longer run is not a shorter one continued.
    pub fn paces_itself(&self) -> bool {
        self == &hybrid::HYBRID
    }

    pub fn accepts(&self, instance: &Instance) -> Result<(), MethodError> {
        if let Some(&feature) = self.unsupported.iter().find(|&&feature| instance.has(feature)) {
            return Err(MethodError::Unsupported { method: self.name, feature });
        }
        let customers = instance.customer_count();
        match self.max_customers {
            Some(limit) if customers > limit => Err(MethodError::TooLarge { method: self.name, limit, customers }),
            _ => Ok(()),
        }
    }

    /// A solver for an instance that it [`accepts`](Self::accepts).
    pub fn start(&'static self, setup: Setup) -> Box<dyn Solver> {
        covering::start(self, setup)
    }
}
