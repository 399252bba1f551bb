//! The figures of the values behind the nodes: profiles, heat maps and the similarity matrix.

use std::sync::Arc;

use foldhash::HashSet;

use super::Analysis;
use super::seriation::{self, Ordered};
use crate::graph::{Column, Node, Nodes, sets};
use crate::scene::profiles::{Band, Bundle, HeatMap, Lines, Scale, Track};
use crate::similarity::preparation::{Compared, standardised, transposed};
use crate::similarity::{Items, Kernel};
use crate::wording::{counted, grouped};
use crate::{Error, Monitor, Result};

const MOST_TRACKS: usize = 4;
/// A matrix of more nodes than this shows an even sample of them.
const MOST_IN_A_MATRIX: usize = 800;
/// Lines over more values than this, as a sample's over its genes, take an even sample of them.
const MOST_POINTS: usize = 400;
const MOST_PLOTS: usize = 12;
/// In standard deviations. The few values beyond it take the last colour.
const SCALED_LIMIT: f32 = 2.5;
const SCALED: &str = "z-score";

/// What the figures are made from.
#[derive(Clone)]
pub(crate) struct Subject {
    pub analysis: Analysis,
    /// Of the shown run's clusters; they go by their numbers if it is empty.
    pub cluster_names: Arc<Vec<String>>,
    /// Whether each gene is shown as its distance from its mean, in standard deviations.
    pub is_scaled: bool,
}

pub(crate) fn has_profiles(analysis: &Analysis) -> bool {
    matches!(analysis.data.items.as_deref(), Some(Items::Profiles { .. }))
}

/// The values of every node, as they are shown.
struct Shown {
    rows: Vec<Vec<f32>>,
    /// Their places among the features.
    columns: Vec<u32>,
}

impl Subject {
    fn shown(&self, nodes: &[Node]) -> Result<Shown> {
        let data = &self.analysis.data;
        let Some(Items::Profiles { rows, .. }) = data.items.as_deref() else {
            return Err(Error::invalid("only an expression table has profiles"));
        };
        let narrowed = |row: &[f64]| row.iter().map(|&value| value as f32).collect::<Vec<_>>();
        let own = |&node: &Node| &rows[node as usize];
        if data.basis.compared == Compared::Genes {
            let shown = |row: &Vec<f64>| match self.is_scaled {
                true => narrowed(&standardised(row)),
                false => narrowed(row),
            };
            let columns = (0..rows[0].len() as u32).collect();
            return Ok(Shown { rows: nodes.iter().map(own).map(shown).collect(), columns });
        }
        // Genes have no order of their own, so those that are alike are put together.
        let genes = transposed(rows);
        let scaled: Vec<Vec<f64>> = genes.iter().map(|gene| standardised(gene)).collect();
        let columns = seriation::along_main_axis(&scaled);
        let genes = if self.is_scaled { &scaled } else { &genes };
        let row = |&node: &Node| {
            columns.iter().map(|&gene| genes[gene as usize][node as usize] as f32).collect()
        };
        Ok(Shown { rows: nodes.iter().map(row).collect(), columns })
    }

    fn value_name(&self) -> String {
        let options = &self.analysis.data.options;
        let name = match (self.is_scaled, options.log, options.cpm) {
            (true, ..) => SCALED,
            (false, true, true) => "log2(CPM + 1)",
            (false, true, false) => "log2(x + 1)",
            (false, false, true) => "CPM",
            (false, false, false) => "Value",
        };
        name.to_owned()
    }

    fn column_names(&self, columns: &[u32]) -> Vec<String> {
        let features = &self.analysis.data.basis.features;
        let name = |&column: &u32| {
            let label = features.labels.get(column as usize).filter(|label| !label.is_empty());
            let name = label.or(features.names.get(column as usize));
            name.cloned().unwrap_or_else(|| (column + 1).to_string())
        };
        columns.iter().map(name).collect()
    }

    fn column_tracks(&self, columns: &[u32]) -> Vec<Track> {
        let basis = &self.analysis.data.basis;
        tracks(&basis.features, columns, basis.compared == Compared::Genes)
    }

    fn row_tracks(&self, nodes: &[Node]) -> Vec<Track> {
        let are_samples = self.analysis.data.basis.compared == Compared::Samples;
        tracks(&self.analysis.nodes(), nodes, are_samples)
    }

    fn row_names(&self, nodes: &[Node]) -> Vec<String> {
        nodes.iter().map(|&node| self.analysis.data.network.label(node).to_owned()).collect()
    }

    fn cluster_title(&self, cluster: usize) -> String {
        match self.cluster_names.get(cluster) {
            Some(name) => format!("{}: {name}", cluster + 1),
            None => format!("Cluster {}", cluster + 1),
        }
    }

    fn with_colour(&self, cluster: usize) -> Option<(usize, u8)> {
        Some((cluster, *self.analysis.run()?.colours.get(cluster)?))
    }

    fn bands(&self, ordered: &Ordered) -> Vec<Band> {
        let mut bands: Vec<Band> = Vec::new();
        for run in ordered.clusters.chunk_by(|a, b| a == b) {
            let start = bands.last().map_or(0, |band| band.rows.end);
            bands.push(Band {
                rows: start..start + run.len(),
                name: run[0].map_or("In no cluster".to_owned(), |own| self.cluster_title(own)),
                cluster: run[0].and_then(|own| self.with_colour(own)),
            });
        }
        if bands.iter().all(|band| band.cluster.is_none()) {
            bands.clear();
        }
        bands
    }

    fn title(&self, count: usize) -> String {
        let data = &self.analysis.data;
        let noun = if has_profiles(&self.analysis) { data.basis.compared.noun() } else { "node" };
        format!("{} of {}", counted(count, noun), data.title)
    }

    /// Of these nodes, or of all. `cluster` is the one that they are, if any.
    pub fn heat_map(
        &self,
        nodes: Option<&[Node]>,
        cluster: Option<usize>,
        monitor: &Monitor,
    ) -> Result<HeatMap> {
        let ordered = seriation::by_cluster(&self.analysis, nodes, cluster, monitor)?;
        let Shown { rows, columns } = self.shown(&ordered.nodes)?;
        let scale = match self.is_scaled {
            true => Scale {
                name: SCALED.into(),
                low: -SCALED_LIMIT,
                high: SCALED_LIMIT,
                diverges: true,
            },
            false => scale_for(&rows, self.value_name()),
        };
        Ok(HeatMap {
            title: self.title(rows.len()),
            values: rows,
            row_names: self.row_names(&ordered.nodes),
            column_names: self.column_names(&columns),
            bands: if cluster.is_some() { Vec::new() } else { self.bands(&ordered) },
            row_tracks: self.row_tracks(&ordered.nodes),
            column_tracks: self.column_tracks(&columns),
            scale,
            is_matrix: false,
            nodes: ordered.nodes,
        })
    }

    pub fn heat_map_of_the_clustered(&self, monitor: &Monitor) -> Result<HeatMap> {
        let clusters = self.analysis.run().map_or(&[][..], |run| &run.clusters);
        let groups = clusters.iter().filter(|cluster| cluster.members.len() > 1);
        let nodes = sets::sorted(groups.flat_map(|cluster| cluster.members.iter().copied()));
        self.heat_map(Some(&nodes), None, monitor)
    }

    pub fn matrix(&self, monitor: &Monitor) -> Result<HeatMap> {
        let data = &self.analysis.data;
        let items = data.items.as_ref();
        let items = items.ok_or_else(|| Error::invalid("only similarity data has a matrix"))?;
        let all = seriation::by_cluster(&self.analysis, None, None, monitor)?;
        let ordered = all.evenly_sampled(MOST_IN_A_MATRIX);
        let count = ordered.nodes.len();
        let mut kernel = Kernel::of_items(items, monitor)?;
        kernel.reorder(ordered.nodes.clone());
        let mut values = vec![vec![kernel.ceiling as f32; count]; count];
        for rows in kernel.blocks() {
            for (a, similarities) in kernel.block(rows, monitor)?.rows() {
                for (b, &similarity) in (a + 1..).zip(similarities) {
                    values[a][b] = similarity as f32;
                    values[b][a] = similarity as f32;
                }
            }
        }
        let mut title = format!("{} among {}", items.title(), self.title(all.nodes.len()));
        if count < all.nodes.len() {
            title += &format!(" (an even sample of {})", grouped(count));
        }
        // The diagonal says nothing, and would take up the scale.
        let pairs: Vec<Vec<f32>> = (0..count).map(|row| values[row][..row].to_vec()).collect();
        let names = self.row_names(&ordered.nodes);
        Ok(HeatMap {
            title,
            scale: scale_for(&pairs, "Similarity".to_owned()),
            values,
            row_names: names.clone(),
            column_names: names,
            bands: self.bands(&ordered),
            row_tracks: self.row_tracks(&ordered.nodes),
            column_tracks: Vec::new(),
            is_matrix: true,
            nodes: ordered.nodes,
        })
    }

    /// `cluster` is the one that the nodes are, if any.
    pub fn lines(&self, nodes: &[Node], cluster: Option<usize>) -> Result<Lines> {
        let mut lines = self.lines_of(&[(nodes, cluster)])?;
        lines.title = self.title(nodes.len());
        if let Some(cluster) = cluster {
            lines.title = format!("{} ({})", self.cluster_title(cluster), lines.title);
        }
        Ok(lines)
    }

    /// A plot for each of the largest clusters.
    pub fn lines_of_clusters(&self) -> Result<Lines> {
        let clusters = self.analysis.run().map_or(&[][..], |run| &run.clusters);
        let largest = clusters.iter().enumerate().filter(|(_, own)| own.members.len() > 1);
        let sets: Vec<_> =
            largest.take(MOST_PLOTS).map(|(index, own)| (own.members(), Some(index))).collect();
        crate::error::require(!sets.is_empty(), "there are no clusters to draw profiles of")?;
        self.lines_of(&sets)
    }

    fn lines_of(&self, sets: &[(&[Node], Option<usize>)]) -> Result<Lines> {
        let all: Vec<Node> = sets.iter().flat_map(|(nodes, _)| nodes.iter().copied()).collect();
        let Shown { rows, columns } = self.shown(&all)?;
        let stride = columns.len().div_ceil(MOST_POINTS);
        let columns: Vec<u32> = columns.into_iter().step_by(stride).collect();
        let mut rows = rows.into_iter().map(|row| row.into_iter().step_by(stride).collect());
        let mut bundles = Vec::new();
        for &(nodes, cluster) in sets {
            let name = cluster.map(|own| self.cluster_title(own)).unwrap_or_default();
            let mut bundle = Bundle::new(name, nodes, rows.by_ref().take(nodes.len()).collect());
            bundle.cluster = cluster.and_then(|own| self.with_colour(own));
            bundles.push(bundle);
        }
        Ok(Lines {
            title: format!("The largest clusters of {}", self.analysis.data.title),
            value_name: self.value_name(),
            bundles,
            column_names: self.column_names(&columns),
            tracks: self.column_tracks(&columns),
        })
    }
}

/// A row for each node, in the order given, with the values that were compared, in full.
pub(crate) fn table(analysis: &Analysis, nodes: &[Node]) -> Vec<Vec<String>> {
    let data = &analysis.data;
    let Some(Items::Profiles { rows, .. }) = data.items.as_deref() else { return Vec::new() };
    let features = &data.basis.features.names;
    let heading = |at: usize| features.get(at).cloned().unwrap_or_else(|| (at + 1).to_string());
    let corner = data.basis.compared.noun().to_owned();
    let mut table = vec![[corner].into_iter().chain((0..rows[0].len()).map(heading)).collect()];
    for &node in nodes {
        let values = Column::numbers("", rows[node as usize].iter().copied());
        let cells = (0..values.len()).map(|at| values.text(at));
        table.push([data.network.name(node).to_owned()].into_iter().chain(cells).collect());
    }
    table
}

/// From the lowest hundredth of the values to the highest, and even about 0 if they lie both sides.
fn scale_for(rows: &[Vec<f32>], name: String) -> Scale {
    let mut values: Vec<f32> = rows.iter().flatten().copied().filter(|own| !own.is_nan()).collect();
    if values.is_empty() {
        return Scale { name, low: 0.0, high: 1.0, diverges: false };
    }
    let tail = values.len() / 100;
    let top = values.len() - 1 - tail;
    let low = *values.select_nth_unstable_by(tail, f32::total_cmp).1;
    let high = *values.select_nth_unstable_by(top, f32::total_cmp).1;
    // A little below 0 is noise, and no second side.
    if low < -0.2 * high.abs() && high > 0.0 {
        let limit = high.max(-low);
        Scale { name, low: -limit, high: limit, diverges: true }
    } else {
        Scale { name, low, high, diverges: false }
    }
}

/// Samples show any annotation, and failing that the groups that their names spell. Genes have
/// columns of ids and positions, so they show only classes.
fn tracks(nodes: &Nodes, rows: &[u32], are_samples: bool) -> Vec<Track> {
    let columns = nodes.columns.iter().filter(|column| are_samples || !column.is_numeric());
    let mut tracks: Vec<Track> =
        columns.filter_map(|column| Track::of(column, rows)).take(MOST_TRACKS).collect();
    if tracks.is_empty() && are_samples {
        let is_numbering = |letter: char| letter.is_ascii_digit() || "_-. ".contains(letter);
        let stems = nodes.names.iter().map(|name| name.trim_end_matches(is_numbering));
        if 2 * stems.clone().collect::<HashSet<_>>().len() <= nodes.names.len() {
            tracks.extend(Track::of(&Column::texts("By name", stems), rows));
        }
    }
    tracks
}
