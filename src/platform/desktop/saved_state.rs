//! The file in which eframe keeps the settings, egui's memory and the window's place.

use std::collections::HashMap;
use std::fs;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use super::files;

pub(super) const APP_ID: &str = "petals";
/// eframe multiplies the window's size and place by these, before Petals is asked anything.
const FACTORS: [&str; 2] = [",zoom_factor:", ",scale_factor:"];
const SOUND_FACTORS: RangeInclusive<f32> = 0.2..=10.0;

fn path() -> Option<PathBuf> {
    Some(eframe::storage_dir(APP_ID)?.join("app.ron"))
}

/// What is saved under `key` now. eframe reads its file only once, and so misses what other windows write.
pub fn latest(key: &str) -> Option<String> {
    value_in(&path()?, key)
}

fn value_in(file: &Path, key: &str) -> Option<String> {
    let text = Text(fs::read_to_string(file).ok()?);
    let mut values: HashMap<String, String> = eframe::get_value(&text, "")?;
    values.remove(key)
}

/// One text as a storage, since eframe lends its reader of RON only to those.
struct Text(String);

impl eframe::Storage for Text {
    fn get_string(&self, _key: &str) -> Option<String> {
        Some(self.0.clone())
    }

    fn set_string(&mut self, _key: &str, value: String) {
        self.0 = value;
    }

    fn remove_string(&mut self, _key: &str) {
        self.0.clear();
    }

    fn flush(&mut self) {}
}

/// Resets any factor with which no window could open.
pub(super) fn mend() -> Result<(), String> {
    let Some(path) = path() else { return Ok(()) };
    // eframe starts afresh where there is no file that it can read.
    let Ok(text) = fs::read_to_string(&path) else { return Ok(()) };
    let mut mended = text.clone();
    for name in FACTORS {
        mended = with_sound_factor(&mended, name);
    }
    if mended == text {
        return Ok(());
    }
    let failure = |error| format!("the settings in {} are damaged, and cannot be mended: {error}", path.display());
    files::replace(&path, mended.as_bytes()).map_err(failure)
}

fn with_sound_factor(text: &str, name: &str) -> String {
    let Some((before, rest)) = text.split_once(name) else { return text.to_owned() };
    let (number, after) = rest.split_at(rest.find([',', ')']).unwrap_or(0));
    match number.trim().parse() {
        Ok(factor) if !SOUND_FACTORS.contains(&factor) => format!("{before}{name}1.0{after}"),
        _ => text.to_owned(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_factor_that_is_out_of_range_is_reset() {
        let memory = |zoom| format!("(options:(theme:Dark,zoom_factor:{zoom},max_passes:2))");
        for unsound in ["0.0", "-1.0", "NaN", "inf", "1e9"] {
            assert_eq!(with_sound_factor(&memory(unsound), FACTORS[0]), memory("1.0"));
        }
        assert_eq!(with_sound_factor(&memory("1.25"), FACTORS[0]), memory("1.25"));
    }

    #[test]
    fn a_value_is_read_from_eframes_file() {
        let file = tempfile::NamedTempFile::new().unwrap();
        fs::write(&file, r#"{ "window": "()", "settings": "{\"version\":1}", }"#).unwrap();
        assert_eq!(value_in(file.path(), "settings").unwrap(), r#"{"version":1}"#);
    }
}
