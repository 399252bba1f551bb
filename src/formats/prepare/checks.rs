//! Warns of profiles whose correlations would mislead.

use crate::formats::{ReadOptions, Remedy, Report};
use crate::graph::Repeats;
use crate::similarity::Measure;
use crate::similarity::preparation::{Compared, sightings, varies};
use crate::wording::percent;

/// Fewer rows than this can be anything by chance.
const FEWEST_TO_JUDGE: usize = 5;
/// A gene is rare if it is seen in no more than one sample of this many.
const SAMPLES_PER_RARE_SIGHTING: usize = 18;

/// `lines` are those of the rows, or empty.
pub(super) fn of_profiles(
    rows: &[Vec<f64>],
    lines: &[usize],
    compared: Compared,
    options: &ReadOptions,
    report: &mut Report,
) {
    let measure = options.measure.unwrap_or_default();
    if !matches!(measure, Measure::Pearson | Measure::Spearman) {
        return;
    }
    let width = rows.first().map_or(0, Vec::len);
    let rarely = (width / SAMPLES_PER_RARE_SIGHTING).max(1);
    let mut flat = Repeats::default();
    let mut rare = Repeats::default();
    let mut gappy = Repeats::default();
    for (place, row) in rows.iter().enumerate() {
        let line = lines.get(place).copied().unwrap_or(0);
        let present = row.iter().filter(|value| !value.is_nan()).count();
        if !varies(row) || present < 3 {
            flat.add(line);
        } else if width > 3 && sightings(row) <= rarely {
            rare.add(line);
        } else if 10 * present <= 7 * width {
            gappy.add(line);
        }
    }
    let noun = compared.noun();
    report.warn(flat, noun, " with fewer than 3 values, or no variance: similar to nothing");
    // One such gene alone has nothing to correlate with by chance.
    if rare.count > 1 && compared == Compared::Genes {
        let outcome = match rarely {
            1 => " seen in one sample only: any two in the same sample correlate perfectly".into(),
            _ => format!(" seen in at most {rarely} of {width} samples: they correlate by chance"),
        };
        report.advise(rare, noun, &outcome, Remedy::MinSeen);
    }
    if gappy.count > 1 && options.min_overlap.is_none() {
        let outcome = format!(
            " lacking 30% of the values or more: a correlation between two may rest on as few as \
             3 {}",
            compared.other().word()
        );
        report.advise(gappy, noun, &outcome, Remedy::MinOverlap);
    }
    // Samples do all correlate, since a gene is much the same in each.
    if measure == Measure::Pearson && compared == Compared::Genes {
        doubt_if_all_correlate(rows, report);
    }
}

fn doubt_if_all_correlate(rows: &[Vec<f64>], report: &mut Report) {
    const ROWS_TO_TRY: usize = 40;
    const HIGH: f64 = 0.9;
    let varying: Vec<&Vec<f64>> = rows.iter().filter(|row| varies(row)).collect();
    if varying.len() < FEWEST_TO_JUDGE {
        return;
    }
    let tried: Vec<_> = varying.iter().step_by(varying.len().div_ceil(ROWS_TO_TRY)).collect();
    let mut pairs = 0;
    let mut high = 0;
    for (place, a) in tried.iter().enumerate() {
        for b in &tried[..place] {
            pairs += 1;
            high += usize::from(correlation(a, b) >= HIGH);
        }
    }
    if 3 * high >= 2 * pairs {
        let cause = format!(
            "nearly all pairs correlate ({} of those tried reach {HIGH}), as happens when one \
             column dwarfs the others",
            percent(high, pairs)
        );
        report.doubt(cause, Remedy::Scale);
    }
}

fn correlation(a: &[f64], b: &[f64]) -> f64 {
    let shared = || a.iter().zip(b).filter(|(x, y)| !x.is_nan() && !y.is_nan());
    let count = shared().count() as f64;
    let mean_a = shared().map(|(x, _)| x).sum::<f64>() / count;
    let mean_b = shared().map(|(_, y)| y).sum::<f64>() / count;
    let products: f64 = shared().map(|(x, y)| (x - mean_a) * (y - mean_b)).sum();
    let squares_a: f64 = shared().map(|(x, _)| (x - mean_a).powi(2)).sum();
    let squares_b: f64 = shared().map(|(_, y)| (y - mean_b).powi(2)).sum();
    products / (squares_a * squares_b).sqrt()
}
