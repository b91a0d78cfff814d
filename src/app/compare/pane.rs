//! One of the solvers that Compare runs side by side.

use std::sync::Arc;

use super::side::Routes;
use crate::app::desk::Desk;
use crate::app::explore::Swarm;
use crate::model::{Instance, Solution};
use crate::runner::{Incumbent, Plan};
use crate::session::Session;
use crate::solvers::{Method, Parameters};

pub struct Pane {
    pub session: Session,
    /// The values that Reset goes back to.
    pub first_values: Parameters,
    /// The name of a solution that is shown while the solver rests.
    pub file: Option<String>,
    pub routes: Option<Arc<Routes>>,
    drawn: Option<Arc<Incumbent>>,
    /// The run's instance when it was last polled.
    pub seen: Arc<Instance>,
    pub swarm: Swarm,
}

impl Pane {
    pub fn new(plan: Plan, desk: &Desk) -> Self {
        let first_values = plan.parameters.clone();
        let session = desk.start(plan);
        let seen = session.snapshot().instance.clone();
        Self { seen, session, first_values, file: None, routes: None, drawn: None, swarm: Swarm::default() }
    }

    /// A fresh run with the sliders as they stand.
    pub fn plan(&self) -> Plan {
        self.session.fresh_plan()
    }

    /// Another pane on the same map.
    pub fn beside(&self, plan: Plan, desk: &Desk) -> Self {
        Self::new(self.session.again(plan), desk)
    }

    pub fn solver(&self) -> (&'static Method, Parameters) {
        (self.session.snapshot().plan.method, self.session.parameters().clone())
    }

    pub fn is_at_work(&self) -> bool {
        self.file.is_none()
    }

    /// Starts its solver over, on the same map. A solution from a file stays.
    pub fn restart(&mut self, plan: Plan, desk: &Desk) {
        self.session = desk.start(self.session.again(plan));
        self.swarm = Swarm::default();
        if self.is_at_work() {
            self.close_file();
        }
    }

    pub fn show_file(&mut self, name: String, solution: &Solution) {
        self.routes = Some(Routes::new(&self.session.snapshot().instance, solution, None));
        self.file = Some(name);
    }

    pub fn close_file(&mut self) {
        self.file = None;
        self.drawn = None;
        self.routes = None;
    }

    /// Takes in the solver's news. New routes take their colours from `neighbour`'s.
    pub fn poll(&mut self, neighbour: Option<&Routes>) {
        self.session.poll();
        if !Arc::ptr_eq(&self.seen, &self.session.snapshot().instance) {
            self.seen = self.session.snapshot().instance.clone();
            self.swarm.keep_within(&self.seen);
            self.drawn = None;
            if let Some(routes) = self.routes.take_if(|_| self.file.is_some()) {
                self.routes = Some(Routes::new(&self.seen, &routes.petals.solution, Some(&routes)));
            }
        }
        if !self.is_at_work() {
            return;
        }
        let Some(best) = self.session.incumbent().cloned() else { return self.close_file() };
        if self.drawn.as_ref().is_none_or(|drawn| !Arc::ptr_eq(drawn, &best)) {
            self.routes = Some(Routes::new(&self.seen, &best.solution, neighbour.or(self.routes.as_deref())));
            self.drawn = Some(best);
        }
    }
}
