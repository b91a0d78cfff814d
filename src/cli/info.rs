//! `petals info`.

use std::path::PathBuf;

use serde_json::{Value, json};

use super::options::InstanceOptions;
use super::runs::Given;
use super::{Exit, Result, output};
use crate::formats::{self, BestKnown, Loaded};
use crate::model::{Feature, Instance, MAX_MATRIX_NODES, Rules, Site, check, counted, figure};
use crate::runner::Plan;

#[derive(Debug, clap::Args)]
pub struct Args {
    /// A path, the name of a sample or a downloaded benchmark, a saved run or a link
    file: PathBuf,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    /// Add to it the distance from each node to each other, as the solvers see it
    #[arg(long, requires = "json")]
    distances: bool,
    #[command(flatten)]
    instance: InstanceOptions,
}

pub fn run(args: &Args) -> Result {
    let (loaded, format, run) = match Given::find(&args.file, &args.instance)? {
        Some(Given::Saved(saved)) => {
            let cost = check(&saved.instance, &saved.routes).cost;
            (Loaded::of(saved.instance), "saved run", Some((saved.plan, saved.iterations, Some(cost))))
        }
        Some(Given::Link(link)) => {
            (Loaded::of(link.plan.instance_after(link.iterations)?), "link", Some((link.plan, link.iterations, None)))
        }
        None => args.instance.open(&args.file).map(|file| (file.loaded, file.format.name(), None))?,
    };
    let run = run.map(|(plan, iterations, cost)| RunFacts { plan, iterations, cost });
    if args.json {
        let mut object = to_json(&loaded, format);
        for (key, value) in run.iter().flat_map(RunFacts::to_json) {
            object[key] = value;
        }
        if args.distances {
            object["distances"] = json!(distances(&loaded.instance)?);
        }
        output::print_json(&object)?;
    } else {
        output::print(summary(&loaded, format, run.as_ref()))?;
    }
    Ok(Exit::Done)
}

/// What a saved run or a link says of itself.
struct RunFacts {
    plan: Plan,
    iterations: u64,
    /// Of its routes. A link has none.
    cost: Option<f64>,
}

impl RunFacts {
    fn to_json(&self) -> [(&'static str, Value); 6] {
        [
            ("solver", json!(self.plan.method.name)),
            ("seed", json!(self.plan.seed)),
            ("parameters", json!(self.plan.parameters)),
            ("changes", json!(self.plan.schedule_until(self.iterations))),
            ("iterations", json!(self.iterations)),
            ("cost", json!(self.cost)),
        ]
    }

    fn rows(&self) -> [(&'static str, Option<String>); 6] {
        [
            ("Solver", Some(self.plan.method.name.to_owned())),
            ("Seed", Some(self.plan.seed.to_string())),
            ("Set", Some(self.plan.parameters.assignments().join(" "))),
            ("Changes", Some(self.plan.schedule_until(self.iterations).join(" "))),
            ("Iterations", Some(self.iterations.to_string())),
            ("Cost", self.cost.map(figure)),
        ]
    }
}

/// A closed road has none.
fn distances(instance: &Instance) -> Result<Vec<Vec<Option<f64>>>> {
    let nodes = instance.node_count();
    if nodes > MAX_MATRIX_NODES {
        return Err(format!("--distances takes at most {MAX_MATRIX_NODES} nodes, and this instance has {nodes}").into());
    }
    let distance = |from, to| (!instance.data().is_closed(from, to)).then(|| instance.distance(from, to));
    Ok((0..nodes).map(|from| (0..nodes).map(|to| distance(from, to)).collect()).collect())
}

fn total(instance: &Instance, load: fn(&Site) -> f64) -> f64 {
    instance.data().sites.iter().map(load).sum()
}

fn features(instance: &Instance) -> Vec<&'static str> {
    instance.features().iter().map(|feature| feature.name()).collect()
}

fn to_json(loaded: &Loaded, format: &str) -> Value {
    let instance = &loaded.instance;
    let rules = loaded.instance.rules();
    json!({
        "instance": instance.name(),
        "format": format,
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
        "speed": rules.speed,
        "total_demand": total(instance, |site| site.delivery),
        "total_pickup": total(instance, |site| site.pickup),
        "best_known": loaded.best_known.map(|known| known.cost),
        "best_known_vehicles": loaded.best_known.and_then(|known| known.vehicles),
        "fingerprint": formats::fingerprint(instance.data()),
        "notes": loaded.notes,
    })
}

fn summary(loaded: &Loaded, format: &str, run: Option<&RunFacts>) -> String {
    let instance = &loaded.instance;
    let data = loaded.instance.data();
    let rules = loaded.instance.rules();
    let load = |load| Some(total(instance, load)).filter(|&total| total > 0.0).map(figure);
    let optional = data.sites.iter().filter(|site| site.optional && !site.removed).count();
    let covering = format!("{}, {}", counted(data.targets().len(), "target"), counted(optional, "optional stop"));
    let mut rows = vec![
        ("Name", Some(data.name.clone())),
        ("Comment", Some(data.comment.clone())),
        ("Format", Some(format.to_owned())),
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
        ("Speed", rules.speed.map(|speed| format!("{} an hour", figure(speed)))),
        ("Best known", loaded.best_known.map(result)),
    ];
    for other in formats::published(data).into_iter().filter(|other| Some(other.best_known) != loaded.best_known) {
        let flags = flags(rules, &other.rules)
            .map(|flags| format!("{} as {}, under {flags}", result(other.best_known), other.name));
        rows.push(("Published", flags));
    }
    rows.extend(run.into_iter().flat_map(RunFacts::rows));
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
    (!changes.is_empty() && !present.open && present.speed.is_none()).then(|| changes.join(" "))
}
