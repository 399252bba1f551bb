//! One clustering, with how it was made.

use std::sync::Arc;

use glam::Vec2;

use super::naming::{Names, Origin};
use super::recipe;
use crate::Network;
use crate::cluster::dendrogram::Dendrogram;
use crate::cluster::measures::Measures;
use crate::cluster::{Algorithm, Cluster};
use crate::evaluate::stability::Noise;
use crate::formats::clusters::{ClusterFormat, Listing};
use crate::layout::map::Map;
use crate::scene::{MovedTag, colouring};
use crate::wording::exact;

#[derive(Clone, Debug)]
pub(crate) struct Run {
    pub title: String,
    /// `None` for a clustering made elsewhere.
    pub algorithm: Option<Algorithm>,
    pub threshold: Option<f64>,
    pub clusters: Arc<Vec<Cluster>>,
    pub measures: Arc<Vec<Measures>>,
    /// Places in the palette.
    pub colours: Arc<Vec<u8>>,
    /// The number of nodes in a cluster of two or more.
    pub covered: usize,
    pub dendrogram: Option<Arc<Dendrogram>>,
    pub stability: Option<Stability>,
    /// Made while following a slider, and replaced by the next run of its algorithm.
    pub is_provisional: bool,
    /// What the file called each cluster; empty for a run that was made here.
    pub imported_names: Arc<Vec<String>>,
    /// In the order of their clusters.
    pub custom: Arc<Vec<Custom>>,
    pub tags: Arc<Vec<MovedTag>>,
    /// The last map that was made of it. It depends on the maps before it, so it is kept and saved.
    pub map: Option<Arc<Map>>,
    /// Set once an edit has changed the network. The clusters are then only a likeness of the
    /// run's, without the nodes that have gone.
    pub outdated: Option<Outdated>,
    pub curated: Option<Curated>,
}

/// A run as it was made, which is current again if the network ever is the same again.
#[derive(Clone, Debug)]
pub(crate) struct Outdated {
    /// Those of the network that it was made on.
    pub digest: u64,
    pub node_count: usize,
    pub run: Arc<Run>,
}

/// How the user has changed a run by hand.
#[derive(Clone, Debug)]
pub(crate) struct Curated {
    /// What found the clusters at first.
    pub algorithm: Option<Algorithm>,
    /// The title of that run; empty if all the clusters were made by hand.
    pub source: String,
    pub changes: Vec<String>,
}

/// What the user has given one cluster.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Custom {
    pub cluster: usize,
    /// Empty for none.
    pub name: String,
    pub colour: Option<u8>,
}

#[derive(Clone, Debug)]
pub(crate) struct Stability {
    pub noise: Noise,
    /// One for each cluster.
    pub values: Arc<Vec<f64>>,
}

impl Run {
    /// Its title, with the network that it was made on if there is a choice.
    pub fn full_title(&self) -> String {
        format!("{}{}", self.title, self.circumstances())
    }

    /// As in " at 0.7, before an edit"; empty for a run of the network as it is, taken whole.
    pub fn circumstances(&self) -> String {
        let at = self.threshold.map(|threshold| format!(" at {}", exact(threshold)));
        let when = if self.outdated.is_some() { ", before an edit" } else { "" };
        at.unwrap_or_default() + when
    }

    pub fn is_current_at(&self, threshold: Option<f64>) -> bool {
        self.outdated.is_none() && self.threshold == threshold
    }

    pub fn has_overlaps(&self) -> bool {
        // Singletons, which may be very many, stand last and are not visited.
        let sizes = self.clusters.iter().map(|cluster| cluster.members.len());
        sizes.take_while(|&size| size > 1).sum::<usize>() > self.covered
    }

    /// A run stays if it holds work that the newer one lacks: its stability, or names and colours.
    pub(super) fn is_superseded_by(&self, newer: &Self) -> bool {
        let (Some(own), Some(other)) = (&self.algorithm, &newer.algorithm) else { return false };
        let is_twin = own == other && self.is_current_at(newer.threshold);
        let holds_work = self.stability.is_some() || self.custom.len() > newer.custom.len();
        !holds_work && (is_twin || (self.is_provisional && own.is_same_method(other)))
    }

    pub fn custom_of(&self, cluster: usize) -> Option<&Custom> {
        let place = self.custom.binary_search_by_key(&cluster, |custom| custom.cluster).ok()?;
        Some(&self.custom[place])
    }

    pub fn customise(&mut self, cluster: usize, change: impl FnOnce(&mut Custom)) {
        if cluster >= self.clusters.len() {
            return;
        }
        let blank = Custom { cluster, name: String::new(), colour: None };
        let mut custom = self.custom_of(cluster).unwrap_or(&blank).clone();
        change(&mut custom);
        let all = Arc::make_mut(&mut self.custom);
        all.retain(|other| other.cluster != cluster);
        if custom != blank {
            all.insert(all.partition_point(|other| other.cluster < cluster), custom);
        }
        self.set_colours(self.colours.clone());
    }

    /// With no offset, the tag finds its own place again.
    pub fn move_tag(&mut self, cluster: usize, is_on_map: bool, offset: Option<Vec2>) {
        let tags = Arc::make_mut(&mut self.tags);
        tags.retain(|tag| tag.cluster != cluster || tag.is_on_map != is_on_map);
        if let Some(offset) = offset.filter(|_| cluster < self.clusters.len()) {
            tags.push(MovedTag { cluster, is_on_map, offset });
        }
    }

    /// The user's own colours overrule these.
    pub fn set_colours(&mut self, mut colours: Arc<Vec<u8>>) {
        for custom in self.custom.iter() {
            if let Some(colour) = custom.colour {
                Arc::make_mut(&mut colours)[custom.cluster] = colour;
            }
        }
        self.colours = colours;
    }

    /// The colours, changed only where the layout has put two alike side by side.
    pub fn recoloured(&self, network: &Network, positions: &[Vec2]) -> Arc<Vec<u8>> {
        let preferred: Vec<Option<u8>> = self.colours.iter().copied().map(Some).collect();
        Arc::new(colouring::assign(network, &self.clusters, positions, &preferred))
    }

    pub fn write(&self, network: &Network, names: &Names, format: ClusterFormat) -> String {
        // A gene set's description should say more than its members do.
        let description = |(name, origin): (&String, &Origin)| {
            if *origin == Origin::Genes { String::new() } else { name.clone() }
        };
        let descriptions: Vec<String> =
            names.texts.iter().zip(&names.origins).map(description).collect();
        let (algorithm, parameters) = recipe::as_json(self.algorithm.as_ref(), self.threshold);
        let algorithm = if self.curated.is_some() { "curated" } else { algorithm };
        let listing = Listing {
            network,
            clusters: &self.clusters,
            measures: &self.measures,
            stability: self.stability.as_ref().map(|stability| stability.values.as_slice()),
            names: if format == ClusterFormat::Gmt { &descriptions } else { &names.texts },
            algorithm,
            parameters,
        };
        listing.write(format)
    }
}
