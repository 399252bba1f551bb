//! An analysis as a file of another kind, chosen by its ending.

use std::path::Path;

use glam::Vec2;

use super::drawing::Prepared;
use super::mapping::DiscNetwork;
use super::naming::Origin;
use super::viewing::{self, ViewKind};
use super::{Analysis, saved, style};
use crate::formats::atomic;
use crate::formats::clusters::ClusterFormat;
use crate::formats::networks::Export;
use crate::graph::Column;
use crate::scene::figure::{self, FigureFormat, FigureSize};
use crate::scene::legend::{Entry, Mark};
use crate::scene::{Focus, Theme, Viewport};
use crate::stringdb;
use crate::wording::{counted, exact};
use crate::{Error, Monitor, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Target {
    Figure(FigureFormat),
    Clusters(ClusterFormat),
    Graphml,
    Cyjs,
    Cx2,
    Sif,
    Tsv,
    Analysis,
}

impl Target {
    const ENDINGS: [(&str, Self); 11] = [
        ("svg", Self::Figure(FigureFormat::Svg)),
        ("pdf", Self::Figure(FigureFormat::Pdf)),
        ("png", Self::Figure(FigureFormat::Png)),
        ("graphml", Self::Graphml),
        ("cyjs", Self::Cyjs),
        ("cx2", Self::Cx2),
        ("sif", Self::Sif),
        ("tsv", Self::Tsv),
        ("gmt", Self::Clusters(ClusterFormat::Gmt)),
        ("csv", Self::Clusters(ClusterFormat::Csv)),
        ("coterie", Self::Analysis),
    ];

    pub fn of(path: &Path) -> Result<Self> {
        let found = Self::ENDINGS.iter().find(|(ending, _)| {
            path.extension().is_some_and(|own| own.eq_ignore_ascii_case(ending))
        });
        let endings = Self::ENDINGS.map(|(ending, _)| format!(".{ending}")).join(" ");
        found.map(|(_, target)| *target).ok_or_else(|| {
            Error::invalid(format!(
                "the ending of {} picks no format. Use one of {endings}",
                path.display()
            ))
        })
    }

    pub fn needs_positions(self) -> bool {
        !matches!(self, Self::Clusters(_) | Self::Sif | Self::Tsv)
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct FigureOptions {
    pub size: FigureSize,
    /// Cards may make the figure as tall as they need.
    pub is_height_free: bool,
    pub theme: Theme,
    /// What the canvas shows, to show that and not the whole.
    pub seen: Option<Viewport>,
    pub focus: Focus,
}

pub(crate) fn write(
    analysis: &Analysis,
    path: &Path,
    options: &FigureOptions,
    monitor: &Monitor,
) -> Result<()> {
    // Naming the clusters may test every term, so only the formats that hold names do it.
    let prepare = || Prepared::new(analysis, options.focus.clone(), options.theme, monitor);
    let bytes = match Target::of(path)? {
        Target::Analysis => return save(analysis, prepare()?, path, monitor),
        Target::Figure(format) => figure_of(prepare()?, format, options, monitor)?,
        Target::Clusters(format) => clusters_as(&prepare()?, format)?,
        Target::Cyjs => {
            let mut prepared = prepare()?;
            // The other formats name a node by its name, which the copies on a map would share.
            if prepared.kind() == ViewKind::Map {
                prepared.lay_out(None, monitor)?;
                map_as_cyjs(&prepared, monitor).into_bytes()
            } else {
                network_as(prepared, |export| export.cyjs(), monitor)?
            }
        }
        Target::Graphml => network_as(prepare()?, |export| export.graphml(), monitor)?,
        Target::Cx2 => network_as(prepare()?, |export| export.cx2(), monitor)?,
        Target::Sif => edges_as(analysis, |export| export.sif(), monitor),
        Target::Tsv => edges_as(analysis, |export| export.tsv(), monitor),
    };
    monitor.check()?;
    atomic::write_bytes(path, &bytes, monitor)
}

/// With its layout made, so that it opens at once.
fn save(analysis: &Analysis, mut prepared: Prepared, path: &Path, monitor: &Monitor) -> Result<()> {
    prepared.lay_out(None, monitor)?;
    saved::save(&Analysis { shown_run: analysis.shown_run, ..prepared.analysis }, path, monitor)
}

fn figure_of(
    mut prepared: Prepared,
    format: FigureFormat,
    options: &FigureOptions,
    monitor: &Monitor,
) -> Result<Vec<u8>> {
    prepared.lay_out(Some(options.size.aspect_above_a_key()), monitor)?;
    monitor.begin("Exporting", 0);
    let picture = prepared.picture().ok_or_else(|| Error::invalid("there is nothing to draw"))?;
    let request = figure::Request {
        heading: heading(&prepared),
        seen: options.seen,
        size: options.size,
        is_height_free: options.is_height_free,
        format,
    };
    figure::encode_pages(
        &figure::pages(&picture, &request, monitor)?,
        format,
        options.size,
        monitor,
    )
}

fn heading(prepared: &Prepared) -> Vec<Entry> {
    let Prepared { analysis, network, .. } = prepared;
    let note = |text: String| Entry::new(Mark::Note, text);
    let nodes = counted(network.node_count(), "node");
    let mut entries = vec![
        Entry::new(Mark::Heading, &analysis.data.title),
        note(format!("{nodes}, {}", counted(network.edge_count(), "edge"))),
    ];
    if let Some(threshold) = analysis.threshold {
        entries.push(note(format!("{} ≥ {}", analysis.measure_title(), exact(threshold))));
    }
    if analysis.uses_string() {
        entries.push(note(stringdb::credit()));
    }
    entries.extend(analysis.editing.steps.iter().map(|step| note(step.title.clone())));
    if !analysis.hidden.is_empty() {
        entries.push(note(format!("{} hidden", counted(analysis.hidden.len(), "node"))));
    }
    if let (Some(run), Some(table)) = (analysis.run(), &prepared.table) {
        entries.push(note(String::new()));
        entries.push(Entry::new(Mark::Heading, &run.title));
        entries.push(note(viewing::extent(&analysis.viewing, run, table.kept)));
    }
    let has_terms = prepared.names.iter().any(|names| names.origins.contains(&Origin::Term));
    if let Some(background) = prepared.evidence.background.clone().filter(|_| has_terms) {
        entries.extend([note("Terms tested against".to_owned()), note(background)]);
    }
    entries
}

fn clusters_as(prepared: &Prepared, format: ClusterFormat) -> Result<Vec<u8>> {
    let (Some(run), Some(names)) = (prepared.analysis.run(), &prepared.names) else {
        return Err(Error::invalid(
            "there are no clusters of this network at this threshold to export",
        ));
    };
    Ok(run.write(&prepared.network, names, format).into_bytes())
}

fn edges_as(
    analysis: &Analysis,
    format: impl for<'a> Fn(&Export<'a>) -> String,
    monitor: &Monitor,
) -> Vec<u8> {
    let network = analysis.network();
    monitor.begin("Exporting", 0);
    format(&Export::new(&network, &analysis.data.title, Vec::new(), Vec::new(), monitor))
        .into_bytes()
}

fn network_as(
    mut prepared: Prepared,
    format: impl for<'a> Fn(&Export<'a>) -> String,
    monitor: &Monitor,
) -> Result<Vec<u8>> {
    prepared.place_nodes(monitor)?;
    monitor.begin("Exporting", 0);
    let Prepared { analysis, network, .. } = &prepared;
    let mut columns = Vec::new();
    if let (Some(clusters), Some(names)) = (style::clusters_of_each_node(analysis), &prepared.names)
    {
        columns.extend(membership_columns(&clusters, &names.texts));
    }
    columns.extend(analysis.joined.iter().cloned());
    let positions = analysis.positions.iter().map(Vec2::to_array).collect();
    Ok(format(&Export::new(network, &analysis.data.title, positions, columns, monitor))
        .into_bytes())
}

fn map_as_cyjs(prepared: &Prepared, monitor: &Monitor) -> String {
    let analysis = &prepared.analysis;
    let map = analysis.run().and_then(|run| run.map.clone()).unwrap_or_default();
    let names = prepared.names.as_ref().map(|names| names.texts.clone()).unwrap_or_default();
    let discs = DiscNetwork::of(&map, &prepared.network);
    let mut columns = membership_columns(&discs.clusters, &names).to_vec();
    columns.push(DiscNetwork::stand_in_column(&map));
    columns.extend(analysis.joined.iter().map(|column| column.select(&discs.nodes)));
    let positions = map.discs.iter().map(|disc| disc.position.to_array()).collect();
    Export::new(&discs.network, &analysis.data.title, positions, columns, monitor).cyjs()
}

/// For each row, the numbers of its clusters, as `3|17`, and their names likewise.
fn membership_columns(clusters: &[Vec<usize>], names: &[String]) -> [Column; 2] {
    let name = |cluster: usize| names[cluster].replace('|', "/");
    [style::cluster_numbers(clusters), style::cluster_column("cluster names", clusters, name)]
}
