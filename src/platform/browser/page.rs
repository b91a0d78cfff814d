//! The functions of `page.js`, which describes them.

use std::io;

use eframe::web_sys::HtmlCanvasElement;
use eframe::web_sys::js_sys::Uint8Array;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(module = "/src/platform/browser/page.js")]
extern "C" {
    pub fn canvas() -> HtmlCanvasElement;
    pub fn show_canvas();
    pub fn show_failure(text: &str);
    pub fn set_full_screen(on: bool);
    pub fn warn_before_leaving(on: bool);

    pub async fn next_turn();
    pub fn is_input_waiting(busy_milliseconds: f64) -> bool;
    pub async fn sleep(milliseconds: f64);

    pub fn address() -> String;
    pub fn new_link() -> Option<String>;
    pub fn show_link(link: &str);

    pub fn is_secure() -> bool;
    pub fn copy_text(text: &str);

    #[wasm_bindgen(catch)]
    pub async fn read_file(file: &JsValue) -> Result<Uint8Array, JsValue>;
    #[wasm_bindgen(catch)]
    pub fn download(name: &str, bytes: &[u8]) -> Result<(), JsValue>;
    #[wasm_bindgen(catch)]
    pub fn store(name: &str, text: &str) -> Result<(), JsValue>;
    pub fn stored(name: &str) -> Option<String>;
    pub fn stored_names() -> Vec<String>;

    fn message_of(error: JsValue) -> String;
}

/// What JavaScript threw, as an error of Rust's.
pub fn failure(error: JsValue) -> io::Error {
    io::Error::other(message_of(error))
}
