//! Checks every index of an opened file once, so that nothing later has to.

use std::sync::Arc;

use crate::analysis::editing::{Editing, Shelf};
use crate::analysis::style::LABEL_SIZES;
use crate::analysis::{Analysis, MAX_SUBNETWORK_DEPTH, Run};
use crate::error::require;
use crate::genes::GeneList;
use crate::graph::Node;
use crate::layout::map::Map;
use crate::scene::Camera;
use crate::{Error, Result};

/// Beyond this, sums of squared distances lose all precision.
const FARTHEST_POSITION: f32 = 1e9;

/// Checks one analysis, and not its parent or its parts.
pub(super) fn check(analysis: &Analysis) -> Result<()> {
    require(analysis.depth() <= MAX_SUBNETWORK_DEPTH, "its subnetworks are nested too deep")?;
    let parts_are_own = analysis.parts.iter().all(|part| part.parent.is_none());
    require(parts_are_own, "a subnetwork belongs to two networks")?;

    let count = analysis.node_count();
    let positions = &analysis.positions;
    fits("positions", [0, count].contains(&positions.len()) && positions.iter().all(is_near))?;
    let sets_fit = is_set(&analysis.pinned, count) && is_set(&analysis.hidden, count);
    fits("pinned or hidden nodes", sets_fit)?;
    fits("runs", analysis.runs.iter().all(|run| is_sound(run, count)))?;
    fits("runs", analysis.shown_run.is_none_or(|shown| shown < analysis.runs.len()))?;
    fits("joined columns", analysis.joined.iter().all(|column| column.len() == count))?;
    fits("edits", is_sound_editing(&analysis.editing))?;
    let size_fits = analysis.style.label_size.is_none_or(|size| LABEL_SIZES.contains(&size));
    require(
        size_fits && analysis.figure.is_valid(),
        "its labels or its figure have an impossible size",
    )?;
    let list = analysis.picking.as_ref().and_then(|picking| picking.list.as_ref());
    let is_even = |list: &GeneList| list.columns.iter().all(|own| own.len() == list.entries.len());
    fits("listed genes", list.is_none_or(is_even))?;
    let camera_fits = analysis
        .camera
        .is_none_or(|camera| camera.centre.is_finite() && Camera::ZOOMS.contains(&camera.zoom));
    fits("threshold or view", analysis.threshold.is_none_or(f64::is_finite) && camera_fits)
}

fn fits(part: &str, holds: bool) -> Result<()> {
    if holds { Ok(()) } else { Err(Error::invalid(format!("its {part} do not fit its network"))) }
}

fn is_near(point: &glam::Vec2) -> bool {
    point.is_finite() && point.abs().max_element() < FARTHEST_POSITION
}

fn is_set(members: &[Node], count: usize) -> bool {
    members.is_sorted_by(|a, b| a < b) && members.last().is_none_or(|&last| (last as usize) < count)
}

fn is_sound_editing(editing: &Editing) -> bool {
    let Shelf { nodes, joined } = &editing.shelf;
    let count = nodes.names.len();
    editing.original.is_some() != editing.steps.is_empty()
        && [0, count].contains(&nodes.labels.len())
        && nodes.columns.iter().chain(joined).all(|column| column.len() == count)
}

fn is_sound(run: &Run, node_count: usize) -> bool {
    let count = run.clusters.len();
    let is_cluster = |members: &[Node]| !members.is_empty() && is_set(members, node_count);
    let is_sound_map = |map: &Arc<Map>| {
        map.fits(&run.clusters, node_count)
            && is_near(&map.frame)
            && map.discs.iter().all(|disc| is_near(&disc.position))
    };
    run.measures.len() == count
        && run.clusters.is_sorted_by_key(|cluster| cluster.members.len() == 1)
        && run.clusters.iter().all(|cluster| cluster.score.is_none_or(f64::is_finite))
        && run
            .clusters
            .iter()
            .filter_map(|cluster| cluster.seed)
            .all(|seed| (seed as usize) < node_count)
        && [0, count].contains(&run.imported_names.len())
        && run.custom.is_sorted_by(|a, b| a.cluster < b.cluster)
        && run.custom.last().is_none_or(|last| last.cluster < count)
        && run.map.as_ref().is_none_or(is_sound_map)
        && run.outdated.as_ref().is_none_or(|before| is_sound(&before.run, before.node_count))
        && run.tags.iter().all(|tag| tag.cluster < count && is_near(&tag.offset))
        && run.colours.len() == count
        && run.stability.as_ref().is_none_or(|stability| stability.values.len() == count)
        && run.threshold.is_none_or(f64::is_finite)
        && run.clusters.iter().all(|cluster| is_cluster(&cluster.members))
        && run
            .dendrogram
            .as_ref()
            .is_none_or(|tree| tree.leaf_count() == node_count && tree.is_well_formed())
}
