//! `--preset NAME|FILE`.

use std::path::Path;

use super::{Result, output};
use crate::formats;
use crate::solvers::{BuiltInPreset, Method, Parameters};
use crate::study::Preset;

/// What the word after `--preset` stands for.
pub enum Named {
    /// Values for whichever solver is asked for.
    BuiltIn(BuiltInPreset),
    /// One solver and its values.
    Saved(Preset),
}

impl Named {
    /// A file comes first, then a built-in name, and then the name of a preset saved in the window.
    pub fn find(word: &Path) -> Result<Self> {
        if word.exists() && !word.is_dir() {
            return Ok(Self::Saved(Preset::load(word)?));
        }
        let name = word.to_string_lossy();
        if let Some(preset) = BuiltInPreset::named(&name) {
            return Ok(Self::BuiltIn(preset));
        }
        let saved: Vec<Preset> =
            Preset::all_in(&formats::data_folder().join("presets")).into_iter().flatten().collect();
        if let Some(preset) = saved.iter().find(|preset| preset.name == name) {
            return Ok(Self::Saved(preset.clone()));
        }
        let built_in = BuiltInPreset::names();
        let names: Vec<&str> = built_in.into_iter().chain(saved.iter().map(|preset| preset.name.as_str())).collect();
        Err(format!("cannot read the preset {name}: it is not a file, nor one of {}", names.join(", ")).into())
    }
}

/// The solver that `--solver` and `--preset` ask for, and its values before any `--set`.
pub fn choose(
    solver: Option<&str>,
    preset: Option<Named>,
    default: &'static Method,
) -> Result<(&'static Method, Parameters)> {
    let named = solver.map(Method::named).transpose()?;
    let method = named.unwrap_or(default);
    match preset {
        None => Ok((method, method.defaults())),
        Some(Named::BuiltIn(preset)) => Ok((method, built_in(preset, method))),
        Some(Named::Saved(preset)) if named.is_some_and(|named| named != preset.method) => {
            Err(format!("the preset “{}” is for {}, not for {}", preset.name, preset.method.name, method.name).into())
        }
        Some(Named::Saved(preset)) => Ok((preset.method, preset.parameters)),
    }
}

pub fn built_in(preset: BuiltInPreset, method: &Method) -> Parameters {
    if !preset.offered_to(method) {
        let lacking = if preset == BuiltInPreset::Paper { "paper" } else { "cone" };
        let name = method.name;
        output::remark(format_args!("Note: {name} has no {lacking}, so that preset leaves it at its defaults."));
    }
    preset.values(method)
}
