//! Writing an instance in the format that its file name asks for.

use std::io;
use std::path::Path;

use super::bytes::{MAX_FILE_BYTES, write_atomically};
use super::{WriteError, write_json, write_vrplib};
use crate::model::InstanceData;

/// What a file's name ends in, in lower case.
pub fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// Writes VRPLIB for `.vrp` and Petals JSON for `.json`, whole or not at all.
pub fn write_instance(path: &Path, data: &InstanceData) -> Result<(), WriteError> {
    let refusal = |cause: String| WriteError { path: path.to_owned(), cause: io::Error::other(cause) };
    let text = match extension(path).as_str() {
        "vrp" | "vrpspd" => write_vrplib(data).map_err(|error| refusal(error.to_string()))?,
        "json" => write_json(data),
        _ => return Err(refusal("the name must end in .vrp or .json, which chooses the format".to_owned())),
    };
    if text.len() > MAX_FILE_BYTES {
        return Err(refusal(format!("it would be above the {} MB that can be read back", MAX_FILE_BYTES >> 20)));
    }
    write_atomically(path, text.as_bytes())
}
