//! The small second picture beside a lesson's graph.

use std::sync::Arc;

use glam::Vec2;

use super::frame::Ink;
use crate::cluster::dendrogram::Dendrogram;
use crate::layout::Bounds;
use crate::scene::Colour;
use crate::scene::chart::{Chart, Kind, Series};
use crate::scene::{Scene, Shape, Stroke, Text, Theme, labels, tree_charts};
use crate::wording::clipped;

/// In points, as are all lengths here.
const TITLE_START: Vec2 = Vec2::new(12.0, 18.0);
const TITLE_SIZE: f32 = 12.5;
const TOP_LEFT_MARGIN: Vec2 = Vec2::new(24.0, 48.0);
const BOTTOM_RIGHT_MARGIN: f32 = 20.0;
/// Keeps a diagram of one dot from dividing by zero.
const LEAST_EXTENT: Vec2 = Vec2::splat(0.01);
const MOST_GRAPH_ZOOM: f32 = 2.0;
/// The dots of a graph share the area of a disc of this radius.
const GRAPH_INK_RADIUS: f32 = 55.0;
const WIDEST_TREE_STEP: Vec2 = Vec2::splat(48.0);
/// A tree's dots take just under half of the step between them, so that they do not touch.
const TREE_DOT_SHARE: f32 = 0.48;
const SMALLEST_DOT: f32 = 2.0;
const LARGEST_DOT: f32 = 11.0;
const SMALLEST_LABELLED_DOT: f32 = 7.0;
const LABEL_SIZE: f32 = 10.5;
const LONG_LABEL_SIZE: f32 = 8.5;
const LINK_WIDTH: f32 = 1.2;
const LINK_OPACITY: f32 = 0.6;
/// The axes of a climb reach at least these moves and this cohesiveness.
const USUAL_CLIMB: [f64; 2] = [6.0, 0.4];
const MOST_DOTS_ON_A_LINE: usize = 30;
const BARS_TOP: f32 = 36.0;
const TALLEST_BAR_ROW: f32 = 26.0;
/// Of its row's height.
const BAR_THICKNESS: f32 = 0.62;
const BAR_TEXT_SIZE: f32 = 11.5;
const BAR_GAP: f32 = 6.0;
const MOST_BAR_LETTERS: usize = 28;

/// A node of a diagram.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Dot {
    pub place: Vec2,
    pub label: String,
    pub ink: Ink,
}

/// How a diagram is fitted to its room.
#[derive(Clone, Copy)]
enum Fit {
    /// Alike in both directions, so that a graph resembles the board.
    KeepShape,
    Stretch,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Branch {
    pub parent: Option<usize>,
    pub label: String,
    pub ink: Ink,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Bar {
    pub label: String,
    pub value: f64,
    /// The value as it is written.
    pub text: String,
    pub ink: Ink,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Inset {
    /// `full` is the value of a bar that fills its row.
    Bars {
        title: String,
        bars: Vec<Bar>,
        full: f64,
    },
    Line {
        /// The title, and those of x and y.
        labels: [&'static str; 3],
        points: Vec<[f64; 2]>,
        /// The axes reach at least this far.
        reach: [f64; 2],
        mark: Option<f64>,
    },
    /// Each branch comes after its parent; each pass has a root of its own.
    Tree(Vec<Branch>),
    /// Each clique is labelled with its size.
    Cliques {
        k: u32,
        cliques: Vec<Dot>,
        links: Vec<[usize; 2]>,
    },
    Climb(Vec<f64>),
    Curve {
        points: Vec<[f64; 2]>,
        range: [f64; 2],
        threshold: f64,
    },
    Dendrogram {
        tree: Arc<Dendrogram>,
        joins: usize,
        names: Vec<String>,
    },
    Kelley {
        tree: Arc<Dendrogram>,
        count: usize,
    },
}

impl Inset {
    pub fn scene(&self, size: Vec2, theme: Theme) -> Scene {
        let line = |points: &[[f64; 2]]| {
            Series::new("", Kind::Line, theme.accent(), points.iter().copied())
        };
        // Invisible corners keep the axes still while the line grows.
        let frame = |corners: [[f64; 2]; 2]| Series::new("", Kind::Dots, Colour::CLEAR, corners);
        let chart = match self {
            Self::Bars { title, bars, full } => return bar_list(title, bars, *full, size, theme),
            Self::Line { labels: [title, x_label, y_label], points, reach, mark } => {
                let start = points.first().map_or(0.0, |&[x, _]| x);
                let dots = Series { kind: Kind::Dots, ..line(points) };
                let mut series = vec![frame([[start, 0.0], *reach]), line(points)];
                series.extend((points.len() <= MOST_DOTS_ON_A_LINE).then_some(dots));
                Chart { x_rule: *mark, ..Chart::new(title, x_label, y_label, series) }
            }
            Self::Tree(branches) => {
                let title = "Nodes in each part; a tree for each pass";
                let links = branches
                    .iter()
                    .enumerate()
                    .filter_map(|(index, branch)| Some([index, branch.parent?]));
                return diagram(title, &tree_dots(branches), links, Fit::Stretch, size, theme);
            }
            Self::Cliques { k, cliques, links } => {
                let title = format!("Cliques, by size, linked at k = {k}");
                let links = links.iter().copied();
                return diagram(&title, cliques, links, Fit::KeepShape, size, theme);
            }
            Self::Climb(values) => {
                let points: Vec<[f64; 2]> =
                    (0..).zip(values).map(|(step, &value)| [f64::from(step), value]).collect();
                Chart::new(
                    "Cohesiveness as the set grows",
                    "Moves",
                    "Cohesiveness",
                    vec![
                        frame([[0.0, 0.0], USUAL_CLIMB]),
                        line(&points),
                        Series { kind: Kind::Dots, ..line(&points) },
                    ],
                )
            }
            Self::Curve { points, range, threshold } => Chart {
                x_rule: Some(*threshold),
                ..Chart::new(
                    "The curve",
                    "Threshold",
                    "Mean coefficient",
                    vec![frame([[range[0], 0.0], [range[1], 1.0]]), line(points)],
                )
            },
            Self::Dendrogram { tree, joins, names } => {
                tree_charts::dendrogram(tree, *joins, names, |_, _| None, theme)
            }
            Self::Kelley { tree, count } => tree_charts::kelley(tree, Some(*count), theme),
        };
        chart.to_scene(size, theme)
    }
}

/// A row for each bar: its label, the bar, and its value.
fn bar_list(title: &str, bars: &[Bar], full: f64, size: Vec2, theme: Theme) -> Scene {
    let mut scene = Scene::new(size, theme);
    scene.texts.push(Text::starting_at(title, TITLE_START, TITLE_SIZE, theme.ink()));
    let label = |bar: &Bar| clipped(&bar.label, MOST_BAR_LETTERS);
    let width = |text: &str| labels::width(text, BAR_TEXT_SIZE) + BAR_GAP;
    let left = TITLE_START.x + bars.iter().map(|bar| width(&label(bar))).fold(0.0, f32::max);
    let values_width = bars.iter().map(|bar| width(&bar.text)).fold(0.0, f32::max);
    let longest = (size.x - TITLE_START.x - values_width - left).max(1.0);
    let row = ((size.y - BARS_TOP - BAR_GAP) / bars.len() as f32).min(TALLEST_BAR_ROW);
    let text_size = BAR_TEXT_SIZE.min(row);
    for (index, bar) in bars.iter().enumerate() {
        let y = BARS_TOP + row * (index as f32 + 0.5);
        let right = left + longest * (bar.value / full) as f32;
        let ends = [left, right].map(|x| Vec2::new(x, y));
        let stroke = Stroke::new(bar.ink.fill(theme), row * BAR_THICKNESS);
        scene.shapes.push(Shape::Line { ends, stroke });
        for (text, x) in [(label(bar), TITLE_START.x), (bar.text.clone(), right + BAR_GAP)] {
            scene.texts.push(Text::starting_at(text, Vec2::new(x, y), text_size, theme.ink()));
        }
    }
    scene
}

/// Leaves side by side, and each parent above the middle of its own.
fn tree_dots(branches: &[Branch]) -> Vec<Dot> {
    let mut widths = vec![0.0_f32; branches.len()];
    for (index, branch) in branches.iter().enumerate().rev() {
        widths[index] = widths[index].max(1.0);
        if let Some(parent) = branch.parent {
            widths[parent] += widths[index];
        }
    }
    // For each branch: where its next child starts, and its depth.
    let mut cursors: Vec<Vec2> = Vec::new();
    let mut next_root = Vec2::ZERO;
    let mut dots = Vec::new();
    for (branch, width) in branches.iter().zip(widths) {
        let cursor = match branch.parent {
            Some(parent) => &mut cursors[parent],
            None => &mut next_root,
        };
        let start = *cursor + Vec2::Y;
        cursor.x += width;
        cursors.push(start);
        let place = start + Vec2::X * width / 2.0;
        dots.push(Dot { place, label: branch.label.clone(), ink: branch.ink });
    }
    dots
}

fn diagram(
    title: &str,
    dots: &[Dot],
    links: impl Iterator<Item = [usize; 2]>,
    fit: Fit,
    size: Vec2,
    theme: Theme,
) -> Scene {
    let mut scene = Scene::new(size, theme);
    scene.texts.push(Text::starting_at(title, TITLE_START, TITLE_SIZE, theme.ink()));
    let extent = Bounds::around(dots.iter().map(|dot| dot.place));
    let area = Bounds { min: TOP_LEFT_MARGIN, max: size - BOTTOM_RIGHT_MARGIN };
    let filling = area.size() / extent.size().max(LEAST_EXTENT);
    let scale = match fit {
        Fit::KeepShape => Vec2::splat(filling.min_element().min(MOST_GRAPH_ZOOM)),
        Fit::Stretch => filling.min(WIDEST_TREE_STEP),
    };
    let radius = match fit {
        Fit::KeepShape => (GRAPH_INK_RADIUS / (dots.len() as f32).sqrt()).min(LARGEST_DOT),
        Fit::Stretch => (TREE_DOT_SHARE * scale.max_element()).clamp(SMALLEST_DOT, LARGEST_DOT),
    };
    let place = |dot: &Dot| (dot.place - extent.centre()) * scale + area.centre();
    let stroke = Stroke::new(theme.edge().with_opacity(LINK_OPACITY), LINK_WIDTH);
    for ends in links {
        scene.shapes.push(Shape::Line { ends: ends.map(|end| place(&dots[end])), stroke });
    }
    for dot in dots {
        let centre = place(dot);
        let fill = dot.ink.fill(theme);
        scene.shapes.push(Shape::Disc { centre, radius, slices: vec![fill], rim: Stroke::NONE });
        if radius >= SMALLEST_LABELLED_DOT {
            let size = if dot.label.len() > 2 { LONG_LABEL_SIZE } else { LABEL_SIZE };
            scene.texts.push(Text::centred(&dot.label, centre, size, fill.contrasting()));
        }
    }
    scene
}
