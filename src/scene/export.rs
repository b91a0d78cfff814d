//! Drawings as SVG, PNG and animated GIF, with no display.
//!
//! Read `svg` first: the pixels are made from it, with the `fonts` that its `scripts` need. `driver_pages` puts a
//! route and its map on a page to print.

mod driver_pages;
mod fonts;
mod scripts;
mod svg;

use std::fmt;
use std::path::Path;

use resvg::tiny_skia;

pub use self::driver_pages::DriverPages;
pub use self::svg::Svg;
use self::svg::parse;
use super::map::{Layers, Map};
use super::{Camera, Drawing, Petals, Pos, Style};
use crate::formats::{WriteError, write_atomically};
use crate::model::{counted, figure};
use crate::runner::{Keyframe, Snapshot};

/// A PNG has this many pixels for each of the drawing's, to stay sharp in print.
pub const PNG_SCALE: f32 = 2.0;
const GIF_SIZE: Pos = Pos::new(720.0, 620.0);
/// How long a frame, and the last frame, is shown, in hundredths of a second.
const GIF_DELAYS: (u16, u16) = (18, 300);

/// Writes SVG or PNG, by the extension.
pub fn write_picture(path: &Path, drawing: &Drawing) -> Result<(), ExportError> {
    let bytes = match path.extension().map(|extension| extension.to_ascii_lowercase()) {
        Some(extension) if extension == "svg" => Svg(drawing).to_string().into_bytes(),
        Some(extension) if extension == "png" => rasterise(drawing, PNG_SCALE)?.encode_png().map_err(failed)?,
        _ => return Err(ExportError::Extension(path.display().to_string())),
    };
    Ok(write_atomically(path, &bytes)?)
}

/// Writes the run up to where it stands as a GIF. Its frames are closest together at the start,
/// where most happens.
pub fn write_animation(path: &Path, run: &Snapshot, layers: Layers, style: Style) -> Result<(), ExportError> {
    let routes = run.incumbent.as_ref().map(|best| best.solution.clone());
    let last = Keyframe { iteration: run.iteration, routes, trails: run.trails.last().cloned() };
    let keyframes = run.history.keyframes().iter().map(|keyframe| &**keyframe);
    let earlier = keyframes.filter(|keyframe| keyframe.iteration < run.iteration);

    let width = GIF_SIZE.x as u16;
    let height = GIF_SIZE.y as u16;
    let mut encoder = gif::Encoder::new(Vec::new(), width, height, &[]).map_err(failed)?;
    encoder.set_repeat(gif::Repeat::Infinite).map_err(failed)?;
    let camera = Camera::fit(&run.instance);
    let mut petals = None;
    for keyframe in earlier.chain([&last]) {
        // An earlier frame is of the end of its iteration, before any edit that followed.
        let is_last = keyframe.iteration == run.iteration;
        let earlier = run.plan.instance_after(keyframe.iteration.saturating_sub(1)).map_err(failed)?;
        let instance = if is_last { &run.instance } else { &earlier };
        let mut caption = format!("{}, iteration {}", run.plan.method.title, keyframe.iteration);
        if let Some(routes) = &keyframe.routes {
            let best = Petals::after(petals.as_ref(), instance, routes);
            let verdict = if best.report.is_feasible() { "" } else { ", not feasible" };
            caption +=
                &format!(": {} with {}{verdict}", figure(best.report.cost), counted(best.report.vehicles, "route"));
            petals = Some(best);
        }
        let trails = keyframe.trails.as_ref().filter(|view| view.fits(instance.node_count()));
        let map = Map { layers, petals: petals.as_ref(), trails, ..Map::through(camera, instance, style) };
        let drawing = map.draw(GIF_SIZE).captioned(caption, style.palette.ink);
        let mut frame = gif::Frame::from_rgba_speed(width, height, rasterise(&drawing, 1.0)?.data_mut(), 12);
        frame.delay = if is_last { GIF_DELAYS.1 } else { GIF_DELAYS.0 };
        encoder.write_frame(&frame).map_err(failed)?;
    }
    Ok(write_atomically(path, &encoder.into_inner().map_err(failed)?)?)
}

/// Pixels of a drawing, as premultiplied RGBA.
pub fn rasterise(drawing: &Drawing, scale: f32) -> Result<tiny_skia::Pixmap, ExportError> {
    let drawing = scripts::set_apart(drawing)?;
    let tree = parse(&drawing)?;
    let size = drawing.size * scale;
    let mut pixels = tiny_skia::Pixmap::new(size.x as u32, size.y as u32).ok_or_else(|| failed("it has no area"))?;
    resvg::render(&tree, tiny_skia::Transform::from_scale(scale, scale), &mut pixels.as_mut());
    Ok(pixels)
}

#[derive(Debug, thiserror::Error)]
pub enum ExportError {
    #[error("cannot tell what to write as {0}: the name must end in .svg or .png")]
    Extension(String),
    #[error("cannot draw the picture: {0}")]
    Render(String),
    #[error(transparent)]
    Write(#[from] WriteError),
}

fn failed(cause: impl fmt::Display) -> ExportError {
    ExportError::Render(cause.to_string())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::fixtures::two_petals;
    use crate::model::{Instance, Solution};
    use crate::scene::map::Layer;

    #[test]
    fn names_stay_text_and_petals_are_filled() {
        let mut data = two_petals();
        data.sites[1].name = "<script>&\u{1}".to_owned();
        let instance = Instance::new(data).unwrap();
        let petals = Petals::new(&instance, &Solution::new(vec![vec![1, 2], vec![3, 4]]));
        let layers = Layers::default().with(Layer::Labels, true);
        let drawing =
            Map { layers, petals: Some(&petals), ..Map::new(&instance, Style::LIGHT) }.draw(Pos::new(900.0, 474.0));
        assert!(Svg(&drawing).to_string().contains(">&lt;script&gt;&amp; </text>"));

        let pixels = rasterise(&drawing, 1.0).unwrap();
        let red = |x, y| pixels.pixel(x, y).unwrap().red();
        assert_eq!(red(100, 100), Style::LIGHT.palette.background.0[0]);
        assert!(red(570, 170) < red(100, 100) - 20, "inside the first petal");
    }
}
