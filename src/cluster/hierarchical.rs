//! Agglomerative clustering, and the ways to cut its dendrogram.

use serde::{Deserialize, Serialize};

use super::Cluster;
use super::dendrogram::Dendrogram;
use super::descriptor::{Descriptor, Family, Field, Input, Method, Weights};
use super::parameter::{Choice, Choices, Kind, Parameter, Range, Role, Value};
use super::silhouette::Silhouettes;
use super::steps::Observer;
use crate::similarity::Kernel;
use crate::{Monitor, Network, Result};

/// Parameters of hierarchical clustering on the distance 1 - similarity. In a network the
/// similarity is the weight, and 0 where there is no edge.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Hierarchical {
    /// How the distance between two groups is measured.
    pub linkage: Linkage,
    /// Where the dendrogram is cut.
    pub cut: Cut,
}

/// The distance between two groups.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Linkage {
    /// The rise in variance on merging them, as in SciPy.
    #[default]
    Ward,
    /// That of their closest pair.
    Single,
    /// That of their farthest pair.
    Complete,
    /// The mean over their pairs.
    Average,
}

/// Where a dendrogram is cut.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Cut {
    /// At the level with the least penalty of Kelley, Gardner and Sutcliffe (1996).
    #[default]
    Kelley,
    /// At the largest subtrees in which every pair is joined at the threshold.
    Cohesive,
    /// Into this many clusters.
    Count(usize),
    /// At the level with the greatest mean silhouette width, among those of 2 to 200 clusters.
    Silhouette,
}

const LINKAGES: Choices<Linkage, 4> = Choices {
    choices: [
        Choice { word: "ward", label: "Ward" },
        Choice { word: "single", label: "Single" },
        Choice { word: "complete", label: "Complete" },
        Choice { word: "average", label: "Average" },
    ],
    meanings: [Linkage::Ward, Linkage::Single, Linkage::Complete, Linkage::Average],
};

const CUTS: Choices<Cut, 3> = Choices {
    choices: [
        Choice { word: "kelley", label: "Kelley's index" },
        Choice { word: "silhouette", label: "Silhouette" },
        Choice { word: "cohesive", label: "Cohesive" },
    ],
    meanings: [Cut::Kelley, Cut::Silhouette, Cut::Cohesive],
};

fn linkage_in_title(linkage: &Value<'_>) -> String {
    match LINKAGES.meaning(linkage) {
        Linkage::Ward => "Ward".to_owned(),
        _ => linkage.text().unwrap_or_default(),
    }
}

fn cut_in_title(cut: &Value<'_>) -> String {
    match (cut, CUTS.meaning(cut)) {
        (Value::Whole(count), _) => format!("cut into {count}"),
        (_, Cut::Cohesive) => "cohesive cut".to_owned(),
        (_, Cut::Silhouette) => "best silhouette".to_owned(),
        _ => "Kelley's cut".to_owned(),
    }
}

impl Hierarchical {
    /// `kernel` gives the one that the tree was built from, which only the silhouette needs.
    pub(crate) fn clusters_of<'a>(
        &self,
        tree: &Dendrogram,
        threshold: Option<f64>,
        kernel: impl FnOnce() -> Result<Kernel<'a>>,
        monitor: &Monitor,
    ) -> Result<Vec<Cluster>> {
        Ok(match self.cut {
            Cut::Kelley => tree.cut_into(tree.kelley_count()),
            Cut::Silhouette => {
                tree.cut_into(Silhouettes::of(tree, &kernel()?, monitor)?.best_count())
            }
            Cut::Count(count) => tree.cut_into(count),
            Cut::Cohesive => tree.cohesive_cut(threshold),
        })
    }
}

impl Method for Hierarchical {
    const DESCRIPTOR: Descriptor = Descriptor {
        id: "hierarchical",
        title: "Hierarchical",
        in_prose: "hierarchical clustering",
        gist: "a tree that you can cut",
        summary: "Joins the closest groups into a tree, and cuts it.",
        citation: "Kelley, Gardner and Sutcliffe (1996), Protein Engineering 9:1063-1065",
        family: Family::Similarity,
        input: Input::AllPairs,
        weights: Weights::Similarities,
        overlaps: false,
        can_explain: false,
    };

    const FIELDS: &'static [Field<Self>] = &[
        Field {
            parameter: Parameter {
                flag: "linkage",
                short: None,
                label: "Linkage",
                help: "How the distance between two groups is measured",
                kind: Kind::Choice(&LINKAGES.choices),
                role: Role::Defining(linkage_in_title),
            },
            get: |settings| LINKAGES.word(&settings.linkage),
            set: |settings, value| settings.linkage = LINKAGES.meaning(&value),
        },
        Field {
            parameter: Parameter {
                flag: "cut",
                short: None,
                label: "Cut",
                help: "Kelley's index balances spread against the number of clusters. The best \
                       silhouette gives fewer, well separated ones. Cohesive takes the largest \
                       subtrees in which every pair reaches the threshold",
                kind: Kind::ChoiceOrCount {
                    choices: &CUTS.choices,
                    label: "Clusters",
                    range: Range::count_from(1),
                },
                role: Role::Defining(cut_in_title),
            },
            get: |settings| match settings.cut {
                Cut::Count(count) => Value::Whole(count as u64),
                rule => CUTS.word(&rule),
            },
            set: |settings, value| {
                settings.cut = value.whole().map_or(CUTS.meaning(&value), Cut::Count);
            },
        },
    ];

    fn find(
        &self,
        network: &Network,
        monitor: &Monitor,
        observer: &mut Observer<'_>,
    ) -> Result<Vec<Cluster>> {
        let tree = Dendrogram::build(Kernel::of_network(network), self.linkage, monitor, observer)?;
        self.clusters_of(&tree, None, || Ok(Kernel::of_network(network)), monitor)
    }

    fn is_cited(&self) -> bool {
        self.cut == Cut::Kelley
    }
}
