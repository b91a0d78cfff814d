//! Trying the user's choices on a table, off the interface thread.

use std::sync::Arc;

use eframe::egui;

use crate::app::task::Task;
use crate::formats::{Choices, InstanceFile, Overrides, Question, Table};
use crate::model::Instance;

/// What a set of choices leads to. Where it is no instance yet, a sketch shows the places that are known.
pub enum Trial {
    Questions { questions: Vec<Question>, lacks_speed: bool, sketch: Option<Instance> },
    Refusal { message: String, line: Option<usize>, sketch: Option<Instance> },
    Instance(InstanceFile),
}

impl Trial {
    fn of(table: &Table, choices: &Choices, overrides: &Overrides) -> Self {
        let questions = table.questions(choices);
        let lacks_speed = table.lacks_speed(choices);
        let trial = if questions.is_empty() && !lacks_speed {
            match table.import_file(choices, overrides) {
                Ok(file) => Self::Instance(file),
                Err(error) => Self::Refusal { message: error.message, line: error.line, sketch: table.sketch(choices) },
            }
        } else {
            Self::Questions { questions, lacks_speed, sketch: table.sketch(choices) }
        };
        // Laying out a large matrix would stall a frame.
        if let Some(instance) = trial.sketch() {
            instance.layout();
        }
        trial
    }

    /// What to draw.
    pub fn sketch(&self) -> Option<&Instance> {
        match self {
            Self::Questions { sketch, .. } | Self::Refusal { sketch, .. } => sketch.as_ref(),
            Self::Instance(file) => Some(&file.loaded.instance),
        }
    }

    /// The lines of the rows that it objects to.
    pub fn lines(&self) -> Vec<usize> {
        let line = |question: &Question| match question {
            Question::Row { line, .. } | Question::DecimalMark { line, .. } => Some(*line),
            _ => None,
        };
        match self {
            Self::Questions { questions, .. } => questions.iter().filter_map(line).collect(),
            Self::Refusal { line, .. } => line.iter().copied().collect(),
            Self::Instance(_) => Vec::new(),
        }
    }
}

/// One trial at a time, always of the newest choices.
#[derive(Default)]
pub struct Trials {
    tried: Option<Choices>,
    running: Task<(Trial, Option<usize>)>,
    /// The depot's row under the choices of the latest trial.
    pub depot: Option<usize>,
    latest: Option<Arc<Trial>>,
}

impl Trials {
    pub fn poll(&mut self) {
        if let Some(outcome) = self.running.poll() {
            let failed = |message| (Trial::Refusal { message, line: None, sketch: None }, None);
            let (trial, depot) = outcome.unwrap_or_else(failed);
            self.depot = depot;
            self.latest = Some(Arc::new(trial));
        }
    }

    pub fn keep_up(&mut self, ctx: &egui::Context, table: &Arc<Table>, choices: &Choices, overrides: &Overrides) {
        if self.tried.as_ref() == Some(choices) || self.running.is_running() {
            return;
        }
        self.tried = Some(choices.clone());
        let table = table.clone();
        let choices = choices.clone();
        let overrides = overrides.clone();
        self.running =
            Task::spawn(ctx, move || Ok((Trial::of(&table, &choices, &overrides), table.depot_row(&choices))));
    }

    pub fn is_current(&self, choices: &Choices) -> bool {
        self.tried.as_ref() == Some(choices) && !self.running.is_running()
    }

    pub fn latest(&self) -> Option<&Trial> {
        self.latest.as_deref()
    }

    /// The latest, for one who changes the choices while looking at it.
    pub fn shared(&self) -> Option<Arc<Trial>> {
        self.latest.clone()
    }
}
