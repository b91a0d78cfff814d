//! What a paper claims, and the test that an experiment's file sets for it.

use serde::Deserialize;

use super::case::{Case, check_names};
use super::entrant::{self, Entrant};
use super::quantity::{Aggregate, Measure, Quantity};
use crate::study;

/// Half of the last digit that tables show. A figure is within a bound if it is so as shown.
const ROUNDING: f64 = 0.005;

/// A `[[claim]]` as its file gives it.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ClaimToml {
    says: String,
    untestable: Option<String>,
    entrant: Option<String>,
    beats: Option<String>,
    /// The figure of shape that it beats the other in, if not in distance.
    on: Option<Measure>,
    figure: Option<Quantity>,
    at_least: Option<f64>,
    at_most: Option<f64>,
    over: Option<Aggregate>,
    share: Option<f64>,
    #[serde(default)]
    instances: Vec<String>,
}

#[derive(Clone, Debug)]
pub struct Claim {
    pub says: String,
    /// The instances or groups that it is about. None means all.
    pub instances: Vec<String>,
    pub test: Test,
}

/// Entrants go by their numbers. A share is that of the instances on which the test must pass.
#[derive(Clone, Debug)]
pub enum Test {
    /// With the reason.
    Impossible(String),
    Beats {
        entrant: usize,
        rival: usize,
        shape: Option<study::Measure>,
        share: f64,
    },
    OnEach {
        entrant: usize,
        quantity: Quantity,
        bounds: Bounds,
        share: f64,
    },
    Overall {
        entrant: usize,
        quantity: Quantity,
        bounds: Bounds,
        aggregate: Aggregate,
    },
}

/// What a figure must keep within. There is at least one of the two.
#[derive(Clone, Copy, Debug)]
pub struct Bounds {
    pub at_least: Option<f64>,
    pub at_most: Option<f64>,
}

impl Bounds {
    pub fn contain(self, number: f64) -> bool {
        self.at_least.is_none_or(|least| number > least - ROUNDING)
            && self.at_most.is_none_or(|most| number < most + ROUNDING)
    }

    pub fn in_words(self, show: impl Fn(f64) -> String) -> String {
        match (self.at_least.map(&show), self.at_most.map(&show)) {
            (Some(least), Some(most)) if least == most => least,
            (Some(least), Some(most)) => format!("from {least} to {most}"),
            (Some(least), None) => format!("at least {least}"),
            (None, most) => format!("at most {}", most.unwrap_or_default()),
        }
    }
}

impl Claim {
    pub fn new(written: ClaimToml, cases: &[Case], entrants: &[Entrant]) -> Result<Self, String> {
        check_names(&written.instances, cases)?;
        Ok(Self { test: written.test(entrants)?, says: written.says, instances: written.instances })
    }
}

impl ClaimToml {
    fn test(&self, entrants: &[Entrant]) -> Result<Test, String> {
        let has_bounds = self.at_least.is_some() || self.at_most.is_some();
        match (&self.untestable, &self.beats, &self.figure) {
            (_, None, _) if self.on.is_some() => Err("`on` goes with `beats`".to_owned()),
            (None, None, Some(quantity)) => self.test_of_figure(quantity.clone(), entrants),
            _ if has_bounds || self.over.is_some() => {
                Err("`at_least`, `at_most` and `over` go with a `figure` alone".to_owned())
            }
            (Some(reason), None, None) => Ok(Test::Impossible(reason.clone())),
            (None, Some(rival), None) => Ok(Test::Beats {
                entrant: self.entrant(entrants)?,
                rival: entrant::named(entrants, rival)?.number,
                shape: self.shape(entrant::named(entrants, rival)?)?,
                share: self.share()?,
            }),
            _ => Err("it needs exactly one of `figure`, `beats` and `untestable`".to_owned()),
        }
    }

    fn test_of_figure(&self, quantity: Quantity, entrants: &[Entrant]) -> Result<Test, String> {
        entrant::rival(entrants, &quantity)?;
        let entrant = self.entrant(entrants)?;
        let bounds = self.bounds()?;
        match self.over {
            None => Ok(Test::OnEach { entrant, quantity, bounds, share: self.share()? }),
            Some(_) if self.share.is_some() => Err("it can have `share` or `over`, but not both".to_owned()),
            Some(aggregate) => Ok(Test::Overall { entrant, quantity, bounds, aggregate }),
        }
    }

    fn entrant(&self, entrants: &[Entrant]) -> Result<usize, String> {
        let name = self.entrant.as_ref().ok_or("it needs an `entrant`")?;
        let entrant = entrant::named(entrants, name)?;
        if entrant.solver.is_none() {
            return Err(format!("`{}` has no solver, so nothing about it can be tested", entrant.name));
        }
        Ok(entrant.number)
    }

    fn shape(&self, rival: &Entrant) -> Result<Option<study::Measure>, String> {
        match self.on {
            None => Ok(None),
            Some(Measure::Shape(measure)) if rival.solver.is_some() => Ok(Some(measure)),
            Some(_) => Err("`on` takes turns, crossings or width, against an entrant with a solver".to_owned()),
        }
    }

    fn share(&self) -> Result<f64, String> {
        let share = self.share.unwrap_or(1.0);
        if share > 0.0 && share <= 1.0 { Ok(share) } else { Err("`share` must be above 0 and at most 1".to_owned()) }
    }

    fn bounds(&self) -> Result<Bounds, String> {
        let given: Vec<f64> = [self.at_least, self.at_most].into_iter().flatten().collect();
        if given.is_empty() || given.iter().any(|bound| !bound.is_finite()) {
            return Err("a `figure` needs a number in `at_least` or `at_most`".to_owned());
        }
        if !given.is_sorted() {
            return Err("`at_least` is above `at_most`".to_owned());
        }
        Ok(Bounds { at_least: self.at_least, at_most: self.at_most })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Holds,
    DoesNotHold,
    Untestable,
}

impl Verdict {
    pub fn in_words(self) -> &'static str {
        match self {
            Self::Holds => "Holds",
            Self::DoesNotHold => "Doesn't hold",
            Self::Untestable => "Can't be tested",
        }
    }
}

/// A claim, and what the runs say of it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Judgement {
    pub claim: String,
    pub verdict: Verdict,
    /// The figures behind the verdict, or why there are none, in whole sentences.
    pub reason: String,
}
