//! Fetching from a mirror a file that the catalogue doesn't offer.

use std::io;
use std::path::Path;

use super::mirror::{Location, Mirror};
use crate::formats::bytes;
use crate::platform::{DownloadError, network};

/// The contents of `SET/FILE`, or of `FILE` alone, on `mirror` or else on `PETALS_MIRROR`. `None`
/// where there is no mirror, or it lacks the file. There is no checksum to go by, so nothing is kept.
pub fn fetch_unlisted(path: &str, mirror: Option<&str>) -> Result<Option<Vec<u8>>, DownloadError> {
    let preset = std::env::var("PETALS_MIRROR").ok();
    let named = [mirror, preset.as_deref()].into_iter().flatten().find(|text| !text.trim().is_empty());
    let Some(mirror) = named.map(Mirror::new) else { return Ok(None) };
    let file = path.rsplit('/').next().unwrap_or(path);
    for layout in [path, file] {
        match mirror.locate(layout) {
            Location::Web(address) => match network::get(&address, bytes::MAX_FILE_BYTES as u64) {
                Err(DownloadError::NotFound { .. } | DownloadError::Refused { status: 403, .. }) => {}
                answer => return answer.map(Some),
            },
            Location::File(address) => match bytes::read(Path::new(&address)) {
                Err(cause) if cause.kind() == io::ErrorKind::NotFound => {}
                Err(cause) => return Err(DownloadError::Unreadable { address, cause }),
                Ok(bytes) => return Ok(Some(bytes)),
            },
        }
    }
    Ok(None)
}
