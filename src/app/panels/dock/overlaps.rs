//! The graph of clusters, linked where they share nodes.

use std::sync::Arc;

use egui::Ui;

use super::tab::{Entry, Tab};
use crate::analysis::Run;
use crate::app::kit::canvas::{Canvas, Subject};
use crate::app::kit::jobs::{Derived, QUIET, Same, same};
use crate::app::kit::widgets;
use crate::app::state::view::View;
use crate::graph::sets::Memberships;
use crate::graph::{Edge, Node, Nodes};
use crate::layout::{Plan, Simulation};
use crate::scene::{Camera, Focus, Picture, Styled, Theme};
use crate::wording::counted;
use crate::{Monitor, Network, Result};

pub(super) const TAB: Entry = Entry {
    label: "Overlaps",
    applies_to: |analysis| analysis.run().is_some_and(|run| run.has_overlaps()),
    shows: None,
    // A graph needs more height than a table or a plot.
    height: 0.62,
    new: || Box::<OverlapsTab>::default(),
};

#[derive(Default)]
struct OverlapsTab {
    /// The picture, and the cluster that each of its nodes stands for.
    graph: Derived<(Same<Run>, Theme), (Picture, Vec<usize>)>,
    canvas: Canvas,
    view: Option<Camera>,
    selected: Arc<Vec<Node>>,
}

fn graph_of(
    run: &Run,
    node_count: usize,
    aspect: f32,
    theme: Theme,
    monitor: &Monitor,
) -> Result<(Picture, Vec<usize>)> {
    let memberships = Memberships::new(node_count, run.clusters.iter());
    let mut edges = Vec::new();
    for (a, cluster) in run.clusters.iter().enumerate() {
        monitor.check()?;
        edges.extend(
            memberships
                .overlaps(&cluster.members)
                .into_iter()
                .filter(|&(b, _)| a < b)
                .map(|(b, shared)| Edge { a: a as Node, b: b as Node, weight: shared as f64 }),
        );
    }
    let names = (1..=run.clusters.len()).map(|number| number.to_string()).collect();
    let linked = crate::graph::sets::sorted(edges.iter().flat_map(|edge| [edge.a, edge.b]));
    let network = Network::new(Arc::new(Nodes { names, ..Nodes::default() }), edges, true)
        .subnetwork(&linked);
    let clusters: Vec<usize> = linked.iter().map(|&cluster| cluster as usize).collect();
    let positions = Simulation::run(
        Plan {
            network: &network,
            positions: &[],
            afresh: true,
            pinned: &[],
            clusters: &[],
            seed: 1,
            aspect,
        },
        monitor,
    )?;
    let styled = Styled {
        colours: vec![
            clusters.iter().map(|&cluster| theme.cluster(run.colours[cluster].into())).collect(),
        ],
        sizes: clusters
            .iter()
            .map(|&cluster| {
                (0.45 * (run.clusters[cluster].members.len() as f32).sqrt()).clamp(0.7, 2.0)
            })
            .collect(),
        widths: network.weight_range().filter(|(low, high)| low < high),
        ..Styled::default()
    };
    let picture = Picture {
        styled: Arc::new(styled),
        ..Picture::plain(Arc::new(network), Arc::new(positions), theme)
    };
    Ok((picture, clusters))
}

impl Tab for OverlapsTab {
    fn ui(&mut self, ui: &mut Ui, view: &mut View<'_>, _: &mut bool) {
        let (analysis, theme) = (view.analysis, view.theme);
        let Some(run) = analysis.run() else { return };
        let graph = self.graph.get(&view.cache.runner, QUIET, (same(run), theme), || {
            self.view = None;
            let (run, count, aspect) = (
                run.clone(),
                analysis.node_count(),
                ui.available_width() / (ui.available_height() - 24.0).max(1.0),
            );
            move |monitor| graph_of(&run, count, aspect, theme, monitor)
        });
        let Some(graph) = widgets::ready(ui, graph, &mut false) else { return };
        let (picture, clusters) = &*graph;
        widgets::hint(
            ui,
            format!(
                "{} overlap. Each is a node here, and a wider link shares more members. Click one to see it.",
                counted(clusters.len(), "cluster")
            ),
        );
        let response = self.canvas.allocate(ui, "Graph of clusters");
        self.view =
            self.canvas.steer(&response, true).or(self.view).filter(|_| !response.double_clicked());
        let hovered = response.hover_pos().and_then(|pointer| {
            self.canvas.node_at(
                pointer,
                (0..).zip(picture.positions.iter().copied()),
                2.0 * self.canvas.camera().node_radius() + 2.0,
            )
        });
        if let Some(cluster) = hovered.map(|node| clusters[node as usize])
            && response
                .on_hover_text_at_pointer(format!(
                    "{} ({})",
                    view.cluster_title(cluster),
                    counted(run.clusters[cluster].members.len(), "node")
                ))
                .clicked()
        {
            view.reveal_cluster(cluster);
        }
        let selected: Vec<Node> = view
            .selection
            .cluster(analysis)
            .and_then(|cluster| clusters.binary_search(&cluster).ok())
            .map(|node| node as Node)
            .into_iter()
            .collect();
        if *self.selected != selected {
            self.selected = Arc::new(selected);
        }
        let wanted =
            self.view.unwrap_or_else(|| Camera::fitting(picture.bounds(), self.canvas.size()));
        self.canvas.paint(
            ui,
            Subject::Network(Box::new(Picture {
                focus: Focus { nodes: self.selected.clone(), ..Focus::default() },
                ..picture.clone()
            })),
            wanted,
            theme,
        );
    }
}
