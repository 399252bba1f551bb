//! A lesson at one moment, which may lie between two frames.

use glam::Vec2;

use super::frame::{EdgeLook, Ink, Panel, Region};
use super::{Board, Frame};
use crate::graph::{Edge, Node, sets};
use crate::layout::Bounds;
use crate::scene::labels::{self, Room, Taken};
use crate::scene::{Camera, Colour, Scene, Shape, Stroke, Text, Theme, outline};
use crate::wording::short;

/// In the units of positions. All other lengths here are in points.
const NODE_RADIUS: f32 = 6.0;
const LARGEST_NODE_RADIUS: f32 = 30.0;
const RIM_WIDTH: f32 = 1.5;
/// A ring's radius and width, as shares of its node's radius.
const RING_RADIUS: f32 = 1.1;
const RING_WIDTH: f32 = 0.14;
const THINNEST_RING: f32 = 1.2;
/// A node's box is this much larger than its disc, and other texts may reach this far into it.
const NODE_CLEARANCE: f32 = 2.0;
const NODE_OVERLAP: f32 = 3.0;
const THIN_EDGE: f32 = 1.6;
const THICK_EDGE: f32 = 3.6;
/// With more edges than this, all are drawn thinner, or they would hide the nodes.
const CROWD_OF_EDGES: f32 = 60.0;
const MOST_THINNING: f32 = 0.2;
/// Dashes and outlines are slow to draw, so each takes only so many edges.
const MOST_DETAILED_EDGES: usize = 400;
const PLAIN_EDGE_OPACITY: f32 = 0.6;
const FAINT_EDGE_OPACITY: f32 = 0.25;
const FAINT_NODE_FADING: f32 = 0.6;
const REGION_FILL_OPACITY: f32 = 0.13;
const REGION_RIM_OPACITY: f32 = 0.7;
/// From this many per cent on, a share has the whole accent.
const FULL_SHARE: f32 = 60.0;
const LEAST_TINT: f32 = 0.1;
const PANEL_TITLE_HEIGHT: f32 = 22.0;
const PANEL_TITLE_SIZE: f32 = 13.0;
/// Round a panel's outermost nodes, in the units of positions.
const PANEL_MARGIN: f32 = 26.0;
const NOTE_SIZE: f32 = 12.5;
/// The green of a gain is too light for text.
const GAIN_DARKENING: f32 = 0.3;
/// Where along its edge a weight may stand, best first.
const WEIGHT_PLACES: [f32; 3] = [0.5, 0.36, 0.64];
const WEIGHT_GAP: f32 = 1.5;
const WEIGHT_GAP_OPACITY: f32 = 0.9;
/// The sides of its node on which a note or a name may stand, best first.
const NOTE_SIDES: [Vec2; 6] =
    [Vec2::NEG_Y, Vec2::X, Vec2::NEG_X, Vec2::Y, Vec2::new(0.6, -1.0), Vec2::new(-0.6, 1.0)];
const NAME_SIDES: [Vec2; 4] = [Vec2::Y, Vec2::NEG_Y, Vec2::X, Vec2::NEG_X];
const NAME_SIZE: f32 = 11.0;
const LEAST_RADIUS_WITH_NAME: f32 = 9.0;
/// The size and the greatest width of a name inside its node, as shares of the radius.
const INNER_NAME_SIZE: f32 = 0.95;
const INNER_NAME_WIDTH: f32 = 1.6;
/// Places in the theme's cluster colours. Clusters never take the three that have a meaning here.
const RED: usize = 4;
const GREEN: usize = 2;
const CLUSTER_COLOURS: [usize; 7] = [1, 3, 8, 5, 7, 6, 9];

impl Ink {
    pub fn fill(self, theme: Theme) -> Colour {
        match self {
            Self::Plain => theme.unclustered(),
            Self::Faint => theme.unclustered().towards(theme.background(), FAINT_NODE_FADING),
            other => other.stroke(theme),
        }
    }

    fn stroke(self, theme: Theme) -> Colour {
        match self {
            Self::Plain => theme.edge().with_opacity(PLAIN_EDGE_OPACITY),
            Self::Faint => theme.edge().with_opacity(FAINT_EDGE_OPACITY),
            Self::Gone => theme.edge().with_opacity(0.0),
            Self::Strong => theme.ink(),
            Self::Accent => theme.accent(),
            Self::Alarm => theme.cluster(RED),
            Self::Gain => theme.cluster(GREEN),
            Self::Share(percent) => {
                let strength = (f32::from(percent) / FULL_SHARE).sqrt().min(1.0);
                theme
                    .background()
                    .towards(theme.accent(), LEAST_TINT + (1.0 - LEAST_TINT) * strength)
            }
            Self::Cluster(index) => theme.cluster(CLUSTER_COLOURS[index % CLUSTER_COLOURS.len()]),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
struct StillNode {
    slices: Vec<Colour>,
    ring: Colour,
    name: String,
    note: String,
}

#[derive(Clone, Debug, PartialEq)]
struct StillEdge {
    ends: [Node; 2],
    stroke: Stroke,
    is_dashed: bool,
    /// `None` if it is not shown.
    weight: Option<f64>,
}

#[derive(Clone, Debug, PartialEq)]
struct StillRegion {
    nodes: Vec<Node>,
    colour: Colour,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Still {
    positions: Vec<Vec2>,
    nodes: Vec<StillNode>,
    edges: Vec<StillEdge>,
    regions: Vec<StillRegion>,
    /// Each with its title.
    panels: Vec<(&'static str, Still)>,
    theme: Theme,
    /// Of the type, which is larger for a projector.
    scale: f32,
}

/// The outlines of the clusters so far, and then the frame's own.
fn regions_of(frame: &Frame) -> Vec<Region> {
    let clusters = frame.clusters.iter().enumerate().filter(|(_, members)| members.len() > 1);
    clusters
        .map(|(index, members)| Region { nodes: members.clone(), ink: Ink::Cluster(index) })
        .chain(frame.regions.iter().cloned())
        .collect()
}

/// Regions that only one of the frames has fade out, or in.
fn regions_between([from, to]: [&Frame; 2], share: f32, theme: Theme) -> Vec<StillRegion> {
    let before = regions_of(from);
    let after = regions_of(to);
    let mut regions = Vec::new();
    let mut add = |region: &Region, opacity: f32| {
        if opacity > 0.0 {
            let colour = region.ink.stroke(theme).with_opacity(opacity);
            regions.push(StillRegion { nodes: region.nodes.clone(), colour });
        }
    };
    for region in before.iter().filter(|region| !after.contains(region)) {
        add(region, 1.0 - share);
    }
    for region in &after {
        add(region, if before.contains(region) { 1.0 } else { share });
    }
    regions
}

fn slices_of(frame: &Frame, node: usize, theme: Theme) -> Vec<Colour> {
    let holds = |members: &[Node]| members.len() > 1 && sets::contains(members, node as Node);
    let clusters = frame.clusters.iter().enumerate().filter(|(_, members)| holds(members));
    let own: Vec<Colour> = clusters.map(|(index, _)| Ink::Cluster(index).fill(theme)).collect();
    let ink = frame.nodes[node].fill;
    if own.is_empty() || ink != Ink::Plain { vec![ink.fill(theme)] } else { own }
}

impl Still {
    /// `share` of the way from one frame to the next. Notes can be withheld, when they would give
    /// away an answer.
    pub fn between(
        board: &Board,
        [from, to]: [&Frame; 2],
        share: f32,
        shows_notes: bool,
        theme: Theme,
        scale: f32,
    ) -> Self {
        let blend = |was: Ink, will: Ink| was.stroke(theme).towards(will.stroke(theme), share);
        let node = |(index, name): (usize, &String)| {
            // A node that joins another cluster has more slices than before.
            let before = slices_of(from, index, theme).into_iter().cycle();
            let slices = before.zip(slices_of(to, index, theme));
            StillNode {
                slices: slices.map(|(was, will)| was.towards(will, share)).collect(),
                ring: blend(from.nodes[index].ring, to.nodes[index].ring),
                name: name.clone(),
                note: if shows_notes { to.nodes[index].note.clone() } else { String::new() },
            }
        };
        let thinning = (CROWD_OF_EDGES / board.edges.len() as f32).sqrt().clamp(MOST_THINNING, 1.0);
        let width = |look: EdgeLook| thinning * if look.is_thick { THICK_EDGE } else { THIN_EDGE };
        let weight = |index: usize| match to.edge_numbers.get(index) {
            Some(&number) => number.filter(|_| shows_notes),
            None => (to.shows_weights && to.edges[index].ink != Ink::Gone)
                .then_some(board.edges[index].weight),
        };
        let edge = |(index, edge): (usize, &Edge)| {
            let (was, will) = (from.edges[index], to.edges[index]);
            StillEdge {
                ends: [edge.a, edge.b],
                stroke: Stroke::new(
                    blend(was.ink, will.ink),
                    width(was) + (width(will) - width(was)) * share,
                ),
                is_dashed: will.is_dashed,
                weight: weight(index),
            }
        };
        let panel = |(index, panel): (usize, &Panel)| {
            let clusters = panel.clusters.clone();
            let frame = Frame { clusters, shows_weights: false, ..Frame::plain(board) };
            let mut still = Self::between(board, [&frame; 2], 1.0, false, theme, scale);
            // The first is the key to the names, which would only crowd the others.
            for node in still.nodes.iter_mut().filter(|_| index > 0) {
                node.name.clear();
            }
            (panel.title, still)
        };
        let moves = from.positions.iter().zip(&to.positions);
        Self {
            positions: moves.map(|(was, will)| was.lerp(*will, share)).collect(),
            nodes: board.names.iter().enumerate().map(node).collect(),
            edges: board.edges.iter().enumerate().map(edge).collect(),
            regions: regions_between([from, to], share, theme),
            panels: to.panels.iter().enumerate().map(panel).collect(),
            theme,
            scale,
        }
    }

    pub fn positions(&self) -> &[Vec2] {
        &self.positions
    }

    pub fn node_radius(camera: Camera) -> f32 {
        (NODE_RADIUS * camera.zoom).min(LARGEST_NODE_RADIUS)
    }

    pub fn scene(&self, camera: Camera, size: Vec2) -> Scene {
        if !self.panels.is_empty() {
            return self.grid(size);
        }
        let mut scene = Scene::new(size, self.theme);
        let at: Vec<Vec2> =
            self.positions.iter().map(|&point| camera.screen_from_world(point, size)).collect();
        let radius = Self::node_radius(camera);
        // Texts take their room in this order, so a name yields to a note or a weight.
        let mut room = Room::new(scene.bounds());
        self.draw_regions(camera, &mut scene);
        self.draw_edges(&at, &mut room, &mut scene);
        self.draw_nodes(&at, radius, &mut room, &mut scene);
        self.draw_notes(&at, radius, &mut room, &mut scene);
        self.draw_names(&at, radius, &mut room, &mut scene);
        scene
    }

    /// The panels, in as many columns as make them largest. They always fill the view.
    fn grid(&self, size: Vec2) -> Scene {
        let bounds = Bounds::around(self.positions.iter().copied()).grown(PANEL_MARGIN);
        let heading = Vec2::Y * PANEL_TITLE_HEIGHT * self.scale;
        let count = self.panels.len();
        let cell =
            |columns: usize| size / Vec2::new(columns as f32, count.div_ceil(columns) as f32);
        let zoom = |columns: usize| ((cell(columns) - heading) / bounds.size()).min_element();
        let columns = (1..=count).max_by(|&a, &b| zoom(a).total_cmp(&zoom(b))).unwrap_or(1);
        let camera = Camera { centre: bounds.centre(), zoom: zoom(columns).max(f32::EPSILON) };
        let cell = cell(columns);
        let mut scene = Scene::new(size, self.theme);
        for (index, (title, panel)) in self.panels.iter().enumerate() {
            let corner = cell * Vec2::new((index % columns) as f32, (index / columns) as f32);
            scene.add(panel.scene(camera, (cell - heading).max(Vec2::ONE)), corner + heading);
            // Just above the graph, so that it is plain which one it names.
            let top = (cell.y + heading.y - camera.zoom * bounds.size().y) / 2.0;
            let middle = corner + Vec2::new(cell.x / 2.0, top - heading.y / 3.0);
            let size = PANEL_TITLE_SIZE * self.scale;
            scene.texts.push(Text::centred(*title, middle, size, self.theme.ink()));
        }
        scene
    }

    fn draw_regions(&self, camera: Camera, scene: &mut Scene) {
        let position = |node: Node| self.positions[node as usize];
        for StillRegion { nodes, colour } in &self.regions {
            if nodes.is_empty() {
                continue;
            }
            let points: Vec<Vec2> = nodes.iter().copied().map(position).collect();
            let is_inside =
                |edge: &&StillEdge| edge.ends.iter().all(|&end| sets::contains(nodes, end));
            let inside = self.edges.iter().filter(is_inside).take(MOST_DETAILED_EDGES);
            let bridges = inside.map(|edge| edge.ends.map(position)).collect();
            let mut contours = outline::contours_along(&points, bridges);
            for point in contours.iter_mut().flatten() {
                *point = camera.screen_from_world(*point, scene.size);
            }
            let faded = |opacity: f32| colour.with_opacity(opacity * colour.opacity());
            let rim = Stroke::new(faded(REGION_RIM_OPACITY), RIM_WIDTH);
            scene.shapes.push(Shape::Region { contours, fill: faded(REGION_FILL_OPACITY), rim });
        }
    }

    fn draw_edges(&self, at: &[Vec2], room: &mut Room, scene: &mut Scene) {
        for edge in &self.edges {
            let [a, b] = edge.ends.map(|end| at[end as usize]);
            let stroke = Stroke::new(edge.stroke.colour, edge.stroke.width * self.scale.sqrt());
            scene.shapes.push(if edge.is_dashed && self.edges.len() < MOST_DETAILED_EDGES {
                Shape::Path { points: vec![a, b], stroke, is_dashed: true }
            } else {
                Shape::Line { ends: [a, b], stroke }
            });
            let Some(weight) = edge.weight else { continue };
            let size = NOTE_SIZE * self.scale;
            let text = Text::centred(short(weight), Vec2::ZERO, size, self.theme.faint_ink());
            for along in WEIGHT_PLACES {
                let spot = Bounds::around([a.lerp(b, along)]);
                if let Some(placed) = room.place(text.clone(), spot, &[Vec2::ZERO], Taken::Free) {
                    scene.texts.push(placed);
                    break;
                }
            }
        }
        // A gap in its edge for each weight. They come last, so that no other edge crosses one.
        let fill = self.theme.background().with_opacity(WEIGHT_GAP_OPACITY);
        for text in &scene.texts {
            scene.shapes.push(Shape::Box { bounds: text.bounds().grown(WEIGHT_GAP), fill });
        }
    }

    fn draw_nodes(&self, at: &[Vec2], radius: f32, room: &mut Room, scene: &mut Scene) {
        for (node, &centre) in self.nodes.iter().zip(at) {
            let rim = Stroke::new(self.theme.background(), RIM_WIDTH);
            scene.shapes.push(Shape::Disc { centre, radius, slices: node.slices.clone(), rim });
            scene.shapes.push(Shape::Disc {
                centre,
                radius: RING_RADIUS * radius + RIM_WIDTH,
                slices: vec![Colour::CLEAR],
                rim: Stroke::new(node.ring, (RING_WIDTH * radius).max(THINNEST_RING)),
            });
            room.take(node_box(centre, radius, NODE_OVERLAP), Taken::ByNode);
        }
    }

    fn draw_notes(&self, at: &[Vec2], radius: f32, room: &mut Room, scene: &mut Scene) {
        let theme = self.theme;
        for (node, &centre) in self.nodes.iter().zip(at).filter(|(node, _)| !node.note.is_empty()) {
            let colour = if node.note.starts_with('+') {
                theme.cluster(GREEN).towards(theme.ink(), GAIN_DARKENING)
            } else {
                theme.ink()
            };
            let text = Text::centred(&node.note, Vec2::ZERO, NOTE_SIZE * self.scale, colour);
            let beside = node_box(centre, radius, NODE_CLEARANCE);
            if let Some(text) = room.place_plate(text, beside, &NOTE_SIDES, Taken::Free) {
                scene.add_on_plate(vec![text], Stroke::new(theme.rule(), 1.0));
            }
        }
    }

    /// A name goes inside its node if it fits, and otherwise beside it if there is room.
    fn draw_names(&self, at: &[Vec2], radius: f32, room: &mut Room, scene: &mut Scene) {
        let inner_size = INNER_NAME_SIZE * radius;
        for (node, &centre) in self.nodes.iter().zip(at) {
            if radius >= LEAST_RADIUS_WITH_NAME
                && labels::width(&node.name, inner_size) < INNER_NAME_WIDTH * radius
            {
                let colour = node.slices[0].contrasting();
                scene.texts.push(Text::centred(&node.name, centre, inner_size.round(), colour));
                continue;
            }
            let size = NAME_SIZE * self.scale;
            let text = Text::centred(&node.name, Vec2::ZERO, size, self.theme.ink());
            let beside = node_box(centre, radius, NODE_CLEARANCE);
            if let Some(text) = room.place(text, beside, &NAME_SIDES, Taken::Free) {
                scene.texts.push(text);
            }
        }
    }
}

/// The box round a node and its clearance, less `inset` on each side.
fn node_box(centre: Vec2, radius: f32, inset: f32) -> Bounds {
    Bounds::around([centre]).grown(radius + NODE_CLEARANCE).grown(-inset)
}
