//! Maps columns to the edges' colours, dashes and widths, each with its part of the legend.

use super::classes::Classes;
use super::scale::{Meaning, Scale, meaning, sorted_numbers};
use crate::Network;
use crate::graph::Column;
use crate::graph::filter::{Filter, Test};
use crate::scene::legend::{Entry, Mark};
use crate::scene::palette::{CLUSTER_COLOURS, Palette};
use crate::scene::{Colour, Stroke, Styled, Theme};
use crate::wording::short;

const KEY_WIDTH: f32 = 2.0;

fn line(colour: Colour, text: &str) -> Entry {
    Entry::new(Mark::Line(Stroke::new(colour, KEY_WIDTH)), text)
}

pub(super) fn colour(column: &Column, network: &Network, theme: Theme, styled: &mut Styled) {
    styled.legend.push(Entry::new(Mark::Heading, format!("Edges: {}", column.name)));
    // The pale end of a single hue would not be seen in a thin line.
    let ruler = Scale::default().fitted_to(&[column]).map(|mut ruler| {
        if !ruler.palette.diverges() {
            ruler.palette = Palette::Viridis;
            // The dark end is for what matters, on a light ground.
            ruler.is_reversed ^= theme == Theme::Light;
        }
        ruler
    });
    let colours: Vec<Option<Colour>> = if let Some(ruler) = ruler {
        styled.legend.push(Entry::new(Mark::Bar(ruler.bar()), ""));
        (0..column.len()).map(|row| Some(ruler.colour(column.number(row)?))).collect()
    } else {
        let classes = Classes::of_values(column, CLUSTER_COLOURS);
        for (class, title) in classes.titles.iter().enumerate() {
            styled.legend.push(line(theme.cluster(class), title));
        }
        classes.of_row.iter().map(|class| class.map(|class| theme.cluster(class))).collect()
    };
    if colours.contains(&None) {
        styled.legend.push(line(theme.unclustered(), "Other or none"));
    }
    for (edge, colour) in network.edges().zip(colours) {
        styled.edges.entry(edge.pair()).or_default().colour = colour.or(Some(theme.unclustered()));
    }
}

pub(super) fn dash(rule: &Filter, network: &Network, theme: Theme, styled: &mut Styled) {
    let passes = network.edge_column(&rule.column).and_then(|column| rule.passes(&column));
    let Some(passes) = passes else { return };
    for (edge, _) in network.edges().zip(passes).filter(|&(_, passes)| passes) {
        styled.edges.entry(edge.pair()).or_default().is_dashed = true;
    }
    styled.legend.push(Entry::new(Mark::Dashes(Stroke::new(theme.edge(), 1.3)), rule.to_string()));
}

/// What a dash usually means: negative, or weaker, or not of the commonest kind.
pub(crate) fn usual_dash_rule(column: &Column) -> Filter {
    let sorted = sorted_numbers(&[column]);
    let (test, value) = match (sorted.get(sorted.len() / 4), meaning(&column.name, &sorted)) {
        (None, _) => (Test::Unequal, Classes::of_values(column, 1).titles.concat()),
        (Some(_), Meaning::Change) => (Test::AtMost, "0".to_owned()),
        (Some(_), Meaning::PValue) => (Test::AtLeast, "0.05".to_owned()),
        (Some(&quartile), Meaning::Ratio | Meaning::Amount) => (Test::AtMost, short(quartile)),
    };
    Filter { column: column.name.clone(), test, value }
}

/// `whole` is the network at no threshold, so that an edge keeps its width as that moves.
pub(super) fn width(whole: &Network, title: &str, theme: Theme, styled: &mut Styled) {
    styled.widths = whole.weight_range().filter(|(low, high)| low < high);
    let Some((low, high)) = styled.widths else { return };
    styled.legend.push(Entry::new(Mark::Heading, format!("Width: {title}")));
    for (weight, width) in [(high, 3.5), (low, 0.5)] {
        styled.legend.push(Entry::new(Mark::Line(Stroke::new(theme.edge(), width)), short(weight)));
    }
}
