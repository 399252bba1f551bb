//! What a threshold does: the curve, the groups that split as it rises, and small pictures.

use glam::Vec2;

use super::chart::{Block, Chart, Kind, Series};
use super::{Scene, Shape, Stroke, Theme};
use crate::graph::{Edge, Node};
use crate::layout::Bounds;
use crate::similarity::curve::{Curve, Point};
use crate::similarity::splitting::Splitting;
use crate::similarity::suggestion::{Rule, Suggestion};

/// Of a step, so that the bars stand apart.
const BAR_WIDTH: f64 = 0.9;
/// Large areas of full colour would outweigh the curve.
const PALENESS: f32 = 0.3;

/// What can be plotted beside the coefficient.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Extra {
    AboveShuffled,
    AboveDensity,
    Histogram,
    Edges,
    Components,
    Singletons,
}

impl Extra {
    /// From back to front.
    pub const ALL: [Self; 6] = [
        Self::Histogram,
        Self::Edges,
        Self::Components,
        Self::Singletons,
        Self::AboveDensity,
        Self::AboveShuffled,
    ];

    pub fn label(self) -> &'static str {
        match self {
            Self::AboveShuffled => "Above shuffled",
            Self::AboveDensity => "Above density",
            Self::Histogram => "Histogram",
            Self::Edges => "Edges",
            Self::Components => "Components",
            Self::Singletons => "Singletons",
        }
    }

    pub fn applies_to(self, curve: &Curve) -> bool {
        self != Self::AboveShuffled || curve.has_shuffled()
    }

    /// Those on which the suggestion, or the doubt about it, rests.
    pub fn usual(curve: &Curve, suggestion: Suggestion) -> Vec<Self> {
        let has_no_peak = suggestion.rule != Rule::Peak;
        // A table's suggestion comes from its shuffled self, and one curve more would only confuse.
        let decides = has_no_peak && !curve.has_shuffled() && !curve.has_no_triangles();
        let mut usual = Vec::from_iter(decides.then_some(Self::AboveDensity));
        if curve.has_shuffled() && (has_no_peak || curve.lack_of_structure().is_some()) {
            usual.push(Self::AboveShuffled);
        }
        usual
    }

    fn series(self, curve: &Curve, theme: Theme) -> Series {
        let line = |colour: usize, value: fn(&Point) -> Option<f64>| {
            let points = curve.points.iter().filter_map(|own| Some([own.threshold, value(own)?]));
            Series::new(self.label(), Kind::Line, theme.cluster(colour), points)
        };
        match self {
            Self::AboveShuffled => line(4, |point| point.above_shuffled),
            Self::AboveDensity => line(5, |point| Some(point.above_density)),
            Self::Edges => line(1, |point| Some(point.edges as f64)).normalised(),
            Self::Components => line(2, |point| Some(point.components as f64)).normalised(),
            Self::Singletons => line(3, |point| Some(point.singletons as f64)).normalised(),
            Self::Histogram => {
                let step = curve.levels.step;
                let above = curve.points.iter().skip(1).map(|point| point.edges).chain([0]);
                let bars = curve.points.iter().zip(above).map(|(point, above)| {
                    [point.threshold + step / 2.0, (point.edges - above) as f64]
                });
                let kind = Kind::Bars { width: BAR_WIDTH * step };
                Series::new("Pairs in each step", kind, theme.unclustered(), bars).normalised()
            }
        }
    }
}

/// `measure` is what the threshold is of.
pub(crate) fn curve(
    curve: &Curve,
    suggestion: Suggestion,
    extras: &[Extra],
    measure: &str,
    theme: Theme,
) -> Chart {
    let shown = Extra::ALL.into_iter().filter(|own| extras.contains(own) && own.applies_to(curve));
    let mut series: Vec<Series> = shown.map(|extra| extra.series(curve, theme)).collect();
    let heights = curve.points.iter().map(|point| [point.threshold, point.clustering_coefficient]);
    series.push(Series::new("Clustering coefficient", Kind::Line, theme.cluster(0), heights));
    if let Some(point) = curve.points.iter().find(|own| own.threshold == suggestion.threshold) {
        let height = match suggestion.rule {
            Rule::AboveShuffled if extras.contains(&Extra::AboveShuffled) => point.above_shuffled,
            Rule::AboveDensity if extras.contains(&Extra::AboveDensity) => {
                Some(point.above_density)
            }
            Rule::Peak | Rule::AboveShuffled | Rule::AboveDensity | Rule::UsualTanimoto => None,
        };
        let dot = [point.threshold, height.unwrap_or(point.clustering_coefficient)];
        series.push(Series::new("", Kind::Dots, theme.cluster(4), [dot]));
    }
    Chart::new(
        "Clustering coefficient against threshold",
        &format!("{measure} threshold"),
        "Mean clustering coefficient",
        series,
    )
}

/// Where each group of each level starts, on an axis that counts nodes. A group lies within its
/// parent, and the nodes that were shed leave even gaps round it.
pub(crate) fn group_starts(splitting: &Splitting) -> Vec<Vec<f64>> {
    let mut starts: Vec<Vec<f64>> = Vec::new();
    for (level, groups) in splitting.groups.iter().enumerate() {
        let mut own = Vec::new();
        for siblings in groups.chunk_by(|a, b| a.parent == b.parent) {
            let (mut start, room) = match siblings[0].parent {
                Some(at) => (starts[level - 1][at], splitting.groups[level - 1][at].span.len()),
                None => (0.0, splitting.order.len()),
            };
            let shed = room - siblings.iter().map(|group| group.span.len()).sum::<usize>();
            let gap = shed as f64 / siblings.len() as f64;
            for group in siblings {
                own.push(start + gap / 2.0);
                start += gap + group.span.len() as f64;
            }
        }
        starts.push(own);
    }
    starts
}

pub(crate) fn groups(splitting: &Splitting, measure: &str, theme: Theme) -> Chart {
    let levels = &splitting.levels;
    let mut blocks = Vec::new();
    for (level, starts) in group_starts(splitting).into_iter().enumerate() {
        let left = levels.thresholds[level] - levels.step / 2.0;
        for (group, start) in splitting.groups[level].iter().zip(starts) {
            blocks.push(Block {
                corners: [[left, start], [left + levels.step, start + group.span.len() as f64]],
                colour: theme
                    .cluster(splitting.branches[group.branch].colour)
                    .towards(theme.background(), PALENESS),
            });
        }
    }
    let x_label = format!("{measure} threshold");
    Chart {
        blocks,
        ..Chart::new("Connected groups against threshold", &x_label, "Nodes", Vec::new())
    }
}

/// The network at one threshold, or a sample of it.
pub(crate) struct Thumbnail {
    pub threshold: f64,
    pub positions: Vec<Vec2>,
    pub edges: Vec<Edge>,
    /// Each node's place in the palette, if it is in a group.
    pub colours: Vec<Option<usize>>,
}

impl Thumbnail {
    pub fn draw(&self, room: Bounds, theme: Theme, scene: &mut Scene) {
        const INSET: f32 = 4.0;
        let room = room.grown(-INSET);
        let extent = Bounds::around(self.positions.iter().copied());
        let zoom = (room.size() / extent.size().max(Vec2::ONE)).min_element();
        let place =
            |node: Node| room.centre() + (self.positions[node as usize] - extent.centre()) * zoom;
        let count = self.positions.len() as f32;
        let opacity = (0.5 * count / self.edges.len().max(1) as f32).clamp(0.05, 0.5);
        let stroke = Stroke::new(theme.edge().with_opacity(opacity), 0.5);
        for edge in &self.edges {
            scene.shapes.push(Shape::Line { ends: [place(edge.a), place(edge.b)], stroke });
        }
        let radius = (0.2 * room.size().min_element() / count.sqrt()).clamp(0.65, 2.2);
        for (node, colour) in (0..).zip(&self.colours) {
            let slices = vec![colour.map_or(theme.unclustered(), |own| theme.cluster(own))];
            scene.shapes.push(Shape::Disc {
                centre: place(node),
                radius,
                slices,
                rim: Stroke::NONE,
            });
        }
    }
}
