//! Overlapping clusters in biological networks: ClusterONE, Contrast, MCODE, Leiden and the other
//! [algorithms](cluster::Algorithm), as the `coterie` program runs them.
//!
//! ```
//! use coterie::cluster::{Algorithm, Percolation};
//! use coterie::{Monitor, Network};
//!
//! // Two triangles that share the node c.
//! let pairs = [("a", "b"), ("b", "c"), ("a", "c"), ("c", "d"), ("d", "e"), ("c", "e")];
//! let network = Network::from_edges(pairs.map(|(a, b)| (a, b, 1.0)))?;
//!
//! let mut settings = Percolation::default();
//! settings.k = Some(3);
//! let clusters = Algorithm::Percolation(settings).run(&network, &Monitor::default())?;
//!
//! let names = |index: usize| clusters[index].members().iter().map(|&node|
//! network.name(node)).collect::<Vec<_>>(); assert_eq!([names(0), names(1)], [["a", "b", "c"],
//! ["c", "d", "e"]]);
//! # Ok::<(), coterie::Error>(())
//! ```
//!
//! [`read_network`] reads a file. Turn off the default feature, `gui`, to leave out the window.

#![warn(missing_docs)]
// Much of the model serves only the window; the build that has one checks it all for dead code.
#![cfg_attr(not(feature = "gui"), allow(dead_code, unused_imports))]

mod analysis;
#[cfg(feature = "gui")]
mod app;
mod cli;
pub mod cluster;
mod error;
mod evaluate;
mod formats;
mod genes;
mod graph;
mod layout;
#[cfg(feature = "gui")]
mod lessons;
mod monitor;
mod scene;
mod similarity;
mod stringdb;
mod wording;

// The program's entry point, and no part of the library.
#[doc(hidden)]
pub use cli::main;
pub use error::{Error, Result};
pub use formats::{NetworkFile, read_network};
pub use graph::Network;
pub use monitor::Monitor;
