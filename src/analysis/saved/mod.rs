//! The `.coterie` file. `docs/analysis-file.md` describes it, and `tests/fixtures` keeps files of
//! each version for good.
//!
//! Each version has types of its own, which know nothing of the model. An old file is read into
//! its version's types and stepped up to the newest, and only those are tied to the model.

mod annotation_forms;
mod basis_forms;
mod checks;
mod data_forms;
mod edit_forms;
mod form;
mod method_forms;
mod step_1_to_2;
mod style_forms;
mod version_1;
mod version_2;
mod version_2_basis;
mod version_2_data;
mod version_2_edits;
mod version_2_genes;
mod version_2_methods;
mod version_2_style;
mod version_2_views;
mod view_forms;
mod work_forms;

use std::path::Path;
use std::sync::Arc;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use self::form::Saved;
use super::Analysis;
use crate::formats::atomic;
use crate::formats::input::MAX_WHOLE_BYTES;
use crate::{Error, Monitor, Result};

const VERSION: u32 = 2;

#[derive(Serialize, Deserialize)]
#[serde(rename = "Coterie")]
struct File<Contents> {
    version: u32,
    analysis: Contents,
}

pub(super) fn is_saved_analysis(head: &str) -> bool {
    version_of(head).is_some()
}

/// Read apart from the rest, so that a newer file is refused for what it is, and not for its first
/// unknown word.
fn version_of(head: &str) -> Option<u32> {
    let mut rest = head.trim_start();
    for token in ["Coterie", "(", "version", ":"] {
        rest = rest.strip_prefix(token)?.trim_start();
    }
    rest[..rest.find(|c: char| !c.is_ascii_digit())?].parse().ok()
}

pub(crate) fn to_text(analysis: &Analysis, monitor: &Monitor) -> Result<String> {
    let layout = ron::ser::PrettyConfig::new()
        .depth_limit(3)
        .indentor(" ")
        .new_line("\n")
        .compact_arrays(true)
        .separator("");
    let file = File { version: VERSION, analysis: analysis.to_form() };
    let mut bytes = b"Coterie".to_vec();
    let written =
        ron::Options::default().to_io_writer_pretty(monitor.watching(&mut bytes), &file, layout);
    monitor.check()?;
    written.map_err(not_written)?;
    Ok(String::from_utf8(bytes).map_err(not_written)? + "\n")
}

fn not_written(cause: impl std::fmt::Display) -> Error {
    Error::invalid(format!("the analysis could not be written: {cause}"))
}

pub(crate) fn save(analysis: &Analysis, path: &Path, monitor: &Monitor) -> Result<()> {
    monitor.begin("Saving", 0);
    let text = to_text(analysis, monitor)?;
    if text.len() > MAX_WHOLE_BYTES {
        let cause = "this analysis would take more than 1 GB, and could not be opened again. \
                     Export its clusters, or save a subnetwork";
        return Err(Error::Limit(cause.to_owned()));
    }
    atomic::write_bytes(path, text.as_bytes(), monitor)
}

pub(super) fn read(text: &str, monitor: &Monitor) -> Result<Analysis> {
    monitor.begin("Opening the analysis", 0);
    let form = match version_of(text) {
        Some(1) => step_1_to_2::analysis(parse(text)?),
        Some(VERSION) => parse(text)?,
        Some(newer) if newer > VERSION => {
            return Err(Error::invalid(format!(
                "this analysis was saved by a newer Coterie (format {newer}; this one reads up to \
                 {VERSION}). Update Coterie to open it"
            )));
        }
        _ => {
            let cause = "this is not a saved analysis, which starts with Coterie(version:";
            return Err(Error::at_line(1, cause));
        }
    };
    let mut analysis = Analysis::from_form(form).map_err(|cause| damaged(0, cause))?;
    restore(&mut analysis, monitor)?;
    Ok(analysis)
}

fn parse<Contents: DeserializeOwned>(text: &str) -> Result<Contents> {
    match ron::from_str::<File<Contents>>(text) {
        Ok(file) => Ok(file.analysis),
        Err(error) => Err(damaged(error.span.start.line, error.code)),
    }
}

fn damaged(line: usize, cause: impl std::fmt::Display) -> Error {
    Error::at_line(line, format!("this saved analysis is damaged: {cause}"))
}

/// Checks the analysis and all those round it, and computes what the file leaves out.
fn restore(analysis: &mut Analysis, monitor: &Monitor) -> Result<()> {
    checks::check(analysis).map_err(|cause| damaged(0, cause))?;
    if analysis.positions.is_empty() {
        analysis.layout.is_settled = false;
    }
    Arc::make_mut(&mut analysis.data).compare_items(monitor)?;
    if let Some(original) = &mut Arc::make_mut(&mut analysis.editing).original {
        Arc::make_mut(original).compare_items(monitor)?;
    }
    for other in analysis.parent.iter_mut().chain(&mut analysis.parts) {
        restore(Arc::make_mut(other), monitor)?;
    }
    Ok(())
}
