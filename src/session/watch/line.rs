//! One line of the stream, which `solve --stream` writes and `watch` reads.

use std::io::{self, BufRead, Read};

use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::model::Solution;

/// Room for the pheromone of about 900 nodes.
pub const MAX_LINE_BYTES: usize = 16 << 20;

/// One iteration. Fields that Petals doesn't know are the other program's own business.
#[derive(Debug, Default, Serialize, Deserialize)]
pub struct Line {
    pub iteration: Option<u64>,
    pub routes: Solution,
    pub cost: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ants: Option<Vec<Solution>>,
    /// A row for each node.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pheromone: Option<Vec<Vec<f64>>>,
}

/// What a line of the input turns out to be.
pub enum Reading {
    Iteration(Line),
    /// Something that the program printed for people.
    Text(String),
    Malformed(String),
}

/// `None` at the end of the input. `buffer` is only there to be used again.
pub fn read(input: &mut impl BufRead, buffer: &mut Vec<u8>) -> io::Result<Option<Reading>> {
    buffer.clear();
    if input.take(MAX_LINE_BYTES as u64 + 1).read_until(b'\n', buffer)? == 0 {
        return Ok(None);
    }
    if buffer.len() > MAX_LINE_BYTES && !buffer.ends_with(b"\n") {
        input.skip_until(b'\n')?;
        return Ok(Some(Reading::Malformed(format!("it is longer than {} MB", MAX_LINE_BYTES >> 20))));
    }
    // PowerShell begins a pipe with a byte-order mark.
    let bytes = buffer.strip_prefix("\u{feff}".as_bytes()).unwrap_or(buffer).trim_ascii();
    if !bytes.starts_with(b"{") {
        return Ok(Some(Reading::Text(String::from_utf8_lossy(bytes).into_owned())));
    }
    let line = serde_json::from_slice(bytes).or_else(|error| with_whole_numbers(bytes).ok_or(error));
    Ok(Some(line.map_or_else(|error| malformed(&error, bytes), Reading::Iteration)))
}

/// NumPy, R and MATLAB like to write customer 3 as `3.0`.
fn with_whole_numbers(bytes: &[u8]) -> Option<Line> {
    fn make_whole(value: &mut Value) {
        match value {
            Value::Array(items) => items.iter_mut().for_each(make_whole),
            Value::Object(fields) => fields.values_mut().for_each(make_whole),
            _ => {
                if let Some(whole) = value.as_f64().filter(|&number| number as u32 as f64 == number) {
                    *value = (whole as u32).into();
                }
            }
        }
    }
    let mut value = serde_json::from_slice(bytes).ok()?;
    make_whole(&mut value);
    serde_json::from_value(value).ok()
}

fn malformed(error: &serde_json::Error, bytes: &[u8]) -> Reading {
    let cause = error.to_string().replace("at line 1 column", "at column");
    let advice = match bytes.get(error.column().saturating_sub(1)) {
        Some(b'\'') => "; JSON needs double quotes, as json.dumps writes them",
        Some(b'N' | b'I') => "; JSON has no NaN or Infinity",
        _ => "",
    };
    Reading::Malformed(format!("{cause}{advice}"))
}
