//! The page calls no other host, so that it can be used wherever it can be opened.

use crate::platform::DownloadError;

pub fn get(url: &str, _size: u64) -> Result<Vec<u8>, DownloadError> {
    Err(DownloadError::Unreachable { address: url.to_owned(), cause: "the web page downloads nothing".to_owned() })
}
