//! The key to a picture. It always has room of its own, beside the picture or under it.

use glam::Vec2;

use super::glyphs::Glyph;
use super::labels::{width, wrapped};
use super::spots::{STAND_IN_HOLE, UNCLUSTERED_SIZE};
use super::{Arrangement, Colour, Picture, Presence, Scene, Shape, Stroke, Text, Theme};
use crate::graph::{Node, sets};
use crate::layout::Bounds;
use crate::wording::{clipped, counted, grouped};

pub(super) const LISTED_CLUSTERS: usize = 10;
pub(crate) const SAMPLED: &str = "Crowded edges are sampled";
const TEXT_SIZE: f32 = 11.5;
const ROW_HEIGHT: f32 = 18.0;
const MARK_WIDTH: f32 = 24.0;
const MARK_RADIUS: f32 = 5.0;
const BAR_SIZE: Vec2 = Vec2::new(150.0, 10.0);
const TICK_SIZE: f32 = 10.5;
/// The room that a bar takes under its row, for its numbers.
const TICK_ROOM: f32 = 13.0;
const WIDEST_LINE: f32 = 215.0;
const PADDING: f32 = 10.0;
/// Between the entries of a strip, and above and below them.
const STRIP_GAP: f32 = 14.0;
const STRIP_PADDING: f32 = 3.0;

#[derive(Clone, Debug)]
pub(crate) struct Entry {
    pub mark: Mark,
    pub text: String,
}

#[derive(Clone, Debug)]
pub(crate) enum Mark {
    Heading,
    Note,
    /// A further line of the entry above.
    Continued,
    /// Slices, and a size relative to an ordinary node.
    Node(Vec<Colour>, f32),
    StandIn(Colour),
    Glyph {
        glyph: Glyph,
        fill: Colour,
        border: Option<Colour>,
    },
    Line(Stroke),
    Dashes(Stroke),
    Bar(Bar),
}

/// A colour scale, with numbers under it.
#[derive(Clone, Debug)]
pub(crate) struct Bar {
    pub colours: Vec<Colour>,
    pub ticks: Vec<Tick>,
}

#[derive(Clone, Debug)]
pub(crate) struct Tick {
    /// Of the way along the bar.
    pub share: f32,
    pub text: String,
}

impl Bar {
    /// `start` is the middle of its left edge.
    fn draw(&self, start: Vec2, scale: f32, theme: Theme, scene: &mut Scene) {
        let at = |share: f32, down: f32| start + Vec2::new(share * BAR_SIZE.x, down) * scale;
        let half = BAR_SIZE.y / 2.0;
        for (step, &fill) in self.colours.iter().enumerate() {
            // Each runs to the end and is covered by the next, so that no seam can show.
            let from = step as f32 / self.colours.len() as f32;
            let bounds = Bounds { min: at(from, -half), max: at(1.0, half) };
            scene.shapes.push(Shape::Box { bounds, fill });
        }
        let stroke = Stroke::new(theme.faint_ink(), 0.6 * scale);
        let corners = [(0.0, -half), (1.0, -half), (1.0, half), (0.0, half), (0.0, -half)];
        let points = corners.map(|(share, down)| at(share, down)).to_vec();
        scene.shapes.push(Shape::Path { points, stroke, is_dashed: false });
        for Tick { share, text } in &self.ticks {
            let ends = [at(*share, half), at(*share, half + 2.5)];
            scene.shapes.push(Shape::Line { ends, stroke });
            // The numbers at the ends keep within the bar's width.
            let size = TICK_SIZE * scale;
            let start = at(*share, half + 9.5) - Vec2::X * share * width(text, size);
            scene.texts.push(Text::starting_at(text, start, size, theme.faint_ink()));
        }
    }
}

impl Entry {
    /// Only a text that is far longer than any name, such as a column's long cell, is cut.
    pub fn new(mark: Mark, text: impl AsRef<str>) -> Self {
        Self { mark, text: clipped(text.as_ref(), 160) }
    }

    fn indent(&self) -> f32 {
        if matches!(self.mark, Mark::Heading | Mark::Note) { 0.0 } else { MARK_WIDTH }
    }

    fn width(&self) -> f32 {
        match self.mark {
            Mark::Bar(_) => BAR_SIZE.x,
            _ => self.indent() + width(&self.text, TEXT_SIZE),
        }
    }

    fn height(&self) -> f32 {
        match self.mark {
            Mark::Bar(_) => ROW_HEIGHT + TICK_ROOM,
            Mark::Note if self.text.is_empty() => ROW_HEIGHT / 2.0,
            _ => ROW_HEIGHT,
        }
    }

    /// `start` is the middle of its left edge.
    fn draw(&self, start: Vec2, scale: f32, theme: Theme, scene: &mut Scene) {
        let at = |x: f32| start + Vec2::X * x * scale;
        let mut disc = |slices: Vec<Colour>, size: f32| {
            let radius = MARK_RADIUS * size * scale;
            scene.shapes.push(Shape::Disc { centre: at(11.0), radius, slices, rim: Stroke::NONE });
        };
        match &self.mark {
            Mark::Node(slices, size) => disc(slices.clone(), *size),
            Mark::StandIn(colour) => {
                disc(vec![*colour], 1.0);
                disc(vec![theme.background()], STAND_IN_HOLE);
            }
            &Mark::Glyph { glyph, fill, border } => {
                let rim = border.map_or(Stroke::NONE, |colour| Stroke::new(colour, 2.0 * scale));
                scene.shapes.extend(glyph.draw(at(11.0), MARK_RADIUS * scale, vec![fill], rim));
            }
            Mark::Bar(bar) => return bar.draw(start, scale, theme, scene),
            &Mark::Dashes(stroke) => {
                for dash in [[0.0, 4.5], [7.0, 11.5], [14.0, 18.5]] {
                    scene.shapes.push(Shape::Line { ends: dash.map(at), stroke });
                }
            }
            &Mark::Line(stroke) => {
                scene.shapes.push(Shape::Line { ends: [at(0.0), at(18.0)], stroke });
            }
            Mark::Heading | Mark::Note | Mark::Continued => {}
        }
        let colour =
            if matches!(self.mark, Mark::Heading) { theme.ink() } else { theme.faint_ink() };
        scene.texts.push(Text::starting_at(
            &self.text,
            at(self.indent()),
            TEXT_SIZE * scale,
            colour,
        ));
    }
}

/// For the network view: the selected and the largest of the clusters in view, but no two of one
/// colour, and what a pie and a grey node mean if any is in view.
pub(crate) fn of_clusters(picture: &Picture, is_in_view: impl Fn(Vec2) -> bool) -> Vec<Entry> {
    let Some(clustering) = &picture.clustering else { return Vec::new() };
    let theme = picture.theme;
    let is_seen = |node: &Node| {
        !sets::contains(&picture.hidden, *node) && is_in_view(picture.positions[*node as usize])
    };
    let mut seen = clustering.by_size();
    seen.retain(|&cluster| {
        clustering.clusters[cluster].members.iter().filter(|node| is_seen(node)).nth(1).is_some()
    });
    seen.sort_by_key(|&cluster| !picture.is_in_focus(cluster));
    let mut entries = Vec::new();
    let named = |cluster: usize| {
        let size = clustering.clusters[cluster].members.len();
        format!("{}: {} ({size})", cluster + 1, clustering.name(cluster))
    };
    // The outlines are then all grey, and it is the numbers on their tags that tell them apart.
    if picture.styled.shows_data() {
        let first = seen.iter().take(LISTED_CLUSTERS);
        entries.extend(first.map(|&cluster| Entry::new(Mark::Note, named(cluster))));
        if let rest @ 1.. = seen.len() - entries.len() {
            entries.push(Entry::new(Mark::Note, format!("and {} more", grouped(rest))));
        }
        return entries;
    }
    let mut listed: Vec<Colour> = Vec::new();
    for &cluster in seen.iter().take(2 * LISTED_CLUSTERS) {
        let colour = clustering.colour(cluster, theme);
        if !listed.contains(&colour) {
            listed.push(colour);
            entries.push(Entry::new(Mark::Node(vec![colour], 1.0), named(cluster)));
        }
    }
    if seen.len() > listed.len() {
        let rest = grouped(seen.len() - listed.len());
        entries.push(Entry::new(Mark::Note, format!("and {rest} more; colours repeat")));
    }
    let memberships = clustering.memberships(picture.positions.len());
    let holders =
        || picture.network.node_ids().filter(is_seen).map(|node| memberships.of(node).len());
    if holders().any(|count| count > 1) {
        entries.push(pie(theme));
    }
    if picture.styled.unclustered_nodes != Presence::Hidden && holders().any(|count| count == 0) {
        let are_all_drawn = clustering.drawn.len() == cluster_count(picture);
        let text = if are_all_drawn { "In no cluster" } else { "In no cluster that is drawn" };
        entries.push(Entry::new(Mark::Node(vec![theme.unclustered()], UNCLUSTERED_SIZE), text));
    }
    entries
}

fn pie(theme: Theme) -> Entry {
    Entry::new(
        Mark::Node(vec![theme.cluster(0), theme.cluster(1)], 1.0),
        "In more than one cluster",
    )
}

/// A node alone is no cluster.
fn cluster_count(picture: &Picture) -> usize {
    let clusters = picture.clustering.as_ref().map_or(&[][..], |clustering| &clustering.clusters);
    crate::cluster::count_without_singletons(clusters)
}

/// What the marks of the map mean, and what it leaves out. Nothing for the other views.
pub(crate) fn of_map(picture: &Picture) -> Vec<Entry> {
    let Arrangement::Map { map, .. } = &picture.arrangement else { return Vec::new() };
    let theme = picture.theme;
    let mut entries = Vec::new();
    let memberships: usize = map.patches.iter().map(|patch| patch.discs.len()).sum();
    if memberships > map.discs.len() && !picture.styled.shows_data() {
        entries.push(Entry { text: "Shared".to_owned(), ..pie(theme) });
    }
    let on_the_map = map.node_count();
    if on_the_map < map.discs.len() {
        entries.push(Entry::new(Mark::StandIn(theme.faint_ink()), "Also drawn elsewhere"));
    }
    if !map.bands.is_empty() && picture.styled.edges_between_clusters != Presence::Hidden {
        let band = Stroke::new(theme.edge().with_opacity(0.3), 4.0);
        entries.push(Entry::new(Mark::Line(band), "Strongest links"));
    }
    let left_out = picture.network.node_count() - on_the_map;
    if left_out > 0 {
        entries
            .push(Entry::new(Mark::Note, format!("{} left out", counted(left_out, "other node"))));
    }
    entries
}

/// Entries wrapped into lines that stand one under the other.
pub(crate) struct Column(Vec<Entry>);

impl Column {
    pub fn new(entries: &[Entry]) -> Self {
        let mut lines = Vec::new();
        for entry in entries {
            let follows_text = lines.last().is_some_and(|last: &Entry| last.width() > 0.0);
            if matches!(entry.mark, Mark::Heading) && follows_text {
                lines.push(Entry::new(Mark::Note, ""));
            }
            let further = if entry.indent() > 0.0 { Mark::Continued } else { entry.mark.clone() };
            let marks = std::iter::once(entry.mark.clone()).chain(std::iter::repeat(further));
            let texts = wrapped(&entry.text, TEXT_SIZE, WIDEST_LINE);
            lines.extend(marks.zip(texts).map(|(mark, text)| Entry { mark, text }));
        }
        Self(lines)
    }

    pub fn size(&self) -> Vec2 {
        let widest = self.0.iter().map(Entry::width).fold(0.0, f32::max);
        Vec2::new(widest, self.0.iter().map(Entry::height).sum()) + 2.0 * PADDING
    }

    /// With its top left at `corner`, as small as it must be to end inside the scene.
    pub fn draw(&self, corner: Vec2, theme: Theme, scene: &mut Scene) {
        let scale = ((scene.size - corner) / self.size()).min_element().min(1.0);
        let mut pen = Vec2::new(PADDING, PADDING + ROW_HEIGHT / 2.0);
        for line in &self.0 {
            line.draw(corner + pen * scale, scale, theme, scene);
            pen.y += line.height();
        }
    }
}

/// The entries side by side, in as many lines of that width as they need.
pub(crate) fn strip(entries: &[Entry], width: f32, theme: Theme) -> Scene {
    let mut scene = Scene::new(Vec2::new(width, 0.0), theme);
    let mut pen = Vec2::new(PADDING, STRIP_PADDING + ROW_HEIGHT / 2.0);
    let mut line_height = ROW_HEIGHT;
    for entry in entries.iter().filter(|entry| entry.width() > 0.0) {
        if pen.x > PADDING && pen.x + entry.width() > width - PADDING {
            pen = Vec2::new(PADDING, pen.y + line_height);
            line_height = ROW_HEIGHT;
        }
        line_height = line_height.max(entry.height());
        let scale = ((width - 2.0 * PADDING) / entry.width()).min(1.0);
        entry.draw(pen, scale, theme, &mut scene);
        pen.x += entry.width() + STRIP_GAP;
        scene.size.y = pen.y - ROW_HEIGHT / 2.0 + line_height + STRIP_PADDING;
    }
    scene
}
