//! Maps columns to the nodes' colours, sizes, shapes and borders, each with its part of the legend.

use super::classes::{Classes, Kind};
use super::scale::Scale;
use crate::analysis::gene_network::ADDED;
use crate::formats::baits;
use crate::graph::Column;
use crate::scene::glyphs::Glyph;
use crate::scene::legend::{Entry, Mark};
use crate::scene::palette::{CLUSTER_COLOURS, Palette};
use crate::scene::{Colour, Styled, Theme, in_reading_order};
use crate::wording::short;

const OTHER: &str = "Other or none";
const NO_VALUE: &str = "No value";
/// A node with no value is smaller too, so that it is told apart without colour vision.
const NO_VALUE_SIZE: f32 = 0.72;
const BAIT_SIZE: f32 = 1.3;
const FEW_BAITS: usize = 30;
const LISTED_SIZE: f32 = 1.15;
const ADDED_SIZE: f32 = 0.6;

fn heading(look: &str, column: &Column) -> Entry {
    Entry::new(Mark::Heading, format!("{look}: {}", column.name))
}

fn swatch(colour: Colour, text: &str) -> Entry {
    Entry::new(Mark::Node(vec![colour], 1.0), text)
}

/// Numbers on one scale, with a slice for each column; or the commonest texts of the first column
/// in colours of their own.
pub(crate) fn colour(columns: &[&Column], scale: &Scale, theme: Theme, styled: &mut Styled) {
    let Some(&first) = columns.first() else { return };
    let numeric: Vec<&Column> = columns.iter().copied().filter(|one| one.is_numeric()).collect();
    styled.ruler = scale.fitted_to(&numeric).filter(|_| first.is_numeric());
    let Some(ruler) = styled.ruler else { return colour_by_class(first, theme, styled) };
    let rows = || 0..first.len();
    let colour = |value: Option<f64>| value.map_or(theme.no_value(), |value| ruler.colour(value));
    let colours = |column: &&Column| rows().map(|row| colour(column.number(row))).collect();
    styled.colours = numeric.iter().map(colours).collect();
    styled.measured = numeric.iter().copied().cloned().collect();
    let values = |row: usize| numeric.iter().filter_map(move |column| column.number(row));
    let extremeness = |row| values(row).map(|value| ruler.extremeness(value)).fold(0.0, f32::max);
    styled.prominence = rows().map(extremeness).collect();

    styled.legend.push(match numeric.len() {
        1 => heading("Colour", first),
        _ => Entry::new(Mark::Heading, "Colour, by slice"),
    });
    for (place, column) in numeric.iter().enumerate().filter(|_| numeric.len() > 1) {
        let mut slices = vec![theme.rule(); numeric.len()];
        slices[place] = theme.faint_ink();
        styled.legend.push(Entry::new(Mark::Node(in_reading_order(slices), 1.2), &column.name));
    }
    styled.legend.push(Entry::new(Mark::Bar(ruler.bar()), ""));
    if rows().any(|row| values(row).count() < numeric.len()) {
        styled.legend.push(swatch(theme.no_value(), NO_VALUE));
        if styled.sizes.is_empty() {
            let size = |row| if values(row).count() == 0 { NO_VALUE_SIZE } else { 1.0 };
            styled.sizes = rows().map(size).collect();
        }
    }
}

fn colour_by_class(column: &Column, theme: Theme, styled: &mut Styled) {
    let classes = Classes::of_values(column, CLUSTER_COLOURS);
    let colour = |class: Option<usize>| class.map_or(theme.unclustered(), |at| theme.cluster(at));
    styled.colours = vec![classes.of_row.iter().copied().map(colour).collect()];
    styled.legend.push(heading("Colour", column));
    for (class, title) in classes.titles.iter().enumerate() {
        styled.legend.push(swatch(colour(Some(class)), title));
    }
    if classes.leaves_some_out() {
        styled.legend.push(swatch(colour(None), OTHER));
    }
}

pub(super) fn size(column: &Column, theme: Theme, styled: &mut Styled) {
    let Some((low, high)) = column.finite_range() else { return };
    let high = if high > low { high } else { low + low.abs().max(1.0) };
    // Area, and not radius, follows the value. An infinite one takes the nearer end.
    let share = |value: f64| ((value - low) / (high - low)).clamp(0.0, 1.0) as f32;
    let size = |value: f64| (0.3 + 3.3 * share(value)).sqrt();
    styled.sizes = (0..column.len()).map(|row| size(column.number(row).unwrap_or(low))).collect();
    styled.legend.push(heading("Size", column));
    for value in [high, low] {
        styled
            .legend
            .push(Entry::new(Mark::Node(vec![theme.faint_ink()], size(value)), short(value)));
    }
}

/// Size tells the user's genes from those added to them, which leaves colour free for other uses.
pub(super) fn shrink_partners(roles: &Column, theme: Theme, styled: &mut Styled) {
    let size = |row| if roles.text(row) == ADDED { ADDED_SIZE } else { LISTED_SIZE };
    styled.sizes = (0..roles.len()).map(size).collect();
    for (size, meaning) in [(LISTED_SIZE, "In the list"), (ADDED_SIZE, "Added partner")] {
        styled.legend.push(Entry::new(Mark::Node(vec![theme.faint_ink()], size), meaning));
    }
}

pub(super) fn shape(column: &Column, theme: Theme, styled: &mut Styled) {
    let classes = Classes::of(column, Glyph::ALL.len() - 1);
    // The circle is for those of no class, if there are any.
    let glyphs = match classes.kind {
        Kind::Signs => &[Glyph::Triangle, Glyph::Vee][..],
        Kind::Values | Kind::Marked => &Glyph::ALL[usize::from(classes.leaves_some_out())..],
    };
    let glyph = |class: Option<usize>| class.map_or(Glyph::Circle, |class| glyphs[class]);
    styled.glyphs = classes.of_row.iter().copied().map(glyph).collect();
    let entry = |class, title: &str| {
        Entry::new(
            Mark::Glyph { glyph: glyph(class), fill: theme.faint_ink(), border: None },
            title,
        )
    };
    if column.name == baits::COLUMN {
        mark_baits(&classes, styled);
    } else {
        styled.legend.push(heading("Shape", column));
    }
    styled.legend.extend(classes.titles.iter().zip(0..).map(|(title, at)| entry(Some(at), title)));
    if classes.leaves_some_out() {
        styled.legend.push(entry(None, OTHER));
    }
}

/// Baits are larger, and the first to be named.
fn mark_baits(classes: &Classes, styled: &mut Styled) {
    let are_baits = || classes.of_row.iter().map(|&class| class == Some(1));
    if styled.sizes.is_empty() {
        styled.sizes = are_baits().map(|is_bait| if is_bait { BAIT_SIZE } else { 0.85 }).collect();
    }
    // Among hundreds, a bait is named early where there is room, but not from afar.
    let boost = if are_baits().filter(|&is_bait| is_bait).count() <= FEW_BAITS { 1.0 } else { 0.5 };
    styled.prominence.resize(classes.of_row.len(), 0.0);
    for (prominence, is_bait) in styled.prominence.iter_mut().zip(are_baits()) {
        *prominence += boost * f32::from(is_bait);
    }
}

pub(super) fn border(column: &Column, theme: Theme, styled: &mut Styled) {
    let classes = Classes::of(column, CLUSTER_COLOURS);
    let colour = |class: usize| match classes.kind {
        Kind::Values => Some(theme.cluster(class)),
        Kind::Marked => (class == 1).then(|| theme.ink()),
        Kind::Signs => Some(Palette::BlueRed.at(if class == 0 { 0.95 } else { 0.05 })),
    };
    styled.borders = classes.of_row.iter().map(|&class| colour(class?)).collect();
    styled.legend.push(heading("Border", column));
    for (class, title) in classes.titles.iter().enumerate() {
        if let border @ Some(_) = colour(class) {
            let mark = Mark::Glyph { glyph: Glyph::Circle, fill: theme.rule(), border };
            styled.legend.push(Entry::new(mark, title));
        }
    }
}
