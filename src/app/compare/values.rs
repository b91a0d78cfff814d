//! Giving the panes new values. Link passes a change on to the other panes, unless it is what they are compared on.

use super::Compare;
use crate::app::desk::Desk;
use crate::app::widgets::Adjustment;
use crate::runner::Plan;
use crate::solvers::{Contrast, Domain, Method, Parameter, Parameters, Value};

impl Compare {
    /// Gives the selected pane another solver or other values, and starts over.
    pub fn adopt(&mut self, method: &'static Method, parameters: Parameters, desk: &Desk) {
        let plan = self.panes[self.selected].plan();
        if method == plan.method {
            self.apply(&parameters.differences(&plan.parameters), desk);
        } else {
            self.panes[self.selected] = self.panes[self.selected].beside(Plan { method, parameters, ..plan }, desk);
            self.under_study.clear();
        }
        self.restart(desk);
    }

    /// `values`, with the rule that is being typed.
    pub(super) fn with_draft(&self, values: Parameters) -> Parameters {
        match &self.typed {
            Some((parameter, formula)) => values.replacing(parameter, formula),
            None => values,
        }
    }

    /// Sliders act at once, and a typed rule when it is finished.
    pub(super) fn edit_values(&mut self, adjustment: Adjustment, desk: &Desk) {
        self.typed = adjustment.held.filter(|(parameter, _)| parameter.domain == Domain::Formula);
        self.apply(&adjustment.changes, desk);
    }

    pub(super) fn can_reset(&self) -> bool {
        self.panes.iter().any(|pane| *pane.session.parameters() != pane.first_values)
    }

    /// Every pane goes back to its own first values.
    pub(super) fn reset(&mut self, desk: &Desk) {
        for pane in &mut self.panes {
            pane.restart(Plan { parameters: pane.first_values.clone(), ..pane.plan() }, desk);
        }
        self.under_study.clear();
        self.begin();
    }

    fn apply(&mut self, changes: &[(&'static Parameter, Value)], desk: &Desk) {
        if changes.is_empty() {
            return;
        }
        self.note_what_is_under_study();
        let mut restarts = false;
        for (changed, value) in changes {
            let is_shared = self.linked && !self.under_study.contains(&changed.key);
            for (index, pane) in self.panes.iter_mut().enumerate() {
                let plan = pane.plan();
                let Some(parameter) = plan.parameters.declaration(changed.key) else { continue };
                // Two solvers may use one key for different things, so only equal ranges are linked.
                if index != self.selected && !(is_shared && parameter.domain == changed.domain) {
                    continue;
                }
                if parameter.live {
                    pane.session.set(parameter, value);
                } else {
                    pane.restart(
                        Plan { parameters: plan.parameters.clone().replacing(parameter, value), ..plan },
                        desk,
                    );
                    restarts = true;
                }
            }
        }
        if restarts {
            self.restart(desk);
        }
    }

    /// A parameter stays under study even while its values happen to meet, as they do in the middle of a drag.
    fn note_what_is_under_study(&mut self) {
        let solvers = self.solvers();
        let contrast = Contrast(&solvers);
        let mut keys: Vec<&str> = contrast.differing().iter().map(|parameter| parameter.key).collect();
        if contrast.cones_differ() {
            let all = solvers.iter().flat_map(|(method, _)| method.parameters);
            keys.extend(all.filter(|parameter| parameter.role.is_about_the_cone()).map(|parameter| parameter.key));
        }
        keys.retain(|key| !self.under_study.contains(key));
        self.under_study.extend(keys);
    }
}
