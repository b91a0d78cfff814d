//! Facts about public benchmarks: what they are, where they are, and their best published costs.

mod download;
mod recognise;

use std::path::PathBuf;
use std::sync::LazyLock;

use serde::Deserialize;

pub use self::download::DownloadError;
pub(super) use self::recognise::convention;
pub use self::recognise::{Published, best_known, fingerprint, published};
use super::{BestKnown, data_folder, source};
use crate::model::{Objective, Rounding, Rules};

/// A family of benchmarks that can be downloaded.
#[derive(Debug, PartialEq, Eq)]
pub struct BenchmarkSet {
    /// As `petals benchmarks get` takes it.
    pub name: &'static str,
    pub summary: &'static str,
    /// Who made the instances.
    pub credit: &'static str,
}

const CMT: &str = "Christofides, Mingozzi and Toth (1979)";

/// The sets whose source repositories have open licences. Others are recognised, but not offered.
pub static BENCHMARK_SETS: [BenchmarkSet; 6] = [
    BenchmarkSet { name: "orlib", summary: "Capacity and route limits, in OR-Library's format", credit: CMT },
    BenchmarkSet { name: "cmt", summary: "The same problems in VRPLIB's format", credit: CMT },
    BenchmarkSet { name: "solomon", summary: "Time windows", credit: "Solomon (1987)" },
    BenchmarkSet { name: "homberger", summary: "Time windows, larger", credit: "Gehring and Homberger (1999)" },
    BenchmarkSet {
        name: "x",
        summary: "Capacity, in varied layouts",
        credit: "Uchoa, Pecin, Pessoa, Poggi, Vidal and Subramanian (2017)",
    },
    BenchmarkSet { name: "xxl", summary: "Capacity, very large", credit: "Arnold, Gendreau and Sörensen (2019)" },
];

impl BenchmarkSet {
    pub fn benchmarks(&self) -> impl Iterator<Item = &'static Benchmark> {
        CATALOGUE.benchmarks.iter().filter(|benchmark| benchmark.set.name == self.name)
    }
}

/// An instance that can be downloaded.
#[derive(Debug, PartialEq, Eq)]
pub struct Benchmark {
    pub name: String,
    pub set: &'static BenchmarkSet,
    pub customers: usize,
    /// The GitHub repository that it comes from, as `owner/name`.
    pub repository: String,
    /// The commit, then the path within the repository.
    location: String,
    sha256: String,
    pub bytes: u64,
}

impl Benchmark {
    /// By its name in any letter case, alone or as `set/name`.
    pub fn named(name: &str) -> Option<&'static Self> {
        CATALOGUE.benchmarks.iter().find(|benchmark| {
            let in_set = format!("{}/{}", benchmark.set.name, benchmark.name);
            benchmark.name.eq_ignore_ascii_case(name) || in_set.eq_ignore_ascii_case(name)
        })
    }

    /// Where a download is kept.
    pub fn cache_path(&self) -> PathBuf {
        data_folder().join("benchmarks").join(self.set.name).join(self.file_name())
    }

    /// Cheap enough for a menu: only the size is compared.
    pub fn is_cached(&self) -> bool {
        self.cache_path().metadata().is_ok_and(|metadata| metadata.len() == self.bytes)
    }

    /// The download, if it is there and intact.
    pub(super) fn cached_contents(&self) -> Option<Vec<u8>> {
        source::read(&self.cache_path()).ok().filter(|bytes| self.is_genuine(bytes))
    }

    fn file_name(&self) -> String {
        format!("{}.{}", self.name, self.location.rsplit('.').next().unwrap_or_default())
    }
}

/// One row of the table: a published cost, and the rules that it holds under.
#[derive(Deserialize)]
struct Row {
    set: String,
    name: String,
    customers: usize,
    fingerprint: String,
    rounding: Rounding,
    objective: Objective,
    vehicles: Option<usize>,
    capacity: Option<f64>,
    max_length: Option<f64>,
    max_stops: Option<usize>,
    cost: f64,
    routes: Option<usize>,
    repository: String,
    location: String,
    sha256: String,
    bytes: Option<u64>,
}

#[derive(Default)]
struct Catalogue {
    benchmarks: Vec<Benchmark>,
    results: Vec<Published>,
}

static CATALOGUE: LazyLock<Catalogue> = LazyLock::new(|| {
    let table = include_bytes!("../../../assets/catalogue.tsv");
    let mut catalogue = Catalogue::default();
    for row in csv::ReaderBuilder::new().delimiter(b'\t').from_reader(&table[..]).deserialize() {
        let row: Row = row.expect("the built-in catalogue is well formed");
        let Row { customers, rounding, objective, vehicles, capacity, max_length, max_stops, .. } = row;
        catalogue.results.push(Published {
            name: row.name.clone(),
            rules: Rules { rounding, objective, vehicles, capacity, max_length, max_stops, open: false },
            best_known: BestKnown { cost: row.cost, vehicles: row.routes },
            customers,
            fingerprint: row.fingerprint,
        });
        if let Some((set, bytes)) = BENCHMARK_SETS.iter().find(|set| set.name == row.set).zip(row.bytes) {
            let Row { name, repository, location, sha256, .. } = row;
            catalogue.benchmarks.push(Benchmark { name, set, customers, repository, location, sha256, bytes });
        }
    }
    catalogue
});

fn hexadecimal(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_offer_has_its_own_name_a_pinned_commit_and_a_checksum() {
        let is_hash = |text: &str, digits| text.len() == digits && text.bytes().all(|byte| byte.is_ascii_hexdigit());
        for set in &BENCHMARK_SETS {
            assert!(set.benchmarks().count() >= 4, "{}", set.name);
            for benchmark in set.benchmarks() {
                assert_eq!(Benchmark::named(&benchmark.name.to_uppercase()), Some(benchmark));
                assert!(is_hash(benchmark.location.split('/').next().unwrap(), 40) && is_hash(&benchmark.sha256, 64));
            }
        }
    }
}
