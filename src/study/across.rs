//! One test of the entries over all instances, each instance counting once (Demšar 2006).

use super::average::Average;
use super::friedman::Friedman;
use super::rank_test::SIGNIFICANCE;
use super::signed_rank::SignedRank;
use super::wording::p_in_words;
use super::{Findings, Measure};
use crate::model::{counted, figure};

/// Winning on all of five instances has the p-value 2 / 2⁵, which is above the level of a clear difference.
const FEWEST_FOR_WILCOXON: usize = 6;

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Test {
    /// For two entries.
    Wilcoxon,
    /// For more.
    Friedman,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Across {
    pub measure: Measure,
    pub test: Test,
    /// Those on which every entry has an average.
    pub instances: Vec<String>,
    pub labels: Vec<String>,
    /// By entry; 1 if it was the best on every instance.
    pub mean_ranks: Vec<f64>,
    pub statistic: f64,
    pub p_value: f64,
    /// The entry that the test favours.
    leader: usize,
}

impl Across {
    /// `None` without two entries that both have an average on two instances.
    pub fn of(findings: &Findings, measure: Measure) -> Option<Self> {
        let labels = findings.sections.iter().map(|section| section.labels()).max_by_key(Vec::len)?;
        let mut instances = Vec::new();
        let mut rows = Vec::new();
        for section in findings.sections.iter().filter(|section| section.labels() == labels) {
            let averages = section.series.iter().map(|series| Average::of(section, series, measure));
            if let Some(row) = averages.collect::<Option<Vec<_>>>() {
                instances.push(section.instance.clone());
                rows.push(row);
            }
        }
        if labels.len() < 2 || rows.len() < 2 {
            return None;
        }

        let rankings: Vec<_> = rows.iter().map(|row| Average::ranks(row)).collect();
        let Friedman { mean_ranks, statistic, p_value } = Friedman::of(&rankings);
        let leader = (0..labels.len()).min_by(|&a, &b| mean_ranks[a].total_cmp(&mean_ranks[b]))?;
        let friedman =
            Self { measure, test: Test::Friedman, instances, labels, mean_ranks, statistic, p_value, leader };
        if friedman.labels.len() > 2 {
            return Some(friedman);
        }

        let differences: Vec<f64> = rows.iter().map(|row| row[0].difference(&row[1])).collect();
        let wilcoxon = SignedRank::of(&differences);
        let [for_first, for_second] = wilcoxon.rank_sums;
        Some(Self {
            test: Test::Wilcoxon,
            statistic: wilcoxon.statistic(),
            p_value: wilcoxon.p_value,
            leader: usize::from(for_second > for_first),
            ..friedman
        })
    }

    pub fn test_name(&self) -> &'static str {
        match self.test {
            Test::Wilcoxon => "Wilcoxon's signed-rank test",
            Test::Friedman => "Friedman's test",
        }
    }

    /// A plain sentence, and a second one if there were too few instances to tell.
    pub fn verdict(&self) -> String {
        let across = format!("Across {}", counted(self.instances.len(), "instance"));
        let evidence = format!("{}, {}", self.test_name(), p_in_words(self.p_value));
        let leader = &self.labels[self.leader];
        let is_clear = self.p_value < SIGNIFICANCE;
        match self.test {
            Test::Wilcoxon if is_clear => {
                format!("{across}, {leader} did better than {} ({evidence}).", self.labels[1 - self.leader])
            }
            Test::Wilcoxon => {
                let pair = self.labels.join(" and ");
                let mut text = format!("{across}, there is no clear difference between {pair} ({evidence}).");
                if self.instances.len() < FEWEST_FOR_WILCOXON {
                    text += &format!(" That test needs {FEWEST_FOR_WILCOXON} instances to show one.");
                }
                text
            }
            Test::Friedman if is_clear => {
                let rank = figure(self.mean_ranks[self.leader]);
                format!(
                    "{across}, the entries differ ({evidence}). The best mean rank is {rank}, of {}.",
                    self.leaders()
                )
            }
            Test::Friedman => format!("{across}, there is no clear difference between the entries ({evidence})."),
        }
    }

    /// The leader, and how many share its mean rank.
    fn leaders(&self) -> String {
        let leader = &self.labels[self.leader];
        match self.mean_ranks.iter().filter(|&&rank| rank == self.mean_ranks[self.leader]).count() - 1 {
            0 => leader.clone(),
            others => format!("{leader} and {}", counted(others, "other")),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::study::fixtures::findings;

    #[test]
    fn two_entries_get_wilcoxons_test_of_their_relative_differences() {
        // B wins by 10% to 15% on six small instances, and loses by 1% on a large one. With a and b the columns,
        // scipy.stats.wilcoxon((a - b) / ((a + b) / 2)) gives 1 and p = 0.03125.
        let mut rows: Vec<Vec<f64>> = (0..6).map(|step| vec![100.0, 90.0 - f64::from(step)]).collect();
        rows.push(vec![10_000.0, 10_100.0]);
        let across = Across::of(&findings(&rows), Measure::Distance).unwrap();
        assert_eq!((across.statistic, across.p_value), (1.0, 0.03125));
        assert_eq!(
            across.verdict(),
            "Across 7 instances, B did better than A (Wilcoxon's signed-rank test, p = 0.031)."
        );

        let few = Across::of(&findings(&rows[..5]), Measure::Distance).unwrap();
        assert!(few.verdict().ends_with("p = 0.062). That test needs 6 instances to show one."), "{}", few.verdict());
    }

    #[test]
    fn more_entries_get_friedmans_test() {
        // scipy.stats.friedmanchisquare of the three columns gives 6.4 and p = 0.0408.
        let rows = [[2, 1, 3], [1, 2, 3], [2, 1, 3], [3, 1, 2], [2, 1, 3]].map(|row| row.map(f64::from).to_vec());
        let across = Across::of(&findings(&rows), Measure::Distance).unwrap();
        assert_eq!(across.mean_ranks, [2.0, 1.2, 2.8]);
        assert_eq!(
            across.verdict(),
            "Across 5 instances, the entries differ (Friedman's test, p = 0.041). The best mean rank is 1.2, of B."
        );
    }

    #[test]
    fn an_instance_counts_only_if_every_entry_ran_on_it() {
        let mut study = findings(&[vec![1.0, 2.0], vec![1.0], vec![1.0, 2.0], vec![1.0, 2.0]]);
        study.sections[2].series[0].records.clear();
        assert_eq!(Across::of(&study, Measure::Distance).unwrap().instances, ["i0", "i3"]);
        assert_eq!(Across::of(&study, Measure::Turns), None);
        assert_eq!(Across::of(&findings(&[vec![1.0, 2.0]]), Measure::Distance), None);
    }
}
