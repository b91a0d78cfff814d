//! An instance as one word: its Petals JSON, compressed by zlib, in the base 64 of addresses.

use std::io::{self, Read};

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use flate2::Compression;
use flate2::read::{ZlibDecoder, ZlibEncoder};

use super::{LinkError, damaged};
use crate::formats::InstanceJson;
use crate::model::{Instance, InstanceData};

/// A short word can unpack to a huge text.
const MOST_BYTES: usize = 1 << 20;

/// `None` for an instance that would be refused as too large. A link is passed round, so it leaves out a table's other
/// columns, such as addresses and telephone numbers.
pub fn pack(data: &InstanceData) -> Option<String> {
    let data = InstanceData { details: Default::default(), ..data.clone() };
    pack_text(&serde_json::to_string(&InstanceJson::from(&data)).ok()?)
}

pub fn pack_text(text: &str) -> Option<String> {
    if text.len() > MOST_BYTES {
        return None;
    }
    let mut compressed = Vec::new();
    ZlibEncoder::new(text.as_bytes(), Compression::best()).read_to_end(&mut compressed).ok()?;
    Some(URL_SAFE_NO_PAD.encode(compressed))
}

pub fn unpack(word: &str) -> Result<Instance, LinkError> {
    let json: InstanceJson = serde_json::from_str(&unpack_text(word, "instance")?).map_err(damaged)?;
    InstanceData::try_from(json).and_then(Instance::draft).map_err(damaged)
}

/// `what` is its name in a refusal.
pub fn unpack_text(word: &str, what: &str) -> Result<String, LinkError> {
    let changed = || damaged(format!("some letters of its {what} are missing or changed"));
    let compressed = URL_SAFE_NO_PAD.decode(word).map_err(|_| changed())?;
    let text = ZlibDecoder::new(compressed.as_slice()).take(MOST_BYTES as u64 + 1);
    let text = io::read_to_string(text).map_err(|_| changed())?;
    if text.len() > MOST_BYTES {
        return Err(damaged(format!("its {what} unpacks to more than {} MB", MOST_BYTES >> 20)));
    }
    Ok(text)
}
