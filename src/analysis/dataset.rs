//! What was read from a file, before any threshold.

use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

use glam::Vec2;

use crate::formats::{Content, Imported, ReadOptions, Report, Source};
use crate::graph::{Node, Nodes};
use crate::layout::arrangements;
use crate::similarity::curve::{Curve, Levels};
use crate::similarity::{Items, Kernel, Measure, pairs_above};
use crate::{Monitor, Network, Result};

#[derive(Clone, Debug)]
pub(crate) struct Dataset {
    pub title: String,
    pub path: Option<PathBuf>,
    pub options: ReadOptions,
    pub report: Report,
    /// For similarity data, every pair at or above the floor.
    pub network: Arc<Network>,
    pub items: Option<Arc<Items>>,
    pub floor: f64,
    pub curve: OnceLock<Arc<Curve>>,
}

impl Dataset {
    pub(super) fn new(
        imported: Imported,
        source: &Source,
        options: &ReadOptions,
        floor: f64,
        monitor: &Monitor,
    ) -> Result<(Self, Vec<Vec2>)> {
        let (network, items, positions) = match imported.content {
            Content::Network { network, positions } => (
                network,
                None,
                positions.map_or_else(Vec::new, |points| arrangements::rescaled(&points)),
            ),
            Content::Items { nodes, items } => {
                (Network::new(Arc::new(nodes), [], true), Some(Arc::new(items)), Vec::new())
            }
        };
        let path = if let Source::File(path) = source { Some(path.clone()) } else { None };
        let mut data = Self {
            title: source.short_name(),
            path,
            options: options.clone(),
            report: imported.report,
            network: Arc::new(network),
            items,
            floor,
            curve: OnceLock::new(),
        };
        data.compare_items(monitor)?;
        Ok((data, positions))
    }

    /// A network that came from no file.
    pub(super) fn of_network(title: String, format: &str, network: Network) -> Self {
        Self {
            title,
            path: None,
            options: ReadOptions::default(),
            report: Report::new(format),
            network: Arc::new(network),
            items: None,
            floor: 0.0,
            curve: OnceLock::new(),
        }
    }

    /// The same source, with an edited network.
    pub(super) fn with_network(&self, network: Network) -> Self {
        Self { network: Arc::new(network), curve: OnceLock::new(), ..self.clone() }
    }

    /// The same source, with only these nodes.
    pub(super) fn keeping_nodes(&self, nodes: &[Node]) -> Self {
        Self {
            path: self.path.clone(),
            options: self.options.clone(),
            report: self.report.clone(),
            ..self.select(nodes, self.title.clone())
        }
    }

    /// Fills the network of similarity data. An infinite floor asks for no pairs at all.
    pub(super) fn compare_items(&mut self, monitor: &Monitor) -> Result<()> {
        if let Some(items) = self.items.as_ref().filter(|_| self.floor.is_finite()) {
            let (pairs, floor) =
                pairs_above(&Kernel::of_items(items, monitor)?, self.floor, monitor)?;
            let network = Network::new(
                self.network.nodes.clone(),
                monitor.until_cancelled(pairs.into_iter()),
                true,
            );
            monitor.check()?;
            self.network = Arc::new(network);
            self.floor = floor;
        }
        Ok(())
    }

    pub fn nodes(&self) -> &Nodes {
        &self.network.nodes
    }

    pub fn at(&self, threshold: Option<f64>) -> Arc<Network> {
        threshold.map_or_else(
            || self.network.clone(),
            |threshold| Arc::new(self.network.at_threshold(threshold)),
        )
    }

    /// What a threshold is a threshold of.
    pub fn measure_title(&self) -> String {
        self.items.as_ref().map_or("Weight".to_owned(), |items| items.title())
    }

    pub fn has_threshold(&self) -> bool {
        self.network.is_weighted()
    }

    pub fn levels(&self, step: Option<f64>) -> Result<Levels> {
        crate::error::require(
            self.has_threshold(),
            "this network has no weights, so it has no threshold to choose",
        )?;
        let Some(items) = &self.items else {
            let (low, high) = self.network.weight_range().unwrap_or((0.0, 1.0));
            return Levels::spanning(low, high, step);
        };
        // Strains of one species may all be 99% alike, which the usual steps would not resolve.
        const NEARLY_ALL: f64 = 0.97;
        let ceiling = items.ceiling();
        let lowest = self.network.weight_range().map_or(0.0, |(low, _)| low);
        let are_all_close = matches!(**items, Items::Matrix { .. })
            && self.floor <= 0.0
            && (NEARLY_ALL * ceiling..ceiling).contains(&lowest);
        let start = if are_all_close { lowest } else { self.floor.min(0.0) };
        let mut levels = Levels::spanning(start, ceiling, step)?;
        let below_floor = levels.thresholds.partition_point(|&threshold| threshold < self.floor);
        levels.thresholds.drain(..below_floor.min(levels.thresholds.len() - 1));
        Ok(levels)
    }

    /// The curve at the usual step, computed once.
    pub fn curve(&self, monitor: &Monitor) -> Result<Arc<Curve>> {
        if let Some(curve) = self.curve.get() {
            return Ok(curve.clone());
        }
        let curve = Arc::new(Curve::compute(&self.network, self.levels(None)?, monitor)?);
        Ok(self.curve.get_or_init(|| curve).clone())
    }

    /// Where similarity data opens: at the curve's peak, or else where it is sparse.
    pub fn opening_threshold(&self, monitor: &Monitor) -> Result<f64> {
        let curve = self.curve(monitor)?;
        Ok(curve.peak.map_or_else(
            || curve.sparse_threshold(self.network.node_count()),
            |peak| peak.threshold,
        ))
    }

    pub(super) fn select(&self, nodes: &[Node], title: String) -> Self {
        // Euclidean similarity is scaled by the whole set, so a part of it keeps its weights and
        // not its items.
        let items = self.items.as_ref().filter(|items| {
            !matches!(***items, Items::Profiles { measure: Measure::Euclidean, .. })
        });
        Self {
            title,
            path: None,
            options: ReadOptions::default(),
            report: Report::new("Subnetwork"),
            network: Arc::new(self.network.subnetwork(nodes)),
            items: items.map(|items| Arc::new(items.select(nodes))),
            floor: self.floor,
            curve: OnceLock::new(),
        }
    }
}
