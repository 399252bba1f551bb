//! How often unrelated profiles correlate by chance, which with few samples is very often.

use statrs::distribution::{ContinuousCDF, StudentsT};

use super::{Items, Measure};
use crate::wording::{counted, exact};

/// Below the usual level of significance, chance is not worth a word.
const NOTABLE_SHARE: f64 = 0.05;

/// A warning, if many unrelated pairs would reach this threshold. It takes their values to be
/// normal, so it is only an estimate.
pub(crate) fn warning(items: &Items, threshold: f64) -> Option<String> {
    let Items::Profiles { rows, measure: Measure::Pearson | Measure::Spearman, absolute, .. } =
        items
    else {
        return None;
    };
    let count = rows.first()?.len();
    let freedom = count as f64 - 2.0;
    let t = threshold * (freedom / (1.0 - threshold * threshold)).sqrt();
    let one_side = StudentsT::new(0.0, 1.0, freedom).ok().filter(|_| t.is_finite())?.sf(t);
    let share = if *absolute { (2.0 * one_side).min(1.0) } else { one_side };
    (share > NOTABLE_SHARE).then(|| {
        format!(
            "with {} each, about {:.0}% of unrelated pairs reach {} by chance",
            counted(count, "value"),
            100.0 * share,
            exact(threshold)
        )
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// With four values, a chance correlation is spread evenly from -1 to 1.
    #[test]
    fn few_values_reach_a_threshold_by_chance() {
        let of = |count: usize, absolute: bool| Items::Profiles {
            rows: vec![vec![0.0; count]],
            measure: Measure::Pearson,
            absolute,
            min_overlap: 3,
        };
        assert!(warning(&of(4, false), 0.6).unwrap().contains("4 values each, about 20%"));
        assert!(warning(&of(4, true), 0.6).unwrap().contains("about 40%"));
        for (count, threshold) in [(40, 0.6), (4, 0.95), (4, 1.0), (2, 0.5)] {
            assert_eq!(warning(&of(count, false), threshold), None);
        }
    }
}
