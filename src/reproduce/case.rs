//! One instance of an experiment, under the experiment's rules.

use std::path::Path;

use clap::Parser;
use serde::Deserialize;

use crate::formats::{Overrides, RecipeOptions};
use crate::model::generate::{Recipe, ThesisCase};

/// An `[[instances]]` block as its file gives it.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct InstancesToml {
    #[serde(default)]
    files: Vec<String>,
    generate: Option<String>,
    #[serde(default)]
    rebuild: Vec<String>,
    /// `{}` stands for a file's name.
    name: Option<String>,
    group: Option<String>,
    #[serde(default)]
    options: String,
    scale: Option<f64>,
}

#[derive(Clone, Debug)]
pub struct Case {
    /// Its place among the experiment's cases.
    pub number: usize,
    pub name: String,
    /// The class that a table may average it with. Without one, it is its own.
    pub group: String,
    pub origin: Origin,
    /// Instance options, as on the command line.
    options: String,
    /// How many of the file's units of distance make one of the paper's.
    pub scale: f64,
}

#[derive(Clone, Debug)]
pub enum Origin {
    /// A path, a sample, or a benchmark as `SET/FILE`.
    File(String),
    Generated(Box<Recipe>),
    Rebuilt(ThesisCase),
}

impl InstancesToml {
    pub fn add_to(self, cases: &mut Vec<Case>) -> Result<(), String> {
        parse_options(&self.options)?;
        let scale = self.scale.unwrap_or(1.0);
        if !(scale.is_finite() && scale > 0.0) {
            return Err("`scale` must be a positive number".to_owned());
        }
        for (name, origin) in self.origins()? {
            if cases.iter().any(|case| case.name == name) {
                return Err(format!("two instances are called `{name}`; give one a `name`"));
            }
            let group = self.group.clone().unwrap_or_else(|| name.clone());
            cases.push(Case { number: cases.len(), name, group, origin, options: self.options.clone(), scale });
        }
        Ok(())
    }

    /// Each instance's name, and where it comes from.
    fn origins(&self) -> Result<Vec<(String, Origin)>, String> {
        let pattern = self.name.as_deref().unwrap_or("{}");
        let mut origins = Vec::new();
        for file in &self.files {
            origins.push((pattern.replace("{}", &stem(file)), Origin::File(file.clone())));
        }
        for name in &self.rebuild {
            let case = name.parse::<ThesisCase>().map_err(|error| error.to_string())?;
            origins.push((pattern.replace("{}", name), Origin::Rebuilt(case)));
        }
        if let Some(arguments) = &self.generate {
            let name = self.name.clone().ok_or("a generated instance needs a `name`")?;
            let Generate { recipe } = parse_words(arguments).map_err(|cause| format!("in `generate`, {cause}"))?;
            origins.push((name, Origin::Generated(Box::new(recipe.recipe()))));
        }
        if origins.is_empty() {
            return Err("it needs `files`, `generate` or `rebuild`".to_owned());
        }
        Ok(origins)
    }
}

impl Case {
    /// Whether `word` is its name or its group's, in any letter case.
    pub fn answers_to(&self, word: &str) -> bool {
        self.name.eq_ignore_ascii_case(word) || self.group.eq_ignore_ascii_case(word)
    }

    /// Whether it is among those that `words` name. No words name every case.
    pub fn is_among(&self, words: &[String]) -> bool {
        words.is_empty() || words.iter().any(|word| self.answers_to(word))
    }

    /// Its own options, with `further` ones on top.
    pub fn overrides(&self, further: &str) -> Result<Overrides, String> {
        parse_options(&format!("{} {further}", self.options))
    }
}

/// Refuses a word that names no case.
pub fn check_names(words: &[String], cases: &[Case]) -> Result<(), String> {
    let Some(unknown) = words.iter().find(|word| !cases.iter().any(|case| case.answers_to(word))) else {
        return Ok(());
    };
    let names: Vec<&str> = cases.iter().map(|case| case.name.as_str()).collect();
    Err(format!("there is no instance or group `{unknown}`; the instances are {}", names.join(", ")))
}

/// A file's name, without its folder and its extension.
pub fn stem(file: impl AsRef<Path>) -> String {
    file.as_ref().file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

#[derive(Parser)]
#[command(no_binary_name = true, disable_help_flag = true, args_override_self = true)]
struct Options {
    #[command(flatten)]
    overrides: Overrides,
}

#[derive(Parser)]
#[command(no_binary_name = true, disable_help_flag = true)]
struct Generate {
    #[command(flatten)]
    recipe: RecipeOptions,
}

pub fn parse_options(text: &str) -> Result<Overrides, String> {
    let Options { overrides } = parse_words(text).map_err(|cause| format!("in `options`, {cause}"))?;
    Ok(overrides)
}

/// Reads `text` as the command line would. Of a refusal, only the cause is kept.
fn parse_words<T: Parser>(text: &str) -> Result<T, String> {
    T::try_parse_from(text.split_whitespace()).map_err(|error| {
        let message = error.to_string();
        let cause = message.split("\n\n").next().unwrap_or_default().trim_start_matches("error: ");
        cause.split_whitespace().collect::<Vec<_>>().join(" ")
    })
}
