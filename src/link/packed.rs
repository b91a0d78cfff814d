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

/// `None` for an instance that would be refused as too large.
pub fn pack(data: &InstanceData) -> Option<String> {
    let json = serde_json::to_vec(&InstanceJson::from(data)).ok().filter(|json| json.len() <= MOST_BYTES)?;
    let mut compressed = Vec::new();
    ZlibEncoder::new(json.as_slice(), Compression::best()).read_to_end(&mut compressed).ok()?;
    Some(URL_SAFE_NO_PAD.encode(compressed))
}

pub fn unpack(word: &str) -> Result<Instance, LinkError> {
    let changed = || damaged("some letters of its instance are missing or changed");
    let compressed = URL_SAFE_NO_PAD.decode(word).map_err(|_| changed())?;
    let text = ZlibDecoder::new(compressed.as_slice()).take(MOST_BYTES as u64 + 1);
    let text = io::read_to_string(text).map_err(|_| changed())?;
    if text.len() > MOST_BYTES {
        return Err(damaged(format!("its instance unpacks to more than {} MB", MOST_BYTES >> 20)));
    }
    let json: InstanceJson = serde_json::from_str(&text).map_err(damaged)?;
    InstanceData::try_from(json).and_then(Instance::draft).map_err(damaged)
}
