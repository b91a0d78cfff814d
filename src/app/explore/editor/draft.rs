//! An instance being edited, with undo and redo.

use std::sync::Arc;

use crate::model::{DEPOT, Feature, Instance, InstanceData, InstanceError, Metric, Node, Point, Site, Target};
use crate::scene::map::{Spot, coverage_radius};

/// The undo history holds at most this many sites in all, about 200 MB.
const UNDO_SITES: usize = 2_000_000;

pub struct Draft {
    instance: Arc<Instance>,
    /// Why it has no solution, if it plainly has none.
    obstacle: Option<InstanceError>,
    undo: Vec<InstanceData>,
    redo: Vec<InstanceData>,
    /// Whether the next change continues the last, as the frames of one drag do.
    continuing: bool,
}

impl Draft {
    pub fn new(instance: Arc<Instance>) -> Self {
        let obstacle = instance.solvable().err();
        Self { instance, obstacle, undo: Vec::new(), redo: Vec::new(), continuing: false }
    }

    pub fn instance(&self) -> &Arc<Instance> {
        &self.instance
    }

    pub fn obstacle(&self) -> Option<&InstanceError> {
        self.obstacle.as_ref()
    }

    /// Whether distances follow from the places on the map, so that nodes can be added and moved.
    pub fn is_planar(&self) -> bool {
        matches!(self.instance.data().metric, Metric::Euclidean | Metric::Att)
    }

    /// Applies a change, unless it leaves the data malformed.
    pub fn change(&mut self, change: impl FnOnce(&mut InstanceData)) -> Result<(), InstanceError> {
        let mut data = self.instance.data().clone();
        change(&mut data);
        if data != *self.instance.data() {
            let before = self.replace(data)?;
            if !std::mem::replace(&mut self.continuing, true) {
                self.undo.push(before);
            }
            self.redo.clear();
            if self.undo.len() * self.instance.node_count() > UNDO_SITES {
                self.undo.remove(0);
            }
        }
        Ok(())
    }

    /// Takes a whole other version, as one undo step.
    pub fn jump_to(&mut self, instance: Arc<Instance>) {
        self.undo.push(self.instance.data().clone());
        self.redo.clear();
        self.obstacle = instance.solvable().err();
        self.instance = instance;
    }

    /// Makes the next change an undo step of its own.
    pub fn end_gesture(&mut self) {
        self.continuing = false;
    }

    fn replace(&mut self, data: InstanceData) -> Result<InstanceData, InstanceError> {
        let instance = Instance::draft(data)?;
        self.obstacle = instance.solvable().err();
        Ok(std::mem::replace(&mut self.instance, Arc::new(instance)).data().clone())
    }

    pub fn can_undo(&self) -> bool {
        !self.undo.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.redo.is_empty()
    }

    pub fn undo(&mut self) {
        let undone = self.undo.pop().and_then(|data| self.replace(data).ok());
        self.redo.extend(undone);
    }

    pub fn redo(&mut self) {
        let redone = self.redo.pop().and_then(|data| self.replace(data).ok());
        self.undo.extend(redone);
    }

    /// Adds a customer with the others' median demand and service time.
    pub fn add_customer(&mut self, at: Point) -> Result<Spot, InstanceError> {
        let instance = self.instance.clone();
        let capacity = instance.rules().capacity.unwrap_or(f64::INFINITY);
        let site = Site {
            delivery: median(&instance, |site| site.delivery).min(capacity),
            service: median(&instance, |site| site.service),
            window: instance.site(DEPOT).window,
            optional: instance.has(Feature::Coverage),
            ..Site::default()
        };
        let spot = Spot::Node(instance.node_count());
        self.change(|data| {
            data.sites.push(site);
            if let Some(positions) = &mut data.positions {
                positions.push(at);
            }
            update_coverage(data, &instance, spot);
        })?;
        Ok(spot)
    }

    pub fn add_target(&mut self, at: Point) -> Result<Spot, InstanceError> {
        let instance = self.instance.clone();
        let spot = Spot::Target(instance.data().targets().len());
        self.change(|data| {
            if let Some(coverage) = &mut data.coverage {
                coverage.targets.push(Target { position: Some(at), ..Target::default() });
            }
            update_coverage(data, &instance, spot);
        })?;
        Ok(spot)
    }

    pub fn move_to(&mut self, spot: Spot, at: Point) -> Result<(), InstanceError> {
        let instance = self.instance.clone();
        self.change(|data| {
            match (spot, &mut data.positions, &mut data.coverage) {
                (Spot::Node(node), Some(positions), _) => positions[node] = at,
                (Spot::Target(target), _, Some(coverage)) => coverage.targets[target].position = Some(at),
                _ => return,
            }
            update_coverage(data, &instance, spot);
        })
    }

    /// The depot can't be deleted.
    pub fn delete(&mut self, spot: Spot) -> Result<(), InstanceError> {
        self.change(|data| match (spot, &mut data.coverage) {
            (Spot::Node(gone @ 1..), _) => {
                let kept: Vec<Node> = (0..data.sites.len()).filter(|&node| node != gone).collect();
                *data = data.restricted_to(&kept);
            }
            (Spot::Target(target), Some(coverage)) => _ = coverage.targets.remove(target),
            _ => {}
        })
    }
}

/// The upper median, which is some customer's own value and so needs no rounding.
fn median(instance: &Instance, quantity: fn(&Site) -> f64) -> f64 {
    let mut values: Vec<f64> = instance.customers().map(|node| quantity(instance.site(node))).collect();
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// Updates the coverage of what was placed, and leaves the rest as the file had it.
fn update_coverage(data: &mut InstanceData, before: &Instance, placed: Spot) {
    data.update_coverage(coverage_radius(before), |node, target| {
        placed == Spot::Node(node) || placed == Spot::Target(target)
    });
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Coverage;
    use crate::model::fixtures::two_petals;

    #[test]
    fn a_drag_is_one_undo_step_and_coverage_follows_it() {
        let target = Target { position: Some(Point::new(35.0, 0.0)), covered_by: vec![1], ..Target::default() };
        let original =
            InstanceData { coverage: Some(Coverage { targets: vec![target], radius: Some(10.0) }), ..two_petals() };
        let mut draft = Draft::new(Arc::new(Instance::new(original.clone()).unwrap()));
        for x in [28.0, 26.0, 20.0] {
            draft.move_to(Spot::Node(1), Point::new(x, 0.0)).unwrap();
        }
        assert!(draft.obstacle().unwrap().to_string().contains("no stop covers target 1"));
        draft.end_gesture();
        draft.add_customer(Point::new(40.0, 0.0)).unwrap();
        draft.end_gesture();
        draft.delete(Spot::Node(2)).unwrap();
        assert_eq!((draft.instance().data().targets()[0].covered_by.as_slice(), draft.obstacle()), (&[4][..], None));

        let edited = draft.instance().data().clone();
        for _ in 0..3 {
            draft.undo();
        }
        assert_eq!((draft.instance().data(), draft.can_undo()), (&original, false));
        for _ in 0..3 {
            draft.redo();
        }
        assert_eq!(*draft.instance().data(), edited);
    }
}
