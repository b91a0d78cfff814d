//! The Presets menu, and its folder on disk.

use super::*;
use crate::study::Preset;

impl Window {
    fn preset_folder(&self) -> PathBuf {
        self.folder.path().join("presets")
    }

    /// As another window would.
    fn put_preset_on_disk(&self, name: &str) -> Preset {
        let preset = Preset { name: name.to_owned(), method: &ACO_FA, parameters: ACO_FA.defaults().with("beta", 7.0) };
        preset.save_in(&self.preset_folder()).unwrap();
        preset
    }
}

#[test]
fn a_preset_is_exported_and_is_deleted_only_after_a_question() {
    let mut window = Window::on("tiny");
    let preset = window.put_preset_on_disk("Sharp");
    window.click("Presets");
    window.await_text("Export preset-sharp.json");
    window.click("Export preset-sharp.json");
    let path = window.folder.path().join("for the class.json");
    window.give_path(&path);
    assert_eq!(Preset::load(&path).unwrap(), preset);

    window.click("Presets");
    window.click("Delete preset-sharp.json");
    window.click("Keep");
    window.click("Delete preset-sharp.json");
    assert_eq!(Preset::all_in(&window.preset_folder()).len(), 1);
    window.click("Delete the preset");
    window.until("the deletion", |window| !window.shows("Sharp"));
    assert!(Preset::all_in(&window.preset_folder()).is_empty());
}

#[test]
fn a_long_list_scrolls_and_leaves_the_rest_of_the_menu_in_the_window() {
    let mut window = Window::on("tiny");
    for number in 10..50 {
        window.put_preset_on_disk(&format!("Group {number}"));
    }
    window.click("Presets");
    window.await_text("Group 49");
    let screen = window.harness.ctx.content_rect();
    assert!(screen.contains_rect(window.widget("Save preset").rect()));

    window.widget("Delete preset-group-49.json").scroll_to_me();
    window.harness.run_steps(20);
    window.click("Delete preset-group-49.json");
    assert!(window.shows("Delete “Group 49”?"));
}

#[test]
fn a_built_in_name_is_refused() {
    let mut window = Window::on("tiny");
    window.click("Presets");
    window.enter("Preset name", "Paper");
    assert!(window.shows("“paper” is the name of a built-in preset."));
    assert!(window.widget("Save preset").accesskit_node().is_disabled());
}
