//! What the window remembers between launches. Panel sizes are kept by egui itself.

use std::path::{Path, PathBuf};

use eframe::egui::ThemePreference;
use serde::{Deserialize, Serialize};

use crate::platform::saved_state;
use crate::scene::map::Layers;

const KEY: &str = "petals-settings";
/// Where eframe keeps the window's size and state, as RON.
const WINDOW_KEY: &str = "window";
const RECENT_FILES: usize = 10;

/// A field that is missing takes its default and an unknown one is skipped, so any release
/// reads any other's settings.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Settings {
    version: u32,
    pub theme: ThemePreference,
    pub zoom: f32,
    pub layers: Layers,
    /// The latest first.
    pub recent: Vec<PathBuf>,
    /// An address or folder to fetch benchmarks from; empty for their public sources.
    pub mirror: String,
    /// The address that copied links begin with, where Petals is not itself a web page.
    pub web_page: String,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            version: 1,
            theme: ThemePreference::System,
            zoom: 1.0,
            layers: Layers::default(),
            recent: Vec::new(),
            mirror: String::new(),
            web_page: String::new(),
        }
    }
}

impl Settings {
    pub fn load(storage: Option<&dyn eframe::Storage>) -> Self {
        Self::parse(&storage.and_then(|storage| storage.get_string(KEY)).unwrap_or_default())
    }

    /// Damaged settings are the defaults.
    fn parse(text: &str) -> Self {
        serde_json::from_str(text).unwrap_or_default()
    }

    /// Stores what has changed since `before`, and keeps what other windows have stored meanwhile.
    pub fn store(&self, before: &Self, storage: &mut dyn eframe::Storage) {
        let latest = saved_state::latest(KEY).and_then(|text| serde_json::from_str(&text).ok());
        let merged = latest.map_or_else(|| self.clone(), |latest| self.merged_into(latest, before));
        if let Ok(text) = serde_json::to_string(&merged) {
            storage.set_string(KEY, text);
        }
        forget_full_screen(storage);
    }

    fn merged_into(&self, mut latest: Self, before: &Self) -> Self {
        take_if_changed(&mut latest.theme, &self.theme, &before.theme);
        take_if_changed(&mut latest.zoom, &self.zoom, &before.zoom);
        take_if_changed(&mut latest.layers, &self.layers, &before.layers);
        take_if_changed(&mut latest.mirror, &self.mirror, &before.mirror);
        take_if_changed(&mut latest.web_page, &self.web_page, &before.web_page);
        // A file that this window has opened since is new in its list, or has moved up.
        for (rank, path) in self.recent.iter().enumerate().rev() {
            let rank_before = before.recent.iter().position(|known| known == path);
            if rank_before.is_none_or(|rank_before| rank < rank_before) {
                latest.remember(path);
            }
        }
        latest
    }

    pub fn remember(&mut self, path: &Path) {
        // JSON can't hold a path that isn't Unicode.
        let Some(path) = std::path::absolute(path).ok().filter(|path| path.to_str().is_some()) else { return };
        self.recent.retain(|known| *known != path);
        self.recent.insert(0, path);
        self.recent.truncate(RECENT_FILES);
    }
}

fn take_if_changed<T: Clone + PartialEq>(latest: &mut T, own: &T, before: &T) {
    if own != before {
        latest.clone_from(own);
    }
}

/// eframe has just stored the window's state, and has no option to leave the full screen out of it. Leaving that at
/// the next launch is not enough: Weston disconnects a window that enters and leaves within its first frames.
fn forget_full_screen(storage: &mut dyn eframe::Storage) {
    if let Some(window) = storage.get_string(WINDOW_KEY) {
        storage.set_string(WINDOW_KEY, window.replace("fullscreen:true", "fullscreen:false"));
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use eframe::Storage;

    use super::*;
    use crate::scene::map::Layer;

    #[derive(Default)]
    struct Memory(BTreeMap<String, String>);

    impl Storage for Memory {
        fn get_string(&self, key: &str) -> Option<String> {
            self.0.get(key).cloned()
        }

        fn set_string(&mut self, key: &str, value: String) {
            self.0.insert(key.to_owned(), value);
        }

        fn remove_string(&mut self, key: &str) {
            self.0.remove(key);
        }

        fn flush(&mut self) {}
    }

    #[test]
    fn a_full_screen_is_not_remembered() {
        #[derive(Debug, PartialEq, Serialize, Deserialize)]
        struct Window {
            fullscreen: bool,
            maximized: bool,
        }
        let mut storage = Memory::default();
        eframe::set_value(&mut storage, WINDOW_KEY, &Window { fullscreen: true, maximized: true });
        forget_full_screen(&mut storage);
        assert_eq!(eframe::get_value(&storage, WINDOW_KEY), Some(Window { fullscreen: false, maximized: true }));
    }

    #[test]
    fn two_windows_keep_each_others_files_and_choices() {
        let folder = std::env::temp_dir();
        let [old, first, second] = ["old.vrp", "first.vrp", "second.vrp"].map(|name| folder.join(name));
        let at_launch = Settings { recent: vec![old.clone()], ..Settings::default() };
        let mut one = Settings { mirror: "usb".to_owned(), ..at_launch.clone() };
        one.remember(&first);
        let mut other = Settings { theme: ThemePreference::Dark, ..at_launch.clone() };
        other.remember(&second);

        let stored = other.merged_into(one, &at_launch);
        assert_eq!(stored.recent, [second, first, old]);
        assert_eq!((stored.theme, stored.mirror.as_str()), (ThemePreference::Dark, "usb"));
    }

    #[test]
    fn version_1_settings_are_read_and_damaged_ones_reset() {
        let settings =
            Settings::parse(r#"{"version":1,"theme":"Dark","layers":["labels"],"recent":["a.vrp"],"mirror":"usb"}"#);
        assert_eq!((settings.theme, settings.layers), (ThemePreference::Dark, vec![Layer::Labels].into()));
        assert_eq!((settings.recent, settings.mirror.as_str()), (vec![PathBuf::from("a.vrp")], "usb"));
        assert_eq!(Settings::parse(r#"{"theme":7,"#), Settings::default());
    }
}
