//! How columns are mapped to the looks of nodes and edges.

mod classes;
mod edges;
mod nodes;
mod overrides;
mod scale;

use std::ops::RangeInclusive;
use std::sync::Arc;

pub(crate) use self::edges::usual_dash_rule;
pub(crate) use self::nodes::colour as colour_nodes;
pub(crate) use self::overrides::{Look, Override, PAINTS, paint};
pub(crate) use self::scale::Scale;
use super::Analysis;
use super::gene_network::ROLE;
use super::hubs::HubMeasure;
use crate::evaluate::Annotated;
use crate::formats::baits;
use crate::graph::filter::Filter;
use crate::graph::sets::Memberships;
use crate::graph::{Column, Nodes, triangles};
use crate::scene::{Presence, Styled, Theme};
use crate::{Monitor, Network, Result};

/// The columns that every node has, computed from the network at its threshold.
pub(crate) const COMPUTED: [&str; 3] = ["Degree", "Clustering coefficient", "Core number"];
/// To label nodes with their names even where gene names are known.
pub(crate) const NAME: &str = "Name";
pub(crate) const LABEL_SIZES: RangeInclusive<f32> = 6.0..=24.0;

/// Columns are given by name. One that is not there maps nothing.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Style {
    pub colour_by: Option<String>,
    /// Columns that share each node, and the scale, with that one.
    pub further_slices: Vec<String>,
    pub scale: Scale,
    pub size_by: Option<String>,
    pub shape_by: Option<String>,
    pub border_by: Option<String>,
    pub label_by: Option<String>,
    pub label_size: Option<f32>,
    pub edge_colour_by: Option<String>,
    pub dashed_edges: Option<Filter>,
    pub width_by_weight: bool,
    pub overrides: Arc<Vec<Override>>,
    pub hides_labels: bool,
    pub hides_outlines: bool,
    pub hides_terms: bool,
    pub edges_between_clusters: Presence,
    pub unclustered_nodes: Presence,
}

impl Style {
    /// What new data opens with: any baits marked.
    pub fn first_for(nodes: &Nodes) -> Self {
        Self { shape_by: baits::roles(nodes).map(|column| column.name.clone()), ..Self::default() }
    }

    fn slices(&self) -> impl Iterator<Item = &String> {
        self.colour_by.iter().flat_map(|first| [first].into_iter().chain(&self.further_slices))
    }

    /// The names of the node columns that are mapped to anything.
    pub fn node_columns(&self) -> impl Iterator<Item = &String> {
        let others = [&self.size_by, &self.shape_by, &self.border_by, &self.label_by];
        self.slices().chain(others.into_iter().flatten())
    }

    pub fn rename_column(&mut self, old: &str, new: &str) {
        let Self { colour_by, size_by, shape_by, border_by, label_by, further_slices, .. } = self;
        let single = [colour_by, size_by, shape_by, border_by, label_by].into_iter().flatten();
        for name in single.chain(further_slices).filter(|name| *name == old) {
            new.clone_into(name);
        }
    }

    /// Whether it must be worked out again for each threshold.
    pub fn depends_on_edges(&self) -> bool {
        self.edge_colour_by.is_some()
            || self.dashed_edges.is_some()
            || self.node_columns().any(|name| is_computed(name))
    }
}

pub(crate) fn is_computed(name: &str) -> bool {
    COMPUTED.contains(&name) || HubMeasure::called(name).is_some()
}

pub(crate) fn computed_columns(network: &Network, monitor: &Monitor) -> Result<Vec<Column>> {
    monitor.begin("Measuring nodes", network.node_count());
    let graph = network.adjacency();
    let values = [
        graph.nodes().map(|node| graph.degree(node) as f64).collect(),
        triangles::local_coefficients(graph, monitor)?,
        graph.core_numbers().into_iter().map(f64::from).collect(),
    ];
    Ok(COMPUTED
        .into_iter()
        .zip(values)
        .map(|(name, values)| Column::numbers(name, values))
        .collect())
}

/// Every column that can be mapped, each name once.
pub(crate) fn mappable(analysis: &Analysis, numeric_only: bool) -> Vec<&str> {
    let own = analysis.columns().filter(|column| column.is_numeric() || !numeric_only);
    let of_hubs = HubMeasure::ALL.map(HubMeasure::title);
    let names = COMPUTED.into_iter().chain(own.map(|column| column.name.as_str())).chain(of_hubs);
    names.collect::<indexmap::IndexSet<&str>>().into_iter().collect()
}

/// The columns that have to be computed for these names. A measure of hubs may take long, so it is
/// computed only when it is named, and a column of the user's own with that name comes first.
fn computed_for<'a>(
    analysis: &Analysis,
    names: impl Iterator<Item = &'a String>,
    network: &Network,
    monitor: &Monitor,
) -> Result<Vec<Column>> {
    let mut computed: Vec<Column> = Vec::new();
    for name in names {
        if computed.iter().any(|column| column.name == *name) {
            continue;
        }
        if COMPUTED.contains(&name.as_str()) {
            computed.extend(computed_columns(network, monitor)?);
        } else if let Some(measure) = HubMeasure::called(name)
            && analysis.columns().all(|column| column.name != *name)
        {
            computed.push(Column::numbers(name, measure.of(network, monitor)?));
        }
    }
    Ok(computed)
}

/// The numbers of each node's clusters in the current run, as `3|17`.
pub(crate) fn membership_column(analysis: &Analysis) -> Option<Column> {
    Some(cluster_numbers(&clusters_of_each_node(analysis)?))
}

/// Places in the current run.
pub(super) fn clusters_of_each_node(analysis: &Analysis) -> Option<Vec<Vec<usize>>> {
    let memberships =
        Memberships::new(analysis.node_count(), analysis.current_run()?.clusters.iter());
    let own = |node| memberships.of(node).iter().map(|&cluster| cluster as usize).collect();
    Some(analysis.data.network.node_ids().map(own).collect())
}

pub(super) fn cluster_numbers(rows: &[Vec<usize>]) -> Column {
    cluster_column("clusters", rows, |cluster| (cluster + 1).to_string())
}

/// For each row, a word for each of its clusters, with `|` between them.
pub(super) fn cluster_column(
    title: &str,
    rows: &[Vec<usize>],
    word: impl Fn(usize) -> String,
) -> Column {
    let cell = |own: &Vec<usize>| own.iter().map(|&one| word(one)).collect::<Vec<_>>().join("|");
    Column::texts(title, rows.iter().map(cell))
}

pub(crate) fn styled(
    analysis: &Analysis,
    network: &Network,
    annotated: Option<&Arc<Annotated>>,
    theme: Theme,
    monitor: &Monitor,
) -> Result<Styled> {
    let style = &analysis.style;
    let computed = computed_for(analysis, style.node_columns(), network, monitor)?;
    let column = |name: &String| {
        computed.iter().chain(analysis.columns().rev()).find(|column| column.name == *name)
    };
    let mapped = |name: &Option<String>| name.as_ref().and_then(column);
    let mut styled = Styled {
        label_size: style.label_size,
        hides_labels: style.hides_labels,
        hides_outlines: style.hides_outlines,
        edges_between_clusters: style.edges_between_clusters,
        unclustered_nodes: style.unclustered_nodes,
        ..Styled::default()
    };
    styled.labels = match (mapped(&style.label_by), annotated) {
        (Some(column), _) => (0..column.len()).map(|row| column.brief(row)).collect(),
        _ if style.label_by.as_deref() == Some(NAME) => network.nodes.names.clone(),
        (None, Some(annotated)) if network.nodes.labels.is_empty() => annotated.symbols.clone(),
        _ => Vec::new(),
    };
    let slices: Vec<&Column> = style.slices().filter_map(column).collect();
    colour_nodes(&slices, &style.scale, theme, &mut styled);
    if let Some(column) = mapped(&style.size_by) {
        nodes::size(column, theme, &mut styled);
    } else if let Some(roles) = analysis.columns().find(|column| column.name == ROLE) {
        nodes::shrink_partners(roles, theme, &mut styled);
    }
    if let Some(column) = mapped(&style.shape_by) {
        nodes::shape(column, theme, &mut styled);
    }
    if let Some(column) = mapped(&style.border_by) {
        nodes::border(column, theme, &mut styled);
    }
    if let Some(column) = style.edge_colour_by.as_ref().and_then(|name| network.edge_column(name)) {
        edges::colour(&column, network, theme, &mut styled);
    }
    if let Some(rule) = &style.dashed_edges {
        edges::dash(rule, network, theme, &mut styled);
    }
    if style.width_by_weight {
        edges::width(&analysis.data.network, &analysis.measure_title(), theme, &mut styled);
    }
    overrides::apply(&style.overrides, network, theme, &mut styled);
    Ok(styled)
}
