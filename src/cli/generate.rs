//! `petals generate`.

use std::path::PathBuf;

use serde_json::json;

use super::{Exit, Result, output};
use crate::formats;
use crate::model::counted;
use crate::model::generate::Recipe;

#[derive(Debug, clap::Args)]
pub struct Args {
    /// The file to write: .vrp for VRPLIB, .json for Petals JSON
    #[arg(long, value_name = "F")]
    out: PathBuf,
    #[command(flatten)]
    recipe: Recipe,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

pub fn run(Args { out, recipe, json }: &Args) -> Result {
    if let Some(option) = recipe.ignored_option() {
        return Err(format!("{option} does not apply to `generate {}`", recipe.kind.name()).into());
    }
    let instance = recipe.generate()?;
    // A .ctp file proper has no room for names, and formats are told apart by their content.
    if out.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("ctp")) {
        formats::write_atomically(out, formats::write_json(instance.data()).as_bytes())?;
        output::remark(format_args!("Note: {} holds Petals JSON, which Petals reads under any name.", out.display()));
    } else {
        formats::write_instance(out, instance.data())?;
    }

    let (name, customers, file) = (instance.name(), instance.customer_count(), out.display());
    if *json {
        output::print_json(&json!({ "instance": name, "customers": customers, "file": file.to_string() }))?;
    } else {
        output::print(format_args!("Wrote {name}, with {}, to {file}", counted(customers, "customer")))?;
    }
    Ok(Exit::Done)
}
