//! The threshold that a curve suggests, and how far that can be trusted.

use rand::SeedableRng;
use rand::seq::SliceRandom;

use super::Items;
use super::curve::{Curve, Point};
use super::preparation::{Compared, transposed};
use crate::wording::exact;

/// Tables of pure noise stay under half of this above their shuffled selves, and real ones reach
/// twice it.
const LEAST_STRUCTURE: f64 = 0.1;
const USUAL_TANIMOTO: f64 = 0.5;
const SHUFFLING_SEED: u64 = 1;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rule {
    Peak,
    AboveShuffled,
    AboveDensity,
    /// For path fingerprints.
    UsualTanimoto,
}

impl Rule {
    /// For JSON.
    pub fn word(self) -> &'static str {
        match self {
            Self::Peak => "peak",
            Self::AboveShuffled => "above_shuffled",
            Self::AboveDensity => "above_density",
            Self::UsualTanimoto => "usual_tanimoto",
        }
    }

    /// Follows "the threshold is".
    pub fn reason(self) -> &'static str {
        match self {
            Self::Peak => "where the clustering coefficient peaks",
            Self::AboveShuffled => {
                "where the clustering coefficient, which has no peak, stands highest above that \
                 of the shuffled table"
            }
            Self::AboveDensity => {
                "where the clustering coefficient, which has no peak, stands highest above the \
                 density"
            }
            Self::UsualTanimoto => {
                "the usual one for path fingerprints, as the clustering coefficient has no peak"
            }
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Suggestion {
    pub threshold: f64,
    pub rule: Rule,
}

impl std::fmt::Display for Suggestion {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "{}, {}", exact(self.threshold), self.rule.reason())
    }
}

impl Curve {
    /// `ceiling` is the similarity of identical things, which is no threshold to look at data by.
    pub fn suggestion(&self, ceiling: f64, has_path_fingerprints: bool) -> Suggestion {
        if let Some(peak) = self.peak {
            return Suggestion { threshold: peak.threshold, rule: Rule::Peak };
        }
        let is_useful = |point: &&Point| point.edges > 0 && point.threshold < ceiling;
        let useful: Vec<&Point> = self.points.iter().filter(is_useful).collect();
        if has_path_fingerprints && useful.iter().any(|point| point.threshold == USUAL_TANIMOTO) {
            return Suggestion { threshold: USUAL_TANIMOTO, rule: Rule::UsualTanimoto };
        }
        if let Some(threshold) = highest(&useful, |point| point.above_shuffled) {
            return Suggestion { threshold, rule: Rule::AboveShuffled };
        }
        let threshold = highest(&useful, |point| Some(point.above_density));
        Suggestion {
            threshold: threshold.unwrap_or(self.levels.thresholds[0]),
            rule: Rule::AboveDensity,
        }
    }

    /// As between baits and preys. The curve then says nothing of any threshold.
    pub fn has_no_triangles(&self) -> bool {
        self.points.iter().all(|point| point.clustering_coefficient == 0.0)
    }

    /// Where nearly all pairs are joined at the suggestion, as in one series of compounds, the
    /// threshold at which the curve stands highest above the density.
    pub fn way_out_of_a_blob(&self, suggestion: Suggestion) -> Option<f64> {
        const NEARLY_ALL: f64 = 0.9;
        let there = self.points.iter().find(|point| point.threshold == suggestion.threshold)?;
        let density = there.clustering_coefficient - there.above_density;
        let points: Vec<&Point> = self.points.iter().collect();
        highest(&points, |point| Some(point.above_density))
            .filter(|&better| density > NEARLY_ALL && better > suggestion.threshold)
    }

    /// A warning, if the table's curve is hardly above that of its shuffled self.
    pub fn lack_of_structure(&self) -> Option<String> {
        let most = self.structure?;
        (most < LEAST_STRUCTURE).then(|| {
            format!(
                "this table is hardly more structured than chance: its clustering coefficient is \
                 at most {:.2} above that of its shuffled self, so its clusters may be noise",
                most.max(0.0)
            )
        })
    }
}

/// The threshold of the greatest height; the middle of a flat top.
fn highest(points: &[&Point], height: impl Fn(&Point) -> Option<f64>) -> Option<f64> {
    const ROUNDING: f64 = 1e-12;
    let top = points.iter().filter_map(|point| height(point)).reduce(f64::max)?;
    let is_top = |point: &&&Point| height(point).is_some_and(|own| own >= top - ROUNDING);
    let start = points.iter().position(|point| is_top(&point))?;
    let length = points[start..].iter().take_while(is_top).count();
    Some(points[start + (length - 1) / 2].threshold)
}

/// The same table with each gene's values in another order, and always the same one. `None` for
/// what is no table.
pub(crate) fn shuffled(items: &Items, compared: Compared) -> Option<Items> {
    let &Items::Profiles { ref rows, measure, absolute, min_overlap } = items else { return None };
    let random = &mut rand_pcg::Pcg64::seed_from_u64(SHUFFLING_SEED);
    // Samples are all alike in which genes are high, which is no structure, and must stay.
    let by_gene = |rows: &[Vec<f64>]| match compared {
        Compared::Genes => rows.to_vec(),
        Compared::Samples => transposed(rows),
    };
    let mut genes = by_gene(rows);
    for gene in &mut genes {
        gene.shuffle(random);
    }
    Some(Items::Profiles { rows: by_gene(&genes), measure, absolute, min_overlap })
}
