//! One of the maps that Compare puts side by side.

use std::sync::Arc;

use crate::app::desk::Desk;
use crate::app::explore::Swarm;
use crate::app::widgets::Canvas;
use crate::model::{Instance, Solution};
use crate::runner::{Incumbent, Plan, Session};
use crate::scene::Petals;
use crate::study::Shape;

/// Counting crossings on larger instances would stall the frame.
const MEASURED_CUSTOMERS: usize = 3_000;

pub struct Pane {
    pub session: Session,
    /// The name of a solution that is shown in place of the solver's. Its solver rests if `resting`.
    pub exhibit: Option<String>,
    pub resting: bool,
    pub petals: Option<Petals>,
    pub shape: Option<Shape>,
    drawn: Option<Arc<Incumbent>>,
    pub swarm: Swarm,
    pub canvas: Canvas,
}

impl Pane {
    pub fn new(plan: Plan, desk: &Desk) -> Self {
        let session = Session::start(plan, desk.waker());
        let swarm = Swarm::default();
        let canvas = Canvas::default();
        Self { session, exhibit: None, resting: false, petals: None, shape: None, drawn: None, swarm, canvas }
    }

    /// A fresh run with the sliders as they stand.
    pub fn plan(&self) -> Plan {
        self.session.fresh_plan()
    }

    /// Starts over. A solution from a file stays for as long as its instance does.
    pub fn restart(&mut self, plan: Plan, desk: &Desk) {
        if self.resting && Arc::ptr_eq(&plan.instance, &self.session.snapshot().plan.instance) {
            self.session = Session::start(plan, desk.waker());
        } else {
            *self = Self::new(plan, desk);
        }
    }

    /// Shows a solution from a file, and rests the solver.
    pub fn show_exhibit(&mut self, name: String, solution: &Solution) {
        let instance = self.session.snapshot().plan.instance.clone();
        self.show(&instance, Petals::new(&instance, solution));
        self.exhibit = Some(name);
        self.resting = true;
    }

    /// Shows one of a study's runs. Its routes take their colours from `neighbour`'s, as live ones do.
    pub fn show_run(&mut self, name: String, solution: &Solution, neighbour: Option<&Petals>) {
        let instance = self.session.snapshot().plan.instance.clone();
        self.show(&instance, Petals::after(neighbour.or(self.petals.as_ref()), &instance, solution));
        self.exhibit = Some(name);
    }

    pub fn close_exhibit(&mut self) {
        self.exhibit = None;
        self.resting = false;
        self.drawn = None;
        self.petals = None;
        self.shape = None;
    }

    /// Takes in the solver's news. New routes take their colours from `neighbour`'s, so that like routes look alike.
    pub fn poll(&mut self, neighbour: Option<&Petals>) {
        self.session.poll();
        if self.exhibit.is_some() {
            return;
        }
        let Some(best) = self.session.incumbent().cloned() else {
            self.petals = None;
            return;
        };
        if self.drawn.as_ref().is_none_or(|drawn| !Arc::ptr_eq(drawn, &best)) || self.petals.is_none() {
            let instance = self.session.snapshot().plan.instance.clone();
            self.show(&instance, Petals::after(neighbour.or(self.petals.as_ref()), &instance, &best.solution));
            self.drawn = Some(best);
        }
    }

    fn show(&mut self, instance: &Instance, petals: Petals) {
        self.shape = (instance.customer_count() <= MEASURED_CUSTOMERS).then(|| Shape::of(instance, &petals.solution));
        self.petals = Some(petals);
    }
}
