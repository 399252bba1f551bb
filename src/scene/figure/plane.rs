//! The network or the map as a page: its title, the picture, and the legend beside or below it.

use std::sync::Arc;

use glam::Vec2;

use super::{Place, Request, spreading};
use crate::layout::Bounds;
use crate::scene::labels::{LINE_HEIGHT, wrapped};
use crate::scene::legend::{self, Entry, Mark};
use crate::scene::{
    Arrangement, Camera, Composer, Cut, Detail, Picture, Scene, Text, Theme, Viewport,
};
use crate::{Monitor, Result};

/// A legend beside the picture takes this much of the width at most.
const MOST_LEGEND_SHARE: f32 = 0.35;
const TITLE_SIZE: f32 = 14.5;
const TITLE_MARGIN: f32 = 10.0;

/// The lines of the legend: the facts, and then the key.
struct Entries {
    facts: Vec<Entry>,
    key: Vec<Entry>,
}

impl Entries {
    /// Only the clusters that are `seen` are listed.
    fn new(picture: &Picture, request: &Request, seen: Option<Viewport>, is_sampled: bool) -> Self {
        let parts = request.legend();
        let mut key = Vec::new();
        if parts.has_clusters {
            key = match picture.arrangement {
                Arrangement::Map { .. } => legend::of_map(picture),
                _ => {
                    legend::of_clusters(picture, |point| seen.is_none_or(|seen| seen.shows(point)))
                }
            };
        }
        if parts.has_style {
            key.extend_from_slice(&picture.styled.legend);
        }
        if is_sampled {
            key.push(Entry::new(Mark::Note, legend::SAMPLED));
        }
        Self { facts: if parts.has_facts { request.heading.clone() } else { Vec::new() }, key }
    }

    fn column(&self) -> legend::Column {
        legend::Column::new(&[&self.facts[..], &self.key].concat())
    }
}

/// The heading and then the key, each starting a line of its own.
pub(super) fn footer(heading: &[Entry], key: &[Entry], width: f32, theme: Theme) -> Scene {
    let mut footer = legend::strip(heading, width, theme);
    let key = legend::strip(key, width, theme);
    let corner = Vec2::Y * (footer.size.y - 5.0).max(0.0);
    footer.size.y = footer.size.y.max(corner.y + key.size.y) + 4.0;
    footer.add(key, corner);
    footer
}

pub(super) fn page(picture: &Picture, request: &Request, monitor: &Monitor) -> Result<Scene> {
    let (size, theme) = (request.scene_size(), picture.theme);
    let is_map = matches!(picture.arrangement, Arrangement::Map { .. });
    let title = title(request, size.x, theme);
    let top = title.last().map_or(0.0, |line| line.bounds().max.y).min(size.y / 3.0);
    let at_most =
        Entries::new(picture, request, request.seen, is_map || picture.may_sample_edges());
    let place = match request.legend().place {
        _ if at_most.facts.is_empty() && at_most.key.is_empty() => Place::Nowhere,
        Place::Usual if is_map => Place::Below,
        Place::Usual => Place::Beside,
        chosen => chosen,
    };
    let legend_room = match place {
        Place::Beside => {
            Vec2::X * (at_most.column().size().x + 8.0).min(MOST_LEGEND_SHARE * size.x)
        }
        Place::Below => {
            let height = footer(&at_most.facts, &at_most.key, size.x, theme).size.y;
            Vec2::Y * height.min(size.y / 2.0)
        }
        Place::Usual | Place::Nowhere => Vec2::ZERO,
    };
    let frame = Bounds { min: Vec2::Y * top, max: size - legend_room };
    let camera = camera_for(picture, request.seen, frame.size());
    let drawn = compose(picture, camera, frame.size(), request.seen.is_none(), monitor)?;
    // A figure of another shape shows more than the canvas did.
    let seen = request.seen.map(|_| Viewport { camera, size: frame.size() });
    let entries = Entries::new(picture, request, seen, drawn.is_sampled);

    let mut scene = Scene::new(size, theme);
    scene.is_sampled = drawn.is_sampled;
    scene.unnamed = drawn.unnamed;
    scene.cut = Some(Cut { shape_count: drawn.shapes.len(), bounds: frame });
    scene.add(drawn, frame.min);
    scene.texts.extend(title);
    match place {
        Place::Beside => {
            entries.column().draw(Vec2::new(frame.max.x, top + 10.0), theme, &mut scene);
        }
        Place::Below => {
            let footer = footer(&entries.facts, &entries.key, size.x, theme);
            let corner = Vec2::Y * (size.y - footer.size.y).max(frame.max.y);
            scene.add(footer, corner);
        }
        Place::Usual | Place::Nowhere => {}
    }
    Ok(scene)
}

fn title(request: &Request, width: f32, theme: Theme) -> Vec<Text> {
    let Some(title) = request.title() else { return Vec::new() };
    let line = |(row, text): (usize, String)| {
        let down = TITLE_MARGIN + (row as f32 + 0.5) * LINE_HEIGHT * TITLE_SIZE;
        Text::starting_at(text, Vec2::new(TITLE_MARGIN, down), TITLE_SIZE, theme.ink())
    };
    wrapped(title, TITLE_SIZE, width - 2.0 * TITLE_MARGIN)
        .into_iter()
        .enumerate()
        .map(line)
        .collect()
}

fn camera_for(picture: &Picture, seen: Option<Viewport>, frame: Vec2) -> Camera {
    match seen {
        Some(Viewport { camera, size }) => {
            Camera { zoom: camera.zoom * (frame / size).min_element(), ..camera }
        }
        None => Camera::fitting(picture.bounds(), frame),
    }
}

/// The whole of a small network has every node named, and they are moved apart if it takes that.
fn compose(
    picture: &Picture,
    camera: Camera,
    frame: Vec2,
    is_whole: bool,
    monitor: &Monitor,
) -> Result<Scene> {
    let draw = |picture: &Picture, camera: Camera| {
        Composer::default().compose(picture, camera, frame, Detail::Full, monitor)
    };
    if !is_whole || !spreading::can_name_all(picture, camera, frame) {
        return draw(picture, camera);
    }
    let mut picture = picture.clone();
    Arc::make_mut(&mut picture.styled).labels_all = true;
    let scene = draw(&picture, camera)?;
    if scene.unnamed + scene.displaced == 0 {
        return Ok(scene);
    }
    let (positions, camera) = spreading::spread(&picture, camera, frame);
    picture.positions = Arc::new(positions);
    let roomier = draw(&picture, camera)?;
    let faults = |scene: &Scene| (scene.unnamed, scene.displaced);
    Ok(if faults(&roomier) < faults(&scene) { roomier } else { scene })
}
