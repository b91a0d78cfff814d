//! Colours and sizes.

use super::Colour;

#[derive(Debug, PartialEq)]
pub struct Palette {
    pub background: Colour,
    pub ink: Colour,
    /// Secondary text and marks.
    pub muted: Colour,
    pub grid: Colour,
    pub accent: Colour,
    /// Violations, and what is missing.
    pub alarm: Colour,
    /// Waiting, evaporation and the outer part of the cone.
    pub warm: Colour,
    pub good: Colour,
    pub pheromone: Colour,
    /// After Okabe and Ito (2008) and Tol (2021), whose colours stay apart under colour blindness.
    routes: [Colour; 9],
}

const fn colours(values: [u32; 9]) -> [Colour; 9] {
    let mut colours = [Colour::CLEAR; 9];
    let mut index = 0;
    while index < values.len() {
        colours[index] = Colour::hex(values[index]);
        index += 1;
    }
    colours
}

impl Palette {
    pub const LIGHT: Self = Self {
        background: Colour::hex(0xFDFCFA),
        ink: Colour::hex(0x22262E),
        muted: Colour::hex(0x656C78),
        grid: Colour::hex(0xE6E4DF),
        accent: Colour::hex(0x1F66C1),
        alarm: Colour::hex(0xC4271C),
        warm: Colour::hex(0xC77700),
        good: Colour::hex(0x0B7F5C),
        pheromone: Colour::hex(0x8F6BE8),
        routes: colours([0x0072B2, 0xE69F00, 0x009E73, 0xCC79A7, 0xD55E00, 0x3FA7E0, 0x4B3AA6, 0x999933, 0x882255]),
    };

    pub const DARK: Self = Self {
        background: Colour::hex(0x14171C),
        ink: Colour::hex(0xE8EAEE),
        muted: Colour::hex(0x9AA2B0),
        grid: Colour::hex(0x2A2F38),
        accent: Colour::hex(0x6CB0FF),
        alarm: Colour::hex(0xFF7468),
        warm: Colour::hex(0xF2B441),
        good: Colour::hex(0x4CCFA3),
        pheromone: Colour::hex(0x9B7BFF),
        routes: colours([0x4C9BE8, 0xF0A92B, 0x2BBF94, 0xE08FBD, 0xF2773A, 0x99DDFF, 0xA493F5, 0xEEDD66, 0xBBCC33]),
    };

    pub const HUES: usize = 9;

    pub fn route(&self, hue: usize) -> Colour {
        self.routes[hue % Self::HUES]
    }

    /// How far apart two hues are, in the theme where they are closer. The weights of red, green
    /// and blue roughly follow the eye's.
    pub fn contrast(a: usize, b: usize) -> f32 {
        let apart = |palette: &Self| {
            let Colour(first) = palette.route(a);
            let Colour(second) = palette.route(b);
            let squared = |channel: usize| (f32::from(first[channel]) - f32::from(second[channel])).powi(2);
            (2.0 * squared(0) + 4.0 * squared(1) + 3.0 * squared(2)).sqrt()
        };
        apart(&Self::LIGHT).min(apart(&Self::DARK))
    }

    /// From the background at 0 to full strength at 1, rising evenly in lightness contrast.
    pub fn heat(&self, share: f32) -> Colour {
        match share.clamp(0.0, 1.0) {
            share if share < 0.7 => self.background.mix(self.accent, share / 0.7),
            share => self.accent.mix(self.ink, (share - 0.7) / 0.5),
        }
    }
}

/// How a picture looks.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Style {
    pub palette: &'static Palette,
    /// Multiplies the width of lines and the size of marks; above 1 for a projector.
    pub weight: f32,
}

impl Style {
    pub const LIGHT: Self = Self { palette: &Palette::LIGHT, weight: 1.0 };
    pub const DARK: Self = Self { palette: &Palette::DARK, weight: 1.0 };
    /// The size of labels.
    pub const TEXT: f32 = 11.5;
}
