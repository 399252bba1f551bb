//! The network, its attributes, and the graph theory that the algorithms share.

mod adjacency;
mod builder;
pub(crate) mod cliques;
mod columns;
pub(crate) mod cuts;
pub(crate) mod dwindling;
pub(crate) mod filter;
pub(crate) mod hubs;
pub(crate) mod merging;
mod network;
pub(crate) mod paths;
pub(crate) mod sets;
mod tournament;
pub(crate) mod triangles;

pub(crate) use adjacency::{Adjacency, Inducer};
pub(crate) use builder::{Builder, MISSING_WEIGHT, Repeats};
pub(crate) use columns::{Column, Values, is_missing, parse_number, unused_name};
pub use network::Network;
pub(crate) use network::{Edge, MAX_WEIGHT, Nodes, WEIGHT, reaches};

/// A node's place in the order in which its file first named it.
pub(crate) type Node = u32;

/// Marks an empty slot in a table of nodes.
pub(crate) const NONE: u32 = u32::MAX;
