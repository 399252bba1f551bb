//! An analysis as a page for someone who has only a browser.

use serde::Serialize;

use super::drawing::Prepared;
use super::enrichment::{self, Enrichment, MAX_Q};
use super::{Run, annotating, recipe};
use crate::evaluate::folding::Fold;
use crate::graph::Node;
use crate::scene::web::{Atlas, Geometry, Page};
use crate::wording::short;
use crate::{Error, Monitor, Result};

const PAGE: Page = Page {
    markup: include_str!("../../assets/web/analysis.html"),
    script: concat!(
        include_str!("../../assets/web/viewer.js"),
        include_str!("../../assets/web/analysis.js")
    ),
};
const MOST_TERMS: usize = 12;
/// The shape that a new map gets: that of a laptop's screen beside the list.
const ASPECT: f32 = 1.5;

#[derive(Serialize)]
struct Data<'a> {
    title: &'a str,
    facts: Vec<String>,
    methods: Option<String>,
    geometry: Geometry,
    nodes: Vec<NodeData<'a>>,
    /// The drawn ones first, best first.
    order: Vec<usize>,
    clusters: Vec<ClusterData<'a>>,
    /// What is said of a cluster with no terms, if any were tested.
    no_terms: Option<String>,
}

#[derive(Serialize)]
struct NodeData<'a> {
    name: &'a str,
    label: &'a str,
    /// Only the columns that the picture shows, so that a page gives away nothing unseen.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    values: Vec<String>,
}

#[derive(Serialize)]
struct ClusterData<'a> {
    name: &'a str,
    colour: String,
    members: &'a [Node],
    measures: String,
    terms: Vec<TermData>,
}

#[derive(Serialize)]
struct TermData {
    name: String,
    id: String,
    share: String,
    q: String,
}

/// `facts` say what is shown, as in a figure's legend.
pub(super) fn write(
    mut prepared: Prepared,
    facts: Vec<String>,
    monitor: &Monitor,
) -> Result<String> {
    prepared.lay_out(Some(ASPECT), monitor)?;
    monitor.begin("Exporting", 0);
    let picture = prepared.picture().ok_or_else(|| Error::invalid("there is nothing to draw"))?;
    let Atlas { levels, key, geometry } = Atlas::new(&picture, monitor)?;
    let Prepared { analysis, network, theme, .. } = &prepared;
    let mut data = Data {
        title: &analysis.data.title,
        facts,
        methods: None,
        geometry,
        nodes: nodes(&prepared),
        order: Vec::new(),
        clusters: Vec::new(),
        no_terms: None,
    };
    if let (Some(run), Some(table)) = (analysis.run(), &prepared.table) {
        let enrichment = enriched(&prepared, run, monitor)?;
        data.methods = recipe::methods(analysis, run, network.edge_count());
        let background = prepared.evidence.background.as_ref();
        data.facts.extend(background.map(|genes| format!("Terms tested against {genes}")));
        data.no_terms = enrichment.as_ref().map(|_| format!("None is enriched at q ≤ {MAX_Q}."));
        for (place, cluster) in run.clusters.iter().enumerate() {
            data.clusters.push(ClusterData {
                name: &table.names[place],
                colour: theme.cluster(run.colours[place].into()).hex(),
                members: cluster.members(),
                measures: measures(run, place),
                terms: enrichment.as_ref().map(|it| terms(it, place)).unwrap_or_default(),
            });
        }
        let others = (0..run.clusters.len()).filter(|cluster| !table.drawn.contains(cluster));
        data.order = table.drawn.iter().copied().chain(others).collect();
    }
    let levels = levels.into_iter().enumerate();
    let mut pictures: Vec<_> =
        levels.map(|(level, scene)| (format!("level-{level}"), scene)).collect();
    pictures.push(("marks".to_owned(), key));
    PAGE.filled(data.title, *theme, &data, &pictures, monitor)
}

fn nodes(prepared: &Prepared) -> Vec<NodeData<'_>> {
    let Prepared { analysis, network, evidence, .. } = prepared;
    let is_mapped = |name: &str| analysis.style.node_columns().any(|mapped| mapped == name);
    let columns: Vec<_> = analysis.columns().filter(|column| is_mapped(&column.name)).collect();
    let node = |node: Node| {
        let cells = columns.iter().map(|column| (&column.name, column.brief(node as usize)));
        let cells = cells.filter(|(_, value)| !value.is_empty());
        NodeData {
            name: network.name(node),
            label: evidence.styled.label(network, node),
            values: cells.map(|(column, value)| format!("{column}: {value}")).collect(),
        }
    };
    network.node_ids().map(node).collect()
}

fn enriched(prepared: &Prepared, run: &Run, monitor: &Monitor) -> Result<Option<Enrichment>> {
    if prepared.evidence.terms.is_none() {
        return Ok(None);
    }
    let annotated = annotating::annotated(&prepared.analysis, monitor)?;
    let population = enrichment::population(&prepared.analysis, &annotated, monitor)?;
    Enrichment::new(annotated.into(), population.into(), &run.clusters, monitor).map(Some)
}

fn measures(run: &Run, cluster: usize) -> String {
    let measures = &run.measures[cluster];
    let mut parts = vec![
        format!("density {}", short(measures.density)),
        format!("cohesiveness {}", short(measures.cohesiveness)),
    ];
    if measures.p_value.is_finite() {
        parts.push(format!("p-value {}", short(measures.p_value)));
    }
    if let Some(stability) = &run.stability {
        parts.push(format!("stability {}", short(stability.values[cluster])));
    }
    parts.join(", ")
}

fn terms(enrichment: &Enrichment, cluster: usize) -> Vec<TermData> {
    let term = |Fold { best, .. }: &Fold| {
        let term = &enrichment.annotated.terms[best.term];
        TermData {
            name: term.title().to_owned(),
            id: term.id.clone(),
            share: format!("{} of {}", best.hits, best.cluster_size),
            q: short(best.q),
        }
    };
    enrichment.folds[cluster].iter().take(MOST_TERMS).map(term).collect()
}
