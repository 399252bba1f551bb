//! An analysis as a file of another kind, chosen by its ending.

use std::path::Path;

use super::drawing::Prepared;
use super::handover::{edges_as, map_as_cyjs, network_as};
use super::naming::Origin;
use super::viewing::{self, ViewKind};
use super::{Analysis, saved, web_page};
use crate::formats::clusters::ClusterFormat;
use crate::formats::{atomic, cells};
use crate::scene::figure::{self, FigureFormat, FigureSize, Setup};
use crate::scene::legend::{Entry, Mark};
use crate::scene::{Focus, Scene, Theme, Viewport};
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
    WebPage,
    Analysis,
}

impl Target {
    const ENDINGS: [(&str, Self); 12] = [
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
        ("html", Self::WebPage),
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
    /// `None` for a figure that is sized in pixels, as a command's is.
    pub setup: Option<Setup>,
}

impl FigureOptions {
    pub fn set_up(setup: Setup) -> Self {
        Self { size: setup.pixels(), theme: setup.theme(), setup: Some(setup), ..Self::default() }
    }
}

/// Gives a warning, if the file is not all that it should be.
pub(crate) fn write(
    analysis: &Analysis,
    path: &Path,
    options: &FigureOptions,
    monitor: &Monitor,
) -> Result<Option<String>> {
    let mut warning = None;
    // Naming the clusters may test every term, so only the formats that hold names do it.
    let prepare = || Prepared::new(analysis, options.focus.clone(), options.theme, monitor);
    let bytes = match Target::of(path)? {
        Target::Analysis => return save(analysis, prepare()?, path, monitor).map(|()| None),
        Target::Figure(format) => {
            let pages = pages(prepare()?, format, options, monitor)?;
            // An SVG holds its text as text, for the fonts of whatever shows it.
            warning = figure::undrawn(&pages).filter(|_| format != FigureFormat::Svg);
            figure::encode_pages(&pages, format, options.size, options.setup.as_ref(), monitor)?
        }
        Target::WebPage => as_web_page(analysis, options.theme, monitor)?.into_bytes(),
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
    atomic::write_bytes(path, &bytes, monitor).map(|()| warning)
}

/// A page has no cards, since it lists each cluster's members beside the map.
pub(super) fn as_web_page(analysis: &Analysis, theme: Theme, monitor: &Monitor) -> Result<String> {
    let mut analysis = analysis.clone();
    if analysis.viewing.kind == ViewKind::Cards {
        viewing::switch_to(&mut analysis, ViewKind::Map);
    }
    let prepared = Prepared::new(&analysis, Focus::default(), theme, monitor)?;
    let facts = facts(&prepared).into_iter().map(|entry| entry.text).collect();
    web_page::write(prepared, facts, monitor)
}

/// With its layout made, so that it opens at once.
fn save(analysis: &Analysis, mut prepared: Prepared, path: &Path, monitor: &Monitor) -> Result<()> {
    prepared.lay_out(None, monitor)?;
    saved::save(&Analysis { shown_run: analysis.shown_run, ..prepared.analysis }, path, monitor)
}

/// At least one.
pub(crate) fn pages(
    mut prepared: Prepared,
    format: FigureFormat,
    options: &FigureOptions,
    monitor: &Monitor,
) -> Result<Vec<Scene>> {
    prepared.lay_out(Some(options.size.aspect_above_a_key()), monitor)?;
    monitor.begin("Exporting", 0);
    let picture = prepared.picture().ok_or_else(|| Error::invalid("there is nothing to draw"))?;
    let mut heading = heading(&prepared);
    // A file's name has no place in a paper, where the user gives the title.
    if options.setup.is_none() {
        heading.insert(0, Entry::new(Mark::Heading, &prepared.analysis.data.title));
    }
    let request = figure::Request {
        heading,
        seen: options.seen,
        size: options.size,
        setup: options.setup.clone(),
        is_height_free: options.is_height_free,
        format,
    };
    figure::pages(&picture, &request, monitor)
}

fn heading(prepared: &Prepared) -> Vec<Entry> {
    let mut entries = facts(prepared);
    let has_terms = prepared.names.iter().any(|names| names.origins.contains(&Origin::Term));
    if let Some(background) = prepared.evidence.background.as_deref().filter(|_| has_terms) {
        let lines = ["Terms tested against", background];
        entries.extend(lines.map(|line| Entry::new(Mark::Note, line)));
    }
    entries
}

fn facts(prepared: &Prepared) -> Vec<Entry> {
    let Prepared { analysis, network, .. } = prepared;
    let note = |text: String| Entry::new(Mark::Note, text);
    let nodes = counted(network.node_count(), "node");
    let mut entries = vec![note(format!("{nodes}, {}", counted(network.edge_count(), "edge")))];
    let conditions = analysis.gene_list().into_iter().flat_map(|list| &list.conditions);
    entries.extend(conditions.map(|condition| note(format!("Genes with {condition}"))));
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
        entries.push(Entry::new(Mark::Heading, &run.title));
        entries.push(note(viewing::extent(&analysis.viewing, run, table.kept)));
    }
    entries
}

fn clusters_as(prepared: &Prepared, format: ClusterFormat) -> Result<Vec<u8>> {
    let (Some(run), Some(names)) = (prepared.analysis.run(), &prepared.names) else {
        return Err(Error::invalid(
            "there are no clusters of this network at this threshold to export",
        ));
    };
    let text = run.write(&prepared.network, names, format);
    Ok(if format == ClusterFormat::Csv { cells::for_excel(&text) } else { text.into_bytes() })
}
