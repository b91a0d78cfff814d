//! `petals info`.

use std::path::PathBuf;

use serde_json::{Value, json};

use super::options::InstanceOptions;
use super::{Exit, Result, output};
use crate::formats::{self, BestKnown, InstanceFile};
use crate::model::{Feature, Instance, Rules, Site, counted, figure};

#[derive(Debug, clap::Args)]
pub struct Args {
    /// A path, or the name of a sample or a downloaded benchmark
    file: PathBuf,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    instance: InstanceOptions,
}

pub fn run(args: &Args) -> Result {
    let file = args.instance.open(&args.file)?;
    if args.json {
        output::print_json(&to_json(&file))?;
    } else {
        output::print(summary(&file))?;
    }
    Ok(Exit::Done)
}

fn total(instance: &Instance, load: fn(&Site) -> f64) -> f64 {
    instance.data().sites.iter().map(load).sum()
}

fn features(instance: &Instance) -> Vec<&'static str> {
    instance.features().iter().map(|feature| feature.name()).collect()
}

fn to_json(InstanceFile { loaded, format, .. }: &InstanceFile) -> Value {
    let instance = &loaded.instance;
    let rules = loaded.instance.rules();
    json!({
        "instance": instance.name(),
        "format": format.name(),
        "customers": instance.present_customers().count(),
        "targets": instance.data().targets().len(),
        "features": features(instance),
        "metric": instance.data().metric.name(),
        "symmetric": instance.is_symmetric(),
        "rounding": rules.rounding,
        "objective": rules.objective,
        "vehicles": rules.vehicles,
        "capacity": rules.capacity,
        "max_length": rules.max_length,
        "max_stops": rules.max_stops,
        "open": rules.open,
        "total_demand": total(instance, |site| site.delivery),
        "total_pickup": total(instance, |site| site.pickup),
        "best_known": loaded.best_known.map(|known| known.cost),
        "best_known_vehicles": loaded.best_known.and_then(|known| known.vehicles),
        "fingerprint": formats::fingerprint(instance.data()),
        "notes": loaded.notes,
    })
}

fn summary(InstanceFile { loaded, format, .. }: &InstanceFile) -> String {
    let instance = &loaded.instance;
    let data = loaded.instance.data();
    let rules = loaded.instance.rules();
    let load = |load| Some(total(instance, load)).filter(|&total| total > 0.0).map(figure);
    let optional = data.sites.iter().filter(|site| site.optional && !site.removed).count();
    let covering = format!("{}, {}", counted(data.targets().len(), "target"), counted(optional, "optional stop"));
    let mut rows = vec![
        ("Name", Some(data.name.clone())),
        ("Comment", Some(data.comment.clone())),
        ("Format", Some(format.name().to_owned())),
        ("Customers", Some(instance.present_customers().count().to_string())),
        ("Features", Some(features(instance).join(", "))),
        ("Coverage", instance.has(Feature::Coverage).then_some(covering)),
        ("Distances", Some(data.metric.name().to_owned())),
        ("Rounding", Some(rules.rounding.name().to_owned())),
        ("Objective", Some(rules.objective.name().to_owned())),
        ("Vehicles", Some(limit(rules.vehicles))),
        ("Capacity", rules.capacity.map(figure)),
        ("Total demand", load(|site| site.delivery)),
        ("Total pickup", load(|site| site.pickup)),
        ("Length limit", rules.max_length.map(figure)),
        ("Stop limit", rules.max_stops.map(|stops| stops.to_string())),
        ("Best known", loaded.best_known.map(result)),
    ];
    for other in formats::published(data).into_iter().filter(|other| Some(other.best_known) != loaded.best_known) {
        let flags = flags(rules, &other.rules)
            .map(|flags| format!("{} as {}, under {flags}", result(other.best_known), other.name));
        rows.push(("Published", flags));
    }
    rows.extend(loaded.notes.iter().map(|note| ("Note", Some(note.clone()))));
    let line = |(label, value): (&str, Option<String>)| {
        value
            .filter(|value| !value.is_empty())
            .map(|value| format!("{label:<14}{}", value.replace(char::is_control, " ")))
    };
    rows.into_iter().filter_map(line).collect::<Vec<_>>().join("\n")
}

fn limit(limit: Option<impl ToString>) -> String {
    limit.map_or("unlimited".to_owned(), |limit| limit.to_string())
}

fn result(known: BestKnown) -> String {
    let fleet = known.vehicles.map(|vehicles| format!(" with {}", counted(vehicles, "vehicle")));
    figure(known.cost) + &fleet.unwrap_or_default()
}

/// The options that turn the `present` rules into the `wanted` ones, if any do.
fn flags(present: &Rules, wanted: &Rules) -> Option<String> {
    let spelt = |rules: &Rules| {
        [
            format!("--rounding {}", rules.rounding.name()),
            format!("--objective {}", rules.objective.name()),
            format!("--vehicles {}", limit(rules.vehicles)),
            format!("--capacity {}", limit(rules.capacity)),
            format!("--max-length {}", limit(rules.max_length)),
            format!("--max-stops {}", limit(rules.max_stops)),
        ]
    };
    let changes: Vec<_> = spelt(wanted).into_iter().filter(|flag| !spelt(present).contains(flag)).collect();
    (!changes.is_empty() && !present.open).then(|| changes.join(" "))
}
