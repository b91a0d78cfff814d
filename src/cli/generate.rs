//! `petals generate`.

use std::path::{Path, PathBuf};

use serde_json::json;

use super::{Exit, Result, destinations, output};
use crate::formats;
use crate::formats::{Overrides, RecipeOptions};
use crate::model::generate::{Kind, Recipe, ThesisCase};
use crate::model::{Instance, counted};

#[derive(Debug, clap::Args)]
pub struct Args {
    /// The file to write: .vrp for VRPLIB, .json for Petals JSON
    #[arg(long, value_name = "F")]
    out: PathBuf,
    #[command(flatten)]
    recipe: RecipeOptions,
    /// Pickups: rebuild an instance of class 1S, 1C or 2S of Pereira (2010), such as 1S_20_50_1
    #[arg(long, value_name = "NAME", conflicts_with_all = ["customers", "name"])]
    rebuild: Option<ThesisCase>,
    /// For class 2S: the file of class 2C that has its distances and demands
    #[arg(long, value_name = "F", requires = "rebuild", conflicts_with = "seed")]
    from: Option<PathBuf>,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

pub fn run(Args { out, recipe, rebuild, from, json }: &Args) -> Result {
    let recipe = &recipe.recipe();
    if let Some(option) = recipe.ignored_option() {
        return Err(format!("{option} does not apply to `generate {}`", recipe.kind.name()).into());
    }
    destinations::check([out], from.as_slice())?;
    let instance = match rebuild {
        Some(case) => rebuilt(*case, recipe, from.as_deref())?,
        None => recipe.generate()?,
    };
    // A .ctp file proper has no room for names, and formats are told apart by their content.
    if out.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("ctp")) {
        formats::write_atomically(out, formats::write_json(instance.data()).as_bytes())?;
        output::remark(format_args!("Note: {} holds Petals JSON, which Petals reads under any name.", out.display()));
    } else {
        formats::write_instance(out, instance.data())?;
    }

    let name = instance.name();
    let customers = instance.customer_count();
    let file = out.display();
    if *json {
        output::print_json(&json!({ "instance": name, "customers": customers, "file": file.to_string() }))?;
    } else {
        output::print(format_args!("Wrote {name}, with {}, to {file}", counted(customers, "customer")))?;
    }
    Ok(Exit::Done)
}

fn rebuilt(case: ThesisCase, recipe: &Recipe, from: Option<&Path>) -> Result<Instance> {
    if *recipe != (Recipe { kind: Kind::Pickups, seed: recipe.seed, ..Recipe::default() }) {
        return Err("--rebuild goes with `generate pickups`, and with no option but --seed or --from".into());
    }
    let Some(path) = from else {
        if let Some(source) = case.source() {
            return Err(format!("{case} is rebuilt from {source}; give that file with --from").into());
        }
        return Ok(case.rebuild(recipe.seed, None)?);
    };
    let source = formats::load(path, &Overrides::default())?;
    Ok(case.rebuild(recipe.seed, Some(&source.instance))?)
}
