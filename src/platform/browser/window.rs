//! The page's canvas, and its address.

use eframe::{CreationContext, egui};

use super::page;

/// Shows the application that `create` makes. Returns at once, and a failure appears on the page.
pub fn open(create: impl FnOnce(&CreationContext) -> Box<dyn eframe::App> + 'static) -> Result<(), String> {
    std::panic::set_hook(Box::new(|panic| {
        page::show_failure(&format!("Petals stopped on an internal error. Reload the page to start again.\n{panic}"));
    }));
    wasm_bindgen_futures::spawn_local(async {
        let runner = eframe::WebRunner::new();
        let on_opening: eframe::AppCreator = Box::new(|window| Ok(create(window)));
        match runner.start(page::canvas(), eframe::WebOptions::default(), on_opening).await {
            Ok(()) => page::show_canvas(),
            Err(error) => {
                let advice = "Petals needs WebGL. Turn on hardware acceleration in the browser, or try another one.";
                page::show_failure(&format!("{advice}\n{}", page::failure(error)));
            }
        }
    });
    Ok(())
}

pub fn set_full_screen(_: &egui::Context, on: bool) {
    page::set_full_screen(on);
}

pub fn copy_text(_: &egui::Context, text: String) {
    page::copy_text(&text);
}

/// Only a page that came by HTTPS, or from this machine, may.
pub fn can_copy_pictures() -> bool {
    page::is_secure()
}

pub fn warn_before_leaving(on: bool) {
    page::warn_before_leaving(on);
}

pub fn page_address() -> Option<String> {
    Some(page::address())
}

pub fn new_link() -> Option<String> {
    page::new_link()
}

pub fn show_link(link: &str) {
    page::show_link(link);
}
