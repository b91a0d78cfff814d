//! The table of a followed ant's options, with the numbers behind each weight.

use eframe::egui::Ui;
use strum::VariantArray;

use crate::app::widgets::{self, Table};
use crate::model::{DEPOT, Node};
use crate::scene::map::Spot;
use crate::solvers::choice::power;
use crate::solvers::formula::Variable;
use crate::solvers::trace::{Action, Candidate, Decision, Typed};

/// The most variables of a typed rule that get a column. The worked example has them all.
const VARIABLE_COLUMNS: usize = 3;

struct Factor<'a> {
    title: &'static str,
    width: f32,
    /// The text for the candidate with this index.
    cell: Box<dyn Fn(usize) -> String + 'a>,
}

fn column<'a>(title: &'static str, width: f32, cell: impl Fn(usize) -> String + 'a) -> Factor<'a> {
    Factor { title, width, cell: Box::new(cell) }
}

/// The likeliest first. Returns the node of the row under the pointer.
pub fn table(ui: &mut Ui, decision: &Decision, chosen: Option<usize>, hovered: Option<Spot>) -> Option<Node> {
    let candidates = &decision.candidates;
    let probabilities = decision.probabilities();
    let chances = decision.chances();
    let travels = matches!(candidates[0].action, Action::Travel { .. });
    let is_hovered = |index: usize| travels && hovered == Some(Spot::Node(candidates[index].action.node()));
    let mut order: Vec<usize> = (0..candidates.len()).collect();
    order.sort_by(|&a, &b| probabilities[b].total_cmp(&probabilities[a]));

    let name = |index| format!("{}{}", label(&candidates[index]), if chosen == Some(index) { " ✔" } else { "" });
    let mut columns = vec![if travels { column("to", 1.1, name) } else { column("between", 1.5, name) }];
    match decision.typed.as_ref().filter(|typed| !typed.formula.is_built_in()) {
        Some(typed) => {
            let example = (0..candidates.len()).find(|&index| is_hovered(index)).or(chosen).unwrap_or(order[0]);
            columns.extend(typed_columns(ui, decision, typed, example));
        }
        None => columns.extend(built_in_columns(ui, decision)),
    }
    columns.push(column("p", 1.1, |index| percent(probabilities[index])));
    if decision.rule.q0 > 0.0 {
        columns.push(column("with q₀", 1.2, |index| percent(chances[index])));
    }

    let headings: Vec<(&str, f32)> = columns.iter().map(|column| (column.title, column.width)).collect();
    let table = Table(&headings);
    let height = (ui.available_height() - 150.0).max(5.0 * Table::ROW_HEIGHT);
    let mut pointed = None;
    table.body(ui, order.len(), height, |ui, rank| {
        let index = order[rank];
        let Candidate { action, tau, eta, weight, .. } = candidates[index];
        let cells: Vec<String> = columns.iter().map(|column| (column.cell)(index)).collect();
        let row = table.row(ui, None, &cells, chosen == Some(index) || is_hovered(index));
        if row.hovered() {
            pointed = Some(action.node());
        }
        row.on_hover_text(format!("τ = {}, η = {}, weight = {}", short(tau), short(eta), short(weight)));
    });
    pointed
}

/// States the rule, and returns a column for each of its factors.
fn built_in_columns<'a>(ui: &mut Ui, decision: &'a Decision) -> Vec<Factor<'a>> {
    let Decision { rule, candidates, heuristic, .. } = decision;
    let has_cone = decision.load_share.is_some();
    let cone = if has_cone { " · cone" } else { "" };
    let formula = format!("τ^{} · η^{}{cone}", rule.alpha, rule.beta);
    widgets::hint(ui, format!("weight = {formula}, with η = {heuristic}; p = weight / total"));

    let mut columns = vec![
        column("τ^α", 1.25, |index| short(power(candidates[index].tau, rule.alpha))),
        column("η^β", 1.35, |index| short(power(candidates[index].eta, rule.beta))),
    ];
    if has_cone {
        columns.push(column("cone", 0.85, |index| format!("{:.2}", candidates[index].cone)));
    }
    columns
}

/// Works the formula out for the candidate `example`, and returns columns for its variables and its value.
fn typed_columns<'a>(ui: &mut Ui, decision: &'a Decision, typed: &'a Typed, example: usize) -> Vec<Factor<'a>> {
    let Typed { formula, terms } = typed;
    let number = |variable| match terms[example][variable] {
        value if value < 0.0 => format!("({})", short(value)),
        value if value.fract() == 0.0 && value < 1e4 => value.to_string(),
        value => short(value),
    };
    let whom = label(&decision.candidates[example]);
    let worked = format!("For {whom}: {} = {}", formula.filled_in(number), short(formula.value(&terms[example])));
    widgets::hint(ui, format!("weight = {formula}; p = weight / total\n{worked}"));

    let differs = |variable: &Variable| formula.uses(*variable) && !variable.is_shared();
    let variables = Variable::VARIANTS.iter().copied().filter(differs).take(VARIABLE_COLUMNS);
    let mut columns: Vec<Factor> =
        variables.map(|variable| column(variable.symbol(), 1.3, move |index| short(terms[index][variable]))).collect();
    columns.push(column("weight", 1.4, |index| short(formula.value(&terms[index]))));
    columns
}

fn percent(share: f64) -> String {
    format!("{:.1}%", 100.0 * share)
}

pub fn label(candidate: &Candidate) -> String {
    match candidate.action {
        Action::Travel { to: DEPOT, .. } => "home".to_owned(),
        Action::Travel { to, .. } => to.to_string(),
        Action::Insert { after, before, .. } => format!("{after}–{before}"),
    }
}

/// Three significant digits.
pub fn short(value: f64) -> String {
    match value.abs() {
        0.0 => "0".to_owned(),
        size if (0.01..1e4).contains(&size) => format!("{value:.*}", (2.0 - size.log10().floor()).max(0.0) as usize),
        _ => format!("{value:.2e}"),
    }
}
