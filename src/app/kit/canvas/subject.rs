//! What a canvas shows, and how it tells that this has changed.

use std::sync::Arc;

use crate::app::kit::jobs::{Same, same};
use crate::layout::map::Map;
use crate::lessons::Still;
use crate::scene::{Arrangement, Clustering, Picture};

#[derive(Clone)]
pub(crate) enum Subject {
    Network(Box<Picture>),
    Lesson(Arc<Still>),
}

/// The plane in which a camera's position means something.
#[derive(Clone, PartialEq)]
pub(super) enum Plane {
    Network,
    Map(Same<Map>),
    Cards,
    Lesson,
}

impl Plane {
    pub fn is_same_view(&self, other: &Self) -> bool {
        std::mem::discriminant(self) == std::mem::discriminant(other)
    }
}

impl Subject {
    pub(super) fn plane(&self) -> Plane {
        match self {
            Self::Lesson(_) => Plane::Lesson,
            Self::Network(picture) => match &picture.arrangement {
                Arrangement::Network => Plane::Network,
                Arrangement::Map { map, .. } => Plane::Map(same(map)),
                Arrangement::Cards(_) => Plane::Cards,
            },
        }
    }
}

/// By the identity of the parts, which are never changed in place. So it costs the same for any
/// size of network.
impl PartialEq for Subject {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Network(a), Self::Network(b)) => is_same_picture(a, b),
            (Self::Lesson(a), Self::Lesson(b)) => a == b,
            _ => false,
        }
    }
}

fn is_same_picture(a: &Picture, b: &Picture) -> bool {
    let is_same_arrangement = match (&a.arrangement, &b.arrangement) {
        (Arrangement::Network, Arrangement::Network) => Arc::ptr_eq(&a.positions, &b.positions),
        (
            Arrangement::Map { map, guests },
            Arrangement::Map { map: theirs, guests: their_guests },
        ) => Arc::ptr_eq(map, theirs) && Arc::ptr_eq(guests, their_guests),
        (Arrangement::Cards(ours), Arrangement::Cards(theirs)) => {
            Arc::ptr_eq(&ours.order, &theirs.order)
        }
        _ => false,
    };
    let is_same_focus = Arc::ptr_eq(&a.focus.nodes, &b.focus.nodes)
        || (a.focus.nodes.is_empty() && b.focus.nodes.is_empty());
    is_same_arrangement
        && Arc::ptr_eq(&a.network, &b.network)
        && Arc::ptr_eq(&a.hidden, &b.hidden)
        && Arc::ptr_eq(&a.pinned, &b.pinned)
        && Arc::ptr_eq(&a.styled, &b.styled)
        && is_same_focus
        && a.focus.clusters == b.focus.clusters
        && a.focus.edges == b.focus.edges
        && is_same_clustering(a.clustering.as_ref(), b.clustering.as_ref())
        && a.theme == b.theme
}

fn is_same_clustering(a: Option<&Clustering>, b: Option<&Clustering>) -> bool {
    let identity = |clustering: &Clustering| {
        let Clustering { clusters, colours, names, drawn, tags, is_stale, .. } = clustering;
        (same(clusters), same(colours), same(names), same(drawn), same(tags), *is_stale)
    };
    a.map(identity) == b.map(identity)
}
