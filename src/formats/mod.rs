//! Reading and writing files, and the catalogue of public benchmarks.
//!
//! Start with `open`, which follows a file all the way: `source` finds it, `bytes` reads it, `decode` makes it
//! text, a reader turns that into a `format::Reading`, and `loaded` makes it an instance. `options` holds the
//! user's answers, and `error` the refusals.
//!
//! `orlib` is the shortest reader to learn from; like `solomon`, `cordeau` and `ctp`, it stands on `scan`. The
//! others are `keyword` (VRPLIB), `json`, `vrp_rep` with `xml`, and `table` for everything else.
//!
//! `bytes` reads and writes whole files. `solutions` reads and writes routes, and `routes_csv` and `routes_geojson` export them,
//! with names made `harmless`. `samples` are built in, and the
//! `catalogue` knows the benchmarks and their `best_known` results.

mod best_known;
mod bytes;
mod catalogue;
mod cordeau;
mod ctp;
mod decode;
mod error;
mod format;
mod harmless;
mod json;
mod keyword;
mod loaded;
mod named;
mod open;
mod options;
mod orlib;
mod overrides;
mod recipe_options;
mod routes_csv;
mod routes_geojson;
pub mod samples;
mod scan;
mod solomon;
mod solutions;
mod source;
mod table;
#[cfg(test)]
mod tests;
pub mod toml_file;
mod vrp_rep;
mod xml;

pub use best_known::BestKnown;
pub use bytes::write_atomically;
pub use bytes::{extension, write_instance};
pub use catalogue::{
    BENCHMARK_SETS, Benchmark, BenchmarkSet, best_known, fetch_unlisted, fingerprint, hexadecimal, published,
};
pub use format::Format;
pub use harmless::harmless;
pub use json::declares_format;
pub use json::{InstanceJson, write_json};
pub use keyword::{Dialect, caveats, write_vrplib};
pub use loaded::{InstanceFile, Loaded};
pub use open::{Opened, load, load_solution, open, open_bytes, open_instance, open_unsolvable};
pub use options::{Lines, ReadOptions};
pub use overrides::{Limit, Overrides};
pub use recipe_options::RecipeOptions;
pub use routes_csv::{csv_text, table_of_stops, write_routes_csv};
pub use routes_geojson::{is_on_the_globe, write_routes_geojson};
pub use solutions::{SolutionFile, StatedCost, write_solution};
pub use table::{Choices, DecimalMark, Distances, Question, Role, Shape, Table, TimeUnit};

pub use crate::platform::files::data_folder;
pub use crate::platform::{DownloadError, WriteError};
