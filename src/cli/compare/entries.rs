//! What is compared: the entries that `--solvers`, `--preset`, `--entry` and `--set` ask for.

use super::named_entry::NamedEntry;
use super::{Args, Result, labels};
use crate::cli::presets::{self, Named};
use crate::solvers::{BuiltInPreset, Method, Parameters, aco};
use crate::study::Preset;

/// A solver with its parameters.
#[derive(Clone, Debug)]
pub struct Entry {
    /// `None` if it goes by its solver's.
    pub name: Option<String>,
    pub method: &'static Method,
    pub parameters: Parameters,
}

/// The solvers, then the saved presets, and then the named entries.
///
/// A preset's values give way to `--set`, and those to the values in an `--entry`.
pub fn all(args: &Args) -> Result<Vec<Entry>> {
    let mut built_in = Vec::new();
    let mut saved = Vec::new();
    for word in &args.presets {
        match Named::find(word)? {
            Named::BuiltIn(preset) => built_in.push(preset),
            Named::Saved(preset) => saved.push(preset),
        }
    }
    let mut methods = args.solvers.iter().map(|name| Ok(Method::named(name)?)).collect::<Result<Vec<_>>>()?;
    if methods.is_empty() && args.entries.is_empty() && (saved.is_empty() || !built_in.is_empty()) {
        methods = vec![&aco::ACO, &aco::ACO_FA];
    }

    let mut entries: Vec<Entry> = methods.into_iter().flat_map(|method| under_presets(method, &built_in)).collect();
    for Preset { name, method, parameters } in saved {
        let name = if name.trim().is_empty() { method.name } else { name.trim() };
        entries.push(Entry { name: Some(labels::unused(name, &names(&entries))), method, parameters });
    }
    let first_named = entries.len();
    for named in &args.entries {
        if names(&entries).contains(&named.name) {
            return Err(format!("--entry: two entries are called `{}`", named.name).into());
        }
        entries.push(starting_point(named, &built_in).map_err(|error| format!("--entry {}: {error}", named.name))?);
    }

    let mut solvers: Vec<_> = entries.iter().map(|entry| (entry.method, entry.parameters.clone())).collect();
    args.run.assign(&mut solvers)?;
    for (entry, (_, parameters)) in entries.iter_mut().zip(solvers) {
        entry.parameters = parameters;
    }
    for (entry, named) in entries[first_named..].iter_mut().zip(&args.entries) {
        for (key, value) in &named.assignments {
            entry.parameters.set(key, value).map_err(|error| format!("--entry {}: {error}", named.name))?;
        }
    }
    Ok(entries)
}

fn names(entries: &[Entry]) -> Vec<String> {
    entries.iter().map(|entry| entry.name.clone().unwrap_or_else(|| entry.method.name.to_owned())).collect()
}

/// An entry for each of the presets, and named after it if there are several.
fn under_presets(method: &'static Method, built_in: &[BuiltInPreset]) -> Vec<Entry> {
    if built_in.is_empty() {
        return vec![Entry { name: None, method, parameters: method.defaults() }];
    }
    let entry = |&preset: &BuiltInPreset| Entry {
        name: (built_in.len() > 1).then(|| format!("{} {}", method.name, preset.name())),
        method,
        parameters: presets::built_in(preset, method),
    };
    built_in.iter().map(entry).collect()
}

/// The entry under its own preset, or else under the command's.
fn starting_point(named: &NamedEntry, built_in: &[BuiltInPreset]) -> Result<Entry> {
    let preset = match (&named.preset, built_in) {
        (Some(word), _) => Some(Named::find(word)?),
        (None, []) => None,
        (None, &[only]) => Some(Named::BuiltIn(only)),
        (None, _) => return Err("--preset names several to start from, so choose one with preset=NAME".into()),
    };
    let method = Method::named(&named.solver)?;
    let (method, parameters) = presets::choose(Some(method.name), preset, method)?;
    Ok(Entry { name: Some(named.name.clone()), method, parameters })
}
