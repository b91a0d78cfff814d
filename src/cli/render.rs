//! `petals render`.

use std::path::PathBuf;

use super::options::InstanceOptions;
use super::runs::Given;
use super::{Exit, Result, destinations, output};
use crate::formats;
use crate::scene::map::{Layer, Layers, Map};
use crate::scene::{Petals, Pos, Style, export};

/// Violations beyond this many are counted, not listed.
const LISTED: usize = 10;

#[derive(Debug, clap::Args)]
pub struct Args {
    /// A path, the name of a sample or a downloaded benchmark, or a saved run
    file: PathBuf,
    /// Routes to draw; violations are marked
    #[arg(long, value_name = "F")]
    solution: Option<PathBuf>,
    /// The picture to write, as .svg or .png; or a saved run's animation, as .gif
    #[arg(long, value_name = "F")]
    out: PathBuf,
    /// Its width; a PNG has twice as many pixels
    #[arg(long, value_name = "W", default_value_t = 900, value_parser = clap::value_parser!(u16).range(200..=4000))]
    width: u16,
    /// Its height
    #[arg(long, value_name = "H", default_value_t = 800, value_parser = clap::value_parser!(u16).range(200..=4000))]
    height: u16,
    /// Use the dark theme
    #[arg(long)]
    dark: bool,
    /// Write each customer's name or number
    #[arg(long)]
    labels: bool,
    #[command(flatten)]
    instance: InstanceOptions,
}

pub fn run(args: &Args) -> Result {
    let inputs = args.instance.inputs(args.solution.iter().chain([&args.file]));
    destinations::check([&args.out], &inputs)?;
    let saved = match Given::find(&args.file, &args.instance)? {
        Some(Given::Saved(saved)) => Some(saved),
        Some(Given::Link(_)) => return Err("a link holds no routes to draw; open it in the window".into()),
        None => None,
    };
    let style = if args.dark { Style::DARK } else { Style::LIGHT };
    let layers = Layers::default().with(Layer::Labels, args.labels);
    if let Some(saved) = saved.as_ref().filter(|_| formats::extension(&args.out) == "gif" && args.solution.is_none()) {
        export::write_animation(&args.out, &saved.snapshot(), layers, style)?;
        return Ok(Exit::Done);
    }
    destinations::check_extension("--out", Some(&args.out), &["svg", "png"])?;
    let (instance, depot_index, saved_routes) = if let Some(saved) = saved {
        (saved.instance, 0, Some(saved.routes))
    } else {
        let file = args.instance.open(&args.file)?;
        (file.loaded.instance, file.depot_index, None)
    };
    let given = match &args.solution {
        Some(path) => Some(formats::load_solution(path)?.solution(&instance, depot_index)?),
        None => None,
    };
    let petals = given.or(saved_routes).map(|solution| Petals::new(&instance, &solution));

    let map = Map { layers, petals: petals.as_ref(), ..Map::new(&instance, style) };
    export::write_picture(&args.out, &map.draw(Pos::new(args.width.into(), args.height.into())))?;

    let violations = petals.as_ref().map_or(&[][..], |petals| &petals.report.violations);
    for violation in violations.iter().take(LISTED) {
        output::remark(format_args!("Not feasible: {violation}."));
    }
    if violations.len() > LISTED {
        output::remark(format_args!("And {} more; `petals check` lists them all.", violations.len() - LISTED));
    }
    Ok(if violations.is_empty() { Exit::Done } else { Exit::Infeasible })
}
