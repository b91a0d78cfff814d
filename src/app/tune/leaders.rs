//! The table of the tuner's leaders.

use eframe::egui::Ui;

use crate::app::widgets::Table;
use crate::solvers::{Parameter, Parameters};
use crate::study::{Standing, Tuning};

/// The pixels of a column of width 1, and the widths of the columns that hold no parameter.
const COLUMN_PIXELS: f32 = 46.0;
const OTHER_COLUMNS: f32 = 4.1;

/// Values that the pointer is on.
pub struct Pointed {
    pub values: Parameters,
    pub clicked: bool,
}

/// The parameters that the tuner varies.
pub fn tuned(tuning: &Tuning) -> Vec<&'static Parameter> {
    let is_tuned =
        |parameter: &&Parameter| parameter.tuned.is_some() && !tuning.fixed.iter().any(|key| key == parameter.key);
    tuning.plans[0].method.parameters.iter().filter(is_tuned).collect()
}

/// The leaders, and then the starting values.
pub fn table(ui: &mut Ui, tuning: &Tuning, standing: &Standing) -> Option<Pointed> {
    let tuned = tuned(tuning);
    let mut columns = vec![("leaders", 1.1)];
    // Only so many parameters get a column as there is room for. Pointing at a row lists them all.
    let mut room = ui.available_width() / COLUMN_PIXELS - OTHER_COLUMNS;
    for parameter in &tuned {
        let width = (0.17 * parameter.symbol.chars().count() as f32).max(1.0);
        room -= width;
        if room >= 0.0 {
            columns.push((parameter.symbol, width));
        }
    }
    let in_columns = &tuned[..columns.len() - 1];
    columns.extend([("runs", 0.8), ("rank", 0.9), ("mean", 1.3)]);

    let table = Table(&columns);
    let mut pointed = None;
    table.body(ui, standing.leaders.len() + 1, f32::INFINITY, |ui, index| {
        let leader = standing.leaders.get(index);
        let values = leader.map_or(&standing.baseline, |leader| &leader.parameters);
        let mut cells = vec![if leader.is_some() { (index + 1).to_string() } else { "start".to_owned() }];
        cells.extend(in_columns.iter().map(|parameter| parameter.text(values.real(parameter.key))));
        if let Some(leader) = leader {
            let cost = leader.mean_cost.map_or("none".to_owned(), |cost| format!("{cost:.1}"));
            let warning = if leader.infeasible > 0 { " !" } else { "" };
            cells.extend([leader.runs.to_string(), format!("{:.2}", leader.mean_rank), cost + warning]);
        }
        let all = tuned.iter().filter_map(|parameter| Some(parameter.equation(values.value(parameter.key)?)));
        let help = format!("{}\nClick to load into the sliders.", all.collect::<Vec<_>>().join("\n"));
        let row = table.row(ui, None, &cells, false).on_hover_text(help);
        if row.hovered() || row.clicked() {
            pointed = Some(Pointed { values: values.clone(), clicked: row.clicked() });
        }
    });
    pointed
}
