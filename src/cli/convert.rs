//! `petals convert`.

use std::path::PathBuf;

use serde_json::json;

use super::options::InstanceOptions;
use super::{Exit, Result, output};
use crate::formats::{self};
use crate::model::counted;

#[derive(Debug, clap::Args)]
pub struct Args {
    /// A path, or the name of a sample or a downloaded benchmark
    file: PathBuf,
    /// The file to write: VRPLIB for .vrp, Petals JSON for .json
    #[arg(long, value_name = "F")]
    out: PathBuf,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    instance: InstanceOptions,
}

pub fn run(args: &Args) -> Result {
    let loaded = args.instance.open(&args.file)?.loaded;
    formats::write_instance(&args.out, loaded.instance.data())?;
    let (name, customers, out) = (loaded.instance.name(), loaded.instance.customer_count(), args.out.to_string_lossy());
    if args.json {
        output::print_json(&json!({ "instance": name, "customers": customers, "out": out, "notes": loaded.notes }))?;
    } else {
        let notes: String = loaded.notes.iter().map(|note| format!("\nNote: {note}")).collect();
        output::print(format_args!("Wrote {name}, with {}, to {out}{notes}", counted(customers, "customer")))?;
    }
    Ok(Exit::Done)
}
