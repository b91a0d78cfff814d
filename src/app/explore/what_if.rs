//! "What if?": ants built from the present trails under a value that the run doesn't have yet.
//!
//! While a slider is held, or a rule is being typed, its value is a draft. The run gets it on
//! letting go, so that trying out α = 0 doesn't spoil the trails.

use super::ants_view::{Ants, rounded};
use super::playback::Playback;
use crate::app::widgets::Adjustment;
use crate::model::Solution;
use crate::runner::{Snapshot, best_ant};
use crate::scene::Petals;
use crate::solvers::{Domain, Imagined, Parameter, Parameters, Role, Tips, TrailView, Value, WhatIf};

pub struct Answer {
    /// "What if α = 0?"
    pub title: String,
    pub ants: Ants,
    /// Every ant, for counting.
    pub walks: Vec<Solution>,
    pub faded: Option<TrailView>,
    pub tips: Option<Tips>,
    /// The mean cost of the run's own latest ants.
    own_mean: Option<f64>,
}

impl Answer {
    fn new(
        subject: &Parameter,
        question: &WhatIf,
        imagined: Imagined,
        run: &Snapshot,
        colours: Option<&Petals>,
    ) -> Option<Self> {
        let title = match question.parameters.value(subject.key)? {
            Value::Formula(formula) => format!("What if weight = {formula}?"),
            value => format!("What if {}?", subject.equation(value)),
        };
        Some(Self {
            title,
            ants: Ants::new(&run.instance, &imagined.ants, best_ant(&run.instance, &imagined.ants)?, colours)?,
            walks: imagined.ants,
            faded: imagined.faded,
            tips: imagined.tips,
            own_mean: run.mean_cost(),
        })
    }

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

    /// It was about another instance.
    pub fn forget_the_answer(&mut self) {
        self.answered = None;
        self.answer = None;
    }

    /// The parameter in question.
    fn subject(&self) -> Option<&'static Parameter> {
        self.draft.as_ref().map(|(parameter, _)| *parameter).or(self.changed.map(|(parameter, _)| parameter))
    }

    /// The values as the controls show them: the run's, and the draft.
    pub fn values(&self, playback: &Playback) -> Parameters {
        let values = playback.session.parameters().clone();
        match &self.draft {
            Some((parameter, value)) => values.replacing(parameter, value),
            None => values,
        }
    }

    /// Takes what the user did to the controls in this frame, and returns the changes that the run should get now.
    pub fn sift(&mut self, adjustment: Adjustment, playback: &Playback) -> Vec<(&'static Parameter, Value)> {
        let mut changes = adjustment.changes;
        let earlier_draft = self.draft.take();
        let can_wait =
            |parameter: &Parameter| parameter.domain == Domain::Formula || (shows_at_once(parameter) && !self.refused);
        self.draft = adjustment.held.filter(|(parameter, _)| can_wait(parameter));
        let held = self.draft.as_ref().map(|(parameter, _)| *parameter);
        changes.retain(|(parameter, _)| Some(*parameter) != held);

        // A slider that is let go keeps its value. A rule counts only once its field says that it is done.
        if let Some((parameter, value @ Value::Number(_))) = earlier_draft
            && Some(parameter) != held
            && changes.iter().all(|(changed, _)| *changed != parameter)
        {
            changes.push((parameter, value));
        }
        changes.retain(|(parameter, value)| playback.session.parameters().value(parameter.key) != Some(value));
        changes
    }

    /// Notes that the run has been given a new value.
    pub fn note_change(&mut self, parameter: &'static Parameter, playback: &Playback) {
        if shows_at_once(parameter) {
            self.changed = Some((parameter, playback.position()));
        }
    }

    /// Takes in an answer, and asks again if the values or the trails have changed since.
    pub fn keep_imagining(&mut self, playback: &mut Playback, colours: Option<&Petals>) {
        let iteration = playback.position();
        let is_running = playback.is_running();
        self.changed.take_if(|&mut (_, then)| then != iteration || is_running);
        let arrived = playback.session.take_imagined();
        let Some(subject) = self.subject().filter(|_| playback.replay().is_none()) else {
            return self.forget_the_answer();
        };

        if let Some((question, imagined)) = arrived {
            self.refused = imagined.is_none();
            self.answer =
                imagined.and_then(|imagined| Answer::new(subject, &question, imagined, playback.shown(), colours));
            self.answered = Some((question, iteration));
        }
        let question = WhatIf { parameters: self.values(playback), evaporates: subject.role == Role::Rho };
        if self.answered.as_ref().is_none_or(|(asked, then)| *asked != question || *then != iteration) {
            playback.session.imagine(&question);
        }
    }
}

/// Whether changing it makes the very next ant walk differently, or is one of the sliders.
fn shows_at_once(parameter: &Parameter) -> bool {
    parameter.live && parameter.role.shows_at_once()
}
