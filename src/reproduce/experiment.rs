//! An experiment's file: reading it, and checking that its parts fit together.

use std::num::{NonZeroU64, NonZeroUsize};
use std::path::{Path, PathBuf};

use serde::Deserialize;

use super::case::{self, Case, InstancesToml, Origin};
use super::claim::{Claim, ClaimToml};
use super::entrant::{self, Entrant, EntrantToml};
use super::layout::Layout;
use super::quantity::Quantity;
use super::quick::{Quick, Seconds, limits};
use crate::formats::toml_file::{self, from_toml, read_text};
use crate::runner::Limits;

const VERSION: u32 = 1;

#[derive(Clone, Debug)]
pub struct Experiment {
    /// As `petals reproduce` takes it: its file's name.
    pub name: String,
    pub title: String,
    /// Authors and year.
    pub paper: String,
    /// Which of its tables or sections, if it is of a paper.
    pub part: Option<String>,
    pub citation: String,
    pub summary: String,
    /// What a reader must know to compare the figures.
    pub(super) notes: Vec<String>,
    /// Of each entrant on each instance.
    pub(super) runs: usize,
    pub(super) limits: Limits,
    pub(super) quick: Quick,
    pub(super) cases: Vec<Case>,
    pub(super) entrants: Vec<Entrant>,
    pub(super) tables: Vec<Layout>,
    pub(super) plot: Layout,
    pub(super) claims: Vec<Claim>,
    /// Where a teacher's file lies, and perhaps its instances.
    pub(super) folder: Option<PathBuf>,
    file: Option<PathBuf>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct ExperimentToml {
    #[serde(rename = "version")]
    _version: u32,
    title: String,
    paper: String,
    part: Option<String>,
    #[serde(default)]
    citation: String,
    summary: String,
    #[serde(default)]
    notes: Vec<String>,
    runs: NonZeroUsize,
    iterations: Option<NonZeroU64>,
    seconds: Option<Seconds>,
    #[serde(default)]
    quick: Quick,
    instances: Vec<InstancesToml>,
    entrant: Vec<EntrantToml>,
    table: Vec<Layout>,
    plot: Option<Layout>,
    #[serde(default)]
    claim: Vec<ClaimToml>,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ExperimentError {
    #[error("there is no experiment or file `{name}`; the experiments are {known}")]
    Unknown { name: String, known: String },
    #[error("cannot read the experiment {file}: {cause}")]
    Malformed { file: String, cause: String },
    /// The experiment can't be run at the size that was asked for.
    #[error("{0}")]
    Size(String),
}

impl Experiment {
    pub fn read(path: &Path) -> Result<Self, ExperimentError> {
        let parsed = read_text(path).and_then(|text| Self::parse_in(path.parent(), &case::stem(path), &text));
        let malformed = |cause| ExperimentError::Malformed { file: path.display().to_string(), cause };
        Ok(Self { file: Some(path.to_owned()), ..parsed.map_err(malformed)? })
    }

    /// A teacher's file, and the instances and presets that it may name beside it.
    pub fn inputs(&self) -> Vec<PathBuf> {
        let Some(folder) = &self.folder else { return Vec::new() };
        let mut inputs = Vec::from_iter(self.file.clone());
        for case in &self.cases {
            if let Origin::File(file) = &case.origin {
                inputs.push(folder.join(file));
            }
        }
        inputs.extend(self.entrants.iter().filter_map(|entrant| Some(folder.join(entrant.preset.as_ref()?))));
        inputs
    }

    /// Whether a TOML file is meant as an experiment, and not as a lesson.
    pub fn is_at(path: &Path) -> bool {
        read_text(path).is_ok_and(|text| text.contains("[[entrant]]"))
    }

    pub(super) fn parse(name: &str, text: &str) -> Result<Self, String> {
        Self::parse_in(None, name, text)
    }

    fn parse_in(folder: Option<&Path>, name: &str, text: &str) -> Result<Self, String> {
        let version = toml_file::version(text)?;
        if version != VERSION {
            return Err(format!("it is in format version {version}, and this Petals reads version {VERSION}"));
        }
        let written: ExperimentToml = from_toml(text)?;

        let mut cases = Vec::new();
        for (number, block) in (1..).zip(written.instances) {
            block.add_to(&mut cases).map_err(|cause| format!("[[instances]] {number}: {cause}"))?;
        }
        let mut entrants: Vec<Entrant> = Vec::new();
        for entrant in written.entrant {
            let name = entrant.name.clone();
            if entrants.iter().any(|known| known.name == name) {
                return Err(format!("two entrants are called `{name}`"));
            }
            let entrant = Entrant::new(entrants.len(), entrant, &cases, folder);
            entrants.push(entrant.map_err(|cause| format!("the entrant `{name}`: {cause}"))?);
        }
        let first_table = written.table.first().ok_or("it has no [[table]]")?;
        let mut experiment = Self {
            name: name.to_owned(),
            title: written.title,
            paper: written.paper,
            part: written.part,
            citation: written.citation,
            summary: written.summary,
            notes: written.notes,
            runs: written.runs.get(),
            limits: limits(written.iterations, written.seconds),
            quick: written.quick,
            cases,
            entrants,
            plot: written.plot.unwrap_or_else(|| first_table.clone()),
            tables: written.table,
            claims: Vec::new(),
            folder: folder.map(Path::to_owned),
            file: None,
        };
        experiment.check()?;
        for (number, claim) in (1..).zip(written.claim) {
            let claim = Claim::new(claim, &experiment.cases, &experiment.entrants);
            experiment.claims.push(claim.map_err(|cause| format!("[[claim]] {number}: {cause}"))?);
        }
        Ok(experiment)
    }

    /// "Pereira (2010), table 5.8".
    pub fn source(&self) -> String {
        match &self.part {
            Some(part) => format!("{}, {part}", self.paper),
            None => self.paper.clone(),
        }
    }

    fn check(&self) -> Result<(), String> {
        if self.cases.is_empty() || self.entrants.iter().all(|entrant| entrant.solver.is_none()) {
            return Err("it needs an instance, and an entrant with a solver".to_owned());
        }
        self.quick.check(&self.cases).map_err(|cause| format!("[quick]: {cause}"))?;
        for (number, table) in (1..).zip(&self.tables) {
            table.check(&self.entrants).map_err(|cause| format!("[[table]] {number}: {cause}"))?;
        }
        self.plot.check(&self.entrants).map_err(|cause| format!("[plot]: {cause}"))
    }

    pub(super) fn entrant(&self, name: &str) -> Result<&Entrant, String> {
        entrant::named(&self.entrants, name)
    }

    /// The entrant that `quantity` is set against, if it is against one.
    pub(super) fn rival(&self, quantity: &Quantity) -> Result<Option<&Entrant>, String> {
        entrant::rival(&self.entrants, quantity)
    }
}
