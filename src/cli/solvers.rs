//! `petals solvers`.

use std::fmt::Write;

use serde_json::{Value, json};
use strum::VariantArray;

use super::{Exit, Result, output};
use crate::model::Feature;
use crate::solvers::formula::Variable;
use crate::solvers::{DEFAULT_METHOD, Domain, Method, Parameter, methods};

#[derive(Debug, clap::Args)]
pub struct Args {
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

pub fn run(args: &Args) -> Result {
    if args.json {
        let solvers: Vec<_> = methods().into_iter().map(method_json).collect();
        output::print_json(&json!({ "default": DEFAULT_METHOD.name, "solvers": solvers }))?;
    } else {
        let entries = methods().into_iter().map(describe).collect::<Result<Vec<_>>>()?;
        output::print(entries.join("\n\n"))?;
    }
    Ok(Exit::Done)
}

fn describe(method: &Method) -> Result<String> {
    let default = if method == DEFAULT_METHOD { ", the default" } else { "" };
    let mut text =
        format!("{} ({}{default})\n  {}\n  Supports every feature", method.name, method.source, method.summary);
    let lacking = Feature::VARIANTS.iter().filter(|feature| !method.supports.contains(feature));
    let names: Vec<_> = lacking.map(|feature| feature.name()).collect();
    if !names.is_empty() {
        write!(text, " except {}", names.join(", "))?;
    }
    if let Some(limit) = method.max_customers {
        write!(text, "; at most {limit} customers")?;
    }
    text.push('.');
    for parameter in method.parameters {
        let assignment = format!("{}={}", parameter.key, parameter.text(parameter.default_value()));
        write!(text, "\n    {assignment:<20} {} Takes {}.", parameter.help, parameter.allowed())?;
    }
    Ok(text)
}

fn method_json(method: &Method) -> Value {
    let supported = Feature::VARIANTS.iter().copied().filter(|feature| method.supports.contains(feature));
    json!({
        "name": method.name,
        "summary": method.summary,
        "source": method.source,
        "supports": supported.map(Feature::name).collect::<Vec<_>>(),
        "max_customers": method.max_customers,
        "parameters": method.parameters.iter().map(parameter_json).collect::<Vec<_>>(),
    })
}

fn parameter_json(parameter: &Parameter) -> Value {
    let mut entry = json!({
        "key": parameter.key,
        "symbol": parameter.symbol,
        "default": parameter.json(parameter.default_value()),
        "live": parameter.live,
        "help": parameter.help,
    });
    let (min, max) = parameter.bounds();
    match parameter.domain {
        Domain::Real { .. } | Domain::Count { .. } => {
            entry["min"] = parameter.json(min);
            entry["max"] = parameter.json(max);
        }
        Domain::Switch => entry["choices"] = json!([false, true]),
        Domain::Choice(names) => entry["choices"] = json!(names.list()),
        Domain::Formula => entry["variables"] = json!(Variable::names()),
    }
    entry
}
