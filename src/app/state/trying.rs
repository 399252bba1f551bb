//! "Try them all": the suitable algorithms, one task after another, so that each run is there as
//! soon as it is done and cancelling keeps those.

use std::collections::VecDeque;
use std::sync::Arc;

use super::command::{Command, Edit, Undo};
use super::requests::{Cue, Matter};
use super::tasks::Task;
use super::workspace::Workspace;
use crate::analysis::{Analysis, Run, choosing, clustering, viewing};
use crate::cluster::Algorithm;
use crate::wording::counted;
use crate::{Error, Monitor, Network, Result};

const STEP_NAME: &str = "trial of all methods";

struct Trial {
    /// As it was at the start, so that all runs are of one network.
    analysis: Analysis,
    network: Option<Arc<Network>>,
    waiting: VecDeque<Algorithm>,
    added: usize,
    /// The title of each algorithm that could not run, with the reason.
    left_out: Vec<(&'static str, Error)>,
}

fn has_run(analysis: &Analysis, algorithm: Option<&Algorithm>, threshold: Option<f64>) -> bool {
    let is_twin =
        |run: &Arc<Run>| run.algorithm.as_ref() == algorithm && run.is_current_at(threshold);
    analysis.runs.iter().any(is_twin)
}

pub(super) fn try_all(workspace: &mut Workspace) -> Vec<Command> {
    let analysis = workspace.analysis().clone();
    let mut waiting = choosing::suitable(&analysis);
    waiting.retain(|algorithm| !has_run(&analysis, Some(algorithm), analysis.threshold));
    // The chosen one goes first, since it is shown if nothing is.
    waiting.sort_by_key(|algorithm| !algorithm.is_same_method(&analysis.algorithm));
    let trial =
        Trial { analysis, network: None, waiting: waiting.into(), added: 0, left_out: Vec::new() };
    vec![Command::Edit(Edit::Cue(Cue::Show(Matter::Comparison))), trial.proceed()]
}

impl Trial {
    fn proceed(mut self) -> Command {
        match self.waiting.pop_front() {
            Some(next) => Command::start(Task::Trying, move |monitor| self.run(&next, monitor)),
            None => Command::Tell(self.summary()),
        }
    }

    fn run(mut self, algorithm: &Algorithm, monitor: &Monitor) -> Result<Vec<Command>> {
        let done = self.added + self.left_out.len();
        monitor.begin(algorithm.title(), done + 1 + self.waiting.len());
        monitor.advance(done)?;
        let network = self.network.get_or_insert_with(|| self.analysis.network());
        let mut commands = Vec::new();
        match clustering::run(&self.analysis, algorithm, network, &monitor.silent()) {
            Ok(run) => {
                // One step to undo, unless the user does something else in between.
                let undo = if self.added == 0 { Undo::Step } else { Undo::Typing };
                let add = move |analysis: &mut Analysis| add_quietly(analysis, run);
                commands.push(Command::Edit(Edit::Change(STEP_NAME, undo, Box::new(add))));
                self.added += 1;
            }
            Err(Error::Cancelled) => return Err(Error::Cancelled),
            Err(why) => self.left_out.push((algorithm.title(), why)),
        }
        commands.push(self.proceed());
        Ok(commands)
    }

    fn summary(&self) -> String {
        let mut text = match self.added {
            0 => "There was no other method to run.".to_owned(),
            added => format!("Ran {}.", counted(added, "method")),
        };
        for (title, why) in &self.left_out {
            // The first sentence is the cause; running it alone gives the advice too.
            let why = why.to_string();
            let cause = why.split(". ").next().unwrap_or_default();
            text += &match cause.starts_with(title) {
                true => format!(" {cause}."),
                false => format!(" {title} was left out: {cause}."),
            };
        }
        text
    }
}

/// Leaves the shown run as it is, if that is up to date.
fn add_quietly(analysis: &mut Analysis, run: Run) {
    if has_run(analysis, run.algorithm.as_ref(), run.threshold) {
        return;
    }
    if analysis.current_run().is_none() && run.threshold == analysis.threshold {
        analysis.add_run(run);
        viewing::suit_the_run(analysis);
    } else {
        analysis.runs.push(Arc::new(run));
    }
}
