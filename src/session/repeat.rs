//! The `petals solve` command that repeats a run.

use std::path::{Path, PathBuf};

use super::shell;
use crate::formats;
use crate::formats::samples::SAMPLES;
use crate::formats::{Limit, Overrides};
use crate::model::{InstanceData, Rules, USUAL_SPEED};
use crate::runner::Plan;

/// Stands for an instance that is in no file.
const PLACEHOLDER: &str = "INSTANCE.json";

pub struct Repeat {
    /// For a POSIX shell.
    pub command: String,
    /// Empty if the command gives exactly the run's routes.
    pub obstacles: Vec<Obstacle>,
}

/// Why a command can't repeat a run exactly.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Obstacle {
    #[error("No file holds this instance as it is now: save it, and put its name in place of {PLACEHOLDER}.")]
    InstanceInNoFile,
    #[error("The run has not begun, so the command goes on until the solver stops by itself.")]
    NotBegun,
    #[error(
        "This solver plans its search to fit the command's limit, and the window sets none. A saved run repeats it."
    )]
    Paced,
}

impl Repeat {
    /// The command for the first `iterations` of `plan`. It looks for the instance among the
    /// samples, the downloaded benchmarks and `files`, and reads them to be sure.
    pub fn of(plan: &Plan, iterations: u64, files: &[PathBuf]) -> Self {
        let mut obstacles = Vec::new();
        let instance = instance_words(plan.instance.data(), files).unwrap_or_else(|| {
            obstacles.push(Obstacle::InstanceInNoFile);
            PLACEHOLDER.to_owned()
        });
        if iterations == 0 {
            obstacles.push(Obstacle::NotBegun);
        } else if plan.method.paces_itself {
            obstacles.push(Obstacle::Paced);
        }

        let solver = plan.method.name;
        let at_the_start = plan.parameters_after(0);
        let mut values = shell::set_options(if iterations == 0 { &at_the_start } else { &plan.parameters });
        for change in plan.schedule_until(iterations) {
            values += &shell::option("at", Some(shell::quoted(&change)));
        }
        let limit = shell::option("iterations", Some(iterations).filter(|&iterations| iterations > 0));
        let Plan { seed, threads, .. } = plan;
        let command =
            format!("petals solve {instance} --solver {solver}{values} --seed {seed} --threads {threads}{limit}");
        Self { command, obstacles }
    }
}

/// The name and the options under which the command line reads `wanted`.
fn instance_words(wanted: &InstanceData, files: &[PathBuf]) -> Option<String> {
    // A name works on any machine, so it comes before a path.
    let benchmark = formats::Benchmark::named(&wanted.name).map(|benchmark| benchmark.name.as_str());
    let names = benchmark.into_iter().chain(SAMPLES.iter().map(|sample| sample.name));
    let paths = files.iter().filter(|file| file.is_file()).filter_map(|file| file.to_str());
    names.chain(paths).find_map(|source| {
        let overrides = overrides_for(Path::new(source), wanted)?;
        Some(shell::quoted(source) + &shell::instance_options(&overrides))
    })
}

/// What turns the instance in `source` into `wanted`, if overrides can.
fn overrides_for(source: &Path, wanted: &InstanceData) -> Option<Overrides> {
    // A table may not load at all until it is given its rules.
    let plain = formats::load(source, &Overrides::default()).ok().map(|loaded| loaded.instance);
    let mut overrides = rule_changes(plain.as_ref().map(|plain| plain.rules()), &wanted.rules);
    if plain.is_some_and(|plain| plain.node_count() > wanted.sites.len()) {
        overrides.customers = Some(wanted.sites.len() - 1);
    }
    let read = formats::load(source, &overrides).ok()?.instance;
    read.data().is_same_problem(wanted).then_some(overrides)
}

/// An override for each rule that isn't known to be right already.
fn rule_changes(given: Option<&Rules>, wanted: &Rules) -> Overrides {
    fn changed<T: PartialEq>(given: Option<T>, wanted: T) -> Option<T> {
        (given.as_ref() != Some(&wanted)).then_some(wanted)
    }
    Overrides {
        rounding: changed(given.map(|rules| rules.rounding), wanted.rounding),
        objective: changed(given.map(|rules| rules.objective), wanted.objective),
        vehicles: changed(given.map(|rules| rules.vehicles), wanted.vehicles).map(Limit),
        capacity: changed(given.map(|rules| rules.capacity), wanted.capacity).map(Limit),
        max_length: changed(given.map(|rules| rules.max_length), wanted.max_length).map(Limit),
        max_stops: changed(given.map(|rules| rules.max_stops), wanted.max_stops).map(Limit),
        open: changed(given.map(|rules| rules.open), wanted.open) == Some(true),
        speed: (given.and_then(|rules| rules.speed) != wanted.speed).then_some(wanted.speed.unwrap_or(USUAL_SPEED)),
        customers: None,
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::model::Instance;
    use crate::model::fixtures::two_petals;
    use crate::runner::Change;
    use crate::solvers::{COLONY, Method};

    fn plan_for(data: InstanceData) -> Plan {
        Plan::new(Arc::new(Instance::new(data).unwrap()), &COLONY)
    }

    #[test]
    fn a_sample_under_other_rules_is_named_with_its_overrides() {
        let overrides = Overrides { max_stops: Some(Limit(Some(3))), customers: Some(5), ..Overrides::default() };
        let sample = formats::load(Path::new("tiny"), &overrides).unwrap();
        let repeat = Repeat::of(&Plan::new(sample.instance, &COLONY), 9, &[]);
        let expected =
            "petals solve tiny --max-stops 3 --customers 5 --solver colony --seed 1 --threads 1 --iterations 9";
        assert_eq!(repeat.command, expected);
        assert_eq!(repeat.obstacles, []);
    }

    #[test]
    fn a_file_is_named_only_while_it_holds_the_instance() {
        let folder = tempfile::tempdir().unwrap();
        let files = [folder.path().join("my town.json")];
        formats::write_instance(&files[0], &two_petals()).unwrap();
        assert!(Repeat::of(&plan_for(two_petals()), 9, &files).command.contains("my town.json' --solver"));

        let mut edited = two_petals();
        edited.sites[1].delivery = 1.0;
        assert_eq!(Repeat::of(&plan_for(edited), 9, &files).obstacles, [Obstacle::InstanceInNoFile]);
    }

    #[test]
    fn a_solver_that_paces_itself_is_an_obstacle() {
        let sample = formats::load(Path::new("tiny"), &Overrides::default()).unwrap();
        let plan = Plan::new(sample.instance, Method::named("hybrid").unwrap());
        assert_eq!(Repeat::of(&plan, 9, &[]).obstacles, [Obstacle::Paced]);
    }

    #[test]
    fn a_live_change_is_in_the_command_once_it_has_had_an_effect() {
        let mut plan = plan_for(two_petals());
        let parameter = plan.parameters.declaration("beta").unwrap();
        plan.changes.push(Change { iteration: 4, parameter, value: 7.5.into() });

        let before = Repeat::of(&plan, 4, &[]);
        assert!(!before.command.contains("beta"));
        let after = Repeat::of(&plan, 5, &[]);
        assert!(after.command.contains("--at 4:beta=7.5"));
    }
}
