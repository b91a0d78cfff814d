//! Ranking the hand-ins, and writing the ranking out.

use std::cmp::Ordering;

use serde_json::{Value, json};

use super::{Grading, HandIn};
use crate::model::{Objective, counted};
use crate::study::{Comparison, Format, Observation, Results, Table, mean};

/// What a hand-in's runs come to, over all instances. The fields rank in their order.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Score {
    pub infeasible: usize,
    /// The mean, where vehicles rank before distance.
    pub vehicles: Option<f64>,
    /// The mean distance of the feasible runs, if there is one.
    pub mean: Option<f64>,
}

impl Score {
    fn of(runs: &[(Vec<Observation>, Objective)]) -> Self {
        let all = || runs.iter().flat_map(|(observed, _)| observed);
        let ranked_by_fleet = runs.iter().filter(|(_, objective)| *objective == Objective::Fleet);
        let fleets = ranked_by_fleet.flat_map(|(observed, _)| observed).flatten().map(|run| run.vehicles as f64);
        Self {
            infeasible: all().filter(|run| run.is_none()).count(),
            vehicles: mean(&fleets.collect::<Vec<_>>()),
            mean: mean(&all().flatten().map(|run| run.cost).collect::<Vec<_>>()),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Mark {
    /// Its index among the hand-ins.
    pub index: usize,
    pub hand_in: HandIn,
    /// Its rank from 1 and its score, unless it is refused.
    pub result: Option<(usize, Score)>,
    /// The names of the others with exactly its values.
    pub twins: Vec<String>,
}

impl Mark {
    /// Whatever needs saying besides its figures.
    pub fn remark(&self) -> String {
        let mut remarks = Vec::new();
        remarks.extend(self.hand_in.values.as_ref().err().map(|reason| format!("refused: {reason}")));
        let infeasible = self.result.map_or(0, |(_, score)| score.infeasible);
        remarks.extend((infeasible > 0).then(|| counted(infeasible, "infeasible run")));
        match &self.twins[..] {
            [] => {}
            [first, _, _, _, ..] => remarks.push(format!("identical to {first} and {} others", self.twins.len() - 1)),
            few => remarks.push(format!("identical to {}", few.join(", "))),
        }
        remarks.join("; ")
    }
}

/// From the best to the worst, and then those that are refused.
pub struct Marks(pub Vec<Mark>);

impl Grading {
    pub fn score(&self, hand_in: usize, results: &Results) -> Score {
        Score::of(&self.runs_of(hand_in, results))
    }

    /// A hand-in shares the rank of the last one that got a rank of its own, unless that one is clearly the better.
    pub fn marks(&self, results: &Results) -> Marks {
        let (admitted, refused): (Vec<usize>, Vec<usize>) =
            (0..self.hand_ins.len()).partition(|&index| self.entries[index].is_some());
        let mut scored: Vec<(usize, Score)> =
            admitted.iter().map(|&index| (index, self.score(index, results))).collect();
        scored.sort_by(|(_, a), (_, b)| a.partial_cmp(b).unwrap_or(Ordering::Equal));

        let mut marks = Vec::new();
        let mut leader = 0;
        for (place, &(index, score)) in scored.iter().enumerate() {
            if self.is_clearly_better(scored[leader].0, index, results) {
                leader = place;
            }
            marks.push(self.mark(index, Some((leader + 1, score))));
        }
        marks.extend(refused.into_iter().map(|index| self.mark(index, None)));
        Marks(marks)
    }

    fn is_clearly_better(&self, one: usize, other: usize, results: &Results) -> bool {
        let pairs = self.runs_of(one, results).into_iter().zip(self.runs_of(other, results));
        let comparison = Comparison::across(pairs.map(|((one, objective), (other, _))| (one, other, objective)));
        comparison.is_some_and(|comparison| comparison.order() == Ordering::Less)
    }

    fn mark(&self, index: usize, result: Option<(usize, Score)>) -> Mark {
        let is_twin = |&other: &usize| other != index && result.is_some() && self.entries[other] == self.entries[index];
        let twins = (0..self.hand_ins.len()).filter(is_twin).map(|other| self.hand_ins[other].name.clone());
        Mark { index, hand_in: self.hand_ins[index].clone(), result, twins: twins.collect() }
    }
}

impl Marks {
    /// For a terminal. It names the file only of what is refused.
    pub fn text(&self) -> String {
        let mut table = Table::new(&["Rank", "Name", "Note", "Vehicles", "Mean"], 3);
        let mut refusals = String::new();
        for mark in &self.0 {
            let Some((rank, Score { vehicles, mean, .. })) = mark.result else {
                refusals += &format!("\n{} was {}.", mark.hand_in.file.display(), Format::Text.escape(&mark.remark()));
                continue;
            };
            table.push(vec![rank.to_string(), mark.hand_in.name.clone(), mark.remark(), cell(vehicles), cell(mean)]);
        }
        let gap = if refusals.is_empty() { "" } else { "\n" };
        table.without_empty_columns().write(Format::Text) + gap + &refusals
    }

    /// The byte-order mark makes Excel read accents rightly.
    pub fn csv(&self) -> String {
        let mut table = Table::new(&["name", "file", "note", "values", "rank", "mean", "vehicles", "infeasible"], 4);
        for mark in &self.0 {
            let HandIn { file, name, values } = &mark.hand_in;
            let values = values.as_ref().map(|values| values.assignments().join(" ")).unwrap_or_default();
            let mut row = vec![name.clone(), file.display().to_string(), mark.remark(), values];
            if let Some((rank, score)) = mark.result {
                row.extend([rank.to_string(), cell(score.mean), cell(score.vehicles), score.infeasible.to_string()]);
            }
            table.push(row);
        }
        format!("\u{feff}{}\n", table.write(Format::Csv))
    }

    pub fn to_json(&self) -> Vec<Value> {
        let entry = |mark: &Mark| {
            let HandIn { file, name, values } = &mark.hand_in;
            let file = file.to_string_lossy();
            match mark.result {
                Some((rank, Score { infeasible, vehicles, mean })) => json!({
                    "file": file, "name": name, "rank": rank, "mean": mean,
                    "vehicles": vehicles, "infeasible": infeasible, "identical_to": mark.twins,
                }),
                None => json!({"file": file, "name": name, "refused": values.as_ref().err()}),
            }
        };
        self.0.iter().map(entry).collect()
    }
}

fn cell(figure: Option<f64>) -> String {
    figure.map(|figure| format!("{figure:.2}")).unwrap_or_default()
}
