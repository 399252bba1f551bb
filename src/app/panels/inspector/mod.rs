//! What is known of the selection: one node, one cluster, any set of nodes, or edges.

mod curating;
mod edges;
mod web_links;

use std::sync::Arc;

use egui::{RichText, Ui};

use self::curating::Curating;
use self::edges::EdgeDetails;
use crate::Network;
use crate::analysis::naming::KnownComplexes;
use crate::analysis::style::{Scale, colour_nodes};
use crate::app::controls::profiles::Glance;
use crate::app::controls::structures::Structures;
use crate::app::controls::{look_menu, terms};
use crate::app::kit::jobs::{Derived, QUIET, Same, same};
use crate::app::kit::widgets::{facts, hint, section, swatch};
use crate::app::state::actions::Action;
use crate::app::state::cache::SameClusters;
use crate::app::state::command::{Command, Edit};
use crate::app::state::selection::Selection;
use crate::app::state::view::View;
use crate::cluster::measures::Measures;
use crate::graph::sets::{self, Memberships};
use crate::graph::{Column, Node};
use crate::scene::palette::Palette;
use crate::scene::{Styled, Theme};
use crate::wording::{clipped, counted, grouped, listed, short};

const MOST_LINKS: usize = 120;
const MOST_CLUSTERS: usize = 30;

/// Clusters, each with the number of selected nodes in it.
type Overlaps = Vec<(usize, usize)>;
/// Nodes, each with the weight of the edge to it.
type Neighbours = Vec<(Node, f64)>;

/// What measures are taken of.
#[derive(Clone, PartialEq)]
struct Subject {
    network: Same<Network>,
    nodes: Same<Vec<Node>>,
    penalty: f64,
}

#[derive(Default)]
pub(crate) struct Inspector {
    measures: Derived<Subject, Measures>,
    overlaps: Derived<(SameClusters, Same<Vec<Node>>), Overlaps>,
    neighbours: Derived<(Same<Network>, Node), Neighbours>,
    structures: Structures,
    profiles: Glance,
    edges: EdgeDetails,
    curating: Curating,
    shows_gains: bool,
    gains: Derived<(Subject, Same<Styled>, Theme), Styled>,
}

fn subject(view: &View<'_>) -> Subject {
    let of_run = view
        .selection
        .cluster(view.analysis)
        .and(view.analysis.run())
        .and_then(|run| run.algorithm.as_ref());
    Subject {
        network: same(&view.network),
        nodes: same(&view.selection.nodes),
        penalty: of_run.unwrap_or(&view.analysis.algorithm).penalty(),
    }
}

impl Inspector {
    /// The style with nodes coloured by what they would add to the selection, if that is switched
    /// on.
    pub fn gain_colours(&mut self, view: &mut View<'_>) -> Option<Arc<Styled>> {
        if !self.shows_gains || view.selection.nodes.is_empty() {
            return None;
        }
        self.gains.get(
            &view.cache.runner,
            QUIET,
            (subject(view), same(&view.styled), view.theme),
            || {
                let (network, members, theme, settings) = (
                    view.network.clone(),
                    view.selection.nodes.clone(),
                    view.theme,
                    view.analysis.algorithm.as_cluster_one(),
                );
                let styled = view.styled.clone();
                move |_| {
                    let mut styled = Styled { legend: Vec::new(), ..Styled::clone(&styled) };
                    let gains = settings.gains(&network, &members);
                    let gains = Column::numbers("gain on joining or leaving", gains);
                    let palette = Some(Palette::BlueRed);
                    let scale = Scale { palette, centre: Some(0.0), ..Scale::default() };
                    colour_nodes(&[&gains], &scale, theme, &mut styled);
                    Ok(styled)
                }
            },
        );
        self.gains.latest.clone()
    }

    pub fn ui(&mut self, ui: &mut Ui, view: &mut View<'_>) {
        egui::ScrollArea::vertical()
            .id_salt(("inspector", view.selection.nodes.first(), view.selection.nodes.len()))
            .auto_shrink(false)
            .show(ui, |ui| {
                match (view.selection.cluster(view.analysis), &view.selection.nodes[..]) {
                    _ if !view.selection.edges.is_empty() => self.edges.ui(ui, view),
                    (None, &[node]) => self.node_ui(ui, view, node),
                    (cluster, _) => self.set_ui(ui, view, cluster),
                }
            });
    }

    fn node_ui(&mut self, ui: &mut Ui, view: &mut View<'_>, node: Node) {
        let (analysis, network) = (view.analysis, view.network.clone());
        ui.add(egui::Label::new(RichText::new(view.label(node)).heading()).selectable(true).wrap());
        web_links::ui(ui, view, node);
        self.profiles.ui(ui, view);
        ui.horizontal(|ui| {
            look_menu::ui(ui, view);
            self.curating.ui(ui, view);
        });
        self.structures.one_ui(ui, view, node, ui.available_width());
        let mut known = vec![("Degree".to_owned(), grouped(network.adjacency().degree(node)))];
        known.extend(
            (view.label(node) != network.name(node))
                .then(|| ("Name".to_owned(), network.name(node).to_owned())),
        );
        known.extend(
            analysis
                .columns()
                .map(|column| (column.name.clone(), clipped(&column.brief(node as usize), 400)))
                .filter(|fact| !fact.1.is_empty())
                .take(60),
        );
        self.clusters_ui(ui, view, "Its clusters", None);
        if let Some(Ok(annotated)) = view.cache.annotated(analysis) {
            let terms = annotated.of_node[node as usize]
                .iter()
                .map(|&term| &annotated.terms[term as usize])
                .filter(|term| term.aspect == analysis.aspect);
            known.push((
                analysis.aspect.title().to_owned(),
                Some(listed(terms.map(|term| term.title()), 6))
                    .filter(|terms| !terms.is_empty())
                    .unwrap_or_else(|| "unknown".to_owned()),
            ));
        }
        section(ui, "Details");
        facts(ui, known);
        self.tools_ui(ui, view);
        // A hub may have too many neighbours to sort in a frame.
        let strongest =
            self.neighbours.get(&view.cache.runner, QUIET, (same(&network), node), || {
                let network = network.clone();
                move |_| {
                    let mut neighbours: Vec<(Node, f64)> =
                        network.weighted_neighbours(node).collect();
                    neighbours.sort_by(|(_, a), (_, b)| b.total_cmp(a));
                    neighbours.truncate(MOST_LINKS);
                    Ok(neighbours)
                }
            });
        if let Some(Ok(strongest)) = strongest {
            let (nodes, weights): (Vec<Node>, Vec<f64>) = strongest.iter().copied().unzip();
            let weights = if network.is_weighted() { &weights[..] } else { &[] };
            links_ui(ui, view, "Neighbours", &nodes, weights, network.adjacency().degree(node));
        }
    }

    fn set_ui(&mut self, ui: &mut Ui, view: &mut View<'_>, cluster: Option<usize>) {
        let (analysis, members) = (view.analysis, view.selection.nodes.clone());
        let selected_clusters = view.selection.clusters(analysis).len();
        ui.horizontal_wrapped(|ui| {
            let title = match cluster.zip(analysis.run()) {
                Some((index, run)) => {
                    swatch(ui, view.theme.cluster(run.colours[index].into()));
                    view.cluster_title(index)
                }
                None if selected_clusters > 1 => counted(selected_clusters, "cluster"),
                None => "Selection".to_owned(),
            };
            ui.label(RichText::new(title).heading());
            ui.weak(counted(members.len(), "node"));
        });
        ui.horizontal_wrapped(|ui| {
            if ui.button("Copy members").clicked() {
                view.emit(Command::Act(Action::Copy));
            }
            if ui
                .button("Subnetwork")
                .on_hover_text("Open these nodes alone; you can come back")
                .clicked()
            {
                view.emit(Command::Act(Action::Subnetwork));
            }
            if selected_clusters == 0
                && ui.button("Paths").on_hover_text("The shortest paths among these").clicked()
            {
                view.emit(Command::Act(Action::ShortestPaths));
            }
            self.curating.ui(ui, view);
            look_menu::ui(ui, view);
            if selected_clusters > 1 && ui.button("Unite").clicked() {
                view.emit(Command::Act(Action::UniteClusters));
            }
            if let Some(index) = cluster.filter(|_| view.can_explain())
                && ui
                    .button("Explain")
                    .on_hover_text("Replay the steps that made this cluster")
                    .clicked()
            {
                view.emit(Command::Edit(Edit::Explain(index)));
            }
        });
        if let Some(index) = cluster {
            terms::of_cluster_ui(ui, view, index);
            match_ui(ui, view, index);
            consensus_ui(ui, view, index);
        } else {
            terms::of_selection_ui(ui, view);
        }
        self.profiles.ui(ui, view);
        self.structures.grid_ui(ui, view, &members);
        let mut listed_members = members[..members.len().min(MOST_LINKS)].to_vec();
        if members.len() <= MOST_LINKS {
            listed_members.sort_by(|&a, &b| view.label(a).cmp(view.label(b)));
        }
        links_ui(ui, view, "Members", &listed_members, &[], members.len());
        self.clusters_ui(ui, view, "Overlaps", cluster);
        let subject = subject(view);
        self.measures.get(&view.cache.runner, QUIET, subject.clone(), || {
            move |_| Ok(Measures::of(&subject.network.0, &subject.nodes.0, subject.penalty))
        });
        section(ui, "Measures");
        if let Some(measures) = &self.measures.latest {
            let values = [
                ("Cohesiveness", measures.cohesiveness),
                ("Density", measures.density),
                ("Inside weight", measures.inside),
                ("Boundary weight", measures.boundary),
                ("P-value", measures.p_value),
            ];
            let stability = cluster.and_then(|index| {
                Some(("Stability", analysis.run()?.stability.as_ref()?.values[index]))
            });
            let score =
                cluster.and_then(|index| Some(("Score", analysis.run()?.clusters[index].score()?)));
            let all = score.into_iter().chain(values).chain(stability);
            facts(ui, all.map(|(name, value)| (name, short(value))));
        }
        self.tools_ui(ui, view);
    }

    fn tools_ui(&mut self, ui: &mut Ui, view: &mut View<'_>) {
        ui.horizontal_wrapped(|ui| {
            if ui
                .button("Grow a cluster")
                .on_hover_text("Add and remove nodes as ClusterONE would, starting from these")
                .clicked()
            {
                view.emit(Command::Act(Action::Grow));
            }
            ui.checkbox(&mut self.shows_gains, "Colour by gain")
                .on_hover_text("Red nodes would raise the cohesiveness by joining, or by leaving if they are members");
        });
    }

    /// The shown clusters that meet the selection, other than the one that it is.
    fn clusters_ui(&mut self, ui: &mut Ui, view: &mut View<'_>, title: &str, own: Option<usize>) {
        let Some(run) = view.analysis.current_run() else { return };
        let (clusters, nodes, count) =
            (run.clusters.clone(), view.selection.nodes.clone(), view.analysis.node_count());
        let overlaps =
            self.overlaps.get(&view.cache.runner, QUIET, (same(&clusters), same(&nodes)), || {
                move |_| {
                    let mut overlaps = Memberships::new(count, clusters.iter()).overlaps(&nodes);
                    overlaps.sort_by_key(|overlap| std::cmp::Reverse(overlap.1));
                    Ok(overlaps)
                }
            });
        let Some(Ok(overlaps)) = overlaps else { return };
        let is_one_node = view.selection.nodes.len() == 1;
        section(ui, title);
        let mut others = overlaps.iter().filter(|overlap| Some(overlap.0) != own).peekable();
        if others.peek().is_none() {
            hint(ui, "None");
        }
        for &(index, shared) in others.by_ref().take(MOST_CLUSTERS) {
            ui.horizontal(|ui| {
                ui.spacing_mut().interact_size.y = 16.0;
                swatch(ui, view.theme.cluster(run.colours[index].into()));
                let size = run.clusters[index].members.len();
                if ui.link(clipped(&view.cluster_title(index), 30)).clicked() {
                    view.reveal_cluster(index);
                }
                let detail = if is_one_node {
                    counted(size, "node")
                } else {
                    format!("{shared} of its {size}")
                };
                ui.add(egui::Label::new(RichText::new(detail).weak()).truncate());
            });
        }
        if others.peek().is_some() {
            hint(ui, format!("and {} more", grouped(others.count())));
        }
    }
}

/// `nodes` are the first of `count`.
fn links_ui(
    ui: &mut Ui,
    view: &mut View<'_>,
    title: &str,
    nodes: &[Node],
    weights: &[f64],
    count: usize,
) {
    section(ui, title);
    let rows = egui::Layout::left_to_right(egui::Align::Min).with_main_wrap(true);
    ui.allocate_ui_with_layout(egui::vec2(ui.available_width(), 16.0), rows, |ui| {
        ui.spacing_mut().item_spacing = egui::vec2(9.0, 2.0);
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
        for (index, &node) in nodes.iter().enumerate() {
            let weight = weights
                .get(index)
                .map_or_else(String::new, |&weight| format!(" ({})", short(weight)));
            if ui.link(clipped(view.label(node), 28) + &weight).clicked() {
                view.emit(Command::select(Selection::of([node])));
            }
        }
        if count == 0 {
            ui.weak("None");
        } else if count > nodes.len() {
            ui.weak(format!("and {} more", grouped(count - nodes.len())));
        }
    });
}

fn consensus_ui(ui: &mut Ui, view: &mut View<'_>, cluster: usize) {
    let Some(consensus) = view.cache.consensus(view.analysis) else { return };
    let finders = &consensus.finders[cluster];
    let others = counted(consensus.method_count, "other method");
    section(ui, &format!("Also found by {} of {others}", finders.len()));
    if !finders.is_empty() {
        hint(ui, listed(finders, finders.len()));
    }
}

fn match_ui(ui: &mut Ui, view: &mut View<'_>, cluster: usize) {
    let Some(KnownComplexes { reference, matches }) = view.cache.matches(view.analysis) else {
        return;
    };
    section(ui, "Best known complex");
    let Some((group, score)) =
        matches[cluster].map(|(group, score)| (&reference.groups[group], score))
    else {
        return hint(ui, "None shares a member");
    };
    ui.label(format!("{} (match {score:.2})", group.name));
    let names = |nodes: Vec<Node>| listed(nodes.iter().map(|&node| view.label(node)), 25);
    let members = &view.selection.nodes;
    let lists = [
        ("Missing", names(sets::difference(&group.members, members))),
        ("Extra", names(sets::difference(members, &group.members))),
        ("Not in the network", listed(&group.absent, 25)),
    ];
    facts(ui, lists.into_iter().filter(|list| !list.1.is_empty()));
}
