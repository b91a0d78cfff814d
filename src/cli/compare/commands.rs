//! `compare --plan`: each run as a line for a POSIX shell.

use std::fmt::Display;
use std::path::Path;

use clap::ValueEnum;

use super::{Args, Result, Study};
use crate::formats::ReadOptions;
use crate::model::{Limit, Overrides};
use crate::runner::Plan;

pub fn all(args: &Args, study: &Study) -> Result<String> {
    let files = args.files.iter().map(|file| file_word(file)).collect::<Result<Vec<_>>>()?;
    let rules = instance_options(&args.instance.overrides) + &reading_options(&args.instance.reading);
    let line = |(index, plan): (usize, Plan)| {
        format!("petals solve {}{}{rules} --json", files[study.instance_of(index)], run_options(&plan))
    };
    Ok(study.batch.jobs().map(line).collect::<Vec<_>>().join("\n"))
}

fn file_word(file: &Path) -> Result<String> {
    let name = file.to_str().filter(|name| !name.contains(['\n', '\r']));
    let name = name.ok_or_else(|| format!("--plan cannot put the name {file:?} on a line of text"))?;
    Ok(quoted(&if name.starts_with('-') { format!("./{name}") } else { name.to_owned() }))
}

fn quoted(word: &str) -> String {
    let plain =
        !word.is_empty() && word.chars().all(|letter| letter.is_ascii_alphanumeric() || "/._-+,:@=".contains(letter));
    if plain { word.to_owned() } else { format!("'{}'", word.replace('\'', r"'\''")) }
}

fn option(name: &str, value: Option<impl Display>) -> String {
    value.map(|value| format!(" --{name} {value}")).unwrap_or_default()
}

fn run_options(Plan { method, parameters, seed, threads, limits, .. }: &Plan) -> String {
    let assignments: String = parameters.assignments().iter().map(|text| option("set", Some(text))).collect();
    let iterations = option("iterations", limits.iterations);
    let time = option("time", limits.time.map(|time| time.as_secs_f64()));
    format!(" --solver {}{assignments} --seed {seed} --threads {threads}{iterations}{time}", method.name)
}

fn instance_options(overrides: &Overrides) -> String {
    // Taken apart whole, so that a new option can't be forgotten here.
    let Overrides { rounding, objective, vehicles, capacity, max_length, max_stops, open, customers } = *overrides;
    fn limit(limit: Option<Limit<impl Display>>) -> Option<String> {
        limit.map(|Limit(limit)| limit.map_or("unlimited".to_owned(), |limit| limit.to_string()))
    }
    [
        option("rounding", rounding.map(|rounding| rounding.name())),
        option("objective", objective.map(|objective| objective.name())),
        option("vehicles", limit(vehicles)),
        option("capacity", limit(capacity)),
        option("max-length", limit(max_length)),
        option("max-stops", limit(max_stops)),
        option("customers", customers),
        if open { " --open" } else { "" }.to_owned(),
    ]
    .concat()
}

fn reading_options(ReadOptions { encoding, columns, ignored, depot, decimal, sheet }: &ReadOptions) -> String {
    let decimal =
        decimal.and_then(|mark| mark.to_possible_value()).map(|mark| format!("--decimal={}", mark.get_name()));
    let words = (encoding.iter().map(|encoding| format!("--encoding={}", encoding.name())))
        .chain(columns.iter().map(|(role, header)| format!("--column={}={header}", role.name())))
        .chain(ignored.iter().map(|header| format!("--ignore={header}")))
        .chain(depot.iter().map(|depot| format!("--depot={depot}")))
        .chain(decimal)
        .chain(sheet.iter().map(|sheet| format!("--sheet={sheet}")));
    words.map(|word| format!(" {}", quoted(&word))).collect()
}
