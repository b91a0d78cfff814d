//! `petals` with no command: the window.

use std::path::PathBuf;

use super::Result;
use super::options::{InstanceOptions, RunOptions};

#[derive(Debug, clap::Args)]
#[command(about = None, long_about = None)]
pub struct Args {
    /// An instance, a table, a saved run or comparison, a lesson, a challenge or a link; or the name of a sample or a downloaded benchmark
    file: Option<PathBuf>,
    /// The solver; `petals solvers` lists them [default: colony, or the preset's]
    #[arg(long, value_name = "NAME")]
    solver: Option<String>,
    /// Start from a preset: paper, classroom, strong-cone, a file, or one saved in the window [default: classroom]
    #[arg(long, value_name = "NAME|FILE")]
    preset: Option<PathBuf>,
    /// Start solving at once
    #[arg(long)]
    run: bool,
    /// Open on two to four solvers side by side
    #[arg(long, value_name = "A,B", value_delimiter = ',', conflicts_with = "solver")]
    compare: Vec<String>,
    /// Open on a built-in lesson
    #[arg(long, value_name = "N", conflicts_with_all = ["file", "solver", "compare", "preset"])]
    lesson: Option<usize>,
    #[command(flatten)]
    options: RunOptions,
    #[command(flatten)]
    instance: InstanceOptions,
}

#[cfg(not(feature = "gui"))]
pub fn run(_: &Args) -> Result {
    Err("this build has no window; use a command such as `petals solve FILE`, or see `petals --help`".into())
}

#[cfg(feature = "gui")]
pub use with_window::run;

#[cfg(feature = "gui")]
mod with_window {
    use std::sync::Arc;

    use super::{Args, Result};
    use crate::app::{self, Content, Launch, MAX_PANES};
    use crate::cli::Exit;
    use crate::cli::presets::{self, Named};
    use crate::formats::Loaded;
    use crate::formats::samples::SAMPLES;
    use crate::lessons::Lesson;
    use crate::model::Instance;
    use crate::platform::console;
    use crate::runner::{Limits, Plan};
    use crate::solvers::{BuiltInPreset, COLONY, Method, Parameters};

    pub fn run(args: &Args) -> Result {
        open(args).inspect_err(|error| console::show_error(&error.to_string()))
    }

    fn open(args: &Args) -> Result {
        if args.options.time.is_some() {
            return Err("--time is for `petals solve`; the window runs until it is paused, or for --iterations".into());
        }
        let mut launch = opening(args)?;
        let instance = launch.loaded.instance.clone();
        let preset = args.preset.as_deref().map(Named::find).transpose()?;
        let preset = preset.unwrap_or(Named::BuiltIn(BuiltInPreset::Classroom));
        if args.compare.is_empty() {
            let (method, parameters) = args.options.solver(args.solver.as_deref(), Some(preset), &COLONY)?;
            method.accepts(&instance)?;
            let plan = args.options.plan(instance, method, parameters)?;
            launch.pause_at = plan.iteration_limit();
            launch.plan = Plan { limits: Limits::default(), walks: None, ..plan };
        } else {
            launch.compared = compared(args, &preset, &instance)?;
            launch.plan.seed = args.options.seed;
            launch.pause_at = args.options.limits().iterations;
        }
        if let Some(number) = args.lesson {
            launch.then = Some(Content::Lesson(Arc::new(Lesson::built_in(number)?), 0));
        }
        launch.running = launch.then.is_none() && (args.run || args.file.is_none());
        launch.file = args.file.clone().filter(|file| file.is_file());
        app::open_window(launch)?;
        Ok(Exit::Done)
    }

    /// The file is read before the window opens, so that a bad one is an error here.
    fn opening(args: &Args) -> Result<Launch> {
        let Some(file) = &args.file else {
            let sample = app::sample(&SAMPLES[0])?;
            let instance = Arc::new(Instance::new(args.instance.overrides.apply(sample.instance.data().clone())?)?);
            return Ok(Launch::on(Loaded { instance, ..sample }));
        };
        Ok(match app::read(file, &args.instance.overrides, &args.instance.reading, None)? {
            Content::Instance(loaded, depot_index) => Launch { depot_index, ..Launch::on(loaded) },
            Content::Table(table, _)
                if table.questions(table.guess()).is_empty() && !table.lacks_speed(table.guess()) =>
            {
                Launch::on(table.import(table.guess(), &args.instance.overrides)?)
            }
            other => Launch { then: Some(other), ..Launch::on(app::sample(&SAMPLES[0])?) },
        })
    }

    fn compared(args: &Args, preset: &Named, instance: &Instance) -> Result<Vec<(&'static Method, Parameters)>> {
        if !(2..=MAX_PANES).contains(&args.compare.len()) {
            return Err(format!("--compare takes 2 to {MAX_PANES} solvers, such as aco,aco-fa").into());
        }
        if args.options.walks.is_some() {
            return Err(
                "--compare keeps its sides in step by iterations, so it takes --iterations and not --walks".into()
            );
        }
        let mut solvers = Vec::new();
        for name in &args.compare {
            let method = Method::named(name)?;
            method.accepts(instance)?;
            let values = match preset {
                Named::BuiltIn(preset) => presets::built_in(*preset, method),
                Named::Saved(preset) if preset.method == method => preset.parameters.clone(),
                Named::Saved(_) => BuiltInPreset::Classroom.values(method),
            };
            solvers.push((method, values));
        }
        if let Named::Saved(preset) = preset
            && solvers.iter().all(|(method, _)| *method != preset.method)
        {
            return Err(format!(
                "the preset “{}” is for {}, which --compare doesn't name",
                preset.name, preset.method.name
            )
            .into());
        }
        args.options.assign(&mut solvers)?;
        Ok(solvers)
    }
}
