//! "What if?": ants built from the present trails under a value that the run doesn't have yet.
//!
//! While a slider is held, or a rule is being typed, its value is a draft. The run gets it on
//! letting go, so that trying out α = 0 doesn't spoil the trails.

use super::Explore;
use super::ants_view::{Ants, rounded};
use crate::app::desk::Desk;
use crate::app::widgets::Edit;
use crate::model::Solution;
use crate::solvers::{Domain, Imagined, Parameter, Parameters, Tips, TrailView, Value, WhatIf};

pub struct Answer {
    /// "What if α = 0?"
    pub title: String,
    pub ants: Ants,
    /// Every ant, for counting.
    pub walks: Vec<Solution>,
    pub faded: Option<TrailView>,
    tips: Option<Tips>,
    /// The mean cost of the run's own latest ants.
    own_mean: Option<f64>,
}

impl Answer {
    pub fn details(&self) -> String {
        let trails = match self.faded {
            Some(_) => format!("After {} evaporations with nothing laid: ", WhatIf::EVAPORATIONS),
            None => String::new(),
        };
        let own = self.own_mean.map(|mean| format!(" (the run's: {})", rounded(mean))).unwrap_or_default();
        format!("{trails}{}, mean {}{own}", self.ants.in_words(), rounded(self.ants.mean))
    }
}

#[derive(Default)]
pub struct WhatIfs {
    draft: Option<(&'static Parameter, Value)>,
    /// What was changed last, and at which iteration. Its answer stays until the run moves on.
    changed: Option<(&'static Parameter, u64)>,
    /// The latest question that was answered, and the iteration then.
    answered: Option<(WhatIf, u64)>,
    answer: Option<Answer>,
    /// Whether the solver has turned a question down. Its sliders then act at once.
    refused: bool,
}

impl WhatIfs {
    pub fn answer(&self) -> Option<&Answer> {
        self.answer.as_ref()
    }

    pub fn dismiss(&mut self) {
        self.changed = None;
    }

    /// The parameter in question.
    fn subject(&self) -> Option<&'static Parameter> {
        self.draft.as_ref().map(|(parameter, _)| *parameter).or(self.changed.map(|(parameter, _)| parameter))
    }
}

/// Whether changing it makes the very next ant walk differently, or is one of the sliders.
fn shows_at_once(parameter: &Parameter) -> bool {
    parameter.live && !["ants", "update", "ranks", "floor", "restart", "deposit", "turn"].contains(&parameter.key)
}

impl Explore {
    /// The values as the controls show them: the run's, and the draft.
    pub(super) fn values(&self) -> Parameters {
        let values = self.session().parameters().clone();
        match &self.what_if.draft {
            Some((parameter, value)) => values.with(parameter.key, value),
            None => values,
        }
    }

    /// What the cone did to the ants of the answer, or else to the latest iteration's.
    pub(super) fn tips(&self) -> Option<&Tips> {
        self.what_if.answer().map_or(self.playback.shown().tips.as_ref(), |answer| answer.tips.as_ref())
    }

    /// Takes what the user did to the controls in this frame.
    pub(super) fn edit_values(&mut self, edit: Edit, desk: &Desk) {
        let mut changes = edit.changes;
        let earlier_draft = self.what_if.draft.take();
        let can_wait = |parameter: &Parameter| {
            parameter.domain == Domain::Formula || (shows_at_once(parameter) && !self.what_if.refused)
        };
        self.what_if.draft = edit.held.filter(|(parameter, _)| can_wait(parameter));
        let held = self.what_if.draft.as_ref().map(|(parameter, _)| *parameter);
        changes.retain(|(parameter, _)| Some(*parameter) != held);

        // A slider that is let go keeps its value. A rule counts only once its field says that it is done.
        if let Some((parameter, value @ Value::Number(_))) = earlier_draft
            && Some(parameter) != held
            && changes.iter().all(|(changed, _)| *changed != parameter)
        {
            changes.push((parameter, value));
        }
        changes.retain(|(parameter, value)| self.session().parameters().value(parameter.key) != Some(value));
        self.apply(&changes, desk);
    }

    /// Notes that the run has been given a new value.
    pub(super) fn note_change(&mut self, parameter: &'static Parameter) {
        if shows_at_once(parameter) {
            self.what_if.changed = Some((parameter, self.playback.position()));
        }
    }

    /// Takes in an answer, and asks again if the values or the trails have changed since.
    pub(super) fn keep_imagining(&mut self) {
        let iteration = self.playback.position();
        let is_running = self.playback.is_running();
        self.what_if.changed.take_if(|&mut (_, then)| then != iteration || is_running);
        let arrived = self.playback.session.take_imagined();
        let Some(subject) = self.what_if.subject().filter(|_| self.playback.replay().is_none()) else {
            self.what_if.answered = None;
            self.what_if.answer = None;
            return;
        };

        if let Some((question, imagined)) = arrived {
            self.what_if.refused = imagined.is_none();
            self.what_if.answer = imagined.and_then(|imagined| self.read_answer(subject, &question, imagined));
            self.what_if.answered = Some((question, iteration));
        }
        let question = WhatIf { parameters: self.values(), evaporates: subject.key == "rho" };
        if self.what_if.answered.as_ref().is_none_or(|(asked, then)| *asked != question || *then != iteration) {
            self.playback.session.imagine(&question);
        }
    }

    fn read_answer(&self, subject: &Parameter, question: &WhatIf, imagined: Imagined) -> Option<Answer> {
        let title = match question.parameters.value(subject.key)? {
            Value::Formula(formula) => format!("What if weight = {formula}?"),
            value => format!("What if {}?", subject.equation(value)),
        };
        Some(Answer {
            title,
            ants: Ants::new(self.instance(), &imagined.ants, self.incumbent_petals())?,
            walks: imagined.ants,
            faded: imagined.faded,
            tips: imagined.tips,
            own_mean: self.playback.shown().mean_cost(),
        })
    }
}
