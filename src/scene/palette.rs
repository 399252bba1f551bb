//! Every colour of the picture, for both themes.

use serde::{Deserialize, Serialize};

/// Red, green, blue and opacity, not premultiplied.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Colour(pub [u8; 4]);

const fn rgb(hex: u32) -> Colour {
    Colour([(hex >> 16) as u8, (hex >> 8) as u8, hex as u8, 255])
}

impl Colour {
    pub const CLEAR: Self = Self([0; 4]);

    pub fn with_opacity(self, opacity: f32) -> Self {
        Self([self.0[0], self.0[1], self.0[2], (opacity.clamp(0.0, 1.0) * 255.0).round() as u8])
    }

    pub fn opacity(self) -> f32 {
        f32::from(self.0[3]) / 255.0
    }

    /// `share` of the way to `other`.
    pub fn towards(self, other: Self, share: f32) -> Self {
        Self(std::array::from_fn(|channel| {
            (f32::from(self.0[channel]) * (1.0 - share) + f32::from(other.0[channel]) * share)
                .round() as u8
        }))
    }

    /// From 0 to 255, as the eye weighs the channels.
    fn brightness(self) -> f32 {
        let [red, green, blue, _] = self.0.map(f32::from);
        0.3 * red + 0.59 * green + 0.11 * blue
    }

    /// Near black or white, whichever reads better on this colour.
    pub fn contrasting(self) -> Self {
        rgb(if self.brightness() > 135.0 { 0x14171c } else { 0xffffff })
    }

    pub fn hex(self) -> String {
        format!("#{:02x}{:02x}{:02x}", self.0[0], self.0[1], self.0[2])
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Theme {
    #[default]
    Light,
    Dark,
}

/// Okabe and Ito's six chromatic colours, then four of Paul Tol's; each as (on light, on dark).
const CLUSTERS: [(u32, u32); 10] = [
    (0x0072b2, 0x3d93d8),
    (0xe69f00, 0xf0b030),
    (0x009e73, 0x1fb88c),
    (0xcc79a7, 0xe093be),
    (0xd55e00, 0xf0752a),
    (0x56b4e9, 0x8fd3f7),
    (0x882255, 0xc4508a),
    (0x999933, 0xb5b54a),
    (0x44339b, 0x8c7be6),
    (0xd9c22e, 0xf0e442),
];
pub(crate) const CLUSTER_COLOURS: usize = CLUSTERS.len();
/// Pairs that are hard to tell apart with some kind of colour vision. Neighbours avoid these too,
/// where they can.
pub(super) const ALIKE: [[u8; 2]; 9] =
    [[0, 5], [0, 8], [1, 4], [1, 7], [1, 9], [7, 9], [4, 7], [2, 3], [6, 8]];

/// In steps of brightness, out of 255.
const LEAST_TEXT_CONTRAST: f32 = 150.0;

impl Theme {
    fn pick(self, light: u32, dark: u32) -> Colour {
        rgb(if self == Self::Light { light } else { dark })
    }

    pub fn opposite(self) -> Self {
        match self {
            Self::Light => Self::Dark,
            Self::Dark => Self::Light,
        }
    }

    pub fn background(self) -> Colour {
        self.pick(0xffffff, 0x14171c)
    }

    pub fn panel(self) -> Colour {
        self.pick(0xf5f6f8, 0x1d2128)
    }

    pub fn ink(self) -> Colour {
        self.pick(0x1c2330, 0xe6e9ef)
    }

    pub fn faint_ink(self) -> Colour {
        self.pick(0x5d6675, 0x9aa3b2)
    }

    pub fn rule(self) -> Colour {
        self.pick(0xdde1e7, 0x333945)
    }

    pub fn accent(self) -> Colour {
        self.pick(0x0b66c3, 0x5aa9f5)
    }

    pub fn warning(self) -> Colour {
        self.pick(0x9a5b00, 0xf0b030)
    }

    pub fn fault(self) -> Colour {
        self.pick(0xc4321e, 0xff7b68)
    }

    pub fn edge(self) -> Colour {
        self.pick(0x566070, 0x9aa5b8)
    }

    /// A node before there are any clusters.
    pub fn node(self) -> Colour {
        self.pick(0x4f78a8, 0x7fa8d8)
    }

    pub fn unclustered(self) -> Colour {
        self.pick(0xc3c8d0, 0x4e5664)
    }

    /// Clusters, while the nodes show data.
    pub fn neutral(self) -> Colour {
        self.pick(0x8b93a1, 0x7d8696)
    }

    /// A node that has no value on a colour scale.
    pub fn no_value(self) -> Colour {
        self.pick(0x9a9ea5, 0x555b66)
    }

    pub fn cluster(self, colour: usize) -> Colour {
        let (light, dark) = CLUSTERS[colour % CLUSTER_COLOURS];
        self.pick(light, dark)
    }

    /// The colour, brought near enough to the ink for small type in it to be read.
    pub fn as_text(self, colour: Colour) -> Colour {
        let contrast =
            |colour: Colour| (colour.brightness() - self.background().brightness()).abs();
        let shades = (2..10).map(|tenths| colour.towards(self.ink(), tenths as f32 / 10.0));
        shades
            .into_iter()
            .find(|&shade| contrast(shade) >= LEAST_TEXT_CONTRAST)
            .unwrap_or(self.ink())
    }

    /// For values from 0 to 1: viridis, or blue through white to red round a midpoint.
    pub fn ramp(self, share: f32, diverges: bool) -> Colour {
        if diverges { Palette::BlueRed } else { Palette::Viridis }.at(share)
    }
}

/// The colours of a scale, the same in both themes. None holds a middle grey, which means "no
/// value", and each is read with any kind of colour vision.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Palette {
    BlueRed,
    PurpleOrange,
    Viridis,
    Magma,
    Reds,
    Blues,
}

impl Palette {
    pub const ALL: [Self; 6] =
        [Self::BlueRed, Self::PurpleOrange, Self::Viridis, Self::Magma, Self::Reds, Self::Blues];

    pub fn title(self) -> &'static str {
        match self {
            Self::BlueRed => "Blue, white, red",
            Self::PurpleOrange => "Purple, white, orange",
            Self::Viridis => "Viridis",
            Self::Magma => "Magma",
            Self::Reds => "Pale to red",
            Self::Blues => "Pale to blue",
        }
    }

    /// Whether it runs both ways from a centre.
    pub fn diverges(self) -> bool {
        matches!(self, Self::BlueRed | Self::PurpleOrange)
    }

    /// `share` runs from 0 to 1.
    pub fn at(self, share: f32) -> Colour {
        let stops = match self {
            Self::BlueRed => [0x2166ac, 0x74b3dc, 0xf6f4f0, 0xf09670, 0xb2182b],
            Self::PurpleOrange => [0x542788, 0xa493cf, 0xf6f4f0, 0xfbb25a, 0xb35806],
            Self::Viridis => [0x4b1d78, 0x3b528b, 0x21918c, 0x5ec962, 0xf1dd22],
            Self::Magma => [0x1d1147, 0x6a1c81, 0xc43c75, 0xfb8761, 0xfceead],
            Self::Reds => [0xfff5eb, 0xfdc49a, 0xf98358, 0xd7301f, 0x7f0000],
            Self::Blues => [0xf5faff, 0xb7d9f0, 0x62acdc, 0x2171b5, 0x08306b],
        };
        let place = share.clamp(0.0, 1.0) * 4.0;
        let below = (place as usize).min(3);
        rgb(stops[below]).towards(rgb(stops[below + 1]), place - below as f32)
    }
}
