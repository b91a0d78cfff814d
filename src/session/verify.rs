//! Whether a saved run is what it claims to be.

use super::SavedRun;
use super::watch::WATCHED;
use crate::model::figure;
use crate::runner::Run;
use crate::solvers::MethodError;
use crate::solvers::trace::Trace;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// A replay arrives at its routes, by way of its history.
    Genuine,
    /// With the first sign of it.
    Differs(String),
    /// Another program made it, and Petals starts none.
    NotReplayable,
    Interrupted,
}

impl SavedRun {
    /// Replays it, for as long as `go_on` says so.
    pub fn verify(&self, mut go_on: impl FnMut(&Run) -> bool) -> Result<Verdict, MethodError> {
        let differs = |sign: String| Ok(Verdict::Differs(sign));
        if self.is_altered {
            return differs("the file was changed after it was saved".to_owned());
        }
        if self.plan.method == &WATCHED {
            return Ok(Verdict::NotReplayable);
        }
        let mut samples = self.history.samples().peekable();
        if samples.peek().is_some() && self.iterations > self.history.horizon() + 1 {
            return differs(format!("its history ends at iteration {}", self.history.horizon()));
        }

        let mut run = Run::new(self.plan.clone())?;
        let has_its_routes = |run: &Run| run.incumbent().is_some_and(|best| best.solution == self.routes);
        // A time limit may have ended the run amid its last iteration.
        let mut has_had_its_routes = false;
        while run.iteration() < self.iterations && run.dead_end().is_none() {
            let is_last = run.iteration() + 1 == self.iterations;
            let costs = run.step(&mut Trace::default()).costs;
            has_had_its_routes |= is_last && has_its_routes(&run);
            let sample = costs.and_then(|_| samples.next_if(|sample| sample.iteration == run.iteration()));
            if let Some((costs, sample)) = costs.zip(sample)
                && costs.mean != sample.costs.mean
            {
                let [replayed, saved] = [costs.mean, sample.costs.mean].map(figure);
                return differs(format!("iteration {} has a mean of {replayed}, and not {saved}", sample.iteration));
            }
            if !go_on(&run) {
                return Ok(Verdict::Interrupted);
            }
        }

        match run.incumbent() {
            _ if run.iteration() < self.iterations => {
                differs(format!("its solver ends at iteration {}", run.iteration()))
            }
            _ if has_had_its_routes || has_its_routes(&run) => Ok(Verdict::Genuine),
            None if self.routes.routes.is_empty() => Ok(Verdict::Genuine),
            None => differs("a replay finds no routes".to_owned()),
            Some(best) => differs(format!("a replay ends at other routes, which cost {}", figure(best.report.cost))),
        }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::model::generate::Recipe;
    use crate::runner::{Plan, Recording};
    use crate::solvers::COLONY;

    #[test]
    fn a_forger_who_renews_the_digest_is_caught_by_the_replay() {
        let instance = Recipe { customers: 20, ..Recipe::default() }.generate().unwrap();
        let mut recording = Recording::new(Run::new(Plan::new(Arc::new(instance), &COLONY)).unwrap());
        while recording.run().iteration() < 15 {
            recording.step(&mut Trace::default());
        }
        let honest = SavedRun::of(&recording.snapshot());
        let verdict = |forge: fn(&mut SavedRun)| {
            let mut forged = honest.clone();
            forge(&mut forged);
            SavedRun::parse(&forged.to_json()).unwrap().verify(|_| true).unwrap()
        };
        assert_eq!(verdict(|_| ()), Verdict::Genuine);
        let forgeries: [fn(&mut SavedRun); 5] = [
            |run| run.routes.routes[0].swap(0, 1),
            |run| run.plan.parameters.set("beta", "2.1").unwrap(),
            |run| run.plan.seed += 1,
            |run| run.iterations = 2,
            |run| run.iterations = 500,
        ];
        for forge in forgeries {
            assert!(matches!(verdict(forge), Verdict::Differs(_)));
        }
    }
}
