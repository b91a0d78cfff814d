//! A study as one JSON object.

use serde_json::{Map, Value, json};

use crate::study::across::Across;
use crate::study::pair::Pair;
use crate::study::{Findings, Measure, RunFigures, Section, Series, Summary};

impl Findings {
    /// It holds no timings, so the same runs always give the same object.
    pub fn to_json(&self) -> Value {
        json!({
            "results": self.series().map(|(section, series)| result(section, series)).collect::<Value>(),
            "tests": Pair::all(self).iter().map(test).collect::<Value>(),
            "across": across(self),
        })
    }
}

fn result(section: &Section, series: &Series) -> Value {
    let Summary { runs, infeasible, spread } = section.summary(series);
    let each = |figure: fn(&RunFigures) -> Value| series.records.iter().map(figure).collect::<Value>();
    json!({
        "instance": section.instance,
        "solver": series.solver,
        "label": section.label(series),
        "parameters": series.parameters,
        "objective": section.objective,
        "runs": runs,
        "infeasible": infeasible,
        "seeds": each(|record| record.seed.into()),
        "costs": each(|record| record.value(Measure::Distance).into()),
        "vehicles": each(|record| record.observation.map(|run| run.vehicles).into()),
        "turns": each(|record| record.shape.map(|shape| shape.turns).into()),
        "crossings": each(|record| record.shape.map(|shape| shape.crossings).into()),
        "widths": each(|record| record.value(Measure::Width).into()),
        "best": spread.map(|spread| spread.best.cost),
        "mean": spread.map(|spread| spread.mean),
        "worst": spread.map(|spread| spread.worst.cost),
        "deviation": spread.map(|spread| spread.deviation),
        "quartiles": spread.map(|spread| spread.quartiles),
        "mean_vehicles": spread.map(|spread| spread.mean_vehicles),
        "best_known": section.best_known,
        "best_gap_percent": section.best_gap(series),
        "mean_gap_percent": series.mean_gap(),
    })
}

fn test(pair: &Pair) -> Value {
    json!({
        "instance": pair.section.instance,
        "a": pair.labels[0],
        "b": pair.labels[1],
        "p_value": pair.comparison.test.p_value,
        "p_holm": pair.p_holm(Measure::Distance),
        "u": pair.comparison.test.u,
        "effect_size": pair.comparison.test.superiority,
        "gain_percent": pair.gain(),
        "gain_interval": pair.interval,
        "verdict": pair.verdict(),
        "shapes": shape_tests(pair),
        "shape_verdict": pair.shape_verdict(),
    })
}

fn shape_tests(pair: &Pair) -> Option<Map<String, Value>> {
    let mut tests = Map::new();
    for shape in &pair.shapes.as_ref()?.tests {
        let test = json!({
            "means": shape.means,
            "p_value": shape.test.p_value,
            "p_holm": pair.p_holm(shape.measure),
            "u": shape.test.u,
            "effect_size": shape.test.superiority,
        });
        tests.insert(shape.measure.name().to_owned(), test);
    }
    Some(tests)
}

fn across(findings: &Findings) -> Option<Value> {
    let figures = |across: &Across| {
        json!({
            "instances": across.instances,
            "mean_ranks": across.mean_ranks,
            "statistic": across.statistic,
            "p_value": across.p_value,
        })
    };
    let distance = Across::of(findings, Measure::Distance)?;
    let mut object = figures(&distance);
    object["test"] = json!(distance.test);
    object["labels"] = json!(distance.labels);
    object["verdict"] = json!(distance.verdict());
    for measure in Measure::SHAPES {
        object["shapes"][measure.name()] = json!(Across::of(findings, measure).as_ref().map(figures));
    }
    Some(object)
}
