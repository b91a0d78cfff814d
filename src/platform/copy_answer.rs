//! Whether the clipboard took something. A browser answers some frames later, so the answer waits in egui's memory.

use eframe::egui::{Context, Id};

#[derive(Clone, Copy, Default)]
pub enum CopyAnswer {
    #[default]
    Copied,
    #[cfg_attr(not(any(test, target_arch = "wasm32")), expect(dead_code, reason = "only a browser refuses"))]
    Refused,
}

impl CopyAnswer {
    pub fn give(self, ctx: &Context) {
        ctx.data_mut(|data| data.insert_temp(Id::NULL, self));
        ctx.request_repaint();
    }

    /// The answer to the last copy, once.
    pub fn take(ctx: &Context) -> Option<Self> {
        ctx.data_mut(|data| data.remove_temp(Id::NULL))
    }
}
