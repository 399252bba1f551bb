//! The table of a run's clusters. It decides what the views draw, and the order of the cards.

use std::sync::Arc;

use super::Run;
use super::naming::Evidence;
use super::viewing::Viewing;
use crate::Network;
use crate::cluster::Cluster;
use crate::cluster::measures::Measures;
use crate::graph::{Column, Node, sets};

#[derive(Clone)]
pub(crate) struct ClusterTable {
    pub clusters: Arc<Vec<Cluster>>,
    pub names: Arc<Vec<String>>,
    /// A row for each cluster of the run.
    pub columns: Vec<Column>,
    /// The clusters that the search finds, in the table's order.
    pub rows: Vec<u32>,
    /// Those of them that are kept, best first, and then any that are drawn for being selected.
    pub drawn: Arc<Vec<usize>>,
    pub kept: usize,
    /// The drawn ones in the table's order.
    pub cards: Arc<Vec<usize>>,
}

/// What the user has selected, as far as the table cares.
#[derive(Clone, Copy)]
pub(crate) struct Picked<'a> {
    /// A column counts how many of these each cluster holds.
    pub nodes: &'a [Node],
    pub clusters: &'a [usize],
}

impl ClusterTable {
    pub fn new(
        run: &Run,
        network: &Network,
        names: Arc<Vec<String>>,
        evidence: &Evidence,
        viewing: &Viewing,
        picked: Picked<'_>,
    ) -> Self {
        let columns = columns(run, network, &names, evidence, picked.nodes);
        let mut order: Vec<u32> = (0..run.clusters.len() as u32).collect();
        if let Some(sort) = &viewing.sort {
            sort.apply(&columns, &mut order);
        }
        let search = viewing.search.trim().to_lowercase();
        let texts: Vec<&Column> = columns.iter().filter(|column| !column.is_numeric()).collect();
        let is_found = |&row: &u32| {
            let has_it = |text: &str| text.to_lowercase().contains(&search);
            let members = run.clusters[row as usize].members();
            search.is_empty()
                || texts.iter().any(|column| has_it(&column.text(row as usize)))
                || members.iter().any(|&node| has_it(network.name(node)))
        };
        let rows: Vec<u32> = order.iter().copied().filter(is_found).collect();

        let mut drawn = viewing.keep.applied(run, rows.iter().map(|&row| row as usize));
        let kept = drawn.len();
        let mut is_drawn = vec![false; run.clusters.len()];
        for &cluster in &drawn {
            is_drawn[cluster] = true;
        }
        for &cluster in picked.clusters {
            if !is_drawn[cluster] && run.clusters[cluster].members().len() > 1 {
                is_drawn[cluster] = true;
                drawn.push(cluster);
            }
        }
        for cluster in holding_strays(run, picked.nodes, &is_drawn, &rows) {
            is_drawn[cluster] = true;
            drawn.push(cluster);
        }
        let cards = order.iter().map(|&row| row as usize).filter(|&cluster| is_drawn[cluster]);
        Self {
            clusters: run.clusters.clone(),
            names,
            cards: Arc::new(cards.collect()),
            columns,
            rows,
            drawn: Arc::new(drawn),
            kept,
        }
    }
}

/// Of the members that have a value; NaN if none has.
fn median(column: &Column, members: &[Node]) -> f64 {
    let mut values: Vec<f64> =
        members.iter().filter_map(|&node| column.number(node as usize)).collect();
    values.sort_by(f64::total_cmp);
    match values.len() {
        0 => f64::NAN,
        count => values[(count - 1) / 2].midpoint(values[count / 2]),
    }
}

/// The listed clusters in which several of the nodes meet that no drawn cluster holds. A list of
/// genes would otherwise seem to have nothing in common there.
fn holding_strays(run: &Run, nodes: &[Node], is_drawn: &[bool], rows: &[u32]) -> Vec<usize> {
    const MOST_NODES: usize = 300;
    if !(2..=MOST_NODES).contains(&nodes.len()) {
        return Vec::new();
    }
    let mut strays = nodes.to_vec();
    for (cluster, _) in run.clusters.iter().zip(is_drawn).filter(|(_, is_drawn)| **is_drawn) {
        strays = sets::difference(&strays, cluster.members());
    }
    let held = |strays: &[Node], row: u32| {
        sets::intersection(strays, run.clusters[row as usize].members()).len()
    };
    let mut candidates: Vec<u32> =
        rows.iter().copied().filter(|&row| held(&strays, row) > 1).collect();
    candidates.sort_by_cached_key(|&row| (std::cmp::Reverse(held(&strays, row)), row));
    let mut holders = Vec::new();
    for row in candidates {
        if held(&strays, row) > 1 {
            strays = sets::difference(&strays, run.clusters[row as usize].members());
            holders.push(row as usize);
        }
    }
    holders
}

fn columns(
    run: &Run,
    network: &Network,
    names: &[String],
    evidence: &Evidence,
    picked: &[Node],
) -> Vec<Column> {
    let clusters = || run.clusters.iter().map(Cluster::members);
    let measure = |name: &str, value: fn(&Measures) -> f64| {
        Column::numbers(name, run.measures.iter().map(value))
    };
    let mut columns =
        vec![Column::counts("#", 1..=run.clusters.len()), Column::texts("Name", names)];
    if picked.len() > 1 {
        let held = clusters().map(|members| sets::intersection(members, picked).len());
        columns.push(Column::counts("Selected", held));
    }
    columns.push(Column::counts("Size", clusters().map(<[Node]>::len)));
    for column in &evidence.styled.measured {
        let medians = clusters().map(|members| median(column, members));
        columns.push(Column::numbers(&format!("Median {}", column.name), medians));
    }
    if let Some(consensus) = &evidence.consensus {
        columns.push(Column::counts("Agree", consensus.finders.iter().map(Vec::len)));
    }
    if run.clusters.iter().any(|cluster| cluster.k().is_some()) {
        let ks = run.clusters.iter().map(|cluster| cluster.k().map_or(f64::NAN, f64::from));
        columns.push(Column::numbers("k", ks));
    }
    if run.clusters.iter().any(|cluster| cluster.score().is_some()) {
        let scores = run.clusters.iter().map(|cluster| cluster.score().unwrap_or(f64::NAN));
        columns.push(Column::numbers("Score", scores));
    }
    if let Some(stability) = &run.stability {
        columns.push(Column::numbers("Stability", stability.values.iter().copied()));
    }
    columns.extend([
        measure("P-value", |measures| measures.p_value),
        measure("Density", |measures| measures.density),
        measure("Cohesiveness", |measures| measures.cohesiveness),
        measure("Inside", |measures| measures.inside),
        measure("Boundary", |measures| measures.boundary),
    ]);
    if run.clusters.iter().any(|cluster| cluster.seed().is_some()) {
        let label = |cluster: &Cluster| {
            cluster.seed().map_or("", |seed| evidence.styled.label(network, seed))
        };
        columns.push(Column::texts("Seed", run.clusters.iter().map(label)));
    }
    if let Some(terms) = &evidence.terms {
        columns.push(Column::texts("Best term", terms.iter()));
    }
    if let Some(known) = &evidence.complexes {
        let name = |best: &Option<(usize, f64)>| {
            best.map_or("", |(group, _)| &known.reference.groups[group].name)
        };
        let scores = known.matches.iter().map(|best| best.map_or(f64::NAN, |(_, score)| score));
        columns.push(Column::texts("Best match", known.matches.iter().map(name)));
        columns.push(Column::numbers("Match score", scores));
    }
    let labels = |members: &[Node]| {
        let labels = members.iter().map(|&node| evidence.styled.label(network, node));
        labels.collect::<Vec<_>>().join(" ")
    };
    columns.push(Column::texts("Members", clusters().map(labels)));
    columns
}
