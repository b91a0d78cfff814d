//! The page's canvas, and its address.

use std::cell::Cell;

use eframe::{CreationContext, egui};
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::spawn_local;

use super::page;
use crate::platform::CopyAnswer;

thread_local! {
    static HAS_LOST_FULL_SCREEN: Cell<bool> = const { Cell::new(false) };
}

/// Shows the application that `create` makes. Returns at once, and a failure appears on the page.
pub fn open(create: impl FnOnce(&CreationContext) -> Box<dyn eframe::App> + 'static) -> Result<(), String> {
    std::panic::set_hook(Box::new(|panic| {
        page::show_failure(&format!("Petals stopped on an internal error.\n{panic}"));
    }));
    spawn_local(async {
        page::prepare().await;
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

pub fn set_full_screen(ctx: &egui::Context, on: bool) {
    if !on {
        return page::leave_full_screen();
    }
    let ctx = ctx.clone();
    spawn_local(async move {
        let was_lost = page::stay_in_full_screen().await;
        HAS_LOST_FULL_SCREEN.set(was_lost.is_truthy());
        ctx.request_repaint();
    });
}

pub fn has_lost_full_screen() -> bool {
    HAS_LOST_FULL_SCREEN.take()
}

pub fn copy_text(ctx: &egui::Context, text: String) {
    answer_after(ctx, async move { page::copy_text(&text).await });
}

pub fn copy_picture(ctx: &egui::Context, picture: egui::ColorImage) {
    let bytes: Vec<u8> = picture.pixels.iter().flat_map(egui::Color32::to_srgba_unmultiplied).collect();
    answer_after(ctx, page::copy_picture(bytes.as_slice().into(), picture.width()));
}

fn answer_after(ctx: &egui::Context, copying: impl Future<Output = Result<(), JsValue>> + 'static) {
    let ctx = ctx.clone();
    spawn_local(async move {
        let answer = if copying.await.is_ok() { CopyAnswer::Copied } else { CopyAnswer::Refused };
        answer.give(&ctx);
    });
}

pub fn can_copy_pictures() -> bool {
    page::can_copy_pictures()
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

pub fn show_address(address: &str) {
    page::show_address(address);
}

pub fn announce(text: &str) {
    page::announce(text);
}
