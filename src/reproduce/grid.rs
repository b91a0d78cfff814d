//! Our figures beside the paper's, in rows and columns.

use super::Reproduction;
use super::case::Case;
use super::entrant::Entrant;
use super::layout::Layout;
use super::quantity::{Aggregate, DECIMALS, Quantity, Value};
use super::readings::{Reading, Source};

/// Stands for a figure that no run gave.
const BLANK: &str = "-";

/// Instances that share a row.
pub struct InstanceGroup<'a> {
    pub label: String,
    cases: Vec<&'a Case>,
    aggregate: Aggregate,
}

/// The figures of one entrant from one source.
pub struct EntrantFigures<'a> {
    pub entrant: &'a Entrant,
    pub source: Source,
    /// By row, and then by quantity.
    pub cells: Vec<Vec<Option<Value>>>,
}

/// A table as text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grid {
    pub title: String,
    /// What each cell holds.
    pub caption: String,
    pub header: Vec<String>,
    pub rows: Vec<Vec<String>>,
}

impl Layout {
    pub fn rows<'a>(&self, reproduction: &'a Reproduction) -> Vec<InstanceGroup<'a>> {
        let mut rows: Vec<InstanceGroup> = Vec::new();
        for case in reproduction.cases() {
            let label = if self.grouped { &case.group } else { &case.name };
            match rows.iter_mut().find(|row| row.label == *label) {
                Some(row) => row.cases.push(case),
                None => {
                    rows.push(InstanceGroup { label: label.clone(), cases: vec![case], aggregate: Aggregate::Mean })
                }
            }
        }
        if let Some(aggregate) = self.overall.filter(|_| rows.len() > 1) {
            let label = if aggregate == Aggregate::Total { "Total" } else { "Mean" };
            rows.push(InstanceGroup { label: label.to_owned(), cases: reproduction.cases().collect(), aggregate });
        }
        rows
    }

    /// Ours and then the paper's, for each entrant that has any such figure or may get one.
    pub fn columns<'a>(&self, reproduction: &'a Reproduction, rows: &[InstanceGroup]) -> Vec<EntrantFigures<'a>> {
        let is_listed = |entrant: &&Entrant| self.entrants.is_empty() || self.entrants.contains(&entrant.name);
        let mut columns = Vec::new();
        for entrant in reproduction.entrants().filter(is_listed) {
            for source in [Source::Petals, Source::Paper] {
                let cell = |row: &InstanceGroup| -> Vec<Option<Value>> {
                    let reading = |quantity| Reading { reproduction, entrant, quantity, source };
                    self.figures.iter().map(|quantity| reading(quantity).over(&row.cases, row.aggregate)).collect()
                };
                let cells: Vec<_> = rows.iter().map(cell).collect();
                let has_figures = cells.iter().flatten().any(Option::is_some);
                let is_baseline = self.figures.iter().all(|quantity| quantity.rival() == Some(&entrant.name));
                let awaits_figures = source == Source::Petals && entrant.solver.is_some() && !is_baseline;
                if has_figures || awaits_figures {
                    columns.push(EntrantFigures { entrant, source, cells });
                }
            }
        }
        columns
    }

    fn grid(&self, reproduction: &Reproduction) -> Grid {
        let rows = self.rows(reproduction);
        let corner = match (self.transposed, self.grouped) {
            (true, _) => "Method",
            (false, true) => "Group",
            (false, false) => "Instance",
        };
        let mut lines = vec![vec![corner.to_owned()]];
        lines.extend(rows.iter().map(|row| vec![row.label.clone()]));
        for column in self.columns(reproduction, &rows) {
            lines[0].push(column.label());
            for (line, text) in lines[1..].iter_mut().zip(self.texts(&column)) {
                line.push(text);
            }
        }
        if self.transposed {
            lines = (0..lines[0].len()).map(|at| lines.iter().map(|line| line[at].clone()).collect()).collect();
        }
        let caption = self.figures.iter().map(Quantity::in_words).collect::<Vec<_>>().join(" / ");
        Grid { title: self.title.clone(), caption, header: lines.remove(0), rows: lines }
    }

    fn texts(&self, column: &EntrantFigures) -> Vec<String> {
        let text = |cell: &Vec<Option<Value>>| {
            if cell.iter().all(Option::is_none) {
                return BLANK.to_owned();
            }
            let shown = |(value, quantity): (&Option<Value>, &Quantity)| match value {
                Some(value) => quantity.show_with(*value, self.decimals.unwrap_or(DECIMALS)),
                None => BLANK.to_owned(),
            };
            cell.iter().zip(&self.figures).map(shown).collect::<Vec<_>>().join(" / ")
        };
        column.cells.iter().map(text).collect()
    }
}

impl EntrantFigures<'_> {
    pub fn label(&self) -> String {
        let name = &self.entrant.name;
        match self.source {
            Source::Petals => format!("{name} (Petals)"),
            Source::Paper if self.entrant.solver.is_some() => format!("{name} (paper)"),
            Source::Paper => name.clone(),
        }
    }
}

impl Grid {
    /// Whether a figure counts a run that was cut short.
    pub(super) fn has_stars(&self) -> bool {
        self.rows.iter().flat_map(|row| &row[1..]).any(|cell| cell.contains('*'))
    }
}

impl Reproduction {
    pub fn grids(&self) -> Vec<Grid> {
        self.experiment.tables.iter().map(|layout| layout.grid(self)).collect()
    }
}
