use super::*;
use crate::reproduce::Judgement;
use crate::reproduce::Verdict::{DoesNotHold, Holds, Untestable};
use crate::runner::Limits;
use crate::scene::{Pos, Style};
use crate::study::Shape;

/// A claim about `New`, with its test's lines parted by semicolons.
fn claim(test: &str) -> String {
    format!("[[claim]]\nsays = 'So.'\nentrant = 'New'\n{}\n", test.replace("; ", "\n"))
}

fn judged(test: &str) -> Judgement {
    made_up(&claim(test)).judgements().remove(0)
}

fn with_claim(test: &str, size: &Size) -> Reproduction {
    unstarted(&format!("{BASE}{}", claim(test)), size)
}

#[test]
fn a_bound_on_each_instance_names_those_that_miss_it() {
    // 90 against the paper's 90, and 200 against its 160.
    let judgement = judged("figure = 'mean vs paper'; at_most = 1");
    assert_eq!(judgement.verdict, DoesNotHold);
    assert!(judgement.reason.ends_with("on 1 of 2 instances. It misses flower (+25.00%)."), "{judgement:?}");
    assert_eq!(judged("figure = 'mean vs paper'; at_most = 1; share = 0.5").verdict, Holds);
    assert_eq!(judged("figure = 'mean vs paper'; at_most = 1; instances = ['tiny']").verdict, Holds);
    assert_eq!(judged("figure = 'mean vs paper'; at_least = 0.01").verdict, DoesNotHold);
}

#[test]
fn a_mean_of_percentages_is_not_the_percentage_of_the_totals() {
    // Ours is the mean of −10% and 0%, and the paper's of −10% and −20%.
    let mean = judged("figure = 'mean vs Old'; over = 'mean'; at_most = -4");
    assert_eq!(mean.verdict, Holds);
    assert!(mean.reason.contains("is -5.00% on average over 2 instances, where the paper has -15.00%"), "{mean:?}");
    // 290 against 300.
    let total = judged("figure = 'mean vs Old'; over = 'total'; at_most = -4");
    assert_eq!(total.verdict, DoesNotHold);
    assert!(total.reason.contains("is -3.33% in total"), "{total:?}");
}

#[test]
fn beating_a_solver_takes_a_rank_test() {
    // On tiny, all four runs are ahead: p = 2/70. On flower, the runs interleave.
    assert_eq!(judged("beats = 'Old'; share = 0.5").verdict, Holds);
    let judgement = judged("beats = 'Old'");
    assert_eq!(judgement.verdict, DoesNotHold);
    assert!(judgement.reason.ends_with("It misses flower."));
}

#[test]
fn beating_a_quoted_result_counts_vehicles_first_where_the_objective_does() {
    let verdict = |objective, vehicles, cost| {
        let mut reproduction = with_claim("beats = 'Record'", &Size::default());
        reproduction.open(TINY, objective);
        for _ in 0..4 {
            reproduction.add_outcome(TINY, NEW, outcome(vehicles, cost));
        }
        reproduction.judgements()[0].verdict
    };
    // The record is 80, with 2 vehicles.
    assert_eq!(verdict(Objective::Fleet, 1, 99.0), Holds);
    assert_eq!(verdict(Objective::Fleet, 3, 70.0), DoesNotHold);
    assert_eq!(verdict(Objective::Distance, 3, 70.0), Holds);
    assert_eq!(verdict(Objective::Fleet, 2, 79.996), DoesNotHold);
}

#[test]
fn a_shortened_run_refutes_only_what_more_runs_would_not_mend() {
    let verdict = |test, size: &Size| {
        let mut reproduction = with_claim(test, size);
        reproduction.add_costs(TINY, OLD, &[100.0, 100.0]);
        reproduction.add_costs(TINY, NEW, &[95.0, 99.0]);
        reproduction.judgements()[0].verdict
    };
    let fewer = Size { quick: true, ..Size::default() };
    assert_eq!(verdict("figure = 'best vs Record'; at_most = 0", &fewer), Untestable);
    assert_eq!(verdict("figure = 'best vs Record'; at_most = 20", &fewer), Holds);
    assert_eq!(verdict("beats = 'Old'", &fewer), Untestable);
    assert_eq!(verdict("figure = 'mean vs paper'; at_most = 0", &fewer), DoesNotHold);
    // A total over one instance says nothing of the total over two.
    assert_eq!(verdict("figure = 'vehicles'; over = 'total'; at_most = 4", &fewer), Untestable);

    let shorter = Size { limits: Limits::iterations(1), ..Size::default() };
    assert_eq!(verdict("figure = 'mean vs paper'; at_most = 0", &shorter), Untestable);
    assert_eq!(verdict("figure = 'mean vs Old'; at_most = -10", &shorter), DoesNotHold);
}

#[test]
fn some_instances_refute_a_mean_only_where_the_paper_meets_it_on_them() {
    let verdict = |test| {
        let mut reproduction = with_claim(test, &Size::default());
        reproduction.add_costs(TINY, OLD, &[100.0; 4]);
        reproduction.add_costs(TINY, NEW, &[99.0; 4]);
        reproduction.judgements()[0].verdict
    };
    // The paper has −10% on tiny, and −15% on both.
    assert_eq!(verdict("figure = 'mean vs Old'; over = 'mean'; at_most = -8"), DoesNotHold);
    assert_eq!(verdict("figure = 'mean vs Old'; over = 'mean'; at_most = -12"), Untestable);
}

#[test]
fn other_instances_than_the_papers_say_nothing_of_its_figures() {
    let text = BASE.replace("[quick]", "[quick]\noptions = '--customers 3'");
    let tests = [
        "figure = 'mean vs paper'; at_most = 0",
        "figure = 'mean vs Old'; at_most = 0",
        "figure = 'mean vs Old'; at_most = -60",
    ];
    let claims = tests.map(claim).concat();
    let mut reproduction = unstarted(&(text + &claims), &Size { quick: true, ..Size::default() });
    reproduction.add_costs(TINY, OLD, &[20.0]);
    reproduction.add_costs(TINY, NEW, &[10.0]);
    let verdicts: Vec<_> = reproduction.judgements().iter().map(|judgement| judgement.verdict).collect();
    assert_eq!(verdicts, [Untestable, Holds, Untestable]);
}

#[test]
fn finding_no_solution_fails_a_claim() {
    for test in ["figure = 'mean vs paper'; at_most = 1", "figure = 'mean vs paper'; over = 'mean'; at_most = 1"] {
        let mut reproduction = with_claim(test, &Size::default());
        reproduction.add_costs(TINY, NEW, &[90.0]);
        reproduction.add_outcome(FLOWER, NEW, Outcome { incumbent: None, ..outcome(1, 1.0) });
        assert_eq!(reproduction.judgements()[0].verdict, DoesNotHold, "{test}");
        assert!(reproduction.notes().iter().any(|note| note.contains("1 run with no feasible solution")));
    }
}

#[test]
fn a_proof_that_was_cut_short_leaves_the_claim_open() {
    for test in ["figure = 'optimum vs Record'; at_most = 0", "figure = 'seconds'; at_most = 3600"] {
        let mut reproduction = with_claim(test, &Size::default());
        reproduction.add_outcome(TINY, NEW, exact(1.0, Ending::Proved, Some(70.0)));
        assert_eq!(reproduction.judgements()[0].verdict, Holds);
        reproduction.add_outcome(FLOWER, NEW, exact(5.0, Ending::Limit, Some(70.0)));
        let judgement = reproduction.judgements().remove(0);
        assert_eq!(judgement.verdict, Untestable);
        assert!(judgement.reason.ends_with("no answer on flower."), "{judgement:?}");
    }
}

#[test]
fn a_missing_instance_is_the_reason_why_its_claim_cannot_be_tested() {
    let text =
        BASE.replace("\"flower\"]", "\"lost-set/flower.vrp\"]") + &claim("beats = 'Old'; instances = ['flower']");
    let size = Size { limits: Limits::iterations(1), quick: true, ..Size::default() };
    let reproduction = finished(&unstarted(&text, &size));
    let judgement = reproduction.judgements().remove(0);
    assert_eq!(judgement.verdict, Untestable);
    assert!(judgement.reason.contains("doesn't download the set lost-set; name a mirror"), "{judgement:?}");
    assert_eq!((reproduction.runs_done(), reproduction.runs_planned()), (4, 4));
    assert_eq!(reproduction.to_json()["complete"], false);
}

#[test]
fn a_claim_on_shape_is_judged_by_a_rank_test_on_that_figure() {
    let judged = |figure: &str| {
        let mut reproduction =
            with_claim(&format!("beats = 'Old'; on = '{figure}'; instances = ['tiny']"), &Size::default());
        reproduction.open(TINY, Objective::Distance);
        for run in 0..4 {
            for (entrant, turns) in [(OLD, 10 + run), (NEW, run)] {
                let shape = Some(Shape { turns, crossings: 0, width: 50.0 });
                let trial = Trial { seed: run as u64, outcome: outcome(2, 80.0), shape, curve: Vec::new() };
                reproduction.record(News::Finished { case: TINY, entrant, trial });
            }
        }
        reproduction.judgements().remove(0)
    };
    // Four runs all ahead of four others: p = 2 / C(8, 4).
    assert_eq!(judged("turns").verdict, Holds);
    assert!(judged("turns").reason.ends_with("is 1.5 for New and 11.5 for Old (rank test, p = 0.029)."));
    assert_eq!(judged("width").verdict, DoesNotHold);
}

#[test]
fn an_experiment_with_maps_draws_each_entrants_median_run() {
    let text = format!("{BASE}[plot]\nfigures = ['turns']\nmaps = true\n");
    let size = Size { instances: vec!["tiny".to_owned()], ..Size::default() };
    let reproduction = finished(&unstarted(&text, &size));
    let drawing = reproduction.maps(Pos::new(800.0, 400.0), Style::LIGHT).unwrap();
    let titles: Vec<&str> = drawing.texts().step_by(2).collect();
    assert_eq!((titles, drawing.size), (vec!["Old, median run", "New, median run"], Pos::new(800.0, 400.0)));
}
