//! A window of the system's.

use std::panic::{AssertUnwindSafe, catch_unwind};

use eframe::egui::{self, ViewportCommand};
use eframe::{CreationContext, NativeOptions, Renderer};
use resvg::{tiny_skia, usvg};

use super::{console, monitors, saved_state};
use crate::platform::CopyAnswer;
use crate::platform::errors::panic_message;

const ICON: &str = include_str!("../../../assets/icon.svg");
const ICON_PIXELS: u32 = 128;

/// Each is tried in turn. Many lab machines and remote desktops have no OpenGL, but Windows can draw Direct3D 12
/// without a graphics card.
const RENDERERS: &[Renderer] = &[
    Renderer::Glow,
    #[cfg(feature = "direct3d")]
    Renderer::Wgpu,
];

const INSTEAD: &str = "`petals solve` and `petals render` need no window";
const NO_OPENGL_ON_WINDOWS: &str = "Install the graphics card's own driver, or Microsoft's “OpenCL, OpenGL, and Vulkan \
                                    Compatibility Pack” from the Microsoft Store, or use the web page of Petals";

/// Why a window did not stay open until the user closed it.
struct Failure {
    has_display: bool,
    cause: String,
}

/// Shows the application that `create` makes. Returns when its window is closed.
pub fn open(create: impl FnOnce(&CreationContext) -> Box<dyn eframe::App> + 'static) -> Result<(), String> {
    saved_state::mend()?;
    let mut create = Some(create);
    let mut causes = Vec::new();
    for &renderer in RENDERERS {
        let Err(Failure { has_display, cause }) = run(renderer, &mut create) else { return Ok(()) };
        if create.is_none() {
            return Err(format!("the window closed on an error: {cause}"));
        }
        if !has_display {
            return Err(format!("there is no display to open the window on; {INSTEAD}"));
        }
        causes.push(gist(&cause).to_owned());
    }
    let advice = if cfg!(windows) { format!(". {NO_OPENGL_ON_WINDOWS}") } else { String::new() };
    Err(format!("the window needs OpenGL and could not start ({}){advice}; {INSTEAD}", causes.join("; ")))
}

/// A renderer's error, without the dump of its settings that follows.
fn gist(error: &str) -> &str {
    let line = error.lines().next().unwrap_or_default();
    let Some((before_dump, _)) = line.split_once('{') else { return line };
    before_dump.rsplit_once(": ").map_or(before_dump, |(gist, _)| gist)
}

/// Takes `create` once the window is open.
fn run(
    renderer: Renderer,
    create: &mut Option<impl FnOnce(&CreationContext) -> Box<dyn eframe::App>>,
) -> Result<(), Failure> {
    let viewport = egui::ViewportBuilder::default()
        .with_app_id(saved_state::APP_ID)
        .with_icon(icon().unwrap_or_default())
        .with_inner_size([1280.0, 720.0])
        .with_min_inner_size([900.0, 560.0]);
    let options = NativeOptions { viewport, renderer, ..NativeOptions::default() };
    let on_opening: eframe::AppCreator = Box::new(|window| {
        console::announce_opening();
        if let Some(window) = window.winit_window().filter(|_| cfg!(not(any(windows, target_os = "macos")))) {
            monitors::bring_into_view(window);
        }
        let create = create.take().ok_or("the window was opened twice")?;
        Ok(create(window))
    });
    // Some window systems panic when a library that they load is missing.
    match catch_unwind(AssertUnwindSafe(|| eframe::run_native("Petals", options, on_opening))) {
        Ok(Ok(())) => Ok(()),
        Ok(Err(error)) => {
            let has_display = !matches!(error, eframe::Error::WinitEventLoop(_));
            Err(Failure { has_display, cause: error.to_string() })
        }
        Err(panic) => Err(Failure { has_display: true, cause: panic_message(&*panic).to_owned() }),
    }
}

fn icon() -> Option<egui::IconData> {
    let tree = usvg::Tree::from_str(ICON, &usvg::Options::default(), &usvg::Resolvers::default()).ok()?;
    let scale = ICON_PIXELS as f32 / tree.size().width();
    let mut pixels = tiny_skia::Pixmap::new(ICON_PIXELS, ICON_PIXELS)?;
    resvg::render(&tree, tiny_skia::Transform::from_scale(scale, scale), &mut pixels.as_mut());
    Some(egui::IconData { width: ICON_PIXELS, height: ICON_PIXELS, rgba: pixels.take_demultiplied() })
}

pub fn set_full_screen(ctx: &egui::Context, on: bool) {
    ctx.send_viewport_cmd(ViewportCommand::Fullscreen(on));
}

/// Whether a browser has left the full screen by itself since the last call. It keeps that Esc from the page.
pub fn has_lost_full_screen() -> bool {
    false
}

/// A [`CopyAnswer`] follows.
pub fn copy_text(ctx: &egui::Context, text: String) {
    ctx.copy_text(text);
    CopyAnswer::Copied.give(ctx);
}

/// A [`CopyAnswer`] follows.
pub fn copy_picture(ctx: &egui::Context, picture: egui::ColorImage) {
    ctx.copy_image(picture);
    CopyAnswer::Copied.give(ctx);
}

pub fn can_copy_pictures() -> bool {
    true
}

/// Has a browser ask before it closes the page. A window asks by itself.
pub fn warn_before_leaving(_: bool) {}

/// The address of the page that Petals runs in, up to its `#`.
pub fn page_address() -> Option<String> {
    None
}

/// A link that the page has been sent to since the last call.
pub fn new_link() -> Option<String> {
    None
}

/// Replaces what a browser's address bar shows.
pub fn show_address(_: &str) {}

/// Gives a notice to a browser's screen reader, to which the canvas is blank.
pub fn announce(_: &str) {}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_error_keeps_its_cause_and_loses_its_dump() {
        assert_eq!(gist("Found no configs: Template { alpha: 8 }. Error: none"), "Found no configs");
        assert_eq!(gist("glow: too old\nmore"), "glow: too old");
    }
}
