//! Solution files.

use crate::model::Solution;

/// A CVRPLIB solution.
pub fn write_solution(solution: &Solution, cost: f64) -> String {
    let line = |(number, route): (usize, &Vec<usize>)| {
        format!("Route #{number}: {}\n", route.iter().map(ToString::to_string).collect::<Vec<_>>().join(" "))
    };
    format!("{}Cost {cost}\n", (1..).zip(&solution.routes).map(line).collect::<String>())
}
