//! Choosing, opening and writing files. All of this runs in the background.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::time::{Duration, Instant};

use super::command::Command;
use super::requests::{Export, FilePurpose, Leaving, OpenRequest, Opened, Question, Reading};
use super::storage::Origin;
use crate::analysis::{Analysis, Opening, export};
use crate::formats::{Source, atomic, cells};
use crate::scene::figure::{self, FigureFormat};
use crate::{Error, Monitor, Result};

pub(crate) enum Choice {
    File(PathBuf),
    Cancelled,
    /// This desktop has no file dialog.
    Unavailable,
}

/// Asks for a file, starting from a suggested path. It blocks, so it is called off the UI thread.
pub(crate) type Chooser = Arc<dyn Fn(&FilePurpose, &Path) -> Choice + Send + Sync>;

pub(crate) fn system_chooser(purpose: &FilePurpose, suggested: &Path) -> Choice {
    // With no dialog to show, rfd answers as if cancelled, but sooner than any person could.
    const TOO_QUICK: Duration = Duration::from_millis(500);
    let asked = Instant::now();
    let dialog = rfd::FileDialog::new().set_title(purpose.title());
    let chosen = match (purpose.ending(), suggested.parent(), suggested.file_name()) {
        (Some(ending), Some(folder), Some(name)) => dialog
            .set_directory(folder)
            .set_file_name(name.to_string_lossy())
            .add_filter(ending, &[ending])
            .save_file(),
        _ => dialog.set_directory(suggested).pick_file(),
    };
    match chosen {
        Some(path) => Choice::File(path),
        None if asked.elapsed() < TOO_QUICK => Choice::Unavailable,
        None => Choice::Cancelled,
    }
}

pub(super) fn choose(
    chooser: &Chooser,
    purpose: FilePurpose,
    suggested: PathBuf,
) -> Option<Command> {
    match chooser(&purpose, &suggested) {
        Choice::File(path) => {
            // The dialog has asked about replacing only the name as it was typed.
            let completed = purpose.completed(path.clone());
            if completed != path && completed.exists() {
                Some(Command::Ask(Question::TypedPath { purpose, suggested: completed }))
            } else {
                Some(Command::Chosen(purpose, path))
            }
        }
        Choice::Cancelled => None,
        Choice::Unavailable => Some(Command::Ask(Question::TypedPath { purpose, suggested })),
    }
}

pub(super) fn open(request: OpenRequest, monitor: &Monitor) -> Result<Command> {
    let floor = request.threshold.unwrap_or(0.0).min(0.0);
    let ask = |doubt| Command::Ask(Question::about(Reading::Open(request.clone()), doubt));
    let (mut analysis, opening) =
        match Analysis::open(&request.source, &request.options, floor, monitor) {
            Err(Error::Doubt(doubt)) => return Ok(ask(doubt)),
            opened => opened?,
        };
    let data = analysis.data.clone();
    if let Some(doubt) = data.report.question().filter(|_| !request.is_confirmed) {
        return Ok(ask(doubt.clone()));
    }
    let is_similarity = data.items.is_some();
    if let Some(threshold) = request.threshold.filter(|_| data.has_threshold()) {
        analysis.threshold =
            Some(if is_similarity { threshold.max(data.floor) } else { threshold });
    } else if opening == Opening::Data && is_similarity {
        analysis.threshold = Some(data.opening_threshold(monitor)?);
    }
    if request.is_to_merge {
        return Ok(Command::Ask(Question::Merge(Box::new(analysis))));
    }
    let mut opened = Opened { analysis, saved_as: None, recovered_from: None };
    if let (Source::File(path), Opening::Saved) = (request.source, opening) {
        if request.is_recovery {
            opened.saved_as = Origin::of(&path).saved_as;
            opened.recovered_from = Some(path);
        } else {
            opened.saved_as = Some(path);
        }
    }
    // Unsaved work is asked about only now that the new file has proved readable.
    Ok(Command::Leave(Leaving::Replace(Box::new(opened))))
}

pub(super) fn export(
    what: Export,
    path: &Path,
    analysis: Option<Analysis>,
    monitor: &Monitor,
) -> Result<Command> {
    let warning = match what {
        Export::Analysis(_, options) => {
            let analysis = analysis
                .ok_or_else(|| Error::invalid("the analysis was closed before its export"))?;
            export::write(&analysis, path, &options, monitor)?
        }
        Export::Scene(format, size, scene) => {
            atomic::write_bytes(path, &figure::encode(&scene, format, size, monitor)?, monitor)?;
            figure::undrawn(std::slice::from_ref(&scene)).filter(|_| format != FigureFormat::Svg)
        }
        Export::Table(text) => {
            atomic::write_bytes(path, &cells::for_excel(&text), monitor)?;
            None
        }
    };
    let but = warning.map(|warning| format!(", but {warning}")).unwrap_or_default();
    Ok(Command::Tell(format!("Exported {}{but}", path.display())))
}

/// Keeps saves in the order in which they were asked for, so that a slow early one cannot
/// overwrite a later one.
#[derive(Default)]
pub(super) struct SaveQueue {
    last: Option<Receiver<()>>,
}

/// Dropping a turn lets the next one go ahead.
pub(super) struct Turn {
    earlier: Option<Receiver<()>>,
    _done: Sender<()>,
}

impl SaveQueue {
    pub fn next_turn(&mut self) -> Turn {
        let (done, waiting) = channel();
        Turn { earlier: self.last.replace(waiting), _done: done }
    }
}

impl Turn {
    pub fn wait(&self) {
        if let Some(earlier) = &self.earlier {
            // Nothing is ever sent: this returns, with an error, when the earlier turn is dropped.
            let _ = earlier.recv();
        }
    }
}
