//! Putting each claim to its test.

use std::cmp::Ordering;

use super::case::Case;
use super::claim::{Bounds, Claim, Test};
use super::entrant::Entrant;
use super::quantity::{Aggregate, Baseline, Measure, Quantity, Value};
use super::readings::{Reading, Source};
use super::{Judgement, Reproduction, Verdict};
use crate::model::{Objective, counted};
use crate::study::{self, Comparison, ShapeTest};

/// A published distance has two decimals, so only one that is shorter by more than this beats it.
const PUBLISHED_PRECISION: f64 = 0.01;
/// A reason names at most this many instances.
const MOST_NAMED: usize = 4;

/// A verdict and its reason.
type Ruling = (Verdict, String);

impl Reproduction {
    pub fn judgements(&self) -> Vec<Judgement> {
        let judged = |claim: &Claim| {
            let (verdict, reason) = self.judge(claim);
            Judgement { claim: claim.says.clone(), verdict, reason }
        };
        self.experiment.claims.iter().map(judged).collect()
    }

    fn judge(&self, claim: &Claim) -> Ruling {
        let entrants = &self.experiment.entrants;
        let (entrant, rival) = match &claim.test {
            Test::Impossible(reason) => return (Verdict::Untestable, reason.clone()),
            Test::Beats { entrant, rival, .. } => (&entrants[*entrant], Some(&entrants[*rival])),
            Test::OnEach { entrant, quantity, .. } | Test::Overall { entrant, quantity, .. } => {
                (&entrants[*entrant], self.experiment.rival(quantity).ok().flatten())
            }
        };
        let asked_for: Vec<&Case> = self.cases().filter(|case| case.is_among(&claim.instances)).collect();
        let has_run =
            |case: &Case, entrant: &Entrant| entrant.solver.is_none() || !self.trials(case, entrant).is_empty();
        let mut cases = asked_for.clone();
        cases.retain(|case| has_run(case, entrant) && rival.is_none_or(|rival| has_run(case, rival)));
        if cases.is_empty() {
            return (Verdict::Untestable, self.why_no_runs(&asked_for));
        }
        let hearing = Hearing { reproduction: self, claim, entrant, rival, cases };
        hearing.ruling()
    }

    fn why_no_runs(&self, asked_for: &[&Case]) -> String {
        match asked_for.iter().find_map(|case| Some((&case.name, self.why_missing(case)?))) {
            Some((name, cause)) => format!("{name} is missing: {cause}."),
            None if asked_for.is_empty() => "Its instances are not part of this run.".to_owned(),
            None => "The runs that it needs have not been made.".to_owned(),
        }
    }
}

/// A claim, and the cases that have the runs to test it.
struct Hearing<'a> {
    reproduction: &'a Reproduction,
    claim: &'a Claim,
    entrant: &'a Entrant,
    rival: Option<&'a Entrant>,
    cases: Vec<&'a Case>,
}

/// How a test came out on each instance. The lists hold their names.
#[derive(Default)]
struct Tally {
    passed: usize,
    failed: Vec<String>,
    /// A limit came before the figure did.
    unknown: Vec<String>,
}

impl Hearing<'_> {
    fn ruling(&self) -> Ruling {
        let options = &self.reproduction.scope.options;
        if !options.is_empty() && !self.is_between_our_runs() {
            return (Verdict::Untestable, format!("With {options}, the instances are not the paper's."));
        }
        let (verdict, reason) = match (&self.claim.test, self.rival) {
            (Test::OnEach { quantity, bounds, share, .. }, _) => self.on_each(quantity, *bounds, *share),
            (Test::Overall { quantity, bounds, aggregate, .. }, _) => self.overall(quantity, *bounds, *aggregate),
            (Test::Beats { shape: Some(shape), share, .. }, Some(rival)) => self.is_smoother(rival, *shape, *share),
            (Test::Beats { share, .. }, Some(rival)) => self.beats(rival, *share),
            (Test::Beats { .. } | Test::Impossible(_), _) => (Verdict::Untestable, String::new()),
        };
        match self.handicap() {
            Some(handicap) if verdict == Verdict::DoesNotHold => (Verdict::Untestable, format!("{handicap} {reason}")),
            _ => (verdict, reason),
        }
    }

    /// Whether both sides of the test are runs made here, and so under the same conditions.
    fn is_between_our_runs(&self) -> bool {
        self.rival.is_some_and(|rival| rival.solver.is_some())
    }

    /// Why a shortened run may fail a test that the whole experiment passes. Such a run refutes nothing.
    fn handicap(&self) -> Option<String> {
        let Reproduction { experiment, scope, .. } = self.reproduction;
        if !scope.options.is_empty() {
            return Some(format!("It may take the paper's own instances, and these have {}.", scope.options));
        }
        let gains_by_runs = match &self.claim.test {
            Test::OnEach { quantity, .. } | Test::Overall { quantity, .. } => {
                quantity.measure.is_of_the_best_run() && !self.is_between_our_runs()
            }
            Test::Beats { .. } | Test::Impossible(_) => true,
        };
        let runs = self.cases.iter().map(|case| self.reproduction.trials(case, self.entrant).len()).min()?;
        if gains_by_runs && runs < experiment.runs {
            return Some(format!("It may take all {} runs, and this has {runs}.", experiment.runs));
        }
        let is_hurried = scope.has_tighter_limits(experiment) && !self.is_between_our_runs();
        is_hurried.then(|| "It may take longer runs than these.".to_owned())
    }

    fn reading<'a>(&'a self, quantity: &'a Quantity, source: Source) -> Reading<'a> {
        Reading { reproduction: self.reproduction, entrant: self.entrant, quantity, source }
    }

    fn has_no_solution(&self, case: &Case) -> bool {
        self.reproduction.observations(case, self.entrant).iter().all(Option::is_none)
    }

    fn on_each(&self, quantity: &Quantity, bounds: Bounds, share: f64) -> Ruling {
        let ours = self.reading(quantity, Source::Petals);
        let mut tally = Tally::default();
        for case in &self.cases {
            let name = &case.name;
            match ours.on(case) {
                _ if !self.is_between_our_runs() && quantity.baseline.is_some() && ours.base(case).is_none() => {}
                _ if self.has_no_solution(case) => tally.failed.push(format!("{name} (no solution)")),
                Some(value) if !value.cut_short && bounds.contain(value.number) => tally.passed += 1,
                Some(value) if !value.cut_short => tally.failed.push(format!("{name} ({})", quantity.show(value))),
                Some(_) | None => tally.unknown.push(name.clone()),
            }
        }
        let finding = format!("{} is {}", quantity.of_entrant(&self.entrant.name), in_words(bounds, quantity));
        tally.ruling(&finding, share)
    }

    fn overall(&self, quantity: &Quantity, bounds: Bounds, aggregate: Aggregate) -> Ruling {
        let name = &self.entrant.name;
        if let Some(case) = self.cases.iter().find(|case| self.has_no_solution(case)) {
            return (Verdict::DoesNotHold, format!("{name} found no feasible solution to {}.", case.name));
        }
        let cases = &self.reproduction.experiment.cases;
        let all = cases.iter().filter(|case| case.is_among(&self.claim.instances)).count();
        // The bound on a sum or a mean was set for all its instances, and another choice of them has another.
        if self.cases.len() < all && quantity.baseline.is_none() {
            return (Verdict::Untestable, format!("It needs all {all} instances, and this has {}.", self.cases.len()));
        }
        let ours = self.reading(quantity, Source::Petals);
        let Some(value) = ours.over(&self.cases, aggregate) else {
            return (Verdict::Untestable, format!("No run gave a figure for {}.", quantity.in_words()));
        };

        let how = if aggregate == Aggregate::Total { "in total" } else { "on average" };
        let instances = counted(self.cases.iter().filter(|case| ours.on(case).is_some()).count(), "instance");
        let mut reason = format!("{} is {} {how} over {instances}", quantity.of_entrant(name), quantity.show(value));
        reason += &self.beside_the_paper(quantity, aggregate).unwrap_or_default();
        reason += &format!(". The test is {}.", in_words(bounds, quantity));
        if bounds.contain(value.number) {
            return (Verdict::Holds, reason);
        }
        let papers_own = self.reading(quantity, Source::Paper).over(&self.cases, aggregate);
        let paper_misses_too = papers_own.is_some_and(|own| !bounds.contain(own.number));
        if self.cases.len() < all && paper_misses_too {
            return (Verdict::Untestable, format!("It needs all {all} instances. {reason}"));
        }
        (Verdict::DoesNotHold, reason)
    }

    /// The end of a sentence, with the paper's own figure.
    fn beside_the_paper(&self, quantity: &Quantity, aggregate: Aggregate) -> Option<String> {
        let shown = |quantity: &Quantity, source: Source| {
            self.reading(quantity, source).over(&self.cases, aggregate).map(|value| quantity.show(value))
        };
        if quantity.baseline == Some(Baseline::Paper) {
            let plain = Quantity::plain(quantity.measure);
            return Some(format!(" ({} against {})", shown(&plain, Source::Petals)?, shown(&plain, Source::Paper)?));
        }
        Some(format!(", where the paper has {}", shown(quantity, Source::Paper)?))
    }

    fn beats(&self, rival: &Entrant, share: f64) -> Ruling {
        let mut tally = Tally::default();
        for case in &self.cases {
            let wins = match rival.solver {
                Some(_) => self.wins_rank_test(case, rival),
                None => self.best_run_wins(case, rival),
            };
            match wins {
                Some(true) => tally.passed += 1,
                Some(false) => tally.failed.push(case.name.clone()),
                None => {}
            }
        }
        let finding = match rival.solver {
            Some(_) => format!("{} beats {} by a rank test (p < 0.05)", self.entrant.name, rival.name),
            None => format!("The best run of {} beats {}", self.entrant.name, rival.name),
        };
        tally.ruling(&finding, share)
    }

    fn is_smoother(&self, rival: &Entrant, measure: study::Measure, share: f64) -> Ruling {
        let mut tally = Tally::default();
        let mut figures = String::new();
        for case in &self.cases {
            let [own, other] =
                [self.entrant, rival].map(|entrant| measure.values(self.reproduction.trials(case, entrant)));
            let Some(test) = ShapeTest::of(measure, &own, &other) else {
                tally.unknown.push(case.name.clone());
                continue;
            };
            match test.order() {
                Ordering::Less => tally.passed += 1,
                _ => tally.failed.push(case.name.clone()),
            }
            let [own, other] = test.means;
            let means = format!("{own:.1} for {} and {other:.1} for {}", self.entrant.name, rival.name);
            let figure = Measure::Shape(measure).in_words();
            figures = format!("On {}, the {figure} is {means} (rank test, p = {:.3}).", case.name, test.test.p_value);
        }
        let finding =
            format!("{} beats {} on {} by a rank test (p < 0.05)", self.entrant.name, rival.name, measure.name());
        let (verdict, on_all) = tally.ruling(&finding, share);
        (verdict, if self.cases.len() == 1 && tally.unknown.is_empty() { figures } else { on_all })
    }

    fn wins_rank_test(&self, case: &Case, rival: &Entrant) -> Option<bool> {
        let own = self.reproduction.observations(case, self.entrant);
        let other = self.reproduction.observations(case, rival);
        let comparison = Comparison::of(&own, &other, self.reproduction.objective(case))?;
        Some(comparison.order() == Ordering::Less)
    }

    /// By the instance's objective. `None` where nothing is quoted for it.
    fn best_run_wins(&self, case: &Case, quoted: &Entrant) -> Option<bool> {
        let to_beat = quoted.published(case, Measure::Best)?.number;
        let ours = |measure| self.reproduction.measure(case, self.entrant, measure, Source::Petals);
        let Some((distance, vehicles)) = ours(Measure::Best).zip(ours(Measure::Vehicles)) else { return Some(false) };
        let vehicles_count = self.reproduction.objective(case) == Objective::Fleet;
        match quoted.published(case, Measure::Vehicles) {
            Some(fleet) if vehicles_count && fleet.number != vehicles.number => Some(vehicles.number < fleet.number),
            _ => Some(distance.number < to_beat - PUBLISHED_PRECISION),
        }
    }
}

impl Tally {
    /// `finding` says what it is to pass, which `share` of the instances must.
    fn ruling(&self, finding: &str, share: f64) -> Ruling {
        let count = self.passed + self.failed.len() + self.unknown.len();
        if count == 0 {
            return (Verdict::Untestable, "The paper has no figure for these instances.".to_owned());
        }
        // A share such as 0.7 is not exact, and must not round 7 of 10 up to 8.
        let needed = (share * count as f64 - 1e-9).ceil().max(1.0) as usize;
        let verdict = if self.passed >= needed {
            Verdict::Holds
        } else if self.passed + self.unknown.len() >= needed {
            Verdict::Untestable
        } else {
            Verdict::DoesNotHold
        };

        let mut reason = format!("{finding} on {} of {}", self.passed, counted(count, "instance"));
        reason += &if needed < count { format!(", and {needed} would do.") } else { ".".to_owned() };
        if !self.failed.is_empty() {
            reason += &format!(" It misses {}.", some_of(&self.failed));
        }
        if !self.unknown.is_empty() {
            reason += &format!(" The runs ended with no answer on {}.", some_of(&self.unknown));
        }
        (verdict, reason)
    }
}

fn in_words(bounds: Bounds, quantity: &Quantity) -> String {
    bounds.in_words(|number| quantity.show(Value::exact(number)))
}

/// The first few names, and how many more there are.
pub fn some_of(names: &[String]) -> String {
    if names.len() <= MOST_NAMED {
        return names.join(", ");
    }
    format!("{} and {} more", names[..MOST_NAMED].join(", "), names.len() - MOST_NAMED)
}
