//! Putting things on the system's clipboard.

use eframe::egui::{ColorImage, Ui};

pub use super::clipping::Clipping;
use super::desk::{Desk, Request};
use super::task::{Outcome, message};
use crate::platform::{CopyAnswer, window};
use crate::scene::{Drawing, export};
use crate::session::Repeat;

const REFUSED: &str = "The browser refused to copy. Text can be copied by hand, and a picture can be saved.";

impl Clipping {
    pub fn put_on_clipboard(self, desk: &mut Desk) {
        let notice = match self {
            Self::Routes(text) => {
                window::copy_text(&desk.ctx, text);
                Request::Tell("Copied the routes.".to_owned())
            }
            Self::Picture(image) => {
                window::copy_picture(&desk.ctx, image);
                Request::Tell("Copied the picture.".to_owned())
            }
            Self::Command(repeat) => {
                let notice = command_notice(&repeat);
                window::copy_text(&desk.ctx, repeat.command);
                notice
            }
            Self::Link(link, news) => {
                window::copy_text(&desk.ctx, link);
                Request::Tell(news.to_owned())
            }
        };
        desk.once_copied = Some(notice);
    }
}

/// Says nothing until the clipboard has answered, since a browser may refuse.
pub fn tell_outcome(desk: &mut Desk) {
    let Some(answer) = CopyAnswer::take(&desk.ctx) else { return };
    match (answer, desk.once_copied.take()) {
        (CopyAnswer::Copied, Some(notice)) => desk.ask(notice),
        (CopyAnswer::Copied, None) => {}
        (CopyAnswer::Refused, _) => desk.ask(Request::Fail(REFUSED.to_owned())),
    }
}

/// A warning is shown as an error is, so that it stays until it has been read.
fn command_notice(repeat: &Repeat) -> Request {
    if repeat.obstacles.is_empty() {
        return Request::Tell(format!("Copied: {}", repeat.command));
    }
    let reasons: Vec<String> = repeat.obstacles.iter().map(ToString::to_string).collect();
    Request::Fail(format!("Copied the command, but it may not give this run's routes. {}", reasons.join(" ")))
}

pub fn copy(desk: &mut Desk, make: impl FnOnce() -> Outcome<Clipping> + Send + 'static) {
    desk.ask(Request::Copy(Box::new(make)));
}

/// The menu entry "Copy `name`", which copies the pixels that a PNG would have.
pub fn picture_entry(ui: &mut Ui, name: &str, desk: &mut Desk, drawing: impl Fn(&Desk) -> Option<Drawing>) {
    if !window::can_copy_pictures() || !ui.button(format!("Copy {}", name.to_lowercase())).clicked() {
        return;
    }
    let Some(drawing) = drawing(desk) else {
        return desk.ask(Request::Tell("There is nothing to draw yet.".to_owned()));
    };
    copy(desk, move || {
        let pixels = export::rasterise(&drawing, export::PNG_SCALE).map_err(message)?;
        let size = [pixels.width() as usize, pixels.height() as usize];
        Ok(Clipping::Picture(ColorImage::from_rgba_premultiplied(size, pixels.data())))
    });
}
