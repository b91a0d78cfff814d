//! The built-in samples.

/// An instance that ships inside the program.
#[derive(Debug)]
pub struct Sample {
    /// As FILE takes it.
    pub name: &'static str,
    /// One sentence on what it teaches.
    pub summary: &'static str,
    pub contents: &'static [u8],
}

pub static SAMPLES: &[Sample] = &[];
