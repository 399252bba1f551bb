//! One change to a network, and what it does. Nodes are given by name, since their numbers change.

use std::sync::Arc;

use foldhash::HashSet;

use crate::analysis::Dataset;
use crate::error::require;
use crate::formats::{Conversion, baits};
use crate::graph::filter::Filter;
use crate::graph::merging::{self, SetOperation, Side};
use crate::graph::{Column, Edge, MAX_WEIGHT, Node, unused_name};
use crate::wording::{counted, grouped, listed, short};
use crate::{Error, Network, Result};

/// A methods paragraph names this many removed nodes.
const MOST_NAMED: usize = 12;

#[derive(Clone, Debug)]
pub(crate) enum NetworkEdit {
    RemoveNodes(Removal),
    RemoveEdges(Vec<[String; 2]>),
    KeepEdges(Filter),
    Reweight(Reweighting),
    Merge(Merging),
}

#[derive(Clone, Debug)]
pub(crate) struct Removal {
    pub names: Vec<String>,
    pub reason: Reason,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reason {
    Selected,
    Listed,
    DegreeAbove(usize),
    DegreeBelow(usize),
}

impl Reason {
    /// The nodes that a rule of degree picks; `None` for a choice by hand. A bait has many
    /// neighbours by design, and so is never taken for a hub.
    pub fn picks(self, network: &Network) -> Option<Vec<Node>> {
        let degree = |node: Node| network.adjacency().degree(node);
        let is_bait = |node| baits::is_bait(&network.nodes, node);
        let nodes = network.node_ids();
        match self {
            Self::Selected | Self::Listed => None,
            Self::DegreeAbove(most) => {
                Some(nodes.filter(|&node| degree(node) > most && !is_bait(node)).collect())
            }
            Self::DegreeBelow(least) => Some(nodes.filter(|&node| degree(node) < least).collect()),
        }
    }

    pub fn is_a_rule(self) -> bool {
        matches!(self, Self::DegreeAbove(_) | Self::DegreeBelow(_))
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Reweighting {
    pub column: String,
    pub conversion: Option<Conversion>,
}

#[derive(Clone, Debug)]
pub(crate) struct Merging {
    pub operation: SetOperation,
    /// With our names for the nodes that we have too.
    pub other: Arc<Dataset>,
}

/// An edit that has been made, with what it did in words.
#[derive(Clone, Debug)]
pub(crate) struct Step {
    pub edit: Arc<NetworkEdit>,
    /// For the list in the window.
    pub title: String,
    /// For the methods paragraph.
    pub sentence: String,
}

pub(crate) struct Applied {
    pub data: Dataset,
    pub title: String,
    pub sentence: String,
}

impl NetworkEdit {
    pub fn removal_of(network: &Network, nodes: &[Node], reason: Reason) -> Self {
        let names = nodes.iter().map(|&node| network.name(node).to_owned()).collect();
        Self::RemoveNodes(Removal { names, reason })
    }

    pub fn removal_of_edges(network: &Network, edges: impl Iterator<Item = [Node; 2]>) -> Self {
        Self::RemoveEdges(edges.map(|ends| ends.map(|end| network.name(end).to_owned())).collect())
    }

    /// Its nodes are picked when it is made, and anew whenever an edit before it changes.
    pub fn removal_by(rule: Reason) -> Self {
        Self::RemoveNodes(Removal { names: Vec::new(), reason: rule })
    }

    /// For a removal by a rule, the same with the nodes that the rule picks in this data.
    pub(super) fn picked_anew(&self, data: &Dataset, threshold: Option<f64>) -> Option<Self> {
        match self {
            Self::RemoveNodes(Removal { reason, .. }) if reason.is_a_rule() => {
                let network = data.at(threshold.filter(|_| data.has_threshold()));
                Some(Self::removal_of(&network, &reason.picks(&network)?, *reason))
            }
            _ => None,
        }
    }

    pub fn is_removal(&self) -> bool {
        matches!(self, Self::RemoveNodes(_) | Self::RemoveEdges(_))
    }

    /// Whether a threshold on the weights would mean something else after it.
    pub fn changes_the_scale_of(&self, network: &Network) -> bool {
        match self {
            Self::Reweight(_) => true,
            Self::Merge(Merging { operation, other }) => {
                !merging::keeps_weights(network, &other.network, *operation)
            }
            Self::RemoveNodes(_) | Self::RemoveEdges(_) | Self::KeepEdges(_) => false,
        }
    }

    pub fn applied_to(&self, data: &Dataset) -> Result<Applied> {
        require(
            data.items.is_none() || matches!(self, Self::RemoveNodes(_)),
            "the edges of similarity data follow from its values and the threshold, so only its \
             nodes can be removed",
        )?;
        let applied = match self {
            Self::RemoveNodes(removal) => removal.applied_to(data),
            Self::RemoveEdges(pairs) => without_edges(data, pairs),
            Self::KeepEdges(filter) => filtered(data, filter)?,
            Self::Reweight(reweighting) => reweighting.applied_to(data)?,
            Self::Merge(merging) => merging.applied_to(data),
        };
        require(applied.data.network.node_count() > 0, "that would leave no node")?;
        Ok(applied)
    }
}

fn were(count: usize) -> &'static str {
    if count == 1 { "was" } else { "were" }
}

impl Removal {
    fn applied_to(&self, data: &Dataset) -> Applied {
        let network = &data.network;
        let names: HashSet<&str> = self.names.iter().map(String::as_str).collect();
        let (gone, kept): (Vec<Node>, Vec<Node>) =
            network.node_ids().partition(|&node| names.contains(network.name(node)));
        let nodes = counted(gone.len(), "node");
        let which = match self.reason {
            Reason::Selected => nodes,
            Reason::Listed => counted(gone.len(), "listed node"),
            Reason::DegreeAbove(degree) => format!("{nodes} of degree above {degree}"),
            Reason::DegreeBelow(1) => format!("{nodes} with no edge"),
            Reason::DegreeBelow(degree) => format!("{nodes} of degree below {degree}"),
        };
        let labels = listed(gone.iter().map(|&node| network.label(node)), MOST_NAMED);
        let labels = if gone.is_empty() { labels } else { format!(" ({labels})") };
        Applied {
            data: data.keeping_nodes(&kept),
            title: format!("{which} removed"),
            sentence: format!("{which} {} removed{labels}.", were(gone.len())),
        }
    }
}

fn without_edges(data: &Dataset, pairs: &[[String; 2]]) -> Applied {
    let network = &data.network;
    let pairs: HashSet<[&str; 2]> = pairs.iter().map(|[a, b]| [a.as_str(), b.as_str()]).collect();
    let kept = network.keeping(network.nodes.clone(), |edge| {
        let [a, b] = [edge.a, edge.b].map(|end| network.name(end));
        (!pairs.contains(&[a, b]) && !pairs.contains(&[b, a])).then_some(edge)
    });
    let count = network.edge_count() - kept.edge_count();
    let edges = counted(count, "edge");
    Applied {
        data: data.with_network(kept),
        title: format!("{edges} removed"),
        sentence: format!("{edges} {} removed by hand.", were(count)),
    }
}

fn column_called(network: &Network, name: &str) -> Result<Column> {
    network.edge_column(name).ok_or_else(|| {
        Error::invalid(format!(
            "the edges would have no column \"{name}\", which a filter or the weight uses. Take \
             that back first"
        ))
    })
}

fn filtered(data: &Dataset, filter: &Filter) -> Result<Applied> {
    let network = &data.network;
    let passes = filter.passes(&column_called(network, &filter.column)?).ok_or_else(|| {
        Error::invalid(format!("\"{}\" holds numbers, so its limit must be one", filter.column))
    })?;
    let kept = network.keeping_rows(network.nodes.clone(), |row, edge| passes[row].then_some(edge));
    let share = format!("{} of {}", grouped(kept.edge_count()), grouped(network.edge_count()));
    Ok(Applied {
        data: data.with_network(kept),
        title: format!("Edges with {filter}"),
        sentence: format!("Only the edges with {filter} were kept ({share})."),
    })
}

impl Reweighting {
    pub fn title(&self) -> String {
        match self.conversion {
            Some(conversion) => format!("{} ({})", self.column, conversion.title()),
            None => self.column.clone(),
        }
    }

    fn applied_to(&self, data: &Dataset) -> Result<Applied> {
        let network = &data.network;
        let column = column_called(network, &self.column)?;
        let (low, high) = column.finite_range().ok_or_else(|| {
            Error::invalid(format!("\"{}\" holds no numbers to weigh the edges by", self.column))
        })?;
        let values: Vec<Option<f64>> = (0..column.len()).map(|row| column.number(row)).collect();
        // Sums of weights must stay finite, so an infinity ties with the farthest finite value.
        let weight = |value: f64| self.converted(value.clamp(low, high), (low, high));
        let weights: Vec<Option<f64>> =
            values.iter().map(|value| value.map(weight).transpose()).collect::<Result<_>>()?;

        let mut former = network.keeping(network.nodes.clone(), Some);
        if let Some(old) = network.weight_column() {
            let name = unused_name("Former weight", &former.edge_columns);
            former.edge_columns.insert(0, Column { name, ..old });
        }
        let weighed = |row: usize, edge| Some(Edge { weight: weights[row]?, ..edge });
        let reweighted = former.keeping_rows(network.nodes.clone(), weighed).into_weighted();

        let mut sentence = format!("Edges were weighted by {}", self.title());
        let infinite = values.iter().flatten().filter(|value| value.is_infinite()).count();
        if infinite > 0 {
            let values = counted(infinite, "infinite value");
            sentence += &format!("; {values} counted as the nearest finite one");
        }
        let missing = network.edge_count() - reweighted.edge_count();
        if missing > 0 {
            let edges = counted(missing, "edge");
            sentence += &format!("; {edges} with no value {} left out", were(missing));
        }
        Ok(Applied {
            data: data.with_network(reweighted),
            title: format!("Weighted by {}", self.title()),
            sentence: sentence + ".",
        })
    }

    fn converted(&self, value: f64, range: (f64, f64)) -> Result<f64> {
        let weight = self.conversion.map_or(value, |conversion| conversion.apply(value, range));
        if weight.abs() <= MAX_WEIGHT {
            return Ok(weight);
        }
        let fault = match self.conversion {
            Some(conversion) => format!("has no usable {}", conversion.title()),
            None => "is too large to compute with".to_owned(),
        };
        Err(Error::invalid(format!("the value {} of \"{}\" {fault}", short(value), self.column)))
    }
}

impl Merging {
    fn applied_to(&self, data: &Dataset) -> Applied {
        let other = &self.other.title;
        let ours = Side { network: &data.network, title: &data.title };
        let theirs = Side { network: &self.other.network, title: other };
        let merged = merging::merged(ours, theirs, self.operation);
        let (title, done) = match self.operation {
            SetOperation::Union => {
                let weights = match merged.is_weighted() {
                    true => "an edge of both taking its larger weight",
                    false => "without weights",
                };
                (format!("United with {other}"), format!("It was united with {other}, {weights}"))
            }
            SetOperation::Intersection => (
                format!("Shared with {other}"),
                format!("Only the nodes and edges that {other} also has were kept"),
            ),
            SetOperation::Difference => {
                (format!("Without {other}"), format!("The edges of {other} were subtracted"))
            }
        };
        let nodes = counted(merged.node_count(), "node");
        let sentence =
            format!("{done}, giving {nodes} and {}.", counted(merged.edge_count(), "edge"));
        Applied { data: data.with_network(merged), title, sentence }
    }
}
