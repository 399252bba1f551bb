//! What an algorithm says of itself. The flags, the side panel's form, validation, the copied
//! command and the methods paragraph are all made from this.

use super::Cluster;
use super::parameter::{Parameter, Value};
use super::steps::Observer;
use crate::similarity::Items;
use crate::{Monitor, Network, Result};

pub(crate) struct Descriptor {
    /// What `-a` takes.
    pub id: &'static str,
    pub title: &'static str,
    /// Its name in the middle of a sentence.
    pub in_prose: &'static str,
    /// A few words that set it apart within its family.
    pub gist: &'static str,
    pub summary: &'static str,
    pub citation: &'static str,
    pub family: Family,
    pub input: Input,
    pub weights: Weights,
    /// Whether a node may be in several clusters.
    pub overlaps: bool,
    /// Whether the steps that made one cluster can be replayed.
    pub can_explain: bool,
}

/// What an algorithm is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Family {
    Complexes,
    Cliques,
    Modules,
    Similarity,
}

impl Family {
    pub fn title(self) -> &'static str {
        match self {
            Self::Complexes => "Protein complexes",
            Self::Cliques => "Tight groups, by a strict rule",
            Self::Modules => "Modules that divide the whole",
            Self::Similarity => "Profiles and molecules",
        }
    }
}

/// What an algorithm works on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Input {
    /// Those at the threshold.
    Edges,
    /// Of similarity data, every pair, whatever the threshold. Of a network, its edges.
    AllPairs,
    /// The profiles or the fingerprints themselves.
    Coordinates,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Weights {
    Ignored,
    /// Used as amounts that are added up, so none may be negative.
    Amounts,
    /// Used as similarities, of any sign.
    Similarities,
}

/// A parameter, with the way to its field in the settings.
pub(super) struct Field<Settings> {
    pub parameter: Parameter,
    pub get: fn(&Settings) -> Value<'_>,
    /// Is only given values of the parameter's kind.
    pub set: fn(&mut Settings, Value<'_>),
}

/// The settings of one algorithm. Their `Default` gives each parameter's default.
pub(super) trait Method: Default + 'static {
    const DESCRIPTOR: Descriptor;
    const FIELDS: &'static [Field<Self>];

    /// The clusters, in any order. The parameters have been checked.
    fn find(
        &self,
        network: &Network,
        monitor: &Monitor,
        observer: &mut Observer<'_>,
    ) -> Result<Vec<Cluster>>;

    /// The same for similarity data; `None` for an algorithm that takes its network as any other.
    fn find_among_items(
        &self,
        _items: &Items,
        _network: &Network,
        _monitor: &Monitor,
    ) -> Option<Result<Vec<Cluster>>> {
        None
    }

    /// False where these settings leave out the part that the citation is for.
    fn is_cited(&self) -> bool {
        true
    }
}
