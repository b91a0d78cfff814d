//! Free text in a format that has no quoting of its own.

use crate::formats::decode::{escape, is_look_alike};

/// Python's `vrplib` acts on these wherever they stand in a line, so they are spelt with escapes.
const RESERVED: [(&str, &str); 3] = [("EOF", "\\u0045OF"), ("_SECTION", "\\u005fSECTION"), (":", "\\u003a")];

/// `text` as it is where that reads back the same, and otherwise as a JSON string.
pub(super) fn escaped(text: &str, in_section: bool) -> String {
    let reserved = &RESERVED[..if in_section { 3 } else { 2 }];
    let odd = |c: char| c.is_control() || (c.is_whitespace() && c != ' ') || is_look_alike(c);
    let padded = text.trim_matches([' ', ',', ';', '"']) != text;
    if !padded && !text.contains(odd) && !reserved.iter().any(|(word, _)| text.contains(word)) {
        return text.to_owned();
    }
    let spelt = |c: char| if odd(c) || c == '"' || c == '\\' { escape(c) } else { c.to_string() };
    let inner: String = text.chars().map(spelt).collect();
    format!("\"{}\"", reserved.iter().fold(inner, |inner, (word, escape)| inner.replace(word, escape)))
}

pub(super) fn unescaped(text: &str) -> String {
    serde_json::from_str(text).unwrap_or_else(|_| text.to_owned())
}
