//! Opening and writing files. All of this runs in the background.

use std::path::Path;
use std::sync::Arc;
use std::sync::mpsc::{Receiver, Sender, channel};

use super::command::Command;
use super::requests::{Export, Leaving, OpenRequest, Opened, Question, Reading};
use super::storage::Origin;
use crate::analysis::{Analysis, Opening, export};
use crate::formats::{Source, atomic, cells};
use crate::scene::figure::{self, FigureFormat};
use crate::{Error, Monitor, Result};

/// More genes than this take so long to compare that raw ones are asked about first.
const MOST_RAW_GENES_UNASKED: usize = 10_000;

pub(super) fn open(request: OpenRequest, monitor: &Monitor) -> Result<Command> {
    let floor = request.threshold.unwrap_or(0.0).min(0.0);
    let ask = |doubt| Command::Ask(Question::about(Reading::Open(request.clone()), doubt));
    // The pairs are compared only once there is no question left.
    let (mut analysis, opening) =
        match Analysis::open(&request.source, &request.options, f64::INFINITY, monitor) {
            Err(Error::Doubt(doubt)) => return Ok(ask(doubt)),
            opened => opened?,
        };
    if let Some(doubt) = analysis.data.report.question().filter(|_| !request.is_confirmed) {
        return Ok(ask(doubt.clone()));
    }
    if opening == Opening::Data {
        let genes = analysis.node_count();
        let table = analysis.data.basis.table().filter(|_| genes > MOST_RAW_GENES_UNASKED);
        if let Some(proposal) = table.and_then(|table| table.proposal(&request.options))
            && !request.is_scale_settled
        {
            return Ok(Command::Ask(Question::RawTable { request, proposal, genes }));
        }
        Arc::make_mut(&mut analysis.data).compare_from(floor, monitor)?;
    }
    let data = analysis.data.clone();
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
        Export::Lesson(lesson) => {
            atomic::write_bytes(path, lesson.web_page(monitor)?.as_bytes(), monitor)?;
            None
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
