//! All that a picture of a network and its clusters is made from, whichever view shows it.

use std::sync::Arc;

use glam::Vec2;

use super::Camera;
use super::{Colour, Styled, Theme};
use crate::Network;
use crate::cluster::Cluster;
use crate::cluster::measures::Measures;
use crate::graph::Node;
use crate::graph::sets::{self, Memberships};
use crate::layout::Bounds;
use crate::layout::map::Map;
use crate::layout::map::guests::Guest;
use crate::similarity::Items;

/// While the camera is moving, a sample of the edges keeps up with it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Detail {
    Draft,
    Full,
}

impl Detail {
    pub const fn most_edges(self) -> usize {
        match self {
            Self::Draft => 20_000,
            Self::Full => 1_000_000,
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Clustering {
    pub clusters: Arc<Vec<Cluster>>,
    pub colours: Arc<Vec<u8>>,
    /// Empty for sets that have no names.
    pub names: Arc<Vec<String>>,
    /// The places of the clusters that are drawn, best first.
    pub drawn: Arc<Vec<usize>>,
    /// Found at another threshold or before an edit, and so drawn faintly.
    pub is_stale: bool,
    /// All in one grey, to leave colour to the nodes' data.
    pub is_neutral: bool,
    pub tags: Arc<Vec<MovedTag>>,
}

/// A cluster's tag, or its name on the map, that the user has dragged.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct MovedTag {
    pub cluster: usize,
    pub is_on_map: bool,
    /// From the middle of the cluster to that of the tag, in the units of positions.
    pub offset: Vec2,
}

impl Clustering {
    /// The drawn clusters, largest first, and then in the run's order.
    pub(super) fn by_size(&self) -> Vec<usize> {
        let mut drawn = self.drawn.to_vec();
        drawn.sort_unstable_by_key(|&cluster| {
            (std::cmp::Reverse(self.clusters[cluster].members().len()), cluster)
        });
        drawn
    }

    /// For each node, the drawn clusters that hold it.
    pub(super) fn memberships(&self, node_count: usize) -> Memberships {
        let mut memberships = Memberships::new::<&[Node]>(node_count, []);
        for cluster in self.by_size() {
            memberships.add(cluster, self.clusters[cluster].members());
        }
        memberships
    }

    pub(super) fn colour(&self, cluster: usize, theme: Theme) -> Colour {
        const STALE_FADING: f32 = 0.6;
        let own = theme.cluster(self.colours[cluster].into());
        let colour = if self.is_neutral { theme.neutral() } else { own };
        if self.is_stale { colour.towards(theme.unclustered(), STALE_FADING) } else { colour }
    }

    pub(super) fn tag_offset(&self, cluster: usize, is_on_map: bool) -> Option<Vec2> {
        let own = self.tags.iter().find(|tag| tag.cluster == cluster && tag.is_on_map == is_on_map);
        Some(own?.offset)
    }

    pub(super) fn name(&self, cluster: usize) -> &str {
        self.names.get(cluster).map_or("", String::as_str)
    }
}

/// Which view a picture is of, with what only that view needs.
#[derive(Clone, Debug, Default)]
pub(crate) enum Arrangement {
    #[default]
    Network,
    Map {
        map: Arc<Map>,
        guests: Arc<Vec<Guest>>,
    },
    Cards(Deck),
}

#[derive(Clone, Debug)]
pub(crate) struct Deck {
    /// The clusters that get a card, in the order of the table.
    pub order: Arc<Vec<usize>>,
    pub measures: Arc<Vec<Measures>>,
    pub stability: Option<Arc<Vec<f64>>>,
    /// The genes' profiles or the molecules' fingerprints, of which each card shows something.
    pub items: Option<Arc<Items>>,
}

/// What stands out while the rest recedes.
#[derive(Clone, Debug, Default)]
pub(crate) struct Focus {
    pub nodes: Arc<Vec<Node>>,
    /// The clusters whose members these nodes are, if it is clusters that were selected.
    pub clusters: Arc<Vec<usize>>,
    /// The edges among them that are meant, if it is edges that were selected. Each has its lower
    /// node first, and they rise.
    pub edges: Arc<Vec<[Node; 2]>>,
    /// Sets of these nodes that are coloured in place of the clusters, to make a point.
    pub overlay: Option<Clustering>,
}

#[derive(Clone, Debug)]
pub(crate) struct Picture {
    pub network: Arc<Network>,
    /// Those of the force layout, which only the network view uses.
    pub positions: Arc<Vec<Vec2>>,
    pub hidden: Arc<Vec<Node>>,
    pub pinned: Arc<Vec<Node>>,
    pub focus: Focus,
    pub clustering: Option<Clustering>,
    pub arrangement: Arrangement,
    pub styled: Arc<Styled>,
    pub theme: Theme,
}

impl Picture {
    /// A network with no clusters, and nothing hidden or selected.
    pub fn plain(network: Arc<Network>, positions: Arc<Vec<Vec2>>, theme: Theme) -> Self {
        Self {
            network,
            positions,
            hidden: Arc::default(),
            pinned: Arc::default(),
            focus: Focus::default(),
            clustering: None,
            arrangement: Arrangement::Network,
            styled: Arc::default(),
            theme,
        }
    }

    /// The box round all that a camera should fit. Cards are scrolled, and have none.
    pub fn bounds(&self) -> Bounds {
        match &self.arrangement {
            Arrangement::Network => {
                let is_hidden = sets::flags(&self.hidden, self.network.node_count());
                let shown = self.positions.iter().zip(is_hidden).filter(|(_, hidden)| !hidden);
                Bounds::around(shown.map(|(&point, _)| point))
            }
            Arrangement::Map { map, guests } => {
                let discs = map.discs.iter().map(|disc| disc.position);
                Bounds::around(discs.chain(guests.iter().map(|guest| guest.position)))
            }
            Arrangement::Cards(_) => Bounds::default(),
        }
    }

    /// The camera that shows these places. `None`, for a fit of the whole, where they lie all over
    /// the map.
    pub fn camera_on(&self, places: Vec<Vec2>, size: Vec2) -> Option<Camera> {
        const LEAST_WORTHWHILE_ZOOM: f32 = 1.5;
        let close = Camera::framing(places, size);
        let is_map = matches!(self.arrangement, Arrangement::Map { .. });
        let whole = || Camera::fitting(self.bounds(), size);
        (!is_map || close.zoom >= LEAST_WORTHWHILE_ZOOM * whole().zoom).then_some(close)
    }

    /// Where the nodes are drawn. Of a node with stand-ins, only the place that is meant.
    pub fn places_of(&self, nodes: &[Node]) -> Vec<Vec2> {
        match &self.arrangement {
            Arrangement::Network => nodes
                .iter()
                .filter_map(|&node| self.positions.get(node as usize).copied())
                .collect(),
            Arrangement::Map { map, .. }
                if *self.focus.nodes == nodes && self.has_cluster_focus() =>
            {
                let patches = map.patches.iter().filter(|patch| self.is_in_focus(patch.cluster));
                patches.flat_map(|patch| map.points_of(patch)).collect()
            }
            Arrangement::Map { map, guests } => {
                let homes = nodes.iter().filter_map(|&node| map.copies_of(node).first());
                let guests = guests.iter().filter(|guest| sets::contains(nodes, guest.node));
                homes.map(|home| home.position).chain(guests.map(|guest| guest.position)).collect()
            }
            Arrangement::Cards(_) => Vec::new(),
        }
    }

    /// Whether it has so many edges that some may be left out.
    pub fn may_sample_edges(&self) -> bool {
        matches!(self.arrangement, Arrangement::Cards(_))
            || self.network.edge_count() >= super::edges::ALL_DRAWN_BELOW
    }

    pub(super) fn has_cluster_focus(&self) -> bool {
        !self.focus.clusters.is_empty()
    }

    pub fn is_in_focus(&self, cluster: usize) -> bool {
        self.focus.clusters.binary_search(&cluster).is_ok()
    }
}
