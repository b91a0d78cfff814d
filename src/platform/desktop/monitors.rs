//! Bringing back a window that was last closed on a monitor which has since been unplugged.
//!
//! eframe does this on Windows and macOS, and under Wayland no program places its own window. That leaves X11.

use eframe::egui::{Rect, pos2, vec2};
use winit::dpi::{PhysicalPosition, PhysicalSize};
use winit::window::Window;

/// This much of the window's top must be on a monitor, in pixels, for the user to take hold of it.
const HANDLE: f32 = 40.0;

pub(super) fn bring_into_view(window: &Window) {
    let Ok(position) = window.outer_position() else { return };
    let monitors: Vec<Rect> =
        window.available_monitors().map(|monitor| rect(monitor.position(), monitor.size())).collect();
    if is_within_reach(rect(position, window.outer_size()), &monitors) {
        return;
    }
    if let Some(monitor) = window.primary_monitor().or_else(|| window.available_monitors().next()) {
        window.set_outer_position(monitor.position());
    }
}

fn rect(corner: PhysicalPosition<i32>, size: PhysicalSize<u32>) -> Rect {
    Rect::from_min_size(pos2(corner.x as f32, corner.y as f32), vec2(size.width as f32, size.height as f32))
}

fn is_within_reach(window: Rect, monitors: &[Rect]) -> bool {
    let top = window.with_max_y(window.top() + 2.0 * HANDLE);
    monitors.iter().any(|monitor| monitor.intersect(top).size().min_elem() >= HANDLE)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_window_on_a_projector_is_within_reach_only_while_that_is_plugged_in() {
        let at = |x| Rect::from_min_size(pos2(x, 0.0), vec2(1280.0, 720.0));
        let [laptop, projector] = [at(0.0), at(1280.0)];
        assert!(is_within_reach(at(1400.0), &[laptop, projector]));
        assert!(!is_within_reach(at(1400.0), &[laptop]));
        assert!(is_within_reach(at(900.0), &[laptop]));
    }
}
