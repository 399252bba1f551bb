//! The menu that makes the selected nodes a cluster, or moves them into or out of one.

use egui::Ui;

use crate::analysis::curation::Curation;
use crate::app::kit::jobs::{Derived, QUIET, Same, same};
use crate::app::state::cache::SameClusters;
use crate::app::state::view::View;
use crate::cluster::count_without_singletons;
use crate::graph::Node;
use crate::graph::sets::{self, Memberships};
use crate::wording::clipped;

const MOST_OFFERED: usize = 8;

#[derive(Default)]
pub(super) struct Curating {
    /// The clusters that hold the selected nodes or their neighbours, the nearest first.
    near: Derived<(SameClusters, Same<Vec<Node>>), Vec<usize>>,
}

impl Curating {
    pub fn ui(&mut self, ui: &mut Ui, view: &mut View<'_>) {
        let nodes = view.selection.nodes.clone();
        let is_possible = nodes.len() > 1 || view.analysis.run().is_some();
        if !is_possible || !view.selection.clusters(view.analysis).is_empty() {
            return;
        }
        ui.menu_button("Curate", |ui| {
            if nodes.len() > 1 && ui.button("Make these a cluster").clicked() {
                view.curate(Curation::Make(nodes.clone()));
            }
            self.moves_ui(ui, view);
        });
    }

    fn moves_ui(&mut self, ui: &mut Ui, view: &mut View<'_>) {
        let Some(run) = view.analysis.run() else { return };
        let nodes = &view.selection.nodes;
        let near =
            self.near.get(&view.cache.runner, QUIET, (same(&run.clusters), same(nodes)), || {
                let (clusters, nodes, network) =
                    (run.clusters.clone(), nodes.clone(), view.network.clone());
                move |_| {
                    let groups = &clusters[..count_without_singletons(&clusters)];
                    let memberships = Memberships::new(network.node_count(), groups);
                    let mut near = memberships.overlaps(&network.adjacency().neighbourhood(&nodes));
                    near.sort_by_key(|&(_, shared)| std::cmp::Reverse(shared));
                    Ok(near.into_iter().take(MOST_OFFERED).map(|(cluster, _)| cluster).collect())
                }
            });
        for &cluster in near.and_then(Result::ok).unwrap_or_default().iter() {
            let members = run.clusters[cluster].members();
            let title = clipped(&view.cluster_title(cluster), 36);
            let inside = sets::intersection(members, nodes);
            if inside.len() < nodes.len() && ui.button(format!("Add to {title}")).clicked() {
                view.curate(Curation::Add(cluster, sets::difference(nodes, members).into()));
            }
            if !inside.is_empty() && ui.button(format!("Drop from {title}")).clicked() {
                view.curate(Curation::Drop(cluster, inside.into()));
            }
        }
        ui.weak("Right-click any other cluster to add to it");
    }
}
