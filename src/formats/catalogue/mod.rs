//! Facts about public benchmarks: what they are, where they are, and their best published costs.
//!
//! Read the table of benchmarks below, then `recognise`, which finds an instance in it. `download` fetches a
//! benchmark, perhaps from a `mirror`, and `unlisted` a file that the table doesn't offer.

mod download;
mod mirror;
mod recognise;
mod unlisted;

use std::path::PathBuf;
use std::sync::LazyLock;

use serde::Deserialize;

pub(super) use self::recognise::convention;
pub use self::recognise::{Published, best_known, fingerprint, published};
pub use self::unlisted::fetch_unlisted;
use super::{BestKnown, bytes, data_folder};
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
pub static BENCHMARK_SETS: [BenchmarkSet; 14] = [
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
    BenchmarkSet { name: "augerat", summary: "Capacity, small: sets A, B and P", credit: "Augerat (1995)" },
    BenchmarkSet { name: "eilon", summary: "Capacity, small: set E", credit: "Christofides and Eilon (1969)" },
    BenchmarkSet { name: "fisher", summary: "Capacity, from real deliveries: set F", credit: "Fisher (1994)" },
    BenchmarkSet { name: "m", summary: "Some cmt problems with rounded distances: set M", credit: CMT },
    BenchmarkSet {
        name: "golden",
        summary: "Capacity and route limits, in geometric patterns",
        credit: "Golden, Wasil, Kelly and Chao (1998)",
    },
    BenchmarkSet { name: "li", summary: "Long routes, in geometric patterns", credit: "Li, Golden and Wasil (2005)" },
    BenchmarkSet { name: "taillard", summary: "Capacity, in clusters", credit: "Rochat and Taillard (1995)" },
    BenchmarkSet { name: "tsplib", summary: "Tours of one vehicle", credit: "Reinelt (1991)" },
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

    /// Those that have every word of `query` in their name, or in their set's name, summary or credit.
    pub fn matching(query: &str) -> Vec<&'static Self> {
        let query = query.to_lowercase();
        let matches = |benchmark: &&Self| {
            let BenchmarkSet { name: set, summary, credit } = benchmark.set;
            let name = benchmark.name.to_lowercase();
            let about = format!("{set} {summary} {credit}").to_lowercase();
            let starts_a_word = |word| about.split([' ', '(']).any(|known| known.starts_with(word));
            query.split_whitespace().all(|word| name.contains(word) || starts_a_word(word))
        };
        BENCHMARK_SETS.iter().flat_map(BenchmarkSet::benchmarks).filter(matches).collect()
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
        bytes::read(&self.cache_path()).ok().filter(|bytes| self.is_genuine(bytes))
    }

    fn file_name(&self) -> String {
        format!("{}.{}", self.name, self.location.rsplit('.').next().unwrap_or_default())
    }
}

/// One row of the table: a published cost, and the rules that it holds under.
#[derive(Deserialize)]
struct Listing {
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
        let row: Listing = row.expect("the built-in catalogue is well formed");
        let Listing { customers, rounding, objective, vehicles, capacity, max_length, max_stops, .. } = row;
        catalogue.results.push(Published {
            name: row.name.clone(),
            rules: Rules { rounding, objective, vehicles, capacity, max_length, max_stops, ..Rules::default() },
            best_known: BestKnown { cost: row.cost, vehicles: row.routes },
            customers,
            fingerprint: row.fingerprint,
        });
        if let Some((set, bytes)) = BENCHMARK_SETS.iter().find(|set| set.name == row.set).zip(row.bytes) {
            let Listing { name, repository, location, sha256, .. } = row;
            catalogue.benchmarks.push(Benchmark { name, set, customers, repository, location, sha256, bytes });
        }
    }
    catalogue
});

pub fn hexadecimal(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_offer_has_its_own_name_a_pinned_commit_and_a_checksum() {
        let is_hash = |text: &str, digits| text.len() == digits && text.bytes().all(|byte| byte.is_ascii_hexdigit());
        for set in &BENCHMARK_SETS {
            assert!(set.benchmarks().count() >= 3, "{}", set.name);
            for benchmark in set.benchmarks() {
                assert_eq!(Benchmark::named(&benchmark.name.to_uppercase()), Some(benchmark));
                assert!(is_hash(benchmark.location.split('/').next().unwrap(), 40) && is_hash(&benchmark.sha256, 64));
            }
        }
    }

    #[test]
    fn a_search_finds_names_authors_and_subjects() {
        let names = |query| Benchmark::matching(query).iter().map(|found| found.name.as_str()).collect::<Vec<_>>();
        assert_eq!(names("x-N101"), ["X-n101-k25"]);
        assert_eq!(names("windows rc20").len(), 8);
        assert_eq!((names("uchoa").len(), names("gehring").len()), (100, 300));
    }
}
