//! A colour scale: which colour each number gets, and the bar that shows it.

use super::legend::{Bar, Tick};
use super::palette::{Colour, Palette};
use crate::wording::{short, to_digits};

const BAR_STEPS: u8 = 48;

/// `low` is below `high`, any centre lies between them, and a logarithmic one is above 0.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Ruler {
    pub low: f64,
    pub high: f64,
    /// Where a palette of two hues turns from one to the other.
    pub centre: Option<f64>,
    pub is_logarithmic: bool,
    /// The low end has the palette's last colour, as suits p-values.
    pub is_reversed: bool,
    pub palette: Palette,
    /// Whether some values lie below it, and above it. Those take the colour of the end.
    pub is_exceeded: [bool; 2],
}

impl Ruler {
    /// From 0 at the low end to 1 at the high one. Any centre is at a half.
    fn share(&self, value: f64) -> f32 {
        let stretched = |value: f64| if self.is_logarithmic { value.log10() } else { value };
        let between = |from: f64, to: f64| {
            let [from, to, value] = [from, to, value.clamp(from, to)].map(stretched);
            ((value - from) / (to - from).max(f64::MIN_POSITIVE)) as f32
        };
        match self.centre {
            Some(centre) if value < centre => between(self.low, centre) / 2.0,
            Some(centre) => 0.5 + between(centre, self.high) / 2.0,
            None => between(self.low, self.high),
        }
    }

    fn colour_at(&self, share: f32) -> Colour {
        self.palette.at(if self.is_reversed { 1.0 - share } else { share })
    }

    pub fn colour(&self, value: f64) -> Colour {
        self.colour_at(self.share(value))
    }

    /// How much a value stands out: 1 at a strong end, and more beyond it.
    pub fn extremeness(&self, value: f64) -> f32 {
        let share = self.share(value);
        let within = match (self.centre, self.is_reversed) {
            (Some(_), _) => (2.0 * share - 1.0).abs(),
            (None, true) => 1.0 - share,
            (None, false) => share,
        };
        let nearest = value.clamp(self.low, self.high);
        let beyond = match self.is_logarithmic {
            true => (value.max(f64::MIN_POSITIVE) / nearest).log10().abs(),
            false => (value - nearest).abs() / (self.high - self.low),
        };
        within * (1.0 + beyond.min(1e6) as f32)
    }

    pub fn bar(&self) -> Bar {
        let shares = (0..BAR_STEPS).map(|step| f32::from(step) / f32::from(BAR_STEPS - 1));
        let middle = self.centre.unwrap_or_else(|| match self.is_logarithmic {
            true => 10_f64.powf(((self.low.log10() + self.high.log10()) / 2.0).round()),
            false => to_digits(self.low / 2.0 + self.high / 2.0, 2),
        });
        let tick = |value: f64, sign: &str| Tick {
            share: self.share(value),
            text: format!("{sign}{}", short(value).replace(".0e", "e")),
        };
        let [is_undercut, is_overshot] = self.is_exceeded;
        let mut ticks =
            vec![Tick { share: 0.0, ..tick(self.low, if is_undercut { "≤ " } else { "" }) }];
        // Nearer to an end, its number would run into that of the end.
        ticks.extend(Some(tick(middle, "")).filter(|tick| (0.4..=0.6).contains(&tick.share)));
        ticks.push(Tick { share: 1.0, ..tick(self.high, if is_overshot { "≥ " } else { "" }) });
        Bar { colours: shares.map(|share| self.colour_at(share)).collect(), ticks }
    }
}
