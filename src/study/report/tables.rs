//! The tables of a study.

use std::cmp::Ordering;

use crate::model::Objective;
use crate::study::across::Across;
use crate::study::distribution::mean;
use crate::study::pair::Pair;
use crate::study::{Findings, Measure, RunFigures, Section, Series, Summary, Table};

/// A cell, under the title of its column.
type Cell = (&'static str, String);
/// Some of the cells in an entry's row.
type Columns = fn(&Section, &Series) -> Vec<Cell>;

/// Best, mean and worst, and the gaps to the best known.
pub fn distances(findings: &Findings) -> Table {
    by_entry(findings, &[distance_cells, gap_cells])
}

pub fn shapes(findings: &Findings) -> Table {
    by_entry(findings, &[shape_cells])
}

/// [`distances`] and [`shapes`] in one.
pub fn entries(findings: &Findings) -> Table {
    by_entry(findings, &[distance_cells, gap_cells, shape_cells])
}

/// A row for each instance and entry.
fn by_entry(findings: &Findings, columns: &[Columns]) -> Table {
    let mut rows = Vec::new();
    for (section, series) in findings.series() {
        let mut row = vec![("Instance", section.instance.clone()), ("Solver", section.label(series))];
        row.extend(columns.iter().flat_map(|cells| cells(section, series)));
        rows.push(row);
    }
    table(rows, 2)
}

fn distance_cells(section: &Section, series: &Series) -> Vec<Cell> {
    let Summary { runs, infeasible, spread } = section.summary(series);
    let fleet = spread.filter(|_| section.objective == Objective::Fleet);
    vec![
        ("Runs", runs.to_string()),
        ("Infeasible", infeasible.to_string()),
        ("Best known", decimals(section.best_known)),
        ("Best", decimals(spread.map(|spread| spread.best.cost))),
        ("Mean", decimals(spread.map(|spread| spread.mean))),
        ("Worst", decimals(spread.map(|spread| spread.worst.cost))),
        ("Deviation", decimals(spread.map(|spread| spread.deviation))),
        ("Fewest vehicles", in_full(fleet.map(|spread| spread.best.vehicles))),
        ("Mean vehicles", decimals(fleet.map(|spread| spread.mean_vehicles))),
        ("Most vehicles", in_full(fleet.map(|spread| spread.worst.vehicles))),
    ]
}

fn gap_cells(section: &Section, series: &Series) -> Vec<Cell> {
    vec![("Best gap %", decimals(section.best_gap(series))), ("Mean gap %", decimals(series.mean_gap()))]
}

fn shape_cells(_: &Section, series: &Series) -> Vec<Cell> {
    Measure::SHAPES.map(|measure| (title(measure), decimals(mean(&series.values(measure))))).to_vec()
}

/// A row for each pair, which sets the later entry against the earlier.
pub fn pairs(pairs: &[&Pair]) -> Table {
    let mut rows = Vec::new();
    for pair in pairs {
        let [earlier, later] = pair.labels.clone();
        let result = match pair.order() {
            Ordering::Greater => "better",
            Ordering::Equal => "unclear",
            Ordering::Less => "worse",
        };
        let interval = pair.interval.map(|ends| ends.map(|end| decimals(Some(end))).join(" to "));
        rows.push(vec![
            ("Instance", pair.section.instance.clone()),
            ("Solver", later),
            ("Against", earlier),
            ("Result", result.to_owned()),
            ("Gain %", decimals(pair.gain())),
            ("95% interval", in_full(interval)),
            ("p", p_value(Some(pair.comparison.test.p_value))),
            ("Holm p", p_value(pair.p_holm(Measure::Distance))),
            ("Turns p", p_value(pair.p_holm(Measure::Turns))),
            ("Crossings p", p_value(pair.p_holm(Measure::Crossings))),
            ("Width p", p_value(pair.p_holm(Measure::Width))),
        ]);
    }
    table(rows, 4)
}

/// A column for each test, and a row for each entry, the best by the first test on top.
pub fn mean_ranks(tests: &[Across]) -> Table {
    let mut rows = Vec::new();
    if let Some(Across { labels, mean_ranks, .. }) = tests.first() {
        let mut entries: Vec<usize> = (0..labels.len()).collect();
        entries.sort_by(|&a, &b| mean_ranks[a].total_cmp(&mean_ranks[b]));
        for entry in entries {
            let mut row = vec![("Solver", labels[entry].clone())];
            row.extend(tests.iter().map(|test| (title(test.measure), decimals(Some(test.mean_ranks[entry])))));
            rows.push(row);
        }
    }
    let mut last_row = vec![("Solver", "(p)".to_owned())];
    last_row.extend(tests.iter().map(|test| (title(test.measure), p_value(Some(test.p_value)))));
    rows.push(last_row);
    table(rows, 1)
}

pub fn runs(findings: &Findings) -> Table {
    let mut header = vec!["instance", "solver", "seed", "feasible", "cost", "vehicles", "iterations", "seconds"];
    header.extend(Measure::SHAPES.map(Measure::name));
    let mut table = Table::new(&header, 2);
    for (section, series) in findings.series() {
        let label = section.label(series);
        for record in &series.records {
            let RunFigures { seed, observation, iterations, seconds, .. } = *record;
            let mut row = vec![
                section.instance.clone(),
                label.clone(),
                seed.to_string(),
                observation.is_some().to_string(),
                in_full(observation.map(|run| run.cost)),
                in_full(observation.map(|run| run.vehicles)),
                iterations.to_string(),
                seconds.to_string(),
            ];
            row.extend(Measure::SHAPES.map(|measure| in_full(record.value(measure))));
            table.push(row);
        }
    }
    table
}

/// Of rows with the same columns, the first few of which hold `names`. Empty columns are left out.
fn table(rows: Vec<Vec<Cell>>, names: usize) -> Table {
    let header: Vec<&str> = rows.first().into_iter().flatten().map(|&(title, _)| title).collect();
    let mut table = Table::new(&header, names);
    for row in rows {
        table.push(row.into_iter().map(|(_, cell)| cell).collect());
    }
    table.without_empty_columns()
}

fn title(measure: Measure) -> &'static str {
    match measure {
        Measure::Distance => "Distance",
        Measure::Turns => "Turns",
        Measure::Crossings => "Crossings",
        Measure::Width => "Width",
    }
}

fn in_full(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

fn decimals(value: Option<f64>) -> String {
    // Published costs are rounded, which must not show as a gap of −0.00.
    in_full(value.map(|value| format!("{value:.2}").replace("-0.00", "0.00")))
}

fn p_value(p: Option<f64>) -> String {
    in_full(p.map(|p| if p < 0.001 { "<0.001".to_owned() } else { format!("{p:.3}") }))
}
