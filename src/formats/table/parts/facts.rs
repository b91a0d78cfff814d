//! What a file says outside its blocks: `capacity: 10`, a list of demands, or a line of bare counts.

use crate::formats::error::quoted;
use crate::formats::table::cell::Cell;
use crate::formats::table::grid::Row;
use crate::formats::table::roles::{self, Role, mentions, words};

/// A longer key is a sentence.
const LONGEST_KEY: usize = 7;
/// Words that a key may have beside those that give it its meaning.
const FILLERS: &str = "the of de da do max maximum maximo total per each available all data problem instance config \
                       parameters params settings info vrp cvrp tsp param is vehicle truck number num no nb nr n \
                       count numero size id index";
const COUNTING: &str = "number num no nb nr n count numero size max total";

/// Values under a key, which may be empty.
#[derive(Clone, Debug)]
pub(in crate::formats::table) struct Fact {
    pub key: String,
    pub values: Vec<Cell>,
    /// `None` in JSON and XML.
    pub line: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Topic {
    Capacity,
    Vehicles,
    Places,
    Depot,
    Speed,
    /// A rule that Petals has, but whose unit or meaning no key makes sure.
    Limit,
    /// With the feature's name.
    Unmodelled(&'static str),
}

impl Fact {
    /// The facts on one line. `label` is a line of words just above it.
    pub fn all_in(row: &Row, label: Option<&Row>) -> Vec<Self> {
        let fact = |key: String| Self { key, values: Vec::new(), line: Some(row.line) };
        let mut facts = vec![fact(String::new())];
        for token in tokens(row) {
            let Some(latest) = facts.last_mut() else { break };
            if token.is_number() || token.is_time_of_day() {
                latest.values.push(token);
            } else if latest.values.is_empty() {
                latest.key = format!("{} {token}", latest.key).trim().to_owned();
            } else {
                facts.push(fact(token.to_string()));
            }
        }
        // Words after the last number name it, if nothing else does: `100 # capacity`.
        let trailing = facts.pop_if(|fact| fact.values.is_empty());
        match (&mut facts[..], trailing, label) {
            ([only], Some(trailing), _) if only.key.is_empty() => only.key = trailing.key,
            ([only], None, Some(label)) if only.key.is_empty() => {
                let keys: Vec<&Cell> = label.filled().filter(|key| key.text() != "#").collect();
                if keys.len() > 1 && keys.len() == only.values.len() {
                    return Self::each_under(keys.into_iter().map(Cell::to_string), &only.values, Some(row.line));
                }
                // Between spaces, any title would pass for a key.
                let labelled = Self { key: label.text(), ..only.clone() };
                if labelled.topic().is_some() || labelled.is_a_list() {
                    *only = labelled;
                }
            }
            _ => {}
        }
        facts
    }

    /// A fact for each value, under its own key.
    pub fn each_under(keys: impl Iterator<Item = String>, values: &[Cell], line: Option<usize>) -> Vec<Self> {
        keys.zip(values).map(|(key, value)| Self { key, values: vec![value.clone()], line }).collect()
    }

    /// Whether a row is a key that we know with its one value, and so no row of a table.
    pub fn is_stated_by(row: &Row) -> bool {
        let starts_with_a_word = !row.cell(0).is_number() && row.cells.len() <= 2 * LONGEST_KEY;
        starts_with_a_word
            && Self::all_in(row, None).first().is_some_and(|fact| fact.values.len() == 1 && fact.topic().is_some())
    }

    pub fn numbers(&self) -> Vec<f64> {
        self.values.iter().filter_map(|value| value.quantity(None)).collect()
    }

    /// Whether its key names something that each place has, and it has values for several.
    pub fn is_a_list(&self) -> bool {
        let is_per_place =
            Role::of(&self.key).is_some_and(|role| role != Role::Capacity) || roles::is_distance(&self.key);
        is_per_place && self.values.len() > 2
    }

    /// For a message: "line 3", or "`capacity`".
    pub fn name(&self) -> String {
        self.line.map_or_else(|| quoted(&self.key), |line| format!("line {line}"))
    }

    pub(super) fn topic(&self) -> Option<Topic> {
        let all = words(&self.key);
        let own: Vec<String> = all.iter().filter(|word| !mentions(&[(*word).clone()], FILLERS)).cloned().collect();
        let is_only = |vocabulary: &str| {
            !own.is_empty() && own.iter().all(|word| mentions(std::slice::from_ref(word), vocabulary))
        };
        let counts = mentions(&all, COUNTING);
        let is_bounded = mentions(&all, "max maximum maximo maxima limit");
        Some(match () {
            () if all.len() > LONGEST_KEY => return None,
            () if mentions(&all, "min minimum minimo") && mentions(&all, "capacity load weight") => {
                Topic::Unmodelled("a least load for each vehicle")
            }
            () if let Some(feature) = roles::unmodelled(&self.key) => Topic::Unmodelled(feature),
            () if mentions(&all, "battery fuel energy tank") => Topic::Unmodelled("charging or refuelling"),
            () if Role::of(&self.key) == Some(Role::Capacity) || mentions(&all, "capacity") => Topic::Capacity,
            () if is_only("q cap payload") || is_bounded && is_only("load weight") => Topic::Capacity,
            () if is_only("vehicles trucks vans fleet salesmen veiculos vehiculos vehicules k 车辆数") => {
                Topic::Vehicles
            }
            () if own.is_empty() && counts && mentions(&all, "vehicle truck") => Topic::Vehicles,
            () if is_only("depots ends end") => Topic::Unmodelled("several depots, or a separate end point"),
            () if mentions(&own, super::DEPOTS) && own.len() <= 3 && !mentions(&own, super::DURATIONS) => Topic::Depot,
            () if is_only("places customers clients cities nodes points locations dimension clientes cidades") => {
                Topic::Places
            }
            () if all == ["n"] => Topic::Places,
            () if mentions(&own, "speed velocity velocidade velocidad") => Topic::Speed,
            () if is_bounded && mentions(&own, "distance length duration route travel stops range") => Topic::Limit,
            () if Role::of(&self.key) == Some(Role::Service) && self.values.len() == 1 => Topic::Limit,
            () => return None,
        })
    }
}

/// A row's words and numbers, whatever stands between them.
fn tokens(row: &Row) -> Vec<Cell> {
    let mut tokens = Vec::new();
    for cell in row.filled() {
        if cell.is_number() || cell.is_time_of_day() {
            tokens.push(cell.clone());
            continue;
        }
        let pieces = cell.text().split(|c: char| c.is_whitespace() || ":=;()[]#".contains(c));
        tokens.extend(pieces.map(|piece| Cell::new(piece.trim_matches(','))).filter(|piece| *piece != Cell::Blank));
    }
    tokens
}
