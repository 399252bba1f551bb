//! Reading and writing files.
//!
//! A file is recognised by what it holds. Whatever was assumed about it is in its [`Report`], and
//! what could not be settled is a [`Doubt`]. [`input`] turns bytes into text, [`recognise`] tells
//! the formats apart, and [`table`] reads all that has rows and columns, whatever it is opened for.

pub(crate) mod annotations;
mod archive;
pub(crate) mod atomic;
pub(crate) mod baits;
pub(crate) mod cells;
pub(crate) mod clusters;
mod collector;
mod cx;
mod cyjs;
mod document;
mod doubt;
mod encoding;
mod gexf;
mod gml;
mod graphml;
pub(crate) mod groups;
pub(crate) mod input;
mod json;
mod matrix_market;
mod molecules;
pub(crate) mod networks;
mod node_link;
mod obo;
mod options;
mod pajek;
mod parts;
pub(crate) mod prepare;
mod purpose;
mod recognise;
mod report;
mod session;
mod stated;
pub(crate) mod table;
#[cfg(test)]
pub(crate) mod tests;
mod unite;
mod xgmml;
pub(crate) mod xml;

use std::path::Path;

pub(crate) use doubt::{Doubt, Remedy};
pub(crate) use input::Source;
pub(crate) use options::{Conversion, Format, ListOptions, ReadOptions};
pub(crate) use purpose::{Contents, Purpose};
pub(crate) use report::{Loaded, Report};

use self::input::Opened;
use self::prepare::Basis;
use self::recognise::Recognised;
use crate::error::require;
use crate::graph::Nodes;
use crate::similarity::Items;
use crate::wording::{counted, short};
use crate::{Error, Monitor, Network, Result};

pub(crate) enum Content {
    Network { network: Network, positions: Option<Vec<[f32; 2]>> },
    Items { nodes: Nodes, items: Items, basis: Basis },
}

impl Content {
    /// As in "8 nodes and 13 edges, without weights".
    pub fn summary(&self) -> String {
        match self {
            Self::Network { network, .. } => {
                let weights = match network.weight_range().filter(|_| network.is_weighted()) {
                    Some((low, high)) => format!("weighing {} to {}", short(low), short(high)),
                    None => "without weights".to_owned(),
                };
                let nodes = counted(network.node_count(), "node");
                format!("{nodes} and {}, {weights}", counted(network.edge_count(), "edge"))
            }
            Self::Items { items: Items::Profiles { rows, .. }, basis, .. } => {
                let over = counted(rows.first().map_or(0, Vec::len), basis.compared.other().noun());
                format!("{}, compared over {over}", counted(rows.len(), basis.compared.noun()))
            }
            Self::Items { items: Items::Fingerprints { rows }, .. } => {
                counted(rows.len(), "molecule")
            }
            Self::Items { items: Items::Matrix { rows }, .. } => {
                format!("the similarities of {}", counted(rows.len(), "item"))
            }
        }
    }
}

pub(crate) struct Imported {
    pub content: Content,
    pub report: Report,
}

/// What [`read_network`] found in a file.
#[derive(Debug)]
#[non_exhaustive]
pub struct NetworkFile {
    /// The network.
    pub network: Network,
    /// What was dropped or guessed, each as a sentence for the user.
    pub warnings: Vec<String>,
}

/// Reads a network from a file in any of the formats that Coterie recognises.
///
/// A table that could be read in more than one way is an [`Error::Ambiguous`].
pub fn read_network(path: impl AsRef<Path>, monitor: &Monitor) -> Result<NetworkFile> {
    let source = Source::File(path.as_ref().to_owned());
    let options = ReadOptions::default();
    let imported = source.open(monitor).and_then(|opened| read(opened, &options, monitor));
    match imported.map_err(|error| error.in_file(&source).for_library())? {
        Imported { content: Content::Network { network, .. }, report } => {
            Ok(NetworkFile { network, warnings: report.warnings_with_flags() })
        }
        _ => Err(Error::invalid("this is similarity data, not a network").in_file(&source)),
    }
}

/// Reads a network or similarity data.
pub(crate) fn read(opened: Opened, options: &ReadOptions, monitor: &Monitor) -> Result<Imported> {
    let unpacked = recognise::unpack(opened, options.sheet.as_deref(), monitor)?;
    match &unpacked.parts {
        Some(parts) => parts.require_certain()?,
        None => require(
            options.sheet.is_none(),
            "this is not a workbook, so it has no sheet to choose",
        )?,
    }
    let describe_unpacking = unpacked.describer();
    let mut imported = match recognise::as_data(unpacked.body, options, monitor)? {
        Recognised::Table(table) => table::read(*table, options, monitor)?,
        Recognised::Document(document) => document.assemble(options, monitor)?,
        Recognised::Sdf(text) => molecules::sdf::read(text, options, monitor)?,
        Recognised::Fps(text) => molecules::fps::read(text)?,
    };
    describe_unpacking(&mut imported.report);
    options.require_all_used(&imported)?;
    match &mut imported.content {
        Content::Network { network, positions } => {
            require(network.node_count() > 0, "there are no nodes in it")?;
            if options.unite {
                *network = unite::united(network, positions, &mut imported.report);
            } else {
                unite::check(network, &mut imported.report);
            }
        }
        Content::Items { items, .. } => {
            require(items.len() > 1, "there must be at least two things to compare")?;
        }
    }
    Ok(imported)
}
