//! The pheromone τ on each arc.

#![warn(missing_docs)]

use std::sync::Arc;

use get_size2::GetSize;

use super::Arcs;
use crate::model::{Node, Solution};
use crate::solvers::choice::power;
use crate::solvers::{Legacy, TrailView};

/// Keeps evaporation out of the subnormal numbers, which are very slow.
const FAINTEST: f64 = 1e-200;

/// The τ of each arc, with τ^α kept beside it so that a choice computes no power.
#[derive(Clone, Debug, GetSize)]
pub struct Trails {
    arcs: Arc<Arcs>,
    tau: Vec<f64>,
    tau_alpha: Vec<f64>,
    alpha: f64,
    /// Whether both directions of an arc share one trail.
    mirrored: bool,
}

impl Trails {
    #[doc(hidden)]
    pub fn new(arcs: Arc<Arcs>, initial: f64, alpha: f64, mirrored: bool) -> Self {
        Self::with_spare(0, arcs, initial, alpha, mirrored)
    }

    /// With `spare` more trails, numbered after the arcs', for a colony whose graph has more than the instance's.
    pub(crate) fn with_spare(spare: usize, arcs: Arc<Arcs>, initial: f64, alpha: f64, mirrored: bool) -> Self {
        let count = arcs.count() + spare;
        Self { arcs, tau: vec![initial; count], tau_alpha: vec![power(initial, alpha); count], alpha, mirrored }
    }

    #[inline]
    #[doc(hidden)]
    pub fn arcs(&self) -> &Arcs {
        &self.arcs
    }

    #[inline]
    #[doc(hidden)]
    pub fn tau(&self, arc: usize) -> f64 {
        self.tau[arc]
    }

    /// `None` for an arc that carries no pheromone.
    #[inline]
    pub fn between(&self, from: Node, to: Node) -> Option<f64> {
        Some(self.tau[self.arcs.number(from, to)?])
    }

    /// τ^α by arc number.
    #[inline]
    pub(crate) fn tau_alpha(&self) -> &[f64] {
        &self.tau_alpha
    }

    pub(crate) fn set_alpha(&mut self, alpha: f64) {
        if alpha != self.alpha {
            self.alpha = alpha;
            self.update_all(|tau| tau);
        }
    }

    /// Applies `rule` to one arc and returns its τ before and after, unless it carries none.
    #[inline]
    pub fn update(&mut self, from: Node, to: Node, rule: impl Fn(f64) -> f64) -> Option<(f64, f64)> {
        if self.mirrored {
            self.update_one_way(to, from, &rule);
        }
        self.update_one_way(from, to, &rule)
    }

    #[inline]
    fn update_one_way(&mut self, from: Node, to: Node, rule: &impl Fn(f64) -> f64) -> Option<(f64, f64)> {
        let arc = self.arcs.number(from, to)?;
        let before = self.tau[arc];
        let after = rule(before);
        self.set(arc, after);
        Some((before, after))
    }

    #[inline]
    #[doc(hidden)]
    pub fn set(&mut self, arc: usize, tau: f64) {
        self.tau[arc] = tau;
        self.tau_alpha[arc] = power(tau, self.alpha);
    }

    /// Applies `rule` to every arc.
    pub fn update_all(&mut self, rule: impl Fn(f64) -> f64) {
        for tau in &mut self.tau {
            *tau = rule(*tau).max(FAINTEST);
        }
        // Unused arcs all have the same τ, so most powers are the one just computed.
        let mut latest_tau = f64::NAN;
        let mut latest_power = f64::NAN;
        for (&tau, tau_alpha) in self.tau.iter().zip(&mut self.tau_alpha) {
            if tau != latest_tau {
                latest_tau = tau;
                latest_power = power(tau, self.alpha);
            }
            *tau_alpha = latest_power;
        }
    }

    /// Takes over the trails of the colony before an edit. Where that had none, an arc gets its average τ.
    ///
    /// With `keep` below 1, each trail fades towards its present τ₀: τ ← τ^keep · τ₀^(1 − keep). A strong trail is
    /// thousands of times a weak one, so a plain average of the two would forget nearly all at any setting.
    pub(crate) fn inherit(&mut self, legacy: &Legacy, keep: f64) {
        let neutral = legacy.trails.average();
        let inherited = |from, to| legacy.trails.between(legacy.number(from)?, legacy.number(to)?);
        let fresh = libm::pow(self.strongest(), 1.0 - keep);
        self.tau = self.arcs.table(|from, to| inherited(from, to).unwrap_or(neutral));
        if self.mirrored && !legacy.trails.mirrored {
            let tau = |from, to| self.between(from, to).unwrap_or_default();
            self.tau = self.arcs.table(|from, to| tau(from, to).max(tau(to, from)));
        }
        self.update_all(|tau| if keep == 1.0 { tau } else { libm::pow(tau, keep) * fresh });
    }

    /// The same trails on other `arcs`. One that had none gets the weakest τ.
    pub(super) fn moved_to(&self, arcs: Arc<Arcs>) -> Self {
        let weakest = self.weakest();
        let mut moved = Self::new(arcs, weakest, self.alpha, self.mirrored);
        moved.tau = moved.arcs.table(|from, to| self.between(from, to).unwrap_or(weakest));
        moved.update_all(|tau| tau);
        moved
    }

    /// Applies `rule` to each arc that `solution` uses.
    pub fn update_along(&mut self, solution: &Solution, rule: impl Fn(f64) -> f64) {
        for (from, to) in solution.arcs() {
            self.update(from, to, &rule);
        }
    }

    pub(crate) fn weakest(&self) -> f64 {
        self.tau.iter().copied().fold(f64::INFINITY, f64::min)
    }

    pub(crate) fn strongest(&self) -> f64 {
        self.tau.iter().copied().fold(0.0, f64::max)
    }

    /// The mean τ of all arcs.
    pub fn average(&self) -> f64 {
        self.tau.iter().sum::<f64>() / self.tau.len() as f64
    }

    /// A copy for the window. `colony` is empty, except in a method with several.
    pub fn view(&self, colony: &'static str) -> TrailView {
        TrailView::new(colony, self.arcs.node_count(), |from| {
            self.arcs.out_of(from).map(|(to, arc)| (to, self.tau[arc]))
        })
    }
}
