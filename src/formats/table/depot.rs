//! Which row is the depot, by the evidence that a table gives.

use super::roles::{mentions, words};
use super::{Cell, Choices, Role, Row, Table};

/// A row called just this is the depot.
const NAMES: &str = "depot deposito";
/// A row with one of these in its name is the depot if it has no demand.
const HINTS: &str = "depot deposito depo warehouse armazem almacen bodega gudang cedis centrodedistribuicao \
                     centrodedistribucion distributioncentre distributioncenter 配送中心 物流中心 仓库 车场";
/// With one of these, the name is that of a street or of a shop.
const FALSE_FRIENDS: &str = "road rd street st lane ln avenue ave drive way square rua calle avenida home office";
/// The headers of a column that says what kind of place each row is, and what it may say.
const KINDS: &str = "type kind role category tipo 类型";
const STARTS: &str = "start origin hub base home dc source";
const ENDS: &str = "end finish";

impl Table {
    /// `None` where the table names several, or names none and its first row is a customer.
    pub(super) fn evident_depot(&self, choices: &Choices) -> Option<usize> {
        if self.has_depot_part {
            return Some(0);
        }
        if let Some(stated) = &self.stated.depot {
            return self.stated_depot(stated, choices);
        }
        match self.named_depots(choices)[..] {
            [] => {}
            [row] => return Some(row),
            [first, last] if self.is_return(last, first, choices) => return Some(first),
            _ => return None,
        }
        let kept = || (0..self.rows.len()).filter(|&row| !choices.skipped.contains(&self.rows[row].line));
        let mut unloaded = kept().filter(|&row| !has_load(&self.rows[row], choices));
        let row = unloaded.next()?;
        let is_only_one_and_last = Some(row) == kept().next_back();
        (Some(row) == kept().next() || is_only_one_and_last).then_some(row)
    }

    /// A file may give the depot's name, its number in a column, or its place in the list from 0.
    fn stated_depot(&self, stated: &Cell, choices: &Choices) -> Option<usize> {
        let is_called_so =
            |row: &Row| [row.cell(0), choices.cell(row, Role::Name)].iter().any(|name| name.key() == stated.key());
        let is_numbered = self.is_counter(0) || choices.columns.get(&Role::Name) == Some(&0);
        let named = self.rows.iter().position(is_called_so).filter(|_| is_numbered || !stated.is_number());
        let counts_from_zero = stated.is_zero() || self.format.counts_items();
        let index = stated.number(None).filter(|&index| counts_from_zero || index == 1.0);
        let index = index.map(|index| index as usize - usize::from(!counts_from_zero));
        named.or(index.filter(|&index| index < self.rows.len()))
    }

    /// Whether a column is headed "depot" or "is depot", and so ticks the depot's row.
    pub(super) fn marks_depot(&self, column: usize) -> bool {
        matches!(&*words(&self.headers[column]).concat(), "depot" | "isdepot" | "deposito")
    }

    fn holds_kinds(&self, column: usize) -> bool {
        mentions(&words(&self.headers[column]), KINDS)
    }

    /// The rows that say they are depots.
    pub(super) fn named_depots(&self, choices: &Choices) -> Vec<usize> {
        let columns =
            (0..self.headers.len()).filter(|column| !choices.ignored.contains(column) || choices.uses(*column));
        let mut depots = Vec::new();
        for column in columns {
            let header = words(&self.headers[column]);
            let is_address = mentions(&header, "address street endereco direccion uuid guid");
            let is_name = Role::of(&self.headers[column]) == Some(Role::Name)
                || choices.columns.get(&Role::Name) == Some(&column);
            let is_tick = self.marks_depot(column);
            let is_kind = self.holds_kinds(column);
            let says_so = |row: &Row| match row.cell(column) {
                cell if is_tick => mentions(&[cell.to_string().to_lowercase()], "1 x true yes sim si sí"),
                cell if !cell.text().contains(char::is_alphabetic) => false,
                cell if is_just(cell, NAMES) || is_kind && is_just(cell, STARTS) && !has_load(row, choices) => true,
                cell => (is_name || is_kind) && !is_address && !has_load(row, choices) && hints_at_a_depot(cell.text()),
            };
            let is_kept = |row: &Row| !choices.skipped.contains(&row.line);
            let rows: Vec<usize> =
                (0..self.rows.len()).filter(|&row| is_kept(&self.rows[row]) && says_so(&self.rows[row])).collect();
            // A column that names a depot on every row says which one serves it.
            if rows.len() < self.rows.len() {
                depots.extend(rows);
            }
        }
        depots.sort_unstable();
        depots.dedup();
        depots
    }

    /// Whether the last row only brings the vehicles back to the `depot`.
    pub(super) fn is_return(&self, row: usize, depot: usize, choices: &Choices) -> bool {
        let [last, first] = [row, depot].map(|row| &self.rows[row]);
        let is_same_place = choices.position(last).is_some() && choices.position(last) == choices.position(first);
        let name = choices.cell(last, Role::Name);
        let is_named_so =
            !name.is_missing() && name == choices.cell(first, Role::Name) || hints_at_a_depot(name.text());
        let is_last = row > depot && row + 1 == self.rows.len();
        is_last && is_same_place && !has_load(last, choices) && (is_named_so || self.is_an_end(last))
    }

    /// Whether a row calls itself the end of the routes.
    pub(super) fn is_an_end(&self, row: &Row) -> bool {
        (0..self.headers.len()).any(|column| is_just(row.cell(column), ENDS) && self.holds_kinds(column))
    }
}

fn is_just(cell: &Cell, vocabulary: &str) -> bool {
    (1..20).contains(&cell.text().len()) && mentions(&[words(cell.text()).concat()], vocabulary)
}

fn hints_at_a_depot(name: &str) -> bool {
    let all = words(name);
    // In Portuguese, CD is short for a distribution centre. In a code, it is two letters.
    let starts_with_cd = name.split([' ', '_']).next().is_some_and(|word| word.eq_ignore_ascii_case("cd"));
    starts_with_cd || mentions(&all, HINTS) && !mentions(&all, FALSE_FRIENDS)
}

pub(super) fn has_load(row: &Row, choices: &Choices) -> bool {
    [Role::Demand, Role::Pickup]
        .iter()
        .any(|&role| choices.cell(row, role).number(None).is_some_and(|load| load != 0.0))
}
