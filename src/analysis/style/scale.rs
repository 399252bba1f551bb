//! Fits a colour scale to columns of numbers, wherever the user has left it open.

use crate::genes::headings;
use crate::graph::Column;
use crate::scene::palette::Palette;
use crate::scene::ruler::Ruler;
use crate::wording::to_digits;

/// This share of the values may lie beyond each end of a scale, and at least one may.
const OUTLYING_SHARE: f64 = 0.025;
/// They do only if taking them in would stretch the scale by more than this.
const TOLERATED_STRETCH: f64 = 1.3;
/// Among fewer values than this, none is an outlier.
const FEWEST_FOR_OUTLIERS: usize = 8;
/// Numbers from 0 to 1 that go below this are taken for p-values, whatever their heading.
const TINY: f64 = 1e-5;

/// Positive amounts, such as potencies, span decades if the greatest is this many times the least,
/// and the root of this times the median.
const SKEWED_SPAN: f64 = 100.0;

/// What is `None` follows the data.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Scale {
    pub palette: Option<Palette>,
    pub is_logarithmic: Option<bool>,
    pub low: Option<f64>,
    pub centre: Option<f64>,
    pub high: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Meaning {
    PValue,
    /// Up or down from 0.
    Change,
    /// Up or down from 1.
    Ratio,
    Amount,
}

/// Every number of the columns, rising.
pub(super) fn sorted_numbers(columns: &[&Column]) -> Vec<f64> {
    let numbers =
        |column: &&Column| (0..column.len()).filter_map(|row| column.number(row)).collect();
    let mut values: Vec<f64> = columns.iter().map(numbers).collect::<Vec<Vec<f64>>>().concat();
    values.sort_by(f64::total_cmp);
    values
}

pub(super) fn meaning(heading: &str, sorted: &[f64]) -> Meaning {
    let (Some(&low), Some(&high)) = (sorted.first(), sorted.last()) else { return Meaning::Amount };
    // Without the file that tells it from a namesake.
    let heading = heading.split(" (").next().unwrap_or(heading);
    let is_tiny = sorted.iter().find(|&&value| value > 0.0).is_some_and(|&least| least < TINY);
    // Measures of the network are as tiny, but high is what matters in them.
    let is_measure = super::is_computed(heading);
    let is_difference = heading.to_lowercase().contains("difference");
    match headings::fold_change(heading) {
        _ if low < 0.0 && high > 0.0 => Meaning::Change,
        Some(1) if low >= 0.0 && !is_difference && low < 1.0 && high > 1.0 => Meaning::Ratio,
        Some(0) => Meaning::Change,
        _ if low < 0.0 || high > 1.0 || is_measure => Meaning::Amount,
        _ if is_tiny || headings::significance(heading).is_some() => Meaning::PValue,
        _ => Meaning::Amount,
    }
}

impl Scale {
    /// One ruler for all the columns. `None` if they hold no finite number.
    pub fn fitted_to(&self, columns: &[&Column]) -> Option<Ruler> {
        let sorted = sorted_numbers(columns);
        let meaning = meaning(&columns.first()?.name, &sorted);
        let can_be_logarithmic = *sorted.first()? >= 0.0 && *sorted.last()? > 0.0;
        let [least, middle, most] = [0, sorted.len() / 2, sorted.len() - 1].map(|at| sorted[at]);
        let is_skewed = least > 0.0
            && most.is_finite()
            && most >= SKEWED_SPAN * least
            && most >= SKEWED_SPAN.sqrt() * middle;
        let is_usually_so = match meaning {
            Meaning::PValue | Meaning::Ratio => true,
            Meaning::Amount => is_skewed,
            Meaning::Change => false,
        };
        let is_logarithmic = can_be_logarithmic && self.is_logarithmic.unwrap_or(is_usually_so);
        let axis = Axis { is_logarithmic };
        let places: Vec<f64> = sorted.iter().filter_map(|&value| axis.place(value)).collect();
        let palette = self.palette.unwrap_or(match meaning {
            Meaning::Change | Meaning::Ratio => Palette::BlueRed,
            Meaning::PValue => Palette::Reds,
            Meaning::Amount => Palette::Viridis,
        });
        let given = |value: Option<f64>| axis.place(value?);

        let median = *places.get(places.len() / 2)?;
        let centre = palette.diverges().then(|| match meaning {
            Meaning::Change if !is_logarithmic => given(self.centre).unwrap_or(0.0),
            Meaning::Ratio => given(self.centre).or(axis.place(1.0)).unwrap_or(median),
            _ => given(self.centre).unwrap_or(axis.rounded(median)),
        });
        let (low, high) = match centre {
            Some(centre) => {
                let reach = reach(places.iter().map(|place| (place - centre).abs()), 2.0);
                (centre - reach, centre + reach)
            }
            None => {
                let [least, most] = [places[0], places[places.len() - 1]];
                let down = reach(places.iter().map(|place| most - place), 1.0);
                let up = reach(places.iter().map(|place| place - least), 1.0);
                let top = if meaning == Meaning::PValue { axis.place(1.0)? } else { least + up };
                (most - down, top)
            }
        };
        // Rounding must not close up a narrow range, such as 0.991 to 0.994.
        let is_wide = axis.rounded(high) - axis.rounded(low) > 0.8 * (high - low);
        let rounded = |place: f64| if is_wide { axis.rounded(place) } else { place };
        let mut low = given(self.low).unwrap_or(rounded(low));
        let mut high = given(self.high).unwrap_or(rounded(high));
        if high <= low {
            (low, high) = (low.min(high), low.max(high + high.abs().max(1.0)));
        }
        let [low, high] = [low, high].map(|place| axis.value(place));
        Some(Ruler {
            low,
            high,
            centre: centre.map(|place| axis.value(place).clamp(low, high)),
            is_logarithmic,
            is_reversed: meaning == Meaning::PValue,
            palette,
            is_exceeded: [sorted[0] < low, sorted[sorted.len() - 1] > high],
        })
    }
}

/// The farthest of the distances that is no outlier. They lie on so many `sides` of the start.
fn reach(distances: impl Iterator<Item = f64>, sides: f64) -> f64 {
    let mut distances: Vec<f64> = distances.collect();
    distances.sort_by(|a, b| b.total_cmp(a));
    let farthest = distances.first().copied().unwrap_or(0.0);
    if distances.len() < FEWEST_FOR_OUTLIERS {
        return farthest;
    }
    let outlying = (sides * OUTLYING_SHARE * distances.len() as f64) as usize;
    let usual = distances[outlying.max(1)];
    if usual > 0.0 && farthest > TOLERATED_STRETCH * usual { usual } else { farthest }
}

/// Along which a scale is even: the values, or their logarithms.
#[derive(Clone, Copy)]
struct Axis {
    is_logarithmic: bool,
}

impl Axis {
    fn place(self, value: f64) -> Option<f64> {
        Some(if self.is_logarithmic { value.log10() } else { value }).filter(|at| at.is_finite())
    }

    fn value(self, place: f64) -> f64 {
        match self.is_logarithmic {
            true => to_digits(10_f64.powf(place.clamp(-300.0, 300.0)), 12),
            false => place,
        }
    }

    /// The place of the nearest number that reads well on a bar.
    fn rounded(self, place: f64) -> f64 {
        match self.is_logarithmic {
            true if place < -2.0 => place.round(),
            true => to_digits(self.value(place), 2).log10(),
            false => to_digits(place, 2),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn fitted(scale: Scale, heading: &str, values: &[f64]) -> Ruler {
        scale.fitted_to(&[&Column::numbers(heading, values.iter().copied())]).unwrap()
    }

    #[test]
    fn one_outlier_does_not_wash_out_a_scale() {
        let changes = [-2.0, -1.0, -0.5, 0.1, 0.3, 0.8, 1.0, 1.5, 40.0, f64::INFINITY, f64::NAN];
        let ruler = fitted(Scale::default(), "log2FoldChange", &changes);
        assert_eq!((ruler.low, ruler.centre, ruler.high), (-2.0, Some(0.0), 2.0));
        let ticks: Vec<String> = ruler.bar().ticks.into_iter().map(|tick| tick.text).collect();
        assert_eq!(ticks, ["-2", "0", "≥ 2"]);
        assert_eq!(ruler.colour(f64::INFINITY), ruler.colour(2.0));
        assert!(ruler.extremeness(40.0) > ruler.extremeness(-2.0));
    }

    #[test]
    fn p_values_and_ratios_are_logarithmic_and_the_user_has_the_last_word() {
        let ruler = fitted(Scale::default(), "padj (day 1)", &[0.0, 1e-8, 1e-4, 0.3]);
        assert_eq!((ruler.low, ruler.high, ruler.is_logarithmic), (1e-8, 1.0, true));
        assert_eq!([0.0, 1e-4].map(|p| ruler.colour(p)), [1.0, 0.5].map(|at| Palette::Reds.at(at)));
        let is_logarithmic = |values| fitted(Scale::default(), "IC50", values).is_logarithmic;
        assert!(is_logarithmic(&[0.9, 3.0, 12.0, 2000.0]) && !is_logarithmic(&[0.9, 90.0, 200.0]));
        let ratios = fitted(Scale::default(), "fold change", &[0.5, 1.2, 4.0]);
        assert_eq!((ratios.low, ratios.centre, ratios.high), (0.25, Some(1.0), 4.0));
        let own = Scale { low: Some(-1.0), centre: Some(1.0), high: Some(9.0), ..Scale::default() };
        assert_eq!(fitted(own, "change", &[-3.0, 3.0]).colour(5.0), Palette::BlueRed.at(0.75));
    }

    #[test]
    fn any_numbers_and_any_settings_give_a_scale_that_rises() {
        let limits = [None, Some(-5.0), Some(0.0), Some(7.0)];
        for values in [&[3.0][..], &[0.0, 0.0], &[-1.0, -2.0], &[0.991, 0.994], &[1e-300, 1e300]] {
            for (low, high) in limits.into_iter().flat_map(|low| limits.map(|high| (low, high))) {
                for (palette, is_logarithmic) in
                    Palette::ALL.into_iter().zip([true, false].repeat(4))
                {
                    let (palette, is_logarithmic) = (Some(palette), Some(is_logarithmic));
                    let scale = Scale { palette, is_logarithmic, low, high, centre: low };
                    let ruler = fitted(scale, "x", values);
                    assert!(ruler.low < ruler.high, "{values:?} {scale:?} {ruler:?}");
                }
            }
        }
    }
}
