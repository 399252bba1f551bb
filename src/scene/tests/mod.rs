mod figures;
mod map;
mod network;

use std::sync::Arc;

use super::figure::{self, FigureFormat, FigureSize};
use super::targets::encloses;
use super::*;
use crate::Monitor;
use crate::analysis::drawing::Prepared;
use crate::analysis::tests::clustered_example;
use crate::analysis::viewing::ViewKind;
use crate::graph::sets;

fn picture_as(kind: ViewKind) -> Picture {
    let mut analysis = clustered_example();
    analysis.viewing.kind = kind;
    let monitor = &Monitor::default();
    let mut prepared = Prepared::new(&analysis, Focus::default(), Theme::Light, monitor).unwrap();
    prepared.lay_out(None, monitor).unwrap();
    prepared.picture().unwrap()
}

fn picture() -> Picture {
    picture_as(ViewKind::Network)
}

fn composed(picture: &Picture, camera: Camera, size: Vec2) -> Scene {
    Composer::default().compose(picture, camera, size, Detail::Full, &Monitor::default()).unwrap()
}

fn figure_of(picture: &Picture, seen: Option<Viewport>, size: FigureSize) -> Scene {
    let format = FigureFormat::Png;
    let request = figure::Request {
        heading: Vec::new(),
        seen,
        size,
        setup: None,
        is_height_free: false,
        format,
    };
    figure::pages(picture, &request, &Monitor::default()).unwrap().remove(0)
}

fn name_all(picture: &mut Picture, name: &str) {
    let clustering = picture.clustering.as_mut().unwrap();
    clustering.names = Arc::new(vec![name.to_owned(); clustering.clusters.len()]);
}

fn focus_on(picture: &mut Picture, cluster: usize) {
    let members = picture.clustering.as_ref().unwrap().clusters[cluster].members();
    picture.focus = Focus {
        edges: Arc::default(),
        nodes: Arc::new(members.to_vec()),
        clusters: Arc::new(vec![cluster]),
        overlay: None,
    };
}

fn assert_no_texts_collide(scene: &Scene) {
    // The lines of one name touch.
    let inked = |text: &Text| text.bounds().grown(-0.01);
    for (index, text) in scene.texts.iter().enumerate() {
        assert!(
            scene.texts[..index].iter().all(|other| !inked(other).meets(inked(text))),
            "{}",
            text.text
        );
    }
}

/// A drawn graph with its nodes down one line, at these heights.
fn column_of(edges: &str, heights: &[f32], clusters: &[&[u32]]) -> Picture {
    let cluster = |members: &&[u32]| crate::cluster::Cluster::new(members.iter().copied(), None);
    let clustering = Clustering {
        is_neutral: false,
        tags: Arc::default(),
        colours: Arc::new((0..clusters.len() as u8).collect()),
        clusters: Arc::new(clusters.iter().map(cluster).collect()),
        drawn: Arc::new((0..clusters.len()).filter(|&one| clusters[one].len() > 1).collect()),
        names: Arc::new(vec!["named".to_owned(); clusters.len()]),
        is_stale: false,
    };
    Picture {
        network: Arc::new(crate::cluster::tests::drawn(edges)),
        positions: Arc::new(heights.iter().map(|&y| Vec2::Y * y).collect()),
        clustering: Some(clustering),
        ..picture()
    }
}

#[test]
fn clusters_that_overlap_differ_in_colour_and_a_rerun_keeps_colours() {
    let Picture {
        network, positions, clustering: Some(Clustering { clusters, colours, .. }), ..
    } = picture()
    else {
        panic!()
    };
    let overlapping: Vec<_> = (0..clusters.len())
        .flat_map(|a| (0..a).map(move |b| (a, b)))
        .filter(|&(a, b)| {
            !sets::intersection(&clusters[a].members, &clusters[b].members).is_empty()
        })
        .collect();
    assert!(!overlapping.is_empty() && overlapping.iter().all(|&(a, b)| colours[a] != colours[b]));
    let changed: Vec<_> = clusters
        .iter()
        .rev()
        .map(|cluster| crate::cluster::Cluster::new(cluster.members.iter().skip(1).copied(), None))
        .collect();
    let inherited = colouring::inherited(network.node_count(), &changed, &clusters, &colours);
    let kept = colouring::assign(&network, &changed, &positions, &inherited)
        .iter()
        .rev()
        .zip(colours.iter())
        .filter(|(new, old)| new == old)
        .count();
    assert!(10 * kept >= 9 * clusters.len(), "{kept} of {}", clusters.len());
}

#[test]
fn lines_that_start_together_are_held_at_one_place() {
    let starts = ["2,708 nodes", "Type AVA"]
        .map(|text| Text::starting_at(text, Vec2::splat(10.0), 12.0, Theme::Light.ink()).anchor());
    assert!(
        starts
            .iter()
            .all(|&(point, share)| point.distance(Vec2::splat(10.0)) < 1e-3 && share == 0.0)
    );
}

#[test]
fn zooming_keeps_the_point_under_the_pointer() {
    let (camera, size, pointer) = (
        Camera { centre: Vec2::new(5.0, -9.0), zoom: 0.7 },
        Vec2::new(800.0, 600.0),
        Vec2::new(100.0, 500.0),
    );
    assert!(
        camera
            .zoomed_at(pointer, 3.0, size)
            .world_from_screen(pointer, size)
            .distance(camera.world_from_screen(pointer, size))
            < 1e-3
    );
}
