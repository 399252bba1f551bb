//! The whole of a picture at a few zooms. A page shows the nearest, so that names appear as room is
//! made for them, and its script has nothing to lay out.

use glam::Vec2;
use serde::Serialize;

use crate::graph::Node;
use crate::layout::Bounds;
use crate::scene::legend::{self, Entry, Mark};
use crate::scene::{Arrangement, Camera, Composer, Detail, Picture, Scene, outline};
use crate::{Monitor, Result};

/// The first level is the picture as it fits a laptop's screen.
const FIRST_SIZE: Vec2 = Vec2::new(1060.0, 700.0);
/// Each level is this much larger than the last, and the first this much larger than one more, for
/// a small window.
const STEP: f32 = 1.6;
/// From this zoom on, both the map and the network name every node that has room.
const CLOSEST_ZOOM: f32 = 3.2;
/// A larger level would take too much memory to find room for its labels.
const MOST_AREA: f32 = 4e8;
const KEY_WIDTH: f32 = 900.0;

pub(crate) struct Atlas {
    /// From the farthest to the closest.
    pub levels: Vec<Scene>,
    pub key: Scene,
    pub geometry: Geometry,
}

/// What can be pointed at. Lengths are those of a level of scale 1.
#[derive(Serialize)]
pub(crate) struct Geometry {
    size: [f32; 2],
    levels: Vec<Level>,
    /// A node with stand-ins has several.
    discs: Vec<Disc>,
    /// From back to front.
    outlines: Vec<Outline>,
}

#[derive(Serialize)]
struct Level {
    scale: f32,
    /// Of a node; 0 while nodes are too small to be drawn.
    radius: f32,
    tags: Vec<Tag>,
}

#[derive(Serialize)]
struct Disc {
    node: Node,
    at: [f32; 2],
}

#[derive(Serialize)]
struct Outline {
    cluster: usize,
    contours: Vec<Vec<[f32; 2]>>,
}

#[derive(Serialize)]
struct Tag {
    cluster: usize,
    corners: [[f32; 2]; 2],
}

/// Two decimals are finer than a pixel at the closest zoom, and keep the file short.
fn unscaled(point: Vec2, scale: f32) -> [f32; 2] {
    ((point / scale * 100.0).round() / 100.0).to_array()
}

impl Level {
    fn of(scene: &Scene, camera: Camera, scale: f32) -> Self {
        let has_nodes = scene.targets.discs().iter().any(|disc| disc.is_drawn);
        let tags = scene.targets.tags().iter().map(|tag| {
            let Bounds { min, max } = tag.area;
            Tag { cluster: tag.cluster, corners: [min, max].map(|corner| unscaled(corner, scale)) }
        });
        let radius = if has_nodes { camera.node_radius() / scale } else { 0.0 };
        Self { scale, radius, tags: tags.collect() }
    }
}

impl Atlas {
    /// Of the network or the map.
    pub fn new(picture: &Picture, monitor: &Monitor) -> Result<Self> {
        let fit = Camera::fitting(picture.bounds(), FIRST_SIZE);
        let mut scales = vec![1.0 / STEP, 1.0];
        let mut scale = 1.0;
        while fit.zoom * scale < CLOSEST_ZOOM
            && (FIRST_SIZE * scale * STEP).element_product() <= MOST_AREA
        {
            scale *= STEP;
            scales.push(scale);
        }
        let mut composer = Composer::default();
        let mut scenes = Vec::new();
        let mut levels = Vec::new();
        for &scale in &scales {
            let camera = Camera { zoom: fit.zoom * scale, ..fit };
            // A browser is slow to draw more edges than a draft has.
            let scene =
                composer.compose(picture, camera, FIRST_SIZE * scale, Detail::Draft, monitor)?;
            levels.push(Level::of(&scene, camera, scale));
            scenes.push(scene);
        }
        let closest = &scenes[scenes.len() - 1].targets;
        let discs = closest.discs().iter();
        let discs = discs.map(|disc| Disc { node: disc.node, at: unscaled(disc.centre, scale) });
        let contour = |points: &Vec<Vec2>| {
            outline::thinned(points).into_iter().map(|at| unscaled(at, scale)).collect()
        };
        let outlines = closest.outlines().map(|(cluster, contours)| Outline {
            cluster,
            contours: contours.iter().map(contour).collect(),
        });
        let geometry = Geometry {
            size: FIRST_SIZE.to_array(),
            levels,
            discs: discs.collect(),
            outlines: outlines.collect(),
        };
        let key = key(picture, scenes.iter().any(|scene| scene.is_sampled));
        Ok(Self { levels: scenes, key, geometry })
    }
}

/// The page lists the clusters itself, so this explains only the other marks.
fn key(picture: &Picture, is_sampled: bool) -> Scene {
    let mut entries = match picture.arrangement {
        Arrangement::Map { .. } => legend::of_map(picture),
        Arrangement::Network | Arrangement::Cards(_) => Vec::new(),
    };
    entries.extend_from_slice(&picture.styled.legend);
    if is_sampled {
        entries.push(Entry::new(Mark::Note, legend::SAMPLED));
    }
    legend::strip(&entries, KEY_WIDTH, picture.theme)
}
