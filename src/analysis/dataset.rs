//! What was read from a file, before any threshold.

use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

use glam::Vec2;

use crate::formats::prepare::{Basis, RawValues};
use crate::formats::{Content, Imported, ReadOptions, Report, Source};
use crate::graph::{Node, Nodes};
use crate::layout::arrangements;
use crate::similarity::curve::{Curve, Levels};
use crate::similarity::fingerprint::Fingerprint;
use crate::similarity::suggestion::{self, Suggestion};
use crate::similarity::{Items, Kernel, Measure, pairs_above};
use crate::{Error, Monitor, Network, Result};

/// Similarities that all lie within this share of their scale get a curve of their own range.
const NARROW_SHARE: f64 = 0.25;
/// Strains of one species may all be 99% alike, which the usual steps would not resolve.
const TOP_SHARE: f64 = 0.03;

#[derive(Clone, Debug)]
pub(crate) struct Dataset {
    pub title: String,
    pub path: Option<PathBuf>,
    pub options: ReadOptions,
    pub report: Report,
    /// For similarity data, every pair at or above the floor.
    pub network: Arc<Network>,
    pub items: Option<Arc<Items>>,
    pub basis: Basis,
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
        let mut basis = Basis::default();
        let (network, items, positions) = match imported.content {
            Content::Network { network, positions } => (
                network,
                None,
                positions.map_or_else(Vec::new, |points| arrangements::rescaled(&points)),
            ),
            Content::Items { nodes, items, basis: own } => {
                basis = own;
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
            basis,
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
            basis: Basis::default(),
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

    /// For data that was opened with an infinite floor, to be looked at before the long work.
    pub fn compare_from(&mut self, floor: f64, monitor: &Monitor) -> Result<()> {
        self.floor = floor;
        self.compare_items(monitor)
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

    /// Whether both were prepared from one reading of a file.
    pub fn is_from_same_raw(&self, other: &Self) -> bool {
        let (Some(own), Some(other)) = (&self.basis.raw, &other.basis.raw) else { return false };
        match (&own.values, &other.values) {
            (RawValues::Table(a), RawValues::Table(b)) => Arc::ptr_eq(&a.rows, &b.rows),
            (RawValues::Smiles(a), RawValues::Smiles(b)) => Arc::ptr_eq(a, b),
            (RawValues::Table(_) | RawValues::Smiles(_), _) => false,
        }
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
        let ceiling = items.ceiling();
        let whole = self.levels_between(self.floor.min(0.0), ceiling, step);
        match self.narrow_range(items).filter(|_| step.is_none() || whole.is_err()) {
            Some((low, high)) => self.levels_between(low, high, step),
            None => whole,
        }
    }

    /// The range of the similarities, if all of them lie in a small part of their scale.
    fn narrow_range(&self, items: &Items) -> Option<(f64, f64)> {
        let (low, high) = self.network.weight_range()?;
        let pairs = match items {
            // A matrix may have no value for far pairs.
            Items::Matrix { rows } => rows.iter().flatten().filter(|value| !value.is_nan()).count(),
            Items::Profiles { .. } | Items::Fingerprints { .. } => {
                items.len() * (items.len() - 1) / 2
            }
        };
        // Less than this is only the rounding of values that are equal.
        const LEAST_SHARE: f64 = 1e-8;
        let is_narrow = (LEAST_SHARE..NARROW_SHARE).contains(&((high - low) / items.ceiling()));
        (is_narrow && self.network.edge_count() == pairs).then_some((low, high))
    }

    /// Without those below the floor.
    pub fn levels_between(&self, low: f64, high: f64, step: Option<f64>) -> Result<Levels> {
        let mut levels = Levels::spanning(low, high, step)?;
        if self.items.is_some() {
            drop_below(&mut levels, self.floor);
        }
        Ok(levels)
    }

    /// The curve at the usual step, computed once.
    pub fn curve(&self, monitor: &Monitor) -> Result<Arc<Curve>> {
        if let Some(curve) = self.curve.get() {
            return Ok(curve.clone());
        }
        let mut curve = Curve::compute(&self.network, self.levels(None)?, monitor)?;
        if curve.peak.is_none()
            && let Some(levels) = self.crowded_top(&curve)
        {
            let finer = Curve::compute(&self.network, levels, monitor)?;
            if finer.peak.is_some() {
                curve = finer;
            }
        }
        self.compare_with_shuffled(&mut curve, monitor)?;
        if self.floor > 0.0 && curve.lack_of_structure().is_some() {
            curve.structure = self.structure_of_a_sample(monitor)?.or(curve.structure);
        }
        Ok(self.curve.get_or_init(|| Arc::new(curve)).clone())
    }

    /// A curve that starts at a floor may have missed the structure, but that of a sample is whole.
    fn structure_of_a_sample(&self, monitor: &Monitor) -> Result<Option<f64>> {
        const SAMPLE_SIZE: usize = 2000;
        let Some(items) = &self.items else { return Ok(None) };
        let stride = items.len().div_ceil(SAMPLE_SIZE);
        let nodes: Vec<Node> = self.network.node_ids().step_by(stride).collect();
        let mut sample = self.select(&nodes, String::new());
        sample.items = Some(Arc::new(items.select(&nodes)));
        sample.compare_from(0.0, monitor)?;
        Ok(sample.curve_at(sample.levels(None)?, monitor)?.structure)
    }

    /// Finer levels, where most of a matrix lies in its last few steps and an outgroup does not.
    fn crowded_top(&self, curve: &Curve) -> Option<Levels> {
        let items = self.items.as_deref().filter(|items| matches!(items, Items::Matrix { .. }))?;
        let (lowest, high) = self.network.weight_range()?;
        let cutoff = high - TOP_SHARE * items.ceiling();
        let near = || self.network.edges().map(|edge| edge.weight).filter(|&own| own >= cutoff);
        let low = near().fold(high, f64::min);
        let is_crowded = lowest < low && low < high && 2 * near().count() > curve.points[0].edges;
        self.levels_between(low, high, None).ok().filter(|_| is_crowded)
    }

    pub fn curve_at(&self, levels: Levels, monitor: &Monitor) -> Result<Curve> {
        let mut curve = Curve::compute(&self.network, levels, monitor)?;
        self.compare_with_shuffled(&mut curve, monitor)?;
        Ok(curve)
    }

    fn compare_with_shuffled(&self, curve: &mut Curve, monitor: &Monitor) -> Result<()> {
        let shuffle = |items| suggestion::shuffled(items, self.basis.compared);
        let Some(shuffled) = self.items.as_deref().and_then(shuffle) else { return Ok(()) };
        let mut levels = curve.levels.clone();
        let kernel = Kernel::of_items(&shuffled, monitor)?;
        let (pairs, floor) = match pairs_above(&kernel, levels.thresholds[0], monitor) {
            // Then there is nothing to compare with, which is no reason to withhold the curve.
            Err(Error::Limit(_)) => return Ok(()),
            found => found?,
        };
        drop_below(&mut levels, floor);
        let network = Network::new(self.network.nodes.clone(), pairs, true);
        curve.compare_with(&Curve::compute(&network, levels, monitor)?);
        Ok(())
    }

    pub fn suggestion_of(&self, curve: &Curve) -> Suggestion {
        let ceiling = self.items.as_ref().map_or(f64::INFINITY, |items| items.ceiling());
        curve.suggestion(ceiling, self.basis.fingerprint == Some(Fingerprint::Path))
    }

    /// Where similarity data opens.
    pub fn opening_threshold(&self, monitor: &Monitor) -> Result<f64> {
        Ok(self.suggestion_of(&*self.curve(monitor)?).threshold)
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
            basis: Basis {
                features: self.basis.features.clone(),
                compared: self.basis.compared,
                fingerprint: self.basis.fingerprint,
                ..Basis::default()
            },
            floor: self.floor,
            curve: OnceLock::new(),
        }
    }
}

/// Leaves the highest level in any case.
fn drop_below(levels: &mut Levels, floor: f64) {
    let below = levels.thresholds.partition_point(|&threshold| threshold < floor);
    levels.thresholds.drain(..below.min(levels.thresholds.len() - 1));
}
