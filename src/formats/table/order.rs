//! The roles of columns that have no headers, by their order and their values.

use super::cell::count_up;
use super::{Cell, Choices, Contents, Role, Table};

/// A column that counts this far is no coordinate.
const UNMISTAKABLE_COUNT: usize = 6;
/// The columns of Solomon's files, after the customer's number.
const SOLOMON: [Role; 6] = [Role::X, Role::Y, Role::Demand, Role::Earliest, Role::Latest, Role::Service];

impl Table {
    /// A bare list has x and y, perhaps after a name or a number, and perhaps beside a demand.
    pub(super) fn guess_by_order(&self, choices: &mut Choices) {
        let is_bare =
            |&column: &usize| choices.is_free(column) && self.headers[column] == format!("column {}", column + 1);
        let mut columns: Vec<usize> = (0..self.headers.len()).filter(is_bare).collect();
        let names = columns.iter().copied().find(|&column| self.kinds[column] == Contents::Words);
        columns.retain(|&column| self.kinds[column] == Contents::Numbers);
        let values = |column: usize| self.kept_rows(choices).map(move |row| row.cell(column));
        // A few points may lie at x = 0, 1, 2 by chance. Many such rows are a numbered list of something else.
        let may_be_numbered = columns.len() > 2 || columns.len() == 2 && self.rows.len() >= UNMISTAKABLE_COUNT;
        if may_be_numbered && count_up(values(columns[0])) {
            columns.remove(0);
        }
        let mut roles = self.roles_in_order(&columns, choices);
        roles.extend(names.map(|column| (Role::Name, column)));
        for (role, column) in roles {
            choices.columns.entry(role).or_insert(column);
        }
    }

    fn roles_in_order(&self, columns: &[usize], choices: &Choices) -> Vec<(Role, usize)> {
        let values = |column: usize| self.kept_rows(choices).map(move |row| row.cell(column));
        let is_whole =
            |column: usize| values(column).filter_map(|cell| cell.number(None)).all(|value| value.fract() == 0.0);
        let is_positive =
            |column: usize| values(column).all(|cell| cell.number(None).is_some_and(|value| value >= 0.0));
        let could_be_demand = |column: usize| values(column).next().is_some_and(Cell::is_zero) && is_positive(column);
        let fractional: Vec<usize> = columns.iter().copied().filter(|&column| !is_whole(column)).collect();
        // It is a demand only if the file gives a capacity too. Otherwise it is asked about.
        let with_demand = |x: usize, y: usize, demand: usize| {
            let has_capacity = self.stated.capacity.is_some() || !self.stated.spare.is_empty();
            let demand = (has_capacity && could_be_demand(demand)).then_some((Role::Demand, demand));
            [(Role::X, x), (Role::Y, y)].into_iter().chain(demand).collect()
        };
        match (columns, &fractional[..]) {
            (&[x, y], _) if y == x + 1 => vec![(Role::X, x), (Role::Y, y)],
            (&[a, b, c], &[x, y]) if y == x + 1 => with_demand(x, y, if x == a { c } else { a.min(b) }),
            (&[demand, x, y], []) if could_be_demand(demand) && !could_be_demand(y) => with_demand(x, y, demand),
            (&[x, y, demand], _) if could_be_demand(demand) && !could_be_demand(x) => with_demand(x, y, demand),
            // With the depot at 0, 0, 0, either end could be the demand, and the last is only the likelier.
            (&[x, y, last], _) if could_be_demand(last) => vec![(Role::X, x), (Role::Y, y)],
            (&[_, _, demand, ready, due, _], _) if could_be_demand(demand) && self.are_windows(ready, due) => {
                SOLOMON.into_iter().zip(columns.iter().copied()).collect()
            }
            (_, &[x, y]) if y == x + 1 => vec![(Role::X, x), (Role::Y, y)],
            _ => Vec::new(),
        }
    }

    fn are_windows(&self, ready: usize, due: usize) -> bool {
        self.rows.iter().all(|row| row.cell(ready).number(None) < row.cell(due).number(None))
    }
}
