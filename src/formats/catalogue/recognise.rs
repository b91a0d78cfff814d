//! Knowing a benchmark by its content, whatever its name or format.

use sha2::{Digest, Sha256};

use super::{CATALOGUE, hexadecimal};
use crate::formats::BestKnown;
use crate::model::{Instance, InstanceData, Metric, Objective, Rounding, Rules, Site};

/// A published cost, and the rules that it holds under.
#[derive(Debug, PartialEq)]
pub struct Published {
    /// The benchmark's usual name.
    pub name: String,
    pub rules: Rules,
    pub best_known: BestKnown,
    pub(super) customers: usize,
    pub(super) fingerprint: String,
}

impl Published {
    fn holds_under(&self, rules: &Rules) -> bool {
        // Where vehicles rank first, lifting the limit on them changes nothing.
        let lifted = rules.objective == Objective::Fleet && rules.vehicles.is_none();
        // Nor does a tighter limit that the published routes keep to.
        let routes = self.best_known.vehicles.unwrap_or(usize::MAX);
        let allowed = routes..=self.rules.vehicles.unwrap_or(usize::MAX);
        let kept = rules.vehicles.is_some_and(|limit| allowed.contains(&limit));
        self.rules == Rules { vehicles: if lifted || kept { self.rules.vehicles } else { rules.vehicles }, ..*rules }
    }
}

/// A digest of all that decides an instance's costs, but for its rules.
pub fn fingerprint(data: &InstanceData) -> String {
    let mut digest = Sha256::new_with_prefix(match data.metric {
        Metric::Euclidean => [0],
        Metric::Att => [1],
        Metric::Geo => [2],
        Metric::GreatCircle => [3],
        Metric::Explicit(_) => [4],
    });
    // Adding zero turns −0 into 0.
    let mut add = |values: &[f64]| {
        for value in values {
            digest.update((value + 0.0).to_le_bytes());
        }
    };
    if let Metric::Explicit(matrix) = &data.metric {
        // Each run starts on the diagonal, which doesn't count.
        for run in matrix.chunks(data.sites.len() + 1) {
            add(&run[1..]);
        }
    } else {
        for point in data.positions.iter().flatten() {
            add(&[point.x, point.y]);
        }
    }
    for site in &data.sites {
        add(&[site.window.open, site.window.close]);
    }
    for &Site { delivery, pickup, service, optional, .. } in data.sites.iter().skip(1) {
        add(&[delivery, pickup, service, f64::from(u8::from(optional))]);
    }
    for target in data.targets() {
        for &node in target.covered_by.iter().chain([&usize::MAX]) {
            add(&[node as u32 as f64]);
        }
    }
    for &(a, b) in &data.closures.roads {
        add(&[a as f64, b as f64]);
    }
    for end in data.closures.barriers.iter().flatten() {
        add(&[end.x, end.y]);
    }
    hexadecimal(&digest.finalize()[..8])
}

/// Every published cost for these customers and distances, under any rules.
pub fn published(data: &InstanceData) -> Vec<&'static Published> {
    let mut results: Vec<_> =
        CATALOGUE.results.iter().filter(|result| result.customers + 1 == data.sites.len()).collect();
    if !results.is_empty() {
        let fingerprint = fingerprint(data);
        results.retain(|result| result.fingerprint == fingerprint);
    }
    // CMT1 and E-n51-k5 are one problem under two conventions. Only their labels tell them apart.
    let labelled = |result: &&Published| {
        result.name.eq_ignore_ascii_case(&data.name) || data.comment.contains(&result.best_known.cost.to_string())
    };
    let roundings: Vec<_> = results.iter().copied().filter(labelled).map(|result| result.rules.rounding).collect();
    results.retain(|result| roundings.is_empty() || roundings.contains(&result.rules.rounding));
    results
}

/// The best published result for an instance, under exactly its present rules.
pub fn best_known(instance: &Instance) -> Option<BestKnown> {
    let results = published(instance.data()).into_iter().filter(|result| result.holds_under(instance.rules()));
    results.map(|result| result.best_known).min_by(|a, b| a.cost.total_cmp(&b.cost))
}

/// The published result whose convention replaces a file's `EUC_2D`, which many benchmarks say but don't mean.
pub(in crate::formats) fn convention(data: &InstanceData) -> Option<&'static Published> {
    if data.rules.rounding != Rounding::Round {
        return None;
    }
    let limits = |rules: &Rules| (rules.capacity, rules.max_length, rules.max_stops, rules.open, rules.speed);
    let mut results = published(data);
    results.retain(|result| limits(&result.rules) == limits(&data.rules));
    results.first().copied().filter(|_| results.iter().all(|result| result.rules.rounding != Rounding::Round))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::fixtures::two_petals;

    #[test]
    fn the_fingerprint_follows_the_content_and_not_the_labels() {
        let changed = |change: fn(&mut InstanceData)| {
            let mut data = two_petals();
            change(&mut data);
            fingerprint(&data) != fingerprint(&two_petals())
        };
        assert!(!changed(|data| data.name = "a".into()));
        assert!(!changed(|data| data.sites[1].name = "b".into()));
        assert!(!changed(|data| data.sites[0].service = 9.0));
        assert!(changed(|data| data.sites[4].delivery += 1.0));
        assert!(changed(|data| data.sites[0].window.close = 999.0));
        assert!(changed(|data| data.positions.as_mut().unwrap().swap(1, 2)));
        assert!(changed(|data| data.metric = Metric::Att));
    }
}
