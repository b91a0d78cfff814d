//! The functions of `page.js`, which describes them.

use std::io;

use eframe::web_sys::HtmlCanvasElement;
use eframe::web_sys::js_sys::Uint8Array;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(module = "/src/platform/browser/page.js")]
extern "C" {
    pub async fn prepare();
    pub fn canvas() -> HtmlCanvasElement;
    pub fn show_canvas();
    pub fn show_failure(text: &str);
    pub fn announce(text: &str);
    pub fn catch_trap(work: &mut dyn FnMut());
    pub async fn stay_in_full_screen() -> JsValue;
    pub fn leave_full_screen();
    pub fn warn_before_leaving(on: bool);

    pub async fn next_turn();
    pub fn is_input_waiting(busy_milliseconds: f64) -> bool;
    pub async fn sleep(milliseconds: f64);

    pub fn address() -> String;
    pub fn new_link() -> Option<String>;
    pub fn show_address(address: &str);

    pub fn can_copy_pictures() -> bool;
    #[wasm_bindgen(catch)]
    pub async fn copy_text(text: &str) -> Result<(), JsValue>;
    #[wasm_bindgen(catch)]
    pub async fn copy_picture(pixels: Uint8Array, width: usize) -> Result<(), JsValue>;

    #[wasm_bindgen(catch)]
    pub async fn read_file(file: &JsValue) -> Result<Uint8Array, JsValue>;
    pub fn may_download() -> Option<bool>;
    #[wasm_bindgen(catch)]
    pub fn download(name: &str, bytes: &[u8]) -> Result<(), JsValue>;
    #[wasm_bindgen(catch)]
    pub fn store(name: &str, text: &str) -> Result<(), JsValue>;
    #[wasm_bindgen(catch)]
    pub fn remove_stored(name: &str) -> Result<(), JsValue>;
    pub fn stored(name: &str) -> Option<String>;
    pub fn stored_names() -> Vec<String>;

    pub fn random_number() -> u32;
    pub fn take_lock(name: &str) -> bool;
    pub fn release_lock(name: &str);

    fn message_of(error: JsValue) -> String;
}

/// What JavaScript threw, as an error of Rust's.
pub fn failure(error: JsValue) -> io::Error {
    io::Error::other(message_of(error))
}
