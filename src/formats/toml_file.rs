//! What lessons, experiments and challenges share: they are TOML files that teachers write by hand.

use std::io::Read;
use std::path::Path;

const MAX_BYTES: u64 = 8 << 20;

pub fn read_text(path: &Path) -> Result<String, String> {
    let mut bytes = Vec::new();
    let read = crate::platform::files::open(path).and_then(|file| file.take(MAX_BYTES + 1).read_to_end(&mut bytes));
    if read.map_err(|error| error.to_string())? as u64 > MAX_BYTES {
        return Err(format!("it is larger than {} MB", MAX_BYTES >> 20));
    }
    // A byte-order mark, as Notepad writes one, overrides UTF-8.
    match encoding_rs::UTF_8.decode(&bytes) {
        (text, _, false) => Ok(text.into_owned()),
        _ => Err("it is not Unicode text; save it as UTF-8".to_owned()),
    }
}

/// A mistake is named with its line.
pub fn from_toml<T: serde::de::DeserializeOwned>(text: &str) -> Result<T, String> {
    toml::from_str(text).map_err(|error| {
        let start = error.span().map_or(0, |span| span.start);
        let line = 1 + text.bytes().take(start).filter(|&byte| byte == b'\n').count();
        format!("line {line}: {}", error.message())
    })
}

#[derive(serde::Deserialize)]
struct Heading {
    version: u32,
}

/// Read by itself, since another version may have other keys.
pub fn version(text: &str) -> Result<u32, String> {
    from_toml::<Heading>(text).map(|heading| heading.version)
}
