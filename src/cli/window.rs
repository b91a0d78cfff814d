//! `petals` with no command: the window.

use std::path::PathBuf;

use super::Result;
use super::options::{InstanceOptions, RunOptions};

#[derive(Debug, clap::Args)]
#[command(about = None, long_about = None)]
pub struct Args {
    /// An instance, a table, a saved run or a lesson; or the name of a sample or a downloaded benchmark
    file: Option<PathBuf>,
    /// The solver; `petals solvers` lists them
    #[arg(long, value_name = "NAME", default_value = "aco-fa")]
    solver: String,
    /// Start solving at once
    #[arg(long)]
    run: bool,
    /// Open on two to four solvers side by side
    #[arg(long, value_name = "A,B", value_delimiter = ',', conflicts_with = "solver")]
    compare: Vec<String>,
    /// Open on a built-in lesson
    #[arg(long, value_name = "N", conflicts_with_all = ["file", "solver", "compare"])]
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
    use crate::formats::Loaded;
    use crate::formats::samples::SAMPLES;
    use crate::lessons::Lesson;
    use crate::model::Instance;
    use crate::runner::{Limits, Plan};
    use crate::solvers::{Method, Parameters};

    pub fn run(args: &Args) -> Result {
        if args.options.time.is_some() {
            return Err("--time is for `petals solve`; the window runs until it is paused, or for --iterations".into());
        }
        let mut launch = opening(args)?;
        let instance = launch.loaded.instance.clone();
        if args.compare.is_empty() {
            let method = Method::named(&args.solver)?;
            method.accepts(&instance)?;
            launch.plan = Plan { limits: Limits::default(), ..args.options.plan(instance, method)? };
        } else {
            (launch.compared, launch.plan.seed) = (compared(args, &instance)?, args.options.seed);
        }
        if let Some(number) = args.lesson {
            launch.then = Some(Content::Lesson(Arc::new(Lesson::built_in(number)?), 0));
        }
        launch.running = launch.then.is_none() && (args.run || args.file.is_none());
        launch.pause_at = args.options.limits().iterations;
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
            Content::Table(table, _) if table.questions(table.guess()).is_empty() => {
                Launch::on(table.import(table.guess(), &args.instance.overrides)?)
            }
            other => Launch { then: Some(other), ..Launch::on(app::sample(&SAMPLES[0])?) },
        })
    }

    fn compared(args: &Args, instance: &Instance) -> Result<Vec<(&'static Method, Parameters)>> {
        if !(2..=MAX_PANES).contains(&args.compare.len()) {
            return Err(format!("--compare takes 2 to {MAX_PANES} solvers, such as aco,aco-fa").into());
        }
        let mut solvers = Vec::new();
        for name in &args.compare {
            let method = Method::named(name)?;
            method.accepts(instance)?;
            solvers.push((method, method.defaults()));
        }
        args.options.assign(&mut solvers)?;
        Ok(solvers)
    }
}
