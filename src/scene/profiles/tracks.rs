//! An annotation of the samples or the genes, as a strip of colours along a figure's edge.

use indexmap::IndexSet;

use crate::graph::{Column, is_missing};
use crate::scene::legend::{Entry, Mark};
use crate::scene::palette::CLUSTER_COLOURS;
use crate::scene::{Colour, Theme};
use crate::wording::short;

pub(super) const THICKNESS: f32 = 8.0;
pub(super) const PITCH: f32 = 11.0;
/// Numbers with no more values than this are taken as classes, as doses or batches are.
const MOST_NUMBERED_CLASSES: usize = 4;

#[derive(Clone, Debug)]
pub(crate) struct Track {
    pub name: String,
    pub texts: Vec<String>,
    tints: Tints,
}

#[derive(Clone, Debug)]
enum Tints {
    Classes(IndexSet<String>),
    Numbers { values: Vec<Option<f64>>, low: f64, high: f64 },
}

/// From the far end of the palette, so that a class is not mistaken for the first clusters.
fn class_colour(class: usize, theme: Theme) -> Colour {
    const ORDER: [usize; CLUSTER_COLOURS] = [8, 9, 6, 5, 7, 4, 3, 2, 1, 0];
    theme.cluster(ORDER[class])
}

impl Track {
    /// The column at these rows. `None` if it says the same of all, or puts none together.
    pub fn of(column: &Column, rows: &[u32]) -> Option<Self> {
        // From the whole column, so that a class has one colour in every figure.
        let all = (0..column.len()).map(|row| column.brief(row));
        let classes: IndexSet<String> = all.filter(|text| !is_missing(text)).collect();
        let tints = if column.is_numeric() && classes.len() > MOST_NUMBERED_CLASSES {
            let all = || (0..column.len()).filter_map(|row| column.number(row));
            Tints::Numbers {
                values: rows.iter().map(|&row| column.number(row as usize)).collect(),
                low: all().fold(f64::INFINITY, f64::min),
                high: all().fold(f64::NEG_INFINITY, f64::max),
            }
        } else if (2..=CLUSTER_COLOURS).contains(&classes.len()) && classes.len() < column.len() {
            Tints::Classes(classes)
        } else {
            return None;
        };
        let texts = rows.iter().map(|&row| column.brief(row as usize)).collect();
        Some(Self { name: column.name.clone(), texts, tints })
    }

    pub(super) fn colours(&self, theme: Theme) -> Vec<Colour> {
        let colour = |place: usize| match &self.tints {
            Tints::Classes(classes) => {
                Some(class_colour(classes.get_index_of(&self.texts[place])?, theme))
            }
            Tints::Numbers { values, low, high } => {
                Some(theme.ramp(((values[place]? - low) / (high - low)) as f32, false))
            }
        };
        (0..self.texts.len()).map(|place| colour(place).unwrap_or(theme.background())).collect()
    }

    pub(super) fn key(&self, theme: Theme) -> Vec<Entry> {
        let entry = |colour, text: &str| Entry::new(Mark::Node(vec![colour], 1.0), text);
        let mut entries = vec![Entry::new(Mark::Note, &self.name)];
        match &self.tints {
            Tints::Classes(classes) => {
                let shown = classes.iter().enumerate().filter(|(_, own)| self.texts.contains(own));
                entries.extend(shown.map(|(class, text)| entry(class_colour(class, theme), text)));
            }
            Tints::Numbers { low, high, .. } => entries.extend([
                entry(theme.ramp(0.0, false), &short(*low)),
                entry(theme.ramp(1.0, false), &short(*high)),
            ]),
        }
        entries
    }
}
