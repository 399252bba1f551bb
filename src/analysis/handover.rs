//! The network, with its clusters and its looks, as a file for another program.

use glam::Vec2;

use super::drawing::Prepared;
use super::mapping::DiscNetwork;
use super::{Analysis, style};
use crate::formats::networks::{Export, NodeLook};
use crate::graph::{Column, Node};
use crate::scene::Colour;
use crate::scene::glyphs::Glyph;
use crate::{Monitor, Result};

pub(super) fn edges_as(
    analysis: &Analysis,
    format: impl for<'a> Fn(&Export<'a>) -> String,
    monitor: &Monitor,
) -> Vec<u8> {
    let network = analysis.network();
    monitor.begin("Exporting", 0);
    format(&Export::new(
        &network,
        &analysis.data.title,
        Vec::new(),
        Vec::new(),
        Vec::new(),
        monitor,
    ))
    .into_bytes()
}

pub(super) fn network_as(
    mut prepared: Prepared,
    format: impl for<'a> Fn(&Export<'a>) -> String,
    monitor: &Monitor,
) -> Result<Vec<u8>> {
    prepared.place_nodes(monitor)?;
    monitor.begin("Exporting", 0);
    let Prepared { analysis, network, .. } = &prepared;
    let mut columns = Vec::new();
    let clusters = style::clusters_of_each_node(analysis);
    if let (Some(clusters), Some(names)) = (&clusters, &prepared.names) {
        columns.extend(membership_columns(clusters, &names.texts));
    }
    let own = |node: Node| clusters.as_ref().map_or(&[][..], |all| &all[node as usize]);
    let looks = network.node_ids().map(|node| look_of(&prepared, node, own(node))).collect();
    columns.extend(analysis.joined.iter().cloned());
    let positions = analysis.positions.iter().map(Vec2::to_array).collect();
    Ok(format(&Export::new(network, &analysis.data.title, positions, looks, columns, monitor))
        .into_bytes())
}

pub(super) fn map_as_cyjs(prepared: &Prepared, monitor: &Monitor) -> String {
    let analysis = &prepared.analysis;
    let map = analysis.run().and_then(|run| run.map.clone()).unwrap_or_default();
    let names = prepared.names.as_ref().map(|names| names.texts.clone()).unwrap_or_default();
    let discs = DiscNetwork::of(&map, &prepared.network);
    let mut columns = membership_columns(&discs.clusters, &names).to_vec();
    columns.push(DiscNetwork::stand_in_column(&map));
    columns.extend(analysis.joined.iter().map(|column| column.select(&discs.nodes)));
    let positions = map.discs.iter().map(|disc| disc.position.to_array()).collect();
    let drawn = discs.nodes.iter().zip(&discs.clusters);
    let looks = drawn.map(|(&node, clusters)| look_of(prepared, node, clusters)).collect();
    Export::new(&discs.network, &analysis.data.title, positions, looks, columns, monitor).cyjs()
}

/// For each row, the numbers of its clusters, as `3|17`, and their names likewise.
fn membership_columns(clusters: &[Vec<usize>], names: &[String]) -> [Column; 2] {
    let name = |cluster: usize| names[cluster].replace('|', "/");
    [style::cluster_numbers(clusters), style::cluster_column("cluster names", clusters, name)]
}

/// How a node looks where it is drawn in these clusters. Of its slices, it takes the first.
fn look_of(prepared: &Prepared, node: Node, clusters: &[usize]) -> NodeLook {
    let styled = &prepared.evidence.styled;
    let theme = prepared.theme;
    let of_clusters = match prepared.analysis.run() {
        None => theme.node(),
        Some(run) => {
            let group = clusters.iter().find(|&&cluster| run.clusters[cluster].members().len() > 1);
            group.map_or(theme.unclustered(), |&first| theme.cluster(run.colours[first].into()))
        }
    };
    let Colour([red, green, blue, _]) = styled.slices(node).first().copied().unwrap_or(of_clusters);
    NodeLook {
        label: styled.label(&prepared.network, node).to_owned(),
        colour: [red, green, blue],
        size: styled.sizes.get(node as usize).copied().unwrap_or(1.0),
        shape: match styled.glyph(node) {
            Glyph::Circle => "ellipse",
            Glyph::Diamond => "diamond",
            Glyph::Square => "rectangle",
            Glyph::Triangle => "triangle",
            Glyph::Vee => "vee",
            Glyph::Hexagon => "hexagon",
        },
        clusters: clusters.iter().map(|cluster| cluster + 1).collect(),
    }
}
