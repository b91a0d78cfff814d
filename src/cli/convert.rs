//! `petals convert`.

use std::path::{Path, PathBuf};

use serde_json::json;

use super::options::InstanceOptions;
use super::{Exit, Result, destinations, output};
use crate::formats::{self, DecimalMark, Dialect, InstanceFile};
use crate::model::{check, counted};
use crate::scene::export::DriverPages;

#[derive(Debug, clap::Args)]
pub struct Args {
    /// A path, or the name of a sample or a downloaded benchmark
    file: PathBuf,
    /// The file to write: VRPLIB for .vrp, Petals JSON for .json
    #[arg(long, value_name = "F")]
    out: PathBuf,
    /// Write VRPLIB as this program reads it
    #[arg(long = "for", value_name = "PROGRAM", value_enum, ignore_case = true)]
    dialect: Option<Dialect>,
    /// Write this solution's routes instead, as .csv, .html (a page for each driver), .geojson or .sol
    #[arg(long, value_name = "F", conflicts_with = "dialect")]
    solution: Option<PathBuf>,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    instance: InstanceOptions,
}

pub fn run(args: &Args) -> Result {
    let inputs = args.instance.inputs(args.solution.iter().chain([&args.file]));
    destinations::check([&args.out], &inputs)?;
    let file = args.instance.open(&args.file)?;
    let instance = &file.loaded.instance;
    let extension = formats::extension(&args.out);
    let out = args.out.to_string_lossy();
    let mut notes = file.loaded.notes.clone();
    let mut report =
        json!({ "instance": instance.name(), "customers": instance.present_customers().count(), "out": out });

    if let Some(solution) = &args.solution {
        notes.extend(write_routes(&file, solution, args)?);
    } else if let Some(dialect) = args.dialect {
        if extension == "json" {
            return Err("--for writes VRPLIB, so the name should end in .vrp".into());
        }
        let translation = dialect.translate(instance)?;
        formats::write_atomically(&args.out, translation.text.as_bytes())?;
        report["scale"] = json!(translation.scale);
        report["load_scale"] = json!(translation.load_scale);
        notes.extend(translation.notes);
        notes.push(format!("The distances that {} reports are {} times ours.", dialect.name(), translation.scale));
    } else if extension == "geojson" {
        return Err("GeoJSON holds routes; name them with --solution F".into());
    } else {
        formats::write_instance(&args.out, instance.data())?;
        if extension != "json" {
            notes.extend(formats::caveats(instance.data()));
        }
    }

    if args.json {
        report["notes"] = json!(notes);
        output::print_json(&report)?;
    } else {
        let what = if args.solution.is_some() { "the routes of " } else { "" };
        let customers = counted(instance.present_customers().count(), "customer");
        let notes: String = notes.iter().map(|note| format!("\nNote: {note}")).collect();
        output::print(format_args!("Wrote {what}{}, with {customers}, to {out}{notes}", instance.name()))?;
    }
    Ok(Exit::Done)
}

/// Returns a note for each rule that the routes break.
fn write_routes(file: &InstanceFile, solution: &Path, args: &Args) -> Result<Vec<String>> {
    let out = &args.out;
    let instance = &file.loaded.instance;
    let solution = formats::load_solution(solution)?.solution(instance, file.depot_index)?;
    let report = check(instance, &solution);
    let mut notation = instance.data().notation;
    if let Some(mark) = args.instance.reading.decimal {
        notation.decimal_comma = mark == DecimalMark::Comma;
    }
    let text = match formats::extension(out).as_str() {
        "geojson" => formats::write_routes_geojson(instance, &solution)?,
        "csv" => formats::write_routes_csv(instance, &solution, notation),
        "html" => DriverPages { instance, solution: &solution }.to_string(),
        "sol" => formats::write_solution(&solution.within(instance), report.cost),
        _ => return Err("with --solution, the name must end in .csv, .html, .geojson or .sol".into()),
    };
    formats::write_atomically(out, text.as_bytes())?;
    Ok(report.violations.iter().map(|violation| format!("The routes are infeasible: {violation}.")).collect())
}
